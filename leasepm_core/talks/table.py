"""What is on the table, priced on the user's own lease: their offer, and the user's proposal."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..deal.counter import counter, counter_proposal, counter_terms
from ..deal.offer import PRICES, TERMS, Offer
from ..deal.offer.binding import same
from ..deal.proposal import COST_OF, NEGOTIABLE, OPEN, PartialPolicy, Proposal, blind_side, propose
from ..deal.settlement import Settlement, settle
from ..deal.steps import best_step
from ..lease.parameters import Value
from ..lease.scenario import Scenario
from ..lease.sides import OTHER_SIDE
from ..plain.stated import StatedLease
from ..support.memo import cached_property
from .clause_costs import ClauseCosts, is_as_today
from .standing import Standing

PROPOSABLE = tuple(key for key in NEGOTIABLE if key not in COST_OF.values())
"""The inputs that a user's proposal may state, beside the interval, the buffer and the price."""
_propose = lru_cache(maxsize=256)(propose)  # a proposal in doubt holds its worlds, of 24 kB
_counter_terms = lru_cache(maxsize=32)(counter_terms)
_counter_proposal = lru_cache(maxsize=32)(counter_proposal)


@dataclass(frozen=True)
class Wishes:
    """What the user has entered of a proposal. All that is left open is suggested."""

    terms: tuple[tuple[str, Value | None], ...] = ()
    """Some of the `PROPOSABLE` keys, each with its value."""
    period: float | None = None
    buffer: float | None = None
    """One that is entered becomes a clause."""
    rent: float | None = None
    payment: float | None = None


