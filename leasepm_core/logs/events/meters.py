"""A meter's history must be possible: its readings climb, and its first hours were watched."""

from dataclasses import replace

import numpy as np

from ...support.arrays import Array, Index, Mask
from ...support.errors import quoted
from ..columns.reading_plan import Part
from ..language.meanings import END, FAILURE, PM
from ..ledger import Ledger
from ..options import DROP, KEEP, Choice, LogQuestion, LogReading, Options, listed
from ..values.job_times import sums_before
from .record import Events

_MOST_FALLS = 0.2
"""The share of a list's steps that may fall, if it is to count as a list in order."""
_MANY = 8


def continue_meters(events: Events, part: Part, options: Options, ledger: Ledger) -> Events:
    """In a list that is in order, a reading that falls is a new meter, or else a slip."""
    if options.meter_falls == "unsorted":
        return events
    header = quoted(part.columns["meter"].header)
    rows = np.flatnonzero(ledger.used)
    rows = rows[events.asset[rows].argsort(kind="stable")]
    step = events.start[rows] - _shifted(events, rows, 1)
    is_pm = events.of(PM)[rows]
    after_pm = np.roll(is_pm, 1) & np.isfinite(step)
    falls, rises = np.count_nonzero(step < 0), np.count_nonzero(step > 0)
    if falls > max(np.isnan(step).sum(), after_pm.sum() / 2) and after_pm[step < 0].all():
        ledger.warnings.append(f"{header} starts again at each service, and was read so.")
        return _lifted(events, rows, events.start[rows] * is_pm)
    if falls > rises:
        rows, falls, rises = rows[::-1], rises, falls
    if not falls:
        return events
    if options.meter_falls == "new":
        anew = events.start[rows] < _shifted(events, rows, 1)
    elif falls > _MOST_FALLS * (falls + rises) or _is_sorted_by_kind(events, rows):
        return events
    else:
        anew = _new_meters(events, rows, header, options, ledger)
    ledger.warn(
        ledger.mask(rows[anew]),
        f"{header} falls back and climbs again for {_names(events, rows[anew])}, so a new meter "
        "was taken to start from 0 at the reading before {}.",
    )
    return _lifted(events, rows, events.start[rows] * np.roll(anew, -1))


def _shifted(events: Events, rows: Index, by: int) -> Array:
    """The reading so many rows earlier on the same machine, or NaN."""
    source = np.arange(rows.size) - by
    other = rows[source.clip(0, rows.size - 1)]
    same = (source >= 0) & (source < rows.size) & (events.asset[other] == events.asset[rows])
    return np.where(same, events.start[other], np.nan)


def _lifted(events: Events, rows: Index, last_readings: Array) -> Events:
    """Each reading, with the last readings of its machine's earlier meters added."""
    start = events.start.copy()
    start[rows] += sums_before(last_readings, events.asset[rows])
    return replace(events, start=start)


def _names(events: Events, rows: Index) -> str:
    return listed(events.asset_names[at] for at in np.unique(events.asset[rows]))


def _is_sorted_by_kind(events: Events, rows: Index) -> bool:
    """A list of the failures and then of the PMs falls where the one gives way to the other."""
    key = events.asset[rows] * 8 + events.kind[rows]
    changes = np.diff(key, prepend=-1) != 0
    falls = events.start[rows] < _shifted(events, rows, 1)
    return bool(changes.sum() == np.unique(key).size and changes[falls].all())


