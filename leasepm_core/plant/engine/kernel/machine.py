"""One machine through one lease: its world, its stops, and its course on average."""

import math
from typing import NamedTuple

import numpy as np

from ....support.arrays import Array
from .compiler import entry, helper, inlined
from .draws import FLEET, GAPS, PMS, REPAIRS, WORLD, bits_of, chance_of, quantile
from .layout import (
    CYCLE,
    END,
    FAILURE,
    GAP_TABLE,
    PIECES,
    PM,
    PM_TABLE,
    REPAIR_TABLES,
    Z_TABLE,
    Rows,
    Rules,
    Tables,
)
from .schedule import DATE_AT_END, gone_of, larger_visit, next_larger, with_larger_stops

_HUGE = 1e200  # failures, beyond which a cost would overflow
_AT_END = 1 - 1e-11  # a stop that is due as the lease ends is not charged


class Machine(NamedTuple):
    """The machine in one world."""

    shape: float
    scale: float
    wear: float
    """Λ at the lease's start."""
    wear_kept: float
    """The share of Λ that a PM leaves."""
    removes: float
    """The share of λ that a PM is charged for."""
    level: int
    """Which table of repairs it has."""


@helper
def machine_at(rules: Rules, z_shape: float, z_wear: float, level: int) -> Machine:
    """The world with these z for β and for Λ(a), between which θ = a/Λ(a)^(1/β)."""
    shape, scale, kept = rules.shape, rules.scale, rules.age_kept
    if rules.shape_spread * z_shape or rules.wear_spread * z_wear:
        log_wear = shape * math.log(rules.known_age / scale) + rules.wear_spread * z_wear
        shape *= math.exp(rules.shape_spread * z_shape)
        scale = rules.known_age * math.exp(min(max(-log_wear / shape, -500.0), 500.0))
    wear = min(math.pow(rules.age / scale, shape), _HUGE) if rules.age else 0.0
    if not kept:
        return Machine(shape, scale, wear, 0.0, 1.0, level)
    removes = -math.expm1(max(shape - 1, 0.0) * math.log(kept))
    return Machine(shape, scale, wear, math.pow(kept, shape), removes, level)


@helper
def world_of(
    tables: Tables, z_table: int, key: np.uint64, place: np.uint64
) -> tuple[float, float, int]:
    """A lease's draw of the two z and the level of `machine_at`."""
    z_shape = quantile(tables.quantiles, z_table, _folded(chance_of(key, place, WORLD, 0)))
    z_wear = quantile(tables.quantiles, z_table, _folded(chance_of(key, place, WORLD, 1)))
    share, level = _folded(chance_of(key, place, WORLD, 2)) * 0.5**64, 0
    while level + 1 < len(tables.levels) and share >= tables.levels[level]:
        level += 1
    return z_shape, z_wear, level


@inlined
def _folded(chance: np.uint64) -> np.uint64:
    """Fold a uniform draw u to 1 − |2u − 1|.

    The result is as random as u, and pairs each lease with one in the opposite world.
    """
    return (chance << np.uint64(1)) ^ np.uint64(np.int64(chance) >> 63)


@helper
def unit_key(key: np.uint64, unit: int) -> np.uint64:
    """The key of one machine of a lease's fleet."""
    return bits_of(key, FLEET, unit) if unit else key


@inlined
def _wear(machine: Machine, age: float) -> float:
    """The failures expected of the machine by this age, Λ(age)."""
    relative = age / machine.scale
    return min(
        relative * relative if machine.shape == 2 else math.pow(relative, machine.shape), _HUGE
    )


@inlined
def _age_at(machine: Machine, wear: float) -> float:
    """The age at which `_wear` has this value. A square root is far quicker than a power."""
    shape = machine.shape
    return machine.scale * (math.sqrt(wear) if shape == 2 else math.pow(wear, 1 / shape))


@helper
def new_cycles(rules: Rules, period: float) -> Rows:
    """Room for `stops` to keep each cycle's wear. From the second on, they may all be alike."""
    alike = not rules.age_kept and not rules.calendar
    return np.zeros(2 if alike else int(rules.length / period) + 3, CYCLE)


