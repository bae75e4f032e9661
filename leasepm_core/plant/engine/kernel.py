"""The plant's rules, compiled. `stops` plays one lease's machine, and `_stock` its buffer.

`records` keeps what happened in each lease, and `means` estimates the mean for many policies.
All that is compiled stays in this one file, since numba's cache notices a change to no other.
Times are working months, as `shifts.round_the_clock` gives them.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

from ...support.arrays import Array, Index
from .layout import (
    CREDITS,
    DOWNTIME,
    END,
    EVENTS,
    EXPECTED,
    FAILURE,
    FAILURES,
    HELD,
    KIND,
    LATE,
    LENGTH,
    LOST,
    MISSED,
    OCTAVES,
    PAID_FAILURES,
    PAID_VISITS,
    PIECE_BITS,
    PM,
    REMOVED,
    REPAIR_SHORT,
    SHORT,
    SHORT_VISITS,
    START,
    VISITS,
    WEAR,
    WORN_OFF,
    Rules,
)

Function = TypeVar("Function", bound=Callable[..., Any])
_Step = tuple[float, float, float, float, tuple[float, float], tuple[float, float]]
_HUGE = 1e200
_AT_END = 1 - 1e-11  # a stop that is due as the lease ends is not charged
_SERIES = 0.15  # of interest over a stretch, below which a series gives its discounting
_SIDE = (OCTAVES << PIECE_BITS) + 1
# The lattice of a lease's first draws, which matter most while the buffer is still empty. Each
# stride in turn had the least weighted P₂ discrepancy over 2³ to 2¹² leases.
_STRIDES = np.array([
    1, 663, 835, 975, 1651, 539, 619, 887, 1181, 1415, 1085, 1675,
    1393, 1967, 589, 1787, 1189, 33, 2029, 71, 1217, 1369, 1889, 91,
], np.uint64)  # fmt: skip
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def _compiled(**options: Any) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        options.setdefault("nogil", True)
        options.update(error_model="numpy", fastmath={"contract", "nsz", "nnan"})
        try:
            return cast(Function, njit(cache=True, **options)(function))
        except RuntimeError:  # no folder can be written, so each start compiles again
            return cast(Function, njit(**options)(function))

    return decorate


@_compiled()
def _mix(state: np.uint64) -> np.uint64:
    """SplitMix64's output function."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@_compiled()
def lease_key(seed: np.uint64, group: int) -> np.uint64:
    """The key of one group of leases, or of an independent one."""
    return _mix(seed + np.uint64(group) * _GOLDEN)


@_compiled(inline="always")
def _draw(tables: Array, stream: int, count: int, key: np.uint64, place: np.uint64) -> float:
    """A lease's draw number `count` from a stream. It is the same under any policy.

    The leases of a group share a key and differ in `place`. Each draw of theirs is then a randomly
    shifted lattice, which puts one of 2ⁿ leases in each of 2ⁿ equally likely strata.
    """
    draw = np.uint64(3 * count + stream)
    shift = _mix(key + draw * _GOLDEN)
    stride = _STRIDES[draw] if draw < np.uint64(_STRIDES.size) else shift | np.uint64(1)
    chance = np.int64(place * stride + shift)
    upper = chance >> 63
    # The bits of the smaller tail, as a float, are its place in the table.
    bits = np.float64((chance ^ upper) | (1 << (63 - OCTAVES))).view(np.int64)
    row = np.uint64((bits >> (52 - PIECE_BITS)) - ((1086 - OCTAVES) << PIECE_BITS) - upper * _SIDE)
    part = (bits & ((1 << (52 - PIECE_BITS)) - 1)) * 0.5 ** (52 - PIECE_BITS)
    low = tables[stream, row]
    return float(low + part * (tables[stream, row + np.uint64(1)] - low))


@_compiled()
def _wear(rules: Rules, age: float) -> float:
    """Λ(age)."""
    return min(math.pow(age / rules.scale, rules.shape), _HUGE)


@_compiled(inline="always")
def _age_at(rules: Rules, wear: float) -> float:
    """The inverse of `_wear`. A square root is several times as quick as a power."""
    return rules.scale * (math.sqrt(wear) if rules.shape == 2 else math.pow(wear, 1 / rules.shape))


