"""The compiled plant seen stop by stop, as arrays over many leases. Times are working months."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..lease.scenario import Scenario
from ..plant.engine.kernel.layout import FAILURE, PM
from ..plant.engine.line import SimulatedLine
from ..support.arrays import Array, Mask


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


def stops(
    scenario: Scenario, period: float, leases: int, seed: np.random.SeedSequence
) -> Iterator[Stop]:
    """Every lease's stops in order, until all the leases have ended. They do not depend on S."""
    line = SimulatedLine(scenario, tuple(seed.generate_state(4).tolist()))
    histories = [line.history(period, lease) for lease in range(leases)]
    since = np.zeros(leases)
    for step in range(max(map(len, histories))):
        rows = np.array([each[min(step, len(each) - 1)] for each in histories])
        start, length, kind, removed = (rows[x] for x in ("start", "length", "kind", "removed"))
        end, failure = np.minimum(start + length, line.rules.length), kind == FAILURE
        yield Stop(since, start, end, failure, kind == PM, length * failure, removed)
        since = end


def _flows(scenario: Scenario, stop: Stop, stock: Array, buffer: Array | float) -> list[Array]:
    one = np.vectorize(SimulatedLine(scenario).flow, otypes="dddd")
    return list(one(1.0 * stock, 1.0 * buffer, stop.since, stop.start, stop.end))


def flow(scenario: Scenario, stop: Stop, stock: Array, buffer: Array | float) -> Flow:
    """Stock rises at ω up to S while the machine runs, and falls at α to 0 while it stands."""
    top, fall, _, _ = _flows(scenario, stop, stock, buffer)
    wanted = scenario.demand_rate * (stop.end - stop.start)
    return Flow(stock, top - stock, fall, wanted - fall, top - fall)


def stock_time_and_loss(scenario: Scenario, stop: Stop, moved: Flow) -> tuple[Array, Array]:
    """Units times months in stock, and units lost, each discounted from when it falls."""
    _, _, held, lost = _flows(scenario, stop, moved.before, moved.before + moved.rise)
    return held, np.maximum(lost, 0) * (moved.lost > 0)
