"""An answer's text, and what it says. Each kind hands its words to the one reader of quantities."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeAlias

from ..lease.doubt import CHOSEN_WEAR_DOUBT, UNKNOWN_WEAR, from_range
from ..lease.durations import DISTRIBUTIONS
from ..lease.parameters import Value
from ..support import quantities
from ..support.errors import ScenarioError, quoted
from ..support.quantities import Ambiguous, Meaning, Quantity, Week, blank_word
from .doubts import WEAR

Inputs: TypeAlias = Mapping[str, Value | None]
DONT_KNOW, EXACT, SAME_EACH_TIME = "Don't know", "taken as exact", "not at all"
USUAL_SPREAD: Inputs = {"repair_dist": "lognormal", "repair_cv": 0.8}
"""Our assumption: most repairs are short, and one in ten takes over 1.9 times the mean."""
_BARE = re.compile(r"[\d\s.,']+")
_PARTS = {"gone": r"\b(gone|so far|already)\b", "left": r"\b(left|remaining|to go)\b"}
_ALWAYS = re.compile(r"(?:always|exactly) (.+)", re.IGNORECASE)
_OFF_SHIFT = re.compile(
    r"(.+?),? (?:(?:on|at|over) (?:a |the )?(saturday|sunday|weekend)s?|off[- ]shift"
    r"|outside (?:of )?working hours)",
    re.IGNORECASE,
)
_ON_MACHINES = re.compile(r"(.+?),? (?:on|of|for|across) (?:all )?(.*?) ?machines?", re.IGNORECASE)


@dataclass(frozen=True)
class Answer:
    """What a text says, in stored units."""

    text: str
    number: float | None = None
    """None: it has no number, or says that it is not known."""
    doubt: float = 1.0
    inputs: Inputs = field(default_factory=dict)
    """Those that it states outright, by key."""
    currency: str = ""
    read: Quantity | None = None
    week: Week | None = None
    typed: bool = True
    """False for one that describes a lease, and that nobody typed."""


Answers: TypeAlias = Mapping[str, Answer]
Reader: TypeAlias = Callable[[str, Answers], Answer]
"""It takes a text, and the answers to the questions before this one."""


def week_of(answers: Answers, name: str = "week") -> Week:
    """The line's working week, or with `cover` the technicians'."""
    return (answers[name].week if name in answers else None) or Week()


def number_of(answers: Answers, name: str) -> float | None:
    """That of an answer, if there is one."""
    return answers[name].number if name in answers else None


def fleet_of(answers: Answers) -> float:
    """The number of machines."""
    return number_of(answers, "machines") or 1.0


def _answer(text: str, read: Quantity) -> Answer:
    number, doubt = from_range(*read.span) if read.span else (read.value, 1.0)
    if number < 0:
        raise ScenarioError("It cannot be negative.")
    return Answer(text, number, doubt, currency=read.currency, read=read)


def _with_own_unit(text: str, read: Callable[[str], Quantity], *offered: str) -> Quantity:
    """For a box with no one obvious unit. Words that would depend on it are asked about."""
    found = read("months")
    if found.value == read("years").value:
        return found
    meanings = [f"{text} {unit.removesuffix('s') if text == '1' else unit}" for unit in offered]
    raise Ambiguous("In which unit?", (Meaning(each, each) for each in meanings))


def is_none(text: str) -> bool:
    """Whether the words say that there is no such thing."""
    return blank_word(text) in ("none", "never")


def choice(choices: Mapping[str, Inputs]) -> Reader:
    """One of some words, each of which stands for some inputs."""

    def read(text: str, _: Answers) -> Answer:
        for words, inputs in choices.items():
            if words.lower() == text.lower():
                return Answer(words, inputs=inputs)
        raise ScenarioError(f"{quoted(text)} is not one of: {', '.join(choices)}.")

    return read


WEARS: dict[str, Inputs] = {DONT_KNOW: UNKNOWN_WEAR} | {
    words: {"weibull_shape": shape, "weibull_shape_doubt": CHOSEN_WEAR_DOUBT}
    for words, shape in WEAR.items()
}


def money(
    unit: str = "", *, per: str = "", clock: str = "calendar", ranges: bool = False
) -> Reader:
    """A sum for each `per`, or a sum for each `unit` of time."""

    def read(text: str, before: Answers) -> Answer:
        if (word := blank_word(text)) in ("unknown", "none"):
            return Answer(text, None if word == "unknown" else 0.0)
        week = week_of(before)
        return _answer(
            text, quantities.read_money(text, unit, per=per, clock=clock, week=week, ranges=ranges)
        )

    return read


def count(text: str, before: Answers) -> Answer:
    """So many things."""
    return _answer(text, quantities.read_count(text, week=week_of(before)))


def store(text: str, before: Answers) -> Answer:
    """So many parts, or no limit."""
    if blank_word(text) == "no limit":
        return Answer(text, inputs={"max_buffer": None})
    if is_none(text) or not (answer := count(text, before)).number:
        raise ScenarioError("If nothing can be stored, answer No at the top of the form.")
    return answer


def calendar_time(other: str) -> Reader:
    """A stretch of the lease. Words for the `other` part of it, `gone` or `left`, are refused."""

    def read(text: str, before: Answers) -> Answer:
        if is_none(text):
            return Answer(text, 0.0)
        if re.search(_PARTS[other], text, re.IGNORECASE):
            raise ScenarioError(f"This is the time {other}. It has a box in “Lease under way”.")
        in_unit = partial(quantities.read_time, text, week=week_of(before))
        return _answer(text, _with_own_unit(text, in_unit, "months", "years"))

    return read


def hours(*, clock: str = "week", never: str = "") -> Reader:
    """Working time, or with the clock `cover` covered time. `never` is the key that may be so."""

    def read(text: str, before: Answers) -> Answer:
        if is_none(text):
            return Answer(text, inputs={never: None}) if never else Answer(text, 0.0)
        week = week_of(before, clock)
        return _answer(text, quantities.read_time(text, "hours", clock="working", week=week))

    return read


def since_service(text: str, before: Answers) -> Answer:
    """The running time since the last service, which both wears and counts toward the next."""
    week = week_of(before)
    if is_none(text):
        if (gone := number_of(before, "gone")) is None:
            raise ScenarioError("Enter the time that is gone, or the hours that it has run.")
        found = Answer(text, gone * week.share)
    else:
        in_unit = partial(quantities.read_since, text, week=week)
        found = _answer(text, _with_own_unit(text, in_unit, "hours ago", "weeks ago", "months ago"))
    return replace(found, inputs={"interval_gone": found.number})


def working_week(text: str, _: Answers) -> Answer:
    """When the line works."""
    week = quantities.read_week(text)
    days = None if week.hours == 168 else week.days
    return Answer(text, inputs={"hours_per_week": week.hours, "working_days": days}, week=week)


def cover(text: str, _: Answers) -> Answer:
    """When technicians work."""
    week = quantities.read_cover(text)
    inputs = {"cover_days": float(week.working_days), "cover_hours": week.hours_a_day}
    return Answer(text, inputs=inputs, week=week)


def output(text: str, before: Answers) -> Answer:
    """Parts in so much time. A bare demand is in the capacity's unit."""
    if blank_word(text) == "unknown":
        return Answer(text)
    capacity = before["capacity"].read if "capacity" in before else None
    unit = capacity.unit if capacity else "hours"
    return _answer(text, quantities.read_output(text, unit, week=week_of(before)))


