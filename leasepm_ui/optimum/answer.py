"""The top of the main page: the optimum in a sentence and a few figures."""

from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import Policy, Scenario, ScenarioError, Solution
from leasepm_core.lease.results import NOISE
from leasepm_core.support.units import percent_text

from .. import cached, frame
from ..display import show
from ..display.look import COST_NAMES, Look
from ..display.words import period_words, schedule_words, visits_words
from ..inputs import controls
from ..state.links import State

MOST_GRID_STEPS = 20_000


def grid_step(state: State) -> float | None:
    """The step, if the user chose the paper's grid and the paper's model."""
    return state.number("step") if state.value("grid") and state.scenario.model == "paper" else None


def grid_controls(state: State, look: Look) -> None:
    """The switch between the exact optimum and the grid, which only the paper's model has."""
    if state.scenario.model == "paper":
        controls.switch("grid")
    if grid_step(state):
        with st.container(width=260):
            controls.option("step", look)


def solution(state: State) -> Solution | None:
    """The three optima. Without any, it shows the reason."""
    step, length = grid_step(state), state.scenario.lease_length
    try:
        if step and length / step > MOST_GRID_STEPS:
            raise ScenarioError(
                f"The page tries at most {MOST_GRID_STEPS:,} periods. Raise the grid step above "
                f"{Look().time(length / MOST_GRID_STEPS)}, or switch the grid off."
            )
        return cached.solve(state.scenario, step)
    except ScenarioError as refusal:
        show.title("These inputs give no answer")
        frame.refusal(refusal)
        return None


def headline(state: State, joint: Policy, look: Look) -> DeltaGenerator:
    """The sentence and the three costs. Returns their row, for the figures that come later."""
    scenario = state.scenario
    stock = f"hold {look.stock(joint).text(joint.buffer) if joint.buffer else 'no buffer'}"
    if joint.visits:
        period = period_words(scenario, joint.period, look)
        show.title(f"Maintain every {period} ({visits_words(joint)}) and {stock}")
    else:
        show.title(f"No preventive maintenance pays: {stock}")
    span = f"over {look.time(scenario.lease_length)}"
    if scenario.discount_rate:
        span = f"present value at {percent_text(scenario.discount_rate, 6)}, {span}"
    costs = look.three_costs(joint)
    with (row := st.container(horizontal=True, gap="medium")):
        show.metrics(
            {COST_NAMES[side]: look.money(cost) for side, cost in costs.items()},
            notes={COST_NAMES["total"]: span},
            sides={COST_NAMES[side]: side for side in costs},
        )
    return row


def _figure(label: str, text: str, note: str) -> None:
    show.metrics({label: text}, notes={label: note})


def today(state: State) -> Policy | None:
    """The policy in force, if the link has one that can be priced."""
    if period := state.optional("offer_period"):
        with suppress(ScenarioError):
            return cached.evaluate(state.scenario, period, state.optional("offer_buffer"))
    return None


def saving(state: State, best: Solution, look: Look) -> None:
    """What the joint policy saves against today's, or else against the lessor's own choice."""
    scenario, period = state.scenario, state.optional("offer_period")
    label = "Saving against today" if period else "Saving against the lessor alone"
    if not (before := today(state) if period else best.lessor):
        _figure(label, "–", "it cannot be priced: see Negotiate")
        return
    found = cached.against(scenario, before, best.joint)
    schedule = schedule_words(None, before, look)
    if before.at_edge and not period:
        _figure(label, "–", "its choice is at the edge of the search")
    elif found.gain <= NOISE * found.gain_error:
        _figure(label, "Nothing", f"{schedule} is as good")
    else:
        note = schedule if found.worthwhile else f"{schedule}: not worth a change"
        _figure(label, look.money(found.gain, found.gain_error), note)


def on_the_plant(scenario: Scenario, joint: Policy, look: Look) -> None:
    """What the formulas' policy would really cost. It comes last, since it may have to wait."""
    if scenario.model == "plant":
        return
    label = "Total on the plant"
    with st.container(width="content"):
        frame.need_plant("Preparing the plant…")
        try:
            real = cached.evaluate(scenario.replace(model="plant"), joint.period, joint.buffer)
        except ScenarioError:
            _figure(label, "–", "too many events to simulate")
        else:
            _figure(label, look.costs_of(real).text(real.total_cost), "this policy, simulated")
