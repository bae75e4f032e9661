"""One lease on the plant, event by event."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..arrays import Array
from ..policy import BUFFER, PERIOD, check_period
from ..scenario import Scenario
from .process import flow, stops
from .simulation import SEED

MOST_STOPS = 1500


@dataclass(frozen=True)
class Timeline:
    """The stock is a straight line between the points (`time`, `stock`).

    `failures` and `visits` have a row for each stop: its start, its end, and the stock at its
    start. `shortages` has the time at which the buffer ran out, the end, and the units lost.
    """

    time: Array
    stock: Array
    failures: Array
    visits: Array
    shortages: Array
    complete: bool
    """False when the lease has more than `MOST_STOPS` stops, and only those are here."""


def one_lease(
    scenario: Scenario, period: float, buffer: float, seed: int = 0, number: int = 1
) -> Timeline:
    """The lease with this number under this seed."""
    check_period(scenario, PERIOD.check_number(period))
    buffer = BUFFER.check_number(buffer)
    luck = np.random.SeedSequence(int(SEED.check_number(seed)), spawn_key=(1, number))
    stock, points = np.zeros(1), [(0.0, 0.0)]
    failures, visits, shortages = [], [], []
    for stop in islice(stops(scenario, period, 1, luck), MOST_STOPS):
        moved = flow(scenario, stop, stock, buffer)
        stock = moved.after
        start, end, top = stop.start[0], stop.end[0], min(moved.before[0] + moved.rise[0], buffer)
        full = min(start, stop.since[0] + moved.rise[0] / scenario.build_rate)
        empty = min(end, start + moved.fall[0] / scenario.demand_rate)
        points += [(full, top), (start, top), (empty, stock[0]), (end, stock[0])]
        if stop.failure[0]:
            failures.append((start, end, top))
        if stop.pm[0]:
            visits.append((start, end, top))
        if moved.lost[0] > 1e-9 * moved.fall[0]:
            shortages.append((empty, end, moved.lost[0]))
    time, level = np.array(points).T
    tables = [np.array(rows).reshape(-1, 3) for rows in (failures, visits, shortages)]
    return Timeline(time, level, tables[0], tables[1], tables[2], len(points) <= 4 * MOST_STOPS)
