"""From the words that were typed to the values that they state.

Words are read in the light of the rest of the lease, since “one shift” depends on the working
week. So they are read again after every edit, and the order of the edits does not matter.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..lease.doubt import DOUBTS, counted_doubt
from ..lease.parameters import Parameter, Value
from ..lease.scenario import HOURS_A_WEEK
from ..lease.sides import OTHER_SIDE
from ..support.currency import currency_of
from ..support.errors import ScenarioError
from ..support.quantities import Week
from ..support.units import HOURS_PER_MONTH, number_text, percent_text
from .answers import Answer, number_of
from .facts import ASSUMED, PRICE_KEYS, STATED, Values, number_in, same
from .form import QUESTIONS, is_asked
from .rereading import read_answer

LONGEST_ANSWER = 200
ONE_AN_HOUR = HOURS_PER_MONTH
"""The demand of a line whose output cannot be stored, so that a unit short is an hour without."""
CONTEXT_KEYS = (
    *("side", "hours_per_week", "working_days", "cover_days", "cover_hours", "machines"),
    *("lease_term", "lease_gone", "part_value", "demand_rate", "schedule", "stated_breakdowns"),
)
"""The values on which the meaning of other answers may depend."""
_READ_FIRST = ("side", "stores", "week", "cover", "machines")
_ORDER = (*_READ_FIRST, *(name for name in QUESTIONS if name not in _READ_FIRST))
_STAND_INS = {
    "machines": "machines",
    "length": "lease_term",
    "gone": "lease_gone",
    "value": "part_value",
    "capacity": "capacity",
    "demand": "demand_rate",
    "interval": "offer_period",
}


@dataclass
class Reading:
    """What the typed words of a lease say, by question."""

    answers: dict[str, Answer] = field(default_factory=dict)
    """Those that were understood, and stand-ins for the values that give them their meaning."""
    stated: dict[str, Values] = field(default_factory=dict)
    """The values that each understood answer states."""
    problems: dict[str, ScenarioError] = field(default_factory=dict)
    """Why each of the others was not taken."""
    currency: str = ""

    def refuse(self, name: str, why: str) -> None:
        """Take an answer back, and say why."""
        self.stated.pop(name, None)
        self.answers.pop(name, None)
        self.problems.setdefault(name, ScenarioError(why))

    @property
    def values(self) -> Values:
        """All that the words state."""
        return {key: value for stated in self.stated.values() for key, value in stated.items()}


def read_words(words: Mapping[str, str], values: Values, currency: str = "") -> Reading:
    """Read each text in the light of the others, and of the `values` that have no words.

    `currency` is that of the amounts among those values, if it is known.

    >>> reading = read_words({"service_time": "half a shift"}, {"hours_per_week": 80.0})
    >>> round(reading.values["pm_mean"] * 730, 9)
    4.0
    """
    reading = Reading(_stand_ins(values))
    for name in _ORDER:
        if name not in words or not is_asked(name, reading.answers):
            continue
        try:
            if len(words[name]) > LONGEST_ANSWER:
                raise ScenarioError(f"An answer has at most {LONGEST_ANSWER} characters.")
            answer = read_answer(name, words[name], reading.answers)
            stated = _stated_by(name, answer, reading, values | reading.values)
            reading.stated[name] = _within_limits(stated)
            reading.answers[name] = answer
        except ScenarioError as problem:
            reading.problems[name] = problem
    _refuse_contradictions(reading)
    _refuse_other_ways_of_counting(reading)
    _settle_currency(reading, values, currency)
    return reading


def week_in(values: Values) -> Week:
    """The line's working week. Round the clock while it is blank."""
    hours = number_in(values, "hours_per_week") or HOURS_A_WEEK
    return Week(hours, number_in(values, "working_days"))


def cover_in(values: Values) -> Week:
    """The technicians' working week."""
    days = number_in(values, "cover_days") or 7.0
    return Week(days * (number_in(values, "cover_hours") or 24.0), days)


def _stand_ins(values: Values) -> dict[str, Answer]:
    """Answers without words, for the values that a reader looks up."""
    schedule = values.get("schedule", ASSUMED["schedule"])
    answers = {
        name: Answer("", number, inputs={"schedule": schedule}, typed=False)
        for name, key in _STAND_INS.items()
        if (number := number_in(values, key))
    }
    answers["cover"] = Answer("", week=cover_in(values), typed=False)
    if "hours_per_week" in values:
        answers["week"] = Answer("", week=week_in(values), typed=False)
    if "stores" in values:
        answers["stores"] = Answer("", inputs={"stores": values["stores"]}, typed=False)
    return answers


def _stated_by(name: str, answer: Answer, before: Reading, values: Values) -> Values:
    """The values that one answer states. `values` are all that are known so far."""
    question, number = QUESTIONS[name], answer.number
    stated: Values = dict(answer.inputs)
    if number is None:
        return stated or _left_out(name, values)
    if name == "breakdowns":
        return _breakdowns(answer, number)
    if name == "counted_over":
        return _count_doubt(number, before, values)
    if name == "left":
        return {"lease_gone": _time_gone(number, before)}
    if name == "hour_cost":
        number /= number_in(values, "demand_rate") or ONE_AN_HOUR
    if math.isinf(number) and STATED[question.key].optional:
        return {question.key: None}
    if not number and question.key in ("lease_term", "demand_rate", "capacity"):
        raise ScenarioError("It must be more than zero.")
    stated[question.key] = number
    if question.key in DOUBTS:
        stated[DOUBTS[question.key]] = answer.doubt
    return stated


