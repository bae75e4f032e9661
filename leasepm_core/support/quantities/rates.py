"""Read how often and how many: service intervals, breakdowns and output.

A length of time is never taken for a rate: “2 months” as the breakdowns is asked about.
"""

import dataclasses
import math
import re

from ..units import MONTHS_IN, time_text
from .answers import ALWAYS, Quantity, Week
from .clocks import UNIT, Clock
from .known_words import goods, may_be_a_machine
from .packs import unpacked
from .phrase import AVERAGE, PER, Kind, Phrase, ranged
from .spelling import N
from .times import time_in

_INTERVAL = Kind(
    "an interval",
    "3 months, 2,000 hours or 4 times a year",
    f"{AVERAGE}|whichever(?: comes| occurs)? (?:first|sooner|earlier)|serviced|^a service|"
    "^service|^after|^at(?! least| most)|intervals?|apart|between services",
)
_BREAKDOWNS = Kind(
    "a number of breakdowns in a time",
    "5 a year or 18 in two years",
    f"{AVERAGE}|(?:breaks?|broke|broken) down|fails|failed|(?:per|a) machine|^per(?= break)|"
    "per$|so far|counted|there",
)
_OUTPUT = Kind(
    "an amount in a time",
    "275 an hour or 96,000 a shift",
    f"{AVERAGE}|(?:can )?makes?|produces?|needs?|needed|uses?|up to|max|per machine",
    millions="M",
)
_VISITS = "times|services?|visits?"
_FAILURES = "times|breakdowns?|failures?|faults?|stops?|stoppages?|repairs?|outages?|callouts?"
_PERIOD = rf"(?:(?P<many>{N}|a) )?(?P<unit>{UNIT})"
_TWO_INTERVALS = rf"(.*{UNIT}) (?:, )?(?:or(?: at least)?|(?=per {N})) ?(.*{UNIT})"
_COUNTED_BREAKDOWNS = (
    rf"(?P<count>{N}|(?:a|no)(?= (?:{_FAILURES})))(?: (?:{_FAILURES}))?"
    rf"(?: {PER} {_PERIOD})?"
    r"(?:(?: ,)? (?:(?:in|over|during|within|for)(?: last| past| first)?|last|past) "
    rf"(?:(?P<long>{N}|a) )?(?P<over>{UNIT}))?"
)
"""A count, then perhaps its period, then perhaps how long it was kept: “9 a year over 2 years”."""
_TIMES_BETWEEN_BREAKDOWNS = (
    rf"(?:per|ly|mtbf(?: of| =| :)?) {_PERIOD}",
    rf"{_PERIOD} (?:between (?:breakdowns|failures)|apart|mtbf)",
)
_TIME_FOR_ONE_PART = rf"(?P<many>{N}) (?!m )(?P<unit>{UNIT}) (?:a|per)(?: (?P<noun>\S+))?"
_PARTS_IN_A_TIME = rf"(?P<count>{N})(?: (?P<noun>\S+))??(?: (?:{PER}|in) {_PERIOD})?"


