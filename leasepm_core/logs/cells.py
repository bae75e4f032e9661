"""Text split into cells."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from ..errors import LogError
from .limits import TITLE_ROWS

Rows = list[list[str]]
HEAD = 2 * TITLE_ROWS
"""The rows from which a table's layout is guessed."""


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
    lines = io.StringIO(text, newline="")
    try:
        return Cells.of(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except (csv.Error, ValueError):
        lines.seek(0)
    try:
        rows = (csv.reader([line], delimiter=separator, skipinitialspace=True) for line in lines)
        return Cells.of(next(row, []) for row in rows)
    except (csv.Error, ValueError):
        raise LogError("The file cannot be split into cells. Save it as xlsx or CSV.") from None


def _split_unquoted(text: str, separator: str) -> Cells:
    """The cells that `csv` would find, in a third of the time."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.removesuffix("\n")
    data = np.frombuffer(text.encode() + b"\n", dtype=np.uint8)
    marks = data[(data == ord(separator)) | (data == ord("\n"))]
    widths = np.diff(np.flatnonzero(marks == ord("\n")), prepend=-1)
    return Cells(text.replace("\n", separator).split(separator), widths.tolist())
