"""The best period and buffer: for both sides together, and for each side alone."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from .arrays import Array
from .cycles import MOST_CYCLES, cycle_count, settling_cycles
from .errors import ScenarioError
from .feasibility import (
    LISTED_KINKS,
    is_feasible,
    nearest_kink,
    period_limits,
    starting_periods,
    why_infeasible,
)
from .parameters import Parameter
from .policy import SIDES, TOTAL, Policy, evaluate, price_periods
from .scenario import Scenario
from .search import explore
from .units import time_text

STEP = Parameter("Grid step", "The paper's ΔT.", key="step", unit="{time}", limits=(1e-15, 1e15))
_TIE = 1e-13


@dataclass(frozen=True)
class Solution:
    """The policies that cost least in total, to the lessor, and to the lessee."""

    joint: Policy
    lessor: Policy
    lessee: Policy

    def by_side(self) -> dict[str, Policy]:
        """The three policies by name."""
        return {side: getattr(self, side) for side in SIDES}


def solve(scenario: Scenario, step: float | None = None) -> Solution:
    """The three global optima (eqs. 25, 26). With `step`, T is a multiple of it, as in the paper.

    A side that is indifferent between its own best and the joint policy takes the joint one.
    With nothing feasible, raises `ScenarioError`.

    >>> round(solve(Scenario()).joint.total_cost), solve(Scenario(), step=0.1).joint.period
    (303059, 0.3)
    """
    return Solution(*_optima(scenario, step, len(SIDES)))


def solve_joint(scenario: Scenario, step: float | None = None) -> Policy:
    """`solve(scenario, step).joint`, for less work."""
    return _optima(scenario, step, 1)[0]


def grid_periods(scenario: Scenario, step: float) -> Array:
    """ΔT, 2ΔT, … up to the lease length."""
    step = STEP.check_number(step)
    low, high = period_limits(scenario)
    if not low * (1 - 1e-9) <= step <= high * (1 + 1e-9):
        raise ScenarioError(
            f"{STEP.name} must be from {time_text(low)} ({MOST_CYCLES:,} steps) to the lease "
            f"length, {time_text(high)}; not {time_text(step)}."
        )
    periods = step * np.arange(1, int(high / step * (1 + 1e-9)) + 1)
    digits = 14 - int(np.log10(high))
    return np.asarray(periods.round(digits).clip(max=high))  # 3 × 0.1 reads 0.3


def search_periods(scenario: Scenario, curves: int = len(SIDES)) -> tuple[Array, Array]:
    """Periods over the whole feasible range, the optima among them, and their `price_periods`."""
    price = partial(price_periods, scenario)
    periods = starting_periods(scenario)
    if settling_cycles(scenario) > LISTED_KINKS:
        # The age is still moving when the lease ends, so the cost is a saw whose teeth are finer
        # than the grid. Their low points are the kinks: find the best of those first.
        snap = partial(nearest_kink, scenario)
        teeth, table = explore(price, np.unique(snap(periods)), curves, snap)
        best = teeth[table[:curves].argmin(axis=1)]
        periods = starting_periods(scenario, cycle_count(scenario, best))
    periods, table = explore(price, periods, curves)
    if not np.isfinite(table[TOTAL]).any():
        raise ScenarioError(why_infeasible(scenario))
    return periods, table


def _search_grid(scenario: Scenario, step: float) -> tuple[Array, Array]:
    periods = grid_periods(scenario, step)
    periods = periods[is_feasible(scenario, periods)]
    if not periods.size:
        exact = solve_joint(scenario)
        raise ScenarioError(
            f"No multiple of {time_text(step)} is a feasible period. Lower {STEP.name}, or use "
            f"the exact optimum, which is at {time_text(exact.period)}."
        )
    return periods, price_periods(scenario, periods)


def _optima(scenario: Scenario, step: float | None, curves: int) -> list[Policy]:
    found = search_periods(scenario, curves) if step is None else _search_grid(scenario, step)
    periods, table = found
    preferred = int(np.flatnonzero(np.isfinite(table[TOTAL]))[-1])  # on a tie, the fewest PMs
    policies = []
    for row, costs in enumerate(table[:curves]):
        best = int(costs.argmin())
        if costs[preferred] <= costs[best] + _TIE * abs(costs[best]):
            best = preferred
        if row == TOTAL:
            preferred = best
        if scenario.pm_effectiveness == 1:
            policies.append(Policy.from_column(periods[best], table[:, best]))
        else:  # the search may have summed the cycles by quadrature
            policies.append(evaluate(scenario, periods[best]))
    return policies