@_compiled()
def stops(
    rules: Rules,
    tables: Array,
    period: float,
    lump: float,
    key: np.uint64,
    place: np.uint64,
    known: Array,
    history: Array,
) -> int:
    """Write one lease's stops to `history`, its end last. Returns their number; 0 if too many.

    `known` keeps each cycle's wear for the next lease. A failure stands for `lump` of them.
    """
    clock, age, wear = 0.0, rules.age, rules.wear
    left, due_age, date = period, rules.age + period, 1.0
    failures = visits = 0
    until_failure = lump * _draw(tables, END, 0, key, place)  # in expected failures
    for row in range(len(history)):
        if rules.calendar:
            due = date * period
            left = max(due - clock, 0.0) if due < rules.length * (1 - 1e-6) else rules.length
            due_age = age + left
        worn_out = wear + until_failure
        # Each repair moves a calendar's due age a little. A failure well before it needs no Λ.
        fails_at = _age_at(rules, worn_out) if worn_out < known[visits, 1] else np.inf
        if known[visits, 0] != due_age and fails_at >= due_age:
            due_wear = _wear(rules, due_age)
            due_rate = rules.shape * due_wear / due_age if due_age else 0.0
            known[visits, 0], known[visits, 1] = due_age, due_wear
            known[visits, 2] = min(due_rate, _HUGE) * rules.removes
        due_wear, history[row, WORN_OFF] = known[visits, 1], 0.0
        fails = worn_out < due_wear or due_wear == _HUGE
        run = left
        if fails:
            fails_at = _age_at(rules, worn_out) if fails_at == np.inf else fails_at
            run = min(max(fails_at - age, 0.0), left)
        if clock + run >= rules.length * _AT_END:
            history[row, START], history[row, LENGTH], history[row, KIND] = rules.length, 0.0, END
            ran = _wear(rules, age + rules.length - clock) - wear if clock < rules.length else 0.0
            history[row, WEAR] = min(max(ran, 0.0), until_failure)
            return row + 1
        clock += run
        history[row, START] = clock
        if fails:
            length = rules.repair_mean * _draw(tables, FAILURE, failures, key, place)
            history[row, KIND], history[row, WEAR] = FAILURE, until_failure
            failures += 1
            age, wear, left = age + run, worn_out, left - run
            until_failure = lump * _draw(tables, END, failures, key, place)
        else:
            length = rules.pm_mean * _draw(tables, PM, visits, key, place)
            worn = max(due_wear - wear, 0.0)
            history[row, KIND], history[row, WEAR] = PM, worn
            history[row, WORN_OFF] = known[visits, 2]
            visits += 1
            until_failure = max(until_failure - worn, 0.0)
            age, wear, left = due_age * rules.age_kept, due_wear * rules.wear_kept, period
            due_age = age + period
            if rules.calendar:
                date = max(date + 1, np.ceil((clock + length) / period - 1e-9))
        history[row, LENGTH] = length
        clock += length
    return 0


@_compiled(inline="always")
def _series(x: float) -> float:
    """`_ramp` for a small x."""
    tail = 1 / 720 - x * (1 / 5040 - x * (1 / 40320))
    return 1 / 2 - x * (1 / 6 - x * (1 / 24 - x * (1 / 120 - x * tail)))


@_compiled()
def _ramp(x: float) -> float:
    """The integral of (1 − u)·exp(−xu) for u from 0 to 1."""
    return _series(x) if x < _SERIES else (x + math.expm1(-x)) / x / x


@_compiled(inline="always")
def _stretch(force: float, span: float) -> tuple[float, float]:
    """What 1 a month over a stretch is worth at its start, and what 1 at its end is."""
    x = force * span
    if x < _SERIES:
        mean = 1 - x * _series(x)
        return span * mean, 1 - x * mean
    return -math.expm1(-x) / force, math.exp(-x)


@_compiled(inline="always")
def _stock(before: float, buffer: float, built: float, wanted: float) -> tuple[float, float]:
    """The stock at the end of a run that could build `built`, and what the stop then takes."""
    top = min(before + built, buffer)
    return top, min(top, wanted)


