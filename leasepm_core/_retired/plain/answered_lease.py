"""The released `plain.lease` and the rest of `plain.describing`, on top of the stated lease."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from urllib.parse import urlencode

from ...lease.cycle import as_counted
from ...lease.parameters import Value
from ...lease.scenario import PARAMETERS, Scenario
from ...plain.answers import Answer
from ...plain.describing import box_texts
from ...plain.facts import PRICE_KEYS, number_in
from ...plain.form import QUESTIONS, UNASKED, unasked_inputs
from ...plain.spelling import restated
from ...plain.stated import StatedLease
from ...support.errors import ScenarioError
from .all_answers import Reading, reading_of, with_answers

__all__ = ["UNASKED", "as_counted", "unasked_inputs"]
Given = Mapping[str, str | Answer]
"""By question, the text that was typed, or the answer that describes a lease."""


@dataclass(frozen=True)
class Lease:
    """A scenario, and what its answers say beside it."""

    scenario: Scenario
    today: float
    """Today's period, on the clock of the schedule; the whole lease if there is no service."""
    part_value: float | None = None
    _: KW_ONLY
    stated_breakdowns: float | None = None
    """A year. None if nobody has stated them, and the scenario only implies them."""
    side: str = "both"
    unknown: tuple[str, ...] = ()
    """The keys of the other side's inputs that were left out. Such a price is zero."""
    currency: str = ""

    def inputs(self) -> dict[str, Value | None]:
        """As a `Reading` has them."""
        beside = ("part_value", "stated_breakdowns", "side", "currency")
        return (
            self.scenario.to_dict()
            | dict.fromkeys(self.unknown)
            | {key: getattr(self, key) for key in beside}
            | {"offer_period": self.today, "stores": self.scenario.stores}
        )


class Incomplete(ScenarioError):
    """Answers that make no lease. The `reading` has the problems, and what is missing."""

    def __init__(self, reading: Reading) -> None:
        faults = {**reading.problems, **dict.fromkeys(reading.missing, "missing.")}
        super().__init__(
            " ".join(f"{QUESTIONS[name].label}: {why}" for name, why in faults.items())
        )
        self.reading = reading


def lease_from(given: Given, base: Lease | None = None, before: Given | None = None) -> Lease:
    """The lease on the plant that the answers describe, or `Incomplete`.

    With a `base` and the answers that it had `before`, every input that the edits leave alone stays
    exactly as it is.

    >>> lease = lease_from({
    ...     "side": "lessee", "stores": "no", "length": "3 years", "week": "24/7",
    ...     "breakdowns": "6 in two years", "repair_time": "9 hours", "hour_cost": "£500 to £800",
    ...     "interval": "quarterly", "service_time": "3 hours",
    ... })
    >>> lease.today, lease.stated_breakdowns, lease.unknown
    (3.0, 3.0, ('repair_cost', 'pm_fixed_cost'))
    """
    start, edits = StatedLease(), dict(given)
    if base:
        typed = {name: each for name, each in (before or {}).items() if isinstance(each, str)}
        start = _stated(base, typed)
        edits = {name: each for name, each in given.items() if each != (before or {}).get(name)}
        edits |= {name: "" for name in before or {} if name not in given}
    lease = with_answers(start, edits)
    if lease.problems or lease.missing or lease.today is None:
        raise Incomplete(reading_of(lease))
    stated = number_in(lease.values, "stated_breakdowns")
    return Lease(
        lease.scenario,
        lease.today,
        number_in(lease.values, "part_value"),
        stated_breakdowns=stated or (base.stated_breakdowns if base else None),
        side=lease.side,
        unknown=(*lease.unknown, *lease.derived.unknown_line),
        currency=lease.currency,
    )


def _stated(lease: Lease, typed: Mapping[str, str]) -> StatedLease:
    keys = lease.scenario.to_dict() | {
        "offer_period": lease.today,
        "part_value": lease.part_value,
        "stated_breakdowns": lease.stated_breakdowns,
        "side": lease.side,
        "currency": lease.currency,
        "unknown": ",".join(key for key in lease.unknown if key in PRICE_KEYS),
        "unknown_facts": ",".join(key for key in lease.unknown if key not in PRICE_KEYS),
        "answers": urlencode(typed),
    }
    return restated({key: value for key, value in keys.items() if value or key in PARAMETERS})


def answers_for(lease: Lease, typed: Mapping[str, str]) -> dict[str, str | Answer]:
    """The `typed` answers that still give this lease, and a description of all else that it has."""
    stated = _stated(lease, typed)
    return {
        name: text if name in stated.words else _description(stated, name, text)
        for name, text in box_texts(stated).items()
    }


def describe(lease: Lease) -> dict[str, Answer]:
    """An answer to each question that has something to say. It keeps the exact values."""
    stated = _stated(lease, {})
    return {name: _description(stated, name, text) for name, text in box_texts(stated).items()}


def _description(lease: StatedLease, name: str, text: str) -> Answer:
    question, values = QUESTIONS[name], lease.derived.scenario.to_dict() | lease.values
    inputs = {key: values[key] for key in question.shapes}
    if question.choices:
        inputs = {key: values[key] for key in question.keys}
    return Answer(text, number_in(values, question.key), inputs=inputs, typed=False)
