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
from ..language.meanings import END, FAILURE, PM, machine_key
from ..ledger import Ledger
from ..options import DROP, KEEP, LogQuestion, LogReading, Options, listed
from ..values.dates import date_text
from ..values.job_times import SECONDS_A_MONTH
from .copies import ask_shared_names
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
    _check_matched(events, options, ledger, chosen)

    def wear_without(some: list[_Slip]) -> WearFit | None:
        trial = ledger.copy()
        for slip in some:
            trial.used &= ~slip.rows
        try:
            return fit_wear(build_history(events, options, trial, chosen))
        except LogError:
            return None

    slips = [*_rare_names(events, options, ledger, chosen), *_far_times(events, options, ledger)]
    rest = wear_without(slips) if slips and options.outliers is None else None
    for slip in slips:
        if rest:
            with_slip = wear_without([other for other in slips if other is not slip])
            if not (with_slip and _within(with_slip, rest)):
                raise _ask_slip(slip, with_slip, rest, ledger)
        if options.outliers == DROP:
            ledger.leave_out(slip.rows, "a likely slip")
        else:
            ledger.warn(slip.rows, f"{slip.what}. Check for a slip in {{}}.", serious=True)
    return events


def _ask_slip(slip: _Slip, with_slip: WearFit | None, rest: WearFit, ledger: Ledger) -> LogQuestion:
    shape = f"to {number_text(with_slip.shape, 2)}" if with_slip else "away"
    cause = (
        f"{slip.what}, in {ledger.name(slip.rows)}. That alone moves the wear shape from "
        f"{number_text(rest.shape, 2)} {shape}, so the entry may be mistyped."
    )
    if slip.names:
        return LogQuestion(f"{cause} Say which machine is meant, if any.", "names", slip.names)
    either = [
        LogReading("With them", {"outliers": KEEP}),
        LogReading("Without", {"outliers": DROP}),
    ]
    return LogQuestion(f"{cause} {_CURE}", "outliers", readings=either)


def _within(wear: WearFit, rest: WearFit) -> bool:
    return rest.shape_interval[0] <= wear.shape <= rest.shape_interval[1]


def _confirmed(events: Events, options: Options) -> Mask:
    """The machines that the user has named as such."""
    keys = {machine_key(str(name)) for name in options.names.values() if name}
    return np.array([bool(keys) and machine_key(name) in keys for name in events.asset_names])


def _check_matched(events: Events, options: Options, ledger: Ledger, chosen: Mask) -> None:
    """Ask where the services are booked on other names than the breakdowns.

    They may be the whole line's, or one part may call by a number what another calls by a name.
    """
    if options.outliers is not None:
        return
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
    lines = unsure & (pms > 1) & (failures == 0)
    unserviced = (failures > 0) & (pms == 0)
    apart = pms[lines].sum() > 0.5 * pms.sum() and failures[unserviced].sum() > 0.8 * failures.sum()
    if apart and events.layout == "dated" and (len(ledger.parts) == 1 or lines.sum() == 1):
        names = [events.asset_names[at] for at in np.flatnonzero(lines)]
        cause = (
            f"Most services are booked on {listed(names)}, with no breakdown, while the machines "
            "that break down have no service. Such a name may stand for several machines."
        )
        raise ask_shared_names(cause, names)
    if failing and serviced and len(ledger.parts) > 1:
        raise LogQuestion(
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
    near = np.zeros(len(names), dtype=bool)
    for at, number in enumerate(numbers):
        if 0 < 4 * records[at] <= records[usual[number]]:
            near[at] = SequenceMatcher(None, keys[at], keys[usual[number]]).ratio() > 0.85
    return near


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
            dearest = _towering(events.cost, rows)
            ledger.warn(dearest, "One cost makes up most of its mean: {}.", serious=True)
        if (longest := _towering(length, rows)).any():
            lasted = time_text(float(length[longest][0]) / SECONDS_A_MONTH)
            what = f"One stop lasts {lasted}, longer than all others of its kind together"
            if options.outliers is None:
                raise LogQuestion(f"{what}: {ledger.name(longest)}. {_CURE}", "outliers")
            if options.outliers == DROP:
                length[longest] = np.nan
                ledger.warn(
                    longest,
                    f"{what}, so only the job counts, in {{}}.",
                    "used without its duration",
                )
            else:
                ledger.warn(longest, f"{what}: {{}}.", serious=True)
    return replace(events, length=length)


def _towering(values: Array, rows: Mask) -> Mask:
    """The row, if there is one, whose value is far above the next and above all others together."""
    known = values.compress(rows & (values > 0))
    if known.size < 8:
        return np.zeros_like(rows)
    second, top = np.partition(known, -2)[-2:]
    towers: Mask = rows & (values == top) & (top > max(_LONG_STOP * second, known.sum() / 2))
    return towers
