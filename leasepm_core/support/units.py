"""Time units, and the one way that numbers are written for people."""

import math

HOURS_PER_MONTH = 730.0
MONTHS_IN = {
    "minutes": 1 / 60 / HOURS_PER_MONTH,
    "hours": 1 / HOURS_PER_MONTH,
    "days": 24 / HOURS_PER_MONTH,
    "weeks": 168 / HOURS_PER_MONTH,
    "months": 1.0,
    "years": 12.0,
}


def number_text(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and every digit before the point.

    >>> number_text(303058.7), number_text(8.5034), number_text(0.0051234)
    ('303,059', '8.5', '0.00512')
    """
    size = abs(value)
    if size == 0:
        return "0"
    if not 1e-6 <= size < 1e15:
        return f"{value:.{digits}g}".replace("-", "−", int(value < 0))
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{value:,.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def percent_text(share: float, digits: int = 3) -> str:
    """A share of 1 as a percentage."""
    return f"{number_text(100 * share, digits)}%"


def natural_unit(months: float) -> str:
    """The unit in which people would say this length of time."""
    if 0 < months < MONTHS_IN["hours"] / 2:
        return "minutes"
    if months < 2 * MONTHS_IN["days"]:
        return "hours"
    return "days" if months < 3 and abs(months - round(months)) > 1e-9 else "months"


def time_text(months: float, unit: str | None = None, digits: int = 3) -> str:
    """A length of time with its unit.

    >>> time_text(0.005), time_text(0.27956)
    ('3.65 hours', '8.5 days')
    """
    unit = unit or natural_unit(months)
    amount = number_text(months / MONTHS_IN[unit], digits)
    return f"{amount} {unit[:-1] if amount == '1' else unit}"


def count_text(count: int, noun: str) -> str:
    """A count with its noun, in the singular or the plural."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def list_text(items: list[str]) -> str:
    """Items joined as in a sentence: a, b and c."""
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)
