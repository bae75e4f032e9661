"""Fit the rival readings of a log, and ask only where they give another answer."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from ...support.arrays import Progress, no_progress
from ...support.errors import LogError
from ..attempt import Attempt, attempt
from ..estimate.result import Fit
from ..files.table import LogTable
from ..options import KEEP, Choice, LogQuestion, LogReading, Options
from .answers import describe, differences
from .groups import rivals_by_group
from .roles import rivals_by_role
from .timing import rivals_by_timing

_MOST_TRIALS = 12
"""So many refits bound the time that a log with very many columns takes."""
_SLIPS = ("names", "outliers", "silence")


def settled_attempt(
    tables: Sequence[LogTable], options: Options, progress: Progress = no_progress
) -> Attempt:
    """The reading that no rival contradicts, or else the question, with each reading's result."""
    try:
        taken = attempt(tables, options)
    except LogQuestion as question:
        if question.argument in _SLIPS and (kept := _trial(tables, options, {})):
            _weigh(tables, kept)  # what looks like a slip may come of a wrong reading
        readings = _fitted(tables, options, question.readings)
        if not (isinstance(question, Choice) and _agree(readings)):
            raise LogQuestion(question.lead, question.argument, question.about, readings) from None
        taken = settled_attempt(tables, options.answered(readings[0].answer), progress)
        note = f"{readings[0].label}, the log gives about the same as {_lower(readings[1].label)}."
        taken.ledger.warnings.append(note)
        taken.fit.warnings.append(note)
        return taken
    progress(0.7)
    _weigh(tables, taken)
    return taken


def _weigh(tables: Sequence[LogTable], taken: Attempt) -> None:
    trials = 0
    for rival in chain(rivals_by_role(taken), rivals_by_group(taken), rivals_by_timing(taken)):
        if (trials := trials + len(rival.readings) - 1) > _MOST_TRIALS:
            taken.fit.warnings.append("The log has more possible readings than were tried.")
            return
        first, *others = rival.readings
        readings = _fitted(tables, taken.options, [replace(first, fit=taken.fit), *others])
        moved = any(r.fit and differences(taken.fit, r.fit) for r in readings[1:])
        if moved or rival.certain:
            raise LogQuestion(rival.lead, rival.argument, rival.about, readings)


def _trial(
    tables: Sequence[LogTable], options: Options, answer: Mapping[str, Any]
) -> Attempt | None:
    """The attempt with this answer, and with any slips and silences left as they are.

    Returns None if it meets another question.
    """
    options = replace(options, outliers=options.outliers or KEEP).answered(answer)
    try:
        return attempt(tables, options, asks_silence=False)
    except LogError:
        return None


def _fitted(
    tables: Sequence[LogTable], options: Options, readings: Sequence[LogReading]
) -> list[LogReading]:
    """The readings, each with its fit and what that says."""
    fits: list[Fit | None] = []
    for reading in readings:
        trial = None if reading.fit else _trial(tables, options, reading.answer)
        fits.append(trial.fit if trial else reading.fit)
    said = iter(describe([fit for fit in fits if fit]))
    return [
        replace(reading, fit=fit, said=next(said) if fit else "")
        for reading, fit in zip(readings, fits, strict=True)
    ]


def _agree(readings: Sequence[LogReading]) -> bool:
    fits = [reading.fit for reading in readings if reading.fit]
    return 1 < len(fits) == len(readings) and not any(differences(fits[0], fit) for fit in fits[1:])


def _lower(label: str) -> str:
    return label[0].lower() + label[1:]
