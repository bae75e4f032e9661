"""The two models behind one interface. All that builds on them is written against `Model`."""

from collections.abc import Sequence
from typing import Protocol, Self

from ..formulas.model import Formulas
from ..lease.costs import CostTerms
from ..lease.results import Comparison, Policy
from ..lease.scenario import Scenario
from ..plant.model import plant_of
from ..support.arrays import Array


class Model(Protocol):
    """A scenario, and one way to price it. Periods are on the scenario's own clock."""

    @property
    def period_limits(self) -> tuple[float, float]:
        """The shortest and the longest period that the search covers."""

    def check_period(self, period: float) -> None:
        """Refuse a period that does not fit the lease."""

    def cycle_length(self, period: float) -> float:
        """The mean working months from one PM to the next."""

    def buffer_limits(self, periods: Array) -> tuple[Array, Array]:
        """The least and the most buffer that each period allows."""

    def evaluate(self, period: float, buffer: float | None) -> Policy:
        """One policy's costs. With no buffer, the lessee picks its best."""

    def breakdown(self, period: float, buffer: float) -> CostTerms[float]:
        """One policy's costs, term by term."""

    def compare(self, before: Policy, other: Self, after: Policy) -> Comparison:
        """Price a policy of this scenario beside a policy of another, on the same luck."""

    def optima(self, sides: int, step: float | None) -> list[Policy]:
        """The best policy for each of the first `sides` entries of `SIDES`."""

    def price_periods(self, periods: Array, marks: Sequence[Policy] = ()) -> Array:
        """The costs and the lessee's best buffer, a column a period. It passes through `marks`."""

    def outline(self, low: float, high: float) -> Array:
        """Periods in this range that show the shape of the cost."""

    def price_buffers(self, policy: Policy) -> tuple[Array, Array]:
        """Buffers around the policy's, and the total with each."""

    def periods_within(self, policy: Policy, share: float) -> tuple[float, float]:
        """The unbroken range of periods around the policy's that cost at most this share more."""

    def costs_until(self, policy: Policy, months: Array) -> Array:
        """The lessor's and the lessee's cost up to each of these dates; the last is the end."""

    def costs_by_world(self, periods: Array, buffers: Array) -> CostTerms[Array]:
        """Each policy's rough costs in each of `doubt.even_worlds`: (period, 1, world)."""

    def worth_of_knowing(self) -> dict[str, float]:
        """For each input in doubt, what knowing it first would take off the joint total."""

    def lessor_follows(self, target: Policy) -> bool:
        """Whether the lessor, left to itself, would keep to the target's period."""

    def coordinating_fee(self, target: Policy) -> float | None:
        """The `pm_fee` under which the lessor would choose the target's period, or None."""


def model_of(scenario: Scenario) -> Model:
    """The model that the scenario names."""
    return plant_of(scenario) if scenario.model == "plant" else Formulas(scenario)
