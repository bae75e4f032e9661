"""A scenario laid out for the compiled plant, and what comes back from it."""

import copy
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...lease import wear
from ...lease.consistency import check_terms
from ...lease.costs import CostTerms, charge
from ...lease.discounting import force_of_interest
from ...lease.durations import Duration
from ...lease.scenario import PARAMETERS, Scenario
from ...lease.shifts import longest_period, period_share, round_the_clock
from ...support.arrays import Array, Index, Mask
from ...support.errors import ScenarioError
from ...support.memo import Memo
from ...support.units import time_text
from . import layout
from .layout import Rules
from .tables import quantile_tables, spreads

Seed = int | tuple[int, ...]
MOST_CYCLES = 2000
"""The search stops at a period of the lease over this."""
MOST_EVENTS_A_LEASE = 200_000
MOST_WINDOWS = 20_000
_LUMPS = 500  # instant repairs past this many a lease are drawn in lumps
PLAYED: Memo[tuple[Array, Array]] = Memo(16 * 2**20)


def too_many_events(period: float) -> ScenarioError:
    """The refusal of one lease that is past the limit on work."""
    return ScenarioError(
        f"At a period of {time_text(period)} one lease has more than {MOST_EVENTS_A_LEASE:,} "
        "failures and PMs, which is the limit on work. Change the period, shorten the lease, or "
        f"raise {PARAMETERS['weibull_scale'].name}."
    )


@dataclass(frozen=True)
class Sample:
    """Means of independent groups of leases, by period, buffer and group."""

    terms: CostTerms[Array]
    visits: Array
    paid_visits: Array
    """Discounted: what a fee of 1 comes to."""
    units_short: Array
    """Discounted."""