@_compiled(inline="always")
def _worth(
    rules: Rules,
    levels: tuple[float, float, float],
    ramps: tuple[float, float],
    spans: tuple[float, float],
    discounts: tuple[float, float],
) -> tuple[float, float]:
    """Unit-months held and units lost over a run and its stop, discounted.

    `levels` are the rise, the top and the fall of the stock. The pairs are for the run and the
    stop: `_ramp` of the filling and the draining, their `_stretch`, the discount at their start.
    """
    rise, top, fall = levels
    draining = fall * fall * (1 / rules.demand) * ramps[1]
    filling = rise * rise * (1 / rules.build) * ramps[0]
    held = discounts[0] * (top * spans[0] - filling)
    held += discounts[1] * (draining + (top - fall) * spans[1])
    return held, discounts[1] * (rules.demand * spans[1] - fall + rules.force * draining)


@_compiled()
def flow(
    rules: Rules, before: float, buffer: float, since: float, start: float, end: float
) -> tuple[float, float, float, float]:
    """One run and its stop: the stock's top and fall, then what is held and lost, discounted."""
    top, fall = _stock(before, buffer, rules.build * (start - since), rules.demand * (end - start))
    force, rise = rules.force, top - before
    ramps = _ramp(force * rise / rules.build), _ramp(force * fall / rules.demand)
    spans = _stretch(force, start - since)[0], _stretch(force, end - start)[0]
    discounts = math.exp(-force * since), math.exp(-force * start)
    held, short = _worth(rules, (rise, top, fall), ramps, spans, discounts)
    return top, fall, held, short


@_compiled(inline="always")
def credit(rules: Rules, down: Any, length: Any) -> tuple[Any, Any]:
    """A window's credit for so much downtime, and whether it is missed. `py_func` takes arrays."""
    over = down - (1 - rules.target) * length
    missed = over > 1e-14 * rules.length
    return missed * np.minimum(rules.most_credit * length, rules.credit * over), missed


@_compiled()
def guarantee(
    rules: Rules, history: Array, rows: int, windows: Array, down: Array
) -> tuple[float, int]:
    """The discounted credits and the windows missed. `down` gets each window's downtime.

    `windows` has a column for each: its end, its length, and the discount at its end.
    """
    count = windows.shape[1]
    for window in range(count):
        down[window] = 0.0
    for row in range(rows):
        if history[row, KIND] == FAILURE or rules.counts_pm:
            start, left = history[row, START], history[row, LENGTH]
            window = min(int(start / rules.window), count - 1)
            while left > 0 and window < count:
                inside = min(left, max(windows[0, window] - start, 0.0))
                down[window] += inside
                start, left, window = windows[0, window], left - inside, window + 1
    credits, missed = 0.0, 0
    for window in range(count):
        owed, short = credit(rules, down[window], windows[1, window])
        credits, missed = credits + windows[2, window] * owed, missed + short
    return credits, missed


