"""What each row's work was, and whether it was done."""

from collections.abc import Mapping

import numpy as np

from ...support.arrays import Index, Mask
from ...support.errors import quoted
from ...support.units import count_text, list_text
from ..files.table import Column
from ..language.words import (
    BLANK,
    DONE,
    END,
    FAILURE,
    IGNORE,
    KINDS,
    NOT_DONE,
    PM,
    UNDONE,
    header_meanings,
    is_upkeep,
    kind_of,
    name_key,
    plain,
    status_of,
    yes_or_no,
)
from ..ledger import Ledger
from ..options import Question

Meanings = list[str | None]
"""For each of a column's cells; None where it must be asked."""
_NOT_CARRIED_OUT = "cancelled or not carried out"


def _given(column: Column, answers: Mapping[str, str], guesses: Meanings) -> Meanings:
    exact = {name_key(str(word)): answer for word, answer in answers.items()}
    loose = {plain(word): answer for word, answer in exact.items() if plain(word)}
    return [
        exact.get(name_key(cell)) or loose.get(plain(cell)) or guess
        for cell, guess in zip(column.cells, guesses, strict=True)
    ]


def kinds_of(column: Column, codes: Mapping[str, str]) -> Meanings:
    """“Service” or “Maintenance” is a PM if the log has a word for failures, and none for PMs."""
    words = [plain(cell) for cell in column.cells]
    kinds = _given(column, codes, [kind_of(word) for word in words])
    if FAILURE in kinds and PM not in kinds:
        return [
            kind or (PM if is_upkeep(w) else None) for kind, w in zip(kinds, words, strict=True)
        ]
    return kinds


def statuses_of(column: Column, statuses: Mapping[str, str]) -> Meanings:
    """Under a header such as “Completed” or “Cancelled”, the cells may be yes and no."""
    words = [plain(cell) for cell in column.cells]
    found = [status_of(word) for word in words]
    asks = (
        status_of(plain(column.header)) if "status" not in header_meanings(column.header) else None
    )
    for at, (cell, word) in enumerate(zip(column.cells, words, strict=True)):
        answer = yes_or_no(cell)
        if asks and (answer is not None or word in BLANK):
            found[at] = DONE if bool(answer) == (asks == DONE) else UNDONE
    if DONE not in found:  # only the exceptions are marked
        found = [DONE if word in BLANK else s for s, word in zip(found, words, strict=True)]
    return _given(column, statuses, found)


def leave_out_undone(
    columns: Mapping[str, Column], statuses: Mapping[str, str], ledger: Ledger
) -> Mask:
    """Leave out the orders that were never done. Return the rows whose status is unknown."""
    if kinds := columns.get("type"):
        words = map(plain, kinds.cells)
        void = [bool(NOT_DONE.search(word)) and not kind_of(word) for word in words]
        ledger.leave_out(kinds.rows_of(void), _NOT_CARRIED_OUT)
    if not (column := columns.get("status")):
        return np.zeros(ledger.size, dtype=bool)
    found = statuses_of(column, statuses)
    ledger.leave_out(column.rows_of([status == UNDONE for status in found]), _NOT_CARRIED_OUT)
    return column.rows_of([status is None for status in found])


def ask_statuses(column: Column, unknown: Mask) -> Question:
    """The question about the statuses of these rows."""
    words, listed = _counted(column, unknown)
    return Question(
        f"The column {quoted(column.header)} has statuses that are not known: {listed}. Say for "
        f"each whether the work was {DONE} or is {UNDONE}.",
        "statuses",
        words,
    )


def read_kinds(column: Column, codes: Mapping[str, str], ledger: Ledger) -> Index:
    """Each row's place in `KINDS`; −1 for a row that is left out without one."""
    kinds = kinds_of(column, codes)
    known = np.array([KINDS.index(kind) if kind else -1 for kind in kinds])[column.codes]
    blank = column.rows_of([plain(cell) in BLANK for cell in column.cells]) & (known < 0)
    if (blank & ledger.used).sum() <= max(2, 0.05 * ledger.used.sum()):  # more may be a code
        ledger.leave_out(blank, "unreadable: no kind of work")
    ledger.leave_out(known == KINDS.index(IGNORE), "its kind of work is ignored")
    if (unknown := (known < 0) & ledger.used).any():
        words, listed = _counted(column, unknown)
        raise Question(
            f"The column {quoted(column.header)} has codes that differ from site to site: "
            f"{listed}. Say for each whether it is a {FAILURE}, a {PM}, the {END} of observation, "
            f"or one to {IGNORE}.",
            "codes",
            words,
        )
    return known


def _counted(column: Column, rows: Mask) -> tuple[list[str], str]:
    """The words of these rows, the most frequent first; and the first ten, in a sentence."""
    counts = column.counts(rows)
    named = [
        f"{quoted(word) if word else 'nothing'} ({count_text(count, 'row')})"
        for word, count in counts.most_common(10)
    ]
    return [word for word, _ in counts.most_common()], list_text(
        named + ["more"] * (len(counts) > 10)
    )