def breakdowns(text: str, before: Answers) -> Answer:
    """So many in so much time."""
    if not is_none(text):
        answer = _answer(text, quantities.read_breakdowns(text, week=week_of(before), ranges=True))
        if answer.number:
            return answer
    raise ScenarioError(
        "A machine that never breaks down needs no advice. Give a guess, such as once in 10 years."
    )


def counted_over(text: str, before: Answers) -> Answer:
    """The months in which the breakdowns were counted, added up over the machines."""
    if text.lower() in (EXACT, "exact"):
        return Answer(text, math.inf)
    named = _ON_MACHINES.fullmatch(text)
    read = quantities.read_time(named[1] if named else text, "years", week=week_of(before))
    machines = count(named[2], before).number if named and named[2] else fleet_of(before)
    if not (months := read.value * (machines or 0.0)):
        raise ScenarioError("It must be more than zero.")
    return _answer(text, replace(read, value=months))


def repair_time(text: str, before: Answers) -> Answer:
    """The mean, and the spread if the words give one."""
    if is_none(text):
        return Answer(text, 0.0)
    always = _ALWAYS.fullmatch(text)
    read = quantities.read_stop(
        always[1] if always else text, week=week_of(before), ranges=not always
    )
    spread: Inputs = {"repair_dist": "fixed"} if always else {}
    if read.cv is not None:
        spread = {"repair_dist": "lognormal", "repair_cv": read.cv}
    return replace(_answer(text, read), inputs=spread)


