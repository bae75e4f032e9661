"""A maker's service schedule of two or three levels, typed as one answer.

The levels are either a list of intervals, “500 / 2,000 / 8,000 hours”, or each has its own words,
“every 500 hours, 3 hours, $650; every 2,000 hours, 8 hours and $3,200”.
"""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ..errors import ScenarioError, quoted
from .amounts import read_money
from .answers import ALWAYS, Ambiguous, Meaning, Quantity, Week, part_of_answer
from .known_words import UNITS
from .rates import read_interval
from .spelling import TIME_WORD, respell
from .times import read_stop

_EXAMPLES = (
    "Type it like “500 / 2,000 / 8,000 hours”, or “every 500 hours, 3 hours, $650; every 2,000 "
    "hours, 8 hours, $3,200”."
)
_NAME = (
    r"(?:(?:an?|the) )?(?:(?:minor|small|ordinary|routine|major|large|big|full)"
    r"(?: (?:service|one|overhaul))?|overhaul|service|serviced|inspection)\b:?"
)
"""What people call a level. Its place in the schedule decides what it is."""
_LEADING_NAME = re.compile(rf"^(?:(?:and|then) )?(?:{_NAME} ?)?", re.IGNORECASE)
_NEXT_LEVEL = re.compile(rf"(?:[,.]| and) (?=(?:and )?(?:{_NAME} )?every )", re.IGNORECASE)
_NEXT_PART = re.compile(
    r", (?:and )?| and (?!a half)|: | ?[()]| (?:for|at) |(?<!or)(?<!once) (?=every )"
    r"| (?=takes |taking |costs |costing )",
    re.IGNORECASE,
)
_LIST_SEPARATOR = re.compile(r" ?/ ?|,? and |, ")
_LISTED = re.compile(r"(\d[\d.,' ]*k?) ?((?:[a-z]+ ?){0,2})")
_TWO_NUMBERS = re.compile(r"(\d+) ?/ ?(\d+) ?(weeks|months|years)")
_FRACTION = re.compile(r"\b(?:1/[234]|2/3|3/4) ")

_Parts = list[list[str]]
"""The words of a schedule: for each level, those for its interval, its time and its cost."""


@dataclass(frozen=True)
class Level:
    """One kind of service in a schedule. Its time and its cost are None if they were not said."""

    interval: Quantity
    time: Quantity | None = None
    cost: Quantity | None = None


def is_schedule(text: str) -> bool:
    """Whether an answer about the service interval names several levels of service.

    >>> is_schedule("500 / 2,000 hours"), is_schedule("every 2,000 hours, every 6 months")
    (True, False)
    """
    levels = _levels_of(text)
    if len(levels) < 2:
        return False
    if pair := _TWO_NUMBERS.fullmatch(text.strip().lower()):
        return int(pair[1]) < int(pair[2])  # “8 / 2 years” can only be a rate.
    if len(levels) == 2 and not re.search("major|overhaul", text, re.IGNORECASE):
        with suppress(ScenarioError):  # one interval on two clocks, whichever comes first
            return read_interval(" or ".join(levels), "months").rival is None
    return True


def read_schedule(text: str, *, week: Week = ALWAYS) -> list[Level]:
    """Read the levels of a schedule, from the most frequent service to the rarest.

    >>> [round(730 * level.interval.value) for level in read_schedule("500 / 2,000 hours")]
    [500, 2000]
    """
    _ask_if_a_rate(text)
    words = _levels_of(text)
    if not 2 <= len(words) <= 3:
        raise ScenarioError(f"A schedule has two or three levels of service. {_EXAMPLES}")
    if words[0][0].isdigit() and "every" not in words[0] and words[1].startswith("every"):
        raise ScenarioError(f"Is {quoted(words[0])} an interval? {_EXAMPLES}")
    parts = [_parts_of(level) for level in words]
    levels = [_level(parts, index, week) for index in range(len(parts))]
    months = [level.interval.calendar(week) for level in levels]
    if not all(0 < shorter < longer < math.inf for shorter, longer in pairwise(months)):
        raise ScenarioError(f"Each level needs a longer interval than the one before. {_EXAMPLES}")
    if len({level.cost.currency for level in levels if level.cost} - {""}) > 1:
        raise ScenarioError(f"{quoted(text)} names two currencies. Use one.")
    return levels


