"""Words for the values of a lease that nobody typed. They are only shown, and never read back."""

import math
from collections.abc import Callable, Collection
from functools import partial

from ..lease.doubt import CHOSEN_WEAR_DOUBT, DOUBTS, Z_90
from ..lease.scenario import HOURS_A_WEEK, Scenario
from ..support.quantities import Week
from ..support.units import HOURS_PER_MONTH, MONTHS_IN, count_text, number_text, percent_text
from .answers import EXACT, SAME_EACH_TIME
from .doubts import WEAR
from .facts import ASSUMED, STATED, number_in, same
from .form import QUESTIONS
from .stated import StatedLease
from .understanding import cover_in, week_in

_WINDOWS = {"week": MONTHS_IN["weeks"], "month": 1.0, "quarter": 3.0, "year": 12.0}
_INTERVALS = ("offer_period", "period_seen", "major_every", "overhaul_every")


def box_texts(lease: StatedLease) -> dict[str, str]:
    """By question, what its box shows: the words that were typed, or else those for its value.

    >>> lease = StatedLease.of(Scenario(lease_length=48)).answered(rent="9k")
    >>> [box_texts(lease)[name] for name in ("length", "rent", "repair_time")]
    ['4 years', '9k', '3.65 hours']
    """
    typed, texts = lease.reading.values, {}
    for name, question in QUESTIONS.items():
        if question.stores not in (None, lease.values.get("stores")):
            continue
        if name in lease.words:
            texts[name] = lease.words[name]
        elif _says_something(lease, name, typed.keys()) and (text := _described(lease, name)):
            texts[name] = text
    return texts


def _says_something(lease: StatedLease, name: str, typed: Collection[str]) -> bool:
    """Whether a question has a value that is neither assumed nor stated by another one's words."""
    question, values = QUESTIONS[name], lease.values
    if name in ("breakdowns", "capacity"):  # they may follow from an input that was set directly
        return True
    if name == "longest_tried" and same(values.get("period_seen"), values.get("offer_period")):
        return False
    if name == "last_service" and values.get("lease_gone"):
        return "initial_age" not in typed
    if name == "loan_cost" and values.get("loan_after") is not None:
        return "loan_cost" in values
    keys = [key for key in question.keys if key in values and key not in typed]
    if question.key:
        keys = [key for key in keys if key == question.key]
    return any(values[key] != ASSUMED.get(key, math.nan) for key in keys)


def _described(lease: StatedLease, name: str) -> str:
    question, scenario = QUESTIONS[name], lease.derived.scenario
    if question.choices:
        return _choice(lease, name)
    if name in _SPECIAL:
        return _SPECIAL[name](lease)
    if not question.key:
        return guarantee_words(scenario).get(name, "") if scenario.uptime_target else ""
    value = number_in(lease.values, question.key)
    if value is None:
        return ""
    doubt = getattr(scenario, DOUBTS[question.key]) if question.key in DOUBTS else 1.0
    return _quantity(lease, question.key, value, doubt)


def _choice(lease: StatedLease, name: str) -> str:
    values, scenario = ASSUMED | lease.values, lease.derived.scenario
    for words, inputs in QUESTIONS[name].choices.items():
        if all(same(values.get(key), value) for key, value in inputs.items()):
            return words
    if name == "wear":
        return _wear_words(scenario)
    return f"{_percent(scenario.pm_off_shift)} outside working hours"


