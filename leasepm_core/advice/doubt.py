"""How far a cost or a saving may be from its mean, given the doubt about the inputs.

In each world a cost is still a mean over leases: the luck of one lease is no part of it.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from ..lease.costs import COST_TERMS, CostTerms, map_terms
from ..lease.doubt import doubts, spread_of
from ..lease.results import TOTAL
from ..lease.scenario import Scenario
from ..support.arrays import Array
from .models import model_of

Stand: TypeAlias = tuple[Scenario, float, float]
"""A contract, with a period and a buffer."""
RANGE = (0.1, 0.9)
"""A range holds four worlds in five."""
_ANCHORS = 10  # periods at which a band's width is worked out


def costs_by_world(scenario: Scenario, period: float, buffer: float) -> CostTerms[Array]:
    """A policy's costs in equally likely worlds, or in one world if all inputs are exact.

    A world is one value for each uncertain input. Every scenario is priced in the same worlds.
    The costs' means are those of `evaluate`.
    """
    return _around(model_of(scenario).breakdown(period, buffer), scenario, period, buffer)


def _around(
    means: CostTerms[float], scenario: Scenario, period: float, buffer: float
) -> CostTerms[Array]:
    if not doubts(scenario):
        return map_terms(lambda mean: np.array([mean]), means)
    terms = map_terms(_with_mean, _rough_costs(scenario, period, buffer), means)
    handed = {
        name: np.sum([getattr(terms, other) for other in term.hands_over], axis=0)
        for name, term in COST_TERMS.items()
        if term.hands_over and scenario.penalties_to_lessee
    }
    return replace(terms, **handed)


@lru_cache(maxsize=64)  # of 100 kB each
def _rough_costs(scenario: Scenario, period: float, buffer: float) -> CostTerms[Array]:
    """One policy's costs by world. Every step that is measured from it shares them."""
    return model_of(scenario).costs_by_world(np.array([period]), np.array([buffer]))


def _with_mean(costs: Array, mean: float) -> Array:
    """Shift the worlds' costs to a known mean, each in proportion to its size."""
    costs = costs.ravel()
    size = np.abs(costs) + 1e-200
    return np.asarray(costs + (mean - costs.mean()) * (size / size.mean()))


@dataclass(frozen=True)
class Savings:
    """What a move saves in each world, before any payment."""

    lessor: Array
    lessee: Array
    gain: Array
    credits: Array
    """The guarantee's credits after the move."""

    @property
    def gain_range(self) -> tuple[float, float]:
        """The range in which the gain lies four times in five."""
        low, high = np.quantile(self.gain, RANGE).tolist()
        return low, high


def savings_by_world(before: Stand, after: Stand) -> Savings:
    """What a move saves each side in each world, when it is agreed before that is known.

    The means are those of `Model.compare`.
    """
    first, second = model_of(before[0]), model_of(after[0])
    means = first.compare(first.evaluate(*before[1:]), second, second.evaluate(*after[1:]))
    old, new = _around(means.before_terms, *before), _around(means.after_terms, *after)
    saved = map_terms(np.subtract, old, new)
    return Savings(saved.lessor, saved.lessee, saved.total, new.uptime + 0 * saved.total)


def band(
    scenario: Scenario,
    periods: Array,
    buffers: Array,
    totals: Array | None = None,
    own: tuple[str, Array] | None = None,
) -> tuple[Array, Array]:
    """The range of the total at each of these rising periods, around its mean in `totals`.

    With `own`, a side and its mean costs, it is the range of those.
    """
    model = model_of(scenario)
    totals = model.price_periods(periods)[TOTAL] if totals is None else totals
    side, means = own or ("total", totals)
    priced = np.flatnonzero(np.isfinite(totals) & np.isfinite(buffers))
    if not doubts(scenario) or not priced.size:
        return means, means
    logs = np.log(periods)
    even = np.linspace(logs[priced[0]], logs[priced[-1]], _ANCHORS)
    at = priced[np.unique(logs[priced].searchsorted(even).clip(max=priced.size - 1))]
    terms = model.costs_by_world(periods[at], buffers[at])
    costs, size = (getattr(terms, each).reshape(at.size, -1) for each in (side, "total"))
    shares = np.quantile(costs, RANGE, axis=1) - costs.mean(axis=1)
    shares /= np.maximum(size.mean(axis=1), 1e-200)
    scale = np.nan_to_num(totals, posinf=0)
    low, high = (means + np.interp(logs, logs[at], each) * scale for each in shares)
    return low, high


@dataclass(frozen=True)
class Worth:
    """What it would save the two sides, on average, to know one input before choosing."""

    key: str
    """The input's. That of the wear scale stands for the rate of breakdowns."""
    amount: float
    breakdowns: int | None
    """About how many logged breakdowns would halve this doubt, if a log can."""


def worth_of_knowing(scenario: Scenario) -> list[Worth]:
    """What it would save to know each uncertain input, the largest saving first.

    The period and the buffer are chosen again once the input is known.
    """
    factors, worths = doubts(scenario), []
    for key, amount in model_of(scenario).worth_of_knowing().items():
        # n breakdowns give the logarithm of either to within 1/√n. Halving takes four times the
        # information, and so three times as much again. It brings about 3/4 of the amount.
        count = float(f"{3 / spread_of(factors[key]) ** 2:.1g}")
        wear = key in ("weibull_shape", "weibull_scale")
        worths.append(Worth(key, amount, max(round(count), 1) if wear else None))
    return sorted(worths, key=lambda worth: -worth.amount)
