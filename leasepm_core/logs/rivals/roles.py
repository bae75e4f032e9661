"""Other columns that could have a role: a second date, duration or cost, or the machine's name."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...support.arrays import Index
from ...support.errors import quoted
from ..attempt import Attempt
from ..columns.contents import Sample
from ..columns.machine_column import other_names
from ..columns.reading_plan import Part, by_column, for_part
from ..columns.roles import find_place
from ..files.cell_buffer import Texts
from .evidence import CLEAR, MOST_STOPS, Timeline
from .rival import Rival

_ASKED = {
    "asset": "names the machine",
    "type": "tells breakdowns from services",
    "start": "says when the work was done",
    "duration": "gives the time for which the machine stood",
    "cost": "gives what the job itself cost, without any lost output",
}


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
    if not part.guess or not (columns := other_names(part.guess)):
        return
    weak = not (named := part.guess.roles.get("asset")) or not named.says("thing")
    line = Timeline.of(found.fit.history)
    for column in columns:
        names = _codes(part, column)[line.place]
        # A long log is only sorted again for a column that would give it more machines.
        fewest = len(found.events.asset_names) if names.size > MOST_STOPS else 1
        if fewest < np.count_nonzero(np.bincount(names)) <= 0.9 * names.size:
            long = column.share(lambda cell: len(cell) > 3 and any(map(str.isdigit, cell))) > 0.9
            coded = weak and (long or column.says("id asset thing"))
            if line.regrouped(names).wear > line.wear + (-CLEAR if coded else CLEAR):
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
