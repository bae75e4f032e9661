"""A table's rows as events: which machine, failure or PM, when, and for how long."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..arrays import Array, Index, Mask
from ..errors import LogError, quoted
from ..units import HOURS_PER_MONTH, MONTHS_IN, count_text, list_text
from .amounts import read_amounts, unreadable
from .columns import ROLES, Roles, guess_roles
from .dates import DAY, ORDERS, read_dates, time_of_day
from .ledger import Ledger
from .table import Column, Table
from .words import BLANK, END, FAILURE, IGNORE, KINDS, NOT_DONE, PM, header_words, kind_of, plain

SECONDS_A_MONTH = HOURS_PER_MONTH * 3600


@dataclass(frozen=True)
class Options:
    """The user's word on what a log leaves open. See `fit_log`."""

    unit: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    codes: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str | None] = field(default_factory=dict)
    sheet: str | None = None
    since: object = None
    until: object = None

    def __post_init__(self) -> None:
        for name in ("codes", "columns"):
            if not isinstance(getattr(self, name), Mapping):
                raise LogError(f"The {name} must be a dictionary.", name)
        for name, values, allowed in (
            ("unit", [self.unit], list(MONTHS_IN)),
            ("date_order", [self.date_order], list(ORDERS)),
            ("decimal", [self.decimal], ["point", "comma"]),
            ("codes", list(self.codes.values()), list(KINDS)),
        ):
            for value in values:
                if value not in allowed and (value is not None or name == "codes"):
                    raise LogError(f"{quoted(value)} is not one of {', '.join(allowed)}.", name)


@dataclass(frozen=True)
class Events:
    """One entry for each row of the table; the ledger says which of them count."""

    layout: str
    """`dated`, `meter`, or `durations` when the log has no times."""
    asset: Index
    asset_names: list[str]
    kind: Index
    """A place in `KINDS`."""
    start: Array
    """Seconds since 1970, or of running time since new."""
    length: Array
    """Seconds; NaN where unknown."""

    def of(self, kind: str) -> Mask:
        """The rows of this kind."""
        chosen: Mask = self.kind == KINDS.index(kind)
        return chosen


def settle_roles(table: Table, options: Options) -> Roles:
    """The columns' roles, or the question that must be answered first."""
    sample = [column.sample() for column in table.columns]
    roles, doubts = guess_roles(table.header, sample, options.columns)
    for role, headers in doubts.items():
        names = " or ".join(quoted(header) for header in headers[:6])
        raise LogError(
            f"The column for “{ROLES[role]}” ({role}) could be {names}. Say which it is, if any.",
            "columns",
        )
    listed = list_text([quoted(header) for header in table.header[:12]])
    if not roles.keys() & {"start", "meter", "duration"}:
        raise LogError(
            f"No column of dates (start), running times (meter) or durations was found among "
            f"{listed}. Say which holds them.",
            "columns",
        )
    if "type" not in {*roles, *options.columns} and len(table.columns) > 1:
        raise LogError(
            f"No column among {listed} seems to tell failures from PMs (type). Say which does, "
            "or that none does and every row is a failure.",
            "columns",
        )
    return roles


def read_events(table: Table, roles: Roles, options: Options, ledger: Ledger) -> Events:
    """Read every row, and leave out those that cannot count, each with its reason."""
    columns = {role: table.columns[place] for role, place in roles.items()}
    ledger.leave_out(table.overlong, "unreadable: more cells than the header")
    for role in columns.keys() & {"status", "type"}:
        ledger.leave_out(_not_done(columns[role], role), "cancelled or not carried out")
    layout = "dated" if "start" in roles else "meter" if "meter" in roles else "durations"

    def amounts(role: str) -> tuple[Array, Mask]:
        column = columns[role]
        months, bad, warnings = read_amounts(column, options.unit, options.decimal, table.separator)
        ledger.warnings += warnings
        return months * SECONDS_A_MONTH, bad

    start, length = np.zeros(ledger.size), np.full(ledger.size, np.nan)
    bad_length = np.zeros(ledger.size, dtype=bool)
    if layout == "dated":
        start, end, bad_length = _times(columns, options.date_order, ledger)
        length = end - start
        ledger.leave_out(np.isnan(start), "unreadable start")
    elif layout == "meter":
        start = amounts("meter")[0]
        ledger.leave_out(~(start >= 0), "unreadable running time")
    if "duration" in columns:
        lacking = np.isnan(length) & ledger.used
        try:
            stated, bad = amounts("duration")
        except LogError as error:
            if lacking.any():
                raise
            ledger.warnings.append(f"Durations come from start and end alone. {error.message}")
        else:
            gap = np.abs(stated - length) > np.maximum(200, 0.01 * length)
            ledger.warn(
                gap & (length >= 0),
                "The duration column disagrees with start and end, which were used instead, in {}.",
            )
            length = np.where(lacking, stated, length)
            bad_length = (bad_length | bad) & np.isnan(length)
    ledger.leave_out(bad_length, "unreadable end or duration")
    ledger.leave_out(length < 0, "ends before it starts")
    if layout == "durations":
        ledger.leave_out(np.isnan(length), "unreadable end or duration")

    asset, names = _assets(columns.get("asset"), layout, ledger)
    events = Events(layout, asset, names, _kinds(columns, options, ledger), start, length)
    if layout != "durations":
        _drop_duplicates(table, events, ledger)
    return events


