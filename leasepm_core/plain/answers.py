"""The readers of a lease's answers: each turns the text of one box into an `Answer`.

A reader hands the words to `support.quantities`, and adds what only the other answers can tell it,
such as the working week or the number of machines.
"""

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
from ..support.quantities import (
    Ambiguous,
    Meaning,
    Quantity,
    Week,
    blank_word,
    is_passed_over,
    part_of_answer,
)
from ..support.units import list_text, number_text
from .doubts import WEAR

Inputs: TypeAlias = Mapping[str, Value | None]
DONT_KNOW, EXACT, SAME_EACH_TIME = "Don't know", "taken as exact", "not at all"
USUAL_SPREAD: Inputs = {"repair_dist": "lognormal", "repair_cv": 0.8}
"""Our assumption: most repairs are short, and one in ten takes over 1.9 times the mean."""
WEARS: dict[str, Inputs] = {DONT_KNOW: UNKNOWN_WEAR} | {
    words: {"weibull_shape": shape, "weibull_shape_doubt": CHOSEN_WEAR_DOUBT}
    for words, shape in WEAR.items()
}
"""The choices for how a machine wears, with the inputs that each stands for."""

_BARE_NUMBER = re.compile(r"[\d\s.,']+")
_PART_OF_LEASE = {"gone": r"\b(gone|so far|already)\b", "left": r"\b(left|remaining|to go)\b"}
_ALWAYS = re.compile(r"(?:always|exactly) (.+)", re.IGNORECASE)
_OFF_SHIFT = re.compile(
    r"(?P<time>.+?),? (?P<when>(?:on|at|over) (?:a |the )?(?P<day>saturday|sunday|weekend)s?"
    r"|off[- ]shift|outside (?:of )?working hours)\.?",
    re.IGNORECASE,
)
_DAY_OF_WEEK = {"saturday": 6, "weekend": 6, "sunday": 7}
_ON_MACHINES = re.compile(r"(.+?),? (?:on|of|for|across) (?:all )?(.*?) ?machines?", re.IGNORECASE)
_LEVEL_KEYS = (
    ("pm_mean", "pm_fixed_cost"),
    ("major_time", "major_cost"),
    ("overhaul_time", "overhaul_cost"),
)
"""The inputs for the time and the cost of each level of a maker's schedule."""
_ONE_SHIFT = Week(40, 5, 1)


@dataclass(frozen=True)
class Answer:
    """What the text of one box says, in stored units: months, amounts a month, shares of 1."""

    text: str
    number: float | None = None
    """The answer's figure. None if it has none, or says that the figure is not known."""
    doubt: float = 1.0
    """For a range, the factor from `number` to either end."""
    inputs: Inputs = field(default_factory=dict)
    """The inputs that the text states outright, by their keys."""
    currency: str = ""
    read: Quantity | None = None
    """The quantity as it was read, with its unit and a note of what was assumed."""
    week: Week | None = None
    typed: bool = True
    """False for an answer that nobody typed, and that only stands for a lease's values."""


Answers: TypeAlias = Mapping[str, Answer]
Reader: TypeAlias = Callable[[str, Answers], Answer]
"""A reader takes the text of a box, and the answers to the questions before it."""


def week_of(answers: Answers, name: str = "week") -> Week:
    """The line's working week, or for the name `cover` the technicians'. Unanswered, it is 24/7."""
    return _stated_week(answers, name) or Week()


def _stated_week(answers: Answers, name: str = "week") -> Week | None:
    return answers[name].week if name in answers else None


def number_of(answers: Answers, name: str) -> float | None:
    """The figure of the answer with this name, or None if there is none."""
    return answers[name].number if name in answers else None


def fleet_of(answers: Answers) -> float:
    """The number of machines, which is one unless it has been answered."""
    return number_of(answers, "machines") or 1.0


def is_none(text: str) -> bool:
    """Whether the words say that there is no such thing."""
    return blank_word(text) in ("none", "never")


def _is_left_out(text: str) -> bool:
    """Whether the words give no figure at all, as “don't know”, “n/a” and a dash do."""
    return blank_word(text) == "unknown" or is_passed_over(text)


def _answer(text: str, read: Quantity) -> Answer:
    """The answer whose figure is this quantity. A range becomes a figure and its doubt."""
    number, doubt = read.value, 1.0
    if read.span:
        number, doubt = from_range(*read.span)
    if number < 0:
        raise ScenarioError("It cannot be negative.")
    return Answer(text, number, doubt, currency=read.currency, read=read)


