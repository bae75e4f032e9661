"""Events as the machine's history: its cycles between PMs, and its age at each failure."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array, Index, Mask
from ..errors import LogError, quoted
from ..units import list_text, time_text
from .dates import DAY, date_text
from .events import SECONDS_A_MONTH, Events, Options
from .ledger import Ledger
from .words import END, FAILURE, PM

_DURATION_ONLY = "used for its duration only"


@dataclass(frozen=True)
class History:
    """Times are months. Cycles are in order, machine by machine."""

    ages: Array
    """The running time since the last PM, at each failure whose age is known."""
    cycle_lengths: Array
    cycle_failures: Index
    cycle_asset: Index
    repair_times: Array
    pm_times: Array


def build_history(events: Events, options: Options, ledger: Ledger) -> History:
    """Apply the rules for ages, and note each row that they touch."""
    length = events.length.copy()
    since = until = None
    if events.layout == "dated":
        since, until = _moment(options.since, "since", 0), _moment(options.until, "until", DAY)
        if since is not None:
            ledger.leave_out(events.start < since, "before the start date")
        if until is not None:
            ledger.leave_out(events.start > until, "after the end of observation")
    if events.layout != "durations":
        _merge_pms_with_failures(events, length, ledger)
    if not ledger.used.any():
        raise LogError(f"No row can be used. {' '.join(ledger.warnings)} Check the columns.")
    repairs, pms = (
        length[ledger.used & events.of(kind) & ~np.isnan(length)] / SECONDS_A_MONTH
        for kind in (FAILURE, PM)
    )
    if events.layout == "durations":
        none = np.empty(0, dtype=np.intp)
        return History(np.empty(0), np.empty(0), none, none, repairs, pms)
    return History(*_cycles(events, np.nan_to_num(length), since, until, ledger), repairs, pms)


def _moment(value: object, argument: str, into_day: float) -> float | None:
    """A date or time given by the user. `into_day` places a bare date within its day."""
    if value is None:
        return None
    text = str(value).strip()
    try:
        moment = dt.datetime.fromisoformat(text)
    except ValueError:
        raise LogError(f"Write the date {quoted(value)} as YYYY-MM-DD.", argument) from None
    seconds = moment.replace(tzinfo=moment.tzinfo or dt.UTC).timestamp()
    return seconds + into_day * (len(text) <= len("YYYY-MM-DD"))


def _merge_pms_with_failures(events: Events, length: Array, ledger: Ledger) -> None:
    """A PM that starts with a failure of its machine is that failure's repair."""
    rows, moment = _in_order(events, ledger.used & ~events.of(END), length)
    leader = rows[np.flatnonzero(np.diff(moment, prepend=0))][moment - 1]
    twin = events.of(PM)[rows] & events.of(FAILURE)[leader]
    lacking = twin & np.isnan(length[leader])
    length[leader[lacking]] = length[rows[lacking]]
    ledger.leave_out(
        _mask(rows[twin], ledger),
        "a PM that starts at the same time as a failure, and so is taken as its repair",
    )


def _in_order(events: Events, chosen: Mask, length: Array) -> tuple[Index, Index]:
    """The rows by machine, start, kind and length; and a count, from 1, of machines' starts.

    Sorting on the last two keys is slow, so only rows that start together get it.
    """
    rows = np.flatnonzero(chosen)
    rows = rows[events.start[rows].argsort()]
    machines = events.asset[rows].astype(np.min_scalar_type(len(events.asset_names)))
    rows = rows[machines.argsort(kind="stable")]
    new = np.diff(events.asset[rows], prepend=-1) != 0
    new[1:] |= np.diff(events.start[rows]) != 0
    moment = new.cumsum()
    shared = np.bincount(moment)[moment] > 1
    tied = rows[shared]
    rows[shared] = tied[np.lexsort((tied, length[tied], events.kind[tied], moment[shared]))]
    return rows, moment


def _mask(rows: Index, ledger: Ledger) -> Mask:
    mask = np.zeros(ledger.size, dtype=bool)
    mask[rows] = True
    return mask


