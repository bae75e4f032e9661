"""Pricing policies by the scenario's model: one with `evaluate`, or along a range of periods."""

from ..formulas import pricing
from ..lease.costs import CostTerms
from ..lease.results import BUFFER, LESSEE, LESSOR, PERIOD, SIDES, STOCK, TOTAL, Policy
from ..lease.scenario import Scenario
from ..lease.shifts import round_the_clock
from ..support.arrays import Array
from .models import model_of

__all__ = [
    "BUFFER",
    "LESSEE",
    "LESSOR",
    "PERIOD",
    "SIDES",
    "STOCK",
    "TOTAL",
    "Policy",
    "breakdown",
    "check_period",
    "checked_buffer_limits",
    "evaluate",
    "price_periods",
]


def evaluate(scenario: Scenario, period: float, buffer: float | None = None) -> Policy:
    """Price one service interval and buffer over the whole lease, without the rent.

    Parameters
    ----------
    scenario : Scenario
        The lease, priced by its own `model`.
    period : float
        The interval between services: running time, or calendar time if the scenario's `schedule`
        is "calendar". [months]
    buffer : float, optional
        The stock that is built up against stops. By default, the lessee's best. [units]

    Returns
    -------
    Policy
        The interval and the buffer, with each side's cost.

    Raises
    ------
    ScenarioError
        If the interval does not fit the lease, the model does not allow the buffer, or the paper's
        formulas lack one of the lease's terms.

    Examples
    --------
    >>> round(evaluate(Scenario(), period=0.3).total_cost)
    304552
    """
    return model_of(scenario).evaluate(PERIOD.check_number(period), buffer)


def breakdown(scenario: Scenario, period: float, buffer: float) -> CostTerms[float]:
    """An allowed policy's costs by term."""
    return model_of(scenario).breakdown(period, buffer)


def price_periods(scenario: Scenario, periods: Array) -> Array:
    """The costs and the lessee's best buffer, a column a period. Infinite where not allowed."""
    return model_of(scenario).price_periods(periods)


def check_period(scenario: Scenario, period: float) -> None:
    """Refuse a period outside L/100,000 ≤ T ≤ L."""
    model_of(scenario).check_period(period)


def checked_buffer_limits(scenario: Scenario, period: float) -> tuple[float, float]:
    """The formulas' smallest and largest buffer at this period, or why there is none."""
    return pricing.checked_buffer_limits(round_the_clock(scenario), period)
