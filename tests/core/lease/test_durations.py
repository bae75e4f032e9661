import numpy as np
import pytest
from scipy import integrate, stats

from leasepm_core.lease.durations import duration
from tests.reference import scipy_distribution

RANDOM = [("exponential", 1.0)]
RANDOM += [(name, cv) for name in ("gamma", "weibull", "lognormal") for cv in (0.1, 1.0, 4.0)]


@pytest.mark.parametrize(("name", "cv"), RANDOM)
@pytest.mark.parametrize("time", [0, 0.5, 2, 2.4, 9])
def test_expected_excess_against_quadrature(name, cv, time):
    peer = scipy_distribution(name, 2.0, cv)
    below = integrate.quad(peer.sf, 0, time, epsabs=1e-12)[0]
    ours = duration(name, 2.0, cv)
    assert ours.expected_excess(np.array(float(time))) == pytest.approx(2 - below, abs=1e-9)
    assert ours.survival(np.array(float(time))) == pytest.approx(peer.sf(time), abs=1e-9)


@pytest.mark.parametrize(("name", "cv"), RANDOM)
def test_samples_have_the_distributions_quartiles(name, cv):
    draws = duration(name, 2.0, cv).sample(np.random.default_rng(0), (40_000,))
    shares = scipy_distribution(name, 2.0, cv).cdf(np.quantile(draws, [0.25, 0.5, 0.75]))
    assert shares == pytest.approx([0.25, 0.5, 0.75], abs=0.01)


@pytest.mark.parametrize("spec", [("fixed", 2.0, 1.0), ("gamma", 2.0, 0.0), ("weibull", 2.0, 0.0)])
def test_a_time_without_spread(spec):
    assert duration(*spec).expected_excess(np.array([0.5, 3])).tolist() == [1.5, 0]


@pytest.mark.parametrize("cv", [0.001, 0.2, 0.7, 1.0, 3.0])
def test_the_rough_survival_of_a_gamma_has_five_digits(cv):
    exact = stats.gamma(cv**-2, scale=2 * cv**2)
    times = exact.isf(np.geomspace(1e-12, 1, 5000))
    assert duration("gamma", 2.0, cv).rough_survival(times) == pytest.approx(exact.sf(times), 1e-5)
