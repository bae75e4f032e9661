"""What a log shows at a glance, and the today that it brings to a lease."""

import datetime as dt
from itertools import pairwise

import numpy as np
import pytest

from leasepm_core import Scenario, fit_log
from leasepm_core.logs.estimate.glance import breakdowns_a_year, glance, todays_period

from .logbook import FAILURES, HEADER, JOBS, LOGS, MONTH, PMS, text

METER = b"""asset,running hours,event,duration (h)
A,400,pm,10
A,900,failure,20
A,1400,pm,10
A,2400,pm,10
A,2500,failure,20
A,3600,pm,10
A,4000,end,
"""


def test_the_period_is_the_median_running_time_between_services():
    gaps = []
    for asset in {job.asset for job in JOBS}:
        for one, following in pairwise(sorted(j for j in PMS if j.asset == asset)):
            within = [
                j for j in FAILURES if j.asset == asset and one.end < j.start < following.start
            ]
            gaps.append((following.start - one.end) / MONTH - sum(j.hours for j in within) / 730)
    assert fit_log(LOGS / "clean.csv").period == pytest.approx(np.median(gaps))
    assert fit_log(METER).period * 730 == pytest.approx(1000)


@pytest.mark.parametrize(
    "log",
    [b"asset,running hours,event\nA,10,failure\nA,20,pm\nA,45,failure", b"repair hours\n1\n2"],
)
def test_without_two_services_there_is_no_period(log):
    fit = fit_log(log)
    assert fit.period is None and glance(fit).interval is None
    assert todays_period(fit, Scenario()) is None


def test_the_glance_counts_as_one_would_by_hand():
    seen = glance(fit_log(LOGS / "clean.csv"))
    firsts = [min(job.end for job in PMS if job.asset == a) for a in {job.asset for job in JOBS}]
    watched = sum((max(job.end for job in JOBS) - first) / MONTH for first in firsts)
    assert (seen.machines, seen.breakdowns) == (3, len(FAILURES))
    assert seen.rate == pytest.approx(len(FAILURES) / watched)


@pytest.mark.parametrize(("days", "hours"), [(91, 2190), (28, 672), (45, 1080), (10.4, 250)])
def test_a_dated_logs_interval_on_either_schedule(days, hours):
    starts = [dt.datetime(2020, 1, 6) + visit * dt.timedelta(days) for visit in range(9)]
    fit = fit_log(text(HEADER, [["A", "pm", at, at + dt.timedelta(hours=12)] for at in starts]))
    on_dates = Scenario(hours_per_week=84, schedule="calendar")
    assert todays_period(fit, on_dates) * 730 == pytest.approx(hours)
    running = todays_period(fit, Scenario(hours_per_week=84))
    assert running * 730 == pytest.approx((24 * days - 12) / 2, rel=0.005)
    assert todays_period(fit, on_dates.replace(lease_length=0.25)) == 0.25
    assert breakdowns_a_year(fit, on_dates) == 0


def test_a_meters_hours_are_spread_over_the_working_week():
    fit = fit_log(METER)
    lease = fit.apply(Scenario(hours_per_week=42), doubt=True)
    assert todays_period(fit, lease) * 730 == pytest.approx(1000)
    # 1,000 running hours bring a service of 10 and half a repair of 20: 1,020 at 42 a week.
    assert breakdowns_a_year(fit, lease) == pytest.approx(0.5 * 8760 / 4080, rel=0.005)
    assert todays_period(fit, lease.replace(schedule="calendar")) * 730 == pytest.approx(4032)
