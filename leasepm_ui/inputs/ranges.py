"""A slider's range: round steps over what matters for this lease, and the way back."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from leasepm_core import Scenario
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import HOURS_A_WEEK
from leasepm_core.lease.stops import working_days
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.units import MONTHS_IN

from ..display.look import tidy

_MOST_STEPS = 120
_HOUR = MONTHS_IN["hours"]


def _an_hours_repair(lease: Scenario) -> float:
    return lease.repair_cost / max(lease.repair_mean, _HOUR)


_SIZE_THAT_MATTERS: dict[str, Callable[[Scenario], float]] = {
    "late_repair_penalty": _an_hours_repair,
    "repair_time_limit": lambda lease: 4 * lease.repair_mean,
    "failure_penalty": lambda lease: lease.repair_cost / 2,
    "pm_fee": lambda lease: max(lease.pm_fixed_cost, lease.repair_cost / 3),
    "loan_cost": lambda lease: lease.repair_cost,
    "loan_after": lambda lease: max(48 * _HOUR, 2 * lease.repair_mean),
    "response_time": lambda lease: 24 * _HOUR,
    "cover_cost": lambda lease: lease.rent / 3,
    "age_cost": lambda lease: lease.pm_fixed_cost,
    "max_buffer": lambda lease: 4 * lease.demand_rate * max(lease.repair_mean, lease.pm_mean),
    "initial_age": lambda lease: 2 * lease.weibull_scale,
    "interval_gone": lambda lease: 2 * lease.weibull_scale,
    "period_seen": lambda lease: 2 * lease.weibull_scale,
    "major_cost": lambda lease: 5 * lease.pm_fixed_cost,
    "overhaul_cost": lambda lease: 20 * lease.pm_fixed_cost,
    "upfront": lambda lease: 6 * lease.rent,
    "other_costs": lambda lease: lease.rent,
    "buyout": lambda lease: 24 * lease.rent,
    "end_value": lambda lease: 24 * lease.rent,
    "machine_price": lambda lease: lease.rent * lease.lease_length * 1.5,
}
"""For an input whose own value says little, how far it has to go to change this lease."""


@dataclass(frozen=True)
class Range:
    """The stops of a slider, in the unit shown: every multiple of `step` from `low` to `high`."""

    low: float
    high: float
    step: float
    off: float | None = None
    """The place, just past one end, that stands for no such term."""


def _round_up(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return tidy(power * next(size for size in (1, 2, 5, 10) if size * power >= value * (1 - 1e-9)))


def allowed(parameter: Parameter, lease: StatedLease) -> tuple[float, float]:
    """The parameter's limits, narrowed to the values that go with the rest of this lease."""
    scenario, (low, high) = lease.derived.scenario, parameter.limits
    margin = 1 + 1e-6
    has_capacity = "capacity" in lease.values
    narrower = {
        "working_days": (math.ceil(scenario.hours_per_week / 24), high),
        "hours_per_week": (low, 24 * (scenario.working_days or 7)),
        "exit_misses": (low, scenario.exit_windows),
        "exit_windows": (max(scenario.exit_misses, 1), high),
        "lease_term": (max(scenario.lease_gone * margin, low), high),
        "lease_gone": (low, (scenario.lease_length + scenario.lease_gone) / margin),
        "capacity": (scenario.demand_rate * margin, high),
        "max_buffer": (1e-9, high),
    }
    if has_capacity:
        narrower["demand_rate"] = low, (scenario.demand_rate + scenario.build_rate) / margin
    if scenario.uptime_tiers:
        narrower["uptime_target"] = scenario.uptime_tiers[0][0] * margin, high
    return narrower.get(parameter.key, (low, high))


def resting_value(parameter: Parameter, value: float | None, lease: StatedLease) -> float | None:
    """The value in effect. None for a term that the lease does not have."""
    if parameter.key == "working_days":
        return float(working_days(lease.derived.scenario))
    return (value or None) if parameter.key == "uptime_target" else value


def slider_range(
    parameter: Parameter, scale: float, value: float | None, lease: StatedLease | None = None
) -> Range:
    """The range for a stored value, in the unit that `scale` gives it."""
    least, most = allowed(parameter, lease) if lease else parameter.limits
    top = min(_top(parameter, abs(value or 0.0), lease), most) * scale
    bottom = max(-top if parameter.slider[0] < 0 else 0.0, least * scale)
    if parameter.key == "uptime_target":
        bottom = max(bottom, min(90.0, (value or 1.0) * scale - 2))
    step = _round_up(max((top - max(bottom, 0)) / _MOST_STEPS, parameter.whole, 1e-200))
    if parameter.key == "hours_per_week" and top <= HOURS_A_WEEK:
        step = 1.0
    low = tidy(math.ceil(tidy(bottom / step)) * step)
    high = tidy(min(math.ceil(tidy(top / step)), math.floor(tidy(most * scale / step))) * step)
    if value is not None:
        low, high = min(low, tidy(value * scale)), max(high, tidy(value * scale))
    if parameter.key == "uptime_target":
        return Range(low, high, step, tidy(low - step))
    can_be_absent = parameter.optional and parameter.key != "working_days"
    return Range(low, high, step, tidy(high + step) if can_be_absent else None)


def _top(parameter: Parameter, size: float, lease: StatedLease | None) -> float:
    """How far the slider reaches, as a stored value."""
    usual = parameter.slider[1]
    if usual >= parameter.limits[1]:
        return usual
    if lease and parameter.key in _SIZE_THAT_MATTERS:
        that_matters = _SIZE_THAT_MATTERS[parameter.key](lease.derived.scenario)
        return max(that_matters or usual, 2 * size)
    if not size or usual / 12 <= size <= usual * 0.8:
        return usual
    return max(usual, 2 * size) if parameter.whole else 2.5 * size