def _quantity(lease: StatedLease, key: str, value: float, doubt: float) -> str:
    """A number in the unit in which people state it."""
    parameter, money = STATED[key], partial(_money, lease.currency)
    if key in _INTERVALS:
        return interval_text(value, lease.derived.scenario.schedule)
    if parameter.unit == "%":
        return f"{_percent(value)} a year"
    if parameter.unit == "{time}" and parameter.clock == "calendar":
        return calendar_text(value)
    if parameter.unit == "{time}":
        return _span(_hours, value, doubt)
    if parameter.unit == "units per {per}":
        return f"{_digits(value / HOURS_PER_MONTH)} an hour"
    if key == "late_repair_penalty":
        return f"{money(value / HOURS_PER_MONTH)} an hour"
    if "{money}" not in parameter.unit:
        return _digits(value)
    amount = _span(money, value, doubt)
    if key == "age_cost":
        return f"{amount} a month of running"
    return f"{amount} a month" if parameter.clock == "calendar" else amount


def interval_text(months: float, schedule: str) -> str:
    """A time between services, on the clock of this schedule."""
    if math.isinf(months):
        return "never"
    if schedule == "running":
        return _hours(months).replace(" ", " running ")
    return calendar_text(months)


def _breakdowns(lease: StatedLease) -> str:
    a_year = lease.breakdowns_a_year
    return f"{_digits(float(f'{a_year:.3g}'))} a year" if a_year else ""


def _counted_over(lease: StatedLease) -> str:
    """The time in which a count would leave this doubt."""
    scenario, a_year = lease.derived.scenario, lease.breakdowns_a_year
    if scenario.breakdowns_doubt == 1:
        return EXACT
    counted = (Z_90 / math.log(scenario.breakdowns_doubt)) ** 2 - 0.5
    if not a_year or counted <= 0:
        return ""
    return _with_unit(float(f"{counted / a_year / scenario.machines:.2g}"), "years")


def _capacity(lease: StatedLease) -> str:
    capacity = number_in(lease.values, "capacity")
    demand, spare = (number_in(lease.values, key) for key in ("demand_rate", "build_rate"))
    if demand and spare:
        capacity = demand + spare
    return _quantity(lease, "capacity", capacity, 1.0) if capacity else ""


def _hour_cost(lease: StatedLease) -> str:
    scenario = lease.derived.scenario
    if "shortage_cost" in lease.unknown:
        return ""
    an_hour = scenario.shortage_cost * scenario.demand_rate / HOURS_PER_MONTH
    return _span(partial(_money, lease.currency), an_hour, scenario.shortage_cost_doubt)


def _holding(lease: StatedLease) -> str:
    """As a share of the part's value, where that is known and the share is a round one."""
    value, cost = (number_in(lease.values, key) for key in ("part_value", "holding_cost"))
    if cost is None:
        return ""
    doubt = lease.derived.scenario.holding_cost_doubt
    if value and doubt == 1 and _is_round(12 * cost / value):
        return f"{percent_text(12 * cost / value)} a year"
    return _quantity(lease, "holding_cost", cost, doubt)


def _spread(lease: StatedLease) -> str:
    scenario = lease.derived.scenario
    named = {"fixed": SAME_EACH_TIME, "exponential": "exponential"}
    return named.get(
        scenario.repair_dist, f"{scenario.repair_dist}, cv {_digits(scenario.repair_cv)}"
    )


def _last_service(lease: StatedLease) -> str:
    if "last_service" in lease.missing:
        return ""
    age = lease.derived.scenario.initial_age
    return f"{_hours(age)} ago" if age else "just now"


_SPECIAL: dict[str, Callable[[StatedLease], str]] = {
    "week": lambda lease: _week_words(week_in(lease.values)),
    "cover": lambda lease: _week_words(cover_in(lease.values)),
    "breakdowns": _breakdowns,
    "counted_over": _counted_over,
    "capacity": _capacity,
    "hour_cost": _hour_cost,
    "holding": _holding,
    "spread": _spread,
    "last_service": _last_service,
}


def _digits(value: float) -> str:
    """A number that was typed, in full: a link's 5.99999994 is 6. Endless digits are cut short.

    Three decimals would be asked about as thousands, if the text were edited.
    """
    for digits in range(1, 6):
        if math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-6):
            text = number_text(value, digits)
            return f"{text}0" if value >= 1 and text[-4:-3] == "." else text
    return number_text(value, 3)


