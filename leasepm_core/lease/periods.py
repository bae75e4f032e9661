"""The periods that fit a lease, by either model."""

from ..support.errors import ScenarioError
from ..support.units import time_text
from .results import SLACK
from .scenario import Scenario

MOST_CYCLES = 100_000


def period_limits(scenario: Scenario) -> tuple[float, float]:
    """The shortest and the longest period that the model considers."""
    return scenario.lease_length / MOST_CYCLES, scenario.lease_length


def check_period(scenario: Scenario, period: float) -> None:
    """Refuse a period outside L/100,000 ≤ T ≤ L."""
    low, high = period_limits(scenario)
    if not low * (1 - SLACK) <= period <= high * (1 + SLACK):
        raise ScenarioError(
            f"The interval must be from {time_text(low)} to the lease length, {time_text(high)}; "
            f"not {time_text(period)}."
        )
