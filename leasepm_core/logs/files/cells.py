"""Text split into cells."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from ...support.arrays import Index
from ...support.errors import LogError
from ..limits import MOST_CELLS, MOST_ROWS, TITLE_ROWS, too_many_cells, too_many_rows
from .cell_buffer import Texts

Rows = list[list[str]]
HEAD = 2 * TITLE_ROWS
"""The rows from which a table's layout is guessed."""
_NEWLINE, _QUOTE = b'\n"'
_AS_FORMULA = re.compile(r'(?<![^,;\t|\r\n])=(?=")')
"""Exports write ="007" to keep a spreadsheet from changing a cell."""


@dataclass(frozen=True)
class Cells:
    """Rows laid end to end. A list for each row would keep the garbage collector busy."""

    flat: Sequence[str]
    widths: Index

    @classmethod
    def of(cls, rows: Iterable[list[str]]) -> "Cells":
        """Lay these rows end to end."""
        flat: list[str] = []
        widths = []
        for row in rows:
            flat += row
            widths.append(len(row))
        return cls(flat, np.array(widths, dtype=np.intp))

    def head(self) -> Rows:
        """The first rows."""
        edges = accumulate(self.widths[:HEAD], initial=0)
        return [list(self.flat[start:end]) for start, end in pairwise(edges)]


def split(text: str, separator: str) -> Cells:
    """A quote that is never closed spoils its own line, not the rest of the file.

    Databases put a backslash before a quote or a separator, but a path may end so too: the reading
    with the more even rows wins.
    """
    escaped = "\\" in text and ('\\"' in text or f"\\{separator}" in text)
    if separator in "\t;,|" and not escaped and (cells := _split_regular(text, separator)):
        return cells
    if max(text.count("\n"), text.count("\r")) > 2 * MOST_ROWS + TITLE_ROWS:
        raise too_many_rows()
    if text.count(separator) > MOST_CELLS:
        raise too_many_cells()
    lines = io.StringIO(_AS_FORMULA.sub("", text), newline="").readlines()
    for strict in (True, False):
        readings = []
        for escape in (None, "\\") if escaped else (None,):
            with suppress(csv.Error, ValueError):
                readings.append(_split_lines(lines, separator, escape, strict))
        if readings:
            return max(readings, key=lambda cells: np.bincount(cells.widths, minlength=1).max())
    raise LogError("The file cannot be split into cells. Save it as xlsx or CSV.")


def _split_lines(lines: list[str], separator: str, escape: str | None, strict: bool) -> Cells:
    read = partial(csv.reader, delimiter=separator, escapechar=escape, skipinitialspace=True)
    return Cells.of(read(lines, strict=True) if strict else (next(read([n]), []) for n in lines))


def _split_regular(text: str, separator: str) -> Cells | None:
    """The cells that `csv` would find, far sooner. None unless every quote is where it belongs."""
    data = text.encode()
    data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data
    data += b"" if data.endswith(b"\n") else b"\n"
    letters, quoted = np.frombuffer(data, dtype=np.uint8), b'"' in data
    kept = (letters != ord(separator)) & (letters != _NEWLINE)
    if quoted:
        kept &= letters != _QUOTE
    if kept.size - np.count_nonzero(kept) > MOST_CELLS:
        return None  # their places would fill the memory
    marks = np.flatnonzero(~kept)
    signs, ends = letters[marks], marks - np.arange(marks.size, dtype=np.int32)
    if quoted:
        is_quote = signs == _QUOTE
        inside = np.logical_xor.accumulate(is_quote)
        opening, closing = marks[is_quote & inside], marks[is_quote & ~inside]
        if inside[-1] or kept[opening - 1].any() or kept[closing + 1].any():
            return None
        literal = inside & ~is_quote
        literal[is_quote & inside] = letters[opening - 1] == _QUOTE  # the second of a doubled one
        kept[marks[literal]] = True
        parting = np.flatnonzero(~inside & ~is_quote)
        signs, ends = signs[parting], ends[parting] + literal.cumsum(dtype=np.int32)[parting]
    widths = np.diff(np.flatnonzero(signs == _NEWLINE), prepend=-1)
    return Cells(Texts.cut(letters[kept], np.append(0, ends)), widths)
