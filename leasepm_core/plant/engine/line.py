"""A scenario's machine and line, played by the kernel."""

import copy
import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from ...lease.consistency import check_terms
from ...lease.credits import moves_money
from ...lease.doubt import CUT_OFF
from ...lease.rents import level_rent
from ...lease.scenario import PARAMETERS, Scenario
from ...lease.shifts import longest_period, period_share, round_the_clock
from ...support.arrays import Array, Index
from ...support.errors import ScenarioError
from ...support.memo import Memo, cached_property
from ...support.units import time_text
from .batches import in_batches, may_stop
from .kernel import layout
from .kernel.layout import Rows
from .lengths import mean_and_cv, pm_length, repair_length, repair_lengths, tables_of
from .rules import NO_GUARANTEE, guarantee_of, rules_of
from .sample import Prices, Sample

Seed = int | tuple[int, ...]
MOST_CYCLES = 2000
"""The search stops at a period of the lease over this."""
MOST_EVENTS_A_LEASE = 200_000
PLAYED: Memo[Array] = Memo(16 * 2**20)
_MOST_STOPS = 3 * MOST_EVENTS_A_LEASE  # room for an unlucky lease
_POOL_WORK = 32  # machines: about the most that are played of a pool, unless it is near a tier
_STATED, _DRAWN = np.zeros((1, 2)), np.empty((0, 3))
# Worlds that stand for all in a guess of the work, and then the two most failing ones.
_WORLDS = np.array([[0, 0], [1.8, 0.8], [-1.8, 0.8], [CUT_OFF, CUT_OFF], [-CUT_OFF, CUT_OFF]])
_SHARES = np.array([0.6, 0.19, 0.19, 0.01, 0.01])


def too_many_events(period: float) -> ScenarioError:
    """The refusal of one lease that is past the limit on work."""
    return ScenarioError(
        f"At an interval of {time_text(period)} one lease can have over {MOST_EVENTS_A_LEASE:,} "
        "breakdowns and services, which is the limit on work. Change the interval, shorten the "
        f"lease, or raise {PARAMETERS['weibull_scale'].name}."
    )


