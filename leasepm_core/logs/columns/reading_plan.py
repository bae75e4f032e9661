"""How each part of a log is read, or the question that must be answered first."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import PurePath

from ...support.arrays import Index
from ...support.errors import LogError, quoted
from ...support.memo import cached_property
from ..files.table import Column, LogTable
from ..language.meanings import (
    FAILURE,
    PM,
    UPKEEP,
    is_upkeep,
    kind_of,
    kinds_named,
    name_key,
    plain,
)
from ..ledger import Caveat
from ..options import Choice, LogQuestion, LogReading, Options, listed
from ..values.dates import outside_years, years_error
from .contents import ColumnSample
from .guess import TIMES, RoleGuess, terms_text
from .roles import ROLES, Roles, find_terms, guess_columns, looks_like, unused_warnings
from .split_columns import joined

_HINTS = {
    "end": ", but a ticket's closing date is not the end of the stop",
    "duration": ", but labour hours are not the downtime",
    "count": ", if the log is a tally of how often each time occurred",
}
_LONE = {"meter": "As ages", "gap": "As gaps", "duration": "As repair times"}
_LIVES = "As the lives of separate machines"
_SAVE_AGAIN = "Open the workbook in a spreadsheet, and save it again."


@dataclass(frozen=True)
class Part:
    """A table, and the role of each of its columns."""

    table: LogTable
    roles: Roles
    kind: str | None = None
    """The kind of work of all the rows, if the table has no column for it."""
    warnings: Sequence[str] = ()
    given: frozenset[str] = frozenset()
    """The roles for which the user chose a column."""
    guess: RoleGuess | None = None
    machines: Column | None = None
    """Each row's machine, where a row that named several was copied for each."""
    shared_by: Index | None = None
    """For each row, among how many machines its cost is shared. None if no row names several."""

    @property
    def layout(self) -> str:
        """`dated`, `meter`, or `durations` for a list that says nothing of when."""
        if "start" in self.roles or self.roles.keys() & TIMES == {"end"}:
            return "dated"
        return "meter" if self.roles.keys() & TIMES else "durations"

    @cached_property
    def columns(self) -> dict[str, Column]:
        """Each role's column. A name that takes several is put together; see `terms` for a cost."""
        columns = {role: self.table.columns[place] for role, place in self.roles.items()}
        if self.machines:
            columns["asset"] = self.machines
        elif "asset" in columns and len(names := self.terms("asset")) > 1:
            columns["asset"] = joined([c for _, c in names], ": ".join(["{}"] * len(names)))
        return columns

    @property
    def unused(self) -> list[ColumnSample]:
        """The columns without a role."""
        return self.guess.free() if self.guess else []

    def terms(self, role: str) -> list[tuple[int, Column]]:
        """The columns that have a role, each with its sign."""
        if not self.guess:
            return [(1, self.table.columns[self.roles[role]])]
        return [(sign, self.table.columns[c.place]) for sign, c in self.guess.terms_of(role)]

    def header(self, role: str) -> str:
        """What `columns` would have to say to choose the role's columns."""
        return terms_text(self.guess.terms_of(role)) if self.guess else self.columns[role].header


def settle_parts(tables: Sequence[LogTable], options: Options) -> list[Part]:
    """The roles of every table's columns, and the kind of work of a table that holds one."""
    guesses, parts = guess_tables(tables, options), []
    for table, guess, kind in zip(
        tables, guesses, whole_kinds(tables, guesses, options), strict=True
    ):
        with about(table, tables):
            if table.unsaved:
                _check_formulas(guess)
            _ask_roles(table, guess)
            if "type" not in guess.roles:
                _check_kind(table, guess, kind, alone=len(tables) == 1)
        warnings = [*table.warnings, *guess.warnings, *unused_warnings(guess.free(), guess.roles)]
        given = frozenset(guess.given.keys() & guess.roles.keys())
        parts.append(Part(table, guess.places, kind, warnings, given, guess))
    return parts


def part_prefix(table: LogTable, part_count: int) -> str:
    """What leads a role's key in `columns`: “name:” in a log of several parts, or else nothing."""
    return f"{table.name}:" if part_count > 1 else ""


def headers_by_role(parts: Sequence[Part]) -> dict[str, str]:
    """The header that each role was read from, keyed as `columns` is."""
    return {
        part_prefix(part.table, len(parts)) + role: part.header(role)
        for part in parts
        for role in part.roles
    }


