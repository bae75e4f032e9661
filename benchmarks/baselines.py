"""What the benchmarks compare against: plain Python, written without the product's code."""

import math
import random

from scipy.optimize import minimize_scalar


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


def event_loop(period: float, buffer: float, leases: int, seed: int = 0) -> list[float]:
    """The plant on the paper's example, one event at a time: each lease's total cost."""
    lease, shape, scale, repair, pm = 60, 2, 0.5642, 0.005, 0.04
    build, demand = 7200, 28800
    rng = random.Random(seed)
    totals = []
    for _ in range(leases):
        clock = age = stock = cost = 0.0
        while clock < lease:
            fails_at = scale * ((age / scale) ** shape + rng.expovariate(1)) ** (1 / shape)
            up = min(min(fails_at, period) - age, lease - clock)
            filling = min(up, (buffer - stock) / build)
            stock += build * filling
            cost += stock * up - build * filling**2 / 2
            clock += up
            if clock >= lease:
                break
            if fails_at < period:
                age, down = fails_at, rng.expovariate(1 / repair)
                cost += 2500 + 200 + 300 * max(0.0, down - 0.005)
            else:
                age, down = 0.0, rng.expovariate(1 / pm)
                cost += 100 + 50 * shape / scale * (period / scale) ** (shape - 1)
            down = min(down, lease - clock)
            draining = min(down, stock / demand)
            cost += stock * draining - demand * draining**2 / 2 + 2 * demand * (down - draining)
            stock -= demand * draining
            clock += down
        totals.append(cost)
    return totals
