"""Under a box, what its answer was taken to mean, wherever that is more than the words typed."""

import math
import re
from functools import lru_cache

import numpy as np

from leasepm_core import ScenarioError
from leasepm_core.lease import cycle
from leasepm_core.lease.scenario import HOURS_A_WEEK
from leasepm_core.lease.shifts import period_share
from leasepm_core.plain.answers import Answer
from leasepm_core.plain.describing import calendar_text, guarantee_words
from leasepm_core.plain.facts import STATED, number_in
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.currency import USUAL_SIGN
from leasepm_core.support.units import HOURS_PER_MONTH, number_text, time_text

from ..display.look import Look
from ..display.wording import calendar_words, capital, stop_words

_PER = {
    "age_cost": (" a month of running", 1.0),
    "hour_cost": (" an hour", HOURS_PER_MONTH),
    "late_penalty": (" an hour", HOURS_PER_MONTH),
    "holding": (" a year for each", 1 / 12),
}
"""The amounts that are not shown as they are stored: their unit, and its size in stored ones."""
_FROM = {"log": "From the log", "meter": "From the log", "offer": "From their offer"}
_FIGURE = re.compile(r"\d[\d,.]*")
_AVERAGED = "This link prices the mean of all services. Edit an answer to price each kind apart"


@lru_cache(maxsize=64)
def by_question(lease: StatedLease) -> dict[str, str]:
    """The notes. Most need only their own answer, so they show before the form is full."""
    look, notes = Look(lease.currency or USUAL_SIGN), _sources(lease)
    typed = {name: answer for name, answer in lease.reading.answers.items() if answer.typed}
    for name, answer in typed.items():
        meant = _meant(name, answer, lease, look)
        if meant and not _says_the_same(meant, answer.text):
            notes[name] = capital(meant)
    notes |= _weeks(typed) | _breakdowns(lease) | _repair(lease, look) | _service(lease)
    notes |= _promise(lease) | _what_is_priced(lease)
    for name, answer in typed.items():
        if answer.read and answer.read.note:
            notes[name] = f"{notes.get(name, '')}. {answer.read.note}".removeprefix(". ")
    return notes


def _sources(lease: StatedLease) -> dict[str, str]:
    sources = {name: lease.source_of(each.keys[0]) for name, each in QUESTIONS.items() if each.keys}
    return {name: _FROM[source] for name, source in sources.items() if source in _FROM}


def _says_the_same(meant: str, typed: str) -> bool:
    """Whether the typed words have every figure and unit of the reading."""

    def figures(text: str) -> set[str]:
        return {figure.replace(",", "").rstrip(".") for figure in _FIGURE.findall(text)}

    words = re.findall(r"hour|month|year|week|quarter|outside|point|fleet", meant)
    return all(word in typed.lower() for word in words) and figures(typed) >= figures(meant)


def _hours(months: float) -> str:
    return time_text(months, "hours")


def _all_machines(lease: StatedLease) -> str:
    machines = lease.derived.scenario.machines
    return "one machine" if machines == 1 else f"all {number_text(machines)} machines"


def _meant(name: str, answer: Answer, lease: StatedLease, look: Look) -> str:
    """An answer in our own words. Empty if it has none but those that were typed."""
    key, number = QUESTIONS[name].key, answer.number
    if name in ("credit", "bonus", "exit") and answer.inputs:
        return guarantee_words(lease.derived.scenario).get(name, "")
    if number is None:
        return "left out" if key in lease.unknown else ""
    if name == "counted_over" and math.isfinite(number) and "machine" not in answer.text.lower():
        each = calendar_text(number / lease.derived.scenario.machines)
        return f"{each} of {_all_machines(lease)}"
    if not key:
        return ""
    parameter = STATED[key]
    if "{money}" in parameter.unit:
        unit, size = _PER.get(name, (" a month" if "a month" in parameter.unit else "", 1.0))
        return look.cost.span(number / size / answer.doubt, number / size * answer.doubt) + unit
    if parameter.time_unit == "hours" and name != "repair_time":
        outside = ", outside working hours" if "pm_off_shift" in answer.inputs else ""
        return _hours(number) + outside
    if name in ("capacity", "demand"):
        return f"{number_text(number / HOURS_PER_MONTH, 4)} an hour"
    return number_text(number, 9) if name in ("store", "machines") else ""


def _what_is_priced(lease: StatedLease) -> dict[str, str]:
    scenario, notes = lease.derived.scenario, {}
    if scenario.lease_gone and "gone" not in lease.problems:
        notes["length"] = f"The {calendar_text(scenario.lease_length)} that are left are priced"
    if lease.averages_majors:
        notes["major_interval"] = _AVERAGED
    if scenario.buyout is not None and not scenario.end_value:
        notes["buyout"] = "It counts once you give the machine's value at the end"
    return notes


