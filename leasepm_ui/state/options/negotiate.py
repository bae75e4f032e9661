"""The options of Negotiate: today's policy and the proposal."""

from dataclasses import dataclass, replace

from leasepm_core.advice.evaluation import BUFFER, PERIOD
from leasepm_core.deal.negotiation import POWER
from leasepm_core.deal.proposal import COST_OF
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_core.talks.table import PROPOSABLE

from .kinds import BLANK, CLOCK, Declared, Text

REMOVED = "none"
_EARLIER = "Only in links of earlier releases."


def proposed(key: str) -> str:
    """The option that holds the proposal's value of an input."""
    return f"new_{key}"


@dataclass(frozen=True)
class Removable(Parameter):
    """The proposed value of an input that may be empty. `REMOVED` proposes that it be."""

    def check(self, value: object) -> Value:
        return REMOVED if str(value).strip().lower() == REMOVED else super().check(value)


@dataclass(frozen=True)
class Costs(Text):
    """`ClauseCosts`, as a link spells them."""

    longest: int = 3000

    def check(self, value: object) -> Value:
        return ClauseCosts.read(str(super().check(value))).spelled()


def _term(key: str) -> Parameter:
    """An input as the proposal has it. Left out, it is today's."""
    old = PARAMETERS[key]
    label = f"Proposed: {old.label[0].lower()}{old.label[1:]}"
    new = replace(old, key=proposed(key), label=label, optional=False, needs=())
    return Removable(**vars(new)) if old.optional else new


# fmt: off
_TODAY: Declared = [
    (replace(BUFFER, key="offer_buffer", label="Today's buffer", symbol="S", help=BLANK), None),
    (POWER, 0.5),
]
_PROPOSAL: Declared = [
    (replace(PERIOD, key="new_period", label="Proposed interval", symbol="T",
             help=f"{CLOCK} Left empty, it is the best for both, if that is worth it."), None),
    (replace(BUFFER, key="new_buffer", label="Proposed buffer", symbol="S",
             help="A buffer entered here becomes a clause of the sheet. Left empty, it is the "
             "lessee's own business, and the lessee holds its best."), None),
    (replace(_term("rent"), label="Proposed rent",
             help="Leave it empty, and the saving is split evenly."), None),
    (Parameter("Proposed payment", "It is made once, at the start. In a link, a positive one goes "
               "to the lessor. Leave it empty, and the saving is split evenly.",
               key="new_payment", unit="{money}", limits=(-1e18, 1e18)), None),
    *((_term(key), None) for key in PROPOSABLE),
]
DECLARED: Declared = [
    *_TODAY,
    *_PROPOSAL,
    (Parameter("A loan machine is possible", "Whether the lessor could lend a machine during a "
               "long stop. Only then is that among the steps to ask for.", key="loan_possible",
               kind="switch"), False),
    (Costs("Costs of other terms", "What the lessor's cover or loans cost on other terms than "
           "today's, as in cover_cost:7/24/0:1459.", key="clause_costs"), ""),
    *((replace(_term(key), help=_EARLIER), None) for key in COST_OF.values()),
    (Text("Name of this offer", _EARLIER, key="offer_name"), ""),
    (Parameter("Include the simulation's figures", "Simulates both policies for the workbook.",
               key="with_plant", kind="switch"), False),
]
# fmt: on
PROPOSED = tuple(option.key for option, _ in _PROPOSAL)
"""The options that make the proposal differ from the one that we suggest."""
PROPOSED_KEYS = {proposed(key): key for key in PROPOSABLE}
"""For the option of each proposed term, the input that it changes."""
