"""From an entry in a number's box to its stored value, and from that value to the box's text."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.doubt import UNKNOWN_WEAR, counted_doubt, from_range
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.shifts import longest_period
from leasepm_core.support import quantities
from leasepm_core.support.errors import quoted
from leasepm_core.support.quantities import Ambiguous, Quantity, Week
from leasepm_core.support.units import MONTHS_IN, number_text

from ..display.look import Look
from ..display.measures import Measure, is_round, tidy

INTERVALS = (
    "offer_period",
    "new_period",
    "try_period",
    "period_seen",
    "major_every",
    "overhaul_every",
)
"""The keys that hold a time between services."""
_A_YEAR = ("breakdowns", "stated_breakdowns")
_NO_ANSWER = re.compile(r"n/?a\.?|not applicable|[-–—]+", re.IGNORECASE)


class Entered(NamedTuple):
    """What an entry says."""

    value: float
    doubt: float
    unit: str
    """The unit of time to show it in from now on. Empty leaves the box's."""
    currency: str
    note: str
    """What was assumed."""


def is_timed(parameter: Parameter) -> bool:
    """Whether it is a time or a rate."""
    return "{time}" in parameter.unit or "{per}" in parameter.unit


def _says_none(entry: str) -> bool:
    """Whether it is “none” or the like. “N/a” and a dash only say that there is no answer."""
    return quantities.blank_word(entry) == "none" and not _NO_ANSWER.fullmatch(entry.strip())


def is_blank(parameter: Parameter, entry: str, empty: str) -> bool:
    """Whether an entry leaves a box empty, where that means `empty`."""
    word, meaning = quantities.blank_word(entry), quantities.blank_word(empty)
    if _says_none(entry):  # it may be a zero, or no service
        can_be_no_service = parameter.key in INTERVALS and not parameter.optional
        return meaning == "never" or (parameter.limits[0] > 0 and not can_be_no_service)
    return word in ("empty", "none", meaning or None) or entry.strip().lower() == empty.lower()


def read(
    parameter: Parameter, entry: str, scale: float, scenario: Scenario, *, ranges: bool = False
) -> Entered:
    """What an entry says, in a box that showed the stored value times `scale`."""
    week, unit = _week(parameter, scenario), _shown_unit(parameter, scale)
    try:
        if parameter.key in INTERVALS:
            quantity = _interval(entry, unit, week, scenario)
        elif _says_none(entry) and parameter.limits[0] <= 0:
            quantity = Quantity(0.0)
        elif quantities.blank_word(entry) == "unknown" and ranges and parameter.key in UNKNOWN_WEAR:
            shape, doubt = UNKNOWN_WEAR.values()
            return Entered(shape, doubt, "", "", "")
        elif parameter.key in _A_YEAR:
            return _breakdowns(entry, week, ranges)
        else:
            quantity = quantities.read_stored(
                entry,
                parameter.unit,
                unit,
                clock=parameter.clock,
                most=parameter.limits[1],
                label=parameter.label,
                week=week,
                ranges=ranges,
            )
        doubt = from_range(*quantity.span)[1] if quantity.span else 1.0
    except Ambiguous as question:
        raise Ambiguous(f"{parameter.label}: {question}", question.choices) from None
    except ScenarioError as error:
        raise ScenarioError(f"{parameter.label}: {error}") from None
    keeps = is_timed(parameter) and quantity.unit != unit and _can_show(parameter, quantity, week)
    value = quantity.value if quantity.span else tidy(quantity.value)
    return Entered(value, doubt, quantity.unit if keeps else "", quantity.currency, quantity.note)


def read_as_a_change(
    parameter: Parameter, entry: str, scale: float, scenario: Scenario, amount: float
) -> Entered | None:
    """What an entry such as “+600” or “5% less” makes of an amount a month. None for any other."""
    unit, week = _shown_unit(parameter, scale), _week(parameter, scenario)
    try:
        quantity = quantities.read_change(
            entry, amount, unit, week=week, machines=scenario.machines
        )
    except ScenarioError as error:
        raise ScenarioError(f"{parameter.label}: {error}") from None
    if quantity is None:
        return None
    note = f"That is today's {number_text(amount, 9)} and {quoted(entry.strip())}."
    return Entered(tidy(quantity.value), 1.0, "", quantity.currency, note)


def _can_show(parameter: Parameter, quantity: Quantity, week: Week) -> bool:
    """Whether a box shows the same figure in the unit that was typed.

    In a week with gaps a working day is shorter than the 24 hours of a box's day.
    """
    if quantity.unit == "minutes":  # 2h30 comes as minutes too
        return quantity.value < 2 * MONTHS_IN["hours"] or "{per}" in parameter.unit
    on_calendar = parameter.clock == "calendar" or parameter.key in INTERVALS
    return quantity.unit == "hours" or (
        quantity.unit in MONTHS_IN and (week.share == 1 or on_calendar)
    )


def _week(parameter: Parameter, scenario: Scenario) -> Week:
    """The hours that the parameter's clock counts."""
    if parameter.clock == "covered":
        return Week(scenario.cover_days * scenario.cover_hours, scenario.cover_days)
    return Week(scenario.hours_per_week, scenario.working_days)


def _shown_unit(parameter: Parameter, scale: float) -> str:
    """The unit that the user saw, which a run of the page may have changed since."""
    units = (unit for unit in MONTHS_IN if Look(time_unit=unit).of(parameter).scale == scale)
    return next(units, "months") if is_timed(parameter) else "months"


def _interval(entry: str, unit: str, week: Week, scenario: Scenario) -> Quantity:
    """A time between services, on the clock of the schedule."""
    running = scenario.schedule == "running"
    quantity = quantities.read_interval(entry, f"{scenario.schedule} {unit}", week=week)
    if math.isinf(quantity.value):
        return Quantity(longest_period(scenario), note="No service within the lease.")
    months = quantity.working(week) if running else quantity.calendar(week)
    if quantity.running == running or week.share == 1:
        return replace(quantity, value=months, unit="" if running else quantity.unit)
    note = f"That is {quoted(entry.strip())} at {number_text(week.hours)} working hours a week."
    return Quantity(months, note=f"{quantity.note} {note}".strip())


def _breakdowns(entry: str, week: Week, ranges: bool) -> Entered:
    """A rate that was counted has the doubt of its count."""
    quantity = quantities.read_breakdowns(entry, week=week, ranges=ranges)
    doubt = counted_doubt(quantity.value * quantity.counted_over) if quantity.counted_over else 1.0
    doubt = from_range(*quantity.span)[1] if quantity.span else doubt
    return Entered(tidy(12 * quantity.value), doubt, "", "", quantity.note)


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
