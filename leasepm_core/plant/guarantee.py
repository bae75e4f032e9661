"""What an uptime guarantee costs under a policy, at its own target and at others."""

import math
from dataclasses import dataclass

import numpy as np

from ..lease.consistency import check_terms
from ..lease.credits import may_leave
from ..lease.doubt import PRICES_IN_DOUBT, doubts
from ..lease.scenario import Scenario
from ..support.arrays import Array, Progress, no_progress
from .estimates import TAIL, Estimate, mean, percentile
from .simulation import MOST_EVENTS, events_a_lease, window_credits, window_uptime

MOST_LEASES = 20_000
_FEWEST_LEASES = 40
_FLEET_LEASES = 250  # below which fewer machines are played, not fewer leases
_WORK = 1_500_000  # stops and windows in one pricing
_CURVE = 12  # the fewest steps along the curve
_FINEST = 1e-6  # step between two targets


@dataclass(frozen=True)
class Price:
    """What a guarantee costs at one target. Credits are discounted, over the lease and fleet."""

    target: float
    missed: Estimate
    """The share of windows below the target."""
    credits: Estimate
    bad_credits: Estimate
    """The credits' 95th percentile over the leases."""
    exits: Estimate | None = None
    """The chance that the right to leave arises, if there is one."""


@dataclass(frozen=True)
class Guarantee:
    """A guarantee's cost at its own target and at others, all priced on the same leases."""

    own: Price | None
    """The price at the scenario's own target, or None if it has none."""
    steps: list[Price]
    """A few round targets around it, itself included."""
    curve: list[Price]
    safe_target: float
    """The highest target that is kept in 19 windows of 20, rounded down to its known digits."""
    leases: int


class Windows:
    """The uptime in each window of many leases, with a PM every `period`. No buffer changes it.

    Machines that are not pooled are so many single ones, so a few of them stand for a large fleet.
    """

    def __init__(self, scenario: Scenario, period: float, seed: int = 0) -> None:
        check_terms(scenario)
        self.scenario, self._played = scenario, _played_fleet(scenario, period)
        leases = np.clip(_WORK / _work(self._played, period), _FEWEST_LEASES, MOST_LEASES)
        self.leases = int(min(leases, MOST_EVENTS / 2 / events_a_lease(self._played, period) + 1))
        self.uptime = window_uptime(self._played, period, self.leases, seed)[0]

    def price(self, target: float) -> Price:
        """What the scenario's guarantee would cost with this target."""
        terms = self._played.varied(uptime_target=target)
        paid, missed = window_credits(terms, self.uptime)
        share, exits = (
            mean(each.reshape(self.leases, -1).mean(axis=1))
            for each in (missed, may_leave(terms, missed))
        )
        leaving = exits if terms.exit_misses else None
        return Price(target, share, *self._fleets_credits(paid), leaving)

    def _fleets_credits(self, paid: Array) -> tuple[Estimate, Estimate]:
        """The mean and the 95th percentile of the fleet's credits, from each window's."""
        machines, played = self.scenario.machines, self._played.machines
        credits = paid.reshape(self.leases, -1).sum(axis=1) * (machines / played)
        expected = mean(credits)
        if played == machines or not credits.var():
            return expected, percentile(credits)
        # A lease's world moves all its machines together, but their luck evens out over the fleet.
        by_machine = paid.reshape(self.leases, int(played), -1).sum(axis=2)
        luck = machines**2 * float(by_machine.var(axis=1, ddof=1).mean())
        of_worlds = 0.0
        if doubts(self.scenario).keys() - PRICES_IN_DOUBT:
            of_worlds = max(credits.var() - luck / played, 0.0)
        narrower = math.sqrt((of_worlds + luck / machines) / credits.var())
        bad = percentile(expected.value + narrower * (credits - expected.value))
        return expected, Estimate(bad.value, math.hypot(bad.error, expected.error))

    def kept(self, missed: float) -> float:
        """The highest target that at most this share of the windows falls below."""
        return float(np.quantile(self.uptime, missed, method="lower"))


def _work(scenario: Scenario, period: float) -> float:
    """The stops and windows of one lease, over its fleet."""
    windows = scenario.machines * scenario.lease_length / scenario.uptime_window
    return events_a_lease(scenario, period) + windows


def _played_fleet(scenario: Scenario, period: float) -> Scenario:
    """The machines to simulate: a whole pool, or as many as leave room for enough leases."""
    if scenario.uptime_pooled or scenario.machines == 1:
        return scenario
    fit = _WORK / _FLEET_LEASES / _work(scenario.replace(machines=1), period)
    return scenario.replace(machines=min(scenario.machines, max(int(fit), 2)))


def price_guarantee(
    scenario: Scenario, period: float, seed: int = 0, progress: Progress = no_progress
) -> Guarantee:
    """Simulate the guarantee with a PM every `period`, whatever `model` says."""
    windows, target = Windows(scenario, period, seed), scenario.uptime_target
    safe = windows.kept(TAIL)
    digit = _round_step((1 - safe) / 10, sizes=(1,))  # the second one of the downtime
    safe = round(math.floor(safe / digit + 1e-6) * digit, 9)
    centre = target or safe
    step = _round_step((1 - centre or 1 - windows.kept(TAIL / 10) or 0.01) / 2.5)
    steps = _grid(centre - 2 * step, centre + 2 * step, step, target)
    low, high = min(steps[0], safe - step), min(max(steps[-1], windows.kept(1 - TAIL)) + step, 1)
    targets = sorted({*steps, *_grid(low, high, _round_step((high - low) / _CURVE), target)})
    prices: dict[float, Price] = {}
    for each in targets:
        progress(len(prices) / len(targets))
        prices[each] = windows.price(each)
    near = [prices[each] for each in steps]
    return Guarantee(prices.get(target), near, list(prices.values()), safe, windows.leases)


def _round_step(most: float, sizes: tuple[int, ...] = (1, 2, 5)) -> float:
    """The largest of `sizes` times a power of ten that is at most `most`."""
    most = max(most, _FINEST) * (1 + 1e-9)
    power = 10.0 ** math.floor(math.log10(most))
    return max(size * power for size in sizes if size * power <= most)


def _grid(low: float, high: float, step: float, target: float) -> list[float]:
    """The multiples of `step` from `low` to `high` that can be targets, and `target`."""
    counts = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    rounded = (round(count * step, 9) for count in counts)
    others = {each for each in rounded if 0 < each <= 1 and abs(each - target) > 1e-9}
    return sorted(others | {target} - {0.0})