class SimulatedLine:
    """A scenario's machine and line, and its luck. Periods are on the scenario's own clock."""

    def __init__(self, scenario: Scenario, seed: Seed = 0) -> None:
        check_terms(scenario)
        self.scenario, self.seed = scenario, seed
        self.period_limits = longest_period(scenario) / MOST_CYCLES, longest_period(scenario)
        self.working = working = round_the_clock(scenario)
        self.share = period_share(scenario)
        self._lengths = pm, repairs = pm_length(working), repair_lengths(scenario)
        self.rules = rules = rules_of(scenario, repair_length(scenario), pm)
        self.guarantee = guarantee_of(working)
        self.prices = Prices(working, level_rent(scenario) / scenario.working_share)
        self.has_larger_services = min(rules.major_due, rules.overhaul_due) < rules.length
        self.larger_stops = [stop for stop in (rules.major_stop, rules.overhaul_stop) if stop >= 0]
        """The stops of the major services and overhauls that have a length of their own."""
        self.machines = int(scenario.machines)
        self.demand = working.demand_rate * rules.length
        """The demand on one line over the whole lease."""
        self.wear_in_doubt = bool(rules.shape_spread or rules.wear_spread)
        self.leeway = 2.0 if self.wear_in_doubt or len(repairs) > 1 else 1.0
        """How many times the usual error an answer may have, since its leases differ in world."""
        # For the means, machines need only be played together where that changes a credit.
        pays = moves_money(scenario)
        self._paying = self.guarantee if pays else NO_GUARANTEE
        self.pool = rules.pool if pays else 1.0
        """The machines that share a credit."""
        self._single_rules = rules._replace(pool=1.0)
        self._work: dict[bytes, Array] = {}

    @cached_property
    def _played(self) -> object:
        """The inputs that the mean amounts depend on, so that scenarios can share a result.

        Scenarios that differ only in their prices have the same.
        """
        return self._single_rules, self._lengths, self._paying.tiers.tobytes()

    @property
    def tables(self) -> layout.Tables:
        """The kernel's tables of stop lengths. They are large, so the line does not keep them."""
        return tables_of(*self._lengths)

    def with_seed(self, seed: Seed) -> "SimulatedLine":
        """The same line on other random numbers."""
        other = copy.copy(self)
        other.seed = seed
        return other

    def unpooled(self) -> "SimulatedLine":
        """This line with each machine's uptime measured on its own.

        The total cost is the same as for a pool, and takes less work.
        """
        if self.pool == 1:
            return self
        return SimulatedLine(self.scenario.replace(uptime_pooled=False), self.seed)

    def leases_for(self, events: float, work: Array | float) -> Index:
        """How many leases take about this many events, as a power of two to keep strata even."""
        doublings = np.log2(np.maximum(events / work, 1)).round()
        leases: Index = 1 << doublings.astype(np.intp)
        return leases

    def course(self, periods: Array, worlds: Array = _STATED) -> Array:
        """About how many cycles and failures a lease has: (2, periods), or by world in between."""
        from .kernel.machine import courses

        counts = courses(self.rules, worlds, periods * self.share)
        return counts[:, 0] if worlds is _STATED else counts

    def work(self, periods: Array, *, lumped: bool = True) -> Array:
        """About how many stops one machine has in a lease, with its other work counted as some.

        Where any world is past the limit on work, it is that world's count.
        """
        if (known := self._work.get(key := periods.tobytes())) is not None and lumped:
            return known
        from .kernel.worlds import LUMPS

        cycles, failures = self.course(periods, _WORLDS if self.wear_in_doubt else _WORLDS[:1])
        if lumped and not self.scenario.repair_mean and self._lengths[1][0].week is None:
            failures = np.minimum(failures, LUMPS)
        windows = (self._paying if lumped else self.guarantee).windows.size
        stops = cycles + failures + (2 + windows / 8)
        work: Array = stops[0]
        if self.wear_in_doubt:
            most = stops.max(axis=0)
            work = np.where(most > MOST_EVENTS_A_LEASE, most, _SHARES @ stops)
        if lumped and len(self._work) < 64:
            self._work[key] = work
        return work

    def means(
        self,
        periods: Array,
        buffers: Array | None,
        leases: Index,
        groups: int,
        worlds: Array = _DRAWN,
        fewest_pools: int = 1,
    ) -> Sample:
        """The mean amounts of `groups` groups of `leases` leases at each period.

        Each period may have a row of buffers.

        They are means over the worlds, unless each period has one: see `kernel.means`. Pooling
        changes only the credits, so all else comes from single machines. A pool is played in fewer
        leases, so that it takes about as long, but in at least `fewest_pools` to a group.
        """
        lanes = np.empty((periods.size, 0)) if buffers is None else buffers.astype(float, "C")
        out = self._machine_means(periods, lanes, leases, groups, worlds)
        if self.pool > 1:
            pools = self.leases_for(1.0, min(self.pool, _POOL_WORK) / leases).clip(min=fewest_pools)
            out = out.copy()
            out[:, layout.CREDITS] = self._pool_credits(periods, pools, groups, worlds)[:, 0]
        return Sample(self.prices, out)

    def _machine_means(
        self, periods: Array, lanes: Array, leases: Index, groups: int, worlds: Array
    ) -> Array:
        from .kernel.means import machine_sums, to_means

        asked = periods.tobytes(), leases.tobytes(), lanes.tobytes(), worlds.tobytes(), groups
        if (out := PLAYED.get(key := (self._played, self.seed, asked))) is not None:
            return out
        given = self._single_rules, self.tables, self._paying, periods * self.share
        kernel = partial(machine_sums, *given, leases, lanes, worlds, _key(self.seed))
        sums = self._sums(kernel, periods, leases, groups, layout.SUMS + 2 * lanes.shape[1])
        out = to_means(*sums, layout.CREDITS if self.rules.bonus else -1)
        return PLAYED.put(key, out, out.nbytes + lanes.nbytes + worlds.nbytes + 1000)

    def _pool_credits(self, periods: Array, leases: Index, groups: int, worlds: Array) -> Array:
        from .kernel.means import to_means
        from .kernel.pools import pool_sums

        asked = periods.tobytes(), leases.tobytes(), worlds.tobytes(), groups, self.pool
        if (out := PLAYED.get(key := (self._played, self.seed, asked))) is not None:
            return out
        given = self.rules, self.tables, self._paying, periods * self.share
        kernel = partial(pool_sums, *given, leases, self._stop_sizes, worlds, _key(self.seed))
        sums = self._sums(kernel, periods, leases * int(self.pool), groups, 1)
        out = to_means(*sums, 0 if self.rules.bonus else -1)
        return PLAYED.put(key, out, out.nbytes + worlds.nbytes + 1000)

    @cached_property
    def _stop_sizes(self) -> Array:
        """For each level of the repairs, the largest E[D²]/E[D] of a kind of stop that counts."""
        rules, (pm, repairs) = self.rules, self._lengths
        stops = [mean_and_cv(each, min(rules.length, rules.loan_after)) for each in repairs]
        sizes = np.array([mean * (1 + cv**2) for mean, cv in stops])
        if rules.counts_pm:
            mean, cv = mean_and_cv(pm, rules.length)
            sizes = np.maximum(sizes, max([mean * (1 + cv**2), *self.larger_stops]))
        return sizes

    def _sums(
        self, kernel: Callable[..., int], periods: Array, plays: Index, groups: int, amounts: int
    ) -> tuple[Array, Array]:
        """A kernel's sums and weights. Each group of a period `plays` so many machines at most."""
        sums, weights = np.zeros((periods.size, groups, amounts)), np.zeros((periods.size, groups))
        work = self.work(periods)
        # Room for the limit is seldom needed, and getting it takes a while.
        rooms = (2000, _MOST_STOPS) if work.max() < 500 else (_MOST_STOPS,)

        def play(first: int, last: int) -> None:
            for room in rooms:
                done = kernel(room, first, last, sums, weights)
                if done == periods.size:
                    return
                sums.reshape(-1, amounts)[first:last] = weights.reshape(-1)[first:last] = 0
            raise too_many_events(periods[done])

        in_batches(play, (plays * work).repeat(groups))
        return sums, weights

    def records(
        self, period: float, buffer: float, first: int, leases: int, each: bool = False
    ) -> tuple[Array, Array]:
        """What happened in independent leases, and the downtime by window of `each` pool.

        A pool is a lease's whole fleet, or else one machine of it.
        """
        from .kernel.records import records

        may_stop()
        pools = leases * self.machines // int(self.rules.pool) if each else 1
        out = np.zeros((layout.RECORDS, leases))
        down = np.zeros((pools, self.guarantee.windows.size))
        given = self.rules, self.tables, self.guarantee, period * self.share, buffer
        if not records(*given, _key(self.seed), first, self.machines, _MOST_STOPS, down, out):
            raise too_many_events(period)
        return out, down

    def history(self, period: float, lease: int, most: int | None = None) -> Rows:
        """The `STOP`s of the first machine of a lease of `records`: all, or the first `most`."""
        from .kernel.machine import one_history

        history, luck = np.empty(most or _MOST_STOPS, layout.STOP), _key(self.seed)
        rows = one_history(self.rules, self.tables, period * self.share, luck, lease, history)
        if not rows and not most:
            raise too_many_events(period)
        return history[: rows or most].copy()

    def flow(
        self, before: float, buffer: float, since: float, start: float, end: float
    ) -> tuple[float, float, float, float]:
        """The stock through one run and its stop on this line, by `kernel.stock.flow`."""
        from .kernel.stock import flow

        return flow(self.rules, before, buffer, since, start, end)


def standard_error(groups: Array) -> Array:
    """The standard error of the mean over the last axis."""
    count = groups.shape[-1]
    apart = groups - groups.sum(axis=-1, keepdims=True) / count
    error: Array = np.hypot.reduce(apart, axis=-1) / math.sqrt(count * (count - 1))
    return error


@lru_cache(maxsize=64)
def _key(seed: Seed) -> np.uint64:
    return np.uint64(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0])