def _cycles(
    events: Events, length: Array, since: float | None, until: float | None, ledger: Ledger
) -> tuple[Array, Array, Index, Index]:
    closes = np.full(len(events.asset_names), -np.inf)
    marked = ledger.used & events.of(END)
    np.maximum.at(closes, events.asset[marked], events.start[marked])
    closes[np.isinf(closes)] = np.inf
    ledger.leave_out(events.start > closes[events.asset], "after the end of observation")

    rows = _in_order(events, ledger.used, length)[0]
    asset, start = events.asset[rows], events.start[rows]
    is_pm, is_failure = events.of(PM)[rows], events.of(FAILURE)[rows]
    first = np.diff(asset, prepend=-1) != 0
    last = np.roll(first, -1)
    if events.layout == "meter":
        ran, closing = start, start[last]
        known = np.ones(rows.size, dtype=bool)
    else:
        ran, closing = _running_time(
            asset, start, length[rows], first, since, until, closes, ledger, rows
        )
        known = _age_is_known(events, asset, is_pm, since, ledger)
        _check_lone_names(asset, rows, ledger)

    # A cycle opens at each PM, and before each machine's first row.
    cycle = np.cumsum(first.astype(int) + is_pm) - 1
    opens = np.zeros(cycle[-1] + 1)
    opens[cycle[is_pm]] = ran[is_pm]
    ends, counts = np.zeros_like(opens), np.ones(opens.size, dtype=bool)
    ends[cycle[is_pm] - 1], ends[cycle[last]] = ran[is_pm], closing
    opening = cycle[first] - is_pm[first]
    counts[opening] = known[first]
    owner = asset[first][np.searchsorted(opening, np.arange(opens.size), side="right") - 1]

    age = ran - opens[cycle]
    ledger.warn(
        _mask(rows[is_failure & ~counts[cycle]], ledger),
        "Failures before a machine's first PM have no known age, and count for durations only: "
        "{}. Give the date on which the machines were new to use them.",
        _DURATION_ONLY,
    )
    at_zero = is_failure & counts[cycle] & (age < 1e-3)
    ledger.warn(
        _mask(rows[at_zero], ledger),
        "Failures with no running time since the machine was new or had a PM count for durations "
        "only: {}.",
        _DURATION_ONLY,
    )
    aged = is_failure & counts[cycle] & ~at_zero
    counts &= ends > opens
    failures = np.bincount(cycle[aged], minlength=opens.size)
    lengths = (ends - opens)[counts] / SECONDS_A_MONTH
    return age[aged] / SECONDS_A_MONTH, lengths, failures[counts], owner[counts]


def _running_time(
    asset: Index,
    start: Array,
    length: Array,
    first: Mask,
    since: float | None,
    until: float | None,
    closes: Array,
    ledger: Ledger,
    rows: Index,
) -> tuple[Array, Array]:
    """The running time at each row, and at each machine's end. Overlapping stops count once."""
    back = pd.Series(start + length).groupby(asset).cummax().to_numpy()
    up_since = np.where(first, start if since is None else since, np.roll(back, 1))
    ledger.warn(
        _mask(rows[start < up_since - 1], ledger),
        "Work starts while an earlier stop of the same machine is still going on in {}.",
    )
    ran: Array = np.asarray(pd.Series(np.maximum(start - up_since, 0)).groupby(asset).cumsum())
    last = np.roll(first, -1)
    if until is None:
        until = float(back.max())
        _check_far_dates(np.unique(np.append(start, until)), ledger)
    stop = np.minimum(closes[asset[last]], until)
    idle = np.maximum(stop - back[last], 0)
    if (quiet := (idle > ran[last]) & np.isinf(closes[asset[last]]) & (idle > 365 * DAY)).any():
        ledger.warnings.append(
            f"The records of {quiet.sum():,} of the machines stop long before {date_text(until)}, "
            "and they are taken to have run without failure since. If one was retired, add a row "
            "of the kind “end” on that date."
        )
    return ran, ran[last] + idle


def _check_far_dates(times: Array, ledger: Ledger) -> None:
    """One mistyped year would add years of running without a failure."""
    gaps = np.diff(times)
    if gaps.size > 10 and gaps.max() > max(0.3 * gaps.sum(), 20 * float(np.median(gaps))):
        at = int(gaps.argmax())
        ledger.warnings.append(
            f"Nothing is logged for {time_text(gaps[at] / SECONDS_A_MONTH)}, from "
            f"{date_text(times[at])} to {date_text(times[at + 1])}. Check for a mistyped date."
        )


def _check_lone_names(asset: Index, rows: Index, ledger: Ledger) -> None:
    """One mistyped name would add a machine that runs to the end without a failure."""
    records = np.bincount(asset)[asset]
    if np.median(records) >= 10:
        ledger.warn(
            _mask(rows[records == 1], ledger),
            "A machine that is named only once counts as running without failure from then on. "
            "Check for a mistyped name in {}.",
        )


def _age_is_known(
    events: Events, asset: Index, is_pm: Mask, since: float | None, ledger: Ledger
) -> Mask:
    """For each row, whether its machine's age is known before the first PM."""
    if since is not None:
        return np.ones(asset.size, dtype=bool)
    never = np.setdiff1d(asset, asset[is_pm])
    if never.size:
        names = [quoted(events.asset_names[at]) for at in never[:8]] + ["more"] * (never.size > 8)
        ledger.warnings.append(
            f"No PM is logged for {list_text(names)}: taken as new at the first record."
        )
    return np.isin(asset, never)
