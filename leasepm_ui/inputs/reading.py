"""From an entry in a number's box to its stored value, and from that value to the box's text."""

import math
from functools import lru_cache
from typing import NamedTuple

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter
from leasepm_core.support.typed_numbers import read_number
from leasepm_core.support.units import number_text

from ..display.measures import Measure, is_round, tidy

INTERVALS = ("offer_period", "new_period", "try_period")
"""The keys that hold a time between services."""


class Entered(NamedTuple):
    """An entry's stored value, its factor of doubt, and the unit of time to show it in."""

    value: float
    doubt: float = 1.0
    unit: str | None = None


def is_timed(parameter: Parameter) -> bool:
    """Whether it is a time or a rate."""
    return "{time}" in parameter.unit or "{per}" in parameter.unit


def is_blank(entry: str) -> bool:
    """Whether the entry leaves its box empty."""
    return not entry.strip()


def read(parameter: Parameter, entry: str, scale: float, *, ranges: bool = False) -> Entered:
    """What an entry says, in a box that showed the stored value times `scale`."""
    try:
        typed = read_number(entry)
    except ValueError as unread:
        raise ScenarioError(f"{parameter.label}: {unread}") from None
    return Entered(typed if scale == 1 else tidy(typed / scale))


def within_limits(parameter: Parameter, measure: Measure, stored: float) -> float:
    """The value, or a refusal in the unit shown. A limit that nobody means is not quoted."""
    low, high = parameter.limits
    if abs(stored) > 1e9 and not low <= stored <= high:
        raise ScenarioError(f"{parameter.label} is too large. Type a smaller number.")
    given = number_text(stored * measure.scale, 12)
    if stored > high:
        rule = f"must be at most {measure.text(high)}, not {given}"
    elif stored < low and 0 < low <= 1e-6:
        rule = "is too small. Type a larger number" if stored > 0 else "must be more than zero"
    elif stored < low:
        rule = f"must be at least {measure.text(low)}, not {given}"
    elif parameter.whole and not stored.is_integer():
        rule = f"must be a whole number, not {given}"
    else:
        return stored
    raise ScenarioError(f"{parameter.label} {rule}.")


@lru_cache(maxsize=1024)
def box_text(shown: float, doubt: float = 1.0) -> str:
    """A typed number or range in full. One with endless digits gets few, as does a rounded time.

    >>> box_text(12.3456), box_text(2 / 3), box_text(0.008219178 * 730)
    ('12.3456', '0.6667', '6')
    >>> box_text(2000, 2), box_text(2, 1.25), box_text(3200, 1.3)
    ('1,000 to 4,000', '1.6 to 2.5', '2,500 to 4,200')
    """
    if doubt > 1 and shown:
        ends = shown / doubt, shown * doubt
        digits = max(2, min(math.ceil(1.001 - math.log10(doubt - 1)), 12))
        digits = max(digits, 4) if all(is_round(end, 4) for end in ends) else digits
        return " to ".join(number_text(tidy(end, digits), digits) for end in ends)
    for digits, tolerance in ((3, 5e-6), (4, 1e-6)):
        if math.isclose(tidy(shown, digits), shown, rel_tol=tolerance):
            return number_text(shown, digits)
    return number_text(shown, 12 if tidy(shown, 12) == tidy(shown, 14) else 4)