def _levels_of(text: str) -> list[str]:
    """The words of each level. Text that is no schedule gives fewer than two."""
    text = " ".join(text.split()).rstrip(".;")
    if ";" in text:
        return [level.strip() for level in text.split(";") if level.strip()]
    if text.lower().count("every ") > 1:
        return _NEXT_LEVEL.split(text)
    return _listed_intervals(text)


def _listed_intervals(text: str) -> list[str]:
    """Each interval of a list such as “500 / 2,000 hours”, with the unit that they share."""
    text = _LEADING_NAME.sub("", text.lower()).removeprefix("every ")
    entries = _LIST_SEPARATOR.split(text)
    listed = [entry for entry in map(_LISTED.fullmatch, entries) if entry]
    if len(listed) < len(entries) or (len(entries) == 2 and _FRACTION.search(text)):
        return []
    unit = listed[-1][2]
    units = {UNITS.get(entry[2], entry[2]) for entry in listed if entry[2]}
    if not unit or len(units) > 1 or unit.split()[-1] not in UNITS:
        return []
    return [f"every {entry[1].strip()} {unit}" for entry in listed]


def _ask_if_a_rate(text: str) -> None:
    """Ask about “3 / 12 months”, which may also be three services in twelve months."""
    pair = _TWO_NUMBERS.fullmatch(text.strip().lower())
    if not pair or int(pair[1]) >= int(pair[2]):
        return
    first, second, unit = pair.groups()
    readings = [
        f"every {first} {unit}; a major service every {second} {unit}",
        f"{first} times in {second} {unit}",
    ]
    raise Ambiguous(
        f"By {quoted(text)}, do you mean {', or '.join(readings)}?",
        [Meaning(reading, reading) for reading in readings],
    )


def _parts_of(level: str) -> list[str]:
    """The words for a level's interval, followed by those for its time and its cost."""
    parts = _NEXT_PART.split(_LEADING_NAME.sub("", level))
    parts = [part.strip(" ,") for part in parts if part.strip(" ,")]
    if not parts:
        raise ScenarioError(f"{quoted(level)} has no interval. {_EXAMPLES}")
    return sorted(parts, key=lambda part: not part.lower().startswith("every "))


def _level(parts: _Parts, index: int, week: Week) -> Level:
    """Read the level at `index`. A question about any part of it keeps the rest of the schedule."""
    readers: dict[str, Callable[[str], Quantity]] = {
        "interval": partial(_interval, week=week),
        "time": partial(read_stop, week=week),
        "cost": partial(read_money, per="service"),
    }
    said: dict[str, Quantity] = {}
    for place, words in enumerate(parts[index]):
        with part_of_answer(partial(_rewritten, parts, index, place)):
            name = _time_or_cost(words) if place else "interval"
            if name in said:
                raise ScenarioError(f"{quoted(words)} is a second {name} for a level. {_EXAMPLES}")
            said[name] = readers[name](words)
    if "time" in said and said["time"].cv is not None:
        raise ScenarioError("A service is priced at one length. Give its mean alone.")
    return Level(**said)


def _interval(words: str, week: Week) -> Quantity:
    if not _names_a_time(words):
        raise ScenarioError(f"{quoted(words)} needs a unit, such as hours or months. {_EXAMPLES}")
    return read_interval(words, "months", week=week)


def _time_or_cost(words: str) -> str:
    if respell(words).money or words.lower().startswith("cost"):
        return "cost"
    if _names_a_time(words):
        return "time"
    raise ScenarioError(f"{quoted(words)} is neither a time nor a sum of money. {_EXAMPLES}")


def _names_a_time(words: str) -> bool:
    return re.search(rf"\b(?:{TIME_WORD})\b", respell(words).text) is not None


def _rewritten(parts: _Parts, index: int, place: int, words: str) -> str:
    """The whole schedule, with other words for one part of one level."""
    levels = [list(level) for level in parts]
    levels[index][place] = words
    return "; ".join(", ".join(level) for level in levels)
