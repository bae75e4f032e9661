"""“Try your own”: the user's policy and the calendar's, priced against the optimum."""

from leasepm_core import Policy, Scenario, ScenarioError, curves

from .. import cached
from ..display import show
from ..display.look import PERCENT, Look
from ..display.tables import Table, policy_cells, policy_columns
from ..display.words import extra_words, policy_words
from ..inputs.policy import policy_controls
from ..state.links import State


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
        return best_buffer, (
            f"The formulas cannot price your buffer. {refusal} The Plant page can, since stock "
            "carries over there. Here your period is priced with the lessee's best buffer instead."
        )


def section(
    scenario: Scenario, joint: Policy, own: Policy | None, problem: str | None, look: Look
) -> None:
    """The boxes, the verdict, and a table with the calendar schedules on either side."""
    policy_controls("try", scenario, look, "Type a period")
    if problem:
        show.warn(problem)
    if own:
        show.say(
            f"{policy_words(own, look)} costs {look.money(own.total_cost)} in total, "
            f"{extra_words(own, joint, look)}.",
            lead="Yours:",
        )
    policies = {"Joint best": joint, **cached.calendar_schedules(scenario, joint.period)}
    rows = [
        [
            name,
            *policy_cells(policy),
            *(curves.extra_cost(policy, joint) if policy else (None, None)),
        ]
        for name, policy in (policies | ({"Yours": own} if own else {})).items()
    ]
    extras = [("Extra cost", look.cost), ("Extra share", PERCENT)]
    columns = [("Schedule", None), *policy_columns(look, joint.period), *extras]
    show.table(Table("Schedules against the optimum", columns, rows))
    show.caption(
        "A period counts running time. Each PM adds its own "
        f"{look.time(scenario.pm_mean)} on average to the calendar."
    )
