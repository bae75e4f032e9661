"""Lengths of time and sums of money as people type them: 2,5, 2:30, 2h30, 150 min, € 1.346,30."""

import math
import re
from dataclasses import replace

import numpy as np

from ...support.arrays import Array, Mask
from ...support.errors import LogError, quoted
from ...support.typed_numbers import DIGITS, LONGEST, TypedNumber, digits_value, own_mark, tidy
from ...support.units import MONTHS_IN
from ..files.table import Column
from ..language.meanings import BLANK, UNITS, header_factor, header_unit, plain
from ..options import listed
from .shapes import shapes

_PART = re.compile(rf"({DIGITS.pattern})\s*([^\W\d]*)\.?[\s,]*(?:(?:and|und|et|y|e) )?")
_CLOCK = re.compile(
    r"(?:(\d+)(?: ?(?:days?|d|tage?),? ?|[ .:](?=\d+:\d\d:)))?(\d+):([0-5]\d)"
    r"(?::([0-5]\d(?:[.,]\d+)?))? ?([^\W\d]*)\.?",
    re.ASCII,
)
_ISO = re.compile(r"^p(?=t?\d)|(?<=[pd])t(?=\d)|^pt")
_LONGEST = 1e6  # months; nothing real is longer, and sums stay finite
_DEAREST = 1e15


class _Numbers:
    """Reads one column, and settles its decimal mark only if a cell needs it."""

    def __init__(self, column: Column, decimal: str | None, separator: str | None) -> None:
        self.column, self.separator = column, separator
        self.mark = {"point": ".", "comma": ",", None: None}[decimal]
        self.warnings: list[str] = []
        self.values = np.full(len(column.cells), np.nan)
        self.shown: set[str | None] = set()
        """The decimal marks that cells show by themselves."""
        self.currencies: set[str] = set()

    def read_evident(self, money: bool) -> list[tuple[int, str]]:
        """Read the cells that are one plain number, a shape at a time. Return the others."""
        others: list[tuple[int, str]] = []
        for shape in shapes(self.column.cells):
            amount = TypedNumber.of(shape.text.replace("0", "1"))
            bare = amount and (money or tidy(shape.text).strip("+-0.,") == "")
            if amount and bare and "e" not in amount.digits and own_mark(amount.digits) is not None:
                mark = own_mark(amount.digits)
                decimals = len(amount.digits.partition(mark)[2]) if mark else 0
                size = shape.number(range(len(shape.digits))) / 10.0**decimals * 10**amount.power
                self.values[shape.places] = size * np.sign(amount.value("."))
                self.shown.add(mark if not math.isnan(amount.value(".")) else None)
                self.currencies.add(amount.currency)
            else:
                others += [
                    (at, self.column.cells[at][: LONGEST + 1]) for at in shape.places.tolist()
                ]
        self.shown |= {own_mark(n) for _, cell in others for n in DIGITS.findall(tidy(cell))}
        self.shown -= {None, ""}
        return others

    def mark_for(self, digits: str, money: bool = False) -> str:
        """The mark that the column's other cells show, or that its separator implies."""
        if self.mark or own_mark(digits) is not None:
            return self.mark or "."
        written = "." if "." in digits else ","
        if len(self.shown) == 1:
            self.mark = self.shown.pop() or "."
        elif not self.shown and self.separator == "," and written == "." and not money:
            self.mark = "."
        elif not self.shown and (money or (self.separator in (",", ";") and written == ",")):
            grouped = money or self.separator == ","
            self.mark = ".,".replace(written, "") if grouped else written
            self.warnings.append(
                f"In {quoted(self.column.header)}, {quoted(digits)} was read as "
                f"{digits_value(digits, self.mark):g}. If that is wrong, set the decimal mark."
            )
        else:
            raise LogError(
                f"In the column {quoted(self.column.header)}, the mark in {quoted(digits)} could "
                "be a decimal mark or a thousands separator. Say whether decimals follow a point "
                "or a comma.",
                "decimal",
            )
        return self.mark

    def number(self, digits: str) -> float:
        return digits_value(digits, self.mark_for(digits))

    def months(self, cell: str) -> float:
        """A length of time that is typed with its units, or as h:mm."""
        if clock := _CLOCK.fullmatch(cell):
            days, hours, minutes, seconds = (
                float((part or "0").replace(",", ".")) for part in clock.groups()[:4]
            )
            named = UNITS.get(clock[5], math.nan) if clock[5] else header_unit(self.column.header)
            in_minutes = named == UNITS["min"] and not any(clock.group(1, 4))
            total = days * 24 + hours + minutes / 60 + seconds / 3600
            unknown = named is not None and math.isnan(named)
            return math.nan if unknown else total * UNITS["min" if in_minutes else "h"]
        cell = _ISO.sub("", cell).removeprefix("t")
        if not cell or _PART.sub("", cell):
            return math.nan
        total, last = 0.0, math.inf
        for digits, word in _PART.findall(cell):
            word = word or ("min" if last == UNITS["h"] else "")
            size = UNITS.get(plain(word), math.nan)
            total += self.number(digits) * (size if size < last else math.nan)
            last = size
        return total


