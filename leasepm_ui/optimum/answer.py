"""The top of the main page: the optimum in a sentence and a few figures."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import ScenarioError
from leasepm_core.lease.evidence import is_untried
from leasepm_core.lease.results import NOISE, is_worthwhile

from .. import cached, frame
from ..display import show
from ..display.look import Look
from ..display.wording import (
    capital,
    every_words,
    schedule_words,
    short_basis,
    visits_words,
)
from ..inputs import controls
from ..state.links import State
from .optima import Optima, grid_step, optima_of


def grid_controls(state: State, look: Look) -> None:
    """The switch between the exact optimum and the grid, which only the paper's model has."""
    if state.scenario.model == "paper":
        controls.switch("grid")
    if grid_step(state):
        with st.container(width=260):
            controls.option("step", look)


def optima_or_reason(state: State) -> Optima | None:
    """The lease's best policies. If it has none, this shows the reason and returns None."""
    try:
        return optima_of(state)
    except ScenarioError as refusal:
        show.title("These inputs give no answer")
        frame.refusal(refusal)
        return None


def _sentence(optima: Optima, look: Look) -> str:
    scenario, policy = optima.scenario, optima.advised
    if optima.blind:
        pays = capital(look.does(optima.side, "pay"))
        if policy.at_edge:
            return f"{pays} less the more often the machine is serviced"
        return f"{pays} least with {schedule_words(scenario, policy, look)}"
    untried = is_untried(scenario, policy.period)
    if not policy.visits:
        advice = "Try no further service" if untried else "No service pays"
        return f"{advice}: hold {_stock(optima, look)}" if scenario.stores else advice
    when = every_words(scenario, policy.period, look, visits_words(policy))
    advice = f"Try a service {when}" if untried else f"Service {when}"
    return f"{advice} and hold {_stock(optima, look)}" if scenario.stores else advice


def _stock(optima: Optima, look: Look) -> str:
    policy = optima.advised
    if not policy.buffer:
        return "no buffer"
    units = look.stock(policy).text(policy.buffer)
    return f"{units} each" if optima.scenario.machines > 1 else units


def headline(optima: Optima, look: Look) -> DeltaGenerator:
    """The advice and its costs. Returns the row of costs, for the figures that come later."""
    show.title(_sentence(optima, look))
    policy = optima.advised
    if optima.blind:
        name = look.cost_name(optima.side)
        named = {f"{name} today": optima.today, f"{name} at its lowest": policy}
        costs = {n: look.costs_of(p).text(optima.cost(p)) for n, p in named.items() if p}
        sides = dict.fromkeys(costs, optima.side)
    else:
        amounts = look.three_costs(policy)
        order = sorted(amounts, key=lambda side: (side != "total", side != look.side))
        sides = {look.cost_name(side): side for side in order}
        costs = {name: look.money(amounts[side]) for name, side in sides.items()}
    notes = [short_basis(optima.scenario, look)]
    if optima.scenario.rent:
        notes.append("without the rent")
    row = st.container(horizontal=True, gap="medium")
    with row:
        show.metrics(costs, dict(zip(costs, notes, strict=False)), sides)
    return row


def _figure(label: str, text: str, note: str) -> None:
    show.metrics({label: text}, notes={label: note})


def comparison(optima: Optima, look: Look) -> None:
    """What the advice saves against today, or with no today, what the lessor's choice costs."""
    if optima.has_today:
        _saving_against_today(optima, look)
    elif not optima.blind:
        _total_if_the_lessor_chose(optima, look)


def _total_if_the_lessor_chose(optima: Optima, look: Look) -> None:
    label, policy = f"If {look.who('lessor')} chose alone", optima.best.lessor
    if policy.at_edge:
        _figure(label, "–", "that choice is at the edge of the search")
        return
    total = look.costs_of(policy).text(policy.total_cost)
    _figure(label, total, f"in total, with {schedule_words(None, policy, look)}")


def _saving_against_today(optima: Optima, look: Look) -> None:
    label, today = "Saving against today", optima.today
    if optima.blind:
        label = f"{capital(look.whose(optima.side))} saving against today"
    elif look.side != "both":
        label = "Joint saving against today"
    if today is None:
        _figure(label, "–", "today's interval cannot be priced: see Negotiate")
        return
    amount, within, error = optima.saving(today)
    schedule = schedule_words(None, today, look)
    if amount <= NOISE * error:
        _figure(label, "Nothing", f"{schedule} is as good")
        return
    text, ends = look.apart(amount, within, error)
    remark = f"today: {schedule.removeprefix('a service ')}"
    if not is_worthwhile(amount, error, abs(optima.cost(today))):
        remark = "not worth a change"
    _figure(label, text, f"{ends}; {remark}" if ends else remark)


def simulated_total(optima: Optima, look: Look) -> None:
    """What the formulas' policy costs in the simulation. It may have to wait, so it comes last."""
    scenario, policy = optima.scenario, optima.advised
    if scenario.model == "plant" or optima.blind:
        return
    label = "Total in the simulation"
    with st.container(width="content"):
        frame.need_plant("Preparing the simulation…")
        try:
            real = cached.evaluate(scenario.replace(model="plant"), policy.period, policy.buffer)
        except ScenarioError:
            _figure(label, "–", "too many stops to simulate")
        else:
            _figure(label, look.costs_of(real).text(real.total_cost), "for the same advice")