def spread(text: str, before: Answers) -> Answer:
    """How repair times vary: not at all, by a cv and a pattern, or by one that is long."""
    words = re.sub(r"[(),]|\bcv\b|\bby\b", " ", text.lower()).split()
    patterns = [word for word in words if word in DISTRIBUTIONS]
    rest = " ".join(word for word in words if word not in patterns[:1])
    if text.lower() == SAME_EACH_TIME or is_none(text):
        patterns, rest = ["fixed"], ""
    if patterns in (["fixed"], ["exponential"]):
        if rest:
            raise ScenarioError(f"Type {patterns[0]} alone: it has a spread of its own.")
        return Answer(text, inputs={"repair_dist": patterns[0]})
    if re.fullmatch(r"\d*\.?\d+", rest):
        pattern = patterns[0] if patterns else "lognormal"
        return Answer(text, inputs={"repair_dist": pattern, "repair_cv": float(rest)})
    if "repair_time" in before:
        with suppress(ScenarioError):
            both = repair_time(f"{before['repair_time'].text}, {text}", before)
            if both.inputs and both.number is not None:
                return Answer(text, inputs={**both.inputs, "repair_mean": both.number})
    raise ScenarioError(
        f"{quoted(text)} gives no spread. Beside a repair's usual time, type one that is longer, "
        f"such as “one in ten over 6 hours”. Or type “{SAME_EACH_TIME}”, or “gamma, cv 0.9”."
    )


def service_time(text: str, before: Answers) -> Answer:
    """A service always takes the same time."""
    if is_none(text):
        return Answer(text, 0.0)
    week, off_shift = week_of(before), _OFF_SHIFT.fullmatch(text)
    read = quantities.read_stop(off_shift[1] if off_shift else text, week=week)
    if read.cv is not None:
        raise ScenarioError("A service is priced at one length. Give its mean alone.")
    if not off_shift:
        return _answer(text, read)
    day = {"saturday": 6, "weekend": 6, "sunday": 7}.get((off_shift[2] or "").lower(), math.inf)
    if "week" in before and week.working_days >= day:
        raise ScenarioError("The line works on that day. Give the time alone, or check the week.")
    return replace(_answer(text, read), inputs={"pm_off_shift": 1.0})


def interval(text: str, before: Answers) -> Answer:
    """The time between services, on its own clock. Infinite: there are none."""
    if is_none(text):
        return Answer(text, math.inf, inputs={"schedule": "calendar"})
    in_unit = partial(quantities.read_interval, text, week=week_of(before))
    read = _with_own_unit(text, in_unit, "running hours", "weeks", "months")
    schedule = "running" if read.running else "calendar"
    return replace(_answer(text, read), inputs={"schedule": schedule})


def major_interval(text: str, before: Answers) -> Answer:
    """The time between major services, on the clock of the minor ones."""
    answer, minor = interval(text, before), before.get("interval")
    if not (answer.read and minor):
        return replace(answer, inputs={})
    on_clock = (
        answer.read.working if minor.inputs["schedule"] == "running" else answer.read.calendar
    )
    return replace(answer, number=on_clock(week_of(before)), inputs={})


def holding(text: str, before: Answers) -> Answer:
    """A share of the part's value, or money for one part."""
    if "%" not in text and not re.search("per ?cent", text, re.IGNORECASE):
        if _BARE.fullmatch(text) and (number := quantities.read_count(text).value):
            share, amount = f"{number * (100 if number < 1 else 1):g}% a year", f"{text} a year"
            meanings = Meaning(share, share), Meaning(f"{text} in money, a year", amount)
            raise Ambiguous("A share of the part's value, or money?", meanings)
        return money("years", per="part", ranges=True)(text, before)
    share_a_year = _answer(text, quantities.read_percent(text, "years", ranges=True))
    if (value := number_of(before, "value")) is None:
        raise ScenarioError("This is a share of what a part is worth. Enter that too.")
    # Two doubts that are unrelated add up in the squares of their logarithms.
    doubt = math.exp(math.hypot(*map(math.log, (share_a_year.doubt, before["value"].doubt))))
    return replace(share_a_year, number=value * (share_a_year.number or 0.0) / 12, doubt=doubt)
