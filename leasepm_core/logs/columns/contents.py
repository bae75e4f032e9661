"""What a column holds, judged from a sample of its cells."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...support.arrays import Array
from ...support.errors import LogError
from ...support.memo import cached_property
from ...support.typed_numbers import LONGEST, TypedNumber, tidy
from ..language.meanings import BLANK, UNITS, header_meanings, kind_of, machine_key, plain
from ..values.date_shapes import date_shape
from ..values.dates import DAY, ORDERS, read_dates, times_of_day

NUMERIC = ("number", "span", "clock", "money")
_SPAN = re.compile(r"-?(?:p|pt)?(?:[\d.,]+ ?[^\W\d]+\.?[ ,]*)+(?:\d+|[\d:.]+)?|\d+:\d\d.{0,12}")
_BARE_CLOCK = re.compile(r"([01]?\d|2[0-3])(\.?[0-5]\d){1,2}")
_NO_DAY = re.compile(r"(?=.*:)(1899|1900|1970-01-01|0001|\d\d?[./]\d\d?[./](1899|1900))")
"""How databases write a bare time of day."""
_ONES = str.maketrans("023456789", "1" * 9)
_ZERO = re.compile(r"[0:.,]*")


def looks(cell: str) -> str:
    """What one cell looks like: date, clock, span (a length of time), number, money or text."""
    return _looks(cell.translate(_ONES)) if len(cell) <= LONGEST else "text"


@lru_cache(8192)
def _looks(shape: str) -> str:
    if "1" not in (shape := re.sub(r"\d", "1", shape)):
        return "text"
    layout = date_shape(shape.replace("1", "0"))
    if (amount := TypedNumber.of(shape)) and not math.isnan(amount.value(".")):
        return "money" if amount.currency else "number"
    if layout and layout.fields:
        return "date"
    if layout and ("minute" in layout.clock or layout.afternoon is not None) and "min" not in shape:
        return "clock"
    words = re.findall(r"[^\W\d]+", re.sub("^pt?|(?<=1d)t", "", tidy(shape)))
    return (
        "span" if _SPAN.fullmatch(tidy(shape)) and {*map(plain, words)} <= UNITS.keys() else "text"
    )


def is_data(row: Sequence[str]) -> bool:
    """Whether a row has a date or a number, as a header has not."""
    return any(looks(cell.strip()) != "text" for cell in row)


@dataclass(frozen=True, eq=False)
class ColumnSample:
    """A column's header and some of its cells, in the order of the file."""

    place: int
    header: str
    cells: Sequence[str]

    @cached_property
    def meanings(self) -> frozenset[str]:
        """The meanings of the header's words, as keys of `vocabulary.HEADERS`."""
        return header_meanings(self.header)

    def says(self, meanings: str) -> bool:
        """Whether the header has any of these meanings."""
        return not self.meanings.isdisjoint(meanings.split())

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each cell occurs, blanks apart."""
        every = Counter(self.cells)
        return Counter({c: n for c, n in every.items() if len(c) > 9 or plain(c) not in BLANK})

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the filled cells that pass the test."""
        return sum(n for cell, n in self.counts.items() if test(cell)) / (self.counts.total() or 1)

    @cached_property
    def content(self) -> str:
        """What the column holds: one of `looks`, or kind; or nothing, if only blanks and zeros."""
        if all(map(_ZERO.fullmatch, self.counts)):
            return "nothing"
        seen: Counter[str] = Counter()
        for cell, count in self.counts.items():
            seen[looks(cell)] += count
        enough = self.counts.total() / (4 if self.says("date start end duration cost") else 2)
        if seen["date"] > enough and len(self.counts) > 3 and self.share(_NO_DAY.match) == 1:
            return "clock"
        if seen["date"] + seen["number"] > enough and self._is_dated(seen["date"] > enough):
            return "date"
        if sum(seen[name] for name in NUMERIC) > enough:
            return self._numeric_content(seen)
        return "kind" if self.share(lambda cell: kind_of(plain(cell))) > 0.5 else "text"

    def _numeric_content(self, seen: Counter[str]) -> str:
        """Which of `NUMERIC` the column is, given how many of its cells look like each."""
        numeric = sum(seen[name] for name in NUMERIC)
        if seen["clock"] > 0.9 * numeric:
            late = self.share(lambda cell: re.match(r"2[5-9]|[3-9]\d", cell) and ":" in cell[:3])
            return "span" if late else "clock"
        if len(self.counts) > 11 and self.share(_BARE_CLOCK.fullmatch) == 1 and self.by_day:
            return "clock"
        if seen["money"] > 0.2 * numeric:
            return "money" if self.says("cost amount") or not self._is_coded() else "text"
        return "span" if seen["span"] + seen["clock"] > 0.2 * numeric else "number"

    def _is_coded(self) -> bool:
        """R12 is a room sooner than twelve rand, and so is R 12 if few such cells recur."""
        form = r"[^\W\d]+[ ./-]*\d+|\d+ ?[^\W\d]+" if self.repeats else r"[^\W\d]+-?\d+"
        return self.share(re.compile(form).fullmatch) > 0.9

    def _is_dated(self, spelled: bool) -> bool:
        """Bare numbers are dates only under a header that says so, or if they read as 20240131."""
        read = np.isfinite(self.seconds).sum() / self.counts.total()
        if spelled or self.says("date start end opened closed"):
            return bool(read > 0.25) and (spelled or not self.says("meter duration cost id"))
        compact = self.share(re.compile(r"(19|20)\d{6}(\d{4}|\d{6})?").fullmatch) > 0.9
        timed = self.says("time") and self.share(re.compile(r"1\d{9}(\d{3})?").fullmatch) > 0.9
        return bool(read > 0.9) and (compact or timed) and not self.says("order id asset")

    @cached_property
    def seconds(self) -> Array:
        """The cells as dates, in whichever order reads the most."""
        with suppress(LogError):
            return read_dates(list(self.cells), None)[0]
        readings = (read_dates(list(self.cells), order)[0] for order in ORDERS)
        return max(readings, key=lambda seconds: int(np.isfinite(seconds).sum()))

    @cached_property
    def clock(self) -> Array:
        """The cells as times of day."""
        return times_of_day(self.cells)

    @cached_property
    def numbers(self) -> Array:
        """The cells as numbers, good enough to put them in order."""
        amounts = (
            TypedNumber.of(re.sub(r"(?<=\d)\s*[^\W\d]+\.?$", "", cell)) for cell in self.cells
        )
        return np.clip([amount.value(",") if amount else np.nan for amount in amounts], -1e99, 1e99)

    @cached_property
    def amounts(self) -> Array:
        """The cells as sums of money, in which 1,250 and 1.250 are both over a thousand."""
        amounts = map(TypedNumber.of, self.cells)
        values = [a.value("." if "," in a.digits else ",") if a else np.nan for a in amounts]
        return np.clip(values, -1e99, 1e99)

    @property
    def units(self) -> float:
        """The share of the cells that name a unit of time."""
        return self.share(lambda cell: plain(cell) in UNITS)

    @property
    def numbered(self) -> float:
        """The share of the cells that are short and have a digit, as names and codes mostly do."""
        return self.share(lambda cell: len(cell) < 40 and any(map(str.isdigit, cell)))

    @property
    def has_times(self) -> bool:
        """Whether the dates carry times of day."""
        return gives_times(self.seconds)

    @property
    def by_day(self) -> bool:
        """Whether the cells lie as times of day do. Most stops last only a few hours."""
        return median(self.clock) >= 6.5 * 3600

    @property
    def repeats(self) -> bool:
        """Whether few cells fill the column, as names and codes do."""
        return len(self.counts) <= max(2, 0.6 * len(self.cells))

    @cached_property
    def grouping(self) -> tuple[int, ...]:
        """Which cells are equal. A machine's number and its name group the rows alike."""
        seen: dict[str, int] = {}
        keys = {cell: machine_key(cell) for cell in {*self.cells}}
        return tuple(seen.setdefault(keys[cell], len(seen)) for cell in self.cells)


def median(values: Array) -> float:
    """The median of the known values; NaN if there are none."""
    known = values[np.isfinite(values)]
    return float(np.median(known)) if known.size else math.nan


def gives_times(seconds: Array) -> bool:
    """False if every date has the same hour, summer time apart: then only the day is known."""
    known = seconds[np.isfinite(seconds)]
    if np.unique(known[:50]).size < 3 and (known % DAY > 0).any():  # too few to show a pattern
        return True
    apart = ((some - known[:1]) % DAY for some in (known[:50], known))  # a few mostly show it
    return any(((hours != 0) & (hours != 3600) & (hours != DAY - 3600)).any() for hours in apart)
