"""A log's bytes as a table of text: encoding, separator, sheet and header row."""

import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import Index, Mask
from ..errors import LogError, quoted
from ..text import decode
from .cells import HEAD, Cells, Rows, split
from .columns import header_score, holds
from .limits import MOST_BYTES, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, TITLE_ROWS, too_many_rows
from .words import UNITS, plain
from .workbook import read_sheets


@dataclass(frozen=True)
class Column:
    """A column as its cells, trimmed, and which of them each row holds."""

    header: str
    cells: list[str]
    codes: Index

    @classmethod
    def of(cls, header: str, values: NDArray[np.object_]) -> "Column":
        """Equal cells are listed once, unless a long column shows so few that it would not pay."""
        some = values[:: 1 + values.size // 2000]
        if some.size > 1000 and len(set(some)) > 0.99 * some.size:
            return cls(header, values.tolist(), np.arange(values.size))
        codes, distinct = pd.factorize(values)
        return cls(header, distinct.tolist(), codes)

    def sample(self, size: int = 200) -> list[str]:
        """Cells from rows spread over the table."""
        return [self.cells[code] for code in self.codes[:: 1 + self.codes.size // size]]


@dataclass(frozen=True)
class Table:
    """The rows under the header that are not empty."""

    columns: list[Column]
    row_numbers: Index
    """As a spreadsheet would show them."""
    overlong: Mask
    """Rows with more cells than the header, as a stray separator makes them."""
    separator: str | None
    """None for a workbook."""
    sheets: list[str]
    notes: list[str]

    @property
    def header(self) -> list[str]:
        """The columns' names."""
        return [column.header for column in self.columns]


def read_table(data: bytes, sheet: str | None = None) -> Table:
    """Read CSV, TSV, pasted cells or an xlsx workbook."""
    if len(data) > MOST_BYTES:
        raise LogError(
            f"The log is larger than the limit of {MOST_BYTES >> 20} MB. "
            "Export fewer machines, years or columns."
        )
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise LogError("This is an old or password-protected workbook. Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        sheets = read_sheets(data)
        name = _choose_sheet(sheets, sheet)
        notes = [f"Read from the sheet {quoted(name)}."]
        return _table(Cells.of(sheets[name]), None, list(sheets), notes)
    try:
        text, code_page = decode(data)
    except UnicodeError:
        raise LogError("The file is neither text nor a workbook. Save it as xlsx or CSV.") from None
    if max(text.count("\n"), text.count("\r")) > 2 * MOST_ROWS + TITLE_ROWS:
        raise too_many_rows()
    declared = re.match(r'"?sep=(.)"?(?=[\r\n])', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(text)
    notes = [f"The text is not Unicode, and was read as {code_page}."] if code_page else []
    return _table(split(text, separator), separator, [], notes)


def _separator(text: str) -> str:
    """The separator under which a header shows, and most rows have the same several cells.

    `csv.Sniffer` is misled by titles and by decimal commas.
    """
    head = "".join(islice(io.StringIO(text[:200_000], newline=""), HEAD))

    def merit(separator: str) -> tuple[int, int]:
        rows = [row[:MOST_COLUMNS] for row in split(head, separator).head() if any(row)]
        widths = Counter(len(row) for row in rows)
        width, count = widths.most_common(1)[0] if rows else (0, 0)
        named = max((header_score(row) for row in rows if len(row) > 1), default=0)
        if width > 1 and len(rows[0]) == 1 and not named and holds(head.split()[-5:]) == "number":
            return -1, 0  # one column of numbers with decimal commas
        return named, count * (width > 1)

    return max("\t;,|", key=merit)


def _header_place(rows: Rows) -> tuple[int, int]:
    """The row among the first that names the most roles, and how many it names."""
    top = [[cell.strip() for cell in row[:MOST_COLUMNS]] for row in rows[:TITLE_ROWS]]
    scores = [(header_score(row), sum(map(bool, row))) for row in top]
    named, _ = max(scores, default=(0, 0))
    if named > 1:
        return scores.index(max(scores)), named
    filled = [count for _, count in scores]
    usual = Counter(count for count in filled if count).most_common(1)
    wide = [place for place, count in enumerate(filled) if usual and count >= usual[0][0]]
    if not wide:
        return 0, -1
    for before, place in zip([wide[0], *wide], wide, strict=False):
        if _is_data(top[place]):
            return before, named
    return wide[0], named


def _is_data(row: list[str]) -> bool:
    return any(holds([cell]) in ("date", "number", "clock") for cell in row)


def _choose_sheet(sheets: dict[str, Rows], sheet: str | None) -> str:
    if sheet is None:
        scores = {name: _sheet_score(rows) for name, rows in sheets.items()}
        best = [name for name, score in scores.items() if score == max(scores.values())]
        if len(best) == 1 or (best and scores[best[0]] < 0):
            return best[0]
    elif sheet in sheets:
        return sheet
    names = ", ".join(quoted(name) for name in (best if sheet is None else sheets))
    raise LogError(f"Say which sheet holds the log: {names}.", "sheet")


def _sheet_score(rows: Rows) -> int:
    """Three named roles make a log, so two such sheets tie and the user is asked."""
    place, named = _header_place(rows)
    return min(named, 3) if any(map(_is_data, rows[place : place + 20])) else -1


def _table(cells: Cells, separator: str | None, sheets: list[str], notes: list[str]) -> Table:
    rows = cells.head()
    place, named = _header_place(rows)
    if named < 0:
        raise LogError("The log is empty. It needs a header row, and a row for each event.")
    header = [" ".join(cell[:200].split()) for cell in rows[place]]
    if _is_data(header):
        header, place = [""] * len(header), place - 1
    elif place + 1 < len(rows) and _is_unit_row(units := rows[place + 1]):
        header = [f"{a} {b}".strip() for a, b in zip_longest(header, units, fillvalue="")]
        place += 1
    widths = np.array(cells.widths, dtype=np.intp)
    starts, widths = (widths.cumsum() - widths)[place + 1 :], widths[place + 1 :]
    if separator is None:
        header += [""] * (widths.max(initial=0) - len(header))
    width = len(header)
    if width > MOST_COLUMNS or width * widths.size > MOST_CELLS:
        raise LogError(
            f"The log has more than {MOST_COLUMNS} columns or {MOST_CELLS:,} cells, the limits. "
            "Remove the columns that the fit does not need."
        )
    overlong = widths > width
    for at in np.flatnonzero(overlong).tolist():
        overlong[at] = bool(
            "".join(cells.flat[starts[at] + width : starts[at] + widths[at]]).strip()
        )

    flat = np.fromiter(map(str.strip, chain(cells.flat, [""])), object, len(cells.flat) + 1)
    filled, columns = overlong.copy(), []
    for at, name in enumerate(_names(header)):
        values = flat[np.where(at < widths, starts + at, -1)]  # a short row gets the last, ""
        columns.append(Column.of(name, values))
        filled[~filled] = values[~filled] != ""
    if not filled.any():
        raise LogError("The log has a header but no rows. Add a row for each event.")
    if filled.sum() > MOST_ROWS:
        raise too_many_rows()
    columns = [Column(column.header, column.cells, column.codes[filled]) for column in columns]
    return Table(
        columns, np.flatnonzero(filled) + place + 2, overlong[filled], separator, sheets, notes
    )


def _is_unit_row(row: list[str]) -> bool:
    words = [plain(cell) for cell in row if plain(cell)]
    return bool(words) and all(word in UNITS for word in words)


def _names(header: list[str]) -> list[str]:
    """A distinct name for each column."""
    return [
        f"{name or 'Column'} #{place + 1}" if not name or name in header[:place] else name
        for place, name in enumerate(header)
    ]
