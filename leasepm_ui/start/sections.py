"""The page: the form at the left, and its answer beside it."""

from pathlib import Path

import streamlit as st

from leasepm_core import Scenario

from .. import frame
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..offers import receive
from ..state import session
from ..state.links import State
from . import answer, draft, form

_STYLE = Path(__file__).with_name("start.css").read_text("utf-8")
EXAMPLE = {
    "side": "Both",
    "stores": "Yes",
    "length": "4 years",
    "rent": "€6,500 a month",
    "week": "80 hours a week",
    "breakdowns": "5 a year",
    "counted_over": "3 years",
    "wear": "Steadily",
    "repair_time": "about 6 hours",
    "repair_cost": "€3,200",
    "interval": "quarterly",
    "service_time": "10 hours",
    "service_cost": "€1,900",
    "off_shift": "Outside working hours",
    "capacity": "275 parts an hour",
    "demand": "240",
    "shortage": "€1.50",
    "value": "€4.20",
    "holding": "22% a year",
    "store": "6,000",
    "uptime": "97% each month",
    "credit": "2% a point, up to 15%",
    "late_penalty": "€150 an hour",
    "late_after": "8 hours",
}
"""The specification's press."""


def page(state: State, look: Look) -> None:
    """Draw it. Only an edit or a button changes the link."""
    st.html(f"<style>{_STYLE}</style>")
    left, right = st.container(key="start").columns([3, 2], gap="medium")
    with left, st.container(key="form", gap=None):
        _top(state, look)
        glance = st.container(key="glance")
        with st.container():
            if draft.has_lease(state) and state.value("offer_period") is None:
                frame.need_plant()  # to fill in today's interval
        filled = draft.Form.of(state)
        form.draw(filled, look)
    with right, st.container(key="answer"):
        answer.draw(state, filled, look, glance)


def _top(state: State, look: Look) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        show.title("Describe your lease")
        with st.popover("Open an offer", key="open_offer", type="tertiary"):
            receive.drop(state, look)
        if draft.has_lease(state) or state.text("draft"):
            blank = Scenario(), {"side": "both"}
            controls.button("Clear the form", session.load, *blank, type="tertiary")
        else:
            controls.button("Fill in an example", draft.edit, EXAMPLE)
