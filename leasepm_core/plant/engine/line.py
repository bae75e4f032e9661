"""A scenario's machine and line, played by the kernel."""

import copy
import math
from functools import cached_property, lru_cache

import numpy as np

from ...lease.consistency import check_terms
from ...lease.credits import moves_money
from ...lease.doubt import CUT_OFF
from ...lease.rents import level_rent
from ...lease.scenario import PARAMETERS, Scenario
from ...lease.shifts import longest_period, period_share, round_the_clock
from ...support.arrays import Array, Index
from ...support.errors import ScenarioError
from ...support.memo import Memo
from ...support.units import time_text
from .kernel import layout
from .kernel.layout import Rows
from .lengths import pm_length, repair_length, repair_lengths, tables_of
from .rules import NO_GUARANTEE, guarantee_of, rules_of
from .sample import Prices, Sample

Seed = int | tuple[int, ...]
MOST_CYCLES = 2000
"""The search stops at a period of the lease over this."""
MOST_EVENTS_A_LEASE = 200_000
PLAYED: Memo[Array] = Memo(16 * 2**20)
_MOST_STOPS = 3 * MOST_EVENTS_A_LEASE  # room for an unlucky lease
_STATED, _DRAWN = np.zeros((1, 2)), np.empty((0, 3))
# Worlds that stand for all in a guess of the work, and then the two most failing ones.
_WORLDS = np.array([[0, 0], [1.8, 0.8], [-1.8, 0.8], [CUT_OFF, CUT_OFF], [-CUT_OFF, CUT_OFF]])
_SHARES = np.array([0.6, 0.19, 0.19, 0.01, 0.01])


def too_many_events(period: float) -> ScenarioError:
    """The refusal of one lease that is past the limit on work."""
    return ScenarioError(
        f"At a period of {time_text(period)} one lease can have more than {MOST_EVENTS_A_LEASE:,} "
        "breakdowns and services, which is the limit on work. Change the period, shorten the "
        f"lease, or raise {PARAMETERS['weibull_scale'].name}."
    )


class Line:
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
        self.larger_stops = [stop for stop in (rules.major_stop, rules.overhaul_stop) if stop >= 0]
        """Those of the major services and overhauls that have a length of their own."""
        self.machines = int(scenario.machines)
        self.demand = working.demand_rate * rules.length
        """Of one line, over the whole lease."""
        self.wear_in_doubt = bool(rules.shape_spread or rules.wear_spread)
        self.leeway = 2.0 if self.wear_in_doubt or len(repairs) > 1 else 1.0
        """How many times the usual error an answer may have, since its leases differ in world."""
        # For the means, machines need only be played together where that changes a credit.
        pays = moves_money(scenario)
        self._paying = self.guarantee if pays else NO_GUARANTEE
        self.pool = rules.pool if pays else 1.0
        self._mean_rules = rules._replace(pool=self.pool)
        self._work: dict[bytes, Array] = {}

    @cached_property
    def _played(self) -> object:
        """All that the means depend on. Another scenario that differs in price has the same."""
        return self._mean_rules, self._lengths, self._paying.tiers.tobytes()

    @property
    def tables(self) -> layout.Tables:
        """They are large, so a line that is kept for its answers doesn't keep them."""
        return tables_of(*self._lengths)

    def with_seed(self, seed: Seed) -> "Line":
        """The same line on other random numbers."""
        other = copy.copy(self)
        other.seed = seed
        return other

    def leases_for(self, events: float, work: Array | float) -> Index:
        """The leases that take about so many events. Strata are even only for a power of two."""
        doublings = np.log2(np.maximum(events / self.pool / work, 1)).round()
        leases: Index = 1 << doublings.astype(np.intp)
        return leases

    def course(self, periods: Array, worlds: Array = _STATED) -> Array:
        """About how many cycles and failures a lease has: (2, periods), or by world in between."""
        from .kernel.machine import courses

        found = courses(self.rules, worlds, periods * self.share)
        return found[:, 0] if worlds is _STATED else found

    def work(self, periods: Array, *, lumped: bool = True) -> Array:
        """About how many stops one machine has in a lease, with its other work counted as some.

        Where any world is past the limit on work, it is that world's count.
        """
        if (known := self._work.get(key := periods.tobytes())) is not None and lumped:
            return known
        from .kernel.means import LUMPS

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
    ) -> Sample:
        """`groups` of `leases` at each period, with a row of buffers for each, or none.

        They are means over the worlds, unless each period has one: see `kernel.means`.
        """
        from .kernel.means import means

        lanes = np.empty((periods.size, 0)) if buffers is None else buffers.astype(float, "C")
        asked = periods.tobytes(), leases.tobytes(), lanes.tobytes(), worlds.tobytes(), groups
        if (out := PLAYED.get(key := (self._played, self.seed, asked))) is None:
            out = np.empty((periods.size, layout.SUMS + 2 * lanes.shape[1], groups))
            given = self._mean_rules, self.tables, self._paying, periods * self.share
            # Room for the limit is seldom needed, and getting it takes a while.
            for room in (2000, _MOST_STOPS) if self.work(periods).max() < 500 else (_MOST_STOPS,):
                done = means(*given, leases, lanes, worlds, _key(self.seed), room, out)
                if done == periods.size:
                    break
            else:
                raise too_many_events(periods[done])
            PLAYED.put(key, out, out.nbytes + lanes.nbytes + worlds.nbytes + 1000)
        return Sample(self.prices, out)

    def records(
        self, period: float, buffer: float, first: int, leases: int, each: bool = False
    ) -> tuple[Array, Array]:
        """What happened in independent leases, and the downtime by window of `each` pool.

        A pool is a lease's whole fleet, or else one machine of it.
        """
        from .kernel.records import records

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
        """`kernel.stock.flow` on this line."""
        from .kernel.stock import flow

        return flow(self.rules, before, buffer, since, start, end)


def standard_error(groups: Array) -> Array:
    """Of the mean over the last axis."""
    count = groups.shape[-1]
    apart = groups - groups.sum(axis=-1, keepdims=True) / count
    error: Array = np.hypot.reduce(apart, axis=-1) / math.sqrt(count * (count - 1))
    return error


@lru_cache(maxsize=64)
def _key(seed: Seed) -> np.uint64:
    return np.uint64(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0])
