"""A deal's first sentence and its figures, and the verdict on an offer."""

import math
from typing import TypeAlias

from leasepm_core import Scenario
from leasepm_core.deal.intervals import round_near, significant
from leasepm_core.deal.odds import span
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.cycle import breakdowns_a_year
from leasepm_core.lease.evidence import is_beyond_advice, is_untried, longest_advised, review_after
from leasepm_core.lease.results import NOISE
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.units import list_text, percent_text
from leasepm_core.talks.standing import Standing
from leasepm_core.talks.table import NegotiatingTable

from .. import cached
from ..display.look import Look
from ..display.wording import capital
from . import phrases

Figures: TypeAlias = dict[str, tuple[str, str]]
"""By label, a figure and the note under it."""
LEAVE = "Leave things as they are"
_NOT_WORTH = "Not worth proposing"
_ASKS = {"lessee": "ask for ", "lessor": "offer ", "both": ""}
_COSTS = {"cover_cost": "the cover", "loan_cost": "the loans"}


def headline(deal: Settlement, look: Look) -> str:
    """That it is safe for both; or a bet, with the chance and who bears it; or better left."""
    proposal = deal.proposal
    if proposal.lessees_own and not deal.transfer:
        return f"No deal is needed. {without_asking(deal, look)}".strip().removesuffix(".")
    if deal.changes_nothing:
        return f"{LEAVE}: {phrases.service(deal.terms, proposal.costs.after, look)}"
    changes, price = phrases.changes(proposal, look), phrases.price(deal, look)
    if proposal.period_moves and proposal.costs.after.at_edge and proposal.costs.worthwhile:
        return (
            f"Check a service's cost and time: with these, {changes} would be best, and no "
            "shorter interval is searched"
        )
    if proposal.only_moves_money:
        return f"This only moves money: {_money_moved(deal, changes, look)}"
    if not changes:
        changes = "today's terms at another cost"
    if deal.verdict == "trial":
        return trial_words(deal, look)
    if deal.blind:
        return _for_one_side(deal, changes, look)
    if deal.verdict == "safe":
        return f"Safe for both{proviso(deal)}: {_ASKS[look.side]}{changes}, {price}"
    if deal.verdict == "bet":
        return (
            f"A bet for {bearers(deal, look)}{proviso(deal)}: {changes} {price} pays on average, "
            f"but {_risk(deal, look)}"
        )
    if proposal.costs.worthwhile:
        lost = phrases.outcome(deal, min(deal.sides, key=deal.savings.__getitem__), look)
        return f"Change the price: with {changes} {price}, {lost}"
    if proposal.costs.gain < -NOISE * proposal.costs.gain_error:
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
    saved = look.about(deal.proposal.own_gain, None, alone.costs.gain_error)
    before = ", before the cost of the store" if alone.changed_terms else ""
    return (
        f"{capital(look.who('lessee'))} can do this without asking: {change} saves {saved}"
        f"{before}. No limit or price here counts it."
    )


def under_break_even(deal: Settlement, look: Look) -> str:
    """For a lessor who has said what the machine costs, a warning if this deal makes a loss."""
    terms = deal.terms
    if look.side == "lessee" or not terms.machine_price or not terms.rent:
        return ""
    terms = terms.replace(upfront=max(terms.upfront + deal.payment / terms.machines, 0.0))
    even = cached.whole_price(terms, deal.proposal.costs.after.period).break_even_rent
    if even is not None and terms.rent >= even:
        return ""
    rent, whose = phrases.prices(look).text(terms.rent), look.whose("lessor")
    at = f" of {look.money(significant(even, 3))} {phrases.a_month(terms)}" if even else ""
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
    condition = _pays_unless(deal, side, look)
    if is_beyond_advice(deal.terms, after.period):
        return f"Untried: {step}. {condition}"
    return f"Try {step}. {condition}"


def _pays_unless(deal: Settlement, side: str, look: Look) -> str:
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


def bearers(deal: Settlement, look: Look) -> str:
    """Whose bet it is."""
    return "both" if len(deal.at_risk) > 1 else look.whom(deal.at_risk[0])


def proviso(deal: Settlement) -> str:
    """What nobody has put a cost on, after a comma. It leaves out the side that is not known."""
    old, new = deal.proposal.today, deal.terms
    lessor = [_COSTS[key] for key in deal.proposal.unpriced]
    lessor += ["work outside hours"] * (new.pm_off_shift > old.pm_off_shift)
    unpriced = lessor if "lessor" in deal.sides else []
    return f", before the cost of {list_text(unpriced)}" if unpriced else ""