@_compiled()
def records(
    rules: Rules,
    tables: Array,
    windows: Array,
    period: float,
    buffer: float,
    seed: np.uint64,
    first: int,
    history: Array,
    known: Array,
    down: Array,
    out: Array,
) -> bool:
    """A column of `out` for each independent lease from number `first`. False if one is too long.

    `down` has a row for each lease, or one that they share.
    """
    force, rounding = rules.force, 2e-15 * rules.length * rules.demand
    for lease in range(out.shape[1]):
        key = lease_key(seed, first + lease)
        rows = stops(rules, tables, period, 1.0, key, np.uint64(0), known, history)
        if not rows:
            return False
        stock = clock = held = short = lost = downtime = late = removed = repair_short = 0.0
        failures = visits = paid_failures = paid_visits = short_visits = 0.0
        since = discount = 1.0
        for row in range(rows):
            start, length, kind = history[row, START], history[row, LENGTH], history[row, KIND]
            run, stop = max(start - clock, 0.0), min(length, rules.length - start)
            top, fall = _stock(stock, buffer, rules.build * run, rules.demand * stop)
            levels = top - stock, top, fall
            if force:
                (running, over_run), (standing, over_stop) = (
                    _stretch(force, run),
                    _stretch(force, stop),
                )
                discount = since * over_run
                ramps = _ramp(force / rules.build * levels[0]), _ramp(force / rules.demand * fall)
                more, less = _worth(rules, levels, ramps, (running, standing), (since, discount))
                since = discount * over_stop
            else:
                more, less = _worth(rules, levels, (0.5, 0.5), (run, stop), (1.0, 1.0))
            unmet = rules.demand * stop - fall
            less = max(less, 0.0) * (unmet > 0)
            failure, pm = 1.0 * (kind == FAILURE), 1.0 * (kind == PM)
            stock, clock = top - fall, start + length
            held, short, lost, downtime = held + more, short + less, lost + unmet, downtime + stop
            failures, visits = failures + failure, visits + pm
            paid_failures += failure * discount
            paid_visits += pm * discount
            late += failure * discount * max(length - rules.repair_limit, 0.0)
            removed += pm * discount * history[row, WORN_OFF]
            repair_short += failure * less
            short_visits += pm * (unmet > rounding)
        out[HELD, lease], out[SHORT, lease], out[LOST, lease] = held, short, lost
        out[FAILURES, lease], out[PAID_FAILURES, lease] = failures, paid_failures
        out[VISITS, lease], out[PAID_VISITS, lease] = visits, paid_visits
        out[LATE, lease], out[REMOVED, lease], out[DOWNTIME, lease] = late, removed, downtime
        out[REPAIR_SHORT, lease], out[SHORT_VISITS, lease] = repair_short, short_visits
        if windows.shape[1]:
            found = guarantee(rules, history, rows, windows, down[lease % len(down)])
            out[CREDITS, lease], out[MISSED, lease] = found[0], found[1] / windows.shape[1]
    return True


@_compiled()
def means(
    rules: Rules,
    tables: Array,
    windows: Array,
    plans: Array,
    leases: Index,
    buffers: Array,
    seed: np.uint64,
    history: Array,
    known: Array,
    sums: Array,
    stocks: Array,
) -> int:
    """Add up stratified groups of leases for each period, with a row of buffers at once.

    Returns the number of periods done, which falls short if a lease has too many stops.
    A row of `plans` is the period, its lump, and the two ends of the credits' control.

    What is easy to foresee is left out of the sums, and the caller adds its exact mean: each run
    counts its expected failures, and each stop only the loss that a full buffer would have spared.
    """
    force, demand, build = rules.force, rules.demand, rules.build
    width, down = buffers.shape[1], np.empty(windows.shape[1])
    level, stock, held, lost = np.empty(width), np.empty(width), np.empty(width), np.empty(width)
    for trial in range(len(plans)):
        period, lump = plans[trial, 0], plans[trial, 1]
        for lane in range(width):
            level[lane] = buffers[trial, lane]
        for group in range(sums.shape[2]):
            key, place = lease_key(seed, group), np.uint64(0)
            expected = lag = visits = paid_visits = removed = credits = events = 0.0
            for lane in range(width):
                held[lane] = lost[lane] = 0.0
            for _ in range(leases[trial]):
                rows = stops(rules, tables, period, lump, key, place, known, history)
                if not rows:
                    return trial
                bit = np.uint64(1 << 63)  # count with the bits reversed
                while place & bit:
                    place, bit = place ^ bit, bit >> np.uint64(1)
                place |= bit
                for lane in range(width):
                    stock[lane] = 0.0
                clock, since, discount, over_stop = 0.0, 1.0, 1.0, 1.0
                for row in range(rows):
                    start, length = history[row, START], history[row, LENGTH]
                    running = run = max(start - clock, 0.0)
                    standing = stop = min(length, rules.length - start)
                    if force:
                        running, over_run = _stretch(force, run)
                        standing, over_stop = _stretch(force, stop)
                        discount = since * over_run
                    expected += since * history[row, WEAR]
                    weight = discount
                    if history[row, KIND] == FAILURE:
                        weight, lag = since, lag + lump * (discount - since)
                        low, high = plans[trial, 2], plans[trial, 3]
                        credits -= since * rules.credit * (min(max(length, low), high) - low)
                    elif history[row, KIND] == PM:
                        visits, paid_visits = visits + 1, paid_visits + discount
                        removed += discount * history[row, WORN_OFF]
                    built, wanted = build * run, demand * stop
                    whole = demand * min(length, rules.length)
                    spans, discounts = (running, standing), (since, discount)
                    clock, since = start + length, discount * over_stop
                    step = built, wanted, whole, weight, spans, discounts
                    if not force:
                        for lane in range(width):
                            now = level[lane], stock[lane], held[lane], lost[lane]
                            stock[lane], held[lane], lost[lane] = _lane(rules, now, step, 0)
                    elif force * max(run, stop) < _SERIES:
                        for lane in range(width):
                            now = level[lane], stock[lane], held[lane], lost[lane]
                            stock[lane], held[lane], lost[lane] = _lane(rules, now, step, 1)
                    else:
                        for lane in range(width):
                            now = level[lane], stock[lane], held[lane], lost[lane]
                            stock[lane], held[lane], lost[lane] = _lane(rules, now, step, 2)
                events += rows
                if windows.shape[1]:
                    credits += guarantee(rules, history, rows, windows, down)[0]
            sums[EXPECTED, trial, group] = expected
            sums[PAID_FAILURES, trial, group] = expected + lag
            sums[VISITS, trial, group], sums[PAID_VISITS, trial, group] = visits, paid_visits
            sums[REMOVED, trial, group], sums[CREDITS, trial, group] = removed, credits
            sums[EVENTS, trial, group] = events
            for lane in range(width):
                stocks[0, trial, lane, group] = held[lane]
                stocks[1, trial, lane, group] = lost[lane]
    return len(plans)


