"""A document as plain text in sections, and its HTML. The PDF is set from the same record."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

from leasepm_core.deal.offer.sheets import html_head

_STYLE = f"<style>{Path(__file__).with_name('sheet.css').read_text('utf-8')}</style>"


@dataclass(frozen=True)
class Cell:
    """Words, perhaps under a `note` and above a small table whose first row is its header."""

    text: str
    table: Sequence[Sequence[str]] = ()
    note: str = ""
    marked: bool = False

    def texts(self) -> Iterator[str]:
        """Its own text, and then that of each cell of its table."""
        yield f"{self.note} {self.text}".strip()
        yield from (text for row in self.table for text in row)


@dataclass(frozen=True)
class Section:
    """A heading, a paragraph and rows of cells; any may be empty.

    By `kind`, a row is a label and its value (`parties`, `clauses`), a line under a header
    (`changes`), one entry of a list in columns (`dates`, `inputs`), or a party and the
    lines that it fills in (`signatures`).
    """

    kind: Literal["parties", "changes", "clauses", "dates", "inputs", "signatures"]
    heading: str = ""
    text: str = ""
    rows: Sequence[Sequence[Cell]] = ()


def cells(rows: Sequence[Sequence[str]]) -> list[list[Cell]]:
    """Rows of plain words."""
    return [[Cell(text) for text in row] for row in rows]


@dataclass(frozen=True)
class Document:
    """Nothing reaches a file, or its metadata, that is not in here."""

    title: str
    sections: Sequence[Section]
    footnote: str
    data: str = ""
    """The offer's JSON."""

    def preview(self, level: int = 3) -> str:
        """HTML for a page, with the title as a heading of this level."""
        sections = "".join(_section(section, level + 1) for section in self.sections)
        return (
            f'<div class="sheet">{_STYLE}{_tag(f"h{level}", self.title)}{sections}'
            f"{_tag('small', self.footnote)}</div>"
        )

    def html(self) -> str:
        """A file that needs nothing but a browser."""
        rows = [r for s in self.sections if s.kind in ("changes", "clauses") for r in s.rows]
        clauses = (text for row in rows for cell in row for text in cell.texts())
        return (
            '<!doctype html><html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"{_tag('title', self.title)}{html_head(self.data, clauses)}</head>"
            f"<body><main>{self.preview(1)}</main></body></html>"
        )


def _tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(text)}</{name}>" if text else ""


def _section(section: Section, level: int) -> str:
    start = _tag(f"h{level}", section.heading) + _tag("p", section.text)
    return f'<section class="{section.kind}">{start}{_rows(section)}</section>'


def _rows(section: Section) -> str:
    rows = section.rows
    if not rows:
        return ""
    if section.kind in ("dates", "inputs"):
        return f"<ul>{''.join(_tag('li', entry.text) for (entry,) in rows)}</ul>"
    if section.kind == "signatures":
        lines = ("".join(_tag("p", line.text) for line in row) for row in rows)
        return f"<div>{''.join(f'<div>{each}</div>' for each in lines)}</div>"
    return _table(rows, headed=section.kind == "changes")


def _table(rows: Sequence[Sequence[Cell]], *, headed: bool) -> str:
    lines = [
        _tag("th", first.text, ' scope="row"') + "".join(map(_cell, rest)) for first, *rest in rows
    ]
    if headed:
        lines[0] = "".join(_tag("th", title.text, ' scope="col"') for title in rows[0])
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def _cell(cell: Cell) -> str:
    start = '<td class="marked">' if cell.marked else "<td>"
    table = _table(cells(cell.table), headed=True) if cell.table else ""
    return f"{start}{_tag('strong', cell.note)} {escape(cell.text)}{table}</td>"
