"""The deal in tables, for the page, the term sheet and the workbook."""

from collections.abc import Sequence
from dataclasses import replace

from leasepm_core import Policy, Scenario
from leasepm_core.advice.risk import Risk
from leasepm_core.deal.proposal import NEGOTIABLE
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.scenario import PARAMETERS

from ..display.look import COST_NAMES, Look, Measure
from ..display.tables import Amount, Cell, Table
from ..display.words import visits_words
from .words import period, prices

Row = list[Cell | Amount]
_NET = COST_NAMES | {side: f"{side.capitalize()}'s net cost" for side in ("lessor", "lessee")}
BASELINE = ("Period", "Buffer", COST_NAMES["total"])
"""The rows that say enough about today where the proposal is the subject."""
_BOTH = [("Today", None), ("Proposal", None)]
_MAIN_TERMS = ("pm_fee", "failure_penalty", "late_repair_penalty", "uptime_target")


def schedule(scenario: Scenario, policy: Policy, look: Look) -> str:
    """The period and the number of visits."""
    if not policy.visits:
        return "no PM"
    return f"{period(scenario, policy.period, look)}, {visits_words(policy)}"


def _buffer(policy: Policy, look: Look) -> Amount:
    return Amount(policy.buffer, look.stock(policy))


def _term(scenario: Scenario, key: str, look: Look) -> str:
    value = getattr(scenario, key)
    absent = key in _MAIN_TERMS and not value
    return "none" if absent else look.input_text(PARAMETERS[key], value)


def contracts(deal: Settlement, look: Look, keys: Sequence[str]) -> list[Row]:
    """The policy, these terms and the price, today and as proposed."""
    today, terms = deal.proposal.today, deal.terms
    policies = deal.proposal.costs.before, deal.proposal.costs.after
    rows: list[Row] = [
        ["Period", *(schedule(today, policy, look) for policy in policies)],
        ["Buffer", *(_buffer(policy, look) for policy in policies)],
    ]
    for key in keys:
        rows.append([PARAMETERS[key].label, _term(today, key, look), _term(terms, key, look)])
    if today.rent:
        rows.append(["Rent a month", *(Amount(each.rent, prices(look)) for each in (today, terms))])
    if deal.payment:
        payer = "lessee" if deal.payment > 0 else "lessor"
        rows.append([f"Payment by the {payer}", None, Amount(abs(deal.payment), prices(look))])
    return rows


def costs(deal: Settlement, look: Look) -> list[Row]:
    """Each side's cost and the total, with the price in the proposal's."""
    before, after = deal.proposal.costs.before, deal.proposal.costs.after
    old, new = look.costs_of(before), look.costs_of(after)
    today = old.adding_up(before.lessor_cost, before.lessee_cost, before.total_cost)
    net = new.adding_up(deal.net_costs["lessor"], deal.net_costs["lessee"], after.total_cost)
    return [[name, Amount(today[side], old), Amount(net[side], new)] for side, name in _NET.items()]


def savings(deal: Settlement, look: Look) -> list[Row]:
    """What each side saves against today."""
    measure = look.costs(deal.error)
    return [
        [f"{side.capitalize()} saves", None, Amount(saving, measure)]
        for side, saving in deal.savings.items()
    ]


def shown_terms(deal: Settlement) -> list[str]:
    """The main terms that are in use, and any other that changes."""
    changed, today = deal.proposal.changed_terms, deal.proposal.today
    return [
        key for key in NEGOTIABLE if key in changed or (key in _MAIN_TERMS and getattr(today, key))
    ]


def side_by_side(deal: Settlement, look: Look) -> Table:
    """Today and the proposal, with a mark on each term that changes."""
    terms = contracts(deal, look, shown_terms(deal))
    table = Table("Today and the proposal", [("Term", None), *_BOTH], terms + costs(deal, look))
    texts = table.texts()[1 : 1 + len(terms)]
    return replace(table, marked={(at, 2) for at, (_, old, new) in enumerate(texts) if old != new})


def split(deal: Settlement, look: Look) -> Table:
    """The costs, and what each side saves."""
    return Table("Split", [("Amount", None), *_BOTH], costs(deal, look) + savings(deal, look))


def on_the_plant(deal: Settlement, risks: tuple[Risk, Risk], look: Look) -> Table:
    """Each side's bad lease; and its mean, where the deal's own figures are the formulas'."""
    kinds = {"percentile": "bad lease (95th percentile)"}
    if deal.terms.model == "paper":
        kinds = {"mean": "mean on the plant", "percentile": "bad lease on the plant (95%)"}
    # The second risk has the credits at the new rent, so the rent's change counts here in full.
    paid = deal.gross_transfer
    rows: list[Row] = []
    for kind, name in kinds.items():
        for side, added in (("lessor", -paid), ("lessee", paid)):
            today, proposal = (getattr(risk.costs[side], kind) for risk in risks)
            measure: Measure = look.costs(max(today.error, proposal.error))
            amounts = Amount(today.value, measure), Amount(proposal.value + added, measure)
            rows.append([f"{side.capitalize()}'s {name}", *amounts])
    return Table("On the plant", [("Cost", None), *_BOTH], rows)
