"""What a log shows of the time since a service: the rates, a cluster, and the interval seen."""

import datetime as dt

import numpy as np
import pytest

from leasepm_core import Scenario, fit_log, solve
from leasepm_core.logs.estimate.early import find_early_breakdowns
from leasepm_core.logs.estimate.glance import todays_period
from leasepm_core.logs.estimate.rates import rates_by_age

from .logbook import HEADER, LOGS, text
from .machines import harmed_by_service, history, in_bursts, meter_log, power_law, unlike_fleet

NO_WEAR = meter_log(0, [(power_law(3, 1), 1000)] * 4)


@pytest.mark.parametrize(
    ("schedule", "hours"), [("running", (28 * 24 - 12) / 2), ("calendar", 28 * 24)]
)
def test_the_interval_seen_is_todays_on_the_schedules_clock(schedule, hours):
    starts = [dt.datetime(2020, 1, 6) + visit * dt.timedelta(28) for visit in range(9)]
    fit = fit_log(text(HEADER, [["A", "pm", at, at + dt.timedelta(hours=12)] for at in starts]))
    lease = fit.apply(Scenario(hours_per_week=84, schedule=schedule, period_seen=9), doubt=True)
    assert lease.period_seen * 730 == pytest.approx(hours)
    assert todays_period(fit, lease) == lease.period_seen


def test_a_meters_interval_is_stretched_to_the_calendar():
    lease = Scenario(hours_per_week=42, schedule="calendar", repair_mean=0, pm_mean=0)
    assert fit_log(NO_WEAR).apply(lease, doubt=True).period_seen * 730 == pytest.approx(4000, 0.04)


def test_the_plain_fit_and_a_log_of_durations_leave_the_interval_seen_alone():
    assert "period_seen" not in fit_log(LOGS / "clean.csv").changes(Scenario())
    durations = fit_log(b"repair hours\n1\n2")
    assert durations.apply(Scenario(period_seen=2), doubt=True).period_seen == 2


def test_a_log_with_no_service_has_no_interval_seen_and_one_service_gives_the_longest_run():
    log = b"asset,running hours,event\nA,300,failure\nA,900,failure\nA,2000,end\n"
    assert fit_log(log).apply(Scenario(period_seen=2), doubt=True).period_seen is None
    once = fit_log(log.replace(b"A,900", b"A,500,pm\nA,900")).apply(Scenario(), doubt=True)
    assert once.period_seen * 730 == pytest.approx(1500)


def test_a_log_with_no_wear_lengthens_the_interval_by_a_quarter_at_most():
    fit = fit_log(NO_WEAR)
    assert fit.findings.no_wear in fit.warnings and not fit.findings.early_breakdowns
    assert "doesn't show that more frequent service would help" in fit.findings.no_wear
    lease = fit.apply(Scenario(pm_fixed_cost=3000), doubt=True)
    assert 1050 < solve(lease).joint.period * 730 <= 1.25 * 1030
    assert solve(lease.replace(period_seen=None)).joint.period * 730 > 3000


def test_the_rates_counted_by_hand():
    """Two cycles of 1,000 hours and one of 300: three were under way until 300, and then two."""
    rows = [f"A,{hours},failure" for hours in (100, 1150, 1900, 2250)]
    rows += ["A,1000,pm", "A,2000,pm", "A,2300,end"]
    rows.sort(key=lambda row: int(row.split(",")[1]))
    rates = rates_by_age(fit_log("\n".join(["asset,running hours,event", *rows]).encode()))
    assert rates.edges * 730 == pytest.approx([0, 200, 400, 600, 800, 1000])
    assert rates.observed / 730 == pytest.approx([2 / 600, 1 / 500, 0, 0, 1 / 400])
    assert rates.fitted / 730 @ [600, 500, 400, 400, 400] == pytest.approx(4)


def test_the_rates_of_unlike_machines_rise_as_each_machines_does():
    rates = rates_by_age(fit_log(unlike_fleet(0, hours=100_000)))
    middles = rates.edges[1:] + rates.edges[:-1]
    assert np.polyfit(np.log(middles), np.log(rates.observed), 1)[0] == pytest.approx(1, abs=0.12)


def test_a_cluster_after_a_service_is_named_with_its_counts():
    log = meter_log(1, [(harmed_by_service(3), 1000)] * 4, scatter=0)
    rows = [line.split(",") for line in log.decode().splitlines()[1:]]
    hours = [float(reading) for _, reading, kind in rows if kind == "failure"]
    early = sum(hour > 1000 and hour % 1000 <= 100 for hour in hours)
    fit = fit_log(log)
    assert f"{early} came within 100 hours of one" in fit.findings.early_breakdowns
    assert fit.findings.early_breakdowns in fit.warnings


def share_with_a_cluster(machines, cycles, logs):
    rng = np.random.default_rng(0)
    histories = (history(rng, machines, cycles) for _ in range(logs))
    return np.mean([bool(find_early_breakdowns(each)) for each in histories])


@pytest.mark.parametrize(
    "machines",
    [
        [(power_law(2, 1), 1000)] * 2,
        [(power_law(0.4, 1), 1000)] * 2,
        [(in_bursts(3), 1000)] * 2,
        [(power_law(20, 1), 150), (power_law(1, 1), 2000)],
    ],
    ids=["random", "few", "bursts", "the bad machine is serviced sooner"],
)
def test_breakdowns_that_take_no_notice_of_a_service_seldom_look_clustered(machines):
    assert share_with_a_cluster(machines, 20, 500) <= 0.016


def test_a_service_that_causes_three_breakdowns_in_ten_is_found_in_a_log_of_a_hundred():
    assert share_with_a_cluster([(harmed_by_service(2), 1000)], 50, 200) > 0.95