def _not_done(column: Column, role: str) -> Mask:
    words = [plain(cell) for cell in column.cells]
    flags = [bool(NOT_DONE.search(w)) and not (role == "type" and kind_of(w)) for w in words]
    return np.array(flags, dtype=bool)[column.codes]


def _times(
    columns: Mapping[str, Column], order: str | None, ledger: Ledger
) -> tuple[Array, Array, Mask]:
    """Each row's start and end, and the rows whose end is unreadable."""
    first = columns["start"]
    last = columns.get("end", Column("", [""], np.zeros(ledger.size, dtype=np.intp)))
    seconds, warnings = read_dates(first.cells + last.cells, order)
    ledger.warnings += warnings
    starts, ends = np.split(seconds, [len(first.cells)])
    start, end, bad = starts[first.codes], ends[last.codes], unreadable(last, ends)

    def clock(role: str) -> Array:
        return np.array([time_of_day(cell) for cell in columns[role].cells])

    if "start_time" in columns:
        start = np.floor(start / DAY) * DAY + clock("start_time")[columns["start_time"].codes]
    if "end_time" in columns:
        times = clock("end_time")
        day = np.floor((end if "end" in columns else start) / DAY) * DAY
        end, bad = (
            day + times[columns["end_time"].codes],
            bad | unreadable(columns["end_time"], times),
        )
        if "end" not in columns:
            ledger.warn(
                end < start, "An end earlier in the day was taken as the next day's, in {}."
            )
            end += DAY * (end < start)
    if np.isfinite(end).any() and not (np.append(start, end) % DAY > 0).any():
        if "duration" in columns:  # whole days say less than the stated duration
            return start, np.where(end < start, end, np.nan), bad
        ledger.warnings.append("The log has no times of day, so its durations are whole days.")
    return start, end, bad


def _assets(column: Column | None, layout: str, ledger: Ledger) -> tuple[Index, list[str]]:
    if column is None:
        if layout != "durations":
            ledger.warnings.append("The log names no machine, so all rows were taken as one.")
        return np.zeros(ledger.size, dtype=np.intp), ["the machine"]
    keys = np.array([name_key(cell) for cell in column.cells], dtype=object)
    if layout != "durations":
        ledger.leave_out((keys == "")[column.codes], "unreadable: no machine")
    _, first, codes = np.unique(keys, return_index=True, return_inverse=True)
    return codes[column.codes], [column.cells[at] for at in first]


def name_key(name: str) -> str:
    """A name or code without the differences of case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _kinds(columns: Mapping[str, Column], options: Options, ledger: Ledger) -> Index:
    if "type" not in columns:
        named = set()
        if columns.keys() == {"duration"}:
            named = {kind_of(word) for word in header_words(columns["duration"].header)}
        if not named & {FAILURE, PM} and "type" not in options.columns:
            ledger.warnings.append(
                "Every row was taken as a repair. For PM times, put “PM” in the header."
            )
        return np.full(ledger.size, KINDS.index(PM if PM in named else FAILURE))
    column = columns["type"]
    given = {name_key(str(code)): kind for code, kind in options.codes.items()}
    kinds = [given.get(name_key(cell)) or kind_of(plain(cell)) for cell in column.cells]
    known = np.array([KINDS.index(kind) if kind else -1 for kind in kinds])[column.codes]
    blank = np.array([plain(cell) in BLANK for cell in column.cells])[column.codes]
    ledger.leave_out(blank & (known < 0), "unreadable: no kind of work")
    ledger.leave_out(known == KINDS.index(IGNORE), "its kind of work is ignored")
    unknown = column.codes[(known < 0) & ledger.used]
    if unknown.size:
        counts = pd.Series(unknown).value_counts()
        listed = [
            f"{quoted(column.cells[code])} ({count_text(count, 'row')})"
            for code, count in zip(counts.index[:10], counts, strict=False)
        ]
        raise LogError(
            f"The column {quoted(column.header)} has codes that differ from site to site: "
            f"{list_text(listed + ['more'] * (counts.size > 10))}. Say for each whether it is a "
            f"{FAILURE}, a {PM}, the {END} of observation, or one to {IGNORE}.",
            "codes",
        )
    return known


def _drop_duplicates(table: Table, events: Events, ledger: Ledger) -> None:
    """The same event twice. With no times of day, only rows alike in every cell are the same."""
    keys = [events.asset, events.kind, events.start, events.length.round()]
    if events.layout == "meter" or not (events.start[ledger.used] % DAY).any():
        for column in table.columns:
            cells = np.array([name_key(cell) for cell in column.cells], dtype=object)
            keys.append(pd.factorize(cells)[0][column.codes])
    repeated = np.zeros(ledger.size, dtype=bool)
    repeated[ledger.used] = pd.DataFrame(dict(enumerate(keys)))[ledger.used].duplicated()
    ledger.leave_out(repeated, "duplicate")
