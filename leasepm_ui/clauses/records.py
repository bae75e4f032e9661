"""One record for each clause. The sidebar, the tables of terms and the term sheet all read it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from leasepm_core import Scenario
from leasepm_core.deal.offer import Contract, Heading
from leasepm_core.lease import scenario as declared
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS

from ..display.look import Look
from . import guarantee, lines, wording
from .draft import Draft, Rows
from .formal import currency_code, unmistakable


@dataclass(frozen=True)
class Clause:
    """One clause of a contract."""

    name: str
    line: Callable[[Scenario, Look], str]
    """Its terms in a few words, for a table or a closed fold."""
    on_the_sheet: Callable[[Draft], Rows] | None
    """Its rows on a term sheet. None for one that only holds a price."""
    marked_by: tuple[str, ...] = ()
    """The keys of which a contract with this clause has one. Empty if every contract has it."""

    @property
    def keys(self) -> list[str]:
        """Its terms, and the facts and prices that belong to it."""
        return [key for key, parameter in PARAMETERS.items() if parameter.clause == self.name]

    def is_in(self, scenario: Scenario) -> bool:
        """Whether a contract has this clause."""
        absent = {key: DEFAULTS[key] for key in self.marked_by} | _NO_PENALTIES
        return not self.marked_by or any(getattr(scenario, k) != absent[k] for k in self.marked_by)

    def words(self, scenario: Scenario, look: Look) -> str:
        """The clause's terms in a few words, or that the contract has no such clause."""
        return self.line(scenario, look) if self.is_in(scenario) else _ABSENT.get(self.name, "none")


_NO_PENALTIES = {"late_repair_penalty": 0.0, "failure_penalty": 0.0}
_ABSENT = {declared.COVER: "at once; cover round the clock", declared.MACHINES: "1 machine"}
_RECORDS = (
    Clause(declared.LEASE, lines.lease, wording.lease),
    Clause(declared.MACHINES, lines.machines, wording.machines, ("machines",)),
    Clause(declared.WEEK, lines.week, wording.week),
    Clause(declared.SERVICE, lines.service_hours, wording.service),
    Clause(declared.MAJOR, lines.major, wording.major, ("major_every",)),
    Clause(declared.OVERHAUL, lines.overhaul, wording.overhaul, ("overhaul_every",)),
    Clause(declared.RENT, lines.of_key("rent"), wording.rent),
    Clause(declared.RISE, lines.rent_rise, wording.rent_rise, ("rent_rise",)),
    Clause(declared.UPFRONT, lines.of_key("upfront"), wording.upfront, ("upfront",)),
    Clause(declared.BUYOUT, lines.of_key("buyout"), wording.buyout, ("buyout",)),
    Clause(declared.FEE, lines.of_key("pm_fee"), wording.fee, ("pm_fee",)),
    Clause(
        declared.COVER, lines.cover, wording.cover, ("cover_days", "cover_hours", "response_time")
    ),
    Clause(declared.LOAN, lines.loan, wording.loan, ("loan_after",)),
    Clause(declared.PENALTIES, lines.penalties, wording.penalties, (*_NO_PENALTIES,)),
    Clause(declared.UPTIME, lines.uptime, guarantee.uptime, ("uptime_target",)),
    Clause(declared.EXIT, lines.right_to_leave, guarantee.right_to_leave, ("exit_misses",)),
    Clause(declared.HAND_BACK, lines.of_key("age_cost"), None, ("age_cost",)),
)
CLAUSES = {clause.name: clause for clause in _RECORDS}
"""By name, in the order of a term sheet."""


def worded(contract: Contract, heading: Heading) -> Rows:
    """Every row of a contract's term sheet, by its name."""
    draft, rows = Draft(contract, currency_code(heading.currency), heading.start), Rows()
    for clause in CLAUSES.values():
        rows |= clause.on_the_sheet(draft) if clause.on_the_sheet else {}
    return {
        name: replace(
            row,
            text=unmistakable(row.text),
            table=tuple(tuple(map(unmistakable, line)) for line in row.table),
        )
        for name, row in rows.items()
    }
