"""An offer: what one side hands the other, as data, as a link, or inside a term sheet."""

from .disclosure import ADDED_COSTS, FACTS, PRICES, TERMS, disclosed
from .opening import holds_offer, read_offer
from .record import Contract, Heading, Offer, OfferError, Round, make_offer
from .stored import MOST_LETTERS, dump_offer, offer_token

__all__ = [
    "ADDED_COSTS",
    "FACTS",
    "MOST_LETTERS",
    "PRICES",
    "TERMS",
    "Contract",
    "Heading",
    "Offer",
    "OfferError",
    "Round",
    "disclosed",
    "dump_offer",
    "holds_offer",
    "make_offer",
    "offer_token",
    "read_offer",
]
