"""From words to a lease. The expected scenarios are the specification's reference cases."""

import math

import pytest
from hypothesis import strategies as st
from leasepm_core.plain.advice import count_breakdowns
from leasepm_core.plain.lease import Incomplete, lease_from

from leasepm_core import Scenario, evaluate
from leasepm_core.lease.doubt import doubts, without_doubt
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.form import CLAUSES, QUESTIONS, SECTIONS, UNASKED
from leasepm_core.support.quantities import Ambiguous
from tests.core.plain.typed import BLOWER, COMPRESSORS, PRESS
from tests.reference import LEASES, cases
from tests.strategies import NOT_A_NUMBER, for_most, junk

REFERENCE = {
    case["name"]: Scenario(**case["scenario"])
    for file in ("doubt.json", "service.json")
    for case in cases(file)
}
HOUR = 1 / 730


def differences(one, other, tolerance=1e-6):
    def same(a, b):
        return a == (pytest.approx(b, rel=tolerance, abs=0) if isinstance(b, float) else b)

    return {key for key in PARAMETERS if not same(getattr(one, key), getattr(other, key))}


def refused(texts):
    with pytest.raises(Incomplete) as refusal:
        lease_from(texts)
    return refusal.value.reading


def test_the_press():
    lease = lease_from(PRESS | {"counted_over": "three years"})
    assert not differences(without_doubt(lease.scenario), LEASES["press"].replace(period_seen=3))
    assert not differences(lease.scenario, REFERENCE["press"].replace(period_seen=3), 1e-4)
    assert (lease.today, lease.part_value, lease.stated_breakdowns) == (3, 4.2, 5)
    assert (lease.currency, lease.side, lease.unknown) == ("€", "both", ())


def test_the_blower():
    lease = lease_from(BLOWER)
    reference = REFERENCE["bottle blower, the lessor's costs unknown"]
    reference = reference.replace(period_seen=2000 * HOUR, lease_gone=24)
    # The reference rounds the range of 600 to 4,000 to 1,500 with a factor of 2.5.
    rounded = {"repair_cost", "repair_cost_doubt", "working_days"}
    assert differences(lease.scenario, reference, 1e-3) == rounded
    assert lease.scenario.repair_cost == pytest.approx(math.sqrt(600 * 4000))
    assert (lease.today, lease.stated_breakdowns) == (pytest.approx(2000 * HOUR), 9)


def test_the_compressors():
    lease = lease_from(COMPRESSORS | {"wear": "Steadily", "spread": "gamma, cv 0.9"})
    reference = REFERENCE["six compressors"].replace(period_seen=4000 * HOUR)
    assert not differences(without_doubt(lease.scenario), reference, 0.005)


def test_every_input_is_asked_about_or_declared_absent():
    asked = {key for question in QUESTIONS.values() for key in question.keys} & PARAMETERS.keys()
    follows = {
        "model",
        "lease_length",
        "build_rate",
        "weibull_scale",
        "breakdowns_age",
        "period_seen",
    }
    assert asked | follows | set(UNASKED) == set(PARAMETERS)
    assert not [key for key in UNASKED if PARAMETERS[key].plant_only]
    placed = [name for names in (*SECTIONS.values(), *CLAUSES.values()) for name in names]
    assert sorted(["side", "stores", *placed]) == sorted([*QUESTIONS, "discount", "end_value"])


@pytest.mark.parametrize("name", [name for name, each in QUESTIONS.items() if each.example])
def test_each_example_is_read_and_changes_the_lease(name):
    question, partners = QUESTIONS[name], next((n for n in CLAUSES.values() if name in n), ())
    texts = {"side": "Both", "stores": "No" if name == "hour_cost" else "Yes", "machines": "2"}
    texts |= {"rent": "$900", "uptime": "96%", "value": "$5", "holding": "9%", "store": "50"}
    texts |= {
        n: QUESTIONS[n].example for n in QUESTIONS if QUESTIONS[n].required and n not in texts
    }
    texts |= {"counted_over": "5 years", "last_service": "100 hours ago"}
    texts = {n: text for n, text in texts.items() if n in partners or not n.startswith("major")}
    texts["interval"] = "3 months"
    lease = lease_from(texts | {name: question.example.partition(", or")[0]})
    if not question.required:
        assert lease != lease_from(texts)


