"""Other columns that could have a role: a second date, duration or cost, or the machine's name."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...support.arrays import Index
from ...support.errors import quoted
from ..attempt import Attempt
from ..columns.contents import Sample
from ..columns.reading_plan import Part, by_column, for_part
from ..columns.roles import find_place
from ..files.cell_buffer import Texts
from ..language.words import UNKNOWN
from .evidence import CLEAR, MOST_STOPS, Timeline
from .rival import Rival

_ASKED = {
    "asset": "names the machine",
    "type": "tells breakdowns from services",
    "start": "says when the work was done",
    "duration": "gives the time for which the machine stood",
    "cost": "gives what the job itself cost, without any lost output",
}
_NAMING = {UNKNOWN, "id", "asset", "thing", "place", "from", "to"}


def role_rivals(found: Attempt) -> Iterator[Rival]:
    """For each role that was guessed, the columns that the file leaves possible."""
    for at, part in enumerate(found.parts):
        others = dict(part.guess.rivals) if part.guess else {}
        whole = len(found.parts) == 1 and found.events.layout != "durations"
        others["asset"] = list(_machine_names(found, part)) if whole else []
        others["type"] = [h for h in others.get("type", []) if whole and _tells_more(found, h)]
        for role, asked in _ASKED.items():
            if role in part.given or not others.get(role):
                continue
            headers = [part.header(role) if role in part.roles else None, *others[role][:3]]
            readings = [by_column(role, header) for header in headers]
            names = [quoted(header, 80) if header else "none" for header in headers]
            lead, key = f"Say which column {asked}: {' or '.join(names)}.", role
            if len(found.parts) > 1:
                name = found.ledger.parts[at]
                readings = [for_part(reading, name) for reading in readings]
                lead, key = f"{quoted(name)}: {lead}", f"{name}:{role}"
            yield Rival(lead, "columns", readings, [key], certain=role == "type")


def _machine_names(found: Attempt, part: Part) -> Iterator[str]:
    """A place, such as a workshop, gives way to a column whose names make more sense of the log."""
    if not part.guess or "asset" in part.guess.given:
        return
    if (named := part.guess.roles.get("asset")) and named.says("asset thing"):
        return
    numbered = part.guess.roles.get("order") if found.events.order is None else None
    columns = [*part.guess.free("text", "number"), *([numbered] if numbered else [])]
    for column in (column for column in columns if column.meanings <= _NAMING):
        line = Timeline.of(found.fit.history)
        names = _codes(part, column)[line.place]
        if not 1 < np.count_nonzero(np.bincount(names)) <= 0.9 * names.size:
            continue
        lead = line.regrouped(names).wear - line.wear
        coded = column.says("id asset thing") or (
            column.content == "text" and column.numbered > 0.9
        )
        if column.counts.total() > 0.9 * len(column.cells) and lead > (-CLEAR if coded else CLEAR):
            yield column.header


def _tells_more(found: Attempt, header: str) -> bool:
    """Whether the other jobs plainly wear from those with one of this column's few codes."""
    part, line = found.parts[0], Timeline.of(found.fit.history, MOST_STOPS)
    column = part.table.columns[find_place(part.table.header, header) or 0]
    if len(column.cells) > 6:
        return False
    codes = column.codes[line.place]
    crossing = (pm for code in np.unique(codes) if (pm := codes == code)[~line.pm].any())
    return any(replace(line, pm=pm).wear > line.wear + 2 * CLEAR for pm in crossing)


def _codes(part: Part, sample: Sample) -> Index:
    column = part.table.columns[sample.place]
    return Texts.of(column.cells).distinct()[0][column.codes]
