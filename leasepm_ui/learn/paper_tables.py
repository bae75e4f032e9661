"""The paper's three tables, printed beside recomputed."""

from leasepm_core.advice.sensitivity import OUTCOMES
from leasepm_core.formulas.printed_tables import Row
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import number_text

from .. import cached
from ..display import show
from ..display.tables import Table
from ..display.wording import in_sentence


def _figure(field: str, value: float) -> str:
    return number_text(value, 5 if field == "buffer" else 3)


def _table(title: str, first: str, rows: list[Row]) -> Table:
    fields = list(rows[0].printed)
    titles = [
        f"{OUTCOMES[field]}, {kind}" for field in fields for kind in ("printed", "recomputed")
    ]
    lines = [[number_text(row.value)] for row in rows]
    marked = set()
    for at, row in enumerate(rows):
        for field in fields:
            if row.is_misprint(field):
                marked.add((at, len(lines[at])))
            printed = number_text(row.printed[field], 6)
            lines[at] += [printed, _figure(field, getattr(row.computed, field))]
    return Table(title, [(name, None) for name in (first, *titles)], lines, marked)


def section() -> None:
    """The tables, and a sentence for each misprint."""
    show.title("The paper's tables, recomputed")
    show.say(
        "From Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578. As there, intervals are in "
        "months, in steps of 0.1. Misprints are highlighted."
    )
    tables = cached.paper_tables()
    for row in tables["period"]:
        for field in filter(row.is_misprint, row.printed):
            show.say(
                f"at T = {row.value}, “{OUTCOMES[field]}” is printed as "
                f"{number_text(row.printed[field], 6)}; the right figure is "
                f"{_figure(field, getattr(row.computed, field))}.",
                lead="Misprint in Table 1:",
            )
    cheapest = min(tables["period"], key=lambda row: row.computed.lessee_cost)
    show.say(f"So on the paper's grid the lessee's best interval is {cheapest.value}, not 1.4.")
    for number, (key, rows) in enumerate(tables.items(), start=1):
        varied = PARAMETERS[key].label if key in PARAMETERS else OUTCOMES[key]
        show.say(f"by {in_sentence(varied)}", lead=f"Table {number},")
        show.table(_table(f"Table {number}", varied, rows))
