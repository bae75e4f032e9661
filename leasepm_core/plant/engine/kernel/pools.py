"""The credits of a fleet whose uptime is pooled. They are all that pooling changes.

A window's credit is a straight line in the pool's downtime, between the tiers and the cap. Where a
few machines show that the whole pool stays on one straight piece in every window, the mean credit
needs only the mean downtime, and as many further machines stand for all the rest.
"""

import math

import numpy as np

from ....support.arrays import Array, Index
from .compiler import entry, helper
from .draws import bits_of, next_place
from .layout import STOP, GuaranteeRules, Rows, Rules, Tables
from .machine import new_cycles, stops, unit_key
from .uptime import add_downtime, credit, credits, is_missed
from .worlds import drawn_machine, given_machine, is_drawn, lump_of

_FIRST_LOOK = 8  # machines
_SURE = 4.0  # standard deviations


@helper
def _bounds(down: float, machines: int, pool: float, stop_size: float) -> tuple[float, float]:
    """Where the whole pool's downtime lies, given the share of it that so many machines had.

    Their downtime is taken as a Poisson number of stops of `stop_size`.
    """
    summed, half = down * pool, _SURE**2 * stop_size / 2
    reach = _SURE * math.sqrt(stop_size * (summed + half / 2))
    return max(summed + half - reach, 0.0) / machines, (summed + half + reach) / machines


@helper
def _is_straight(rules: Rules, tiers: Rows, low: float, high: float, length: float) -> bool:
    """Whether no tier and no cap sets in between these downtimes of a window."""
    for row in range(len(tiers)):
        level = tiers[row].level
        if is_missed(rules, level, low, length) != is_missed(rules, level, high, length):
            return False
    ends = credit(rules, tiers, low, length) + credit(rules, tiers, high, length)
    return abs(2 * credit(rules, tiers, (low + high) / 2, length) - ends) <= 1e-12 * length


@helper
def _are_all_straight(
    rules: Rules, guarantee: GuaranteeRules, down: Array, machines: int, stop_size: float
) -> bool:
    """Whether the `down` of so many machines puts each window on one straight piece."""
    windows, tiers = guarantee
    for at in range(len(windows)):
        low, high = _bounds(down[at], machines, rules.pool, stop_size)
        if not _is_straight(rules, tiers, low, high, windows[at].length):
            return False
    return True


@helper
def _straight_credits(
    rules: Rules,
    guarantee: GuaranteeRules,
    seen: Array,
    down: Array,
    machines: int,
    stop_size: float,
) -> float:
    """The discounted credits, along the pieces that the first so many machines have `seen`.

    `down` has as many more in it. Only they count, since the first ones' luck chose the pieces.
    """
    windows, tiers = guarantee
    total = 0.0
    for at in range(len(windows)):
        low, high = _bounds(seen[at], machines, rules.pool, stop_size)
        owed = credit(rules, tiers, low, windows[at].length)
        if high > low:
            slope = (credit(rules, tiers, high, windows[at].length) - owed) / (high - low)
            owed += slope * ((down[at] - seen[at]) * rules.pool / machines - low)
        total += windows[at].discount * owed
    return total


@entry()
def pool_sums(
    rules: Rules,
    tables: Tables,
    guarantee: GuaranteeRules,
    periods: Array,
    leases: Index,
    stop_sizes: Array,
    worlds: Array,
    seed: np.uint64,
    most_stops: int,
    first: int,
    last: int,
    sums: Array,
    weights: Array,
) -> int:
    """Add up a machine's share of its pool's credits, in groups as `means.machine_sums` does.

    `stop_sizes` has E[D²]/E[D] for a counted stop D, or more, at each level of the repairs.
    """
    windows, tiers = guarantee
    history, cycles = np.empty(most_stops, STOP), new_cycles(rules, periods.min())
    down, seen, groups = np.empty(len(windows)), np.empty(len(windows)), weights.shape[1]
    for cell in range(first, last):
        trial, group = int(cell // groups), cell % groups
        period, weight, machine = periods[trial], 1.0, given_machine(rules, worlds, trial)
        key, place = bits_of(seed, 0, group), np.uint64(0)
        for _ in range(leases[trial]):
            if is_drawn(rules, tables, worlds):
                machine, weight = drawn_machine(rules, tables, key, place)
            lump, stop_size = lump_of(rules, tables, machine, period), stop_sizes[machine.level]
            played, wanted, look = 0, int(rules.pool), _FIRST_LOOK
            down.fill(0.0)
            while played < wanted:
                own = unit_key(key, played)
                rows, _age = stops(
                    rules, machine, tables.quantiles, period, lump, own, place, cycles, history
                )
                if not rows:
                    return trial
                add_downtime(rules, windows, history, rows, down)
                played += 1
                if played == look and 2 * look < wanted:
                    if _are_all_straight(rules, guarantee, down, played, stop_size):
                        wanted = 2 * played
                        for at in range(len(down)):
                            seen[at] = down[at]
                    look *= 2
            if played < rules.pool:
                owed = _straight_credits(rules, guarantee, seen, down, played // 2, stop_size)
            else:
                owed = credits(rules, windows, tiers, down)
            sums[trial, group, 0] += weight * owed
            weights[trial, group] += weight
            place = next_place(place)
    return len(periods)
