"""The mean amounts of many policies, with far less noise than `records` would leave.

Four things cut the noise, and none of them shifts a mean:

- The leases of a group are stratified (see `draws`).
- Each run counts the failures that were expected in it, in place of the one that ended it.
- Where a stop's length costs something, the part that could be foreseen from its *draw* is taken
  out, and that part's exact mean over the same table is put in. What the rules then make of the
  draw stays in the sum as it was played, so no rule needs a formula for its mean.
- Under doubt, far worlds are drawn more often than they occur, and weighted down.
"""

import math
from typing import NamedTuple

import numpy as np

from ....support.arrays import Array, Index
from . import layout
from .compiler import entry, helper, inlined
from .draws import between, bits_of, mean_between, next_place, up_to
from .layout import (
    FAILURE,
    MAJOR,
    OVERHAUL,
    PM,
    PM_TABLE,
    REPAIR_TABLES,
    STOP,
    SUMS,
    GuaranteeRules,
    Rows,
    Rules,
    Tables,
)
from .machine import Machine, course, new_cycles, stops
from .stock import ANY_INTEREST, NO_INTEREST, SOME_INTEREST, RunAndStop, step_of, walk
from .uptime import add_downtime, credit, credits
from .worlds import drawn_machine, given_machine, is_drawn, lump_of

_BUFFER, _STOCK, _HELD, _LOST = range(4)
"""The rows of a lease's lanes, which have a column for each buffer."""


class _Ramp(NamedTuple):
    """About what a stop adds to the credits: `slope` × its part between two lengths."""

    low: float
    high: float
    slope: float


@helper
def _credit_ramp(rules: Rules, guarantee: GuaranteeRules, machine: Machine, period: float) -> _Ramp:
    """From where one stop starts to cost an average window a credit, up to the cap."""
    if not len(guarantee.windows):
        return _Ramp(0.0, 0.0, 0.0)
    cycles, failures = course(rules, machine, period)
    first, window = guarantee.tiers[0], min(rules.window, rules.length)
    usual = failures * max(rules.repair_stop - rules.grace, 0.0)
    usual = (usual + rules.counts_pm * np.floor(cycles) * rules.pm_stop) * window / rules.length
    room = window * (1 - first.level) - usual
    reach = 3 * rules.repair_stop if first.step or not first.slope else window
    high = room + min(reach, window * rules.cap / max(first.slope, 1e-200))
    low, high = max(room / 2 if first.step else room, 0.0), min(high, window)
    if high <= low:
        return _Ramp(0.0, 0.0, 0.0)
    rise = credit(rules, guarantee.tiers, usual + high, window)
    rise -= credit(rules, guarantee.tiers, usual + low, window)
    slope = rise / (high - low)
    return _Ramp(rules.grace + low, min(rules.grace + high, rules.loan_after), slope)


@inlined
def _walk_lanes(
    rules: Rules, step: RunAndStop, interest: int, foreseen: float, lanes: Array
) -> None:
    """Walk each buffer through one stop, less what a full one would lose of `foreseen`."""
    for lane in range(lanes.shape[1]):
        buffer = lanes[_BUFFER, lane]
        top, fall, held, lost = walk(rules, step, interest, lanes[_STOCK, lane], buffer)
        lanes[_STOCK, lane] = top - fall
        lanes[_HELD, lane] += held
        lanes[_LOST, lane] += lost - step.at_stop * max(foreseen - buffer, 0.0)


@helper
def _add_lease(
    rules: Rules,
    history: Rows,
    rows: int,
    lump: float,
    ramp: _Ramp,
    weight: float,
    lanes: Array,
    sums: Array,
) -> float:
    """Add one machine's history to `sums` (SUMS + 2 × buffers,), less all that was foreseen.

    Returns its discounted failures.
    """
    width = lanes.shape[1]
    for lane in range(width):
        lanes[_STOCK, lane] = lanes[_HELD, lane] = lanes[_LOST, lane] = 0.0
    clock, discount = 0.0, 1.0
    failures = visits = ordinary = majors = overhauls = removed = late = owed = 0.0
    for row in range(rows):
        stop = history[row]
        step = step_of(rules, clock, discount, stop.start, stop.length)
        clock, discount = stop.start + stop.length, step.at_end
        # Expected failures are discounted from the run's start. A real one makes up the rest.
        failures += step.at_run * stop.expected
        longest = rules.length
        if stop.kind == FAILURE:
            longest = min(longest, rules.loan_after)
            failures += lump * (step.at_stop - step.at_run)
            late += step.at_stop * max(stop.length - rules.repair_limit, 0.0)
            late -= step.at_stop * between(stop.drawn, rules.repair_limit, rules.loan_after)
            owed -= step.at_stop * ramp.slope * between(stop.drawn, ramp.low, ramp.high)
        elif stop.kind >= PM:
            visits, removed = visits + 1, removed + step.at_stop * stop.removed
            if stop.kind == MAJOR:
                majors += step.at_stop
            elif stop.kind == OVERHAUL:
                overhauls += step.at_stop
            else:
                ordinary += step.at_stop
        foreseen = rules.demand * min(stop.drawn, longest)
        if step.interest == NO_INTEREST:
            _walk_lanes(rules, step, NO_INTEREST, foreseen, lanes)
        elif step.interest == SOME_INTEREST:
            _walk_lanes(rules, step, SOME_INTEREST, foreseen, lanes)
        else:
            _walk_lanes(rules, step, ANY_INTEREST, foreseen, lanes)
    sums[layout.PAID_FAILURES] += weight * failures
    sums[layout.VISITS] += weight * visits
    sums[layout.PAID_ORDINARY] += weight * ordinary
    sums[layout.PAID_MAJORS] += weight * majors
    sums[layout.PAID_OVERHAULS] += weight * overhauls
    sums[layout.REMOVED] += weight * removed
    sums[layout.LATE] += weight * late
    sums[layout.CREDITS] += weight * owed
    for lane in range(width):
        sums[SUMS + lane] += weight * lanes[_HELD, lane]
        sums[SUMS + width + lane] += weight * lanes[_LOST, lane]
    return failures


