"""The due dates of a calendar schedule."""

import math
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from leasepm_core.support.units import MONTHS_IN, count_text

from .document import Section
from .formal import day

MOST_DATES = 100
"""More would not fit on the sheet's two pages."""


def _due(start: date, period: float, visit: int) -> date:
    """Whole months keep the day of the month. Other periods count days."""
    if math.isclose(period, round(period), rel_tol=1e-6):
        return start + relativedelta(months=visit * round(period))
    return start + timedelta(days=round(visit * period / MONTHS_IN["days"]))


def section(start: date, period: float, lease_length: float) -> list[Section]:
    """The list of visits, unless there are none, or several a day."""
    count = math.ceil(lease_length * (1 - 1e-6) / period) - 1  # a date at the very end is the end
    ends_in_time = start.year + lease_length / 12 + 1 < date.max.year
    if not count or period < MONTHS_IN["days"] * (1 - 1e-6) or not ends_in_time:
        return []
    text = f"{count_text(count, 'service')}, the last due on {day(_due(start, period, count))}."
    if count > MOST_DATES:
        text += f" The first {MOST_DATES} are listed."
    dates = [_due(start, period, visit) for visit in range(1, min(count, MOST_DATES) + 1)]
    return [Section("dates", "Proposed service dates", text, [[day(due)] for due in dates])]
