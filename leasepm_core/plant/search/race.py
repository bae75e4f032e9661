"""Find one side's cheapest period by racing the low points of a survey of the whole range.

The costs of a period come in independent groups of leases, on common random numbers, so the noise
of any difference is known. Each low stretch of the survey is followed down along the dips of the
saw, and then within the tooth. Leases are added only where noise could exceed the tolerance.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

import numpy as np

from ...lease.results import LESSEE, LESSOR
from ...support.arrays import Array, Index
from ...support.memo import cached_property
from ..engine.line import SimulatedLine, standard_error
from .buffers import BestBuffers, choose
from .teeth import Teeth

Pricer: TypeAlias = Callable[[SimulatedLine, Array, Array, Index, int], BestBuffers]
"""Takes a line, periods, a guess of each one's buffer, its leases to a group, and the groups."""
MOST_SEARCH_EVENTS = 20_000
"""Periods at which one lease has more events than this are left out of the search."""
GROUPS = 8
_FIRST_EVENTS = 4_000  # for one period
_MOST_EVENTS = 400_000  # for one pass
_BUDGET = (1_000_000, 1_000_000, 2_000_000)  # by side: events, past which no leases are added
_DOUBT = 2.5  # standard errors
_STENCIL = np.linspace(-1, 1, 5)
_REACH = 0.3  # of the first stencil, in log T
_HOPELESS = 3  # times the lowest cost
_FEW_TEETH = 8
_ONE_FEWER = 0.3  # of a discounted visit
_SHARP_TEETH = (30, 100, 100)  # by side: with more, the place within a tooth is worth too little


@dataclass(frozen=True)
class PricedPeriod:
    """One period with its best buffer, and its costs on a number of leases."""

    leases: int
    buffer: float
    costs: Array
    """The costs, by side and group."""
    slack: float
    """About what a better buffer could still save."""

    @cached_property
    def means(self) -> list[float]:
        """The mean cost over the groups, for each side."""
        return [sum(groups) / len(groups) for groups in self.costs.tolist()]


