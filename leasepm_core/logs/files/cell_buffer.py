"""Many cells in one buffer. Making a Python string of each would take most of a log's time."""

from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np
import pyarrow as pa  # type: ignore[import-untyped]
import pyarrow.compute as pc  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ...support.arrays import Index, Mask


class Texts(Sequence[str]):
    """A sequence of strings, held by Arrow."""

    def __init__(self, array: Any) -> None:
        self._array = array

    @classmethod
    def of(cls, *lists: Sequence[str]) -> "Texts":
        """Pack the cells of these lists into one buffer, one list after another."""
        arrays = [c._array if isinstance(c, Texts) else pa.array(c, pa.string()) for c in lists]
        return cls(arrays[0] if len(arrays) == 1 else pa.concat_arrays(arrays))

    @classmethod
    def cut(cls, data: bytes | NDArray[np.uint8], offsets: Index) -> "Texts":
        """The stretches of UTF-8 from each offset to the next."""
        buffers = [None, pa.py_buffer(offsets.astype(np.int32)), pa.py_buffer(data)]
        return cls(pa.Array.from_buffers(pa.string(), offsets.size - 1, buffers))

    def raw(self) -> tuple[bytes, Index]:
        """The arguments of `cut`."""
        _, offsets, data = self._array.buffers()
        edges = np.frombuffer(offsets, np.int32, len(self) + 1, 4 * self._array.offset)
        return data.to_pybytes() if data else b"", edges.astype(np.intp)

    def take(self, places: Index, present: Mask | None = None) -> "Texts":
        """The cells at these places; empty ones where not `present`."""
        absent = None if present is None or present.all() else ~present
        taken = self._array.take(pa.array(places, mask=absent))
        return Texts(taken.fill_null("") if taken.null_count else taken)

    def trimmed(self) -> "Texts":
        """The cells without space around them."""
        return Texts(pc.utf8_trim_whitespace(self._array))

    def distinct(self) -> tuple[Index, "Texts"]:
        """Which of the distinct cells each one is, and those cells."""
        coded = self._array.dictionary_encode()
        return coded.indices.to_numpy().astype(np.intp), Texts(coded.dictionary)

    def filled(self) -> Mask:
        """The cells that are not empty."""
        return np.asarray(pc.binary_length(self._array).to_numpy() > 0)

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[str]:
        yield from self._array.to_pylist()

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> list[str]: ...
    def __getitem__(self, at: int | slice) -> Any:
        return self._array[at].to_pylist() if isinstance(at, slice) else self._array[at].as_py()
