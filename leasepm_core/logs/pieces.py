"""A date, a time of day or a duration that is spread over columns, put together as one more."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from .contents import Sample
from .date_shapes import month_of
from .limits import YEARS
from .table import Column, Table
from .words import UNITS, UNKNOWN, header_unit, plain

_DATE = ("year", "month", "day")


def put_together(table: Table) -> Table:
    """The table with a column such as “Year + Month + Day” after each run of pieces."""
    samples = [
        Sample(at, column.header, column.sample()) for at, column in enumerate(table.columns)
    ]
    runs = {run[-1].place: (run, pattern) for run, pattern in _runs(samples)}
    columns, pieces = [], set()
    for place, column in enumerate(table.columns):
        columns.append(column)
        if place in runs:
            run, pattern = runs[place]
            pieces |= set(range(len(columns) - len(run), len(columns)))
            columns.append(_joined([table.columns[piece.place] for piece in run], pattern))
    return replace(table, columns=columns, pieces=frozenset(pieces))


def _runs(samples: list[Sample]) -> Iterator[tuple[list[Sample], str]]:
    at, after_date = 0, False
    while at < len(samples):
        run = samples[at : at + 3]
        date = _date_pattern(run) if len(run) == 3 else None
        pattern = date or _time_pattern(run := run[:2], after_date)
        if pattern:
            yield run, pattern
        after_date = bool(date) or (not pattern and run[0].content == "date")
        at += len(run) if pattern else 1


def _whole(sample: Sample, low: int, high: int) -> bool:
    """Whether the column holds whole numbers in this range."""
    numbers = sample.share(lambda c: c.isdecimal() and len(c) < 5 and low <= int(c) <= high)
    return numbers > 0.9


def _date_pattern(run: list[Sample]) -> str | None:
    """By the headers, or else as written, which leaves the order to the reader of dates."""

    def is_month(sample: Sample) -> bool:
        return _whole(sample, 1, 12) or sample.share(lambda cell: month_of(plain(cell))) > 0.9

    said = [next((name for name in _DATE if piece.says(name)), "") for piece in run]
    if sorted(said) == sorted(_DATE):
        year, month, day = (said.index(name) for name in _DATE)
        century = "20" * _whole(run[year], 0, 69)
        return f"{century}{{{year}}}-{{{month}}}-{{{day}}}" if _whole(run[day], 1, 31) else None
    if any(piece.meanings - {*_DATE, "start", "end", UNKNOWN} for piece in run):
        return None
    for year, (a, b) in ((run[0], run[1:]), (run[2], run[:2])):
        fits = (is_month(a) and _whole(b, 1, 31)) or (is_month(b) and _whole(a, 1, 31))
        if fits and _whole(year, YEARS[0], YEARS[-1]):
            return "{0}-{1}-{2}"
    return None


def _time_pattern(run: list[Sample], after_date: bool) -> str | None:
    if len(run) < 2 or not _whole(run[1], 0, 59) or not _whole(run[0], 0, 9999):
        return None
    hours, minutes = run
    timely = _whole(hours, 0, 24) and not hours.says("duration stop")
    if timely and minutes.says("minute") and hours.says("hour") and (after_date or hours.by_day):
        return "{0}:{1:0>2}"
    if timely and after_date and hours.by_day and hours.meanings == minutes.meanings == {UNKNOWN}:
        return "{0}:{1:0>2}"
    units = header_unit(hours.header), header_unit(minutes.header)
    alike = hours.meanings - {"hour", "clock", UNKNOWN} == minutes.meanings - {"minute", UNKNOWN}
    same = np.allclose(hours.numbers * 60, minutes.numbers, atol=30, equal_nan=True)
    return (
        "{0:0>1} h {1:0>1} min"
        if units == (UNITS["h"], UNITS["min"]) and alike and not same
        else None
    )


def _joined(run: list[Column], pattern: str) -> Column:
    sizes = [len(column.cells) for column in run]
    codes, distinct = pd.factorize(np.ravel_multi_index([column.codes for column in run], sizes))
    rows = zip(*np.unravel_index(distinct, sizes), strict=True)
    pieces = ([column.cells[at] for column, at in zip(run, row, strict=True)] for row in rows)
    cells = [pattern.format(*row) if any(row) else "" for row in pieces]
    return Column(" + ".join(column.header for column in run), cells, codes)
