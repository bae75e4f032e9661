"""Checks that a period and a buffer are ones that the simulation can price."""

import numpy as np

from ..lease import periods
from ..lease.results import BUFFER, PERIOD, SLACK
from ..lease.scenario import PARAMETERS, Scenario
from ..lease.shifts import longest_period, round_the_clock
from ..support.errors import ScenarioError
from ..support.units import number_text
from .engine.line import MOST_EVENTS_A_LEASE, SimulatedLine, too_many_events


def check_period(scenario: Scenario, period: float) -> float:
    """Refuse a period that does not fit the lease. From its working time on, there is no PM."""
    period = PERIOD.check_number(period)
    if period < longest_period(scenario) and scenario.schedule == "running":
        scenario = round_the_clock(scenario)
    periods.check_period(scenario, period)
    return period


def check_buffer(scenario: Scenario, buffer: float) -> float:
    """Refuse a buffer that the store cannot hold."""
    buffer, store = BUFFER.check_number(buffer), scenario.max_buffer
    if store is not None and buffer > store * (1 + SLACK):
        raise ScenarioError(
            f"A buffer of {number_text(buffer, 6)} units does not fit: "
            f"{PARAMETERS['max_buffer'].name} is {number_text(store, 6)}. Lower the buffer, or "
            "enter a larger store."
        )
    return buffer


def check_events(line: SimulatedLine, period: float) -> None:
    """Refuse a period at which one lease is too much work to price."""
    if line.work(np.array([period]))[0] > MOST_EVENTS_A_LEASE:
        raise too_many_events(period)
