"""One stop is one event, however many rows it has."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from ...support.arrays import Array, Index, Mask
from ..columns.reading_plan import Part
from ..files.cell_buffer import Texts
from ..files.table import Column
from ..language.meanings import FAILURE, KINDS, PM
from ..ledger import Ledger
from ..options import APART, Options
from ..values.dates import DAY
from .orders import count_repeats_once, longest_pause_down
from .record import Events

JOINED = "used, as part of one stop"
_TOUCH = 61
"""Seconds. A stop that is cut at midnight may end at 23:59."""
_LONGEST_ORDER = 31 * DAY


def shared_orders(events: Events, column: Column | None, ledger: Ledger) -> Index | None:
    """`Events.order`. None unless a number that recurs mostly does so on one machine within days.

    A plan's, a part's or a fault's number recurs too, but far and wide.
    """
    if column is None or _all_differ(column):
        return None
    codes, cells = Texts.of(column.cells).distinct()
    order = np.where(ledger.used & cells.filled()[codes][column.codes], codes[column.codes], -1)
    rows = np.flatnonzero((order >= 0) & (np.bincount(order + 1)[order + 1] > 1))
    if not rows.size:
        return None
    rows = rows[order[rows].argsort(kind="stable")]
    heads = np.flatnonzero(np.diff(order[rows], prepend=-1))

    def spread(values: Array | Index) -> Array:
        return np.asarray(np.maximum.reduceat(values, heads) - np.minimum.reduceat(values, heads))

    one_job = (spread(events.asset[rows]) == 0) & (spread(events.start[rows]) <= _LONGEST_ORDER)
    one_job &= [any(c in "123456789" for c in cells[at]) for at in order[rows[heads]].tolist()]
    if one_job.mean() < 0.7 or np.median(spread(events.start[rows])) > 7 * DAY:
        return None
    return np.where(np.isin(order, order[rows[heads[one_job]]]), order, -1)


def _all_differ(column: Column) -> bool:
    """A quick look, by the cells' last eight bytes. False may only mean that it cannot tell."""
    if len(column.cells) < column.codes.size:
        return False
    data, offsets = Texts.of(column.cells).raw()
    tails = np.ndarray(len(data) + 1, "<u8", bytes(8) + data, strides=(1,))[offsets[1:]]
    tails >>= (8 * (8 - np.diff(offsets).clip(1, 8))).astype(np.uint64)
    return bool(np.diff(np.sort(tails)).all())


def join_stops(
    events: Events, options: Options, ledger: Ledger, parts: Sequence[Part] = ()
) -> Events:
    """Join the rows of one order, and then those that overlap or follow on.

    The first row stands for the stop, with the length of the whole and the sum of the costs.
    The headers of the `parts` help to tell what a value means that an order repeats.
    """
    if options.stops == APART:
        return events
    if events.order is not None:
        rows = _by_kind(events, ledger.used & (events.order >= 0))
        rows = rows[events.order[rows].argsort(kind="stable")]
        goes_on = _alike(events, rows) & (np.diff(events.order[rows], prepend=-1) == 0)
        events = count_repeats_once(events, rows, goes_on, parts, options, ledger)
        pause = np.where(events.has_times[rows], _pauses(events, rows, goes_on), np.inf)
        longest = longest_pause_down(events, rows, pause, parts, options, ledger)
        events = _joined(events, rows, goes_on, longest, ledger, "they have the same order number")
    if events.layout != "dated":
        return events
    rows = _by_kind(events, ledger.used & events.has_times)
    pause = _pauses(events, rows, _alike(events, rows))
    if options.stops is not None:
        goes_on = pause <= max(60 * float(options.stops), _TOUCH)
    elif (goes_on := pause <= _TOUCH).any() and not beyond_chance(pause, -_TOUCH, _TOUCH):
        start = events.start[rows]
        cut = np.abs((start + 900) % 1800 - 900) <= _TOUCH  # at midnight, or a change of shift
        goes_on &= cut | (pause < -_TOUCH) | (np.diff(start, prepend=np.nan) == 0)
    copies = goes_on & (np.diff(events.start[rows], prepend=np.nan) == 0)
    if copies.any() and (copies == goes_on).all():  # one job's rows, with no order number
        events = count_repeats_once(events, rows, goes_on, parts, options, ledger)
    return _joined(events, rows, goes_on, DAY, ledger, "they overlap or continue one another")


