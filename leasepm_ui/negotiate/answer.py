"""The first screen: the deal in a sentence, in figures, side by side and as a chart."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import ScenarioError
from leasepm_core.deal.proposal import NeedsToday
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.discounting import monthly
from leasepm_core.lease.results import WORTHWHILE
from leasepm_core.support.units import percent_text

from .. import frame
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import charts, pricing, tables, words


def headline(state: State, look: Look) -> Settlement | None:
    """The sentence and the figures. None, and the reason, if the deal cannot be priced."""
    with st.container():
        try:
            deal = pricing.deal_of(state)
        except NeedsToday as reason:
            show.title("Enter today's period to see what a deal is worth")
            show.note(str(reason))
            return None
        except ScenarioError as refusal:
            show.title("These inputs give no deal")
            frame.refusal(refusal)
            return None
        show.title(words.headline(deal, look))
        if not deal.changes_nothing:
            with st.container(horizontal=True):
                _figures(deal, look)
                _power(state, deal, look)
        elif state.value("new_period") is None:
            show.say(
                f"No other policy is sure to save the two sides {percent_text(WORTHWHILE)} of "
                "today's total. You can still price a change of terms."
            )
        else:
            show.say("The proposal is today's contract. Change a term to see what it is worth.")
        if deal.proposal.costs.after.at_edge:
            show.warn("The proposed period is the shortest that is searched. Check the PM's costs.")
    return deal


def _figures(deal: Settlement, look: Look) -> None:
    costs, terms, price = deal.proposal.costs, deal.terms, words.prices(look)
    gain = look.money(costs.gain if any(deal.savings.values()) else 0.0, costs.gain_error)
    figures = {"Joint gain": (gain, "present value" if terms.discount_rate else "over the lease")}
    if deal.as_rent:
        change = look.cost.change(deal.rent - deal.proposal.today.rent)
        figures["New rent"] = price.text(deal.rent), f"{change} a month"
    else:
        level = look.money(monthly(terms, abs(deal.payment)), monthly(terms, deal.error))
        figures["Payment"] = price.text(abs(deal.payment)), f"or {level} a month"
    figures |= _range(deal, look)
    show.metrics(*({name: pair[at] for name, pair in figures.items()} for at in (0, 1)))


def _range(deal: Settlement, look: Look) -> dict[str, tuple[str, str]]:
    """The prices that both accept, in the direction of the payment; or how far apart they are."""
    price = words.prices(look)
    unit = "a month" if deal.as_rent else "from lessee to lessor"
    if deal.lowest > deal.highest:
        return {
            "Lessor needs": (price.text(deal.lowest), f"or more, {unit}"),
            "Lessee accepts": (price.text(deal.highest), "at most"),
        }
    ends = [deal.lowest, deal.highest]
    if deal.price < 0:
        ends, unit = [-deal.highest, -deal.lowest], "from lessor to lessee"
    return {"Both accept": (" to ".join(dict.fromkeys(map(price.text, ends))), unit)}


def _power(state: State, deal: Settlement, look: Look) -> None:
    entered = state.value("new_rent" if deal.as_rent else "new_payment") is not None
    with st.container(width=230):
        controls.option("power", look, slider=True, disabled=entered)


def comparison(deal: Settlement | None, look: Look) -> DeltaGenerator:
    """The table beside the chart. Returns the place under them for `enforcement`."""
    left, right = st.columns(2, gap="medium")
    if deal:
        with left:
            show.table(tables.side_by_side(deal, look))
        with right:
            show.chart(charts.savings(deal, look), "Each side's saving against today, by the price")
    return st.container(horizontal=True, vertical_alignment="center")


def enforcement(place: DeltaGenerator, deal: Settlement, look: Look) -> None:
    """Whether the lessor would keep to the period. It takes a search, so the page ends with it."""
    if deal.changes_nothing:
        return
    with place, show.errors():
        fee = pricing.fee_needed(deal)
        show.say(words.enforcement(deal, fee, look))
        if fee is not None and fee != deal.terms.pm_fee:
            controls.button("Add the fee", session.change, {"new_pm_fee": fee})
