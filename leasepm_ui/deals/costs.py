"""The box for what it costs the lessor to provide a clause on other terms than today's."""

from dataclasses import replace

from leasepm_core import Scenario
from leasepm_core.deal.proposal import COST_OF
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.talks.clause_costs import ClauseCosts, is_as_today

from ..display.look import Look
from ..inputs import fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import State


def keys_to_ask(today: Scenario, terms: Scenario) -> list[str]:
    """The costs that today's do not settle for these terms."""
    return [key for key in COST_OF.values() if not is_as_today(key, today, terms)]


def given(state: State, key: str, terms: Scenario) -> float | None:
    """The cost that the user has entered for just these terms."""
    return ClauseCosts.read(state.text("clause_costs")).of(key, terms)


def box(
    state: State, key: str, terms: Scenario, label: str, look: Look, *, needed: bool = False
) -> Field:
    """What is typed in it counts for these terms, and for no others."""

    def save(amount: float | None) -> None:
        costs = ClauseCosts.read(session.current().text("clause_costs"))
        session.change({"clause_costs": costs.giving(key, terms, amount).spelled()})

    todays = getattr(state.scenario, key)
    note = f"Today's costs {look.money(todays)}." if todays else "Enter what it adds to today's."
    return fields.number(
        replace(PARAMETERS[key], key=f"cost:{label}", label=label, symbol=""),
        given(state, key, terms),
        look,
        empty="Not known",
        note=f"{note} It is never printed." if key == "cover_cost" else "It is never printed.",
        problem="Enter it. A guess will do." if needed else None,
        save=save,
    )