@contextmanager
def about(table: LogTable, tables: Sequence[LogTable]) -> Iterator[None]:
    """In a log of several parts, an error names its part."""
    try:
        yield
    except LogError as error:
        if len(tables) == 1:
            raise
        lead = f"{table.name}:" if error.argument == "columns" else ""
        asked = (
            error if isinstance(error, LogQuestion) else LogQuestion(error.message, error.argument)
        )
        raise type(asked)(
            f"{quoted(table.name)}: {asked.lead}",
            error.argument,
            [lead + entry for entry in asked.about],
            [for_part(reading, table.name) for reading in asked.readings],
        ) from None


def by_column(role: str, header: str | None) -> LogReading:
    """The reading that gives a role to a column, or to none."""
    label = f"By {quoted(header, 80)}" if header else "With no such column"
    return LogReading(label, {"columns": {role: header}})


def for_part(reading: LogReading, name: str) -> LogReading:
    """The reading, with any choice of columns made for one part of the log alone."""
    columns = {f"{name}:{role}": at for role, at in reading.answer.get("columns", {}).items()}
    return replace(reading, answer={**reading.answer, "columns": columns}) if columns else reading


def guess_table(table: LogTable, options: Options, lenient: bool = False) -> RoleGuess:
    """`lenient` passes over the given headers that this table lacks: another may have them."""
    given: dict[str, str | None] = {}
    for key, header in sorted(options.columns.items(), key=lambda item: ":" in str(item[0])):
        part, _, role = str(key).rpartition(":")
        lacking = lenient and header is not None and not find_terms(table.header, header, role)
        if part in ("", table.name) and not lacking:
            given[role] = header
    guess = guess_columns(table.header, table.samples(), given, options.codes)
    guess.columns = [column for column in guess.columns if column.place not in table.pieces]
    return guess


def guess_tables(tables: Sequence[LogTable], options: Options) -> list[RoleGuess]:
    """Each table's columns. In a file of failures beside one of PMs, “Type” is the failure's."""
    if len(tables) == 1:
        return [guess_table(tables[0], options)]
    for key, header in options.columns.items():
        part, _, role = str(key).rpartition(":")
        named = [table for table in tables if part in ("", table.name)]
        if not any(header is None or find_terms(t.header, header, role) for t in named):
            message = f"No part of the log has {quoted(header)} for {quoted(key)}."
            raise LogError(f"{message} Its parts are {listed(t.name for t in tables)}.", "columns")
    guesses = [guess_table(table, options, lenient=True) for table in tables]
    codes = {name_key(str(code)) for code in options.codes}
    kinds = whole_kinds(tables, guesses, options)
    for guess, kind in zip(guesses, kinds, strict=True):
        if kind and len({*kinds} - {None}) > 1 and "type" not in guess.given:
            guess.doubts.pop("type", None)
            column = guess.roles.get("type")
            if column and column.share(lambda c: kind_of(plain(c)) or name_key(c) in codes) <= 0.5:
                del guess.roles["type"]
                guess.warnings.append(
                    f"Not used, since the name gives the kind of work: {quoted(column.header)}."
                )
    return guesses


def whole_kinds(
    tables: Sequence[LogTable], guesses: Sequence[RoleGuess], options: Options
) -> list[str | None]:
    """The kind of work that each table's name stands for. “Services” are PMs beside failures."""
    pairs = list(zip(tables, guesses, strict=True))
    upkeep = PM if any(FAILURE in kinds_in(*pair) for pair in pairs) else None
    kinds = [_given_kind(table, options) or _named_kind(table, guess) for table, guess in pairs]
    return [upkeep if kind == UPKEEP else kind for kind in kinds]


def kinds_in(table: LogTable, guess: RoleGuess) -> set[str]:
    """The kinds of work that a table's column of them shows, or else its name."""
    words = [plain(cell) for cell in guess.roles["type"].counts] if "type" in guess.roles else []
    named = {kind for word in words if (kind := UPKEEP if is_upkeep(word) else kind_of(word))}
    return named or {kind for kind in [_named_kind(table, guess)] if kind}


def _given_kind(table: LogTable, options: Options) -> str | None:
    names = {name_key(name) for name in (table.name, table.sheet, PurePath(table.file).stem)}
    given = (kind for code, kind in options.codes.items() if name_key(str(code)) in names - {""})
    return next(given, None)


def _named_kind(table: LogTable, guess: RoleGuess) -> str | None:
    """What the headers and the name of the sheet, the file or the title call the work."""
    timed = guess.roles.keys() & {*TIMES, "duration", "start_time"}
    said = {meaning for role in timed for meaning in guess.roles[role].meanings}
    said |= {FAILURE} if said & {"gap", "life", "repair"} and PM not in said else set()
    sheet, file, title = map(kinds_named, (table.sheet, PurePath(table.file).stem, table.title))
    clues = [named - {UPKEEP} or named for named in (sheet or file or title, said & {FAILURE, PM})]
    kinds = {min(named) for named in clues if len(named) == 1}
    kinds = kinds - {UPKEEP} or kinds
    return min(kinds) if len(kinds) == 1 else None


