"""Text split into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from ..errors import LogError
from .limits import TITLE_ROWS

Rows = list[list[str]]
HEAD = 2 * TITLE_ROWS
"""The rows from which a table's layout is guessed."""
_AS_FORMULA = re.compile(r'(?<![^,;\t|\r\n])=(?=")')
"""Exports write ="007" to keep a spreadsheet from changing a cell."""


@dataclass(frozen=True)
class Cells:
    """Rows laid end to end. A list for each row would keep the garbage collector busy."""

    flat: list[str]
    widths: list[int]

    @classmethod
    def of(cls, rows: Iterable[list[str]]) -> "Cells":
        """These rows."""
        flat: list[str] = []
        widths = []
        for row in rows:
            flat += row
            widths.append(len(row))
        return cls(flat, widths)

    def head(self) -> Rows:
        """The first rows."""
        edges = accumulate(self.widths[:HEAD], initial=0)
        return [self.flat[start:end] for start, end in pairwise(edges)]


def split(text: str, separator: str) -> Cells:
    """A quote that is never closed spoils its own line, not the rest of the file."""
    if separator in "\t;,|" and '"' not in text:
        return _split_unquoted(text, separator)
    text = _AS_FORMULA.sub("", text) if '="' in text else text
    spellings = [text]
    if '\\"' in text:  # databases write \" for a quote, but a path may end so too
        spellings.append(re.sub(r'\\(["\\])', lambda m: '""' if m[1] == '"' else m[1], text))
    for read in (_split_strictly, _split_by_line):
        found = []
        for spelling in spellings:
            with suppress(csv.Error, ValueError):
                found.append(read(io.StringIO(spelling, newline=""), separator))
        if found:
            return max(found, key=lambda cells: max(Counter(cells.widths).values(), default=0))
    raise LogError("The file cannot be split into cells. Save it as xlsx or CSV.")


def _split_strictly(lines: Iterable[str], separator: str) -> Cells:
    return Cells.of(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))


def _split_by_line(lines: Iterable[str], separator: str) -> Cells:
    rows = (csv.reader([line], delimiter=separator, skipinitialspace=True) for line in lines)
    return Cells.of(next(row, []) for row in rows)


def _split_unquoted(text: str, separator: str) -> Cells:
    """The cells that `csv` would find, in a third of the time."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.removesuffix("\n")
    data = np.frombuffer(text.encode() + b"\n", dtype=np.uint8)
    marks = data[(data == ord(separator)) | (data == ord("\n"))]
    widths = np.diff(np.flatnonzero(marks == ord("\n")), prepend=-1)
    return Cells(text.replace("\n", separator).split(separator), widths.tolist())
