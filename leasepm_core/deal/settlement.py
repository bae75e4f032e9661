"""The price of a proposal, as a new rent or as one payment, and what it leaves each side."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ..lease.consistency import check_terms
from ..lease.results import NOISE
from ..lease.scenario import PARAMETERS, Scenario
from ..support.errors import ScenarioError
from .negotiation import POWER
from .proposal import Proposal
from .rent import new_rent, rent_worth


@dataclass(frozen=True)
class Tariff:
    """How a price, be it a rent or a payment, moves present value from lessee to lessor."""

    neutral: float
    """The price that moves nothing."""
    worth: float
    """What each further unit of it moves."""

    def transfer(self, price: float) -> float:
        """The present value that this price moves."""
        return (price - self.neutral) * self.worth

    def price(self, transfer: float) -> float:
        """The price that moves this present value."""
        return self.neutral + transfer / self.worth


@dataclass(frozen=True)
class Settlement:
    """A proposal with its price. The price is the rent if `as_rent`, else the payment."""

    proposal: Proposal
    rent: float
    payment: float
    """Once, at the start, from lessee to lessor."""
    as_rent: bool
    tariff: Tariff
    lowest: float
    """The lowest price at which the lessor does not lose."""
    highest: float
    """The highest at which the lessee does not. Under `lowest` if no price suits both."""
    slack: dict[str, float]
    """By side, the saving that cannot be told from none, for sampling and rounding."""

    @property
    def error(self) -> float:
        """The standard error of either side's saving, at most."""
        return max(self.proposal.costs.lessor_error, self.proposal.costs.lessee_error)

    @property
    def price(self) -> float:
        """The figure that is negotiated."""
        return self.rent if self.as_rent else self.payment

    @property
    def terms(self) -> Scenario:
        """The proposed contract, with its rent."""
        return self.proposal.terms.replace(rent=self.rent)

    @property
    def transfer(self) -> float:
        """What the new rent and the payment bring the lessor, less the credits that follow."""
        return self.tariff.transfer(self.price)

    @property
    def gross_transfer(self) -> float:
        """The same before the credits, for costs that were priced at the new rent."""
        today = self.proposal.today
        return (self.rent - today.rent) * rent_worth(today, 0.0) + self.payment

    @property
    def changes_nothing(self) -> bool:
        """Whether the proposal is today's contract."""
        proposal = self.proposal
        return not (proposal.moves or self.payment or self.terms != proposal.today)

    def savings_at(self, price: float) -> dict[str, float]:
        """What each side would save against today at this price."""
        costs, transfer = self.proposal.costs, self.tariff.transfer(price)
        lessor = costs.before.lessor_cost - costs.after.lessor_cost + transfer
        return {"lessor": lessor, "lessee": costs.gain - lessor}

    @property
    def savings(self) -> dict[str, float]:
        """What each side saves against today. A loss is negative, and what is noise is zero."""
        return {
            side: saving if abs(saving) > self.slack[side] else 0.0
            for side, saving in self.savings_at(self.price).items()
        }

    @property
    def net_costs(self) -> dict[str, float]:
        """Each side's cost under the proposal, with the change of rent and the payment."""
        after = self.proposal.costs.after
        return {
            "lessor": after.lessor_cost - self.transfer,
            "lessee": after.lessee_cost + self.transfer,
        }


def settle(
    proposal: Proposal, power: float = 0.5, rent: float | None = None, payment: float | None = None
) -> Settlement:
    """Price the proposal at this rent and payment. An open price is the Nash bargain.

    The range, and so the bargain, keeps two standard errors clear of either side's loss.

    >>> from leasepm_core.proposal import propose
    >>> settle(propose(Scenario())).payment, settle(propose(Scenario(rent=9000))).rent
    (381554.0, 15359.0)
    """
    terms, costs, power = proposal.terms, proposal.costs, POWER.check_number(power)
    if rent is not None and not terms.rent:
        raise ScenarioError(
            f"A proposed rent needs today's {PARAMETERS['rent'].name}, which is zero. Enter it, "
            "or clear the proposed rent."
        )
    least = costs.after.lessor_cost - costs.before.lessor_cost
    # The stronger side takes more of a gain, and less of a loss.
    bargain = least + costs.gain * (power if costs.gain > 0 else 1 - power)
    credits = costs.after_terms.uptime
    worth = rent_worth(terms, credits)
    carried = new_rent(terms, bargain - (payment or 0.0), credits)
    as_rent = worth > 0 and (rent is not None or carried is not None)
    if as_rent:
        tariff, price = Tariff(terms.rent - (payment or 0.0) / worth, worth), rent
    else:
        tariff, price = Tariff(0.0 if rent is None else (terms.rent - rent) * worth, 1.0), payment

    fair = tariff.price(bargain)
    noise = {"lessor": NOISE * costs.lessor_error, "lessee": NOISE * costs.lessee_error}
    step = _step(fair, abs(costs.gain) / tariff.worth, max(noise.values()) / tariff.worth)
    lowest = _on_step(tariff.price(least + noise["lessor"]), step, math.ceil)
    highest = _on_step(tariff.price(least + costs.gain - noise["lessee"]), step, math.floor)
    if lowest > highest and costs.gain >= -NOISE * costs.gain_error - 1e-9 * abs(least):
        lowest = highest = _on_step(tariff.price(least + costs.gain / 2), step)  # one price suits
    if as_rent and highest > 0:
        lowest = max(lowest, step)
    if price is None and not (least or costs.gain):
        price = fair
    elif price is None:
        price = _on_step(fair, step)
        price = min(max(price, lowest), highest) if lowest <= highest else price

    rent, payment = (price, payment) if as_rent else (terms.rent if rent is None else rent, price)
    check_terms(terms.replace(rent=rent))
    rounding = 0.51 * step * tariff.worth
    slack = {side: each + rounding for side, each in noise.items()}
    return Settlement(proposal, rent, payment or 0.0, as_rent, tariff, lowest, highest, slack)


def _step(price: float, width: float, noise: float) -> float:
    """The last digit of a price: whole units where the range has room, and none that is unknown."""
    finest = max(min(0.01, 1e-4 * abs(price)), 1e-11 * abs(price), 1e-12)
    return 10.0 ** math.floor(math.log10(max(noise, min(1.0, width / 20), finest)))


def _on_step(price: float, step: float, way: Callable[[float], int] = round) -> float:
    return float(f"{step * way(price / step):.15g}")
