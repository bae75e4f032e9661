"""The statement for the other side, as a PDF and as a workbook.

Both are written from the lease's terms alone, so no price or fact of one side can reach them.
"""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from leasepm_core import Scenario
from leasepm_core.deal.offer import Contract, Heading
from leasepm_core.statement.account import owed
from leasepm_core.statement.result import Statement
from leasepm_core.support.arrays import Progress, no_progress
from leasepm_core.support.errors import quoted
from leasepm_core.support.memo import cached_property
from leasepm_core.support.units import count_text, list_text

from ..clauses import formal, guarantee, wording
from ..clauses.draft import Draft
from ..display.wording import window_name
from ..documents.document import Cell, Document, Section, cells, table_section
from . import sentences, tables

MOST_PDF_ROWS = 2000
"""A longer table is left to the workbook."""
_FOOTNOTE = "In numbers, a point marks the decimals and a space the thousands. Times are as logged."
_STANDS_OUT = ("Missed", "Late response")
_WORDS = ""
"""The title of the column that holds the sums and the sentences."""
_FORMATS = {tables.UPTIME: "0.000%", "From": "d mmm yyyy", "To": "d mmm yyyy"}
_FORMATS |= dict.fromkeys((*tables.MONEY, _WORDS), "#,##0.00")


@dataclass(frozen=True)
class Handover:
    """All that leaves with a statement."""

    contract: Contract
    heading: Heading
    statement: Statement
    excluded: Mapping[str, Sequence[str]]

    @cached_property
    def terms(self) -> Scenario:
        """A scenario of which only the terms are the lease's."""
        return Scenario().replace(**self.contract.terms)

    def money(self, amount: float) -> str:
        """An amount as the term sheet writes one."""
        code = formal.isolated(formal.currency_code(self.heading.currency))
        return formal.unmistakable(sentences.money(amount, code))

    def parties(self) -> dict[str, str]:
        """Who and what the statement is about."""
        heading, statement = self.heading, self.statement
        named = {"Lessor": heading.lessor, "Lessee": heading.lessee, "Machine": heading.machine}
        days = f"{sentences.day(statement.calendar.start)} to {sentences.day(statement.until)}"
        rows = {label: formal.isolated(name) for label, name in named.items() if name}
        return rows | {"Days checked": days}

    def sums(self) -> dict[str, float]:
        """The amounts that add up to what is owed."""
        terms, statement = self.terms, self.statement
        sums = {"Credits": statement.credits} if terms.uptime_target else {}
        if terms.penalties_to_lessee and statement.penalties:
            sums["Penalties"] = statement.penalties
        return sums | {"Owed to the lessee": owed(terms, statement)}

    def findings(self) -> dict[str, str]:
        """What the log shows, beside the money."""
        terms, statement = self.terms, self.statement
        rows = {}
        if leave := sentences.right_to_leave(terms, statement):
            rows["Right to leave"] = f"{leave[0].upper()}{leave[1:]}."
        if terms.response_time:
            judged = statement.judged_responses
            rows["Late responses"] = (
                f"{statement.late_responses}, among {count_text(judged, 'breakdown')} for which "
                "the log says when the technician came."
            )
        if going := sentences.under_way(terms, statement):
            rows["Under way"] = going
        return rows

    def basis(self) -> dict[str, str]:
        """The clauses and the calendar that the count rests on."""
        terms, calendar = self.terms, self.statement.calendar
        rows = {"Working time": f"The line works {sentences.week(calendar.work)}."}
        if terms.response_time:
            rows["Response"] = (
                f"Technicians give cover {sentences.week(calendar.cover)}. "
                "A response is late after "
                f"{formal.hours(terms.response_time)} of cover."
            )
        if holidays := calendar.work.holidays:
            rows["Holidays"] = f"{list_text([sentences.day(each) for each in holidays])}."
        draft = Draft(self.contract, formal.currency_code(self.heading.currency))
        worded = (
            guarantee.uptime(draft) | guarantee.right_to_leave(draft) | wording.penalties(draft)
        )
        for name, clause in worded.items():
            if not clause.silent:
                rows[name] = formal.unmistakable(clause.line)
        rows["Counting"] = (
            "A stop counts for its working time, and time that two stops share counts once. A "
            f"{window_name(terms)} brings a credit once it has ended. Nothing that has already "
            "been paid or credited is taken off."
        )
        if self.statement.stops["excluded"].any():
            rules = [
                f"Those with {list_text([quoted(value) for value in values])} under "
                f"{quoted(header)} are among them."
                for header, values in self.excluded.items()
            ]
            rule = "The stops that are marked as excluded count as up, and bring no penalty."
            rows["Exclusions"] = " ".join([rule, *rules])
        return rows


