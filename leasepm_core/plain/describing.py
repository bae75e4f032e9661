"""From any lease back to answers. Words that were typed stay for as long as they are true."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ..lease import cycle
from ..lease.doubt import CHOSEN_WEAR_DOUBT, DOUBTS, Z_90
from ..lease.scenario import HOURS_A_WEEK, PARAMETERS, Scenario
from ..lease.shifts import longest_period
from ..support.errors import ScenarioError
from ..support.quantities import Week, read_money
from ..support.units import HOURS_PER_MONTH, MONTHS_IN, count_text, number_text, percent_text
from .answers import EXACT, SAME_EACH_TIME, Answer
from .doubts import WEAR
from .form import QUESTIONS, is_asked
from .inputs import Reading, read_all, same
from .lease import Lease

_USUAL_SIGN = "$"
_WINDOWS = {"week": MONTHS_IN["weeks"], "month": 1.0, "quarter": 3.0, "year": 12.0}


def answers_for(lease: Lease, typed: Mapping[str, str]) -> dict[str, str | Answer]:
    """The `typed` answers that still give this lease, and a description of all else that it has.

    >>> press = Lease(Scenario(lease_length=48, repair_mean=0.008219178), today=0.5)
    >>> answers = answers_for(press, {"length": "four years", "repair_time": "5 hours"})
    >>> answers["length"], answers["repair_time"].text
    ('four years', '6 hours')
    """
    given: dict[str, str | Answer] = {name: typed[name] for name in QUESTIONS if typed.get(name)}
    described, replaced = describe(lease), set[str]()
    while stale := _stale(read_all(given, lease.scenario), lease) - replaced:
        stale = stale - given.keys() or stale  # typed words may only lack what they build on
        replaced |= stale
        given = {name: given[name] for name in given.keys() - stale}
        asked = {name for name in stale if is_asked(name, described)}
        given |= {name: described[name] for name in asked & described.keys()}
    return given


def _stale(found: Reading, lease: Lease) -> set[str]:
    """The questions whose answers, or lack of one, give something else than the lease has."""
    scenario, has = lease.scenario, lease.inputs()
    gives = found.inputs | {
        "offer_period": min(found.number("interval") or math.nan, longest_period(scenario))
    }
    # The rest depends on these, which may be all that is out of date.
    for name in ("stores", "side", "week"):
        keys = QUESTIONS[name].keys
        if name not in found.answers or not all(same(gives.get(key), has[key]) for key in keys):
            return {name}
    wrong = {
        key
        for key in has.keys() - {"currency", "weibull_scale"}
        if not same(gives.get(key, math.nan), has[key]) and _counts(scenario, key)
    }
    sign = _currency(lease.currency or _USUAL_SIGN)
    stale = {name for name, question in QUESTIONS.items() if wrong & {*question.keys}}
    return (stale | found.problems.keys() | {*found.missing}) | {
        name
        for name, answer in found.answers.items()
        if wrong & answer.inputs.keys() or answer.currency not in ("", sign)
    }


def _counts(scenario: Scenario, key: str) -> bool:
    """False for an input without effect, unless the user is told that it has none."""
    need = scenario.unmet(key) if key in PARAMETERS else None
    return need is None or bool(need.said)


def _currency(sign: str) -> str:
    """The reader's spelling of a sign, or the sign itself if the reader does not know it."""
    with suppress(ScenarioError):
        return read_money(f"{sign} 1").currency or sign
    return sign


def _digits(value: float) -> str:
    """A number that was typed, in full: a link's 5.99999994 is 6. Endless digits are cut short.

    Three decimals would be asked about as thousands, if the text were edited.
    """
    for digits in range(1, 6):
        if math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-6):
            text = number_text(value, digits)
            return text + "0" * (value >= 1 and text[-4:-3] == ".")
    return number_text(value, 3 if value < 10 else 4)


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
    return f"{sign}{' ' * sign[-1:].isalpha()}{digits}{'0' * (digits[-2:-1] == '.')}"


