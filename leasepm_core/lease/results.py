"""What either model answers with: a policy, the three best, and two side by side."""

from dataclasses import KW_ONLY, dataclass, field

from ..support.arrays import Array
from .costs import CostTerms
from .parameters import Parameter

# The low limit is below any optimum: L/100,000 of the shortest lease, working one hour a week.
PERIOD = Parameter("Interval", "The time between services.", key="period", unit="{time}",
                   limits=(1e-17, 1e15))  # fmt: skip
BUFFER = Parameter("Buffer", "The stock level.", key="buffer", unit="units", limits=(0, 1e30))
SIDES = ("joint", "lessor", "lessee")
TOTAL, LESSOR, LESSEE, STOCK = range(4)
"""The rows of `price_periods`. The first three are what each of `SIDES` minimises."""
SLACK = 1e-6
"""A policy copied from printed output may miss its limit by this share."""
NOISE = 2.0
"""A difference counts once it is this many standard errors from zero."""
WORTHWHILE = 0.005
"""The share of today's total that a deal must save."""


@dataclass(frozen=True)
class Policy:
    """A service interval and a buffer, with their costs over the lease and the fleet.

    Attributes
    ----------
    period : float
        The interval between services, T. With no service, it is the whole lease. [months]
    buffer : float
        The stock that one machine builds up against stops, S. [units]
    lessor_cost, lessee_cost, total_cost : float
        Mean costs without the rent, discounted if the scenario has a rate. [money]
    visits, error, at_edge
        The mean number of services, the total's standard error, and whether a search ended here
        only because it may go no further.
    """

    period: float
    buffer: float
    lessor_cost: float
    lessee_cost: float
    total_cost: float
    _: KW_ONLY
    visits: float = field(default=0.0, compare=False)
    """The mean number of PMs in the lease. With none, the period is the whole lease."""
    error: float = field(default=0.0, compare=False)
    """The standard error of the total. The paper's formulas have none."""
    at_edge: bool = field(default=False, compare=False)
    """Whether a search stopped here because it may go no further, and not at a low point."""

    @staticmethod
    def from_column(period: float, column: Array) -> "Policy":
        """The policy in one column of `price_periods`."""
        return Policy(float(period), *column[[STOCK, LESSOR, LESSEE, TOTAL]].tolist())


@dataclass(frozen=True)
class Solution:
    """The policies that cost least in total, to the lessor, and to the lessee."""

    joint: Policy
    lessor: Policy
    lessee: Policy

    def by_side(self) -> dict[str, Policy]:
        """The three policies by name."""
        return {side: getattr(self, side) for side in SIDES}


def is_worthwhile(gain: float, error: float, total: float) -> bool:
    """Whether a gain on this total is large enough to move for, and beyond its noise."""
    return gain > max(WORTHWHILE * total, NOISE * error)


@dataclass(frozen=True)
class Comparison:
    """Two policies, each under its own terms, priced on the same luck."""

    before: Policy
    after: Policy
    before_terms: CostTerms[float]
    after_terms: CostTerms[float]
    gain_error: float = 0.0
    lessor_error: float = 0.0
    """The standard error of the change in the lessor's cost."""
    lessee_error: float = 0.0

    @property
    def gain(self) -> float:
        """What the move saves the two sides together."""
        return self.before.total_cost - self.after.total_cost

    @property
    def worthwhile(self) -> bool:
        """Whether this move's gain is large enough to move for, and beyond its noise."""
        return is_worthwhile(self.gain, self.gain_error, self.before.total_cost)
