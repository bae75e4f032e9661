"""Under a box, what its answer was taken to mean, wherever that is more than the words typed."""

import math
import re

import numpy as np

from leasepm_core import Scenario
from leasepm_core.lease import cycle
from leasepm_core.lease.durations import duration
from leasepm_core.lease.scenario import COVER, EXIT, LOAN, PARAMETERS, UPTIME, WEEK
from leasepm_core.plain.answers import Answer, fleet_of, week_of
from leasepm_core.plain.describing import calendar_text, guarantee_words
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.inputs import Reading
from leasepm_core.support.units import HOURS_PER_MONTH, number_text, percent_text, time_text

from ..display.look import Look
from ..display.words import calendar_words, capital, stop_words
from .draft import Form

_TIMES = ("service_time", "major_time", "response", "loan_after", "grace", "late_after")
_PER = {
    "rent": (" a month", 1.0),
    "cover_cost": (" a month", 1.0),
    "age_cost": (" a month of running", 1.0),
    "hour_cost": (" an hour", HOURS_PER_MONTH),
    "late_penalty": (" an hour", HOURS_PER_MONTH),
    "holding": (" a year for each", 1 / 12),
} | dict.fromkeys(
    ("repair_cost", "service_cost", "major_cost", "shortage", "value", "loan_cost"), ("", 1.0)
)
_FIGURE = re.compile(r"\d[\d,.]*")


def of(form: Form, look: Look) -> dict[str, str]:
    """By question. Most need only their own answer, so they show before the form is full."""
    found = form.reading
    look = Look(str(found.inputs.get("currency") or look.currency))
    notes = {
        name: capital(meant)
        for name, answer in found.answers.items()
        if answer.typed and (meant := _meant(name, answer, found, look))
        if not _says_the_same(meant, answer.text)
    }
    notes |= _week(found) | _breakdowns(found) | _stop(form, look) | _service(form, look)
    if found.answers.keys() & {"gone", "left"} and (left := _input(found, "lease_length")):
        notes["length"] = f"The {calendar_text(left)} that are left are priced"
    notes |= _promise(found)
    for name, answer in found.answers.items():
        if answer.read and answer.read.note:
            notes[name] = f"{notes.get(name, '')}. {answer.read.note}".removeprefix(". ")
    return notes


def _input(found: Reading, key: str) -> float:
    value = found.inputs.get(key)
    return value if isinstance(value, float) else 0.0


def _says_the_same(meant: str, typed: str) -> bool:
    """Whether the typed words have every figure and unit of the reading."""
    words = re.findall(r"hour|month|year|week|quarter|outside|point|fleet", meant)
    figures = {figure.replace(",", "").rstrip(".") for figure in _FIGURE.findall(typed)}
    return all(word in typed.lower() for word in words) and figures >= {
        figure.replace(",", "").rstrip(".") for figure in _FIGURE.findall(meant)
    }


def _hours(months: float, digits: int = 3) -> str:
    return time_text(months, "hours", digits)


def _all(found: Reading) -> str:
    machines = fleet_of(found.answers)
    return "one machine" if machines == 1 else f"all {number_text(machines)} machines"


def _meant(name: str, answer: Answer, found: Reading, look: Look) -> str:
    number = answer.number
    if name in ("credit", "bonus", "exit") and answer.inputs:
        return guarantee_words(_terms(found, UPTIME, EXIT)).get(name, "")
    if number is None:
        return "Left out" * (not answer.inputs and not QUESTIONS[name].choices and name in _PER)
    if name in _PER:
        after, size = _PER[name]
        ends = number / size / answer.doubt, number / size * answer.doubt
        return look.cost.span(*ends) + after
    if name in _TIMES:
        return _hours(number) + ", outside working hours" * ("pm_off_shift" in answer.inputs)
    if name == "counted_over" and math.isfinite(number) and "machine" not in answer.text.lower():
        return f"{calendar_text(number / fleet_of(found.answers))} of {_all(found)}"
    if name in ("capacity", "demand"):
        return f"{number_text(number / HOURS_PER_MONTH, 4)} an hour"
    return number_text(number, 9) if name in ("store", "machines") else ""


def _terms(found: Reading, *clauses: str, also: tuple[str, ...] = ()) -> Scenario:
    keys = [key for key, each in PARAMETERS.items() if each.clause in clauses or key in also]
    given = {key: found.inputs.get(key) for key in keys}
    return Scenario().replace(**{key: value for key, value in given.items() if value is not None})


