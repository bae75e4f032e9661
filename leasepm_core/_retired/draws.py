"""Streams of random times as NumPy arrays, for programs of their own. The plant uses `tables`."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ..formulas.cycles import Cycles, cycles_at
from ..lease import wear
from ..lease.scenario import Scenario
from ..support.arrays import Array, Mask

BLOCK = 16
"""Draws that each lease can take from a stream between two calls of `refill`."""


class Stream:
    """A window on endless tables that have a row for each draw and a column for each lease."""

    def __init__(self, leases: int, *sources: Callable[[], Array]) -> None:
        self._leases = leases
        self._sources = sources
        self._tables = [np.empty(0) for _ in sources]
        self._place = np.arange(leases)

    def refill(self) -> None:
        """Drop the rows that every lease has passed, and add rows ahead of the foremost."""
        if self._place.max() + BLOCK * self._leases < self._tables[0].size:
            return
        passed = self._place.min() // self._leases * self._leases
        self._place -= passed
        self._tables = [
            np.concatenate([table[passed:], source().ravel(), source().ravel()])
            for table, source in zip(self._tables, self._sources, strict=True)
        ]

    def peek(self) -> list[Array]:
        """Each lease's next draw from each table."""
        return [table.take(self._place, mode="wrap") for table in self._tables]

    def advance(self, used: Mask) -> None:
        """Move these leases on by one draw."""
        self._place += used * self._leases


def possible_cycles(scenario: Scenario, period: float) -> Cycles:
    """Every cycle that a lease could reach if its stops took no time, a column each."""
    number = np.arange(math.ceil(scenario.lease_length / period) + 1.0)[None]
    return cycles_at(scenario, np.full(number.size, period), number, np.ones_like(number))


def failure_times(
    scenario: Scenario, cycles: Cycles, leases: int, rng: np.random.Generator
) -> Iterator[Array]:
    """Blocks of the running times at which each lease's machine fails.

    Repairs leave the age alone, so failures are a Poisson process in running time: unit
    exponential gaps, mapped back through the expected count.
    """
    period = float(cycles.period[0])
    expected = np.minimum(cycles.failures[0], wear.MOST_FAILURES)
    before = np.append(0.0, expected.cumsum())
    ages = wear.starting_age(scenario, cycles.period[:1], np.arange(before.size, dtype=float))
    with np.errstate(over="ignore"):
        worn = wear.cumulative_intensity(scenario, ages)
    reached = np.zeros(leases)
    while True:
        counts = rng.standard_exponential((BLOCK, leases))
        for row in counts:
            reached = np.add(row, reached, out=row)
        with np.errstate(over="ignore"):
            if scenario.renews:
                each = max(float(expected[0]), 1e-100)
                cycle = np.floor(counts / each)
                ran = wear.age_at(scenario, np.maximum(counts - cycle * each, 0))
            else:
                cycle = before.searchsorted(counts, side="right") - 1
                ran = wear.age_at(scenario, worn[cycle] + (counts - before[cycle])) - ages[cycle]
        yield cycle * period + ran.clip(0, period)
