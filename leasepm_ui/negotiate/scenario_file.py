"""Saving the inputs as a file, and loading them."""

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease.files import dump_scenario, load_scenario

from ..display import show
from ..state import session
from ..state.links import State
from ..state.options.negotiate import PROPOSED


def _load() -> None:
    st.session_state.pop("file_refusal", None)
    if upload := st.session_state["scenario_file"]:
        try:
            session.change(load_scenario(upload.getvalue()).to_dict() | dict.fromkeys(PROPOSED))
        except ScenarioError as refusal:
            st.session_state["file_refusal"] = f"{refusal} Your scenario is as it was."


def section(state: State) -> None:
    """The two side by side."""
    show.header("Scenario file")
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download(
            "Save the scenario (JSON)",
            "leasepm-scenario.json",
            lambda: dump_scenario(state.scenario),
            "application/json",
        )
        upload = st.file_uploader(
            "Load a scenario file", key="scenario_file", on_change=_load, width=320
        )
    if upload and (refusal := st.session_state.get("file_refusal")):
        show.error(refusal)
    elif upload:
        st.success("The file was loaded into the sidebar.")
