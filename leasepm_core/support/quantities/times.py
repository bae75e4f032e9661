"""Read lengths of time: a lease, a wait, a repair, the time since a service, a stock in days."""

import dataclasses
import math
import re
from statistics import NormalDist

from ..errors import ScenarioError
from .answers import ALWAYS, Quantity, Week
from .clocks import UNIT, Clock
from .phrase import AVERAGE, PER, Kind, Phrase, ranged
from .spelling import N, plain, without

_LASTS = "takes?|taking|lasts?|needs?|then|long|for"
_TIME = Kind(
    "a length of time",
    "36 months or 4 hours",
    f"{AVERAGE}|{_LASTS}|within|after|^in|up to|at most|max|maximum|no later than|comes?|"
    "gone|left|remaining|to go|so far|already|lease|term|contract",
)
_STOP = Kind(
    "a length of time",
    "6 hours, 2h30, or “usually 3 hours, one in ten over 6”",
    f"{_LASTS}|(?:a|per) (?:repair|service|visit|breakdown|stop)|per times|per$|mostly|median|"
    "(?:(?<=hour )|(?<=minute )|(?<=day )|(?<=shift ))(?:repair|service|visit|stop)",
)
_SINCE = Kind(
    "a length of time", "500 hours, 3 months ago or “just serviced”", "last|serviced?|ago|since"
)
_STOCK = Kind(
    "a stock",
    "“2 days' worth” or “3 shifts of demand”",
    "'|worth|(?:of )?(?:demand|stock|sales|supply|cover|output|parts)|holds?|enough|for|up to",
)
_LONGER = "over|above|beyond|past|exceeds?|(?:more|longer) than"
_SHORTER = "below|within|up to|at most|(?:in )?less than"
_SPREAD = (
    rf"(?P<usual>.+?) (?:, )?(?:but |and |with )?(?P<some>{N}) "
    rf"(?:%|(?:times )?(?:in|of|out of|per) (?P<of>{N}))(?: times| repairs?| of times)? "
    rf"(?:(?P<longer>{_LONGER})|{_SHORTER}) (?P<bound>.+)"
)
"""A usual time and a longer one with its chance: “3 hours, one in ten over 6”."""
_WITH_CV = rf"(?P<mean>.+?) (?:, )?(?:lognormal (?:, )?)?(?:with )?cv (?:= |of )?(?P<cv>{N})"
_LARGER_AND_SMALLER = {("day", "hour"), ("shift", "hour"), ("month", "week"), ("month", "day")}
"""The units that add up, as in “2 days and 4 hours”, where their ratio depends on the week."""


def time_in(phrase: Phrase, clock: Clock) -> Quantity:
    """Read a phrase that is one length of time, on a box's clock."""
    if phrase.match(N):
        return clock.length(phrase, phrase.text, None)
    if time := phrase.match(rf"(?:(?:a (?={N}))?(?P<count>{N}|a) )?(?P<unit>{UNIT})"):
        return clock.length(phrase, time["count"], time["unit"])
    hours_and_minutes = phrase.match(r"(\d+) : ([0-5]?\d)(?: hour)?")
    if hours_and_minutes and clock.word == "hour":
        hours, minutes = map(int, hours_and_minutes.groups())
        return clock.length(phrase, plain(hours + minutes / 60), "hour")
    if total := _sum_of_two_units(phrase, clock):
        return total
    if every := phrase.match(rf"(?:per|ly) (?:({N}) )?({UNIT})"):
        raise phrase.asked(f"{every[1] or 1} {every[2]}")
    if phrase.match(rf"{N}(?: \S+)? {PER} (?:{N} )?{UNIT}"):
        raise phrase.refused("is a rate, and this is a length of time")
    raise phrase.refused()


def _sum_of_two_units(phrase: Phrase, clock: Clock) -> Quantity | None:
    """The length of a time such as “2 days and 4 hours”, or None if the phrase is no such sum."""
    both = phrase.match(rf"({N}|a) ({UNIT}) (?:and )?({N}) ({UNIT})")
    if not both:
        return None
    count, unit, more, smaller_unit = both.groups()
    bare_unit = unit.split()[-1].split(":")[0]
    if (bare_unit, smaller_unit) not in _LARGER_AND_SMALLER:
        return None
    first = clock.length(phrase, count, unit)
    rest = clock.length(phrase, more, smaller_unit)
    if first.running != rest.running or not 0 <= rest.value < clock.one(phrase, unit).value:
        return None
    return dataclasses.replace(rest, value=first.value + rest.value, note=first.note)


