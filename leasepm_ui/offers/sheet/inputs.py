"""The facts and prices that an offer discloses, in words."""

from collections.abc import Collection, Iterable

from leasepm_core import Scenario
from leasepm_core.lease.doubt import DOUBTS, known_age
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.cycle import breakdown_rate
from leasepm_core.support.units import number_text

from ...display.look import Look

WEAR = ("weibull_shape", "weibull_scale", "breakdowns_age")
"""Together with their doubts these say how often the machine breaks down, and none does alone."""
_MODELS = {"paper": "the formulas", "plant": "the real line, simulated"}


def _value(scenario: Scenario, key: str, look: Look) -> str:
    if key == "model":
        return _MODELS[scenario.model]
    if key == "max_buffer" and not scenario.stores:
        return "the output cannot be stored"
    text = look.value_text(scenario, key, 4)
    if key == "weibull_scale" and (factor := scenario.breakdowns_doubt) > 1:
        age = look.input_text(PARAMETERS[key], known_age(scenario), 3)
        text += f", with the breakdowns in {age} known within a factor of {number_text(factor)}"
    return text


def lines(scenario: Scenario, keys: Iterable[str], look: Look) -> dict[str, str]:
    """The value of each of these inputs that has an effect, with its doubt, by its label."""
    return {
        PARAMETERS[key].label: _value(scenario, key, look)
        for key in keys
        if scenario.uses(key) and key not in (*DOUBTS.values(), "breakdowns_age")
    }


def breakdowns(scenario: Scenario, period: float | None, keys: Collection[str]) -> dict[str, str]:
    """What the wear comes to under today's service, if all that it rests on is among the keys."""
    if period is None or not {"weibull_shape", "weibull_scale", "repair_mean"} <= {*keys}:
        return {}
    yearly = 12 * breakdown_rate(scenario, period)
    return {"Breakdowns today": f"about {number_text(yearly, 2)} a year"}