def test_what_is_not_mentioned_is_zero_or_absent_and_the_doubt_is_there():
    needed = ("side", "stores", "length", "week", "hour_cost", "interval", "breakdowns")
    needed += ("service_time", "service_cost", "repair_time", "repair_cost")
    scenario = lease_from({name: COMPRESSORS[name] for name in needed}).scenario
    prices = [key for key, each in PARAMETERS.items() if "{money}" in each.unit]
    assert {key for key in prices if getattr(scenario, key)} == {
        *("repair_cost", "pm_fixed_cost", "shortage_cost")
    }
    assert scenario.weibull_shape == 1.7 and not scenario.repair_time_limit
    one_years_count = math.exp(1.2816 / math.sqrt(1.5 + 0.5))
    assert doubts(scenario) == {
        "weibull_shape": 1.7,
        "weibull_scale": pytest.approx(one_years_count),
    }


@pytest.mark.parametrize(
    ("texts", "count"),
    [
        ({}, 5),
        ({"breakdowns": "15 in three years"}, 15),
        ({"counted_over": "18 months"}, 7.5),
        ({"counted_over": "2 years on 6 machines"}, 60),
        ({"machines": "six"}, 30),
        ({"machines": "six", "counted_over": "2 years"}, 60),
        ({"machines": "six", "counted_over": "2 years on one machine"}, 10),
        ({"machines": "six", "breakdowns": "15 in three years"}, 15),
    ],
)
def test_the_doubt_is_that_of_the_count(texts, count):
    lease = lease_from(PRESS | texts)
    assert lease.scenario.breakdowns_doubt == pytest.approx(math.exp(1.2816 / (count + 0.5) ** 0.5))
    assert lease.stated_breakdowns == 5


def test_a_range_is_its_middle_and_a_factor():
    ranges = {"breakdowns": "2 to 8 a year", "repair_time": "3 to 12 hours", "shortage": "1 to 9"}
    scenario = lease_from(PRESS | ranges | {"holding": "10% to 40% a year"}).scenario
    assert (scenario.repair_mean, scenario.shortage_cost) == pytest.approx((6 * HOUR, 3))
    assert scenario.holding_cost == pytest.approx(4.2 * 0.2 / 12)
    factors = {"weibull_scale": 2, "repair_mean": 2, "holding_cost": 2, "shortage_cost": 3}
    assert doubts(scenario) == pytest.approx({"weibull_shape": 1.25, **factors})


def test_the_other_sides_prices_may_be_left_out_and_are_never_the_papers():
    lease = lease_from(BLOWER | {"repair_cost": "", "service_cost": "don't know"})
    assert lease.unknown == ("repair_cost", "pm_fixed_cost")
    assert lease.scenario.repair_cost == lease.scenario.pm_fixed_cost == 0
    assert refused(BLOWER | {"shortage": ""}).missing == ["shortage"]
    assert list(refused(BLOWER | {"shortage": "don't know"}).problems) == ["shortage"]
    output = dict.fromkeys(SECTIONS["The output"], "")
    lease = lease_from(BLOWER | output | {"side": "Lessor"})
    line = {"demand_rate", "build_rate", "max_buffer"}
    assert set(lease.unknown) == {"holding_cost", "shortage_cost", *line}


@pytest.mark.parametrize("texts", [{"gone": "2 years"}, {"gone": "", "left": "36 months"}])
def test_a_lease_under_way_keeps_its_breakdowns(texts):
    fresh = lease_from(BLOWER).scenario
    lease = lease_from(BLOWER | texts | {"last_service": "6 weeks ago"})
    assert differences(lease.scenario, fresh) == {"initial_age", "interval_gone"}
    assert lease.scenario.initial_age == pytest.approx(6 * 120 * HOUR)
    assert lease.stated_breakdowns == 9


