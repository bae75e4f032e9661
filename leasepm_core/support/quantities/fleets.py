"""Figures that are stated for all the machines together, as in “$9,600 a month for the fleet”."""

import re
from collections.abc import Callable
from dataclasses import replace

from ..errors import ScenarioError, quoted
from ..units import number_text
from .answers import Quantity, part_of_answer
from .clocks import UNIT
from .known_words import NUMERALS, may_be_a_machine, singular
from .spelling import N, respell

_NUMBER = rf"(?:\d+|{'|'.join(NUMERALS)})"
_FOR = r"(?:for|across|over|on|in|of|among|between) "
_NEXT_PART = r"(?= ?(?:$|[,.;:)/])| (?:an?|per|each|every|in|over|last|is|it|[a-z]+ly)\b)"
"""What may follow “for all 8”, so that “for all 3 years” is not taken for three machines."""
_WHOLE_FLEET = [
    re.compile(rf"\b{pattern}", re.IGNORECASE)
    for pattern in (
        rf"(?:{_FOR}|per )(?:the |our |a )?(?:whole |entire )?fleet"
        rf"(?: of (?P<count>{_NUMBER})(?: (?P<noun>[a-z]+s))?)?{_NEXT_PART}",
        rf"{_FOR}(?:all|(?P<both>both))(?: of)?(?: the| our| them)?"
        rf"(?: (?P<count>{_NUMBER}))?(?: (?P<noun>[a-z]+s))?(?: together)?{_NEXT_PART}",
        rf"{_FOR}(?:the |our )?(?:(?P<count>{_NUMBER}) )?machines(?: together)?\b",
        r"(?:fleet[- ]?wide|fleet total|for the lot)\b",
    )
]
_IN_TOTAL = re.compile(
    rf"\b(?:(?:a )?total of\b|(?:in )?total\b|altogether\b|combined\b|in all{_NEXT_PART})",
    re.IGNORECASE,
)
_FOR_EACH_MACHINE = re.compile(rf"(?<!\S)(?:per(?! {N}| {UNIT}\b)|a machine)(?!\S)")


def for_one_machine(text: str, read: Callable[[str], Quantity], machines: float | None) -> Quantity:
    """Read a figure with `read`, and share it among the machines if the words say it is for all.

    `machines` is the lease's number of them, or None if that is not known.

    >>> from .amounts import read_money
    >>> for_one_machine("$96,000 for all 8", read_money, 8).value
    12000.0
    """
    figure, named = _without_fleet(text)
    has_fleet_words = figure != text
    figure, totals = _IN_TOTAL.subn("", figure)
    if not has_fleet_words and not totals:
        return read(text)
    figure = re.sub(r"\( ?\)", "", figure).strip(" ,:")
    with part_of_answer(lambda choice: _with_fleet(choice, named)):
        whole = read(figure)
    standard = respell(figure).text
    if _FOR_EACH_MACHINE.search(standard):
        raise ScenarioError(
            f"{quoted(text)} speaks both of each machine and of all of them. Keep one of the two."
        )
    machines = _checked_machines(text, named, machines)
    if machines > 1:
        return _shared(whole, machines)
    if not has_fleet_words and whole.unit and not re.search(rf"\b{UNIT}\b", standard):
        raise ScenarioError(
            f"{quoted(text)} does not say in how long. Give it for a time, such as a month."
        )
    return whole


def _without_fleet(text: str) -> tuple[str, float | None]:
    """The text without its words for the whole fleet, and the number of machines that they name."""
    for pattern in _WHOLE_FLEET:
        fleet = pattern.search(text)
        if not fleet:
            continue
        said = {name: words.lower() for name, words in fleet.groupdict().items() if words}
        if not may_be_a_machine(singular(said.get("noun", "machines"))):
            continue
        rest = text.replace(fleet[0], "", 1)
        if "count" in said:
            return rest, float(NUMERALS.get(said["count"], said["count"]))
        if "both" in said:
            return rest, 2.0
        return rest, None
    return text, None


def _with_fleet(figure: str, named: float | None) -> str:
    if named is None:
        return f"{figure} for the fleet"
    return f"{figure} for all {named:g}"


def _checked_machines(text: str, named: float | None, machines: float | None) -> float:
    """The lease's number of machines, which must be known and agree with any that is `named`."""
    if not machines:
        raise ScenarioError(
            f"{quoted(text)} is for all the machines. Enter the number of machines, or give the "
            "figure for one."
        )
    if named is not None and named != machines:
        raise ScenarioError(
            f"This is for {number_text(named)} machines, and the lease has "
            f"{number_text(machines)}. Correct the number of machines, or give the figure for one."
        )
    return machines


def _shared(whole: Quantity, machines: float) -> Quantity:
    """One machine's share. Breakdowns counted on a fleet were counted over that much more time."""
    share = whole.times(1 / machines)
    if whole.counted_over:
        share = replace(share, counted_over=whole.counted_over * machines)
    return share.noting(f"The figure is divided among the {number_text(machines)} machines.")
