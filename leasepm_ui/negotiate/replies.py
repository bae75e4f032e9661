"""Answering an offer: accepting it, or the counter."""

from leasepm_core import Scenario
from leasepm_core.deal.proposal import OTHER, changed_terms
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.parameters import Value

from ..deals import phrases, pricing, received, words
from ..display.look import Look
from ..state.links import State
from ..state.options.negotiate import PROPOSED, REMOVED, proposed


def accepts(theirs: Settlement, ours: Settlement) -> bool:
    """Whether our proposal is their offer."""
    mine, its = ((d.terms, d.payment, d.proposal.costs.after.period) for d in (ours, theirs))
    return mine == its


def spelled_out(deal: Settlement, usual: Scenario) -> dict[str, Value]:
    """The options that give this deal's terms, interval and price, starting from `usual` terms."""
    keys = changed_terms(usual, deal.terms)
    keys += ["uptime_tiers"] * ("uptime_target" in keys and bool(usual.uptime_tiers))
    values = {key: getattr(deal.terms, key) for key in keys}
    options = {proposed(key): REMOVED if value is None else value for key, value in values.items()}
    options |= {"new_period": deal.proposal.costs.after.period, "new_payment": deal.payment}
    return options | ({"new_rent": deal.rent} if deal.rent else {})


def accepted(state: State) -> State:
    """The state with their offer as our proposal."""
    if not ((theirs := pricing.their_deal(state)) and (offer := received.theirs(state))):
        return state
    agreed = spelled_out(theirs, pricing.usual_terms(state))
    return state.changed({**dict.fromkeys(PROPOSED), **agreed, "new_buffer": offer.proposal.buffer})


def counter_words(
    state: State, theirs: Settlement, ours: Settlement, look: Look
) -> tuple[str, str]:
    """A sentence on our reply, and the words that lead it."""
    me, suggested = pricing.answering(state), pricing.is_suggested(state)
    offer, sent = received.theirs(state), received.held(state, "sent")
    if accepts(theirs, ours):
        if offer and offer.accepts:
            return "Sign the sheet that they sent.", "It is agreed."
        if sent and offer and sent.accepts and len(sent.rounds) > len(offer.rounds):
            return "Sign the sheet that you saved.", "You have accepted."
        if not suggested:
            return "Send the acceptance.", "You accept."
        if ours.blind:
            return "To counter, change the price or a term below.", "Send accepts it."
        return "No other interval or clause would leave more to share.", "Send accepts it."
    if not me or ours.changes_nothing:
        return f"{words.headline(ours, look)}.", "Instead."
    if not suggested:
        return f"{words.headline(ours, look)}.", "Your counter."
    changes = phrases.changes(ours.proposal, look) or "today's terms"
    them = look.whom(OTHER[me])
    if ours.blind:
        why = f"That is {look.whose(me)} {'safe ' * ours.in_doubt}limit, so add a margin."
    elif ours.matches(theirs, OTHER[me]):
        why = f"It leaves {them} about as well off as the offer does."
    else:
        why = f"It shares the gain, which is too small to leave {them} as well off as the offer."
    if ours.verdict == "bet":
        why += f" It is a bet for {words.bearers(ours, look)}."
    return f"{changes} {phrases.price(ours, look)}. {why}", "Suggested counter:"
