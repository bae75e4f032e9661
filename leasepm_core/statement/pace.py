"""Whether the log's breakdowns come faster or slower than a rate that a deal rests on."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Literal

from scipy import special

from ..lease.scenario import Scenario
from .result import Statement

_ONE_IN_TEN = 0.05
"""On each side of the range."""
_DAYS_A_YEAR = 365


@dataclass(frozen=True)
class Pace:
    """A count of breakdowns, and the years of one machine in which they fell."""

    breakdowns: int
    machine_years: float

    @property
    def a_year(self) -> float:
        """For one machine."""
        return self.breakdowns / self.machine_years

    @property
    def range(self) -> tuple[float, float]:
        """The rates that the count fits, nine times in ten: the exact Poisson interval.

        >>> [round(end, 2) for end in Pace(10, 1.0).range]
        [5.43, 16.96]
        """
        count = self.breakdowns
        low = special.gammaincinv(count, _ONE_IN_TEN) if count else 0.0
        high = special.gammaincinv(count + 1, 1 - _ONE_IN_TEN)
        return float(low / self.machine_years), float(high / self.machine_years)

    def too_many(self, a_year: float) -> int:
        """The least count over this time that would be `more` than this rate explains.

        >>> Pace(0, 1.0).too_many(5)
        10
        """
        return max(math.ceil(special.pdtrik(1 - _ONE_IN_TEN, a_year * self.machine_years)), 0) + 1

    def against(self, a_year: float) -> Literal["more", "fewer", "unclear"]:
        """Whether there are more or fewer than at this rate, beyond what luck explains."""
        low, high = self.range
        if low > a_year:
            return "more"
        return "fewer" if high < a_year else "unclear"


def pace_of(scenario: Scenario, statement: Statement, since: date | None = None) -> Pace | None:
    """The pace from the lease's start, or from a later day. None if that day is yet to come."""
    first = max(since or date.min, statement.calendar.start)
    days = (statement.until - first).days + 1
    if days < 1:
        return None
    return Pace(statement.breakdowns_since(first), scenario.machines * days / _DAYS_A_YEAR)
