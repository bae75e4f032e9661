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
from leasepm_core.plain.form import CLAUSES, SECTIONS
from leasepm_core.plain.spelling import EXTRA_KEYS
from leasepm_core.plain.understanding import LONGEST_ANSWER
from leasepm_core.plant import simulation, timeline
from leasepm_core.plant.engine import line, rules
from leasepm_core.quotes.quote import MOST_QUOTES
from leasepm_core.statement import account
from leasepm_core.support.units import number_text
from leasepm_core.talks.table import PROPOSABLE
from leasepm_ui.optimum.optima import MOST_GRID_STEPS
from leasepm_ui.state import links
from leasepm_ui.state.options import OPTION_DEFAULTS, OPTIONS, Text

DOCS = Path(__file__).parent.parent / "docs" / "reference"
_RETIRED = "Only in links of earlier releases."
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
    return f"{low} to {high}, whole" if parameter.whole else f"{low} to {high}"


def _row(parameter: Parameter, default: Value | None) -> list[str]:
    title = f"{parameter.label} {parameter.symbol}".strip()
    return [
        f"`{parameter.key}`",
        f"**{title}.** {parameter.help}",
        parameter.stored_unit,
        "" if default is None else spell(default),
        _allowed(parameter),
    ]


def _keys(parameters: list[Parameter], defaults: dict[str, Value | None]) -> str:
    rows = [_row(each, defaults[each.key]) for each in parameters]
    return _table(["Key", "Meaning", "Unit", "Default", "Allowed"], rows)


def _listed(keys: list[str]) -> str:
    return ", ".join(f"`{key}`" for key in keys)


def _inputs_by_group() -> str:
    sections = []
    for group in GROUPS:
        members = [each for each in PARAMETERS.values() if each.group == group]
        sections.append(f"## {group}\n\n{_keys(members, DEFAULTS)}")
    return "\n\n".join(sections)


def _questions_by_heading() -> str:
    headings = {"First": ("side", "stores"), **SECTIONS, **CLAUSES}
    return "\n".join(f"- {heading}: {_listed(list(names))}" for heading, names in headings.items())


def inputs() -> str:
    """The page of every key of a link, and of the form's questions."""
    retired = [key for key, option in OPTIONS.items() if option.help == _RETIRED]
    proposed = [key for key in PROPOSABLE if f"new_{key}" in OPTIONS]
    said_elsewhere = {*retired, *(f"new_{key}" for key in proposed)}
    options = [option for key, option in OPTIONS.items() if key not in said_elsewhere]
    of_the_lease = [option for option in options if option.key in EXTRA_KEYS]
    of_a_page = [option for option in options if option.key not in EXTRA_KEYS]
    return f"""# Inputs

{_NOTICE}

These keys serve links, saved files and `Scenario`. Their times are months of 730 hours, whatever
unit the page shows. The defaults are the paper's example, and never change.

{_inputs_by_group()}

## What else a lease states

These are in links and saved files, but not in `Scenario`.

{_keys(of_the_lease, OPTION_DEFAULTS)}

The questions in `answers`, which `StatedLease.answered` and `Quote.answered` take too, are:

{_questions_by_heading()}

## The pages' choices

{_keys(of_a_page, OPTION_DEFAULTS)}

A proposal changes a term by `new_` and its key: {_listed(proposed)}.

`quote1` to `quote{MOST_QUOTES}` each hold a quote, as a URL-encoded query of `name`, `answers`,
`own_maintenance` and a lease's keys. A link may carry `version={files.VERSION}`. Only links of
earlier releases have {_listed(retired)}, and `offer1` to `offer{links.MOST_OFFERS}`.
"""


def limits() -> str:
    """The page of the limits on size and work."""
    rows = [
        ["An answer in words", f"{LONGEST_ANSWER} characters"],
        ["Interval", f"from 1/{MOST_CYCLES:,} of the lease to the whole lease"],
        ["The paper's grid", f"{MOST_CYCLES:,} steps; {MOST_GRID_STEPS:,} on the page"],
        ["Simulation", f"{simulation.MOST_EVENTS:,} events (leases times machines times stops)"],
        ["One simulated lease", f"{simulation.MOST_EVENTS_A_LEASE:,} events"],
        [
            "The simulation's search",
            f"intervals from 1/{line.MOST_CYCLES:,} of the lease, with up to "
            f"{plant_optimum.MOST_SEARCH_EVENTS:,} events a lease. One side's own best that "
            "rests on either limit is marked",
        ],
        ["A guarantee", f"{rules.MOST_WINDOWS:,} periods, and {MOST_POOLED} machines in one pool"],
        ["The time line", f"the first {timeline.MOST_STOPS:,} stops are drawn"],
        ["Link", f"{links.MOST_KEYS} keys, and {MOST_QUOTES} quotes"],
        ["Saved lease", f"{files.MOST_BYTES // 1000} kB"],
        [
            "An offer",
            f"{record.MOST_ROUNDS} rounds, and {stored.MOST_LETTERS:,} characters in a link",
        ],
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
        ["A statement", f"{account.MOST_WINDOWS:,} periods over all its machines"],
    ]
    return f"""# Limits

{_NOTICE}

## What is not covered

- Taxes, accounting and exchange rates.
- Demand that varies, and orders that wait: what is not delivered is lost.
- Machines that differ within one lease, or that share a line, a buffer or a technician.
- An interval or a buffer that changes during the lease, and service that depends on measured wear.
- What leaving a lease early is worth.

## Size and work

These are the limits that real use can meet. Input past one is refused with a message that names it,
unless the table says otherwise. Each key's own range is under [Inputs](inputs.md).

{_table(["What", "Limit"], rows)}
"""


PAGES = {"inputs.md": inputs, "limits.md": limits}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), "utf-8")
