"""The contract's prices on what the kernel played."""

from collections.abc import Mapping

import numpy as np
from scipy import special

from ...lease.costs import CostTerms, put_prices
from ...lease.discounting import force_of_interest
from ...lease.doubt import PRICES_IN_DOUBT, doubts, mean_factor
from ...lease.scenario import Scenario
from ...support.arrays import Array
from ...support.memo import cached_property
from .kernel import layout

_ROWS = {
    "failures": layout.PAID_FAILURES,
    "ordinary_visits": layout.PAID_ORDINARY,
    "majors": layout.PAID_MAJORS,
    "overhauls": layout.PAID_OVERHAULS,
    "late_time": layout.LATE,
    "intensity_removed": layout.REMOVED,
    "credits": layout.CREDITS,
    "loans": layout.LOANS,
    "age": layout.AGE,
    "stock_time": layout.HELD,
    "units_short": layout.SHORT,
}
"""Where the kernel keeps each of the `costs.AMOUNTS`, but for the months and the sum of visits."""
_PAID_VISITS = slice(layout.PAID_ORDINARY, layout.PAID_OVERHAULS + 1)


class Prices:
    """The prices of a scenario in working time, for its whole fleet.

    The credits are shares of `rent`, which is the level rent of a working month.
    """

    def __init__(self, working: Scenario, rent: float) -> None:
        self.working, self.rent = working, rent
        self.in_doubt = {key: f for key, f in doubts(working).items() if key in PRICES_IN_DOUBT}

    def terms(
        self, rows: Array | list[Array], factors: Mapping[str, Array] | None = None
    ) -> CostTerms[Array]:
        """The costs of one machine's amounts, which are in `layout`'s rows.

        Without `factors`, an uncertain price is taken at its mean.
        """
        working = self.working
        amounts = {name: rows[row] for name, row in _ROWS.items()}
        amounts["visits"] = amounts["ordinary_visits"] + amounts["majors"] + amounts["overhauls"]
        amounts["credits"] = self.rent * amounts["credits"]
        if working.cover_cost:
            discount = special.exprel(-force_of_interest(working) * working.lease_length)
            amounts["months"] = np.full_like(amounts["visits"], working.lease_length * discount)
        if working.machines > 1:
            amounts = {name: working.machines * amount for name, amount in amounts.items()}
        means = {key: mean_factor(f) for key, f in self.in_doubt.items()}
        return put_prices(working, amounts, means if factors is None else factors)

    @cached_property
    def linear(self) -> tuple[Array, Array]:
        """Each side's cost as a straight line: that of one unit in each row, and the constant."""
        each = self
        if self.working.cover_cost:
            each = Prices(self.working.replace(cover_cost=0.0), self.rent)
        units = each.terms(np.eye(layout.SHORT + 1))
        none = self.terms(np.zeros((layout.RECORDS, 1)))
        first, second = (np.array([x.total, x.lessor, x.lessee]) for x in (units, none))
        return first, second


class Sample:
    """The means of independent groups of leases. Arrays are (period, buffer, group).

    What no buffer changes has one entry in place of the buffers.
    """

    def __init__(self, prices: Prices, out: Array) -> None:
        self._prices, self._sums = prices, out[:, : layout.SUMS]
        width = (out.shape[1] - layout.SUMS) // 2
        stocks = out[:, layout.SUMS :] if width else np.zeros_like(out[:, :2])
        self.held, self.units_short = stocks[:, : width or 1], stocks[:, width or 1 :]
        """One machine's unit-months in stock and units lost, both discounted."""
        self.visits = out[:, layout.VISITS, None]

    @property
    def paid_visits(self) -> Array:
        """The discounted visits of all kinds, so what a fee of 1 comes to for one machine."""
        return np.asarray(self._sums[:, _PAID_VISITS].sum(axis=1, keepdims=True))

    @property
    def paid_larger_visits(self) -> Array:
        """The discounted major services, and the overhauls, each by period."""
        return np.asarray(self._sums[:, [layout.PAID_MAJORS, layout.PAID_OVERHAULS]].mean(axis=2).T)

    @property
    def rows(self) -> list[Array]:
        """The sample's amounts, in the rows that `Prices.terms` takes."""
        return [*self._sums.swapaxes(0, 1)[:, :, None], self.held, self.units_short]

    @cached_property
    def terms(self) -> CostTerms[Array]:
        """The costs by term. A search needs only `upkeep` and `stock`, which are quicker."""
        return self._prices.terms(self.rows)

    @cached_property
    def upkeep(self) -> Array:
        """(side, period, group): all costs but the stock's, by `TOTAL`, `LESSOR` and `LESSEE`."""
        units, none = self._prices.linear
        return np.asarray(units[:, : layout.SUMS] @ self._sums + none).swapaxes(0, 1)

    @cached_property
    def stock(self) -> Array:
        """The holding and shortage costs, which are the lessee's."""
        holding, shortage = self._prices.linear[0][0, layout.HELD :]
        return np.asarray(holding * self.held + shortage * self.units_short)
