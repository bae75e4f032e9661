"""What a first visitor reads above the paper's example: what LeasePM is, and the ways in."""

import streamlit as st

from .. import frame
from ..state.links import State

_DOI = "10.3926/jiem.2578"
_PURPOSE = (
    "LeasePM works out how often a leased machine should be serviced, and how much stock should "
    "cover its stops."
)
_SOURCE = f"This is the example from a paper, [doi:{_DOI}](https://doi.org/{_DOI})."
_WAYS_IN = {
    "Your lease": "Enter your lease",
    "Compare": "Compare quotes",
    "Your log": "Check a lease against its log",
}
_STYLE = """<style>
.st-key-welcome p { font-size: 0.93rem; }
.st-key-welcome [data-testid="stMarkdownContainer"] { margin-bottom: 0; }
.st-key-welcome [data-testid="stMarkdownContainer"] p { margin-bottom: 0; }
.st-key-welcome [data-testid="stPageLink-NavLink"] {
  margin-block: 0; border: 1px solid color-mix(in srgb, currentColor 35%, transparent);
}
.st-key-ways_in { gap: 0.3rem 0.6rem; }
</style>"""


def section(state: State) -> None:
    """The welcome, for the untouched example only.

    Its place stays on every lease, so that the browser keeps the charts when a slider moves.
    """
    place = st.empty()
    if not state.lease.is_example:
        return
    with place.container(key="welcome", gap=None):
        st.html(_STYLE)
        st.markdown(f"**{_PURPOSE}**")
        with st.container(horizontal=True, vertical_alignment="center", key="ways_in"):
            st.markdown(_SOURCE, width="content")
            for page, label in _WAYS_IN.items():
                frame.link(page, label, state)