def _by_kind(events: Events, chosen: Mask) -> Index:
    """The places of the chosen failures and then of the PMs, each by machine and start."""
    rows = events.in_order(chosen)
    kinds = events.kind[rows]
    return np.concatenate([rows.compress(kinds == KINDS.index(kind)) for kind in (FAILURE, PM)])


def beyond_chance(pause: Array, low: float, high: float) -> bool:
    """Whether far more pauses lie between these bounds than those a little longer would suggest."""
    count = np.count_nonzero((pause >= low) & (pause <= high))
    density = (np.count_nonzero((pause > high) & (pause <= high + DAY / 8)) + 1) / (DAY / 8)
    expected = density * (high - low)
    return bool(count >= max(3, 3 * expected) and special.pdtrc(count - 1, expected) < 1e-4)


def _alike(events: Events, rows: Index) -> Mask:
    """Whether each row is of the machine and the kind of the one before."""
    alike: Mask = np.diff(events.asset[rows] * 8 + events.kind[rows], prepend=-9) == 0
    return alike


def _pauses(events: Events, rows: Index, goes_on: Mask) -> Array:
    """The seconds since all earlier rows of a row's run ended; infinite for the first of a run."""
    start = events.start[rows]
    back = start + np.fmax(events.length[rows], 0)
    if ((np.diff(back, prepend=0) < 0) & goes_on).any():
        lift = (~goes_on).cumsum() * (np.ptp(back) + 1)  # keeps each run above the one before
        back = np.maximum.accumulate(back + lift) - lift
    return np.where(goes_on, start - np.roll(back, 1), np.inf)


def _joined(
    events: Events, rows: Index, goes_on: Mask, longest_pause: float, ledger: Ledger, why: str
) -> Events:
    """A stop lasts from its first start to its last end, less any pause over the longest.

    Without times of day, the rows' lengths add up.
    """
    if not goes_on.any():
        return events
    several = goes_on | np.roll(goes_on, -1)
    rows, goes_on = rows[several], goes_on[several]
    heads, pause = np.flatnonzero(~goes_on), _pauses(events, rows, goes_on)
    own = np.nan_to_num(events.length[rows])
    down_since_last = events.has_times[rows] & (pause <= longest_pause)
    added = np.where(down_since_last, np.maximum(own + pause, 0), own)

    def summed(values: Array, terms: Array) -> Array:
        known, whole = np.logical_or.reduceat(np.isfinite(values[rows]), heads), values.copy()
        whole[rows[heads]] = np.where(known, np.add.reduceat(terms, heads), np.nan)
        return whole

    later = ledger.mask(rows[goes_on])
    ledger.warn(later, f"Joined to an earlier row as one stop, since {why}: {{}}.", JOINED)
    ledger.used = ledger.used & ~later
    if (cost := events.cost) is not None:
        cost = summed(cost, np.nan_to_num(cost[rows]))
    leader = np.arange(ledger.size)
    leader[rows] = rows[heads][(~goes_on).cumsum() - 1]
    if events.leader is not None:
        leader = leader[events.leader]
    joined = replace(events, length=summed(events.length, added), cost=cost, leader=leader)
    last_ends = np.maximum.reduceat(events.start[rows] + own, heads)
    return _renewing_at(joined, rows[heads], last_ends)


def _renewing_at(events: Events, firsts: Index, last_ends: Array) -> Events:
    """Move each service that the machine ran in the middle of, so that it ends with its last row.

    The machine is new only from then, and a breakdown in between belongs to the cycle before.
    """
    later = last_ends - events.length[firsts]
    moved = (events.of(PM) & events.has_times)[firsts] & (later > events.start[firsts] + _TOUCH)
    if not moved.any():
        return events
    start = events.start.copy()
    start[firsts[moved]] = later[moved]
    return replace(events, start=start, sequence=None).sorted()
