"""The cheapest policy that meets a floor on the fill rate."""

import math
from dataclasses import dataclass

import numpy as np

from ..lease.parameters import Parameter
from ..lease.results import TOTAL, Policy
from ..support.arrays import Array, Index, Progress
from ..support.errors import ScenarioError
from ..support.units import percent_text
from .engine.line import SimulatedLine, standard_error
from .model import Plant
from .search.buffers import BestBuffers, lanes, most_buffer
from .search.race import GROUPS
from .search.survey import Search
from .simulation import events_a_lease, simulate

FILL_FLOOR = Parameter(
    "Lowest fill rate",
    "The share of demand that must be met, on average over the lease.",
    key="min_fill_rate",
    unit="%",
    limits=(0, 1),
)
_CHECKED_ON = 10_000  # leases: a simulation of this many should show the floor as met
_SURE = 3.0  # standard errors


def fill_rates(
    line: SimulatedLine, periods: Array, buffers: Array, leases: Index, groups: int
) -> Array:
    """The share of demand that is met, by period, buffer and group."""
    plain = SimulatedLine(line.scenario.replace(discount_rate=0, uptime_pooled=False), line.seed)
    lost = plain.means(periods, buffers, leases, groups).units_short
    return np.maximum(1 - lost / line.demand, 0)


@dataclass(frozen=True)
class _Floored:
    """A `Pricer` that takes the cheapest buffer which reaches the `aim`."""

    aim: float
    penalty: float
    """Far above any cost, so that reaching the aim comes first."""

    def __call__(
        self, line: SimulatedLine, periods: Array, guesses: Array, leases: Index, groups: int
    ) -> BestBuffers:
        rows = lanes(line, guesses)
        rows[:, -1] = np.where(guesses > 0, most_buffer(line), 0)
        rows.sort(axis=1)
        totals = line.means(periods, rows, leases, groups).terms.total
        fills = fill_rates(line, periods, rows, leases, groups)
        picks = [self._pick(*each) for each in zip(rows, totals, fills, strict=True)]
        buffers, costs = (np.array(each) for each in zip(*picks, strict=True))
        moved = np.abs(buffers - guesses) / np.maximum(buffers + guesses, 1e-100)
        return BestBuffers(buffers, np.array([costs] * 3), moved**2 * costs.mean(axis=1))

    def _pick(self, buffers: Array, totals: Array, fills: Array) -> tuple[float, Array]:
        cost, fill = totals.mean(axis=1), fills.mean(axis=1)
        if fill.max() < self.aim:
            best = int(fill.argmax())
            return buffers[best], self.penalty * (1 + (self.aim - fills[best]) / (1.01 - self.aim))
        best = int(np.where(fill >= self.aim, cost, np.inf).argmin())
        less = max(best - 1, 0)
        if fill[less] >= self.aim or cost[less] >= cost[best]:
            return buffers[best], totals[best]
        # Between two buffers, each group pays for what it needs to reach the aim.
        step = fill[best] - fill[less]
        back = (fill[best] - self.aim) / step
        spare = fills[best] + back * (fills[less] - fills[best]) - self.aim
        paid = totals[best] + back * (totals[less] - totals[best])
        buffer = buffers[best] + back * (buffers[less] - buffers[best])
        return buffer, paid - spare * (cost[best] - cost[less]) / step


def meet_floor(
    plant: Plant, joint: Policy, floor: float, progress: Progress
) -> tuple[float, float]:
    """The joint period and buffer if they meet the floor, or else the cheapest that do.

    It aims above the floor by the noise, so that fresh leases meet it too.
    """
    policy, aim = (joint.period, joint.buffer), floor
    if not floor:
        return policy
    if floor == 1 and plant.scenario.repair_mean:
        raise _out_of_reach(floor, "No buffer can promise that: the machine may fail at once")
    teeth, line = plant.search().teeth, plant.search().line
    for attempt in range(4):
        fill, noise = _checked(plant.line, *policy)
        if fill - (_SURE - 1) * noise >= floor:
            return policy
        if attempt == 3 or (attempt > 0 and fill + _SURE * noise < aim):
            break
        progress(0.4 + attempt / 6)
        aim = min(max(floor + _SURE * noise * (1 - floor) / max(1 - fill, 1e-12), aim), 1.0)
        if attempt > 0:
            aim += max(floor + _SURE * noise - fill, 0)
        price = _Floored(aim, 1e6 * (joint.total_cost or 1))
        search = Search(teeth, line, price, effort=4)
        period = np.array([search.best(TOTAL, lambda cost: 0.002 * cost)])
        buffer, work = search.buffers_at(period), line.work(period)
        for events in (20_000, 20_000, 1_000_000):
            buffer = price(
                line, period, buffer, line.leases_for(events / GROUPS, work), GROUPS
            ).buffer
        policy = float(period[0]), float(buffer[0])
    if not plant.scenario.repair_mean and teeth.reaches_no_service:  # such a line never stops
        return teeth.longest, 0.0
    raise _out_of_reach(floor, f"The most found is about {percent_text(fill, 5)}")


def _checked(line: SimulatedLine, period: float, buffer: float) -> tuple[float, float]:
    """A policy's fill rate on fresh leases, and how far a simulation of it could be from that."""
    periods = np.array([period])
    leases = line.leases_for(60_000, line.work(periods))
    fills = fill_rates(line, periods, np.array([[buffer]]), leases, 16)[0, 0]
    few = int(np.clip(400_000 / events_a_lease(line.scenario, period), 20, _CHECKED_ON))
    spread = float(simulate(line.scenario, period, buffer, few).fill_rate.std())
    return float(fills.mean()), math.hypot(standard_error(fills), spread / math.sqrt(_CHECKED_ON))


def _out_of_reach(floor: float, why: str) -> ScenarioError:
    return ScenarioError(
        f"No buffer reliably reaches a fill rate of {percent_text(floor, 6)}. {why}, and the "
        f"buffer starts empty and refills only at the build rate. Lower {FILL_FLOOR.name}."
    )
