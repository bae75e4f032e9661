"""Pricing policies: one at a time with `evaluate`, or along a range of periods."""

import math
from dataclasses import dataclass, fields

import numpy as np

from .arrays import Array
from .buffer import best_buffer
from .costs import Terms, lease_terms
from .cycles import MOST_ROWS, lease_cycles, settling_cycles
from .errors import ScenarioError
from .feasibility import ROUNDING, buffer_limits, period_limits
from .parameters import Parameter
from .scenario import PARAMETERS, Scenario
from .units import number_text, time_text

PERIOD = Parameter("Period", "Running time between PMs.", key="period", unit="{time}",
                   limits=(1e-15, 1e15))  # fmt: skip
BUFFER = Parameter("Buffer", "The stock level.", key="buffer", unit="units", limits=(0, 1e30))
SIDES = ("joint", "lessor", "lessee")
TOTAL, LESSOR, LESSEE, STOCK = range(4)
"""The rows of `price_periods`. The first three are what each of `SIDES` minimises."""
_EXACT_CYCLES = 5000  # with more, the buffer is chosen by quadrature, then priced exactly
_SLACK = 1e-6  # a policy copied from printed output may miss its limit by this much


@dataclass(frozen=True)
class Policy:
    """A period T in months and a buffer S in units, with their costs over the lease."""

    period: float
    buffer: float
    lessor_cost: float
    lessee_cost: float
    total_cost: float

    @staticmethod
    def from_column(period: float, column: Array) -> "Policy":
        """The policy in one column of `price_periods`."""
        return Policy(float(period), *column[[STOCK, LESSOR, LESSEE, TOTAL]].tolist())


def price_periods(scenario: Scenario, periods: Array) -> Array:
    """The costs and the lessee's best buffer, a column a period. Infinite where not feasible."""
    table = np.full((4, periods.size), np.inf)
    batch = 8192 // (1 + min(settling_cycles(scenario), MOST_ROWS))
    for start in range(0, periods.size, batch):
        cycles = lease_cycles(scenario, periods[start : start + batch])
        allowed = cycles.drain.max(axis=0) <= scenario.build_rate * (1 + ROUNDING) * cycles.period
        if not allowed.all():
            cycles = cycles.take(allowed)
        buffer = best_buffer(scenario, cycles)
        terms = lease_terms(scenario, cycles, buffer)
        part = table[:, start : start + batch]
        part[:, allowed] = terms.total, terms.lessor, terms.lessee, buffer
    return table


def evaluate(scenario: Scenario, period: float, buffer: float | None = None) -> Policy:
    """The costs of maintaining every `period` months and holding `buffer` units (eqs. 20-22).

    With no buffer, the lessee picks its best. A policy outside eq. 26 raises `ScenarioError`.

    >>> round(evaluate(Scenario(), period=0.3).total_cost)
    304552
    """
    period = PERIOD.check_number(period)
    floor, ceiling = checked_buffer_limits(scenario, period)
    if buffer is None:
        exact = scenario.lease_length / (period + scenario.pm_mean) < _EXACT_CYCLES
        cycles = lease_cycles(scenario, np.array([period]), exact=exact)
        buffer = float(best_buffer(scenario, cycles)[0])
    buffer = BUFFER.check_number(buffer)
    if not floor * (1 - _SLACK) <= buffer <= ceiling * (1 + _SLACK):
        raise ScenarioError(
            f"At a period of {time_text(period)} the buffer must be from {number_text(floor, 6)} "
            f"units (what repairs take) to {number_text(ceiling, 6)} (what can be built in one "
            f"period), not {number_text(buffer, 6)}."
        )
    terms = breakdown(scenario, period, buffer)
    return Policy(period, buffer, terms.lessor, terms.lessee, terms.total)


def breakdown(scenario: Scenario, period: float, buffer: float) -> Terms[float]:
    """A feasible policy's costs by term, summed over every cycle."""
    cycles = lease_cycles(scenario, np.array([period]), exact=True)
    terms = lease_terms(scenario, cycles, np.array([buffer]))
    return Terms(*(float(getattr(terms, field.name)[0]) for field in fields(terms)))


def check_period(scenario: Scenario, period: float) -> None:
    """Refuse a period outside L/100,000 ≤ T ≤ L."""
    low, high = period_limits(scenario)
    if not low * (1 - _SLACK) <= period <= high * (1 + _SLACK):
        raise ScenarioError(
            f"The period must be from {time_text(low)} to the lease length, {time_text(high)}; "
            f"not {time_text(period)}."
        )


def checked_buffer_limits(scenario: Scenario, period: float) -> tuple[float, float]:
    """The smallest and the largest buffer at this period, or the reason why there is none."""
    check_period(scenario, period)
    floor, ceiling = (float(limit[0]) for limit in buffer_limits(scenario, np.array([period])))
    if floor > ceiling * (1 + _SLACK):
        taken = f"{number_text(floor)} units" if math.isfinite(floor) else "too much to count"
        raise ScenarioError(
            f"No buffer works at a period of {time_text(period)}: repairs take {taken} in a "
            f"cycle, and only {number_text(ceiling)} units can be built. Try a "
            f"{'longer' if scenario.weibull_shape < 1 else 'shorter'} period, or raise "
            f"{PARAMETERS['build_rate'].name}."
        )
    return min(floor, ceiling), ceiling
