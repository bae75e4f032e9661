"""A file's bytes as tables of text: its format, encoding and separator."""

import io
import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import IO

import numpy as np

from ...support.arrays import Progress
from ...support.decoding import CODE_PAGES, decode
from ...support.errors import LogError, quoted
from ...support.units import count_text
from ..columns.roles import header_score, holds, named_role
from ..language.meanings import known_words, name_key
from ..limits import MOST_BYTES, MOST_COLUMNS, MOST_SHEETS
from ..options import Options, several
from .cells import HEAD, Cells, split
from .markup import declared_code_page, is_markup, read_markup, unwrapped
from .table import LogTable, header_too_late, starts_late, table_of
from .workbook import Sheet, is_workbook, read_workbook

File = tuple[str, bytes]
"""A name, which may be empty, and the bytes."""
Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]


def open_file(source: Source) -> File:
    """Read no more than it takes to see that a file is past the limit."""
    if isinstance(source, bytes):
        return "", source
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).open("rb") as stream:
                return Path(source).name, stream.read(MOST_BYTES + 1)
        name, data = Path(str(getattr(source, "name", ""))).name, source.read(MOST_BYTES + 1)
    except (OSError, ValueError, AttributeError) as error:
        raise LogError(f"The log cannot be opened ({str(error)[:200]}). Check its path.") from None
    return name, data.encode(errors="replace") if isinstance(data, str) else data


def open_files(log: Source | Sequence[Source]) -> list[File]:
    """Open a log that is one source, or a list of them."""
    if isinstance(log, Sequence) and not isinstance(log, str | bytes):
        return [open_file(source) for source in log]
    return [open_file(log)]


def read_file(data: bytes, options: Options, progress: Progress) -> list[LogTable]:
    """The table of a text file, or those of a workbook's sheets that have rows."""
    if tables := _tables(data, options, progress):
        return tables
    raise LogError("The log is empty, or has a header but no rows. Add a row for each event.")


def _tables(data: bytes, options: Options, progress: Progress) -> list[LogTable]:
    if is_workbook(data):
        sheets = read_workbook(data, progress, several(options.sheet))
        if any(sheet.skipped for sheet in sheets) and not any(map(_is_filled, sheets)):
            sheets = read_workbook(data, progress)
        return _sheets(sheets, options, [])
    expected = [name_key(word) for word in options.words()]

    def merit(text: str) -> float:
        return known_words(text) + 100 * sum(map(name_key(text).__contains__, expected))

    try:
        text, code_page = decode(
            unwrapped(data), options.encoding or declared_code_page(data), merit
        )
    except UnicodeError:
        raise LogError("The file is neither text nor a workbook. Save it as xlsx or CSV.") from None
    notes = [f"The text was read as {CODE_PAGES.get(code_page, code_page)}."] if code_page else []
    if is_markup(text):
        return _sheets(read_markup(text, progress), options, notes)
    declared = re.match(r'"?sep=(.)"?(?=[\r\n])', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(text)
    if starts_late(cells := split(text, separator)):
        raise header_too_late()
    table = table_of(cells, separator)
    return [replace(table, notes=notes)] if table else []


def _is_filled(sheet: Sheet) -> bool:
    return sum(map(any, sheet.rows)) > 1


def _sheets(sheets: list[Sheet], options: Options, notes: list[str]) -> list[LogTable]:
    """A hidden sheet counts only if it is asked for, or if no other has rows."""
    filled = list(filter(_is_filled, sheets))
    if len(filled) > MOST_SHEETS:
        raise LogError(f"The file has more than {MOST_SHEETS} sheets, the limit. Remove some.")
    shown = [s for s in filled if s.visible or s.name in several(options.sheet)] or filled
    names = [sheet.name for sheet in sheets if sheet.skipped or sheet in filled][: 2 * MOST_SHEETS]
    tables = []
    for sheet in shown:
        read = [*notes, f"Read from the sheet {quoted(sheet.name)}."]
        if table := _table_in(sheet, options):
            tables.append(
                replace(table, sheets=names, notes=read, sheet=sheet.name, unsaved=sheet.unsaved)
            )
    return tables


def _table_in(sheet: Sheet, options: Options) -> LogTable | None:
    """All the rows of a filtered sheet are read, with a warning, unless the user has chosen."""
    if starts_late(cells := Cells.of(sheet.rows)):
        return LogTable([], np.empty(0, np.intp), np.empty(0, bool), None, [], [], late=True)
    if (table := table_of(cells, None)) is None:
        return None
    warnings = [
        f"The times under {quoted(header)} are stored on a day around 1900, and were read without "
        "that day. Check that none is of 24 hours or more."
        for header in (table.header[place] for place in sheet.early_dates)
        if named_role(header) == "duration"
    ]
    hidden, count = {*table.row_numbers.tolist()} & {*sheet.hidden_rows}, table.row_numbers.size
    if not 0 < len(hidden) < count:
        return replace(table, warnings=warnings)
    if options.rows == "visible":
        rows = ([] if number in hidden else row for number, row in enumerate(sheet.rows, 1))
        table = table_of(Cells.of(rows), None) or table
    elif options.rows is None:
        warnings.append(
            f"The sheet {quoted(sheet.name)} is filtered, or has hidden rows: it shows "
            f"{count - len(hidden):,} of {count_text(count, 'row')}. All were read. Choose the "
            "visible rows to fit only those."
        )
    return replace(table, warnings=warnings, filtered=len(hidden))


def _separator(text: str) -> str:
    """The separator under which a header shows, and most rows have the same several cells.

    `csv.Sniffer` is misled by titles and by decimal commas.
    """
    head = "".join(islice(io.StringIO(text[:200_000], newline=""), HEAD))

    tail = "".join(io.StringIO(text[-20_000:], newline="").readlines()[1:][-20:])

    def merit(separator: str) -> tuple[int, int, int]:
        if separator not in head:
            return 0, 0, 0
        top = split(head, separator).head()
        rows = [[cell[:200] for cell in row[:MOST_COLUMNS]] for row in top if any(row)]
        width, count = (Counter(map(len, rows)).most_common(1) or [(0, 0)])[0]
        named = max((header_score(row) for row in rows if len(row) > 1), default=0)
        lone = rows and len(rows[0]) == 1 and not named and width <= 2
        if lone and holds(head.splitlines()[-5:]) in ("number", "span"):
            return -1, 0, 0  # one column of numbers with decimal commas
        return named, count * (width > 1), width * (separator != ",")

    merits = {sign: merit(sign) for sign in "\t;,|"}
    best = max(merits, key=merits.__getitem__)
    if merits[best][0] > 1 or merits[best][1] > HEAD / 10:
        return best
    # Titles may fill the first rows. The last ones then show that there is a table below them.
    lines = tail.count("\n") if len(text) > len(head) else 0
    below = (sign for sign in "\t;|," if tail.count(sign) >= 2 * lines > 0)
    return next(below, best)
