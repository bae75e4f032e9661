"""Deals in tables, for the page and the workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from leasepm_core import Policy, Scenario
from leasepm_core.advice.risk import Risk
from leasepm_core.deal.odds import Span
from leasepm_core.deal.proposal import NEGOTIABLE
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.scenario import COVER, EXIT, LOAN, PARAMETERS, UPTIME
from leasepm_core.lease.stops import mean_stop
from leasepm_core.support.units import time_text

from ..clauses import lines
from ..clauses.records import CLAUSES
from ..deals import phrases, savings
from ..deals.figures import saving_label
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..display.wording import guarantee_words, period_words

Row = list[Cell | Amount]
Column = dict[str, Cell | Amount]
"""By the name of its row, each cell of one contract."""
_BOTH = [("Today", None), ("Proposal", None)]
SIMULATED = "In the simulation"
_RARER = "the costly leases are rarer than that"
_STOP = "Average stop"
_IN_GUARANTEE = ("uptime_counts_pm", "uptime_grace")
"""The guarantee's terms that its one line leaves out."""


def schedule(scenario: Scenario, policy: Policy, look: Look) -> str:
    """The interval, with the calendar time beside a running one."""
    return period_words(scenario, policy.period, look) if policy.visits else "none"


def _term(terms: Scenario, key: str, look: Look) -> tuple[str, str]:
    """The row that states a term, and its words. Some rows state a whole clause."""
    parameter, value = PARAMETERS[key], getattr(terms, key)
    if parameter.clause == COVER and key.startswith("cover") and parameter.known_by == "term":
        return "Cover", lines.cover_hours(terms)
    if parameter.clause == UPTIME and key not in _IN_GUARANTEE:
        return "Guarantee", guarantee_words(terms) or "none"
    if parameter.clause == EXIT:
        return EXIT, CLAUSES[EXIT].words(terms, look)
    if key == "pm_fee":
        return parameter.label, phrases.fee(value, look) if value else "none"
    label = f"{parameter.label} (private)" if parameter.known_by == "lessor" else parameter.label
    return label, look.input_text(parameter, value)


def _contract(
    terms: Scenario, policy: Policy, keys: Sequence[str], buffer: bool, look: Look
) -> Column:
    cells: Column = {"Service": schedule(terms, policy, look)}
    if buffer:
        cells["Buffer"] = Amount(policy.buffer, look.stock(policy))
    cells.update(_term(terms, key, look) for key in keys)
    if any(PARAMETERS[key].clause in (COVER, LOAN) for key in keys):
        cells[_STOP] = time_text(mean_stop(terms), look.time_unit or "hours", 2)
    if terms.rent:
        label = "Rent a month, each machine" if terms.machines > 1 else "Rent a month"
        cells[label] = Amount(terms.rent, phrases.prices(look))
    return cells


def changed_in(deals: Sequence[Settlement]) -> list[str]:
    """The terms that any of these deals changes."""
    return [key for key in NEGOTIABLE if any(key in d.proposal.changed_terms for d in deals)]


def has_buffer(deal: Settlement, look: Look) -> bool:
    """Whether there is a buffer, and the user is one who knows it."""
    stores = deal.terms.stores or deal.proposal.today.stores
    return stores and deal.blind != "lessee" and look.side != "lessor"


def contracts(deal: Settlement, keys: Sequence[str], buffer: bool, look: Look) -> list[Column]:
    """The policy, these terms and the price: today's, and the proposed."""
    costs = deal.proposal.costs
    today = _contract(deal.proposal.today, costs.before, keys, buffer, look)
    proposal = _contract(deal.terms, costs.after, keys, buffer, look)
    if deal.payment:
        proposal["Payment"] = phrases.payment(deal.payment, look)
    return [today, proposal]


def costs(deal: Settlement, look: Look) -> list[Column]:
    """Each side's cost and the total: today's, and the proposal's with its price."""
    before, after = deal.proposal.costs.before, deal.proposal.costs.after
    old, new = look.costs_of(before), look.costs_of(after)
    pairs = (before.lessor_cost, before.lessee_cost), tuple(deal.net_costs.values())
    columns: list[Column] = []
    shown = deal.sides if deal.blind else [*deal.sides, "total"]
    for policy, money, (lessor, lessee) in zip((before, after), (old, new), pairs, strict=True):
        amounts = money.adding_up(lessor, lessee, policy.total_cost)
        if deal.blind:
            amounts = {"lessor": lessor, "lessee": lessee}
        columns.append({_net(side, look): Amount(amounts[side], money) for side in shown})
    return columns


def _net(side: str, look: Look) -> str:
    name = look.cost_name(side)
    return name if side == "total" else name.replace("cost", "net cost")