def read_time(
    text: str, unit: str, *, clock: str = "calendar", week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Read a time in calendar months, or with any other `clock` in months of the week's hours.

    >>> read_time("36M", "years").value, read_time("2 years are gone", "months").value
    (36.0, 24.0)
    """
    box = Clock(unit, week, "calendar" if clock == "calendar" else "working")
    phrase = Phrase.of(text, _TIME)
    if phrase.match("immediately|immediate|at 1 times|same times|right away"):
        return Quantity(0.0, unit, running=box.counts == "working")
    if phrase.match("(?:by |on )?(?:(?:next|following|same) (?:working )?day|nbd)"):
        raise phrase.asked("0.5 working day", "1 working day")
    return _length(phrase, box, ranges)


def read_since(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Read the months of running since the last service. Days and longer are on the calendar."""
    phrase = Phrase.of(text, _SINCE)
    if phrase.match("just(?: now| done)?|now|(?:brand |as )?new|") and text.strip(" .?!,"):
        if phrase.text or re.search("today", text, re.IGNORECASE):
            return Quantity(0.0, unit, running=True)
        raise phrase.refused()
    if phrase.text == "yesterday":
        phrase = phrase.part("1 day")

    def read(end: Phrase) -> Quantity:
        time = time_in(end, Clock(unit, week))
        return dataclasses.replace(time, value=time.working(week), running=True)

    return ranged(phrase, read, ranges)


def is_worth(text: str) -> bool:
    """Whether a stock is stated as a length of time, such as “2 days' worth”, and not in parts."""
    try:
        return bool(_stock(text).match(rf"(?:(?:{N}|a) )?(?![mM]$){UNIT}"))
    except ScenarioError:  # The reader of counts has the better words for what is wrong.
        return False


def read_worth(text: str, *, week: Week = ALWAYS) -> Quantity:
    """Read the months of working time whose demand a stock meets.

    A day's demand is that of a working day, and a week's is that of its working hours.

    >>> round(730 * read_worth("2 days' worth", week=Week(80)).value)
    32
    """
    phrase = _stock(text)
    in_working_days = re.sub(r"(?<!working )(?<!calendar )\bday$", "working day", phrase.text)
    time = time_in(phrase.part(in_working_days), Clock("hours", week))
    return dataclasses.replace(time, value=time.working(week), running=True)


def _stock(text: str) -> Phrase:
    return Phrase.of(re.sub(r"(?<=[a-z])['’]s\b", "", text), _STOCK)


def read_stop(
    text: str, unit: str = "hours", *, week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Read the mean length of a repair or a service in months of working time, and any spread.

    The usual length is the median of a lognormal, unless it is called the average.

    >>> stop = read_stop("usually 3 hours, one in ten over 6")
    >>> round(730 * stop.value, 2), round(stop.cv, 2)
    (3.47, 0.58)
    """
    box, phrase = Clock(unit, week, "working"), Phrase.of(text, _STOP)
    words = phrase.reworded("m", "minute")  # No stop lasts for months.
    is_mean = "average" in words.split()
    phrase = dataclasses.replace(phrase, text=without(AVERAGE, words), whole=words)
    if with_cv := phrase.match(_WITH_CV):
        mean = _length(phrase.part(with_cv["mean"]), box, ranges)
        return dataclasses.replace(mean, cv=float(with_cv["cv"]))
    spread = phrase.match(_SPREAD)
    if not spread:
        return _length(phrase, box, ranges)
    usual = _length(phrase.part(_with_unit_of(spread["usual"], spread["bound"])), box, ranges)
    bound = _length(phrase.part(_with_unit_of(spread["bound"], spread["usual"])), box, False)
    share = float(spread["some"]) / (float(spread["of"] or 100) or math.inf)
    below = 1 - share if spread["longer"] else share
    if not (0.5 < below < 1 and 0 < usual.value < bound.value):
        raise phrase.refused("needs a longer time that fewer than half of them pass")
    return _lognormal(phrase, usual, math.log(bound.value / usual.value), below, is_mean)


def _length(phrase: Phrase, box: Clock, ranges: bool) -> Quantity:
    return ranged(phrase, lambda end: time_in(end, box), ranges)


def _with_unit_of(time: str, other: str) -> str:
    """The words for a time, which take the unit of the `other` time if they have none."""
    own_unit, other_unit = (re.search(rf"(?<!\S){UNIT}$", words) for words in (time, other))
    if own_unit or not other_unit:
        return time
    return f"{time} {other_unit[0]}"


def _lognormal(
    phrase: Phrase, usual: Quantity, gap: float, below: float, is_mean: bool
) -> Quantity:
    """The mean and the cv of the lognormal whose quantile at `below` is e^gap times `usual`.

    `usual` is its mean if `is_mean`, and else its median.
    """
    z = NormalDist().inv_cdf(below)
    widest_gap = z * z / 2 if is_mean else 3 * z
    if gap > widest_gap:
        raise phrase.refused("has a longer time that is too far from the usual one")
    if is_mean:
        sigma = z - math.sqrt(z * z - 2 * gap)
        mean = usual
    else:
        sigma = gap / z
        mean = usual.times(math.exp(sigma**2 / 2))
    return dataclasses.replace(mean, cv=math.sqrt(math.expm1(sigma**2)))
