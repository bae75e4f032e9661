"""What else a log tells, on logs from a generator of the test's own."""

import datetime as dt
import subprocess
import sys

import numpy as np
import pytest
from scipy import optimize, stats

from leasepm_core import Scenario, fit_log, simulate
from leasepm_core._retired.interval_ends import stakes
from leasepm_core.logs.estimate.renewal import fit_renewal
from leasepm_core.logs.events.history import History

from .logbook import LOGS, text, warned

SHAPE, SCALE = 2.5, 600.0


def cycles(rng, effectiveness, scale=SCALE, count=10):
    """Each cycle's length and the times of its failures, drawn one after another."""
    age = 0.0
    for length in rng.uniform(500, 900, count):
        times, now = [], age
        while (
            now := scale * ((now / scale) ** SHAPE + rng.exponential()) ** (1 / SHAPE)
        ) < age + length:
            times.append(now - age)
        yield length, times
        age = (1 - effectiveness) * (age + length)


def meter_log(machines):
    rows = []
    for name, machine in enumerate(machines):
        clock = 0
        for length, times in machine:
            rows += [[f"M{name}", "failure", f"{clock + time:.4f}"] for time in times]
            rows.append([f"M{name}", "pm", f"{(clock := clock + length):.4f}"])
    return text("Machine,Type,Running hours", rows)


def history(machines):
    lengths, times = zip(*(cycle for machine in machines for cycle in machine), strict=True)
    asset = np.repeat(range(len(machines)), [len(machine) for machine in machines])
    counts, none = np.array([*map(len, times)]), np.empty(0)
    return History(np.concatenate(times), np.array(lengths), counts, asset, none, none)


def fleet(seed, effectiveness, machines=4):
    rng = np.random.default_rng(seed)
    return [list(cycles(rng, effectiveness)) for _ in range(machines)]


def test_the_effectiveness_maximises_the_likelihood_written_out():
    machines = fleet(0, 0.6)

    def deviance(shape, scale, effectiveness):
        total = 0
        for machine in machines:
            age = 0
            for length, times in machine:
                total += sum(
                    np.log(shape / scale * ((age + t) / scale) ** (shape - 1)) for t in times
                )
                total -= ((age + length) / scale) ** shape - (age / scale) ** shape
                age = (1 - effectiveness) * (age + length)
        return -2 * total

    def least(*fixed):
        start = [SHAPE, SCALE, 0.6][: 3 - len(fixed)]
        return optimize.minimize(lambda x: deviance(*x, *fixed), start, method="Nelder-Mead")

    fit, best = fit_log(meter_log(machines), imperfect=True), least()
    found = fit.weibull_shape, fit.weibull_scale * 730, fit.pm_effectiveness
    assert found == pytest.approx(best.x, rel=1e-3)
    assert [least(end).fun - best.fun for end in fit.renewal.interval] == pytest.approx(
        [3.8415] * 2, abs=0.01
    )
    assert fit.renewal.p_value == pytest.approx(stats.chi2.sf(least(1).fun - best.fun, 1) / 2, 0.01)
    assert fit.renewal.rules_out_perfect
    assert fit.perfect.weibull_shape == fit_log(meter_log(machines)).weibull_shape


@pytest.mark.slow
@pytest.mark.parametrize("effectiveness", [0.6, 1.0])
def test_the_intervals_cover_the_truth_as_often_as_they_claim(effectiveness):
    fits = [fit_renewal(history(fleet(seed, effectiveness))) for seed in range(150)]
    intervals = [(f.interval, f.wear.shape_interval, f.wear.scale_interval) for f in fits]
    low, high = np.transpose(intervals, (2, 0, 1))
    truth = [effectiveness, SHAPE, SCALE]
    covered = ((low <= truth) & (truth <= high)).mean(axis=0)
    assert covered == pytest.approx([0.95] * 3, abs=0.045)  # two and a half standard errors


def test_a_log_without_pms_cannot_give_their_effectiveness():
    fit = fit_log(LOGS / "exports" / "lone_ages.csv", imperfect=True)
    assert fit.pm_effectiveness is None and fit.weibull_shape and warned(fit, "follow a service")


