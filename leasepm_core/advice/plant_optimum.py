"""The simulation's joint policy beside the formulas', with a floor on the fill rate and a map."""

from dataclasses import dataclass

import numpy as np

from ..lease.results import Policy
from ..lease.scenario import Scenario
from ..plant.engine.line import SimulatedLine, standard_error
from ..plant.estimates import Estimate, mean
from ..plant.fill_rate import FILL_FLOOR, fill_rates, meet_floor
from ..plant.model import Plant
from ..plant.pricing import GROUPS, Priced, paired
from ..plant.search.buffers import most_buffer
from ..plant.search.race import MOST_SEARCH_EVENTS
from ..plant.simulation import SEED
from ..support.arrays import Array, Progress, no_progress
from ..support.errors import ScenarioError
from .solver import solve_joint

__all__ = [
    "FILL_FLOOR",
    "MOST_SEARCH_EVENTS",
    "CostMap",
    "PlantOptimum",
    "optimize_plant",
    "optimum_with_map",
]
_MAP_EVENTS = 10_000  # for one period and group


@dataclass(frozen=True)
class PlantOptimum(Policy):
    """The best policy found, with its mean costs over `leases` fresh leases."""

    leases: int
    errors: dict[str, float]
    """The standard errors of the `lessor`, `lessee` and `total` costs."""
    fill_rate: Estimate
    formula: Policy | None
    """The formula's joint policy and its costs on the same leases; None if it has none."""
    formula_errors: dict[str, float]
    saving: Estimate | None
    """The paired difference in total cost from that policy."""

    @property
    def is_better(self) -> bool:
        """Whether this policy is cheaper than the formulas' by more than sampling noise."""
        return self.saving is not None and self.saving.value > 0 and self.saving.differs_from(0)


def optimize_plant(
    scenario: Scenario,
    seed: int = 0,
    *,
    min_fill_rate: float | None = None,
    progress: Progress = no_progress,
) -> PlantOptimum:
    """Find the joint policy by the simulation, whatever `model` says, beside the formulas' one.

    Parameters
    ----------
    scenario : Scenario
        The lease.
    seed : int, default 0
        Picks the random numbers. The same seed gives the same result.
    min_fill_rate : float, optional
        The least share of the demand that the policy must meet. [share of 1]
    progress : callable, optional
        Called now and then with the share of the work that is done.

    Returns
    -------
    PlantOptimum
        A `Policy` whose costs come from other random numbers than the search's, and also:

        * `formula`: the formulas' joint policy on the same leases, or None if they have none.
        * `saving`: its total less this one's, with a `value` and an `error`. [money]
        * `is_better`: whether that saving is beyond sampling noise.
        * `fill_rate`: the share of the demand that is met, likewise. [share of 1]

    Raises
    ------
    ScenarioError
        If no policy reaches `min_fill_rate`, or the lease is past the limits on work.

    Examples
    --------
    >>> best = optimize_plant(Scenario())
    >>> round(best.period, 1), round(best.total_cost, -4), best.is_better
    (0.2, 320000.0, True)
    """
    plant = Plant(scenario, int(SEED.check_number(seed)))
    floor = 0.0 if min_fill_rate is None else FILL_FLOOR.check_number(min_fill_rate)
    progress(0.0)
    joint = plant.optima(1, None)[0]
    progress(0.3)
    best = plant.priced(*meet_floor(plant, joint, floor, progress))
    rival, saving = _formulas_policy(plant), None
    if rival:
        rival, best = paired(rival, best)
        saving = mean(rival.terms.total - best.terms.total)
        if saving.value < 0 and _fill_rate(rival).value >= floor:
            best, saving = rival, Estimate(0.0, 0.0)  # the search found nothing cheaper
    return PlantOptimum(
        **vars(best.policy),
        leases=GROUPS * best.leases,
        errors=_errors(best),
        fill_rate=_fill_rate(best),
        formula=rival.policy if rival else None,
        formula_errors=_errors(rival) if rival else {},
        saving=saving,
    )


def _formulas_policy(plant: Plant) -> Priced | None:
    try:
        policy = solve_joint(plant.scenario.replace(model="paper"))
        plant.evaluate(policy.period, policy.buffer)
    except ScenarioError:
        return None
    return plant.priced(policy.period, policy.buffer)


def _fill_rate(priced: Priced) -> Estimate:
    policy = np.array([priced.period]), np.array([[priced.buffer]])
    return mean(fill_rates(priced.line, *policy, np.array([priced.leases]), GROUPS)[0, 0])


def _errors(priced: Priced) -> dict[str, float]:
    sides = {side: mean(getattr(priced.terms, side)).error for side in ("lessor", "lessee")}
    return sides | {"total": priced.error}


@dataclass(frozen=True)
class CostMap:
    """The mean total and fill rate on common random numbers: a row a buffer, a column a period."""

    periods: Array
    buffers: Array
    cost: Array
    fill_rate: Array
    leases: int
    error: float
    """The largest standard error of a cell."""


def optimum_with_map(
    scenario: Scenario, seed: int, min_fill_rate: float | None, progress: Progress = no_progress
) -> tuple[PlantOptimum, CostMap]:
    """The result of `optimize_plant`, and a map of costs around it and the formulas' policy."""
    best = optimize_plant(
        scenario, seed, min_fill_rate=min_fill_rate, progress=lambda done: progress(0.8 * done)
    )
    line = SimulatedLine(scenario, (int(seed), 0)).unpooled()
    marks = np.array([(policy.period, policy.buffer) for policy in (best, best.formula or best)])
    periods = np.geomspace(marks[:, 0].min() / 1.6, marks[:, 0].max() * 1.6, 11)
    periods = np.unique(periods.clip(*line.period_limits))
    periods = periods[line.work(periods) <= MOST_SEARCH_EVENTS]
    periods = periods if periods.size else np.array([best.period])
    takes = line.rules.demand * max(line.rules.repair_stop, line.rules.pm_stop)
    top = min(1.6 * marks[:, 1].max() or 2 * takes or 1.0, most_buffer(line))
    buffers = np.unique(np.linspace(min(marks[:, 1].min() / 2, top), top, 13))
    leases = np.full(periods.size, line.leases_for(_MAP_EVENTS, line.work(periods).mean()))
    grid = periods, np.tile(buffers, (periods.size, 1)), leases, 8
    costs = line.means(*grid).terms.total
    progress(0.9)
    return best, CostMap(
        periods,
        buffers,
        cost=costs.mean(axis=2).T,
        fill_rate=fill_rates(line, *grid).mean(axis=2).T,
        leases=8 * int(leases[0]),
        error=float(standard_error(costs).max()),
    )
