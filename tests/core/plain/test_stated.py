"""One lease, edited by every route. An edit changes what was edited, and nothing else."""

import pytest

from leasepm_core import Scenario, ScenarioError, simulate
from leasepm_core.lease.doubt import without_doubt
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.stated import StatedLease
from leasepm_core.talks.intake import with_offer
from leasepm_core.talks.replies import Letter, quote_from
from tests.core.plain.test_lease import differences
from tests.core.plain.typed import BLOWER, COMPRESSORS, PRESS

HOUR = 1 / 730
MAJOR = {"major_interval": "yearly", "major_time": "30 hours", "major_cost": "€5,900"}
NEARLY_OVER = COMPRESSORS | {
    "length": "5 years",
    "gone": "4 years",
    "interval": "every 6 months",
    "last_service": "5 months ago",
    "wear": "Steadily",
}


def typed(answers):
    return StatedLease().answered(**answers)


def simulated_breakdowns(lease):
    """A year, for one machine that has just been serviced, over twelve of today's intervals."""
    scenario = without_doubt(lease.scenario).replace(
        machines=1, initial_age=0, interval_gone=0, lease_gone=0, lease_length=48
    )
    return simulate(scenario, lease.today, 0, 3000).failures.mean() / 4


def by_each_route(answers):
    """The lease typed in words, set in the sidebar, and begun from the other side's offer."""
    in_words = typed(answers)
    by_values = StatedLease().with_values(in_words.values)
    offer = quote_from(in_words, Letter())
    opened = with_offer(StatedLease().with_values({"side": in_words.side}), offer)
    rest = {name: text for name, text in answers.items() if name not in box_texts(opened)}
    rest |= {name: answers[name] for name in ("service_time", "breakdowns")}
    return in_words, by_values, opened.answered(**rest)


@pytest.mark.parametrize(("answers", "a_year"), [(PRESS, 5), (BLOWER, 9), (NEARLY_OVER, 1.5)])
def test_every_route_gives_the_stated_breakdowns(answers, a_year):
    leases = by_each_route(answers)
    for lease in leases:
        assert lease.breakdowns_a_year == a_year
        assert simulated_breakdowns(lease) == pytest.approx(a_year, rel=0.04)
        assert not differences(lease.scenario, leases[0].scenario) - {"working_days"}


def test_a_lease_near_its_end_counts_the_time_since_its_service_toward_the_next():
    scenario = typed(NEARLY_OVER).scenario
    assert (scenario.lease_length, scenario.lease_gone) == (12, 48)
    assert scenario.interval_gone == scenario.initial_age == pytest.approx(5, rel=0.01)


def test_an_answer_that_is_not_read_holds_up_no_other_edit():
    lease = typed(PRESS).answered(repair_time="a good while").answered(rent="€7,000")
    lease = lease.with_values({"shortage_cost": 2})
    assert (lease.scenario.rent, lease.scenario.repair_mean) == (7000, pytest.approx(6 * HOUR))
    assert list(lease.problems) == ["repair_time"]
    assert box_texts(lease)["repair_time"] == "a good while"


def test_a_wear_scale_that_was_set_survives_an_answer_about_the_service():
    lease = typed(PRESS).with_values({"weibull_scale": 2}).answered(service_time="4 hours")
    assert (lease.scenario.weibull_scale, lease.scenario.pm_mean) == (2, pytest.approx(4 * HOUR))


def test_a_log_fills_the_blanks_and_leaves_the_answers():
    from_the_log = ("breakdowns", "wear", "repair_time", "interval", "service_time")
    answers = {name: text for name, text in PRESS.items() if name not in from_the_log}
    logged = {"weibull_scale": 1.3, "weibull_shape": 2.2, "repair_mean": 0.01, "pm_mean": 0.01}
    lease = typed(answers).with_values(logged | {"offer_period": 2}, "log")
    assert lease.is_complete and lease.words == answers
    assert (lease.scenario.rent, lease.source_of("repair_mean")) == (6500, "log")


