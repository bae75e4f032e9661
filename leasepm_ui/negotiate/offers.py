"""Named proposals, kept whole in the link and compared side by side."""

from contextlib import suppress
from dataclasses import replace
from itertools import count

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.scenario import PARAMETERS

from ..deals import deal_of, received
from ..deals.pricing import usual_terms
from ..display import show
from ..display.charts import sides
from ..display.look import Look
from ..display.tables import Table
from ..inputs import controls
from ..state import session
from ..state.links import MOST_OFFERS, Offer, State
from ..state.options.negotiate import KEPT
from . import replies, tables

KEPT_OFFERS = "Keep and compare offers"


def _keep() -> None:
    state = session.current()
    taken = {offer.name for offer in state.offers}
    typed = state.text("offer_name")
    names = (f"{typed[:54]} ({n + 1})" if typed else f"Offer {n}" for n in count(1))
    name = typed if typed and typed not in taken else next(n for n in names if n not in taken)
    options = {key: value for key, value in state.options.items() if key in KEPT}
    if received.theirs(state):  # a counter starts from their offer, which is not kept with it
        with suppress(ScenarioError):
            for usual in (state.scenario, usual_terms(state)):
                options |= replies.spelled_out(deal_of(state), usual)
    offers = (*state.offers, Offer(name, state.scenario, options))[:MOST_OFFERS]
    session.put(replace(state, offers=offers).changed({"offer_name": None}))


def _remove(offer: Offer) -> None:
    state = session.current()
    session.put(replace(state, offers=tuple(kept for kept in state.offers if kept != offer)))


def _open(offer: Offer) -> None:
    session.change(offer.scenario.to_dict() | {key: offer.options.get(key) for key in KEPT})


def _deal(offer: Offer) -> Settlement | str:
    """The offer priced, or the reason why it cannot be."""
    try:
        return deal_of(offer.state)
    except ScenarioError as refusal:
        return str(refusal)


def _outcome(deal: Settlement, terms: list[str], look: Look) -> tables.Column:
    look = look.on(deal.terms)
    contracts = tables.contracts(deal, terms, tables.has_buffer(deal, look), look)
    today, proposal = (a | b for a, b in zip(contracts, tables.costs(deal, look), strict=True))
    cells = {f"Today: {name}": cell for name, cell in today.items() if name in tables.BASELINE}
    cells |= {f"Proposal: {name}": cell for name, cell in proposal.items()}
    return cells | tables.savings(deal, look)


def table(offers: tuple[Offer, ...], look: Look) -> Table:
    """The inputs that differ and each offer's deal, marked where they differ from the first's."""
    deals = [_deal(offer) for offer in offers]
    terms = tables.changed_in([deal for deal in deals if isinstance(deal, Settlement)])
    inputs = {
        parameter.label: [look.input_text(parameter, value) for value in values]
        for key, parameter in PARAMETERS.items()
        if len(set(values := [getattr(offer.scenario, key) for offer in offers])) > 1
    }
    columns = [
        _outcome(deal, terms, look) if isinstance(deal, Settlement) else {} for deal in deals
    ]
    rows: list[tables.Row] = [[name, *texts] for name, texts in inputs.items()]
    marked = {
        (at, to) for at, row in enumerate(rows) for to in range(2, len(row)) if row[to] != row[1]
    }
    rows += tables.rows_of(columns)
    return Table("Offers", [("Offer", None), *((o.name, None) for o in offers)], rows, marked)


def section(state: State, look: Look) -> None:
    """Keep the proposal under a name, and compare those kept."""
    if place := show.opened_fold(KEPT_OFFERS, opened=bool(state.offers)):
        with place:
            _kept(state, look)


def _kept(state: State, look: Look) -> None:
    full = len(state.offers) == MOST_OFFERS
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=320):
            controls.text("offer_name")
        controls.button("Keep this offer", _keep, disabled=full)
    if full:
        show.caption(f"{MOST_OFFERS} offers are kept. Remove one to keep another.")
    if not state.offers:
        return
    show.table(table(state.offers, look))
    with st.container(horizontal=True):
        for number, offer in enumerate(state.offers):
            for verb, action in (("Open", _open), ("Remove", _remove)):
                label = show.literal(f"{verb} {offer.name}")
                controls.button(label, action, offer, key=f"{verb}{number}", wrap=True)
    bars = []
    for offer in state.offers:
        if isinstance(deal := _deal(offer), str):
            show.caption(f"{offer.name} gives no deal. {deal}")
        elif not deal.blind:
            bars.append((offer.name, (deal.net_costs["lessor"], deal.net_costs["lessee"])))
    if bars:
        show.chart(sides(bars, look), "Each side's cost under each offer")
    show.download_csv("The offers (CSV)", "offers", lambda: table(state.offers, look))
