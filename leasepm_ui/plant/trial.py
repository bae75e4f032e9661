"""The policy on trial: whose it is, what it costs, and one lease under it."""

from contextlib import suppress
from dataclasses import dataclass, replace

import streamlit as st

from leasepm_core import Policy, Scenario, ScenarioError
from leasepm_core.plant import timeline
from leasepm_core.support.units import count_text, natural_unit

from .. import cached, frame
from ..display import show
from ..display.look import COST_NAMES, Look
from ..display.words import basis, policy_words
from ..inputs import controls, fields
from ..state import session
from ..state.links import KEYS, State
from . import charts


@dataclass(frozen=True)
class Trial:
    """A policy with its mean costs on the plant. `scenario` is on the plant too."""

    scenario: Scenario
    policy: Policy
    whose: str


def _chosen(
    scenario: Scenario, period: float | None, buffer: float | None
) -> tuple[float, float, str]:
    """The user's period and buffer, with what they leave open from the scenario's model."""
    if period is not None:
        stock = cached.evaluate(scenario, period).buffer if buffer is None else buffer
        return period, stock, "Your own policy"
    best = cached.solve(scenario, None).joint
    if buffer is not None:
        return best.period, buffer, "Your own buffer"
    whose = "The formula's optimum" if scenario.model == "paper" else "The best policy"
    return best.period, best.buffer, "The edge of the search" if best.at_edge else whose


def _on_trial(state: State) -> Trial:
    plant = state.scenario.replace(model="plant")
    own = state.optional("try_period"), state.optional("try_buffer")
    try:
        period, buffer, whose = _chosen(state.scenario, *own)
    except ScenarioError:  # where the formulas have no policy, the plant may
        period, buffer, whose = _chosen(plant, *own)
    return Trial(plant, cached.evaluate(plant, period, buffer), whose)


def headline(state: State, look: Look) -> Trial | None:
    """The policy, its mean costs, and the boxes to change it. None if there is no policy."""
    frame.need_plant()
    title, (figures, boxes) = st.container(), st.columns(2)
    trial = None
    try:
        trial = _on_trial(state)
    except ScenarioError as refusal:
        with title:
            show.title("The plant needs a policy to run")
            show.error(str(refusal))
    if trial:
        words = policy_words(trial.policy, look, trial.scenario)
        with title:
            show.title(words[0].upper() + words[1:])
        with figures:
            _costs(state.scenario, trial.policy, look)
        show.caption(f"{trial.whose}, on the simulated line. {basis(trial.scenario, look)}")
    with boxes:
        _own_policy(state, trial, look)
    return trial


def _costs(linked: Scenario, policy: Policy, look: Look) -> None:
    """The plant's costs. Where the link's model is the paper's, its own stand beneath."""
    sides = {COST_NAMES[side]: side for side in ("total", "lessor", "lessee")}
    costs = {COST_NAMES[side]: look.money(cost) for side, cost in look.three_costs(policy).items()}
    notes = {}
    if linked.model == "paper":
        with suppress(ScenarioError):
            formula = cached.evaluate(linked, policy.period, policy.buffer)
            notes = {
                name: f"formula: {look.money(getattr(formula, f'{side}_cost'))}"
                for name, side in sides.items()
            }
    show.metrics(costs, notes, sides)


def _own_policy(state: State, trial: Trial | None, look: Look) -> None:
    typical = trial.policy.period if trial else state.scenario.weibull_scale
    period = replace(KEYS["try_period"], time_unit=natural_unit(typical))
    boxes = [
        fields.number(period, state.optional("try_period"), look, empty="The best"),
        fields.number(KEYS["try_buffer"], state.optional("try_buffer"), look, empty="The best"),
    ]
    fields.draw("try", boxes, layout="row")


def one_lease(state: State, trial: Trial, look: Look) -> None:
    """The time line."""
    number, policy = int(state.number("lease_number")), trial.policy
    seed = int(state.number("seed"))
    lease = cached.one_lease(trial.scenario, policy.period, policy.buffer, seed, number)
    counts = {"failure": lease.failures, "PM visit": lease.visits, "shortage": lease.shortages}
    if trial.scenario.uptime_target:
        counts["missed window"] = lease.missed
    part = "" if lease.complete else f", to stop {timeline.MOST_STOPS:,}"
    with st.container(horizontal=True, vertical_alignment="center"):
        counted = ", ".join(count_text(len(rows), name) for name, rows in counts.items())
        show.say(counted, f"Lease {number}{part}:")
        controls.button("Another lease", session.change, {"lease_number": number % 10**9 + 1})
    show.chart(
        charts.timeline(lease, policy.buffer, look),
        "The stock during one lease, with its failures, PM visits, shortages and missed windows",
    )
