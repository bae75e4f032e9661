"""What a lease in plain words should do: today's service beside the best."""

from dataclasses import dataclass

import numpy as np

from ...advice import curves
from ...advice.evaluation import Policy, evaluate
from ...advice.solver import solve_joint
from ...deal.negotiation import compare
from ...lease import cycle
from ...lease.results import Comparison
from ...lease.scenario import Scenario
from ...plant.guarantee import Price, Windows
from ...support.arrays import Progress, no_progress
from .answered_lease import Lease
from .todays_service import Check, count_breakdowns


def check(lease: Lease) -> Check:
    """The breakdowns that the scenario implies at today's period, beside the simulated ones."""
    implied = 12 * cycle.breakdown_rate(lease.scenario, lease.today)
    return count_breakdowns(lease.scenario, lease.today, implied)


@dataclass(frozen=True)
class Option:
    """A way to run the lease, and its guarantee's record if it has one."""

    policy: Policy
    guarantee: Price | None


@dataclass(frozen=True)
class Advice:
    """Today's service beside the best."""

    today: Option
    best: Option
    plain: Option | None
    """The cheaper plain interval beside the best one, if that is not plain itself."""
    move: Comparison
    check: Check


def advise(lease: Lease, buffer: float | None = None, progress: Progress = no_progress) -> Advice:
    """With no `buffer` given for today, the lessee holds its best."""
    scenario = lease.scenario

    def option(policy: Policy, done: float) -> Option:
        progress(done)
        target = scenario.uptime_target
        return Option(policy, Windows(scenario, policy.period).price(target) if target else None)

    best, today = solve_joint(scenario), evaluate(scenario, lease.today, buffer)
    plain = _plain_policy(scenario, best)
    return Advice(
        option(today, 0.3),
        option(best, 0.5),
        option(plain, 0.7) if plain else None,
        compare((scenario, today.period, today.buffer), (scenario, best.period, best.buffer)),
        check(lease),
    )


def _plain_policy(scenario: Scenario, best: Policy) -> Policy | None:
    if not best.visits or best.at_edge or scenario.schedule != "calendar":
        return None
    near = [each for each in curves.calendar_schedules(scenario, best.period).values() if each]
    if any(np.isclose(each.period, best.period, rtol=1e-5, atol=0) for each in near):
        return None
    return min(near, key=lambda each: each.total_cost, default=None)
