"""What every page does first: read the link, and draw the navigation and the sidebar.

Each page sets itself up, so a deep link works on a server that nobody has opened yet.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from . import turns
from .display import show
from .display.look import Look
from .inputs import binding, sidebar
from .state import session
from .state.links import State

PAGES = {
    "Optimum": "app.py",
    "Negotiate": "pages/negotiate.py",
    "Plant": "pages/plant.py",
    "Sensitivity": "pages/sensitivity.py",
    "Fit a log": "pages/fit.py",
    "Learn": "pages/learn.py",
}
_HERE = Path(__file__).parent
_STYLE = f"<style>{(_HERE / 'page.css').read_text('utf-8')}</style>"
_ICON = (_HERE / "icon.svg").read_text("utf-8")
_MOST_PROBLEMS = 12

# A full garbage collection walks every session's widgets, which stops a whole class for several
# runs' time, and finds little. So it comes after 100 partial collections instead of Python's 10.
gc.set_threshold(*gc.get_threshold()[:2], 100)


def start(page: str, *, inputs: bool = True) -> tuple[State, Look]:
    """Set the page up, with the sidebar unless `inputs` is off."""
    state, look, notices = _top(page)
    if inputs:
        sidebar.presets(state)
        sidebar.inputs(state, look, notices)
    return state, look


@contextmanager
def sidebar_last(page: str) -> Iterator[tuple[State, Look]]:
    """`start` for a page that never waits or stops. The sidebar's inputs follow the block."""
    state, look, notices = _top(page)
    sidebar.presets(state)
    yield state, look
    sidebar.inputs(state, look, notices, lazy=True)


def _top(page: str) -> tuple[State, Look, DeltaGenerator]:
    turns.wait()
    st.set_page_config(page_title=f"{page} · LeasePM", page_icon=_ICON, layout="wide")
    binding.settle_doubts()
    state, problems = session.synchronise(page)
    st.html(_STYLE)
    with st.container(horizontal=True, key="navigation"):
        for name in PAGES:
            link(name, name, state)
    with (notices := st.container()):
        if problems:
            if (more := len(problems) - _MOST_PROBLEMS) > 0:
                problems[_MOST_PROBLEMS:] = [f"And {more} more."]
            show.listed("Part of this link could not be used. The rest was kept.", problems)
    unit = state.text("time_unit")
    return state, Look(state.text("currency"), None if unit == "automatic" else unit), notices


def link(page: str, label: str, state: State, icon: str | None = None) -> None:
    """A link to another page in the same state."""
    st.page_link(PAGES[page], label=show.literal(label), icon=icon, query_params=state.query())


def go_to(page: str, state: State) -> None:
    """Leave for another page."""
    st.switch_page(PAGES[page], query_params=state.query())
