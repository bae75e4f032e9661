"""A sheet opens after what firms harmlessly do to it, and never once it shows other terms."""

import io
import re
from functools import cache

import pypdfium2
import pytest
import typst
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText

from leasepm_core import OfferError, read_offer
from leasepm_ui.documents.pdf import to_pdf
from leasepm_ui.offers.sheet.content import term_sheet
from tests.reference import DATA

from .offers import PRESS, offer

LEASE = PRESS.replace(rent=6000)
FIRST = offer(LEASE, {"rent": 6400}, today_period=3, period=2, open_book=True)
COUNTER = offer(LEASE, {"rent": 6900}, today_period=3, period=2, answers=FIRST, sender="lessor")
OTHER_RENT = offer(LEASE, {"rent": 5400}, today_period=3, period=2, open_book=True)
HTML = term_sheet(FIRST).html()
OLD_PDF, OLD_HTML = ((DATA / "offer1" / f"sheet.{kind}").read_bytes() for kind in ("pdf", "html"))


@cache
def pdf(sent=FIRST):
    return to_pdf(term_sheet(sent))


def saved(write):
    write(data := io.BytesIO())
    return data.getvalue()


def page_with(words, left=60, baseline=30, size=9):
    """An A4 page with these words, measured in points from its lower left corner."""
    source = f'#place(bottom, dx: {left}pt, dy: -{baseline}pt, text({size}pt, "{words}"))'
    return typst.compile(f"#set page(margin: 0pt)\n{source}".encode())


def merged(carrier, *files, pages=slice(None)):
    """The pages of these files, with the attachments of the `carrier`."""
    writer = PdfWriter()
    for page in [page for file in files for page in PdfReader(io.BytesIO(file)).pages][pages]:
        writer.add_page(page)
    for name, (content,) in PdfReader(io.BytesIO(carrier)).attachments.items():
        writer.add_attachment(name, content)
    return saved(writer.write)


def stamped(words, file=None, **place):
    writer = PdfWriter(clone_from=io.BytesIO(file or pdf()))
    writer.pages[0].merge_page(PdfReader(io.BytesIO(page_with(words, **place))).pages[0])
    return saved(writer.write)


def place_of_the_rent():
    text = pypdfium2.PdfDocument(pdf())[0].get_textpage()
    index, _ = text.search("400").get_next()
    left, baseline, _, _ = text.get_charbox(index)
    return {"left": left, "baseline": baseline}


def typed_over(words):
    left, baseline = place_of_the_rent().values()
    writer = PdfWriter(clone_from=io.BytesIO(pdf()))
    box = (left, baseline - 2, left + 40, baseline + 10)
    writer.add_annotation(0, FreeText(text=words, rect=box))
    return saved(writer.write)


def without_the_last_page():
    last = PdfReader(io.BytesIO(pdf())).pages[-1].extract_text()
    assert last.startswith("Annex")
    return merged(pdf(), pdf(), pages=slice(-1))


def html_with(old, new, page=HTML):
    head, body = page.split("<body>")
    assert old in body
    return f"{head}<body>{body.replace(old, new, 1)}".encode()


LETTER = page_with("Dear Sir, we offer EUR 6 400, 7% more.")
HARMLESS = {
    "a cover letter": lambda: merged(pdf(), LETTER, pdf()),
    "two copies to sign": lambda: merged(pdf(), pdf(), pdf()),
    "a signature": lambda: stamped("Signed by J. Borg, 12 February 2027 14:02"),
    "a stamp on the rent": lambda: stamped("RECEIVED 12 FEB 2027", **place_of_the_rent()),
    "saved by a viewer": lambda: saved(pypdfium2.PdfDocument(pdf()).save),
    "the annex cut off": without_the_last_page,
    "HTML without its annex": lambda: re.sub('<section class="inputs">.*</section>', "", HTML),
    "HTML saved by a browser": lambda: HTML.replace("<table>", "<table>\r\n<tbody>").replace(
        "\xa0", "&nbsp;"
    ),
    "HTML with curled quotes": lambda: html_with("&#x27;", "’"),
    "HTML that is signed": lambda: html_with("Name and role", "Name and role: J. Borg, buyer"),
}
REFUSED = {
    "a counter in front": (lambda: merged(pdf(), pdf(COUNTER), pdf()), "more than one"),
    "a counter behind": (lambda: merged(pdf(), pdf(), pdf(COUNTER)), "more than one"),
    "the offer behind": (lambda: merged(pdf(COUNTER), pdf(COUNTER), pdf()), "more than one"),
    "another rent": (lambda: merged(pdf(), pdf(OTHER_RENT)), "were edited"),
    "a figure written over": (lambda: stamped("900", **place_of_the_rent()), "were edited"),
    "a figure typed over": (lambda: typed_over("900"), "were edited"),
    "an added amount": (lambda: stamped("Parts cost EUR 300 a month."), "were edited"),
    "a page of terms gone": (lambda: merged(pdf(), pdf(), pages=slice(1, None)), "cut off"),
    "a letter without the data": (lambda: merged(LETTER, LETTER, pdf()), "cover letter"),
    "a comma in the rent": (lambda: html_with("6\xa0400", "64,00"), "were edited"),
    "another date": (lambda: html_with("6 March", "6 April"), "were edited"),
    "an added clause": (lambda: html_with("</main>", "<p>Parts are extra.</p>"), "were edited"),
    "a rent struck out": (lambda: html_with("6\xa0400", "<s>6\xa0400</s>"), "were edited"),
    "an edited annex": (lambda: html_with("<li>", "<li>Not "), "were edited"),
    "edited data": (lambda: HTML.replace("6400.0", "5400.0"), "were edited"),
    "two web pages": (lambda: term_sheet(COUNTER).html() + HTML, "more than one"),
    "an old sheet behind another": (lambda: merged(OLD_PDF, pdf(), OLD_PDF), "more than one"),
    "old data under other pages": (lambda: merged(OLD_PDF, pdf()), "were edited"),
}
OLD_EDITS = [
    ("15\xa0200", "152,00"),
    ("13 March", "13 April"),
    ("Acme Leasing", "Acme Leasing</td></tr><tr><th>Parts</th><td>Extra"),
    ("</table></section>", "</table><p>Parts are extra.</p></section>"),
]


@pytest.mark.parametrize("name", HARMLESS)
def test_what_is_harmless_opens(name):
    assert read_offer(HARMLESS[name]()) == FIRST


@pytest.mark.parametrize("name", REFUSED)
def test_what_shows_other_terms_than_its_data_is_refused(name):
    file, cause = REFUSED[name]
    with pytest.raises(OfferError, match=cause):
        read_offer(file())


@pytest.mark.parametrize(("old", "new"), OLD_EDITS)
def test_an_edited_page_of_version_1_is_refused(old, new):
    with pytest.raises(OfferError, match="were edited"):
        read_offer(html_with(old, new, OLD_HTML.decode()))


def test_a_pdf_of_version_1_opens_stamped_and_behind_a_letter():
    handled = merged(OLD_PDF, LETTER, stamped("RECEIVED 12 FEB 2027", OLD_PDF))
    assert read_offer(handled).proposal.values["rent"] == 16_100.5
