"""A best policy as the pages state it, so that what is printed is what was priced."""

from contextlib import suppress

from leasepm_core import Policy, Scenario, ScenarioError
from leasepm_core.advice.curves import NEAR
from leasepm_core.deal.intervals import round_near
from leasepm_core.deal.proposal import best_policy

from .. import cached


def stated(scenario: Scenario, exact: Policy, side: str) -> Policy:
    """The joint best as a deal has it, or a side's own at a round interval that is as good.

    The formulas' optima, no service at all, and the edge of the search stay as they are.
    """
    if scenario.model == "paper" or not exact.visits or exact.at_edge:
        return exact
    if side == "joint":
        return cached.evaluate(scenario, *best_policy(scenario))
    with suppress(ScenarioError):
        rounded = cached.evaluate(scenario, round_near(scenario, exact.period))
        least, cost = (getattr(each, f"{side}_cost") for each in (exact, rounded))
        return rounded if cost <= least + NEAR * abs(least) else exact
    return exact
