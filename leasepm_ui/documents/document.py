"""A document as plain text in sections, and its HTML. The PDF is set from the same record."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

from leasepm_core.deal.offer.sheets import html_head, html_seal

from .bars import Bar, Chart, lay_out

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
    lines that it fills in (`signatures`). `table_section` and `bars_section` make the others.
    """

    kind: Literal["parties", "changes", "clauses", "dates", "inputs", "signatures", "table", "bars"]
    heading: str = ""
    text: str = ""
    rows: Sequence[Sequence[Cell]] = ()
    numbers: Sequence[int] = ()
    """The columns of a `table` that are set to the right, counted from 0."""
    chart: Chart | None = None


def cells(rows: Sequence[Sequence[str]]) -> list[list[Cell]]:
    """Rows of plain words."""
    return [[Cell(text) for text in row] for row in rows]


def table_section(
    heading: str,
    header: Sequence[str],
    rows: Sequence[Sequence[str | Cell]],
    *,
    numbers: Collection[int] = (),
    text: str = "",
) -> Section:
    """A table whose header is repeated on each page. A `Cell` that is marked is shaded."""
    body = [[Cell(each) if isinstance(each, str) else each for each in row] for row in rows]
    return Section("table", heading, text, [*cells([header]), *body], sorted(numbers))


def bars_section(
    heading: str, bars: Sequence[Bar], colours: Mapping[str, str], *, text: str = ""
) -> Section:
    """Stacked bars with a legend. `colours` gives each part's, as #rrggbb, in their order."""
    return Section("bars", heading, text, chart=lay_out(bars, colours))


@dataclass(frozen=True)
class Document:
    """Nothing reaches a file, or its metadata, that is not in here."""

    title: str
    sections: Sequence[Section]
    footnote: str
    data: str = ""
    """The offer's JSON, if the document is a term sheet."""
    mark: str = ""
    """Words for the top of every page, such as that the document is private."""

    @property
    def annexes(self) -> list[str]:
        """The headings of the lists of inputs. They are no terms, so a sheet opens without them."""
        return [each.heading for each in self.sections if each.kind == "inputs" and each.heading]

    def preview(self, level: int = 3) -> str:
        """HTML for a page, with the title as a heading of this level."""
        sections = "".join(_section(section, level + 1) for section in self.sections)
        mark = _tag("p", self.mark, ' class="mark"')
        return (
            f'<div class="sheet">{_STYLE}{mark}{_tag(f"h{level}", self.title)}{sections}'
            f"{_tag('small', self.footnote)}</div>"
        )

    def html(self) -> str:
        """A file that needs nothing but a browser."""
        body = self.preview(1)
        return (
            '<!doctype html><html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"{_tag('title', self.title)}{self._offer_tags(body)}</head>"
            f"<body><main>{body}</main></body></html>"
        )

    def _offer_tags(self, body: str) -> str:
        if not self.data:
            return ""
        rows = [r for s in self.sections if s.kind in ("changes", "clauses") for r in s.rows]
        clauses = (text for row in rows for cell in row for text in cell.texts())
        seal = html_seal(self.data, body, self.footnote, self.annexes)
        return html_head(self.data, clauses) + seal


def _tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(text)}</{name}>" if text else ""


def _section(section: Section, level: int) -> str:
    start = _tag(f"h{level}", section.heading) + _tag("p", section.text)
    return f'<section class="{section.kind}">{start}{_rows(section)}</section>'


def _rows(section: Section) -> str:
    rows = section.rows
    if section.chart:
        return _chart(section.chart)
    if not rows:
        return ""
    if section.kind == "table":
        return _columns(rows, section.numbers)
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


def _columns(rows: Sequence[Sequence[Cell]], numbers: Sequence[int]) -> str:
    def line(row: Sequence[Cell], tag: str) -> str:
        parts = []
        for column, cell in enumerate(row):
            applies = {"number": column in numbers, "marked": cell.marked}
            classes = " ".join(name for name in applies if applies[name])
            words = f"{_tag('strong', cell.note)}{escape(cell.text)}"
            parts.append(f'<{tag} class="{classes}">{words}</{tag}>')
        return f"<tr>{''.join(parts)}</tr>"

    body = "".join(line(row, "td") for row in rows[1:])
    return f"<table><thead>{line(rows[0], 'th')}</thead><tbody>{body}</tbody></table>"


def _chart(chart: Chart) -> str:
    legend = "".join(
        f'<span><i style="background:{colour}"></i>{escape(name)}</span>'
        for name, colour in chart.legend
    )
    rows = []
    for label, pieces, note in chart.bars:
        drawn = "".join(
            f'<i style="left:{each.left:.3%};width:{each.width:.3%};background:{each.colour}"></i>'
            for each in pieces
        )
        rows.append(
            f'<b>{escape(label)}</b><div>{drawn}<u style="left:{chart.zero:.3%}"></u></div>'
            f"<span>{escape(note)}</span>"
        )
    return f'<p class="legend">{legend}</p><div class="chart">{"".join(rows)}</div>'
