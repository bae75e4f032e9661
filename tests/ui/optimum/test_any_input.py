"""Without a browser: the whole valid range of the inputs, and the cases that need words."""

import pytest
from hypothesis import given

from leasepm_ui.inputs.presets import PRESETS
from tests.strategies import fewer, plant_scenarios
from tests.ui.running import assert_sound, run, text
from tests.ui.strategies import states

_OPTIONS = ("try_period", "try_buffer", "offer_period", "grid", "step", "side", "unknown")
_FOLDS = ("The figures, as tables", "Ageing, year by year", "Try your own interval, or a round one")


@fewer(3)
@given(states(*_OPTIONS))
def test_the_main_page(state):
    assert_sound("app.py", state.query(), _FOLDS)


@fewer(10)
@given(states(*_OPTIONS, scenarios=plant_scenarios))
def test_the_main_page_on_the_plant(state):
    assert_sound("app.py", state.query(), _FOLDS)


def test_each_preset_has_an_answer_of_its_own():
    pages = [run("app.py", preset.query()) for preset in PRESETS.values()]
    assert not any(page.error or page.warning for page in pages)
    assert len({page.title[0].value for page in pages}) == len(PRESETS)


def test_only_the_untouched_example_says_what_this_is_and_offers_the_ways_in():
    ways_in = {"Enter your lease", "Compare quotes", "Check a lease against its log"}
    for query, is_welcomed in (({}, True), ({"repair_cost": "2550"}, False)):
        page = run("app.py", query)
        assert ("10.3926/jiem.2578" in text(page)) == is_welcomed
        assert (ways_in <= {link.proto.label for link in page.get("page_link")}) == is_welcomed


@pytest.mark.parametrize("script", ["app.py", "pages/plant.py", "pages/negotiate.py"])
def test_the_example_has_the_same_policy_in_months_on_every_page(script):
    said = text(run(script, {"leases": "100"}))
    assert "0.28 months" in said and "2,013 units" in said
    assert "running hours" not in said and "2,010" not in said and "187 visits" not in said


def test_a_machine_that_does_not_wear_gets_no_service():
    query = {"model": "plant", "lease_length": "12", "weibull_shape": "1", "weibull_scale": "24"}
    page = run("app.py", query | {"pm_fixed_cost": "20000", "pm_variable_cost": "0"})
    assert page.title[0].value == "No service pays: hold no buffer"


def test_no_saving_is_claimed_against_a_policy_at_the_edge_of_the_search():
    page = run("app.py", {"pm_mean": "0", "pm_fixed_cost": "1900"}, _FOLDS)
    assert "189,5" not in text(page) and "Lessee alone (edge of the search)" in text(page)
    free_visits = run("app.py", {"pm_fixed_cost": "0", "pm_variable_cost": "0"})
    assert "<dd>–<small>that choice is at the edge of the search" in text(free_visits)


def test_a_term_without_effect_is_remarked_on():
    page = run("app.py", {"model": "plant", "rent": "100", "uptime_credit": "0.02"})
    assert "has no effect while Guaranteed uptime" in page.info[0].value
