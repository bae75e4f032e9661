"""Machines whose wear need not be a power law: their logs, and what a policy truly costs on them.

Nothing here uses LeasePM's engine. The line works round the clock, a service renews the machine,
and times are months.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from leasepm_core import Scenario

HOUR = 1 / 730
WEAR = {
    "power law": lambda x, shape: x**shape,
    "half random": lambda x, shape: (x + x ** max(shape, 3)) / 2,
    "late wear": lambda x, shape: 0.85 * x + 0.15 * x**4,
    "hidden wear": lambda x, shape: 0.97 * x + 0.03 * x**4,
    "service causes some": lambda x, shape: 0.3 * (1 - np.exp(-20 * x)) + 0.7 * x**shape,
}
"""By kind of machine, the breakdowns by the age x. Today's interval is 1, and so is its count."""
_DRAWS = 256  # for each lease; a machine with more breakdowns than that goes through them again


class Stops(NamedTuple):
    """The next stop in each lease, and the running time before it."""

    running: np.ndarray
    start: np.ndarray
    end: np.ndarray
    is_breakdown: np.ndarray


class Costs(NamedTuple):
    """Means over the lease."""

    lessor: float
    lessee: float

    @property
    def total(self):
        return self.lessor + self.lessee


@dataclass(frozen=True)
class Machine:
    """A machine on lease. Its `lease` gives the prices and the times, and none of the wear."""

    lease: Scenario
    kind: str
    shape: float
    today: float
    """Today's interval, in running time."""
    breakdowns: float
    """In one such interval."""

    def stops(self, period, months, leases, seed):
        """Play many leases side by side, one stop at a time, until all have passed `months`.

        With one seed, a lease's nth breakdown needs the same wear and takes as long to repair under
        any period.
        """
        rng = np.random.default_rng(seed)
        wear_between = rng.exponential(size=(leases, _DRAWS))
        repair_times = rng.exponential(self.lease.repair_mean, size=(leases, _DRAWS))
        ages = period * np.linspace(0, 1, 2000) ** 2
        wear_by_age = self.breakdowns * WEAR[self.kind](ages / self.today, self.shape)

        each, count = np.arange(leases), np.zeros(leases, int)
        now, age = np.zeros(leases), np.zeros(leases)
        breaks_at = wear_between[:, 0]  # the wear since the last service
        while now.min() < months:
            is_breakdown = breaks_at < wear_by_age[-1]
            stop_age = np.interp(breaks_at, wear_by_age, ages)
            start = now + stop_age - age
            length = np.where(is_breakdown, repair_times[each, count % _DRAWS], self.lease.pm_mean)
            yield Stops(stop_age - age, start, start + length, is_breakdown)
            count += is_breakdown
            breaks_at = breaks_at + np.where(
                is_breakdown, wear_between[each, count % _DRAWS], -wear_by_age[-1]
            )
            now, age = start + length, np.where(is_breakdown, stop_age, 0)

    def log(self, machines, months, seed):
        """A dated CSV of some such machines under today's service, each from a service."""

        def stamp(time):
            return (datetime(2022, 1, 3) + timedelta(hours=time / HOUR)).isoformat(" ", "seconds")

        rows = [(number, "pm", -self.lease.pm_mean, 0) for number in range(machines)]
        for stops in self.stops(self.today, months, machines, seed):
            for number in np.flatnonzero(stops.end < months):
                work = "failure" if stops.is_breakdown[number] else "pm"
                rows.append((number, work, stops.start[number], stops.end[number]))
        lines = [
            f"Press {n + 1},{work},{stamp(start)},{stamp(end)}" for n, work, start, end in rows
        ]
        return "\n".join(["asset,type,start,end", *lines]).encode()

    def true_costs(self, period, buffer, leases):
        """What each side pays under a policy. All policies meet the same luck."""
        lease, months = self.lease, self.lease.lease_length
        stock, lessor, lessee = np.zeros((3, leases))
        for stops in self.stops(period, months, leases, seed=0):
            price = np.where(stops.is_breakdown, lease.repair_cost, lease.pm_fixed_cost)
            lessor += price * (stops.start < months)

            since, start, end = np.minimum(
                [stops.start - stops.running, stops.start, stops.end], months
            )
            filling = np.minimum(start - since, (buffer - stock) / lease.build_rate)
            full = stock + lease.build_rate * filling
            held = (stock + full) / 2 * filling + full * (start - since - filling)
            emptying = np.minimum(end - start, full / lease.demand_rate)
            stock = full - lease.demand_rate * emptying
            held += (full + stock) / 2 * emptying
            lost = lease.demand_rate * (end - start - emptying)
            lessee += lease.holding_cost * held + lease.shortage_cost * lost
        return Costs(lessor.mean(), lessee.mean())
