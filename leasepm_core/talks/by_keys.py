"""An offer on a lease that a program gives by its keys. `Offer.scenarios` calls it."""

from collections.abc import Mapping
from typing import Any

from ..deal.offer import ADDED_COSTS, PRICES, Offer
from ..lease.consistency import plant_terms
from ..lease.scenario import PARAMETERS, Scenario
from ..plain.form import QUESTIONS
from ..plain.stated import StatedLease
from ..support.errors import ScenarioError, quoted
from ..support.units import list_text
from .intake import with_offer
from .standing import Standing
from .table import NegotiatingTable


def offer_scenarios(
    offer: Offer, side: str, added: Mapping[str, float], own: Mapping[str, Any]
) -> tuple[Scenario, Scenario]:
    """Today's lease and the offered one, as one side prices them with its `own` inputs."""
    if side not in PRICES:
        raise ScenarioError(f"The side must be lessor or lessee, not {quoted(side)}.")
    book = {
        key: value
        for key, value in offer.today.values.items()
        if PARAMETERS[key].known_by not in ("term", "fact")
    }
    lease = with_offer(StatedLease().with_values({"side": side} | book), offer).with_values(own)
    today, needed = lease.derived.scenario, [_key_of(name) for name in lease.missing]
    if side == "lessee" and today.stores and "holding_cost" not in lease.values:
        needed.append("holding_cost")
    table = NegotiatingTable(StatedLease.of(today), standing=Standing(offer))
    proposed = table.their_terms.replace(**added)
    for key in ADDED_COSTS:
        if key in PRICES[side] and key not in added and table.cost_of(key, proposed) is None:
            needed.append(key)
    if needed:
        names = list_text([PARAMETERS[key].name for key in dict.fromkeys(needed)])
        raise ScenarioError(f"The offer leaves out {names}. Give your own.")
    if plant_terms(proposed):
        return today.replace(model="plant"), proposed.replace(model="plant")
    return today, proposed


def _key_of(name: str) -> str:
    """The scenario's key that answers a question."""
    stands_for = {"stated_breakdowns": "weibull_scale", "capacity": "build_rate"}
    stands_for |= {"stores": "max_buffer", "offer_period": "weibull_scale"}
    key = QUESTIONS[name].keys[0]
    return stands_for.get(key, key)
