"""From a lease back to its answers."""

from dataclasses import replace

import pytest
from hypothesis import strategies as st
from leasepm_core.plain.lease import Lease, lease_from, unasked_inputs

from leasepm_core import Scenario
from leasepm_core.lease.shifts import longest_period
from leasepm_core.plain.answers import Answer
from leasepm_core.plain.describing import answers_for, box_texts, guarantee_words
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from tests.core.plain.test_lease import REFERENCE, differences
from tests.core.plain.typed import BLOWER, COMPRESSORS, PRESS
from tests.reference import LEASES
from tests.strategies import for_most, plant_scenarios

REAL = {**LEASES, **REFERENCE}


def texts(answers):
    return {name: each.text if isinstance(each, Answer) else each for name, each in answers.items()}


def edited(lease, typed, **edits):
    before = answers_for(lease, typed)
    return lease_from(before | edits, lease, before)


@pytest.mark.parametrize(
    "typed",
    [
        PRESS,
        BLOWER,
        COMPRESSORS,
        BLOWER | {"last_service": "24 months ago"},
        PRESS | {"interval": "never", "side": "Lessee", "repair_cost": "don't know"},
        PRESS | {"major_interval": "yearly", "major_time": "30 hours", "major_cost": "€5,900"},
    ],
)
def test_no_answer_is_rewritten_or_added(typed):
    assert answers_for(lease_from(typed), typed) == typed


@pytest.mark.parametrize(
    ("changes", "anew"),
    [
        ({"repair_cost": 2000, "repair_cost_doubt": 2}, {"repair_cost": "$1,000 to $4,000"}),
        ({"response_time": 2 / 730}, {"response": "2 hours"}),
        ({"lease_term": 54}, {"length": "54 months"}),
        ({"loan_after": 24 / 730}, {"loan_after": "24 hours"}),
    ],
)
def test_a_change_elsewhere_shows_in_its_own_box_alone(changes, anew):
    lease = StatedLease().answered(**BLOWER)
    assert box_texts(lease.with_values(changes)) == box_texts(lease) | anew


@pytest.mark.parametrize(
    "rows",
    [
        [(1, 0, 0.01)],
        [(0.95, 0.05, 0.01)],
        [(0.97, 0, 0.01), (0.85, 0.12, 0.02)],
        [(0.99, 0, 0), (0.95, 0.1, 0.005), (0.9, 0, 0.02)],
        [(0.97125, 0.025, 0.02)],
    ],
)
def test_the_words_for_a_table_of_credits_give_it_again(rows):
    keys = ("uptime_target", "uptime_step", "uptime_credit", "uptime_tiers")
    terms = dict(zip(keys, (*rows[0], rows[1:]), strict=True))
    again = lease_from(PRESS | guarantee_words(Scenario(**terms))).scenario
    assert again == again.replace(**terms)


@pytest.mark.parametrize(
    "typed", [{"holding": "10% to 30%"}, {"counted_over": "2 years"}, {"demand": "4 a minute"}]
)
def test_words_that_build_on_a_links_own_answers_stay(typed):
    lease = edited(Lease(LEASES["press"], 3, 4.2), {}, **typed)
    assert typed.items() <= answers_for(lease, typed).items()


def test_a_links_rounded_times_are_shown_round():
    shown = texts(answers_for(Lease(LEASES["press"], 3, 4.2, currency="€"), {}))
    assert [shown[name] for name in ("repair_time", "late_after", "breakdowns", "holding")] == [
        *("6 hours", "8 hours", "5 a year", "22% a year")
    ]


@pytest.mark.parametrize("name", REAL)
def test_the_words_for_a_real_lease_give_it_again(name):
    scenario = REAL[name].replace(pm_effectiveness=1, interval_gone=REAL[name].initial_age)
    lease = Lease(scenario, longest_period(scenario) / 12.5)
    answers = answers_for(lease, {})
    retyped = {n: each if QUESTIONS[n].choices else each.text for n, each in answers.items()}
    unasked = {key: getattr(scenario, key) for key in unasked_inputs(scenario)}
    again = lease_from(retyped).scenario.replace(**unasked)
    differing = set(filter(scenario.uses, differences(again, scenario, 0.02)))
    idle = {"period_seen", "breakdowns_age", "penalties_to_lessee", "pm_dist", "pm_cv"}
    assert differing <= idle


@pytest.mark.slow
@for_most(0.3, plant_scenarios, st.floats(1e-4, 1))
def test_an_edit_changes_only_what_follows_from_it(scenario, share):
    base = Lease(scenario, share * longest_period(scenario))
    lease = edited(base, {}, repair_cost="77.7")
    expected = scenario.replace(repair_cost=77.7, repair_cost_doubt=1)
    assert not differences(lease.scenario, expected, 1e-9)
    assert lease.today == pytest.approx(base.today) and lease.stated_breakdowns is None


def test_an_edit_of_a_lease_without_doubt_adds_none_and_keeps_the_terms_that_have_no_question():
    base = Lease(Scenario(discount_rate=0.08), 0.3)
    lease = edited(base, {}, breakdowns="20 a year")
    assert differences(lease.scenario, base.scenario) == {"model", "weibull_scale", "period_seen"}
    kept = ["pm_variable_cost", "penalties_to_lessee", "pm_dist"]
    assert lease.scenario.discount_rate == 0.08
    assert unasked_inputs(lease.scenario) == kept and lease.stated_breakdowns == 20


@pytest.mark.parametrize(
    "edits",
    [
        {"week": "2 shifts, 6 days"},
        {"interval": "monthly"},
        {"wear": "Steeply"},
        {"response": "", "cover": ""},
        {"credit": ""},
        {"service_cost": ""},
        {"stores": "No", "hour_cost": "$1,000"},
    ],
)
def test_an_edit_gives_what_typing_it_at_first_would(edits):
    lease, fresh = edited(lease_from(BLOWER), BLOWER, **edits), lease_from(BLOWER | edits)
    assert not differences(lease.scenario, fresh.scenario, 1e-12)
    assert replace(lease, scenario=fresh.scenario) == fresh
