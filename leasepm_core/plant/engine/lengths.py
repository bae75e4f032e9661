"""The lengths of stops, as the tables that the kernel both draws from and takes its means from."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from ...lease.doubt import CUT_OFF, doubts, spread_of, z_at, z_nodes
from ...lease.durations import duration
from ...lease.scenario import Scenario
from ...lease.stops import Cases, RepairWeek, stop_cases, waiting_week
from ...support.arrays import Array
from .kernel.layout import OCTAVES, PIECE_BITS, PIECES, WIDE, Tables

LEVELS = 11
"""The values that a mean repair time in doubt can take. They are a Gaussian quadrature rule."""


def _tail() -> Array:
    """The chance of the tail beyond each point of half a table, from its far end to the median.

    The kernel draws no chance under the first point's, and the first halving gets those draws too.
    """
    octave, piece = np.divmod(np.arange(PIECES // 2 + 1), 1 << PIECE_BITS)
    tail = (1 + piece / (1 << PIECE_BITS)) * 2.0 ** (octave - OCTAVES - 1)
    return np.asarray(np.minimum(tail, 2 * (tail - tail[0])))


_TAIL = _tail()
_BEYOND = np.append(1 - _TAIL, _TAIL[-2::-1])


@dataclass(frozen=True)
class StopLength:
    """How long a stop of one kind lasts: its draws, and the exact means of those very draws.

    It is part of many keys of caches, so it keeps none of its large tables.
    """

    dist: str
    mean: float
    """The mean length of the work itself, without any wait. `cv` is its spread."""
    cv: float
    week: RepairWeek | None = None
    """The week in which the stop waits for a technician, if it does."""

    @property
    def quantiles(self) -> Array:
        """The table's quantiles. A draw is interpolated linearly between them."""
        if self.week is None:
            return self.mean * _unit_quantiles(self.dist, self.cv)
        return _waiting_quantiles(self.week, self.dist, self.mean, self.cv)

    @property
    def means_up_to(self) -> Array:
        """E[min(X, quantile)] at each quantile: the integral of the chance of lasting longer."""
        quantiles = self.quantiles
        pieces = np.diff(quantiles) * (_BEYOND[1:] + _BEYOND[:-1]) / 2
        return np.append(quantiles[0], pieces).cumsum()


@lru_cache(maxsize=64)
def mean_and_cv(length: StopLength, longest: float) -> tuple[float, float]:
    """The rough mean and relative spread of a stop that is cut off at `longest`."""
    times = np.minimum(length.quantiles, longest)
    chances, middles = -np.diff(_BEYOND), (times[1:] + times[:-1]) / 2
    mean = float(chances @ middles)
    return mean, math.sqrt(chances @ (middles / mean - 1) ** 2) if mean > 1e-100 else 0.0


@lru_cache(maxsize=256)  # of 37 kB each
def _unit_quantiles(dist: str, cv: float) -> Array:
    """The quantiles of a duration with mean 1. The table's own mean is within 0.01% of 1."""
    chances = _BEYOND.clip(_TAIL[1] / 2, 1 - _TAIL[1] / 2)
    return np.maximum.accumulate(duration(dist, 1.0, cv).exceeded(chances))


@lru_cache(maxsize=64)
def _waiting_quantiles(week: RepairWeek, dist: str, mean: float, cv: float) -> Array:
    return _quantiles_of(stop_cases(week, dist, mean, cv))


def _quantiles_of(cases: Cases) -> Array:
    """The table of quantiles for a set of breakdowns.

    Each is the mean of the cases that lie nearest to it, so that the table keeps their mean.
    """
    edges = np.concatenate([[0], (_TAIL[1:] + _TAIL[:-1]) / 2, [0.5]])

    def from_an_end(chance: Array, length: Array) -> Array:  # which keeps a far tail's digits
        passed, summed = (np.append(0, each.cumsum()) for each in (chance, chance * length))
        return np.asarray(np.diff(np.interp(edges, passed, summed)) / np.diff(edges))

    lower = from_an_end(cases.chance, cases.length)
    upper = from_an_end(cases.chance[::-1], cases.length[::-1])
    both = np.concatenate([lower[:-1], [(lower[-1] + upper[-1]) / 2], upper[-2::-1]])
    return np.maximum.accumulate(both)


def repair_length(scenario: Scenario, z: float = 0.0) -> StopLength:
    """The stop that a breakdown makes, before any loan, where the mean repair time has this z."""
    mean = scenario.repair_mean * math.exp(spread_of(scenario.repair_mean_doubt) * z)
    return StopLength(scenario.repair_dist, mean, scenario.repair_cv, waiting_week(scenario))


def repair_lengths(scenario: Scenario) -> tuple[StopLength, ...]:
    """A breakdown's stop at each of the `LEVELS` of an uncertain repair time, or just one."""
    levels = z_nodes(LEVELS)[0] if "repair_mean" in doubts(scenario) else [0.0]
    return tuple(repair_length(scenario, float(z)) for z in levels)


def pm_length(working: Scenario) -> StopLength:
    """The stop that a PM makes. It waits for nobody."""
    return StopLength(working.pm_dist, working.pm_mean, working.pm_cv, None)


@lru_cache(maxsize=16)
def tables_of(pm: StopLength, repairs: tuple[StopLength, ...]) -> Tables:
    """The kernel's tables for a scenario, with their rows in the order of `layout`."""
    gap, z = StopLength("exponential", 1.0, 1.0, None), _z_quantiles()
    return Tables(
        np.array([gap.quantiles, pm.quantiles, *z, *(each.quantiles for each in repairs)]),
        np.array([gap.means_up_to, pm.means_up_to, *0 * z, *(e.means_up_to for e in repairs)]),
        _BEYOND,
        z_nodes(len(repairs))[1].cumsum(),
    )


@lru_cache(maxsize=1)
def _z_quantiles() -> Array:
    """The quantiles of a world's z, and those of a wider normal with the same ends."""
    kept = 2 * special.ndtr(CUT_OFF / WIDE) - 1
    return np.array([z_at(1 - _BEYOND), WIDE * special.ndtri(0.5 + (0.5 - _BEYOND) * kept)])