class Race:
    """The search for one side's cheapest period.

    `tolerance` says how far from the side's lowest cost the answer may be, given that cost.
    """

    def __init__(
        self,
        teeth: Teeth,
        line: SimulatedLine,
        price: Pricer,
        survey: dict[float, PricedPeriod],
        side: int,
        tolerance: Callable[[float], float],
    ) -> None:
        self.teeth, self.line, self.price, self.side = teeth, line, price, side
        self.trials, self.tolerance = dict(survey), tolerance
        self.enough = tolerance(min(trial.means[side] for trial in survey.values()))
        self.spent = 0.0
        self._played = {(period, trial.leases): trial for period, trial in survey.items()}

    def costs(self, periods: Array, leases: Index | int = 0) -> Array:
        """The side's costs by period and group, on at least so many leases."""
        wanted = np.broadcast_to(leases, periods.shape)
        for _ in range(2):
            had = [self.trials.get(period) for period in periods.tolist()]
            counts, means, slack = np.array(
                [(t.leases, t.means[self.side], t.slack) if t else (0, 1e300, 0) for t in had]
            ).T
            counts = counts.astype(np.intp)
            rough = slack > np.maximum(self.enough * 0.7, (means - means.min()) / 30)
            todo = rough | (counts < np.maximum(wanted, 1))
            if not todo.any():
                break
            fresh, counts = periods[todo], np.maximum(counts, wanted)[todo]
            self.trials |= self._play(fresh, counts)
        return np.array([self.trials[period].costs[self.side] for period in periods.tolist()])

    def _on_equal_leases(self, periods: Array, at_least: int) -> Array:
        """`costs`, with every period on the same leases, since only those share their luck.

        A period that has had more leases than the others is played again on fewer.
        """
        self.costs(periods, at_least)
        leases = min(self.trials[period].leases for period in periods.tolist())
        lacking = np.array(
            [each for each in periods.tolist() if (each, leases) not in self._played]
        )
        if lacking.size:
            self._play(lacking, np.full(lacking.size, leases))
        return np.array([self._played[each, leases].costs[self.side] for each in periods.tolist()])

    def _play(self, periods: Array, leases: Index) -> dict[float, PricedPeriod]:
        trials = trials_of(periods, leases, self._price(periods, leases))
        self._played |= {(period, trial.leases): trial for period, trial in trials.items()}
        return trials

    def _price(self, periods: Array, leases: Index | int) -> BestBuffers:
        counts = np.full(periods.size, leases)
        self.spent += GROUPS * float(counts @ self.line.work(periods))
        price = self.price
        if price is choose and all(map(self._knows_buffer, periods.tolist())):
            price = partial(choose, near=True)
        return price(self.line, periods, buffers_at(self.trials, periods), counts, GROUPS)

    def _knows_buffer(self, period: float) -> bool:
        trial = self.trials.get(period)
        return trial is not None and trial.buffer > 0 and trial.slack <= self.enough * 0.7

    def _more(self, leases: int, periods: Array, error: float, aim: float) -> int:
        """The leases that should bring an error down to its aim, within the limits on work."""
        if error <= aim or self.spent > _BUDGET[self.side]:
            return leases
        doublings = min(math.ceil(1.8 * math.log2(error / max(aim, 1e-9 * error))), 3)
        return max(min(leases << doublings, self._most_leases(periods)), leases)

    def _most_leases(self, periods: Array) -> int:
        return int(self.line.leases_for(_MOST_EVENTS / GROUPS, self.line.work(periods).sum()))

    def _first_leases(self, periods: Array) -> int:
        return int(self.line.leases_for(_FIRST_EVENTS / GROUPS, self.line.work(periods).mean()))

    def _allowed(self, periods: Array) -> Array:
        periods = np.unique(periods.clip(self.teeth.shortest, self.teeth.longest))
        return periods[self.line.work(periods) <= MOST_SEARCH_EVENTS]

    def best(self) -> float:
        """Run the race, and return the side's cheapest period."""
        finalists = [self._settle(start) for start in self._starts()]
        if self.line.scenario.age_cost and self.side != LESSEE:
            finalists += self._best_top(self._duel(np.unique(finalists)))
        if self.line.has_larger_services:
            finalists += self._with_fewer_larger(self._duel(np.unique(finalists)))
        if longest := self.trials.get(self.teeth.longest):
            lowest = min(trial.means[self.side] for trial in self.trials.values())
            if longest.costs[self.side].min() - longest.slack < lowest + self.enough:
                finalists.append(self.teeth.longest)
        return self._duel(np.unique(finalists))

    def _starts(self) -> list[float]:
        """The low points of the survey near which the lowest cost could lie."""
        periods = np.array(sorted(self.trials))
        trials = [self.trials[period] for period in periods]
        leases = np.array([trial.leases for trial in trials])
        slack = np.array([trial.slack for trial in trials])
        costs = np.array([trial.costs[self.side] for trial in trials])
        in_reach = np.array([not self._is_hopeless(trial) for trial in trials])
        for _ in range(3):
            behind, doubt = _standing(costs)
            left, right = np.append(behind[0], behind[:-1]), np.append(behind[1:], behind[-1])
            low = behind <= np.minimum(left, right)
            hidden = low * np.minimum((np.maximum(left, right) - behind) / 3, 40 * self.enough)
            rivals = in_reach & (behind - doubt - slack - hidden < -self.enough / 3)
            rivals[lead := behind.argmin()] = True
            far = rivals & (np.abs(np.log(periods / periods[lead])) > 0.4)
            blurred = far & (doubt + slack > self.enough)
            if not blurred.any():
                break
            blurred[lead] = True
            light = leases < self.line.leases_for(
                _MOST_EVENTS / GROUPS / 16, self.line.work(periods)
            )
            leases = np.where(blurred & light, 4 * leases, leases)
            costs[blurred], slack[blurred] = self.costs(periods[blurred], leases[blurred]), 0
        starts: list[float] = []
        for period in periods[rivals & low][np.argsort(behind[rivals & low])].tolist():
            if all(abs(math.log(period / other)) > 0.4 for other in starts):
                starts.append(period)
        return starts[:3] or [float(periods[lead])]

    def _is_hopeless(self, trial: PricedPeriod) -> bool:
        """Whether a period costs many times the lowest, measured as the tolerance measures it.

        Such a cost rests on a few bad worlds, so that its error alone would keep it in the race.
        """
        cost = trial.means[self.side] - 4 * trial.slack
        return cost > 0 and self.tolerance(cost) > _HOPELESS * self.enough

    def _settle(self, start: float) -> float:
        """The best dip near a period, or a better place in its tooth or the next."""
        teeth = self.teeth
        if teeth.is_blurred(start):
            return self._descend(start, _REACH)
        dip = self._descend(start, _REACH, teeth)
        whole = math.ceil(teeth.cycles_at(dip) - 1e-6)
        if whole > _SHARP_TEETH[self.side]:
            return dip
        if whole <= _FEW_TEETH:
            others = teeth.flanks(whole + np.arange(-1.0, 2), (0.25, 0.6))
            periods = self._allowed(np.concatenate([others, teeth.inside(whole), [dip, start]]))
        else:  # another place is raced only if a quick look speaks for it
            others = teeth.inside(whole)[0 if self.side == LESSOR else -1 :]
            periods = np.concatenate([others, teeth.flanks(np.array([whole + 1.0]), ()), [dip]])
            periods = self._allowed(periods)
            quick_look = self._price(periods, self._first_leases(periods))
            gaps = quick_look.costs[self.side] - quick_look.costs[self.side][periods == dip]
            ahead = gaps.mean(axis=1) + standard_error(gaps) < -self.enough / 3
            periods = periods[ahead | (periods == dip)]
        if (best := self._duel(periods, dip)) == dip:
            return dip
        reach = float(np.sort(np.abs(np.log(periods / best)))[:3].max())
        near = self._descend(best, reach)
        return self._duel(np.unique([dip, best, near]), near)

    def _best_top(self, rival: float) -> list[float]:
        """More candidates near `rival`, at the tops of the teeth.

        Where wear at hand-back costs more than a visit, the cost dips at those tops.
        """
        tops = self.teeth.by_tops()
        if tops.is_blurred(rival) and tops.cycles_at(rival) > _FEW_TEETH:
            return []
        top = self._descend(rival, _REACH, tops)
        means = [self.trials[each].means[self.side] for each in (top, rival) if each in self.trials]
        if len(means) == 2 and means[0] > means[1] + 3 * self.enough:
            return []
        cycles = tops.cycles_at(top)
        return [top, self._descend(top, min(max(cycles % 1, 1e-4) / cycles, _REACH))]

    def _with_fewer_larger(self, rival: float) -> list[float]:
        """The nearest periods on either side at which fewer majors, or overhauls, are done.

        One may drop off the end of the lease, or meet an overhaul. That is a step in the cost,
        which no parabola through the neighbours foresees.
        """
        even = rival * np.exp(_REACH * np.linspace(-1, 1, 61))
        periods = self._allowed(np.concatenate([even, self.teeth.nearest_dips(even)]))
        sample = self.line.unpooled().means(periods, None, np.full(periods.size, 2), 1)
        is_dip, others = np.isin(periods, self.teeth.dips), []
        for done in sample.paid_larger_visits:
            fewer = done < np.interp(rival, periods, done) - _ONE_FEWER
            for among in (periods[fewer], periods[fewer & is_dip]):
                others += [*among[among < rival][-2:], *among[among > rival][:2]]
        return others

    def _descend(self, centre: float, reach: float, along: Teeth | None = None) -> float:
        """Follow parabolas through five periods, closing in for as long as they fit badly.

        A parabola averages the noise away. The periods are dips, if it goes `along` some teeth;
        where those are too few for a parabola, they race.
        """
        leases, teeth, along_dips = 0, along or self.teeth, along is not None
        left = [centre]
        for _ in range(14):
            periods = centre * np.exp(reach * _STENCIL)
            periods = self._allowed(teeth.dips_around(periods) if along_dips else periods)
            if periods.size < 2:
                break
            leases = leases or self._first_leases(periods)
            costs = self._on_equal_leases(periods, leases)
            self.enough = self.tolerance(float(costs.mean(axis=1).min()))
            best, fit = self._lowest(periods, costs, along)
            if best in periods[[0, -1]] and not np.isclose(best, [*left, centre], 1e-9, 0).any():
                left.append(centre := best)  # the bottom is further on
                continue
            narrowest = teeth.are_adjacent(periods) if along_dips else reach < 1e-3
            if fit is None:
                if narrowest or (np.ptp(costs.mean(axis=1)) < self.enough):
                    return best
            elif fit.misfit <= self.enough / 4:
                error = max(fit.noise / 0.6, fit.risk / 0.8)
                if (more := self._more(leases, periods, error, self.enough)) == leases:
                    return best
                leases = more
                continue
            else:  # no parabola fits, so it is enough to know which periods to close in on
                behind, doubt = _standing(costs)
                far = np.abs(np.arange(periods.size) - behind.argmin()) > 1
                risk = float((doubt / (behind + self.enough + 1e-300))[far].max())
                if (more := self._more(leases, periods, risk, 1.0)) > leases:
                    leases = more
                    continue
                if narrowest or _room_below(np.log(periods), behind + doubt / 2) < self.enough / 2:
                    return self._duel(periods)
            centre, reach = best, reach / 2.2
        return centre

    def _lowest(
        self, periods: Array, costs: Array, along: Teeth | None
    ) -> tuple[float, "_Fit | None"]:
        """The cheapest period within these, and the parabola through their costs.

        With too few periods or teeth for a parabola, the periods race, and the fit is None.
        """
        lead = float(periods[costs.mean(axis=1).argmin()])
        if periods.size < _STENCIL.size or (along and along.cycles_at(lead) < _FEW_TEETH):
            return self._duel(periods), None
        places = np.geomspace(periods[0], periods[-1], 41)
        fit = _fit(periods, costs, along.snapped(places, 1.0) if along else places)
        return lead if fit.misfit > self.enough / 4 else fit.best, fit

    def _duel(self, periods: Array, favourite: float | None = None) -> float:
        """The cheapest of these periods. It takes a clear lead to beat the favourite, or no PM."""
        if periods.size == 1:
            return float(periods[0])
        costs = self.costs(periods, self._first_leases(periods))
        for _ in range(4):
            behind, doubt = _standing(costs)
            rivals = behind - doubt < -0.8 * self.enough
            if not rivals.any():
                break
            risk = float((doubt / (behind + 0.8 * self.enough + 1e-300))[rivals].max())
            rivals[behind.argmin()] = True
            counts = [self.trials[period].leases for period in periods[rivals].tolist()]
            # Only equal leases share their luck, so first the rivals catch up with each other.
            leases = min(max(counts), self._most_leases(periods[rivals]))
            leases = max(leases, self._more(min(counts), periods[rivals], risk, 1.0))
            if leases <= min(counts):
                break
            costs[rivals] = self.costs(periods[rivals], leases)
        behind, doubt = _standing(costs)
        bonus = np.minimum(self.enough / 10 + doubt / 2, self.enough / 2)
        behind -= bonus * (periods == favourite)
        if self.teeth.reaches_no_service:
            behind -= self.enough / 8 * (periods == self.teeth.longest)
        return float(periods[::-1][behind[::-1].argmin()])


