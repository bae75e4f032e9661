"""The user's word on what a log leaves open, and the questions that ask for it."""

import codecs
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

from ..support.errors import LogError, quoted
from ..support.units import MONTHS_IN, list_text
from .language.meanings import KINDS, STATUSES
from .values.dates import ORDERS

OUTLIERS = KEEP, DROP = ("keep", "drop")
COUNTS = ("miles", "km", "cycles")
"""What a meter may count instead of time."""
ALL, APART = "all", "apart"
EACH = "each"
"""In `names`, a name that stands for each machine that it lists, or for all if it lists none."""
SILENCES = RUNNING, UNOBSERVED = ("running", "unobserved")
CHOICES = {
    "unit": (*MONTHS_IN, *COUNTS),
    "date_order": tuple(ORDERS),
    "decimal": ("point", "comma"),
    "outliers": OUTLIERS,
    "codes": KINDS,
    "statuses": STATUSES,
    "rows": (ALL, "visible"),
    "same_day": ("renews", "repair"),
    "meter_from": ("zero", "first"),
    "meter_falls": ("new", "unsorted"),
    "each_row": ("job", "state", "machine"),
    "silence": SILENCES,
    "pauses": (RUNNING, "down"),
    "repeated": ("once", "add"),
}
"""The words that each option takes."""
Selection = str | float | Mapping[str, str | Sequence[str]] | None
"""Which jobs count: `all`, those of at least so many hours, or those with a header's values."""
_MAPPINGS = ("codes", "columns", "statuses", "names", "where", "repeated")


@dataclass(frozen=True)
class Options:
    """The user's answers about a log. Each field is the argument of `fit_log` of that name."""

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
    per_hour: float | None = None
    services: Selection = None
    breakdowns: Selection = None
    stops: str | float | None = None
    same_day: str | None = None
    meter_from: str | None = None
    meter_falls: str | None = None
    each_row: str | None = None
    silence: str | None = None
    pauses: str | None = None
    repeated: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._check_types()
        self._check_words()
        try:
            b"a".decode(codecs.lookup(self.encoding or "ascii").name, "replace")
        except (LookupError, TypeError, ValueError):
            message = f"{quoted(self.encoding)} is not an encoding, such as cp1250."
            raise LogError(message, "encoding") from None

    def _check_types(self) -> None:
        for name in _MAPPINGS:
            if not isinstance(getattr(self, name), Mapping):
                raise LogError(f"Give `{name}` as a dictionary.", name)
        for name in ("services", "breakdowns"):
            given = getattr(self, name)
            if not (isinstance(given, Mapping) or _is_size(given) or given in (None, ALL)):
                cure = "“all”, a least length in hours, or a dictionary of a header and its values"
                raise LogError(f"Give `{name}` as {cure}.", name)
        if not (_is_size(self.stops) or self.stops in (None, APART)):
            raise LogError("Give `stops` as “apart”, or as a number of minutes.", "stops")
        if self.per_hour is not None and not (_is_size(self.per_hour) and self.per_hour > 1e-9):
            raise LogError("Give `per_hour` as a number above zero.", "per_hour")

    def _check_words(self) -> None:
        for name, allowed in CHOICES.items():
            given = getattr(self, name)
            if given is None:
                continue
            for value in given.values() if name in _MAPPINGS else [given]:
                if value not in allowed:
                    raise LogError(f"{quoted(value)} is not one of {', '.join(allowed)}.", name)
        for role in self.repeated:
            if role not in ("cost", "duration"):
                raise LogError(f"{quoted(role)} is not one of cost, duration.", "repeated")

    def answered(self, answer: Mapping[str, Any]) -> "Options":
        """These options with a reading's answer. Codes, columns and the like are added to."""
        merged: dict[str, Any] = {
            name: {**getattr(self, name), **value} if name in _MAPPINGS else value
            for name, value in answer.items()
        }
        return replace(self, **merged)

    def words(self) -> list[str]:
        """The words that the user expects to find in the log."""
        given = [*self.codes, *self.statuses, *self.names, *self.columns.values(), *self.where]
        return [str(word) for word in (*given, *several(self.machines)) if word]


def _is_size(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and 0 <= float(value) < math.inf


def several(given: object) -> list[str]:
    """An argument that may be nothing, one name or a list of names."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [str(name) for name in given]
    return [] if given is None else [str(given)]


def listed(names: Iterable[object], most: int = 8) -> str:
    """Quote the first few names, joined as in a sentence."""
    every = list(names)
    shown = [quoted(name) for name in every[:most]]
    if len(every) > most:
        shown.append("more")
    return list_text(shown)


@dataclass(frozen=True)
class LogReading:
    """One way to read a log."""

    label: str
    """The reading in the user's terms, such as “By ‘Created on’”."""
    answer: Mapping[str, Any]
    """The options that choose it; see `Options.answered`."""
    fit: Any = field(default=None, repr=False)
    """The `Fit` that the reading gives, or None if it leads to a further question."""
    said: str = ""
    """What it gives, such as “it does not wear”."""


class LogQuestion(LogError):
    """A `LogError` that also says which entries its argument needs: roles, say, or names.

    `lead` is the question alone. The message goes on with what each of the `readings` gives.
    """

    def __init__(
        self,
        message: str,
        argument: str | None,
        about: Sequence[str] = (),
        readings: Sequence[LogReading] = (),
    ) -> None:
        results = [f"{reading.label}, {reading.said}." for reading in readings if reading.said]
        super().__init__(" ".join([message, *results]), argument)
        self.lead, self.about, self.readings = message, list(about), list(readings)

    def __reduce__(self) -> tuple[type[LogError], Any]:
        return type(self), (self.lead, self.argument, self.about, self.readings)


class Choice(LogQuestion):
    """A question that need not be asked if all its readings give the same answer."""
