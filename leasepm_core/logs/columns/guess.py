"""The state of guessing a table's columns: what is settled, and what must be asked."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ...support.errors import quoted
from .contents import ColumnSample

TIMES = frozenset({"start", "end", "meter", "gap"})
"""The roles that say when a job was done."""
Terms = Sequence[tuple[int, ColumnSample]]
"""Columns that are put together, each with its sign."""


def terms_text(terms: Terms) -> str:
    """A header for the columns together, such as “Parts + Labour”."""
    return " ".join(f"{'+' if sign > 0 else '−'} {column.header}" for sign, column in terms)[2:]


@dataclass
class RoleGuess:
    """A role that the user gave is never guessed."""

    columns: list[ColumnSample]
    given: Mapping[str, str | None]
    roles: dict[str, ColumnSample] = field(default_factory=dict)
    doubts: dict[str, list[str]] = field(default_factory=dict)
    """For a role that must be asked about, the headers that may have it."""
    warnings: list[str] = field(default_factory=list)
    terms: dict[str, Terms] = field(default_factory=dict)
    """For a machine's name or a cost that takes several columns, all of them."""
    rivals: dict[str, list[str]] = field(default_factory=dict)
    """For a role that was guessed, the other headers that the file leaves possible."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """The kinds of work that the user gave to the site's words, by their `name_key`."""

    @property
    def places(self) -> dict[str, int]:
        """The place of each role's column."""
        return {role: column.place for role, column in self.roles.items()}

    def terms_of(self, role: str) -> Terms:
        """The columns that have a role."""
        return self.terms.get(role) or [(1, self.roles[role])]

    def put(self, role: str, terms: Terms) -> None:
        """Give a role to these columns together."""
        self.roles[role] = terms[0][1]
        if len(terms) > 1:
            self.terms[role] = terms

    def is_open(self, role: str) -> bool:
        """Whether nothing has been said or guessed about a role."""
        return role not in {*self.given, *self.roles, *self.doubts}

    def free(self, *contents: str) -> list[ColumnSample]:
        """The columns without a role; only those that hold one of these, if any are named."""
        used = [column for role in self.roles for _, column in self.terms_of(role)]
        unused = [column for column in self.columns if column not in used]
        return [column for column in unused if not contents or column.content in contents]

    def take(self, role: str, column: ColumnSample, because: str = "") -> None:
        """Give an open role to a column. `because` says what it holds, if its header does not."""
        if self.is_open(role):
            self.roles[role] = column
            if because:
                self.warnings.append(
                    f"The column {quoted(column.header)} was taken as {because}, by what it holds."
                )

    def doubt(self, role: str, columns: Sequence[ColumnSample]) -> None:
        """Ask whether one of these columns, if there are any, has the role."""
        if columns and role not in self.given:
            self.roles.pop(role, None)
            self.doubts[role] = [column.header for column in columns]

    def best(self, rank: Callable[[ColumnSample], float]) -> list[ColumnSample]:
        """The free columns of the highest rank, if that is above zero."""
        ranks = {column: rank(column) for column in self.free()}
        top = max(ranks.values(), default=0)
        return [column for column, value in ranks.items() if value == top > 0]

    def choose(
        self,
        role: str,
        rank: Callable[[ColumnSample], float],
        *,
        alike: bool = False,
        ask: bool = True,
    ) -> None:
        """Give an open role to the best column, or ask if several are as good and they differ.

        With `alike`, columns that group the rows in the same way do not differ.
        """
        if self.is_open(role) and (best := self.best(rank)):
            if all(
                other.grouping == best[0].grouping if alike else other.cells == best[0].cells
                for other in best[1:]
            ):
                self.take(role, best[0])
            elif ask:
                self.doubt(role, best)
