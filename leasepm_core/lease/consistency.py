"""Terms that do not go together, and terms that only the plant can price."""

from ..support.errors import ScenarioError
from ..support.units import list_text
from .scenario import PARAMETERS, Scenario

_NAME = {key: parameter.name for key, parameter in PARAMETERS.items()}


class NeedsPlant(ScenarioError):
    """The paper's formulas have no answer, and the plant may. A page offers the switch."""


def plant_terms(scenario: Scenario) -> list[str]:
    """The keys of the terms in use that the paper's formulas do not have."""
    return [key for key in scenario.changes() if PARAMETERS[key].plant_only]


def check_formulas_apply(scenario: Scenario) -> None:
    """Refuse to price by the formulas what they would have to ignore."""
    if keys := plant_terms(scenario):
        raise NeedsPlant(
            f"The paper's formulas cannot price {list_text([_NAME[key] for key in keys])}. "
            f"Set {_NAME['model']} to plant, or remove {'them' if len(keys) > 1 else 'it'}."
        )


def check_terms(scenario: Scenario) -> None:
    """Refuse terms that make no sense together."""
    if scenario.uptime_credit and not scenario.rent:
        raise ScenarioError(
            f"{_NAME['uptime_credit']} is a share of {_NAME['rent']}, which is zero. "
            "Enter the rent, or set the credit to zero."
        )


def idle_terms(scenario: Scenario) -> list[str]:
    """A remark for each term that is given and that another term leaves without effect."""
    pairs = [
        (key, "uptime_target")
        for key in scenario.changes()
        if key.startswith("uptime_") and not scenario.uses(key)
    ]
    if scenario.uptime_credit and not scenario.uptime_credit_cap:
        pairs.append(("uptime_credit", "uptime_credit_cap"))
    return [f"{_NAME[key]} has no effect while {_NAME[zero]} is zero." for key, zero in pairs]