class Line:
    """A scenario's machine and line, and its luck. Periods are on the scenario's own clock."""

    def __init__(self, scenario: Scenario, seed: Seed = 0) -> None:
        check_terms(scenario)
        self.scenario, self.seed = scenario, seed
        self.period_limits = longest_period(scenario) / MOST_CYCLES, longest_period(scenario)
        self.working = working = round_the_clock(scenario)
        self.share = period_share(scenario)
        self._spreads = spreads(working)
        self.tables = quantile_tables(self._spreads)
        self.windows = _windows(working)
        kept, length = 1 - working.pm_effectiveness, working.lease_length
        with np.errstate(over="ignore"):
            worn = wear.cumulative_intensity(working, np.array(working.initial_age))
        self.rules = Rules(
            length=length,
            shape=working.weibull_shape,
            scale=working.weibull_scale,
            age=working.initial_age,
            wear=min(float(worn), wear.MOST_FAILURES),
            age_kept=kept,
            wear_kept=kept**working.weibull_shape,
            removes=wear.share_removed(working),
            repair_mean=working.repair_mean,
            pm_mean=working.pm_mean,
            repair_stop=float(_between(working.repair_duration, np.array(0.0), length)),
            pm_stop=float(_between(working.pm_duration, np.array(0.0), length)),
            repair_limit=working.repair_time_limit,
            build=working.build_rate,
            demand=working.demand_rate,
            force=force_of_interest(working),
            calendar=float(working.schedule == "calendar"),
            window=working.uptime_window,
            target=working.uptime_target,
            counts_pm=float(working.uptime_counts_pm),
            credit=100 * working.uptime_credit * working.rent,
            most_credit=working.uptime_credit_cap * working.rent,
        )
        self.demand = working.demand_rate * length
        """Over the whole lease."""
        has_credits = working.uptime_target and working.uptime_credit
        self._paying = self.windows if has_credits else np.empty((3, 0))
        self._lateness = working.repair_duration.expected_excess(
            np.array(working.repair_time_limit)
        )

    def with_seed(self, seed: Seed) -> "Line":
        """The same line on other random numbers."""
        other = copy.copy(self)
        other.seed = seed
        return other

    @staticmethod
    def leases_for(events: float, work: Array | float) -> Index:
        """The leases that take about so many events. Strata are even only for a power of two."""
        doublings = np.log2(np.maximum(events / work, 1)).round()
        leases: Index = 2 ** doublings.astype(np.intp)
        return leases

    def course(self, periods: Array) -> tuple[Array, Array]:
        """About how many cycles and failures a lease has at each period."""
        from . import kernel

        cycles, failures = out = np.empty((2, periods.size))
        kernel.mean_course(self.rules, periods * self.share, out)
        if self.rules.repair_stop:  # only so many repairs fit in the lease
            fit = self.rules.length / self.rules.repair_stop + 1
            failures = np.minimum(failures, fit + self.working.repair_duration.cv**2)
        return cycles, np.maximum(failures, 0)

    def work(self, periods: Array) -> Array:
        """About how many stops `means` plays for one lease, with its other work counted as some."""
        cycles, failures = self.course(periods)
        return np.asarray(cycles + failures / self._lumps(failures) + 2 + self._paying.shape[1] / 8)

    def _lumps(self, failures: Array) -> Array:
        """A repair that takes no time stops nothing, so one draw can stand for many."""
        return np.maximum(failures / _LUMPS * (self.rules.repair_mean == 0), 1)

    def _room(self, periods: Array, rows: int = 3 * MOST_EVENTS_A_LEASE) -> tuple[Array, Array]:
        """Room for one lease's history, and for its cycles. Only what is used takes memory."""
        cycles = int(self.rules.length / (periods.min() * self.share)) + 3
        return np.empty((rows, layout.COLUMNS)), np.full((cycles, 3), -1.0)

    def means(self, periods: Array, buffers: Array | None, leases: Index, groups: int) -> Sample:
        """`groups` of `leases` at each period, with a row of buffers for each, or none."""
        rules, working = self.rules, self.working
        cycles, failures = self.course(periods)
        lumps = self._lumps(failures)
        low, high = self._credit_control(cycles, failures)
        plans = np.column_stack([periods * self.share, lumps, low, high])
        lanes = np.empty((periods.size, 0)) if buffers is None else np.ascontiguousarray(buffers)
        sums, stocks = self._play(periods, plans, leases, lanes, groups, cycles + failures / lumps)

        count = leases[:, None, None]
        sums, (held, short) = sums[:, :, None] / count, stocks / count
        expected, paid_visits = sums[layout.EXPECTED], sums[layout.PAID_VISITS]
        if buffers is not None:
            cover = buffers[..., None] / rules.demand
            short += rules.demand * (
                expected * _between(working.repair_duration, cover, rules.length)
                + paid_visits * _between(working.pm_duration, cover, rules.length)
            )
        credits = sums[layout.CREDITS]
        if self._paying.size:
            foreseen = rules.credit * _between(working.repair_duration, low, high)
            credits = credits + expected * foreseen[:, None, None]
        paid_failures = sums[layout.PAID_FAILURES]
        terms = charge(
            working,
            failures=paid_failures,
            late_time=paid_failures * self._lateness,
            visits=paid_visits,
            intensity_removed=sums[layout.REMOVED],
            stock_time=_not_below_zero(held),
            units_short=(short := _not_below_zero(short)),
            credits=_not_below_zero(credits),
        )
        return Sample(terms, sums[layout.VISITS], paid_visits, short)

    def _play(
        self, periods: Array, plans: Array, leases: Index, lanes: Array, groups: int, stops: Array
    ) -> tuple[Array, Array]:
        """The sums of `kernel.means`. No price is in them, so other scenarios may have them."""
        from . import kernel

        asked = plans.tobytes(), leases.tobytes(), lanes.tobytes(), groups
        key = self.rules, self._spreads, self._paying.size, self.seed, asked
        if known := PLAYED.get(key):
            return known
        sums = np.empty((layout.SUMS, periods.size, groups))
        stocks = np.zeros((2, periods.size, lanes.shape[1] or 1, groups))
        inputs = self.rules, self.tables, self._paying, plans, leases, lanes, _key(self.seed)
        likely = min(2 * stops.max() + 200, MOST_EVENTS_A_LEASE)
        for rows in (int(likely), 3 * MOST_EVENTS_A_LEASE):
            done = kernel.means(*inputs, *self._room(periods, rows), sums, stocks)
            if done == periods.size:
                size = sum(each.nbytes for each in (plans, lanes, sums, stocks)) + 1000
                return PLAYED.put(key, (sums, stocks), size)
        raise too_many_events(periods[done])

    def _credit_control(self, cycles: Array, failures: Array) -> tuple[Array, Array]:
        """The repair times between which one repair adds to an average window's credit."""
        rules = self.rules
        if not self._paying.size:
            return 0 * cycles, 0 * cycles
        window = min(rules.window, rules.length)
        down = failures * rules.repair_stop + rules.counts_pm * np.floor(cycles) * rules.pm_stop
        room = window * (1 - rules.target - down / rules.length)
        capped = room + window * min(rules.most_credit / max(rules.credit, 1e-200), 1)
        return room.clip(0, window), capped.clip(0, window)

    def records(
        self, period: float, buffer: float, first: int, leases: int, each: bool = False
    ) -> tuple[Array, Array]:
        """What happened in independent leases, and the windows' downtime in `each` or the last."""
        from . import kernel

        windows = self.windows if each or self.rules.target else np.empty((3, 0))
        out = np.zeros((layout.RECORDS, leases))
        down = np.zeros((leases if each else 1, windows.shape[1]))
        policy, room = (period * self.share, buffer), self._room(np.array(period))
        if not kernel.records(
            self.rules, self.tables, windows, *policy, _key(self.seed), first, *room, down, out
        ):
            raise too_many_events(period)
        return out, down

    def downtime(self, history: Array) -> Array:
        """What counts against the guarantee in each window of one lease's `history`."""
        from . import kernel

        down = np.zeros(self.windows.shape[1])
        kernel.guarantee(self.rules, history, len(history), self.windows, down)
        return down

    def credits(self, availability: Array) -> tuple[Array, Mask]:
        """`kernel.credit` for arrays whose last axis is the windows, discounted."""
        from . import kernel

        _, lengths, discounts = self.windows
        rule = getattr(kernel.credit, "py_func")  # noqa: B009
        owed, missed = rule(self.rules, (1 - availability) * lengths, lengths)
        return np.abs(owed) * discounts, missed

    def history(self, period: float, lease: int, most: int | None = None) -> Array:
        """The stops of a lease of `records`, in working time: all, or the first `most`."""
        from . import kernel

        history, known = self._room(np.array(period), most or 3 * MOST_EVENTS_A_LEASE)
        key, place = np.uint64(kernel.lease_key(_key(self.seed), lease)), np.uint64(0)
        policy = period * self.share, 1.0
        rows = kernel.stops(self.rules, self.tables, *policy, key, place, known, history)
        if not rows and not most:
            raise too_many_events(period)
        return history[: rows or most].copy()

    def flow(
        self, before: float, buffer: float, since: float, start: float, end: float
    ) -> tuple[float, float, float, float]:
        """`kernel.flow` on this line."""
        from . import kernel

        return kernel.flow(self.rules, before, buffer, since, start, end)


