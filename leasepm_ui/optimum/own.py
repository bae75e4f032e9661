"""“Try your own”: the user's policy and the plain intervals, priced against the optimum."""

import streamlit as st

from leasepm_core import Policy, Scenario, ScenarioError
from leasepm_core.advice import curves
from leasepm_core.lease.results import Comparison
from leasepm_core.support.units import natural_unit

from .. import cached
from ..display import show
from ..display.look import PERCENT, Look
from ..display.tables import Cell, Table, policy_cells, policy_columns
from ..display.words import extra_of, extra_words, policy_words
from ..inputs import controls
from ..state.links import State
from . import charts


def own_policy(state: State) -> tuple[Policy | None, str | None]:
    """The user's policy, and why it could not be priced as it stands."""
    period, buffer = state.optional("try_period"), state.optional("try_buffer")
    if period is None:
        return None, None if buffer is None else "Enter your period as well as your buffer."
    try:
        best_buffer = cached.evaluate(state.scenario, period)
    except ScenarioError as refusal:
        return None, str(refusal)
    try:
        return cached.evaluate(state.scenario, period, buffer), None
    except ScenarioError as refusal:
        return best_buffer, f"{refusal} Your period is priced with the lessee's best buffer."


def section(
    state: State, joint: Policy, own: Policy | None, problem: str | None, look: Look
) -> None:
    """The boxes, the verdict, the plain intervals on either side, and the cost of each buffer."""
    scenario = state.scenario
    fold = show.opened_fold("Try your own, or a plain interval", opened=bool(own or problem))
    if not fold:
        return
    with fold:
        left, right = st.columns(2)
        with left:
            unit = natural_unit(joint.period)
            controls.option("try_period", look, time_unit=unit, empty="Type a period")
        with right:
            controls.option("try_buffer", look, empty="The lessee's best")
        if problem:
            show.warn(problem)
        if own:
            total = look.costs_of(own).text(own.total_cost)
            extra = extra_words(cached.against(scenario, own, joint), look)
            words = policy_words(own, look, scenario)
            show.say(f"{words} costs {total}. That is {extra}.", lead="Yours:")
        show.table(_schedules(scenario, joint, own, look))
        chosen = own or joint
        with st.container(width=640):
            show.chart(
                charts.cost_against_buffer(
                    curves.buffer_curve(scenario, chosen), chosen, bool(own), look
                ),
                "The total cost against the buffer",
            )


def _extra(found: Comparison, look: Look) -> list[Cell]:
    extra, share = extra_of(found)
    return [look.costs(found.gain_error).known(extra), share]


def _schedules(scenario: Scenario, joint: Policy, own: Policy | None, look: Look) -> Table:
    """On a running schedule a plain interval is running time, so the visits are further apart."""
    running = scenario.schedule == "running"
    plain = cached.calendar_schedules(scenario, joint.period)
    policies = {"Joint best": joint} | {
        name + ", in running time" * running: policy for name, policy in plain.items()
    }
    rows: list[list[Cell]] = []
    for name, policy in (policies | ({"Yours": own} if own else {})).items():
        extra = _extra(cached.against(scenario, policy, joint), look) if policy else [None, None]
        apart = curves.calendar_gap(scenario, policy) if policy and policy.visits else None
        rows.append([name, *policy_cells(policy), *extra, *[apart] * running])
    columns = [
        ("Schedule", None),
        *policy_columns(look, joint.period),
        ("Extra cost", look.cost),
        ("Extra share", PERCENT),
        *[("Visits apart, by the calendar", look.times(joint.period))] * running,
    ]
    return Table("Schedules against the optimum", columns, rows)
