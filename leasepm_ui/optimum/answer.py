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
    """Without any, it shows the reason."""
    try:
        return optima_of(state)
    except ScenarioError as refusal:
        show.title("These inputs give no answer")
        frame.refusal(refusal)
        return None


def _sentence(found: Optima, look: Look) -> str:
    scenario, policy = found.scenario, found.advised
    if found.blind:
        pays = capital(look.does(found.side, "pay"))
        if policy.at_edge:
            return f"{pays} less the more often the machine is serviced"
        return f"{pays} least with {schedule_words(scenario, policy, look)}"
    stock = f"hold {look.stock(policy).text(policy.buffer) if policy.buffer else 'no buffer'}"
    stock += " each" * bool(scenario.machines > 1 and policy.buffer)
    untried = is_untried(scenario, policy.period)
    if not policy.visits:
        advice = "Try no further service" if untried else "No service pays"
        return f"{advice}: {stock}" if scenario.stores else advice
    when = every_words(scenario, policy.period, look, visits_words(policy))
    advice = f"Try a service {when}" if untried else f"Service {when}"
    return f"{advice} and {stock}" if scenario.stores else advice


def headline(found: Optima, look: Look) -> DeltaGenerator:
    """The sentence and the costs. Returns their row, for the figures that come later."""
    show.title(_sentence(found, look))
    policy, basis = found.advised, short_basis(found.scenario, look)
    if found.blind:
        name = look.cost_name(found.side)
        named = {f"{name} today": found.today, f"{name} at its lowest": policy}
        costs = {n: look.costs_of(p).text(found.cost(p)) for n, p in named.items() if p}
        sides = dict.fromkeys(costs, found.side)
    else:
        amounts = look.three_costs(policy)
        order = sorted(amounts, key=lambda side: (side != "total", side != look.side))
        sides = {look.cost_name(side): side for side in order}
        costs = {name: look.money(amounts[side]) for name, side in sides.items()}
    notes = dict(
        zip(costs, [basis, *["without the rent"] * bool(found.scenario.rent)], strict=False)
    )
    with (row := st.container(horizontal=True, gap="medium")):
        show.metrics(costs, notes, sides)
    return row


def _figure(label: str, text: str, note: str) -> None:
    show.metrics({label: text}, notes={label: note})


def saving(found: Optima, look: Look) -> None:
    """What the advice saves against today's policy, or else against the lessor's own choice."""
    if found.blind and not found.has_today:
        return
    rival = "today" if found.has_today else "the lessor alone"
    if not found.has_today and look.side != "both":
        rival = f"{look.whose('lessor')} own choice"
    label = f"Saving against {rival}"
    if found.blind or look.side != "both":
        label = f"{capital(look.whose(found.side)) if found.blind else 'Joint'} {label.lower()}"
    if not (before := found.today if found.has_today else found.best.lessor):
        _figure(label, "–", "it cannot be priced: see Negotiate")
        return
    if before.at_edge and not found.has_today:
        _figure(label, "–", "that choice is at the edge of the search")
        return
    amount, within, error = found.saving(before)
    schedule = schedule_words(None, before, look)
    if amount <= NOISE * error:
        _figure(label, "Nothing", f"{schedule} is as good")
        return
    text, ends = look.apart(amount, within, error)
    if not is_worthwhile(amount, error, abs(found.cost(before))):
        schedule = "not worth a change" if ends else f"{schedule}: not worth a change"
    elif ends:
        schedule = f"today {schedule.removeprefix('a service ')}" * found.has_today
    _figure(label, text, "; ".join(filter(None, (ends, schedule))))


def on_the_real_line(found: Optima, look: Look) -> None:
    """What the formulas' policy would really cost. It comes last, since it may have to wait."""
    scenario, policy = found.scenario, found.advised
    if scenario.model == "plant" or found.blind:
        return
    label = "Total on the real line"
    with st.container(width="content"):
        frame.need_plant("Preparing the simulation…")
        try:
            real = cached.evaluate(scenario.replace(model="plant"), policy.period, policy.buffer)
        except ScenarioError:
            _figure(label, "–", "too many events to simulate")
        else:
            _figure(label, look.costs_of(real).text(real.total_cost), "this policy, simulated")
