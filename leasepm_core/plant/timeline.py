"""One lease on the plant, event by event."""

from dataclasses import dataclass, field

import numpy as np

from ..lease.scenario import Scenario
from ..support.arrays import Array
from .engine.layout import END, FAILURE, PM
from .engine.line import Line
from .limits import check_buffer, check_period
from .simulation import SEED

MOST_STOPS = 1500


@dataclass(frozen=True)
class Timeline:
    """The stock is a straight line between the points (`time`, `stock`), in calendar months.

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
    missed: Array = field(default_factory=lambda: np.zeros((0, 2)))
    """The start and the end of each window in which the guarantee was missed."""


def one_lease(
    scenario: Scenario, period: float, buffer: float, seed: int = 0, number: int = 1
) -> Timeline:
    """The lease with this number among those of `simulate`, counting from 1."""
    period, buffer = check_period(scenario, period), check_buffer(scenario, buffer)
    line, share = Line(scenario, int(SEED.check_number(seed))), scenario.working_share
    rules, history = line.rules, line.history(period, int(number) - 1, MOST_STOPS)
    stock, since, points = 0.0, 0.0, [(0.0, 0.0)]
    stops: dict[float, list[tuple[float, float, float]]] = {END: [], FAILURE: [], PM: []}
    shortages = []
    for start, length, kind, *_ in history.tolist():
        end = min(start + length, rules.length)
        top, fall, _, _ = line.flow(stock, buffer, since, start, end)
        full = min(start, since + (top - stock) / rules.build)
        empty, lost = min(end, start + fall / rules.demand), rules.demand * (end - start) - fall
        stock, since = top - fall, end
        points += [(full, top), (start, top), (empty, stock), (end, stock)]
        stops[kind].append((start, end, top))
        if lost > 1e-9 * fall:
            shortages.append((empty, end, lost))
    time, level = np.array(points).T
    failures, visits, short = (
        np.reshape(rows, (-1, 3)) / [share, share, 1]
        for rows in (stops[FAILURE], stops[PM], shortages)
    )
    ends, lengths, _ = line.windows
    missed = np.zeros(ends.size, bool)
    if scenario.uptime_target:
        missed = line.credits(1 - line.downtime(history) / lengths)[1] & (ends - lengths < since)
    windows = np.column_stack([ends - lengths, ends])[missed] / share
    return Timeline(time / share, level, failures, visits, short, bool(stops[END]), windows)
