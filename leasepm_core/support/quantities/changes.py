"""Amounts that are stated as a change: “+600”, “5% less”, “$6,900, up 3% each year”."""

import re
from dataclasses import replace
from functools import partial

from ..errors import ScenarioError, quoted
from ..units import number_text
from .amounts import FALLS, RISES, read_money, read_percent
from .answers import ALWAYS, Ambiguous, Meaning, Quantity, Week, part_of_answer
from .fleets import for_one_machine

_UNCHANGED = re.compile(r"(?:the )?same|unchanged|no change|as today", re.IGNORECASE)
_DIRECTIONS = {
    "+": re.compile(
        rf"^([$€£]? ?)\+|^(?:{RISES}|add|raise)\b(?: by\b)?|\b(?:more|higher|extra)\b(?! than)",
        re.IGNORECASE,
    ),
    "-": re.compile(
        rf"^([$€£]? ?)[-−–](?=.*\d)|^(?:{FALLS}|cut|reduce)\b(?: by\b)?|"
        r"\b(?:less|lower|cheaper|off|discount)\b(?! than)",
        re.IGNORECASE,
    ),
}
"""The words for a rise and for a fall. A currency sign before a + or a − is their first group."""
_PERCENT_SIGN = r"%|per ?cent"
_WITH_RISE = re.compile(
    rf"(?P<amount>.*?\d.*?)[,;]? ?\(?(?:\b(?:and|then) )?"
    rf"(?P<rise>(?:\b(?:{RISES}|{FALLS})\b|\+(?![/-]))[^%]*(?:{_PERCENT_SIGN}).*?)\)?",
    re.IGNORECASE,
)
_A_PERIOD = re.compile(r"year|yr|annu|\bp\.? ?a\b|month|quarter", re.IGNORECASE)


def read_change(
    text: str,
    base: float,
    unit: str = "months",
    *,
    week: Week = ALWAYS,
    machines: float | None = None,
) -> Quantity | None:
    """The amount that `base` becomes by the change that was typed, or None if it is no change.

    With a `unit` of time, `base` and the result are money a calendar month for one machine, and a
    bare change is in that unit. With an empty `unit` they are single sums.

    >>> [read_change(text, 6000).value for text in ("+600", "5% less", "£1,200 a year more")]
    [6600.0, 5700.0, 6100.0]
    >>> read_change("6,600", 6000) is None
    True
    """
    text = text.strip()
    if _UNCHANGED.fullmatch(text.rstrip(".")):
        return Quantity(base, unit)
    signs = [sign for sign, words in _DIRECTIONS.items() if words.search(text)]
    if not signs or "more or less" in text.lower():
        return None
    sign = signs[0]
    size = _DIRECTIONS[sign].sub(r"\1", text, count=1).strip()
    with part_of_answer(lambda choice: f"{sign}{choice}"):
        change = _size_of_change(size, base, unit, week, machines)
    if len(signs) > 1 or change.value < 0:
        raise ScenarioError(f"{quoted(text)} has two signs. Type it like +600, -3% or 5% less.")
    value = base + change.value if sign == "+" else base - change.value
    if value < 0:
        raise ScenarioError(f"{quoted(text)} takes off more than the {number_text(base)} of today.")
    changed = replace(change, value=float(f"{value:.15g}"))
    way = "more" if sign == "+" else "less"
    period = " a month" if unit else ""
    return changed.noting(f"That is {number_text(change.value)}{period} {way} than today.")


def _size_of_change(
    size: str, base: float, unit: str, week: Week, machines: float | None
) -> Quantity:
    """A change without its sign, as an amount of money."""
    if not re.search(_PERCENT_SIGN, size, re.IGNORECASE):
        return for_one_machine(size, partial(read_money, unit=unit, week=week), machines)
    if not base:
        raise ScenarioError("There is no amount today to take a percentage of. Type the amount.")
    return Quantity(base * read_percent(size).value, unit)


def split_rise(text: str) -> tuple[str, str]:
    """The words for an amount, and those for its yearly rise, which are empty if it has none.

    >>> split_rise("$6,900, up 3% each year")
    ('$6,900', 'up 3% each year')
    """
    both = _WITH_RISE.fullmatch(text.strip().rstrip("."))
    if not both:
        return text, ""
    amount, rise = both["amount"], both["rise"]
    if re.search(rf"(?:{_PERCENT_SIGN})$", rise) and not _A_PERIOD.search(rise):
        yearly = f"{amount}, {rise} each year"
        raise Ambiguous(
            f"Does {quoted(rise)} happen each year? If not, type the amount that is paid now.",
            [Meaning(yearly, yearly)],
        )
    return amount, rise