def test_machines_that_plainly_differ_get_a_warning_and_others_hardly_ever():
    rng = np.random.default_rng(0)
    mixed = [list(cycles(rng, 1, scale, 20)) for scale in (SCALE, SCALE, 0.6 * SCALE)]
    assert warned(fit_log(meter_log(mixed)), "at the same age, “M2” fails")
    assert not warned(fit_log(meter_log(mixed), machines=["M0", "M1"]), "differ")
    assert sum(warned(fit_log(meter_log(fleet(seed, 1))), "differ") for seed in range(30)) == 0


def test_a_two_shift_log_gives_its_own_breakdowns_a_year_back():
    """The line works from 6 to 22 on weekdays, and has a PM after every 1,000 working hours."""

    def calendar(hours):
        days, hour = divmod(hours, 16)
        return dt.datetime(2024, 1, 1, 6) + dt.timedelta(days // 5 * 7 + days % 5, hours=hour)

    rng, rows, years = np.random.default_rng(0), [], 12 * 1000 / 80 * 7 / 365
    for name in range(30):
        for cycle in range(13):
            ages = 1000 * rng.random(rng.poisson(3) * (cycle < 12)) ** (1 / SHAPE)
            jobs = [("pm", 0), *(("failure", age) for age in ages)]
            rows += [[f"M{name}", kind, calendar(1000 * cycle + age)] for kind, age in jobs]
    logged = sum(row[1] == "failure" for row in rows) / 30 / years
    counting = {"repair_cost": 1, "pm_fixed_cost": 0, "pm_variable_cost": 0, "failure_penalty": 0}
    lease = Scenario(
        lease_length=12 * years, hours_per_week=80, repair_mean=0, pm_mean=0, **counting
    )
    applied = fit_log(text("Machine,Type,Start", rows)).apply(lease)
    simulated = simulate(applied, period=1000 / 730, buffer=0, leases=2000).lessor_cost.mean()
    assert simulated / years == pytest.approx(logged, rel=0.02)


def test_applying_a_fit_changes_only_what_the_log_settles():
    lease = Scenario(hours_per_week=84, pm_effectiveness=0.5, holding_cost=7)
    costs = fit_log(LOGS / "exports" / "costs_euro.csv").apply(lease)
    assert (costs.model, costs.holding_cost, costs.pm_effectiveness) == ("plant", 7, 1)
    assert (costs.weibull_scale, costs.pm_fixed_cost, costs.pm_variable_cost) == pytest.approx(
        (0.428069 / 2, 739.8608, 0), rel=1e-5
    )
    meter = fit_log(LOGS / "exports" / "partial_renewal_60.csv", imperfect=True).apply(lease)
    assert (meter.weibull_scale, meter.pm_effectiveness) == pytest.approx((1.06538, 0.55644), 1e-4)
    assert (meter.repair_mean, meter.repair_cost) == (lease.repair_mean, lease.repair_cost)


def test_the_range_of_best_periods_follows_the_closed_form():
    """With only a price for repairs and PMs, T = θ·(a / (C·(β − 1)))^(1/β)."""
    lease = Scenario(
        repair_cost=1000,
        pm_fixed_cost=800,
        pm_variable_cost=0,
        failure_penalty=0,
        repair_mean=0,
        pm_mean=0,
    )
    fit = fit_log(meter_log(fleet(1, 1)))
    found, shape = stakes(lease, fit), fit.weibull_shape
    best = fit.weibull_scale * (0.8 / (shape - 1)) ** (1 / shape)
    spread = np.exp(1.96 / shape / fit.failures**0.5)
    periods = [found.ends[end].hindsight.period for end in ("More failures", "Fewer failures")]
    assert [found.policy.period, *periods] == pytest.approx(
        [best, best / spread, best * spread], 0.06
    )
    assert found.best[0].period <= periods[0] and found.best[-1].period >= periods[1]
    assert 0 < found.worst_loss < 0.05 * found.policy.total_cost


@pytest.mark.slow
def test_fitting_needs_no_compiler():
    log = str(LOGS / "clean.csv")
    code = (
        f"import sys, leasepm_core.cli as c; c.main(['fit', {log!r}]); exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
