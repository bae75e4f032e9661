"""What the wording of a clause starts from, and what it gives."""

from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

from leasepm_core import Scenario
from leasepm_core.deal.offer import Contract
from leasepm_core.support.memo import cached_property


@dataclass(frozen=True)
class Draft:
    """A contract, with the code of its currency and its first day."""

    contract: Contract
    code: str = ""
    start: date | None = None

    @cached_property
    def terms(self) -> Scenario:
        """The terms alone. Its other inputs are not the lease's, and no clause reads them."""
        return Scenario().replace(**self.contract.terms)


@dataclass(frozen=True)
class Wording:
    """One row's words. A `silent` one is printed only beside a contract that has such a term."""

    text: str
    table: tuple[tuple[str, ...], ...] = ()
    silent: bool = False

    @property
    def line(self) -> str:
        """The words and the table as one line."""
        rows = "".join(f" {level}: {share}." for level, share in self.table[1:])
        return self.text + rows

    @staticmethod
    def if_any(present: object, text: str) -> "Wording":
        """These words, unless the contract has no such term."""
        return Wording(text) if present else Wording("No such clause.", silent=True)


Rows: TypeAlias = dict[str, Wording]
