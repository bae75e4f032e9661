"""Terms that do not go together, and terms that only the simulation can price."""

from itertools import pairwise

from ..support.errors import ScenarioError
from ..support.units import list_text, percent_text
from .majors import larger_services
from .periods import MOST_CYCLES
from .scenario import PARAMETERS, Scenario
from .shifts import longest_period

MOST_POOLED = 500
_NAME = {key: parameter.name for key, parameter in PARAMETERS.items()}


class NeedsPlant(ScenarioError):
    """The paper's formulas have no answer, but the simulation may. A page offers the switch."""


def plant_terms(scenario: Scenario) -> list[str]:
    """The keys of the terms in use that the paper's formulas do not have."""
    return [key for key in scenario.changes() if PARAMETERS[key].plant_only]


def check_formulas_apply(scenario: Scenario) -> None:
    """Refuse to price by the formulas what they would have to ignore."""
    if keys := plant_terms(scenario):
        raise NeedsPlant(
            f"The paper's formulas cannot price {list_text([_NAME[key] for key in keys])}. "
            f"Remove {'them' if len(keys) > 1 else 'it'}, or switch to the simulation. "
            f"In a file, that is “plant” for {_NAME['model']}."
        )


def check_terms(scenario: Scenario) -> None:
    """Refuse terms that make no sense together."""
    if not scenario.rent:
        for key in ("uptime_credit", "uptime_step", "uptime_tiers", "uptime_bonus"):
            if getattr(scenario, key):
                raise ScenarioError(
                    f"{_NAME[key]} is a share of {_NAME['rent']}, which is zero. "
                    "Enter the rent, or remove the credit."
                )
    levels = [scenario.uptime_target, *(row[0] for row in scenario.uptime_tiers)]
    for above, level in pairwise(levels):
        if level >= above:
            raise ScenarioError(
                f"The levels of {_NAME['uptime_tiers']} must fall, from below "
                f"{_NAME['uptime_target']}: {percent_text(level, 6)} is not below "
                f"{percent_text(above, 6)}. Change one of the two."
            )
    if scenario.exit_misses > scenario.exit_windows:
        raise ScenarioError(
            f"{_NAME['exit_misses']} is {scenario.exit_misses:g}, which is more than "
            f"{_NAME['exit_windows']}, {scenario.exit_windows:g}. Count them over more periods."
        )
    if scenario.hours_per_week > 24 * (scenario.working_days or 7):
        raise ScenarioError(
            f"{_NAME['hours_per_week']} is {scenario.hours_per_week:g}, which does not fit in "
            f"{_NAME['working_days']}, {scenario.working_days:g}. Enter more days or fewer hours."
        )
    if scenario.uptime_pooled and scenario.uptime_target and scenario.machines > MOST_POOLED:
        raise ScenarioError(
            f"With {_NAME['uptime_pooled']}, {_NAME['machines']} may be at most {MOST_POOLED}, "
            "which is the limit on work. Enter fewer, or measure each machine on its own."
        )
    for service in larger_services(scenario):
        if longest_period(scenario) > MOST_CYCLES * service.every:
            raise ScenarioError(
                f"{_NAME[service.key]} is so short that over {MOST_CYCLES:,} fall due in the "
                "lease, which is the limit on work. Enter a longer interval."
            )


def idle_terms(scenario: Scenario) -> list[str]:
    """A remark for each term that is given and that another term leaves without effect."""
    unmet = {key: scenario.unmet(key) for key in scenario.changes()}
    return [
        f"{_NAME[key]} has no effect while {_NAME[need.key]} is {need.said}."
        for key, need in unmet.items()
        if need and need.said
    ]
