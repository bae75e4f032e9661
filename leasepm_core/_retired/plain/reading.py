"""An answer as it is typed, perhaps with its unit: 4 years, 275/h, EUR 6,500 a month, quarterly."""

import re

from ...support.errors import ScenarioError, quoted
from ...support.typed_numbers import LONGEST, TypedNumber, read_number
from ...support.units import MONTHS_IN, number_text
from .questions import QUESTIONS, Answer

_INTERVALS = {
    "daily": Answer(1, "days"),
    "weekly": Answer(1, "weeks"),
    "fortnightly": Answer(2, "weeks"),
    "monthly": Answer(1, "months"),
    "quarterly": Answer(3, "months"),
    "half-yearly": Answer(6, "months"),
    "twice a year": Answer(6, "months"),
    "yearly": Answer(1, "years"),
    "annually": Answer(1, "years"),
}
_COUNTED = re.compile(r" (times|parts?|units?)\b", re.IGNORECASE)
_WITH_UNIT = re.compile(
    r"(.+?) ?(?:/ ?|\b(?:an?|per|each) )?((?:running )?[a-z]{2,}|[hdwy])\.?", re.IGNORECASE
)
_SHORT = {"hr": "hour", "yr": "year", "wk": "week", "mth": "month"}


def read_answer(name: str, text: str, unit: str) -> Answer:
    """What is typed in a box whose unit is `unit`. A unit in the text wins.

    >>> read_answer("length", "48 months", "years"), read_answer("interval", "Quarterly", "weeks")
    (Answer(number=48.0, unit='months'), Answer(number=3, unit='months'))
    """
    question, text = QUESTIONS[name], _COUNTED.sub("", " ".join(text.split()))
    if not text or (text.lower() == question.empty and not text.isdigit()):
        return Answer(None, unit)
    if name == "interval" and text.lower() in _INTERVALS:
        return _INTERVALS[text.lower()]
    units = list(question.units)
    match = _WITH_UNIT.fullmatch(text) if len(text) <= LONGEST else None
    if match and (named := [each for each in units if _spells(match[2], each)]):
        text, units = match[1], named
    elif match and any(_spells(match[2], each) for each in (*MONTHS_IN, "shifts")):
        offered = ", ".join(each.removeprefix("{money}").strip() for each in units)
        cure = f"The units here are: {offered}." if offered else "Type the number alone."
        raise ScenarioError(f"{quoted(text)} is in a unit that this box does not take. {cure}")
    try:
        number = read_number(text)
    except ValueError as unread:
        raise ScenarioError(str(unread)) from None
    if "%" in text or currency_in(text):
        mark, kind = ("%", "a percentage") if "%" in text else ("{money}", "an amount of money")
        if not (units := [each for each in units if each.startswith(mark)]):
            raise ScenarioError(f"{quoted(text)} is {kind}, and this is not. Type a plain number.")
    unit = unit if unit in units else units[0]
    if unit.startswith("%") and 0 < number < 1 and "%" not in text:
        raise ScenarioError(
            f"This box is in percent. Type {number_text(100 * number, 9)}, or "
            f"{number_text(number, 9)}% if you mean that little."
        )
    return Answer(number, unit)


def _spells(typed: str, unit: str) -> bool:
    """Whether a word is the unit, its last word, or the start of either."""
    word = typed.lower().removesuffix("s")
    word = _SHORT.get(word, word)
    return any(part.startswith(word) for part in (unit, *unit.split()[-1:]))


def currency_in(text: str) -> str:
    """The sign or the code of the currency that an answer names, if any."""
    match = _WITH_UNIT.fullmatch(text.strip()[:LONGEST])
    amount = TypedNumber.of(text) or (TypedNumber.of(match[1]) if match else None)
    return amount.currency.upper() if amount else ""
