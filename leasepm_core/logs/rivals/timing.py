"""Rival readings of when things happened: bursts of rows, same-day PMs, a meter's first hours."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from ...support.errors import quoted
from ..attempt import Attempt
from ..estimate.statistics import Exposure
from ..events.stops import beyond_chance
from ..options import LogReading
from .evidence import MOST_STOPS, StopTimeline
from .rival import Rival

_SOON = (10, 30)
"""Minutes."""
_CHANCE = 0.003
"""The chance that machines which were watched from new are asked about."""
_SHAPES = np.geomspace(0.2, 30, 80).tolist()


def rivals_by_timing(attempt: Attempt) -> Iterator[Rival]:
    """The rival readings of when things happened that the user's options leave open."""
    options, layout = attempt.options, attempt.events.layout
    if layout == "dated" and options.stops is None:
        yield from _bursts(attempt)
    if layout == "dated" and options.same_day is None and not attempt.events.has_times.all():
        yield from _same_day(attempt)
    if layout == "meter" and options.meter_from is None and "meter" in attempt.parts[0].roles:
        yield from _late_start(attempt)


def _bursts(attempt: Attempt) -> Iterator[Rival]:
    """Alarms with no end, or operations with no order number, show only by their short pauses."""
    line = StopTimeline.of(attempt.fit.history, MOST_STOPS)
    line = line.take(attempt.events.has_times[line.place])
    line = line.split(line.pm.astype(np.intp))
    pause = np.diff(line.start) - np.fmax(line.length[:-1], 0)
    pause = pause[np.diff(line.machine) == 0]
    if any(beyond_chance(pause, 0, 60 * minutes) for minutes in _SOON):
        minutes = _SOON[-1]
        yield Rival(
            f"Many jobs continue within {minutes} minutes of another of their kind on the same "
            "machine, as alarms or the steps of a repair do. Say whether such rows are one stop.",
            "stops",
            [
                LogReading("As separate stops", {"stops": 0}),
                LogReading("As one stop", {"stops": minutes}),
            ],
        )


def _same_day(attempt: Attempt) -> Iterator[Rival]:
    """Where most breakdowns have a PM on their day, and others have none, it may be the repair."""
    line = StopTimeline.of(attempt.fit.history, MOST_STOPS)
    twins = line.pm[1:] & ~line.pm[:-1] & (np.diff(line.start) == 0) & (np.diff(line.machine) == 0)
    days = max(float((line.until - line.start).max(initial=0)) / 86_400, 1)
    by_chance = (line.pm.sum() - twins.sum()) / max(np.unique(line.machine).size, 1) / days
    if twins.sum() > max(2, max(0.5, 4 * by_chance) * (~line.pm).sum()):
        yield Rival(
            "Most breakdowns have a service on the same day. Say whether it renews the machine, or "
            "is only its repair.",
            "same_day",
            [
                LogReading("As services", {"same_day": "renews"}),
                LogReading("As repairs", {"same_day": "repair"}),
            ],
            certain=True,
        )


def _late_start(attempt: Attempt) -> Iterator[Rival]:
    """With no PMs, steep wear and unobserved hours both leave a long first gap.

    The breakdowns after each machine's first are fitted twice: as watched from that reading, and
    from 0. The likelihood lost by the second is about one for each machine that was new.
    """
    line = StopTimeline.of(attempt.fit.history)
    first = np.diff(line.machine, prepend=-1) != 0
    if line.pm.any() or (count := int((~first).sum())) < 5 or not (line.start > 0).all():
        return
    begins, ends, logs = line.start[first], line.until[first], np.log(line.start[~first]).mean()

    def best(exposure: Exposure) -> tuple[float, float]:
        return max(
            (count * (math.log(shape) + shape * logs - exposure.moments(shape)[0]), shape)
            for shape in _SHAPES
        )

    if not (ends > begins).any():
        return
    watched = Exposure(ends - begins, begins)
    likelihood, shape = best(watched)
    missed = math.log(count) + Exposure(begins).moments(shape)[0] - watched.moments(shape)[0]
    lost = likelihood - best(Exposure(ends))[0]
    if missed > math.log(8 * begins.size) and lost > special.gammainccinv(begins.size, _CHANCE):
        yield Rival(
            f"By the rest of the log, many breakdowns would have come before the first reading of "
            f"{quoted(attempt.parts[0].header('meter'))}. Say whether the machines were watched "
            "from new, or were not new at their first record.",
            "meter_from",
            [
                LogReading("Watched from new", {"meter_from": "zero"}),
                LogReading("Watched from the first reading", {"meter_from": "first"}),
            ],
        )
