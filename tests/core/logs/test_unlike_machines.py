"""Fleets whose machines differ: when the fit says so, and the wear with a rate for each."""

import math

import numpy as np
import pytest
from scipy import special

from leasepm_core import LogError, Scenario, fit_log, simulate
from leasepm_core.logs.estimate.fleet import find_differences
from leasepm_core.logs.estimate.statistics import fit_wear

from .machines import (
    UNLIKE_COUNTS,
    UNLIKE_INTERVALS,
    history,
    in_bursts,
    meter_log,
    power_law,
    unlike_fleet,
)

NO_STOPS = Scenario(repair_mean=0, pm_mean=0)


def breakdowns_by(lease, hours):
    return (hours / 730 / lease.weibull_scale) ** lease.weibull_shape


def test_pooling_hides_the_wear_and_a_rate_for_each_machine_finds_it():
    fits = [fit_log(unlike_fleet(seed)) for seed in range(8)]
    assert np.mean([fit.apply(Scenario()).weibull_shape for fit in fits]) < 0.9
    shapes = [fit.apply(Scenario(), doubt=True).weibull_shape for fit in fits]
    assert np.mean(shapes) == pytest.approx(2, abs=0.06)
    assert shapes == pytest.approx([2] * 8, abs=0.2)
    (warning,) = fits[0].warnings
    assert warning.startswith("The machines differ") and "“M12”" in warning


def test_the_shape_against_its_density_written_out():
    cycles = {"A": [900, 1100, 400], "B": [200, 250, 300, 100]}
    rng, lines, ages = np.random.default_rng(1), ["asset,running hours,event"], {}
    for (name, lengths), count in zip(cycles.items(), (1, 9), strict=True):
        ages[name] = []
        for start, length in zip(np.cumsum([0, *lengths]), lengths, strict=False):
            own = np.sort(length * np.sqrt(rng.random(count)))
            lines += [f"{name},{start + age:.6f},failure" for age in own]
            lines.append(f"{name},{start + length},pm")
            ages[name] += own.tolist()
    logs = np.linspace(-2, 3, 5001)
    shapes = np.exp(logs)[:, None]
    density = -0.5 * ((logs - math.log(1.7)) * 1.2816 / math.log(1.7)) ** 2
    for name, lengths in cycles.items():
        exposure = (np.array(lengths, dtype=float) ** shapes).sum(axis=1, keepdims=True)
        density += np.log(shapes * np.array(ages[name]) ** shapes / exposure).sum(axis=1)
    weights = special.softmax(density)
    deviation = math.sqrt(weights @ (logs - weights @ logs) ** 2)
    found = fit_log("\n".join(lines).encode()).posterior
    expected = math.exp(weights @ logs), math.exp(1.2816 * deviation)
    assert (found.shape, found.shape_doubt) == pytest.approx(expected, rel=1e-4)


def test_at_the_median_interval_the_lease_breaks_down_as_often_as_the_fleet():
    log = unlike_fleet(1)
    rows = [line.split(",") for line in log.decode().splitlines()[1:]]
    hours = sum({name: float(reading) for name, reading, _ in rows}.values())
    fit = fit_log(log)
    lease = fit.apply(NO_STOPS, doubt=True).replace(weibull_shape_doubt=1, breakdowns_doubt=1)
    a_month = simulate(lease, fit.period, 0, leases=300).failures.mean() / lease.lease_length
    assert a_month == pytest.approx(730 * log.count(b"failure") / hours, rel=0.03)


def test_the_doubt_holds_the_spread_between_the_machines():
    normal_scores = special.ndtri((np.arange(40) + 0.5) / 40)
    machines = [(power_law(2 * math.exp(0.5 * score), 2), 1000) for score in normal_scores]
    lease = fit_log(meter_log(2, machines)).apply(Scenario(), doubt=True)
    assert lease.breakdowns_doubt == pytest.approx(math.exp(1.2816 * 0.5), rel=0.1)


@pytest.mark.parametrize("number", [6, 12])
def test_one_machine_has_its_own_rate_and_interval_and_the_fleets_shape(number):
    fleet = fit_log(unlike_fleet(3))
    own, interval = fleet.for_machine(f"m {number}"), UNLIKE_INTERVALS[number - 1]
    lease = own.apply(Scenario(), doubt=True)
    assert lease.weibull_shape == fleet.posterior.shape == own.apply(Scenario()).weibull_shape
    assert lease.period_seen * 730 == pytest.approx(interval, rel=0.05)
    error = 1 / math.sqrt(own.failures)
    truth = UNLIKE_COUNTS[number - 1] * (interval / 1000) ** 2
    assert breakdowns_by(lease, interval) == pytest.approx(truth, rel=2.5 * error)
    assert math.log(lease.breakdowns_doubt) == pytest.approx(1.2816 * error, rel=0.03)
    assert own.for_machine("M1").failures == fleet.breakdowns_by_machine["M1"]


def test_a_machine_that_is_not_in_the_log_is_refused_by_name():
    with pytest.raises(LogError, match=r"“M13”.*“M1”"):
        fit_log(unlike_fleet(0)).for_machine("M13")


def test_a_bad_machine_is_not_taken_for_a_service_that_leaves_age():
    fit = fit_log(unlike_fleet(0), imperfect=True)
    assert fit.apply(Scenario()).pm_effectiveness < 0.7
    lease = fit.apply(Scenario(), doubt=True)
    assert (lease.pm_effectiveness, lease.weibull_shape) == (1, pytest.approx(2, abs=0.2))


def test_a_service_that_does_leave_age_is_found_among_unlike_machines():
    rng, lines = np.random.default_rng(0), ["asset,running hours,event"]
    for name, count in zip("ABCDEFGH", np.geomspace(1, 10, 8), strict=True):
        clock = age = 0.0
        for length in rng.uniform(500, 1500, 20):
            low, high = (np.array([age, age + length]) / 1000) ** 2.5
            ages = 1000 * np.sort(rng.uniform(low, high, rng.poisson(count * (high - low)))) ** 0.4
            lines += [f"{name},{clock + each - age:.4f},failure" for each in ages]
            clock, age = clock + length, 0.4 * (age + length)
            lines.append(f"{name},{clock:.4f},pm")
    fit = fit_log("\n".join(lines).encode(), imperfect=True)
    lease = fit.apply(Scenario(), doubt=True)
    assert fit.differences
    assert (lease.pm_effectiveness, lease.weibull_shape) == pytest.approx((0.6, 2.5), rel=0.12)


def share_said_to_differ(machines, cycles, logs):
    rng = np.random.default_rng(0)
    histories = [history(rng, machines, cycles) for _ in range(logs)]
    return np.mean([bool(find_differences(each, fit_wear(each))) for each in histories])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("breakdowns", "size", "cycles", "most"),
    [(power_law(2, 2), 8, 6, 0.008), (power_law(0.5, 2), 25, 3, 0.008), (in_bursts(3), 6, 8, 0.02)],
    ids=["worn", "sparse", "bursts"],
)
def test_like_machines_are_seldom_said_to_differ(breakdowns, size, cycles, most):
    machines = [(breakdowns, interval) for interval in np.geomspace(600, 1600, size)]
    assert share_said_to_differ(machines, cycles, 500) <= most


def test_rates_three_times_apart_are_usually_found():
    machines = [(power_law(count, 2), 1000) for count in np.geomspace(1, 3, 8)]
    assert share_said_to_differ(machines, 20, 100) > 0.8
