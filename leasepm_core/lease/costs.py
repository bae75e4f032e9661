"""Every cost term, written once. Equation numbers are those of doi:10.3926/jiem.2578."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

import numpy as np

from ..support.arrays import Array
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
class CostTerms(Generic[Amount]):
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


def map_terms(change: Callable[..., Changed], *terms: CostTerms[Any]) -> CostTerms[Changed]:
    """`change` applied to each term, of one `CostTerms` or of several together."""
    return CostTerms(*(change(*(getattr(each, name) for each in terms)) for name in TERM_LABELS))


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
) -> CostTerms[Array]:
    """Put the contract's prices on what happened, by formula or on the plant (eqs. 2-6, 11, 14)."""
    late_penalty = scenario.late_repair_penalty * late_time
    failure_penalty = scenario.failure_penalty * failures
    return CostTerms(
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
