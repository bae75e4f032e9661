"""What each row's work was, and whether it was done."""

from collections.abc import Mapping

import numpy as np

from ...support.arrays import Index, Mask
from ...support.errors import quoted
from ...support.units import count_text, list_text
from ..columns.reading_plan import Part, by_column
from ..files.table import Column
from ..language.words import (
    BLANK,
    DONE,
    END,
    FAILURE,
    IGNORE,
    KINDS,
    PM,
    UNDONE,
    header_meanings,
    is_upkeep,
    is_void,
    kind_of,
    name_key,
    plain,
    status_of,
    yes_or_no,
)
from ..ledger import Ledger
from ..options import Question, listed
from .record import Events

Meanings = list[str | None]
"""For each of a column's cells; None where it must be asked."""
_NOT_CARRIED_OUT = "cancelled or not carried out"
_WHICH_KIND = (
    f"Say for each whether it is a breakdown ({FAILURE}), a service ({PM}), the {END} of "
    f"observation, or one to {IGNORE}."
)
_MOST_CELLS = 2000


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
    columns: Mapping[str, Column],
    statuses: Mapping[str, str],
    ledger: Ledger,
    codes: Mapping[str, str] | None = None,
) -> Mask:
    """Leave out the orders that were never done. Return the rows whose status is unknown."""
    if kinds := columns.get("type"):
        said = _given(kinds, codes or {}, [None] * len(kinds.cells))
        void = [not kind and is_void(plain(c)) for kind, c in zip(said, kinds.cells, strict=True)]
        ledger.leave_out(kinds.rows_of(void), _NOT_CARRIED_OUT)
    if not (column := columns.get("status")):
        return np.zeros(ledger.size, dtype=bool)
    found = statuses_of(column, statuses)
    ledger.leave_out(column.rows_of([status == UNDONE for status in found]), _NOT_CARRIED_OUT)
    return column.rows_of([status is None for status in found])


def ask_statuses(column: Column, unknown: Mask) -> Question:
    """The question about the statuses of these rows."""
    words, named = _counted(column, unknown)
    return Question(
        f"The column {quoted(column.header)} has statuses that are not known: {named}. Say for "
        f"each whether the work was {DONE} or is {UNDONE}.",
        "statuses",
        words,
    )


def read_kinds(
    column: Column, codes: Mapping[str, str], ledger: Ledger, part: Part | None = None
) -> Index:
    """Each row's place in `KINDS`; −1 for a row that is left out without one."""
    kinds = kinds_of(column, codes)
    known = _places(kinds)[column.codes]
    if part and codes:
        known = _by_other_columns(known, column, codes, part)
    blank = column.rows_of([plain(cell) in BLANK for cell in column.cells]) & (known < 0)
    if (blank & ledger.used).sum() <= max(2, 0.05 * ledger.used.sum()):  # more may be a code
        ledger.leave_out(blank, "unreadable: no kind of work")
    ledger.leave_out(known == KINDS.index(IGNORE), "its kind of work is ignored")
    if (unknown := (known < 0) & ledger.used).any():
        words, named = _counted(column, unknown)
        others = part.guess.rivals.get("type", []) if part and part.guess else []
        raise Question(
            f"The column {quoted(column.header)} has codes that differ from site to site: "
            f"{named}. {_WHICH_KIND}"
            + f" Or choose another column for the kind of work: {listed(others)}."
            * bool(others),
            "codes",
            words,
            [by_column("type", header) for header in others[:3]],
        )
    return known


def _places(kinds: Meanings) -> Index:
    return np.array([KINDS.index(kind) if kind else -1 for kind in kinds], dtype=np.int8)


def _by_other_columns(known: Index, kinds: Column, codes: Mapping[str, str], part: Part) -> Index:
    """A code that the kinds of work lack holds in whichever unused column has it, as a reason does.

    Where the user chose the column of kinds, it can only ignore the row.
    """
    words = {plain(cell) for cell in kinds.cells} | {""}
    codes = {code: kind for code, kind in codes.items() if plain(str(code)) not in words}
    for sample in part.unused if codes else ():
        column = part.table.columns[sample.place]
        if sample.content in ("text", "kind") and len(column.cells) < _MOST_CELLS:
            said = _places(_given(column, codes, [None] * len(column.cells)))[column.codes]
            wins = said == KINDS.index(IGNORE) if "type" in part.given else said >= 0
            known = np.where(wins, said, known)
    return known


def check_ends(events: Events, column: Column, codes: Mapping[str, str], ledger: Ledger) -> None:
    """A word such as “Suspension” ends no observation if it lasts, or if the records go on."""
    ends = ledger.used & events.of(END)
    if not ends.any() or events.layout == "durations":
        return
    ends &= _places(_given(column, codes, [None] * len(column.cells)))[column.codes] < 0
    latest = np.full(len(events.asset_names), -np.inf)
    np.maximum.at(latest, events.asset[ledger.used], events.start[ledger.used])
    odd = (events.start < latest[events.asset]) | (events.length > 0)
    for word in column.counts(ends):
        rows = ends & column.rows_of([name_key(cell) == name_key(word) for cell in column.cells])
        once = plain(word) == END and np.bincount(events.asset[rows]).max() == 1
        if odd[rows].mean() > 0.5 and not once:
            raise Question(
                f"{quoted(word)} under {quoted(column.header)} could end a machine's observation, "
                f"but its records go on, or it lasts a while, in {ledger.name(rows & odd)}. "
                + _WHICH_KIND.replace(" for each", ""),
                "codes",
                [word],
            )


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