def _with_own_unit(text: str, read: Callable[[str], Quantity], *offered: str) -> Quantity:
    """Read a box that has no obvious unit. If the words name none, ask which `offered` is meant."""
    in_months = read("months")
    if in_months.value == read("years").value:
        return in_months
    if text == "1":
        offered = tuple(unit.removesuffix("s") for unit in offered)
    meanings = [f"{text} {unit}" for unit in offered]
    raise Ambiguous("In which unit?", (Meaning(each, each) for each in meanings))


def _in_stated_week(read: Callable[[Week], Quantity], before: Answers) -> Quantity:
    """Read in the line's week. Until that is given, refuse words whose figure depends on it."""
    week = _stated_week(before)
    if week:
        return read(week)
    round_the_clock = read(Week())
    with suppress(Ambiguous):
        if math.isclose(read(_ONE_SHIFT).value, round_the_clock.value):
            return round_the_clock
    raise _needs_the_week()


def _needs_the_week() -> ScenarioError:
    return ScenarioError(
        "This depends on the hours that the line works. Enter the working week too, such as "
        "“2 shifts, 5 days”."
    )


def _for_one_machine(text: str, read: Callable[[str], Quantity], before: Answers) -> Quantity:
    """Read a figure of one machine. One that is stated for the fleet is divided among them."""
    return quantities.for_one_machine(text, read, number_of(before, "machines"))


def _check_packs(text: str, read: Quantity, before: Answers) -> None:
    """Refuse a figure in pallets or the like, unless it is in the unit that the output has."""
    outputs = [before[name].read for name in ("capacity", "demand") if name in before]
    counted_in = {output.noun for output in outputs if output}
    if read.pack and read.pack in counted_in:
        raise ScenarioError(
            f"The output is counted by the {read.pack}. Leave out how many one holds."
        )
    if read.noun in quantities.PACKS and read.noun not in counted_in:
        example = re.sub(rf"(?i)\b{read.noun}\w*", r"\g<0> of 500", text, count=1)
        raise ScenarioError(
            f"How many does one {read.noun} hold? Type it like “{example}”. If the output is "
            f"counted by the {read.noun} too, leave out that word."
        )


def choice(choices: Mapping[str, Inputs]) -> Reader:
    """A reader of one of some words, each of which stands for some inputs."""

    def read(text: str, _: Answers) -> Answer:
        for words, inputs in choices.items():
            if words.lower() == text.lower():
                return Answer(words, inputs=inputs)
        raise ScenarioError(f"{quoted(text)} is not one of: {', '.join(choices)}.")

    return read


def money(
    unit: str = "",
    *,
    per: str = "",
    clock: str = "calendar",
    ranges: bool = False,
    shared: bool = True,
) -> Reader:
    """A reader of a single sum, of a sum for each `per`, or of a sum for each `unit` of time.

    A sum “for the fleet” is divided among the machines, unless it is for each `per`, or is a rate
    such as a penalty that is not `shared`. “None” is zero, and “n/a” leaves the figure out.
    """

    def amount(words: str, before: Answers) -> Quantity:
        def in_week(week: Week) -> Quantity:
            return quantities.read_money(
                words, unit, per=per, clock=clock, week=week, ranges=ranges
            )

        if clock == "calendar":
            return _in_stated_week(in_week, before)
        return in_week(week_of(before))

    def read(text: str, before: Answers) -> Answer:
        if _is_left_out(text):
            return Answer(text)
        if blank_word(text) == "none":
            return Answer(text, 0.0)
        if shared and not per:
            return _answer(text, _for_one_machine(text, partial(amount, before=before), before))
        for_each = amount(text, before)
        _check_packs(text, for_each, before)
        return _answer(text, for_each)

    return read


def optional_money(key: str) -> Reader:
    """A reader of a single sum for the input `key`, where “none” is no such term and 0 is free."""

    def read(text: str, before: Answers) -> Answer:
        if text.lower().strip(" .") in ("nothing", "nil"):
            meanings = Meaning("It is free", "0"), Meaning("There is no such term", "none")
            raise Ambiguous("Is it free, or is there no such term?", meanings)
        if is_none(text):
            return Answer(text, inputs={key: None})
        return money()(text, before)

    return read


def rent(text: str, before: Answers) -> Answer:
    """Read the rent a month, and its yearly rise if the words give one."""
    amount, rise = quantities.split_rise(text)
    if not rise:
        return money("months")(text, before)
    with part_of_answer(lambda choice: f"{choice}, {rise}"):
        answer = money("months")(amount, before)
    with part_of_answer(lambda choice: f"{amount}, {choice} each year"):
        share = quantities.read_yearly_share(rise).value
    return replace(answer, text=text, inputs={"rent_rise": share})


