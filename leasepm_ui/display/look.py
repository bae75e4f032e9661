"""How amounts read: in the user's currency sign and time unit, the same way everywhere."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from leasepm_core import Policy
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.support.units import MONTHS_IN, natural_unit, number_text, time_text

POLICY_NAMES = {"joint": "Joint best", "lessor": "Lessor alone", "lessee": "Lessee alone"}
COST_NAMES = {"lessor": "Lessor's cost", "lessee": "Lessee's cost", "total": "Total cost"}
_WORDS: dict[Value, str] = {"weibull": "Weibull", True: "yes", False: "no"}


def tidy(value: float, digits: int = 15) -> float:
    """Without the rounding error that a change of unit leaves in the last digits."""
    return float(f"{value:.{digits}g}")


@dataclass(frozen=True)
class Measure:
    """A kind of amount as it is shown: the stored value times `scale`, in `unit`."""

    unit: str = ""
    scale: float = 1.0
    digits: int = 3
    sign: str | None = None
    """For money, the currency sign. It starts the unit, and goes before the number."""
    error: float = 0.0
    """The standard error of a simulated amount."""
    most_digits: int | None = None
    rounds_up: bool = False

    def known(self, value: float) -> float:
        """The value in the unit shown, without the digits that are noise."""
        shown = float(value) * self.scale
        if self.rounds_up and shown > 0:
            step = 10.0 ** min(math.floor(math.log10(shown)) - self.digits + 1, 0)
            return tidy(math.ceil(shown / step - 1e-6) * step)
        if self.error > 0:
            shown = round(shown, -math.floor(math.log10(2 * self.error * self.scale)))
        return tidy(shown, self.most_digits) if self.most_digits else shown

    def title(self, label: str) -> str:
        """The label of a field, a column or an axis."""
        return f"{label} ({self.unit})" if self.unit else label

    def text(self, value: float) -> str:
        """The value with its unit."""
        shown = self.known(value)
        number = number_text(abs(shown), self.digits)
        minus = "−" * (shown < 0)
        if self.sign is None:
            unit = self.unit.removesuffix("s") if number == "1" else self.unit
            return f"{minus}{number}{'' if unit == '%' else ' '}{unit}".strip()
        if 1 <= abs(shown) < 1000 and self.digits < 6:
            number = f"{abs(shown):,.2f}".removesuffix(".00")
        gap = "\xa0" * self.sign[-1:].isalnum()
        return (
            f"{minus}{self.sign}{gap}{number} {self.unit.removeprefix(self.sign).strip()}".strip()
        )

    def adding_up(self, lessor: float, lessee: float, total: float) -> dict[str, float]:
        """Simulated costs to their known digits. The larger side takes what is left over."""
        costs = {
            "total": self.known(total),
            "lessor": self.known(lessor),
            "lessee": self.known(lessee),
        }
        if self.error:
            larger, smaller = (
                ("lessor", "lessee") if abs(lessor) > abs(lessee) else ("lessee", "lessor")
            )
            costs[larger] = tidy(costs["total"] - costs[smaller], 12)
        return costs

    def change(self, value: float) -> str:
        """A difference, with its sign."""
        return ("+" if self.known(value) > 0 else "") + self.text(value)

    def estimate(self, value: float, error: float) -> str:
        """A sampled figure and its standard error, both to the error's second digit."""
        if error <= 1e-9 * abs(value) or error < 1e-100:
            return f"{self.text(value)} ± 0"
        place = math.floor(math.log10(error))
        digits = max(3, math.floor(math.log10(abs(value) or error)) - place + 2)
        finer = Measure(self.unit, self.scale, digits, self.sign)
        return f"{finer.text(value)} ± {number_text(error * self.scale, 2)}"


PLAIN = Measure()
STOCK = Measure("units")
PERCENT = Measure("%", 100)