def _risk(deal: Settlement, look: Look, *sides: str) -> str:
    """How often each of these sides loses; else each that is at risk, the user's first."""
    named = sorted(sides or deal.at_risk, key=lambda side: side != look.side)
    first, *others = ((side, phrases.chance(1 - deal.chance_for(side))) for side in named)
    more = [f"{look.who(side)} {chance}" for side, chance in others]
    return list_text([f"{look.does(first[0], 'lose')} {first[1]}", *more])


def _money_moved(deal: Settlement, changes: str, look: Look) -> str:
    side = look.side if look.side in deal.sides else min(deal.sides, key=deal.savings.__getitem__)
    if deal.savings[side] or not changes:
        with_changes = f"with {changes} " * bool(changes)
        return f"{with_changes}{phrases.price(deal, look)}, {phrases.outcome(deal, side, look)}"
    more = deal.rent - deal.proposal.today.rent
    if deal.payment or not more:
        worth = phrases.payment(deal.payment, look) if deal.payment else "nothing"
        return f"moving to {changes} is worth {worth}"
    amount = f"{look.cost.text(abs(more))} {phrases.a_month(deal.terms)}"
    return f"moving to {changes} is worth {amount} {'more' if more > 0 else 'less'} in rent"


def _for_one_side(deal: Settlement, changes: str, look: Look) -> str:
    """No claim about the other side: what it is worth to this one."""
    me, price = OTHER_SIDE[deal.blind], phrases.price(deal, look)
    limit, whom = phrases.limit(deal, me, look), f"{look.whom(me)} {price}{proviso(deal)}"
    if deal.verdict == "safe" and not deal.transfer and deal.as_rent:
        worth = abs(deal.limit(me) - deal.rent)
        amount = f"{look.cost.text(worth)} {phrases.a_month(deal.terms)}"
        asked = capital(f"{_ASKS[look.side]}{changes}")
        return f"{asked}. It is worth up to {amount} to {look.whom(me)}{proviso(deal)}"
    if deal.verdict == "safe":
        return f"Safe for {whom}: {_ASKS[look.side]}{changes}, and {limit}"
    if deal.verdict == "bet":
        return f"A bet for {whom}: {changes} pays on average, but {_risk(deal, look)}"
    if deal.savings[me] < 0:
        return f"Change the price: for {changes}, {limit}"
    return f"{_NOT_WORTH}: with {changes} {price}, {phrases.outcome(deal, me, look)}"


def on_their_offer(table: NegotiatingTable, look: Look) -> str:
    """Take it or not, by how much, and how sure that is."""
    theirs, me, standing = table.their_deal, table.answering, table.standing
    assert theirs and standing.theirs
    if standing.theirs.is_quote:
        return _on_a_quote(theirs, standing, look)
    if not me:
        return f"On this offer: {headline(theirs, look)}"
    outcome, saving = phrases.outcome(theirs, me, look), theirs.savings[me]
    offer = "their offer" if look.side != "both" else "the offer"
    if me == "lessor":
        outcome += proviso(theirs)
    if standing.is_final:
        return f"{'Agreed' if standing.stage == 'agreed' else 'You have accepted'}: {outcome}"
    if standing.stage == "mismatched":
        return f"They accept another offer than your last: on that one, {outcome}"
    if standing.theirs.accepts:
        return f"They say that they accept: {outcome}"
    if saving < 0:
        return f"Don't take {offer}: {outcome}. For these terms, {phrases.limit(theirs, me, look)}"
    if not saving:
        return f"Take {offer} or leave it: {outcome}"
    if theirs.trial:
        return f"{capital(offer)} is a trial: {outcome}. {_pays_unless(theirs, me, look)}"
    if me in theirs.at_risk:
        return f"{capital(offer)} is a bet: {outcome}, but {_risk(theirs, look, me)}"
    return f"Take {offer}: {outcome}{f'. It is safe: {_risk(theirs, look, me)}' * theirs.in_doubt}"


def _on_a_quote(theirs: Settlement, standing: Standing, look: Look) -> str:
    """A new lease has no today to save against, so the answer is its whole price or its margin."""
    terms, period = theirs.terms, theirs.proposal.costs.after.period
    terms = terms.replace(upfront=max(terms.upfront + theirs.payment / terms.machines, 0.0))
    price, rent = cached.whole_price(terms, period), phrases.prices(look).text(terms.rent)
    lead = "Agreed: at" if standing.stage == "agreed" else "At"
    lead = f"{lead} {rent} {phrases.a_month(terms)}"
    if look.side != "lessor" and theirs.blind != "lessee":
        all_in = look.money(significant(price.monthly, 3))
        return f"{lead}, this lease costs {look.whom('lessee')} {all_in} a month, all in"
    if terms.machine_price and price.margin is not None:
        return f"{lead}, {look.whose('lessor')} margin is {percent_text(round(price.margin, 3), 3)}"
    return f"{lead}, {phrases.outcome(theirs, 'lessor', look)} against the first quote"


