"""The page: which quote is cheapest, why, and the boxes that describe them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import streamlit as st

from leasepm_core.plain.form import QUESTIONS
from leasepm_core.quotes.comparison import PricedQuote, Ranking, compare_quotes
from leasepm_core.quotes.quote import MOST_QUOTES, kept_as_they_are, plant_lacks
from leasepm_core.support.units import list_text

from .. import frame
from ..deals import quotes
from ..display import show
from ..display.look import PLAIN, Look
from ..display.style import Figure, Plot, axis, compact, labelled_rows, plain
from ..display.tables import Table
from ..documents.pdf import Unprintable, to_pdf
from ..inputs import controls
from ..state import session
from ..state.links import State
from ..state.options.negotiate import PROPOSED
from . import editor, summary, verdict

_PDF = "application/pdf"
_STYLE = Path(__file__).with_name("compare.css").read_text("utf-8")


def page(state: State, look: Look) -> None:
    """The answer first, once there is one."""
    st.html(f"<style>{_STYLE}</style>")
    if state.offers:
        _make_quotes_of_kept_offers(state)
    plant = editor.plant_of(state)
    lacking = [] if state.value("from_kept_offers") else plant_lacks(plant)
    ranking = Ranking((), ())
    with st.container(key="ranking"):
        if state.quotes and not lacking:
            frame.need_plant()
            ranking = compare_quotes(plant, state.quotes)
        if ranking.priced:
            currency = ranking.priced[0].lease.currency or look.currency
            _answer(state, ranking, replace(look, currency=currency))
        else:
            _invitation(state, lacking)
        for quote, why in ranking.unpriced:
            show.note(f"{quote.name} is not priced yet. {why}")
    with st.container(key="plant"):
        editor.plant(state)
    with st.container(key="quotes"):
        editor.columns(state, opened=len(ranking.priced) < 2 or bool(ranking.unpriced))


def _make_quotes_of_kept_offers(state: State) -> None:
    """A link of an earlier release kept whole proposals. Each becomes a quote, as room allows."""
    frame.need_plant()
    room = MOST_QUOTES - len(state.quotes)
    if not room:
        return
    made = [quotes.of_kept_offer(kept, state) for kept in state.offers[:room]]
    state = replace(state, offers=state.offers[room:], quotes=(*state.quotes, *made))
    session.put(state.changed({"from_kept_offers": True}))
    st.rerun()


def _invitation(state: State, lacking: list[str]) -> None:
    show.title("Which quote is cheapest, all in?")
    if lacking:
        labels = [QUESTIONS[name].label.lower() for name in lacking]
        named = list_text(labels) if len(labels) <= 4 else f"{len(labels)} answers"
        show.say(f"Describe your plant once, and then each quote. The plant still needs {named}.")
    elif not state.quotes:
        show.say("Add each quote below, in the words that it came in, or open an offer's file.")


def _answer(state: State, ranking: Ranking, look: Look) -> None:
    show.title(verdict.heading(ranking, look))
    if caveats := verdict.caveats(ranking, look):
        show.say(" ".join(caveats))
    show.chart(_bars(ranking, look), "Each quote's cost a month, by its parts")
    titles = ["", *(each.quote.name for each in ranking.priced)]
    show.table(
        Table("The quotes", [(title, None) for title in titles], verdict.rows(ranking, look))
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        for at, each in enumerate(ranking.priced):
            _negotiate_button(at, each)
        if controls.all_mended("summary"):
            document = summary.summary(ranking, editor.plant_of(state), look)
            try:
                show.download("Download a summary", "quotes.pdf", lambda: to_pdf(document), _PDF)
            except Unprintable:
                show.warn("The PDF's fonts cannot print one of the names. Rename that quote.")


def _negotiate_button(at: int, chosen: PricedQuote) -> None:
    """The quote becomes today's terms. One without maintenance leaves no service to negotiate."""
    label = show.label(f"Negotiate {chosen.quote.name}")
    if chosen.quote.own_maintenance:
        why = "Maintenance is not included, so there is no service to negotiate."
        st.button(label, key=f"negotiate{at}", disabled=True, help=why)
    elif st.button(label, key=f"negotiate{at}"):
        state = session.current()
        others = kept_as_they_are(state.quotes, editor.plant_of(state), chosen.lease)
        earlier_talks = dict.fromkeys((*PROPOSED, "theirs", "sent", "offer_buffer", "clause_costs"))
        state = replace(state, lease=chosen.lease, quotes=others).changed(earlier_talks)
        frame.go_to("Negotiate", state)


def _bars(ranking: Ranking, look: Look) -> Figure:
    plot, places = Plot(look.cost, PLAIN), np.arange(len(ranking.priced))
    for part, (name, colour) in verdict.PARTS.items():
        amounts = [each.price.parts[part] for each in ranking.priced]
        if any(amounts):
            bar = {"type": "bar", "orientation": "h", "marker": {"color": colour}}
            plot.add(name, amounts, places, hoverinfo="x+name", **bar)
    totals = [verdict.monthly(each) for each in ranking.priced]
    marker = {"symbol": "diamond", "size": 11, "color": "white", "line": {"width": 2}}
    plot.add("All in", totals, places, mode="markers", marker=marker, hoverinfo="x+name")
    names = [plain(each.quote.name[:24]) for each in ranking.priced]
    dearest = ranking.priced[-1].price.monthly
    plot.axes(axis("A month, all in", look.cost, dearest), labelled_rows(names))
    figure = plot.figure(80 + 36 * len(names), barmode="relative")
    figure["layout"]["legend"] |= {"traceorder": "normal"}
    return compact(figure, max(map(len, names)) + 3, legend_rows=1)
