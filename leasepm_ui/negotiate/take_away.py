"""The term sheet, the workbook, and the scenario file."""

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.files import dump_scenario, load_scenario
from leasepm_core.negotiation import Deal
from leasepm_core.plant.risk import Risk
from leasepm_core.policy import breakdown

from ..display import show
from ..display.look import Look
from ..display.sheets import to_workbook
from ..display.tables import Table, terms_table
from ..display.words import basis
from ..inputs import controls, sidebar
from ..plant import sections as plant
from ..plant import words as plant_words
from ..state import session
from ..state.links import State
from . import offers
from . import words as deal_words
from .term_sheet import term_sheet

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def workbook(state: State, deal: Deal, risk: Risk | None, link: str, look: Look) -> bytes:
    """The deal, the inputs and the offers, a sheet each."""
    scenario = state.scenario
    about = [
        ["Name", state.text("name")],
        ["Amounts", basis(scenario, look)],
        ["Model", "Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578"],
        ["Link", link],
    ]
    terms = {
        side: breakdown(scenario, p.period, p.buffer) for side, p in deal.best.by_side().items()
    }
    tables = [
        deal_words.policies_table(deal, look),
        deal_words.split_table(deal, look),
        deal_words.payments_table(scenario, deal, look),
        terms_table(terms, look),
        deal_words.inputs_table(scenario, look),
        *([offers.table(state.offers, look)] if state.offers else []),
        *([plant_words.numbers_table(risk, look)] if risk else []),
        Table("About", [("LeasePM", None), ("Workbook", None)], about),
    ]
    return to_workbook(tables)


def documents(state: State, deal: Deal, look: Look) -> None:
    """The term sheet and the workbook, with the plant's figures if asked."""
    show.header("Take it away")
    controls.switch("with_plant")
    risk, link = None, session.address(state)
    with st.container(), show.errors():
        if state.value("with_plant"):
            risk = plant.risk_of(state, deal.joint.period, deal.joint.buffer)
    with st.container(horizontal=True):
        show.download(
            "Term sheet (HTML)",
            "leasepm-term-sheet.html",
            lambda: term_sheet(state, deal, risk, link, look),
            "text/html",
        )
        show.download(
            "Workbook (Excel)",
            "leasepm.xlsx",
            lambda: workbook(state, deal, risk, link, look),
            _XLSX,
        )


def _load() -> None:
    st.session_state.pop("file_refusal", None)
    if upload := st.session_state["scenario_file"]:
        try:
            sidebar.load(load_scenario(upload.getvalue()))
        except ScenarioError as refusal:
            st.session_state["file_refusal"] = f"{refusal} Your scenario is as it was."


def scenario_file(state: State) -> None:
    """Save the inputs, or load saved ones."""
    show.header("Scenario file")
    show.download(
        "Save the scenario (JSON)",
        "leasepm-scenario.json",
        lambda: dump_scenario(state.scenario),
        "application/json",
    )
    upload = st.file_uploader("Load a scenario file", key="scenario_file", on_change=_load)
    if upload and (refusal := st.session_state.get("file_refusal")):
        show.error(refusal)
    elif upload:
        st.success("The file was loaded into the sidebar.")
