"""The model written out plainly, cycle by cycle, with none of the product's numerical code."""

import json
import math
from pathlib import Path

import numpy as np
from scipy import optimize, special, stats

from leasepm_core import Scenario

DATA = Path(__file__).parent / "data"
DISTRIBUTIONS = ["exponential", "gamma", "weibull", "lognormal", "fixed"]


def cases(name):
    return json.loads((DATA / name).read_text())


OPTIMA = {case["name"]: case for case in cases("plant_optima.json") + cases("contracts.json")}
LEASES = {name: Scenario(**case["scenario"]) for name, case in OPTIMA.items()}


def weibull_shape(cv):
    return optimize.brentq(
        lambda k: special.gamma(1 + 2 / k) / special.gamma(1 + 1 / k) ** 2 - 1 - cv**2, 0.05, 500
    )


def scipy_distribution(name, mean, cv):
    if name == "exponential":
        return stats.expon(scale=mean)
    if name == "gamma":
        return stats.gamma(cv**-2, scale=mean * cv**2)
    if name == "lognormal":
        return stats.lognorm(math.sqrt(math.log(1 + cv**2)), scale=mean / math.sqrt(1 + cv**2))
    shape = weibull_shape(cv)
    return stats.weibull_min(shape, scale=mean / special.gamma(1 + 1 / shape))


def excess(name, mean, cv, x):
    """E[(X − x)+] as the mean less E[min(X, x)], from lower partial moments."""
    if name == "fixed" or mean == 0:
        return np.maximum(mean - x, 0)
    if name == "exponential":
        return mean * np.exp(-x / mean)
    if name == "gamma":
        shape, z = cv**-2, x / (mean * cv**2)
        below, tail = special.gammainc(shape + 1, z), special.gammaincc(shape, z)
    elif name == "weibull":
        shape = weibull_shape(cv)
        z = (x * special.gamma(1 + 1 / shape) / mean) ** shape
        below, tail = special.gammainc(1 + 1 / shape, z), np.exp(-z)
    else:
        sigma = math.sqrt(math.log(1 + cv**2))
        z = np.log(np.maximum(x, 1e-300) / mean) / sigma
        below, tail = special.ndtr(z - sigma / 2), special.ndtr(-z - sigma / 2)
    return mean - mean * below - x * tail


def cycles(s, period):
    """Each cycle's starting age and weight."""
    length = period + s.pm_mean
    count = s.lease_length / length
    age, rows = s.initial_age, []
    for j in range(math.ceil(count * (1 - 1e-14))):
        share = min(1, count - j)
        rows.append((age, share * (1 + s.discount_rate) ** (-(j + share / 2) * length / 12)))
        age = (1 - s.pm_effectiveness) * (age + period)
    if s.pm_effectiveness == 1 and len(rows) > 2:
        rows = [rows[0], (0.0, math.fsum(weight for _, weight in rows[1:]))]
    return np.array(rows).T[:, :, None]


def costs(s, period, buffers=None):
    """(buffers, lessor's cost, lessee's costs). With no buffers, a dense feasible range of them."""
    beta, theta, alpha, omega = s.weibull_shape, s.weibull_scale, s.demand_rate, s.build_rate
    age, weight = cycles(s, period)
    failures = ((age + period) / theta) ** beta - (age / theta) ** beta
    drain = failures * alpha * s.repair_mean
    if buffers is None:
        room = omega * period - drain.max()
        if room < 0:
            return None
        extra = np.r_[np.linspace(0, room, 300), room * np.geomspace(1e-7, 1, 300)]
        buffers = drain.max() + np.r_[extra, min(room, alpha * s.pm_mean)]
    buffers = np.atleast_1d(buffers)

    def rate(t):
        return beta / theta * (t / theta) ** (beta - 1)

    removed = rate(age + period)
    if s.pm_effectiveness < 1:
        removed = np.maximum(0, removed - rate((1 - s.pm_effectiveness) * (age + period)))
    late = excess(s.repair_dist, s.repair_mean, s.repair_cv, s.repair_time_limit)
    penalties = failures * (s.late_repair_penalty * late + s.failure_penalty)
    lessor = s.repair_cost * failures + s.pm_fixed_cost + s.pm_variable_cost * removed
    left, full = np.maximum(buffers - drain, 0), period - buffers / omega
    later = ((age + period) / theta) ** beta - ((age + buffers / omega) / theta) ** beta
    stock = buffers**2 / (2 * omega) + left * full + drain * full / 2 + left**2 / (2 * alpha)
    stock += later * alpha * s.repair_mean * (period / failures) / 2
    short = alpha * excess(s.pm_dist, s.pm_mean, s.pm_cv, left / alpha)
    lessee = s.holding_cost * stock + s.shortage_cost * short - s.pm_fee
    lessee -= penalties * s.penalties_to_lessee
    return buffers, (weight * (lessor + penalties + s.pm_fee)).sum(), (weight * lessee).sum(axis=0)


def dense_search(s, periods):
    """The lowest total, lessor's and lessee's cost over these periods, by brute force."""
    found = [(c[1], c[2].min()) for period in periods if (c := costs(s, period))]
    if not found:
        return None
    lessor, lessee = np.array(found).T
    return (lessor + lessee).min(), lessor.min(), lessee.min()


def random_scenario(seed, ageing=False):
    rng = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    demand = spread(100, 1e5)
    scenario = Scenario(
        lease_length=spread(6, 120),
        weibull_shape=spread(0.6, 6),
        weibull_scale=spread(0.3, 12),
        repair_dist=rng.choice(DISTRIBUTIONS),
        repair_mean=spread(0.001, 0.03),
        repair_cv=spread(0.1, 3),
        pm_dist=rng.choice(DISTRIBUTIONS),
        pm_mean=spread(0.003, 0.15),
        pm_cv=spread(0.05, 3),
        repair_cost=spread(100, 3e4),
        pm_fixed_cost=spread(30, 5000),
        pm_variable_cost=spread(1, 500),
        repair_time_limit=spread(0.001, 0.05),
        late_repair_penalty=spread(100, 2e5),
        failure_penalty=spread(10, 5000),
        holding_cost=spread(0.1, 15),
        shortage_cost=spread(0.5, 80),
        demand_rate=demand,
        build_rate=demand * spread(0.03, 2),
        penalties_to_lessee=bool(rng.random() < 0.3),
    )
    if not ageing:
        return scenario
    return scenario.replace(
        pm_effectiveness=rng.choice([0, spread(0.002, 0.2), rng.uniform(), rng.uniform(), 1]),
        initial_age=rng.choice([0, scenario.weibull_scale * spread(0.1, 2)]),
        discount_rate=rng.choice([0, 0.05, 0.15]),
    )
