import numpy as np
import pytest
from leasepm_core.logs.estimate.bootstrap import bootstrap
from scipy import optimize

from leasepm_core import Scenario, fit_log, solve
from leasepm_core.logs.estimate.comparison import compare_failures
from leasepm_core.logs.estimate.statistics import fit_duration
from leasepm_core.logs.samples import made_up_log
from tests.reference import DATA, scipy_distribution


def meter_log(seed, shape=2.5, scale=400, cycles=40, kept_age=0.0):
    """One machine with a PM every 500 to 900 hours, which leaves `kept_age` of the age."""
    rng, lines, clock, age = np.random.default_rng(seed), ["asset,running hours,event"], 0, 0
    for length in rng.uniform(500, 900, cycles):
        low, high = (np.array([age, age + length]) / scale) ** shape
        ages = scale * rng.uniform(low, high, rng.poisson(high - low)) ** (1 / shape)
        lines += [f"A,{clock + each - age:.4f},failure" for each in ages]
        clock, age = clock + length, kept_age * (age + length)
        lines.append(f"A,{clock:.4f},pm")
    return "\n".join(lines).encode()


def warned(fit, words):
    return any(words in warning for warning in fit.warnings)


@pytest.mark.slow
def test_the_fit_recovers_known_parameters_and_its_intervals_cover_them():
    fits = [fit_log(meter_log(seed)).wear for seed in range(300)]
    for name, true in (("shape", 2.5), ("scale", 400 / 730)):
        assert np.mean([getattr(fit, name) for fit in fits]) == pytest.approx(true, rel=0.015)
        low, high = np.array([getattr(fit, f"{name}_interval") for fit in fits]).T
        assert 0.915 < np.mean((low <= true) & (true <= high)) < 0.985


def test_the_fit_is_the_maximum_of_the_likelihood_written_out():
    log = b"asset,running hours,event\nA,70,failure\nA,95,failure\nA,100,pm\nA,130,pm\n"
    log += b"A,190,failure\nA,250,end\nB,40,failure\nB,80,end"
    ages, lengths = np.array([70, 95, 60, 40]), np.array([100, 30, 120, 80])

    def minus_log_likelihood(x):
        shape, scale = np.exp(x)
        rates = shape / scale * (ages / scale) ** (shape - 1)
        return ((lengths / scale) ** shape).sum() - np.log(rates).sum()

    expected = np.exp(optimize.minimize(minus_log_likelihood, [0, 4], tol=1e-10).x)
    fit = fit_log(log)
    assert (fit.weibull_shape, fit.weibull_scale * 730) == pytest.approx(expected, rel=1e-4)
    assert warned(fit, "too thin")
    assert compare_failures(fit.history, fit.wear).observed == pytest.approx([1 / 3, 2 / 3, 1, 1.5])


@pytest.mark.parametrize(
    ("name", "cv"), [("exponential", 1), ("gamma", 0.5), ("weibull", 0.3), ("lognormal", 1.2)]
)
def test_the_best_family_of_durations(name, cv):
    found = fit_duration(scipy_distribution(name, 3, cv).rvs(3000, random_state=1))
    assert found.distribution == name
    assert (found.mean, found.cv) == pytest.approx((3, cv), rel=0.08)


def test_equal_durations_are_fixed():
    assert fit_duration(np.full(12, 2.0)).distribution == "fixed"


def test_warnings_of_no_wear_and_of_pms_that_do_not_renew():
    assert fit_log(meter_log(1)).warnings == []
    assert warned(fit_log(meter_log(1, shape=1)), "doesn't show that more frequent service")
    assert warned(fit_log(meter_log(1, cycles=12, kept_age=0.9)), "cycle to cycle")


def test_the_made_up_sample_gives_back_its_machine():
    fit = fit_log(made_up_log().encode())
    assert fit.wear.shape_interval[0] < 2.3 < fit.wear.shape_interval[1]
    assert (fit.repair_mean, fit.pm_mean) == pytest.approx((0.006, 0.025), rel=0.2)


@pytest.mark.slow
def test_the_bootstrap_is_seeded_and_as_wide_as_the_scatter_between_logs():
    def best_period(seed):
        return solve(Scenario(**fit_log(meter_log(seed)).inputs())).joint.period

    fit = fit_log(meter_log(0))
    decision = bootstrap(Scenario(), fit, seed=1)
    assert decision.period_range == bootstrap(Scenario(), fit, seed=1).period_range
    assert decision.periods.std() == pytest.approx(np.std([*map(best_period, range(80))]), rel=0.3)
    assert 0 < decision.loss[0] < decision.loss[1] < 0.02 * decision.policy.total_cost


def test_a_log_gives_its_inputs_to_a_scenario():
    scenario = Scenario(**fit_log(DATA / "logs" / "clean.csv").inputs())
    assert scenario.weibull_shape == pytest.approx(2.426582, rel=1e-6)
