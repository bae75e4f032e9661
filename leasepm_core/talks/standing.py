"""Where a negotiation stands. “Agreed” means that both sides hold the very same sheet."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..deal.offer import Offer

Stage: TypeAlias = Literal["open", "accepted", "agreed", "unconfirmed", "mismatched"]
"""`accepted`: the user has saved an acceptance of their offer. `agreed`: they have accepted the
offer that the user last saved. `unconfirmed`: they accept an offer of which the user's link has no
copy. `mismatched`: they accept another offer than the one that the user last saved.
"""


@dataclass(frozen=True)
class Standing:
    """The last offer that was taken in, and the last that was saved to be sent."""

    theirs: Offer | None = None
    sent: Offer | None = None

    @property
    def stage(self) -> Stage:
        """Whether the talks are open, or which side has accepted what."""
        theirs, sent = self.theirs, self.sent
        if not theirs:
            return "open"
        same_sheet = sent is not None and not theirs.differences_from(sent)
        if sent and len(sent.rounds) > len(theirs.rounds):
            return "accepted" if sent.accepts and same_sheet else "open"
        if not theirs.accepts:
            return "open"
        if not sent:
            return "unconfirmed"
        return "agreed" if same_sheet else "mismatched"

    @property
    def is_final(self) -> bool:
        """Whether there is a deal, which has no further round."""
        return self.stage in ("accepted", "agreed")

    @property
    def is_closed(self) -> bool:
        """Whether their last word or the user's is an acceptance, so that no counter is due."""
        return self.stage != "open"

    @property
    def latest(self) -> Offer | None:
        """Whichever of the two holds more rounds."""
        offers = [offer for offer in (self.theirs, self.sent) if offer]
        return max(offers, key=lambda offer: len(offer.rounds), default=None)

    def is_older(self, arriving: Offer) -> bool:
        """Whether an offer that arrives is from an earlier round than the user has reached."""
        return self.latest is not None and len(arriving.rounds) < len(self.latest.rounds)

    def misquoted_by(self, arriving: Offer) -> list[str]:
        """Where the offer that this one answers differs from the one that the user last saved.

        An offer tells of the earlier rounds in its sender's words, so it is held against ours.
        """
        sent, answered = self.sent, arriving.as_answered
        if not sent or not answered or arriving == sent or len(sent.rounds) > len(arriving.rounds):
            return []
        return answered.differences_from(sent)
