"""The tables that make up a log, out of its files and their sheets."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...support.arrays import Progress, no_progress
from ...support.errors import LogError, quoted
from ..columns.guess import TIMES, RoleGuess
from ..columns.reading_plan import guess_table, kinds_in
from ..columns.split_columns import put_together
from ..language.meanings import FAILURE
from ..ledger import Caveat
from ..limits import MOST_BYTES, MOST_FILES, MOST_ROWS, too_many_rows
from ..options import LogQuestion, Options, listed, several
from .opening import File, read_file
from .table import LogTable, header_too_late

_NO_LOG, _LIST, _MAYBE, _LOG = range(4)


def read_tables(
    files: Sequence[File], options: Options, progress: Progress = no_progress
) -> list[LogTable]:
    """The log's parts, each with a name of its own."""
    if not 0 < len(files) <= MOST_FILES:
        raise LogError(f"A log is one file, or several up to the limit of {MOST_FILES}.")
    if sum(len(data) for _, data in files) > MOST_BYTES:
        raise LogError(
            f"The log is larger than the limit of {MOST_BYTES >> 20} MB. "
            "Export fewer machines, years or columns."
        )
    tables: list[LogTable] = []
    for number, (file, data) in enumerate(files, 1):
        try:
            sheets = [
                replace(put_together(table), file=file)
                for table in read_file(data, options, progress)
            ]
        except LogError as error:
            lead = f"{quoted(file or f'File {number}')}: " if len(files) > 1 else ""
            raise LogError(lead + error.message, error.argument) from None
        sheets = _wanted(sheets, several(options.sheet), len(files) == 1) or _logs(sheets, options)
        if any(table.late for table in sheets):
            raise header_too_late()
        for table in sheets:
            name = table.sheet if len(sheets) > 1 else file or f"File {number}"
            taken = any(other.name == name for other in tables)
            tables.append(replace(table, name=f"{name} #{len(tables) + 1}" if taken else name))
        if sum(table.row_numbers.size for table in tables) > MOST_ROWS:
            raise too_many_rows()
    return tables


def _wanted(tables: list[LogTable], wanted: list[str], alone: bool) -> list[LogTable]:
    """The sheets that the user named. Among several files, another may have them."""
    names = tables[0].sheets
    if names and alone and not {*wanted} <= {table.sheet for table in tables}:
        raise LogQuestion(f"Say which sheets hold the log: {listed(names)}.", "sheet", names)
    return [table for table in tables if table.sheet in wanted]


def _logs(tables: list[LogTable], options: Options) -> list[LogTable]:
    """The sheets of a file that hold the log, with a warning for any other that might."""
    if len(tables) == 1:
        return tables
    late = [table for table in tables if table.late]
    judged = [(t, guess_table(t, options, lenient=True)) for t in tables if not t.late]
    merits = [_merit(table, guess) for table, guess in judged]
    if late and _LOG not in merits:
        return late
    top = max(merits)
    first, *rest = _together([p for p, merit in zip(judged, merits, strict=True) if merit == top])
    maybe = [t for (t, _), merit in zip(judged, merits, strict=True) if merit == _MAYBE < top]
    skipped = [
        Caveat(f"Not read, though it may be part of the log: the sheet {quoted(table.sheet)}.")
        for table in (*maybe, *late)
    ]
    return [replace(first, warnings=[*first.warnings, *skipped]), *rest]


def _together(judged: list[tuple[LogTable, RoleGuess]]) -> list[LogTable]:
    """Sheets are read together if they hold different kinds of work, or are a numbered series."""
    logs, kinds = [table for table, _ in judged], [kinds_in(*pair) for pair in judged]
    apart = all(len(each) == 1 for each in kinds) and set().union(*kinds) > {FAILURE}
    if len(logs) > 1 and not apart and not _is_series(logs):
        names = listed(table.sheet for table in logs)
        message = f"Say which sheet, or which sheets together, hold the log: {names}."
        raise LogQuestion(message, "sheet", logs[0].sheets)
    return logs


def _merit(table: LogTable, guess: RoleGuess) -> int:
    """How much a sheet looks like a log, and not like a summary or a list of machines."""
    roles, names = {*guess.roles, *guess.doubts}, guess.roles.get("asset")
    dated, kinds = bool(roles & {"start", "end"}), kinds_in(table, guess)
    if not roles & TIMES:
        return _LIST if "duration" in roles else _NO_LOG
    if "type" in guess.roles and kinds:
        return _LOG
    if not dated or (names and not kinds and len(names.counts) == len(names.cells)):
        return _MAYBE if kinds or "type" in roles else _LIST
    return _LOG if len(roles - {"order", "cost"}) > 1 else _MAYBE


def _is_series(tables: list[LogTable]) -> bool:
    """Whether sheets are a series, such as 2023 and 2024: the same columns, no row in common."""
    if len({(*table.header, re.sub(r"\d+", "", table.sheet)) for table in tables}) > 1:
        return False
    rows = [{*zip(*(c.sample(MOST_ROWS) for c in table.columns), strict=True)} for table in tables]
    return len(set().union(*rows)) == sum(map(len, rows))