def _ask_roles(table: LogTable, guess: RoleGuess) -> None:
    """Raise the question about the first role in doubt, or about a log that has no times."""
    for role, headers in guess.doubts.items():
        if role in ("meter", "gap") and len(headers) == 1:
            raise _ask_lone_column(headers[0], "asset" in guess.roles)
        raise _ask_role(role, headers[:6])
    if not guess.roles.keys() & TIMES:
        _check_years(guess)
    if not guess.roles.keys() & {*TIMES, "duration"}:
        raise LogQuestion(
            "No column of dates (start), running times (meter) or durations was found among "
            f"{listed(table.header, 12)}. Say which holds them.",
            "columns",
            ["start", "meter", "duration"],
        )


def _ask_lone_column(header: str, names_machines: bool) -> LogQuestion:
    readings = [LogReading(label, {"columns": {role: header}}) for role, label in _LONE.items()]
    lead = (
        f"The column {quoted(header)} could hold cumulative running times, which are ages at "
        "failure (meter); the gaps between failures, in their order (gap); or repair times "
        "(duration). Say which."
    )
    if not names_machines:
        lead += " If each row is another machine, as in a life table, say so too (each_row)."
        readings.append(LogReading(_LIVES, {"columns": {"meter": header}, "each_row": "machine"}))
    return LogQuestion(lead, "columns", list(_LONE), readings)


def _ask_role(role: str, headers: list[str]) -> Choice:
    """Offer each column that may have the role. Costs may also add up, and two names pair up."""
    if len(headers) == 1:
        choices: list[str | None] = [headers[0], None]
        could_be = quoted(headers[0]) + _HINTS.get(role, "")
    else:
        if role == "cost" or (role == "asset" and len(headers) == 2):
            headers = [*headers, " + ".join(headers)]
        choices = [*headers]
        could_be = " or ".join(quoted(header, 120) for header in headers)
    return Choice(
        f"The column for “{ROLES[role]}” ({role}) could be {could_be}. Say which it is, if any.",
        "columns",
        [role],
        [by_column(role, header) for header in choices],
    )


def _check_years(guess: RoleGuess) -> None:
    """Dates that were passed over for lying outside the years that are read get their own error."""
    for column in guess.free("text", "number"):
        dated = column.says("date start")
        most = 0.1 if dated else 0.5
        if (dated or column.content == "text") and column.share(outside_years) > most:
            raise years_error(column.header, next(filter(outside_years, column.counts)))


def _check_formulas(guess: RoleGuess) -> None:
    """A column of formulas without values reads as empty, which matters if it had a role."""

    def is_missed(column: ColumnSample) -> bool:
        if column.says("text other aside cost") or column.header.startswith("Column #"):
            return False
        lasting = guess.roles.keys() & {"end", "end_time", "duration"}
        return not (lasting and looks_like(column) in ("end", "duration"))

    hollow = [column for column in guess.columns if column.content == "nothing"]
    if needed := [c.header for c in hollow if c in guess.roles.values() or is_missed(c)]:
        message = f"The formulas under {listed(needed)} were saved without their values."
        raise LogError(f"{message} {_SAVE_AGAIN}")
    guess.warnings.append(f"Some formulas were saved without values, and are empty. {_SAVE_AGAIN}")


def _check_kind(table: LogTable, guess: RoleGuess, kind: str | None, alone: bool) -> None:
    """Without a column for the kind of work, a name must tell it, or the user."""
    if not alone and not kind:
        raise LogQuestion(
            "Neither a column nor the name tells breakdowns from services. Say which its rows are, "
            "with its name as the code.",
            "codes",
            [table.name],
        )
    if not alone or "type" in guess.given:
        return
    rival = any(
        1 < len(column.counts) <= 12 and column.repeats and not column.says("text other part model")
        for column in guess.free("text", "kind", "number")
    )
    lone = len(guess.columns) == 1 + len(guess.roles.keys() & {"order", "unit"})
    if rival or not (kind or lone or guess.roles.keys() <= {"duration", "unit"}):
        raise LogQuestion(
            f"No column among {listed(table.header, 12)} seems to tell breakdowns from services "
            "(type). Say which does, or that none does and every row is a breakdown.",
            "columns",
            ["type"],
        )
    if not (kind and lone):
        taken = "a service" if kind == PM else "a breakdown"
        warning = f"No column gives the kind of work, so every row is {taken}."
        guess.warnings.append(Caveat(warning))