@dataclass(frozen=True)
class Look:
    """The user's choice of units. With no `time_unit`, each time gets the one that reads best."""

    currency: str = "$"
    time_unit: str | None = None
    whole_visits: bool = False
    """On the plant a best period just avoids one more visit, so it must not be rounded down."""

    @property
    def cost(self) -> Measure:
        """Money."""
        return Measure(self.currency, sign=self.currency)

    def costs(self, error: float) -> Measure:
        """Money with this standard error. A simulated amount has at most four digits."""
        return replace(self.cost, error=error, most_digits=4 if error else None)

    def costs_of(self, policy: Policy) -> Measure:
        """Money to the last place that is known of this policy's total."""
        return self.costs(policy.error and max(policy.error, 5e-4 * abs(policy.total_cost)))

    def three_costs(self, policy: Policy) -> dict[str, float]:
        """The total and each side's cost, as they are shown."""
        return self.costs_of(policy).adding_up(
            policy.lessor_cost, policy.lessee_cost, policy.total_cost
        )

    def money(self, amount: float, error: float = 0.0) -> str:
        """An amount of money, to the digits that its standard error leaves."""
        return self.costs(error).text(amount)

    def stock(self, policy: Policy) -> Measure:
        """The measure of a policy's buffer: three digits if it was found by simulation."""
        return replace(STOCK, most_digits=3) if policy.error else STOCK

    def time(self, months: float) -> str:
        """A length of time."""
        return time_text(months, self.time_unit)

    def times(self, typical: float) -> Measure:
        """Lengths of time in one unit, which suits `typical` months."""
        unit = self.time_unit or natural_unit(typical)
        return Measure(unit, 1 / MONTHS_IN[unit])

    def periods(self, typical: float) -> Measure:
        """`times` for the periods between PMs."""
        return replace(self.times(typical), rounds_up=self.whole_visits)

    def period(self, months: float) -> str:
        """One such period."""
        return self.periods(months).text(months)

    @lru_cache(maxsize=1024)  # noqa: B019
    def of(self, parameter: Parameter, digits: int = 6) -> Measure:
        """The measure of an input."""
        if parameter.unit == "%":
            return Measure("%", 100, digits)
        unit = self.time_unit or parameter.time_unit
        power = ("{per}" in parameter.unit) - ("{time}" in parameter.unit)
        sign = self.currency if "{money}" in parameter.unit else None
        return Measure(
            parameter.unit_in(self.currency, unit), MONTHS_IN[unit] ** power, digits, sign
        )

    @lru_cache(maxsize=1024)  # noqa: B019
    def unit_for(self, parameter: Parameter, value: float | None) -> str:
        """An input's usual time unit, unless the value is a round one only in another."""
        if self.time_unit or not value:
            return self.time_unit or parameter.time_unit
        for unit in (parameter.time_unit, "hours", "months"):
            shown = value * Look(time_unit=unit).of(parameter).scale
            if math.isclose(tidy(shown, 3), shown, rel_tol=1e-6):
                return unit
        return parameter.time_unit

    def input_text(self, parameter: Parameter, value: Value | None, digits: int = 6) -> str:
        """An input's value with its unit."""
        if value is None:
            return "no limit"
        if parameter.kind == "number" and not isinstance(value, tuple):
            look = replace(self, time_unit=self.unit_for(parameter, float(value)))
            return look.of(parameter, digits).text(float(value))
        return word(value)

    def outcome(self, field: str, period: float, policy: Policy | None = None) -> Measure:
        """The measure of a field of `Policy`, for periods near this one, to a policy's digits."""
        stock, cost = (self.stock(policy), self.costs_of(policy)) if policy else (STOCK, self.cost)
        return {"period": self.periods(period), "buffer": stock}.get(field, cost)

    def outcome_text(self, policy: Policy, field: str, period: float) -> str:
        """That field of a policy."""
        if field == "period" and not policy.visits:
            return "no PM"
        return self.outcome(field, period, policy).text(getattr(policy, field))


def word(value: Value) -> str:
    """A choice or a switch as the user reads it."""
    return _WORDS.get(value, str(value))


def named(parameter: Parameter) -> str:
    """An input's label with its symbol."""
    return f"{parameter.label} {parameter.symbol}".strip()


def policy_name(side: str, policy: Policy) -> str:
    """A side's policy, or one of another name. One that rests on the search's edge says so."""
    return POLICY_NAMES.get(side, side) + " (edge of the search)" * policy.at_edge
