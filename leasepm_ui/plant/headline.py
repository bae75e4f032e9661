"""The top of Risk: which contract is simulated, and what it costs if things go badly."""

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.advice.risk import Risk
from leasepm_core.deal.proposal import changed_terms
from leasepm_core.support.units import list_text

from .. import frame
from ..deals import phrases
from ..deals.verdicts import untried_words
from ..display import show
from ..display.look import Look
from ..display.wording import policy_words
from ..inputs import controls, fields
from ..state.links import State
from . import guarantee, spread
from .contract import OWN_POLICY, SimulatedContract, contract_of, contracts

_QUESTION = "What could this lease cost with bad luck?"


def section(state: State, look: Look) -> tuple[SimulatedContract | None, Risk | None]:
    """The heading, the figures and the chart: the guarantee's if there is one, else the costs'.

    Returns the contract if it can be simulated, and the record of its costs if that was shown.
    """
    frame.need_plant()
    title = st.container()
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        _choice_of_contract(state)
    try:
        contract = contract_of(state)
    except ScenarioError as refusal:
        with title:
            show.title("This lease cannot be simulated")
        show.error(str(refusal))
        return None, None
    with row:
        show.say(_description(state, contract, look), lead=f"{contract.whose}:")
    untried = untried_words(contract.scenario, contract.policy.period, look)
    heading = risk = None
    with st.container(), show.errors():
        if untried:
            show.caption(untried)
        if contract.scenario.uptime_target:
            heading = guarantee.answer(state, contract, look)
        else:
            risk = spread.section(state, contract, look)
            heading = spread.verdict(contract, risk, look) if risk else None
    with title:
        show.title(heading or _QUESTION)
    return contract, risk


def _choice_of_contract(state: State) -> None:
    names = contracts(state)
    if names:
        choice = controls.bound("contract", names, clears=OWN_POLICY, segments=True)
        with st.container(width=110 * len(names) - 40):
            fields.draw("contract", [choice], layout="bare")


def _description(state: State, contract: SimulatedContract, look: Look) -> str:
    """The policy, and the terms that differ from today's, which the sidebar goes on showing."""
    today, terms = state.scenario, contract.scenario
    policy = policy_words(contract.stated, look, contract.terms, buffer=contract.has_buffer)
    changes = phrases.terms_changed(today, terms, changed_terms(today, terms), look)
    if terms.rent != today.rent:
        changes.append(f"a rent of {look.value_text(terms, 'rent')}")
    return f"{policy}. It has {list_text(changes)}." if changes else f"{policy}."
