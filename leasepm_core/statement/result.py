"""The statement: every period, every stop, and their sums."""

import json
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pandas as pd

from .clocks import Calendar


@dataclass(frozen=True, eq=False)
class Statement:
    """What a log shows that the contract owes. Money is not discounted, and times are hours."""

    calendar: Calendar = field(repr=False)
    until: date
    """The last day that was checked."""
    windows: pd.DataFrame = field(repr=False)
    """A row for each machine and period that has ended, or for each period if uptime is pooled:
    `machine`, `period` (counted from 0), `start` and `end` (dates that both count),
    `working_hours`, `down_hours`, `uptime`, `missed`, `rent`, and `credit`, to the cent."""
    under_way: pd.DataFrame = field(repr=False)
    """Likewise for the next period to end, unless the lease is over. It has the whole period's
    `working_hours`, the `down_hours` so far, and `hours_left`: any more downtime than that misses
    the target. Below zero, it is missed already."""
    stops: pd.DataFrame = field(repr=False)
    """A row for each stop: its `row` in the log's `part`, `machine`, `breakdown` (or a service),
    `start`, `arrival`, `end`, `still_down`, `excluded`, `working_hours`, `counted_hours`,
    `response_hours` (of cover), `late`, `hours_over` (the repair time limit), and `penalty`. Its
    index is the place of its first row among all of the log's."""
    lines: pd.DataFrame = field(repr=False)
    """The `counted_hours` of each `stop`, by its index in `stops`, in each `period`."""
    may_leave: date | None
    """The last day of the period in which the right to leave first arose."""
    leaving: list[str]
    """The machines for which it has arisen. Empty if uptime is pooled."""
    has_open_end: bool
    """Whether a machine's last breakdown has no end, so that `unfinished` has a bearing."""
    warnings: list[str]

    @property
    def credits(self) -> float:
        """The credits of the periods that have ended. A bonus is a negative credit."""
        return round(float(self.windows["credit"].sum()), 2)

    @property
    def penalties(self) -> float:
        """The penalties for breakdowns and for late repairs, whoever receives them."""
        return round(float(self.stops["penalty"].sum()), 2)

    @property
    def late_responses(self) -> int:
        """How often the technician came later than the response time."""
        return int(self.stops["late"].sum())

    @property
    def judged_responses(self) -> int:
        """The breakdowns whose response could be late: they count, and their arrival is known."""
        return int((self._counted_since(self.calendar.start) & self.stops["arrival"].notna()).sum())

    def breakdowns_since(self, day: date) -> int:
        """The breakdowns that began on this day or later, and are not excluded."""
        return int(self._counted_since(day).sum())

    def _counted_since(self, day: date) -> "pd.Series[bool]":
        stops = self.stops
        return stops["breakdown"] & ~stops["excluded"] & (stops["start"] >= str(day))

    def summary(self) -> dict[str, Any]:
        """All of it as plain values, for JSON. Dates are in ISO form."""
        return {
            "start": str(self.calendar.start),
            "until": str(self.until),
            "credits": self.credits,
            "penalties": self.penalties,
            "late_responses": self.late_responses,
            "may_leave": str(self.may_leave) if self.may_leave else None,
            "warnings": self.warnings,
            "windows": _records(self.windows.astype({"start": str, "end": str})),
            "under_way": _records(self.under_way.astype({"start": str, "end": str})),
            "stops": _records(self.stops),
        }


def _records(table: pd.DataFrame) -> Any:
    return json.loads(table.to_json(orient="records", date_format="iso", date_unit="s"))
