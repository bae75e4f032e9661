"""The price of a proposal, as a new rent or as one payment, and what it leaves each side."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ..lease.consistency import check_terms
from ..lease.results import NOISE, Comparison
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.memo import cached_property
from .bargain import POWER, moved_into, nash_payment
from .odds import SAFE, Span, span
from .proposal import PartialPolicy, Proposal, propose
from .rent import new_rent, rent_worth
from .trial import break_even

_CENT = 0.01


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
    slack: dict[str, float] = field(hash=False)
    """By side, the saving that cannot be told from none, for sampling and rounding."""
    safe_limits: Span = (-math.inf, math.inf)
    """`lowest` and `highest` for a side that wants to gain in nine worlds of ten."""
    step: float = _CENT
    """The last digit of a price that is known."""

    @property
    def blind(self) -> str:
        """The side whose prices are not known, if any."""
        return self.proposal.blind

    @property
    def sides(self) -> list[str]:
        """The sides whose figures mean something."""
        return [side for side in self.slack if side != self.blind]

    @property
    def error(self) -> float:
        """The standard error of either side's saving, at most."""
        return max(self.proposal.costs.lessor_error, self.proposal.costs.lessee_error)

    @property
    def price(self) -> float:
        """The figure that is negotiated."""
        return self.rent if self.as_rent else self.payment

    @cached_property
    def terms(self) -> Scenario:
        """The proposed contract, with its rent."""
        return self.proposal.terms.replace(rent=self.rent)

    @property
    def transfer(self) -> float:
        """What the new rent and the payment bring the lessor, less the credits that follow."""
        return self.tariff.transfer(self.price)

    @property
    def gross_transfer(self) -> float:
        """What the new rent and the payment bring the lessor, before the credits that follow."""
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

    def matches(self, other: "Settlement", side: str) -> bool:
        """Whether it leaves this side as well off as the other deal does."""
        mine, its = (each.savings_at(each.price)[side] for each in (self, other))
        return mine >= its - 1e-9 * abs(its) - 1e-9

    @property
    def net_costs(self) -> dict[str, float]:
        """Each side's cost under the proposal, with the change of rent and the payment."""
        after = self.proposal.costs.after
        return {
            "lessor": after.lessor_cost - self.transfer,
            "lessee": after.lessee_cost + self.transfer,
        }

    def limit(self, side: str, *, safe: bool = False) -> float:
        """The least price that the lessor can take, or the most that the lessee can pay."""
        lowest, highest = self.safe_limits if safe else (self.lowest, self.highest)
        return highest if side == "lessee" else lowest

    @property
    def safe_prices(self) -> Span | None:
        """The lowest and the highest price that is safe for both. A trial has none."""
        least, most = self.safe_limits
        if least > most or self.blind or self.trial:
            return None
        return least, most

    @property
    def trial(self) -> bool:
        """Whether it lengthens the interval to one that is untried."""
        return self.proposal.trial

    def break_even(self, side: str = "") -> float | None:
        """For a trial, the breakdowns a year at which the two together, or one side, save nothing.

        None for any other deal, and for one that saves nothing as it is.
        """
        if not self.trial:
            return None

        def saving_of(costs: Comparison) -> float:
            lessor = costs.before.lessor_cost - costs.after.lessor_cost + self.transfer
            return {"lessor": lessor, "lessee": costs.gain - lessor}.get(side, costs.gain)

        proposal = self.proposal
        return break_even(proposal.today, proposal.terms, proposal.costs, saving_of)

    @property
    def in_doubt(self) -> bool:
        """Whether the doubt about the inputs reaches the savings."""
        return self.proposal.odds.in_doubt

    def by_world(self, price: float | None = None) -> dict[str, Array]:
        """What each side saves in each world, at this price or at another."""
        price = self.price if price is None else price
        rent, payment = (price, self.payment) if self.as_rent else (self.rent, price)
        more_rent = rent - self.proposal.terms.rent
        return self.proposal.odds.savings(more_rent * _rent_worths(self.proposal) + payment)

    @property
    def gain_range(self) -> Span | None:
        """The 10th and the 90th percentile of the gain. None without doubt."""
        return self.proposal.odds.gain_range if self.in_doubt else None

    def saving_range(self, side: str, price: float | None = None) -> Span | None:
        """The 10th and the 90th percentile of a side's saving. None without doubt."""
        return span(self.by_world(price)[side]) if self.in_doubt else None

    def chance_for(self, *sides: str) -> float:
        """The share of the worlds in which none of these sides loses."""
        if not self.in_doubt:
            return float(all(self.savings[side] >= 0 for side in sides))
        saved = self.by_world()
        return float(np.mean(np.min([saved[side] for side in sides], axis=0) >= -1e-9))

    @property
    def chance(self) -> float:
        """The share of the worlds in which no side whose prices are known loses."""
        return self.chance_for(*self.sides)

    @property
    def at_risk(self) -> list[str]:
        """The sides for which this price is not safe."""
        return [side for side in self.sides if self.chance_for(side) < SAFE]

    @property
    def verdict(self) -> Literal["safe", "bet", "trial", "leave"]:
        """Whether it is safe for all the `sides`, pays them only on average, or not even that.

        One that pays only if an untried interval goes as the model says is a trial.
        """
        saved = [self.savings[side] for side in self.sides]
        worthwhile = max(saved) > 0 if self.blind else self.proposal.costs.worthwhile
        if not worthwhile or min(saved) < 0:
            return "leave"
        if self.trial:
            return "trial"
        return "bet" if self.at_risk else "safe"


