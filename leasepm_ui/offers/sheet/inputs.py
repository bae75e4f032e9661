"""The facts and prices that an offer discloses, in words."""

from collections.abc import Collection, Iterable

from leasepm_core import Scenario
from leasepm_core.lease.cycle import as_counted, breakdown_rate
from leasepm_core.lease.doubt import DOUBTS, known_age
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.understanding import ONE_AN_HOUR
from leasepm_core.support.units import number_text

from ...clauses.formal import hours
from ...display.look import Look

WEAR = ("weibull_shape", "weibull_scale", "breakdowns_age")
"""Together with their doubts these say how often the machine breaks down, and none does alone."""
_MODELS = {"paper": "the paper's formulas", "plant": "the simulation"}
_RATES = ("demand_rate", "build_rate")


def _about(value: float, factor: float) -> str:
    low, middle, high = (
        number_text(float(f"{each:.2g}")) for each in (value / factor, value, value * factor)
    )
    return f"about {middle}" if low == high else f"about {middle} ({low} to {high})"


def _wear(scenario: Scenario, period: float | None) -> str:
    """The breakdowns a year under today's service, or else by running time after a service."""
    if period is not None:
        yearly = 12 * breakdown_rate(*as_counted(scenario, period))
        return f"{_about(yearly, scenario.breakdowns_doubt)} a year under today's service"
    age = known_age(scenario)
    count = (age / scenario.weibull_scale) ** min(scenario.weibull_shape, 20)
    return f"{_about(count, scenario.breakdowns_doubt)} in the {hours(age)} after a service"


def _value(scenario: Scenario, key: str, period: float | None, look: Look) -> str:
    if key == "model":
        return _MODELS[scenario.model]
    if key == "max_buffer" and not scenario.stores:
        return "the output cannot be stored"
    if key == "weibull_scale":
        return _wear(scenario, period)
    if key == "period_seen" and scenario.period_seen:
        return look.on(scenario).period(scenario.period_seen)
    if key == "initial_age":
        return hours(scenario.initial_age) if scenario.initial_age else "none"
    if key in _RATES:
        return f"{number_text(getattr(scenario, key) / 730, 4)} an hour"
    return look.value_text(scenario, key, 4)


def lines(
    scenario: Scenario, keys: Iterable[str], period: float | None, look: Look
) -> dict[str, str]:
    """The value of each of these inputs that has an effect, with its doubt, by its label."""
    return {
        "Breakdowns" if key == "weibull_scale" else PARAMETERS[key].label: _value(
            scenario, key, period, look
        )
        for key in keys
        if scenario.uses(key) and key not in (*DOUBTS.values(), "breakdowns_age")
        if key != "period_seen" or scenario.period_seen
        if key != "demand_rate" or scenario.stores or scenario.demand_rate != ONE_AN_HOUR
    }


def together(scenario: Scenario, keys: Collection[str], period: float | None, look: Look) -> str:
    """Some inputs that belong together, on one line."""
    by_label = lines(scenario, keys, period, look)
    if len(keys) == 1:
        return "".join(by_label.values()) or "not used"
    return "; ".join(f"{label.lower()} {text}" for label, text in by_label.items())
