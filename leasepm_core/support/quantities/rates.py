"""How often and how many: service intervals, breakdowns and output. A time is never a rate."""

import dataclasses
import math
import re

from ..units import MONTHS_IN, time_text
from .answers import ALWAYS, Quantity, Week
from .clocks import UNIT, Clock
from .phrase import AVERAGE, PER, Kind, Phrase, ranged
from .spelling import N
from .times import time_in
from .words import goods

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


def read_interval(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """The months between services: of running if typed in hours or shifts, else of the calendar.

    Of two, it is the one that comes first in this week. “Never” is infinite.

    >>> first = read_interval("2,000 hours or 6 months", "months", week=Week(120))
    >>> round(730 * first.value), first.running, first.rival.value
    (2000, True, 6.0)
    """
    box, phrase = Clock(unit, week), Phrase.of(text, _INTERVAL)
    if phrase.match("never|no services?|not at all|not") or text.strip().lower() == "none":
        return Quantity(math.inf, unit)
    both = phrase.match(rf"(.*{UNIT}) (?:, )?(?:or(?: at least)?|(?=per {N})) ?(.*{UNIT})")
    if not both:
        return ranged(phrase, lambda end: _interval(end, box), ranges)
    pair = [
        ranged(phrase.part(end), lambda end: _interval(end, box), False) for end in both.groups()
    ]
    if pair[0].running == pair[1].running:
        raise phrase.asked(*both.groups())
    first, second = sorted(pair, key=lambda each: each.calendar(week))
    note = f"At this line's hours, {_said(first)} come before {_said(second)}."
    return dataclasses.replace(first, note=note, rival=second)


def _said(interval: Quantity) -> str:
    unit = "hours" if interval.running or interval.unit not in MONTHS_IN else interval.unit
    return time_text(interval.value, unit, 4)


def _interval(phrase: Phrase, box: Clock) -> Quantity:
    if found := phrase.match(rf"({N}) ly ({UNIT})"):
        raise phrase.asked(f"per {found[1]} {found[2]}", f"{found[1]} times a {found[2]}")
    if found := phrase.match(rf"({N}) (?:{_VISITS})"):
        raise phrase.asked(f"{found[1]} times a year")
    if found := phrase.match(rf"(?P<count>{N})(?: (?:{_VISITS}))? (?:{PER}|in) {_PERIOD}"):
        period, count = box.period(phrase, found["many"], found["unit"]), float(found["count"])
        if not count > 1e-100:
            raise phrase.refused("needs a number of services above zero, or “never”")
        months = period.value / count
        unit = "months" if period.unit == "years" and months < 12 else period.unit
        return dataclasses.replace(period, value=months, unit=unit)
    return time_in(phrase.part(re.sub(r"^(?:per|ly) ", "", phrase.text)), box)


def read_breakdowns(
    text: str, unit: str = "years", *, week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Breakdowns in a month of the calendar, and the months of counting if they are said.

    >>> counted = read_breakdowns("18 times in two years")
    >>> counted.value, counted.counted_over
    (0.75, 24.0)
    """
    box, phrase = Clock(unit, week), Phrase.of(text, _BREAKDOWNS)
    if phrase.match("never|not yet|0 yet"):
        return Quantity(0.0, unit)
    return ranged(phrase, lambda end: _breakdowns(end, box), ranges)


def _breakdowns(phrase: Phrase, box: Clock) -> Quantity:
    def months(count: str | None, unit: str | None) -> float:
        return box.period(phrase, count, unit).calendar(box.week)

    count = rf"(?P<count>{N}|a(?= (?:{_FAILURES}))|no(?= (?:{_FAILURES})))(?: (?:{_FAILURES}))?"
    counting = (
        rf"(?: ,)? (?:(?:in|over|during|within|for)(?: last| past| first)?|last|past) "
        rf"(?:(?P<long>{N}|a) )?(?P<over>{UNIT})"
    )
    if found := phrase.match(rf"{count}(?: {PER} {_PERIOD})?(?:{counting})?"):
        number = float({"a": "1", "no": "0"}.get(found["count"], found["count"]))
        over = months(found["long"], found["over"]) if found["over"] else None
        period = months(found["many"], found["unit"]) if found["unit"] or not over else over
        unit = box.one(phrase, found["unit"] or found["over"]).unit
        return Quantity(number / period, unit, counted_over=over)
    between = "between (?:breakdowns|failures)|apart|mtbf"
    for pattern in (rf"(?:per|ly|mtbf(?: of| =| :)?) {_PERIOD}", rf"{_PERIOD} (?:{between})"):
        if found := phrase.match(pattern):
            unit = box.one(phrase, found["unit"]).unit
            return Quantity(1 / months(found["many"], found["unit"]), unit)
    if found := phrase.match(_PERIOD):
        box.period(phrase, found["many"], found["unit"])
        word = found["unit"].replace("M", "month")
        every = f"1 per {phrase.reworded(found['unit'], word).removeprefix('a ')}"
        if found["many"] in (None, "a", "1") or word not in ("week", "month", "year"):
            raise phrase.asked(every)
        raise phrase.asked(every, phrase.reworded(found["unit"], f"a {word}"))
    raise phrase.refused()


def read_output(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Units in a month of working time. What a day or a week gives is made in its working hours.

    >>> round(read_output("96,000 bottles a shift", "hours", week=Week(120, 5, 3)).value / 730)
    12000
    """
    return output_in(text, Clock(unit, week), ranges)


def output_in(text: str, box: Clock, ranges: bool) -> Quantity:
    """`read_output`. In a box that counts working time, its own unit is all working time."""
    return ranged(Phrase.of(text, _OUTPUT), lambda end: _output(end, box), ranges)


def _output(phrase: Phrase, box: Clock) -> Quantity:
    each = rf"(?P<many>{N}) (?!m )(?P<unit>{UNIT}) (?:a|per)(?: (?P<noun>\S+))?"
    if found := phrase.match(each):
        count, noun = 1.0, goods(found["noun"] or "part", counted=False)
    elif phrase.match(rf"{N} m(?: {PER} {UNIT})?"):
        raise phrase.asked(phrase.reworded("m", "million"), phrase.reworded("m", "metres"))
    elif phrase.match(rf"{N} (?:second|minute)(?: cycle(?: times)?)?"):
        raise phrase.asked(f"1 per {phrase.whole.split(' cycle')[0]}")
    elif phrase.match(rf"{N} {UNIT}"):
        raise phrase.refused("is a length of time, and this is an amount in a time")
    elif found := phrase.match(rf"(?P<count>{N})(?: (?P<noun>\S+))??(?: (?:{PER}|in) {_PERIOD})?"):
        count = float(found["count"])
        noun = goods(found["noun"] or "part", counted=count != 1)
    if not found or noun is None:
        raise phrase.refused()
    unit = found["unit"] or box.word
    if not (box.counts and unit == box.word):
        box, unit = Clock(box.unit, box.week), "working day" if unit == "day" else unit
    period = box.period(phrase, found["many"], unit)
    return Quantity(count / period.working(box.week), period.unit, noun=noun, note=period.note)
