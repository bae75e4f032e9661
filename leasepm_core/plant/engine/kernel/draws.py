"""Random times, and the exact means of the tables that they come from.

A draw is a pure function of its lease, its stream and its number in that stream. So every policy
meets the same luck, and no state is kept.

The leases of a group share a `key` and differ in `place`, a fraction of 2⁶⁴. A draw's chance is
place × stride + shift, modulo 1, with an odd stride and a random shift. That is a randomly shifted
rank-1 lattice: each lease on its own is exactly random, and 2ⁿ leases have one draw in each of 2ⁿ
equally likely strata.
"""

import numpy as np

from ....support.arrays import Array
from .compiler import helper, inlined
from .layout import OCTAVES, PIECE_BITS, PIECES, Tables

GAPS, REPAIRS, PMS, WORLD, FLEET = range(5)
"""The streams. One without a row in `_STRIDES` gets random strides."""
# The first draws matter most, while the buffer is still empty. Each stride in turn had the least
# weighted P₂ discrepancy over 2³ to 2¹² leases. A world takes three draws.
_STRIDES = np.array([
    [1, 975, 619, 1415, 1393, 1787, 2029, 1369],
    [663, 1651, 887, 1085, 1967, 1189, 71, 1889],
    [835, 539, 1181, 1675, 589, 33, 1217, 91],
    [185, 1787, 1581, 1, 1, 1, 1, 1],
], np.uint64)  # fmt: skip
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_FRACTION = 52 - PIECE_BITS  # the bits of a float's mantissa that are left for the place in a piece
_SMALLEST = 1 << (63 - OCTAVES)
_SMALLEST_BITS = int(np.float64(_SMALLEST).view(np.int64))


@inlined
def _mix(state: np.uint64) -> np.uint64:
    """SplitMix64's output function: near inputs give unrelated outputs."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@helper
def bits_of(key: np.uint64, stream: int, count: int) -> np.uint64:
    """64 random bits. The stream stands above the count, so no two streams share any."""
    return _mix(key + np.uint64((stream << 40) + count) * _GOLDEN)


@helper
def next_place(place: np.uint64) -> np.uint64:
    """The next of 0, ½, ¼, ¾, ⅛, …, whose first 2ⁿ are evenly spaced.

    It counts with the bits reversed.
    """
    bit = np.uint64(1 << 63)
    while place & bit:
        place, bit = place ^ bit, bit >> np.uint64(1)
    return place | bit


@helper
def chance_of(key: np.uint64, place: np.uint64, stream: int, count: int) -> np.uint64:
    """A lease's draw, as a fraction of 2⁶⁴."""
    shift = bits_of(key, stream, count)
    listed = stream < _STRIDES.shape[0] and count < _STRIDES.shape[1]
    stride = _STRIDES[np.uint64(stream), np.uint64(count)] if listed else shift | np.uint64(1)
    return place * stride + shift


@inlined
def quantile(quantiles: Array, table: int, chance: np.uint64) -> float:
    """The time that a chance stands for.

    A float's exponent counts halvings and its mantissa runs evenly within one, just as a table's
    pieces do. So the bits of the nearer tail's chance, as a float, are its place in the table.
    """
    upper = np.int64(chance) >> 63  # all ones in the upper half, where x ^ upper mirrors x
    tail = np.float64((np.int64(chance) ^ upper) | _SMALLEST)
    at = ((tail.view(np.int64) - _SMALLEST_BITS) ^ upper) + (upper & (PIECES << _FRACTION))
    # Unsigned indices spare numba's check for negative ones.
    row, piece = np.uint64(table), np.uint64(at >> _FRACTION)
    low, high = quantiles[row, piece], quantiles[row, piece + np.uint64(1)]
    return float(low + (at & ((1 << _FRACTION) - 1)) * 0.5**_FRACTION * (high - low))


@helper
def up_to(tables: Tables, table: int, time: float) -> tuple[float, float]:
    """E[min(X, time)] and P(X > time), exactly, for the X that `quantile` draws."""
    times = tables.quantiles
    if time < times[table, 0]:
        return time, 1.0
    if time >= times[table, PIECES]:
        return tables.means_up_to[table, PIECES], 0.0
    low, high = 0, PIECES
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if times[table, middle] <= time else (low, middle)
    past, before = time - times[table, low], tables.beyond[low]
    beyond = before - (before - tables.beyond[high]) * past / (
        times[table, high] - times[table, low]
    )
    return tables.means_up_to[table, low] + past * (before + beyond) / 2, beyond


@helper
def mean_between(tables: Tables, table: int, low: float, high: float) -> float:
    """The mean, over a table's draws, of the part of a time that lies between two others."""
    return up_to(tables, table, high)[0] - up_to(tables, table, min(low, high))[0]


@inlined
def between(time: float, low: float, high: float) -> float:
    """The part of a time that lies between two others."""
    return max(min(time, high) - low, 0.0)