def standard_error(groups: Array) -> Array:
    """Of the mean over the last axis."""
    count = groups.shape[-1]
    apart = groups - groups.sum(axis=-1, keepdims=True) / count
    error: Array = np.hypot.reduce(apart, axis=-1) / math.sqrt(count * (count - 1))
    return error


@lru_cache(maxsize=64)
def _key(seed: Seed) -> np.uint64:
    return np.uint64(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0])


def _between(duration: Duration, low: Array, high: Array | float) -> Array:
    """The mean part of a duration that lies between two times."""
    top = np.asarray(high)
    part = duration.expected_excess(np.minimum(low, top)) - duration.expected_excess(top)
    # With a mean far past `high` the difference is mostly rounding, and these bounds are tight.
    span = np.maximum(top - low, 0)
    return part.clip(span * duration.survival(top), span)


def _not_below_zero(groups: Array) -> Array:
    """Noise can take the estimate of a tiny amount below zero, where it cannot be."""
    return np.asarray(groups - np.minimum(groups.mean(axis=-1, keepdims=True), 0))


def _windows(working: Scenario) -> Array:
    """The end, the length and the discount of each of the guarantee's windows."""
    count = math.ceil(working.lease_length / working.uptime_window * (1 - 1e-9))
    if count > MOST_WINDOWS:
        if not working.uptime_target:
            return np.empty((3, 0))
        raise ScenarioError(
            f"The lease has more than {MOST_WINDOWS:,} windows, which is the limit on work. "
            f"Raise {PARAMETERS['uptime_window'].name}."
        )
    ends = np.append(np.arange(1, count) * working.uptime_window, working.lease_length)
    return np.array([ends, np.diff(ends, prepend=0), np.exp(-force_of_interest(working) * ends)])
