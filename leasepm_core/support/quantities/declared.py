"""Read the box of any declared input by the input's unit, and tell when a box is left empty."""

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
from .week_figures import said_of
from .weeks import read_week

_CREDITS = r"back|credit|of (?:month's |ly month )?rent|uptime|availability"


def blank_word(text: str) -> str:
    """Which kind of blank an answer is: “empty”, “none”, “never”, “no limit” or “unknown”.

    It is the empty string for an answer that may give a figure.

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
    """Read the stored value of an input with this declared `unit` and `clock`.

    A bare number is in `time_unit`. Where 1.125 may be a thousand times as much, a reading above
    `most` is ruled out without a question. The `label` says whether a percentage is for a point.

    >>> read_stored("€150 an hour", "{money} per {per}", "months", clock="working").value
    109500.0
    """

    def read(words: str) -> Quantity:
        quantity = _by_unit(words, unit, Clock(time_unit, week, clock), label, ranges)
        if quantity.noun in PACKS:
            raise ScenarioError(
                f"A {quantity.noun} may hold many units. Type the figure without that word, in "
                "the same unit of output as the other boxes."
            )
        return quantity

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
    """Hand the text to the reader for a declared unit."""
    if unit == "{time}":
        return read_time(text, box.unit, clock=box.counts, week=box.week, ranges=ranges)
    if unit == "%":
        return _percent(text, box, label, ranges)
    if unit == "units per {per}":
        return output_in(text, Clock(box.unit, box.week, "working"), ranges)
    if unit.startswith("{money}"):
        return _money(text, unit, box, ranges)
    if unit == "hours":
        week = read_week(text, box.week)
        return Quantity(week.hours, note=week.note)
    if unit in ("days", "days a week", "hours a day"):
        return _days_or_hours(text, unit)
    return read_count(text, ranges=ranges)


def _percent(text: str, box: Clock, label: str, ranges: bool) -> Quantity:
    """Read a percentage, which may repeat that it is for a year or for a point if the box is."""
    idle = [_CREDITS]
    if box.counts == "calendar":
        idle.append("(?:a|per|ly) year")
    if "point" in label:
        idle.append("(?:a|per) point(?: short| above| below)?")
    return percent_in(text, Clock("", box.week), "|".join(idle), ranges)


def _money(text: str, unit: str, box: Clock, ranges: bool) -> Quantity:
    """Read a sum for the thing and the time that its declared unit names."""
    if unit == "{money} to undo one breakdown a {time}":  # This is money times a time.
        amount = read_money(text)
        return Quantity(amount.value * MONTHS_IN[box.unit], box.unit, currency=amount.currency)
    period = ""
    if "{per}" in unit:
        period = box.unit
    elif "a month" in unit:
        period = "months"
    thing = re.search(r"per (\w+)", unit)
    per = thing[1].replace("unit", "part") if thing else ""
    clock = box.counts or "calendar"
    return read_money(text, period, per=per, clock=clock, week=box.week, ranges=ranges)


def _days_or_hours(text: str, unit: str) -> Quantity:
    """Read only the days of a week or only the hours of a day, where each has its own box."""
    figures = said_of(text).figures
    name, figure = next(iter(figures.items()))
    if unit == "hours a day":
        fits, example = name in ("daily", "hours"), "9, or 8 to 17"
    else:  # A bare number has the name “hours” too, so look for the unit.
        fits = name in ("days", "hours") and not re.search(r"\d ?h", text)
        example = "5, or weekdays"
    if len(figures) > 1 or not fits:
        raise ScenarioError(f"This box takes only the {unit}, not {quoted(text)}. Type {example}.")
    return Quantity(figure)