def document(handover: Handover) -> Document:
    """The sums, each period, each stop, and then what they rest on."""
    terms, statement = handover.terms, handover.statement
    sums = {label: handover.money(amount) for label, amount in handover.sums().items()}
    period = window_name(terms)
    sections = [
        _labelled("parties", "", handover.parties()),
        _labelled("clauses", "What is owed", sums | handover.findings()),
        _table(handover, f"Each {period} that has ended", tables.periods(terms, statement)),
        _table(handover, "Each stop", tables.stops(terms, statement)),
        _labelled("clauses", "What the count rests on", handover.basis()),
    ]
    if statement.warnings:
        sections.append(Section("parties", "Notes on the log"))
        sections += [Section("parties", text=warning) for warning in statement.warnings]
    title = formal.isolated(handover.heading.title)
    return Document(f"Statement: {title}" if title else "Statement", sections, _FOOTNOTE)


def _labelled(kind: Any, heading: str, rows: dict[str, str]) -> Section:
    return Section(kind, heading, rows=cells(list(rows.items())))


def _table(handover: Handover, heading: str, table: pd.DataFrame) -> Section:
    if table.empty:
        return Section("parties", heading, "There is none.")
    if len(table) > MOST_PDF_ROWS:
        count = formal.unmistakable(f"{len(table):,}")
        return Section("parties", heading, f"There are {count}. The workbook lists them all.")
    numbers = [at for at, kind in enumerate(table.dtypes) if kind.kind == "f"]
    rows = tables.texts(table, handover.terms.uptime_target, handover.money)
    for row in rows:
        for at in numbers:
            row[at] = row[at] if row[at].endswith("%") else formal.unmistakable(row[at])
    marked = [[Cell(text, marked=text.startswith(_STANDS_OUT)) for text in row] for row in rows]
    return table_section(heading, list(table.columns), marked, numbers=numbers)


def workbook(handover: Handover, progress: Progress = no_progress) -> bytes:
    """The same, with numbers as numbers and dates as dates, and each stop's hours by period."""
    from openpyxl import Workbook  # slow to import, and rarely needed

    terms, statement = handover.terms, handover.statement
    currency = {"Currency": formal.currency_code(handover.heading.currency)}
    about = handover.parties() | currency | handover.sums() | handover.findings()
    notes = [("Note on the log", warning) for warning in statement.warnings]
    sheets = {
        "Statement": pd.DataFrame([*about.items(), *notes], columns=["Statement", _WORDS]),
        "Periods": tables.periods(terms, statement),
        "Stops": tables.stops(terms, statement),
        "Hours by period": tables.lines(terms, statement),
        "Terms": pd.DataFrame([*handover.basis().items()], columns=["Terms", _WORDS]),
    }
    book, done, rows = Workbook(write_only=True), 0, sum(map(len, sheets.values()))
    for name, table in sheets.items():
        sheet = book.create_sheet(name)
        for letter, title in zip("ABCDEFGHIJKLM", table.columns, strict=False):
            sheet.column_dimensions[letter].width = 19 if title else 110
        sheet.freeze_panes = "A2"
        sheet.append(list(table.columns))
        for row in zip(*(_column(sheet, table[title]) for title in table.columns), strict=True):
            sheet.append(row)
            done += 1
            if done % 200 == 0:
                progress(done / rows)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _column(sheet: Any, column: "pd.Series[Any]") -> Iterator[Any]:
    """Its cells. A plain value is written several times as fast as a cell with a format."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Alignment

    title = str(column.name)
    if column.dtype.kind == "f" and title not in _FORMATS:
        column = column.round(6)
    for value in column.astype(object).where(column.notna(), None):
        is_text = isinstance(value, str)
        if value is None or value == "":
            yield None
        elif is_text or title in _FORMATS:
            cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value) if is_text else value)
            if is_text:
                cell.data_type = "s"  # openpyxl takes =1+1 for a formula, and #N/A for an error
            if title in _FORMATS:
                cell.number_format = _FORMATS[title]
            if title == _WORDS:
                cell.alignment = Alignment(horizontal="left", wrap_text=True)
            yield cell
        else:
            yield value
