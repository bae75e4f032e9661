"""The options of Negotiate: today's policy, the proposal, and what heads the term sheet."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from leasepm_core import ScenarioError
from leasepm_core.advice.evaluation import BUFFER, PERIOD
from leasepm_core.deal.negotiation import POWER
from leasepm_core.deal.proposal import NEGOTIABLE
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.errors import quoted

from .kinds import BLANK, CLOCK, Declared, Text

REMOVED = "none"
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


def proposed(key: str) -> str:
    """The option that holds the proposal's value of an input."""
    return f"new_{key}"


@dataclass(frozen=True)
class Removable(Parameter):
    """The proposed value of an input that may be empty. `REMOVED` proposes that it be."""

    def check(self, value: object) -> Value:
        return REMOVED if str(value).strip().lower() == REMOVED else super().check(value)


def _term(key: str) -> Parameter:
    """An input as the proposal has it. Left out, it is today's."""
    old = PARAMETERS[key]
    label = f"Proposed: {old.label[0].lower()}{old.label[1:]}"
    new = replace(old, key=proposed(key), label=label, optional=False, needs=())
    return Removable(**vars(new)) if old.optional else new


# fmt: off
_TODAY: Declared = [
    (replace(PERIOD, key="offer_period", label="Today's interval", symbol="T",
             help=f"The time between services that is in force. {CLOCK} Leave it empty to start "
             "from the lessor's own choice."), None),
    (replace(BUFFER, key="offer_buffer", label="Today's buffer", symbol="S", help=BLANK), None),
    (POWER, 0.5),
]
_PROPOSAL: Declared = [
    (replace(PERIOD, key="new_period", label="Proposed interval", symbol="T",
             help=f"{CLOCK} Leave it empty for the joint best, if that is worth a change."), None),
    (replace(BUFFER, key="new_buffer", label="Proposed buffer", symbol="S",
             help="A buffer entered here becomes a clause of the sheet. Left empty, it is the "
             "lessee's own business, and the lessee holds its best."), None),
    (replace(_term("rent"), label="Proposed rent",
             help="Leave it empty, and the bargaining power sets it."), None),
    (Parameter("Payment to the lessor", "The lessee pays it once, at the start; a negative one is "
               "paid to it. Leave it empty, and the bargaining power sets the price.",
               key="new_payment", unit="{money}", limits=(-1e18, 1e18)), None),
    *((_term(key), None) for key in NEGOTIABLE),
]
DECLARED: Declared = [
    *_TODAY,
    *_PROPOSAL,
    (Text("Name of this offer", "It stays out of the term sheet.", key="offer_name"), ""),
    (Text("Lessor", "Who leases the machine out.", key="lessor_name", longest=100), ""),
    (Text("Lessee", "Who runs the machine.", key="lessee_name", longest=100), ""),
    (Text("Machine", "Its make, model or number.", key="machine", longest=100), ""),
    (Day("Date of the sheet", "Such as 1 March 2027. Empty is today.", key="sheet_date"), ""),
    (Day("Start date", "When the lease, as entered, starts. On a calendar schedule the sheet then "
         "lists the visits.", key="start_date"), ""),
    (Parameter("Open book", "Adds every cost that you entered, and each side's total, to the term "
               "sheet.", key="open_book", kind="switch"), False),
    (Parameter("Include the plant's figures", "Simulates both policies on the real line, for the "
               "workbook and an open-book term sheet.", key="with_plant", kind="switch"), False),
]
# fmt: on
PROPOSED = tuple(option.key for option, _ in _PROPOSAL)
"""The options that make the proposal differ from the one that we suggest."""
KEPT = (*(option.key for option, _ in _TODAY), *PROPOSED, "unknown", "stated_breakdowns")
"""The options that a kept offer holds beside its scenario."""


HEADING = ("lessor_name", "lessee_name", "machine", "name", "sheet_date", "start_date")
"""The options at the top of the term sheet."""
