"""The term sheet and the workbook, read back."""

import io
import re
from dataclasses import replace
from html import unescape

import openpyxl
import pypdfium2
import pytest

from leasepm_core import Scenario, ScenarioError
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.pricing import deal_of
from leasepm_ui.negotiate.sheet.content import term_sheet
from leasepm_ui.negotiate.sheet.pdf import Unprintable, can_print, to_pdf
from leasepm_ui.negotiate.workbook import workbook
from leasepm_ui.state.links import Offer, State

from .leases import QUARTERLY, pages

AGREED = replace(QUARTERLY, offers=(Offer("Walk-away", Scenario(repair_cost=4321)),)).changed(
    {
        "new_period": 2,
        "new_buffer": 2100,
        "new_rent": 6432.5,
        "new_uptime_target": 0.98,
        "new_pm_fee": -1250,
        "power": 0.37,
        "offer_name": "Fallback",
        "lessor_name": "Acme Leasing",
        "lessee_name": "Borg Stamping",
        "machine": "Press P-400",
        "sheet_date": "4 Feb 2027",
        "start_date": "2027-03-31",
    }
)
NAMES = {
    "lessor_name": "บริษัท น้ำผึ้งที่ปู่ จำกัด",
    "lessee_name": "上海机械租赁有限公司",
    "machine": "Zażółć gęślą Μηχανές Ώρα",
    "name": '#panic("x") *a* $b$ <i>c</i> https://d.test -- \\',
}


def sheet(state):
    return term_sheet(state, deal_of(state), Look(state.text("currency")))


def html_text(document):
    body = document.html().split("</style>")[1]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def test_the_pdf_has_each_agreed_figure_and_no_other_number():
    document = sheet(AGREED)
    pdf = to_pdf(document)
    (text,) = pages(pdf)
    agreed = [
        "Lessor Acme Leasing Lessee Borg Stamping Machine Press P-400",
        "48 months from 31 March 2027 Date 4 February 2027",
        "every 3 months",
        "every 2 months",
        "2 100 units",
        "The lessee pays the lessor EUR 1 250 for each service",
        "EUR 150 for each hour by which a repair passes 8 hours",
        "at least 97%",
        "at least 98%",
        "credits 2% of the rent for that time, up to 15%",
        "EUR 6 500 a month",
        "EUR 6 432.50 a month",
        "23 services, the last due on 31 January 2031",
        "31 May 2027 31 July 2027 30 September 2027",
        "Signature and date",
        "730 hours",
        "1 of 1",
    ]
    rest = text
    for words in agreed:
        assert words in text
        rest = rest.replace(words, "")
    assert not re.search(r"\d", re.sub(r"\d+ [A-Z][a-z]+ 20\d\d", "", rest))
    assert not re.search("Walk-away|Fallback|power|cost", text)
    assert not re.search(rb"/URI|/Annots|/EmbeddedFile", pdf)
    assert pypdfium2.PdfDocument(pdf).get_metadata_dict()["Title"] == "Term sheet"
    assert sorted(html_text(document).split()) == sorted(text.removesuffix("1 of 1").split())


def test_nothing_private_can_be_worked_out_from_the_sheet():
    """Under other costs, wear, interest, power and offers, the same agreement reads the same."""
    agreed = State(Scenario(rent=900)).changed(
        {"new_period": 0.3, "new_buffer": 2000, "new_rent": 950, "new_payment": 5000}
    )
    private = {"repair_cost": 9000, "holding_cost": 3, "weibull_scale": 0.7, "pm_mean": 0.02}
    other = agreed.changed(private | {"discount_rate": 0.1, "power": 0.9, "with_plant": True})
    assert sheet(replace(other, offers=AGREED.offers)) == sheet(agreed)


def test_the_open_book_adds_the_assumptions_and_the_split_and_no_more():
    state = State(offers=AGREED.offers).changed(
        {"open_book": True, "with_plant": True, "power": 0.37, "currency": "£"}
    )
    text = " ".join(pages(to_pdf(sheet(state))))
    shown = ("GBP 925 076 GBP 303 059", "Repair cost: GBP 2 500", "jiem.2578", "mean on the plant")
    assert all(words in text for words in (*shown, "every 8.5 days", "GBP 300 692 once"))
    assert not re.search("70 546|692 563|37%|power|Walk-away", text)


def test_names_print_as_they_were_typed():
    document = sheet(QUARTERLY.changed(NAMES))
    (text,) = pages(to_pdf(document))
    assert all(name in text and name in html_text(document) for name in NAMES.values())
    assert all(map(can_print, NAMES.values()))


@pytest.mark.parametrize("name", ["شركة", "Press 😀"])
def test_a_name_that_would_print_as_boxes_is_refused(name):
    assert not can_print(name)
    with pytest.raises(Unprintable):
        to_pdf(sheet(QUARTERLY.changed({"machine": name})))


def test_the_fullest_sheet_stays_on_two_pages_and_within_their_margins():
    longest = {"lessor_name": "W" * 100, "lessee_name": "機" * 100, "machine": "W" * 100}
    terms = {"new_period": 0.3, "new_failure_penalty": 50, "new_payment": 1, "new_uptime_window": 3}
    extras = {"name": "W" * 60, "open_book": True, "with_plant": True, "leases": 100}
    pdf = to_pdf(sheet(AGREED.changed(longest | terms | extras)))
    assert len(pages(pdf)) == 2 and "159 services" in " ".join(pages(pdf))
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        assert max(text.get_rect(at)[2] for at in range(text.count_rects())) < page.get_width() - 50


@pytest.mark.parametrize("typed", ["03/04/2027", "3.4.27", "2027-02-30", "soon"])
def test_a_date_that_could_be_misread_is_refused(typed):
    with pytest.raises(ScenarioError, match=r"Start date.*1 March 2027"):
        State().changed({"start_date": typed})


def _book(state):
    data = workbook(state, deal_of(state), "/negotiate?power=0.37", Look(state.text("currency")))
    book = openpyxl.load_workbook(io.BytesIO(data))
    return {sheet.title: {name: rest for name, *rest in sheet.values} for sheet in book}


def test_the_workbook_holds_everything_and_says_so_first():
    book = _book(AGREED)
    about = next(iter(book.values()))
    assert "holds everything" in about["Private"][0] and about["Model"][0].startswith("Plant")
    assert book["Price"]["Lessor's bargaining power (%)"] == [37]
    assert book.pop("Offers")["Offer"] == ["Walk-away"]
    assert book["Inputs"]["Guaranteed uptime"][:2] == [97, 98]
    assert book["Inputs"]["Repair time limit τ"][:3] == [8, 8, "hours"]
    bad, mean = book["On the plant"], book["Split"]
    assert bad["Lessor's bad lease (95th percentile)"][0] > 1.1 * mean["Lessor's net cost"][0]
    figures = [cell for sheet in book.values() for row in sheet.values() for cell in row]
    assert not [x for x in figures if isinstance(x, float) and x != float(f"{x:.8g}")]


def test_the_workbooks_numbers_are_the_examples():
    book = _book(State())
    assert book["About"]["Model"][0].startswith("Paper")
    assert book["Policies"]["Proposal"][1:] == pytest.approx(
        [2012.9, 159_757, 143_302, 303_059], 1e-4
    )
    assert book["Price"]["Proposed payment, lessee to lessor"] == [381_554]
