"""Saving the inputs as a file, and loading them."""

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import holds_offer
from leasepm_core.deal.offer.opening import MOST_FILE_BYTES
from leasepm_core.support.errors import quoted

from .. import uploads
from ..display import show
from ..inputs import notices
from ..offers import receive
from ..state import session
from ..state.files import dump_state, load_inputs
from ..state.links import State
from ..state.options.negotiate import PROPOSED


def _load(files: list[uploads.File]) -> None:
    ((name, data),) = files
    notes = session.memory("scenario_file")
    notes.clear()
    try:
        if holds_offer(data):
            receive.open_offer(data)
        else:
            session.change(load_inputs(data) | dict.fromkeys((*PROPOSED, "unknown_facts")))
            notes["loaded"] = name, session.current().scenario
    except ScenarioError as refusal:
        notes["refusal"] = f"{quoted(name)} was not loaded. {refusal} Your scenario is as it was."


def section(state: State) -> None:
    """The two side by side."""
    show.header("Scenario file")
    with st.container(horizontal=True, vertical_alignment="center"):
        if notices.unmended():
            show.caption("It can be saved once each refused entry is mended or cleared.")
        else:
            show.download(
                "Save the scenario (JSON)",
                "leasepm-scenario.json",
                lambda: dump_state(state),
                "application/json",
            )
        with st.container(width=320, key="scenario_file"):
            uploads.uploader(
                "Load a scenario file", _load, key="scenario", most_bytes=MOST_FILE_BYTES
            )
    notes = session.memory("scenario_file")
    name, loaded = notes.get("loaded", ("", None))
    if "refusal" in notes:
        show.error(notes["refusal"])
    elif loaded == state.scenario:
        st.success(show.literal(f"{quoted(name)} was loaded into the sidebar."))
