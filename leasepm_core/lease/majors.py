"""Major services and overhauls, which keep their own intervals whatever the ordinary one is.

Each takes the place of the visit that is nearest to its due time. The kernel plays the same rule
in `plant/engine/kernel/schedule.py`, and the tests hold the two together.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..support.arrays import Array, Mask
from ..support.errors import ScenarioError
from ..support.units import time_text
from .periods import MOST_CYCLES
from .results import PERIOD
from .scenario import Scenario
from .shifts import longest_period, period_share

ORDINARY, MAJOR, OVERHAUL = "service", "major service", "overhaul"
"""The kinds of visit, as users call them."""
_AT_END = 1 - 1e-6  # of the lease: a later date counts as its end
_ROUNDING = 1e-9  # of an interval, by which a tie or a due date only seems to be missed
_LONG_RUN = 5040  # visits; most schedules repeat after a divisor of this


@dataclass(frozen=True)
class LargerService:
    """A lease's major service, or its overhaul."""

    kind: str
    key: str
    """The key of the input that gives its interval."""
    every: float
    """Its interval, on the clock of the schedule, as is `first_due`."""
    first_due: float
    """The time until it is next due. One that fell due today or earlier is taken as done."""
    time: float | None
    """How long it takes. None: as an ordinary service."""

    def falls_due_before(self, end: float) -> bool:
        """Whether a service of this kind falls due in a lease that ends at this time."""
        return self.first_due < end * _AT_END


def larger_services(scenario: Scenario) -> list[LargerService]:
    """The lease's major service and its overhaul, as far as it has them.

    Where the two meet at one visit, the later in this list is done.
    """
    gone = scenario.lease_gone
    if scenario.schedule == "running":
        gone *= scenario.working_share
    services = []
    for kind, key, every, time in (
        (MAJOR, "major_every", scenario.major_every, scenario.major_time),
        (OVERHAUL, "overhaul_every", scenario.overhaul_every, scenario.overhaul_time),
    ):
        if every is not None:
            first_due = every - gone % every
            if first_due <= _ROUNDING * every:
                first_due += every
            services.append(LargerService(kind, key, every, first_due, time))
    return services


@dataclass(frozen=True)
class Visit:
    """One planned service."""

    number: int
    """Its place among the visits, counting the next one as 1."""
    due: float
    """Months from today, on the clock of the schedule."""
    kind: str
    """`ORDINARY`, `MAJOR` or `OVERHAUL`."""


def planned_visits(scenario: Scenario, period: float) -> list[Visit]:
    """Every service that falls due in the rest of the lease under this period, with its kind.

    On a running schedule the machine's downtime puts the visits off, so the last few of them may
    fall after the lease's end.

    >>> lease = Scenario(lease_length=18, schedule="calendar", major_every=12)
    >>> [(visit.due, visit.kind) for visit in planned_visits(lease, 5)]
    [(5.0, 'service'), (10.0, 'major service'), (15.0, 'service')]
    """
    period, end = PERIOD.check_number(period), longest_period(scenario) * _AT_END
    if period >= end:
        return []
    if end / period > MOST_CYCLES:
        raise ScenarioError(
            f"At an interval of {time_text(period)} the lease has over {MOST_CYCLES:,} services. "
            "Enter a longer one."
        )
    gone = min(scenario.interval_gone / period_share(scenario), period)
    dues = np.arange(1, math.ceil((end + gone) / period)) * period - gone
    kinds = np.full(dues.size, ORDINARY, object)
    for service in larger_services(scenario):
        reached = np.minimum(_reach(dues, period), end)
        kinds[_any_due(service.first_due, service.every, reached)] = service.kind
    return list(map(Visit, range(1, dues.size + 1), dues.tolist(), kinds))


def _reach(dues: Array, period: float) -> Array:
    """The latest due time that each visit takes on: halfway to the next visit, ties included."""
    return dues + (0.5 + _ROUNDING) * period


def _any_due(first_due: float, every: float, times: Array) -> Mask:
    """For each of these rising times, whether a service has fallen due since the one before."""
    due_so_far = np.maximum(np.floor((times - first_due) / every) + 1, 0)
    return np.asarray(np.diff(due_so_far, prepend=0) > 0)


def mean_service_stop(scenario: Scenario, period: float) -> float:
    """The working time for which a visit stops the line, over visits of all kinds in the long run.

    >>> mean_service_stop(Scenario(pm_mean=1, major_every=12, major_time=5), period=3)
    2.0
    """
    mean = scenario.pm_mean
    if services := larger_services(scenario):
        times = np.full(_LONG_RUN, scenario.pm_mean)
        reached = _reach(np.arange(1, _LONG_RUN + 1, dtype=float) * period, period)
        for service in services:
            time = scenario.pm_mean if service.time is None else service.time
            times[_any_due(service.every, service.every, reached)] = time
        mean = float(times.mean())
    return mean * (1 - scenario.pm_off_shift)