@pytest.mark.parametrize("hours", [1000, 1900])
def test_the_time_since_the_last_service_hardly_changes_what_a_shorter_interval_saves(hours):
    def saving(last_service):
        lease = lease_from(BLOWER | {"last_service": last_service, "wear": "Steadily"})
        today, shorter = (evaluate(lease.scenario, t).total_cost for t in (lease.today, 1))
        return today - shorter

    # It still shifts where the lease ends in today's last interval, one of ten.
    assert 0.9 < saving(f"{hours} hours ago") / saving("just now") < 1.05


def test_a_lease_that_ends_before_the_next_service_keeps_the_wear():
    lease = lease_from(PRESS | {"left": "2 months", "last_service": "just now"})
    assert lease.today == 2
    assert lease.scenario.weibull_scale == pytest.approx(LEASES["press"].weibull_scale)


@pytest.mark.parametrize("wear", ["Not at all", "Don't know", "Steeply"])
def test_the_line_has_the_stated_breakdowns_whatever_the_wear(wear):
    lease = lease_from(PRESS | {"wear": wear})
    found = count_breakdowns(lease.scenario, lease.today, 5)
    assert found.simulated == pytest.approx(5, rel=0.015) and found.agrees


def test_the_check_notices_wear_that_waits_a_whole_interval_for_its_service():
    lease = lease_from(BLOWER | {"last_service": "24 months ago"})
    assert count_breakdowns(lease.scenario, lease.today, 9).agrees  # it is serviced at once
    waiting = lease.scenario.replace(interval_gone=0)
    found = count_breakdowns(waiting, lease.today, lease.stated_breakdowns)
    assert found.stated == 9 and not found.agrees


def test_a_major_service_leaves_the_ordinary_one_as_it_is():
    major = {"major_interval": "yearly", "major_time": "30 hours", "major_cost": "€5,900"}
    scenario = lease_from(PRESS | major).scenario
    assert (scenario.pm_mean, scenario.pm_fixed_cost) == pytest.approx((10 * HOUR, 1900))
    assert (scenario.major_time, scenario.major_cost) == pytest.approx((30 * HOUR, 5900))


@pytest.mark.parametrize(
    "texts",
    [
        {"repair_time": "usually 3 hours, one in ten over 6"},
        {"repair_time": "3 hours", "spread": "one in ten over 6 hours"},
    ],
)
def test_the_spread_as_people_know_it(texts):
    repair = lease_from(PRESS | texts).scenario.repair_duration
    assert [repair.survival(hours * HOUR) for hours in (3, 6)] == pytest.approx([0.5, 0.1], 1e-3)


@pytest.mark.parametrize(("week", "schedule"), [("24/7", "running"), ("1 shift", "calendar")])
def test_of_two_intervals_the_first_is_taken(week, schedule):
    lease = lease_from(BLOWER | {"week": week, "interval": "2,000 hours or 6 months"})
    assert lease.scenario.schedule == schedule
    assert lease.today == pytest.approx(2000 * HOUR if schedule == "running" else 6)


@pytest.mark.parametrize(
    ("texts", "inputs"),
    [
        ({"uptime": "", "credit": "no rent while it is down"},
         {"uptime_target": 1, "uptime_credit": 0.01}),
        (
            {"credit": "1% a point below 97%, and 2% a point below 85%"},
            {"uptime_credit": 0.01, "uptime_tiers": ((0.85, 0.12, 0.02),)},
        ),
        ({"credit": "10% below 95%"}, {"uptime_target": 0.97, "uptime_tiers": ((0.95, 0.1, 0),)}),
        ({"bonus": "0.5% a point", "grace": "2h30"},
         {"uptime_bonus": 0.005, "uptime_grace": pytest.approx(2.5 * HOUR)}),
        ({"counts_service": "Repairs and services"}, {"uptime_counts_pm": True}),
        ({"week": "2 shifts, 6 days", "service_time": "1 shift"},
         {"hours_per_week": 96, "working_days": 6}),
        ({"exit": "two misses in four quarters"}, {"exit_windows": 12, "uptime_window": 1}),
        ({"repair_time": "always 6 hours"}, {"repair_dist": "fixed"}),
    ],
)  # fmt: skip
def test_terms_in_a_contracts_words(texts, inputs):
    scenario = lease_from(PRESS | texts).scenario
    assert {key: getattr(scenario, key) for key in inputs} == inputs


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("length", "36"),
        ("interval", "2,000"),
        ("breakdowns", "2 months"),
        ("repair_cost", "3.200"),
        ("store", "6.000"),
        ("holding", "22"),
        ("credit", "5%"),
        ("credit", "12.5% back"),
        ("length", "two"),
        ("holding", "0.22"),
        ("uptime", "0.97"),
        ("last_service", "3"),
    ],
)
def test_an_open_answer_is_asked_about_and_each_choice_settles_it(name, text):
    question = refused(PRESS | {name: text}).problems[name]
    assert isinstance(question, Ambiguous)
    leases = {lease_from(PRESS | {"credit": "", name: each.text}) for each in question.choices}
    assert len(leases) == len(question.choices)


