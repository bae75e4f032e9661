"""Logs whose rows mean something else than one job each: `data/logs/meanings`, and their kinds."""

import datetime as dt
import json

import pytest

from leasepm_core import fit_log
from leasepm_core.cli import main
from leasepm_core.logs.options import Options
from tests.reference import cases

from .fleets import DAY, HOUR, SEEDS, Fleet, answered, asked, in_time
from .logbook import LOGS, assert_fits, log, power_law, right, text

ANSWERS = {
    "class_as_machine": {"columns": {"asset": "siteid + Asset"}},
    "several_in_a_cell": {"names": {"KLN-1; KLN-2; KLN-3": "each"}},
    "service_of_all": {"names": {"All equipment": "each"}},
    "approved_is_done": {"statuses": {"Approved": "done"}},
    "life_table": {"each_row": "machine"},
    "tally_of_times": {"columns": {"count": "Count"}},
    "hole_in_the_records": {"silence": "unobserved"},
    "state_changes": {"each_row": "state"},
    "number_before_words": {"codes": {"fault_yaw": "failure", "fault_pitch": "failure"}},
    "fleet_without_ends": {"silence": "running"},
    "machine_handed_back": {"silence": "unobserved"},
    "service_in_two_halves": {"pauses": "running"},
}
"""For the logs that are asked about, what settles the question. The others go straight in."""


@pytest.mark.parametrize("case", cases("logs/meanings/expected.json"), ids=lambda c: c["name"])
def test_a_log_gives_its_right_answer_or_asks_for_the_cause(case):
    path, options = LOGS / "meanings" / case["files"][0], Options(**case["options"])
    if answer := ANSWERS.get(case["name"]):
        question = asked(path, **case["options"])
        assert case["may_ask"] and any(word in question.message for word in case["cause"])
        assert question.argument in answer
        options = options.answered(answer)
    fit = fit_log(path, **vars(options))
    assert_fits(fit, case["right"] or {})


def rows_of(fleet, jobs):
    return fleet.write([fleet.row(job) for job in jobs])


