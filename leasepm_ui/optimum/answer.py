"""The top of the main page: the optimum in words and figures, and the limits that bind it."""

from leasepm_core import Policy, ScenarioError, Solution, curves
from leasepm_core.scenario import PARAMETERS

from .. import cached, frame
from ..display import show
from ..display.look import COST_NAMES, STOCK, Look
from ..display.words import basis
from ..inputs import controls
from ..inputs.presets import preset_name
from ..state.links import State

MOST_GRID_STEPS = 20_000


def grid_step(state: State) -> float | None:
    """The step, if the user chose the paper's grid."""
    return state.number("step") if state.value("grid") else None


def solution(state: State, look: Look) -> Solution | None:
    """The three optima. Without any, it shows the reason and the grid's controls."""
    step, length = grid_step(state), state.scenario.lease_length
    try:
        if step and length / step > MOST_GRID_STEPS:
            raise ScenarioError(
                f"The page tries at most {MOST_GRID_STEPS:,} periods. Raise the grid step above "
                f"{look.time(length / MOST_GRID_STEPS)}, or switch the grid off."
            )
        return cached.solve(state.scenario, step)
    except ScenarioError as refusal:
        show.title("These inputs give no answer")
        show.error(str(refusal))
        if step:
            grid_controls(state, look)
        return None


def grid_controls(state: State, look: Look) -> None:
    """The switch between the exact optimum and the paper's grid."""
    controls.switch("grid")
    if state.value("grid"):
        controls.option("step", look)


def headline(state: State, best: Solution, look: Look) -> None:
    """The sentence, the five figures, and the saving against each side deciding alone."""
    scenario, joint, step = state.scenario, best.joint, grid_step(state)
    show.title(f"Maintain every {look.time(joint.period)} and hold {STOCK.text(joint.buffer)}")
    preset = preset_name(scenario)
    show.caption(
        f"{preset or 'Your contract'}: the running time between preventive maintenance (PM) "
        "visits, and the buffer stock, that cost the lessor and the lessee least together"
        + (f", of the multiples of {look.time(step)}. " if step else ". ")
        + basis(scenario, look)
    )
    worth = ", present value" * bool(scenario.discount_rate)
    costs = {name + worth: getattr(joint, f"{side}_cost") for side, name in COST_NAMES.items()}
    show.metrics(
        {"Period T": look.time(joint.period), "Buffer S": STOCK.text(joint.buffer)}
        | {name: look.money(cost) for name, cost in costs.items()}
    )
    savings = [
        f"{look.money(curves.extra_cost(policy, joint)[0])} against the {side} deciding alone "
        f"(a PM every {look.time(policy.period)})"
        for side, policy in (("lessor", best.lessor), ("lessee", best.lessee))
    ]
    show.say(f"Deciding together saves {savings[0]}, and {savings[1]}.")


def limits(state: State, joint: Policy, look: Look) -> None:
    """Each limit that binds, and what would relax it."""
    scenario = state.scenario
    binding = curves.binding_limits(scenario, joint)
    faster = ""
    if {"ceiling", "pinched"} & set(binding):
        saving = cached.faster_build_saving(scenario, joint, grid_step(state))
        rate = look.input_text(PARAMETERS["build_rate"], scenario.build_rate * curves.RELAXED, 3)
        if saving > 1e-9 * joint.total_cost:
            faster = f" At {rate}, a tenth more, the total would be {look.money(saving)} lower."
        else:
            faster = " A build rate a tenth higher would not lower the total, though."
    words = {
        "ceiling": "The buffer is held back by the build rate: it is all that the machine can "
        f"build between two PMs.{faster}",
        "pinched": "The period is at the edge of what is feasible: repairs take all the stock "
        "that the machine can build between two PMs. A higher build rate or shorter repairs "
        f"would allow more periods.{faster}",
        "floor": "The buffer is at its lower limit: it just covers the repairs, and leaves "
        "nothing for the PM. Shorter repairs would let it fall; dearer shortages or cheaper "
        "holding would make it rise.",
        "longest": "The period is at its upper limit, the lease length: PMs during the lease do "
        "not pay. Cheaper PMs, dearer repairs or a longer lease could change that.",
        "shortest": "The period is at its lower limit, the lease length divided by 100,000: with "
        "these inputs it is cheapest to be in PM nearly all the time. Check the PM's cost and "
        "time, and the shortage cost.",
    }
    if binding:
        show.note(" ".join(words[limit] for limit in binding))
    frame.link(
        "Plant",
        "These are the paper's formulas. See the cost and the risk on a simulated plant.",
        state,
        ":material/arrow_forward:",
    )
