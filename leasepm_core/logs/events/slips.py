"""No single row may decide the fit: a mistyped name, date, reading or duration is asked about."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

import numpy as np

from ...support.arrays import Array, Index, Mask
from ...support.errors import LogError
from ...support.units import number_text, time_text
from ..estimate.statistics import WearFit, fit_wear
from ..language.words import END, FAILURE, PM, machine_key
from ..ledger import Ledger
from ..options import DROP, KEEP, Options, Question, Reading, listed
from ..values.dates import date_text
from ..values.job_times import SECONDS_A_MONTH
from .history import build_history, observation
from .record import Events

_FEW = 2
_LONG_RECORD = 8
_MOST_NAMES = 5
"""More are asked about once, as a group."""
_LONG_STOP = 12
"""Times the next longest of its kind."""
_CURE = f"Correct the log, or say whether to {KEEP} or {DROP} such outliers."


@dataclass(frozen=True)
class _Slip:
    rows: Mask
    what: str
    names: list[str]


def settle_slips(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> Events:
    """Ask about the likely slips that change the fit, or drop them if told to. Warn of the rest."""
    if events.layout == "durations":
        return events

    if len(ledger.parts) > 1 and options.outliers is None:
        _check_matched(events, options, ledger, chosen)

    def wear(without: Mask) -> WearFit | None:
        trial = ledger.copy()
        trial.used &= ~without
        try:
            return fit_wear(build_history(events, options, trial, chosen))
        except LogError:
            return None

    slips = [*_rare_names(events, options, ledger, chosen), *_far_times(events, options, ledger)]
    rest = wear(np.any([slip.rows for slip in slips], axis=0)) if slips else None
    for slip in slips:
        others = [other.rows for other in slips if other is not slip]
        found = wear(np.any([np.zeros_like(slip.rows), *others], axis=0))
        decides = rest and not (found and _within(found, rest))
        if options.outliers == DROP:
            ledger.leave_out(slip.rows, "a likely slip")
        elif rest and decides and options.outliers is None:
            shape = f"to {number_text(found.shape, 2)}" if found else "away"
            cure = "Say which machine is meant, if any." if slip.names else _CURE
            either = [
                Reading("With them", {"outliers": KEEP}),
                Reading("Without", {"outliers": DROP}),
            ]
            raise Question(
                f"{slip.what}, in {ledger.name(slip.rows)}. That alone moves the wear shape from "
                f"{number_text(rest.shape, 2)} {shape}, so the entry may be mistyped. {cure}",
                "names" if slip.names else "outliers",
                slip.names,
                [] if slip.names else either,
            )
        else:
            ledger.warn(slip.rows, f"{slip.what}. Check for a slip in {{}}.")
    return events


def _within(found: WearFit, rest: WearFit) -> bool:
    return rest.shape_interval[0] <= found.shape <= rest.shape_interval[1]


def _confirmed(events: Events, options: Options) -> Mask:
    """The machines that the user has named as such."""
    keys = {machine_key(str(name)) for name in options.names.values() if name}
    return np.array([bool(keys) and machine_key(name) in keys for name in events.asset_names])


def _check_matched(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> None:
    """One part may call a machine by its number, and another by its name."""
    failures, pms = (
        np.bincount(
            events.asset[ledger.used & chosen & events.of(kind)], minlength=len(events.asset_names)
        )
        for kind in (FAILURE, PM)
    )
    unsure = ~_confirmed(events, options)
    failing, serviced = (
        [events.asset_names[at] for at in np.flatnonzero(unsure & (some > _FEW) & (none == 0))]
        for some, none in ((failures, pms), (pms, failures))
    )
    if failing and serviced:
        raise Question(
            f"The log has breakdowns but no service for {listed(failing)}, and services but no "
            f"breakdown for {listed(serviced)}. Its parts may name one machine in two ways. Say "
            "which machine is meant.",
            "names",
            failing,
        )


def _rare_names(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> Iterator[_Slip]:
    """A mistyped name would add a machine that runs to the end without a failure."""
    if events.layout != "dated" or not ledger.used.any():
        return
    records = np.bincount(events.asset[ledger.used], minlength=len(events.asset_names))
    rare = ((records <= _FEW) | _misspelled(events.asset_names, records)) & ~_confirmed(
        events, options
    )
    rows = ledger.used & chosen & rare[events.asset]
    if rows.any() and np.median(records[events.asset[ledger.used]]) >= _LONG_RECORD:
        names = [events.asset_names[at] for at in np.unique(events.asset[rows])]
        what = "Beside machines with long records, only a few rows name"
        if len(names) <= _MOST_NAMES:
            yield _Slip(rows, f"{what} {listed(names)}", names)
        else:
            yield _Slip(rows, f"{what} each of {len(names):,} others, {listed(names, 3)}", [])


def _misspelled(names: list[str], records: Index) -> Mask:
    """The names that come near a far more frequent one with the same number, as Prss 1 does."""
    keys = [machine_key(name) for name in names]
    numbers = [re.sub(r"\D", "", key) for key in keys]
    usual = {numbers[at]: at for at in records.argsort().tolist()}
    found = np.zeros(len(names), dtype=bool)
    for at, number in enumerate(numbers):
        if 0 < 4 * records[at] <= records[usual[number]]:
            found[at] = SequenceMatcher(None, keys[at], keys[usual[number]]).ratio() > 0.85
    return found


def _far_times(events: Events, options: Options, ledger: Ledger) -> Iterator[_Slip]:
    """A mistyped year, or a digit too many, would add years without a failure."""
    since, until = observation(events, options)
    used = ledger.used & (events.start >= (since or -np.inf)) & (events.start <= (until or np.inf))
    used &= ~events.of(END) | (events.layout == "meter")
    times = np.sort(events.start[used])
    if times.size < 4 * _FEW + 2:
        return
    inner = times[_FEW:-_FEW]
    far = max(0.3 * float(np.ptp(inner)), 3 * float(np.diff(inner).max()))
    if events.layout == "meter":
        far = max(far, float(inner[-1]))
    gaps = np.flatnonzero(np.diff(times) > far)
    early, late = gaps[gaps < _FEW], gaps[gaps >= times.size - 1 - _FEW]
    for at, rows in (
        *((at, events.start <= times[at]) for at in early[-1:] if events.layout == "dated"),
        *((at, events.start > times[at]) for at in late[:1]),
    ):
        what = f"Nothing is logged for {time_text((times[at + 1] - times[at]) / SECONDS_A_MONTH)}"
        if events.layout == "dated":
            what += f", from {date_text(times[at])} to {date_text(times[at + 1])}"
        yield _Slip(rows & used, f"{what}; beyond that lies only a job or two", [])


def settle_long_stops(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> Events:
    """An end in the wrong month would decide the mean duration. A large cost may well be real."""
    length = events.length.copy()
    for kind in (FAILURE, PM):
        rows = ledger.used & chosen & events.of(kind)
        if events.cost is not None:
            ledger.warn(_towering(events.cost, rows), "One cost makes up most of its mean: {}.")
        if (longest := _towering(length, rows)).any():
            lasted = time_text(float(length[longest][0]) / SECONDS_A_MONTH)
            what = f"One stop lasts {lasted}, longer than all others of its kind together"
            if options.outliers is None:
                raise Question(f"{what}: {ledger.name(longest)}. {_CURE}", "outliers")
            if options.outliers == DROP:
                length[longest] = np.nan
                ledger.warn(
                    longest,
                    f"{what}, so only the job counts, in {{}}.",
                    "used without its duration",
                )
            else:
                ledger.warn(longest, f"{what}: {{}}.")
    return replace(events, length=length)


def _towering(values: Array, rows: Mask) -> Mask:
    """The row, if there is one, whose value is far above the next and above all others together."""
    known = values.compress(rows & (values > 0))
    if known.size < 8:
        return np.zeros_like(rows)
    second, top = np.partition(known, -2)[-2:]
    towers: Mask = rows & (values == top) & (top > max(_LONG_STOP * second, known.sum() / 2))
    return towers
