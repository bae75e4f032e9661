"""The keys that hold what a stated lease has beside its scenario."""

from dataclasses import dataclass

from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.deriving import LINE_KEYS
from leasepm_core.plain.facts import FACTS, PRICE_KEYS
from leasepm_core.plain.spelling import source_groups

from .kinds import Declared, Listed, Text


@dataclass(frozen=True)
class Sources(Text):
    """Groups of keys, each after its source."""

    longest: int = 3000

    def check(self, value: object) -> Value:
        text = str(super().check(value))
        source_groups(text)
        return text


# fmt: off
DECLARED: Declared = [
    (FACTS["side"], "both"),
    (Text("Currency sign", "Such as €, £ or CHF. It labels the amounts, and converts nothing.",
          key="currency", longest=12), "$"),
    *((fact, None) for fact in FACTS.values() if fact.kind == "number"),
    (Listed("Prices left out", "The keys of the prices that nobody has given, with commas between.",
            key="unknown", choices=PRICE_KEYS), ""),
    (Listed("Facts left out", "The keys of the facts about the lessee's line that a lessor has "
            "left out.", key="unknown_facts", choices=LINE_KEYS), ""),
    (Listed("Blanks", "In an unfinished lease, the keys that have no value yet.", key="blank",
            choices=(*PARAMETERS, "side", "stores")), ""),
    (Sources("Sources", "Which inputs came from a log, an offer or a preset, as in "
             "log:repair_mean,pm_mean.", key="sources"), ""),
    (Text("Answers as typed", "The words that the lease was typed in. They stay for as long as "
          "they give the link's other keys.", key="answers", longest=60_000), ""),
    (Text("Unfinished answers", "Only in links of earlier releases.", key="draft",
          longest=4000), ""),
]
# fmt: on
