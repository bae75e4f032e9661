"""How far the advice rests on the guess at the wear."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...advice.curves import CALENDAR, Curve, curve_at
from ...advice.evaluation import Policy, evaluate
from ...advice.solver import solve_joint
from ...lease import cycle
from ...lease.shifts import longest_period
from ...support.arrays import Progress, no_progress
from ...support.errors import ScenarioError
from .answered_lease import Lease
from .questions import WEAR

_REACH = 2.5  # times either side of today's period and the best, for the curves


def with_wear(lease: Lease, shape: float) -> Lease:
    """The same breakdowns at today's period, from a machine that wears otherwise."""
    rate = cycle.breakdown_rate(lease.scenario, lease.today)
    other = lease.scenario.replace(weibull_shape=shape)
    scale = cycle.wear_scale(other, lease.today, rate)
    return replace(lease, scenario=other.replace(weibull_scale=scale))


@dataclass(frozen=True)
class Guess:
    """What holds if the machine really wears with one shape."""

    best: Policy
    advised: Policy
    """The policy advised for the lease's own shape, on this machine."""
    curve: Curve
    """At the plain intervals around today's and the advised one."""

    @property
    def regret(self) -> float:
        """What following that advice costs above this machine's best."""
        return max(self.advised.total_cost - self.best.total_cost, 0.0)


def guesses(lease: Lease, progress: Progress = no_progress) -> dict[float, Guess]:
    """By shape: the lease's own, and each choice of wear that is within the limits on work."""
    own, advice = lease.scenario.weibull_shape, solve_joint(lease.scenario)
    marks = [advice.period, lease.today]
    low, high = min(marks) / _REACH, min(max(marks) * _REACH, longest_period(lease.scenario))
    periods = np.union1d([months for months in CALENDAR.values() if low < months < high], marks)
    shapes, found = sorted({own, *WEAR.values()}), {}
    for done, shape in enumerate(shapes):
        progress(done / len(shapes))
        with suppress(ScenarioError):
            scenario = (lease if shape == own else with_wear(lease, shape)).scenario
            best = solve_joint(scenario)
            advised = best if shape == own else evaluate(scenario, advice.period, advice.buffer)
            passed = np.union1d(periods, np.clip(best.period, *periods[[0, -1]]))
            found[shape] = Guess(best, advised, curve_at(scenario, passed, [best]))
    return found
