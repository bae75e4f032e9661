"""Fit the rival readings of a log, and ask only where they give another answer."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from ...support.arrays import Progress, no_progress
from ...support.errors import LogError
from ..attempt import Attempt, attempt
from ..estimate.result import Fit
from ..files.table import Table
from ..options import KEEP, Choice, Options, Question, Reading
from .answers import describe, differences
from .groups import group_rivals
from .roles import role_rivals
from .timing import timing_rivals

_MOST_TRIALS = 12
"""So many refits bound the time that a log with very many columns takes."""
_SLIPS = ("names", "outliers")


def settled_attempt(
    tables: Sequence[Table], options: Options, progress: Progress = no_progress
) -> Attempt:
    """The reading that no rival contradicts, or else the question, with each reading's result."""
    try:
        found = attempt(tables, options)
    except Question as question:
        if question.argument in _SLIPS and (kept := _trial(tables, options, {})):
            _weigh(tables, kept)  # what looks like a slip may come of a wrong reading
        readings = _fitted(tables, options, question.readings)
        if not (isinstance(question, Choice) and _agree(readings)):
            raise Question(question.lead, question.argument, question.about, readings) from None
        found = settled_attempt(tables, options.answered(readings[0].answer), progress)
        note = f"{readings[0].label}, the log gives about the same as {_lower(readings[1].label)}."
        found.ledger.warnings.append(note)
        found.fit.warnings.append(note)
        return found
    progress(0.7)
    _weigh(tables, found)
    return found


def _weigh(tables: Sequence[Table], found: Attempt) -> None:
    trials = 0
    for rival in chain(role_rivals(found), group_rivals(found), timing_rivals(found)):
        if (trials := trials + len(rival.readings) - 1) > _MOST_TRIALS:
            found.fit.warnings.append("The log has more possible readings than were tried.")
            return
        first, *others = rival.readings
        readings = _fitted(tables, found.options, [replace(first, fit=found.fit), *others])
        moved = any(r.fit and differences(found.fit, r.fit) for r in readings[1:])
        if moved or rival.certain:
            raise Question(rival.lead, rival.argument, rival.about, readings)


def _trial(tables: Sequence[Table], options: Options, answer: Mapping[str, Any]) -> Attempt | None:
    """The attempt with this answer and with any slips left in; None if it meets a question."""
    try:
        return attempt(tables, replace(options, outliers=options.outliers or KEEP).answered(answer))
    except LogError:
        return None


def _fitted(
    tables: Sequence[Table], options: Options, readings: Sequence[Reading]
) -> list[Reading]:
    """The readings, each with its fit and what that says."""
    fits: list[Fit | None] = [
        reading.fit or (found.fit if (found := _trial(tables, options, reading.answer)) else None)
        for reading in readings
    ]
    said = iter(describe([fit for fit in fits if fit]))
    return [
        replace(reading, fit=fit, said=next(said) if fit else "")
        for reading, fit in zip(readings, fits, strict=True)
    ]


def _agree(readings: Sequence[Reading]) -> bool:
    fits = [reading.fit for reading in readings if reading.fit]
    return 1 < len(fits) == len(readings) and not any(differences(fits[0], fit) for fit in fits[1:])


def _lower(label: str) -> str:
    return label[0].lower() + label[1:]