def yearly_share(text: str, before: Answers) -> Answer:
    """Read a share a year, such as the rent's rise or the discount rate. A fall is negative."""
    if _is_left_out(text):
        return Answer(text)
    if is_none(text):
        return Answer(text, 0.0)
    share = quantities.read_yearly_share(text)
    return Answer(text, share.value, read=share)


def count(text: str, before: Answers) -> Answer:
    """Read a number of things, such as machines."""
    return _answer(text, quantities.read_count(text, week=week_of(before)))


def store(text: str, before: Answers) -> Answer:
    """Read the most that one machine's store holds: parts, a time's demand, or no limit."""
    if blank_word(text) == "no limit":
        return Answer(text, inputs={"max_buffer": None})
    if not is_none(text):
        parts = _days_of_demand(text, before)
        if parts is None:
            parts = _for_one_machine(text, quantities.read_count, before)
        _check_packs(text, parts, before)
        if parts.value:
            return _answer(text, parts)
    raise ScenarioError("If nothing can be stored, answer No at the top of the form.")


def _days_of_demand(text: str, before: Answers) -> Quantity | None:
    """The parts in a stock such as “2 days' worth”, or None if the words give no time."""
    if not quantities.is_worth(text):
        return None
    demand = number_of(before, "demand")
    if demand is None:
        raise ScenarioError("This depends on what the line needs. Enter that, or type the parts.")
    time = _in_stated_week(lambda week: quantities.read_worth(text, week=week), before)
    parts = Quantity(float(f"{demand * time.value:.12g}"), note=time.note)
    return parts.noting(f"The line needs {number_text(parts.value)} in that time.")


def calendar_time(other: str) -> Reader:
    """A reader of a stretch of the lease. It refuses words for the `other`: `gone` or `left`."""

    def read(text: str, before: Answers) -> Answer:
        if is_none(text):
            return Answer(text, 0.0)
        if re.search(_PART_OF_LEASE[other], text, re.IGNORECASE):
            raise ScenarioError(f"This is the time {other}. It has a box in “Lease under way”.")
        in_unit = partial(quantities.read_time, text, week=week_of(before))
        return _answer(text, _with_own_unit(text, in_unit, "months", "years"))

    return read


def hours(*, clock: str = "week", never: str = "") -> Reader:
    """A reader of working time, or with the clock `cover` of the technicians' time.

    “None” is zero, unless `never` names an input that it leaves empty.
    """

    def read(text: str, before: Answers) -> Answer:
        if is_none(text) and never:
            return Answer(text, inputs={never: None})
        if is_none(text):
            return Answer(text, 0.0)
        week = week_of(before, clock)
        return _answer(text, quantities.read_time(text, "hours", clock="working", week=week))

    return read


def since_service(text: str, before: Answers) -> Answer:
    """Read the running time since the last service, which both wears and counts toward the next."""
    week = week_of(before)
    if is_none(text):
        gone = number_of(before, "gone")
        if gone is None:
            raise ScenarioError("Enter the time that is gone, or the hours that it has run.")
        answer = Answer(text, gone * week.share)
    else:
        in_unit = partial(quantities.read_since, text, week=week)
        since = _with_own_unit(text, in_unit, "hours ago", "weeks ago", "months ago")
        answer = _answer(text, since)
    return replace(answer, inputs={"interval_gone": answer.number})


def working_week(text: str, _: Answers) -> Answer:
    """Read the days and hours in which the line works."""
    week = quantities.read_week(text)
    days = None if week.hours == 168 else week.days
    return Answer(text, inputs={"hours_per_week": week.hours, "working_days": days}, week=week)


def cover(text: str, _: Answers) -> Answer:
    """Read the days and hours in which technicians work."""
    week = quantities.read_cover(text)
    inputs = {"cover_days": float(week.working_days), "cover_hours": week.hours_a_day}
    return Answer(text, inputs=inputs, week=week)


def output(text: str, before: Answers) -> Answer:
    """Read a capacity or a demand. A demand that is a bare number is in the capacity's unit."""
    if _is_left_out(text):
        return Answer(text)
    capacity = before["capacity"].read if "capacity" in before else None
    unit = capacity.unit if capacity else "hours"
    in_unit = partial(quantities.read_output, unit=unit, week=week_of(before))
    rate = _for_one_machine(text, in_unit, before)
    if capacity:
        _check_packs(text, rate, before)
    return _answer(text, rate)


