"""The rounds so far, and what to tell of an offer that does not follow from them."""

from dataclasses import replace
from datetime import date

from leasepm_core import Offer
from leasepm_core.support.units import list_text
from leasepm_core.talks.standing import Standing

from ..clauses.formal import day
from ..display.wording import capital
from .sheet.content import changed_rows, sender


def listed(offer: Offer) -> list[tuple[str, str]]:
    """For each round, who sent it and when; and what it changes of the round before, or today."""
    lines, before = [], offer.today
    for number, each in enumerate(offer.rounds, 1):
        rows = changed_rows(before, each.contract, offer.heading)
        said = [f"{name}: {row.line}" for name, row in rows.items()]
        if number > 1 and not said:
            said = [_without_new_terms(_up_to(offer, number))]
        first = "The quote." if offer.is_quote else "No clause changes."
        lines.append(
            (f"{number}. {capital(sender(offer, each))}, {day(each.day)}.", " ".join(said) or first)
        )
        before = each.contract
    return lines


def _up_to(offer: Offer, number: int) -> Offer:
    """The offer as it stood in this round."""
    while len(offer.rounds) > number and (earlier := offer.as_answered):
        kept = offer.heading, offer.today.terms_only
        rounds = [
            replace(r, heading=r.heading or kept[0], today=r.today or kept[1])
            for r in earlier.rounds
        ]
        offer = replace(earlier, rounds=tuple(rounds))
    return offer


def _without_new_terms(offer: Offer) -> str:
    answered = offer.as_answered
    if answered and (names := offer.differences_from(answered)):
        return f"It changes {named(names)}."
    return "Accepted."


def named(names: list[str]) -> str:
    """Parts of a sheet in a sentence. A name with its own “and” is set off by commas.

    >>> named(["Rent", "Service"]), named(["Rent", "Response and cover", "Service"])
    ('rent and service', 'rent, response and cover, and service')
    """
    *first, last = [name.lower() for name in names] or [""]
    if first and any(" and " in name for name in names):
        return f"{', '.join(first)}, and {last}"
    return list_text([*first, last])


def expiry(offer: Offer, today: date) -> list[str]:
    """A sentence if its last day has passed."""
    if offer.valid_until >= today:
        return []
    return [f"This offer held until {day(offer.valid_until)}. Ask whether it still stands."]


def misquoted(standing: Standing, offer: Offer) -> list[str]:
    """A sentence if the offer that this one answers is not the one that the user last saved."""
    if not (names := standing.misquoted_by(offer)):
        return []
    return [
        f"The offer that this {'accepts' if offer.accepts else 'answers'} is not the one that you "
        f"last saved. They differ in {named(names)}."
    ]


def on_arrival(standing: Standing, offer: Offer, today: date) -> list[str]:
    """What to know before an offer is taken in."""
    cautions = expiry(offer, today)
    if not standing.latest or offer in (standing.sent, standing.theirs):
        return cautions
    if standing.is_final:
        cautions.append("You already have a deal on this lease. Taking this in puts that away.")
    elif standing.is_older(offer):
        cautions.append(
            f"This is round {len(offer.rounds)}, and you are at round "
            f"{len(standing.latest.rounds)}. Taking it in puts the later rounds away."
        )
    return cautions + misquoted(standing, offer)
