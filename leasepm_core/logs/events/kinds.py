"""What each row's work was, and whether it was done."""

from collections.abc import Mapping

import numpy as np

from ...support.arrays import Index, Mask
from ...support.errors import quoted
from ...support.units import count_text, list_text
from ..columns.reading_plan import Part, by_column
from ..files.cell_buffer import Texts
from ..files.table import Column
from ..language.meanings import (
    BLANK,
    DONE,
    END,
    FAILURE,
    IGNORE,
    KINDS,
    PM,
    UNDONE,
    header_meanings,
    is_cancelled,
    is_upkeep,
    is_void,
    kind_of,
    kinds_named,
    name_key,
    plain,
    status_of,
    yes_or_no,
)
from ..ledger import Ledger
from ..options import LogQuestion, listed
from .record import Events

Meanings = list[str | None]
"""The meaning of each of a column's cells; None where it must be asked."""
_NOT_CARRIED_OUT = "cancelled or not carried out"
_WHICH_KIND = (
    f"Say for each whether it is a breakdown ({FAILURE}), a service ({PM}), the {END} of "
    f"observation, or one to {IGNORE}."
)
_MOST_CELLS = 2000


def _answered(column: Column, answers: Mapping[str, str]) -> Meanings:
    """The meaning that the user gave to each of the column's cells, if any."""
    exact = {name_key(str(word)): answer for word, answer in answers.items()}
    loose = {plain(word): answer for word, answer in exact.items() if plain(word)}
    return [exact.get(name_key(cell)) or loose.get(plain(cell)) for cell in column.cells]


def _given(column: Column, answers: Mapping[str, str], guesses: Meanings) -> Meanings:
    """The user's meaning for each cell, or else ours."""
    pairs = zip(_answered(column, answers), guesses, strict=True)
    return [answer or guess for answer, guess in pairs]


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
    guesses = [status_of(word) for word in words]
    asks = (
        status_of(plain(column.header)) if "status" not in header_meanings(column.header) else None
    )
    for at, (cell, word) in enumerate(zip(column.cells, words, strict=True)):
        answer = yes_or_no(cell)
        if asks and (answer is not None or word in BLANK):
            guesses[at] = DONE if bool(answer) == (asks == DONE) else UNDONE
    if DONE not in guesses:  # only the exceptions are marked
        guesses = [DONE if word in BLANK else s for s, word in zip(guesses, words, strict=True)]
    return _given(column, statuses, guesses)


def leave_out_undone(
    columns: Mapping[str, Column],
    statuses: Mapping[str, str],
    ledger: Ledger,
    codes: Mapping[str, str] | None = None,
) -> Mask:
    """Leave out the orders that were never done. Return the rows whose status is unknown."""
    if kinds := columns.get("type"):
        said = _answered(kinds, codes or {})
        void = [not kind and is_void(plain(c)) for kind, c in zip(said, kinds.cells, strict=True)]
        ledger.leave_out(kinds.rows_of(void), _NOT_CARRIED_OUT)
    if not (column := columns.get("status")):
        return np.zeros(ledger.size, dtype=bool)
    meanings = statuses_of(column, statuses)
    undone = column.rows_of([status == UNDONE for status in meanings])
    if undone.any():
        _check_undone(undone, columns, statuses, codes or {})
    ledger.leave_out(undone, _NOT_CARRIED_OUT)
    return column.rows_of([status is None for status in meanings])


def _check_undone(
    undone: Mask,
    columns: Mapping[str, Column],
    statuses: Mapping[str, str],
    codes: Mapping[str, str],
) -> None:
    """Ask about a word such as “Approved” on most rows, or on many breakdowns that have an end."""
    column = columns["status"]
    answered = _answered(column, statuses)
    doubtful = undone & column.rows_of(
        [
            not answer and not is_cancelled(plain(cell))
            for cell, answer in zip(column.cells, answered, strict=True)
        ]
    )
    repaired = np.zeros(undone.size, dtype=bool)
    ending = columns.get("end") or columns.get("duration")
    if ending and "type" in columns:
        failed = columns["type"].rows_of([k == FAILURE for k in kinds_of(columns["type"], codes)])
        repaired = failed & Texts.of(ending.cells).filled()[ending.codes]
    if doubtful.mean() > 0.6 or (doubtful & repaired).sum() > max(4, 0.2 * repaired.sum()):
        words, named = _counted(column, doubtful)
        raise LogQuestion(
            f"Under {quoted(column.header)}, {named} usually means work that is still to be done, "
            f"but here it may mean work that was signed off. Say for each whether the work was "
            f"{DONE} or is {UNDONE}.",
            "statuses",
            words,
        )


def ask_statuses(column: Column, unknown: Mask) -> LogQuestion:
    """The question about the statuses of these rows."""
    words, named = _counted(column, unknown)
    return LogQuestion(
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
        ledger.leave_out(blank, "unreadable: no kind of work", doubtful=True)
    ledger.leave_out(known == KINDS.index(IGNORE), "its kind of work is ignored")
    if (unknown := (known < 0) & ledger.used).any():
        raise _ask_codes(column, unknown, _other_kind_columns(part) if part else [])
    return known


def _ask_codes(column: Column, unknown: Mask, others: list[str]) -> LogQuestion:
    words, named = _counted(column, unknown)
    lead = (
        f"The column {quoted(column.header)} has codes that differ from site to site: "
        f"{named}. {_WHICH_KIND}"
    )
    if others:
        lead += f" Or choose another column for the kind of work: {listed(others)}."
    return LogQuestion(lead, "codes", words, [by_column("type", header) for header in others[:3]])


def _other_kind_columns(part: Part) -> list[str]:
    """The unused columns that could give the kind of work, by their headers or their words."""
    if not part.guess or "type" in part.given:
        return []
    worded = [c for c in part.guess.free("text", "kind") if 1 < len(c.counts) <= 40 and c.repeats]
    speaking = [column.header for column in worded if column.share(kinds_named) > 0.1]
    return list(dict.fromkeys([*part.guess.rivals.get("type", []), *speaking]))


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
            said = _places(_answered(column, codes))[column.codes]
            wins = said == KINDS.index(IGNORE) if "type" in part.given else said >= 0
            known = np.where(wins, said, known)
    return known


def check_ends(events: Events, column: Column, codes: Mapping[str, str], ledger: Ledger) -> None:
    """A word such as “Suspension” ends no observation if it lasts, or if the records go on."""
    ends = ledger.used & events.of(END)
    if not ends.any() or events.layout == "durations":
        return
    ends &= _places(_answered(column, codes))[column.codes] < 0
    latest = np.full(len(events.asset_names), -np.inf)
    np.maximum.at(latest, events.asset[ledger.used], events.start[ledger.used])
    odd = (events.start < latest[events.asset]) | (events.length > 0)
    for word in column.counts(ends):
        rows = ends & column.rows_of([name_key(cell) == name_key(word) for cell in column.cells])
        once = plain(word) == END and np.bincount(events.asset[rows]).max() == 1
        if odd[rows].mean() > 0.5 and not once:
            raise LogQuestion(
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
    if len(counts) > 10:
        named.append("more")
    return [word for word, _ in counts.most_common()], list_text(named)
