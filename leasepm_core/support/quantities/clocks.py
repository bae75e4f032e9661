"""How long a unit of time is, on the calendar and in running time.

Up to a shift, people mean running time; from a day up, the calendar. Where a box counts the
other one and the line stands still for part of the week, the answer is asked about.
"""

import math
import re
from dataclasses import dataclass

from ..units import MONTHS_IN, number_text
from .answers import USUAL_SHIFT, Ambiguous, Quantity, Week
from .phrase import Phrase
from .spelling import TIME_WORD, N, plain

UNIT = rf"(?:(?:running|working|calendar) )?(?:(?:{TIME_WORD})(?::{N})?|m|M)"
"""A pattern of one respelled unit of time, such as `month`, `running hour` or `shift:12`."""
HOUR = MONTHS_IN["hours"]
_SHOWN_AS = {
    "second": ("minutes", 1 / 60),
    "fortnight": ("weeks", 2),
    "quarter": ("months", 3),
    "decade": ("years", 10),
}
"""The units that no box shows, each as a multiple of one that a box does."""
_SUGGEST_RUNNING = ("second", "minute", "hour", "shift")


@dataclass(frozen=True)
class Clock:
    """How one box counts time."""

    unit: str
    """The unit of a bare number, such as “hours” or “running hours”."""
    week: Week
    counts: str = ""
    """“calendar” or “working”. If empty, a time is on whichever clock its unit suggests."""

    @property
    def word(self) -> str:
        """The box's unit in the standard spelling."""
        return self.unit.removesuffix("s")

    @property
    def bare(self) -> str:
        """The words that follow a bare number when a question spells it out."""
        return self.word if self.counts else f"per {self.word}"

    def one(self, phrase: Phrase, unit: str | None) -> Quantity:
        """The length of one `unit`, or with None of one of the box's own."""
        unit = self._spelled_out(phrase, unit or self.word)
        named_clock, _, word = unit.rpartition(" ")
        word, _, stated_hours = word.partition(":")
        if stated_hours or word == "shift" or (named_clock, word) == ("working", "day"):
            return self._on_own_clock(self._shift_or_day(phrase, word, stated_hours))
        shown_unit, size = _SHOWN_AS.get(word, (f"{word}s", 1))
        running = self._is_running(named_clock, word)
        time = Quantity(size * MONTHS_IN[shown_unit], shown_unit, running=running)
        if self.counts and not named_clock and running != (self.counts == "working"):
            return self._from_other_clock(phrase, word, time)
        return self._on_own_clock(time)

    def length(self, phrase: Phrase, count: str | None, unit: str | None) -> Quantity:
        """The length of `count` of a unit. No count, or “a”, is one."""
        one = self.one(phrase, unit)
        times = 1.0 if not count or count == "a" else float(count)
        return Quantity(times * one.value, one.unit, note=one.note, running=one.running)

    def period(self, phrase: Phrase, count: str | None, unit: str | None) -> Quantity:
        """A length of time that will be divided by, and so is refused unless it is above zero."""
        time = self.length(phrase, count, unit)
        if not time.value > 1e-100:
            raise phrase.refused("needs a time above zero")
        return time

    def _spelled_out(self, phrase: Phrase, unit: str) -> str:
        """Spell out the unit m or M. It is asked about, unless it is an M in a box of months."""
        letter = unit.split()[-1]
        if letter not in ("m", "M"):
            return unit
        if letter == "M" and self.word in ("month", "year"):
            return unit[:-1] + "month"
        raise phrase.asked(*(phrase.reworded(letter, word) for word in ("month", "minute")))

    def _is_running(self, named_clock: str, word: str) -> bool:
        """Whether a unit is running time: by the clock typed before it, the box, or its size."""
        if named_clock == "working":
            return word in _SUGGEST_RUNNING
        if named_clock:
            return named_clock == "running"
        if self.counts and word in (self.word, "second", "minute"):
            return self.counts == "working"
        return word in _SUGGEST_RUNNING

    def _on_own_clock(self, time: Quantity) -> Quantity:
        """A length of time, converted to the clock that the box counts."""
        if not self.counts:
            return time
        running = self.counts == "working"
        months = time.working(self.week) if running else time.calendar(self.week)
        return Quantity(months, time.unit, note=time.note, running=running)

    def _from_other_clock(self, phrase: Phrase, word: str, time: Quantity) -> Quantity:
        """Convert a unit that suggests the other clock than the box's, or ask if that matters."""
        if word == "day":
            converted = self.one(phrase, "working day")
            readings = (f"day:{plain(round(self.week.hours_a_day, 4))}", "day:24")
        else:
            converted = self._on_own_clock(time)
            readings = (f"calendar {word}", f"running {word}")
        if math.isclose(converted.value, time.value):
            return converted
        raise phrase.asked(*(phrase.reworded(word, reading) for reading in readings))

    def _shift_or_day(self, phrase: Phrase, word: str, stated_hours: str) -> Quantity:
        """The running time of a shift or a working day, with a note if its hours are assumed."""
        if stated_hours:
            hours, assumed = float(stated_hours), False
        elif word == "day":
            hours, assumed = self.week.hours_a_day, True
        elif self.week.shift_hours is not None:
            hours, assumed = self.week.shift_hours, not self.week.shifts
        else:
            raise self._how_long_is_a_shift(phrase)
        if not 0 < hours <= 24:
            raise phrase.refused(f"has a {word} that is not from 0 to 24 hours long")
        time = Quantity(hours * HOUR, f"{word}s", running=True)
        if assumed and hours < 24:
            return time.noting(f"A {word} is taken as {number_text(hours)} working hours.")
        return time

    def _how_long_is_a_shift(self, phrase: Phrase) -> Ambiguous:
        """The question that offers 8 hours, and each likely length that divides the working day."""
        dividing = [self.week.hours_a_day / shifts for shifts in (3, 2, 1)]
        likely = sorted({USUAL_SHIFT, *(round(hours, 2) for hours in dividing if 4 <= hours <= 13)})
        whole = phrase.whole
        if "shift" not in whole:
            whole = f"{whole} {self.bare}"
        return phrase.asked(*(re.sub(r"\bshift\b", f"shift:{plain(h)}", whole) for h in likely))
