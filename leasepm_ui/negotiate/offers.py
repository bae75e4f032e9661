"""Named scenarios, kept in the link and compared side by side."""

from dataclasses import replace
from itertools import count

import streamlit as st

from leasepm_core import Policy, ScenarioError, Solution
from leasepm_core.scenario import PARAMETERS

from .. import cached
from ..display import show
from ..display.look import COST_NAMES, STOCK, Look, named
from ..display.tables import Amount, Cell, Table
from ..inputs import controls, sidebar
from ..state import session
from ..state.links import MOST_OFFERS, Offer, State
from . import charts
from . import words as deal_words


def _keep() -> None:
    state = session.current()
    taken = {offer.name for offer in state.offers}
    typed = state.text("name")
    names = (f"{typed[:54]} ({n + 1})" if typed else f"Offer {n}" for n in count(1))
    name = typed if typed and typed not in taken else next(n for n in names if n not in taken)
    session.put(replace(state, offers=(*state.offers, Offer(name, state.scenario))[:MOST_OFFERS]))


def _remove(offer: Offer) -> None:
    state = session.current()
    session.put(replace(state, offers=tuple(kept for kept in state.offers if kept != offer)))


def _open(offer: Offer) -> None:
    sidebar.load(offer.scenario)
    session.change({"name": offer.name})


def _solved(offer: Offer) -> Solution | None:
    try:
        return cached.solve(offer.scenario, None)
    except ScenarioError:
        return None


def _outcomes(policy: Policy, typical: float, look: Look) -> list[Amount]:
    costs = [Amount(getattr(policy, f"{side}_cost"), look.cost) for side in COST_NAMES]
    return [Amount(policy.period, look.times(typical)), Amount(policy.buffer, STOCK), *costs]


def table(offers: tuple[Offer, ...], look: Look) -> Table:
    """The inputs that differ, marked where they differ from the first offer, and the costs."""
    rows: list[list[Cell | Amount]] = []
    marked = set()
    for key, parameter in PARAMETERS.items():
        values = [getattr(offer.scenario, key) for offer in offers]
        if len(set(values)) > 1:
            marked |= {(len(rows), 1 + at) for at, value in enumerate(values) if value != values[0]}
            cells = [deal_words.input_cell(offer.scenario, key, look) for offer in offers]
            rows.append([look.of(parameter).title(named(parameter)), *cells])
    solved = [_solved(offer) for offer in offers]
    typical = next((best.joint.period for best in solved if best), 1.0)
    titles = [look.times(typical).title("period T"), STOCK.title("buffer S")]
    titles += [look.cost.title(name.lower()) for name in COST_NAMES.values()]
    for side, name in (("joint", "Joint best"), ("lessor", "Lessor alone")):
        found = [best and _outcomes(getattr(best, side), typical, look) for best in solved]
        for at, title in enumerate(titles):
            rows.append([f"{name}: {title}", *(f[at] if f else "not feasible" for f in found)])
    return Table(
        "Offers", [("Offer", None), *((offer.name, None) for offer in offers)], rows, marked
    )


def section(state: State, look: Look) -> None:
    """Keep the scenario under a name, and compare those kept."""
    show.header("Compare offers")
    show.say(f"Keep up to {MOST_OFFERS} scenarios side by side. They are stored in the link.")
    full = len(state.offers) == MOST_OFFERS
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=320):
            controls.text("name")
        st.button("Keep this scenario", on_click=_keep, disabled=full)
    if full:
        show.caption(f"{MOST_OFFERS} offers are kept. Remove one to keep another.")
    if not state.offers:
        return
    show.table(table(state.offers, look))
    show.caption(
        "Only inputs that differ are listed; a highlight marks a difference from the first offer. "
        "Costs are before any side payment, and are present values where there is a discount rate."
    )
    with st.container(horizontal=True):
        for number, offer in enumerate(state.offers):
            for verb, action in (("Open", _open), ("Remove", _remove)):
                label = show.literal(f"{verb} {offer.name}")
                st.button(label, key=f"{verb}{number}", on_click=action, args=(offer,), wrap=True)
    joint = [(offer.name, best.joint) for offer in state.offers if (best := _solved(offer))]
    if joint:
        show.chart(charts.offers(joint, look), "Each side's cost under each offer's joint policy")
    show.download_csv("The offers (CSV)", "offers", lambda: table(state.offers, look))
