"""Entries that were not taken. Each stays, with its reason, until it is mended or cleared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from leasepm_core import ScenarioError
from leasepm_core.support.quantities import Ambiguous

from ..state import session
from ..state.links import KEYS

Meaning: TypeAlias = str | Callable[[], None]
"""The entry that says just one thing, or what to do."""
Meanings: TypeAlias = Mapping[str, Meaning]
"""By the label of its button."""


class Unclear(ScenarioError):
    """An entry has several meanings, and its field offers a click for each."""

    def __init__(self, message: str, meanings: Meanings) -> None:
        super().__init__(message)
        self.meanings = meanings


def meanings_of(error: ScenarioError) -> Meanings:
    """What a refused entry may have meant."""
    if isinstance(error, Ambiguous):
        return {choice.label: choice.text for choice in error.choices}
    return error.meanings if isinstance(error, Unclear) else {}


@dataclass(frozen=True)
class Refusal:
    """One such entry, and where it was made."""

    route: str | None
    """The page that shows it in place. None for a button's, which has no place for a message."""
    panel: str
    key: str
    label: str
    entry: str
    message: str
    meanings: Meanings
    retry: Callable[[Meaning], None]
    """Makes another entry in its place."""
    held: object
    """The value that its field had, and `linked` that of its key. A new one ends the refusal."""
    linked: object

    @property
    def name(self) -> str:
        """Its key in `kept`."""
        return f"{self.panel}/{self.key}"


def linked_value(key: str) -> object:
    """What the link holds under a field's key, if that is one of its keys."""
    return session.current().value(key) if key in KEYS else None


def kept() -> dict[str, Refusal]:
    """This session's refusals, to read and to change."""
    waiting: dict[str, Refusal] = session.memory("refusals")
    for name in [name for name, each in waiting.items() if each.linked != linked_value(each.key)]:
        del waiting[name]
    return waiting
