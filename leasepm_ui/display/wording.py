"""Phrases that several pages share."""

import math
import re

from leasepm_core import Policy, Scenario
from leasepm_core.advice import curves
from leasepm_core.lease.credits import credit_rows, moves_money
from leasepm_core.lease.results import NOISE, Comparison
from leasepm_core.lease.stops import mean_stop
from leasepm_core.support.units import MONTHS_IN, count_text, number_text, percent_text, time_text

from .look import Look, tiers_text
from .measures import Range

_CALENDAR_UNITS = {"years": 2.0, "months": 2.9, "weeks": 2.0, "days": 2.0}
"""The fewest of each that people would count in it."""
_WINDOWS = {
    "day": MONTHS_IN["days"],
    "week": MONTHS_IN["weeks"],
    "month": 1,
    "quarter": 3,
    "half-year": 6,
    "year": 12,
}


def in_sentence(label: str) -> str:
    """A label without its capital, unless it starts with an abbreviation."""
    return label if label[:2].isupper() else label[0].lower() + label[1:]


def capital(text: str) -> str:
    """Words as the start of a sentence."""
    return text[:1].upper() + text[1:]


def visits_words(policy: Policy) -> str:
    """The mean number of services in the lease."""
    return count_text(max(1, round(policy.visits)), "visit")


def calendar_words(scenario: Scenario, period: float) -> str:
    """About how far apart services are on the calendar, with so much running time between them.

    It is empty where it would say nothing new: on a calendar schedule, and under two days.
    """
    if scenario.schedule == "calendar":
        return ""
    wear = scenario.weibull_shape * math.log(period / scenario.weibull_scale)
    repairs = math.exp(min(wear, 100)) * mean_stop(scenario) if scenario.model == "plant" else 0.0
    stops = scenario.pm_mean * (1 - scenario.pm_off_shift) + min(repairs, period)
    months = (period + stops) / scenario.working_share
    for unit, fewest in _CALENDAR_UNITS.items():
        if (count := months / MONTHS_IN[unit]) >= fewest:
            return (
                f"about {number_text(round(count) if count > 5 else round(2 * count) / 2)} {unit}"
            )
    return ""


def period_words(scenario: Scenario, period: float, look: Look, *also: str) -> str:
    """An interval, and in brackets the calendar time that it takes and whatever is `also` said.

    The paper's example is given as the paper gives it, in plain months.
    """
    words, remarks = look.on(scenario).period(period), list(also)
    as_in_the_paper = look.textbook and "month" in words
    if scenario.schedule == "running" and not as_in_the_paper:
        remarks.insert(0, calendar_words(scenario, period))
        if "hour" in words:
            words = words.replace(" hour", " running hour")
        else:
            words = f"{words} of running"
    beside = ", ".join(filter(None, remarks))
    return f"{words} ({beside})" if beside else words


def every_words(scenario: Scenario, period: float, look: Look, *also: str) -> str:
    """How often services fall, such as “every month”, with the remarks of `period_words`."""
    return f"every {period_words(scenario, period, look, *also).removeprefix('1 ')}"


def schedule_words(scenario: Scenario | None, policy: Policy, look: Look) -> str:
    """When services fall, as part of a sentence. With the scenario, on which clock and how many."""
    if not policy.visits:
        return "no service"
    if scenario is None:
        return f"a service every {look.period(policy.period).removeprefix('1 ')}"
    return f"a service {every_words(scenario, policy.period, look, visits_words(policy))}"


def policy_words(
    policy: Policy, look: Look, scenario: Scenario | None = None, *, buffer: bool = True
) -> str:
    """A policy as part of a sentence, with its `buffer` if it can have one."""
    schedule = schedule_words(scenario, policy, look)
    if not buffer or (scenario and not scenario.stores):
        return schedule
    stock = (
        f"a buffer of {look.stock(policy).text(policy.buffer)}" if policy.buffer else "no buffer"
    )
    return f"{schedule} {'with' if policy.visits else 'and'} {stock}"


def stop_words(scenario: Scenario, look: Look) -> str:
    """What waits and loans make of a repair, as part of a sentence. Empty if nothing."""
    stop, repair = mean_stop(scenario), scenario.repair_mean
    if math.isclose(stop, repair, rel_tol=0.005):
        return ""
    digits = 3 if math.isclose(stop, repair, rel_tol=0.1) else 2
    stops = f"stops the line for {time_text(stop, _stop_unit(stop, look), digits)}"
    if not repair:
        return f"a breakdown {stops}"
    count, unit = time_text(repair, _stop_unit(repair, look)).split()
    article = "an" if re.match(r"8|1[18](\D|$)", count) else "a"
    return f"{article} {count}-{unit.removesuffix('s')} repair {stops}"


