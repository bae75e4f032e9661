"""The workbook: one's own side's brief, with everything in it."""

from dataclasses import replace

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.discounting import monthly
from leasepm_core.lease.scenario import PARAMETERS

from .. import cached
from ..deals import table_of
from ..deals.verdicts import headline
from ..display import show
from ..display.look import PERCENT, POLICY_NAMES, Look, named
from ..display.sheets import to_workbook
from ..display.tables import Amount, Table, policy_table, terms_table
from ..display.wording import basis
from ..inputs import controls
from ..offers import rounds
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.offer import HEADING
from . import notes, pricing, tables, their_offer

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_PRIVATE = (
    "This workbook holds everything: both sides' costs, the range and the bargaining power. "
    "Do not hand it over. Send the term sheet."
)


def button(state: State, deal: Settlement, look: Look) -> None:
    """The button, and what the file gives away."""
    if not controls.all_mended("workbook"):
        return
    with st.container(horizontal=True, vertical_alignment="center"), show.errors():
        link = session.address(state)
        show.download(
            "Workbook (Excel)",
            "leasepm-private.xlsx",
            lambda: workbook(state, deal, link, look),
            _XLSX,
        )
        if state.scenario.model == "paper":
            controls.switch("with_plant")
        show.caption("For your side only: it holds everything.")


def workbook(state: State, deal: Settlement, link: str, look: Look) -> bytes:
    """What it is, then the deal, its price, the costs, the inputs and any offer, a sheet each."""
    sheets = [_about(state, deal, link, look), tables.split(deal, look), _price(state, deal, look)]
    if not deal.blind:
        sheets += _policies(deal, look)
    sheets.append(_inputs(state, deal.terms, look))
    if theirs := table_of(state).their_deal:
        both = tables.side_by_side({"Theirs": theirs, "Yours": deal}, look)
        sheets.append(replace(both, caption="Their offer"))
    if latest := state.standing.latest:
        lines = [list(each) for each in rounds.listed(latest)]
        sheets.append(Table("Rounds", [("Round", None), ("What it changes", None)], lines))
    if state.scenario.model == "plant" or state.value("with_plant"):
        sheets.append(_risks(state, deal, look))
    return to_workbook(sheets)


def _policies(deal: Settlement, look: Look) -> list[Table]:
    costs, best = deal.proposal.costs, cached.solve(deal.proposal.today, None)
    policies = {"Today": costs.before, "Proposal": costs.after}
    policies |= {POLICY_NAMES[side]: policy for side, policy in best.by_side().items()}
    listed = policy_table("Policies", policies, look)
    name, (period, times), *rest = listed.columns
    by_term = terms_table({"Today": costs.before_terms, "Proposal": costs.after_terms}, look)
    known = look.costs(costs.before.error)
    columns = [name, (period, times and replace(times, most_digits=4)), *rest]
    kept = [at for at in range(len(columns)) if at != 2 or deal.terms.stores]  # 2: the buffer
    rows = [[row[at] for at in kept] for row in listed.rows]
    return [
        replace(listed, columns=[columns[at] for at in kept], rows=rows),
        replace(by_term, columns=[(title, m and known) for title, m in by_term.columns]),
    ]


def _about(state: State, deal: Settlement, link: str, look: Look) -> Table:
    model, table = state.scenario.model, table_of(state)
    rows: list[tables.Row] = [
        [OPTIONS[key].label, state.text(key)] for key in HEADING if state.text(key)
    ]
    if table.their_deal:
        rows.append(["Their offer", f"{their_offer.verdict(table, look)}."])
    rows.append(["Deal", f"{headline(deal, look)}."])
    if not deal.blind:
        rows.append(["Interval", notes.enforcement(deal, pricing.fee_needed(deal), look)])
    rows += [
        ["Model", notes.MODELS[model]],
        ["Amounts", f"They are in {look.currency}. {basis(state.scenario, look)}"],
        ["Split", notes.NET],
        ["Policies, Costs by term", "These are at today's rent, and before any payment."],
        ["Link, which shows everything", link],
    ]
    return Table("About", [("Private", None), (_PRIVATE, None)], rows)


def _price(state: State, deal: Settlement, look: Look) -> Table:
    costs, known = deal.proposal.costs, look.costs(deal.error)
    name = "rent a month" if deal.as_rent else "payment, lessee to lessor"
    rows: list[tables.Row] = [[f"Proposed {name}", deal.price]]
    for side in deal.sides:
        limit = f"The {side}'s {'lowest' if side == 'lessor' else 'highest'}"
        rows.append([f"{limit} {name}", deal.limit(side)])
        if deal.in_doubt:
            rows.append([f"{limit} safe {name}", deal.limit(side, safe=True)])
    level = Amount(monthly(deal.terms, deal.transfer), look.costs(monthly(deal.terms, deal.error)))
    rows.append(["What the price moves from lessee to lessor", Amount(deal.transfer, known)])
    rows.append(["The same, a month", level])
    if not deal.blind:
        gain = look.doubted(deal.gain_range, costs.gain_error)
        rows.append(["Joint saving", Amount(costs.gain, gain)])
        for word, end in zip(("less", "more"), deal.gain_range or (), strict=False):
            rows.append([f"One time in ten it is {word} than", Amount(end, gain)])
        rows.append(["Worthwhile", "yes" if costs.worthwhile else "no"])
        rows.append(["Lessor's bargaining power (%)", Amount(state.number("power"), PERCENT)])
    return Table("Price", [("Amount", None), ("Value", look.cost)], rows)


def _inputs(state: State, proposal: Scenario, look: Look) -> Table:
    rows: list[tables.Row] = []
    for key, parameter in PARAMETERS.items():
        values = [getattr(each, key) for each in (state.scenario, proposal)]
        if key in state.unknown:
            values = [None, values[1] or None]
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
        return tables.simulated(deal, pricing.plant_risks(state, deal), look)
    except ScenarioError as refusal:  # too much work to simulate, which need not cost the rest
        return Table(tables.SIMULATED, [("Not simulated", None)], [[str(refusal)]])
