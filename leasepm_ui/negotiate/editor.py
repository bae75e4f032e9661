"""The boxes for today's policy and for every part of the proposal."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.proposal import NEGOTIABLE, PartialPolicy, round_figures
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.consistency import idle_terms
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import GUARANTEE, PARAMETERS
from leasepm_core.support.units import MONTHS_IN

from ..display import show
from ..display.look import Look
from ..inputs import controls, fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.negotiate import PROPOSED, proposed
from . import pricing


def _box(state: State, key: str, look: Look, empty: str, units: Field | None = None) -> Field:
    parameter = replace(OPTIONS[key], symbol="")
    note = "Negative: to the lessee" * (key == "new_payment")
    return fields.number(parameter, state.optional(key), look, empty=empty, units=units, note=note)


def _period(state: State, key: str, deal: Settlement | None, look: Look, empty: str) -> Field:
    """Both periods keep the unit that they opened in, until the user picks another."""
    chosen = session.memory(f"units:{look.time_unit}")
    if deal and "periods" not in chosen:
        typical = min(deal.proposal.costs.before.period, deal.proposal.costs.after.period)
        chosen["periods"] = look.time_unit or ("months" if typical > 0.5 else "days")
    unit = chosen.get("periods") or look.time_unit or "months"
    units = fields.pick(
        Parameter(f"Unit of {OPTIONS[key].label}", "", key=f"{key}:unit"),
        unit,
        {each: each for each in list(MONTHS_IN)[1:]},
        lambda each: chosen.update(periods=each),
    )
    return _box(state, key, replace(look, time_unit=unit), empty, units)


def policies(state: State, deal: Settlement | None, look: Look) -> None:
    """Today's period and buffer, the proposal's, and its price."""
    boxes = [
        _period(state, "offer_period", deal, look, "Lessor's pick"),
        _box(state, "offer_buffer", look, "Lessee's best"),
        _period(state, "new_period", deal, look, "Joint best"),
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


def _rounded(state: State) -> PartialPolicy:
    proposal = pricing.deal_of(state).proposal
    return round_figures(proposal.terms, proposal.costs.after)


def _todays(state: State) -> PartialPolicy:
    today = pricing.deal_of(state).proposal.costs.before
    return PartialPolicy(today.period, state.optional("offer_buffer"))


def _set_policy(choose: Callable[[State], PartialPolicy]) -> None:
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
        shown = fields.box_text(today * units.of(parameter).scale)
        return _box(state, option, units, f"As today: {shown}")

    def save(on: bool) -> None:
        as_today = on == getattr(session.current().scenario, key)
        session.change({option: None if as_today else on})

    return fields.switch(OPTIONS[option], bool(today if entered is None else entered), save)


def terms(state: State, deal: Settlement | None, look: Look) -> None:
    """The proposal's fee, penalties and guarantee. An empty box keeps today's."""
    groups: dict[str, list[Field]] = {"payments": [], "penalties": [], "guarantee": []}
    for key in NEGOTIABLE:
        group = "guarantee" if PARAMETERS[key].group == GUARANTEE else "penalties"
        groups["payments" if key == "pm_fee" else group].append(_term(state, key, look))
    other = _price_keys(state, deal)[1]
    if state.scenario.rent or state.value(other) is not None:
        groups["payments"].append(_box(state, other, look, "Not used"))
    with show.fold("Propose other terms: fee, penalties, guarantee"):
        for column, (name, boxes) in zip(st.columns(3, gap="medium"), groups.items(), strict=True):
            with column:
                fields.draw(f"proposed-{name}", boxes)
        idle = idle_terms(pricing.proposed_terms(state))
        if idle != idle_terms(state.scenario) and idle:
            show.note(f"In the proposal: {' '.join(idle)}")
