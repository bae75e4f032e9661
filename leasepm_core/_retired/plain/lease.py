"""From answers to a scenario, and from any scenario back to answers."""

import math
from collections.abc import Mapping
from typing import Any

from ...lease import cycle
from ...lease.periods import period_limits
from ...lease.scenario import HOURS_A_WEEK, PARAMETERS, Scenario
from ...lease.shifts import longest_period
from ...support.errors import ScenarioError
from ...support.units import number_text, percent_text, time_text
from .answered_lease import Lease
from .questions import BLANK, BY_CALENDAR, OF_VALUE, QUESTIONS, RUNNING_HOURS, Answer, Answers

UNASKED = {
    "pm_variable_cost": 0.0,
    "pm_fee": 0.0,
    "penalties_to_lessee": True,
    "pm_dist": "fixed",
    "pm_cv": 1.0,
    "pm_effectiveness": 1.0,
    "initial_age": 0.0,
    "discount_rate": 0.0,
}
"""The inputs that have no question, as a new lease has them: zero or absent."""
_SETS = {question.key: name for name, question in QUESTIONS.items() if question.key} | {
    "demand_rate": "demand",
    "build_rate": "capacity",
    "holding_cost": "holding",
    "repair_cv": "repair_spread",
    "weibull_scale": "breakdowns",
}
"""The question to blame for each input."""


class Unanswered(ScenarioError):
    """Answers that make no lease: `problems` by question, and the questions that are `missing`."""

    def __init__(self, problems: Mapping[str, str], missing: list[str]) -> None:
        lines = [f"{QUESTIONS[name].label}: {text}" for name, text in problems.items()]
        super().__init__(" ".join(lines + [f"{QUESTIONS[n].label}: missing." for n in missing]))
        self.problems, self.missing = problems, missing


def lease_of(answers: Answers, base: Lease | None = None) -> Lease:
    """The lease on the plant that the answers describe, or `Unanswered`.

    With a `base`, they are edits of its answers: every input that they leave alone stays exactly.
    """
    answers = BLANK | dict(answers)
    missing = [n for n, each in QUESTIONS.items() if each.required and answers[n].number is None]
    start = base.scenario if base else Scenario().replace(**UNASKED)
    inputs, today, problems = _inputs(answers, start)
    if problems or missing:
        raise Unanswered(problems, missing)
    if base:
        units = {name: answer.unit for name, answer in answers.items()}
        before, old_today, _ = _inputs(answers_of(base, units), start)
        inputs = {key: value for key, value in inputs.items() if value != before.get(key, "")}
        if inputs.keys() & {"late_repair_penalty", "failure_penalty"} and not _penalises(start):
            inputs["penalties_to_lessee"] = True
        today = base.today if today == old_today else today
    return Lease(start.replace(**inputs, model="plant"), today, answers["value"].number)


def _penalises(scenario: Scenario) -> bool:
    return bool(scenario.late_repair_penalty or scenario.failure_penalty)


def _size(name: str, unit: str, share: float, part_value: float | None) -> float:
    """What one of a question's units is in store, on a line that works this share of the time."""
    size = QUESTIONS[name].units[unit]
    if name in ("capacity", "demand") and unit in BY_CALENDAR:
        return size / share
    return size * (part_value or 0) if unit == OF_VALUE else size


def _inputs(answers: Answers, start: Scenario) -> tuple[dict[str, Any], float, dict[str, str]]:
    """The inputs that follow from the answers so far, today's period, and what is impossible."""
    problems = {name: text for name in QUESTIONS if (text := _out_of_range(name, answers[name]))}
    numbers = {name: None if name in problems else answers[name].number for name in QUESTIONS}
    share = max(numbers["hours"] or HOURS_A_WEEK, 1) / HOURS_A_WEEK
    given = {
        name: _tidy(number * _size(name, answers[name].unit, share, numbers["value"]), 15)
        for name, number in numbers.items()
        if number is not None
    }
    inputs: dict[str, Any] = {
        question.key: given.get(name, question.absent)
        for name, question in QUESTIONS.items()
        if question.key and (name in given or not question.required)
    }
    inputs["uptime_counts_pm"] = bool(inputs["uptime_counts_pm"])
    inputs["holding_cost"] = given.get("holding", 0.0)
    inputs["schedule"] = "running" if answers["interval"].unit == RUNNING_HOURS else "calendar"
    inputs["repair_dist"] = answers["repair_spread"].unit if "repair_spread" in given else "fixed"
    if inputs["repair_dist"] not in ("fixed", "exponential"):
        inputs["repair_cv"] = given["repair_spread"]
    if {"capacity", "demand"} <= given.keys():
        inputs["demand_rate"] = given["demand"]
        inputs["build_rate"] = given["capacity"] - given["demand"]

    problems = _past_limits(inputs) | _at_odds(answers, given) | problems
    line = start.replace(**{key: inputs[key] for key in inputs if _SETS.get(key) not in problems})
    today = given.get("interval", longest_period(line))
    if "hours" not in problems:
        problems = _no_time(line, given) | problems
    if not problems.keys() & {"interval", "service_time", "breakdowns"} and "breakdowns" in given:
        inputs["weibull_scale"] = cycle.wear_scale(line, today, given["breakdowns"])
        if not problems and {"length", "wear"} <= given.keys():
            problems = _past_limits(inputs)
    return inputs, today, problems


