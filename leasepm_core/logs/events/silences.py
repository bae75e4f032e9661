"""Time without records is not time without breakdowns: holes, and machines whose rows stop."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...support.arrays import Array, Index, Mask
from ..language.meanings import END, PM
from ..ledger import Ledger
from ..options import RUNNING, UNOBSERVED, LogQuestion, LogReading, Options, listed
from ..values.dates import DAY, date_text
from .history import observation
from .record import Events

_FEW = 2
"""So few rows of a machine, or beyond a hole, are a matter for `slips`."""
_LEAST_TIME = 14 * DAY
_LEAST_SHARE = 0.12
"""The least share of the log's span that a silence takes. A holiday or a shutdown is shorter."""
_MISSED_INTERVALS = 2.2
_FLEET_GAPS = 6
"""How many gaps of the fleet's usual length are counted with a machine's own."""
_HOLE_ODDS, _TAIL_ODDS = 500, 50
"""The odds against a hole, and against a silence up to the log's end, at which each is asked."""


@dataclass(frozen=True)
class _Records:
    """The rows that count, by machine and start, and the quiet time after each."""

    rows: Index
    machine: Index
    start: Array
    end: Array
    last: Mask
    """Whether a row is its machine's last."""
    quiet: Array
    """Seconds until the machine's next row, or after its last row until the log's end."""


