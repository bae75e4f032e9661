"""Without a browser, over the whole valid range of the inputs."""

import io
from contextlib import suppress

import openpyxl
from hypothesis import given

from leasepm_core import ScenarioError, negotiate
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.take_away import workbook
from leasepm_ui.negotiate.term_sheet import term_sheet
from tests.strategies import NOT_A_NUMBER, fewer
from tests.ui.running import assert_sound
from tests.ui.strategies import states


@fewer(5)
@given(states("offer_period", "offer_buffer", "power", offers=True))
def test_the_negotiation(state):
    assert_sound("pages/negotiate.py", state.query())


@fewer(2)
@given(states("power", "name", "currency", offers=True))
def test_the_term_sheet_and_the_workbook(state):
    with suppress(ScenarioError):
        deal = negotiate(state.scenario, power=state.number("power"))
        arguments = state, deal, None, "/", Look(state.text("currency"))
        assert not NOT_A_NUMBER.search(term_sheet(*arguments))
        book = openpyxl.load_workbook(io.BytesIO(workbook(*arguments)))
        assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"n", "s"}
