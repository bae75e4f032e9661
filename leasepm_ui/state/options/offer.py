"""The options of an offer: what goes with one that is sent, and one that was received."""

from dataclasses import dataclass, replace

from leasepm_core.deal.offer import ADDED_COSTS
from leasepm_core.deal.offer.stored import MOST_LETTERS, load_token
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.lease.scenario import PARAMETERS

from .kinds import Declared, Text
from .negotiate import Day


@dataclass(frozen=True)
class Packed(Text):
    """An offer as a link spells it."""

    longest: int = MOST_LETTERS

    def check(self, value: object) -> Value:
        if text := "".join(str(value).split()):
            load_token(text)
        return text


def under_theirs(key: str) -> str:
    """The option that holds one's own price under the terms of their offer."""
    return f"their_{key}"


# fmt: off
DECLARED: Declared = [
    (Day("Valid until", "The last day on which the offer holds. Empty is 30 days after its date.",
         key="valid_until"), ""),
    (Text("Sent by", "Who makes the offer. Empty is your side.", key="sender_name", longest=100),
     ""),
    (Parameter("Include the facts", "The wear, the repair and service times, the demand and the "
               "store. Without them the other side has to enter its own.",
               key="with_facts", kind="switch"), False),
    (Packed("Offer", "An offer that is open, and has changed nothing yet.", key="offer"), ""),
    (Packed("Their offer", "The last offer that was taken in, with the rounds before it.",
            key="theirs"), ""),
    (Packed("Our last offer", "The last offer that was saved to be sent.", key="sent"), ""),
    (Text("Answers about an offer", "What has been entered for the offer that is open.",
          key="offer_answers", longest=2000), ""),
    (Text("Facts left out", "The keys of the facts that an offer withheld and that your own cost "
          "does not need, with commas between.", key="unknown_facts", longest=200), ""),
    *((replace(PARAMETERS[key], key=under_theirs(key), needs=(),
               label=f"{PARAMETERS[key].label}, under their offer"), None) for key in ADDED_COSTS),
]
# fmt: on
