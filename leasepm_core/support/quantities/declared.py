"""A box for a declared input, read by its unit; and the words for leaving a box empty."""

import contextlib
import math
import re

from ..errors import ScenarioError, quoted
from ..typed_numbers import tidy
from ..units import MONTHS_IN
from .amounts import percent_in, read_count, read_money
from .answers import ALWAYS, Ambiguous, Quantity, Week
from .clocks import Clock
from .known_words import BLANK, NO_ANSWER, PACKS
from .rates import output_in
from .times import read_time
from .weeks import read_week, said_of

_CREDITS = r"back|credit|of (?:month's |ly month )?rent|uptime|availability"


def blank_word(text: str) -> str:
    """“empty”, “none”, “never”, “no limit” or “unknown” for words that give no figure, else “”.

    >>> blank_word("Don’t know"), blank_word(" "), blank_word("5")
    ('unknown', 'empty', '')
    """
    words = tidy(text[:100]).rstrip(".!")
    if not words and text.strip():
        return ""
    return next((name for name, pattern in BLANK.items() if re.fullmatch(pattern, words)), "")


def is_passed_over(text: str) -> bool:
    """Whether an answer is “n/a” or a dash. Unlike “none”, these don't make a figure zero."""
    return re.fullmatch(NO_ANSWER, tidy(text[:100]).rstrip(".!")) is not None


def read_stored(
    text: str,
    unit: str,
    time_unit: str = "months",
    *,
    clock: str = "",
    most: float = math.inf,
    label: str = "",
    week: Week = ALWAYS,
    ranges: bool = False,
) -> Quantity:
    """The stored value of an input with this declared `unit` and `clock`, shown in `time_unit`.

    A reading above `most` is not asked about. The `label` says whether a percent is for a point.

    >>> read_stored("€150 an hour", "{money} per {per}", "months", clock="working").value
    109500.0
    """

    def read(words: str) -> Quantity:
        found = _by_unit(words, unit, Clock(time_unit, week, clock), label, ranges)
        if found.noun in PACKS:
            raise ScenarioError(
                f"A {found.noun} may hold many units. Type the figure without that word, in the "
                "same unit of output as the other boxes."
            )
        return found

    try:
        return read(text)
    except Ambiguous as question:
        readings = []
        with contextlib.suppress(ScenarioError):
            readings = [read(choice.text) for choice in question.choices]
        possible = [reading for reading in readings if reading.value <= most]
        if len(readings) == 2 and len(possible) == 1 and re.search(r"\d[.,]\d{3}", text):
            return possible[0]
        raise


def _by_unit(text: str, unit: str, box: Clock, label: str, ranges: bool) -> Quantity:
    week, clock = box.week, box.counts
    if unit == "{time}":
        return read_time(text, box.unit, clock=clock, week=week, ranges=ranges)
    if unit == "%":
        yearly = "(?:a|per|ly) year" * (clock == "calendar")
        by_point = "(?:a|per) point(?: short| above| below)?" * ("point" in label)
        idle = "|".join(filter(None, (_CREDITS, yearly, by_point)))
        return percent_in(text, Clock("", week), idle, ranges)
    if unit == "units per {per}":
        return output_in(text, Clock(box.unit, week, "working"), ranges)
    if unit == "{money} to undo one breakdown a {time}":  # money times a time
        found = read_money(text, ranges=False)
        months = MONTHS_IN[box.unit]
        return Quantity(found.value * months, box.unit, currency=found.currency)
    if unit.startswith("{money}"):
        timed = box.unit if "{per}" in unit else "months" if "a month" in unit else ""
        thing = re.search(r"per (\w+)", unit)
        per = thing[1].replace("unit", "part") if thing else ""
        return read_money(text, timed, per=per, clock=clock or "calendar", week=week, ranges=ranges)
    if unit == "hours":
        found_week = read_week(text, week)
        return Quantity(found_week.hours, note=found_week.note)
    if unit in ("days", "days a week", "hours a day"):
        return _of_a_week(text, unit)
    return read_count(text, ranges=ranges)


def _of_a_week(text: str, unit: str) -> Quantity:
    """The days or the hours alone, where each has its box."""
    figures = said_of(text).figures
    own = ("daily", "hours") if unit == "hours a day" else ("days", "hours")
    name, figure = next(iter(figures.items()))
    if len(figures) > 1 or name not in own or (own[0] == "days" and re.search(r"\d ?h", text)):
        example = "9, or 8 to 17" if unit == "hours a day" else "5, or weekdays"
        raise ScenarioError(f"This box takes only the {unit}, not {quoted(text)}. Type {example}.")
    return Quantity(figure)
