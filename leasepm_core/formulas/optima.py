"""The formulas' three global optima (eqs. 25, 26), exactly or on the paper's grid."""

from functools import partial

import numpy as np

from ..lease.consistency import NeedsPlant
from ..lease.parameters import Parameter
from ..lease.periods import MOST_CYCLES, period_limits
from ..lease.results import SIDES, TOTAL, Policy
from ..lease.scenario import Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.units import time_text
from .cycles import cycle_count, settling_cycles
from .feasibility import LISTED_KINKS, is_feasible, nearest_kink, starting_periods, why_infeasible
from .pricing import price_exactly, price_periods, with_visits
from .search import explore

STEP = Parameter("Grid step", "The paper's ΔT.", key="step", unit="{time}", limits=(1e-15, 1e15))
_TIE = 1e-13


def grid_periods(scenario: Scenario, step: float) -> Array:
    """The paper's grid of periods: ΔT, 2ΔT, … up to the lease length."""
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
        raise NeedsPlant(why_infeasible(scenario))
    return periods, table


def _search_grid(scenario: Scenario, step: float) -> tuple[Array, Array]:
    periods = grid_periods(scenario, step)
    periods = periods[is_feasible(scenario, periods)]
    if not periods.size:
        exact = optima(scenario, None, 1)[0]
        raise ScenarioError(
            f"No multiple of {time_text(step)} is a workable interval. Lower {STEP.name}, or use "
            f"the exact optimum, which is at {time_text(exact.period)}."
        )
    return periods, price_periods(scenario, periods)


def optima(scenario: Scenario, step: float | None, curves: int) -> list[Policy]:
    """The best policy for each of the first `curves` entries of `SIDES`."""
    if step is None:
        periods, table = search_periods(scenario, curves)
    else:
        periods, table = _search_grid(scenario, step)
    preferred = int(np.flatnonzero(np.isfinite(table[TOTAL]))[-1])  # on a tie, the fewest PMs
    chosen = []
    for row, costs in enumerate(table[:curves]):
        best = int(costs.argmin())
        if costs[preferred] <= costs[best] + _TIE * abs(costs[best]):
            best = preferred
        if row == TOTAL:
            preferred = best
        chosen.append(best)
    periods, table = periods[chosen], table[:, chosen]
    if scenario.pm_effectiveness < 1:  # the search merged cycles, and an answer sums every one
        table = price_exactly(scenario, periods)
    return [
        with_visits(scenario, Policy.from_column(*each))
        for each in zip(periods, table.T, strict=True)
    ]
