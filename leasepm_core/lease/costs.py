"""Every cost term, declared once: who pays it, who gets it, and what it puts a price on.

Equation numbers are those of doi:10.3926/jiem.2578.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Generic, TypeVar

import numpy as np

from ..support.arrays import Array
from .scenario import Scenario

Amount = TypeVar("Amount", float, Array)
Changed = TypeVar("Changed", float, Array)


@dataclass(frozen=True)
class CostTerm:
    """One line of the bill."""

    label: str
    payer: str
    receiver: str
    prices: Mapping[str, str | None]
    """For each amount of `charge`, the input that is its price. None: it is money already."""
    hands_over: tuple[str, ...]
    """The penalties that it gives to its receiver, if `penalties_to_lessee` is on."""


def _term(
    label: str,
    payer: str,
    *,
    receiver: str = "",
    hands_over: tuple[str, ...] = (),
    plant_only: bool = False,
    **prices: str | None,
) -> Any:
    declared = {"term": CostTerm(label, payer, receiver, prices, hands_over)}
    return field(default=0.0, metadata=declared) if plant_only else field(metadata=declared)


# fmt: off
@dataclass(frozen=True)
class CostTerms(Generic[Amount]):
    """Costs over the lease, by term (eqs. 2-6, 11, 14)."""

    repairs: Amount = _term("Repairs", "lessor", failures="repair_cost")
    pm: Amount = _term(
        "Services", "lessor", ordinary_visits="pm_fixed_cost", majors="major_cost",
        overhauls="overhaul_cost", intensity_removed="pm_variable_cost")
    late_penalty: Amount = _term("Late-repair penalty", "lessor", late_time="late_repair_penalty")
    failure_penalty: Amount = _term("Breakdown penalty", "lessor", failures="failure_penalty")
    holding: Amount = _term("Holding", "lessee", stock_time="holding_cost")
    shortage: Amount = _term("Shortage", "lessee", units_short="shortage_cost")
    fee: Amount = _term("Service fee", "lessor", receiver="lessee", visits="pm_fee")
    credit: Amount = _term(
        "Penalties received", "", receiver="lessee", hands_over=("late_penalty", "failure_penalty"))
    """The released name of `penalties_received`. The guarantee's credits are `uptime`."""
    uptime: Amount = _term(
        "Uptime credits", "lessor", receiver="lessee", plant_only=True, credits=None)
    cover: Amount = _term("Cover", "lessor", plant_only=True, months="cover_cost")
    loans: Amount = _term("Loan machines", "lessor", plant_only=True, loans="loan_cost")
    hand_back: Amount = _term("Wear at hand-back", "lessor", plant_only=True, age="age_cost")
    # fmt: on

    @property
    def penalties_received(self) -> Amount:
        """The lessor's penalties, where they go to the lessee."""
        return self.credit

    @property
    def lessor(self) -> Amount:
        """The lessor's cost over the lease (eq. 21)."""
        return self._sum(_PAID["lessor"])

    @property
    def lessee(self) -> Amount:
        """The lessee's cost over the lease (eq. 22)."""
        return self._sum(_PAID["lessee"]) - self._sum(TRANSFERS)

    @property
    def total(self) -> Amount:
        """Both sides' cost (eq. 23). Transfers cancel first, so a large one costs no digits."""
        return self._sum(_SPENT) + (self._sum(_PENALTIES) - self.penalties_received)

    def _sum(self, names: Iterable[str]) -> Amount:
        first, *others = (getattr(self, name) for name in names)
        total: Amount = sum(others, first)
        return total

    def by_side(self) -> dict[str, dict[str, Amount]]:
        """What each side pays, by term. What it receives is negative."""
        return {
            side: {name: getattr(self, name) for name in paid}
            | {n: -getattr(self, n) for n, term in COST_TERMS.items() if term.receiver == side}
            for side, paid in _PAID.items()
        }


COST_TERMS: dict[str, CostTerm] = {each.name: each.metadata["term"] for each in fields(CostTerms)}
TERM_LABELS = {name: term.label for name, term in COST_TERMS.items()}
TRANSFERS = tuple(name for name, term in COST_TERMS.items() if term.receiver)
"""The terms that only pass from lessor to lessee."""
AMOUNTS = tuple(dict.fromkeys(name for term in COST_TERMS.values() for name in term.prices))
"""What happens in a lease and has a price. Each is discounted from when it falls."""
_PAID = {
    side: [name for name, term in COST_TERMS.items() if term.payer == side]
    for side in ("lessor", "lessee")
}
_PENALTIES = [name for term in COST_TERMS.values() for name in term.hands_over]
_SPENT = [name for name in COST_TERMS if name not in (*TRANSFERS, *_PENALTIES)]


def map_terms(change: Callable[..., Changed], *terms: CostTerms[Any]) -> CostTerms[Changed]:
    """Apply `change` to each term of one `CostTerms`, or of several together."""
    return CostTerms(*(change(*(getattr(each, name) for each in terms)) for name in COST_TERMS))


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
    """Price the amounts that both models have, and add the guarantee's credits."""
    amounts = {
        "failures": failures,
        "late_time": late_time,
        "visits": visits,
        "ordinary_visits": visits,
        "intensity_removed": intensity_removed,
        "stock_time": stock_time,
        "units_short": units_short,
    }
    return put_prices(scenario, amounts | ({} if credits is None else {"credits": credits}))


def put_prices(
    scenario: Scenario,
    amounts: Mapping[str, Array],
    factors: Mapping[str, Array | float] | None = None,
) -> CostTerms[Array]:
    """Turn some of the `AMOUNTS` into costs at the contract's prices.

    An uncertain price is multiplied by its entry in `factors`.
    """
    nothing, costs = np.zeros_like(amounts["visits"]), dict[str, Array]()
    for name, term in COST_TERMS.items():
        parts = [costs[other] for other in term.hands_over if scenario.penalties_to_lessee]
        for amount, key in term.prices.items():
            if amount in amounts:
                parts.append(_price(scenario, key, factors or {}) * amounts[amount])
        costs[name] = sum(parts[1:], parts[0]) if parts else nothing
    return CostTerms(**costs)


def _price(
    scenario: Scenario, key: str | None, factors: Mapping[str, Array | float]
) -> Array | float:
    """One input's price, times its factor if it is uncertain.

    A major service or overhaul with no price of its own takes the ordinary service's price and
    factor.
    """
    if key is None:
        return 1.0
    if getattr(scenario, key) is None:
        key = "pm_fixed_cost"
    price: float = getattr(scenario, key)
    return price * factors[key] if key in factors else price