@pytest.mark.parametrize(
    "changes", [{"pm_fixed_cost": 2000}, {"pm_mean": 0.01, "repair_mean": 0.02}]
)
def test_a_major_service_survives_an_edit_of_the_ordinary_one(changes):
    lease = typed(PRESS | MAJOR).with_values(changes, "log")
    scenario = lease.scenario
    assert (scenario.major_every, scenario.major_cost) == (12, 5900)
    assert MAJOR.items() <= box_texts(lease).items()


def test_a_new_length_keeps_the_time_gone():
    scenario = typed(BLOWER).with_values({"lease_term": 72}).scenario
    assert (scenario.lease_length, scenario.lease_gone) == (48, 24)


def test_a_new_demand_keeps_the_capacity():
    for lease in (
        typed(PRESS).with_values({"demand_rate": 250 * 730}),
        typed(PRESS).answered(demand="250"),
        StatedLease.of(typed(PRESS).scenario).answered(demand="250 an hour"),
    ):
        assert lease.scenario.build_rate == pytest.approx(25 * 730)


def test_another_wear_shape_keeps_the_breakdowns_however_it_is_tried():
    lease = typed(PRESS)
    edited = lease.with_values({"weibull_shape": 2.5, "weibull_shape_doubt": 1})
    assert lease.turned_out({"weibull_shape": 2.5}) == edited.scenario
    assert simulated_breakdowns(edited) == pytest.approx(5, rel=0.04)


def test_a_term_that_only_the_simulation_has_switches_to_it():
    lease = StatedLease.of(Scenario())
    assert lease.with_values({"repair_cost": 9}).scenario.model == "paper"
    assert lease.with_values({"response_time": HOUR}).scenario.model == "plant"


def test_an_unfinished_lease_names_what_it_lacks_and_takes_nothing_from_the_paper():
    lease = typed({name: text for name, text in PRESS.items() if name != "repair_cost"})
    with pytest.raises(ScenarioError, match="Repair cost: It needs an answer"):
        _ = lease.scenario
    assert "repair_cost" not in box_texts(lease)


@pytest.mark.parametrize(
    ("answers", "key", "value"),
    [
        ({"rent": "£12 per running hour"}, "rent", 12 * 80 * 730 / 168),
        ({"rent": "£200 a working day"}, "rent", 200 * 5 * 730 / 168),
        ({"rent": "£100 a shift"}, "rent", 100 * 10 * 730 / 168),
        ({"rent": "£9,600 a month for the fleet", "machines": "fleet of 8"}, "rent", 1200),
        ({"week": "Mon-Fri 6-14 and 14-22"}, "hours_per_week", 80),
        ({"cover": "weekdays 8-12 and 13-17"}, "cover_hours", 8),
        ({"length": "a five-year lease"}, "lease_length", 60),
        ({"service_time": "a full shift"}, "pm_mean", 8 * HOUR),
        ({"exit": "two missed quarters running"}, "exit_misses", 2),
    ],
)
def test_an_answer_is_read_on_its_own_lease(answers, key, value):
    lease = typed(COMPRESSORS | {"week": "80 hours a week"} | answers)
    assert not lease.problems and getattr(lease.scenario, key) == pytest.approx(value, rel=0.005)


def test_a_price_of_the_other_side_that_is_not_applicable_is_left_out():
    assert typed(BLOWER | {"service_cost": "n/a"}).unknown == ("pm_fixed_cost",)


def test_hours_whose_start_may_be_in_either_half_of_the_day_are_asked_about():
    question = typed({"week": "weekdays 2-10pm"}).problems["week"]
    weeks = [typed({"week": choice.text}).values["hours_per_week"] for choice in question.choices]
    assert weeks == [40, 100]


def test_the_same_words_are_read_anew_in_another_week():
    for week, hours in [
        ("2 shifts of 8 hours, 5 days", 4),
        ("2 shifts of 12 hours, 5 days", 6),
    ] * 2:
        lease = StatedLease().answered(week=week, service_time="half a shift")
        assert lease.values["pm_mean"] * 730 == pytest.approx(hours)