def ranged(amount: float, within: Span, error: float, look: Look) -> str:
    """An uncertain amount, with its range in brackets."""
    text, spread = savings.with_range(amount, within, error, look)
    return f"{text} ({spread})" if spread else text


def _total_savings(deal: Settlement, look: Look) -> Column:
    """What each side saves against today over the lease, with its range."""
    cells: Column = {}
    for side in sorted(deal.sides, key=lambda side: side != look.side):
        saving, within = deal.savings[side], deal.saving_range(side)
        exact = Amount(saving, look.costs(deal.error))
        name = saving_label(side, 1, look)
        cells[name] = ranged(saving, within, deal.error, look) if within else exact
    return cells


def _mean_savings(deal: Settlement, look: Look) -> Column:
    """What each side saves against today on average, on the basis of the page's heading."""
    cells: Column = {}
    for side in sorted(deal.sides, key=lambda side: side != look.side):
        size = savings.saving_of(deal, side, look)[0].removeprefix("about ")
        name = f"{saving_label(side, 1, look)} {savings.basis_of(deal).words}"
        cells[name] = f"−{size}" if deal.savings[side] < 0 else size
    return cells


def rows_of(columns: Sequence[Column]) -> list[Row]:
    """The columns side by side. Where one lacks a row, its cell is empty."""
    names = dict.fromkeys(name for each in sorted(columns, key=len)[::-1] for name in each)
    return [[name, *(each.get(name) for each in columns)] for name in names]


def side_by_side(
    deals: Mapping[str, Settlement],
    look: Look,
    first: str = "Today",
    *,
    buffer_is_a_clause: bool = False,
    with_savings: bool = True,
) -> Table:
    """Today beside each of these deals, by its title. A mark is a change from the column before."""
    listed = list(deals.values())
    ours, keys = listed[-1], changed_in(listed)
    buffers = {each.proposal.costs.after.buffer for each in listed}
    buffer_moves = buffers != {ours.proposal.costs.before.buffer}
    buffer = buffer_is_a_clause or (has_buffer(ours, look) and buffer_moves)
    pairs = [contracts(each, keys, buffer, look) for each in listed]
    terms = rows_of([pairs[0][0], *(proposal for _, proposal in pairs)])
    money = rows_of([{}, *(_mean_savings(each, look) for each in listed)]) if with_savings else []
    rows = [[name, *map(on_two_lines, cells)] for name, *cells in terms + money]
    table = Table("Today and the proposal", [(t, None) for t in ("Term", first, *deals)], rows)
    no_terms = {_STOP} if buffer_is_a_clause else {_STOP, "Buffer"}
    return replace(table, marked=_changed_cells(table.texts()[1 : 1 + len(terms)], no_terms))


def _changed_cells(rows: list[list[str]], skipped: set[str]) -> set[tuple[int, int]]:
    """The row and column of each cell that differs from the one on its left."""
    return {
        (down, at)
        for down, row in enumerate(rows)
        for at in range(2, len(row))
        if row[at] != row[at - 1] and row[0] not in skipped
    }


def on_two_lines(cell: Cell | Amount) -> Cell | Amount:
    """The cell with what it has in brackets on a second line."""
    return cell.removeprefix("about ").replace(" (", "\n(") if isinstance(cell, str) else cell


def split(deal: Settlement, look: Look) -> Table:
    """The costs, and what each side saves."""
    today, proposal = costs(deal, look)
    return Table(
        "Split", [("Amount", None), *_BOTH], rows_of([today, proposal | _total_savings(deal, look)])
    )


def simulated(deal: Settlement, risks: tuple[Risk, Risk], look: Look) -> Table:
    """Each side's unlucky lease; and its mean, where the deal's own figures are the formulas'."""
    kinds = {"percentile": "in an unlucky lease (1 in 20)"}
    if deal.terms.model == "paper":
        kinds = {"mean": "in the simulation", **kinds}
    # The second risk has the credits at the new rent, so the rent's change counts here in full.
    added = {"lessor": -deal.gross_transfer, "lessee": deal.gross_transfer}
    rows: list[Row] = []
    for kind, name in kinds.items():
        for side in deal.sides:
            both = [risk.costs[side] for risk in risks]
            measure = look.costs(max(getattr(cost, kind).error for cost in both))
            row: Row = [f"{look.cost_name(side)} {name}"]
            for cost, price in zip(both, (0.0, added[side]), strict=True):
                amount = getattr(cost, kind).value
                is_under_the_mean = measure.known(amount) < measure.known(cost.mean.value)
                row.append(_RARER if is_under_the_mean else Amount(amount + price, measure))
            rows.append(row)
    return Table(SIMULATED, [("Cost", None), *_BOTH], rows)
