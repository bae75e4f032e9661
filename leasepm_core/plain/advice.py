"""What a lease in plain words should do: today's service beside the best."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..advice import curves
from ..advice.evaluation import Policy, evaluate
from ..advice.solver import solve, solve_joint
from ..deal.negotiation import compare
from ..lease.results import Comparison
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period
from ..plant.estimates import mean
from ..plant.guarantee import Price, Windows
from ..plant.simulation import events_a_lease, simulate
from ..support.arrays import Progress, no_progress
from ..support.errors import ScenarioError
from . import cycle
from .lease import Lease

AGREES = 0.1
"""The share by which the plant's breakdowns may differ from those stated."""
_CHECK_EVENTS = 1_500_000
_LEAST_RUNNING = 0.25  # of a cycle


def usual_period(scenario: Scenario) -> float:
    """Today's period where none is given: the lessor's own choice on the plant.

    A choice that no one would run, such as one service straight after another, is passed over.
    """
    with suppress(ScenarioError):
        best = solve(scenario.replace(model="plant"))
        for policy in (best.lessor, best.joint):
            running, length = cycle.cycle_times(scenario, policy.period, rate=0)
            if not policy.at_edge and running > _LEAST_RUNNING * length:
                return policy.period
    return longest_period(scenario)


@dataclass(frozen=True)
class Check:
    """Breakdowns a year at today's period: as the answers state them, and on the plant."""

    stated: float
    simulated: float
    error: float

    @property
    def agrees(self) -> bool:
        """Whether the two are about the same."""
        return abs(self.simulated - self.stated) <= AGREES * self.stated + 3 * self.error


def check(lease: Lease) -> Check:
    """Run today's service on the plant, and count the breakdowns."""
    scenario = lease.scenario
    leases = min(max(int(_CHECK_EVENTS / events_a_lease(scenario, lease.today)), 10), 10_000)
    years = scenario.lease_length / 12
    found = mean(simulate(scenario, lease.today, 0, leases).failures / years)
    one_more = 1 / (leases * years)  # the error of a count of none
    stated = 12 * cycle.breakdown_rate(scenario, lease.today)
    return Check(stated, found.value, max(found.error, one_more))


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
