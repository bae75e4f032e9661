"""Which periods allow a buffer at all (eq. 26), and what to tell the user when none does."""

import math

import numpy as np

from ..lease.periods import period_limits
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array, Mask
from ..support.units import number_text, time_text
from .cycles import cycle_count, cycles_at, last_cycle, settling_cycles
from .search import boundaries

ROUNDING = 1e-12
_NO_ANSWER = "The paper's formulas have no answer for this lease."
LISTED_KINKS = 48
_GRID = np.linspace(0, 1, 192)


def buffer_ceiling(scenario: Scenario, period: Array) -> Array:
    """The largest buffer of the formulas: what a period can build, ωT, and the store can hold."""
    built = scenario.build_rate * period
    return built if scenario.max_buffer is None else np.minimum(built, scenario.max_buffer)


def buffer_limits(scenario: Scenario, period: Array) -> tuple[Array, Array]:
    """The smallest and the largest buffer that each period allows (eq. 26).

    The smallest is the most that any cycle's repairs take, D. Age moves one way, so D peaks in the
    first cycle or the last.
    """
    last = last_cycle(scenario, period)
    ends = np.array([0 * last, last])
    floor = cycles_at(scenario, period, ends, ends).drain.max(axis=0)
    return floor, buffer_ceiling(scenario, period)


def is_feasible(scenario: Scenario, period: Array) -> Mask:
    """Whether the largest buffer of a period covers what its repairs take."""
    floor, ceiling = buffer_limits(scenario, period)
    return floor <= ceiling * (1 + ROUNDING)


def kinks(scenario: Scenario, counts: Array) -> Array:
    """The periods at which the lease holds exactly these numbers of cycles, within the limits."""
    return np.clip(scenario.lease_length / counts - scenario.pm_mean, *period_limits(scenario))


def nearest_kink(scenario: Scenario, period: Array) -> Array:
    """The nearest period at which the lease holds a whole number of cycles."""
    return kinks(scenario, np.maximum(np.round(cycle_count(scenario, period)), 1))


def starting_periods(scenario: Scenario, counts: Array | None = None) -> Array:
    """A sorted grid over the periods, with the ends of each feasible stretch and the kinks.

    The cost has a kink where the number of cycles is whole, and until the age has settled it may
    jump just short of it. The first `LISTED_KINKS` are included, and those near `counts`.
    """
    low, high = _renewing_range(scenario) if scenario.renews else period_limits(scenario)
    if low > high:
        return np.empty(0)
    grid = np.minimum(low * (high / low) ** _GRID, high)
    grid[-1] = high
    if not scenario.renews or scenario.discount_rate:
        whole = np.arange(1.0, LISTED_KINKS + 1)
        if counts is not None:
            whole = np.append(whole, np.round(counts)[:, None] + np.arange(-2, 3))
        exact = kinks(scenario, np.maximum(whole, 1))
        jumps = exact[whole <= settling_cycles(scenario) + 1]
        grid = np.clip(np.concatenate([grid, exact, jumps * (1 - 4e-12)]), low, high)
    grid = np.unique(grid)
    if scenario.renews and scenario.weibull_shape < 30:  # too gentle to overflow
        return grid
    allowed = is_feasible(scenario, grid)
    turn = np.flatnonzero(allowed[:-1] != allowed[1:])
    inside, outside = grid[turn + allowed[turn + 1]], grid[turn + allowed[turn]]
    edges = boundaries(lambda period: is_feasible(scenario, period), inside, outside)
    return np.union1d(grid, edges)


def _renewing_range(scenario: Scenario) -> tuple[float, float]:
    """Solve Λ(T)·α·MTTR ≤ the ceiling for T, in logarithms so that nothing can overflow."""
    low, high = period_limits(scenario)
    scale, growth = scenario.weibull_scale, scenario.weibull_shape - 1
    if scenario.repair_mean == 0:
        return low, high
    if scenario.max_buffer is not None:
        held = math.log(max(scenario.max_buffer, 1e-300) / scenario.demand_rate)
        held = (held - math.log(scenario.repair_mean) + 1e-13) / scenario.weibull_shape
        high = min(high, scale * math.exp(min(max(held, -500), 500)))
    room = math.log(scenario.build_rate * scale / scenario.demand_rate)
    room -= math.log(scenario.repair_mean)
    if abs(growth) < 1e-14:
        return (low, high) if room > -ROUNDING / 2 else (low, 0.0)
    edge = scale * math.exp(min(max((room + 1e-13) / growth, -500), 500))
    return (low, min(high, edge)) if growth > 0 else (max(low, edge), high)


def why_infeasible(scenario: Scenario) -> str:
    """The cause and the cure, for a scenario in which no period is feasible."""
    name = {key: parameter.name for key, parameter in PARAMETERS.items()}
    needed = _least_build_rate(scenario)
    if scenario.max_buffer is not None and needed <= scenario.build_rate:
        return (
            f"{_NO_ANSWER} They need a buffer that covers the repairs between two services, and "
            f"the store is too small for that. To get one, raise {name['max_buffer']}."
        )
    cause = "Repairs drain the buffer faster than the machine can build it, at any interval."
    cures = [f"lower {name['repair_mean']} or {name['demand_rate']}"]
    if math.isinf(needed):
        cause = "The machine breaks down too often to count, at any interval."
        cures = [f"lower {name['weibull_shape']}"]
    elif needed <= PARAMETERS["build_rate"].limits[1]:
        step = 10.0 ** (math.floor(math.log10(needed)) - 3)
        enough = number_text(math.ceil(needed / step) * step, 4)
        cures.insert(0, f"raise {name['build_rate']} to at least {enough} units a month")
    if _least_build_rate(scenario.replace(initial_age=0)) <= scenario.build_rate:
        age = time_text(scenario.initial_age)
        cause = f"At {age}, the machine is too old for any buffer to cover its repairs."
        cures.insert(0, f"lower {name['initial_age']}")
    elif _least_build_rate(scenario.replace(pm_effectiveness=1)) <= scenario.build_rate:
        cause = "Services remove too little wear, so no buffer can cover the later repairs."
        cures.insert(0, f"raise {name['pm_effectiveness']}")
    else:
        cures.append(f"raise {name['weibull_scale']}")
    return f"{_NO_ANSWER} {cause} To get one, {'; or '.join(cures)}."


def _least_build_rate(scenario: Scenario) -> float:
    whole = kinks(scenario, np.arange(1.0, LISTED_KINKS + 1))
    period = np.concatenate([np.geomspace(*period_limits(scenario), _GRID.size), whole])
    with np.errstate(over="ignore"):
        return float((buffer_limits(scenario, period)[0] / period).min())
