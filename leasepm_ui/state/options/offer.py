"""The options of an offer: what goes with one that is sent, and one that was received."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import ADDED_COSTS
from leasepm_core.deal.offer.stored import MOST_LETTERS, load_token
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.errors import quoted

from .kinds import Declared, Text

_EARLIER = "Only in links of earlier releases."
_SPELLINGS = ("%Y-%m-%d", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")


@dataclass(frozen=True)
class Day(Text):
    """A date, kept as year-month-day. One whose day could be taken for its month is refused."""

    def check(self, value: object) -> Value:
        text = str(super().check(value))
        for spelling in _SPELLINGS:
            with suppress(ValueError):
                return datetime.strptime(text.replace(",", ""), spelling).date().isoformat()
        if text:
            raise ScenarioError(
                f"{self.name} must be a date such as 1 March 2027 or 2027-03-01, not "
                f"{quoted(text)}."
            )
        return text


@dataclass(frozen=True)
class Packed(Text):
    """An offer as a link spells it."""

    longest: int = MOST_LETTERS

    def check(self, value: object) -> Value:
        if text := "".join(str(value).split()):
            load_token(text)
        return text


# fmt: off
DECLARED: Declared = [
    (Text("Lessor", "Who leases the machine out.", key="lessor_name", longest=100), ""),
    (Text("Lessee", "Who runs the machine.", key="lessee_name", longest=100), ""),
    (Text("Machine", "Its make, model or number.", key="machine", longest=100), ""),
    (Day("Date of the sheet", "Such as 1 March 2027. Empty is today.", key="sheet_date"), ""),
    (Day("Start date", "When the lease, as entered, starts. On a calendar schedule the sheet then "
         "lists the services.", key="start_date"), ""),
    (Parameter("Open book", "Adds the facts, and every price that you entered, to the offer.",
               key="open_book", kind="switch"), False),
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
    (Text("Answers about an offer", _EARLIER, key="offer_answers", longest=2000), ""),
    *((replace(PARAMETERS[key], key=f"their_{key}", help=_EARLIER), None) for key in ADDED_COSTS),
]
# fmt: on
HEADING_OPTIONS = {
    "lessor": "lessor_name",
    "lessee": "lessee_name",
    "machine": "machine",
    "title": "name",
    "currency": "currency",
    "start": "start_date",
}
"""The option that holds each part of an offer's heading."""
_NAMES = ("lessor_name", "lessee_name", "machine", "name", "sender_name")
HEADING = (*_NAMES, "sheet_date", "valid_until", "start_date")
"""The options at the top of the term sheet."""
USERS_WORDS = (*_NAMES, "currency")
"""The options whose text is printed."""
