"""How sure a move is: what each side saves in each of many equally likely worlds."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ..advice.doubt import savings_by_world
from ..lease.doubt import doubts
from ..lease.results import Comparison
from ..lease.scenario import Scenario
from ..support.arrays import Array
from ..support.memo import cached_property

SAFE = 0.9
"""The share of the worlds in which a side must gain for a price to be safe for it."""
Span: TypeAlias = tuple[float, float]


def span(by_world: Array) -> Span:
    """The 10th and the 90th percentile."""
    low, high = np.quantile(by_world, [1 - SAFE, SAFE]).tolist()
    return low, high


@dataclass(frozen=True, eq=False)
class Odds:
    """Each side's saving before any price, an entry a world. With no doubt there is one."""

    lessor: Array
    lessee: Array
    credits: Array
    """The guarantee's, after the move."""

    @cached_property
    def in_doubt(self) -> bool:
        """Whether the worlds differ at all."""
        return bool(np.ptp(self.lessor) or np.ptp(self.lessee))

    @property
    def gain_range(self) -> Span:
        """The gain that one world in ten falls short of, and the one that one in ten passes."""
        return span(self.lessor + self.lessee)

    @property
    def chance_of_a_gain(self) -> float:
        """The share of the worlds in which the two together gain."""
        return float(np.mean(self.lessor + self.lessee > 0))

    def savings(self, transfer: Array | float) -> dict[str, Array]:
        """What each side saves in each world, once the lessee has paid the lessor this much."""
        return {"lessor": self.lessor + transfer, "lessee": self.lessee - transfer}

    def chance(self, transfer: Array | float) -> float:
        """The share of the worlds in which neither side then loses."""
        return float(np.mean(np.minimum(*self.savings(transfer).values()) >= 0))

    def safe_limits(self, worth: Array | float = 1.0, paid: Array | float = 0.0) -> Span:
        """The least that is safe for the lessor, and the most that is for the lessee.

        They count a price of which each unit moves `worth`, on top of what is `paid` anyway.
        """
        saved = self.savings(paid)
        least = np.quantile(-saved["lessor"] / worth, SAFE, method="higher")
        return float(least), float(np.quantile(saved["lessee"] / worth, 1 - SAFE, method="lower"))


def odds_of(today: Scenario, terms: Scenario, costs: Comparison) -> Odds:
    """The worlds of a comparison between these two contracts."""
    if doubts(today) or doubts(terms):
        before, after = costs.before, costs.after
        stands = (today, before.period, before.buffer), (terms, after.period, after.buffer)
        saved = savings_by_world(*stands)
        return Odds(saved.lessor, saved.lessee, saved.credits)
    lessor = costs.before.lessor_cost - costs.after.lessor_cost
    return Odds(*np.array([[lessor], [costs.gain - lessor], [costs.after_terms.uptime]]))