def _promise(lease: StatedLease) -> dict[str, str]:
    """What the guarantee's boxes say together, where its own box does not say it all."""
    terms = lease.derived.scenario
    if not terms.uptime_target:
        return {}
    words = guarantee_words(terms)["uptime"]
    if terms.machines > 1 and not terms.uptime_pooled:
        return {"uptime": f"{words}, for each machine. Or add: over the fleet"}
    is_in_words = "uptime_target" in lease.reading.values
    if is_in_words and not _says_the_same(words, lease.words.get("uptime", "")):
        return {"uptime": words}
    return {}


def _weeks(typed: dict[str, Answer]) -> dict[str, str]:
    notes = {}
    for name in ("week", "cover"):
        week = typed[name].week if name in typed else None
        if week and week.hours < HOURS_A_WEEK:
            weekly = f"{number_text(week.hours, 4)} hours a week"
            daily = f"{number_text(week.working_days)} days of {number_text(week.hours_a_day)}"
            notes[name] = f"{weekly}. {week.note}" if week.note else f"{weekly}: {daily}"
    return notes


def _breakdowns(lease: StatedLease) -> dict[str, str]:
    a_year, doubt = lease.breakdowns_a_year, lease.derived.scenario.breakdowns_doubt
    if "weibull_scale" in lease.values and lease.source_of("weibull_scale") not in _FROM:
        needs = "" if a_year else ", once there is an interval"
        return {"breakdowns": f"They follow from the wear scale that was set{needs}"}
    if not a_year or doubt <= 1:
        return {}
    low, high = (number_text(float(f"{a_year * end:.2g}")) for end in (1 / doubt, doubt))
    notes = {"breakdowns": f"{number_text(a_year)} a year, which could be {low} to {high}"}
    if source := _FROM.get(lease.source_of("weibull_scale")):
        notes["breakdowns"] = f"{source}; it could be {low} to {high}"
    stated = lease.reading.answers.get("breakdowns")
    if "breakdowns_doubt" not in lease.values:
        notes["counted_over"] = f"Taken as 1 year of {_all_machines(lease)}"
    elif stated and stated.read and stated.read.counted_over and "counted_over" not in lease.words:
        notes["counted_over"] = f"Taken as {calendar_text(stated.read.counted_over)} of one machine"
    return notes


def _repair(lease: StatedLease, look: Look) -> dict[str, str]:
    """The spread of a repair, and what waits and loans make of it."""
    if "repair_mean" not in lease.values:
        return {}
    terms, notes = lease.derived.scenario, {}
    repair, doubt = terms.repair_duration, terms.repair_mean_doubt
    mean = _hours(terms.repair_mean)
    if doubt > 1:
        low = number_text(terms.repair_mean / doubt * HOURS_PER_MONTH)
        mean = f"{low} to {_hours(terms.repair_mean * doubt)}"
    if lease.source_of("repair_mean") not in _FROM:
        long = number_text(float(repair.exceeded(np.array(0.1))) * HOURS_PER_MONTH, 2)
        assumed = "" if lease.values.keys() & {"repair_dist", "repair_cv"} else "we assume "
        spread = f"Mean {mean}; {assumed}1 in 10 over {long}"
        notes["repair_time"] = spread if repair.cv else f"Always {mean}"
    try:
        stop = stop_words(terms, look) if "hours_per_week" in lease.values else ""
    except ScenarioError:  # terms that do not go together, which the answer names
        stop = ""
    if stop:
        notes["response" if terms.loan_after is None else "loan_after"] = capital(stop)
    return notes


def _service(lease: StatedLease) -> dict[str, str]:
    interval = number_in(lease.values, "offer_period")
    if not lease.is_complete or not interval or math.isinf(interval):
        return {}
    scenario, notes = lease.scenario, {}
    if not cycle.is_serviced(scenario, interval):
        notes["interval"] = "So none is priced before the lease ends"
    elif scenario.schedule == "running":
        apart = calendar_words(scenario, interval)
        notes["interval"] = f"In running time, {apart} apart" if apart else "In running time"
    elif "interval" in lease.words and not _says_the_same(
        calendar_text(interval), lease.words["interval"]
    ):
        notes["interval"] = f"Every {calendar_text(interval)}"
    if scenario.interval_gone and cycle.is_serviced(scenario, interval):
        to_go = interval * period_share(scenario) - scenario.interval_gone
        due = f"in {_hours(to_go)} of running" if to_go > 0 else "at once, since it is overdue"
        notes["last_service"] = f"{_hours(scenario.interval_gone)} run. The next is priced {due}"
    return notes
