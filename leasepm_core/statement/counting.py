"""The hours of each stop that count as downtime, and the periods that they fall in.

All of it is on the line's working clock, where a stop's working time is a plain difference.
"""

from dataclasses import dataclass

import numpy as np

from ..lease.scenario import Scenario
from ..support.arrays import Array, Index, Mask
from .clocks import Shifts, seconds_in
from .stops import Stops


@dataclass(frozen=True)
class Count:
    """Seconds of working time. A line is the part of one stop that falls in one period."""

    worked: Array
    """For each stop, up to the last day checked."""
    line_stop: Index
    line_period: Index
    line_counted: Array


def count_downtime(
    scenario: Scenario, stops: Stops, is_open: Mask, work: Shifts, edges: Array, last: float
) -> Count:
    """Count the stops up to the moment `last`, in the periods between the moments `edges`.

    Every stop has a line, if only one of no hours in the period in which it began.
    """
    of = stops.piece_of
    ends = np.where(is_open[of], last, np.fmax(stops.piece_end, stops.piece_start))
    begin, finish = (work.passed(np.minimum(each, last)) for each in (stops.piece_start, ends))
    worked = np.bincount(of, finish - begin, minlength=stops.start.size).astype(float)
    worked_before = _sums_before(finish - begin, of)

    grace = np.where(stops.is_breakdown, seconds_in(scenario.uptime_grace), 0.0)
    counts = ~stops.excluded & (stops.is_breakdown | scenario.uptime_counts_pm)
    working_edges = work.passed(edges)
    begin = np.maximum(begin + np.maximum(grace[of] - worked_before, 0), working_edges[0])
    counted = counts[of] & (finish > begin)
    begin[counted] = _after_earlier(begin[counted], finish[counted], stops.machine[of][counted])
    counted &= finish > begin

    first = np.maximum(np.searchsorted(edges, stops.piece_start, "right") - 1, 0)
    first = np.minimum(first, edges.size - 2)
    final = first.copy()
    first[counted] = np.searchsorted(working_edges, begin[counted], "right") - 1
    final[counted] = np.searchsorted(working_edges, finish[counted], "left") - 1
    piece = np.repeat(np.arange(of.size), final - first + 1)
    period = first[piece] + _sums_before(np.ones(piece.size), piece).astype(np.intp)
    inside = np.minimum(finish[piece], working_edges[period + 1])
    inside -= np.maximum(begin[piece], working_edges[period])
    return Count(worked, of[piece], period, np.where(counted[piece], inside, 0.0))


def _sums_before(values: Array, group: Index) -> Array:
    """For each entry, the sum of those before it in its group. A group's entries are together."""
    before = np.cumsum(values) - values
    heads = np.where(np.diff(group, prepend=-1) != 0, np.arange(group.size), 0)
    return np.asarray(before - before[np.maximum.accumulate(heads)])


def _after_earlier(begin: Array, finish: Array, machine: Index) -> Array:
    """Each span's beginning, moved past the time that earlier spans of its machine count."""
    if not begin.size:
        return begin
    lift = machine * (
        np.ceil(finish.max() - begin.min()) + 1
    )  # each machine on a stretch of its own
    order = np.argsort(begin + lift, kind="stable")
    ends = (finish + lift)[order]
    is_longest = ends == np.maximum.accumulate(ends)
    longest = np.maximum.accumulate(np.where(is_longest, np.arange(order.size), 0))
    spans, earlier = order[1:], order[longest[:-1]]
    moved = begin.copy()
    shared = np.where(machine[spans] == machine[earlier], finish[earlier], -np.inf)
    moved[spans] = np.maximum(begin[spans], shared)
    return moved
