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
    WIDE,
    WIDE_Z_TABLE,
    Guarantee,
    Rows,
    Rules,
    Tables,
)
from .machine import Machine, course, machine_at, new_cycles, stops, unit_key, world_of
from .stock import ANY_INTEREST, NO_INTEREST, SOME_INTEREST, Step, step_of, walk
from .uptime import add_downtime, credit, credits

LUMPS = 500
"""Repairs that take no time stop nothing, so past this many a lease one draw stands for several."""
_BUFFER, _STOCK, _HELD, _LOST = range(4)
"""The rows of a lease's lanes, which have a column for each buffer."""


class _Ramp(NamedTuple):
    """About what a stop adds to the credits: `slope` × its part between two lengths."""

    low: float
    high: float
    slope: float


@helper
def _credit_ramp(rules: Rules, guarantee: Guarantee, machine: Machine, period: float) -> _Ramp:
    """From where one stop starts to cost an average window a credit, up to the cap."""
    if not len(guarantee.windows):
        return _Ramp(0.0, 0.0, 0.0)
    cycles, failures = course(rules, machine, period)
    first, window = guarantee.tiers[0], min(rules.window, rules.length)
    usual = failures * max(rules.repair_stop - rules.grace, 0.0)
    usual = (usual + rules.counts_pm * np.floor(cycles) * rules.pm_stop) * window / rules.length
    room = window * (1 - first.level) - usual
    reach = 3 * rules.repair_stop / rules.pool if first.step or not first.slope else window
    high = room + min(reach, window * rules.cap / max(first.slope, 1e-200))
    low, high = max(room / 2 if first.step else room, 0.0), min(high, window)
    if high <= low:
        return _Ramp(0.0, 0.0, 0.0)
    rise = credit(rules, guarantee.tiers, usual + high, window)
    rise -= credit(rules, guarantee.tiers, usual + low, window)
    low, high, slope = low * rules.pool, high * rules.pool, rise / (high - low)
    return _Ramp(rules.grace + low, min(rules.grace + high, rules.loan_after), slope)


@inlined
def _walk_lanes(rules: Rules, step: Step, interest: int, foreseen: float, lanes: Array) -> None:
    """`walk` for each buffer, less what a full one would lose of the `foreseen` demand."""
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


@helper
def _to_means(rules: Rules, sums: Array, weights: Array, out: Array) -> None:
    """Write each group's estimate to `out` (amounts, groups), so that their spread is the error's.

    The mean is the weighted one over all groups. A group departs from it by its own residual.
    """
    groups, total = len(weights), 0.0
    for group in range(groups):
        total += weights[group]
    for amount in range(sums.shape[1]):
        mean = 0.0
        for group in range(groups):
            mean += sums[group, amount] / total
        # Noise can take the estimate of a tiny amount below zero, where only a bonus can be.
        level = mean if amount == layout.CREDITS and rules.bonus else max(mean, 0.0)
        for group in range(groups):
            residual = sums[group, amount] - mean * weights[group]
            out[amount, group] = level + residual * groups / total


@entry()
def means(
    rules: Rules,
    tables: Tables,
    guarantee: Guarantee,
    periods: Array,
    leases: Index,
    buffers: Array,
    worlds: Array,
    seed: np.uint64,
    most_stops: int,
    out: Array,
) -> int:
    """For each period, the means for one machine over groups of so many leases.

    `buffers` is (periods, width). `worlds` is (periods, 3), with the arguments of `machine_at`; if
    it has no rows, each lease draws a world. `out` is (periods, SUMS + 2 × width, groups): the
    `SUMS`, then what each buffer holds, then what each loses.

    Returns the number of periods done, which falls short if a lease has over `most_stops` stops.
    """
    windows, tiers = guarantee
    width, groups, pool = buffers.shape[1], out.shape[2], int(rules.pool)
    history, cycles = np.empty(most_stops, STOP), new_cycles(rules, periods.min())
    lanes, down, weights = np.empty((4, width)), np.empty(len(windows)), np.empty(groups)
    sums, failures = np.empty((groups, out.shape[1])), np.empty((len(tables.levels), groups))
    at_end = math.exp(-rules.force * rules.length)
    instant = not tables.quantiles[-1, -1]
    drawn = not len(worlds) and (rules.shape_spread or rules.wear_spread or len(failures) > 1)
    for trial in range(len(periods)):
        period, weight, lump = periods[trial], 1.0, 1.0
        machine = machine_at(rules, 0.0, 0.0, 0)
        if len(worlds):
            machine = machine_at(rules, worlds[trial, 0], worlds[trial, 1], int(worlds[trial, 2]))
        ramp = _credit_ramp(rules, guarantee, machine, period)
        for lane in range(width):
            lanes[_BUFFER, lane] = buffers[trial, lane]
        sums.fill(0.0)
        failures.fill(0.0)
        weights.fill(0.0)
        for group in range(groups):
            key, place, own_sums = bits_of(seed, 0, group), np.uint64(0), sums[group]
            for lease in range(leases[trial]):
                if drawn:
                    z_shape, z_wear, level = world_of(tables, WIDE_Z_TABLE, key, place)
                    machine = machine_at(rules, z_shape, z_wear, level)
                    far = z_shape**2 * (rules.shape_spread > 0)
                    far += z_wear**2 * (rules.wear_spread > 0)
                    weight = math.exp(far * (1 / WIDE**2 - 1) / 2)
                if instant and (drawn or not group + lease):
                    lump = max(course(rules, machine, period)[1] / LUMPS, 1.0)
                down.fill(0.0)
                for unit in range(pool):
                    own = unit_key(key, unit)
                    rows, age = stops(
                        rules, machine, tables.quantiles, period, lump, own, place, cycles, history
                    )
                    if not rows:
                        return trial
                    found = _add_lease(rules, history, rows, lump, ramp, weight, lanes, own_sums)
                    failures[machine.level, group] += weight * found
                    own_sums[layout.AGE] += weight * at_end * age
                    if len(windows):
                        add_downtime(rules, windows, history, rows, down)
                if len(windows):
                    own_sums[layout.CREDITS] += weight * pool * credits(rules, windows, tiers, down)
                weights[group] += weight * pool
                place = next_place(place)
        _add_foreseen(rules, tables, ramp, lanes[_BUFFER], failures, sums)
        _to_means(rules, sums, weights, out[trial])
    return len(periods)
