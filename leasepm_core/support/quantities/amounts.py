"""Counts, money and percents."""

import dataclasses
import re

from .answers import ALWAYS, Quantity, Week
from .clocks import UNIT, Clock
from .phrase import AVERAGE, PER, Kind, Phrase, ranged
from .spelling import N, plain, without
from .words import EVENTS, goods, singular

_COUNT = Kind(
    "a number",
    "2,500, 0.5 or 10k",
    f"{AVERAGE}|(?:(?:store|silo|buffer|tank|warehouse) )?holds?|room for|up to|at most|max|"
    "maximum|identical",
    millions="M",
)
_MONEY = Kind(
    "an amount of money",
    "2,500, $4.20 or 6 cents",
    f"{AVERAGE}|costs?|costing|worth|pays?|^at(?! least| most)|flat|(?:per|a|for per) machine|"
    "(?:missing|lost)(?: 1)?|without 1|to hold|since last service|takes|"
    "off(?: a returned machine)?",
    money=True,
    millions="mM",
)
_PERCENT = Kind(
    "a percentage",
    "97% or 2.5%",
    f"{AVERAGE}|costs?|to hold|of (?:part's )?value",
    percent=True,
)
_LATE = "late|down|of (?:downtime|delay)"
_EACH = re.compile(
    rf" (?:for )?(?:{PER}|for|and)(?: (?P<many>{N}))?"
    rf"(?: (?P<unit>{UNIT})| (?!{PER} |and )(?P<noun>[a-z]\w*))?(?!\S)"
)


def read_count(text: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """A number, perhaps of things.

    >>> read_count("six compressors").value, read_count("150k bottles").noun
    (6.0, 'bottle')
    """
    return ranged(Phrase.of(text, _COUNT), _count, ranges)


def _count(phrase: Phrase) -> Quantity:
    if phrase.match(rf"{N} %"):
        raise phrase.refused("is a percentage, and this is a plain number")
    if phrase.match(rf"{N} {UNIT}"):
        raise phrase.refused("has a unit, and this is a plain number")
    found = phrase.match(rf"({N})(?: (\S+))?")
    noun = found and goods(found[2] or "part", counted=float(found[1]) != 1)
    if not found or noun is None:
        raise phrase.refused()
    return Quantity(float(found[1]), noun=noun)


def read_money(
    text: str,
    unit: str = "",
    *,
    per: str = "",
    clock: str = "calendar",
    week: Week = ALWAYS,
    ranges: bool = False,
) -> Quantity:
    """A sum, or with a `unit` of time a sum a month on that `clock`.

    `per` is what one sum is for: a part, breakdown, service or loan.

    >>> read_money("6 cents a bottle", per="part").value
    0.06
    >>> read_money("£3,450 a quarter", "months").value
    1150.0
    """
    box = Clock(unit, week, "calendar" if clock == "calendar" else "working")
    phrase = Phrase.of(text, _MONEY)
    words = without(_LATE, phrase.text) if unit else phrase.text
    # “An hour costs 800” is 800 an hour.
    words = re.sub(rf"^((?:a|per) (?:{UNIT}|[a-z]+)) ({N}.*)", r"\2 \1", words)
    words = re.sub(r"^a (?=\d)", "", words)
    if phrase.money:  # “£1,150 month” is no length of time
        words = re.sub(rf"^({N}) ({UNIT})$", r"\1 per \2", words)
    phrase = dataclasses.replace(phrase, text=words, whole=words)
    return ranged(phrase, lambda end: _money(end, box, per), ranges)


def _money(phrase: Phrase, box: Clock, per: str) -> Quantity:
    if phrase.match(rf"{N} %.*"):
        raise phrase.refused("is a percentage, and this is an amount of money")
    if phrase.match(rf"{N} {UNIT}"):
        raise phrase.refused("is a length of time, and this is an amount of money")
    found = phrase.match(rf"({N})( .*)?")
    if not found or _EACH.sub("", found[2] or ""):
        raise phrase.refused()
    eaches = [each for each in _EACH.finditer(found[2] or "") if each[0] != " per"]
    times = [each for each in eaches if each["unit"]]
    things = [each for each in eaches if not each["unit"]]
    if times and not box.unit:
        raise phrase.refused(f"is money in a time, and this is the sum for one {per or 'of them'}")
    if len(times) > 1 or len(things) > 1:
        raise phrase.refused()
    value, noun = float(found[1]), ""
    if things:
        many, noun = _things(phrase, things[0], per, timed=bool(times))
        value /= many
    if not box.unit:
        return Quantity(value, noun=noun)
    period = box.period(phrase, *(times[0].group("many", "unit") if times else (None, None)))
    return Quantity(value / period.value, period.unit, noun=noun, note=period.note)


def _things(phrase: Phrase, each: re.Match[str], per: str, *, timed: bool) -> tuple[float, str]:
    """How many things a sum is for, and of what."""
    many, word = float(each["many"] or 1), each["noun"]
    if not (word or each["many"]) or not many > 1e-100:
        raise phrase.refused()
    noun = goods(word or "part", counted=False)
    if per == "part" and noun is not None:
        return many, noun
    if many == 1 and singular(word or "") in map(singular, EVENTS.get(per, "").split()):
        return 1, ""
    if many == 1 and not per and timed and noun is not None:  # a month for each compressor
        return 1, ""
    raise phrase.refused(f"is not the sum for one {per}" if per and noun is not None else "")


def read_percent(
    text: str, unit: str = "", *, week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """A share of 1, or with a `unit` of time the share in one of those.

    >>> read_percent("97").value, read_percent("2% a month", "years").value
    (0.97, 0.24)
    """
    return percent_in(text, Clock(unit, week, "calendar"), "", ranges)


def percent_in(text: str, box: Clock, idle: str, ranges: bool) -> Quantity:
    """`read_percent`, in a box that has more `idle` words."""
    kind = dataclasses.replace(_PERCENT, idle="|".join(filter(None, (idle, _PERCENT.idle))))
    phrase = Phrase.of(text, kind)
    numbers = [float(number) for number in re.findall(N, phrase.text)]
    if "%" not in phrase.text and numbers and 0 < max(numbers) < 1:
        if re.search(r"half|third|quarter|[/¼-¾]", text.lower()) and phrase.match(N):
            return Quantity(numbers[0])
        if phrase.match(rf"{N}(?: to {N})?(?: {PER} {UNIT})?"):
            raise phrase.asked(_in_percent(phrase.text, 100), _in_percent(phrase.text, 1))
    return ranged(phrase, lambda end: _percent(end, box), ranges)


def _in_percent(text: str, times: float) -> str:
    return re.sub(N, lambda number: f"{plain(float(number[0]) * times)} %", text)


def _percent(phrase: Phrase, box: Clock) -> Quantity:
    if not (found := phrase.match(rf"({N})(?: %)?(?: {PER} ({UNIT}))?")):
        raise phrase.refused()
    share = float(found[1]) / 100
    if found[2] and not box.unit:
        raise phrase.refused("names a time, and this box takes the percentage alone")
    if found[2]:
        share *= box.one(phrase, None).value / box.one(phrase, found[2]).value
    return Quantity(float(f"{share:.15g}"), box.unit)
