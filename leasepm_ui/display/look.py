"""How amounts read: in the user's currency sign and time unit, the same way everywhere."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from leasepm_core import Policy, Scenario
from leasepm_core.lease.doubt import DOUBTS, doubts
from leasepm_core.lease.parameters import Parameter, Table, Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import MONTHS_IN, natural_unit, percent_text, time_text

from .measures import PERCENT, PLAIN, STOCK, Measure, Range, is_round, tidy

__all__ = ["PERCENT", "PLAIN", "STOCK", "Look", "Measure", "tidy"]

POLICY_NAMES = {"joint": "Joint best", "lessor": "Lessor alone", "lessee": "Lessee alone"}
COST_NAMES = {"lessor": "Lessor's cost", "lessee": "Lessee's cost", "total": "Total cost"}
_WORDS: dict[Value, str] = {"weibull": "Weibull", True: "yes", False: "no"}
_EMPTY = {"max_buffer": "no limit", "loan_after": "never", "working_days": "as the hours need"}


@dataclass(frozen=True)
class Look:
    """The user's choice of units. With no `time_unit`, each time gets the one that reads best."""

    currency: str = "$"
    time_unit: str | None = None
    whole_visits: bool = False
    """On the plant a best period just avoids one more visit, so it must not be rounded down."""
    running: bool = True
    """Whether a period counts running time, and so is in hours."""
    in_doubt: bool = False
    side: str = "both"
    """Who is “you”."""
    units: tuple[tuple[str, str], ...] = ()
    """The time unit that the user gave an input, by its key."""

    @staticmethod
    def of_lease(
        scenario: Scenario,
        currency: str = "$",
        time_unit: str | None = None,
        side: str = "both",
        units: Mapping[str, str] | None = None,
    ) -> "Look":
        """The user's choices, for this lease."""
        return Look(currency, time_unit, side=side, units=tuple((units or {}).items())).on(scenario)

    def on(self, scenario: Scenario) -> "Look":
        """The same choices for another lease."""
        return replace(
            self,
            whole_visits=scenario.model == "plant",
            running=scenario.schedule == "running",
            in_doubt=bool(doubts(scenario)),
        )

    @property
    def cost(self) -> Measure:
        """Money."""
        return Measure(self.currency, sign=self.currency)

    def costs(self, error: float) -> Measure:
        """Money with this standard error. A simulated amount has four digits, or three in doubt."""
        digits = (3 if self.in_doubt else 4) if error else None
        return Measure(self.currency, sign=self.currency, error=error, most_digits=digits)

    def costs_of(self, policy: Policy) -> Measure:
        """Money to the last place that is known of this policy's total."""
        least = (5e-3 if self.in_doubt else 5e-4) * abs(policy.total_cost)
        return self.costs(policy.error and max(policy.error, least))

    def doubted(self, within: Range | None, error: float = 0.0) -> Measure:
        """Money that could be anywhere in this range, to the digits that this leaves."""
        return replace(self.costs(error), doubt=_width(within))

    def span(self, low: float, high: float) -> str:
        """A range of money."""
        return self.doubted((low, high)).span(low, high)

    def about(self, amount: float, within: Range | None, error: float = 0.0) -> str:
        """An amount with the range in which it could be, if there is one.

        >>> Look("€").about(8612, (-2433, 21_080))
        'about €8,600 (−2,400 to 21,000)'
        """
        text, ends = self.apart(amount, within, error)
        return f"{text} ({ends})" if ends else text

    def apart(self, amount: float, within: Range | None, error: float = 0.0) -> tuple[str, str]:
        """`about` as a figure and the note under it, which is empty without a range."""
        money = self.doubted(within, error)
        low, high = map(money.number, within or (amount, amount))
        if not money.doubt or low == high:
            return money.text(amount), ""
        return f"about {money.text(amount)}", f"{low} to {high}"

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
        """The time between services: hours of running, or the calendar's unit for `typical`."""
        unit = self.period_unit(typical)
        return Measure(unit, 1 / MONTHS_IN[unit], interval=True, rounds_up=self.whole_visits)

    def period_unit(self, typical: float) -> str:
        """The unit of `periods`. On the calendar it is today's, unless another makes it whole."""
        if self.time_unit or self.running:
            return self.time_unit or "hours"
        typed = dict(self.units).get("offer_period")
        usual = typed or ("months" if typical >= 1 else natural_unit(typical))
        for unit in (typed or "weeks", usual, "months", "weeks", "days"):
            count = typical / MONTHS_IN[unit]
            is_whole = math.isclose(count, round(count), rel_tol=1e-6)
            if is_whole or (unit == usual and count > 1 and is_round(count, 2)):
                return unit
        return usual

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
        words = parameter.unit_in(self.currency, unit).replace(" a hour", " an hour")
        return Measure(words, MONTHS_IN[unit] ** power, digits, sign)

    @lru_cache(maxsize=1024)  # noqa: B019
    def unit_for(self, parameter: Parameter, value: float | None) -> str:
        """The unit that the user gave an input; else its usual one, or one in which it is round."""
        chosen = self.time_unit or dict(self.units).get(parameter.key)
        if chosen or not value:
            return chosen or parameter.time_unit
        for unit in (parameter.time_unit, "hours", "months"):
            if is_round(value * Look(time_unit=unit).of(parameter).scale, 3):
                return unit
        return parameter.time_unit

    def input_text(
        self, parameter: Parameter, value: Value | None, digits: int = 6, doubt: float = 1.0
    ) -> str:
        """An input's value with its unit, or its range if it has a factor of `doubt`."""
        if value is None:
            return _EMPTY.get(parameter.key, "not given")
        if isinstance(value, tuple):
            return tiers_text(value)
        if parameter.kind != "number":
            return word(value)
        number = float(value)
        if parameter.key == "pm_fee" and number:
            paid = self.of(parameter, digits).text(abs(number))
            return f"{paid}, paid by the {'lessor' if number > 0 else 'lessee'}"
        measure = replace(self, time_unit=self.unit_for(parameter, number)).of(parameter, digits)
        if doubt == 1 or not number:
            return measure.text(number)
        ends = number / doubt, number * doubt
        typed = all(is_round(end * measure.scale, 4) for end in ends)
        return replace(measure, most_digits=4 if typed else 2 if doubt > 1.1 else 3).span(*ends)

    def value_text(self, scenario: Scenario, key: str, digits: int = 6) -> str:
        """`input_text` for an input of this scenario. The breakdowns' doubt is no range of θ."""
        doubt = getattr(scenario, DOUBTS[key]) if key in DOUBTS and key != "weibull_scale" else 1.0
        return self.input_text(PARAMETERS[key], getattr(scenario, key), digits, doubt)

    def outcome(self, field: str, period: float, policy: Policy | None = None) -> Measure:
        """The measure of a field of `Policy`, for periods near this one, to a policy's digits."""
        stock, cost = (self.stock(policy), self.costs_of(policy)) if policy else (STOCK, self.cost)
        return {"period": self.periods(period), "buffer": stock}.get(field, cost)

    def outcome_text(self, policy: Policy, field: str, period: float) -> str:
        """That field of a policy."""
        if field == "period" and not policy.visits:
            return "no service"
        return self.outcome(field, period, policy).text(getattr(policy, field))

    def who(self, side: str) -> str:
        """A side as the subject of a sentence: you, they, or the lessor."""
        return f"the {side}" if self.side == "both" else "you" if side == self.side else "they"

    def whose(self, side: str) -> str:
        """Your, their, or the lessor's."""
        return {"you": "your", "they": "their"}.get(self.who(side), f"the {side}'s")

    def does(self, side: str, verb: str) -> str:
        """A side with a regular verb: you save, or the lessor saves."""
        return f"{self.who(side)} {verb}{'s' * (self.side == 'both')}"

    def whom(self, side: str) -> str:
        """You, them, or the lessor."""
        return "them" if self.who(side) == "they" else self.who(side)

    def policy_name(self, name: str, policy: Policy | None = None) -> str:
        """A side's best policy, or one of another name. One at the search's edge says so."""
        if name in ("lessor", "lessee") and self.side != "both":
            name = f"Best for {self.whom(name)}"
        edge = " (edge of the search)" * bool(policy and policy.at_edge)
        return POLICY_NAMES.get(name, name) + edge

    def cost_name(self, side: str) -> str:
        """The label of a side's cost, or of the total."""
        if self.side == "both" or side == "total":
            return COST_NAMES[side]
        return f"{self.whose(side).capitalize()} cost"


def _width(within: Range | None) -> float:
    """That of a range, and none if its ends differ by rounding alone."""
    low, high = within or (0.0, 0.0)
    return 0.0 if math.isclose(low, high, rel_tol=1e-9, abs_tol=1e-9) else abs(high - low)


def tiers_text(rows: Table) -> str:
    """Rows of a level, a step and a credit for each point, as a contract has them.

    >>> tiers_text(((0.95, 0.1, 0), (0.85, 0.12, 0.02)))
    '10% below 95%; 12% plus 2% a point below 85%'
    """
    texts = []
    for level, step, credit in rows:
        parts = [percent_text(step, 6)] * bool(step or not credit)
        parts += [f"{percent_text(credit, 6)} a point"] * bool(credit)
        texts.append(f"{' plus '.join(parts)} below {percent_text(level, 7)}")
    return "; ".join(texts) or "none"


def word(value: Value) -> str:
    """A choice or a switch as the user reads it."""
    return _WORDS.get(value, str(value))


def named(parameter: Parameter) -> str:
    """An input's label with its symbol."""
    return f"{parameter.label} {parameter.symbol}".strip()
