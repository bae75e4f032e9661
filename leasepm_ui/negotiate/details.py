"""The folds under the deal. Each is worked out only while it is open."""

from dataclasses import replace

import streamlit as st

from leasepm_core.deal.negotiation import Lever
from leasepm_core.deal.settlement import Settlement

from .. import cached, frame
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Table
from ..inputs import controls
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed
from . import charts, pricing, tables, words


def folds(state: State, deal: Settlement, look: Look) -> None:
    """The bad lease, the levers and the frontier."""
    if place := show.opened_fold("Each side's bad lease"):
        with place, show.errors():
            _bad_lease(state, deal, look)
    if place := show.opened_fold("What the lessor would do under other terms"):
        with place, show.errors():
            _levers(deal, look)
    if place := show.opened_fold("The lessor's cost against the lessee's"):
        with place, show.errors():
            _frontier(deal, look)


def _bad_lease(state: State, deal: Settlement, look: Look) -> None:
    frame.need_plant()
    show.table(tables.on_the_plant(deal, pricing.plant_risks(state, deal), look))
    show.caption(f"One simulated lease in 20 costs more than the bad one. {words.NET}")


def _lever_row(name: str, lever: Lever, deal: Settlement, look: Look) -> tables.Row:
    if lever.policy.at_edge:
        return [name, "without pause", None, None, None]
    costs = pricing.against_today(deal, lever)
    lessor = costs.before.lessor_cost - costs.after.lessor_cost
    noise = max(costs.lessor_error, costs.lessee_error, 1e-6 * costs.before.total_cost)
    measure = replace(look.cost, error=noise)
    saved = (Amount(each, measure) for each in (lessor, costs.gain - lessor, costs.gain))
    return [name, tables.schedule(deal.terms, lever.policy, look), *saved]


def _levers(deal: Settlement, look: Look) -> None:
    today = deal.proposal.today
    levers = {words.term(each.key, each.value, look): each for each in pricing.levers(today)}
    unchanged = Lever("pm_fee", today.pm_fee, cached.solve(today, None).lessor)
    rows = [
        _lever_row(n, each, deal, look) for n, each in ({"No change": unchanged} | levers).items()
    ]
    titles = "Changed term", "Lessor's choice", "Lessor saves", "Lessee saves", "Joint gain"
    show.table(Table("Levers", [(title, None) for title in titles], rows))
    show.caption("Savings are against today, with no payment. Add a term to the proposal:")
    with st.container(horizontal=True):
        for number, (name, lever) in enumerate(levers.items()):
            change = {proposed(lever.key): lever.value}
            controls.button(
                show.literal(name), session.change, change, key=f"lever{number}", wrap=True
            )


def _frontier(deal: Settlement, look: Look) -> None:
    today, period = deal.proposal.today, deal.proposal.costs.before.period
    best = cached.solve(today, None)
    show.chart(
        charts.frontier(cached.cost_curve(today, best, (period,)), best, deal, look),
        "Each side's cost over all periods, with today and the proposal",
    )
    show.caption("Down and to the left is better for both. The curve is for today's terms.")
