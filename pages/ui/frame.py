"""What every page does first: read the link, and draw the navigation and the sidebar.

Each page calls `start` itself, so a deep link works on a server that nobody has opened yet.
"""

from pathlib import Path

import streamlit as st

from . import session, show, sidebar, turns
from .links import State
from .look import Look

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


def start(page: str, *, inputs: bool = True) -> tuple[State, Look]:
    """Set the page up, with the sidebar unless `inputs` is off."""
    turns.wait()
    st.set_page_config(page_title=f"{page} · LeasePM", page_icon=_ICON, layout="wide")
    state, problems = session.synchronise(page)
    unit = state.text("time_unit")
    look = Look(state.text("currency"), None if unit == "automatic" else unit)
    st.html(_STYLE)
    with st.container(horizontal=True, key="navigation"):
        for name in PAGES:
            link(name, name, state)
    notices = st.container()
    refused = sidebar.draw(state, look) if inputs else []
    with notices:
        if problems:
            more = [f"And {len(problems) - _MOST_PROBLEMS} more."] * (
                len(problems) > _MOST_PROBLEMS
            )
            lead = "Part of this link could not be used. The rest was kept."
            show.listed(lead, problems[:_MOST_PROBLEMS] + more)
        for message in refused:
            show.error(message)
    return state, look


def link(page: str, label: str, state: State, icon: str | None = None) -> None:
    """A link to another page in the same state."""
    st.page_link(PAGES[page], label=show.literal(label), icon=icon, query_params=state.query())


def go_to(page: str, state: State) -> None:
    """Leave for another page."""
    st.switch_page(PAGES[page], query_params=state.query())
