"""A script: a workbook on standard input, its sheets as JSON on standard output.

python-calamine lays each sheet out whole, so one far cell or one damaged length can exhaust the
memory and end the process. Hence a process of its own, which imports nothing of LeasePM's.
"""

import datetime as dt
import io
import json
import sys

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_MANY_ROWS, TOO_MANY_CELLS = 3, 4
"""Exit codes."""
_MOST_MEMORY = 1 << 30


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
        return f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, dt.datetime) and value.year < dt.MAXYEAR:
        return (value + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value)


def _rows(sheet: CalamineSheet) -> list[list[str]]:
    """Cells that are merged downward all get the value."""
    rows = [list(map(cell_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]
    return rows


def main(most_rows: int, most_cells: int) -> None:
    """Print each worksheet's name, whether it is visible, and its rows."""
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if resource.getrlimit(resource.RLIMIT_AS)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())), []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (0, 0)
            most_cells -= (bottom + 1) * (right + 1)
            if bottom > most_rows or most_cells < 0:
                sys.exit(TOO_MANY_ROWS if bottom > most_rows else TOO_MANY_CELLS)
            sheets.append((about.name, about.visible == SheetVisibleEnum.Visible, _rows(sheet)))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
