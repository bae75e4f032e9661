"""Whether breakdowns cluster just after a service, as they do when the service causes some."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...support.arrays import Array
from ..events.history import History

_SLICE = 0.1  # of the median interval
_SLICES = 5  # so they cover its first half, before wear can hide a cluster
_FALSE_ALARMS = 0.01
_LEAST_RATIO = 2.0  # a weekend's service alone can give 1.5, as working days follow it


@dataclass(frozen=True)
class EarlyBreakdowns:
    """A cluster of breakdowns just after a service. Times are the log's own months."""

    within: float
    """The running time after a service in which they fall: a tenth of the median interval."""
    count: int
    """The breakdowns in that time."""
    expected: float
    """The mean count of breakdowns in as long a time, in the rest of the interval's first half."""
    chance: float
    """The chance of so many early ones, if breakdowns took no notice of a service."""


def find_early_breakdowns(history: History) -> EarlyBreakdowns | None:
    """Compare the first tenth of the interval with the next four. None if it doesn't stand out.

    Each cycle is compared with itself, so neither machines that differ nor breakdowns that come in
    bursts look like a cluster.
    """
    if history.median_gap is None or history.after_service is None:
        return None
    within = _SLICE * history.median_gap
    counts = _counts_by_slice(history, within)
    counts = counts[history.after_service & (history.cycle_lengths >= _SLICES * within)]
    early, expected = int(counts[:, 0].sum()), float(counts[:, 1:].sum()) / (_SLICES - 1)
    if not early or early < _LEAST_RATIO * expected:
        return None
    chance = _chance_of_so_many(counts)
    if chance > _FALSE_ALARMS:
        return None
    return EarlyBreakdowns(within, early, expected, chance)


def _counts_by_slice(history: History, width: float) -> Array:
    """A row for each cycle, with its breakdowns in each of the first slices of this width."""
    cycles = np.arange(history.cycle_lengths.size).repeat(history.cycle_failures)
    slices = np.ceil(history.ages / width * (1 - 1e-9)) - 1
    inside = slices < _SLICES
    counts = np.zeros((history.cycle_lengths.size, _SLICES))
    np.add.at(counts, (cycles[inside], slices[inside].astype(np.intp)), 1)
    return counts


def _chance_of_so_many(counts: Array) -> float:
    """The chance of the first column's total or more, were each row's counts in a random order.

    It is a permutation test, whose distribution is matched in its first three moments.
    """
    deviations = counts - counts.mean(axis=1, keepdims=True)
    variance = (deviations**2).sum() / _SLICES
    skewness = (deviations**3).sum() / _SLICES / variance**1.5
    excess = deviations[:, 0].sum() - 0.5  # for a count's whole steps
    score = excess / np.sqrt(variance)
    if skewness < 0.01:  # the normal's upper tail is then as heavy, or heavier
        return float(special.ndtr(-score))
    gamma_shape = 4 / skewness**2
    return float(special.gammaincc(gamma_shape, max(gamma_shape + score * np.sqrt(gamma_shape), 0)))
