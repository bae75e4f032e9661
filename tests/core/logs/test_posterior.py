"""The posterior of the wear, and what applying a fit with its doubt does to a scenario."""

import math

import numpy as np
import pytest
from scipy import integrate, special

from leasepm_core import Scenario, ScenarioError, fit_log
from leasepm_core.lease.stops import mean_stop
from leasepm_core.logs.estimate.posterior import wear_posterior
from leasepm_core.logs.events.history import History
from tests.core.logs.logbook import FAILURES, LOGS

Z_90 = 1.2816
PRIOR = math.log(1.7), math.log(1.7) / Z_90
OFFICE_HOURS = {"hours_per_week": 80, "cover_days": 5, "cover_hours": 9}


def drawn(rng, shape, scale, lengths, kept=0.0):
    """One machine's history: the age at each cycle's start, and its failures' ages since then."""
    starts = [0.0]
    for length in lengths[:-1]:
        starts.append(kept * (starts[-1] + length))
    starts = np.array(starts)
    low, high = (starts / scale) ** shape, ((starts + lengths) / scale) ** shape
    counts = rng.poisson(high - low)
    ages = scale * rng.uniform(low.repeat(counts), high.repeat(counts)) ** (1 / shape)
    none = np.empty(0)
    history = History(ages - starts.repeat(counts), lengths, counts, 0 * counts, none, none)
    return history, starts, ages


def on_a_dense_grid(ages, starts, ends, age, around):
    """The mean and the deviation of ln β and of ln Λ(a): likelihood times priors, cell by cell."""
    shape = np.exp(np.linspace(-3, 3, 1501) * around + PRIOR[0])[:, None]
    log_count = np.linspace(-45, 6, 2501)[None, :]
    exposure = ((ends / age) ** shape - (starts / age) ** shape).sum(1, keepdims=True)
    rates = np.log(shape / age * (ages / age) ** (shape - 1)).sum(1, keepdims=True)
    likelihood = rates + ages.size * log_count - np.exp(log_count) * exposure
    prior = -0.5 * ((np.log(shape) - PRIOR[0]) / PRIOR[1]) ** 2 + 0.5 * log_count
    weights = special.softmax(likelihood + prior)
    for values in (np.log(shape), log_count):
        mean = (weights * values).sum()
        yield math.exp(mean)
        yield min(math.exp(Z_90 * math.sqrt((weights * (values - mean) ** 2).sum())), 10)


@pytest.mark.parametrize(
    ("shape", "scale", "cycles", "kept"),
    [
        (2, 50, 5, 0),
        (2, 2.5, 6, 0),
        (0.8, 1, 5, 0),
        (3, 1, 20, 0),
        (8, 1.2, 30, 0),
        (2, 1, 20, 0.4),
    ],
    ids=["no failure", "few", "no wear", "many", "steeper than the prior", "partial PMs"],
)
def test_the_posterior_against_a_dense_grid(shape, scale, cycles, kept):
    rng = np.random.default_rng(4)
    lengths = rng.uniform(0.5, 2, cycles)
    history, starts, ages = drawn(rng, shape, scale, lengths, kept)
    assert (ages.size == 0) == (scale == 50)
    found = wear_posterior(history, 1 - kept)
    ends = starts + lengths
    weighted = special.xlogy(ends**found.shape, ends) - special.xlogy(starts**found.shape, starts)
    exposure = ends**found.shape - starts**found.shape
    assert math.log(found.age) == pytest.approx(weighted.sum() / exposure.sum())
    figures = found.shape, found.shape_doubt, found.breakdowns, found.breakdowns_doubt
    expected = tuple(on_a_dense_grid(ages, starts, ends, found.age, 0.8))
    assert figures == pytest.approx(expected, rel=1e-3)
    assert (found.age / found.scale) ** found.shape == pytest.approx(found.breakdowns)


@pytest.mark.slow
@pytest.mark.parametrize("failures", [5, 20, 80])
def test_the_truth_lies_in_its_range_four_times_in_five(failures):
    """On machines whose shape is drawn from the prior, with about so many failures in a log."""
    rng, inside = np.random.default_rng(failures), []
    for _ in range(300):
        shape, lengths = math.exp(rng.normal(*PRIOR)), rng.uniform(0.7, 1.3, 12)
        scale = ((lengths**shape).sum() / (failures * rng.uniform(0.6, 1.6))) ** (1 / shape)
        found = wear_posterior(drawn(rng, shape, scale, lengths)[0])
        misses = shape / found.shape, (found.age / scale) ** shape / found.breakdowns
        inside.append(np.abs(np.log(misses)) < np.log([found.shape_doubt, found.breakdowns_doubt]))
    assert np.mean(inside, axis=0) == pytest.approx([0.8, 0.8], abs=0.06)


