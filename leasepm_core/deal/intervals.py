"""Intervals that a planner can keep: round hours of running, or whole months, weeks or days."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from ..advice.evaluation import evaluate
from ..lease.doubt import doubts
from ..lease.evidence import is_beyond_advice, is_beyond_majors, longest_searched
from ..lease.results import Policy
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN

ROUNDING = 0.002
"""The share of the total that a rounder interval may cost. In doubt it is twice that."""
_REACH = 0.12  # of the period, past which a round one is not worth pricing
_HOUR, _DAY, _WEEK = (MONTHS_IN[unit] for unit in ("hours", "days", "weeks"))


def significant(value: float, digits: int, way: Callable[[float], int] = round) -> float:
    """The value to this many significant digits. One that is already so stays."""
    if abs(value) < 1e-200:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return float(f"{way(round(value / step, 6)) * step:.{digits}g}")


def _grains(scenario: Scenario, period: float) -> list[float]:
    """What an interval of about this length may be a multiple of, roundest first."""
    if scenario.schedule == "calendar" and period >= 2 * _DAY:
        return [grain for grain in (1.0, _WEEK, _DAY) if grain <= period * (1 + _REACH)]
    size = 10.0 ** math.floor(math.log10(period / _HOUR))
    hours = [size * share for share in (1, 0.5, 0.25, 0.1, 0.05, 0.01)]
    return [each * _HOUR for each in hours if each >= min(1, size / 10) and each != 2.5]


def _beside(period: float, grain: float) -> list[float]:
    counts = {way(round(period / grain, 6)) for way in (math.floor, math.ceil)}
    return [count * grain for count in sorted(counts) if count]


def _passed_limits(scenario: Scenario, period: float) -> set[object]:
    """The limits on a search that this period lies beyond."""
    return {passes for passes in (is_beyond_advice, is_beyond_majors) if passes(scenario, period)}


def is_keepable(scenario: Scenario, period: float) -> bool:
    """Whether a service book could state this interval as it is."""
    return any(len(_beside(period, grain)) == 1 and grain <= period * (1 + 1e-6)
               for grain in _grains(scenario, period))  # fmt: skip


def as_good(scenario: Scenario, total: float, best: Policy) -> bool:
    """Whether a total is within `ROUNDING` of the best policy's."""
    share = 2 * ROUNDING if doubts(scenario) else ROUNDING
    return total - best.total_cost <= share * abs(best.total_cost)


@lru_cache(maxsize=256)
def keepable(scenario: Scenario, policy: Policy) -> float:
    """The roundest interval near the policy's that costs within `ROUNDING` of it, or the cheapest.

    Each is priced, since a little less may add a visit to the lease. No service stays none.

    >>> round(keepable(Scenario(), evaluate(Scenario(), 0.27956)) * 730)
    200
    """
    if not policy.visits or policy.at_edge or policy.period >= longest_period(scenario):
        return policy.period
    buffer = policy.buffer if scenario.model == "plant" else None  # the formulas tie it to T
    grains, costs = _grains(scenario, policy.period), dict[float, float]()
    for grain in grains:
        odd = grain < policy.period / 100  # as 715 hours is, where 720 may cost a little more
        if odd and costs and min(costs.values()) <= (1 + 2 * ROUNDING) * policy.total_cost:
            break
        for period in _beside(policy.period, grain):
            if _passed_limits(scenario, period) - _passed_limits(scenario, policy.period):
                continue
            if grain == grains[-1] or abs(period / policy.period - 1) <= _REACH:
                with suppress(ScenarioError):  # the model does not allow it
                    costs[period] = evaluate(scenario, period, buffer).total_cost
        if costs and as_good(scenario, min(costs.values()), policy):
            break
    return min(costs, key=costs.__getitem__, default=policy.period)


def round_near(scenario: Scenario, period: float, within: float = 0.1) -> float:
    """The roundest interval within this share of a period, or the nearest, whatever it costs.

    It is never longer than a search may go.

    >>> round(round_near(Scenario(), 1333 / 730) * 730)
    1250
    """
    period = min(period, longest_searched(scenario))
    for grain in _grains(scenario, period):
        near = max(1, round(period / grain)) * grain
        if _passed_limits(scenario, near):
            near -= grain
        if abs(near / period - 1) <= within:
            break
    return min(near or period, longest_searched(scenario))
