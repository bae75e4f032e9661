"""A script: a workbook on standard input, its sheets as JSON on standard output.

python-calamine lays each sheet out whole, so one far cell or one damaged length can exhaust the
memory and end the process. Hence a process of its own, which imports nothing of LeasePM's.
"""

import datetime as dt
import io
import json
import sys
from collections.abc import Collection, Sequence

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_MANY_ROWS, TOO_MANY_CELLS = 3, 4
"""Exit codes."""
MOST_MEMORY = 1 << 30
_NO_DAYS = {dt.date(1899, 12, 30) + dt.timedelta(days) for days in range(4)}
"""The days on which databases store a time of day, and as which spreadsheets then show them."""


def cell_text(value: object) -> str:
    """A cell, spelled so that it cannot be read in two ways."""
    if isinstance(value, str):
        return value.replace("_x000D_", "")
    if isinstance(value, float):
        text = f"{value:.15g}"
        return text + "0" if text[-4:-3] == "." and "e" not in text else text  # 1.2340, not 1.234
    if isinstance(value, dt.date) and value.year <= 1904:  # a day or more, in a time's format
        epoch = dt.datetime(1904, 1, 1) if value.year == 1904 else dt.datetime(1899, 12, 31)
        value = dt.datetime.fromisoformat(value.isoformat()) - epoch
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return f"{'-' if value.days < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return _date_text(value)


def _date_text(value: object) -> str:
    if isinstance(value, dt.datetime) and value.year < dt.MAXYEAR:
        return (value + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value)


def _early_dates(values: Sequence[object]) -> list[str] | None:
    """A column whose dates around 1900 are not lengths of a day or more. None for any other.

    All on one such day, they are times of day. Among later dates, they stand for no date.
    """
    dates = [value for value in values if isinstance(value, dt.date)]
    days = {value.date() if isinstance(value, dt.datetime) else value for value in dates}
    if days.isdisjoint(_NO_DAYS):
        return None
    if max(days).year > 1904:
        return [_date_text(v) if isinstance(v, dt.date) else cell_text(v) for v in values]
    if len(days) > 1 or any(isinstance(value, dt.time | dt.timedelta) for value in values):
        return None
    return [
        (_date_text(v)[11:] or "00:00:00") if isinstance(v, dt.date) else cell_text(v)
        for v in values
    ]


def _rows(sheet: CalamineSheet) -> tuple[list[list[str]], list[int]]:
    """The cells, and the columns of `_early_dates`. Cells merged downward all get the value."""
    values, early = sheet.to_python(skip_empty_area=False), []
    rows = [list(map(cell_text, row)) for row in values]
    for place in range(len(rows[0]) if rows else 0):
        if texts := _early_dates([row[place] for row in values]):
            early.append(place)
            for row, text in zip(rows, texts, strict=True):
                row[place] = text
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]
    return rows, early


def main(most_rows: int, most_cells: int, hidden: Collection[str] | None = None) -> None:
    """Print each worksheet's name, whether it is visible, and its `_rows`.

    Of the hidden sheets, only those named are read, or with None all.
    """
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if resource.getrlimit(resource.RLIMIT_AS)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets: list[tuple[object, ...]] = []
    for about in book.sheets_metadata:
        visible = about.visible == SheetVisibleEnum.Visible
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if not (visible or hidden is None or about.name in hidden):
            sheets.append((about.name, visible, None, []))
            continue
        sheet = book.get_sheet_by_name(about.name)
        bottom, right = sheet.end or (0, 0)
        most_cells -= (bottom + 1) * (right + 1)
        if bottom > most_rows or most_cells < 0:
            sys.exit(TOO_MANY_ROWS if bottom > most_rows else TOO_MANY_CELLS)
        sheets.append((about.name, visible, *_rows(sheet)))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main(*map(json.loads, sys.argv[1:]))
