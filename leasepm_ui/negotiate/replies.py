"""Answering an offer: where things stand, and the counter."""

from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.talks.replies import takes_their_terms
from leasepm_core.talks.table import Wishes

from ..deals import phrases, verdicts
from ..deals.pricing import as_options, heading_options, table_of
from ..display.look import Look
from ..offers import rounds, send
from ..state.links import State

_CLOSED = {
    "agreed": ("Sign the sheet that they sent.", "It is agreed."),
    "accepted": ("Sign the sheet that you saved.", "You have accepted."),
    "unconfirmed": (
        "This link has no copy of what you sent, so check the sheet against yours before you sign.",
        "They say that they accept.",
    ),
    "mismatched": (
        "Send would agree to the older offer. To hold to your last one, send its sheet again.",
        "Nothing is agreed yet.",
    ),
}


def accepted(state: State) -> State:
    """The state whose reply is their own sheet: their terms, under their heading."""
    table = table_of(state)
    if not (offer := table.standing.theirs):
        return state
    return state.changed(as_options(table.accepting().wishes) | heading_options(offer.heading))


def counter_words(state: State, look: Look) -> tuple[str, str]:
    """A sentence on our reply, and the words that lead it."""
    table = table_of(state)
    is_suggested, stage = table.wishes == Wishes(), table.standing.stage
    if table.standing.is_final or (stage in _CLOSED and is_suggested):
        return _CLOSED[stage]
    reply, theirs, ours = send.offer_of(state), table.their_deal, table.deal
    if reply.accepts and not is_suggested:
        return "Send the acceptance.", "You accept."
    if reply.accepts and ours.blind:
        return "To counter, change the price or a term below.", "Send accepts it."
    if reply.accepts:
        return "No other interval or clause would leave more to share.", "Send accepts it."
    if (answered := reply.as_answered) and (takes_their_terms(table) or ours == theirs):
        changed = rounds.named(reply.differences_from(answered))
        return f"It has their price, but differs in {changed}.", "Your reply is a counter."
    if ours.changes_nothing and reply.is_quote:
        return "Send repeats the terms of the first quote.", "Suggested counter:"
    if not table.answering or ours.changes_nothing:
        return f"{verdicts.headline(ours, look)}.", "Instead."
    if not is_suggested or theirs is None:
        return f"{verdicts.headline(ours, look)}.", "Your counter."
    changes = phrases.changes(ours.proposal, look) or "the same terms"
    why = _reason(ours, theirs, table.answering, look)
    return f"{changes} {phrases.price(ours, look)}. {why}", "Suggested counter:"


def _reason(ours: Settlement, theirs: Settlement, me: str, look: Look) -> str:
    them = look.whom(OTHER_SIDE[me])
    if ours.blind:
        why = f"It keeps a margin inside {look.whose(me)} limit."
    elif ours.matches(theirs, OTHER_SIDE[me]):
        why = f"It leaves {them} about as well off as the offer does."
    else:
        why = f"It shares the gain, which is too small to leave {them} as well off as the offer."
    if ours.verdict == "bet":
        return f"{why} It pays on average, but {verdicts.risk(ours, look)}."
    return why