def _rent_worths(proposal: Proposal) -> Array:
    """What the lessor keeps of one more unit of monthly rent, in each world."""
    terms = proposal.terms
    return rent_worth(terms, 0.0) - proposal.odds.credits / (terms.rent or 1.0)


def advised(
    scenario: Scenario, period: float | None = None, buffer: float | None = None, blind: str = ""
) -> Settlement:
    """Today's policy against the advice, at the even bargain. Every page quotes this one.

    >>> advised(Scenario()).verdict, advised(Scenario(), 0.28).verdict
    ('safe', 'leave')
    """
    return settle(propose(scenario, today=PartialPolicy(period, buffer), blind=blind))


def settle(
    proposal: Proposal, power: float = 0.5, rent: float | None = None, payment: float | None = None
) -> Settlement:
    """Price the proposal at this rent and payment.

    An open price is the Nash bargain, moved into the safe prices if there are any. The range, and
    so the bargain, keeps two standard errors clear of either side's loss. There is no bargain
    without one side's prices.

    >>> settle(propose(Scenario())).payment, settle(propose(Scenario(rent=9000))).rent
    (381554.0, 15359.0)
    """
    terms, power = proposal.terms, POWER.check_number(power)
    if rent is not None and not terms.rent:
        raise ScenarioError(
            f"A proposed rent needs today's {PARAMETERS['rent'].name}, which is zero. Enter it, "
            "or clear the proposed rent."
        )
    bargain = _bargain(proposal, power)
    as_rent, tariff = _tariff(proposal, bargain or 0.0, rent, payment)
    fair = tariff.price(bargain or 0.0)
    costs = proposal.costs
    noise = {"lessor": NOISE * costs.lessor_error, "lessee": NOISE * costs.lessee_error}
    step = _step(proposal, tariff, fair, max(noise.values()))
    limits = safe = _limits(proposal, tariff, noise, step, as_rent=as_rent)
    if proposal.odds.in_doubt:
        least, most = _safe_limits(proposal, as_rent, rent, payment, step)
        safe = max(least, limits[0]), min(most, limits[1])

    price = rent if as_rent else payment
    if price is None and proposal.blind:
        price = terms.rent if as_rent else 0.0
    elif price is None:
        price = fair if bargain is None else moved_into(on_step(fair, step), safe, limits)
    if as_rent:
        rent = price
    else:
        rent, payment = terms.rent if rent is None else rent, price
    check_terms(terms.replace(rent=rent))
    rounding = 0.51 * step * tariff.worth
    slack = {side: each + rounding for side, each in noise.items()}
    return Settlement(proposal, rent, payment or 0.0, as_rent, tariff, *limits, slack, safe, step)