def _is_round(value: float) -> bool:
    return math.isclose(float(f"{value:.3g}"), value, rel_tol=1e-6)


def _with_unit(value: float, unit: str) -> str:
    return f"{_digits(value)} {unit.removesuffix('s') if _digits(value) == '1' else unit}"


def _hours(months: float) -> str:
    return _with_unit(months * HOURS_PER_MONTH, "hours")


def calendar_text(months: float) -> str:
    """A stretch of the calendar, in the largest unit of which it is a whole number."""
    for unit in ("years", "months", "weeks", "days"):
        count = months / MONTHS_IN[unit]
        if math.isclose(count, round(count), rel_tol=1e-6):
            return _with_unit(count, unit)
    unit = "months" if months >= 1 or _is_round(months) else "days"
    return _with_unit(months / MONTHS_IN[unit], unit)


def _percent(share: float) -> str:
    return percent_text(share, 7)


def _money(sign: str, amount: float) -> str:
    digits = _digits(amount)
    if digits[-2:-1] == ".":
        digits += "0"
    return f"{sign} {digits}" if sign[-1:].isalpha() else sign + digits


def _span(words: Callable[[float], str], value: float, doubt: float) -> str:
    if doubt == 1 or not value:
        return words(value)
    return f"{words(value / doubt)} to {words(value * doubt)}"


def _wear_words(scenario: Scenario) -> str:
    shape, doubt = scenario.weibull_shape, scenario.weibull_shape_doubt
    name = next((words for words, value in WEAR.items() if same(value, shape)), None)
    if name and doubt in (1, CHOSEN_WEAR_DOUBT):
        return f"{name}, {EXACT}"
    return f"As given: shape {_span(_digits, shape, doubt)}"


def _week_words(week: Week) -> str:
    if week.hours == HOURS_A_WEEK:
        return "24/7"
    if not week.days:
        return f"{_with_unit(week.hours, 'hours')} a week"
    return f"{_with_unit(week.hours_a_day, 'hours')} a day, {_with_unit(week.days, 'days')} a week"


def guarantee_words(scenario: Scenario) -> dict[str, str]:
    """The answers about the guarantee, as a contract would word them."""
    window = next((n for n, size in _WINDOWS.items() if same(size, scenario.uptime_window)), None)
    each = f"each {window}" if window else f"every {calendar_text(scenario.uptime_window)}"
    pooled = " over the fleet" if scenario.uptime_pooled else ""
    words = {"uptime": f"{_percent(scenario.uptime_target)}{pooled} {each}"}
    credits = _credit_words(scenario)
    if scenario.uptime_credit_cap != 1:
        credits.append(f"up to {_percent(scenario.uptime_credit_cap)}")
    if credits:
        words["credit"] = ", ".join(credits)
    if scenario.uptime_bonus:
        words["bonus"] = f"{_percent(scenario.uptime_bonus)} a point"
    if scenario.exit_misses:
        misses = f"{scenario.exit_misses:g} {'miss' if scenario.exit_misses == 1 else 'misses'}"
        words["exit"] = f"{misses} in {count_text(int(scenario.exit_windows), window or 'window')}"
    return words


def _credit_words(scenario: Scenario) -> list[str]:
    """A phrase for each step and each slope of the credits."""
    first = (scenario.uptime_target, scenario.uptime_step, scenario.uptime_credit)
    phrases: list[str] = []
    for level, step, credit in (first, *scenario.uptime_tiers):
        below = f" below {_percent(level)}" if scenario.uptime_tiers or step else ""
        if credit == 0.01 and same(step, 1 - level):
            phrases.append(f"no rent while it is down{below}")
            continue
        if step or (below and (phrases or not credit)):
            phrases.append(_percent(step) + below)
        if credit:
            phrases.append(f"{_percent(credit)} a point{below}")
    return phrases
