"""Cells grouped by their shape, so that a spelling is worked out once and read for all its cells.

The shape of `23.12.2023 16:56` is `00.00.0000 00:00`. A column of 100,000 dates has a few.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..arrays import Array, Index

_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST = 120  # bytes
_MOST_SHAPES = 5000  # more are free text; the rarest are passed over


@dataclass(frozen=True)
class Shape:
    """The cells that differ only in their digits."""

    text: str
    places: Index
    """Where in the column they are."""
    digits: NDArray[np.uint8]
    """A row for each digit of the shape, and a column for each cell."""

    def whole(self, span: range) -> NDArray[np.int32]:
        """The number that up to nine of the digits spell, in each cell."""
        value = np.zeros(self.places.size, dtype=np.int32)
        for at in span:
            value *= 10
            value += self.digits[at]
        return value

    def number(self, span: range) -> Array:
        """As `whole`, for any count of digits."""
        value = np.zeros(self.places.size)
        for at in span:
            value *= 10
            value += self.digits[at]
        return value


def _distinct(data: bytes, count: int) -> tuple[Index, list[bytes]]:
    """Which shape each cell has, and the shapes. Most columns have only one."""
    first = data[: data.index(0) + 1]
    if len(data) == len(first) * count and data == first * count:
        return np.zeros(count, dtype=np.intp), [first[:-1]]
    codes, distinct = pd.factorize(np.fromiter(data.split(b"\0"), object, count))
    return codes, distinct.tolist()


def shapes(cells: Sequence[str]) -> Iterator[Shape]:
    """The shapes of the cells that have a digit and are not long."""
    if not cells:
        return
    text = "\0".join(cells)
    if text.count("\0") >= len(cells):
        text = "\0".join(cell.replace("\0", "") for cell in cells)
    if not text.isascii():
        wide = (c for c in set(text) if not c.isascii() and c.isdecimal())
        for digit in wide:
            text = text.replace(digit, str(unicodedata.digit(digit)))
    data = text.encode(errors="replace") + b"\0"
    letters = np.frombuffer(data, dtype=np.uint8)
    offsets = np.append(0, np.flatnonzero(letters == 0) + 1)
    codes, distinct = _distinct(data.translate(_ZEROS), len(cells))
    counts = np.bincount(codes)
    order = codes.astype(np.min_scalar_type(counts.size)).argsort(kind="stable")
    ends = counts.cumsum()
    for code in np.argsort(-counts, kind="stable")[:_MOST_SHAPES].tolist():
        shape = distinct[code]
        if b"0" in shape and len(shape) <= _LONGEST:
            places = order[ends[code] - counts[code] : ends[code]]
            rows = sliding_window_view(letters, len(shape))[offsets[places]]
            at = [place for place, letter in enumerate(shape) if letter == ord("0")]
            yield Shape(shape.decode(), places, rows.T[at] - np.uint8(ord("0")))
