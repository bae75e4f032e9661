"""The term sheet for the other side, with its preview, and the workbook for one's own."""

import streamlit as st

from leasepm_core.deal.settlement import Settlement
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import list_text

from ..display import show
from ..display.look import Look
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.negotiate import HEADING
from .sheet.content import USERS_WORDS, term_sheet
from .sheet.formal import SHARED_SIGNS
from .sheet.pdf import can_print, to_pdf
from .workbook import workbook

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def section(state: State, deal: Settlement, look: Look) -> None:
    """The buttons, what each file gives away, and the sheet's form and preview."""
    show.header("Send it")
    with st.container(), show.errors():
        if deal.changes_nothing:
            show.caption("There is no term sheet while the proposal changes nothing.")
        else:
            if place := show.opened_fold("Parties, dates and a preview of the term sheet"):
                with place, show.errors():
                    _preview(state, deal, look)
            _sheet_files(state, deal, look)
    with st.container(horizontal=True, vertical_alignment="center"), show.errors():
        link = session.address(state)
        show.download(
            "Workbook (Excel)",
            "leasepm-private.xlsx",
            lambda: workbook(state, deal, link, look),
            _XLSX,
        )
        show.caption("For your side only: it holds everything.")


def _preview(state: State, deal: Settlement, look: Look) -> None:
    switches = [controls.bound("open_book"), controls.bound("with_plant")]
    fields.draw("sheet", [*map(controls.bound, HEADING), *switches], layout="row")
    if look.currency in SHARED_SIGNS:
        show.warn(
            f"The sign {quoted(look.currency)} can be misread abroad. Enter a code such as USD "
            "under Time unit and currency, in the sidebar."
        )
    st.html(term_sheet(state, deal, look).preview())


def _sheet_files(state: State, deal: Settlement, look: Look) -> None:
    unprintable = [
        f"{OPTIONS[key].label} “{text}”"
        for key in USERS_WORDS
        if not can_print(text := state.text(key))
    ]
    with st.container(horizontal=True, vertical_alignment="center"):
        if not unprintable:
            show.download(
                "Term sheet (PDF)",
                "term-sheet.pdf",
                lambda: to_pdf(term_sheet(state, deal, look)),
                "application/pdf",
            )
        show.download(
            "Term sheet (HTML)",
            "term-sheet.html",
            lambda: term_sheet(state, deal, look).html(),
            "text/html",
        )
        if state.value("open_book"):
            show.caption("Open book: it shows both sides' costs.")
        else:
            show.caption("For the other side: no costs, range or link.")
    if state.scenario.model == "paper":
        show.caption("This price is from the paper's formulas. For a real lease, switch to Plant.")
    if unprintable:
        show.warn(
            f"The PDF's fonts cannot print {list_text(unprintable)}. Send the HTML sheet, which "
            "says the same and which a browser can print as a PDF."
        )
