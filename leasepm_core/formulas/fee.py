"""The fee for each PM under which the lessor picks a given period, by the formulas."""

import math

import numpy as np

from ..lease.periods import period_limits
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from .cycle_costs import lease_terms
from .cycles import lease_cycles
from .feasibility import buffer_ceiling, is_feasible, starting_periods
from .optima import optima

_SAME_PERIOD = 1e-4


def lessor_follows(scenario: Scenario, target: float, within: float = 2 * _SAME_PERIOD) -> bool:
    """Whether the lessor's own best period is the target."""
    return math.isclose(optima(scenario, None, 2)[1].period, target, rel_tol=within)


def _lessor_line(scenario: Scenario, periods: Array, *, exact: bool) -> Array:
    """The lessor's cost with no fee, and the PMs on which it would pay one, at each period."""
    cycles = lease_cycles(scenario, periods, exact=exact)
    terms = lease_terms(scenario.replace(pm_fee=0), cycles, buffer_ceiling(scenario, periods))
    return np.array([terms.lessor, cycles.weight.sum(axis=0)])


def coordinating_fee(scenario: Scenario, target: float) -> float | None:
    """The fee per PM under which the lessor picks the target's period, or None.

    The lessor's cost is linear in the fee, so each rival period bounds the fee on one side.

    Shorter periods set a lower bound and longer ones an upper. At a smooth optimum the two meet;
    at a limit or a kink they leave a range, and the end nearest today's fee is taken.
    """
    low, high = period_limits(scenario)
    near = target * np.array([1, 1 - _SAME_PERIOD, 1 + _SAME_PERIOD])
    near = near[(low <= near) & (near <= high) & is_feasible(scenario, near)]
    far = starting_periods(scenario)
    far = far[(np.abs(far / target - 1) > 0.02) & is_feasible(scenario, far)]
    line = np.hstack(
        [_lessor_line(scenario, near, exact=True), _lessor_line(scenario, far, exact=False)]
    )
    dearer, more_visits = line[:, 1:] - line[:, :1]
    shorter, longer = more_visits > 0, more_visits < 0
    with np.errstate(over="ignore"):
        least = float((-dearer[shorter] / more_visits[shorter]).max(initial=-np.inf))
        most = float((-dearer[longer] / more_visits[longer]).min(initial=np.inf))
    if most - least <= 1e-8 * min(abs(least), abs(most)):
        return None  # no fee fits, or one leaves the lessor indifferent between all periods
    end = least if scenario.pm_fee <= least or math.isinf(most) else most
    margin = min((most - least) / 2, 1e-3 * (abs(end) or line[0, 0] / line[1, 0]))
    fee = float(min(max(scenario.pm_fee, least + margin), most - margin))
    try:
        charged = scenario.replace(pm_fee=PARAMETERS["pm_fee"].check_number(fee))
    except ScenarioError:  # a fee beyond the limits of the input
        return None
    return fee if lessor_follows(charged, target) else None
