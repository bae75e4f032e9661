"""Logs in which a row is not simply a job that was done: a state, a machine's life, or a plan."""

from dataclasses import replace

import numpy as np

from ...support.errors import LogError
from ..columns.reading_plan import Part
from ..language.meanings import END, FAILURE, IGNORE, PM
from ..ledger import Ledger
from ..options import LogQuestion, LogReading, Options
from .record import Events

_AS_JOBS = {"each_row": "job"}


def settle_row_meaning(events: Events, part: Part, options: Options, ledger: Ledger) -> Events:
    """Read each row as `each_row` says. If that is not given and the log may need it, ask."""
    if options.each_row == "machine":
        return _as_lives(events, ledger)
    if options.each_row == "state":
        return _as_states(events, ledger)
    if options.each_row is None and events.layout == "meter" and "asset" not in part.roles:
        _ask_if_lives(events, ledger)
    if options.each_row is None and events.layout == "dated":
        _ask_if_states(events, ledger)
    return events


def _ask_if_lives(events: Events, ledger: Ledger) -> None:
    ends = ledger.used & events.of(END)
    if ends.sum() > 1:
        raise LogQuestion(
            f"No column names the machine, yet observation ends in {ledger.name(ends)}. Say "
            "whether each row is a machine of its own, as in a life table, or choose the column "
            "that names the machine.",
            "each_row",
            readings=[
                LogReading("With each row as a machine", {"each_row": "machine"}),
                LogReading("As one machine's history", _AS_JOBS),
            ],
        )


def _as_lives(events: Events, ledger: Ledger) -> Events:
    if events.layout != "meter":
        raise LogError(
            "For each row to be a machine, the log needs a column of ages (meter) and no dates.",
            "each_row",
        )
    names = [f"Machine {number}" for number in range(1, ledger.size + 1)]
    return replace(events, asset=np.arange(ledger.size), asset_names=names)


def _ask_if_states(events: Events, ledger: Ledger) -> None:
    """In a log of states, no stop has an end, and nearly each is followed by an ignored row."""
    if not events.of(IGNORE).any() or (events.length > 0).any():
        return
    rows = events.in_order(np.isfinite(events.start))
    has_next = np.diff(events.asset[rows]) == 0
    closed = events.of(IGNORE)[rows[1:]][ledger.used[rows[:-1]] & has_next]
    if closed.size and closed.mean() > 0.6 and events.has_times.any():
        raise LogQuestion(
            "No stop has an end, and most are followed by a row that is no stop. Say whether each "
            "row is a change of state, so that a stop lasts until the machine's next row.",
            "each_row",
            readings=[
                LogReading("As changes of state", {"each_row": "state"}),
                LogReading("As jobs of unknown length", _AS_JOBS),
            ],
        )


def _as_states(events: Events, ledger: Ledger) -> Events:
    """Let each stop last until its machine's next row, which may be one that is ignored."""
    if events.layout != "dated":
        raise LogError("For each row to be a change of state, the log needs dates.", "each_row")
    rows = events.in_order((ledger.used | events.of(IGNORE)) & np.isfinite(events.start))
    has_next = np.diff(events.asset[rows]) == 0
    length = np.full(ledger.size, np.nan)
    length[rows[:-1][has_next]] = np.diff(events.start[rows])[has_next]
    return replace(events, length=length)


def leave_out_plans(events: Events, ledger: Ledger) -> None:
    """Leave out the services with no end and no cost that follow the last finished job.

    That needs a log whose earlier services mostly have one or the other. A breakdown is never a
    plan: with no end, it is still going on.
    """
    finished = events.length > 0
    if events.cost is not None:
        finished |= events.cost > 0
    services = ledger.used & events.of(PM)
    if events.layout != "dated" or not (services & ~finished).any():
        return
    jobs = services | (ledger.used & events.of(FAILURE))
    later = events.start > events.start.max(where=jobs & finished, initial=-np.inf)
    earlier = services & ~later
    if earlier.any() and finished[earlier].mean() > 0.5:
        ledger.leave_out(services & later, "planned and not yet done, with no end and no cost")
