"""Without a browser, over the whole valid range of the inputs."""

import io

import openpyxl
from hypothesis import given

from leasepm_ui.deals import deal_of
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.workbook import workbook
from tests.strategies import fewer, for_most
from tests.ui.running import assert_sound
from tests.ui.strategies import states


@fewer(5)
@given(states("offer_period", "new_period", "new_pm_fee", "new_payment", "power"))
def test_the_page(state):
    assert_sound("pages/negotiate.py", state.query())


@for_most(
    0.4,
    states("power", "name", "currency", "open_book", "new_failure_penalty"),
    times=2,
)
def test_a_bargain_costs_neither_side_and_its_documents_are_sound(state):
    deal, look = deal_of(state), Look(state.text("currency"))
    assert deal.proposal.costs.gain < 0 or min(deal.savings.values()) >= 0
    book = openpyxl.load_workbook(io.BytesIO(workbook(state, deal, "/", look)))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"n", "s"}
