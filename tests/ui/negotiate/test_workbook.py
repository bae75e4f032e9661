"""The workbook, read back."""

import io

import openpyxl
import pytest

from leasepm_ui.deals import deal_of
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.workbook import workbook
from leasepm_ui.state.links import State

from .leases import BLOWER, QUARTERLY, with_offer

AGREED = QUARTERLY.changed(
    {
        "new_period": 2,
        "new_buffer": 2100,
        "new_rent": 6432.5,
        "new_uptime_target": 0.98,
        "new_pm_fee": -1250,
        "power": 0.37,
        "lessor_name": "Acme Leasing",
        "lessee_name": "Borg Stamping",
        "machine": "Press P-400",
        "sheet_date": "4 Feb 2027",
        "start_date": "2027-03-31",
    }
)


def _book(state):
    data = workbook(state, deal_of(state), "/negotiate?power=0.37", Look(state.text("currency")))
    book = openpyxl.load_workbook(io.BytesIO(data))
    return {sheet.title: {name: rest for name, *rest in sheet.values} for sheet in book}


def test_the_workbook_holds_everything_and_says_so_first():
    book = _book(AGREED)
    about = next(iter(book.values()))
    assert "holds everything" in about["Private"][0] and "simulation" in about["Model"][0]
    assert book["Price"]["Lessor's bargaining power (%)"] == [37]
    assert book["Inputs"]["Guaranteed uptime"][:2] == [97, 98]
    assert book["Inputs"]["Repair time limit τ"][:3] == [8, 8, "hours"]
    bad, mean = book["In the simulation"], book["Split"]
    assert (
        bad["Lessor's cost in an unlucky lease (1 in 20)"][0] > 1.1 * mean["Lessor's net cost"][0]
    )
    figures = [cell for sheet in book.values() for row in sheet.values() for cell in row]
    assert not [x for x in figures if isinstance(x, float) and x != float(f"{x:.8g}")]


def test_the_workbooks_numbers_are_the_examples():
    book = _book(State())
    assert "formulas" in book["About"]["Model"][0]
    assert book["Policies"]["Proposal"][1:] == pytest.approx(
        [2012.9, 159_757, 143_302, 303_059], 1e-4
    )
    assert book["Price"]["Proposed payment, lessee to lessor"] == [381_554]


def test_with_an_offer_open_the_workbook_holds_it():
    book = _book(with_offer(BLOWER, 1500, rent=14_600))
    assert book["Their offer"]["Rent a month"][:2] == [14_000, 14_600]
    assert book["About"]["Their offer"][0].startswith("Take the offer")
    assert len(book["Rounds"]) == 2
