"""The plant's rules, applied to many leases in step: each step is every lease's next stop."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from scipy import special

from .. import wear
from ..arrays import Array, Mask
from ..money import force_of_interest
from ..scenario import Scenario
from .draws import BLOCK, Stream, failure_times, possible_cycles


@dataclass(slots=True)
class Stop:
    """The machine runs from `since` to `start` and stands until `end`; none is past the lease.

    A lease that is over has neither a failure nor a PM.
    """

    since: Array
    start: Array
    end: Array
    failure: Mask
    pm: Mask
    repair_time: Array
    """In full, even past the lease's end. Zero unless the stop is a failure."""
    intensity_removed: Array | float
    """What the stop would remove, if it is a PM."""


def stops(
    scenario: Scenario, period: float, leases: int, seed: np.random.SeedSequence
) -> Iterator[Stop]:
    """Every lease's stops in order, until all the leases have ended. They do not depend on S."""
    wear_rng, repair_rng, pm_rng = (np.random.default_rng(child) for child in seed.spawn(3))
    cycles = possible_cycles(scenario, period)
    with np.errstate(over="ignore", invalid="ignore"):
        removed = np.fmin(wear.intensity_removed(scenario, cycles.age[0]), wear.MOST_FAILURES)
    block = (BLOCK, leases)
    failures = Stream(
        leases,
        failure_times(scenario, cycles, leases, wear_rng).__next__,
        lambda: scenario.repair_duration.sample(repair_rng, block),
    )
    pms = Stream(leases, lambda: scenario.pm_duration.sample(pm_rng, block))
    length = scenario.lease_length
    clock, ran, cycle = np.zeros(leases), np.zeros(leases), np.zeros(leases)
    for step in count():
        if step % BLOCK == 0:
            failures.refill()
            pms.refill()
        (fails_at, repair_time), (pm_time,) = failures.peek(), pms.peek()
        due_at = (cycle + 1) * period
        stops_at = np.minimum(fails_at, due_at)
        start = np.minimum(clock + (stops_at - ran), length)
        inside = start < length * (1 - 1e-11)  # a stop due exactly at the end is not charged
        failure = inside & (fails_at < due_at)
        pm = inside ^ failure
        repair_time *= failure
        end = np.minimum(start + repair_time + pm_time * pm, length)
        removes = removed[0] if scenario.renews else removed.take(cycle.astype(int), mode="clip")
        yield Stop(clock, start, end, failure, pm, repair_time, removes)
        if not inside.any():
            return
        clock, ran = end, stops_at
        cycle += pm
        failures.advance(failure)
        pms.advance(pm)


@dataclass(slots=True)
class Flow:
    """The stock over one run and the stop that ends it."""

    before: Array
    rise: Array
    """Units built, at the start of the run."""
    fall: Array
    """Units drawn, at the start of the stop."""
    lost: Array
    after: Array


def flow(scenario: Scenario, stop: Stop, stock: Array, buffer: Array | float) -> Flow:
    """Stock rises at ω up to S while the machine runs, and falls at α to 0 while it stands."""
    top = np.minimum(stock + scenario.build_rate * (stop.start - stop.since), buffer)
    wanted = scenario.demand_rate * (stop.end - stop.start)
    fall = np.minimum(top, wanted)
    return Flow(stock, top - stock, fall, wanted - fall, top - fall)


def stock_time_and_loss(scenario: Scenario, stop: Stop, moved: Flow) -> tuple[Array, Array]:
    """Units times months in stock, and units lost, each discounted from when it falls."""
    top = moved.before + moved.rise
    filling, draining = moved.rise / scenario.build_rate, moved.fall / scenario.demand_rate
    force = force_of_interest(scenario)
    if not force:
        cut_off = moved.rise * filling + moved.fall * draining
        return top * (stop.start - stop.since + draining) - cut_off / 2, moved.lost

    def area(begin: Array, span: Array, level: Array | float, change: Array | None) -> Array:
        """The integral of a straight line times the discount factor."""
        x = force * span
        mean = special.exprel(-x)
        height = level * mean
        if change is not None:
            ramp = np.where(x > 1e-5, (mean - np.exp(-x)) / np.maximum(x, 1e-5), 0.5 - x / 3)
            height += change * ramp
        return np.exp(-force * begin) * span * height

    full = stop.since + filling
    stock_time = (
        area(stop.since, filling, moved.before, moved.rise)
        + area(full, np.maximum(stop.start - full, 0), top, None)
        + area(stop.start, draining, top, -moved.fall)
    )
    empty = moved.lost / scenario.demand_rate
    return stock_time, area(stop.start + draining, empty, scenario.demand_rate, None)
