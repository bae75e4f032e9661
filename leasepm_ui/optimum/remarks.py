"""The line under the answer: plain intervals, the limits that bind, and a way in for newcomers."""

import math

from leasepm_core import Policy
from leasepm_core.advice import curves
from leasepm_core.lease.scenario import PARAMETERS

from .. import cached, frame
from ..display import show
from ..display.look import Look
from ..display.words import extra_words
from ..inputs.presets import preset_name
from ..state.links import State
from .answer import grid_step

_EDGE = (
    "This period is at the edge of the search, and not at a low point: with these inputs it is "
    "cheapest to be in PM nearly all the time. Check the PM's cost and time, and the shortage cost."
)
_LIMITS = {
    "ceiling": "The buffer is held back by the build rate.",
    "pinched": "The period is at the edge of what is feasible: repairs take all that can be built.",
    "floor": "The buffer only just covers the repairs.",
    "store": "The buffer fills the store.",
    "longest": "The period is the whole lease: PMs during it do not pay.",
}


def _faster_build(state: State, joint: Policy, look: Look) -> str:
    scenario = state.scenario
    saving = cached.faster_build_saving(scenario, joint, grid_step(state))
    if saving <= 1e-9 * joint.total_cost:
        return "A build rate a tenth higher would not lower the total."
    rate = look.input_text(PARAMETERS["build_rate"], scenario.build_rate * curves.RELAXED, 3)
    return f"A tenth more, {rate}, would save {look.money(saving)}."


def _plain_intervals(state: State, joint: Policy, look: Look) -> list[str]:
    return [
        f"{name} costs {extra_words(cached.against(state.scenario, policy, joint), look)}."
        for name, policy in cached.calendar_schedules(state.scenario, joint.period).items()
        if policy and not math.isclose(policy.period, joint.period)
    ]


def section(state: State, joint: Policy, look: Look) -> None:
    """Only what applies."""
    scenario, step, words = state.scenario, grid_step(state), []
    binding = curves.binding_limits(scenario, joint)
    if joint.at_edge:
        show.warn(_EDGE)
    if step:
        words.append(f"The best of the multiples of {look.time(step)}.")
    if scenario.schedule == "calendar" and joint.visits:
        words += _plain_intervals(state, joint, look)
    words += [_LIMITS[limit] for limit in binding if limit in _LIMITS]
    if {"ceiling", "pinched"} & set(binding):
        words.append(_faster_build(state, joint, look))
    if words:
        show.say(" ".join(words))
    if scenario.uptime_target:
        frame.link("Plant", "What the guarantee costs", state, ":material/arrow_forward:")
    elif preset_name(scenario):
        frame.link("Start", "New here? Describe your own lease", state, ":material/arrow_forward:")