@helper
def stops(
    rules: Rules,
    machine: Machine,
    quantiles: Array,
    period: float,
    lump: float,
    key: np.uint64,
    place: np.uint64,
    cycles: Rows,
    history: Rows,
) -> tuple[int, float]:
    """Write one lease's `STOP`s to `history`. Returns their number and the age at hand-back.

    The number is 0 if they don't fit. Failures are a Poisson process in Λ(age), so each comes after
    an exponential amount of wear; one stands for `lump` of them. `cycles` spares the next lease a
    power for each PM.
    """
    clock, age, wear, gone = 0.0, rules.age, machine.wear, gone_of(rules, period)
    left, due_age, date = period - gone, rules.age + (period - gone), 1.0
    failures = visits = 0
    last_age = last_wear = 0.0  # once the age has settled, one cycle's Λ serves the next
    last_larger, larger = 0.0, next_larger(rules, period, 0.0)
    until_failure = lump * quantile(quantiles, GAP_TABLE, chance_of(key, place, GAPS, 0))
    for row in range(len(history)):
        stop, cycle = history[row], cycles[np.uint64(min(visits, len(cycles) - 1))]
        if rules.calendar:
            due = date * period - gone
            left = max(due - clock, 0.0) if due < rules.length * DATE_AT_END else rules.length
            due_age = age + left

        # Which comes first? Each repair moves a calendar's due age a little, but a failure well
        # before it needs no new Λ.
        worn_out = wear + until_failure
        fails_at = _age_at(machine, worn_out) if worn_out < cycle.wear else np.inf
        known = cycle.due_age == due_age and cycle.shape == machine.shape
        if not (known and cycle.scale == machine.scale) and fails_at >= due_age:
            cycle.due_age, cycle.shape, cycle.scale = due_age, machine.shape, machine.scale
            if due_age != last_age:
                last_age, last_wear = due_age, _wear(machine, due_age)
            cycle.wear = last_wear
            intensity = machine.shape * cycle.wear / due_age if due_age else 0.0
            cycle.removed = min(intensity, _HUGE) * machine.removes
        fails, run = worn_out < cycle.wear or cycle.wear == _HUGE, left
        if fails:
            fails_at = _age_at(machine, worn_out) if fails_at == np.inf else fails_at
            run = min(max(fails_at - age, 0.0), left)

        if clock + run >= rules.length * _AT_END:
            run = max(rules.length - clock, 0.0)
            worn = _wear(machine, age + run) - wear if run else 0.0
            stop.kind, stop.start, stop.length, stop.drawn = END, rules.length, 0.0, 0.0
            stop.expected, stop.removed = min(max(worn, 0.0), until_failure), 0.0
            return row + 1, age + run
        clock += run
        if fails:
            table = REPAIR_TABLES + machine.level
            drawn = quantile(quantiles, table, chance_of(key, place, REPAIRS, failures))
            length = min(drawn, rules.loan_after)
            stop.kind, stop.expected, stop.removed = FAILURE, until_failure, 0.0
            failures += 1
            age, wear, left = age + run, worn_out, left - run
            chance = chance_of(key, place, GAPS, failures)
            until_failure = lump * quantile(quantiles, GAP_TABLE, chance)
        else:
            drawn = quantiles[PM_TABLE, 0]
            if drawn < quantiles[PM_TABLE, PIECES]:  # a fixed length needs no draw
                drawn = quantile(quantiles, PM_TABLE, chance_of(key, place, PMS, visits))
            length = drawn
            worn = max(cycle.wear - wear, 0.0)
            stop.kind, stop.expected, stop.removed = PM, worn, cycle.removed
            visits += 1
            if date >= larger:
                stop.kind, length = larger_visit(rules, period, last_larger, date, drawn)
                last_larger, larger = date, next_larger(rules, period, date)
            until_failure = max(until_failure - worn, 0.0)
            age, wear, left = due_age * rules.age_kept, cycle.wear * machine.wear_kept, period
            due_age, date = age + period, date + 1
            if rules.calendar:  # dates that pass while a PM waits or runs are skipped
                date = max(date, np.ceil((gone + clock + length) / period - 1e-9))
        stop.start, stop.length, stop.drawn = clock, length, drawn
        clock += length
    return 0, age


@entry()
def one_history(
    rules: Rules, tables: Tables, period: float, seed: np.uint64, lease: int, out: Rows
) -> int:
    """Write the `stops` of the first machine in one of the leases that `records` plays."""
    key, place = bits_of(seed, 0, lease), np.uint64(0)
    z_shape, z_wear, level = world_of(tables, Z_TABLE, key, place)
    machine, cycles = machine_at(rules, z_shape, z_wear, level), new_cycles(rules, period)
    return stops(rules, machine, tables.quantiles, period, 1.0, key, place, cycles, out)[0]


@helper
def course(rules: Rules, machine: Machine, period: float) -> tuple[float, float]:
    """About how many cycles and failures a lease has: those of one with every stop at its mean."""
    age, wear, run, gone = rules.age, machine.wear, period, gone_of(rules, period)
    left, cycles, failures = rules.length, 0.0, 0.0
    if rules.calendar:
        period *= max(np.ceil(rules.pm_stop / period), 1.0)
        run = max(period - rules.pm_stop, 0.1 * run)
    while True:
        ran = max(run - gone, 0.0)
        due_wear = _wear(machine, age + ran)
        count = min(due_wear - wear, 1e100) if due_wear < _HUGE else 1e100
        span = period - gone if rules.calendar else ran + count * rules.repair_stop + rules.pm_stop
        next_age = (age + ran) * rules.age_kept
        # Once the age has settled, all the cycles to come are like this one.
        share = (left + rules.pm_stop * (not rules.calendar)) / max(span, 1e-200)
        if share > 1 and (gone or abs(next_age - age) > 1e-5 * (age + run)):
            share = 1.0
        cycles, failures, left = cycles + share, failures + share * count, left - share * span
        if share != 1:
            break
        age, wear, gone = next_age, due_wear * machine.wear_kept, 0.0
    if not rules.calendar and next_larger(rules, period, 0.0) < cycles:
        fewer = with_larger_stops(rules, period, cycles, span)
        cycles, failures = fewer, failures * fewer / cycles
    if rules.repair_stop:  # only so many repairs fit in the lease
        failures = min(failures, rules.length / rules.repair_stop + 1 + rules.repair_cv**2)
    return cycles, max(failures, 0.0)


@entry(nogil=False)  # it is over sooner than a busy server would hand the lock back
def courses(rules: Rules, worlds: Array, periods: Array) -> Array:
    """The result of `course` by (cycles or failures, world, period).

    A world is a row that holds the two z of `machine_at`.
    """
    out = np.empty((2, len(worlds), len(periods)))
    for world in range(len(worlds)):
        machine = machine_at(rules, worlds[world, 0], worlds[world, 1], 0)
        for at in range(len(periods)):
            out[0, world, at], out[1, world, at] = course(rules, machine, periods[at])
    return out
