"""The cost against the period is a saw. Its teeth show which periods are worth trying.

A lease holds x cycles, and so ⌈x⌉ − 1 visits. The cost dips just short of each whole x, where
one more visit has dropped off the end. Just past it is the tooth's top, where that visit has only
just found room. Downtime blurs x, and with it the teeth.
"""

import copy

import numpy as np

from ...support.arrays import Array
from ..engine.line import MOST_CYCLES, SimulatedLine

_LADDER = 2 ** -np.arange(0.5, 11, 0.5)
_FEW = np.array([1.1, 1.35, 1.65, 2.15, 2.5])  # with few visits, the best may be far from a dip
_BLURRED = 0.35  # of a cycle: with more spread than this, no tooth shows


class Teeth:
    """A line's periods, from the shortest that is searched to no PM at all."""

    def __init__(self, line: SimulatedLine) -> None:
        self.line = line
        self.shortest, self.longest = line.period_limits
        longest = self.longest
        grid = longest * float(MOST_CYCLES) ** -np.linspace(0, 1, 256)
        cycles, self._failures = line.course(grid)
        gone = line.rules.interval_gone / line.share
        if line.rules.calendar:
            cycles = (longest + np.minimum(gone, grid) * (grid < longest)) / grid
        cycles = np.maximum(cycles, 1e-300)
        self._cycles, self._periods = np.log(np.maximum.accumulate(cycles)), np.log(grid)

        whole = np.arange(2.0, cycles[-1] + 1e-6)

        def split(running: Array | float) -> Array:
            """The periods that fill this time. The first is cut short, at most to nothing."""
            return np.asarray(np.minimum((running + gone) / whole, running / (whole - 1)))

        if line.rules.calendar:
            dips = split(longest)
        else:
            dips = self.period_at(whole - self._margin(whole))
            if line.larger_stops:  # their number jumps between the points of the grid
                dips = self._closer(dips, whole - self._margin(whole))
            elif not line.working.pm_duration.cv:  # from this period on, the last visit never fits
                dips = np.minimum(dips, split(longest - (whole - 1) * line.working.pm_mean))
        self.dips = np.append(np.unique(dips[(self.shortest < dips) & (dips < longest)]), longest)

    def up_to(self, longest: float) -> "Teeth":
        """The same teeth for a search that may go no further than this period."""
        if longest >= self.longest:
            return self
        limited = copy.copy(self)
        limited.shortest, limited.longest = min(self.shortest, longest), longest
        limited.dips = np.append(self.dips[self.dips < longest], longest)
        return limited

    @property
    def reaches_no_service(self) -> bool:
        """Whether the longest period is the whole lease."""
        return self.longest == self.line.period_limits[1]

    def by_tops(self) -> "Teeth":
        """The same teeth with their tops as the dips. There the machine goes back just serviced."""
        whole = np.arange(1.0, np.exp(self._cycles[-1]))
        cycles = whole + np.clip(1.5 * self._spread(whole), 1e-5 * whole, 0.25)
        tops = self.period_at(cycles)
        if not self.line.rules.calendar:  # a top is too narrow for the grid behind `period_at`
            tops = self._closer(tops, cycles)
        other = copy.copy(self)
        other.dips = np.union1d(tops[(self.shortest < tops) & (tops < self.longest)], self.longest)
        return other

    def _closer(self, periods: Array, cycles: Array) -> Array:
        """Refine periods from `period_at` to where the lease holds exactly these cycles."""
        for _ in range(2):
            periods = periods * (self.line.course(periods)[0] / cycles).clip(0.99, 1.01)
        return periods

    def period_at(self, cycles: Array) -> Array:
        """The period at which the lease holds this many cycles, on average."""
        periods = np.exp(np.interp(np.log(cycles), self._cycles, self._periods))
        return periods.clip(self.shortest, self.longest)

    def cycles_at(self, period: float) -> float:
        """The number of cycles that the lease holds at this period, on average."""
        return float(np.exp(np.interp(-np.log(period), -self._periods, self._cycles)))

    def _spread(self, cycles: Array) -> Array:
        """The standard deviation of the number of cycles."""
        rules, working = self.line.rules, self.line.working
        failures = np.interp(np.log(cycles), self._cycles, self._failures)
        variance = failures * rules.repair_stop**2 * (1 + rules.repair_cv**2)
        variance += np.maximum(cycles - 1, 0) * (rules.pm_stop * working.pm_duration.cv) ** 2
        return np.asarray(np.sqrt(variance) * cycles / rules.length * (not rules.calendar))

    def _margin(self, cycles: Array) -> Array:
        """How far from a whole number of cycles nearly all leases have the same visits."""
        return np.clip(2 * self._spread(cycles), 0.01, 0.25)

    def nearest_dips(self, periods: Array) -> Array:
        """The dip that is nearest to each period."""
        middles = np.sqrt(self.dips[1:] * self.dips[:-1])
        return np.asarray(self.dips[middles.searchsorted(periods)])

    def snapped(self, periods: Array, reach: float) -> Array:
        """Each period moved to a dip, where one is within this share of it."""
        dips = self.nearest_dips(periods)
        return np.where(np.abs(dips / periods - 1) < reach, dips, periods)

    def ladder(self) -> Array:
        """The periods for a first look at the whole range."""
        rungs = self.longest * _LADDER[:-1]
        rungs = self.snapped(rungs[rungs > self.shortest], 0.15)
        few = self.period_at(_FEW)
        return np.unique(np.concatenate([[self.shortest], rungs, few, self.dips[-6:]]))

    def dips_around(self, periods: Array) -> Array:
        """A dip for each of five rising periods, all different if there are dips enough."""
        at = self.dips.searchsorted(self.nearest_dips(periods))
        own = at[2] + np.arange(-2, 3)
        at = np.where(own < at[2], np.minimum(at, own), np.maximum(at, own))
        at[0], at[-1] = min(at[0], at[1] - 1), max(at[-1], at[-2] + 1)
        dips = self.dips[at.clip(0, self.dips.size - 1)]
        return np.where(periods <= self.shortest, self.shortest, dips)

    def are_adjacent(self, dips: Array) -> bool:
        """Whether these dips follow each other, with no other between them."""
        return bool(np.ptp(self.dips.searchsorted(dips)) < dips.size)

    def is_blurred(self, period: float) -> bool:
        """Whether no tooth shows here, or a tooth is so long that it says little of the period."""
        cycles = np.array(self.cycles_at(period))
        near = abs(np.log(self.nearest_dips(np.array(period)) / period)) < 0.7
        return bool(self._spread(cycles) >= _BLURRED and cycles > 1) or not near

    def inside(self, whole: int) -> Array:
        """Periods on both sides of a dip, and in the middle of its tooth."""
        margin = float(self._margin(np.array(float(whole))))
        shares = [margin / 2, 1.6 * margin, 0.5] if margin > 0.01 else [0.15, 0.5]
        return self.period_at(whole - np.array(shares))

    def flanks(self, whole: Array, shares: tuple[float, ...] = (0.5,)) -> Array:
        """For the teeth that dip at these whole numbers of cycles: their tops, and points between.

        A top is where the last visit has only just found room. Blurred teeth are left out.
        """
        whole = whole[whole > 1]
        whole = whole[self._spread(whole) < _BLURRED]
        inside = [whole - share for share in shares]
        return self.period_at(np.concatenate([whole - 1 + self._margin(whole), *inside]))
