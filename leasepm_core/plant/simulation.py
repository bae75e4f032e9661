"""Many leases on the plant, and the limits on that work."""

import math
from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Array, Progress, no_progress
from ..costs import Terms, charge
from ..errors import ScenarioError
from ..money import force_of_interest
from ..parameters import Parameter
from ..policy import BUFFER, PERIOD, check_period
from ..scenario import Scenario
from ..units import number_text, time_text
from .draws import possible_cycles
from .process import flow, stock_time_and_loss, stops

MOST_EVENTS = 300_000_000
MOST_EVENTS_A_LEASE = 200_000
LEASES = Parameter(
    "Leases", "How many leases to simulate.", key="leases", limits=(1, 1_000_000), whole=True
)
SEED = Parameter(
    "Seed",
    "Picks the random numbers. The same seed gives the same result.",
    key="seed",
    limits=(0, 2**53 - 1),
    whole=True,
)
_BATCH = 5000


@dataclass(frozen=True)
class Runs:
    """One entry for each lease. Costs are present values when there is a discount rate."""

    terms: Terms[Array]
    failures: Array
    visits: Array
    short_visits: Array
    """PMs during which the buffer ran out."""
    repair_shortage_cost: Array
    """The part of the shortage cost that fell during repairs."""
    fill_rate: Array
    """The share of demand that was met."""
    availability: Array
    """The share of the lease during which the machine ran."""

    @property
    def lessor_cost(self) -> Array:
        """The lessor's cost over each lease."""
        return self.terms.lessor

    @property
    def lessee_cost(self) -> Array:
        """The lessee's cost over each lease."""
        return self.terms.lessee

    @property
    def total_cost(self) -> Array:
        """Both together."""
        return self.terms.total


def events_a_lease(scenario: Scenario, period: float) -> float:
    """About how many failures and PMs one lease has."""
    failures = np.minimum(possible_cycles(scenario, period).failures[0], 1e100)
    repair = scenario.repair_duration
    repairing, maintaining = (  # a rare stop that outlasts the lease counts only as far as its end
        max(stop.mean - float(stop.expected_excess(np.array(scenario.lease_length))), 0.0)
        for stop in (repair, scenario.pm_duration)
    )
    ends = np.cumsum(period + maintaining + failures * repairing)
    reached = min(int(ends.searchsorted(scenario.lease_length)) + 1, ends.size)
    expected = float(failures[:reached].sum())
    if repair.mean:  # only so many repairs fit in the lease
        expected = min(expected, scenario.lease_length / repair.mean + repair.cv**2 + 1)
    return reached + expected


def check_work(scenario: Scenario, period: float, leases: float) -> None:
    """Refuse work past the limits, with the largest count that would fit."""
    check_period(scenario, PERIOD.check_number(period))
    events = events_a_lease(scenario, period)
    if events > MOST_EVENTS_A_LEASE:
        raise _too_many_events(period)
    fits = min(int(MOST_EVENTS / events), int(LEASES.limits[1]))
    if isinstance(leases, int | float) and leases > fits:
        raise ScenarioError(
            f"Too many leases: each has about {number_text(events)} events, and the limits are "
            f"{MOST_EVENTS:,} events and {number_text(LEASES.limits[1])} leases a run. "
            f"Set {LEASES.name} to at most {fits:,}."
        )
    LEASES.check_number(leases)


def _too_many_events(period: float) -> ScenarioError:
    return ScenarioError(
        f"At a period of {time_text(period)} one lease has more than {MOST_EVENTS_A_LEASE:,} "
        "failures and PMs, which is the limit. Change the period, or shorten the lease."
    )


def simulate(
    scenario: Scenario,
    period: float,
    buffer: float,
    leases: int = 10_000,
    seed: int = 0,
    *,
    progress: Progress = no_progress,
) -> Runs:
    """Run a policy on the plant. Stock carries over, so the buffer may exceed ωT.

    >>> simulate(Scenario(), period=0.3, buffer=2160, leases=50).lessor_cost.shape
    (50,)
    """
    check_work(scenario, period, leases)
    period, buffer = PERIOD.check_number(period), BUFFER.check_number(buffer)
    leases, seed = int(leases), int(SEED.check_number(seed))
    parts = []
    for batch, done in enumerate(range(0, leases, _BATCH)):
        size = min(_BATCH, leases - done)

        def report(share: float, done: int = done, size: int = size) -> None:
            progress((done + share * size) / leases)

        luck = np.random.SeedSequence(seed, spawn_key=(0, batch))
        parts.append(run_leases(scenario, period, buffer, size, luck, report))

    def joined(records: list[Runs] | list[Terms[Array]], name: str) -> Array:
        return np.concatenate([getattr(record, name) for record in records])

    terms = Terms(*(joined([part.terms for part in parts], term.name) for term in fields(Terms)))
    return Runs(terms, *(joined(parts, field.name) for field in fields(Runs)[1:]))


def run_leases(
    scenario: Scenario,
    period: float,
    buffer: Array | float,
    leases: int,
    luck: np.random.SeedSequence,
    progress: Progress = no_progress,
) -> Runs:
    """One batch of leases. A column of buffers gives a row of results for each, on equal luck."""
    force, length = force_of_interest(scenario), scenario.lease_length
    shape = np.broadcast_shapes(np.shape(buffer), (leases,))
    failures, visits, short_visits = (np.zeros(s, np.int32) for s in (leases, leases, shape))
    paid_failures, paid_visits, late_time, removed, downtime = np.zeros((5, leases))
    stock, stock_time, lost, paid_lost, lost_in_repairs = np.zeros((5, *shape))
    for step, stop in enumerate(stops(scenario, period, leases, luck)):
        if step % 256 == 0:
            progress(float(stop.since.mean()) / length)
            if step > 3 * MOST_EVENTS_A_LEASE:
                raise _too_many_events(period)
        failures += stop.failure
        visits += stop.pm
        downtime += stop.end - stop.start
        late = np.maximum(stop.repair_time - scenario.repair_time_limit, 0)
        removes = stop.pm * stop.intensity_removed
        if force:
            discount = np.exp(-force * stop.start)
            paid_failures += discount * stop.failure
            paid_visits += discount * stop.pm
            late, removes = discount * late, discount * removes
        late_time += late
        removed += removes

        moved = flow(scenario, stop, stock, buffer)
        held, short = stock_time_and_loss(scenario, stop, moved)
        stock = moved.after
        stock_time += held
        lost += moved.lost
        paid_lost += short
        lost_in_repairs += short * stop.failure
        short_visits += (moved.lost > _rounding(scenario)) & stop.pm

    terms = charge(
        scenario,
        failures=paid_failures if force else failures.astype(float),
        late_time=late_time,
        visits=paid_visits if force else visits.astype(float),
        intensity_removed=removed,
        stock_time=stock_time,
        units_short=paid_lost,
    )
    return Runs(
        terms,
        failures=failures.astype(float),
        visits=visits.astype(float),
        short_visits=short_visits.astype(float),
        repair_shortage_cost=scenario.shortage_cost * lost_in_repairs,
        fill_rate=np.maximum(1 - lost / (scenario.demand_rate * length), 0),
        availability=np.maximum(1 - downtime / length, 0),
    )


def _rounding(scenario: Scenario) -> float:
    """Units that the clock's rounding alone can lose."""
    return 8 * math.ulp(scenario.lease_length) * scenario.demand_rate
