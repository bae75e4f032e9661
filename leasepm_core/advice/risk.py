"""A policy's costs over many simulated leases, with sampling errors, beside the formulas' costs."""

from dataclasses import dataclass

from ..lease.costs import TERM_LABELS, TRANSFERS, CostTerms
from ..lease.scenario import Scenario
from ..plant.estimates import Estimate, Spread, mean, ratio, spread
from ..plant.simulation import simulate
from ..support.arrays import Progress, no_progress
from ..support.errors import ScenarioError
from .evaluation import breakdown, evaluate


@dataclass(frozen=True)
class Risk:
    """A policy's record over many leases. `formula` is None where the formulas have no price."""

    period: float
    buffer: float
    leases: int
    seed: int
    costs: dict[str, Spread]
    """The distribution of each cost, by `lessor`, `lessee` and `total`."""
    fill_rate: Estimate
    availability: Estimate
    failures: Estimate
    pm_shortage: Estimate | None
    """The chance that the buffer runs out during a PM. None when no PM took place."""
    terms: dict[str, Estimate]
    repair_shortage_cost: Estimate
    formula: CostTerms[float] | None

    def gaps(self) -> dict[str, float]:
        """The simulated cost less the formulas', for each term that differs beyond noise.

        The largest difference comes first.
        """
        if self.formula is None:
            return {}
        gaps = {
            term: simulated.value - getattr(self.formula, term)
            for term, simulated in self.terms.items()
            if term not in TRANSFERS and simulated.differs_from(getattr(self.formula, term))
        }
        return dict(sorted(gaps.items(), key=lambda item: -abs(item[1])))


def assess(
    scenario: Scenario,
    period: float,
    buffer: float,
    leases: int,
    seed: int,
    progress: Progress = no_progress,
) -> Risk:
    """Simulate a policy over many leases, and return their summary without the single leases."""
    runs = simulate(scenario, period, buffer, leases, seed, progress=progress)
    try:
        paper = scenario.replace(model="paper")
        formula = breakdown(paper, period, evaluate(paper, period, buffer).buffer)
    except ScenarioError:
        formula = None
    return Risk(
        period,
        buffer,
        leases,
        seed,
        costs={side: spread(getattr(runs.terms, side)) for side in ("lessor", "lessee", "total")},
        fill_rate=mean(runs.fill_rate),
        availability=mean(runs.availability),
        failures=mean(runs.failures),
        pm_shortage=ratio(runs.short_visits, runs.visits),
        terms={term: mean(getattr(runs.terms, term)) for term in TERM_LABELS},
        repair_shortage_cost=mean(runs.repair_shortage_cost),
        formula=formula,
    )
