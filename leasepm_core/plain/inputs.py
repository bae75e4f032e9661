"""From texts to the inputs that follow from them, and to what is wrong or missing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..lease.doubt import DOUBTS, MOST_DOUBT, UNKNOWN_WEAR, counted_doubt
from ..lease.parameters import Value
from ..lease.scenario import DEFAULTS, HOURS_A_WEEK, PARAMETERS, Scenario
from ..support.errors import ScenarioError
from ..support.units import HOURS_PER_MONTH, number_text, percent_text
from .answers import USUAL_SPREAD, Answer, fleet_of, number_of
from .form import CLAUSES, QUESTIONS, is_asked

LONGEST_ANSWER = 200
ONE_AN_HOUR = HOURS_PER_MONTH
"""The demand of a line whose output cannot be stored, so that a unit short is an hour without."""
_NEVER_THE_PAPERS = ("repair_time_limit", "late_repair_penalty", "failure_penalty", "holding_cost")
_ASKED = {key for question in QUESTIONS.values() for key in question.keys} & PARAMETERS.keys()
_NEEDED = {key for question in QUESTIONS.values() if question.required for key in question.keys}
_ABSENT: dict[str, Value | None] = {
    **{key: DEFAULTS[key] for key in _ASKED if key not in _NEEDED or not DEFAULTS[key]},
    **dict.fromkeys(DOUBTS.values(), 1.0),
    **dict.fromkeys(_NEVER_THE_PAPERS, 0.0),
    **USUAL_SPREAD,
    **UNKNOWN_WEAR,
    "part_value": None,
}
"""What holds for all that is not mentioned."""
_OTHER = {"lessee": "lessor", "lessor": "lessee"}


@dataclass
class Reading:
    """Some answers, as far as they go."""

    answers: dict[str, Answer] = field(default_factory=dict)
    inputs: dict[str, Value | None] = field(default_factory=lambda: dict(_ABSENT))
    """By the link's keys. A price, a demand or a build rate that is None has been left out."""
    problems: dict[str, ScenarioError] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    major_share: float = 0.0
    """Of all services."""

    def number(self, name: str) -> float | None:
        """That of an answer, if there is one."""
        return number_of(self.answers, name)

    def refuse(self, name: str, why: str) -> None:
        """Note a problem with an answer, unless it has one."""
        self.problems.setdefault(name, ScenarioError(why))

    def blame(self, key: str) -> str:
        """The answer that an input comes from."""
        names = [name for name, question in QUESTIONS.items() if key in question.keys]
        stating = [name for name, answer in self.answers.items() if key in answer.inputs]
        return [*stating, *(name for name in names if name in self.answers), *names][0]

    def may_leave_out(self, name: str) -> bool:
        """Whether it asks for the other side's price, or for what only serves that price."""
        theirs = _OTHER.get(str(self.inputs.get("side")))
        if name in ("capacity", "demand"):
            return theirs == "lessee" and self.number("shortage") is None
        key = QUESTIONS[name].keys[0]
        return key in PARAMETERS and PARAMETERS[key].known_by == theirs


def read_all(given: Mapping[str, str | Answer], base: Scenario | None = None) -> Reading:
    """Read each text in the light of the others. `base` is the scenario that they edit.

    >>> found = read_all({"week": "2 shifts, 5 days", "service_time": "half a shift"})
    >>> found.inputs["hours_per_week"], round(found.inputs["pm_mean"] * 730, 9)
    (80.0, 4.0)
    """
    found = Reading()
    for name, question in QUESTIONS.items():
        if not (text := given.get(name)) or not is_asked(name, found.answers):
            continue
        try:
            if isinstance(text, str) and len(text) > LONGEST_ANSWER:
                raise ScenarioError(f"An answer has at most {LONGEST_ANSWER} characters.")
            found.answers[name] = (
                question.read(text, found.answers) if isinstance(text, str) else text
            )
        except ScenarioError as unread:
            found.problems[name] = unread
    _stated_outright(found)
    _time_left(found)
    _breakdowns(found)
    _mean_service(found)
    _output(found, base)
    _left_out(found, given)
    _one_currency(found)
    _within_limits(found)
    return found


def _stated_outright(found: Reading) -> None:
    """Typed words win over those that describe a lease. Two typed answers must agree."""
    sources: dict[str, str] = {}
    for name, answer in sorted(found.answers.items(), key=lambda each: each[1].typed):
        if (key := QUESTIONS[name].key) and answer.number is not None:
            found.inputs[key] = answer.number
            found.inputs |= {DOUBTS[key]: answer.doubt} if key in DOUBTS else {}
        for key, value in answer.inputs.items():
            if key in sources and not same(found.inputs[key], value):
                found.refuse(
                    name,
                    f"This and “{QUESTIONS[sources[key]].label}” disagree on the "
                    f"{PARAMETERS[key].label.lower()}. Change one of the two.",
                )
            found.inputs[key] = value
            sources |= {key: name} if answer.typed else {}


def same(one: object, other: object) -> bool:
    """Equal, but for the rounding that a change of unit leaves."""
    if isinstance(one, tuple | list) and isinstance(other, tuple | list):
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, float | int) and isinstance(other, float | int):
        return math.isclose(one, other, rel_tol=1e-9)
    return one == other


def _time_left(found: Reading) -> None:
    length, gone, left = (found.number(name) for name in ("length", "gone", "left"))
    if length is None:
        return
    if not length:
        found.refuse("length", "It must be more than zero.")
    elif gone is not None and gone >= length:
        found.refuse("gone", "This leaves nothing of the lease. Check its length.")
    elif left is not None and not 0 < left <= length:
        found.refuse("left", "It must be more than zero, and at most the lease's length.")
    elif gone is not None and left is not None and abs(length - gone - left) > 0.01 * length:
        found.refuse("left", "With the time gone, this is not the lease's length. Give only one.")
    else:
        found.inputs["lease_length"] = left or length - (gone or 0.0)


