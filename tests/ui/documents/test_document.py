"""Tables, bars and the mark, in a document that holds no offer."""

import io

import pypdfium2
import pytest
from pypdf import PdfReader

from leasepm_ui.documents.bars import Bar, lay_out
from leasepm_ui.documents.document import Cell, Document, bars_section, table_section
from leasepm_ui.documents.pdf import to_pdf

COLOURS = {"Rent": "#0072b2", "Unused": "#000000", "Stops <b>": "#e69f00", "Credits": "#009e73"}
BARS = [
    Bar("Quote A", {"Rent": 60, "Stops <b>": 20, "Credits": -20}, "$60"),
    Bar("Quote B", {"Rent": 50, "Unused": 0}, "$50"),
]
ROWS = [[f"Stop {number}", Cell(f"{7 ** (number % 5):,}", marked=True)] for number in range(120)]
SECTIONS = [
    bars_section("A month", BARS, COLOURS),
    table_section("Stops", ["Which", "Hours"], ROWS, numbers=[1]),
]
DOCUMENT = Document("Quotes", SECTIONS, "A footnote.", mark="Private: not for the other side")


def test_parts_stack_from_zero_to_either_side_on_one_scale():
    chart = lay_out(BARS, COLOURS)
    measures = [end for _, pieces, _ in chart.bars for p in pieces for end in (p.left, p.width)]
    assert measures == pytest.approx([0.2, 0.6, 0.8, 0.2, 0, 0.2, 0.2, 0.5])
    assert chart.zero == 0.2
    assert [name for name, _ in chart.legend] == ["Rent", "Stops <b>", "Credits"]


def test_every_page_has_the_mark_and_the_tables_header_and_numbers_end_in_line():
    pdf = to_pdf(DOCUMENT)
    pages = [page.get_textpage() for page in pypdfium2.PdfDocument(pdf)]
    texts = [page.get_text_range() for page in pages]
    assert len(texts) > 1 and not PdfReader(io.BytesIO(pdf)).attachments
    assert all(DOCUMENT.mark in text and "Which Hours" in text for text in texts)
    assert "Stops <b>" in texts[0] and "Stop 119 2,401" in texts[-1]
    ends = [sum(pages[0].search(number).get_next()) - 1 for number in ("343", "2,401")]
    one, other = (pages[0].get_charbox(end, loose=True)[2] for end in ends)
    assert one == pytest.approx(other, abs=1)


def test_a_table_that_is_wider_than_the_page_wraps_its_words_within_their_columns():
    row = ["Wednesday 22 January 2025"] * 6 + ["1 536.00"]
    wide = table_section("Wide", ["When"] * 6 + ["Hours"], [row], numbers=[6])
    text = pypdfium2.PdfDocument(to_pdf(Document("Stops", [wide], "")))[0].get_textpage()
    search, edges = text.search("Wednesday"), []
    while match := search.get_next():
        edges += [text.get_charbox(match[0])[0], text.get_charbox(sum(match) - 1)[2]]
    assert len(edges) == 12 and edges == sorted(edges)


def test_its_html_keeps_words_as_words_and_holds_no_offer():
    html = DOCUMENT.html()
    assert "Stops &lt;b&gt;" in html and DOCUMENT.mark in html and "leasepm-" not in html
