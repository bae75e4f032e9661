"""Amounts, times and dates as a contract writes them: exactly, and alike in every country."""

import math
import re
from datetime import date

from leasepm_core import Scenario
from leasepm_core.deal.proposal import significant
from leasepm_core.support.units import MONTHS_IN, natural_unit, number_text

# fmt: off
_CODES = {
    "€": "EUR", "£": "GBP", "฿": "THB", "₹": "INR", "₩": "KRW", "₺": "TRY", "₫": "VND",
    "₪": "ILS", "zł": "PLN", "Kč": "CZK", "R$": "BRL", "US$": "USD", "元": "CNY",
}
# fmt: on
SHARED_SIGNS = ("", "$", "¥", "kr", "kr.", "Fr", "Fr.", "Rs", "R")
"""Each stands for several currencies, so only the user can say which."""
_UNITS = ("months", "weeks", "days", "hours")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3})")
_THREE_DECIMALS = re.compile(r"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?!\d)")


def currency_code(sign: str) -> str:
    """The international code of a sign that has just one; else the sign."""
    return _CODES.get(sign, sign)


def unmistakable(text: str) -> str:
    """Our own text, with no number that reads a thousand times off where commas are decimal.

    >>> unmistakable("12,500 at 1.125 or 0.125").split(" ")
    ['12\\xa0500', 'at', '1.1250', 'or', '0.125']
    """
    return _THOUSANDS.sub("\xa0", _THREE_DECIMALS.sub(r"\g<0>0", text))


def amount(value: float, code: str, digits: int = 12) -> str:
    """A sum of money that is not negative, with cents if it has any."""
    number = re.sub(r"\.\d$", r"\g<0>0", number_text(value, digits))
    return code + "\xa0" * code[-1:].isalnum() + number


def is_round(value: float, digits: int) -> bool:
    """Whether so many significant digits give the value, but for a change of unit's rounding."""
    return math.isclose(value, float(f"{value:.{digits}g}"), rel_tol=1e-6)


def span(months: float, *, up: bool = False) -> str:
    """A length of time in the unit in which it is shortest to write; if in none, to three digits.

    With `up`, those digits are rounded up.

    >>> span(2), span(14 * 24 / 730), span(0.0109589), span(1.2), span(0.27956)
    ('2 months', '2 weeks', '8 hours', '1.2 months', '8.5 days')
    """
    counts = {unit: months / MONTHS_IN[unit] for unit in _UNITS}
    exact = {unit: count for unit, count in counts.items() if count < 1000 and is_round(count, 4)}
    if exact:
        unit = min(exact, key=lambda unit: len(number_text(exact[unit], 4)))
        number = number_text(exact[unit], 4)
    else:
        unit = natural_unit(months)
        number = number_text(significant(months / MONTHS_IN[unit], 3, math.ceil if up else round))
    return f"{number} {unit[:-1] if number == '1' else unit}"


def period(scenario: Scenario, months: float) -> str:
    """`span` for the time between PMs. On the plant, a hair less may add a visit."""
    return span(months, up=scenario.model == "plant")


def day(when: date) -> str:
    """A date with its month in words."""
    return f"{when.day} {when:%B} {when.year}"