def _stop_unit(months: float, look: Look) -> str:
    """A stop is working time, which days would make ambiguous."""
    return look.time_unit or ("minutes" if 0 < months < 0.99 * MONTHS_IN["hours"] else "hours")


def window_name(scenario: Scenario) -> str:
    """The time over which uptime is measured, as a noun that takes “a” and a plural s."""
    named = (
        n for n, t in _WINDOWS.items() if math.isclose(t, scenario.uptime_window, rel_tol=1e-5)
    )
    return next(named, "measuring period")


def is_pooled(scenario: Scenario) -> bool:
    """Whether uptime is measured over several machines together."""
    return scenario.uptime_pooled and scenario.machines > 1


def guarantee_words(scenario: Scenario) -> str:
    """The guarantee and its credits on one line. Empty if there is none."""
    if not (target := scenario.uptime_target):
        return ""
    rows, window = credit_rows(scenario), window_name(scenario)
    if window not in _WINDOWS:
        window = time_text(scenario.uptime_window)
    uptime = "uptime over the fleet" if is_pooled(scenario) else "uptime"
    parts = [f"{percent_text(target, 7)} {uptime} each {window}"]
    if not moves_money(scenario.replace(uptime_bonus=0)):
        parts.append("no credit")
    elif rows == ((1, 0, 0.01),) and scenario.uptime_credit_cap >= 1:
        parts = ["no rent for time down"]
    elif scenario.uptime_credit_cap == 1:
        parts.append(f"rent back: {tiers_text(rows)}")
    else:
        cap = percent_text(scenario.uptime_credit_cap, 6)
        parts.append(f"rent back: {tiers_text(rows)}, up to {cap}")
    if scenario.uptime_bonus and scenario.uses("uptime_bonus"):
        parts.append(f"a bonus of {percent_text(scenario.uptime_bonus, 6)} a point above")
    return "; ".join(parts)


def gains(saving: float, look: Look, error: float = 0.0) -> str:
    """A side's saving as a verb and an amount."""
    return f"{'saves' if saving >= 0 else 'loses'} {look.money(abs(saving), error)}"


def basis(scenario: Scenario, look: Look) -> str:
    """A sentence that says which time and machines the costs cover, and if they are discounted."""
    span = f"over the lease of {look.value_text(scenario, 'lease_length', 3)}"
    if scenario.machines > 1:
        span = f"for all {scenario.machines:,.0f} machines {span}"
    if not scenario.discount_rate:
        return f"Costs are totals {span}."
    return f"Costs are present values {span}, at {percent_text(scenario.discount_rate, 6)} a year."


def short_basis(scenario: Scenario, look: Look) -> str:
    """The time, the machines and the interest behind a cost, as a note under it."""
    span = f"over {look.value_text(scenario, 'lease_length', 3)}"
    fleet = f"{scenario.machines:,.0f} machines"
    if not scenario.discount_rate:
        return f"{fleet} {span}" if scenario.machines > 1 else span
    discounted = f"present value at {percent_text(scenario.discount_rate, 6)}, {span}"
    return f"{fleet}, {discounted}" if scenario.machines > 1 else discounted


def extra_of(against_best: Comparison) -> tuple[float, float | None]:
    """What a policy costs beyond the optimum, as an amount and a share. Zero within the noise."""
    gain, error = against_best.gain, against_best.gain_error
    if abs(gain) <= NOISE * error or (gain < 0 and error):
        return 0.0, 0.0
    return curves.extra_cost(against_best.before, against_best.after)


def extra_words(against_best: Comparison, look: Look, within: Range | None = None) -> str:
    """What a policy costs beyond the optimum, as part of a sentence, with its range if any."""
    (extra, share), error = extra_of(against_best), against_best.gain_error
    if not extra:
        return "about the same as the optimum" if error else "the same as the optimum"
    if within:
        return f"{look.about(extra, within, error)} more than the optimum"
    part = f" ({percent_text(abs(share), 2)})" if share else ""
    than = "more than the optimum" if extra > 0 else "less than the best on the grid"
    return f"{look.money(abs(extra), error)}{part} {than}"
