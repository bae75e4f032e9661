"""The rounds so far, and whether an offer that arrives follows from them."""

from datetime import date

from leasepm_core.deal.offer import Offer
from leasepm_core.support.units import list_text

from ..deals import received
from ..display.words import capital
from ..state.links import State
from .sheet.content import changed_rows, sender
from .sheet.formal import day


def latest(state: State) -> Offer | None:
    """Whichever holds more rounds, of the last offer that was sent and the last taken in."""
    offers = filter(None, (received.theirs(state), received.held(state, "sent")))
    return max(offers, key=lambda offer: len(offer.rounds), default=None)


def listed(offer: Offer) -> list[tuple[str, str]]:
    """For each round, who sent it and when; and what it changes of the round before, or today."""
    lines, before = [], offer.today
    for number, each in enumerate(offer.rounds, 1):
        rows = changed_rows(before, each.contract, offer.heading)
        said = " ".join(f"{name}: {clause.line}" for name, clause in rows.items())
        unchanged = "Accepted." if number > 1 else "No clause changes."
        lead = f"{number}. {capital(sender(offer, each))}, {day(each.day)}."
        lines.append((lead, said or unchanged))
        before = each.contract
    return lines


def expiry(offer: Offer, today: date) -> list[str]:
    """A sentence if its last day has passed."""
    said = f"This offer held until {day(offer.valid_until)}. Ask whether it still stands."
    return [said] * (offer.valid_until < today)


def cautions(state: State, offer: Offer, today: date) -> list[str]:
    """An offer tells of the earlier rounds in its sender's words, so it is held against ours."""
    found, sent, known = expiry(offer, today), received.held(state, "sent"), latest(state)
    if not known or offer in (sent, received.theirs(state)):
        return found
    if len(offer.rounds) < len(known.rounds):
        found.append(
            f"This is round {len(offer.rounds)}, and you are at round {len(known.rounds)}. "
            "Taking it in puts the later rounds away."
        )
    elif sent and offer.answered and offer.sender != sent.sender:
        rows = changed_rows(sent.proposal, offer.answered.contract, offer.heading)
        if names := [name.lower() for name in rows]:
            found.append(
                f"The offer that this {'accepts' if offer.accepts else 'answers'} is not the one "
                f"that you last saved. They differ in {list_text(names)}."
            )
    return found