@pytest.mark.parametrize(
    ("texts", "name", "words"),
    [
        ({"capacity": "240"}, "capacity", "more than the demand"),
        ({"repair_time": "900"}, "repair_time", "108% of its working hours"),
        ({"service_time": "1040"}, "service_time", "1,043 hours"),
        ({"interval": "0.001 days"}, "interval", "too short"),
        ({"uptime": "101"}, "uptime", "at most 100%"),
        ({"breakdowns": "0"}, "breakdowns", "Give a guess"),
        ({"breakdowns": "1e-60"}, "breakdowns", "too few"),
        ({"shortage": "-1"}, "shortage", "negative"),
        ({"repair_cost": "1e30"}, "repair_cost", "too large"),
        ({"repair_cost": "£3,200"}, "repair_cost", "Other amounts are in €"),
        ({"rent": ""}, "credit", "Enter the rent"),
        ({"value": ""}, "holding", "what a part is worth"),
        ({"machines": "2.5"}, "machines", "whole number"),
        (
            {"demand": "240 bottles an hour", "store": "60 pallets"},
            "store",
            "How many does one pallet hold",
        ),
        ({"week": "24/7"}, "service_time", "works on that day"),
        ({"off_shift": "In working hours"}, "off_shift", "“Service time” disagree"),
        ({"counted_over": "0"}, "counted_over", "more than zero"),
        ({"store": "0"}, "store", "answer No"),
        ({"gone": "3 years left"}, "gone", "the time left"),
        ({"gone": "4 years"}, "gone", "nothing of the lease"),
        ({"gone": "1 year", "left": "1 year"}, "left", "Give only one"),
        ({"exit": "two quarters in a row"}, "exit", "“Guaranteed uptime” disagree"),
        ({"credit": "5% below 98%"}, "credit", "“Guaranteed uptime” disagree"),
        ({"major_interval": "monthly"}, "major_interval", "must be longer"),
    ],
)
def test_an_impossible_answer_is_named(texts, name, words):
    problems = refused(PRESS | texts).problems
    assert list(problems) == [name] and words in str(problems[name])


@pytest.mark.parametrize(
    ("texts", "missing"),
    [
        ({"gone": "1 year"}, ["last_service"]),
        ({"loan_cost": "900"}, ["loan_after"]),
        ({"uptime": ""}, ["uptime"]),
        ({"stores": "No"}, ["hour_cost"]),
    ],
)
def test_half_a_clause_asks_for_the_rest(texts, missing):
    assert refused(PRESS | texts).missing == missing


_TEXTS = st.sampled_from(
    ["0", "1e-300", "1e-9", "1e9", "1e300", "never", "don't know", "no limit", "1e300 years", "2"]
) | junk.filter(lambda text: not NOT_A_NUMBER.search(text))  # a refusal quotes it


@pytest.mark.slow
@for_most(0.1, st.dictionaries(st.sampled_from(list(QUESTIONS)), _TEXTS, max_size=2))
def test_any_text_gives_a_lease_or_a_reason(texts):
    assert lease_from(BLOWER | texts).scenario.model == "plant"
