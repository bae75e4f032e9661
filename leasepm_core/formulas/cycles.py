"""The cycles of a lease: how old the machine is in each, and how much each one counts.

A short period means up to 100,000 cycles. Those after the age has settled are alike and share
one row, weighted by a geometric sum; in the paper's model that is all of them. When many rows
would remain, a search sums them by Gauss quadrature. A reported cost sums every one.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..lease import wear
from ..lease.discounting import force_of_interest
from ..lease.periods import MOST_CYCLES
from ..lease.scenario import Scenario
from ..support.arrays import Array, Index, Mask

_PANELS = 10  # from each end of the lease, three rows each
MOST_ROWS = 6 * _PANELS
_NEARLY_SETTLED = 5e-3  # a search merges the cycles whose wear is this near the steady one


@dataclass(slots=True)
class Cycles:
    """A lease's cycles as arrays: a column for each period T, and a row for each kind of cycle."""

    period: Array
    weight: Array
    """How many cycles the row stands for, discounted."""
    age: Array
    """The machine's age at the cycle's end, v + T."""
    own_share: Array
    """The share of all failures up to that age that fall in this cycle, N / Λ(v + T)."""
    failures: Array
    """The failures expected in the cycle, N (eq. 1)."""
    drain: Array
    """D: the units that repairs take from the buffer (eq. 10)."""

    def take(self, columns: Index | Mask) -> "Cycles":
        """These cycles for only some of the periods."""
        rows = (self.weight, self.age, self.own_share, self.failures, self.drain)
        return Cycles(self.period[columns], *(values[:, columns] for values in rows))

    def total(self, each: Array) -> Array:
        """The sum over the lease of a quantity given for each cycle (eq. 20)."""
        summed: Array = np.add.reduce(self.weight * each, axis=-2)
        return summed


def cycle_count(scenario: Scenario, period: Array) -> Array:
    """n, the cycles in the lease (eq. 18). The last may be a part of one."""
    return scenario.lease_length / (period + scenario.pm_mean)


def last_cycle(scenario: Scenario, period: Array) -> Array:
    """The number of the last cycle, counting from 0. Rounding error does not start a cycle."""
    return np.ceil(cycle_count(scenario, period) * (1 - 1e-14)) - 1


def settling_cycles(scenario: Scenario, tolerance: float = 1e-8) -> int:
    """How many cycles pass before the age is steady, whatever the period."""
    removed = scenario.pm_effectiveness
    if removed == 1:
        return int(scenario.initial_age > 0)
    if removed < 1e-6:
        return MOST_CYCLES
    steady = (1 - removed) / removed * scenario.lease_length / MOST_CYCLES
    gap = max(1.0, scenario.initial_age / steady) * max(1.0, scenario.weibull_shape)
    return min(MOST_CYCLES, math.ceil(math.log(tolerance / gap) / math.log1p(-removed)))


def cycles_at(scenario: Scenario, period: Array, number: Array, weight: Array) -> Cycles:
    """The cycles with these numbers. An overflow shows as an infinite drain."""
    age = wear.starting_age(scenario, period, number) + period
    own_share = wear.recent_share(scenario, age, period)
    with np.errstate(over="ignore", invalid="ignore"):
        failures = wear.cumulative_intensity(scenario, age) * own_share
        drain = failures * (scenario.demand_rate * scenario.repair_mean)
    drain[failures > wear.MOST_FAILURES] = np.inf
    return Cycles(period, weight, age, own_share, failures, drain)


def lease_cycles(scenario: Scenario, period: Array, *, exact: bool = False) -> Cycles:
    """All the cycles of the lease, for each period."""
    count = cycle_count(scenario, period)
    last = last_cycle(scenario, period)
    distinct = np.minimum(last, settling_cycles(scenario, 1e-13))
    merged = not exact and 1e-6 <= scenario.pm_effectiveness < 1
    if merged:
        fading = -math.log1p(-scenario.pm_effectiveness)
        gap = np.maximum(scenario.initial_age / period, 1) * max(scenario.weibull_shape, 1)
        # A PM that hardly varies puts a kink in the cost, which a merger would blur.
        near = max(_NEARLY_SETTLED * min(10 * scenario.pm_duration.cv**2, 1), 1e-7)
        distinct = np.minimum(distinct, np.ceil(np.log(gap / near) / fading))
    rows = int(distinct.max(initial=0))
    decay = force_of_interest(scenario) * (period + scenario.pm_mean)
    alike, part = last - distinct, count - last

    def rest_with(fading: float) -> Array:
        """The weight of the last cycles, times something that fades at this rate a cycle."""
        both = decay + fading
        geometric = alike * special.exprel(-both * alike) / special.exprel(-both)
        ending = part * np.exp(-both * alike - decay * (distinct + part / 2))
        return np.asarray(geometric * np.exp(-decay * (distinct + 0.5)) + ending)

    rest = rest_with(0.0) if scenario.discount_rate else count - distinct
    if not rows:
        return cycles_at(scenario, period, distinct[None], rest[None])

    if exact or rows <= MOST_ROWS:
        number = np.arange(rows, dtype=float)[:, None]
        weight = (number < distinct).astype(float)
    else:
        number, weight = _quadrature(distinct)
    number = np.clip(number, 0, distinct)
    weight *= np.exp(-decay * (number + 0.5))
    if not merged:
        return cycles_at(scenario, period, np.vstack([number, distinct]), np.vstack([weight, rest]))
    # The rest stand at their mean age. The very last has no weight, but the buffer must cover it.
    unsettled = np.clip(rest_with(fading) / np.maximum(rest, 1e-300), 1e-300, 1)
    mean = np.minimum(distinct - np.log(unsettled) / fading, last)
    numbers, weights = np.vstack([number, mean, last]), np.vstack([weight, rest, 0 * rest])
    return cycles_at(scenario, period, numbers, weights)


def _quadrature(count: Array) -> tuple[Array, Array]:
    """Nodes and weights for a sum over 0 … count − 1.

    Each panel has the three-point Gauss rule for sums, which is exact to degree five and for
    up to three terms. Panels shrink toward both ends, where the oldest cycles lie.
    """
    step = np.arange(_PANELS + 1)[:, None]
    half = np.ceil(count / 2)
    rising = np.minimum(half, np.maximum(3 * step, np.round(half ** (step / _PANELS)) * (step > 0)))
    edges = np.vstack([rising, np.maximum(count - rising[-2::-1], half)])
    size = np.diff(edges, axis=0)
    middle = edges[:-1] + (size - 1) / 2
    reach = np.sqrt(np.maximum(3 * size**2 - 7, 0) / 20)
    outer = size * (size**2 - 1) * 5 / (6 * (3 * size**2 - 7))
    return (
        np.vstack([middle - reach, middle, middle + reach]),
        np.vstack([outer, size - 2 * outer, outer]),
    )
