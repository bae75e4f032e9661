"""Every page, over the whole valid range of the inputs and over any link."""

import io
import json
from contextlib import suppress

import openpyxl
import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import ScenarioError, negotiate
from leasepm_core.plant.optimum import optimum_with_map
from leasepm_ui.display.look import Look
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.negotiate.take_away import workbook
from leasepm_ui.negotiate.term_sheet import term_sheet
from leasepm_ui.plant.charts import cost_map
from leasepm_ui.plant.words import verdict
from leasepm_ui.state.links import KEYS, Offer, State, read_query
from leasepm_ui.state.options import OPTION_DEFAULTS, OPTIONS, Text
from tests.pages.running import assert_drawn, assert_sound, run, text
from tests.strategies import NOT_A_NUMBER, fewer, junk, logs, scenarios, values

NAMES = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)
CHOSEN = {
    key: NAMES if isinstance(option, Text) else values(option, OPTION_DEFAULTS[key])
    for key, option in OPTIONS.items()
}
OFFERS = st.lists(st.builds(Offer, NAMES, scenarios), max_size=5).map(tuple)


def states(*keys, offers=False):
    return st.builds(
        lambda scenario, options, kept: State(scenario, offers=kept).changed(options),
        scenarios,
        st.fixed_dictionaries({}, optional={key: CHOSEN[key] for key in (*keys, "time_unit")}),
        OFFERS if offers else st.just(()),
    )


@given(states(*OPTIONS, offers=True))
def test_a_link_holds_the_whole_state(state):
    assert read_query(list(state.query().items())) == (state, [])


@given(st.lists(st.tuples(st.sampled_from([*KEYS, "version", "offer1"]) | junk, junk)))
def test_any_link_keeps_its_good_keys(pairs):
    state, problems = read_query([("repair_cost", "5000"), *pairs])
    assert state.scenario.repair_cost == 5000
    assert all(len(problem) < 600 for problem in problems)


@fewer(2)
@given(states("try_period", "try_buffer", "grid", "step"))
def test_the_main_page(state):
    assert_sound("app.py", state.query())


@fewer(5)
@given(states("offer_period", "offer_buffer", "power", offers=True))
def test_the_negotiation(state):
    assert_sound("pages/negotiate.py", state.query())


@fewer(5)
@given(states("try_period", "try_buffer", "seed", "lease_number", "min_fill_rate"))
def test_the_plant(state):
    assert_sound("pages/plant.py", state.query() | {"leases": "100"})


@fewer(2)
@given(states("power", "name", "currency", offers=True))
def test_the_term_sheet_and_the_workbook(state):
    with suppress(ScenarioError):
        deal = negotiate(state.scenario, power=state.number("power"))
        arguments = state, deal, None, "/", Look(state.text("currency"))
        assert not NOT_A_NUMBER.search(term_sheet(*arguments))
        book = openpyxl.load_workbook(io.BytesIO(workbook(*arguments)))
        assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"n", "s"}


@fewer(20)
@given(scenarios, st.none() | st.floats(0, 1))
def test_the_plants_best_policy(scenario, floor):
    with suppress(ScenarioError):
        best, found = optimum_with_map(scenario, 0, floor)
        assert not NOT_A_NUMBER.search(verdict(best, floor, Look()))
        figure = cost_map(found, best, floor, Look())
        go.Figure(json.loads(json.dumps(figure, allow_nan=False)))


@fewer(10)
@given(logs)
def test_the_log_page(data):
    page = run("pages/fit.py", {})
    page.text_area[0].set_value(data.decode(errors="replace") + " \n1").run()
    assert_drawn(page)
    assert page.error or page.warning or "The fit to" in page.header[0].value


@fewer(8)
@given(
    states("spread", "outcome", "vary", "vary_from", "vary_to"),
    st.sampled_from(["tornado", "sweep", "regret"]),
)
def test_the_sensitivity(state, view):
    assert_sound("pages/sensitivity.py", state.query() | {"view": view})


@pytest.mark.parametrize("view", ["map", "repair_cost"])
def test_the_other_analyses(view):
    assert_sound("pages/sensitivity.py", {"view": view})


def test_the_lesson_at_both_ends_of_its_sliders():
    app = run("pages/learn.py", {})
    for end in ("min", "max"):
        for slider in app.slider:
            slider.set_value(type(slider.value)(getattr(slider, end)))
        assert not app.run().exception and len(app.get("plotly_chart")) == 5
    assert "The lessee refuses." in text(app)


def test_the_presets_give_answers_under_different_limits():
    pages = [run("app.py", State(scenario).query()) for scenario in PRESETS.values()]
    assert not any(page.error for page in pages)
    assert len({page.title[0].value for page in pages}) == len(PRESETS)
    assert len({tuple(note.value[:30] for note in page.info) for page in pages}) == 3
