"""A lease with its rent put back: the lessee's cost a month, and the lessor's margin."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..lease.costs import Amount, CostTerms
from ..lease.discounting import annuity, end_discount
from ..lease.parameters import Parameter
from ..lease.rents import level_factor, level_rent
from ..lease.results import Policy
from ..lease.scenario import Scenario
from ..plant.estimates import percentile
from ..plant.simulation import events_a_lease, simulate
from ..support.arrays import Array
from ..support.memo import cached_property
from .doubt import costs_by_world
from .evaluation import breakdown, evaluate

MARGIN = Parameter(
    "Margin",
    "The share of its income that the lessor has left, after the machine and its upkeep.",
    key="margin",
    unit="%",
    limits=(-1, 0.99),
)
_OWN_MAINTENANCE = Parameter(
    "Own maintenance",
    "Whether the lessee pays for the repairs and the services.",
    key="own_maintenance",
    kind="switch",
)
_MONTHLY = Parameter(
    "Cost a month", "The lessee's, all in.", key="monthly", unit="{money}", limits=(-1e300, 1e300)
)
_UNLUCKY_EVENTS = 2_000_000
_UNLUCKY_LEASES = (100, 10_000)


@dataclass(frozen=True)
class WholePrice:
    """A lease's whole cost to the lessee, and the lessor's margin, as `whole_price` gives them.

    Amounts are level ones a calendar month, for one machine.

    A rent that it works out is a value for the scenario's `rent`: today's, before any rise. The
    uptime credits follow that rent. It is negative where even no rent at all would be too much.
    """

    scenario: Scenario
    policy: Policy
    """The period and the lessee's best buffer, with their costs over the lease and the fleet."""
    own_maintenance: bool
    terms: CostTerms[float]
    """The policy's costs, term by term."""

    @property
    def level_rent(self) -> float:
        """The unchanging rent that has the same present value as the rising one."""
        return level_rent(self.scenario)

    @property
    def parts(self) -> dict[str, float]:
        """The amounts that add up to `monthly`. Payments and downtime may be negative."""
        return {
            "rent": self.level_rent,
            "payments": self._payments,
            "maintenance": self._a_month(self._lessees_maintenance(self.terms)),
            "downtime": self._a_month(self.terms.lessee),
            "other costs": self.scenario.other_costs,
        }

    @property
    def monthly(self) -> float:
        """The lessee's cost a month, all in."""
        return sum(self.parts.values())

    @cached_property
    def monthly_by_world(self) -> Array:
        """The lessee's cost a month in equally likely worlds, which all scenarios share.

        If every input is exact, there is one world.
        """
        terms = costs_by_world(self.scenario, self.policy.period, self.policy.buffer)
        certain = self.level_rent + self._payments + self.scenario.other_costs
        return certain + self._a_month(terms.lessee + self._lessees_maintenance(terms))

    def rent_at(self, monthly: float) -> float | None:
        """The rent at which the lessee's month would be this amount, as for a tie with a rival.

        None if the credits would give the whole of any rent back.
        """
        paid = level_factor(self.scenario) - self._credit_share
        if paid <= 0:
            return None
        return self.scenario.rent + (_MONTHLY.check_number(monthly) - self.monthly) / paid

    @property
    def income(self) -> float:
        """The lessor's income a month: the level rent, and the up-front payment spread evenly."""
        return self.level_rent + self.scenario.upfront / self._annuity

    @property
    def outlay(self) -> float:
        """The lessor's cost a month: the machine less its end value, its upkeep and the credits."""
        return self._outlay(self._lessors_cost(self.terms))

    @property
    def margin(self) -> float | None:
        """The share of the income that the outlay leaves. None with no machine price or income."""
        return 1 - self.outlay / self.income if self._has_margin else None

    @cached_property
    def unlucky_margin(self) -> float | None:
        """The margin that one lease in twenty falls below. It is simulated on first use."""
        if not self._has_margin:
            return None
        period, buffer = self.policy.period, self.policy.buffer
        leases = np.clip(_UNLUCKY_EVENTS / events_a_lease(self.scenario, period), *_UNLUCKY_LEASES)
        runs = simulate(self.scenario, period, buffer, int(leases))
        return 1 - self._outlay(percentile(self._lessors_cost(runs.terms)).value) / self.income

    def rent_for(self, margin: float) -> float | None:
        """The rent that gives this margin, which is a share of 1.

        None with no machine price, or if the credits leave less than this margin of any rent.
        """
        spent = 1 - MARGIN.check_number(margin)
        per_unit_of_rent = spent * level_factor(self.scenario) - self._credit_share
        if not self.scenario.machine_price or per_unit_of_rent <= 0:
            return None
        without_credits = self._outlay(self._lessors_cost(self.terms) - self.terms.uptime)
        return (without_credits - spent * self.scenario.upfront / self._annuity) / per_unit_of_rent

    @property
    def break_even_rent(self) -> float | None:
        """The rent at which the lessor's margin is zero, or None with no machine price."""
        return self.rent_for(0.0)

    @property
    def _has_margin(self) -> bool:
        return self.scenario.machine_price > 0 and self.income > 1e-100

    @property
    def _annuity(self) -> float:
        return annuity(self.scenario, self.scenario.lease_length)

    def _a_month(self, cost: Amount) -> Amount:
        """Turn a cost over the lease and the fleet into a level monthly one for one machine."""
        return cost / self.scenario.machines / self._annuity

    @property
    def _credit_share(self) -> float:
        """What the uptime credits give back of each unit of today's rent."""
        rent = self.scenario.rent
        return self._a_month(self.terms.uptime) / rent if rent else 0.0

    @property
    def _handed_back(self) -> float:
        """What the lessor gets at the end. The lessee buys the machine if that pays."""
        worth, buyout = self.scenario.end_value, self.scenario.buyout
        return worth if buyout is None else min(worth, buyout)

    @property
    def _payments(self) -> float:
        """The lessee's up-front payment, less what its right to buy the machine is worth."""
        gained = end_discount(self.scenario) * (self.scenario.end_value - self._handed_back)
        return (self.scenario.upfront - gained) / self._annuity

    def _lessees_maintenance(self, terms: CostTerms[Amount]) -> Amount:
        maintenance = terms.repairs + terms.pm
        return maintenance if self.own_maintenance else 0 * maintenance

    def _lessors_cost(self, terms: CostTerms[Amount]) -> Amount:
        return terms.lessor - self._lessees_maintenance(terms)

    def _outlay(self, lessors_cost: float) -> float:
        used_up = self.scenario.machine_price - end_discount(self.scenario) * self._handed_back
        return used_up / self._annuity + self._a_month(lessors_cost)


