"""The boxes for today's policy and for every part of the proposal."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.proposal import TERMS, Choice, round_figures
from leasepm_core.scenario import PARAMETERS
from leasepm_core.settlement import Settlement
from leasepm_core.units import natural_unit

from ..display import show
from ..display.look import Look
from ..inputs import controls, fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.negotiate import PROPOSED, proposed
from . import pricing


def _box(state: State, key: str, look: Look, empty: str) -> Field:
    parameter = replace(OPTIONS[key], symbol="")
    return fields.number(parameter, state.optional(key), look, empty=empty)


def _period_unit(deal: Settlement | None) -> str:
    """The unit that the boxes first had, so that a number never changes its meaning mid-way."""
    units = session.memory("negotiate")
    if deal and "period" not in units:
        typical = min(deal.proposal.costs.before.period, deal.proposal.costs.after.period)
        units["period"] = "months" if typical >= 1 else natural_unit(typical)
    return str(units.get("period", "months"))


def policies(state: State, deal: Settlement | None, look: Look) -> None:
    """Today's period and buffer, the proposal's, and its price."""
    times = replace(look, time_unit=look.time_unit or _period_unit(deal))
    boxes = [
        _box(state, "offer_period", times, "Lessor's choice"),
        _box(state, "offer_buffer", look, "Lessee's best"),
        _box(state, "new_period", times, "Best for both"),
        _box(state, "new_buffer", look, "Lessee's best"),
        _box(state, _price_keys(state, deal)[0], look, "The bargain"),
    ]
    fields.draw("policies", boxes, layout="row")
    with st.container(horizontal=True, vertical_alignment="center"):
        controls.button("Round figures", _set_policy, _rounded, disabled=not deal)
        controls.button("Keep today's policy", _set_policy, _todays, disabled=not deal)
        controls.button("Clear the proposal", session.change, dict.fromkeys(PROPOSED))


def _price_keys(state: State, deal: Settlement | None) -> tuple[str, str]:
    """The price that is negotiated, and the other one."""
    as_rent = deal.as_rent if deal else state.scenario.rent
    return ("new_rent", "new_payment") if as_rent else ("new_payment", "new_rent")


def _rounded(state: State) -> Choice:
    proposal = pricing.deal_of(state).proposal
    return round_figures(proposal.terms, proposal.costs.after)


def _todays(state: State) -> Choice:
    today = pricing.deal_of(state).proposal.costs.before
    return Choice(today.period, state.optional("offer_buffer"))


def _set_policy(choose: Callable[[State], Choice]) -> None:
    try:
        period, buffer = choose(session.current())
    except ScenarioError as refusal:
        st.toast(show.literal(str(refusal)))
    else:
        session.change({"new_period": period, "new_buffer": buffer})


def _term(state: State, key: str, look: Look) -> Field:
    parameter, option = PARAMETERS[key], proposed(key)
    today, entered = getattr(state.scenario, key), state.value(option)
    if parameter.kind == "number":
        units = replace(look, time_unit=look.unit_for(parameter, today))
        return _box(state, option, units, f"Today: {look.input_text(parameter, today)}")

    def save(on: bool) -> None:
        as_today = on == getattr(session.current().scenario, key)
        session.change({option: None if as_today else on})

    return fields.switch(OPTIONS[option], bool(today if entered is None else entered), save)


def terms(state: State, deal: Settlement | None, look: Look) -> None:
    """The proposal's fee, penalties and guarantee. An empty box keeps today's."""
    boxes = [_term(state, key, look) for key in TERMS]
    other = _price_keys(state, deal)[1]
    if state.scenario.rent or state.value(other) is not None:
        boxes.append(_box(state, other, look, "None"))
    with show.fold("Propose other terms: fee, penalties, guarantee"):
        fields.draw("terms", boxes, layout="row")