def _span(words: Callable[[float], str], value: float, doubt: float) -> str:
    if doubt == 1 or not value:
        return words(value)
    ends = [value / doubt, value * doubt]
    return " to ".join(words(end if _is_round(end) else float(f"{end:.3g}")) for end in ends)


def describe(lease: Lease) -> dict[str, Answer]:
    """An answer to each question that has something to say. It keeps the exact values."""
    scenario, has = lease.scenario, lease.inputs()
    money = partial(_money, lease.currency)
    found: dict[str, Answer] = {}

    def say(name: str, text: str, number: float | None = None, doubt: float = 1.0) -> None:
        keys = () if number is not None else QUESTIONS[name].keys
        found[name] = Answer(text, number, doubt, {key: has[key] for key in keys}, typed=False)

    def amount(name: str, words: Callable[[float], str], after: str = "", size: float = 1) -> None:
        """An input that is one number, shown as a multiple of `size`."""
        key = QUESTIONS[name].keys[0]
        if isinstance(value := has[key], float) and (value or QUESTIONS[name].required):
            doubt = getattr(scenario, DOUBTS[key]) if key in DOUBTS else 1.0
            say(name, _span(words, value / size, doubt) + after, value, doubt)
            if words is money and lease.currency:
                found[name] = replace(found[name], currency=_currency(lease.currency))

    def hours(count: float) -> str:
        return _with_unit(count, "hours")

    for name, question in QUESTIONS.items():
        for words, inputs in question.choices.items():
            if all(same(has[key], value) for key, value in inputs.items()):
                say(name, words)
    if "wear" not in found:
        say("wear", _wear_words(scenario))
    if "off_shift" not in found:
        say("off_shift", f"{_percent(scenario.pm_off_shift)} outside working hours")

    say("length", calendar_text(scenario.lease_length), scenario.lease_length)
    for name, week in _weeks(scenario).items():
        say(name, _week_words(week))
        found[name] = replace(found[name], week=week)
    _service_and_breakdowns(lease, say)
    found["interval"] = replace(found["interval"], inputs={"schedule": scenario.schedule})
    pattern = {"fixed": SAME_EACH_TIME, "exponential": "exponential"}.get(scenario.repair_dist)
    say("spread", pattern or f"{scenario.repair_dist}, cv {_digits(scenario.repair_cv)}")

    hour = MONTHS_IN["hours"]
    for name in ("repair_time", "service_time", "response", "grace", "late_after"):
        amount(name, hours, size=hour)
    for name in ("repair_cost", "service_cost", "shortage", "value", "failure_penalty"):
        amount(name, money)
    for name in ("rent", "cover_cost"):
        amount(name, money, " a month")
    if scenario.initial_age:
        say("last_service", f"{_hours(scenario.initial_age)} ago", scenario.initial_age)
        gone = {"interval_gone": scenario.interval_gone}
        found["last_service"] = replace(found["last_service"], inputs=gone)
    if scenario.loan_after is not None:
        amount("loan_after", hours, size=hour)
        amount("loan_cost", money)
    amount("age_cost", money, " a month of running")
    amount("late_penalty", money, " an hour", HOURS_PER_MONTH)
    amount("machines", _digits)

    amount("store", _digits)
    share = 12 * scenario.holding_cost / lease.part_value if lease.part_value else math.inf
    if 0 < share < 100 and scenario.holding_cost_doubt == 1:
        say("holding", f"{_digits(100 * share)}% a year", scenario.holding_cost)
    elif "holding_cost" not in lease.unknown:
        say("holding", "nothing", 0.0)
        amount("holding", money, " a month")
    amount("hour_cost", money, size=HOURS_PER_MONTH / scenario.demand_rate)
    if "hour_cost" in found:
        a_month = scenario.shortage_cost * scenario.demand_rate
        found["hour_cost"] = replace(found["hour_cost"], number=a_month)
    if "demand_rate" not in lease.unknown:
        rates = scenario.demand_rate, scenario.demand_rate + scenario.build_rate
        for name, rate in zip(("demand", "capacity"), rates, strict=True):
            say(name, f"{_digits(rate / HOURS_PER_MONTH)} an hour", rate)
    for name, text in guarantee_words(scenario).items():
        say(name, text)
    return found