@dataclass(frozen=True)
class NegotiatingTable:
    """One side's view of a negotiation. What cannot be priced raises `ScenarioError`."""

    lease: StatedLease
    wishes: Wishes = Wishes()
    costs: ClauseCosts = field(default_factory=ClauseCosts)
    standing: Standing = field(default_factory=Standing)
    todays_buffer: float | None = None
    power: float = 0.5
    """The lessor's share of the gain."""
    loans: bool = False
    """Whether the lessor could lend a machine."""

    @property
    def today(self) -> Scenario:
        """The lease under today's terms."""
        return self.lease.scenario

    @property
    def todays_policy(self) -> PartialPolicy:
        """Today's interval and buffer, as far as they are stated."""
        return PartialPolicy(self.lease.today, self.todays_buffer)

    @property
    def blind(self) -> str:
        """The side whose prices are left out, if any."""
        unknown = [key for key in self.lease.unknown if self.today.uses(key)]
        return blind_side(unknown, self.lease.side)

    @property
    def answering(self) -> str:
        """The side that has to answer their offer. Empty if there is none, or it is to both."""
        if not (offer := self.standing.theirs):
            return ""
        if self.lease.side in OTHER_SIDE:
            return self.lease.side
        return OTHER_SIDE.get(self.blind or offer.sender, "")

    @property
    def shows_best_step(self) -> bool:
        """Whether the deal is the step that we suggest: nothing is proposed, and no offer is in."""
        return self.wishes == Wishes() and not self.standing.theirs

    # Terms

    def cost_of(self, key: str, terms: Scenario) -> float | None:
        """What providing a clause on these terms costs the lessor. None if nobody has said."""
        if (given := self.costs.of(key, terms)) is not None:
            return given
        if is_as_today(key, self.today, terms):
            return float(getattr(self.today, key))
        offer = self.standing.theirs
        if offer and key in offer.proposal.values and key not in PRICES.get(self.lease.side, ()):
            disclosed = Scenario().replace(**offer.proposal.values)
            if is_as_today(key, disclosed, terms):
                return float(getattr(disclosed, key))
        return None

    def _with_costs(self, terms: Scenario) -> Scenario:
        """The terms with their own costs. One that is not known stays today's."""
        changes = {}
        for key in COST_OF.values():
            cost = self.cost_of(key, terms)
            if cost is None:
                cost = getattr(self.today, key)
            if cost != getattr(terms, key):
                changes[key] = cost
        return terms.replace(**changes) if changes else terms

    def _costs_known(self, terms: Scenario) -> tuple[str, ...]:
        return tuple(key for key in COST_OF.values() if self.cost_of(key, terms) is not None)

    @cached_property
    def their_terms(self) -> Scenario:
        """The user's lease as it would be under their offer, rent included."""
        if not (offer := self.standing.theirs):
            return self.today
        offered, changed = offer.proposal.values, offer.proposal.changes(offer.today)
        keys = [key for key in TERMS if key in (*NEGOTIABLE, "rent", *changed)]
        if _moves_the_interval(offer):
            keys.append("schedule")
        return self._with_costs(self.today.replace(**{key: offered[key] for key in keys}))

    @cached_property
    def usual_terms(self) -> Scenario:
        """The terms that the user's wishes change: today's, or those of the suggested counter."""
        if not (theirs := self.their_deal):
            return self.today
        if self.standing.is_closed:
            return theirs.proposal.terms
        return _counter_terms(theirs.proposal)

    @cached_property
    def proposed_terms(self) -> Scenario:
        """The lease under the terms that the user proposes, at today's rent."""
        return self._with_costs(self.usual_terms.varied(**dict(self.wishes.terms)))

    # Prices

    def _priced(self, terms: Scenario, wanted: PartialPolicy) -> Proposal:
        policies = self.todays_policy, wanted
        return _propose(self.today, terms, *policies, self.blind, self._costs_known(terms))

    @cached_property
    def their_deal(self) -> Settlement | None:
        """Their offer at its own price, against the user's today."""
        if not (offer := self.standing.theirs):
            return None
        terms, period = self.their_terms, offer.proposal.period
        if period is None or terms.schedule != offer.proposal.values["schedule"]:
            period = self.lease.today or self._priced(self.today, OPEN).costs.before.period
        wanted = PartialPolicy(period, offer.proposal.buffer)
        proposal = self._priced(terms.replace(rent=self.today.rent), wanted)
        rent = terms.rent if terms.rent or self.today.rent else None
        return settle(proposal, rent=rent, payment=offer.proposal.payment)

    @cached_property
    def deal(self) -> Settlement:
        """The user's proposal against today, or the deal that is agreed."""
        wishes, theirs = self.wishes, self.their_deal
        wanted, price = PartialPolicy(wishes.period, wishes.buffer), (wishes.rent, wishes.payment)
        if self.shows_best_step:
            return settle(self._suggestion, self.power)
        if not theirs:
            return settle(self._priced(self.proposed_terms, wanted), self.power, *price)
        if self.standing.is_final or (self.standing.is_closed and wishes == Wishes()):
            return theirs
        terms = self.proposed_terms
        known = self._costs_known(terms)
        ours = _counter_proposal(theirs.proposal, terms, self.todays_policy, wanted, known)
        if price == (None, None) and self.answering:
            return counter(theirs, self.answering, ours, self.power)
        return settle(ours, self.power, *price)

    @cached_property
    def _suggestion(self) -> Proposal:
        """The best step. A cost that was given for its terms counts, and may make another best."""

        def price(terms: Scenario, wanted: PartialPolicy) -> Proposal:
            return self._priced(self._with_costs(terms), wanted)

        today, side = self.todays_policy, self.lease.side
        return best_step(self.today, today, self.blind, side=side, loans=self.loans, price=price)

    @cached_property
    def steps_start_from(self) -> Proposal:
        """What a further step is added to: the user's proposal, or today while there is none."""
        if not self.shows_best_step:
            return self.deal.proposal
        return self._priced(self.today, PartialPolicy(self.deal.proposal.costs.before.period))

    # Wishes that spell a deal out

    def wishes_for_the_suggestion(self) -> Wishes:
        """The user's wishes, with the suggested step among them so that it can be given a price."""
        if not self.shows_best_step:
            return self.wishes
        step = self._suggestion
        terms = self._terms_of(step.terms)
        keeps_its_period = terms or (step.blind and step.period_moves)
        return Wishes(terms, step.costs.after.period if keeps_its_period else None)

    def wishes_for(self, deal: Settlement) -> Wishes:
        """The wishes that give this deal's terms, interval and price."""
        period = deal.proposal.costs.after.period
        return Wishes(self._terms_of(deal.terms), period, None, deal.rent or None, deal.payment)

    def accepting(self) -> "NegotiatingTable":
        """The table at which the user's proposal is their offer."""
        if not (self.their_deal and self.standing.theirs):
            return self
        buffer = self.standing.theirs.proposal.buffer
        return replace(self, wishes=replace(self.wishes_for(self.their_deal), buffer=buffer))

    def _terms_of(self, terms: Scenario) -> tuple[tuple[str, Value | None], ...]:
        usual = self.usual_terms
        keys = [key for key in PROPOSABLE if getattr(usual, key) != getattr(terms, key)]
        if "uptime_target" in keys and "uptime_tiers" not in keys and usual.uptime_tiers:
            keys.append("uptime_tiers")  # or they would move with the target
        return tuple((key, getattr(terms, key)) for key in keys)


def _moves_the_interval(offer: Offer) -> bool:
    return not same(offer.proposal.period, offer.today.period)
