"""For a lessor who prices a new lease: its break-even rent, its margin, and a quote to send."""

import streamlit as st

from leasepm_core.advice.whole_price import WholePrice
from leasepm_core.support.units import percent_text

from .. import cached
from ..deals import phrases
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..offers import send
from ..state import session
from ..state.links import State
from . import charts


def applies(state: State) -> bool:
    """Whether the user is not the lessee, and has given what the machine costs."""
    return state.side != "lessee" and bool(state.scenario.machine_price and state.lease.today)


def _rent(amount: float | None, look: Look) -> str:
    if amount is None:
        return "no rent"
    return phrases.whole_month(amount, look) if amount > 0 else "any rent"


def _share(margin: float | None) -> str:
    return "–" if margin is None else percent_text(round(margin, 3), 3)


def heading(price: WholePrice, look: Look) -> str:
    """The break-even rent, and the margin of the rent that was typed."""
    scenario = price.scenario
    if price.break_even_rent is None:
        return "No rent breaks even, because the credits would give it all back"
    even = f"It breaks even at {_rent(price.break_even_rent, look)} {phrases.a_month(scenario)}"
    if not scenario.rent or price.margin is None:
        return even
    rent = phrases.prices(look).text(scenario.rent)
    if price.margin < 0:
        return f"{even}. At {rent} you lose {look.money(price.outlay - price.income)} a month"
    return f"{even}. {rent} is a margin of {_share(price.margin)}"


def draw(state: State, look: Look) -> str:
    """The figures, the margin that is wanted, and Send. Returns the heading."""
    price = cached.whole_price(state.scenario, state.lease.today or 0.0)
    wanted, said = state.number("margin"), heading(price, look)
    show.header(said)
    rent_for = price.rent_for(wanted)
    figures = {"Your outlay": _rent(price.outlay, look)}
    notes = {"Your outlay": "a month: the machine, upkeep and credits"}
    if state.scenario.rent:
        figures["Margin if unlucky"] = _share(price.unlucky_margin)
        notes["Margin if unlucky"] = "one lease in 20 does worse"
    label = f"Rent for a margin of {percent_text(wanted)}"
    figures[label], notes[label] = _rent(rent_for, look), phrases.a_month(state.scenario)
    show.metrics(figures, notes)
    if not state.scenario.discount_rate:
        show.warn("This takes your money to cost nothing. Enter the discount rate.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=150):
            controls.option("margin", look)
        if rent_for and rent_for > 0:
            rent = {"rent": phrases.rounded_month(rent_for)}
            controls.button(show.label(f"Use {_rent(rent_for, look)}"), session.change, rent)
        if state.scenario.rent and not state.scenario.lease_gone:
            send.button(state, look, as_a_quote=True)
    if chart := charts.margin_against_rent(price, wanted, look):
        show.chart(chart, "The margin against the rent")
    return said
