"""One lease on the plant, event by event."""

from dataclasses import dataclass, field

import numpy as np

from ..lease import majors
from ..lease.credits import is_missed
from ..lease.scenario import Scenario
from ..lease.stops import stop_cases, waiting_week
from ..support.arrays import Array
from .engine.kernel.layout import END, FAILURE, MAJOR, OVERHAUL, PM, Rows
from .engine.line import MOST_EVENTS_A_LEASE, SimulatedLine
from .limits import check_buffer, check_period
from .simulation import SEED

MOST_STOPS = 1500
_VISIT_KINDS = {PM: majors.ORDINARY, MAJOR: majors.MAJOR, OVERHAUL: majors.OVERHAUL}


@dataclass(frozen=True)
class Timeline:
    """The stock and the stops of one simulated lease, in calendar months.

    The stock is a straight line between the points (`time`, `stock`).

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
    waits: Array = field(default_factory=lambda: np.zeros((0, 2)))
    """The time from each breakdown that waited until its repair began, or its loan machine ran."""
    loans: Array = field(default_factory=lambda: np.zeros(0))
    """When each loan machine took over."""
    visit_kinds: tuple[str, ...] = ()
    """For each of the `visits`, its kind as `lease.majors` names it."""

    def visits_of(self, kind: str) -> Array:
        """The rows of `visits` that are of this kind."""
        rows = [row for row, own in enumerate(self.visit_kinds) if own == kind]
        return self.visits[rows]


def one_lease(
    scenario: Scenario, period: float, buffer: float, seed: int = 0, number: int = 1
) -> Timeline:
    """The lease with this number among those of `simulate`, counting from 1: its first machine."""
    period, buffer = check_period(scenario, period), check_buffer(scenario, buffer)
    line, share = SimulatedLine(scenario, int(SEED.check_number(seed))), scenario.working_share
    rules, history = line.rules, line.history(period, int(number) - 1, MOST_STOPS)
    stock, since, points = 0.0, 0.0, [(0.0, 0.0)]
    stops: dict[float, list[tuple[float, float, float]]] = {END: [], FAILURE: [], PM: []}
    shortages, visit_kinds = [], []
    for kind, start, length in history[["kind", "start", "length"]].tolist():
        end = min(start + length, rules.length)
        top, fall, _, _ = line.flow(stock, buffer, since, start, end)
        full = min(start, since + (top - stock) / rules.build)
        empty, lost = min(end, start + fall / rules.demand), rules.demand * (end - start) - fall
        stock, since = top - fall, end
        points += [(full, top), (start, top), (empty, stock), (end, stock)]
        stops[min(kind, PM)].append((start, end, top))
        if kind >= PM:
            visit_kinds.append(_VISIT_KINDS[int(kind)])
        if lost > 1e-9 * fall:
            shortages.append((empty, end, lost))
    time, level = np.array(points).T
    failures, visits, short = (
        np.reshape(rows, (-1, 3)) / [share, share, 1]
        for rows in (stops[FAILURE], stops[PM], shortages)
    )
    broken = history[history["kind"] == FAILURE]
    loans = (broken["start"] + broken["length"])[broken["drawn"] > rules.loan_after]
    return Timeline(
        *(time / share, level, failures, visits, short, bool(stops[END])),
        missed=_missed(line, period, int(number) - 1, since) / share,
        waits=np.minimum(_waits(scenario, broken), rules.length) / share,
        loans=loans[loans < rules.length] / share,
        visit_kinds=tuple(visit_kinds),
    )


def _missed(line: SimulatedLine, period: float, lease: int, until: float) -> Array:
    windows = line.guarantee.windows
    if not windows.size or line.work(np.array([period]), lumped=False)[0] > MOST_EVENTS_A_LEASE:
        return np.zeros((0, 2))
    if line.rules.pool == 1:  # the other machines play no part
        line = SimulatedLine(line.scenario.replace(machines=1), line.seed)
    ends, lengths = windows["end"], windows["length"]
    down = line.records(period, 0.0, lease, 1, each=True)[1][0]
    missed = is_missed(line.scenario, 1 - down / lengths) & (ends - lengths < until)
    return np.asarray(np.column_stack([ends - lengths, ends])[missed])


def _waits(scenario: Scenario, broken: Rows) -> Array:
    """How long each breakdown waited for its technician.

    Only a stop's whole length is drawn, so its wait is that of a breakdown which is as long.
    """
    if (week := waiting_week(scenario)) is None:
        return np.zeros((0, 2))
    cases = stop_cases(week, scenario.repair_dist, scenario.repair_mean, scenario.repair_cv)
    alike = cases.length.searchsorted(broken["drawn"]).clip(max=cases.length.size - 1)
    waits = np.minimum(cases.wait[alike], broken["length"])
    return np.asarray(np.column_stack([broken["start"], broken["start"] + waits])[waits > 0])