def whole_price(scenario: Scenario, period: float, own_maintenance: bool = False) -> WholePrice:
    """What a lease costs the lessee a month, all in, and what margin it leaves the lessor.

    Every payment and cost becomes a level amount a calendar month for one machine, at the
    scenario's `discount_rate`. The lessee holds its best buffer. Taxes are left out.

    Parameters
    ----------
    scenario : Scenario
        The lease, priced by its own `model`. The lessee's month uses `rent`, `rent_rise`,
        `upfront`, `buyout`, `end_value` and `other_costs`. The margin needs `machine_price` too.
    period : float
        The interval between ordinary services, on the clock of the schedule. [months]
    own_maintenance : bool, default False
        Whether the repairs and the services are the lessee's cost, and not the lessor's.

    Returns
    -------
    WholePrice
        * `monthly`: the lessee's cost, all in. [money a month]
        * `parts`: its rent, payments, maintenance, downtime and other costs. [money a month]
        * `level_rent`: the rent with its rises spread evenly. [money a month]
        * `margin`, `unlucky_margin`: the lessor's, on average and in the worst lease of twenty.
          None without a `machine_price`. [share of 1]
        * `break_even_rent`, `rent_for(margin)`, `rent_at(monthly)`: the `rent` that gives no
          margin, this margin, or this cost to the lessee. [money a month]
        * `monthly_by_world`: `monthly` for likely values of the uncertain inputs. [money a month]

    Raises
    ------
    ScenarioError
        If the period does not fit the lease, or the model cannot price the scenario.

    Examples
    --------
    >>> lease = Scenario(rent=9000, upfront=6000, machine_price=300_000)
    >>> price = whole_price(lease, period=0.3)
    >>> round(price.monthly), price.parts["payments"]
    (11359, 100.0)
    >>> round(price.margin, 3), round(price.break_even_rent)
    (0.141, 7717)
    """
    _OWN_MAINTENANCE.check(own_maintenance)
    policy = evaluate(scenario, period)
    terms = breakdown(scenario, policy.period, policy.buffer)
    return WholePrice(scenario, policy, bool(own_maintenance), terms)


def chances_of_cheapest(prices: Sequence[WholePrice]) -> list[float]:
    """The share of the worlds in which each quote costs the lessee least. Ties are split."""
    if not prices:
        return []
    months = np.array(np.broadcast_arrays(*(price.monthly_by_world for price in prices)))
    cheapest = np.isclose(months, months.min(axis=0), rtol=1e-9, atol=0)
    return [float(share) for share in (cheapest / cheapest.sum(axis=0)).mean(axis=1)]
