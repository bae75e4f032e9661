"""The workbook's button."""

import streamlit as st

from leasepm_core.deal.settlement import Settlement

from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..state import session
from ..state.links import State
from .workbook import workbook

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def section(state: State, deal: Settlement, look: Look) -> None:
    """The button, and what the file gives away."""
    if not controls.all_mended("workbook"):
        return
    with st.container(horizontal=True, vertical_alignment="center"), show.errors():
        link = session.address(state)
        show.download(
            "Workbook (Excel)",
            "leasepm-private.xlsx",
            lambda: workbook(state, deal, link, look),
            _XLSX,
        )
        controls.switch("with_plant")
        show.caption("For your side only: it holds everything.")