def _bargain(proposal: Proposal, power: float) -> float | None:
    """The present value that the Nash bargain moves to the lessor. None if there is no bargain."""
    costs = proposal.costs
    lessors_loss = costs.after.lessor_cost - costs.before.lessor_cost
    if proposal.blind or not (lessors_loss or costs.gain):
        return None
    return nash_payment(lessors_loss, costs.gain, power)


def _tariff(
    proposal: Proposal, bargain: float, rent: float | None, payment: float | None
) -> tuple[bool, Tariff]:
    """Whether the price is a rent, and its tariff. It is one wherever a rent can carry it."""
    terms, credits = proposal.terms, proposal.costs.after_terms.uptime
    worth, paid = rent_worth(terms, credits), payment or 0.0
    if worth > 0 and (rent is not None or new_rent(terms, bargain - paid, credits) is not None):
        return True, Tariff(terms.rent - paid / worth, worth)
    return False, Tariff(0.0 if rent is None else (terms.rent - rent) * worth, 1.0)


def _limits(
    proposal: Proposal, tariff: Tariff, noise: dict[str, float], step: float, *, as_rent: bool
) -> Span:
    """The lessor's lowest price and the lessee's highest, each clear of its side's noise."""
    costs = proposal.costs
    least = costs.after.lessor_cost - costs.before.lessor_cost
    lowest = on_step(tariff.price(least + noise["lessor"]), step, math.ceil)
    highest = on_step(tariff.price(least + costs.gain - noise["lessee"]), step, math.floor)
    no_loss = costs.gain >= -NOISE * costs.gain_error - 1e-9 * abs(least)
    if lowest > highest and no_loss and not proposal.blind:
        lowest = highest = on_step(tariff.price(least + costs.gain / 2), step)  # one price suits
    if as_rent and highest > 0:
        lowest = max(lowest, step)
    return lowest, highest


def _safe_limits(
    proposal: Proposal, as_rent: bool, rent: float | None, payment: float | None, step: float
) -> Span:
    """The lowest price that is safe for the lessor, and the highest that is for the lessee.

    They are on the price's last digit, or on a finer one where that would leave no price between.
    """
    today, worths = proposal.terms.rent, _rent_worths(proposal)
    if as_rent:
        more = proposal.odds.safe_limits(np.maximum(worths, 1e-9), payment or 0.0)
        least, most = (today + each for each in more)
    else:
        least, most = proposal.odds.safe_limits(paid=0 if rent is None else (rent - today) * worths)
    while least <= most and on_step(least, step, math.ceil) > most and step > _CENT:
        step /= 10
    return on_step(least, step, math.ceil), on_step(most, step, math.floor)


def _step(proposal: Proposal, tariff: Tariff, price: float, noise: float) -> float:
    """The last digit of a price: whole units where the range has room, and none that is unknown."""
    own = {"lessor": proposal.odds.lessee, "lessee": proposal.odds.lessor}
    stake = own.get(proposal.blind, proposal.odds.lessor + proposal.odds.lessee)
    if proposal.only_moves_money and proposal.odds.in_doubt:
        stake = proposal.odds.lessee
    (low, high), room = span(stake), abs(float(stake.mean())) / 20 / tariff.worth
    if proposal.odds.in_doubt:
        room *= 2
    known = max(1.0, (high - low) / 20 / tariff.worth)
    finest = max(_CENT if abs(price) >= 1 else 1e-4 * abs(price), 1e-11 * abs(price), 1e-12)
    return 10.0 ** math.floor(math.log10(max(noise / tariff.worth, min(known, room), finest)))


def on_step(price: float, step: float, way: Callable[[float], int] = round) -> float:
    """The price as a multiple of the step."""
    return float(f"{step * way(price / step):.15g}")
