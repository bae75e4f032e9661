"""The best period and buffer: for both sides together, and for each side alone."""

from ..formulas.optima import STEP, grid_periods, search_periods
from ..lease.results import SIDES, Policy, Solution
from ..lease.scenario import Scenario
from .models import model_of

__all__ = [
    "STEP",
    "Solution",
    "grid_periods",
    "search_periods",
    "solve",
    "solve_for_deal",
    "solve_joint",
]


def solve(scenario: Scenario, step: float | None = None) -> Solution:
    """The three global optima, by the scenario's model.

    With `step`, T is a multiple of it, as in the paper; the plant refuses that. A side that is
    indifferent between its own best and the joint policy takes the joint one. With nothing
    feasible, raises `ScenarioError`.

    >>> round(solve(Scenario()).joint.total_cost), solve(Scenario(), step=0.1).joint.period
    (303059, 0.3)
    """
    return Solution(*model_of(scenario).optima(len(SIDES), step))


def solve_for_deal(scenario: Scenario) -> tuple[Policy, Policy]:
    """The joint policy and the lessor's, without the search for the lessee's."""
    joint, lessor = model_of(scenario).optima(2, None)
    return joint, lessor


def solve_joint(scenario: Scenario, step: float | None = None) -> Policy:
    """`solve(scenario, step).joint`, for less work. On the plant, the same within its error."""
    return model_of(scenario).optima(1, step)[0]
