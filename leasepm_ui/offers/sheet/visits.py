"""The dates of a calendar schedule: days on which the services can be done."""

import math
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from leasepm_core import Scenario
from leasepm_core.lease.majors import ORDINARY, larger_services, planned_visits
from leasepm_core.lease.stops import working_days
from leasepm_core.support.units import MONTHS_IN, count_text

from ...clauses.formal import WEEKDAYS, day
from ...documents.document import Section, cells

MOST_DATES = 100
"""More would not fit on a page."""
_NEAREST = sorted(range(-6, 7), key=abs)


def _due(start: date, period: float, visit: int) -> date:
    """Whole months keep the day of the month. Other periods count days."""
    if math.isclose(period, round(period), rel_tol=1e-6):
        return start + relativedelta(months=visit * round(period))
    return start + timedelta(days=round(visit * period / MONTHS_IN["days"]))


def _possible(terms: Scenario) -> tuple[range, str]:
    """The days of the week on which a service can be done as the contract says, and their name."""
    worked = int(working_days(terms))
    if worked == len(WEEKDAYS):
        return range(worked), ""
    if terms.pm_off_shift == 1:
        return range(worked, len(WEEKDAYS)), "day on which the line does not work"
    return range(worked), "working day"


def section(start: date, period: float, terms: Scenario) -> list[Section]:
    """The list of visits, unless there are none, or more than the week has days for."""
    length = terms.lease_length
    gone = min(terms.interval_gone / terms.working_share, period) if period < length else 0.0
    count = math.ceil((length * (1 - 1e-6) + gone) / period) - 1  # a date at the end is the end
    ends_in_time = start.year + length / 12 + 1 < date.max.year
    if count < 1 or period < MONTHS_IN["days"] * (1 - 1e-6) or not ends_in_time:
        return []
    (allowed, name), end = _possible(terms), _due(start, length, 1)

    def held(visit: int) -> date:
        due = max((_due(start, period, visit) - start).days - round(gone / MONTHS_IN["days"]), 0)
        near = (start + timedelta(due + n) for n in _NEAREST if 0 <= due + n < (end - start).days)
        return next((when for when in near if when.weekday() in allowed), start)

    dates = [held(visit) for visit in range(1, min(count, MOST_DATES) + 1)]
    if len(set(dates)) < len(dates) or (start in dates and not gone):
        return []
    text = f"{count_text(count, 'service')}, the last on {day(held(count))}."
    if name:
        text += f" Each is on the nearest {name}."
    if count > MOST_DATES:
        text += f" The first {MOST_DATES} are listed."
    larger = {}
    if larger_services(terms):
        larger = {v.number: v.kind for v in planned_visits(terms, period) if v.kind != ORDINARY}
    rows = []
    for number, when in enumerate(dates, 1):
        kind = f", {larger[number]}" if number in larger else ""
        rows.append([f"{WEEKDAYS[when.weekday()][:3]} {day(when)}{kind}"])
    return [Section("dates", "Service dates", text, cells(rows))]
