"""Without a browser: any link opens, and none is changed by that."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import Scenario
from leasepm_core.plain.form import QUESTIONS, SECTIONS
from leasepm_ui.display.look import Look
from leasepm_ui.start import draft, notes
from leasepm_ui.start.draft import Form
from leasepm_ui.start.sections import EXAMPLE
from leasepm_ui.state.links import State, read_query
from tests.core.plain.typed import BLOWER, COMPRESSORS
from tests.strategies import NOT_A_NUMBER, fewer, junk, plant_scenarios
from tests.test_release import RESULTS
from tests.ui.running import run, text
from tests.ui.strategies import states

LINE = {"model": "plant", "lease_length": 12, "schedule": "calendar", "offer_period": 1}
_TEXTS = st.sampled_from(
    ["", "0", "1e-300", "1e-9 hours", "1e9", "1e9 years", "never", "don't know", "no limit", "2"]
) | junk.filter(lambda text: not NOT_A_NUMBER.search(text))


def link_to(answers):
    return draft.linked(State(), Form.of(State(), answers))


def shown(state):
    app = run("pages/start.py", state.query())
    return " ".join([text(app), *(header.value for header in app.header)]).replace("\\", "")


@fewer(15)
@given(states("offer_period", "offer_buffer", "part_value"), plant_scenarios)
def test_any_link_fills_the_form_and_stays_as_it_is(state, scenario):
    query = state.changed(scenario.to_dict()).query()
    app = run("pages/start.py", query)
    assert app.header and not NOT_A_NUMBER.search(text(app)), text(app)
    assert app.session_state["state"].query() == query


@given(
    st.sampled_from([{}, BLOWER, COMPRESSORS]),
    st.dictionaries(st.sampled_from(list(QUESTIONS)), _TEXTS, max_size=3),
)
def test_any_answers_stay_in_their_boxes_and_have_notes(typed, edits):
    form = Form.of(link_to(typed), edits)
    assert {name: form.text(name) for name in typed | edits} == typed | edits
    assert not NOT_A_NUMBER.search(" ".join(notes.of(form, Look()).values()))


@pytest.mark.parametrize("typed", [EXAMPLE, BLOWER, COMPRESSORS, BLOWER | {"repair_cost": ""}])
def test_the_words_come_back_from_the_link(typed):
    state, problems = read_query(parse_qsl(urlencode(link_to(typed).query())))
    assert not problems and Form.of(state).given == {n: t for n, t in typed.items() if t}


def test_a_draft_lapses_when_another_page_changes_the_lease():
    options = {"draft": urlencode({"for": State().stamp, "week": "2 shifts"})}
    assert Form.of(State(options=options)).text("week") == "2 shifts"
    assert not Form.of(State.of(Scenario(repair_cost=1), options | {"offer_period": 1.0})).edits


def test_a_released_link_from_start_has_its_answers():
    link = next(link for link in RESULTS["release2"]["links"] if link.startswith("/start"))
    state, _ = read_query(parse_qsl(urlsplit(link).query))
    form = Form.of(state)
    assert form.lease.scenario == state.scenario
    assert {name: form.text(name) for name in form.given} == {
        "side": "Both", "stores": "Yes", "length": "4 years", "rent": "€6,500 a month",
        "week": "80 hours a week", "breakdowns": "5 a year", "counted_over": "taken as exact",
        "wear": "Steadily, taken as exact", "repair_time": "6 hours", "repair_cost": "€3,200",
        "interval": "3 months", "service_time": "10 hours", "service_cost": "€1,900",
        "off_shift": "Outside working hours", "capacity": "275 an hour", "demand": "240 an hour",
        "shortage": "€1.50", "value": "€4.20", "holding": "22% a year", "store": "6,000",
        "uptime": "97% each month", "credit": "2% a point, up to 15%",
        "late_penalty": "€150 an hour", "late_after": "8 hours",
    }  # fmt: skip
    page = shown(state)
    assert "a service every 2 months" in page and "€7,8" in page and "against your" not in page


def test_a_released_draft_has_its_answers():
    """Both were written by commit 6670c7e."""
    written = (
        "of=cdda76df&length=18_1&rent=78000_2&hours=80_0&capacity=4.125_1&wear=2_0&interval=500_4"
        "&holding=22_0&value=4.2_0&uptime=97_0&credit=2_0&window=3_0&repair_spread=0.8_0"
        "&off_shift=1_0&store=damaged&other=1_9"
    )
    found = Form.of(State(options={"draft": written})).reading
    expected = {"lease_length": 18, "rent": 6500, "hours_per_week": 80, "weibull_shape": 2}
    expected |= {"holding_cost": 0.077, "uptime_target": 0.97, "uptime_credit": 0.02}
    expected |= {"uptime_window": 3, "repair_cv": 0.8, "pm_off_shift": 1}
    assert not found.problems and {key: found.inputs[key] for key in expected} == expected
    assert found.number("capacity") == pytest.approx(4.125 * 60 * 730)
    assert found.number("interval") == pytest.approx(500 / 730)

    linked = Scenario(lease_length=12, pm_fee=30, rent=5, repair_dist="fixed")
    options = {"offer_period": 0.5, "draft": "of=227d710c&repair_time=900_0"}
    assert Form.of(State(linked, options)).edits == {"repair_time": "900 hours"}


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ({"weibull_shape": 1, "pm_fixed_cost": 900}, "no price on safety"),
        ({"pm_fixed_cost": 0, "pm_variable_cost": 0, "pm_mean": 0}, "more always pays"),
        ({"weibull_shape": 1, "offer_period": 12}, "Leave things as they are"),
        ({"offer_period": None}, "we filled one in"),
        ({"repair_dist": "fixed"}, "it is the long ones that break a promise"),
        ({"new_period": 2}, "leaves aside the proposal"),
    ],
)
def test_the_advice_says_what_it_rests_on(link, words):
    assert words in shown(State().changed(LINE | link))


def test_the_example_is_a_bet_with_its_range():
    """The specification's press gains about 8,600, from about −2,400 to 21,000."""
    page = shown(link_to(EXAMPLE))
    assert re.search(r"A bet.* a service every 2 months", page)
    assert re.search(r"Joint saving</dt><dd>about €8,[4-8]00<small>−[12],\d00 to 2[01],000", page)


def test_a_lessor_needs_nothing_of_the_lessees():
    output = dict.fromkeys(SECTIONS["The output"], "")
    page = shown(link_to(BLOWER | output | {"side": "Lessor"}))
    assert "It is worth up to" in page and "Your cost" in page
    assert "Total cost" not in page and "Buffer" not in page


def test_the_check_is_against_the_answer_and_not_against_itself():
    link = link_to(BLOWER | {"last_service": "24 months ago"})
    assert "against your 9. Its service is overdue" in shown(link)
    page = shown(link.changed({"interval_gone": 0}))
    assert "not your 9. It has run 12,514 hours since its last service" in page


def test_the_notes_say_what_was_worked_out():
    major = {"major_interval": "yearly", "major_time": "30 hours", "major_cost": "€5,900"}
    said = notes.of(Form.of(State(), EXAMPLE | major | {"machines": "3"}), Look())
    assert said["major_time"] == "Every service is priced at the mean, 15 hours"
    assert said["major_cost"] == "Every service is priced at the mean, €2,900"
    assert said["interval"] == "Every 3 months" and said["demand"] == "240 an hour"
    assert "for each machine" in said["uptime"] and "rent" not in said