def settle_silences(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> Events:
    """Ask about time without records, or treat it as `silence` says."""
    if events.layout == "meter":
        return _settle_fleet_ends(events, options, ledger, chosen)
    if events.layout != "dated" or options.silence == RUNNING:
        return events
    records = _records(events, options, ledger)
    if records is None:
        return events
    silent = _find_silences(events, records) & chosen[records.rows]
    if not silent.any():
        return events
    said = _describe(events, records, silent)
    if options.silence is None:
        raise LogQuestion(
            f"{said} Say whether that time is {UNOBSERVED}, as when a machine was handed back or "
            f"the records are missing, or was {RUNNING} without a breakdown.",
            "silence",
            readings=[
                LogReading("Without that time", {"silence": UNOBSERVED}),
                LogReading("As running without a breakdown", {"silence": RUNNING}),
            ],
        )
    ledger.warnings.append(f"{said} That time does not count.")
    return _without_silences(events, records, silent, options, ledger)


def _records(events: Events, options: Options, ledger: Ledger) -> _Records | None:
    """The rows that count, or None if they are too few to judge, or plainly leave no silence."""
    since, until = observation(events, options)
    used = ledger.used
    if since or until:
        used = used & (events.start >= (since or -np.inf)) & (events.start <= (until or np.inf))
    rows = events.in_order(used)
    if rows.size < 4 * _FEW + 2:
        return None
    machine, start = events.asset[rows], events.start[rows]
    last = np.diff(machine, append=-1) != 0
    longest = max(np.diff(start).max(), np.ptp(start[last]))
    if longest < max(_LEAST_TIME, 0.5 * _LEAST_SHARE * np.ptp(start)):
        return None
    end = start + np.fmax(events.length[rows], 0)
    log_end = np.partition(start, -1 - _FEW)[-1 - _FEW]
    following = np.minimum(np.where(last, log_end, np.roll(start, -1)), log_end)
    return _Records(rows, machine, start, end, last, np.maximum(following - end, 0))


def _find_silences(events: Events, records: _Records) -> Mask:
    """The records after which a machine is quiet for far longer than its other rows allow."""
    log_start, log_end = np.sort(records.start)[[_FEW, -1 - _FEW]]
    silent: Mask = records.quiet > max(_LEAST_SHARE * (log_end - log_start), _LEAST_TIME)
    silent &= (records.start >= log_start) & ~events.of(END)[records.rows]
    silent &= np.bincount(records.machine)[records.machine] > _FEW
    if not silent.any():
        return silent
    tied = np.diff(records.start, prepend=np.nan) == 0
    alone = ~(tied | np.roll(tied, -1))  # a service that starts with another job may be its repair
    interval, regular = _service_intervals(records, events.of(PM)[records.rows] & alone)
    silent &= records.quiet > 1.5 * interval  # a machine that wears is quiet after each service
    misses_services = regular & (records.quiet > _MISSED_INTERVALS * interval)
    return silent & (misses_services | _is_unlikely(records))


def _is_unlikely(records: _Records) -> Mask:
    """Whether each quiet time is too long for stops that come at random at the machine's own rate.

    The rate is known only from its other gaps, and a few more of the fleet's usual length. After
    n gaps that sum to S, the chance of one longer than q is then (1 + q/S)^−n.
    """
    inner = ~records.last
    gaps = records.quiet[inner]
    usual = max(float(np.minimum(gaps, np.quantile(gaps, 0.95)).mean()), 1.0)
    count = np.bincount(records.machine, inner)[records.machine] - inner + _FLEET_GAPS
    summed = np.bincount(records.machine, records.quiet * inner)[records.machine]
    total = summed - records.quiet * inner + _FLEET_GAPS * usual
    odds = np.where(inner, _HOLE_ODDS * inner.sum(), _TAIL_ODDS * records.last.sum())
    unlikely: Mask = count * np.log1p(records.quiet / total) > np.log(odds)
    return unlikely


def _service_intervals(records: _Records, is_pm: Mask) -> tuple[Array, Mask]:
    """For each record, a long but usual time between its machine's services; and if that is kept.

    The time is 0 for a machine with no service, and in a log that shows no interval.
    """
    machine, start = records.machine[is_pm], records.start[is_pm]
    follows = np.diff(machine) == 0
    intervals, owner = np.diff(start)[follows], machine[1:][follows]
    if not intervals.size:
        return np.zeros(is_pm.size), np.zeros(is_pm.size, dtype=bool)
    low, high = np.quantile(intervals, [0.2, 0.8], method="lower")
    shortest = np.full(records.machine.max() + 1, np.inf)
    np.minimum.at(shortest, owner, intervals)
    usual = np.where(np.isfinite(shortest), np.maximum(shortest, high), high)
    serviced = np.isin(records.machine, machine)
    regular = intervals.size >= 4 and high < 1.6 * low
    return usual[records.machine] * serviced, serviced & regular


def _describe(events: Events, records: _Records, silent: Mask) -> str:
    """The longest silence in a sentence, and the other machines that have one."""
    at = int(np.argmax(records.quiet * silent))
    name, since = listed([events.asset_names[records.machine[at]]]), date_text(records.end[at])
    if records.last[at]:
        said = f"The log has no records of {name} after {since}, though the others' go on."
    else:
        said = (
            f"The log has no records of {name} from {since} to {date_text(records.start[at + 1])}."
        )
    others = np.setdiff1d(records.machine[silent], records.machine[at])
    if others.size:
        said += (
            f" It has such a hole for {listed(events.asset_names[each] for each in others)} too."
        )
    return said


def _without_silences(
    events: Events, records: _Records, silent: Mask, options: Options, ledger: Ledger
) -> Events:
    """Keep each machine's fullest stretch of records, and end its observation at a silence.

    With a date on which the machines were new, it is the first stretch, whose ages are known.
    """
    ends = np.flatnonzero(silent | records.last)
    sizes = np.diff(ends, prepend=-1)
    merit = sizes if options.since is None else -ends
    by_merit = np.lexsort((merit, records.machine[ends]))
    kept = by_merit[np.diff(records.machine[ends][by_merit], append=-1) != 0]
    dropped = ~np.isin(np.arange(ends.size), kept).repeat(sizes)
    ledger.leave_out(ledger.mask(records.rows[dropped]), "across a hole in the records")
    cut = ends[kept][silent[ends[kept]]]
    closes = np.full(len(events.asset_names), np.inf)
    closes[records.machine[cut]] = records.end[cut]
    return replace(events, closes=closes)


def _settle_fleet_ends(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> Events:
    """Ask how long the machines ran, in a fleet's list of nothing but ages at breakdown.

    To end each machine at its last breakdown raises the rate by about machines/breakdowns. That is
    asked about where it passes the rate's own error. One row for each machine is a life table.
    """
    used = ledger.used & chosen
    if not used.any() or (used & (events.of(END) | events.of(PM))).any():
        return events
    if options.silence == RUNNING:
        return replace(events, closes=np.full(len(events.asset_names), events.start[used].max()))
    machines, breakdowns = np.count_nonzero(np.bincount(events.asset[used])), used.sum()
    if options.silence is None and max(2, math.sqrt(breakdowns)) < machines < breakdowns:
        raise LogQuestion(
            "The log has no end of observation for any machine, so it does not say how long each "
            "ran after its last breakdown. Add a row of the kind “end” for every machine, also for "
            f"those that never broke down. Or say whether that time is {UNOBSERVED}, or all were "
            f"{RUNNING} up to the highest reading.",
            "silence",
            readings=[
                LogReading("With all running up to the highest reading", {"silence": RUNNING}),
                LogReading("With each watched until its last breakdown", {"silence": UNOBSERVED}),
            ],
        )
    return events
