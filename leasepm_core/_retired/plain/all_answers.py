"""The released `plain.inputs`, on top of the stated lease."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...lease.parameters import Value
from ...lease.scenario import PARAMETERS, Scenario
from ...lease.sides import OTHER_SIDE
from ...plain.answers import Answer, number_of
from ...plain.facts import ASSUMED, same
from ...plain.form import QUESTIONS
from ...plain.stated import StatedLease
from ...plain.understanding import LONGEST_ANSWER, ONE_AN_HOUR
from ...support.errors import ScenarioError

__all__ = ["LONGEST_ANSWER", "ONE_AN_HOUR", "Reading", "read_all", "same"]


@dataclass
class Reading:
    """Some answers, as far as they go."""

    answers: dict[str, Answer] = field(default_factory=dict)
    inputs: dict[str, Value | None] = field(default_factory=lambda: dict(ASSUMED))
    """By the link's keys. A price, a demand or a build rate that is None has been left out."""
    problems: dict[str, ScenarioError] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    major_share: float = 0.0
    """Of all services."""

    def number(self, name: str) -> float | None:
        """That of an answer, if there is one."""
        return number_of(self.answers, name)

    def refuse(self, name: str, why: str) -> None:
        """Note a problem with an answer, unless it has one."""
        self.problems.setdefault(name, ScenarioError(why))

    def blame(self, key: str) -> str:
        """The answer that an input comes from."""
        key = {"lease_length": "lease_term", "build_rate": "capacity"}.get(key, key)
        names = [name for name, question in QUESTIONS.items() if key in question.keys]
        stating = [name for name, answer in self.answers.items() if key in answer.inputs]
        return [*stating, *(name for name in names if name in self.answers), *names][0]

    def may_leave_out(self, name: str) -> bool:
        """Whether it asks for the other side's price, or for what only serves that price."""
        theirs = OTHER_SIDE.get(str(self.inputs.get("side")))
        if name in ("capacity", "demand"):
            return theirs == "lessee" and self.number("shortage") is None
        keys = [key for key in QUESTIONS[name].keys[:1] if key in PARAMETERS]
        return any(PARAMETERS[key].known_by == theirs for key in keys)


def with_answers(lease: StatedLease, given: Mapping[str, str | Answer]) -> StatedLease:
    """The lease with texts as its answers, and with the values of answers that nobody typed."""
    for name in QUESTIONS:
        answer = given.get(name)
        if isinstance(answer, Answer) and not answer.typed and QUESTIONS[name].choices:
            lease = lease.with_values(answer.inputs)
        elif answer is not None:
            text = answer if isinstance(answer, str) else answer.text
            lease = lease.with_words({name: text})
    return lease


def reading_of(lease: StatedLease) -> Reading:
    """A stated lease in the released form."""
    derived, values = lease.derived, lease.values
    inputs = ASSUMED | {"part_value": None} | values
    stand_ins = {"lease_length": "lease_term", "build_rate": "capacity"}
    inputs |= {k: getattr(derived.scenario, k) for k, fact in stand_ins.items() if fact in values}
    if "stated_breakdowns" in values:
        inputs["breakdowns_doubt"] = derived.scenario.breakdowns_doubt
    inputs |= dict.fromkeys((*derived.unknown, *derived.unknown_line))
    if lease.currency:
        inputs["currency"] = lease.currency
    answers = {name: each for name, each in lease.reading.answers.items() if each.typed}
    missing = [name for name in lease.missing if name not in lease.problems]
    interval, major = number_of(answers, "interval"), number_of(answers, "major_interval")
    share = interval / major if interval and major and math.isfinite(interval) else 0.0
    return Reading(answers, inputs, lease.problems, missing, share)


def read_all(given: Mapping[str, str | Answer], base: Scenario | None = None) -> Reading:
    """Read each text in the light of the others. `base` is the scenario that they edit.

    >>> reading = read_all({"week": "2 shifts, 5 days", "service_time": "half a shift"})
    >>> reading.inputs["hours_per_week"], round(reading.inputs["pm_mean"] * 730, 9)
    (80.0, 4.0)
    """
    start = StatedLease()
    if base and not base.stores:
        start = start.with_values({"stores": False, "demand_rate": base.demand_rate})
    return reading_of(with_answers(start, given))
