"""The paper's costs of a cycle. Equation numbers are those of doi:10.3926/jiem.2578."""

from collections.abc import Callable

import numpy as np

from ..lease import wear
from ..lease.costs import CostTerms, charge
from ..lease.scenario import Scenario
from ..support.arrays import Array
from .cycles import Cycles


def stock_time(scenario: Scenario, cycles: Cycles, buffer: Array) -> Array:
    """Units times months in stock during one cycle (eq. 11, before h)."""
    building = buffer / scenario.build_rate
    full = np.maximum(cycles.period - building, 0.0)
    left = buffer - cycles.drain
    late_share = wear.recent_share(scenario, cycles.age, full) / cycles.own_share  # m / N
    return (
        buffer * building / 2
        + (left + cycles.drain / 2) * full
        + left**2 / (2 * scenario.demand_rate)
        + late_share * cycles.period * (scenario.demand_rate * scenario.repair_mean / 2)
    )


def expected_shortage(scenario: Scenario, cycles: Cycles, buffer: Array) -> Array:
    """Units of demand lost during one cycle's PM (eq. 14, before π)."""
    cover = np.maximum(buffer - cycles.drain, 0.0) / scenario.demand_rate
    return scenario.demand_rate * scenario.pm_duration.expected_excess(cover)


def buffer_cost(scenario: Scenario, cycles: Cycles, buffer: Array) -> Array:
    """The part of the lease's cost that depends on S (eq. 15)."""
    return cycles.total(
        scenario.holding_cost * stock_time(scenario, cycles, buffer)
        + scenario.shortage_cost * expected_shortage(scenario, cycles, buffer)
    )


def margins(
    scenario: Scenario, cycles: Cycles, *, rough: bool = False
) -> Callable[[Array], tuple[Array, Array]]:
    """`buffer_margins` as a function of S, with all that does not depend on S worked out once.

    For `rough`, see `Duration.rough_survival`.
    """
    shape, build, demand = scenario.weibull_shape, scenario.build_rate, scenario.demand_rate
    pm, floor = scenario.pm_duration, cycles.drain.max(axis=0)
    survival = pm.rough_survival if rough else pm.survival
    rows = slice(None if cycles.weight[-1].any() else -1)
    weight, age, drain = cycles.weight[rows], cycles.age[rows], cycles.drain[rows]
    count, least_cover = weight.sum(axis=0), (floor - drain) / demand
    held_always = count * cycles.period + _summed(weight, drain / (2 * build) + least_cover)
    age_at_start, ageing = np.maximum((age - cycles.period) / age, 1e-100), 1 / (build * age)
    late_weight = cycles.period / (age * cycles.own_share[rows])
    late_weight *= weight * (shape * demand * scenario.repair_mean / (2 * build))

    def at(buffer: Array) -> tuple[Array, Array]:
        spare = np.maximum(buffer - floor, 0.0) / demand
        age_when_full = ageing * buffer
        age_when_full += age_at_start
        age_when_full **= shape - 1
        straight = count * (spare - buffer / build)
        straight = straight[..., 0, :] if straight.ndim > 1 else straight
        held = held_always + straight - _summed(late_weight, age_when_full)
        short = _summed(weight, survival(spare + least_cover))
        return scenario.holding_cost * held, scenario.shortage_cost * short

    return at


def _summed(weight: Array, each: Array) -> Array:
    summed: Array = (
        weight[0] * each[..., 0, :]
        if len(weight) == 1
        else np.einsum("rc,...rc->...c", weight, each)
    )
    return summed


def buffer_margins(scenario: Scenario, cycles: Cycles, buffer: Array) -> tuple[Array, Array]:
    """The holding cost that one more unit of a feasible S adds, and the shortage cost it saves.

    Their difference is the derivative of `buffer_cost`.
    """
    return margins(scenario, cycles)(buffer)


def lease_terms(scenario: Scenario, cycles: Cycles, buffer: Array) -> CostTerms[Array]:
    """The expected costs over the lease, for each period and its buffer."""
    failures = cycles.total(cycles.failures)
    lateness = scenario.repair_duration.expected_excess(np.array(scenario.repair_time_limit))
    return charge(
        scenario,
        failures=failures,
        late_time=failures * lateness,
        visits=cycles.weight.sum(axis=0),
        intensity_removed=cycles.total(wear.intensity_removed(scenario, cycles.age)),
        stock_time=cycles.total(stock_time(scenario, cycles, buffer)),
        units_short=cycles.total(expected_shortage(scenario, cycles, buffer)),
    )