def _new_meters(events: Events, rows: Index, header: str, options: Options, ledger: Ledger) -> Mask:
    """The rows at which a new meter begins. A single reading out of order is asked about."""
    reading = events.start[rows]
    earlier, before, after = (_shifted(events, rows, by) for by in (2, 1, -1))
    falls, steps = reading < before, (reading - before)[reading > before]
    far = falls & (before - reading > np.maximum(0.2 * before, np.median(steps)))
    peak = falls & ~(earlier > reading) & ~(after >= before)
    dip = falls & ~peak & ~(after < before)
    late_entry = dip & np.isnan(after) & ~events.of(END)[rows]
    low = reading <= 1.5 * np.quantile(steps, 0.98)
    if (
        either := (peak | dip) & low & np.roll(events.of(PM)[rows], 1)
    ).any() and not options.outliers:
        raise _ask_falls(events, rows[either], header, ledger, LogQuestion)
    slips = ledger.mask(rows[np.roll(peak & far, -1) | (dip & far & ~late_entry)])
    what = f"{header} of {_names(events, np.flatnonzero(slips))} is far out of order"
    if slips.any() and options.outliers is None:
        raise LogQuestion(
            f"{what} in {ledger.name(slips)}, so it may be mistyped. Correct the log, or say "
            f"whether to {KEEP} or {DROP} such outliers.",
            "outliers",
            readings=[
                LogReading("Without it", {"outliers": DROP}),
                LogReading("As written", {"outliers": KEEP}),
            ],
        )
    if options.outliers == DROP:
        ledger.leave_out(slips, "a likely slip")
    odd = slips | ledger.mask(rows[(peak | dip) & ~far | late_entry])
    ledger.warn(odd, f"{header} is out of order, and was taken as written, in {{}}.")

    anew: Mask = falls & ~peak & ~dip
    most = np.unique(events.asset[rows[anew]]).size > np.unique(events.asset[rows]).size / 2
    if most or not low[anew].all() or events.of(END)[rows[np.roll(anew, -1)]].any():
        raise _ask_falls(events, rows[anew], header, ledger, Choice)
    return anew


def _ask_falls(
    events: Events, rows: Index, header: str, ledger: Ledger, kind: type[LogQuestion]
) -> LogQuestion:
    readings = [
        LogReading("With a new meter, from 0", {"meter_falls": "new"}),
        LogReading("With the readings as written", {"meter_falls": "unsorted"}),
        LogReading("Without any that is far out of order", {"outliers": DROP}),
    ]
    return kind(
        f"{header} falls back for {_names(events, rows)}, in {ledger.name(ledger.mask(rows))}. "
        "Say whether a new meter was fitted, or the rows are only out of order.",
        "meter_falls",
        readings=readings[: 2 if kind is Choice else 3],
    )


def find_late_starts(events: Events, options: Options, ledger: Ledger) -> Events:
    """Mark the machines that the rest of the log would have had many jobs on before their first."""
    if events.layout != "meter" or options.meter_from == "zero" or not ledger.used.any():
        return events
    rows = events.in_order(ledger.used)
    reading, is_pm = events.start[rows], events.of(PM)[rows]
    first = np.diff(events.asset[rows], prepend=-1) != 0
    last = np.roll(first, -1)
    if options.meter_from == "first":
        late = reading[first] > 0
    elif is_pm.any():
        marks = np.flatnonzero(first | last | is_pm)
        within = ~first[marks[1:]]
        stretches = np.diff(reading[marks])
        cycles = stretches[within & is_pm[marks[:-1]] & is_pm[marks[1:]]]
        watched = max(float((reading[last] - reading[first]).sum()), 1.0)
        missed = reading[first] * (events.of(FAILURE)[rows] & ~first).sum() / watched
        long = reading[first] > 1.2 * np.quantile(np.append(stretches[within], 0), 0.99)
        late = long & (missed >= _MANY)
        if cycles.size >= 3:
            low, high = np.quantile(cycles, [0.1, 0.9])  # uneven intervals leave more room
            late |= long & (reading[first] > high * (2.5 if high < 2 * low else 5))
        late |= long & late.any()
    else:
        return events
    if not late.any():
        return events
    ledger.warnings.append(
        f"The records of {_names(events, rows[first][late])} begin on a machine that was not new. "
        "The hours before the first reading were taken as not observed."
    )
    return replace(
        events, late=np.isin(range(len(events.asset_names)), events.asset[rows[first][late]])
    )
