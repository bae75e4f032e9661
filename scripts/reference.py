"""Writes the pages of the manual that come from the code's own declarations."""

from pathlib import Path

from leasepm_core.advice import plant_optimum
from leasepm_core.deal.offer import opening, record, sheets, stored
from leasepm_core.lease import files
from leasepm_core.lease.consistency import MOST_POOLED
from leasepm_core.lease.parameters import Parameter, Value, spell
from leasepm_core.lease.periods import MOST_CYCLES
from leasepm_core.lease.scenario import DEFAULTS, GROUPS, PARAMETERS
from leasepm_core.logs import limits as logs
from leasepm_core.logs.survey import MOST_CODES, MOST_MACHINES
from leasepm_core.plant import simulation, timeline
from leasepm_core.plant.engine import line, rules
from leasepm_core.support.units import number_text
from leasepm_ui.optimum.optima import MOST_GRID_STEPS
from leasepm_ui.state import links
from leasepm_ui.state.options import OPTION_DEFAULTS, OPTIONS, Text

DOCS = Path(__file__).parent.parent / "docs"
_NOTICE = (
    "<!-- Written by scripts/reference.py. To change it, change the code and run `make docs`. -->"
)


def _table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def _allowed(parameter: Parameter) -> str:
    if isinstance(parameter, Text):
        return f"text, up to {parameter.longest} characters"
    if parameter.kind == "switch":
        return "true, false"
    if parameter.kind == "table":
        row = ", ".join(column.key for column in parameter.columns)
        return f"up to {parameter.limits[1]:g} rows `[{row}]`, as JSON"
    if parameter.kind == "choice":
        inputs = set(parameter.choices) <= PARAMETERS.keys()
        return "a numeric input's key" if inputs else ", ".join(parameter.choices)
    low, high = (number_text(limit, 16 if parameter.whole else 3) for limit in parameter.limits)
    return f"{low} to {high}{', whole' * parameter.whole}"


def _keys(parameters: list[Parameter], defaults: dict[str, Value | None]) -> str:
    rows = [
        [
            f"`{each.key}`",
            f"**{' '.join([each.label, each.symbol]).strip()}.** {each.help}",
            each.stored_unit,
            "" if (default := defaults[each.key]) is None else spell(default),
            _allowed(each),
        ]
        for each in parameters
    ]
    return _table(["Key", "Meaning", "Unit", "Default", "Allowed"], rows)


def parameters() -> str:
    """Every key of a link."""
    groups = "\n\n".join(
        f"## {group}\n\n" + _keys([p for p in PARAMETERS.values() if p.group == group], DEFAULTS)
        for group in GROUPS
    )
    return f"""# Parameters

{_NOTICE}

These keys serve links, scenario files and `Scenario`. Their times are months of 730 hours, whatever
unit the page shows. The defaults are the paper's example, and never change.

{groups}

## Keys for links alone

They hold a page's choices. `offer1` to `offer{links.MOST_OFFERS}` each hold a kept offer, as a
URL-encoded query of `name` and the keys above. A link may carry `version={files.VERSION}`.

{_keys(list(OPTIONS.values()), OPTION_DEFAULTS)}
"""


def limits() -> str:
    """Every limit but a single key's range."""
    rows = [
        ["Period", f"from 1/{MOST_CYCLES:,} of the lease to the whole lease"],
        ["The paper's grid", f"{MOST_CYCLES:,} steps; {MOST_GRID_STEPS:,} on the page"],
        ["Simulation", f"{simulation.MOST_EVENTS:,} events (leases times machines times stops)"],
        ["One simulated lease", f"{simulation.MOST_EVENTS_A_LEASE:,} events"],
        [
            "The plant's search",
            f"periods from 1/{line.MOST_CYCLES:,} of the lease, with up to "
            f"{plant_optimum.MOST_SEARCH_EVENTS:,} events a lease. One side's own best that "
            "rests on either limit is marked",
        ],
        ["A guarantee", f"{rules.MOST_WINDOWS:,} windows, and {MOST_POOLED} machines in one pool"],
        ["The time line", f"the first {timeline.MOST_STOPS:,} stops are drawn"],
        ["Link", f"{links.MOST_KEYS} keys, and {links.MOST_OFFERS} offers"],
        ["Scenario file", f"{files.MOST_BYTES // 1000} kB"],
        ["An offer", f"{record.MOST_ROUNDS} rounds, and {stored.MOST_LETTERS:,} letters in a link"],
        [
            "An offer's file",
            f"{opening.MOST_FILE_BYTES >> 20} MB. A PDF is read within {sheets.MOST_SECONDS} "
            f"seconds; HTML has up to {sheets.MOST_HTML_LETTERS:,} characters",
        ],
        ["Log", f"{logs.MOST_BYTES >> 20} MB in all, in up to {logs.MOST_FILES} files"],
        ["Workbook", f"{logs.MOST_SHEETS} sheets, read within {logs.MOST_SECONDS} seconds"],
        ["Workbook, unpacked", f"{logs.MOST_UNPACKED_BYTES >> 20} MB"],
        ["Log rows", f"{logs.MOST_ROWS:,}, with the header among the first {logs.TITLE_ROWS}"],
        ["Log columns", f"{logs.MOST_COLUMNS}, and {logs.MOST_CELLS:,} cells"],
        ["A log's codes", f"the page asks about the {MOST_CODES} most frequent"],
        ["A log's machines", f"the page lists the {MOST_MACHINES:,} with the most rows"],
        ["A log's dates", f"the years {logs.YEARS[0]} to {logs.YEARS[-1]}"],
    ]
    return f"""# Limits

{_NOTICE}

Input past a limit is refused with a message that names the limit and the cure.
Each key's own range is under [Parameters](parameters.md).

{_table(["What", "Limit"], rows)}
"""


PAGES = {"parameters.md": parameters, "limits.md": limits}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), "utf-8")
