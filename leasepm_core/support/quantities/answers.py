"""What the reader gives back: a quantity, a week, or a question about what was meant."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ..errors import ScenarioError
from ..units import count_text, number_text

USUAL_SHIFT = 8.0
"""The hours of a shift, where nothing says otherwise."""


@dataclass(frozen=True)
class Meaning:
    """One way to read an answer: its words for a button, and a text that can only mean it."""

    label: str
    text: str


class Ambiguous(ScenarioError):
    """An answer that needs a choice. Typing a choice's `text` in its place settles it."""

    def __init__(self, message: str, choices: Iterable[Meaning]) -> None:
        super().__init__(message)
        self.choices = tuple(choices)

    def __reduce__(self) -> tuple[type["Ambiguous"], tuple[str, tuple[Meaning, ...]]]:
        return type(self), (str(self), self.choices)


@contextmanager
def part_of_answer(whole: Callable[[str], str]) -> Iterator[None]:
    """Read a part of an answer, so that a question about it loses none of the other parts.

    A choice's text replaces all that was typed, so `whole` puts the other parts back around it.
    """
    try:
        yield
    except Ambiguous as question:
        choices = [Meaning(choice.label, whole(choice.text)) for choice in question.choices]
        raise Ambiguous(str(question), choices) from None


@dataclass(frozen=True)
class Week:
    """The hours in which a line or its technicians work. A field is None if it was not said."""

    hours: float = 168.0
    days: float | None = None
    shifts: float | None = None
    """The number of shifts on each working day."""
    note: str = ""
    """What the reader assumed, to be shown with the answer."""
    starts: float | None = None
    """The hour of the clock at which each day's work begins, such as 7.5 for half past seven."""
    exact: bool = True
    """False if one block of hours a day, on days that run on from Monday, is not what was said."""

    @property
    def share(self) -> float:
        """The share of all hours that are worked."""
        return self.hours / 168

    @property
    def working_days(self) -> float:
        """The days worked in a week: as said, or else five, or as many as the hours need."""
        return self.days or float(max(5, math.ceil(self.hours / 24)))

    @property
    def hours_a_day(self) -> float:
        """The hours worked on each working day."""
        return self.hours / self.working_days

    @property
    def shift_hours(self) -> float | None:
        """The length of a shift, or None if a day does not divide in one obvious way."""
        day = self.hours_a_day
        if self.shifts:
            return day / self.shifts
        if day % USUAL_SHIFT == 0:
            return USUAL_SHIFT
        if 6 <= day <= 10:
            return day
        return None

    def __str__(self) -> str:
        """The hours, days and shifts, in words that `read_week` reads back."""
        words = f"{number_text(self.hours, 6)} hours a week"
        if self.days:
            words += f" on {count_text(round(self.days), 'day')}"
        if self.shifts:
            words += f", {count_text(round(self.shifts), 'shift')} a day"
        return words


ALWAYS = Week()
"""The week of a line that never stands still."""


@dataclass(frozen=True)
class Quantity:
    """An answer in stored units: months, amounts a month, and shares of 1."""

    value: float
    """The figure. For a range, it is the geometric mean of the ends."""
    unit: str = ""
    """The unit of time that was typed, or else the box's."""
    span: tuple[float, float] | None = None
    """The ends of a range."""
    currency: str = ""
    noun: str = ""
    """What is counted, in the singular, unless it is just parts or units."""
    note: str = ""
    """What the reader assumed or chose, to be shown with the answer."""
    running: bool = False
    """Whether a time is running time, and not the calendar's."""
    counted_over: float | None = None
    """The months in which breakdowns were counted."""
    cv: float | None = None
    """The coefficient of variation of a stop's length, taken to be lognormal."""
    rival: "Quantity | None" = None
    """Where two intervals were typed, the one that does not come first."""
    pack: str = ""
    """The pack whose size was typed and has been multiplied out, as in “20 pallets of 500”."""

    def times(self, factor: float) -> "Quantity":
        """This quantity multiplied by a factor above zero, with the ends of its range."""
        span = self.span and (self.span[0] * factor, self.span[1] * factor)
        return replace(self, value=self.value * factor, span=span)

    def noting(self, sentence: str) -> "Quantity":
        """This quantity with one more sentence in its note."""
        return replace(self, note=f"{self.note} {sentence}".strip())

    def working(self, week: Week) -> float:
        """This length of time in months of running, on a line that works `week`."""
        return self.value if self.running else self.value * week.share

    def calendar(self, week: Week) -> float:
        """This length of time in calendar months, on a line that works `week`."""
        return self.value / week.share if self.running else self.value