def read_interval(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Read the months between services: of running if typed in hours or shifts, else calendar.

    Of two intervals, it gives the one that comes first in this `week`. “Never” is infinite.

    >>> first = read_interval("2,000 hours or 6 months", "months", week=Week(120))
    >>> round(730 * first.value), first.running, first.rival.value
    (2000, True, 6.0)
    """
    box, phrase = Clock(unit, week), Phrase.of(text, _INTERVAL)
    if phrase.match("never|no services?|not at all|not") or text.strip().lower() == "none":
        return Quantity(math.inf, unit)
    both = phrase.match(_TWO_INTERVALS)
    if both:
        return _whichever_comes_first(phrase, both[1], both[2], box)
    return ranged(phrase, lambda end: _interval(end, box), ranges)


def _whichever_comes_first(phrase: Phrase, one: str, other: str, box: Clock) -> Quantity:
    """The shorter of an interval in running time and one on the calendar."""
    pair = [
        ranged(phrase.part(words), lambda end: _interval(end, box), False) for words in (one, other)
    ]
    if pair[0].running == pair[1].running:
        raise phrase.asked(one, other)
    first, second = sorted(pair, key=lambda each: each.calendar(box.week))
    note = f"At this line's hours, {interval_text(first)} come before {interval_text(second)}."
    return dataclasses.replace(first, note=note, rival=second)


def interval_text(interval: Quantity) -> str:
    """An interval in words: in hours if it is running time, or else in the unit that was typed."""
    if interval.running or interval.unit not in MONTHS_IN:
        return time_text(interval.value, "hours", 4)
    return time_text(interval.value, interval.unit, 4)


def _interval(phrase: Phrase, box: Clock) -> Quantity:
    if adverb := phrase.match(rf"({N}) ly ({UNIT})"):  # “3 monthly”
        raise phrase.asked(f"per {adverb[1]} {adverb[2]}", f"{adverb[1]} times a {adverb[2]}")
    if visits := phrase.match(rf"({N}) (?:{_VISITS})"):
        raise phrase.asked(f"{visits[1]} times a year")
    rate = phrase.match(rf"(?P<count>{N})(?: (?:{_VISITS}))? (?:{PER}|in) {_PERIOD}")
    if not rate:
        return time_in(phrase.part(re.sub(r"^(?:per|ly) ", "", phrase.text)), box)
    period, count = box.period(phrase, rate["many"], rate["unit"]), float(rate["count"])
    if not count > 1e-100:
        raise phrase.refused("needs a number of services above zero, or “never”")
    months = period.value / count
    unit = "months" if period.unit == "years" and months < 12 else period.unit
    return dataclasses.replace(period, value=months, unit=unit)


def read_breakdowns(
    text: str, unit: str = "years", *, week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Read the breakdowns in a calendar month, and the months of counting if they are said.

    >>> counted = read_breakdowns("18 times in two years")
    >>> counted.value, counted.counted_over
    (0.75, 24.0)
    """
    box, phrase = Clock(unit, week), Phrase.of(text, _BREAKDOWNS)
    if phrase.match("never|not yet|0 yet"):
        return Quantity(0.0, unit)
    return ranged(_without_each_machine(phrase), lambda end: _breakdowns(end, box), ranges)


def _without_each_machine(phrase: Phrase) -> Phrase:
    """Drop the “per truck” of “3 per truck per year”. With no time, it may be a truckload."""
    if not re.search(rf"\b{UNIT}\b", phrase.text):
        return phrase
    for each in re.finditer(
        r" (?:for )?(?:per|a) ([a-z]{2,})(?= (?:per|a|ly|in|over) |$)", phrase.text
    ):
        if may_be_a_machine(each[1]):
            return phrase.part(phrase.text.replace(each[0], "", 1))
    return phrase


def _breakdowns(phrase: Phrase, box: Clock) -> Quantity:
    if counted := phrase.match(_COUNTED_BREAKDOWNS):
        return _counted_breakdowns(phrase, counted, box)
    for pattern in _TIMES_BETWEEN_BREAKDOWNS:
        if gap := phrase.match(pattern):
            period = box.period(phrase, gap["many"], gap["unit"])
            return Quantity(1 / period.calendar(box.week), period.unit)
    time = phrase.match(_PERIOD)
    if not time:
        raise phrase.refused()
    box.period(phrase, time["many"], time["unit"])  # An unclear unit is asked about first.
    word = time["unit"].replace("M", "month")
    one_in_that_time = f"1 per {phrase.reworded(time['unit'], word).removeprefix('a ')}"
    if time["many"] in (None, "a", "1") or word not in ("week", "month", "year"):
        raise phrase.asked(one_in_that_time)
    raise phrase.asked(one_in_that_time, phrase.reworded(time["unit"], f"a {word}"))


def _counted_breakdowns(phrase: Phrase, said: re.Match[str], box: Clock) -> Quantity:
    """The rate that a match of `_COUNTED_BREAKDOWNS` states."""
    number = float({"a": "1", "no": "0"}.get(said["count"], said["count"]))
    counted_over = None
    if said["over"]:
        counted_over = box.period(phrase, said["long"], said["over"]).calendar(box.week)
    if counted_over and not said["unit"]:
        months = counted_over
    else:
        months = box.period(phrase, said["many"], said["unit"]).calendar(box.week)
    unit = box.one(phrase, said["unit"] or said["over"]).unit
    return Quantity(number / months, unit, counted_over=counted_over)


def read_output(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Read the units in a month of working time. A day's or a week's are made in its working hours.

    >>> round(read_output("96,000 bottles a shift", "hours", week=Week(120, 5, 3)).value / 730)
    12000
    """
    return output_in(text, Clock(unit, week), ranges)


def output_in(text: str, box: Clock, ranges: bool) -> Quantity:
    """Read an output. If the `box` counts working time, all of its own unit is working time."""
    return ranged(Phrase.of(text, _OUTPUT), lambda end: _output(end, box), ranges)


def _output(phrase: Phrase, box: Clock) -> Quantity:
    phrase, pack = unpacked(phrase)
    said = phrase.match(_TIME_FOR_ONE_PART)
    if not said:
        _check_it_is_a_count(phrase)
        said = phrase.match(_PARTS_IN_A_TIME)
    if not said:
        raise phrase.refused()
    count = float(said.groupdict().get("count", 1))
    noun = goods(said["noun"] or "part", counted=count != 1)
    if noun is None:
        raise phrase.refused()
    period = _period_of_output(phrase, said["many"], said["unit"] or box.word, box)
    rate = count * pack.size / period.working(box.week)
    return Quantity(rate, period.unit, noun=noun, note=period.note, pack=pack.name)


def _check_it_is_a_count(phrase: Phrase) -> None:
    """Ask about or refuse an output whose number may be metres, millions or a time."""
    if phrase.match(rf"{N} m(?: {PER} {UNIT})?"):
        raise phrase.asked(phrase.reworded("m", "million"), phrase.reworded("m", "metres"))
    if phrase.match(rf"{N} (?:second|minute)(?: cycle(?: times)?)?"):
        raise phrase.asked(f"1 per {phrase.whole.split(' cycle')[0]}")
    if phrase.match(rf"{N} {UNIT}"):
        raise phrase.refused("is a length of time, and this is an amount in a time")


def _period_of_output(phrase: Phrase, count: str | None, unit: str, box: Clock) -> Quantity:
    """The time in which an output is made. A day is a working day, unless it is the box's unit."""
    if box.counts and unit == box.word:
        return box.period(phrase, count, unit)
    if unit == "day":
        unit = "working day"
    return Clock(box.unit, box.week).period(phrase, count, unit)