def _left_out(name: str, values: Values) -> Values:
    """What “don't know” states. It is an answer only for what the other side knows."""
    question, side = QUESTIONS[name], values.get("side")
    if not question.key:
        return {}
    known_by = "lessee" if name in ("capacity", "demand") else STATED[question.key].known_by
    if known_by == side or (question.required and known_by not in OTHER_SIDE):
        raise ScenarioError("Only the other side's prices can be left out. Give a guess.")
    return {question.key: None} if question.key in PRICE_KEYS else {}


def _breakdowns(answer: Answer, a_month: float) -> Values:
    """Their rate, with its doubt if the words give a range or the time of the count."""
    stated: Values = {"stated_breakdowns": float(f"{12 * a_month:.12g}")}
    if answer.doubt > 1:
        stated["breakdowns_doubt"] = answer.doubt
    elif answer.read and answer.read.counted_over:
        stated["breakdowns_doubt"] = counted_doubt(a_month * answer.read.counted_over)
    return stated


def _count_doubt(months: float, before: Reading, values: Values) -> Values:
    """The doubt of the breakdowns that were counted in so many months of one machine."""
    if breakdowns := before.answers.get("breakdowns"):
        if breakdowns.doubt > 1:
            raise ScenarioError("The range of breakdowns has said how sure they are.")
        named = breakdowns.read.counted_over if breakdowns.read else None
        if named and months < named * (1 - 1e-9):
            raise ScenarioError("The breakdowns name a longer time. Clear this.")
        before.stated["breakdowns"].pop("breakdowns_doubt", None)
    a_year = number_in(values, "stated_breakdowns")
    if a_year is None:
        return {}
    return {"breakdowns_doubt": counted_doubt(a_year / 12 * months)}


def _time_gone(left: float, before: Reading) -> float:
    length = number_of(before.answers, "length")
    if length is None:
        raise ScenarioError("Enter the lease's length too.")
    if not 0 < left <= length:
        raise ScenarioError("It must be more than zero, and at most the lease's length.")
    if "gone" not in before.stated:
        before.answers["gone"] = Answer("", length - left, typed=False)
        return length - left
    gone = number_of(before.answers, "gone") or 0.0
    if abs(length - gone - left) > 0.01 * length:
        raise ScenarioError("With the time gone, this is not the lease's length. Give only one.")
    return gone


def _within_limits(stated: Values) -> Values:
    """The values in their stored types. An infinite interval is no service at all."""
    checked: Values = {}
    for key, value in stated.items():
        if value is None or value == math.inf:
            checked[key] = value
            continue
        rounded = float(f"{value:.15g}") if isinstance(value, float) else value
        try:
            checked[key] = STATED[key].check(rounded)
        except ScenarioError as error:
            raise ScenarioError(_limit_words(STATED[key], rounded) or str(error)) from None
    return checked


def _limit_words(parameter: Parameter, value: Value) -> str:
    if not isinstance(value, float):
        return ""
    low, high = parameter.limits
    if low <= value <= high:
        return "It must be a whole number."
    if parameter.unit == "%" and value > high:
        return f"It can be at most {percent_text(high)}."
    if parameter.whole or high <= HOURS_A_WEEK:
        return f"{parameter.label} must be from {number_text(low)} to {number_text(high)}."
    size = "large" if value > high else "small"
    return f"This is too {size} to work with. Check the number and its unit."


def _refuse_contradictions(reading: Reading) -> None:
    """Two answers that state the same input must agree. The later one is refused."""
    stated_by: dict[str, str] = {}
    for name, stated in list(reading.stated.items()):
        for key, value in stated.items():
            earlier = stated_by.get(key)
            refines = (name, key) == ("spread", "repair_mean")  # a usual time is then no mean
            if earlier and not refines and not same(reading.stated[earlier][key], value):
                other = QUESTIONS[earlier].label
                about = "" if other == STATED[key].label else f" on the {STATED[key].label.lower()}"
                reading.refuse(name, f"This and “{other}” disagree{about}. Change one of the two.")
                break
        else:
            stated_by |= dict.fromkeys(stated, name)


def _refuse_other_ways_of_counting(reading: Reading) -> None:
    nouns = {
        name: answer.read.noun
        for name, answer in reading.answers.items()
        if answer.read and answer.read.noun and QUESTIONS[name].stores
    }
    goods = next(iter(nouns.values()), "")
    for name, noun in nouns.items():
        if noun != goods:
            reading.refuse(name, f"Another answer counts by the {goods}. Count in one way only.")


def _settle_currency(reading: Reading, values: Values, currency: str) -> None:
    """Take the currency that most amounts are in. Nothing is converted, so another is refused."""
    named = {name: answer.currency for name, answer in reading.answers.items() if answer.currency}
    signs = list(named.values())
    if currency:
        typed = reading.values
        amounts = [key for key in values if "{money}" in STATED[key].unit and values[key]]
        signs = [currency_of(currency) for key in amounts if key not in typed] + signs
    sign = max(signs, key=signs.count, default="")
    reading.currency = currency if not sign or sign == currency_of(currency) else sign
    for name, own in named.items():
        if own != sign:
            why = f"Other amounts are in {sign}, and we convert nothing. Use one currency."
            reading.refuse(name, why)
