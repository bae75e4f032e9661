"""Cells as a table: its header row, and its columns."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile, zip_longest

import numpy as np

from ...support.arrays import Index, Mask
from ...support.errors import LogError
from ..columns.contents import is_data
from ..columns.roles import header_score
from ..language.meanings import UNITS, header_meanings, name_key, plain
from ..limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, TITLE_ROWS, too_many_cells, too_many_rows
from .cell_buffer import Texts
from .cells import HEAD, Cells, Rows

_SUBHEADINGS = {"date", "time", "clock", "year", "month", "day", "hour", "minute", "start", "end"}


@dataclass(frozen=True)
class Column:
    """A column as its cells, trimmed, and which of them each row holds."""

    header: str
    cells: Sequence[str]
    codes: Index

    @classmethod
    def of(cls, header: str, values: Sequence[str]) -> "Column":
        """Equal cells are listed once, unless a long column shows so few that it would not pay."""
        texts = Texts.of(values)
        if len(texts) > 2000 and len(texts.take(_spread(len(texts), 2000)).distinct()[1]) > 1900:
            return cls(header, texts.trimmed(), np.arange(len(texts)))
        codes, distinct = texts.distinct()
        cells = distinct.trimmed()
        return cls(header, list(cells) if len(cells) < 2000 else cells, codes)

    def sample(self, size: int = 200) -> list[str]:
        """Cells from rows spread over the table, in order; the same rows for every column."""
        return list(Texts.of(self.cells).take(self.codes[_spread(self.codes.size, size)]))

    def rows_of(self, flags: list[bool]) -> Mask:
        """The rows whose cell is flagged."""
        return np.array(flags, dtype=bool)[self.codes]

    def counts(self, rows: Mask | slice = slice(None)) -> Counter[str]:
        """How many of these rows hold each cell. Cells that differ only in case count as one."""
        counts: Counter[str] = Counter()
        spelled: dict[str, str] = {}
        for cell, count in zip(self.cells, np.bincount(self.codes[rows]).tolist(), strict=False):
            if count:
                counts[spelled.setdefault(name_key(cell), cell)] += count
        return counts


@dataclass(frozen=True)
class LogTable:
    """The rows under the header that are not empty."""

    columns: list[Column]
    row_numbers: Index
    """Each row's number, as a spreadsheet would show it."""
    overlong: Mask
    """Rows with more cells than the header, as a stray separator makes them."""
    separator: str | None
    """The sign between the cells of a text file. None for a workbook."""
    sheets: list[str]
    notes: list[str]
    name: str = ""
    """The table's name among a log's parts: its file's, or its sheet's if the file has several."""
    file: str = ""
    sheet: str = ""
    title: str = ""
    """The text above the header."""
    warnings: list[str] = field(default_factory=list)
    unsaved: bool = False
    """Whether the workbook has formulas that were saved without their values."""
    pieces: frozenset[int] = field(default_factory=frozenset)
    """The columns that another one puts together, such as a year, a month and a day."""
    filtered: int = 0
    """How many rows its sheet hides, whether or not they were read."""
    late: bool = False
    """Whether its header lies below the first rows, so that it was not read."""

    @property
    def header(self) -> list[str]:
        """The columns' names."""
        return [column.header for column in self.columns]

    def take(self, rows: Index) -> "LogTable":
        """The table with these rows, of which any may come more than once."""
        return replace(
            self,
            columns=[replace(column, codes=column.codes[rows]) for column in self.columns],
            row_numbers=self.row_numbers[rows],
            overlong=self.overlong[rows],
        )

    def samples(self) -> list[list[str]]:
        """Each column's sample. That of a piece is blank, so that it is given no role."""
        return [
            [""] * len(cells) if place in self.pieces else cells
            for place, cells in enumerate(column.sample() for column in self.columns)
        ]


