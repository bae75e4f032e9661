"""Other columns that could have a role: a second date, duration or cost, or the machine's name."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...support.errors import quoted
from ..attempt import Attempt
from ..columns.contents import ColumnSample
from ..columns.machine_column import other_names
from ..columns.reading_plan import Part, by_column, for_part
from ..columns.roles import find_place
from ..files.cell_buffer import Texts
from .evidence import CLEAR, MOST_STOPS, StopTimeline
from .rival import Rival

_ASKED = {
    "asset": "names the machine",
    "type": "tells breakdowns from services",
    "start": "says when the work was done",
    "duration": "gives the time for which the machine stood",
    "cost": "gives what the job itself cost, without any lost output",
}


def rivals_by_role(attempt: Attempt) -> Iterator[Rival]:
    """For each role that was guessed, the columns that the file leaves possible."""
    for part in attempt.parts:
        others = dict(part.guess.rivals) if part.guess else {}
        kinds = others.pop("type", [])
        if len(attempt.parts) == 1 and attempt.events.layout != "durations":
            others["asset"] = list(_machine_names(attempt, part))
            others["type"] = [header for header in kinds if _tells_more(attempt, header)]
        for role in _ASKED:
            if role not in part.given and others.get(role):
                yield _rival(part, role, others[role][:3], len(attempt.parts) > 1)


def _rival(part: Part, role: str, others: list[str], among_parts: bool) -> Rival:
    headers = [part.header(role) if role in part.roles else None, *others]
    readings = [by_column(role, header) for header in headers]
    names = [quoted(header, 80) if header else "none" for header in headers]
    lead, key = f"Say which column {_ASKED[role]}: {' or '.join(names)}.", role
    if among_parts:
        name = part.table.name
        readings = [for_part(reading, name) for reading in readings]
        lead, key = f"{quoted(name)}: {lead}", f"{name}:{role}"
    return Rival(lead, "columns", readings, [key], certain=role == "type")


def _machine_names(attempt: Attempt, part: Part) -> Iterator[str]:
    """The columns that may name the machine in place of one that is only a place, or of none.

    A column of numbers or codes may, whatever it shows. One of words must show clearly more wear.
    """
    if not part.guess or attempt.options.each_row == "machine":
        return
    named = part.guess.roles.get("asset")
    columns = other_names(part.guess)
    if not columns or (named and named.says("thing")):
        return
    line = StopTimeline.of(attempt.fit.history)
    # A long log is only sorted again for a column that would give it more machines.
    fewest = len(attempt.events.asset_names) if line.place.size > MOST_STOPS else 1
    for sample in columns:
        if sample is part.guess.roles.get("order") and attempt.events.order is not None:
            continue
        column = part.table.columns[sample.place]
        names = Texts.of(column.cells).distinct()[0][column.codes[line.place]]
        recurs = fewest < np.count_nonzero(np.bincount(names)) <= 0.9 * names.size
        if recurs and (_is_coded(sample) or line.regrouped(names).wear > line.wear + CLEAR):
            yield sample.header


def _is_coded(column: ColumnSample) -> bool:
    numbered = column.share(lambda cell: len(cell) > 3 and any(map(str.isdigit, cell))) > 0.9
    return numbered or column.says("id asset thing")


def _tells_more(attempt: Attempt, header: str) -> bool:
    """Whether the other jobs plainly wear from those with one of this column's few codes."""
    part, line = attempt.parts[0], StopTimeline.of(attempt.fit.history, MOST_STOPS)
    column = part.table.columns[find_place(part.table.header, header) or 0]
    if len(column.cells) > 6:
        return False
    codes = column.codes[line.place]
    crossing = (pm for code in np.unique(codes) if (pm := codes == code)[~line.pm].any())
    return any(replace(line, pm=pm).wear > line.wear + 2 * CLEAR for pm in crossing)
