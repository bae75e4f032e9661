"""`read_stops`: the stops that a dated log records, with no fit and no question about the wear."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..support.arrays import Array, Index
from ..support.errors import LogError
from ..support.memo import cached_property
from .columns.reading_plan import Part, headers_by_role, settle_parts
from .columns.roles import find_place, place_of
from .events.copies import one_job_a_row
from .events.history import merge_pms_with_failures
from .events.machines import chosen_machines
from .events.record import Events
from .events.rows import read_log
from .events.selection import select_by_column, select_by_length
from .events.slips import settle_long_stops
from .events.stops import join_stops
from .files.opening import Source, open_files
from .files.sheets import read_tables
from .files.table import LogTable
from .language.meanings import END, KINDS
from .ledger import Ledger
from .options import KEEP, Options
from .values.dates import DAY


@dataclass(frozen=True, eq=False)
class StopList:
    """A log's breakdowns and services. Times are as written, and NaT where the log has none."""

    stops: pd.DataFrame
    """One row for each stop, by machine and start: `machine`, `kind` (`failure` or `pm`), `start`,
    `end`, `arrival`, `timed` (whether it has a time of day), and the `place` of its first row in
    `rows`. A stop of several rows has their last end and their first arrival."""
    rows: pd.DataFrame
    """One row for each of the log's: its number `row` in its `part`, its `outcome` in words, its
    own `start`, `end` and `arrival`, and its `stop`, a place in `stops` or −1 if it is left out."""
    columns: dict[str, str]
    """The header that each role was read from; `part:role` in a log of several parts."""
    warnings: list[str]
    tables: Sequence[LogTable] = field(repr=False)

    @cached_property
    def headers(self) -> list[str]:
        """The names of the log's columns, over all its parts."""
        return list(dict.fromkeys(header for table in self.tables for header in table.header))

    def cells(self, header: str, argument: str = "columns") -> NDArray[np.object_]:
        """The text under a header for each of the `rows`; empty in a part that lacks the column.

        Raises a `LogError` about `argument` if no part has that header.
        """
        place_of(self.headers, header, argument)
        pieces = []
        for table in self.tables:
            place = find_place(table.header, header)
            if place is None:
                pieces.append(np.full(table.row_numbers.size, "", dtype=object))
            else:
                column = table.columns[place]
                pieces.append(np.array(list(column.cells), dtype=object)[column.codes])
        return np.concatenate(pieces)


def read_stops(log: Source | Sequence[Source], **options: Any) -> StopList:
    """Read a dated log's stops. One machine with one stop is enough.

    Args:
        log: a path, an open file, bytes, or a list of them.
        **options: those of `fit_log`. `since` and `until` drop no stop here.

    Raises:
        LogError: if the log has no dates, or leaves open what a row means.
    """
    settings = Options(**{name: value for name, value in options.items() if value is not None})
    return list_stops(read_tables(open_files(log), settings), settings)


def list_stops(tables: Sequence[LogTable], options: Options) -> StopList:
    """`read_stops` for the parts of a log that are already read.

    No cost is read, and a very long stop counts as written, with a warning.
    """
    columns = {key: at for key, at in options.columns.items() if not str(key).endswith("cost")}
    options = replace(options, columns={**columns, "cost": None}, outliers=options.outliers or KEEP)
    parts = one_job_a_row(settle_parts(tables, options), options)
    if any(part.layout != "dated" for part in parts):
        raise LogError("The log has no dates. Say which column gives each stop's start.", "columns")
    by_row, ledger = read_log(parts, options)
    tables = [part.table for part in parts]
    chosen = chosen_machines(tables, by_row.asset, by_row.asset_names, options, ledger)
    select_by_column(tables, by_row, options, ledger)
    by_row = settle_long_stops(by_row, options, ledger, chosen)
    joined = join_stops(by_row, options, ledger, parts)
    select_by_length(joined, options, ledger)
    length = joined.length.copy()
    firsts = merge_pms_with_failures(joined, length, np.full(ledger.size, np.nan), options, ledger)
    ledger.note(~chosen, "left out, its machine is not chosen")
    firsts = firsts[(chosen & ~joined.of(END))[firsts]]
    return _tabulated(parts, by_row, replace(joined, length=length), firsts, ledger)


def _tabulated(
    parts: Sequence[Part], by_row: Events, joined: Events, firsts: Index, ledger: Ledger
) -> StopList:
    """The two tables. `firsts` are the rows that stand for the stops, in their order."""
    stop_of_row = np.full(ledger.size, -1)
    stop_of_row[firsts] = np.arange(firsts.size)
    row_ends = by_row.start + by_row.length
    row_arrivals = np.full(ledger.size, np.nan) if by_row.arrival is None else by_row.arrival
    ends, arrivals = (joined.start + joined.length)[firsts], row_arrivals[firsts]
    if joined.leader is not None:
        stop_of_row = stop_of_row[joined.leader]
        counted = stop_of_row >= 0
        np.fmax.at(ends, stop_of_row[counted], row_ends[counted])
        np.fmin.at(arrivals, stop_of_row[counted], row_arrivals[counted])
    names = pd.Index(joined.asset_names, dtype=object)
    stops = {
        "machine": pd.Categorical.from_codes(joined.asset[firsts], names),
        "kind": pd.Categorical.from_codes(joined.kind[firsts], pd.Index(KINDS[:2])),
        "start": _moments(by_row.start[firsts]),
        "end": _moments(ends),
        "arrival": _moments(arrivals),
        "timed": (joined.has_times | (joined.start % DAY > 0))[firsts],
        "place": firsts,
    }
    rows = {
        "row": ledger.row_numbers,
        "part": pd.Categorical.from_codes(ledger.part, pd.Index(ledger.parts)),
        "outcome": ledger.outcome,
        "start": _moments(by_row.start),
        "end": _moments(row_ends),
        "arrival": _moments(row_arrivals),
        "stop": stop_of_row,
    }
    tables = [part.table for part in parts]
    return StopList(
        pd.DataFrame(stops), pd.DataFrame(rows), headers_by_role(parts), ledger.warnings, tables
    )


def _moments(seconds: Array) -> NDArray[np.datetime64]:
    """Seconds since 1970 as dates with times, to the second. NaN becomes NaT."""
    return seconds.round().astype("datetime64[s]")
