"""The deal in sentences."""

import math

from leasepm_core import Scenario
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import list_text

from ..display.look import Look, Measure
from ..display.words import gains

MODELS = {
    "paper": "The figures are means by the formulas of Niyamosoth and Pathumnakul (2018), "
    "doi:10.3926/jiem.2578. These start each cycle with an empty buffer and never run short "
    "during a repair, so a real line can cost more or less.",
    "plant": "The figures are means over many leases on LeasePM's simulated plant, in which "
    "failures grow with wear, stops drain the buffer, and unmet demand is lost.",
}
NET = "The proposal's costs include the change of rent and any payment; today's rent is left out."


def prices(look: Look) -> Measure:
    """Money that is agreed, and so has all its digits."""
    return Measure(look.currency, sign=look.currency, digits=12)


def pays(amount: float) -> str:
    """Who pays whom, for a payment that is positive from the lessee."""
    return "the lessee pays the lessor" if amount >= 0 else "the lessor pays the lessee"


def period(scenario: Scenario, months: float, look: Look) -> str:
    """A period on the scenario's clock."""
    return look.on(scenario).period(months)


def term(key: str, value: Value, look: Look) -> str:
    """A term and its value."""
    return f"{PARAMETERS[key].label}: {look.input_text(PARAMETERS[key], value, 3)}"


def _service(deal: Settlement, look: Look) -> str:
    terms, policy = deal.terms, deal.proposal.costs.after
    if not policy.visits:
        return "do no PM"
    clock = " of running" * (terms.schedule == "running")
    return f"service every {period(terms, policy.period, look)}{clock}"


def _changes(deal: Settlement, look: Look) -> str:
    proposal = deal.proposal
    before, after = proposal.costs.before, proposal.costs.after
    changes = []
    if not math.isclose(before.period, after.period):
        changes.append(_service(deal, look))
    elif proposal.moves:
        changes.append(f"hold {look.stock(after).text(after.buffer)}")
    if len(keys := proposal.changed_terms) > 1:
        changes.append(f"change {len(keys)} terms")
    elif keys:
        parameter = PARAMETERS[keys[0]]
        value = look.input_text(parameter, getattr(deal.terms, keys[0]))
        changes.append(f"set “{parameter.label}” to {value}")
    if deal.rent != proposal.today.rent:
        way = "raise" if deal.rent > proposal.today.rent else "lower"
        changes.append(f"{way} the rent to {prices(look).text(deal.rent)}")
    text = list_text(changes)
    if deal.payment:
        text += (
            f"{', and ' * bool(text)}{pays(deal.payment)} {prices(look).text(abs(deal.payment))}"
        )
    return text


def _outcome(deal: Settlement, look: Look) -> str:
    """What each side is left with. A side that loses comes first."""
    lessor, lessee = deal.savings.values()
    if lessor * lessee > 0 and abs(lessor - lessee) <= sum(deal.slack.values()):
        return f"each side {gains((lessor + lessee) / 2, look, deal.error)}"
    if not (lessor or lessee):
        return "each side is as well off as today"
    said = {
        side: gains(saving, look, deal.error) if saving else "is as well off as today"
        for side, saving in sorted(deal.savings.items(), key=lambda item: item[1] >= 0)
    }
    return list_text([f"the {side} {words}" for side, words in said.items()])


def headline(deal: Settlement, look: Look) -> str:
    """What changes, who pays whom, and what each side is left with; or first, why not to sign."""
    if deal.changes_nothing:
        return f"Leave things as they are: {_service(deal, look)}"
    changes, outcome = _changes(deal, look), _outcome(deal, look)
    if min(deal.savings.values()) < 0:
        sentence = f"{outcome} by this proposal: {changes}"
    elif deal.proposal.costs.worthwhile:
        sentence = f"{changes}: {outcome}"
    else:
        reason = "not worth a change" if deal.proposal.moves else "no joint gain"
        sentence = f"{reason}: {changes}; {outcome}"
    return sentence[0].upper() + sentence[1:]


def enforcement(deal: Settlement, fee: float | None, look: Look) -> str:
    """Whether the lessor would keep to the period by itself, given `fee_needed`."""
    if fee is None:
        return "Write the period into the contract: no fee makes it the lessor's own choice."
    if fee == deal.terms.pm_fee:
        return "It enforces itself: under these terms the lessor would choose this period."
    way = "paid the lessee" if fee >= 0 else "were paid"
    cure = f"if it {way} {prices(look).text(abs(fee))} for each PM"
    return f"The lessor would choose this period {cure}. Add that, or write the period in."
