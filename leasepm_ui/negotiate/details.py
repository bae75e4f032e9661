"""The fold under the deal. Each of its views is worked out only while it is open."""

from dataclasses import replace

import streamlit as st

from leasepm_core.deal.negotiation import Lever
from leasepm_core.deal.odds import span
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.parameters import Parameter

from .. import cached, frame
from ..deals import phrases
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Table
from ..display.wording import basis, capital
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed
from . import charts, notes, pricing, ranking, tables, workbook

MORE = "More about this deal"
_VIEW = Parameter("Show", "", key="deal_view")
_VIEWS = {
    "price": "Who pays what",
    "keeping": "Will the lessor keep to it?",
    "luck": "An unlucky lease",
    "workbook": "Workbook",
}


def fold(state: State, deal: Settlement, look: Look) -> None:
    """One view at a time, of those that the prices given allow."""
    if not (place := show.opened_fold(MORE)):
        return
    views = {key: name for key, name in _VIEWS.items() if not (deal.blind and key == "keeping")}
    memory = session.memory("deal_view")
    chosen = memory["view"] if memory.get("view") in views else "price"
    draw = {"price": _price, "keeping": _keeping, "luck": _luck, "workbook": workbook.button}
    with place, show.errors():
        choice = fields.pick(
            _VIEW, chosen, views, lambda key: memory.update(view=key), segments=True
        )
        fields.draw("deal_view", [choice], layout="bare")
        draw[chosen](state, deal, look)


def _price(state: State, deal: Settlement, look: Look) -> None:
    if not deal.blind:
        entered = state.value("new_rent" if deal.as_rent else "new_payment") is not None
        with st.container(width=320):
            controls.option("power", look, slider=True, disabled=entered)
    if ranking.applies(state, deal):  # or it is on the first screen
        charts.draw_savings(deal, look)
    show.table(tables.split(deal, look))
    show.caption(f"{basis(state.scenario, look)} {notes.NET}")
    if deal.blind:
        return
    today, period = deal.proposal.today, deal.proposal.costs.before.period
    best = cached.solve(today, None)
    show.chart(
        charts.frontier(cached.cost_curve(today, best, (period,)), best, deal, look),
        "Each side's cost over all intervals, with today and the proposal",
    )
    show.caption("Down and to the left is better for both. The curve is for today's terms.")


def _luck(state: State, deal: Settlement, look: Look) -> None:
    frame.need_plant()
    show.table(tables.on_the_plant(deal, pricing.plant_risks(state, deal), look))
    doubt = " Each also draws its own inputs from their ranges." * look.in_doubt
    show.caption(f"One simulated lease in 20 costs more than the unlucky one.{doubt} {notes.NET}")
    frame.link("Risk", "See one lease, and price the guarantee", state)


def _keeping(state: State, deal: Settlement, look: Look) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        fee = pricing.fee_needed(deal)
        show.say(notes.enforcement(deal, fee, look))
        if fee is not None and fee != deal.terms.pm_fee:
            controls.button("Add the fee", session.change, {"new_pm_fee": fee})
    today = state.scenario
    own = cached.solve(today, None).lessor
    levers = {
        capital(phrases.term(today.replace(**{each.key: each.value}), each.key, look)): each
        for each in pricing.levers(today)
        if each.policy != own
    }
    unchanged = {"No change": Lever("pm_fee", today.pm_fee, own)}
    rows = [_lever_row(name, each, deal, look) for name, each in (unchanged | levers).items()]
    titles = "Changed term", "Lessor's choice", "Lessor saves", "Lessee saves", "Joint saving"
    with st.container(key="levers"):
        show.table(Table("Levers", [(title, None) for title in titles], rows))
    show.caption("Savings are against today, with no payment. Add a term to the proposal:")
    with st.container(horizontal=True):
        for number, (name, lever) in enumerate(levers.items()):
            change = {proposed(lever.key): lever.value}
            controls.button(
                show.literal(name), session.change, change, key=f"lever{number}", wrap=True
            )


def _lever_row(name: str, lever: Lever, deal: Settlement, look: Look) -> tables.Row:
    if lever.policy.at_edge:
        return [name, "without pause", None, None, None]
    move = pricing.against_today(deal, lever)
    costs, odds = move.costs, move.odds
    noise = max(costs.lessor_error, costs.lessee_error, 1e-6 * costs.before.total_cost)
    saved: tables.Row = [
        look.about(float(each.mean()), span(each), noise)
        if odds.in_doubt
        else Amount(float(each.mean()), replace(look.cost, error=noise))
        for each in (odds.lessor, odds.lessee, odds.lessor + odds.lessee)
    ]
    return [
        name,
        *map(tables.on_two_lines, [tables.schedule(deal.terms, lever.policy, look), *saved]),
    ]
