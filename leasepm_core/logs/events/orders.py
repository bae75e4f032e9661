"""What the rows of one work order mean together: values that they repeat, and pauses between them.

In each function, `rows` are in order, and `goes_on` marks those that continue the row before.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...support.arrays import Array, Index, Mask
from ..columns.reading_plan import Part
from ..language.meanings import header_meanings, header_words
from ..ledger import Ledger
from ..options import RUNNING, Choice, LogReading, Options
from ..values.dates import DAY
from .record import Events

_SHORT_PAUSE = 3 * 3600
"""Seconds. A machine is not started again for so short a time between two steps of a job."""


def count_repeats_once(
    events: Events,
    rows: Index,
    goes_on: Mask,
    parts: Sequence[Part],
    options: Options,
    ledger: Ledger,
) -> Events:
    """Clear a cost or a downtime on an order's later rows, where it only repeats the first's."""
    if events.cost is not None:
        repeats = _repeats(events.cost, rows, goes_on, ledger)
        if repeats.any() and _counts_once("cost", _cost_hint(parts), repeats, options, ledger):
            events = replace(events, cost=np.where(repeats, 0, events.cost))
    has_ends = any(part.roles.keys() & {"end", "end_time"} for part in parts)
    if not (has_ends and events.has_times.any()):
        repeats = _repeats(events.length, rows, goes_on, ledger)
        together = not np.diff(events.start[rows])[goes_on[1:]].any()
        hint = "once" if together else None
        if repeats.any() and _counts_once("duration", hint, repeats, options, ledger):
            start = events.start.copy()
            start[rows] = start[rows[~goes_on]][(~goes_on).cumsum() - 1]
            length = np.where(repeats, 0, events.length)
            events = replace(events, start=np.where(repeats, start, events.start), length=length)
    return events


def _repeats(values: Array, rows: Index, goes_on: Mask, ledger: Ledger) -> Mask:
    """The later rows of an order that have the value of the row before, if nearly all do."""
    later = goes_on & (values[rows] > 0)
    same = later & (np.diff(values[rows], prepend=np.nan) == 0)
    return ledger.mask(rows[same & (same.sum() >= 0.9 * later.sum())])


def _cost_hint(parts: Sequence[Part]) -> str | None:
    """“Line cost” and “Parts” are each row's own, and “Order total” is the whole job's."""
    header = " ".join(part.header("cost") for part in parts if "cost" in part.roles)
    meanings = header_meanings(header)
    if {"line", "item", "operation"} & {*header_words(header)}:
        return "add"
    return "once" if meanings & {"total", "order"} and not meanings & {"part", "labour"} else None


def _counts_once(
    role: str, hint: str | None, repeats: Mask, options: Options, ledger: Ledger
) -> bool:
    """Go by the user's word, or else by what the log hints at. With neither, ask."""
    answer = options.repeated.get(role, hint)
    if answer is None:
        raise Choice(
            f"The {role} of a job is repeated on its further rows, in {ledger.name(repeats)}. Say "
            "whether it counts once, or the rows add up.",
            "repeated",
            [role],
            [
                LogReading(f"With the {role} counted once", {"repeated": {role: "once"}}),
                LogReading("With the rows added up", {"repeated": {role: "add"}}),
            ],
        )
    how = "counts once" if answer == "once" else "was added up"
    ledger.warn(repeats, f"A {role} that is repeated on each row of a job {how}: {{}}.")
    return answer == "once"


def longest_pause_down(
    events: Events,
    rows: Index,
    pause: Array,
    parts: Sequence[Part],
    options: Options,
    ledger: Ledger,
) -> float:
    """The longest pause, in seconds, between an order's rows for which the machine stays down.

    `pause` is that before each of the rows. One of over a day is always running time.
    """
    long = (pause > _SHORT_PAUSE) & (pause <= DAY) & (np.roll(events.length[rows], 1) > 0)
    if options.pauses is not None or not long.any():
        return _SHORT_PAUSE if options.pauses == RUNNING else DAY
    readings = [
        LogReading("With the machine down in between", {"pauses": "down"}),
        LogReading("With the machine running in between", {"pauses": RUNNING}),
    ]
    if any("duration" in part.roles for part in parts):  # each row then gives its own downtime
        readings.reverse()
    raise Choice(
        f"An order goes on after a pause of hours in {ledger.name(ledger.mask(rows[long]))}. Say "
        "whether the machine was running or down in between.",
        "pauses",
        readings=readings,
    )
