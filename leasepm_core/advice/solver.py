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
    """Find the best service interval and buffer: for both sides together, and for each alone.

    Parameters
    ----------
    scenario : Scenario
        The lease, priced by its own `model`. No interval is advised that goes far past its
        `period_seen`, or past the interval of a major service.
    step : float, optional
        Try only multiples of this interval, as the paper does. The simulation refuses it. [months]

    Returns
    -------
    Solution
        `joint`, `lessor` and `lessee`: the `Policy` that costs least in total, to the lessor, and
        to the lessee. A side that is indifferent takes the joint policy.

    Raises
    ------
    ScenarioError
        If no policy is feasible, the paper's formulas lack one of the lease's terms, or the lease
        is past the limits on work.

    Examples
    --------
    >>> round(solve(Scenario()).joint.total_cost), solve(Scenario(), step=0.1).joint.period
    (303059, 0.3)
    """
    return Solution(*model_of(scenario).optima(len(SIDES), step))


def solve_for_deal(scenario: Scenario) -> tuple[Policy, Policy]:
    """The joint policy and the lessor's, without the search for the lessee's."""
    joint, lessor = model_of(scenario).optima(2, None)
    return joint, lessor


def solve_joint(scenario: Scenario, step: float | None = None) -> Policy:
    """The joint policy alone, for less work than `solve`.

    By the simulation, it equals `solve(scenario).joint` only within its sampling error.
    """
    return model_of(scenario).optima(1, step)[0]
