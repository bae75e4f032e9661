"""A document as plain text in sections, and its HTML. The PDF is set from the same record."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

_STYLE = f"<style>{Path(__file__).with_name('sheet.css').read_text('utf-8')}</style>"


@dataclass(frozen=True)
class Section:
    """A heading, a paragraph and rows of cells; any may be empty.

    By `kind`, a row is a label and its value (`facts`), a line under a header (`clauses`,
    `amounts`), one entry of a list in columns (`dates`, `inputs`), or a party and the lines that
    it fills in (`signatures`).
    """

    kind: Literal["facts", "clauses", "amounts", "dates", "inputs", "signatures"]
    heading: str = ""
    text: str = ""
    rows: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class Document:
    """Nothing reaches a file, or its metadata, that is not in here."""

    title: str
    sections: Sequence[Section]
    footnote: str

    def preview(self, level: int = 3) -> str:
        """HTML for a page, with the title as a heading of this level."""
        sections = "".join(_section(section, level + 1) for section in self.sections)
        return (
            f'<div class="sheet">{_STYLE}{_tag(f"h{level}", self.title)}{sections}'
            f"{_tag('small', self.footnote)}</div>"
        )

    def html(self) -> str:
        """A file that needs nothing but a browser."""
        return (
            '<!doctype html><html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"{_tag('title', self.title)}</head><body><main>{self.preview(1)}</main></body></html>"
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
        return f"<ul>{''.join(_tag('li', entry) for (entry,) in rows)}</ul>"
    if section.kind == "signatures":
        return "".join(f"<div>{''.join(_tag('p', line) for line in row)}</div>" for row in rows)
    lines = [
        _tag("th", first, ' scope="row"') + "".join(f"<td>{escape(cell)}</td>" for cell in rest)
        for first, *rest in rows
    ]
    if section.kind != "facts":
        lines[0] = "".join(_tag("th", title, ' scope="col"') for title in rows[0])
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"
