"""Lengths of time as people type them: 2.5, 2,5, 1 250, 2:30, 2h30, 150 min."""

import math
import re
import unicodedata

import numpy as np

from ..arrays import Array, Mask
from ..errors import LogError, quoted
from ..units import MONTHS_IN
from .table import Column
from .words import BLANK, UNITS, header_unit, plain

_NUMBER = re.compile(r"(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?", re.ASCII)
_PART = re.compile(rf"({_NUMBER.pattern})\s*([a-z]*)\.?[\s,]*", re.ASCII)
_CLOCK = re.compile(
    r"(?:(\d+) ?(?:days?|d),? ?)?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(h|hrs?|hours)?"
)
_GAP = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(\{other}\d{{2,3}})*\{other}\d{{3}}(\{mark}\d*)?")
    for mark, other in (".,", ",.")
}
_LONGEST = 1e6  # months; nothing real is longer, and sums stay finite


class _Reader:
    """Reads one column, and settles its unit and decimal mark only if a cell needs them."""

    def __init__(
        self, column: Column, unit: str | None, decimal: str | None, separator: str | None
    ) -> None:
        self.column, self.separator = column, separator
        self.cells = [
            _GAP.sub("", unicodedata.normalize("NFKC", cell[:60]).lower()) for cell in column.cells
        ]
        self.unit = header_unit(column.header) or (MONTHS_IN[unit] if unit else None)
        self.mark = {"point": ".", "comma": ",", None: None}[decimal]
        self.warnings: list[str] = []

    def months(self, cell: str) -> float:
        if cell.startswith(("-", "−")):
            return -self.months(cell.lstrip("-−"))
        if _NUMBER.fullmatch(cell):
            return self.number(cell) * self.bare_unit(cell)
        if clock := _CLOCK.fullmatch(cell):
            days, hours, minutes, seconds = (float(part or 0) for part in clock.groups()[:4])
            in_minutes = (
                not any(clock.group(1, 4, 5)) and header_unit(self.column.header) == UNITS["min"]
            )
            total = days * 24 + hours + minutes / 60 + seconds / 3600
            return total * UNITS["min" if in_minutes else "h"]
        cell = cell.removeprefix("pt")
        if not cell or _PART.sub("", cell):
            return math.nan
        total, last = 0.0, math.inf
        for number, word in _PART.findall(cell):
            size = UNITS["min"] if not word and last == UNITS["h"] else UNITS.get(word, math.nan)
            total += self.number(number) * (size if size < last else math.nan)
            last = size
        return total

    def bare_unit(self, cell: str) -> float:
        if self.unit is None and cell.strip("0.,"):
            raise LogError(
                f"The column {quoted(self.column.header)} holds numbers such as {quoted(cell)} "
                "with no unit. Say whether they are minutes, hours, days, weeks, months or years.",
                "unit",
            )
        return self.unit or 0.0

    def number(self, text: str) -> float:
        if _EITHER.fullmatch(text):
            self.mark = self.mark or self.column_mark(text)
            mark = self.mark
        else:
            mark = _own_mark(text) or "."
        other = "," if mark == "." else "."
        if other in text and not _GROUPED[mark].fullmatch(text):
            return math.nan
        try:
            return float(text.replace(other, "").replace(mark, "."))
        except ValueError:
            return math.nan

    def column_mark(self, example: str) -> str:
        """The decimal mark that the column's other cells show, or that its separator implies."""
        numbers = (number for cell in self.cells for number in _NUMBER.findall(cell))
        shown = {_own_mark(number) for number in numbers if not _EITHER.fullmatch(number)} - {""}
        if len(shown) == 1:
            return shown.pop()
        if not shown and self.separator == "," and "." in example:
            return "."
        if not shown and self.separator in (",", ";") and "," in example:
            reading = example.replace(",", "" if self.separator == "," else ".")
            self.warnings.append(
                f"In {quoted(self.column.header)}, {quoted(example)} was read as {reading}, as is "
                "usual with this file's separator. If that is wrong, set the decimal mark."
            )
            return "." if self.separator == "," else ","
        raise LogError(
            f"In the column {quoted(self.column.header)}, the mark in {quoted(example)} could be "
            "a decimal mark or a thousands separator. Say whether decimals follow a point or a "
            "comma.",
            "decimal",
        )


def _own_mark(number: str) -> str:
    """The decimal mark that a number shows by itself: the last, unless that one repeats."""
    marks = [character for character in number if character in ".,"]
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


def read_amounts(
    column: Column, unit: str | None, decimal: str | None, separator: str | None
) -> tuple[Array, Mask, list[str]]:
    """Each row's months (NaN if none), the rows whose cell is unreadable, and any warnings."""
    reader = _Reader(column, unit, decimal, separator)
    months = np.array([reader.months(cell) for cell in reader.cells])
    months[np.abs(months) > _LONGEST] = np.nan
    return months[column.codes], unreadable(column, months), reader.warnings


def unreadable(column: Column, values: Array) -> Mask:
    """The rows whose cell gave no value, though it is not blank."""
    bad = np.isnan(values)
    bad[bad] = [plain(column.cells[at]) not in BLANK for at in np.flatnonzero(bad)]
    return bad[column.codes]
