"""The released form, whose answers are numbers with a unit. The press is the specification's."""

import pytest
from leasepm_core.plain.guesses import guesses, with_wear
from leasepm_core.plain.lease import Lease, Unanswered, answers_of, lease_of, unasked_terms
from leasepm_core.plain.questions import BLANK
from leasepm_core.plain.reading import read_answer

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain import advice
from tests.reference import LEASES

NEEDED = {
    "length": "4 years",
    "capacity": "275",
    "demand": "240 an hour",
    "breakdowns": "5 times a year",
    "wear": "2",
    "repair_cost": "EUR 3,200",
    "service_cost": "EUR 1,900",
}
PRESS = NEEDED | {
    "rent": "EUR 6,500 a month",
    "hours": "80 hours",
    "interval": "quarterly",
    "repair_time": "6 hours",
    "repair_spread": "0.8",
    "service_time": "10h",
    "off_shift": "1",
    "value": "EUR 4.20",
    "holding": "22%",
    "shortage": "1,50",
    "store": "6,000",
    "uptime": "97%",
    "credit": "2",
    "credit_cap": "15",
    "late_penalty": "150",
    "late_after": "8",
}


def typed(texts, **more):
    return {n: read_answer(n, text, BLANK[n].unit) for n, text in (texts | more).items()}


def differences(one, other, tolerance=0):
    def same(a, b):
        return a == (pytest.approx(b, rel=tolerance, abs=0) if isinstance(b, float) else b)

    return {key for key in PARAMETERS if not same(getattr(one, key), getattr(other, key))}


def test_the_press_gives_its_scenario_and_its_answers_again():
    lease = lease_of(typed(PRESS))
    assert not differences(lease.scenario, LEASES["press"], 1e-6)
    assert (lease.today, lease.part_value) == (3, 4.2)
    assert answers_of(lease) == BLANK | typed(PRESS)
    assert (lease.scenario.holding_cost, lease.scenario.uptime_target) == (0.077, 0.97)


@pytest.mark.parametrize(
    "other",
    [
        {"length": "48 months", "rent": "78k a year", "repair_time": "360 min"},
        {"capacity": "22,000 a week", "demand": "4/min", "interval": "0.25 yrs"},
        {"value": "", "holding": "€0.9240 a year", "rent": "19500 per quarter"},
    ],
)
def test_other_units_give_the_same_lease(other):
    found = lease_of(typed(PRESS, **other)).scenario
    assert not differences(found, LEASES["press"], 1e-6)


def test_a_service_by_the_meter():
    # 84 hours a week is 4,380 a year. 6 repairs of 30 hours leave 4,200: 10 cycles of 400 + 20.
    texts = {"hours": "84", "breakdowns": "6", "repair_time": "30", "service_time": "20"}
    lease = lease_of(typed(NEEDED | texts, interval="400 running hours"))
    assert (lease.scenario.schedule, lease.today) == ("running", pytest.approx(400 / 730))
    assert lease.scenario.weibull_scale == pytest.approx(400 / 730 / 0.6**0.5)


@pytest.mark.parametrize(
    ("texts", "name", "words"),
    [
        ({"capacity": "240"}, "capacity", "more parts than are needed"),
        ({"repair_time": "900"}, "repair_time", "108% of the working hours"),
        ({"repair_time": "900", "interval": "500 running hours"}, "repair_time", "108%"),
        ({"service_time": "1040", "off_shift": "0"}, "service_time", "1,043 hours"),
        ({"interval": "5 years"}, "interval", "longer than the lease"),
        ({"interval": "0.001 days"}, "interval", "too short"),
        ({"hours": "200"}, "hours", "at most 168"),
        ({"hours": "0.5"}, "hours", "too small"),
        ({"uptime": "101"}, "uptime", "at most 100"),
        ({"breakdowns": "0"}, "breakdowns", "more than zero"),
        ({"breakdowns": "1e-60"}, "breakdowns", "too small"),
        ({"shortage": "-1"}, "shortage", "negative"),
        ({"repair_cost": "1e30"}, "repair_cost", "too large"),
        ({"rent": ""}, "credit", "Enter the rent"),
        ({"value": ""}, "value", "holding cost"),
        ({"repair_spread": "0.8 exponential"}, "repair_spread", "vary by 1"),
    ],
)
def test_an_impossible_answer_is_named(texts, name, words):
    with pytest.raises(Unanswered) as refusal:
        lease_of(typed(PRESS | texts))
    assert list(refusal.value.problems) == [name] and words in refusal.value.problems[name]


def test_a_problem_shows_before_the_form_is_full():
    with pytest.raises(Unanswered) as refusal:
        lease_of(typed({"capacity": "200", "demand": "240"}))
    assert list(refusal.value.problems) == ["capacity"]
    assert refusal.value.missing == ["length", "breakdowns", "wear", "repair_cost", "service_cost"]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("uptime", "0.97", "Type 97, or 0.97%"),
        ("rent", "2%", "is a percentage"),
        ("capacity", "2000 a shift", "an hour, a minute, a week"),
        ("repair_time", "2 days", "hours, minutes"),
    ],
)
def test_text_that_could_mislead_is_refused(name, text, words):
    with pytest.raises(ScenarioError, match=words):
        typed({name: text})


def test_an_edit_of_the_papers_example_keeps_the_terms_that_have_no_question():
    base = Lease(Scenario(discount_rate=0.08), 0.3)
    lease = lease_of(answers_of(base) | typed({"breakdowns": "20"}), base)
    assert differences(lease.scenario, base.scenario) == {"model", "weibull_scale"}
    assert answers_of(lease)["failure_penalty"].number == 200
    kept = ["pm_variable_cost", "penalties_to_lessee", "pm_dist", "discount_rate"]
    assert unasked_terms(lease.scenario) == kept


def test_the_plant_gives_the_stated_breakdowns_whatever_the_wear():
    press = lease_of(typed(PRESS))
    used = Lease(press.scenario.replace(initial_age=4, pm_effectiveness=0.5), 3, 4.2)
    used = lease_of(answers_of(used) | typed({"breakdowns": "5"}), used)
    for lease in (press, used, *(with_wear(press, shape) for shape in (1, 1.5, 3))):
        found = advice.check(lease)
        assert (found.stated, found.simulated) == pytest.approx((5, 5), rel=0.015)


def test_the_check_notices_a_lease_that_ends_in_the_middle_of_a_long_cycle():
    # One cycle and a half: (1 + 0.5³)/1.5 = 0.75 of the breakdowns that whole cycles have.
    found = advice.check(lease_of(typed(NEEDED, wear="3", length="3", interval="2 years")))
    assert found.simulated == pytest.approx(3.75, rel=0.02) and not found.agrees


def test_a_wrong_guess_at_the_wear():
    found = guesses(lease_of(typed(PRESS)))
    assert list(found) == [1, 1.5, 2, 3] and found[2].regret == 0
    # With no wear the 23 advised visits buy nothing, and each costs 1,900.
    assert found[1].best.visits == 0
    assert found[1].regret == pytest.approx(23 * 1900, rel=0.02)


def test_a_best_interval_that_is_not_plain_comes_with_one_that_is():
    found = advice.advise(lease_of(typed(PRESS, wear="3")))
    assert 1.5 < found.best.policy.period < 2 and found.plain.policy.period == 2
    assert found.plain.policy.total_cost > found.best.policy.total_cost