def test_a_very_long_log_gives_the_maximum_likelihood():
    rng = np.random.default_rng(0)
    history, _, ages = drawn(rng, 2.5, 0.5, np.ones(10_000))
    found = wear_posterior(history)
    assert found.shape == pytest.approx(-1 / np.log(ages).mean(), rel=1e-4)
    assert math.log(found.shape_doubt) == pytest.approx(Z_90 / math.sqrt(ages.size), rel=0.01)


@pytest.mark.parametrize("kept", [0, 0.8])
def test_failures_just_before_each_pm_give_a_steep_wear_and_no_absurd_one(kept):
    counts, none = np.array([0] * 27 + [1] * 3), np.empty(0)
    history = History(np.ones(3), np.ones(30), counts, 0 * counts, none, none)
    assert 1.7 < wear_posterior(history, 1 - kept).shape < 4


def test_a_log_with_no_failure_gives_the_prior_and_the_widest_doubt():
    rows = "".join(f"A,{1000 * visit},pm\n" for visit in range(1, 9))
    fit = fit_log(f"asset,running hours,event\n{rows}".encode())
    assert fit.weibull_shape is None
    assert fit.apply(Scenario()).weibull_shape == Scenario().weibull_shape
    lease = fit.apply(Scenario(hours_per_week=80), doubt=True)
    assert (lease.weibull_shape, lease.weibull_shape_doubt) == pytest.approx((1.7, 1.7), rel=1e-5)
    assert (lease.breakdowns_age * 730, lease.breakdowns_doubt) == pytest.approx((1000, 10))
    mean_log = integrate.quad(lambda x: 4 * math.log(x) * math.exp(-x * x), 0, 9)[0] / math.pi**0.5
    breakdowns = (lease.breakdowns_age / lease.weibull_scale) ** lease.weibull_shape
    assert breakdowns == pytest.approx(math.exp(mean_log) / 8)


def test_doubt_is_asked_for_and_follows_the_shifts():
    fit = fit_log(LOGS / "clean.csv")
    assert not any("doubt" in key for key in fit.apply(Scenario()).changes())
    always = fit.apply(Scenario(shortage_cost_doubt=2), doubt=True)
    half = fit.apply(Scenario(hours_per_week=84), doubt=True)
    assert always.shortage_cost_doubt == 2
    assert 1.7 < always.weibull_shape < fit.weibull_shape
    for key in ("weibull_scale", "breakdowns_age"):
        assert getattr(half, key) == pytest.approx(getattr(always, key) / 2)
    hours = np.array([job.hours for job in FAILURES])
    error = hours.std(ddof=1) / hours.mean() / math.sqrt(hours.size)
    assert always.repair_mean_doubt == pytest.approx(math.exp(Z_90 * error), rel=1e-4)


def test_the_doubt_of_a_cost_is_that_of_its_mean_and_one_value_leaves_a_wide_one():
    log = b"asset,running hours,event,cost\nA,10,failure,200\nA,20,failure,400\nA,30,failure,600\n"
    lease = fit_log(log + b"A,40,pm,900\n").apply(Scenario(repair_mean_doubt=1.5), doubt=True)
    assert (lease.repair_cost, lease.pm_fixed_cost) == (400, 900)
    assert lease.repair_cost_doubt == pytest.approx(math.exp(Z_90 * 0.5 / math.sqrt(3)))
    assert lease.pm_fixed_cost_doubt == pytest.approx(math.exp(Z_90))
    assert lease.repair_mean_doubt == 1.5


def stops_of(*hours):
    return fit_log(("repair hours\n" + "\n".join(map(str, hours))).encode())


@pytest.mark.parametrize("doubt", [False, True])
def test_a_logs_downtime_already_holds_the_waiting(doubt):
    always_covered = Scenario(response_time=4 / 730)
    lease = stops_of(8, 10, 12).apply(always_covered, doubt=doubt)
    assert lease.repair_mean * 730 == pytest.approx(6, rel=1e-3)
    longest = 10 * math.exp(Z_90 * 0.2 / math.sqrt(3))
    assert lease.repair_mean_doubt == pytest.approx((longest - 4) / 6 if doubt else 1, rel=1e-3)


@pytest.mark.parametrize("loan", [None, 24 / 730, 10.5 / 730])
def test_the_mean_stop_is_the_logs_under_office_hours_and_loans(loan):
    lease = Scenario(**OFFICE_HOURS, response_time=4 / 730, loan_after=loan)
    fitted = stops_of(8, 10, 12).apply(lease, doubt=True)
    assert mean_stop(fitted) * 730 == pytest.approx(10, rel=1e-5)
    assert fitted.repair_mean_doubt > 1.16


def test_a_log_whose_stops_are_shorter_than_the_wait_is_refused_by_name():
    with pytest.raises(ScenarioError, match=r"3 hours.*alone is 7\.28 hours.*response_time"):
        stops_of(2, 3, 4).apply(Scenario(**OFFICE_HOURS, response_time=4 / 730))
