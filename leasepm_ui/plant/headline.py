"""The top of the Plant page: the policy on trial, its mean costs, and the ways to change it."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.proposal import changed_terms
from leasepm_core.support.units import list_text

from .. import cached, frame
from ..deals import phrases
from ..deals.verdicts import untried_words
from ..display import show
from ..display.look import Look
from ..display.wording import schedule_words, short_basis
from ..inputs import controls, fields
from ..state.links import KEYS, State
from .trial import Trial, contracts, on_trial

_OWN = ("try_period", "try_buffer")


def section(state: State, look: Look) -> Trial | None:
    """None if there is no policy."""
    frame.need_plant()
    title, (figures, boxes) = st.container(), st.columns([8, 5])
    trial = None
    try:
        trial = on_trial(state)
    except ScenarioError as refusal:
        with title:
            show.title("The plant needs a policy to run")
            show.error(str(refusal))
    if trial:
        words = schedule_words(trial.scenario, trial.policy, look)
        with title:
            show.title(f"{trial.whose}: {words}")
        with figures:
            _costs(state, trial, look)
            if changes := _changes(state, trial, look):
                show.caption(changes)
            if untried := untried_words(trial.scenario, trial.policy.period, look):
                show.caption(untried)
    with boxes:
        _controls(state, trial, look)
    return trial


def _changes(state: State, trial: Trial, look: Look) -> str:
    """The terms that differ from today's, which the sidebar goes on showing."""
    today, terms = state.scenario, trial.scenario
    named = phrases.terms_changed(today, terms, changed_terms(today, terms), look)
    if terms.rent != today.rent:
        named.append(f"a rent of {look.value_text(terms, 'rent')}")
    return f"With {list_text(named)}." if named else ""


def _costs(state: State, trial: Trial, look: Look) -> None:
    """The plant's costs. Where the link's model is the paper's, its own stand beneath."""
    policy, amounts = trial.policy, look.on(trial.scenario).three_costs(trial.policy)
    if trial.blind:
        own = trial.sides[0]
        amounts[own] = look.costs_of(policy).known(getattr(policy, f"{own}_cost"))
    order = sorted(trial.sides, key=lambda side: (side != "total", side != look.side))
    sides = {look.cost_name(side): side for side in order}
    notes = {next(iter(sides)): short_basis(trial.scenario, look)}
    if state.scenario.model == "paper":
        with suppress(ScenarioError):
            formula = cached.evaluate(
                trial.scenario.replace(model="paper"), policy.period, policy.buffer
            )
            notes = {
                name: f"formulas: {look.money(getattr(formula, f'{side}_cost'))}"
                for name, side in sides.items()
            }
    figures = {name: look.money(amounts[side]) for name, side in sides.items()}
    if trial.has_buffer:
        figures["Buffer"] = look.stock(policy).number(policy.buffer) if policy.buffer else "none"
        each = " a machine" * (trial.scenario.machines > 1)
        notes["Buffer"] = f"units{each}" if policy.buffer else ""
    show.metrics(figures, notes, sides)


def _controls(state: State, trial: Trial | None, look: Look) -> None:
    typical = trial.policy.period if trial else state.scenario.weibull_scale
    period = replace(KEYS["try_period"], time_unit=look.period_unit(typical))
    boxes = [fields.number(period, state.optional("try_period"), look, empty="As above")]
    if trial.has_buffer if trial else state.scenario.stores:
        buffer = state.optional("try_buffer")
        boxes.append(fields.number(KEYS["try_buffer"], buffer, look, empty="The best"))
    if names := contracts(state):
        from_link = controls.bound("contract", names, clears=_OWN, segments=True)
        fields.draw("contract", [from_link], layout="bare")
    fields.draw("try", boxes, layout="row")
