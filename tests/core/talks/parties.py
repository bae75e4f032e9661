"""Two firms at one lease of the bottle blower, and the moves that each can make."""

from dataclasses import replace
from datetime import date

from leasepm_core import offer_token, read_offer
from leasepm_core.deal.offer import PRICES, Heading
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.plain.stated import StatedLease
from leasepm_core.talks.intake import with_offer
from leasepm_core.talks.replies import Letter, offer_from
from leasepm_core.talks.table import NegotiatingTable, Wishes
from tests.core.deal.leases import BLOWER, HOUR

TODAY = 2000 * HOUR
MONTHS = BLOWER.lease_length
LETTER = Letter(
    Heading("", "Acme", "Borg", "Blower 4", "€", date(2027, 3, 1)), day=date(2027, 2, 4)
)


def party(side, scenario=BLOWER, today=TODAY, knows_their_prices=False):
    """One side's table before anything is proposed."""
    lease = StatedLease.of(scenario).with_values({"side": side, "offer_period": today})
    if not knows_their_prices:
        lease = lease.with_values(dict.fromkeys(PRICES[OTHER_SIDE[side]][:2]))
    return NegotiatingTable(lease.in_currency("€"))


def proposing(table, rent=None, period=None, payment=None, **terms):
    """The table with these wishes in place of its own."""
    return replace(table, wishes=Wishes(tuple(terms.items()), period, None, rent, payment))


def sending(table, letter=LETTER):
    """The table once its offer is saved, and that offer as it arrives by a link."""
    offer = read_offer(f"?offer={offer_token(offer_from(table, letter))}")
    return replace(table, standing=replace(table.standing, sent=offer)), offer


def receiving(table, offer):
    """The table once this offer is taken in."""
    lease = with_offer(table.lease, offer, table.standing.theirs)
    standing = replace(table.standing, theirs=offer)
    return replace(table, lease=lease, wishes=Wishes(), standing=standing)
