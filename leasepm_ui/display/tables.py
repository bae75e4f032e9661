"""A table of results, declared once for the page, the term sheet, CSV and the workbook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from itertools import product
from typing import TypeAlias

from leasepm_core import Policy, Scenario
from leasepm_core.advice.sensitivity import OUTCOMES
from leasepm_core.lease.costs import TERM_LABELS, CostTerms

from .look import COST_NAMES, Look, Measure, tidy
from .wording import capital

Cell: TypeAlias = float | str | None
_POLICY_FIELDS = ("period", "buffer", "lessor_cost", "lessee_cost", "total_cost")


@dataclass(frozen=True)
class Amount:
    """A number that brings its own measure, in a column of mixed ones."""

    value: float
    measure: Measure


@dataclass(frozen=True)
class Table:
    """Numbers are stored values, shown by their column's measure. None is an empty cell."""

    caption: str
    columns: Sequence[tuple[str, Measure | None]]
    rows: Sequence[Sequence[Cell | Amount]]
    marked: Collection[tuple[int, int]] = ()
    """The (row, column) of each cell that stands out."""

    def html(self) -> str:
        """The table with all its text escaped. The first cell of a row heads it."""
        head = "".join(
            f'<th scope="col">{escape(title)}</th>' if title else "<td></td>"
            for title, _ in self.columns
        )
        lines = []
        for at, row in enumerate(self.texts()[1:]):
            first, *rest = (
                f"<mark>{text}</mark>" if (at, place) in self.marked else text
                for place, text in enumerate(map(escape, row))
            )
            cells = "".join(f"<td>{text}</td>" for text in rest)
            lines.append(f'<tr><th scope="row">{first}</th>{cells}</tr>')
        return (
            f'<table class="figures" aria-label="{escape(self.caption)}">'
            f"<thead><tr>{head}</tr></thead><tbody>{''.join(lines)}</tbody></table>"
        )

    def texts(self) -> list[list[str]]:
        """The header, then the rows with each cell as it is shown."""
        return [[title for title, _ in self.columns]] + [
            [_text(cell, m) for cell, (_, m) in zip(row, self.columns, strict=True)]
            for row in self.rows
        ]

    def values(self) -> list[list[Cell]]:
        """The header with its units, then the rows with their numbers as numbers."""
        header: list[Cell] = [m.title(title) if m else title for title, m in self.columns]
        return [header] + [
            [_value(cell, m) for cell, (_, m) in zip(row, self.columns, strict=True)]
            for row in self.rows
        ]


def _text(cell: Cell | Amount, measure: Measure | None) -> str:
    if isinstance(cell, Amount):
        return cell.measure.text(cell.value)
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    return measure.text(cell) if measure else str(cell)


def _value(cell: Cell | Amount, measure: Measure | None) -> Cell:
    if isinstance(cell, Amount):
        return _value(cell.value, cell.measure)
    if cell is None or isinstance(cell, str) or measure is None:
        return cell
    return tidy(measure.known(cell), 12)


def policy_columns(look: Look, period: float) -> list[tuple[str, Measure | None]]:
    """The columns of T, S and the three costs, for periods near this one."""
    titles = OUTCOMES | {f"{side}_cost": look.cost_name(side) for side in COST_NAMES}
    return [(titles[field], look.outcome(field, period)) for field in _POLICY_FIELDS]


def policy_cells(policy: Policy | None, look: Look | None = None) -> list[Cell]:
    """The cells under `policy_columns`, to the digits that are known."""
    if policy is None:
        return ["not feasible", None, None, None, None]
    look = look or Look()
    costs = map(look.three_costs(policy).get, COST_NAMES)
    return [
        policy.period if policy.visits else "no service",
        look.stock(policy).known(policy.buffer),
        *costs,
    ]


def policy_table(caption: str, policies: Mapping[str, Policy], look: Look) -> Table:
    """A row for each named policy."""
    columns = [("Policy", None), *policy_columns(look, next(iter(policies.values())).period)]
    return Table(caption, columns, [[name, *policy_cells(p, look)] for name, p in policies.items()])


def known_only(table: Table, scenario: Scenario, look: Look, blind: str = "") -> Table:
    """The table without a buffer that cannot exist, and without the costs that are unknown."""
    hidden = [look.cost_name(side) for side in (blind, "total") if blind]
    if not scenario.stores or blind == "lessee":
        hidden.append(OUTCOMES["buffer"])
    kept = [at for at, (title, _) in enumerate(table.columns) if title not in hidden]
    return Table(
        table.caption,
        [table.columns[at] for at in kept],
        [[row[at] for at in kept] for row in table.rows],
        [(row, kept.index(at)) for row, at in table.marked if at in kept],
    )


def _never_nothing(amount: float, money: Measure) -> float | Amount:
    """A term that is smaller than the total's last digit keeps one digit of its own."""
    if amount < 0.5 or money.known(amount):
        return amount
    return Amount(amount, replace(money, error=0.0, most_digits=1))


def terms_table(
    terms: dict[str, CostTerms[float]],
    look: Look,
    money: Mapping[str, Measure] | None = None,
    blind: str = "",
) -> Table:
    """What each side pays and gets under each policy. `money` gives each policy's known digits."""
    paid = [amounts.by_side() for amounts in terms.values()]
    sides = [side for side in paid[0] if side != blind]
    measures = {name: (money or {}).get(name, look.cost) for name in terms}
    rows: list[list[Cell | Amount]] = []
    for side, (verb, sign) in product(sides, (("pay", 1), ("get", -1))):
        for term in paid[0][side]:
            amounts = [max(0.0, sign * policy[side][term]) for policy in paid]
            if any(amounts):
                cells = map(_never_nothing, amounts, measures.values())
                rows.append([f"{capital(look.does(side, verb))}: {TERM_LABELS[term]}", *cells])
    sums = [measures[name].adding_up(t.lessor, t.lessee, t.total) for name, t in terms.items()]
    for side in sides if blind else [*sides, "total"]:
        rows.append([look.cost_name(side), *(costs[side] for costs in sums)])
    columns = [(look.policy_name(name), measure) for name, measure in measures.items()]
    return Table("Costs by term", [("Term", None), *columns], rows)
