"""What to do about a deal, in one sentence, and the cautions that go with it."""

import math

from leasepm_core import Scenario
from leasepm_core.deal.intervals import round_near
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.cycle import breakdowns_a_year
from leasepm_core.lease.evidence import is_beyond_advice, is_untried, longest_advised, review_after
from leasepm_core.lease.results import NOISE
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.units import list_text

from .. import cached
from ..display.look import Look
from ..display.wording import capital
from . import phrases, savings

LEAVE = "Leave things as they are"
_NOT_WORTH = "Not worth proposing"
_ASKS = {"lessee": "Ask for", "lessor": "Offer", "both": "Agree on"}


def headline(deal: Settlement, look: Look) -> str:
    """What to do about a deal, in the words of a page's heading."""
    proposal = deal.proposal
    if proposal.lessees_own and not deal.transfer:
        return f"No deal is needed. {without_asking(deal, look)}".strip().removesuffix(".")
    if deal.changes_nothing:
        return f"{LEAVE}: {phrases.service(deal.terms, proposal.costs.after, look)}"
    changes = phrases.changes(proposal, look)
    if proposal.period_moves and proposal.costs.after.at_edge and proposal.costs.worthwhile:
        return (
            f"Check a service's cost and time: with these, {changes} would be best, and no "
            "shorter interval is searched"
        )
    if proposal.only_moves_money:
        return f"This only moves money: {_money_moved(deal, changes, look)}"
    if deal.verdict == "trial":
        return trial_words(deal, look)
    changes = changes or "today's terms at another cost"
    if deal.blind:
        return _for_one_side(deal, changes, look)
    return _for_both_sides(deal, changes, look)


def _for_both_sides(deal: Settlement, changes: str, look: Look) -> str:
    costs, price = deal.proposal.costs, phrases.price(deal, look)
    if deal.verdict == "safe":
        asked = f"{_ASKS[look.side]} {changes}, {price}"
        if unpriced := proviso(deal).removeprefix(", before "):
            return f"{asked}. It pays both sides if the lessor's saving exceeds {unpriced}"
        return f"{asked}. It is safe for both"
    if deal.verdict == "bet":
        return f"{capital(changes)} {price} pays on average{proviso(deal)}, but {risk(deal, look)}"
    if costs.worthwhile:
        loser = min(deal.sides, key=deal.savings.__getitem__)
        return f"Change the price: with {changes} {price}, {savings.outcome(deal, loser, look)}"
    if costs.gain < -NOISE * costs.gain_error:
        return f"{_NOT_WORTH}: {changes} would cost the two sides more than today"
    return f"{_NOT_WORTH}: {changes} would save too little"


def without_asking(deal: Settlement, look: Look) -> str:
    """What the lessee can save by its own store and buffer. It is in no limit and in no price."""
    alone = deal.proposal.alone
    if not alone or deal.blind == "lessee" or look.side == "lessor":
        return ""
    change = phrases.changes(alone, look) or "another buffer"
    if not look.costs(alone.costs.gain_error).known(deal.proposal.own_gain):
        return f"{capital(change)} saves nothing." if deal.proposal.lessees_own else ""
    basis = savings.basis_of(deal)
    saved = savings.size_of(deal.proposal.own_gain, None, alone.costs.gain_error, basis, look)[0]
    before = ", before the cost of the store" if alone.changed_terms else ""
    return (
        f"{capital(look.who('lessee'))} can do this without asking: {change} saves {saved} "
        f"{basis.words}{before}. No limit or price here counts it."
    )


def with_the_payment_up_front(deal: Settlement) -> Scenario:
    """The deal's terms, with its one-off payment added to what the lease has up front."""
    terms = deal.terms
    return terms.replace(upfront=max(terms.upfront + deal.payment / terms.machines, 0.0))


def under_break_even(deal: Settlement, look: Look) -> str:
    """For a lessor who has said what the machine costs, a warning if this deal makes a loss."""
    terms = deal.terms
    if look.side == "lessee" or not terms.machine_price or not terms.rent:
        return ""
    terms = with_the_payment_up_front(deal)
    even = cached.whole_price(terms, deal.proposal.costs.after.period).break_even_rent
    if even is not None and terms.rent >= even:
        return ""
    rent, whose = phrases.prices(look).text(terms.rent), look.whose("lessor")
    at = f" of {phrases.whole_month(even, look)} {phrases.a_month(terms)}" if even else ""
    return f"A rent of {rent} is under {whose} break-even{at}."


