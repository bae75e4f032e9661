"""How amounts read: in the user's currency sign and time unit, the same way everywhere."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from leasepm_core import Policy, Scenario
from leasepm_core.lease.doubt import DOUBTS, doubts
from leasepm_core.lease.parameters import Parameter, Table, Value
from leasepm_core.lease.scenario import DEFAULTS, HOURS_A_WEEK, PARAMETERS
from leasepm_core.support.units import MONTHS_IN, natural_unit, percent_text, time_text

from .measures import PERCENT, PLAIN, STOCK, Measure, Range, is_round, tidy

__all__ = ["PERCENT", "PLAIN", "STOCK", "Look", "Measure", "tidy"]

POLICY_NAMES = {"joint": "Joint best", "lessor": "Lessor alone", "lessee": "Lessee alone"}
COST_NAMES = {"lessor": "Lessor's cost", "lessee": "Lessee's cost", "total": "Total cost"}
_WORDS: dict[Value, str] = {"weibull": "Weibull", True: "yes", False: "no"}
_EMPTY = {"max_buffer": "no limit", "loan_after": "never", "working_days": "as the hours need"}
_OF_THE_PAPERS_LINE = ("weibull_scale", "pm_mean", "demand_rate", "build_rate")


def is_textbook(scenario: Scenario) -> bool:
    """Whether this is the paper's example, perhaps with a few sliders moved.

    No real lease shares two of the example's wear scale, service time, demand and build rate.
    """
    kept = [key for key in _OF_THE_PAPERS_LINE if getattr(scenario, key) == DEFAULTS[key]]
    return len(kept) >= 2 and scenario.hours_per_week == HOURS_A_WEEK


@dataclass(frozen=True)
class Look:
    """The user's choice of units. With no `time_unit`, each time gets the one that reads best."""

    currency: str = "$"
    time_unit: str | None = None
    whole_visits: bool = False
    """A simulated best period just avoids one more visit, so it must not be rounded down."""
    running: bool = True
    """Whether a period counts running time, and so is in hours."""
    in_doubt: bool = False
    side: str = "both"
    """Who is “you”."""
    units: tuple[tuple[str, str], ...] = ()
    """The time unit that the user gave an input, by its key."""
    textbook: bool = False
    """Whether the lease is the paper's example, whose intervals are in months, as its tables'."""

    @staticmethod
    def of_lease(
        scenario: Scenario,
        currency: str = "$",
        time_unit: str | None = None,
        side: str = "both",
        units: Mapping[str, str] | None = None,
    ) -> "Look":
        """The user's choices, for this lease."""
        given = tuple((units or {}).items())
        look = Look(currency, time_unit, side=side, units=given, textbook=is_textbook(scenario))
        return look.on(scenario)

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
        """A mean amount as a figure, and its range as a note, which is empty without a range.

        Rare and large outcomes can pull a mean outside its range, and the note then says so.

        >>> Look().apart(15, (0, 7))
        ('about $15', 'usually 0 to 7, but now and then far more')
        """
        money = self.doubted(within, error)
        low, high = map(money.number, within or (amount, amount))
        if not money.doubt or low == high:
            return money.text(amount), ""
        ends = f"{low} to {high}"
        if within and money.known(amount) > money.known(max(within)):
            ends = f"usually {ends}, but now and then far more"
        elif within and money.known(amount) < money.known(min(within)):
            ends = f"usually {ends}, but now and then far less"
        return f"about {money.text(amount)}", ends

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
        """The unit of an interval. On the calendar it is today's, unless another makes it whole."""
        if self.time_unit:
            return self.time_unit
        typed = dict(self.units).get("offer_period")
        if self.textbook:
            return typed or "months"
        if self.running:
            return "hours"
        usual = typed or ("months" if typical >= 1 else natural_unit(typical))
        for unit in (typed or "weeks", usual, "months", "weeks", "days"):
            count = typical / MONTHS_IN[unit]
            is_whole = math.isclose(count, round(count), rel_tol=1e-6)
            if is_whole or (unit == usual and count > 1 and is_round(count, 2)):
                return unit
        return usual

    def period(self, months: float) -> str:
        """An interval between services, with its unit."""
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
        """One input of a scenario, with its unit and range. The wear scale is shown without one."""
        doubt = getattr(scenario, DOUBTS[key]) if key in DOUBTS and key != "weibull_scale" else 1.0
        return self.input_text(PARAMETERS[key], getattr(scenario, key), digits, doubt)

    def outcome(self, field: str, period: float, policy: Policy | None = None) -> Measure:
        """The measure of a field of `Policy`, for periods near this one, to a policy's digits."""
        stock, cost = (self.stock(policy), self.costs_of(policy)) if policy else (STOCK, self.cost)
        return {"period": self.periods(period), "buffer": stock}.get(field, cost)

    def outcome_text(self, policy: Policy, field: str, period: float) -> str:
        """One field of a policy, in the unit that suits intervals near `period`."""
        if field == "period" and not policy.visits:
            return "no service"
        return self.outcome(field, period, policy).text(getattr(policy, field))

    def who(self, side: str) -> str:
        """A side as the subject of a sentence: you, they, or the lessor."""
        if self.side == "both":
            return f"the {side}"
        return "you" if side == self.side else "they"

    def whose(self, side: str) -> str:
        """Your, their, or the lessor's."""
        return {"you": "your", "they": "their"}.get(self.who(side), f"the {side}'s")

    def does(self, side: str, verb: str) -> str:
        """A side with a regular verb: you save, or the lessor saves."""
        if self.side == "both":
            return f"the {side} {verb}s"
        return f"{self.who(side)} {verb}"

    def whom(self, side: str) -> str:
        """You, them, or the lessor."""
        return "them" if self.who(side) == "they" else self.who(side)

    def policy_name(self, name: str, policy: Policy | None = None) -> str:
        """A side's best policy, or one of another name. One at the search's edge says so."""
        if name in ("lessor", "lessee") and self.side != "both":
            name = f"Best for {self.whom(name)}"
        name = POLICY_NAMES.get(name, name)
        return f"{name} (edge of the search)" if policy and policy.at_edge else name

    def cost_name(self, side: str) -> str:
        """The label of a side's cost, or of the total."""
        if self.side == "both" or side == "total":
            return COST_NAMES[side]
        return f"{self.whose(side).capitalize()} cost"


def _width(within: Range | None) -> float:
    """The width of a range, and zero if its ends differ by rounding alone."""
    low, high = within or (0.0, 0.0)
    return 0.0 if math.isclose(low, high, rel_tol=1e-9, abs_tol=1e-9) else abs(high - low)


def tiers_text(rows: Table) -> str:
    """Rows of a level, a step and a credit for each point, as a contract has them.

    >>> tiers_text(((0.95, 0.1, 0), (0.85, 0.12, 0.02)))
    '10% below 95%; 12% plus 2% a point below 85%'
    """
    texts = []
    for level, step, credit in rows:
        parts = []
        if step or not credit:
            parts.append(percent_text(step, 6))
        if credit:
            parts.append(f"{percent_text(credit, 6)} a point")
        texts.append(f"{' plus '.join(parts)} below {percent_text(level, 7)}")
    return "; ".join(texts) or "none"


def word(value: Value) -> str:
    """A choice or a switch as the user reads it."""
    return _WORDS.get(value, str(value))


def named(parameter: Parameter) -> str:
    """An input's label with its symbol."""
    return f"{parameter.label} {parameter.symbol}".strip()