def saving_label(side: str, saving: float, look: Look) -> str:
    """You save, they probably lose, the lessor saves."""
    verb = "lose" if saving < 0 else "save"
    return capital(look.does(side, f"probably {verb}" if look.who(side) == "they" else verb))


def figures(deal: Settlement, look: Look) -> Figures:
    """What each side and the two save, each with its range; then the prices that would do."""
    if deal.changes_nothing:
        return {}
    costs, found = deal.proposal.costs, Figures()
    basis = "present value" if deal.terms.discount_rate else "over the lease"

    def figure(amount: float, within: tuple[float, float] | None, error: float) -> tuple[str, str]:
        if within and amount < 0:
            within = -within[1], -within[0]
        text, spread = look.apart(abs(amount), within, error)
        return text, spread if found and spread else ", ".join(filter(None, (spread, basis)))

    if deal.proposal.only_moves_money and not any(deal.savings.values()):
        moved = deal.proposal.odds.lessee
        within, payee = span(moved) if deal.in_doubt else None, float(moved.mean()) >= 0
        label = f"It brings {look.whom('lessee' if payee else 'lessor')}"
        found[label] = figure(float(moved.mean()), within, deal.error)
        if not deal.as_rent:
            return found
        fair = phrases.prices(look).text(deal.rent)
        return found | {"The rent that makes up for it": (fair, phrases.a_month(deal.terms))}
    for side in sorted(deal.sides, key=lambda side: side != look.side):
        saving = deal.savings[side]
        text, note = figure(saving, deal.saving_range(side), deal.error)
        if side == "lessor" and saving > 0 and deal.proposal.unpriced:
            note += f", less {list_text([_COSTS[key] for key in deal.proposal.unpriced])}"
        found[saving_label(side, saving, look)] = text, note
    if not deal.blind and not deal.proposal.only_moves_money:
        gain = costs.gain * (abs(costs.gain) > NOISE * costs.gain_error)
        text, note = figure(gain, deal.gain_range, costs.gain_error)
        if deal.in_doubt and gain > 0 and (pays := deal.proposal.odds.chance_of_a_gain) < 0.95:
            note += f"; pays {phrases.chance(pays)}"
        found["Joint loss" if gain < 0 else "Joint saving"] = text, note
    if deal.proposal.lessees_own:
        return found
    mine = OTHER_SIDE[deal.blind] if deal.blind else look.side
    return found | (_limit(deal, mine, look) if mine in OTHER_SIDE else _both_accept(deal, look))


def _limit(deal: Settlement, side: str, look: Look) -> Figures:
    """The price at which this side stops gaining on average, and the last that is safe for it."""
    money, pays = phrases.prices(look), phrases.pays(deal, side)
    bound, safe = deal.limit(side), deal.limit(side, safe=True)
    label = f"The {'most' if pays else 'least'} {look.who(side)} can {'pay' if pays else 'take'}"
    if deal.as_rent and bound <= 0:
        return {label: ("no rent", "")}
    note = phrases.a_month(deal.terms) if deal.as_rent else "once"
    if deal.in_doubt and safe != bound and not deal.trial:
        last = money.text(abs(safe)) if safe * bound > 0 else phrases.payment(safe, look)
        edge = f"safe {'up to' if pays else 'from'} {last}"
        note += f"; {'no rent is safe' if deal.as_rent and safe <= 0 else edge}"
    return {label: (money.text(abs(bound)), note)}


def _both_accept(deal: Settlement, look: Look) -> Figures:
    """The prices that suit both, in the direction of the payment; or how far apart they are."""
    if deal.lowest > deal.highest:
        return _limit(deal, "lessor", look) | _limit(deal, "lessee", look)
    label, (low, high) = "Both accept", deal.safe_prices or (deal.lowest, deal.highest)
    note = phrases.a_month(deal.terms) if deal.as_rent else phrases.direction(deal.price, look)
    if deal.trial:
        label = "Neither loses, if it holds"
    elif deal.in_doubt and deal.safe_prices:
        label = "Safe for both"
    elif deal.in_doubt:
        label = "Neither loses on average"
        note += f"; no {'rent' if deal.as_rent else 'payment'} is safe"
    if not deal.as_rent and low < 0 < high:
        return {label: (f"{phrases.payment(low, look)} to {phrases.payment(high, look)}", "")}
    return {label: (phrases.prices(look).span(*sorted((abs(low), abs(high)))), note)}
