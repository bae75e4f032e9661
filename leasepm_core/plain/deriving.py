"""From the values of a stated lease to its `Scenario`. There is no other way, and none back."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field

from ..lease import cycle
from ..lease.doubt import DOUBTS, PRICES_IN_DOUBT, counted_doubt, doubts
from ..lease.periods import period_limits
from ..lease.scenario import PARAMETERS, Scenario
from ..lease.shifts import longest_period
from ..lease.sides import OTHER_SIDE
from ..support.errors import ScenarioError
from ..support.units import percent_text, time_text
from .doubts import known_running_time
from .facts import ASSUMED, FACT_BEHIND, PRICE_KEYS, STATED, Values, number_in
from .form import CLAUSES, CREDIT_KEYS, QUESTIONS, SECTIONS
from .understanding import ONE_AN_HOUR

LINE_KEYS = ("demand_rate", "build_rate", "max_buffer")
"""The lessee's line, of which a lessor's own cost needs nothing."""
_WEAR_NEEDS = ("length", "week", "interval", "repair_time", "service_time")
_ALWAYS_ASKED = ("side", "stores", *(name for names in SECTIONS.values() for name in names))


@dataclass(frozen=True)
class Derived:
    """What follows from a stated lease."""

    scenario: Scenario
    """While an answer is missing or impossible, its input here is only a stand-in."""
    today: float | None
    """Today's period, on the clock of the schedule. No service at all is the whole lease."""
    unknown: tuple[str, ...]
    """The prices that are left out. The scenario holds zero for each."""
    unknown_line: tuple[str, ...]
    """Those of `LINE_KEYS` that a lessor has left out."""
    missing: tuple[str, ...]
    """The questions that still need an answer."""
    impossible: dict[str, str] = field(hash=False)
    """By question, why its value cannot go with the others."""


def derive(values: Values, answered: Collection[str] = ()) -> Derived:
    """The scenario that these values give. `answered` are the questions that have words.

    >>> press = {"lease_term": 48.0, "hours_per_week": 80.0, "schedule": "calendar",
    ...          "offer_period": 3.0, "stated_breakdowns": 5.0, "weibull_shape": 2.0,
    ...          "repair_mean": 6 / 730, "pm_mean": 0.0}
    >>> round(derive(press).scenario.weibull_scale, 6)
    1.268564
    """
    impossible: dict[str, str] = {}
    missing, unknown = _missing(values, answered), _unknown_prices(values)
    inputs = ASSUMED | {key: value for key, value in values.items() if key in PARAMETERS}
    inputs |= dict.fromkeys(unknown, 0.0) | {DOUBTS[key]: 1.0 for key in unknown if key in DOUBTS}
    inputs |= _time_left(values, impossible) | _line(values, impossible)
    if inputs["model"] == "plant":
        inputs.setdefault("interval_gone", inputs["initial_age"])
    scenario = Scenario().replace(**inputs)

    interval, a_year = number_in(values, "offer_period"), number_in(values, "stated_breakdowns")
    impossible |= _clashing_clauses(scenario, answered)
    if interval and a_year and not {*missing, *impossible} & {*_WEAR_NEEDS}:
        scenario = _with_wear(scenario, values, interval, a_year, impossible)
    for name in ("major_interval", "overhaul_interval"):
        larger = number_in(values, QUESTIONS[name].key)
        if name in answered and larger and interval and larger <= interval:
            impossible[name] = "It must be longer than today's interval of the ordinary services."
    today = min(interval, longest_period(scenario)) if interval else None
    return Derived(scenario, today, unknown, _unknown_line(values), missing, impossible)


def is_blank(values: Values, key: str) -> bool:
    """Whether the lease has neither this input nor what stands in for it."""
    rivals = [each for pair in FACT_BEHIND.items() if key in pair for each in pair]
    return not any(each in values for each in (key, *rivals))


def _missing(values: Values, answered: Collection[str]) -> tuple[str, ...]:
    in_use = list(_ALWAYS_ASKED)
    for first, *others in CLAUSES.values():
        is_switched_off = QUESTIONS[first].required and values.get(QUESTIONS[first].key, 0) is None
        if not is_switched_off and any(name in answered for name in (first, *others)):
            in_use += [first, *others]
    missing = {name for name in in_use if _lacks_answer(name, values)}
    credits = [key for key in (*CREDIT_KEYS[:-1], "uptime_bonus", "exit_misses") if values.get(key)]
    typed_credits = {"credit", "bonus", "exit"} & {*answered}
    if credits and typed_credits and not values.get("uptime_target"):
        missing.add("uptime")
    return tuple(name for name in QUESTIONS if name in missing)


def _lacks_answer(name: str, values: Values) -> bool:
    question, side = QUESTIONS[name], values.get("side")
    if not question.required or question.stores not in (None, values.get("stores")):
        return False
    key = question.keys[0]
    if name == "interval" and "weibull_scale" in values:  # the lessor's own choice stands in
        return False
    if name in ("stores", "capacity", "demand") and _does_without_the_line(values):
        return False
    if STATED[key].known_by == OTHER_SIDE.get(str(side)):
        return False
    left_out = key in PRICE_KEYS and values.get(key, 0) is None
    return is_blank(values, key) or (left_out and STATED[key].known_by == side)