def _wear_words(scenario: Scenario) -> str:
    shape, doubt = scenario.weibull_shape, scenario.weibull_shape_doubt
    name = next((words for words, value in WEAR.items() if same(value, shape)), None)
    if name and doubt in (1, CHOSEN_WEAR_DOUBT):
        return f"{name}, {EXACT}"
    return f"As given: shape {_span(_digits, shape, doubt)}"


def _weeks(scenario: Scenario) -> dict[str, Week]:
    return {
        "week": Week(scenario.hours_per_week, scenario.working_days),
        "cover": Week(scenario.cover_days * scenario.cover_hours, scenario.cover_days),
    }


def _week_words(week: Week) -> str:
    if week.hours == HOURS_A_WEEK:
        return "24/7"
    if not week.days:
        return f"{_with_unit(week.hours, 'hours')} a week"
    return f"{_with_unit(week.hours_a_day, 'hours')} a day, {_with_unit(week.days, 'days')} a week"


def _service_and_breakdowns(lease: Lease, say: Callable[[str, str, float], None]) -> None:
    scenario = lease.scenario
    interval = lease.today if cycle.is_serviced(scenario, lease.today) else math.inf
    if math.isinf(interval):
        say("interval", "never", interval)
    elif scenario.schedule == "running":
        say("interval", _hours(interval).replace(" ", " running "), interval)
    else:
        say("interval", calendar_text(interval), interval)
    a_year = lease.stated_breakdowns or cycle.breakdowns_a_year(scenario, lease.today)
    say("breakdowns", f"{_digits(float(f'{a_year:.3g}'))} a year", a_year / 12)
    if scenario.breakdowns_doubt == 1:
        say("counted_over", EXACT, math.inf)
    else:
        years = max((Z_90 / math.log(scenario.breakdowns_doubt)) ** 2 - 0.5, 0) / a_year
        each = _with_unit(float(f"{years / scenario.machines:.2g}"), "years")
        say("counted_over", each, 12 * years)


def guarantee_words(scenario: Scenario) -> dict[str, str]:
    """The answers about the guarantee, as a contract would word them."""
    window = next((n for n, size in _WINDOWS.items() if same(size, scenario.uptime_window)), None)
    each = f"each {window}" if window else f"every {calendar_text(scenario.uptime_window)}"
    pooled = " over the fleet" * scenario.uptime_pooled
    words = {"uptime": f"{_percent(scenario.uptime_target)}{pooled} {each}"}
    first = (scenario.uptime_target, scenario.uptime_step, scenario.uptime_credit)
    rows: list[str] = []
    for level, step, credit in (first, *scenario.uptime_tiers):
        below = f" below {_percent(level)}" * bool(scenario.uptime_tiers or step)
        if credit == 0.01 and same(step, 1 - level):
            rows.append(f"no rent while it is down{below}")
            continue
        rows += [_percent(step) + below] * bool(step or (below and (rows or not credit)))
        rows += [f"{_percent(credit)} a point{below}"] * bool(credit)
    cap = f", up to {_percent(scenario.uptime_credit_cap)}" * (scenario.uptime_credit_cap != 1)
    if cap or scenario.uptime_tiers or any(first[1:]):
        words["credit"] = (", ".join(rows) + cap).removeprefix(", ")
    if scenario.uptime_bonus:
        words["bonus"] = f"{_percent(scenario.uptime_bonus)} a point"
    if scenario.exit_misses:
        misses = f"{scenario.exit_misses:g} {'miss' if scenario.exit_misses == 1 else 'misses'}"
        words["exit"] = f"{misses} in {count_text(int(scenario.exit_windows), window or 'window')}"
    return words
