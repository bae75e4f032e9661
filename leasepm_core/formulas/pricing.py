"""Pricing by the formulas. Scenarios here are in working time (`shifts.round_the_clock`)."""

import math
from dataclasses import replace

import numpy as np

from ..lease.costs import CostTerms, map_terms
from ..lease.periods import check_period, period_limits
from ..lease.results import BUFFER, SLACK, STOCK, Policy
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.units import number_text, time_text
from .buffer import best_buffer
from .cycle_costs import lease_terms
from .cycles import MOST_ROWS, cycle_count, lease_cycles, settling_cycles
from .feasibility import ROUNDING, buffer_ceiling, buffer_limits, is_feasible

_EXACT_CYCLES = 5000  # with more, the buffer is chosen by quadrature, then priced exactly


def price_periods(scenario: Scenario, periods: Array) -> Array:
    """The costs and the lessee's best buffer, a column a period. Infinite where not feasible."""
    table = np.full((4, periods.size), np.inf)
    rows = min(settling_cycles(scenario), MOST_ROWS)
    sift = rows > 1 and periods.size > 150  # a few are a search's probes, and nearly all feasible
    places = np.flatnonzero(is_feasible(scenario, periods)) if sift else np.arange(periods.size)
    batch = 8192 // (1 + rows)
    for start in range(0, places.size, batch):
        at = places[start : start + batch]
        cycles = lease_cycles(scenario, periods[at])
        ceiling = buffer_ceiling(scenario, cycles.period)
        allowed = cycles.drain.max(axis=0) <= ceiling * (1 + ROUNDING)
        if not allowed.all():
            cycles = cycles.take(allowed)
        buffer = best_buffer(scenario, cycles)
        terms = lease_terms(scenario, cycles, buffer)
        table[:, at[allowed]] = terms.total, terms.lessor, terms.lessee, buffer
    return table


def price_exactly(scenario: Scenario, periods: Array) -> Array:
    """`price_periods` for a few feasible periods, with every cycle summed."""
    cycles = lease_cycles(scenario, periods, exact=True)
    few = len(cycles.weight) < _EXACT_CYCLES
    buffer = best_buffer(scenario, cycles if few else lease_cycles(scenario, periods))
    terms = lease_terms(scenario, cycles, buffer)
    return np.array([terms.total, terms.lessor, terms.lessee, buffer])


def evaluate(scenario: Scenario, period: float, buffer: float | None = None) -> Policy:
    """One policy's costs by eqs. 20-22. A policy outside eq. 26 raises `ScenarioError`."""
    floor, ceiling = checked_buffer_limits(scenario, period)
    if buffer is None:
        buffer = float(price_exactly(scenario, np.array([period]))[STOCK, 0])
    buffer = BUFFER.check_number(buffer)
    if not floor * (1 - SLACK) <= buffer <= ceiling * (1 + SLACK):
        stored = ceiling == scenario.max_buffer
        why = PARAMETERS["max_buffer"].name if stored else "what can be built in one interval"
        raise ScenarioError(
            f"At an interval of {time_text(period)} the buffer must be from "
            f"{number_text(floor, 6)} units (what repairs take) to {number_text(ceiling, 6)} "
            f"({why}), not {number_text(buffer, 6)}."
        )
    terms = breakdown(scenario, period, buffer)
    return with_visits(scenario, Policy(period, buffer, terms.lessor, terms.lessee, terms.total))


def with_visits(scenario: Scenario, policy: Policy) -> Policy:
    """The policy with its PMs counted (eq. 18), and marked if it is at the shortest period."""
    return replace(
        policy,
        visits=float(cycle_count(scenario, np.array(policy.period))),
        at_edge=math.isclose(policy.period, period_limits(scenario)[0], rel_tol=1e-7),
    )


def breakdown(scenario: Scenario, period: float, buffer: float) -> CostTerms[float]:
    """A feasible policy's costs by term, summed over every cycle."""
    cycles = lease_cycles(scenario, np.array([period]), exact=True)
    return map_terms(lambda term: float(term[0]), lease_terms(scenario, cycles, np.array([buffer])))


def checked_buffer_limits(scenario: Scenario, period: float) -> tuple[float, float]:
    """The smallest and the largest buffer at this period, or the reason why there is none."""
    check_period(scenario, period)
    floor, ceiling = (float(limit[0]) for limit in buffer_limits(scenario, np.array([period])))
    if floor > ceiling * (1 + SLACK):
        taken = f"{number_text(floor)} units" if math.isfinite(floor) else "too much to count"
        stored = ceiling == scenario.max_buffer
        verb, limit = ("stored", "max_buffer") if stored else ("built", "build_rate")
        other = "longer" if scenario.weibull_shape < 1 and not stored else "shorter"
        raise ScenarioError(
            f"No buffer works at an interval of {time_text(period)}: repairs take {taken} between "
            f"two services, and only {number_text(ceiling)} units can be {verb}. Try a {other} "
            f"interval, or raise {PARAMETERS[limit].name}."
        )
    return min(floor, ceiling), ceiling