def _does_without_the_line(values: Values) -> bool:
    return values.get("side") == "lessor" and values.get("shortage_cost") is None


def _unknown_prices(values: Values) -> tuple[str, ...]:
    """Those that were left out, and those of the other side that every such lease has."""
    needed = set(PRICES_IN_DOUBT)
    if values.get("stores") is False:
        needed.remove("holding_cost")
    if values.get("loan_after") is not None:
        needed.add("loan_cost")
    other_side = OTHER_SIDE.get(str(values.get("side")))
    theirs = {key for key in needed if PARAMETERS[key].known_by == other_side}
    return tuple(
        key for key in PRICE_KEYS if values.get(key) is None and (key in values or key in theirs)
    )


def _unknown_line(values: Values) -> tuple[str, ...]:
    if values.get("stores") is False or not _does_without_the_line(values):
        return ()
    blank = [key for key in LINE_KEYS if is_blank(values, key)]
    return tuple(blank) if "demand_rate" in blank else tuple({"build_rate"} & {*blank})


def _clashing_clauses(scenario: Scenario, answered: Collection[str]) -> dict[str, str]:
    """By question, why its words lack their other half."""
    clashes = {}
    credits = any(getattr(scenario, key) for key in CREDIT_KEYS[:-1])
    for name, in_use in (("credit", credits), ("bonus", scenario.uptime_bonus)):
        if name in answered and in_use and not scenario.rent:
            clashes[name] = "This is a share of the rent. Enter the rent too."
    return clashes


def _time_left(values: Values, impossible: dict[str, str]) -> Values:
    term, gone = number_in(values, "lease_term"), number_in(values, "lease_gone")
    if term is None:
        return {}
    if not gone:
        return {"lease_length": term}
    if term - gone < PARAMETERS["lease_length"].limits[0]:
        impossible["gone"] = "The time gone leaves nothing of the lease. Check the lease's length."
        return {"lease_length": term}
    return {"lease_length": float(f"{term - gone:.15g}")}


def _line(values: Values, impossible: dict[str, str]) -> Values:
    """The demand, the build rate and the store. A line that is not known makes one unit an hour."""
    demand, capacity = number_in(values, "demand_rate"), number_in(values, "capacity")
    line: Values = {"demand_rate": demand or ONE_AN_HOUR}
    line["build_rate"] = values.get("build_rate", line["demand_rate"])
    if not values.get("stores"):
        line["max_buffer"] = 0.0
    if demand and capacity:
        if capacity - demand >= PARAMETERS["build_rate"].limits[0]:
            line["build_rate"] = float(f"{capacity - demand:.15g}")
        else:
            impossible["capacity"] = (
                "The capacity must be more than the demand, or the machine never catches up after "
                "a stop."
            )
    return line


def _with_wear(
    scenario: Scenario, values: Values, interval: float, a_year: float, impossible: dict[str, str]
) -> Scenario:
    """The scenario whose machine has the stated breakdowns under today's service."""
    rate = a_year / 12
    if reason := _does_not_fit(scenario, interval, rate):
        impossible |= reason
        return scenario
    counted, period = cycle.as_counted(scenario, interval)
    scale = cycle.wear_scale(counted, period, rate)
    low, high = PARAMETERS["weibull_scale"].limits
    if not low <= scale <= high:
        size = "few" if scale > 1 else "many"
        impossible["breakdowns"] = f"These breakdowns are too {size} to work with. Check them."
        return scenario
    scenario = scenario.replace(weibull_scale=scale)
    if scenario.model == "paper":  # which has neither doubt nor a limit on the advice
        return scenario
    if "breakdowns_doubt" not in values:
        scenario = scenario.replace(breakdowns_doubt=counted_doubt(a_year * scenario.machines))
    if "period_seen" not in values and math.isfinite(interval):
        scenario = scenario.replace(period_seen=max(interval, PARAMETERS["period_seen"].limits[0]))
    if "breakdowns_age" not in values and doubts(scenario):
        scenario = scenario.replace(breakdowns_age=known_running_time(counted, period, rate))
    return scenario


def _does_not_fit(scenario: Scenario, interval: float, rate: float) -> dict[str, str]:
    """By question, why these stops do not fit in the working hours. Empty if they do."""
    try:
        running_share = cycle.running_share(scenario, rate)
    except ScenarioError as error:  # no repair could ever end in this week
        return {"week": str(error)}
    if running_share <= 0:
        return {
            "repair_time": f"These breakdowns would stop the line for "
            f"{percent_text(1 - running_share)} of its working hours. Shorten the repair time, or "
            "lower the breakdowns."
        }
    if interval < period_limits(scenario)[0]:
        return {"interval": "This interval is too short to work with. Check it, and its unit."}
    running, length = cycle.cycle_times(*cycle.as_counted(scenario, interval), rate)
    if running <= 0:
        return {
            "service_time": f"A service and the repairs would take all of the "
            f"{time_text(length, 'hours')} worked between two services. Shorten the service, or "
            "service less often."
        }
    return {}
