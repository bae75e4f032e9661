"""Amounts, times and dates as a contract writes them: exactly, and alike in every country."""

import re
import unicodedata
from datetime import date

from leasepm_core.support.units import MONTHS_IN, number_text, percent_text

from ..display.measures import is_round

# fmt: off
_CODES = {
    "€": "EUR", "£": "GBP", "฿": "THB", "₹": "INR", "₩": "KRW", "₺": "TRY", "₫": "VND",
    "₪": "ILS", "zł": "PLN", "Kč": "CZK", "R$": "BRL", "US$": "USD", "元": "CNY",
}
# fmt: on
SHARED_SIGNS = ("", "$", "¥", "kr", "kr.", "Fr", "Fr.", "Rs", "R")
"""Each stands for several currencies, so only the user can say which."""
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_UNITS = ("months", "weeks", "days", "hours")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3})")
_THREE_DECIMALS = re.compile(r"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?!\d)")


def isolated(words: str) -> str:
    """A user's words, which cannot turn the text around them if they run from right to left."""
    turns = any(unicodedata.bidirectional(c) in ("R", "AL", "AN") for c in words)
    return f"\u2068{words}\u2069" if turns else words


def currency_code(sign: str) -> str:
    """The international code of a sign that has just one; else the sign."""
    return _CODES.get(sign, sign)


def unmistakable(text: str) -> str:
    """Our own text, with no number that reads a thousand times off where commas are decimal.

    >>> unmistakable("12,500 at 1.125 or 0.125").split(" ")
    ['12\\xa0500', 'at', '1.1250', 'or', '0.125']
    """
    return _THOUSANDS.sub("\xa0", _THREE_DECIMALS.sub(r"\g<0>0", text))


def amount(value: float, code: str) -> str:
    """A sum of money that is not negative, with cents if it has any. A small rate keeps its digits.

    >>> amount(1155.6, "$"), amount(6517.857142, "$"), amount(0.077, "$")
    ('$1,155.60', '$6,517.86', '$0.077')
    """
    number = number_text(round(value, 2), 15) if value >= 100 else number_text(value, 6)
    gap = "\xa0" if code[-1:].isalnum() else ""
    return isolated(code) + gap + re.sub(r"\.\d$", r"\g<0>0", number)


def percent(share: float) -> str:
    """A share, with every digit that was typed."""
    return percent_text(share, 9)


def _count(months: float, unit: str) -> str:
    count = months / MONTHS_IN[unit]
    number = number_text(count, next((n for n in range(1, 6) if is_round(count, n)), 6))
    return f"{number} {unit[:-1] if number == '1' else unit}"


def hours(months: float) -> str:
    """A time on any clock but the calendar's, where a day or a week could be misread.

    >>> hours(0.0109589), hours(2000 / 730), hours(20 / 60 / 730)
    ('8 hours', '2,000 hours', '20 minutes')
    """
    return _count(months, "minutes" if months < 0.999 * MONTHS_IN["hours"] else "hours")


def span(months: float) -> str:
    """A time on the calendar, in the unit in which it is shortest to write.

    >>> span(2), span(14 * 24 / 730), span(45 * 24 / 730), span(1.2)
    ('2 months', '2 weeks', '45 days', '1.2 months')
    """
    texts = [_count(months, unit) for unit in _UNITS]
    return min(texts, key=lambda text: len(text.split()[0]) + 3 * text.startswith("0"))


def weekdays(count: float) -> str:
    """The first so many days of the week."""
    if count == len(WEEKDAYS):
        return "on every day"
    return "on Monday" if count == 1 else f"from Monday to {WEEKDAYS[int(count) - 1]}"


def day(when: date) -> str:
    """A date with its month in words."""
    return f"{when.day} {when:%B} {when.year}"
