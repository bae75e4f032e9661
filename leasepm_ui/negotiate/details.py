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
from ..offers import standing
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed
from . import charts, notes, pricing, tables, workbook

MORE = "More about this deal"
WITH_ROUNDS = "The rounds so far, and more about this deal"
_VIEW = Parameter("Show", "", key="deal_view")


def fold(state: State, deal: Settlement | None, look: Look) -> None:
    """One view at a time, of those that the offers and the prices given allow."""
    views = _views(state, deal)
    if not views or not (place := show.opened_fold(WITH_ROUNDS if "rounds" in views else MORE)):
        return
    memory = session.memory("deal_view")
    chosen = memory["view"] if memory.get("view") in views else next(iter(views))
    with place, show.errors():
        choice = fields.pick(
            _VIEW, chosen, views, lambda key: memory.update(view=key), segments=True
        )
        fields.draw("deal_view", [choice], layout="bare")
        if chosen == "rounds":
            standing.rounds_so_far(state)
        elif deal:
            _DRAW[chosen](state, deal, look)


def _views(state: State, deal: Settlement | None) -> dict[str, str]:
    """The names of the views that apply, by key."""
    views = {"rounds": "Rounds so far"} if state.standing.latest else {}
    if deal:
        views["price"] = "Who pays what"
        if not deal.blind:
            views["keeping"] = "Will the lessor keep to it?"
        views |= {"luck": "An unlucky lease", "workbook": "Workbook"}
        if not deal.blind:
            views["experts"] = "For experts"
    return views


def _price(state: State, deal: Settlement, look: Look) -> None:
    show.table(tables.split(deal, look))
    show.caption(f"{basis(state.scenario, look)} {notes.NET}")


def _experts(state: State, deal: Settlement, look: Look) -> None:
    """The bargaining power, and the frontier of the two sides' costs."""
    entered = state.value("new_rent" if deal.as_rent else "new_payment") is not None
    with st.container(width=320):
        controls.option("power", look, slider=True, disabled=entered)
    today, period = deal.proposal.today, deal.proposal.costs.before.period
    best = cached.solve(today, None)
    show.chart(
        charts.frontier(cached.cost_curve(today, best, (period,)), best, deal, look),
        "Each side's cost over all intervals, with today and the proposal",
    )
    show.caption("Down and to the left is better for both. The curve is for today's terms.")


def _luck(state: State, deal: Settlement, look: Look) -> None:
    frame.need_plant()
    show.table(tables.simulated(deal, pricing.plant_risks(state, deal), look))
    show.caption(
        "Amounts are for the whole lease. One simulated lease in 20 costs more than the unlucky "
        f"one. {notes.NET}"
    )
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
    show.caption("Savings are over the lease, against today, with no payment. Add a term:")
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
        tables.ranged(float(each.mean()), span(each), noise, look)
        if odds.in_doubt
        else Amount(float(each.mean()), replace(look.cost, error=noise))
        for each in (odds.lessor, odds.lessee, odds.lessor + odds.lessee)
    ]
    return [
        name,
        *map(tables.on_two_lines, [tables.schedule(deal.terms, lever.policy, look), *saved]),
    ]


_DRAW = {
    "price": _price,
    "keeping": _keeping,
    "luck": _luck,
    "workbook": workbook.button,
    "experts": _experts,
}