@helper
def _add_foreseen(
    rules: Rules, tables: Tables, ramp: _Ramp, buffers: Array, failures: Array, sums: Array
) -> None:
    """Put back the means of what `_add_lease` took out. `failures` is (levels, groups)."""
    width, groups = len(buffers), len(sums)
    for lane in range(width):
        short = mean_between(tables, PM_TABLE, buffers[lane] / rules.demand, rules.length)
        for group in range(groups):
            visits = sums[group, layout.PAID_ORDINARY]
            visits += sums[group, layout.PAID_MAJORS] + sums[group, layout.PAID_OVERHAULS]
            sums[group, SUMS + width + lane] += rules.demand * short * visits
    each, longest = np.zeros(sums.shape[1]), min(rules.length, rules.loan_after)
    for level in range(len(failures)):
        table = REPAIR_TABLES + level
        each[layout.LATE] = mean_between(tables, table, rules.repair_limit, rules.loan_after)
        each[layout.CREDITS] = ramp.slope * mean_between(tables, table, ramp.low, ramp.high)
        each[layout.LOANS] = up_to(tables, table, rules.loan_after)[1]
        for lane in range(width):
            short = mean_between(tables, table, buffers[lane] / rules.demand, longest)
            each[SUMS + width + lane] = rules.demand * short
        for group in range(groups):
            for amount in range(len(each)):
                sums[group, amount] += failures[level, group] * each[amount]


@entry(nogil=False)
def to_means(sums: Array, weights: Array, signed: int) -> Array:
    """Each group's estimate by (period, amount, group), so that their spread is the error's.

    The mean is the weighted one over all groups. A group departs from it by its own residual.
    Noise can take a tiny amount below zero, where only the amount `signed` can be.
    """
    periods, groups, amounts = sums.shape
    out = np.empty((periods, amounts, groups))
    for trial in range(periods):
        total = 0.0
        for group in range(groups):
            total += weights[trial, group]
        for amount in range(amounts):
            mean = 0.0
            for group in range(groups):
                mean += sums[trial, group, amount] / total
            level = mean if amount == signed else max(mean, 0.0)
            for group in range(groups):
                residual = sums[trial, group, amount] - mean * weights[trial, group]
                out[trial, amount, group] = level + residual * groups / total
    return out


@entry()
def machine_sums(
    rules: Rules,
    tables: Tables,
    guarantee: GuaranteeRules,
    periods: Array,
    leases: Index,
    buffers: Array,
    worlds: Array,
    seed: np.uint64,
    most_stops: int,
    first: int,
    last: int,
    sums: Array,
    weights: Array,
) -> int:
    """Add up the weighted amounts of a machine on its own, over groups of so many leases.

    A cell is one group of one period, and those from `first` to before `last` are played. `buffers`
    is (periods, width). `worlds` has a row for each period; if it has none, each lease draws one.
    `weights` is (periods, groups), and `sums` is (periods, groups, SUMS + 2 × width): the `SUMS`,
    then what each buffer holds, then what each loses.

    Returns the number of periods, or the first at which a lease has over `most_stops` stops.
    """
    windows, tiers = guarantee
    width, groups = buffers.shape[1], weights.shape[1]
    history, cycles = np.empty(most_stops, STOP), new_cycles(rules, periods.min())
    lanes, down = np.empty((4, width)), np.empty(len(windows))
    at_end, drawn = math.exp(-rules.force * rules.length), is_drawn(rules, tables, worlds)
    for trial in range(first // groups, (last - 1) // groups + 1):
        period, weight, machine = periods[trial], 1.0, given_machine(rules, worlds, trial)
        lump = lump_of(rules, tables, machine, period)
        ramp = _credit_ramp(rules, guarantee, machine, period)
        for lane in range(width):
            lanes[_BUFFER, lane] = buffers[trial, lane]
        low, high = max(first - trial * groups, 0), min(last - trial * groups, groups)
        failures = np.zeros((len(tables.levels), high - low))
        for group in range(low, high):
            key, place, own_sums = bits_of(seed, 0, group), np.uint64(0), sums[trial, group]
            for _ in range(leases[trial]):
                if drawn:
                    machine, weight = drawn_machine(rules, tables, key, place)
                    lump = lump_of(rules, tables, machine, period)
                rows, age = stops(
                    rules, machine, tables.quantiles, period, lump, key, place, cycles, history
                )
                if not rows:
                    return trial
                paid = _add_lease(rules, history, rows, lump, ramp, weight, lanes, own_sums)
                failures[machine.level, group - low] += weight * paid
                own_sums[layout.AGE] += weight * at_end * age
                if len(windows):
                    down.fill(0.0)
                    add_downtime(rules, windows, history, rows, down)
                    own_sums[layout.CREDITS] += weight * credits(rules, windows, tiers, down)
                weights[trial, group] += weight
                place = next_place(place)
        _add_foreseen(rules, tables, ramp, lanes[_BUFFER], failures, sums[trial, low:high])
    return len(periods)
