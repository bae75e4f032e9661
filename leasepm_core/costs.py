"""Every cost term, written once. Equation numbers are those of doi:10.3926/jiem.2578."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

import numpy as np

from . import wear
from .arrays import Array
from .cycles import Cycles
from .scenario import Scenario

Amount = TypeVar("Amount", float, Array)
Changed = TypeVar("Changed", float, Array)

TERM_LABELS = {
    "repairs": "Repairs",
    "pm": "PM visits",
    "late_penalty": "Late-repair penalty",
    "failure_penalty": "Failure penalty",
    "holding": "Holding",
    "shortage": "Shortage",
    "fee": "PM fee",
    "credit": "Penalties received",
    "uptime": "Uptime credits",
}
TRANSFERS = ("fee", "credit", "uptime")
"""The terms that only pass from lessor to lessee."""


@dataclass(frozen=True)
class Terms(Generic[Amount]):
    """Costs over the lease, by term."""

    repairs: Amount
    pm: Amount
    late_penalty: Amount
    failure_penalty: Amount
    holding: Amount
    shortage: Amount
    fee: Amount
    credit: Amount
    uptime: Amount = cast(Any, 0.0)  # noqa: RUF009

    @property
    def lessor(self) -> Amount:
        """Eq. 21."""
        penalties = self.late_penalty + self.failure_penalty
        return self.repairs + self.pm + penalties + self.fee + self.uptime

    @property
    def lessee(self) -> Amount:
        """Eq. 22."""
        return self.holding + self.shortage - self.fee - self.credit - self.uptime

    @property
    def total(self) -> Amount:
        """Eq. 23. Transfers cancel first, so that a large one costs no digits."""
        unreceived = self.late_penalty + self.failure_penalty - self.credit
        return self.repairs + self.pm + unreceived + self.holding + self.shortage

    def by_side(self) -> dict[str, dict[str, Amount]]:
        """What each side pays, by term. What it receives is negative."""
        lessor = ("repairs", "pm", "late_penalty", "failure_penalty", "fee", "uptime")
        return {
            "lessor": {term: getattr(self, term) for term in lessor},
            "lessee": {"holding": self.holding, "shortage": self.shortage}
            | {term: -getattr(self, term) for term in TRANSFERS},
        }


def map_terms(change: Callable[..., Changed], *terms: Terms[Any]) -> Terms[Changed]:
    """`change` applied to each term, of one `Terms` or of several together."""
    return Terms(*(change(*(getattr(each, name) for each in terms)) for name in TERM_LABELS))


def charge(
    scenario: Scenario,
    *,
    failures: Array,
    late_time: Array,
    visits: Array,
    intensity_removed: Array,
    stock_time: Array,
    units_short: Array,
    credits: Array | None = None,
) -> Terms[Array]:
    """Put the contract's prices on what happened, by formula or on the plant (eqs. 2-6, 11, 14)."""
    late_penalty = scenario.late_repair_penalty * late_time
    failure_penalty = scenario.failure_penalty * failures
    return Terms(
        repairs=scenario.repair_cost * failures,
        pm=scenario.pm_fixed_cost * visits + scenario.pm_variable_cost * intensity_removed,
        late_penalty=late_penalty,
        failure_penalty=failure_penalty,
        holding=scenario.holding_cost * stock_time,
        shortage=scenario.shortage_cost * units_short,
        fee=scenario.pm_fee * visits,
        credit=(late_penalty + failure_penalty) * scenario.penalties_to_lessee,
        uptime=np.zeros_like(visits) if credits is None else credits,
    )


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


def lease_terms(scenario: Scenario, cycles: Cycles, buffer: Array) -> Terms[Array]:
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