def _breakdowns(found: Reading) -> None:
    """Their rate, and its doubt: that of a range, or else that of a count."""
    if (rate := found.number("breakdowns")) is None:
        return
    stated, counted = found.answers["breakdowns"], found.answers.get("counted_over")
    months = stated.read.counted_over if stated.read else None
    if counted and counted.number is not None:
        if counted.typed and stated.doubt > 1:
            found.refuse("counted_over", "The range of breakdowns has said how sure they are.")
        elif counted.typed and months and counted.number < months * (1 - 1e-9):
            found.refuse("counted_over", "The breakdowns name a longer time. Clear this.")
        months = counted.number if counted.typed or not months else months
    count = rate * (12 * fleet_of(found.answers) if months is None else months)
    found.inputs["stated_breakdowns"] = 12 * rate
    found.inputs["breakdowns_doubt"] = stated.doubt if stated.doubt > 1 else counted_doubt(count)


def _mean_service(found: Reading) -> None:
    """A major service takes the place of a minor one, and each is priced as their mean."""
    minor, major = found.number("interval"), found.number("major_interval")
    if not minor or major is None or math.isinf(major):
        return
    if major <= minor:
        found.refuse("major_interval", "It must be longer than the interval of the minor ones.")
        return
    share = found.major_share = minor / major
    for key, names in (
        ("pm_mean", ("service_time", "major_time")),
        ("pm_fixed_cost", ("service_cost", "major_cost")),
    ):
        small, large = (found.answers.get(name) for name in names)
        if not small or not large or small.number is None or large.number is None:
            found.inputs.pop(key, None)
            continue
        low, high = (
            (1 - share) * small.number * small.doubt**end + share * large.number * large.doubt**end
            for end in (-1, 1)
        )
        found.inputs[key] = math.sqrt(low) * math.sqrt(high) if high > low else low
        if key in DOUBTS and high > low > 0:
            found.inputs[DOUBTS[key]] = min(math.sqrt(high / low), MOST_DOUBT)


def _output(found: Reading, base: Scenario | None) -> None:
    inputs = found.inputs
    if inputs.get("stores") is False:
        line = base if base and not base.stores else None
        demand = line.demand_rate if line else ONE_AN_HOUR
        inputs |= {"max_buffer": 0.0, "demand_rate": demand, "build_rate": demand}
        if (cost := found.number("hour_cost")) is not None:
            inputs["shortage_cost"] = cost / demand
            inputs["shortage_cost_doubt"] = found.answers["hour_cost"].doubt
        return
    inputs["part_value"] = found.number("value")
    counted = {n: a.read.noun for n, a in found.answers.items() if a.read and QUESTIONS[n].stores}
    goods = next(filter(None, counted.values()), "")
    for name in (name for name, noun in counted.items() if noun not in ("", goods)):
        found.refuse(name, f"Another answer counts by the {goods}. Count in one way throughout.")
    capacity, needed = found.number("capacity"), found.number("demand")
    if needed == 0:
        found.refuse("demand", "It must be more than zero.")
    elif capacity is not None and needed is not None:
        if capacity <= needed:
            found.refuse(
                "capacity", "It must make more than is needed, or it never catches up after a stop."
            )
        else:
            inputs["build_rate"] = capacity - needed


def _left_out(found: Reading, given: Mapping[str, str | Answer]) -> None:
    """The other side's prices that nobody gave become None. Any other answer is missing."""
    unused = {
        name for names in CLAUSES.values() if not any(map(given.get, names)) for name in names
    }
    if found.inputs["loan_after"] is None and "loan_after" in found.answers:
        unused.add("loan_cost")
    if found.number("major_interval") == math.inf:
        unused |= {"major_time", "major_cost"}
    for name, question in QUESTIONS.items():
        answer = found.answers.get(name)
        says = answer and (answer.number is not None or answer.inputs)
        if says or name in unused or name in found.problems or not is_asked(name, found.answers):
            continue
        key = question.keys[0]
        is_price = key in PARAMETERS and PARAMETERS[key].known_by in _OTHER
        if found.may_leave_out(name):
            if question.required or name == "holding" or answer:
                found.inputs[key] = None
        elif answer and (is_price or question.required):
            found.refuse(name, "Only the other side's prices can be left out. Give a guess.")
        elif question.required:
            found.missing.append(name)
    if found.inputs.get("demand_rate", 0) is None:
        found.inputs["build_rate"] = None


def _one_currency(found: Reading) -> None:
    """That which most answers name. Nothing is converted, so another is refused."""
    named = {name: answer.currency for name, answer in found.answers.items() if answer.currency}
    if not named:
        return
    signs = list(named.values())
    sign = found.inputs["currency"] = max(signs, key=signs.count)
    for name in (name for name, own in named.items() if own != sign):
        found.refuse(
            name, f"Other amounts are in {sign}, and we convert nothing. Use one currency."
        )


def _within_limits(found: Reading) -> None:
    for key, value in list(found.inputs.items()):
        if key not in PARAMETERS or value is None:
            continue
        if isinstance(value, float):
            value = float(f"{value:.15g}")
        try:
            found.inputs[key] = PARAMETERS[key].check(value)
        except ScenarioError as error:
            found.refuse(found.blame(key), _limit_words(key, value) or str(error))
            del found.inputs[key]


def _limit_words(key: str, value: Value) -> str:
    parameter = PARAMETERS[key]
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
