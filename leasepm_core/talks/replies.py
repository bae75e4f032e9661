"""The offer that the user's deal makes. It states only what the user gave or proposes."""

from dataclasses import dataclass, field, replace
from datetime import date

from ..deal.offer import PRICES, Heading, Offer, make_offer
from ..deal.offer.binding import differing_terms, same
from ..deal.offer.record import accept
from ..deal.settlement import Settlement
from ..lease.scenario import PARAMETERS
from ..plain.stated import StatedLease
from .differences import differences
from .table import NegotiatingTable


@dataclass(frozen=True)
class Letter:
    """What the sender chooses about an offer, beside its terms."""

    heading: Heading = field(default_factory=Heading)
    name: str = ""
    day: date | None = None
    valid_until: date | None = None
    facts: bool = False
    open_book: bool = False


def offer_from(table: NegotiatingTable, letter: Letter) -> Offer:
    """The next round. It is an acceptance only if it takes their sheet just as it stands."""
    deal, theirs, lease = table.deal, table.standing.theirs, table.lease
    if table.standing.is_final and table.standing.latest:
        return table.standing.latest
    if theirs and takes_their_terms(table) and _keeps_their_heading(theirs, letter):
        return accept(theirs, lease.side, letter.name, letter.day, letter.valid_until)
    today_period, moves = lease.today, deal.proposal.period_moves
    if theirs and theirs.proposal.period is None and not moves:
        today_period = None  # their offer leaves it open, and so does ours
    offer = make_offer(
        table.today,
        deal.terms.replace(max_buffer=table.today.max_buffer),  # its store is the lessee's affair
        sender=lease.side,
        today_period=today_period,
        period=deal.proposal.costs.after.period if moves else None,
        buffer=_buffer_clause(table, deal),
        payment=deal.payment,
        facts=letter.facts,
        open_book=letter.open_book,
        unknown=_left_out(lease),
        answers=theirs,
        heading=letter.heading,
        name=letter.name,
        day=letter.day,
        valid_until=letter.valid_until,
    )
    if not (theirs and theirs.is_quote):
        return offer
    # A new lease has no today to return to, so it has no trial.
    last = replace(offer.rounds[-1], contract=replace(offer.proposal, review=None))
    return replace(offer, rounds=(*offer.rounds[:-1], last), is_quote=True)


def _keeps_their_heading(theirs: Offer, letter: Letter) -> bool:
    """Whether the letter changes no name or date. A sheet with no currency can be taken in any."""
    heading = letter.heading if theirs.heading.currency else replace(letter.heading, currency="")
    return not theirs.heading.differences_from(heading)


def quote_from(lease: StatedLease, letter: Letter) -> Offer:
    """A lease as it is stated, as the lessor's first quote. It has no today, and so no trial."""
    offer = make_offer(
        lease.scenario,
        lease.scenario,
        sender="lessor",
        today_period=lease.today,
        facts=letter.facts,
        open_book=letter.open_book,
        unknown=_left_out(lease),
        heading=letter.heading,
        name=letter.name,
        day=letter.day,
        valid_until=letter.valid_until,
    )
    return replace(offer, is_quote=True)


def _left_out(lease: StatedLease) -> list[str]:
    """What the user has not given. With a side's main prices, its others are unknown too."""
    sides = {PARAMETERS[key].known_by for key in lease.unknown}
    prices = [key for side in sides for key in PRICES[side] if not lease.values.get(key)]
    return [*prices, *lease.derived.unknown_line]


def takes_their_terms(table: NegotiatingTable) -> bool:
    """Whether the user's deal is their offer: the same terms, interval, buffer and price."""
    offer, theirs, ours = table.standing.theirs, table.their_deal, table.deal
    if not (offer and theirs):
        return False
    if any(each.bars_acceptance for each in differences(table.lease, offer)):
        return False
    periods = (each.proposal.costs.after.period for each in (ours, theirs))
    return (
        not differing_terms(ours.terms.to_dict(), offer.proposal.values)
        and same(*periods)
        and same(ours.payment, offer.proposal.payment)
        and same(_buffer_clause(table, ours), offer.proposal.buffer)
    )


def _buffer_clause(table: NegotiatingTable, deal: Settlement) -> float | None:
    """The buffer that the user makes a clause, or that of their offer while the deal keeps it."""
    offer, theirs = table.standing.theirs, table.their_deal
    if table.wishes.buffer is not None:
        return table.wishes.buffer if deal.terms.stores or deal.blind == "lessee" else None
    if offer and theirs and theirs.proposal.costs.after == deal.proposal.costs.after:
        return offer.proposal.buffer
    return None


def gives_the_limit_away(deal: Settlement, side: str) -> bool:
    """Whether the price that would be sent is just this side's limit, or its safe limit."""
    if side not in deal.sides or deal.lowest == deal.highest or not deal.transfer:
        return False
    return deal.price in (deal.limit(side), deal.limit(side, safe=True))