def trial_words(deal: Settlement, look: Look) -> str:
    """A longer interval as a trial, in terms that anyone can check against a log."""
    proposal, look = deal.proposal, look.on(deal.terms)
    before, after = proposal.costs.before, proposal.costs.after
    side = OTHER_SIDE.get(deal.blind, "")
    if not after.visits:
        step = f"no further service in place of one every {look.period(before.period)}"
    else:
        step = phrases.interval_change(before.period, after.period, look)
    others = phrases.terms_changed(proposal.today, proposal.terms, proposal.changed_terms, look)
    if others:
        step = f"{step}, with {list_text(others)}"
    condition = pays_unless(deal, side, look)
    if is_beyond_advice(deal.terms, after.period):
        return f"Untried: {step}. {condition}"
    return f"Try {step}. {condition}"


def pays_unless(deal: Settlement, side: str, look: Look) -> str:
    """The sentence on the break-even of a trial, for the two together or for one side."""
    pays = f"It pays {look.whom(side)}" if side else "It pays"
    most = deal.break_even(side)
    if most is None:
        return "It saves nothing, even if the machine wears as stated."
    if math.isinf(most):
        return f"{pays} even with many more breakdowns."
    today = breakdowns_a_year(deal.proposal.today, deal.proposal.costs.before.period)
    now, limit = phrases.told_apart(today, most)
    if most <= today:
        return f"{pays} only while breakdowns stay under {limit} a year; today there are {now}."
    return f"{pays} unless breakdowns rise from {now} to over {limit} a year."


def untried_words(terms: Scenario, period: float, look: Look) -> str:
    """What to tell a user whose interval is past the evidence. Empty for one that is not."""
    if terms.period_seen is None or not is_untried(terms, period):
        return ""
    look = look.on(terms)
    known = f"this machine's breakdowns are known only up to {look.period(terms.period_seen)}"
    if is_beyond_advice(terms, period):
        first = look.period(round_near(terms, longest_advised(terms), within=0.02))
        return (
            f"This interval is untried: {known} between services, so its cost is a guess. "
            f"Try at most {first} first."
        )
    return (
        f"This interval is untried: {known} between services. The term sheet lets either side "
        f"go back after {look.time(review_after(terms))}."
    )


def proviso(deal: Settlement) -> str:
    """The lessor's costs that nobody has entered, after a comma. It may be empty."""
    unpriced = phrases.unpriced(deal)
    return f", before the cost of {unpriced}" if unpriced and "lessor" in deal.sides else ""


def risk(deal: Settlement, look: Look, *sides: str) -> str:
    """How often each of these sides loses. With no sides given, each that is at risk."""
    named = sorted(sides or deal.at_risk, key=lambda side: side != look.side)
    first, *others = ((side, phrases.chance(1 - deal.chance_for(side))) for side in named)
    more = [f"{look.who(side)} {chance}" for side, chance in others]
    return list_text([f"{look.does(first[0], 'lose')} {first[1]}", *more])


def _money_moved(deal: Settlement, changes: str, look: Look) -> str:
    side = look.side if look.side in deal.sides else min(deal.sides, key=deal.savings.__getitem__)
    outcome = f"{phrases.price(deal, look)}, {savings.outcome(deal, side, look)}"
    if not changes:
        return outcome
    if deal.savings[side]:
        return f"with {changes} {outcome}"
    more = deal.rent - deal.proposal.today.rent
    if deal.payment or not more:
        worth = phrases.payment(deal.payment, look) if deal.payment else "nothing"
        return f"moving to {changes} is worth {worth}"
    amount = f"{look.cost.text(abs(more))} {phrases.a_month(deal.terms)}"
    return f"moving to {changes} is worth {amount} {'more' if more > 0 else 'less'} in rent"


def _for_one_side(deal: Settlement, changes: str, look: Look) -> str:
    """What the deal is worth to the side whose prices are known, with no claim about the other."""
    me, price = OTHER_SIDE[deal.blind], phrases.price(deal, look)
    asked, outcome = f"{_ASKS[look.side]} {changes}", savings.outcome(deal, me, look)
    if deal.verdict == "safe" and not deal.transfer and deal.as_rent:
        amount = f"{savings.saving_of(deal, me, look)[0]} {phrases.a_month(deal.terms)}"
        return f"{asked}. It is worth {amount} to {look.whom(me)}{proviso(deal)}"
    if deal.verdict == "safe":
        return f"{asked}, {price}. {capital(outcome)}{proviso(deal)}"
    if deal.verdict == "bet":
        return f"{capital(changes)} {price} pays on average{proviso(deal)}, but {risk(deal, look)}"
    if deal.savings[me] < 0:
        return f"Change the price: for {changes}, {phrases.limit(deal, me, look)}"
    return f"{_NOT_WORTH}: with {changes} {price}, {outcome}"
