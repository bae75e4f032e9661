"""Without a browser: any link opens, and none is changed by that."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import Scenario
from leasepm_core.plain.questions import BLANK, Answer
from leasepm_ui.start import draft
from leasepm_ui.state.links import State
from tests.strategies import NOT_A_NUMBER, fewer, junk, plant_scenarios
from tests.ui.running import run, text
from tests.ui.strategies import states

LINE = {"model": "plant", "lease_length": 12, "schedule": "calendar", "offer_period": 1}


@fewer(15)
@given(states("offer_period", "offer_buffer", "part_value"), plant_scenarios)
def test_any_link_fills_the_form_and_stays_as_it_is(state, scenario):
    query = state.changed(scenario.to_dict()).query()
    app = run("pages/start.py", query)
    assert app.header and not NOT_A_NUMBER.search(text(app)), text(app)
    assert app.session_state["state"].query() == query


@given(st.dictionaries(st.sampled_from([*BLANK, "other"]), junk | st.just("1_9"), max_size=3))
def test_a_damaged_draft_is_left_out(pairs):
    start = draft._spell_draft(State(), {"hours": Answer(80.0, "hours")}, BLANK)
    damaged = "&".join(f"{name}={value}" for name, value in pairs.items() if name != "hours")
    answers = draft._read_draft(State(options={"draft": f"{start}&{damaged}"}))
    assert answers["hours"] == Answer(80.0, "hours")


def test_a_draft_lapses_when_another_page_changes_the_lease():
    options = {"draft": draft._spell_draft(State(), {"hours": Answer(80.0, "hours")}, BLANK)}
    assert draft._read_draft(State(options=options))
    assert not draft._read_draft(State(Scenario(repair_cost=1), options))


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ({"weibull_shape": 1, "pm_fixed_cost": 900}, "Stop servicing, and save"),
        ({"pm_fixed_cost": 0, "pm_variable_cost": 0, "pm_mean": 0}, "No best interval"),
        ({"weibull_shape": 1, "offer_period": 12}, "Keep today's service"),
        ({"pm_fixed_cost": 150}, ">Or "),
        ({"weibull_shape": 1, "offer_period": None}, "No service pays"),
        ({"repair_dist": "fixed"}, "it is the long ones that break a promise"),
    ],
)
def test_the_advice_says_what_it_rests_on(link, words):
    app = run("pages/start.py", State().changed(LINE | link).query())
    assert words in " ".join([text(app), *(header.value for header in app.header)])