@dataclass(frozen=True)
class _Fit:
    """A parabola in log T through the costs of some periods."""

    best: float
    risk: float
    """How much cheaper another place could be, given the noise."""
    misfit: float
    """The furthest that a cost lies from it, beyond noise."""
    noise: float
    """The standard error of one period's cost beside the others."""


def _fit(periods: Array, costs: Array, places: Array) -> _Fit:
    """Fit a parabola to each group's costs, and find the cheapest of `places` on them."""
    logs = np.log(periods / periods[0])
    basis = np.vander(logs / logs[-1], 3)
    parabolas = np.linalg.pinv(basis) @ costs
    behind, doubt = _standing(np.vander(np.log(places / periods[0]) / logs[-1], 3) @ parabolas)
    errors = costs - basis @ parabolas
    scatter = standard_error(errors)
    return _Fit(
        best=float(places[::-1][behind[::-1].argmin()]),
        risk=float((doubt - behind).max()),
        misfit=float((np.abs(errors.mean(axis=1)) - 2 * scatter).max()),
        noise=float(np.hypot.reduce(scatter)) / math.sqrt(periods.size - 3),
    )


def _room_below(places: Array, behind: Array) -> float:
    """The most that a convex cost through these points can fall below the lowest, beside it."""
    at, slopes = int(behind.argmin()), np.diff(behind) / np.diff(places)
    if at in (0, places.size - 1):
        return math.inf
    left, right = places[at] - places[at - 1], places[at + 1] - places[at]
    # On each side it stays above the lines that run on from the stretches next to that one.
    before = [slopes[at] * left, *((slopes[at - 1] - slopes[at - 2 : at - 1]) * left)]
    after = [-slopes[at - 1] * right, *((slopes[at + 1 : at + 2] - slopes[at]) * right)]
    return float(max(min(before), min(after)))


def _standing(costs: Array) -> tuple[Array, Array]:
    """How far each period is behind the leader, and how much of that could be noise."""
    means = costs.mean(axis=1)
    lead = means.argmin()
    return means - means[lead], _DOUBT * standard_error(costs - costs[lead])


def trials_of(periods: Array, leases: Index, found: BestBuffers) -> dict[float, PricedPeriod]:
    """Split a pricer's answer into a `PricedPeriod` for each period."""
    # The last argument keeps the name under which it was released.
    columns = leases.tolist(), found.buffer.tolist(), found.costs.swapaxes(0, 1), found.slack
    return dict(zip(periods.tolist(), map(PricedPeriod, *columns), strict=True))


def buffers_at(trials: dict[float, PricedPeriod], periods: Array) -> Array:
    """A guess of the best buffer at other periods."""
    known = sorted(trials)
    return np.interp(np.log(periods), np.log(known), [trials[each].buffer for each in known])