def _promise(found: Reading) -> dict[str, str]:
    """What the guarantee's boxes say together, where its own box does not say it all."""
    terms, answer = _terms(found, UPTIME, also=("machines",)), found.answers.get("uptime")
    if not terms.uptime_target:
        return {}
    words = guarantee_words(terms)["uptime"]
    if terms.machines > 1 and not terms.uptime_pooled:
        return {"uptime": f"{words}, for each machine. Or add: over the fleet"}
    return {} if answer and _says_the_same(words, answer.text) else {"uptime": words}


def _week(found: Reading) -> dict[str, str]:
    notes = {}
    for name in found.answers.keys() & {"week", "cover"}:
        week = week_of(found.answers, name)
        days, hours = number_text(week.working_days), number_text(week.hours_a_day)
        if found.answers[name].typed and week.hours < 168:
            weekly = f"{number_text(week.hours, 4)} hours a week"
            notes[name] = (
                f"{weekly}. {week.note}" if week.note else f"{weekly}: {days} days of {hours}"
            )
    return notes


def _breakdowns(found: Reading) -> dict[str, str]:
    rate, doubt = _input(found, "stated_breakdowns"), _input(found, "breakdowns_doubt")
    if not rate or doubt <= 1:
        return {}
    low, high = (number_text(float(f"{rate * end:.2g}")) for end in (1 / doubt, doubt))
    notes = {"breakdowns": f"{number_text(rate)} a year, which could be {low} to {high}"}
    stated = found.answers["breakdowns"]
    if "counted_over" not in found.answers and stated.doubt == 1:
        months = stated.read.counted_over if stated.read else None
        notes["counted_over"] = (
            f"Taken as {calendar_text(months or 12)} of {'one machine' if months else _all(found)}"
        )
    return notes


def _stop(form: Form, look: Look) -> dict[str, str]:
    """The spread of a repair, and what waits and loans make of it."""
    found = form.reading
    if "repair_time" not in found.answers or "repair_mean" not in found.inputs:
        return {}
    terms = _terms(found, WEEK, COVER, LOAN, also=("repair_mean", "repair_dist", "repair_cv"))
    repair = duration(terms.repair_dist, terms.repair_mean, terms.repair_cv)
    long = number_text(float(repair.exceeded(np.array(0.1))) * HOURS_PER_MONTH, 2)
    said = "spread" in found.answers or found.answers["repair_time"].inputs
    mean = _hours(terms.repair_mean)
    if (doubt := _input(found, "repair_mean_doubt")) > 1:
        mean = f"{number_text(terms.repair_mean / doubt * HOURS_PER_MONTH)} to "
        mean += _hours(terms.repair_mean * doubt)
    notes = {"repair_time": f"Always {mean}"}
    if repair.cv:
        notes["repair_time"] = f"Mean {mean}; {'' if said else 'we assume '}1 in 10 over {long}"
    if "week" in found.answers and not found.problems.keys() & {"cover", "response"}:
        last = [name for name in ("cover", "loan_after", "response") if name in found.answers]
        if last and (stop := stop_words(terms, look)):
            notes["response" if last[-1] == "cover" else last[-1]] = capital(stop)
    return notes


def _service(form: Form, look: Look) -> dict[str, str]:
    found, notes = form.reading, {}
    if (lease := form.lease) and math.isfinite(found.number("interval") or math.inf):
        if not cycle.is_serviced(lease.scenario, lease.today):
            notes["interval"] = "So none falls due before the lease ends"
        elif lease.scenario.schedule == "running":
            apart = calendar_words(lease.scenario, lease.today)
            notes["interval"] = f"In running time{f', {apart} apart' * bool(apart)}"
        elif not _says_the_same(calendar_text(lease.today), form.text("interval")):
            notes["interval"] = f"Every {calendar_text(lease.today)}"
    if since := found.number("last_service"):
        notes["last_service"] = f"{_hours(since)} run. The next is priced a full interval from now"
    if share := found.major_share:
        notes["major_interval"] = f"{percent_text(share, 2)} of the services"
        if "pm_mean" in found.inputs:
            mean = _hours(_input(found, "pm_mean"))
            notes["major_time"] = f"Every service is priced at the mean, {mean}"
        if cost := _input(found, "pm_fixed_cost"):
            doubt = _input(found, "pm_fixed_cost_doubt")
            mean = look.cost.span(cost / doubt, cost * doubt)
            notes["major_cost"] = f"Every service is priced at the mean, {mean}"
    return notes
