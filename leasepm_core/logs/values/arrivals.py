"""When the technician came to each job."""

import numpy as np

from ...support.arrays import Array
from ...support.errors import LogError, quoted
from ..columns.contents import gives_times
from ..columns.reading_plan import Part
from ..files.cell_buffer import Texts
from ..files.table import Column
from ..ledger import Ledger
from .amounts import unreadable
from .dates import DAY, read_dates, times_of_day


def read_arrivals(part: Part, start: Array, order: str | None, ledger: Ledger) -> Array | None:
    """Each row's arrival, in the seconds of `start`; NaN where it is unknown.

    The log may give a date with its time, both in two columns, or only a time of day, which is
    then the first after the start. Returns None if a dated log has no column for the arrival.
    """
    if "arrival" not in part.roles or part.layout != "dated":
        return None
    first, *clocks = (column for _, column in part.terms("arrival"))
    seconds = _dates(first, part, order)
    arrival = seconds[first.codes]
    if np.isnan(seconds).all():
        seconds = times_of_day(first.cells)
        arrival = start + (seconds[first.codes] - start) % DAY
    elif clocks:
        arrival = np.floor(arrival / DAY) * DAY + times_of_day(clocks[0].cells)[clocks[0].codes]
    elif gives_times(start) and np.isfinite(arrival).sum() > 2 and not (arrival % DAY > 0).any():
        ledger.warnings.append(f"Not used, since it has no times of day: {quoted(first.header)}.")
        return np.full(ledger.size, np.nan)
    ledger.warn(unreadable(first, seconds), "The technician's arrival is unreadable in {}.")
    early = arrival < start
    ledger.warn(early, "The technician's arrival is before the start, and is not used, in {}.")
    return np.where(early, np.nan, arrival)


def _dates(column: Column, part: Part, order: str | None) -> Array:
    """The column's cells as dates. The starts and ends settle the order of day and month."""
    try:
        return read_dates(column.cells, order)[0]
    except LogError:
        others = [part.columns[role].cells for role in ("start", "end") if role in part.roles]
        return read_dates(Texts.of(column.cells, *others), order)[0][: len(column.cells)]
