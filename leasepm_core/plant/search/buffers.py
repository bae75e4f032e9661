"""The lessee's best buffer on the plant. One history of stops prices a whole row of buffers."""

from dataclasses import dataclass

import numpy as np

from ...support.arrays import Array, Index
from ..engine.kernel.layout import LANES
from ..engine.line import SimulatedLine, standard_error
from ..engine.sample import Sample

# Steps in log S from a guess: fine near it, so that each pass narrows the next.
_STEP = 0.0125
_AROUND = _STEP * np.array([0, -2, 2, -5, 5, -10, 10, -18, 18, -36, 36, -80, 80, -160, 160])
_NEAR = slice(3, 10)  # of those steps. With the guess they are eight, which run as one vector
_SHARP = 0.1  # a stop whose spread is below this puts a kink in the cost
_TIE = 1e-5
_PASSES = (1_500, 3_000, 12_000)  # events
_MOST_EVENTS = 45_000
_GROUPS = 8
_PAYS = np.array([1.0, 0, 1])[:, None, None]  # who bears the stock's cost, by side


def most_buffer(line: SimulatedLine) -> float:
    """The largest buffer to try: what the store holds, or all that the lease could build."""
    store, built = line.scenario.max_buffer, line.rules.build * line.rules.length
    return built if store is None else min(store, built)


def lanes(line: SimulatedLine, guesses: Array) -> Array:
    """`LANES` buffers for each guess, with the guess first. A guess of zero gets the whole range.

    They lie on one ladder of round numbers, so that a small change of an input seldom moves them.
    """
    rules, most = line.rules, most_buffer(line)
    stops = rules.repair_stop, rules.pm_stop, *line.larger_stops
    takes = [min(rules.demand * stop, most) for stop in stops if stop > 1e-100]
    if not takes or most < 1e-100:
        return np.zeros((guesses.size, LANES))
    logs = np.log(np.maximum(guesses, 1e-100))[:, None] + _AROUND
    if not guesses.all():
        low, high = np.log([max(min(takes), 1e-6 * max(takes)) / 12, min(20 * max(takes), most)])
        wide = np.append(low + (high - low) * np.linspace(0, 1, 11), [high + 1, high + 2.5])
        logs[guesses == 0] = np.concatenate([[-np.inf, np.log(most) + 1], wide[::-1]])
    rungs = np.exp(np.round(logs / _STEP) * _STEP)
    unit = 10.0 ** (np.floor(np.log10(np.maximum(rungs, 1e-100))) - 2)
    rows = np.column_stack([np.round(rungs / unit) * unit, 0 * guesses])
    kinks = _kinks(line)
    rows[:, LANES - 1 - len(kinks) : -1] = kinks
    return np.minimum(rows, most)


def _kinks(line: SimulatedLine) -> list[float]:
    """The buffers that just cover a stop which is nearly always, or at most, of one length."""
    rules, pm = line.rules, line.working.pm_duration
    repair = rules.repair_stop if rules.repair_cv < _SHARP else rules.loan_after
    service = pm.mean if pm.cv < _SHARP else 0.0
    lengths = repair, service, *line.larger_stops
    return [rules.demand * length for length in lengths if 0 < length <= rules.length]


@dataclass(frozen=True)
class BestBuffers:
    """The best of a row of buffers at each period."""

    buffer: Array
    costs: Array
    """The costs with that buffer, by side (`TOTAL`, `LESSOR`, `LESSEE`), period and group."""
    slack: Array
    """About how much a row around that buffer could still save."""


def cheapest(sample: Sample, rows: Array) -> Index:
    """The index of the cheapest buffer in each row.

    Buffers that the stock hardly ever reaches are all alike. Of those the smallest wins, which
    also lets the next pass look below it.
    """
    held, stock = sample.held.sum(axis=2), sample.stock.sum(axis=2)
    best = np.arange(len(rows))[:, None], stock.argmin(axis=1, keepdims=True)
    alike = (held >= 0.99 * held[best]) & (rows < 0.97 * rows[best])
    ties = stock <= stock[best] * np.where(alike, 1.002, 1 + _TIE)
    return np.asarray(np.where(ties, rows, np.inf).argmin(axis=1))


def choose(
    line: SimulatedLine,
    periods: Array,
    guesses: Array,
    leases: Index,
    groups: int,
    *,
    near: bool = False,
) -> BestBuffers:
    """One pass: the best buffer around each guess. With `near`, it tries only the closest few."""
    if not most_buffer(line):
        rows = np.zeros((guesses.size, 1))
    elif near:
        rows = np.column_stack([guesses, lanes(line, guesses)[:, _NEAR]])
    else:
        rows = lanes(line, guesses)
    sample = line.means(periods, rows, leases, groups)
    each, best = np.arange(periods.size), cheapest(sample, rows)
    stock = sample.stock[each, best]
    gained = (sample.stock[:, 0] - stock).sum(axis=1) / groups
    buffers = rows[each, best]
    slack = np.maximum(gained, 0) / 4 * (buffers != guesses)
    return BestBuffers(buffers, sample.upkeep + _PAYS * stock, slack)


def best_buffer(line: SimulatedLine, period: float) -> float:
    """The lessee's best at one period: passes narrow in until no rival could be much cheaper."""
    if not most_buffer(line):
        return 0.0
    periods, buffer = np.array([period]), np.zeros(1)
    work, spent, events = line.work(periods), 0.0, 0
    for done in range(12):
        events = max(events, _PASSES[min(done, 2)])
        leases = line.leases_for(events / _GROUPS, work)
        rows = lanes(line, buffer)
        sample = line.means(periods, rows, leases, _GROUPS)
        best = int(cheapest(sample, rows)[0])
        buffer, spent = rows[:, best], spent + _GROUPS * leases[0] * work[0]
        if spent > _MOST_EVENTS and done > 1:
            break
        if done < 2:
            continue
        behind, stock = sample.stock[0] - sample.stock[0, best], sample.stock[0, best].mean()
        level, _, lessee = sample.upkeep[:, 0].mean(axis=1) + stock
        tolerance = min(0.001 * level, 0.004 * max(abs(lessee), stock / 4))
        if (behind.mean(axis=1) - 2.5 * standard_error(behind)).min() < -tolerance:
            events *= 4
        elif behind[0].mean() <= 4 * tolerance:
            break
    return float(buffer[0])
