"""The stops that the user excludes. They belong to the log, so they never enter a link."""

import weakref
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from leasepm_core.lease.parameters import Parameter

from ..inputs import fields
from ..inputs.fields import Field

_COLUMN = Parameter(
    "Exclude stops by",
    "An excluded stop counts as up, and brings no penalty and no late response.",
    key="statement:column",
)


@dataclass
class Choices:
    """The user's word on one log's stops."""

    column: str = ""
    """The one whose values are shown."""
    excluded: dict[str, list[str]] = field(default_factory=dict)
    one_by_one: set[int] = field(default_factory=set)
    """Indexes of `Statement.stops`."""
    unfinished: str | None = None
    period: int | None = None
    """The one whose stops are shown."""
    part_sizes: list[int] = field(default_factory=list)
    """The rows in each of the log's parts."""

    def follow(self, part_sizes: list[int]) -> None:
        """Forget the single stops if other rows now stand in their places."""
        if part_sizes[: len(self.part_sizes)] != self.part_sizes:
            self.one_by_one = set()
        self.part_sizes = part_sizes

    def show_column(self, header: str) -> None:
        """Show this column's values."""
        self.column = header

    def exclude_value(self, header: str, value: str, excludes: bool) -> None:
        """Exclude the stops with this value, or count them again."""
        values = [other for other in self.excluded.pop(header, []) if other != value]
        if excludes:
            values.append(value)
        if values:
            self.excluded[header] = values

    def exclude_stop(self, stop: int, excludes: bool) -> None:
        """Exclude one stop, or count it again."""
        if excludes:
            self.one_by_one.add(stop)
        else:
            self.one_by_one.discard(stop)

    def count_all(self) -> None:
        """Exclude nothing, and take back the word on a breakdown with no end."""
        self.excluded, self.one_by_one, self.unfinished = {}, set(), None


def choices_for(log: object) -> Choices:
    """The session's choices for this log. Another log starts with none."""
    held = st.session_state.get("statement_log")
    if held is None or held() is not log:
        st.session_state.update(statement_log=weakref.ref(log), statement_choices=Choices())
    choices: Choices = st.session_state["statement_choices"]
    return choices


def by_column(choices: Choices, causes: dict[str, dict[str, int]]) -> list[Field]:
    """A list of the columns, and a switch for each value of the one that is chosen."""
    if not causes:
        return []
    header = choices.column if choices.column in causes else next(iter(causes))
    shown = [fields.pick(_COLUMN, header, {name: name for name in causes}, choices.show_column)]
    for number, (value, rows) in enumerate(causes[header].items()):
        label = f"Exclude {value[:40] or 'Empty'} ({rows:,})"
        switch = Parameter(label, "", key=f"statement:{list(causes).index(header)}.{number}")
        is_excluded = value in choices.excluded.get(header, ())
        shown.append(
            fields.switch(switch, is_excluded, partial(choices.exclude_value, header, value))
        )
    return shown
