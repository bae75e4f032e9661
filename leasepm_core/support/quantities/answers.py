"""What the reader gives back: a quantity, a week, or a question."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ..errors import ScenarioError
from ..units import count_text, number_text

USUAL_SHIFT = 8.0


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


@dataclass(frozen=True)
class Week:
    """The hours in which a line or its technicians work. None: not said."""

    hours: float = 168.0
    days: float | None = None
    shifts: float | None = None
    """On each working day."""
    note: str = ""
    """What the reader assumed, to be shown with the answer."""

    @property
    def share(self) -> float:
        """The share of the calendar."""
        return self.hours / 168

    @property
    def working_days(self) -> float:
        """The days as said, or else five, or as many as the hours need."""
        return self.days or float(max(5, math.ceil(self.hours / 24)))

    @property
    def hours_a_day(self) -> float:
        """On each working day."""
        return self.hours / self.working_days

    @property
    def shift_hours(self) -> float | None:
        """The length of a shift, or None if a day does not divide in one obvious way."""
        day = self.hours_a_day
        if self.shifts:
            return day / self.shifts
        return USUAL_SHIFT if day % USUAL_SHIFT == 0 else day if 6 <= day <= 10 else None

    def __str__(self) -> str:
        """Words that `read_week` reads back, as it does those that were typed."""
        hours = f"{number_text(self.hours, 6)} hours a week"
        days = f" on {count_text(round(self.days), 'day')}" if self.days else ""
        shifts = f", {count_text(round(self.shifts), 'shift')} a day" if self.shifts else ""
        return hours + days + shifts


ALWAYS = Week()


@dataclass(frozen=True)
class Quantity:
    """An answer in stored units: months, amounts a month, and shares of 1."""

    value: float
    """For a range, the geometric mean of its ends."""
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
    """The spread of a stop's length, as that of a lognormal."""
    rival: "Quantity | None" = None
    """Of two intervals, the one that does not come first."""

    def working(self, week: Week) -> float:
        """A time, in months of running."""
        return self.value if self.running else self.value * week.share

    def calendar(self, week: Week) -> float:
        """A time, in months of the calendar."""
        return self.value / week.share if self.running else self.value
