"""The workbook: one's own side's brief, with everything in it."""

from dataclasses import replace

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.discounting import monthly
from leasepm_core.lease.scenario import PARAMETERS

from .. import cached
from ..display.look import PERCENT, POLICY_NAMES, Look, named
from ..display.sheets import to_workbook
from ..display.tables import Amount, Table, policy_table, terms_table
from ..display.words import basis
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.offer import HEADING
from . import offers, pricing, tables, words

_PRIVATE = (
    "This workbook holds everything: both sides' costs, the range, the bargaining power and the "
    "kept offers. Do not hand it over. Send the term sheet."
)


def workbook(state: State, deal: Settlement, link: str, look: Look) -> bytes:
    """What it is, then the deal, its price, the costs, the inputs and the offers, a sheet each."""
    costs, best = deal.proposal.costs, cached.solve(state.scenario, None)
    policies = {"Today": costs.before, "Proposal": costs.after}
    policies |= {POLICY_NAMES[side]: policy for side, policy in best.by_side().items()}
    listed = policy_table("Policies", policies, look)
    name, (period, times), *rest = listed.columns
    by_term = terms_table({"Today": costs.before_terms, "Proposal": costs.after_terms}, look)
    known = look.costs(costs.before.error)
    sheets = [
        _about(state, deal, link, look),
        tables.split(deal, look),
        _price(state, deal, look),
        replace(listed, columns=[name, (period, times and replace(times, most_digits=4)), *rest]),
        replace(by_term, columns=[(title, m and known) for title, m in by_term.columns]),
        _inputs(state.scenario, deal.terms, look),
    ]
    if state.offers:
        sheets.append(offers.table(state.offers, look))
    if state.scenario.model == "plant" or state.value("with_plant"):
        sheets.append(_risks(state, deal, look))
    return to_workbook(sheets)


def _about(state: State, deal: Settlement, link: str, look: Look) -> Table:
    model = state.scenario.model
    rows = [
        *([OPTIONS[key].label, state.text(key)] for key in HEADING if state.text(key)),
        ["Deal", f"{words.headline(deal, look)}."],
        ["Period", words.enforcement(deal, pricing.fee_needed(deal), look)],
        ["Model", f"{model.capitalize()}. {words.MODELS[model]}"],
        ["Amounts", f"They are in {look.currency}. {basis(state.scenario, look)}"],
        ["Split", words.NET],
        ["Policies, Costs by term", "These are at today's rent, and before any payment."],
        ["Link, which shows everything", link],
    ]
    return Table("About", [("Private", None), (_PRIVATE, None)], rows)


def _price(state: State, deal: Settlement, look: Look) -> Table:
    costs, known = deal.proposal.costs, look.costs(deal.error)
    name = "rent a month" if deal.as_rent else "payment, lessee to lessor"
    rows: list[tables.Row] = [
        ["Joint gain", Amount(costs.gain, look.costs(costs.gain_error))],
        ["Worthwhile", "yes" if costs.worthwhile else "no"],
        ["Lessor's bargaining power (%)", Amount(state.number("power"), PERCENT)],
        [f"Proposed {name}", deal.price],
        [f"The lessor's lowest {name}", deal.lowest],
        [f"The lessee's highest {name}", deal.highest],
        ["What the price moves from lessee to lessor", Amount(deal.transfer, known)],
        [
            "The same, a month",
            Amount(monthly(deal.terms, deal.transfer), look.costs(monthly(deal.terms, deal.error))),
        ],
        ["PM fee that enforces the period, lessor to lessee", pricing.fee_needed(deal)],
    ]
    return Table("Price", [("Amount", None), ("Value", look.cost)], rows)


def _inputs(today: Scenario, proposal: Scenario, look: Look) -> Table:
    rows: list[tables.Row] = []
    for key, parameter in PARAMETERS.items():
        values = [getattr(each, key) for each in (today, proposal)]
        if parameter.kind == "number" and None not in values:
            units = replace(look, time_unit=look.unit_for(parameter, values[0]))
            measure = units.of(parameter)
            measure = replace(measure, most_digits=None if measure.scale == 1 else 6)
            cells: tables.Row = [*(Amount(value, measure) for value in values), measure.unit]
        else:
            cells = [*(look.input_text(parameter, value) for value in values), None]
        rows.append([named(parameter), *cells, key])
    titles = "Input", "Today", "Proposal", "Unit", "Key"
    return Table("Inputs", [(title, None) for title in titles], rows)


def _risks(state: State, deal: Settlement, look: Look) -> Table:
    try:
        return tables.on_the_plant(deal, pricing.plant_risks(state, deal), look)
    except ScenarioError as refusal:  # too much work to simulate, which need not cost the rest
        return Table("On the plant", [("Not simulated", None)], [[str(refusal)]])
