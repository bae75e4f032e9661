"""How long a unit of time is, on the calendar and in running time.

Up to a shift, people mean running time; from a day up, the calendar. Where a box counts the
other one and the line stands still for part of the week, the answer is asked about.
"""

import math
import re
from dataclasses import dataclass

from ..units import MONTHS_IN, number_text
from .answers import Quantity, Week
from .phrase import Phrase
from .spelling import TIME_WORD, N, plain

UNIT = rf"(?:(?:running|working|calendar) )?(?:(?:{TIME_WORD})(?::{N})?|m|M)"
HOUR = MONTHS_IN["hours"]
_SHOWN_AS = {
    "second": ("minutes", 1 / 60),
    "fortnight": ("weeks", 2),
    "quarter": ("months", 3),
    "decade": ("years", 10),
}
_SHORT = ("second", "minute", "hour", "shift")


@dataclass(frozen=True)
class Clock:
    """The time of one box."""

    unit: str
    """That of a bare number, as “hours” or “running hours”."""
    week: Week
    counts: str = ""
    """“calendar” or “working”. Empty: whichever the unit suggests."""

    @property
    def word(self) -> str:
        """The box's unit in the standard spelling."""
        return self.unit.removesuffix("s")

    def one(self, phrase: Phrase, unit: str | None) -> Quantity:
        """The length of one `unit`, or of one of the box's."""
        unit = self._spelled_out(phrase, unit or self.word)
        said, _, word = unit.rpartition(" ")
        word, _, hours = word.partition(":")
        name, size = _SHOWN_AS.get(word, (f"{word}s", 1))
        if hours or word == "shift" or (said, word) == ("working", "day"):
            found = self._block(phrase, word, hours)
        elif said:
            running = said == "running" or (said == "working" and word in _SHORT)
            found = Quantity(size * MONTHS_IN[name], name, running=running)
        elif self.counts and word in (self.word, "second", "minute"):
            found = Quantity(size * MONTHS_IN[name], name, running=self.counts == "working")
        else:
            found = Quantity(size * MONTHS_IN[name], name, running=word in _SHORT)
            if self.counts and found.running != (self.counts == "working"):
                return self._either(phrase, word, found)
        return self._counted(found)

    def _counted(self, time: Quantity) -> Quantity:
        """On the box's clock."""
        if not self.counts:
            return time
        running = self.counts == "working"
        months = time.working(self.week) if running else time.calendar(self.week)
        return Quantity(months, time.unit, note=time.note, running=running)

    def _spelled_out(self, phrase: Phrase, unit: str) -> str:
        letter = unit.split()[-1]
        if letter not in ("m", "M"):
            return unit
        if letter == "M" and self.word in ("month", "year"):
            return unit[:-1] + "month"
        raise phrase.asked(*(phrase.reworded(letter, word) for word in ("month", "minute")))

    def _block(self, phrase: Phrase, word: str, hours: str) -> Quantity:
        """A shift or a working day."""
        week = self.week
        length = float(hours) if hours else week.hours_a_day if word == "day" else week.shift_hours
        if length is None:
            fits = [week.hours_a_day / shifts for shifts in (3, 2, 1)]
            likely = sorted({8.0, *(round(each, 2) for each in fits if 4 <= each <= 13)})
            whole = phrase.whole if "shift" in phrase.whole else f"{phrase.whole} {self.bare}"
            raise phrase.asked(*(re.sub(r"\bshift\b", f"shift:{plain(h)}", whole) for h in likely))
        if not 0 < length <= 24:
            raise phrase.refused(f"has a {word} that is not from 0 to 24 hours long")
        assumed = not hours and not (word == "shift" and week.shifts) and length < 24
        note = f"A {word} is taken as {number_text(length)} working hours." * assumed
        return Quantity(length * HOUR, f"{word}s", note=note, running=True)

    @property
    def bare(self) -> str:
        """What follows a bare number when a question spells it out."""
        return self.word if self.counts else f"per {self.word}"

    def _either(self, phrase: Phrase, word: str, found: Quantity) -> Quantity:
        """A unit that suggests the other clock than the box's."""
        literal = found.value
        meant = self.one(phrase, "working day") if word == "day" else self._counted(found)
        if math.isclose(meant.value, literal):
            return meant
        if word == "day":
            others = (f"day:{plain(round(self.week.hours_a_day, 4))}", "day:24")
            raise phrase.asked(*(phrase.reworded(word, other) for other in others))
        others = (f"calendar {word}", f"running {word}")
        raise phrase.asked(*(phrase.reworded(word, other) for other in others))

    def length(self, phrase: Phrase, count: str | None, unit: str | None) -> Quantity:
        """So many of a unit. No count, or “a”, is one."""
        one = self.one(phrase, unit)
        times = 1.0 if count in (None, "a") else float(count or 1)
        return Quantity(times * one.value, one.unit, note=one.note, running=one.running)

    def period(self, phrase: Phrase, count: str | None, unit: str | None) -> Quantity:
        """`length`, for a time to divide by."""
        found = self.length(phrase, count, unit)
        if not found.value > 1e-100:
            raise phrase.refused("needs a time above zero")
        return found
