"""Today's service on the plant: which it may be, and whether it gives the stated breakdowns."""

from contextlib import suppress
from dataclasses import dataclass

from ...advice.solver import solve
from ...lease import cycle
from ...lease.doubt import without_doubt
from ...lease.scenario import Scenario
from ...lease.shifts import longest_period
from ...plant.estimates import mean
from ...plant.simulation import events_a_lease, simulate
from ...support.errors import ScenarioError

AGREES = 0.1
"""The share by which the plant's breakdowns may differ from those stated."""
_CHECK_EVENTS = 300_000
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


def count_breakdowns(scenario: Scenario, period: float, stated: float) -> Check:
    """Run this service on the plant with no doubt, and count one machine's breakdowns a year."""
    machine = without_doubt(scenario).replace(machines=1)
    leases = min(max(int(_CHECK_EVENTS / events_a_lease(machine, period)), 10), 10_000)
    years = scenario.lease_length / 12
    found = mean(simulate(machine, period, 0, leases).failures / years)
    one_more = 1 / (leases * years)  # the error of a count of none
    return Check(stated, found.value, max(found.error, one_more))
