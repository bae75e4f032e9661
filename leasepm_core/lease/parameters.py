"""What is known about a parameter: its words, its unit, its limits, and how to check a value."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal, TypeAlias

import numpy as np

from ..support.errors import ScenarioError, quoted
from ..support.units import number_text

Table: TypeAlias = tuple[tuple[float, ...], ...]
Value: TypeAlias = float | str | bool | Table
Clock: TypeAlias = Literal["", "calendar", "working", "covered", "schedule"]
Kind: TypeAlias = Literal["number", "choice", "switch", "table"]
KnownBy: TypeAlias = Literal["term", "fact", "lessor", "lessee", "sender"]
"""A term of the contract; a fact about the machine; one side's price; or the user's own affair."""

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_TINY, _HUGE = 1e-6, 1e9
_LISTED = 12  # of the choices, in a message
_SWITCH = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


@dataclass(frozen=True)
class Need:
    """An input has no effect while the input `key` has one of these values."""

    key: str
    idle_at: tuple[Value | None, ...] = (0.0,)
    said: str = ""
    """That state in words, if a user who gives the input all the same should be told."""


@dataclass(frozen=True)
class Parameter:
    """One input. Sidebar, links, files, sensitivity and the docs all read this record.

    `unit` may hold `{money}`, and `{time}` for a time or `{per}` for a rate. Stored times are
    months; `time_unit` is the one that reads best. A `unit` of `%` is stored as a share of 1.
    """

    label: str
    help: str
    group: str = ""
    symbol: str = ""
    unit: str = ""
    time_unit: str = "months"
    limits: tuple[float, float] = (0.0, 1e18)
    slider: tuple[float, float] = (0.0, 1.0)
    choices: tuple[str, ...] = ()
    whole: bool = False
    kind: Kind = "number"
    key: str = ""
    optional: bool = False
    """Whether a number may be None: `null` in a file, and `none` in a link."""
    clock: Clock = ""
    """Which time its unit counts, once the line stands still for part of the week."""
    plant_only: bool = False
    known_by: KnownBy = "sender"
    """Who knows it, which decides when an offer may carry it. By default, only an open book."""
    clause: str = ""
    """The clause of the contract that states it, or that it is the cost of."""
    negotiable: bool = False
    """Whether a proposal may change it."""
    needs: tuple[Need, ...] = ()
    doubt_of: str = ""
    """For a doubt, the key of the input that is in doubt."""
    columns: "tuple[Parameter, ...]" = ()
    """The columns of a table, whose `limits` count its rows."""

    @property
    def name(self) -> str:
        """The label and the key, as errors give them."""
        return f"{self.label} ({self.key})"

    @property
    def stored_unit(self) -> str:
        """The unit of the value in the library, in links and in files."""
        return "share of 1" if self.unit == "%" else self.unit_in("money", "months")

    def unit_in(self, money: str, time_unit: str) -> str:
        """The unit in words, given those of money and time."""
        one = time_unit.removesuffix("s")
        time = time_unit if self.unit == "{time}" else one
        return self.unit.format(money=money, time=time, per=one).strip()

    def check(self, value: object) -> Value:
        """The value in its stored type, or a `ScenarioError` that says what would do."""
        if self.kind == "switch":
            if isinstance(value, bool | np.bool_):
                return bool(value)
            raise ScenarioError(f"{self.name} must be true or false, not {quoted(value)}.")
        if self.kind == "table":
            return self._check_table(value)
        if self.kind == "choice":
            if isinstance(value, str) and value in self.choices:
                return str(value)
            choices = ", ".join(self.choices[:_LISTED])
            if len(self.choices) > _LISTED:
                choices += " and so on"
            raise ScenarioError(f"{self.name} must be one of {choices}; not {quoted(value)}.")
        return self.check_number(value)

    def _check_table(self, value: object) -> Table:
        rows = () if value is None else _items(value)
        cells = [_items(row) for row in rows or ()]
        if rows is None or any(row is None or len(row) != len(self.columns) for row in cells):
            row = ", ".join(column.key for column in self.columns)
            raise ScenarioError(f"{self.name} must be a list of rows [{row}], not {quoted(value)}.")
        if len(cells) > self.limits[1]:
            raise ScenarioError(
                f"{self.name} must be at most {self.limits[1]:g} rows, not {len(cells)}."
            )
        try:
            return tuple(
                tuple(map(Parameter.check_number, self.columns, row or ())) for row in cells
            )
        except ScenarioError as error:
            raise ScenarioError(f"In {self.name}: {error}") from None

    def accept(self, value: object) -> Value | None:
        """Check a value as `check` does, but let an optional number be None."""
        return None if self.optional and value is None else self.check(value)

    def read(self, text: str) -> Value | None:
        """Parse a link's text as `parse` does, but let an optional number be “none”."""
        absent = self.optional and text.strip().lower() in ("", "none", "null")
        return None if absent else self.parse(text)

    def check_number(self, value: object) -> float:
        """The value as a float within the limits, or a `ScenarioError` that says what would do."""
        if isinstance(value, bool) or not isinstance(value, (float, Real)):
            raise ScenarioError(
                f"{self.name} must be a plain number such as 2500 or 0.5, not {quoted(value)}."
            )
        try:
            number = float(value) + 0.0  # adding zero turns -0.0 into 0.0
        except OverflowError:
            number = math.inf
        low, high = self.limits
        if low <= number <= high and (number.is_integer() or not self.whole):
            return number
        unit = f" ({self.stored_unit})" if self.unit else ""
        if 0 < number < low < _TINY or number > high > _HUGE or number < low < -_HUGE:
            size, cure = ("small", "larger") if abs(number) < 1 else ("large", "smaller")
            raise ScenarioError(f"{self.name} must be {cure}: this is too {size} to work with.")
        kind = "a whole number" if self.whole else "a number"
        raise ScenarioError(f"{self.name} must be {kind}{self._range}{unit}, not {quoted(value)}.")

    @property
    def _range(self) -> str:
        """The limits in words, without those that only keep the arithmetic finite."""
        low, high = self.limits
        if 0 < low < _TINY:
            return " above zero"
        if high <= _HUGE:
            return f" from {number_text(low)} to {number_text(high)}"
        return f" of {number_text(low)} or more" if low > -_HUGE else ""

    def parse(self, text: str) -> Value:
        """The value that `text` spells in a link."""
        word = text.strip().lower()
        if self.kind == "switch":
            return self.check(_SWITCH.get(word, text))
        if self.kind == "choice":
            return self.check(word)
        if self.kind == "table":
            try:
                rows = None if word in ("", "none") else json.loads(word, parse_int=float)
            except (ValueError, RecursionError):
                rows = text
            return self.check(rows)
        word = word.replace("e ", "e+")  # an unescaped plus sign arrives as a space
        return self.check(float(word) if len(word) < 400 and _NUMBER.fullmatch(word) else text)


def _items(value: object) -> Sequence[object] | None:
    """The items of a list, a tuple or an array. None for anything else, such as text."""
    value = value.tolist() if isinstance(value, np.ndarray) else value
    return value if isinstance(value, Sequence) and not isinstance(value, str | bytes) else None


def spell(value: Value | None) -> str:
    """The shortest text that `Parameter.parse` turns back into exactly `value`."""
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return f"[{','.join('[' + ','.join(map(spell, row)) + ']' for row in value)}]"
    return repr(float(value)).removesuffix(".0").replace("e+", "e")
