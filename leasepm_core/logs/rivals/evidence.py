"""Quick measures of how well a reading makes sense of a log, with no refit.

A wrong reading scrambles the history: breakdowns no longer gather late in a cycle, and services
lose their rhythm. These measures pick the readings that are worth fitting.
"""

import math
from dataclasses import dataclass, fields, replace

import numpy as np

from ...support.arrays import Array, Index, Mask
from ...support.memo import cached_property
from ..events.history import History

CLEAR = 3.0
"""A lead in log-likelihood that decides between two readings: odds of twenty to one."""
MOST_STOPS = 3000
"""The most stops that are looked at. What differs plainly shows in so many."""
_FEWEST = 3
_SHUFFLES = 8


@dataclass(frozen=True)
class StopTimeline:
    """Stops by machine and start. Times are seconds."""

    machine: Index
    pm: Mask
    start: Array
    length: Array
    until: Array
    """The end of the machine's observation."""
    place: Index
    """The stop's first row."""

    @classmethod
    def of(cls, history: History, most: int | None = None) -> "StopTimeline":
        """The history's stops, or only the first so many."""
        assert history.stops is not None
        stops = history.stops
        machine = stops["machine"].cat.codes.to_numpy()[:most].astype(np.intp)
        pm, start, length, place = (
            stops[name].to_numpy()[:most] for name in ("pm", "start", "length", "place")
        )
        ends = np.full(len(stops["machine"].cat.categories), start.max(initial=0))
        if history.watched is not None:
            ends[history.watched["machine"].cat.codes.to_numpy()] = history.watched["last"]
        if machine.size < len(stops):
            ends[machine[-1]] = start[-1]
        return cls(machine, pm, start, length, ends[machine], place)

    def take(self, rows: Index | Mask) -> "StopTimeline":
        """A timeline of only the chosen stops."""
        return StopTimeline(*(getattr(self, field.name)[rows] for field in fields(self)))

    def regrouped(self, machine: Index) -> "StopTimeline":
        """The stops as those of other machines."""
        return replace(self, machine=machine).take(np.lexsort((self.start, machine)))

    def split(self, labels: Index) -> "StopTimeline":
        """The stops with each label of each machine as a machine of its own."""
        return self.regrouped(self.machine * (labels.max(initial=0) + 2) + labels)

    @cached_property
    def shares(self) -> Array:
        """How far through its cycle each breakdown comes, from 0 to 1; NaN for the other stops."""
        first = np.diff(self.machine, prepend=-2) != 0
        unit = first.cumsum() - 1
        opening = self.pm | (first & (np.bincount(unit, self.pm) == 0)[unit])
        heads = np.flatnonzero(opening | first)
        cycle = (opening | first).cumsum() - 1
        opens = np.where(opening[heads], self.start[heads], np.nan)
        closes = np.where(
            np.roll(first[heads], -1), self.until[heads], np.roll(self.start[heads], -1)
        )
        age, whole = self.start - opens[cycle], (closes - opens)[cycle]
        return np.where(~self.pm & (age > 0), age / np.fmax(np.fmax(whole, age), 1e-9), np.nan)

    @cached_property
    def wear(self) -> float:
        """The log-likelihood by which wear beats none. A share u has the density β·u^(β − 1)."""
        logs = np.log(self.shares[np.isfinite(self.shares)])
        inverse = float(np.clip(-logs.mean(), 0.1, 1)) if logs.size else 1.0
        return logs.size * (inverse - 1 - math.log(inverse))

    def rhythm(self, labels: Index) -> tuple[float, float]:
        """How far the gaps between one label's PMs stray from their median; and the longest median.

        Both are on a log scale. The first is infinite if there are too few gaps to tell.
        """
        machine, start, labels = self.machine[self.pm], self.start[self.pm], labels[self.pm]
        rows = np.lexsort((machine, labels))
        goes_on = (np.diff(machine[rows]) == 0) & (np.diff(labels[rows]) == 0)
        gaps, labels = np.log(np.diff(start[rows])[goes_on] + 1), labels[rows][1:][goes_on]
        _, heads, counts = np.unique(labels, return_index=True, return_counts=True)
        if (free := gaps.size - heads.size) < 2 * _FEWEST:
            return math.inf, 0.0
        usual = gaps[np.lexsort((gaps, labels))][heads + counts // 2]
        stray = np.abs(gaps - usual.repeat(counts)).clip(0, 1).sum() / free
        return float(stray), float(usual.max())

    def keeps_own_rhythms(self, labels: Index) -> bool:
        """Whether each label's PMs come at their own steady interval, between those of others."""
        stray, longest = self.rhythm(labels)
        if stray > 0.3 or longest < self.rhythm(0 * labels)[1] + math.log(1.5):
            return False
        rng, mixed, by_chance = np.random.default_rng(0), labels.copy(), []
        for _ in range(_SHUFFLES):
            mixed[self.pm] = rng.permutation(labels[self.pm])
            by_chance.append(self.rhythm(mixed)[0])
        return bool(stray < min(0.45 * np.median(by_chance), 0.7 * min(by_chance)))


def upper_group(values: Array, labels: Index, least_gap: float) -> Mask | None:
    """The rows whose labels have plainly higher values than the others', if there are such.

    The means must be `least_gap` apart, and further than the best cut among so many labels would
    put them by chance. A label with no known value counts as higher.
    """
    known = np.isfinite(values)
    names, group, counts = np.unique(labels[known], return_inverse=True, return_counts=True)
    if not 2 <= names.size <= known.sum() / 3:
        return None
    sums = np.bincount(group, values[known]).astype(float)
    order = np.argsort(sums / counts)
    cut, gap, _, score = _best_cut(values[known], sums[order], counts[order])
    if gap < least_gap or score < 16 + 3 * names.size:
        return None
    return ~np.isin(labels, names[order[: cut + 1]])


def valley(values: Array, least_gap: float) -> float | None:
    """The value between two clusters, if the values fall into two that lie plainly apart."""
    known = np.sort(values[np.isfinite(values)])
    if known.size < 3 * _FEWEST:
        return None
    cut, gap, spread, _ = _best_cut(known, known, np.ones(known.size, dtype=np.intp))
    apart = gap >= max(least_gap, (3.8 + 20 / known.size) * spread)  # one bell curve gives 2.7
    return float(known[cut : cut + 2].mean()) if apart else None


def _best_cut(values: Array, sums: Array, counts: Index) -> tuple[int, float, float, float]:
    """For groups in order: the last one below the cut, the gap, the spread within, and t²."""
    below, total = counts.cumsum()[:-1], sums.cumsum()[:-1]
    above = values.size - below
    gaps = (sums.sum() - total) / above - total / below
    between = gaps**2 * below * above / values.size * (np.minimum(below, above) >= _FEWEST)
    cut = int(between.argmax())
    within = max(float(values.var()) * values.size - between[cut], 1e-9) / (values.size - 2)
    return cut, float(gaps[cut] * (between[cut] > 0)), math.sqrt(within), between[cut] / within
