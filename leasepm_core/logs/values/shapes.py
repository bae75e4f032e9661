"""Cells grouped by their shape, so that a spelling is worked out once and read for all its cells.

The shape of `23.12.2023 16:56` is `00.00.0000 00:00`. A column of 100,000 dates has a few.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...support.arrays import Array, Index
from ..files.cell_buffer import Texts

_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_FOREIGN_DIGIT = re.compile(r"[^\D0-9]")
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
        """The number that any count of the digits spell, in each cell, as a float."""
        head = self.number(span[:-9]) * 1e9 if len(span) > 9 else 0.0
        return np.asarray(head + self.whole(span[-9:]), dtype=float)


def shapes(cells: Sequence[str]) -> Iterator[Shape]:
    """The shapes of the cells that have a digit and are not long."""
    data, offsets = Texts.of(cells).raw()
    blanked, widths = data.translate(_ZEROS), np.diff(offsets)
    first = blanked[: widths[0]] if widths.size else b""
    even = b"0" in first and len(first) <= _LONGEST and (widths == len(first)).all()
    if even and first.isascii() and blanked == first * widths.size:  # as a system writes dates
        rows = np.frombuffer(data, np.uint8).reshape(widths.size, -1)
        yield _shape(first, np.arange(widths.size), rows)
        return
    codes, distinct = Texts.cut(blanked, offsets).distinct()
    if not data.isascii() and _FOREIGN_DIGIT.search("".join(distinct)):
        yield from shapes([_FOREIGN_DIGIT.sub(lambda m: str(int(m[0])), cell) for cell in cells])
        return
    counts = np.bincount(codes)
    order = codes.astype(np.min_scalar_type(counts.size)).argsort(kind="stable")
    ends = counts.cumsum()
    for code in np.argsort(-counts, kind="stable")[:_MOST_SHAPES].tolist():
        shape = distinct[code].encode()
        if b"0" in shape and len(shape) <= _LONGEST:
            places = order[ends[code] - counts[code] : ends[code]]
            stretches = np.ndarray(len(data) - len(shape) + 1, f"V{len(shape)}", data, strides=(1,))
            rows = stretches[offsets[places]].view(np.uint8).reshape(places.size, -1)
            yield _shape(shape, places, rows)


def _shape(shape: bytes, places: Index, rows: NDArray[np.uint8]) -> Shape:
    digits = rows.T[[place for place, letter in enumerate(shape) if letter == ord("0")]]
    digits -= ord("0")
    return Shape(shape.decode(), places, digits)
