"""Tables as CSV and as a workbook, in which text stays text and numbers are numbers."""

import csv
import io
from collections.abc import Iterable

from .tables import Cell, Table


def to_csv(table: Table) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs to read it as such."""
    text = io.StringIO()
    csv.writer(text).writerows([map(_inert, row) for row in table.values()])
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: Cell) -> Cell:
    """CSV has no types, so text that a spreadsheet would run as a formula gets an apostrophe."""
    runs = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if runs else cell


def to_workbook(tables: Iterable[Table]) -> bytes:
    """A sheet for each table, named by its caption."""
    from openpyxl import Workbook  # slow to import, and rarely needed
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        sheet, rows = book.create_sheet(table.caption), table.values()
        for at, row in enumerate(rows, start=1):
            for place, value in enumerate(row, start=1):
                cell = sheet.cell(at, place, None if value == "" else value)
                cell.font = Font(bold=at == 1)
                if cell.data_type in ("f", "e"):
                    cell.data_type = "s"  # openpyxl takes =1+1 for a formula, and #N/A for an error
                elif isinstance(value, int | float) and abs(value) >= 1000:
                    cell.number_format = "#,##0" if value == round(value) else "#,##0.00"
        for place, column in enumerate(zip(*rows, strict=True), start=1):
            longest = max(len(value) if isinstance(value, str) else 16 for value in column)
            sheet.column_dimensions[get_column_letter(place)].width = min(longest + 2, 70)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
