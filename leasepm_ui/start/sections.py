"""The page: the form at the left, and its answer beside it."""

from pathlib import Path

import streamlit as st

from leasepm_core import Scenario

from .. import frame
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..inputs.presets import PRESETS
from ..state import session
from ..state.links import State
from . import answer, draft, form

_STYLE = Path(__file__).with_name("start.css").read_text("utf-8")
_EXAMPLE = PRESETS["Press with a guarantee"]


def page(state: State, look: Look) -> None:
    """Draw it. Only an edit or a button changes the link."""
    st.html(f"<style>{_STYLE}</style>")
    left, right = st.container(key="start").columns([3, 2], gap="medium")
    with left, st.container(key="form", gap=None):
        _top(state)
        with st.container():
            if draft.has_lease(state) and state.value("offer_period") is None:
                frame.need_plant()  # to fill in today's interval
        filled = draft.Form.of(state)
        form.draw(filled, look)
    under_form = left.container()
    with right, st.container(key="answer"):
        answer.draw(state, filled, look, under_form)


def _top(state: State) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        show.title("Describe your lease")
        if draft.has_lease(state) or state.text("draft"):
            controls.button("Clear the form", session.load, Scenario())
        else:
            controls.button("Fill in an example", session.load, _EXAMPLE.scenario, _EXAMPLE.options)
