"""A draft in a link of the second release: each answer as a number and the place of its unit."""

import math
from collections.abc import Mapping
from contextlib import suppress

from leasepm_core import Scenario
from leasepm_core.plain.answers import SAME_EACH_TIME
from leasepm_core.plain.describing import guarantee_words
from leasepm_core.plain.doubts import WEAR
from leasepm_core.plain.form import DOWNTIME, OFF_SHIFT, YES

_OUTPUT = (" an hour", " a minute", " a week", " a month", " a year")
_STOP, _ALONE = (" hours", " minutes"), ("",)
_UNITS = {
    "length": (" years", " months"),
    "rent": (" a month", " a week", " a year", " a quarter"),
    "hours": (" hours a week",),
    "capacity": _OUTPUT,
    "demand": _OUTPUT,
    "breakdowns": (" a year", " a month", " a week"),
    "repair_time": _STOP,
    "repair_spread": (" lognormal", " gamma", " weibull", " exponential"),
    "interval": (" months", " weeks", " days", " years", " running hours"),
    "service_time": _STOP,
    "holding": ("% a year", " a month", " a year"),
    "late_penalty": (" an hour", " a month"),
    "late_after": (" hours",),
} | dict.fromkeys(
    ("repair_cost", "service_cost", "value", "shortage", "store", "failure_penalty"), _ALONE
)
_RENAMED = {"hours": "week", "repair_spread": "spread"}
_EMPTIED = {
    "hours": "24/7",
    "interval": "never",
    "repair_spread": SAME_EACH_TIME,
    **dict.fromkeys(("repair_time", "service_time", "shortage"), "0"),
}
_CHOICES: dict[str, Mapping[str, float]] = {
    "wear": WEAR,
    "off_shift": OFF_SHIFT,
    "counts_service": DOWNTIME,
}
_GUARANTEE = {
    "uptime": ("uptime_target", 100, 0),
    "window": ("uptime_window", 1, 1),
    "credit": ("uptime_credit", 100, 0),
    "credit_cap": ("uptime_credit_cap", 100, 1),
}
"""Each answer's key, its scale, and the value of an empty box."""


def as_texts(pairs: Mapping[str, str], linked: Scenario | None) -> dict[str, str]:
    """The same answers in words. A damaged one is left out."""
    texts, terms = {} if linked else {"side": "Both", "stores": YES}, {}
    for name, pair in pairs.items():
        with suppress(ValueError, LookupError):
            digits, place = pair.split("_")
            number = None if digits == "none" else float(digits)
            if not math.isfinite(number or 0):
                continue
            if name in _GUARANTEE:
                key, scale, empty = _GUARANTEE[name]
                terms[key] = empty if number is None else number / scale
            elif name in _CHOICES:
                texts[name] = {value: words for words, value in _CHOICES[name].items()}[number or 0]
            else:
                unit = _UNITS[name][int(place)]
                text = _EMPTIED.get(name, "") if number is None else f"{_plain(number)}{unit}"
                texts[_RENAMED.get(name, name)] = text.replace("1 exponential", "exponential")
    with suppress(ValueError):
        if terms:
            texts |= {"credit": ""} | guarantee_words((linked or Scenario()).replace(**terms))
    return texts


def _plain(number: float) -> str:
    """Digits that cannot be taken for thousands."""
    digits = f"{number:.12g}"
    could_be_thousands = len(digits.partition(".")[2]) == 3
    return f"{digits}0" if could_be_thousands else digits