def breakdowns(text: str, before: Answers) -> Answer:
    """Read how often one machine breaks down."""
    if not is_none(text):
        in_week = partial(quantities.read_breakdowns, week=week_of(before), ranges=True)
        answer = _answer(text, _for_one_machine(text, in_week, before))
        if answer.number:
            return answer
    raise ScenarioError(
        "A machine that never breaks down needs no advice. Give a guess, such as once in 10 years."
    )


def counted_over(text: str, before: Answers) -> Answer:
    """Read the months in which the breakdowns were counted, added up over the machines."""
    if text.lower() in (EXACT, "exact"):
        return Answer(text, math.inf)
    time, which_machines = text, ""
    if named := _ON_MACHINES.fullmatch(text):
        time, which_machines = named[1], named[2]
    with part_of_answer(lambda choice: choice + text.removeprefix(time)):
        on_each = quantities.read_time(time, "years", week=week_of(before))
    machines = fleet_of(before)
    if which_machines:
        machines = count(which_machines, before).number or 0.0
    months = on_each.value * machines
    if not months:
        raise ScenarioError("It must be more than zero.")
    return _answer(text, replace(on_each, value=months))


def repair_time(text: str, before: Answers) -> Answer:
    """Read the mean length of a repair, and its spread if the words give one."""
    if is_passed_over(text):
        return Answer(text)
    if is_none(text):
        return Answer(text, 0.0)
    week = week_of(before)
    if always := _ALWAYS.fullmatch(text):
        with part_of_answer(lambda choice: f"always {choice}"):
            repair = quantities.read_stop(always[1], week=week)
    else:
        repair = quantities.read_stop(text, week=week, ranges=True)
    answer = _answer(text, repair)
    if repair.cv is not None:
        return replace(answer, inputs={"repair_dist": "lognormal", "repair_cv": repair.cv})
    if always:
        return replace(answer, inputs={"repair_dist": "fixed"})
    return answer


def spread(text: str, before: Answers) -> Answer:
    """Read how repair times vary: not at all, by a distribution and a cv, or by a long repair."""
    if text.lower() == SAME_EACH_TIME or is_none(text):
        return Answer(text, inputs={"repair_dist": "fixed"})
    inputs = _named_spread(text) or _spread_of_a_long_repair(text, before)
    if not inputs:
        raise ScenarioError(
            f"{quoted(text)} gives no spread. Beside a repair's usual time, type one that is "
            f"longer, such as “one in ten over 6 hours”. Or type “{SAME_EACH_TIME}”, or "
            "“gamma, cv 0.9”."
        )
    return Answer(text, inputs=inputs)


def _named_spread(text: str) -> Inputs:
    """The inputs of words such as “exponential” or “gamma, cv 0.9”. Other words give none."""
    words = re.sub(r"[(),]|\bcv\b|\bby\b", " ", text.lower()).split()
    named = [word for word in words if word in DISTRIBUTIONS]
    distribution = named[0] if named else "lognormal"
    rest = " ".join(word for word in words if word != distribution)
    if named in (["fixed"], ["exponential"]):
        if rest:
            raise ScenarioError(f"Type {distribution} alone: it has a spread of its own.")
        return {"repair_dist": distribution}
    if re.fullmatch(r"\d*\.?\d+", rest):
        return {"repair_dist": distribution, "repair_cv": float(rest)}
    return {}


def _spread_of_a_long_repair(text: str, before: Answers) -> Inputs:
    """The inputs of words such as “one in ten over 6 hours”, beside the repair's usual time."""
    if "repair_time" in before:
        with suppress(ScenarioError):
            both = repair_time(f"{before['repair_time'].text}, {text}", before)
            if both.inputs and both.number is not None:
                return {**both.inputs, "repair_mean": both.number}
    return {}


def service_time(text: str, before: Answers) -> Answer:
    """Read the length of a service, and whether it is done outside working hours."""
    if is_passed_over(text) and number_of(before, "interval") != math.inf:
        return Answer(text)
    if is_none(text):
        return Answer(text, 0.0)
    week = week_of(before)
    off_shift = _OFF_SHIFT.fullmatch(text)
    if not off_shift:
        return _answer(text, _one_length(text, week))
    with part_of_answer(lambda choice: f"{choice} {off_shift['when']}"):
        length = _one_length(off_shift["time"], week)
    day = off_shift["day"]
    if day and "week" in before and week.working_days >= _DAY_OF_WEEK[day.lower()]:
        raise ScenarioError("The line works on that day. Give the time alone, or check the week.")
    return replace(_answer(text, length), inputs={"pm_off_shift": 1.0})


