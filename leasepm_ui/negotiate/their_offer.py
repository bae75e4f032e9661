"""The heading of the page while an offer is on the table: whether to take it."""

from leasepm_core.deal.settlement import Settlement
from leasepm_core.support.units import percent_text
from leasepm_core.talks.differences import CURRENCY, differences
from leasepm_core.talks.standing import Standing
from leasepm_core.talks.table import NegotiatingTable

from .. import cached
from ..deals import phrases, savings, verdicts
from ..display.look import Look
from ..display.wording import capital

_CLOSED = {
    "agreed": "Agreed",
    "accepted": "You have accepted",
    "unconfirmed": "They say that they accept",
    "mismatched": "They accept an offer that you have replaced",
}


def verdict(table: NegotiatingTable, look: Look) -> str:
    """Whether to take their offer, and what it saves or costs the side that has to answer."""
    theirs, me, standing = table.their_deal, table.answering, table.standing
    assert theirs and standing.theirs
    if any(each.name == CURRENCY for each in differences(table.lease, standing.theirs)):
        return (
            f"Settle the currency first: their offer is in {standing.theirs.heading.currency}, "
            f"and your amounts are in {look.currency}"
        )
    if standing.theirs.is_quote:
        return _on_a_quote(theirs, standing, look)
    if not me:
        return f"On this offer: {verdicts.headline(theirs, look)}"
    outcome = savings.outcome(theirs, me, look)
    if me == "lessor":
        outcome += verdicts.proviso(theirs)
    if standing.stage == "mismatched":
        return f"{_CLOSED['mismatched']}. On that one, {outcome}"
    if standing.is_closed:
        return f"{_CLOSED[standing.stage]}: {outcome}"
    offer = "the offer" if look.side == "both" else "their offer"
    if theirs.savings[me] < 0:
        return f"Don't take {offer}: {outcome}. For these terms, {phrases.limit(theirs, me, look)}"
    if not theirs.savings[me]:
        return f"Take {offer} or leave it: {outcome}"
    if theirs.trial:
        return f"{capital(offer)} is a trial: {outcome}. {verdicts.pays_unless(theirs, me, look)}"
    if me in theirs.at_risk:
        return f"{capital(offer)} is a risk: {outcome}, but {verdicts.risk(theirs, look, me)}"
    return f"Take {offer}: {outcome}"


def _on_a_quote(theirs: Settlement, standing: Standing, look: Look) -> str:
    """A new lease has no today to save against, so the answer is its whole price or its margin."""
    terms = verdicts.with_the_payment_up_front(theirs)
    price = cached.whole_price(terms, theirs.proposal.costs.after.period)
    lead = f"{_CLOSED[standing.stage]}: at" if standing.is_closed else "At"
    lead = f"{lead} {phrases.prices(look).text(terms.rent)} {phrases.a_month(terms)}"
    if look.side != "lessor" and theirs.blind != "lessee":
        all_in = phrases.whole_month(price.monthly, look)
        return f"{lead}, this lease costs {look.whom('lessee')} {all_in} a month, all in"
    if terms.machine_price and price.margin is not None:
        return f"{lead}, {look.whose('lessor')} margin is {percent_text(round(price.margin, 3), 3)}"
    return f"{lead}, {savings.outcome(theirs, 'lessor', look)} against the first quote"
