"""The answers about a log that are typed: a meter's speed, and the shortest stop that counts."""

import re

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.options import ALL
from leasepm_core.logs.survey import Survey
from leasepm_core.support.quantities import blank_word, read_output, read_time
from leasepm_core.support.units import MONTHS_IN, number_text

from ..display.look import tidy
from ..inputs import fields
from ..inputs.fields import Field
from .source import Log

_PER_HOUR = Parameter("The meter's count in a running hour", "Such as 40.", key="per_hour")
_DISTANCES = {"km": r"km|kilomet", "mile": r"mile|\bmi\b"}


def per_hour(log: Log, survey: Survey) -> list[Field]:
    """How fast a meter runs that counts miles, kilometres or cycles."""
    headers = [header for key, header in survey.columns.items() if key.endswith("meter")]
    about = " ".join(filter(None, [log.answers.get("unit"), *headers])).lower()
    counted = [noun for noun, words in _DISTANCES.items() if re.search(words, about)]

    def enter(entry: str) -> None:
        if not entry.strip():
            log.answer(per_hour=None)
            return
        rate = read_output(entry, "hours")
        if len(counted) == 1 and rate.noun in _DISTANCES.keys() - counted:
            unit = counted[0].replace("mile", "miles")
            raise ScenarioError(f"This meter counts {unit}. Type the speed in {unit} an hour.")
        if not 1e-6 <= (count := rate.value * MONTHS_IN["hours"]) <= 1e12:
            raise ScenarioError(f"{_PER_HOUR.label} must be above zero, and under a trillion.")
        log.answer(per_hour=tidy(count, 12))

    return [fields.box(_PER_HOUR, _text(log.answers.get("per_hour")), enter)]


def shortest(log: Log, argument: str) -> list[Field]:
    """The least length of the `services` or `breakdowns` that count."""

    def enter(entry: str) -> None:
        blank = blank_word(entry) in ("empty", "none", "no limit")
        months = 0.0 if blank else read_time(entry, "hours").value
        if not 0 <= months <= 12:
            raise ScenarioError("The shortest stop that counts must be from zero to a year.")
        log.answer(**{argument: tidy(months / MONTHS_IN["hours"], 12) or ALL})

    label = Parameter(f"Count only {argument} of at least", "", key=f"shortest:{argument}")
    return [fields.box(label, _text(log.answers.get(argument)), enter, unit="hours", empty="any")]


def _text(given: object) -> str:
    return number_text(given, 4) if isinstance(given, int | float) else ""
