"""Lengths of time: a lease, a wait, a repair, the time since a service."""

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
_PAIRS = {("day", "hour"), ("shift", "hour"), ("month", "week"), ("month", "day")}


def time_in(phrase: Phrase, clock: Clock) -> Quantity:
    """One length of time."""
    if found := phrase.match(rf"({N})|(?:(?:a (?={N}))?({N}|a) )?({UNIT})"):
        return clock.length(phrase, found[1] or found[2], found[3])
    if (found := phrase.match(r"(\d+) : ([0-5]?\d)(?: hour)?")) and clock.word == "hour":
        return clock.length(phrase, plain(int(found[1]) + int(found[2]) / 60), "hour")
    found = phrase.match(rf"({N}|a) ({UNIT}) (?:and )?({N}) ({UNIT})")
    if found and (found[2].split()[-1].split(":")[0], found[4]) in _PAIRS:
        first = clock.length(phrase, found[1], found[2])
        rest = clock.length(phrase, found[3], found[4])
        if first.running == rest.running and 0 <= rest.value < clock.one(phrase, found[2]).value:
            return dataclasses.replace(rest, value=first.value + rest.value, note=first.note)
    if found := phrase.match(rf"(?:per|ly) (?:({N}) )?({UNIT})"):
        raise phrase.asked(f"{found[1] or 1} {found[2]}")
    if phrase.match(rf"{N}(?: \S+)? {PER} (?:{N} )?{UNIT}"):
        raise phrase.refused("is a rate, and this is a length of time")
    raise phrase.refused()


def read_time(
    text: str, unit: str, *, clock: str = "calendar", week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Months on the calendar, or of the week's hours with any other `clock`.

    >>> read_time("36M", "years").value, read_time("2 years are gone", "months").value
    (36.0, 24.0)
    """
    box = Clock(unit, week, "calendar" if clock == "calendar" else "working")
    phrase = Phrase.of(text, _TIME)
    if phrase.match("immediately|immediate|at 1 times|same times|right away"):
        return Quantity(0.0, unit, running=box.counts == "working")
    if phrase.match("(?:by |on )?(?:(?:next|following|same) (?:working )?day|nbd)"):
        raise phrase.asked("0.5 working day", "1 working day")
    return ranged(phrase, lambda end: time_in(end, box), ranges)


def read_since(text: str, unit: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Months of running since the last service. Days and longer are on the calendar."""
    phrase = Phrase.of(text, _SINCE)
    if phrase.match("just(?: now| done)?|now|(?:brand |as )?new|") and text.strip(" .?!,"):
        if phrase.text or re.search("today", text, re.IGNORECASE):
            return Quantity(0.0, unit, running=True)
        raise phrase.refused()
    if phrase.text == "yesterday":
        phrase = phrase.part("1 day")

    def read(end: Phrase) -> Quantity:
        found = time_in(end, Clock(unit, week))
        return dataclasses.replace(found, value=found.working(week), running=True)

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
    """The mean length of a repair or a service, in months of working time, and its spread if said.

    The usual length is the median of a lognormal, unless it is called the average.

    >>> stop = read_stop("usually 3 hours, one in ten over 6")
    >>> round(730 * stop.value, 2), round(stop.cv, 2)
    (3.47, 0.58)
    """
    box, phrase = Clock(unit, week, "working"), Phrase.of(text, _STOP)
    minutes = phrase.reworded("m", "minute")  # no stop lasts for months
    is_mean = "average" in minutes.split()
    phrase = dataclasses.replace(phrase, text=without(AVERAGE, minutes), whole=minutes)

    def length(words: str, clock: Clock, allowed: bool) -> Quantity:
        return ranged(phrase.part(words), lambda end: time_in(end, clock), allowed)

    if found := phrase.match(rf"(.+?) (?:, )?(?:lognormal (?:, )?)?(?:with )?cv (?:= |of )?({N})"):
        return dataclasses.replace(length(found[1], box, ranges), cv=float(found[2]))
    if not (found := phrase.match(_SPREAD)):
        return length(phrase.text, box, ranges)
    units = [re.search(rf"(?<!\S){UNIT}$", found[end]) for end in ("usual", "bound")]
    shared = next((f" {each[0]}" for each in units if each), "")
    usual = length(found["usual"] + shared * (not units[0]), box, ranges)
    bound = length(found["bound"] + shared * (not units[1]), box, False)
    share = float(found["some"]) / (float(found["of"] or 100) or math.inf)
    below = 1 - share if found["longer"] else share
    if not (0.5 < below < 1 and 0 < usual.value < bound.value):
        raise phrase.refused("needs a longer time that fewer than half of them pass")
    return _spread(phrase, usual, math.log(bound.value / usual.value), below, is_mean)


def _spread(phrase: Phrase, usual: Quantity, gap: float, below: float, is_mean: bool) -> Quantity:
    """The lognormal whose quantile at `below` is e^gap times its median, or times its mean."""
    z = NormalDist().inv_cdf(below)
    if gap > (z * z / 2 if is_mean else 3 * z):
        raise phrase.refused("has a longer time that is too far from the usual one")
    sigma = z - math.sqrt(z * z - 2 * gap) if is_mean else gap / z
    lift = 1.0 if is_mean else math.exp(sigma**2 / 2)
    span = usual.span and (usual.span[0] * lift, usual.span[1] * lift)
    cv = math.sqrt(math.expm1(sigma**2))
    return dataclasses.replace(usual, value=usual.value * lift, span=span, cv=cv)
