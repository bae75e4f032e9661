"""Read counts, sums of money and percentages."""

import dataclasses
import re

from .answers import ALWAYS, Quantity, Week, part_of_answer
from .clocks import UNIT, Clock
from .known_words import EVENTS, goods, may_be_a_machine, singular
from .packs import unpacked
from .phrase import AVERAGE, PER, Kind, Phrase, ranged
from .spelling import N, plain, without

_COUNT = Kind(
    "a number",
    "2,500, 0.5 or 10k",
    f"{AVERAGE}|(?:(?:store|silo|buffer|tank|warehouse) )?holds?|room for|up to|at most|max|"
    "maximum|identical|^(?:a )?fleet of",
    millions="M",
)
_MONEY = Kind(
    "an amount of money",
    "2,500, $4.20 or 6 cents",
    f"{AVERAGE}|costs?|costing|worth|pays?|^at(?! least| most)|flat|(?:per|a|for per) machine|"
    "(?:missing|lost)(?: 1)?|without 1|to hold|since last service|takes|thought of|"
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
"""Words that only say which time a sum is paid for, as in “£800 an hour of downtime”."""
_ONE_OFF = (
    "to (?:install|buy|keep)|(?:for )?installation|installed|(?:as )?(?:a )?(?:down payment|"
    "deposit)|down|up ?front|in advance|on signing|1 times|(?:ours|yours|theirs|buy|keep) for|"
    "at (?:start|end)(?: of lease)?|(?:will )?(?:fetch|fetches|sells? for)|will(?: be)?|new|"
    "buyout"
)
"""Words that only say what a single payment is for, as in “$12,000 to install”."""
_YEARLY = f"{PER} year|discount(?:ed)?(?: rate)?|interest|money|at(?! least| most)|by"
RISES = "(?:goes |going )?up(?! to)|rises?|rising|increases?|increasing|indexed|plus"
FALLS = "(?:goes |going )?down(?! to)|falls?|falling|minus"
_FOR_EACH = re.compile(
    rf" (?:for )?(?:{PER}|for|and)(?: (?P<many>{N}))?"
    rf"(?: (?P<unit>{UNIT})| (?!{PER} |and )(?P<noun>[a-z]\w*))?(?!\S)"
)
"""One thing or time that a sum is for: “per part”, “a month”, “for 1000 bottles”."""


def read_count(text: str, *, week: Week = ALWAYS, ranges: bool = False) -> Quantity:
    """Read a number, which may name the things that it counts.

    >>> read_count("six compressors").value, read_count("150k bottles").noun
    (6.0, 'bottle')
    >>> read_count("20 pallets of 500").value
    10000.0
    """
    return ranged(Phrase.of(text, _COUNT), _count, ranges)


def _count(phrase: Phrase) -> Quantity:
    if phrase.match(rf"{N} %"):
        raise phrase.refused("is a percentage, and this is a plain number")
    if phrase.match(rf"{N} {UNIT}"):
        raise phrase.refused("has a unit, and this is a plain number")
    phrase, pack = unpacked(phrase)
    counted = phrase.match(rf"({N})(?: (\S+))?")
    if not counted:
        raise phrase.refused()
    number = float(counted[1])
    noun = goods(counted[2] or "part", counted=number != 1)
    if noun is None:
        raise phrase.refused()
    return Quantity(number * pack.size, noun=noun, pack=pack.name)


def read_money(
    text: str,
    unit: str = "",
    *,
    per: str = "",
    clock: str = "calendar",
    week: Week = ALWAYS,
    ranges: bool = False,
) -> Quantity:
    """Read a sum of money. With a `unit` of time, read a sum a month on that `clock`.

    `per` is what one sum is for: a part, a breakdown, a service or a loan.

    >>> read_money("6 cents a bottle", per="part").value
    0.06
    >>> read_money("£3,450 a quarter", "months").value
    1150.0
    """
    box = Clock(unit, week, "calendar" if clock == "calendar" else "working")
    phrase = Phrase.of(text, _MONEY)
    words = phrase.text
    if unit:
        words = without(_LATE, words)
    elif not per:
        words = without(_ONE_OFF, words)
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
    if per != "part":
        return _sum_for_one(phrase, box, per)
    phrase, pack = unpacked(phrase)
    amount = _sum_for_one(phrase, box, per)
    return dataclasses.replace(amount, value=amount.value / pack.size, pack=pack.name)


def _sum_for_one(phrase: Phrase, box: Clock, per: str) -> Quantity:
    """Divide a sum by the things and by the time that it is for."""
    amount = phrase.match(rf"({N})((?: .*)?)")
    if not amount or _FOR_EACH.sub("", amount[2]):
        raise phrase.refused()
    divisors = [each for each in _FOR_EACH.finditer(amount[2]) if each[0] != " per"]
    times = [each for each in divisors if each["unit"]]
    things = [each for each in divisors if not each["unit"]]
    if times and not box.unit:
        raise phrase.refused(f"is money in a time, and this is the sum for one {per or 'of them'}")
    if len(times) > 1 or len(things) > 1:
        raise phrase.refused()
    value, noun = float(amount[1]), ""
    if things:
        many, noun = _things_paid_for(phrase, things[0], per, timed=bool(times))
        value /= many
    if not box.unit:
        return Quantity(value, noun=noun)
    if times:
        period = box.period(phrase, times[0]["many"], times[0]["unit"])
    else:
        period = box.period(phrase, None, None)
    return Quantity(value / period.value, period.unit, noun=noun, note=period.note)


def _things_paid_for(
    phrase: Phrase, each: re.Match[str], per: str, *, timed: bool
) -> tuple[float, str]:
    """How many things a sum is for, and their name if they are the output."""
    many, word = float(each["many"] or 1), each["noun"]
    if not (word or each["many"]) or not many > 1e-100:
        raise phrase.refused()
    noun = goods(word or "part", counted=False)
    if per == "part" and noun is not None:
        return many, noun
    if many == 1 and singular(word or "") in map(singular, EVENTS.get(per, "").split()):
        return 1, ""
    if many == 1 and not per and timed and may_be_a_machine(word or "machine"):
        return 1, ""
    if per and noun is not None:
        raise phrase.refused(f"is not the sum for one {per}")
    raise phrase.refused()


def read_percent(
    text: str, unit: str = "", *, week: Week = ALWAYS, ranges: bool = False
) -> Quantity:
    """Read a percentage as a share of 1. With a `unit` of time, it is the share in one of those.

    >>> read_percent("97").value, read_percent("2% a month", "years").value
    (0.97, 0.24)
    """
    return percent_in(text, Clock(unit, week, "calendar"), "", ranges)


def read_yearly_share(text: str) -> Quantity:
    """Read a rate that compounds each year, such as a rent's rise. A fall is negative.

    A rate for another period is refused, since it may or may not compound within the year.

    >>> read_yearly_share("up 3% each year").value, read_yearly_share("down 2%").value
    (0.03, -0.02)
    """
    box = Clock("", ALWAYS)
    if not re.search(rf"\b(?:{FALLS})\b", text, re.IGNORECASE):
        return percent_in(text, box, f"{_YEARLY}|{RISES}", ranges=False)
    with part_of_answer(lambda choice: f"down {choice}"):
        fall = percent_in(text, box, f"{_YEARLY}|{FALLS}", ranges=False)
    return Quantity(0.0 - abs(fall.value))


def percent_in(text: str, box: Clock, idle: str, ranges: bool) -> Quantity:
    """Read a percentage in a box where the words that match `idle` change nothing."""
    kind = _PERCENT
    if idle:
        kind = dataclasses.replace(kind, idle=f"{idle}|{kind.idle}")
    phrase = Phrase.of(text, kind)
    numbers = [float(number) for number in re.findall(N, phrase.text)]
    may_be_a_share = "%" not in phrase.text and numbers and 0 < max(numbers) < 1
    if may_be_a_share:
        if re.search(r"half|third|quarter|[/¼-¾]", text.lower()) and phrase.match(N):
            return Quantity(numbers[0])
        if phrase.match(rf"{N}(?: to {N})?(?: {PER} {UNIT})?"):
            raise phrase.asked(_in_percent(phrase.text, 100), _in_percent(phrase.text, 1))
    return ranged(phrase, lambda end: _percent(end, box), ranges)


def _in_percent(text: str, factor: float) -> str:
    """The text with each number multiplied by `factor` and given a percent sign."""
    return re.sub(N, lambda number: f"{plain(float(number[0]) * factor)} %", text)


def _percent(phrase: Phrase, box: Clock) -> Quantity:
    percent = phrase.match(rf"(?P<number>{N})(?: %)?(?: {PER} (?P<unit>{UNIT}))?")
    if not percent:
        raise phrase.refused()
    share = float(percent["number"]) / 100
    if percent["unit"]:
        if not box.unit:
            raise phrase.refused("names a time, and this box takes the percentage alone")
        share *= box.one(phrase, None).value / box.one(phrase, percent["unit"]).value
    return Quantity(float(f"{share:.15g}"), box.unit)
