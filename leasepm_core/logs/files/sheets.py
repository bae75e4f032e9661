"""The tables that make up a log, out of its files and their sheets."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...support.arrays import Progress, no_progress
from ...support.errors import LogError, quoted
from ..columns.guess import TIMES, Guess
from ..columns.reading_plan import guess_table, kinds_in
from ..columns.split_columns import put_together
from ..language.words import FAILURE
from ..limits import MOST_BYTES, MOST_FILES, MOST_ROWS, too_many_rows
from ..options import Options, Question, listed, several
from .opening import File, read_file
from .table import Table, header_too_late

_NO_LOG, _LIST, _MAYBE, _LOG = range(4)


def read_tables(
    files: Sequence[File], options: Options, progress: Progress = no_progress
) -> list[Table]:
    """The log's parts, each with a name of its own."""
    if not 0 < len(files) <= MOST_FILES:
        raise LogError(f"A log is one file, or several up to the limit of {MOST_FILES}.")
    if sum(len(data) for _, data in files) > MOST_BYTES:
        raise LogError(
            f"The log is larger than the limit of {MOST_BYTES >> 20} MB. "
            "Export fewer machines, years or columns."
        )
    tables: list[Table] = []
    for number, (file, data) in enumerate(files, 1):
        try:
            found = [
                replace(put_together(table), file=file)
                for table in read_file(data, options, progress)
            ]
        except LogError as error:
            lead = f"{quoted(file or f'File {number}')}: " * (len(files) > 1)
            raise LogError(lead + error.message, error.argument) from None
        found = _wanted(found, several(options.sheet), len(files) == 1) or _logs(found, options)
        if any(table.late for table in found):
            raise header_too_late()
        for table in found:
            name = table.sheet if len(found) > 1 else file or f"File {number}"
            taken = any(other.name == name for other in tables)
            tables.append(replace(table, name=f"{name} #{len(tables) + 1}" if taken else name))
        if sum(table.row_numbers.size for table in tables) > MOST_ROWS:
            raise too_many_rows()
    return tables


def _wanted(tables: list[Table], wanted: list[str], alone: bool) -> list[Table]:
    """The sheets that the user named. Among several files, another may have them."""
    names = tables[0].sheets
    if names and alone and not {*wanted} <= {table.sheet for table in tables}:
        raise Question(f"Say which sheets hold the log: {listed(names)}.", "sheet", names)
    return [table for table in tables if table.sheet in wanted]


def _logs(tables: list[Table], options: Options) -> list[Table]:
    """Sheets are read together if they hold different kinds of work, or are a numbered series."""
    if len(tables) == 1:
        return tables
    late, tables = [t for t in tables if t.late], [t for t in tables if not t.late]
    judged = [(table, guess_table(table, options, lenient=True)) for table in tables]
    merits = [_merit(table, guess) for table, guess in judged]
    if late and _LOG not in merits:
        return late
    best = [pair for pair, merit in zip(judged, merits, strict=True) if merit == max(merits)]
    logs, kinds = [table for table, _ in best], [kinds_in(*pair) for pair in best]
    apart = all(len(found) == 1 for found in kinds) and set().union(*kinds) > {FAILURE}
    if len(logs) > 1 and not apart and not _is_series(logs):
        names = listed(table.sheet for table in logs)
        message = f"Say which sheet, or which sheets together, hold the log: {names}."
        raise Question(message, "sheet", tables[0].sheets)
    skipped = [
        f"Not read, though it may be part of the log: the sheet {quoted(table.sheet)}."
        for table, merit in zip([*tables, *late], merits + [_MAYBE] * len(late), strict=True)
        if merit == _MAYBE < max(merits)
    ]
    return [replace(logs[0], warnings=[*logs[0].warnings, *skipped]), *logs[1:]]


def _merit(table: Table, guess: Guess) -> int:
    """How much a sheet looks like a log, and not like a summary or a list of machines."""
    found, names = {*guess.roles, *guess.doubts}, guess.roles.get("asset")
    dated, kinds = bool(found & {"start", "end"}), kinds_in(table, guess)
    if not found & TIMES:
        return _LIST if "duration" in found else _NO_LOG
    if "type" in guess.roles and kinds:
        return _LOG
    if not dated or (names and not kinds and len(names.counts) == len(names.cells)):
        return _MAYBE if kinds or "type" in found else _LIST
    return _LOG if len(found - {"order", "cost"}) > 1 else _MAYBE


def _is_series(tables: list[Table]) -> bool:
    """Such as 2023 and 2024: the same columns, and no row in common."""
    if len({(*table.header, re.sub(r"\d+", "", table.sheet)) for table in tables}) > 1:
        return False
    rows = [{*zip(*(c.sample(MOST_ROWS) for c in table.columns), strict=True)} for table in tables]
    return len(set().union(*rows)) == sum(map(len, rows))
