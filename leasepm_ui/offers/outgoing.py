"""The offer that a priced deal makes, and what leaves with it, in words."""

from datetime import date

from leasepm_core.deal.offer import Heading, Offer, make_offer
from leasepm_core.deal.settlement import Settlement
from leasepm_core.support.units import list_text

from ..deals import received
from ..state.links import State
from ..state.options.offer import HEADING_OPTIONS


def _date(state: State, key: str) -> date | None:
    return date.fromisoformat(text) if (text := state.text(key)) else None


def offer_of(state: State, deal: Settlement) -> Offer:
    """It states only what the user gave or proposes: our estimates come from private costs."""
    costs, theirs = deal.proposal.costs, received.theirs(state)
    moves, today_period = deal.proposal.period_moves, state.optional("offer_period")
    if theirs and theirs.proposal.period is None and not moves:
        today_period = None  # their offer leaves it open, and so does ours
    words = {name: state.text(key) for name, key in HEADING_OPTIONS.items() if name != "start"}
    return make_offer(
        deal.proposal.today,
        deal.terms,
        sender=state.side,
        today_period=today_period,
        period=costs.after.period if moves else None,
        buffer=_buffer(state, deal, theirs),
        payment=deal.payment,
        facts=bool(state.value("with_facts")),
        open_book=bool(state.value("open_book")),
        unknown=(*state.unknown, *received.unknown_facts(state)),
        answers=theirs,
        heading=Heading(**words, start=_date(state, "start_date")),
        name=state.text("sender_name"),
        day=_date(state, "sheet_date"),
        valid_until=_date(state, "valid_until"),
    )


def _buffer(state: State, deal: Settlement, theirs: Offer | None) -> float | None:
    """The one that the user makes a clause, or that of their offer while the deal keeps it."""
    if theirs and theirs.proposal.buffer == deal.proposal.costs.after.buffer:
        return theirs.proposal.buffer
    return state.optional("new_buffer") if deal.terms.stores else None


def what_leaves(offer: Offer) -> str:
    """Read from the offer itself, so that it cannot say less than is sent."""
    earlier = len(offer.rounds) - 1
    parts = ["today's terms", "the proposed ones", "the names", "the dates"]
    parts += ["the earlier round" + "s" * (earlier > 1)] * bool(earlier)
    parts += ["the facts about the machine and the line"] * offer.has_facts
    if offer.open_book:
        parts.append("every price that you entered, for either side, with your discount rate")
    return f"{list_text(parts)}."


def what_stays(offer: Offer) -> str:
    """The rest."""
    parts = ["the facts"] * (not offer.has_facts) + ["all costs"] * (not offer.open_book)
    return f"{list_text([*parts, 'what each side saves', 'your limit', 'your kept offers'])}."