def read_amounts(
    column: Column,
    unit: str | None,
    decimal: str | None,
    separator: str | None,
    units: Column | None = None,
) -> tuple[Array, Mask, list[str]]:
    """Each row's months (NaN if none), the rows whose cell is unreadable, and any warnings.

    A bare number takes its row's unit from `units`, or else the header's, or else `unit`.
    """
    if re.search(r"(?i)\bhh?[.,]mm\b", column.header):
        column = replace(column, cells=[re.sub("[.,]", ":", cell) for cell in column.cells])
    reader = _Numbers(column, decimal, separator)
    typed = np.full(len(column.cells), np.nan)
    for at, cell in reader.read_evident(money=False):
        sign, text = (-1, tidy(cell)[1:]) if tidy(cell).startswith("-") else (1, tidy(cell))
        if DIGITS.fullmatch(text):
            reader.values[at] = sign * reader.number(text)
        else:
            typed[at] = sign * reader.months(text)
    bare = reader.values[column.codes].clip(-1e100, 1e100)
    usual = header_unit(column.header) or MONTHS_IN.get(unit or "", math.nan) * (
        header_factor(column.header) or 1
    )
    size = np.full(bare.size, usual)
    if units is not None:
        size = _row_units(units, usual, np.isfinite(bare))
    elif math.isnan(usual) and (np.abs(bare) > 0).any():
        example = column.cells[column.codes[(np.abs(bare) > 0).argmax()]]
        raise LogError(
            f"The column {quoted(column.header)} holds numbers such as {quoted(example)} with no "
            "unit. Say whether they are minutes, hours, days, weeks, months or years.",
            "unit",
        )
    months = np.where(np.isnan(bare), typed[column.codes], np.where(bare == 0, 0, bare * size))
    months[np.abs(months) > _LONGEST] = np.nan
    return months, _filled(column, np.isnan(months)), reader.warnings


def _row_units(units: Column, usual: float, needed: Mask) -> Array:
    words = [plain(cell) for cell in units.cells]
    sizes = np.array([usual if word in BLANK else UNITS.get(word, math.nan) for word in words])
    rows = np.bincount(units.codes[needed], minlength=sizes.size)
    frequent = np.flatnonzero(np.isnan(sizes) & (rows > 2)).tolist()
    if unknown := [units.cells[at] for at in frequent if words[at]]:
        raise LogError(
            f"The column {quoted(units.header)} has units that are not known: {listed(unknown)}. "
            "Write them as min, h or d."
        )
    return sizes[units.codes]


def read_costs(
    column: Column, decimal: str | None, separator: str | None
) -> tuple[Array, Mask, set[str], list[str]]:
    """Each row's cost (NaN if none), the unreadable rows, the currencies named, any warnings."""
    reader, factor = _Numbers(column, decimal, separator), header_factor(column.header) or 1
    for at, cell in reader.read_evident(money=True):
        if amount := TypedNumber.of(cell):
            whole = factor == 1 and not amount.power  # no price has three decimals
            reader.values[at] = amount.value(reader.mark_for(amount.digits, whole))
            reader.currencies.add(amount.currency)
    costs = np.where(np.abs(reader.values) < _DEAREST, reader.values, np.nan) * factor
    headed = map(currency_of, re.findall(r"[A-Z]{3}\b|(?<!\w)[^\w\s]|€", column.header))
    currencies = {name.upper() for name in reader.currencies if name} or {*headed} - {""}
    return costs[column.codes], unreadable(column, costs), currencies, reader.warnings


def currency_of(name: str) -> str:
    """One spelling for each currency, such as € for EUR; empty if the name is none."""
    amount = TypedNumber.of(f"1 {name}")
    return amount.currency.upper() if amount else ""


def unreadable(column: Column, values: Array) -> Mask:
    """The rows whose cell gave no value, though it is not blank."""
    return _filled(column, np.isnan(values)[column.codes])


def _filled(column: Column, rows: Mask) -> Mask:
    """Narrow the rows down to those whose cell is not blank."""
    filled = np.zeros(len(column.cells), dtype=bool)
    cells = np.unique(column.codes[rows])
    filled[cells] = [plain(column.cells[at]) not in BLANK for at in cells.tolist()]
    return filled[column.codes] & rows
