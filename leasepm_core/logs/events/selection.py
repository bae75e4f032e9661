"""The user's word on which failures are breakdowns, and which PMs are the service."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...support.arrays import Mask
from ...support.errors import LogError, quoted
from ..columns.roles import find_place, place_of
from ..files.table import LogTable
from ..language.meanings import FAILURE, PM, name_key
from ..ledger import Ledger
from ..options import Options, listed, several
from .record import Events

SELECTED = {"services": PM, "breakdowns": FAILURE}
"""The kind of work that each option chooses among."""
_REASONS = {"services": "not the service", "breakdowns": "not a breakdown"}


def select_by_column(
    tables: Sequence[LogTable], events: Events, options: Options, ledger: Ledger
) -> None:
    """Leave out the jobs without the chosen values. A part that lacks the column keeps its own."""
    for argument, kind in SELECTED.items():
        chosen = getattr(options, argument)
        for header, values in chosen.items() if isinstance(chosen, Mapping) else ():
            place_of([name for table in tables for name in table.header], header, argument)
            wanted = {name_key(value) for value in several(values)}
            kept = np.concatenate([_holds(table, header, wanted) for table in tables])
            if not (kept & events.of(kind)).any() and events.of(kind).any():
                message = f"None of the {argument} has {listed(several(values)) or 'that'}"
                raise LogError(f"{message} under {quoted(header)}. Choose others.", argument)
            ledger.leave_out(events.of(kind) & ~kept, f"{_REASONS[argument]} by {quoted(header)}")


def select_by_length(events: Events, options: Options, ledger: Ledger) -> None:
    """Leave out the stops that are known to be shorter than the user's least length."""
    for argument, kind in SELECTED.items():
        if not isinstance(hours := getattr(options, argument), str | Mapping | None):
            short = events.of(kind) & (events.length < 3600 * hours - 1e-3)
            ledger.leave_out(short, f"{_REASONS[argument]} by its length")


def _holds(table: LogTable, header: str, wanted: set[str]) -> Mask:
    if (place := find_place(table.header, header)) is None:
        return np.ones(table.row_numbers.size, dtype=bool)
    column = table.columns[place]
    return column.rows_of([name_key(cell) in wanted for cell in column.cells])
