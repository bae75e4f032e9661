"""The options of the statement: the lease's real calendar. Nothing of a log is among them."""

import re
from dataclasses import dataclass

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Value
from leasepm_core.statement.clocks import WEEKDAYS, days_in
from leasepm_core.support.errors import quoted

from .kinds import Declared, Text, choice
from .offer import Day

_CLOCK = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d))? ?([ap]m|h)?")
_BETWEEN_DAYS = re.compile(r"(?:(?<=\d{4})|(?<=-\d\d)),|;|\band\b")
_WEEKDAYS = tuple(day.lower() for day in WEEKDAYS)


@dataclass(frozen=True)
class TimeOfDay(Text):
    """A time on the clock, kept as HH:MM."""

    def check(self, value: object) -> Value:
        if not (text := str(super().check(value))):
            return text
        if parts := _CLOCK.fullmatch(text.lower()):
            hour, minute, half = int(parts[1]), int(parts[2] or 0), parts[3]
            if half in ("am", "pm"):
                hour = hour % 12 + (12 if half == "pm" else 0) if 1 <= hour <= 12 else 24
            if hour < 24 and minute < 60:
                return f"{hour:02}:{minute:02}"
        raise ScenarioError(
            f"{self.name} must be a time such as 06:00 or 2 pm, not {quoted(text)}."
        )


@dataclass(frozen=True)
class Days(Text):
    """Dates with commas between, each of which may run `to` another."""

    longest: int = 2000

    def check(self, value: object) -> Value:
        one = Day(self.label, "", key=self.key)
        spans = []
        for entry in filter(str.strip, _BETWEEN_DAYS.split(str(super().check(value)))):
            ends = [str(one.check(end)) for end in entry.split(" to ", 1)]
            spans.append(" to ".join(ends))
            days_in(spans[-1])  # refuses a span that runs backward
        return super().check(", ".join(spans))


# fmt: off
DECLARED: Declared = [
    (Day("The lease's first day", "Such as 1 January 2025. Uptime is measured in periods from it.",
         key="first_day"), ""),
    (Day("Last day checked", "Empty is the last day in the log.", key="last_day"), ""),
    (Days("Holidays", "Days with no work and no cover, such as 1 May 2025, 24 December 2025 to 2 "
          "January 2026.", key="holidays"), ""),
    (TimeOfDay("Work starts at", "When each working day begins, such as 06:00.", key="day_starts"),
     ""),
    (TimeOfDay("Cover starts at", "When the technicians' day begins, such as 08:00.",
               key="cover_starts"), ""),
    (choice("work_from", "First working day", "The line's days run on from this one.", *_WEEKDAYS),
     "monday"),
    (choice("cover_from", "First day of cover", "The technicians' days run on from this one.",
            *_WEEKDAYS), "monday"),
    (Day("On trial since", "The day from which a longer service interval has been tried.",
         key="trial_start"), ""),
]
# fmt: on
