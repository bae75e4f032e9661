"""The user's word on what a log leaves open, and the questions that ask for it."""

import codecs
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..support.errors import LogError, quoted
from ..support.units import MONTHS_IN, list_text
from .language.words import KINDS, STATUSES
from .values.dates import ORDERS

OUTLIERS = KEEP, DROP = ("keep", "drop")


@dataclass(frozen=True)
class Options:
    """See `fit_log`."""

    unit: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    codes: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str | None] = field(default_factory=dict)
    sheet: str | Sequence[str] | None = None
    since: object = None
    until: object = None
    statuses: Mapping[str, str] = field(default_factory=dict)
    names: Mapping[str, str | None] = field(default_factory=dict)
    outliers: str | None = None
    machines: str | Sequence[str] | None = None
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    encoding: str | None = None
    imperfect: bool = False
    rows: str | None = None

    def __post_init__(self) -> None:
        for name in ("codes", "columns", "statuses", "names", "where"):
            if not isinstance(getattr(self, name), Mapping):
                raise LogError(f"Give `{name}` as a dictionary.", name)
        for name, allowed in (
            ("unit", list(MONTHS_IN)),
            ("date_order", list(ORDERS)),
            ("decimal", ["point", "comma"]),
            ("outliers", OUTLIERS),
            ("rows", ["all", "visible"]),
            ("codes", KINDS),
            ("statuses", STATUSES),
        ):
            given = getattr(self, name)
            for value in given.values() if name in ("codes", "statuses") else [given]:
                if given is not None and value not in allowed:
                    raise LogError(f"{quoted(value)} is not one of {', '.join(allowed)}.", name)
        try:
            b"a".decode(codecs.lookup(self.encoding or "ascii").name, "replace")
        except (LookupError, TypeError, ValueError):
            message = f"{quoted(self.encoding)} is not an encoding, such as cp1250."
            raise LogError(message, "encoding") from None

    def words(self) -> list[str]:
        """The words that the user expects to find in the log."""
        given = [*self.codes, *self.statuses, *self.names, *self.columns.values(), *self.where]
        return [str(word) for word in (*given, *several(self.machines)) if word]


def several(given: object) -> list[str]:
    """An argument that may be nothing, one name or a list of names."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [str(name) for name in given]
    return [] if given is None else [str(given)]


def listed(names: Iterable[object], most: int = 8) -> str:
    """The first few names, quoted, as in a sentence."""
    every = list(names)
    return list_text([quoted(name) for name in every[:most]] + ["more"] * (len(every) > most))


class Question(LogError):
    """A `LogError` that also says which entries its argument needs: roles, say, or names."""

    def __init__(self, message: str, argument: str | None, about: Sequence[str] = ()) -> None:
        super().__init__(message, argument)
        self.about = list(about)

    def __reduce__(self) -> tuple[type[LogError], Any]:
        return type(self), (self.message, self.argument, self.about)