@_compiled(inline="always")
def _lane(
    rules: Rules, now: tuple[float, float, float, float], step: _Step, interest: int
) -> tuple[float, float, float]:
    """From a buffer, its stock and what it has held and lost, those three after a run and its stop.

    `interest` is none, a little or a lot. The first two run as vectors, so long as it is a
    constant and no array is passed in.
    """
    buffer, before, held, lost = now
    built, wanted, whole, weight, spans, discounts = step
    top, fall = _stock(before, buffer, built, wanted)
    rise, ramps = top - before, (0.5, 0.5)
    filling, draining = rules.force / rules.build * rise, rules.force / rules.demand * fall
    if interest == 0:
        discounts = 1.0, 1.0
    elif interest == 1:
        ramps = _series(filling), _series(draining)
    else:
        ramps = _ramp(filling), _ramp(draining)
    more, short = _worth(rules, (rise, top, fall), ramps, spans, discounts)
    foreseen = weight * max(whole - buffer, 0.0)
    return top - fall, held + more, lost + (short if fall < wanted else 0.0) - foreseen


@_compiled(nogil=False)  # it is over sooner than a busy server would hand the lock back
def mean_course(rules: Rules, periods: Array, out: Array) -> None:
    """For each period, with every stop at its mean: the cycles and the failures in a lease."""
    for at in range(len(periods)):
        period, age, wear = periods[at], rules.age, rules.wear
        left, cycles, failures = rules.length, 0.0, 0.0
        run = period
        if rules.calendar:
            period *= max(np.ceil(rules.pm_stop / period), 1.0)
            run = max(period - rules.pm_stop, 0.1 * periods[at])
        while True:
            due_wear = _wear(rules, age + run)
            count = min(due_wear - wear, 1e100) if due_wear < _HUGE else 1e100
            span = period if rules.calendar else run + count * rules.repair_stop + rules.pm_stop
            next_age = (age + run) * rules.age_kept
            # Once the age has settled, all the cycles to come are like this one.
            share = (left + rules.pm_stop * (not rules.calendar)) / span
            if share > 1 and abs(next_age - age) > 1e-5 * (age + run):
                share = 1.0
            cycles, failures, left = cycles + share, failures + share * count, left - share * span
            if share != 1:
                break
            age, wear = next_age, due_wear * rules.wear_kept
        out[0, at], out[1, at] = cycles, failures