def _one_length(text: str, week: Week) -> Quantity:
    length = quantities.read_stop(text, week=week)
    if length.cv is not None:
        raise ScenarioError("A service is priced at one length. Give its mean alone.")
    return length


def interval(text: str, before: Answers) -> Answer:
    """Read the time between services, on its own clock, or a maker's whole schedule.

    The time is infinite if there are no services.
    """
    if quantities.is_schedule(text):
        return maker_schedule(text, before)
    return _one_interval(text, before)


def _one_interval(text: str, before: Answers) -> Answer:
    if is_none(text):
        return Answer(text, math.inf, inputs={"schedule": "calendar"})
    in_unit = partial(quantities.read_interval, text, week=week_of(before))
    every = _with_own_unit(text, in_unit, "running hours", "weeks", "months")
    return replace(_answer(text, every), inputs={"schedule": _clock_of(every)})


def _clock_of(every: Quantity) -> str:
    return "running" if every.running else "calendar"


def _on_clock(every: Quantity, schedule: Value | None, before: Answers) -> float:
    """An interval in months of the clock that the ordinary services keep."""
    if schedule == "running":
        return every.working(week_of(before))
    return every.calendar(week_of(before))


def major_interval(text: str, before: Answers) -> Answer:
    """Read the time between major services, on the clock of the ordinary ones."""
    answer = replace(_one_interval(text, before), inputs={})
    if not answer.read or "interval" not in before:
        return answer
    schedule = before["interval"].inputs["schedule"]
    return replace(answer, number=_on_clock(answer.read, schedule, before))


def maker_schedule(text: str, before: Answers) -> Answer:
    """Read a schedule of two or three levels: ordinary services, major ones and overhauls.

    The figure is the ordinary service's interval, and the other intervals are put on its clock.
    """
    levels = quantities.read_schedule(text, week=week_of(before))
    intervals = [level.interval for level in levels]
    if len(set(map(_clock_of, intervals))) > 1 and not _stated_week(before):
        raise _needs_the_week()
    schedule = _clock_of(intervals[0])
    inputs: dict[str, Value | None] = {"schedule": schedule, "overhaul_every": None}
    for key, every in zip(("major_every", "overhaul_every"), intervals[1:], strict=False):
        inputs[key] = _on_clock(every, schedule, before)
    currency = ""
    for (time_key, cost_key), level in zip(_LEVEL_KEYS, levels, strict=False):
        if level.time:
            inputs[time_key] = _answer(text, level.time).number
        if level.cost:
            inputs[cost_key] = _answer(text, level.cost).number
            currency = currency or level.cost.currency
    ordinary = replace(intervals[0], note=_schedule_note(levels))
    return replace(_answer(text, ordinary), inputs=inputs, currency=currency)


def _schedule_note(levels: list[quantities.Level]) -> str:
    """Say what each level was taken for, and whatever was assumed in reading it."""
    names = ("A service", "a major service", "an overhaul")
    taken_as = [
        f"{name} every {quantities.interval_text(level.interval)}"
        for name, level in zip(names, levels, strict=False)
    ]
    parts = [part for level in levels for part in (level.interval, level.time) if part]
    assumed = dict.fromkeys(part.note for part in parts if part.note)
    return " ".join([f"{list_text(taken_as)}.", *assumed])


def holding(text: str, before: Answers) -> Answer:
    """Read the cost of holding one part for a month, from money or from a share of its value."""
    if re.search("%|per ?cent", text, re.IGNORECASE):
        return _share_of_value(text, before)
    if _BARE_NUMBER.fullmatch(text):
        _ask_share_or_money(text)
    return money("years", per="part", ranges=True)(text, before)


def _ask_share_or_money(text: str) -> None:
    """Ask what a bare number means as the cost of holding. Zero is the same either way."""
    number = quantities.read_count(text).value
    if not number:
        return
    percent = 100 * number if number < 1 else number
    share = f"{percent:g}% a year"
    meanings = Meaning(share, share), Meaning(f"{text} in money, a year", f"{text} a year")
    raise Ambiguous("A share of the part's value, or money?", meanings)


def _share_of_value(text: str, before: Answers) -> Answer:
    share_a_year = _answer(text, quantities.read_percent(text, "years", ranges=True))
    value = number_of(before, "value")
    if value is None:
        raise ScenarioError("This is a share of what a part is worth. Enter that too.")
    # Two doubts that are unrelated add up in the squares of their logarithms.
    doubt = math.exp(math.hypot(math.log(share_a_year.doubt), math.log(before["value"].doubt)))
    return replace(share_a_year, number=value * (share_a_year.number or 0.0) / 12, doubt=doubt)
