"""Without a browser: any link opens, and none is changed by that."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import Scenario
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.form import QUESTIONS, SECTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_ui.inputs import notes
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
    return State(StatedLease().answered(**answers))


def shown(state):
    app = run("pages/start.py", state.query())
    return " ".join([text(app), *(header.value for header in app.header)]).replace("\\", "")


@fewer(15)
@given(states("offer_period", "offer_buffer"), plant_scenarios)
def test_any_link_fills_the_form_and_stays_as_it_is(state, scenario):
    query = State.of(
        scenario, {k: state.value(k) for k in ("offer_period", "offer_buffer")}
    ).query()
    app = run("pages/start.py", query)
    assert app.header and not NOT_A_NUMBER.search(text(app)), text(app)
    assert app.session_state["state"].query() == query


@given(
    st.sampled_from([{}, BLOWER, COMPRESSORS]),
    st.dictionaries(st.sampled_from(list(QUESTIONS)), _TEXTS, max_size=3),
)
def test_any_answers_stay_in_their_boxes_and_have_notes(typed, edits):
    edits = {name: " ".join(words.split())[:200] for name, words in edits.items()}
    lease = link_to(typed).lease.answered(**edits)
    assert lease.words == {name: words for name, words in (typed | edits).items() if words}
    assert not NOT_A_NUMBER.search(
        " ".join([*notes.by_question(lease).values(), *box_texts(lease).values()])
    )


@pytest.mark.parametrize("typed", [EXAMPLE, BLOWER, COMPRESSORS, BLOWER | {"repair_cost": ""}])
def test_the_words_come_back_from_the_link(typed):
    state, problems = read_query(parse_qsl(urlencode(link_to(typed).query())))
    assert not problems and state.lease.words == {n: t for n, t in typed.items() if t}


def test_a_released_draft_for_another_lease_is_passed_over():
    draft = {"draft": "for=cdda76df&week=2+shifts"}
    assert State.of_keys(draft).lease.words == {"week": "2 shifts"}
    assert not State.of_keys(draft | {"repair_cost": 1.0}).lease.words


def test_a_released_link_from_start_has_its_answers():
    link = next(link for link in RESULTS["release2"]["links"] if link.startswith("/start"))
    state, _ = read_query(parse_qsl(urlsplit(link).query))
    assert box_texts(state.lease) == {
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
    assert "a service every 2 months" in page and "€7,8" in page


def test_a_released_draft_has_its_answers():
    """Both were written by commit 6670c7e."""
    written = (
        "of=cdda76df&length=18_1&rent=78000_2&hours=80_0&capacity=4.125_1&wear=2_0&interval=500_4"
        "&holding=22_0&value=4.2_0&uptime=97_0&credit=2_0&window=3_0&repair_spread=0.8_0"
        "&off_shift=1_0&store=damaged&other=1_9"
    )
    lease = State.of_keys({"draft": written}).lease
    expected = {"lease_term": 18, "rent": 6500, "hours_per_week": 80, "weibull_shape": 2}
    expected |= {"holding_cost": 0.077, "uptime_target": 0.97, "uptime_credit": 0.02}
    expected |= {"uptime_window": 3, "repair_cv": 0.8, "pm_off_shift": 1}
    assert not lease.problems and {key: lease.values[key] for key in expected} == expected
    assert lease.values["capacity"] == pytest.approx(4.125 * 60 * 730)
    assert lease.values["offer_period"] == pytest.approx(500 / 730)

    linked = Scenario(lease_length=12, pm_fee=30, rent=5, repair_dist="fixed")
    options = {"offer_period": 0.5, "draft": "of=227d710c&repair_time=900_0"}
    assert State.of(linked, options).lease.words == {"repair_time": "900 hours"}


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ({"weibull_shape": 1, "pm_fixed_cost": 900}, "no price on safety"),
        ({"pm_fixed_cost": 0, "pm_variable_cost": 0, "pm_mean": 0}, "more always pays"),
        ({"weibull_shape": 1, "offer_period": 12}, "Leave things as they are"),
        ({"offer_period": None}, "from the lessor's own choice"),
        ({"repair_dist": "fixed"}, "it is the long ones that break a promise"),
        ({"new_period": 2}, "leaves aside the proposal"),
    ],
)
def test_the_advice_says_what_it_rests_on(link, words):
    assert words in shown(State.of_keys({k: v for k, v in (LINE | link).items() if v is not None}))


def test_the_example_is_a_bet_with_its_range():
    """The specification's press gains about 8,600, from about −2,400 to 21,000."""
    page = shown(link_to(EXAMPLE))
    assert re.search(r"A bet.* a service every 2 months", page)
    assert re.search(r"about €8,[4-8]00<small>over the lease \(−[12],\d00 to 2[01],000", page)


def test_a_lessor_needs_nothing_of_the_lessees():
    output = dict.fromkeys(SECTIONS["The output"], "")
    page = shown(link_to(BLOWER | output | {"side": "Lessor"}))
    assert re.search(r"It is worth \D+\d+ a month to you", page) and "Your cost" in page
    assert "Total cost" not in page and "Buffer" not in page


def test_a_service_that_is_overdue_is_said_to_be_done_at_once():
    said = notes.by_question(link_to(BLOWER | {"last_service": "24 months ago"}).lease)
    assert "at once" in said["last_service"]


def test_the_notes_say_what_was_worked_out():
    said = notes.by_question(link_to(EXAMPLE | {"machines": "3"}).lease)
    assert said["interval"] == "Every 3 months" and said["demand"] == "240 an hour"
    assert "for each machine" in said["uptime"] and not said.get("rent")