def table_of(cells: Cells, separator: str | None) -> LogTable | None:
    """Find the header, and make a column of what is under each of its cells. None if no rows."""
    rows = cells.head()
    if (place := _header_place(rows)) is None:
        return None
    title = " ".join(cell[:200] for row in rows[:place] for cell in row[:20])
    header = [" ".join(cell[:200].split()) for cell in rows[place]]
    if is_data(header):
        header, place = [""] * len(header), place - 1
    elif place + 1 < len(rows) and _is_subheading(rows[place + 1], header):
        header, place = _two_rows(header, rows[place + 1]), place + 1
    widths = np.asarray(cells.widths)
    starts, widths = (widths.cumsum() - widths)[place + 1 :], widths[place + 1 :]
    if separator is None:
        header += [""] * (widths.max(initial=0) - len(header))
    width = len(header)
    if width > MOST_COLUMNS or width * widths.size > MOST_CELLS:
        raise too_many_cells()
    overlong = widths > width
    for at in np.flatnonzero(overlong).tolist():
        rest = cells.flat[starts[at] + width : starts[at] + widths[at]]
        overlong[at] = bool("".join(rest).strip())

    flat, filled, columns = Texts.of(cells.flat), overlong.copy(), []
    for at, name in enumerate(_names(header)):
        columns.append(column := Column.of(name, flat.take(starts + at, at < widths)))
        if not filled.all():
            filled |= Texts.of(column.cells).filled()[column.codes]
    if not filled.any():
        return None
    if filled.sum() > MOST_ROWS:
        raise too_many_rows()
    if not filled.all():
        columns = [Column(column.header, column.cells, column.codes[filled]) for column in columns]
    numbers = np.flatnonzero(filled) + place + 2
    return LogTable(columns, numbers, overlong[filled], separator, [], [], title=title)


def starts_late(cells: Cells) -> bool:
    """Whether the table begins below the rows in which a header is looked for."""
    widths = np.asarray(cells.widths)
    if widths.size < TITLE_ROWS + 2:
        return False
    starts = widths.cumsum() - widths

    def row(at: int) -> list[str]:
        stop = starts[at] + min(widths[at], MOST_COLUMNS)
        return [text for cell in cells.flat[starts[at] : stop] if (text := cell[:200].strip())]

    # Titles, a list of the report's settings and blank lines are narrower than what follows.
    last = (len(row(at)) for at in range(max(TITLE_ROWS, widths.size - 20), widths.size))
    usual = max(Counter(filter(None, last)).most_common(1) or [(0, 0)])[0]
    top = [row(at) for at in range(TITLE_ROWS)]
    if any(header_score(each) > 1 and 2 * len(each) > usual for each in top if len(each) > 2):
        return False
    if usual and max(map(len, top)) < max(usual - 1, min(usual, 3)):
        return True
    return not any(is_data(each) and len(each) >= usual for each in top) and any(
        header_score(row(at)) > 1 for at in range(TITLE_ROWS, min(widths.size - 1, HEAD))
    )


def header_too_late() -> LogError:
    """The error for a table that `starts_late`."""
    return LogError(
        f"The header is not among the first {TITLE_ROWS} rows, the limit. Delete the rows above it."
    )


def _header_place(rows: Rows) -> int | None:
    """The row among the first that names the most roles, or else the one above the data."""
    top = [[cell[:200].strip() for cell in row[:MOST_COLUMNS]] for row in rows[:TITLE_ROWS]]
    filled = [sum(map(bool, row)) for row in top]
    if not any(filled):
        return None
    usual = Counter(count for count in filled if count).most_common(1)[0][0]
    scores = [(header_score(row), count) for row, count in zip(top, filled, strict=True)]
    named, count = max(scores)
    if named > 1 and 2 * count > usual:
        return scores.index((named, count))
    wide = [place for place, count in enumerate(filled) if count >= usual]
    above = list(takewhile(lambda place: not is_data(top[place]), wide))
    if len(above) in (0, len(wide)):
        return wide[0]
    titled = [place for place in above if scores[place][0] and plain(top[place][0]) not in UNITS]
    return (titled if usual == 1 and titled else above)[-1]


def _is_subheading(row: list[str], header: list[str]) -> bool:
    """Whether the row gives units, or parts such as Date and Time under one Start."""
    pairs = zip_longest(row, header, fillvalue="")
    cells = [cell[:200] for cell, above in pairs if plain(cell) and cell != above]
    return bool(cells) and all(
        plain(cell) in UNITS or header_meanings(cell) - {"from", "to", "measure"} <= _SUBHEADINGS
        for cell in cells
    )


def _two_rows(upper: list[str], lower: list[str]) -> list[str]:
    spread = [next(filter(None, upper[at::-1]), "") for at in range(len(upper))]
    return [
        f"{group} {below[:200].strip()}".strip() if below.strip() and below != above else above
        for above, group, below in zip_longest(upper, spread, lower, fillvalue="")
    ]


def _names(header: list[str]) -> list[str]:
    """A distinct name for each column."""
    return [
        f"{name or 'Column'} #{place + 1}" if not name or name in header[:place] else name
        for place, name in enumerate(header)
    ]


def _spread(count: int, size: int) -> Index:
    """At most `size` rows. Their steps are uneven, so as not to fall in with a log's own rhythm."""
    if count <= size:
        return np.arange(count)
    steps = np.arange(size)
    return np.unique(((steps + steps * steps * 0.618034 % 1) * count / size).astype(np.intp))
