"""From answers to a lease."""

import math
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass

from ..lease import cycle
from ..lease.consistency import check_terms
from ..lease.cycle import as_counted
from ..lease.doubt import DOUBTS, doubts
from ..lease.parameters import Value
from ..lease.periods import period_limits
from ..lease.scenario import PARAMETERS, Scenario
from ..lease.shifts import longest_period
from ..support.errors import ScenarioError
from ..support.units import percent_text, time_text
from .answers import Answer
from .doubts import known_running_time
from .form import CREDIT_KEYS, QUESTIONS, UNASKED
from .inputs import ONE_AN_HOUR, Reading, read_all, same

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
    start = base.scenario if base else Scenario().replace(**UNASKED)
    new = read_all(given, start if base else None)
    old = read_all(before or {}, start) if base else Reading(inputs={})
    changed = {
        key: value
        for key, value in new.inputs.items()
        if key not in old.inputs or not same(value, old.inputs[key])
    }
    inputs = (base.inputs() if base else {}) | changed
    scenario = _scenario(start, changed)
    _check_clauses(new, scenario)
    interval, rate = new.number("interval"), new.number("breakdowns")
    if interval is not None and rate and "week" in new.answers and "lease_length" in new.inputs:
        _check_time(new, scenario, interval, rate)
    if new.problems or new.missing or interval is None or not rate:
        raise Incomplete(new)

    restated = new.answers["breakdowns"] != old.answers.get("breakdowns")
    wear = _wear(scenario, interval, rate)
    if restated or wear != _wear(start, old.number("interval") or interval, rate):
        scenario = _with_wear(new, scenario, wear)
    elif "weibull_shape_doubt" in changed and scenario.breakdowns_age is None:
        scenario = scenario.replace(breakdowns_age=wear["breakdowns_age"])
    if interval != old.number("interval") or restated:
        scenario = scenario.replace(period_seen=None if math.isinf(interval) else interval)
    stated = 12 * rate if new.answers["breakdowns"].typed else base and base.stated_breakdowns
    value = inputs["part_value"]
    return Lease(
        scenario,
        min(interval, longest_period(scenario)),
        value if isinstance(value, float) else None,
        stated_breakdowns=float(f"{stated:.12g}") if stated else None,
        side=str(inputs["side"]),
        unknown=_unknown(inputs),
        currency=str(inputs.get("currency", "")),
    )


def _unknown(inputs: Mapping[str, Value | None]) -> tuple[str, ...]:
    """A store of no stated size has no limit, unless the whole output was left out."""
    empty = [key for key in PARAMETERS if inputs.get(key, 0) is None]
    no_store = ["max_buffer"] * ({"demand_rate", "max_buffer"} <= {*empty})
    return (*(key for key in empty if not PARAMETERS[key].optional), *no_store)


def _scenario(start: Scenario, changed: Mapping[str, Value | None]) -> Scenario:
    inputs = {key: value for key, value in changed.items() if key in PARAMETERS}
    for key in [key for key in inputs if inputs[key] is None and not PARAMETERS[key].optional]:
        inputs[key] = ONE_AN_HOUR if PARAMETERS[key].known_by == "fact" else 0.0
        inputs |= {DOUBTS[key]: 1.0} if key in DOUBTS else {}
    if inputs.keys() & {"late_repair_penalty", "failure_penalty"} and not _penalises(start):
        inputs["penalties_to_lessee"] = True
    return start.replace(**inputs, model="plant")


def _penalises(scenario: Scenario) -> bool:
    return bool(scenario.late_repair_penalty or scenario.failure_penalty)


def _check_clauses(found: Reading, scenario: Scenario) -> None:
    """Answers that lack their other half, or contradict it."""
    for key in (*CREDIT_KEYS[:-1], "uptime_bonus", "exit_misses"):
        name = found.blame(key)
        if not getattr(scenario, key) or name not in found.answers:
            continue
        if not scenario.uptime_target and found.answers[name].typed:
            if "uptime" not in (*found.problems, *found.missing):
                found.missing.append("uptime")
        elif not scenario.rent and key != "exit_misses" and "rent" not in found.problems:
            found.refuse(name, "This is a share of the rent. Enter the rent too.")
    if found.problems or found.missing:
        return
    try:
        check_terms(scenario)
    except ScenarioError as error:
        named = [key for key in re.findall(r"\((\w+)\)", str(error)) if key in found.inputs]
        found.refuse(found.blame(named[0]), str(error))


def _check_time(found: Reading, scenario: Scenario, interval: float, rate: float) -> None:
    """Stops that do not fit in the working hours."""
    if found.problems.keys() & {"week", "cover", "response", "loan_after", "repair_time"}:
        return
    if "repair_time" not in found.answers or "service_time" not in found.answers:
        return
    if (left := cycle.running_share(scenario, rate)) <= 0:
        found.refuse(
            "repair_time",
            f"These breakdowns would stop the line for {percent_text(1 - left)} of its working "
            "hours. Shorten them, or lower their number.",
        )
        return
    if interval < period_limits(scenario)[0]:
        found.refuse("interval", "This is too short to work with. Check the number and its unit.")
        return
    running, length = cycle.cycle_times(*as_counted(scenario, interval), rate)
    if running <= 0:
        found.refuse(
            "service_time",
            f"A service and the repairs would take all of the {time_text(length, 'hours')} worked "
            "between two services. Shorten it, or service less often.",
        )


def _wear(scenario: Scenario, interval: float, rate: float) -> dict[str, float]:
    counted, period = as_counted(scenario, interval)
    return {
        "weibull_scale": cycle.wear_scale(counted, period, rate),
        "breakdowns_age": known_running_time(counted, period, rate),
    }


def _with_wear(found: Reading, scenario: Scenario, wear: Mapping[str, float]) -> Scenario:
    age = wear["breakdowns_age"] if doubts(scenario) else scenario.breakdowns_age
    try:
        return scenario.replace(weibull_scale=wear["weibull_scale"], breakdowns_age=age)
    except ScenarioError:
        size = "few" if wear["weibull_scale"] > 1 else "many"
        found.refuse("breakdowns", f"These are too {size} to work with. Check the number.")
        raise Incomplete(found) from None


def unasked_inputs(scenario: Scenario) -> list[str]:
    """The keys of the inputs that count in this scenario, though no answer shows them."""
    idle = {
        "penalties_to_lessee": not _penalises(scenario),
        "pm_dist": not scenario.pm_mean,
        "pm_cv": not scenario.pm_mean or not scenario.uses("pm_cv"),
    }
    return [k for k, value in UNASKED.items() if getattr(scenario, k) != value and not idle.get(k)]