def _out_of_range(name: str, answer: Answer) -> str:
    question, number = QUESTIONS[name], answer.number
    if number is None:
        return ""
    if not number >= 0 or (question.positive and not number):
        return "It must be more than zero." if question.positive else "It cannot be negative."
    if number > question.most:
        return f"It can be at most {number_text(question.most)}."
    return ""


def _past_limits(inputs: Mapping[str, Any]) -> dict[str, str]:
    problems = {}
    for key, name in _SETS.items():
        if isinstance(value := inputs.get(key), float):
            low, high = PARAMETERS[key].limits
            if not low <= value <= high:
                large = (value > high) != (key == "weibull_scale")
                problems[name] = (
                    f"This is too {'large' if large else 'small'} to work with. "
                    "Check the number and its unit."
                )
    return problems


def _at_odds(answers: Answers, given: Mapping[str, float]) -> dict[str, str]:
    """Answers that contradict each other, or lack their other half."""
    problems = {}
    if given.get("capacity", math.inf) <= given.get("demand", 0):
        problems["capacity"] = (
            "It must make more parts than are needed, or it never catches up after a stop."
        )
    holding = answers["holding"]
    if holding.number and holding.unit == OF_VALUE and "value" not in given:
        problems["value"] = "The holding cost is a share of this. Enter it."
    if given.get("credit") and not given.get("rent"):
        problems["credit"] = "This is a share of the rent. Enter the rent too."
    if answers["repair_spread"].unit == "exponential" and given.get("repair_spread", 1) != 1:
        problems["repair_spread"] = "Exponential times vary by 1. Type 1, or pick another pattern."
    return problems


def _no_time(line: Scenario, given: Mapping[str, float]) -> dict[str, str]:
    """Services that do not fit in the lease, or stops that do not fit in the working hours."""
    rate, today = given.get("breakdowns", 0.0), given.get("interval")
    if (left := cycle.running_share(line, rate)) <= 0:
        return {
            "repair_time": f"These repairs would take {percent_text(1 - left)} of the working "
            "hours. Shorten them, or lower the breakdowns."
        }
    if today is None or "length" not in given:
        return {}
    if today > longest_period(line) * (1 + 1e-9):
        return {"interval": "This is longer than the lease. Leave it empty for no service."}
    if today < period_limits(line)[0]:
        return {"interval": "This is too short to work with. Check the number and its unit."}
    running, length = cycle.cycle_times(line, today, rate)
    if running <= 0:
        return {
            "service_time": "A service and the repairs would take all of the "
            f"{time_text(length, 'hours')} worked between two services. Shorten it, or service "
            "less often."
        }
    return {}


def answers_of(lease: Lease, units: Mapping[str, str] | None = None) -> dict[str, Answer]:
    """The answers that describe a lease: in these `units` where they fit, else in the roundest."""
    scenario, units = lease.scenario, units or {}
    stored: dict[str, float | None] = {
        name: getattr(scenario, key) for key, name in _SETS.items()
    } | {
        "capacity": scenario.demand_rate + scenario.build_rate,
        "breakdowns": cycle.breakdown_rate(scenario, lease.today),
        "interval": lease.today if cycle.is_serviced(scenario, lease.today) else None,
        "repair_spread": {"fixed": None, "exponential": 1.0}.get(
            scenario.repair_dist, scenario.repair_cv
        ),
        "value": lease.part_value,
    }
    answers = {}
    for name, question in QUESTIONS.items():
        fitting, value = _fitting_units(lease, name), stored[name]
        if units.get(name) in fitting:
            fitting = [units[name]]
        said = question.required or name in ("repair_spread", "value")
        if value is None or (value == question.absent and not said):
            answers[name] = Answer(None, fitting[0])
            continue
        sizes = {u: _size(name, u, scenario.working_share, lease.part_value) for u in fitting}
        spelled = [Answer(_tidy(value / size, 12), unit) for unit, size in sizes.items()]
        answers[name] = min(spelled, key=_awkwardness)
    return answers


def _fitting_units(lease: Lease, name: str) -> list[str]:
    """The units in which an answer can describe this lease."""
    scenario, units = lease.scenario, list(QUESTIONS[name].units)
    if name == "interval":
        return [u for u in units if (u == RUNNING_HOURS) == (scenario.schedule == "running")]
    if name == "repair_spread" and scenario.repair_dist != "fixed":
        return [scenario.repair_dist]
    if name == "holding" and scenario.holding_cost and not (lease.part_value or 0) > 1e-100:
        units.remove(OF_VALUE)
    return units


def _awkwardness(answer: Answer) -> bool:
    """Whether a number has more digits than people say."""
    number = answer.number or 0.0
    return not any(
        math.isclose(number, said, rel_tol=1e-6) for said in (round(number), _tidy(number, 3))
    )


def _tidy(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def unasked_terms(scenario: Scenario) -> list[str]:
    """The keys of the inputs that count in this scenario, though no answer shows them."""
    idle = {
        "penalties_to_lessee": not _penalises(scenario),
        "pm_dist": not scenario.pm_mean,
        "pm_cv": not scenario.pm_mean or not scenario.uses("pm_cv"),
    }
    return [k for k, value in UNASKED.items() if getattr(scenario, k) != value and not idle.get(k)]
