"""The page: the form at the left, and its answer beside it."""

from functools import partial
from pathlib import Path

import streamlit as st

from ..display import show
from ..display.look import Look
from ..inputs import controls, fields, questions
from ..state.links import State
from . import answer, form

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
        _top(state)
        glance = st.container(key="glance")
        lease = questions.lease_to_edit(state)
        form.draw(lease)
    with right, st.container(key="answer"):
        answer.draw(state, lease, look, glance)


def _top(state: State) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        show.title("Describe your lease")
        if state.lease.is_example:
            controls.button("Fill in an example", _fill_in_the_example)
        else:
            clear = {"Clear the form": partial(controls.load, State())}
            with st.container(width="content"):
                fields.draw("clear", [fields.line("clear", "", clear)])


def _fill_in_the_example() -> None:
    for name, text in EXAMPLE.items():
        questions.answer(name, text)
