"""Global search along one positive variable, for curves with dips, kinks, jumps and gaps."""

import math
from collections.abc import Callable

import numpy as np

from ..support.arrays import Array, Mask

_EVEN = np.linspace(0, 1, 10)[1:-1]
_NEAR = np.array([-2e-2, -1e-3, -1e-5, 0, 1e-5, 1e-3, 2e-2])
_LEVEL = 1e-11  # relative differences in cost or in place that count as none
_DIPS_A_ROUND = 4


def explore(
    price: Callable[[Array], Array],
    points: Array,
    curves: int,
    snap: Callable[[Array], Array] = np.asarray,
) -> tuple[Array, Array]:
    """Add points until the lowest value of each curve is among them.

    `price` gives a table with a column for each point; its first `curves` rows are minimised,
    all in the same calls, and are infinite where a point is not allowed. `snap` moves a new
    point to the nearest that may be used. Returns the sorted points and their table.
    """
    table = price(points)
    for done in range(40):
        x, rows = points.tolist(), zip(table[:curves], _dips(points, table[:curves]), strict=True)
        wanted = [probe for y, dips in rows for probe in _probes(x, y.tolist(), dips, done < 2)]
        if not wanted:
            break
        fresh = snap(np.concatenate(wanted))
        merged, source = np.unique(np.concatenate([points, fresh]), return_index=True)
        is_new = source >= points.size
        if not is_new.any():
            break
        grown = np.empty((len(table), merged.size))
        grown[:, ~is_new], grown[:, is_new] = table, price(merged[is_new])
        points, table = merged, grown
    return points, table


def _dips(points: Array, curves: Array) -> list[list[int]]:
    """For each curve, the places of its local minima, the lowest first."""
    padded = np.full((len(curves), points.size + 2), np.inf)
    padded[:, 1:-1] = curves
    row, at = np.nonzero((curves < padded[:, :-2]) & (curves <= padded[:, 2:]))
    # A point just beside another is no dip if the curve goes on falling past that one.
    close = np.zeros(points.size + 1, dtype=bool)
    close[1:-1] = points[1:] - points[:-1] <= _LEVEL * points[1:]
    past = np.minimum(padded[row, at - close[at]], padded[row, at + 2 + close[at + 1]])
    depth = curves[row, at]
    real = depth - _LEVEL * np.abs(depth) <= past
    order = np.flatnonzero(real)[depth[real].argsort()]
    row, at = row[order], at[order]
    return [at[row == each].tolist() for each in range(len(curves))]


def _probes(x: list[float], y: list[float], dips: list[int], insist: bool) -> list[Array]:
    """New points inside each dip that is unfinished and could still hold the minimum.

    With `insist`, the lowest dip is probed even if its cost is settled, which sharpens its place.
    """
    end = len(x) - 1
    probes: list[Array] = []
    seen: set[int] = set()
    for at in dips:
        if at in seen:
            continue
        first, last = (_floor_end(x, y, at, way) for way in (-1, 1))
        seen.update(range(first, last + 1))
        left, right = max(first - 1, 0), min(last + 1, end)
        closed = max(30 * (x[last] - x[first]), _LEVEL * x[at])
        walls = ((left, x[first] - x[left]), (right, x[right] - x[last]))
        rise = max((y[wall] - y[at] for wall, gap in walls if gap > closed), default=0.0)
        finished = rise <= 10 * _LEVEL * abs(y[at]) or y[at] - 2 * rise > y[dips[0]]
        if finished and not (insist and at == dips[0]):
            continue
        around = sorted({max(left - 1, 0), left, at, right, min(right + 1, end)})
        guesses = _guesses([x[i] for i in around], [y[i] for i in around], around.index(at))
        width = x[right] - x[left]
        near = (np.array([x[at], *guesses])[:, None] + width * _NEAR).ravel()
        probes.append(np.concatenate([x[left] + width * _EVEN, near.clip(x[left], x[right])]))
        if len(probes) == _DIPS_A_ROUND:
            break
    return probes


def _floor_end(x: list[float], y: list[float], at: int, way: int) -> int:
    """The last point this way that is level with the bottom, or all but in the same place.

    Rounding decides the order of such points, so they say nothing of where the curve rises.
    """
    level, end = y[at] + _LEVEL * abs(y[at]), at
    while 0 <= (beyond := end + way) < len(x) and math.isfinite(y[beyond]):
        if y[beyond] > level and abs(x[beyond] - x[end]) > _LEVEL * x[end]:
            break
        end = beyond
    return end


def _guesses(x: list[float], y: list[float], at: int) -> list[float]:
    """Two guesses of a dip's bottom: one for a smooth dip, and one for a V."""
    if not 0 < at < len(x) - 1:
        return []
    slopes = [(y[i + 1] - y[i]) / (x[i + 1] - x[i]) for i in range(len(x) - 1)]
    guesses = []
    down, up = slopes[at - 1], slopes[at]
    bend = (up - down) / (x[at + 1] - x[at - 1])
    if bend > 0:
        vertex = (x[at - 1] + x[at] - down / bend) / 2
        if at + 1 < len(slopes):  # one Newton step toward the bottom of the cubic
            next_bend = (slopes[at + 1] - up) / (x[at + 2] - x[at])
            twist = (next_bend - bend) / (x[at + 2] - x[at - 1])
            a, b, c = (vertex - x[i] for i in (at - 1, at, at + 1))
            shift = twist * (a * b + b * c + c * a) / (2 * bend)
            vertex -= shift if abs(shift) < (x[at + 1] - x[at - 1]) / 10 else 0
        guesses.append(vertex)
    for i in (at - 2, at - 1):
        if i >= 0 and i + 2 < len(slopes) and slopes[i] < 0 < slopes[i + 2]:
            gap = (slopes[i + 2] - slopes[i + 1]) / (slopes[i + 2] - slopes[i])
            guesses.append(x[i + 1] + gap * (x[i + 2] - x[i + 1]))
    return [guess for guess in guesses if math.isfinite(guess)]


def boundaries(
    holds: Callable[[Array], Mask], inside: Array, outside: Array, rounds: int = 8
) -> Array:
    """For each pair, the last point from `inside` toward `outside` at which `holds` is true.

    Each round narrows the answer 32 times.
    """
    pairs = np.arange(inside.size)
    for _ in range(rounds if inside.size else 0):
        path = np.linspace(inside, outside, 33)
        held = holds(path.ravel()).reshape(path.shape)
        held[0], held[-1] = True, False
        first_out = held.argmin(axis=0)
        inside, outside = path[first_out - 1, pairs], path[first_out, pairs]
    return inside
