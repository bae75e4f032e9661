"""What the benchmarks compare against: plain Python, with none of the product's arithmetic."""

import math
import random
from collections.abc import Callable

from scipy.optimize import minimize_scalar

from leasepm_core import Scenario


def paper_procedure(step: float = 0.01) -> tuple[float, float, float]:
    """Section 4 of the paper on its example: (total, T, S). Infeasible periods are skipped."""
    lease, shape, scale, repair, pm = 60, 2, 0.5642, 0.005, 0.04
    build, demand = 7200, 28800

    def total(buffer: float, period: float) -> float:
        failures = (period / scale) ** shape
        drain = failures * demand * repair
        left, full = buffer - drain, period - buffer / build
        late = failures - (buffer / build / scale) ** shape
        lessor = (2500 + 200 + 300 * repair * math.exp(-0.005 / repair)) * failures + 100
        lessor += 50 * shape / scale * (period / scale) ** (shape - 1)
        stock = buffer**2 / (2 * build) + left * full + drain * full / 2 + left**2 / (2 * demand)
        stock += late * demand * repair * period / failures / 2
        shortage = 2 * demand * pm * math.exp(-left / demand / pm)
        return (lessor + stock + shortage) * lease / (period + pm)

    best = (math.inf, 0.0, 0.0)
    for count in range(1, round(lease / step) + 1):
        period = count * step
        bounds = ((period / scale) ** shape * demand * repair, build * period)
        if bounds[0] <= bounds[1]:
            found = minimize_scalar(total, bounds=bounds, args=(period,), method="bounded")
            best = min(best, (float(found.fun), period, float(found.x)))
    return best


def _sampler(rng: random.Random, name: str, mean: float, cv: float) -> Callable[[], float]:
    sigma = math.sqrt(math.log1p(cv**2))
    return {
        "fixed": lambda: mean,
        "exponential": lambda: rng.expovariate(1 / mean),
        "gamma": lambda: rng.gammavariate(cv**-2, mean * cv**2),
        "lognormal": lambda: mean * rng.lognormvariate(-(sigma**2) / 2, sigma),
    }[name]


def event_loop(lease: Scenario, period: float, buffer: float, leases: int) -> list[float]:
    """The plant, one event at a time: each lease's total cost.

    It knows no shifts or calendar, and discounts a stretch from its start.
    """
    length, shape, scale = lease.lease_length, lease.weibull_shape, lease.weibull_scale
    build, demand, kept = lease.build_rate, lease.demand_rate, 1 - lease.pm_effectiveness
    holding, shortage, limit = lease.holding_cost, lease.shortage_cost, lease.repair_time_limit
    force, charged = math.log1p(lease.discount_rate) / 12, not lease.penalties_to_lessee
    failure = lease.repair_cost + charged * lease.failure_penalty
    late, visit = charged * lease.late_repair_penalty, lease.pm_fixed_cost
    removes = lease.pm_variable_cost * shape / scale * (1 - kept ** (shape - 1) if kept else 1)
    rng = random.Random(0)
    repair = _sampler(rng, lease.repair_dist, lease.repair_mean, lease.repair_cv)
    maintain = _sampler(rng, lease.pm_dist, lease.pm_mean, lease.pm_cv)
    totals = []
    for _ in range(leases):
        clock = stock = total = 0.0
        age, due = lease.initial_age, lease.initial_age + period
        while clock < length:
            worth = math.exp(-force * clock) if force else 1.0
            fails_at = scale * ((age / scale) ** shape + rng.expovariate(1)) ** (1 / shape)
            up = min(min(fails_at, due) - age, length - clock)
            filling = min(up, (buffer - stock) / build)
            stock += build * filling
            total += worth * holding * (stock * up - build * filling**2 / 2)
            clock += up
            if clock >= length:
                break
            if fails_at < due:
                age, down = fails_at, repair()
                cost = failure + late * max(0.0, down - limit)
            else:
                cost = visit + removes * (due / scale) ** (shape - 1)
                age, due, down = due * kept, due * kept + period, maintain()
            down = min(down, length - clock)
            draining = min(down, stock / demand)
            cost += holding * (stock * draining - demand * draining**2 / 2)
            total += worth * (cost + shortage * demand * (down - draining))
            stock -= demand * draining
            clock += down
        totals.append(total)
    return totals
