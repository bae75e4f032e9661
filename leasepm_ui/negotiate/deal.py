"""The negotiation: the status quo, the gain, the two ways to close the gap, and the levers."""

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.money import monthly
from leasepm_core.negotiation import Deal, Lever
from leasepm_core.scenario import PARAMETERS

from .. import cached
from ..display import show
from ..display.look import Look
from ..display.tables import Cell, Table
from ..display.words import basis
from ..inputs import controls
from ..inputs.policy import policy_controls
from ..state import session
from ..state.links import State
from . import charts
from . import words as deal_words


def headline(state: State, look: Look) -> Deal | None:
    """The deal in a sentence and figures, and the offer on the table. None if there is no deal."""
    scenario = state.scenario
    period, buffer = state.optional("offer_period"), state.optional("offer_buffer")
    deal = None
    with st.container():
        try:
            deal = cached.negotiate(
                scenario, period=period, buffer=buffer, power=state.number("power")
            )
        except ScenarioError as refusal:
            show.title("These inputs give no deal")
            show.error(str(refusal))
        else:
            _figures(scenario, deal, look)
    policy_controls("offer", scenario, look, "The lessor's own choice")
    return deal


def _figures(scenario: Scenario, deal: Deal, look: Look) -> None:
    amount = look.money(abs(deal.payment))
    if deal.gain:
        show.title(
            f"Maintain every {look.time(deal.joint.period)}, and "
            f"{deal_words.pays(deal.payment)} {amount}"
        )
    else:
        show.title("Nothing is to be gained: the status quo is already the joint best")
    show.caption(f"A PM is a preventive maintenance visit. {basis(scenario, look)}")
    lessor, lessee = deal.savings(deal.after(deal.payment))
    figures = {
        "Gain": deal.gain,
        "Payment": abs(deal.payment),
        "Payment a month": abs(monthly(scenario, deal.payment)),
        "Lessor saves": lessor,
        "Lessee saves": lessee,
    }
    show.metrics({name: look.money(value) for name, value in figures.items()})
    show.say(deal_words.move(deal, look))


def ways(state: State, deal: Deal, look: Look) -> None:
    """The side payment and the fee, with each side's cost under them."""
    show.header("Two ways to close the gap")
    words = deal_words.payment(state.scenario, deal, state.number("power"), look)
    show.say(words, lead="A side payment.")
    with st.container(width=420):
        controls.option("power", look, slider=True)
    show.say(deal_words.fee(state.scenario, deal, look), lead="A fee for each PM.")
    show.table(deal_words.split_table(deal, look))
    show.caption("Savings are against the status quo. A negative cost is a net income.")


def frontier(scenario: Scenario, deal: Deal, look: Look) -> None:
    """One side's cost against the other's."""
    show.header("The lessor's cost against the lessee's")
    curve = cached.cost_curve(scenario, deal.best, (deal.status_quo.period,))
    show.chart(
        charts.frontier(curve, deal, look),
        "Each side's cost over all periods, with the status quo and the deals that beat it",
    )
    show.caption(
        "Down and to the left is better for both. Along the frontier, a change of period helps "
        "one side only at the other's cost. A payment slides the joint policy along the green line."
    )


def _lever_name(lever: Lever, look: Look) -> str:
    parameter = PARAMETERS[lever.key]
    return f"{parameter.label}: {look.input_text(parameter, lever.value, 3)}"


def levers(scenario: Scenario, deal: Deal, look: Look) -> None:
    """What each contract term does to the lessor's own choice, and a button to apply it."""
    show.header("The contract's levers")
    show.say(
        "Change one term, and let the lessor pick the period. The joint best is "
        f"{look.time(deal.joint.period)}. Costs are given as changes from today's terms."
    )
    found, today = cached.levers(scenario, deal.coordinating_fee), deal.best.lessor
    rows: list[list[Cell]] = [
        ["Today's terms", today.period, today.lessor_cost, today.lessee_cost, today.total_cost]
    ]
    for lever in found:
        changes = lever.changes(today)
        rows.append(
            [_lever_name(lever, look), lever.policy.period, *map(look.cost.change, changes)]
        )
    costs = [(title, look.cost) for title in ("Lessor's cost", "Lessee's cost", "Total cost")]
    columns = [("Term", None), ("The lessor's period", look.times(today.period)), *costs]
    show.table(Table("The contract's levers", columns, rows))
    show.caption("Apply a term to the sidebar:")
    with st.container(horizontal=True):
        for number, lever in enumerate(found):
            st.button(
                show.literal(_lever_name(lever, look)),
                key=f"lever{number}",
                on_click=session.change,
                args=({lever.key: lever.value},),
                wrap=True,
            )