@pytest.mark.parametrize("seed", SEEDS)
def test_a_machine_that_was_handed_back_is_observed_until_its_last_job(seed):
    fleet = Fleet(seed, machines=(3, 5), cycles=(9, 12))
    gone = [job for job in fleet.jobs if job.asset == "Unit 2"]
    gone, stay = gone[: len(gone) // 2], [job for job in fleet.jobs if job.asset != "Unit 2"]
    fit = answered(rows_of(fleet, in_time(gone + stay)), "Unit 2", choices=[0])
    watched = fit.history.watched.set_index("machine")["last"]
    assert watched["Unit 2"] == gone[-1].end.replace(tzinfo=dt.UTC).timestamp()
    assert fit.failures == sum(job.kind == "failure" for job in gone + stay)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_hole_in_every_machine_s_records_leaves_the_fuller_side(seed):
    fleet = Fleet(seed, cycles=(14, 16))
    cut = fleet.until - 7 * fleet.period
    before = [job for job in fleet.jobs if job.end < cut]
    after = [job for job in fleet.jobs if job.start > cut + 4.5 * fleet.period]
    fit = answered(rows_of(fleet, before + after), "no records", choices=[0])
    assert fit.failures == sum(job.kind == "failure" for job in before)


def test_a_fleet_without_ends_may_have_run_to_its_highest_reading():
    ages = [[300, 900], [1500], [700, 2000], [1200], [400], [1800, 1900]]
    rows = [[f"Van {at}", "failure", age] for at, own in enumerate(ages) for age in own]
    fit = answered(text("Machine,Type,Running hours", rows), "end of observation", choices=[0])
    assert_fits(fit, power_law([row[2] / 730 for row in rows], [2000 / 730] * 6))


@pytest.mark.parametrize("name", ["Unit 1, 2 & 3", "Unit 1/Unit 2/Unit 3", "Line A", "Whole plant"])
def test_one_service_of_several_machines_renews_each_and_shares_its_cost(name):
    fleet = Fleet(0, machines=(1, 1), cycles=(9, 9))
    names = ["Unit 1", "Unit 2", "Unit 3"]
    services = [job for job in fleet.jobs if job.kind == "pm"]
    failed = [job for job in fleet.jobs if job.kind == "failure"]
    failed = [job._replace(asset=names[at % 3]) for at, job in enumerate(failed)]
    booked = in_time(failed + [job._replace(asset=name) for job in services])
    data = log("Machine,Type,Start,End,Cost", "{j.start}", "{j.end}", "900", jobs=booked)
    fit = answered(data, name, choices=[0])
    assert_fits(fit, right(failed + [j._replace(asset=n) for j in services for n in names]))
    assert (fit.repair_cost, fit.pm_fixed_cost) == (900, 300)


@pytest.mark.parametrize("word", ["Approved", "Released", "Ready"])
def test_a_status_on_finished_breakdowns_is_asked_about_beside_closed_ones(word):
    def status(job):
        return word if job.minutes % 2 else "Closed"

    data = log("Machine,Type,Start,End,Status", "{j.start}", "{j.end}", status)
    assert asked(data, word).argument == "statuses"
    assert_fits(fit_log(data, statuses={word: "done"}))


@pytest.mark.parametrize("header", ["Frequency", "Number of repairs", "n", "Antall"])
def test_a_tally_is_asked_about_whatever_its_header(header):
    data = text(f"Repair time (h),{header}", [[1, 6], [2, 3], [10, 1]])
    assert answered(data, header, choices=[0]).repair_mean * 730 == pytest.approx(2.2)


def test_a_count_must_be_whole_and_cannot_pass_the_limit_on_rows():
    counted = {"columns": {"count": "Count"}}
    asked(text("Repair time (h),Count", [[1, "2.5"]]), "“2.5” is not a number of jobs", **counted)
    asked(text("Repair time (h),Count", [[1, 999_999_999]]), "200,000 rows", **counted)


def test_a_repeated_cost_under_a_plain_header_is_asked_about():
    fleet = Fleet(0)
    rows = [
        fleet.row(job, **{"Order": 7000 + at, "Technician": who, "Cost": 500})
        for at, job in enumerate(fleet.jobs)
        for who in "AB"
    ]
    costs = [answered(fleet.write(rows), "repeated", choices=[at]).repair_cost for at in (0, 1)]
    assert costs == [500, 1000]


def test_a_service_in_two_halves_renews_the_machine_at_its_end():
    first = dt.datetime(2025, 1, 6, 8)
    jobs = [(1, "pm", 0, 4), (2, "failure", 10, 1), (1, "pm", 24, 4), (3, "failure", 128, 1)]
    rows = [
        [f"WO-{order}", "A", kind, first + at * HOUR, first + (at + hours) * HOUR]
        for order, kind, at, hours in jobs
    ]
    fit = fit_log(text("Order,Machine,Type,Start,End", rows), pauses="running")
    assert (fit.pm_mean * 730, *fit.history.ages * 730) == pytest.approx((8, 100))


def test_an_open_breakdown_after_the_last_finished_job_is_no_plan():
    fleet = Fleet(0)
    later = [fleet.job("Unit 1", kind, fleet.until + 3 * DAY, 1) for kind in ("failure", "pm")]
    jobs = fleet.jobs + [job._replace(end="") for job in later]
    outcomes = fit_log(log("Machine,Type,Start,End", "{j.start}", "{j.end}", jobs=jobs)).rows
    assert [text.split(",")[0] for text in outcomes["outcome"][-2:]] == ["used", "left out"]


def test_costs_that_cannot_hold_one_another_are_offered_as_their_sum():
    data = log("Machine,Type,Start,End,Cost A,Cost B", "{j.start}", "{j.end}", "300", "500")
    assert answered(data, "Cost A + Cost B", choices=[2]).repair_cost == 800


def test_the_user_s_unit_wins_over_a_header_s():
    assert fit_log(b"Repair time (h)\n30\n90", "minutes").repair_mean * 730 == pytest.approx(1)
    both = b"Machine,Type,Running hours,Downtime\nA,failure,700,30\nA,end,900,"
    fit = fit_log(both, "minutes")
    assert (fit.repair_mean * 730, fit.history.ages[0] * 730) == pytest.approx((0.5, 700))


def test_the_command_takes_the_answers(capsys):
    main(["fit", str(LOGS / "meanings" / "public_19.csv"), "--repeated", "cost=add"])
    assert json.loads(capsys.readouterr().out)["repair_cost"] > 4000
    main(["fit", str(LOGS / "meanings" / "public_16.csv"), "--silence", "unobserved"])
    assert json.loads(capsys.readouterr().out)["weibull_shape"] == pytest.approx(2.36766, rel=1e-4)


def test_a_start_that_comes_hours_after_the_report_is_asked_about():
    case = next(c for c in cases("logs/meanings/expected.json") if c["name"].startswith("arrival"))
    data = (LOGS / "meanings" / case["files"][0]).read_bytes()
    fit = answered(data.replace(b"Engineer on site", b"Started"), "“Started” or “Reported”")
    assert_fits(fit, case["right"])
    assert fit.columns["arrival"] == "Started"
