"""The statement is exact: on the reference cases, by the minute, and on cases worked by hand."""

import json
from datetime import date

import pytest

from leasepm_core import LogError, Scenario, ScenarioError, check_lease
from leasepm_core.cli import main
from leasepm_core.lease.files import dump_scenario
from leasepm_core.statement.account import has_promises, owed
from leasepm_core.statement.pace import Pace, pace_of
from tests.reference import DATA

from . import by_the_minute

LEASES = DATA / "leases"
CASES = json.loads((LEASES / "expected.json").read_bytes())
HOUR = 1 / 730
PLAIN = Scenario(
    rent=7200, uptime_target=0.99, uptime_credit=0.01, failure_penalty=50, late_repair_penalty=0
)
"""April has 720 hours, so each hour past 7.2 brings a credit of 10."""


def april(*rows, lease=PLAIN, header="Type,Start,End,Cause", **options):
    log = "\n".join([header, *rows]).replace("@", "2025-04-").encode()
    return check_lease(lease, log, **{"start": "2025-04-01", "until": "2025-04-30"} | options)


@pytest.mark.parametrize("named", [True, False], ids=["columns named", "columns found"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_reference_case_is_right_to_the_cent(case, named):
    options = case["options"] | ({} if named else {"columns": None})
    kept = check_lease(Scenario(**case["scenario"]), LEASES / case["file"], **options)
    summary, right = kept.summary(), dict(case["right"])
    windows = right.pop("windows")
    assert {key: summary[key] for key in right} == right and not kept.warnings
    assert [(row["end"], round(row["uptime"], 6), row["credit"]) for row in summary["windows"]] == [
        (row["end"], row["uptime"], row["credit"]) for row in windows
    ]


@pytest.mark.parametrize("seed", range(40))
def test_a_random_lease_agrees_with_a_count_by_the_minute(seed):
    lease, options, jobs = by_the_minute.random_case(seed)
    log = by_the_minute.as_log(jobs, options["start"])
    columns = {"asset": "Machine", "start": "Reported", "arrival": "Engineer on site", "end": "End"}
    kept = check_lease(lease, log, stops="apart", columns=columns, **options)
    windows, penalties, late, may_leave = by_the_minute.counted(lease, options, jobs)
    if not lease.uptime_pooled:  # a machine that the log doesn't name comes last
        named = {job.machine for job in jobs}
        windows = [
            windows[at] for at in sorted(range(len(windows)), key=lambda at: at not in named)
        ]
    rows = [row for machine in windows for row in machine]
    assert list(kept.windows["end"]) == [end for end, _, _ in rows]
    assert list(kept.windows["uptime"]) == pytest.approx([row[1] for row in rows], abs=1e-10)
    assert list(kept.windows["credit"]) == pytest.approx([row[2] for row in rows], abs=0.00501)
    assert kept.penalties == pytest.approx(penalties, abs=0.00501)
    assert (kept.late_responses, kept.may_leave) == (late, may_leave)
    down = kept.windows["down_hours"].sum() + kept.under_way["down_hours"].sum()
    assert kept.stops["counted_hours"].sum() == pytest.approx(down)


def test_rows_that_overlap_are_one_breakdown_with_one_grace_and_one_penalty():
    rows = "Breakdown,@07 08:00,@07 20:00,", "Breakdown,@07 18:00,@08 04:00,"
    kept = april(*rows, lease=PLAIN.replace(uptime_grace=2 * HOUR))
    assert (kept.windows["down_hours"][0], kept.credits, kept.penalties) == (18, 108, 50)


def test_excluding_a_row_leaves_the_rows_that_it_overlaps():
    rows = "Breakdown,@07 08:00,@07 20:00,Customer", "Breakdown,@07 18:00,@08 04:00,Machine"
    kept = april(*rows, excluded={"cause": "CUSTOMER"})
    assert (list(kept.stops["counted_hours"]), kept.penalties) == ([10, 0], 50)


def test_the_days_between_two_visits_on_one_order_are_no_downtime():
    rows = "Breakdown,@07 08:00,@07 09:00,WO-1", "Breakdown,@11 08:00,@11 12:00,WO-1"
    lease = PLAIN.replace(uptime_grace=2 * HOUR)
    kept = april(*rows, header="Type,Start,End,Work order", lease=lease)
    assert (list(kept.stops["working_hours"]), kept.windows["down_hours"][0]) == ([5], 3)


def test_uptime_just_at_the_target_is_no_miss_and_a_minute_more_is():
    lease = PLAIN.replace(uptime_step=0.05, exit_misses=1)
    assert april("Breakdown,@07 00:00,@07 07:12,", lease=lease).may_leave is None
    missed = april("Breakdown,@07 00:00,@07 07:13,", lease=lease)
    assert (missed.credits, missed.may_leave) == (360.17, date(2025, 4, 30))


def test_the_period_under_way_brings_no_credit_and_says_what_is_left():
    kept = april("Breakdown,@07 08:00,@07 13:00,", until="2025-04-20")
    assert kept.windows.empty and kept.credits == 0
    assert kept.under_way["hours_left"].tolist() == pytest.approx([2.2])


def test_a_last_breakdown_with_no_end_is_still_down_unless_it_is_old_or_the_user_says():
    rows = "Breakdown,@02 08:00,@02 10:00,", "Breakdown,@29 12:00,,"
    kept = april(*rows)
    assert kept.windows["down_hours"][0] == 38 and "still down" in kept.warnings[0]
    for options in ({"unfinished": "unknown"}, {"until": "2025-06-30"}):
        kept = april(*rows, **options)
        assert kept.windows["down_hours"].sum() == 2 and "more may be owed" in kept.warnings[0]


def test_weeks_count_days_and_the_leases_last_period_is_shorter():
    weekly = april("Breakdown,@07 12:00,@08 12:00,", lease=PLAIN.replace(uptime_window=168 * HOUR))
    assert [day.day for day in weekly.windows["end"]] == [7, 14, 21, 28]
    assert list(weekly.windows["down_hours"]) == [12, 12, 0, 0]
    short = PLAIN.replace(uptime_window=3, lease_gone=3, lease_length=1)
    kept = april(
        "Breakdown,@07 12:00,@08 12:00,", lease=short, start="2025-01-01", until="2026-01-01"
    )
    assert list(kept.windows["rent"]) == [21_600, 7200] and kept.credits == 168
    assert kept.until == date(2025, 4, 30) and kept.under_way.empty


def test_a_week_may_begin_on_sunday():
    sunday = "Breakdown,@06 08:00,@06 12:00,"
    lease = PLAIN.replace(hours_per_week=120)
    assert april(sunday, lease=lease).windows["down_hours"][0] == 0
    assert april(sunday, lease=lease, work_from="sunday").windows["down_hours"][0] == 4


def test_a_promised_loan_machine_shortens_no_stop_by_itself():
    kept = april("Breakdown,@07 08:00,@09 08:00,", lease=PLAIN.replace(loan_after=24 * HOUR))
    assert kept.windows["down_hours"][0] == 48 and "loan machine" in kept.warnings[0]


def test_penalties_are_owed_only_if_they_go_to_the_lessee():
    kept = april("Breakdown,@07 00:00,@08 00:00,")
    assert (owed(PLAIN, kept), owed(PLAIN.replace(penalties_to_lessee=True), kept)) == (168, 218)
    assert not has_promises(Scenario()) and has_promises(Scenario(penalties_to_lessee=True))


def test_a_log_with_no_arrivals_says_that_no_response_was_judged():
    kept = april("Breakdown,@07 08:00,@08 08:00,", lease=PLAIN.replace(response_time=HOUR))
    assert kept.late_responses == 0 and "no response is judged" in kept.warnings[0]


def test_a_value_that_excludes_nothing_is_named():
    kept = april("Breakdown,@07 08:00,@08 08:00,Customer", excluded={"Cause": ["Custmer"]})
    assert kept.credits == 168 and "Custmer" in kept.warnings[0]


STOP = "Breakdown,@07 08:00,@07 20:00,"


@pytest.mark.parametrize(
    ("cause", "rows", "options"),
    [
        ("no end times", ["Breakdown,@07 08:00"], {"header": "Type,Start"}),
        ("no end times", [STOP, *(f"Breakdown,@0{day} 08:00,," for day in "123")], {}),
        ("no times of day", ["Breakdown,@07,@09,", "Breakdown,@17,@18,"], {}),
        ("2 machines", [f"{STOP}A", f"{STOP}B"], {"header": "Type,Start,End,Machine"}),
        ("No column is called", [STOP], {"excluded": {"Blame": "x"}}),
        ("dictionary", [STOP], {"excluded": ["Customer"]}),
        ("first day .* must be a date", [STOP], {"start": "01/04/2025"}),
        ("before the lease's first day", [STOP], {"until": "2025-03-01"}),
        ("holidays must be a date", [STOP], {"holidays": ["2025-02-30"]}),
        ("day_starts", [STOP], {"day_starts": float("nan")}),
        ("at least a day", [STOP], {"lease": PLAIN.replace(uptime_window=HOUR)}),
    ],
)
def test_what_allows_no_statement_is_named(cause, rows, options):
    with pytest.raises((LogError, ScenarioError), match=cause):
        april(*rows, **options)


def test_the_pace_counts_the_breakdowns_that_are_not_excluded():
    case = CASES[0]
    lease = Scenario(**case["scenario"])
    kept = check_lease(lease, LEASES / case["file"], **case["options"])
    assert pace_of(lease, kept) == Pace(7, 1.0)
    assert pace_of(lease, kept, date(2025, 7, 1)) == Pace(3, 184 / 365)
    # Tables of the Poisson distribution give 3.29 to 13.15 for a count of 7.
    verdicts = [Pace(7, 1.0).against(rate) for rate in (3.2, 3.4, 13.1, 13.2)]
    assert verdicts == ["more", "unclear", "unclear", "fewer"]
    for rate in (0.01, 0.5, 3.4, 40):
        least = Pace(0, 1.0).too_many(rate)
        assert Pace(least, 1.0).against(rate) == "more" != Pace(least - 1, 1.0).against(rate)


def test_the_command_prints_the_statement(tmp_path, capsys):
    (lease := tmp_path / "lease.json").write_text(dump_scenario(Scenario(**CASES[1]["scenario"])))
    flags = "--start 2024-09-15 --until 2026-02-28 --day-starts 06:00 --cover-starts 8 --excluded"
    flags = [*flags.split(), "Cause=Customer", "--holidays", *CASES[1]["options"]["holidays"]]
    assert main(["check", str(lease), str(LEASES / "lease_2.csv"), *flags]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["credits"], printed["penalties"]) == (2403.36, 10412.5)
    assert printed["stops"][0]["start"] == "2024-10-14T19:20:00"
