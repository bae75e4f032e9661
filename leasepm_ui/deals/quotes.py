"""Quotes from an offer, from a proposal, and from the kept offers of earlier releases."""

from dataclasses import replace
from itertools import count

from leasepm_core import Offer, ScenarioError
from leasepm_core.deal.offer import Contract, disclosed
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.facts import number_in
from leasepm_core.plain.stated import StatedLease
from leasepm_core.quotes.quote import LONGEST_NAME, MOST_QUOTES, OWN_TERMS, Quote
from leasepm_core.support.currency import currency_of

from ..state.links import KeptOffer, State
from .pricing import deal_of


def free_name(state: State, wanted: str = "") -> str:
    """A name that none of the state's quotes has: the wanted one, or Quote A, Quote B and so on."""
    taken = {quote.name for quote in state.quotes}
    if not wanted:
        return next(name for letter in "ABCDEF" if (name := f"Quote {letter}") not in taken)
    numbered = (f"{wanted[: LONGEST_NAME - 4]} ({number})" for number in count(2))
    return wanted if wanted not in taken else next(name for name in numbered if name not in taken)


def with_quote(state: State, quote: Quote) -> State:
    """The state with one more quote. Raises `ScenarioError` if there is no room for it."""
    if len(state.quotes) >= MOST_QUOTES:
        raise ScenarioError(f"Compare holds at most {MOST_QUOTES} quotes. Remove one first.")
    return replace(state, quotes=(*state.quotes, replace(quote, name=free_name(state, quote.name))))


def with_offer_as_quote(state: State, offer: Offer) -> State:
    """The state with what an offer proposes as one more quote."""
    theirs, mine = offer.heading.currency, state.lease.currency
    if theirs and mine and currency_of(theirs) != currency_of(mine):
        raise ScenarioError(f"This offer is in {theirs}, and your amounts are in {mine}.")
    name = offer.heading.lessor or offer.heading.title
    machines = number_in(offer.proposal.terms, "machines") or 1.0
    state = state.changed({"currency": mine or theirs})
    return with_quote(state, Quote.of_contract(name, offer.proposal, machines))


def of_lease(name: str, lease: StatedLease) -> Quote:
    """A lease's own terms and interval."""
    return Quote.of_contract(name, Contract(disclosed(lease.scenario), lease.today))


def of_deal(name: str, deal: Settlement) -> Quote:
    """A deal's terms, interval and price."""
    contract = Contract(disclosed(deal.terms), deal.proposal.costs.after.period, None, deal.payment)
    return Quote.of_contract(name, contract, deal.terms.machines)


def of_kept_offer(kept: KeptOffer, state: State) -> Quote:
    """The offer's deal, with each input in which its scenario differs from the state's."""
    scenario = kept.state.scenario
    try:
        quote = of_deal(kept.name, deal_of(kept.state))
    except ScenarioError:  # it has no deal, or one that no rent states: its terms are still kept
        quote = of_lease(kept.name, kept.state.lease)
    own = {
        key: getattr(scenario, key)
        for key in PARAMETERS
        if key not in (*OWN_TERMS, "model") and getattr(scenario, key) != state.value(key)
    }
    return replace(quote, values={"rent": 0.0} | own | quote.values)
