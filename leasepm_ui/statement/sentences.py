"""The statement in sentences."""

import math
from datetime import date

from leasepm_core import Scenario
from leasepm_core.statement.account import owed
from leasepm_core.statement.clocks import WEEKDAYS, Shifts
from leasepm_core.statement.pace import Pace
from leasepm_core.statement.result import Statement
from leasepm_core.support.units import count_text, list_text, number_text, percent_text

from ..clauses.formal import day as day
from ..display.wording import window_name

_MOST_NAMED = 3


def money(amount: float, sign: str, places: int = 2) -> str:
    """An amount to the cent, or to the unit.

    >>> money(-1066.85, "$"), money(2177.12, "CHF", 0)
    ('−$1,066.85', 'CHF\\xa02,177')
    """
    minus = "−" if round(amount, places) < 0 else ""
    gap = "\xa0" if sign[-1:].isalnum() else ""
    return f"{minus}{sign}{gap}{abs(amount):,.{places}f}"


def hours(count: float) -> str:
    """Hours in whole minutes, rounded down so that an allowance is never overstated.

    >>> hours(46.8), hours(1), hours(0.255)
    ('46 hours 48 minutes', '1 hour', '15 minutes')
    """
    whole, minutes = divmod(math.floor(60 * count + 1e-6), 60)
    if not minutes:
        return count_text(whole, "hour")
    if not whole:
        return count_text(minutes, "minute")
    return f"{count_text(whole, 'hour')} {count_text(minutes, 'minute')}"


def clock(hour: float) -> str:
    """An hour of the day as HH:MM."""
    return "{:02}:{:02}".format(*divmod(round(60 * hour) % (24 * 60), 60))


def uptime(share: float, target: float, places: int = 2) -> str:
    """A percentage, with as many more places as it takes to stay on its side of the target.

    >>> uptime(0.97096, 0.97), uptime(0.969996, 0.97)
    ('97.10%', '96.9996%')
    """
    while places < 8 and share < target - 1e-12 <= round(share, places + 2):
        places += 1
    return f"{share:.{places}%}"


def week(shifts: Shifts) -> str:
    """The blocks of hours, as in “from 06:00 to 22:00, Monday to Friday”."""
    if shifts.days == 7 and shifts.hours == 24 and not shifts.starts:
        return "round the clock, on every day"
    first, last = (WEEKDAYS[(shifts.first_weekday + more) % 7] for more in (0, shifts.days - 1))
    days = {1: f"on {first}", 7: "on every day"}.get(shifts.days, f"{first} to {last}")
    if shifts.hours == 24:
        return f"for 24 hours from {clock(shifts.starts)}, {days}"
    return f"from {clock(shifts.starts)} to {clock(shifts.starts + shifts.hours)}, {days}"


def debt(amount: float, text: str, side: str = "both") -> str:
    """Who owes `text`, for an amount that is positive from the lessor."""
    if not amount:
        return "Nothing is owed"
    if amount > 0:
        return f"You owe {text}" if side == "lessor" else f"The lessor owes {text}"
    return (
        f"You owe a bonus of {text}" if side == "lessee" else f"The lessee owes a bonus of {text}"
    )


def right_to_leave(scenario: Scenario, statement: Statement, side: str = "both") -> str:
    """The end of a sentence that says whether it has arisen. Empty if the lease has none."""
    if not (scenario.exit_misses and scenario.uptime_target):
        return ""
    if statement.may_leave is None:
        return "no right to leave has arisen"
    who = "you have" if side == "lessee" else "the lessee has"
    since, leaving = day(statement.may_leave), statement.leaving
    if scenario.machines == 1 or not leaving:
        return f"since {since} {who} had the right to leave"
    if len(leaving) == 1:
        return f"since {since} {who} had the right to hand back {leaving[0]}"
    which = list_text(leaving) if len(leaving) <= _MOST_NAMED else f"{len(leaving):,} machines"
    return f"{who} the right to hand back {which}, the first since {since}"


def heading(scenario: Scenario, statement: Statement, sign: str, side: str = "both") -> str:
    """What is owed, and whether the right to leave has arisen or else what was not kept."""
    amount = owed(scenario, statement)
    start = debt(amount, money(abs(amount), sign, 0 if abs(amount) >= 100 else 2), side)
    missed, late = int(statement.windows["missed"].sum()), statement.late_responses
    leave, is_broken = right_to_leave(scenario, statement, side), statement.may_leave is not None
    if not is_broken and amount <= 0 and missed:
        return f"{start}, but the guarantee was missed {_times(missed)}."
    if not is_broken and amount <= 0 and late and scenario.response_time:
        return f"{start}, but the technician was late {_times(late)}."
    if not leave:
        return f"{start}."
    return f"{start}, {'but' if is_broken and amount <= 0 else 'and'} {leave}."


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")


def under_way(scenario: Scenario, statement: Statement) -> str:
    """How much more downtime the next period to end can take. Empty if there is none."""
    if statement.under_way.empty or not scenario.uptime_target:
        return ""
    worst = statement.under_way.sort_values("hours_left", kind="stable").iloc[0]
    period = f"the {window_name(scenario)} that ends on {day(worst['end'])}"
    target, left = percent_text(scenario.uptime_target, 9), float(worst["hours_left"])
    whose = ""
    if len(statement.under_way) > 1:
        whose = f" on {worst['machine']}" if worst["down_hours"] else " on any one machine"
    elif scenario.machines > 1:
        whose = " over all machines"
    if left < 0:
        return f"The target of {target} is already missed{whose} in {period}, by {hours(-left)}."
    return f"In {period}, any further downtime beyond {hours(left)}{whose} would miss {target}."


def _counted(pace: Pace, scenario: Scenario) -> str:
    each = " for each machine" if scenario.machines > 1 else ""
    return (
        f"{count_text(pace.breakdowns, 'breakdown')}, or {number_text(pace.a_year, 2)} a year{each}"
    )


def against_the_lease(pace: Pace, assumed: float, scenario: Scenario) -> str:
    """The breakdowns beside those that the lease assumed, and whether to renegotiate."""
    verdicts = {
        "more": "That is more than bad luck explains, so it is time to renegotiate.",
        "fewer": "That is fewer than good luck explains, so it is time to renegotiate the price.",
        "unclear": "Luck can explain the difference. It would be time to renegotiate at "
        f"{count_text(pace.too_many(assumed), 'breakdown')}.",
    }
    return (
        f"The statement counts {_counted(pace, scenario)}, where the lease assumed "
        f"{number_text(assumed)}. {verdicts[pace.against(assumed)]}"
    )


def about_the_trial(pace: Pace, break_even: float, since: date, scenario: Scenario) -> str:
    """Whether the breakdowns under a longer interval stayed below its break-even."""
    verdicts = {
        "more": "They are over it, so return to the earlier interval.",
        "fewer": "They have stayed under it, so keep the interval.",
        "unclear": "It is too early to tell.",
    }
    return (
        f"If the longer interval has been on trial since {day(since)}, it has had "
        f"{_counted(pace, scenario)}. It breaks even at {number_text(break_even)} a year. "
        f"{verdicts[pace.against(break_even)]}"
    )


def what_exclusions_change(
    scenario: Scenario, statement: Statement, with_all: Statement, sign: str
) -> str:
    """The statement as it would be if every stop counted."""
    count = int(statement.stops["excluded"].sum())
    now, otherwise = owed(scenario, statement), owed(scenario, with_all)
    changes = []
    if otherwise != now:
        changes.append(f"lowers what is owed by {money(otherwise - now, sign)}")
    if fewer := int(with_all.windows["missed"].sum() - statement.windows["missed"].sum()):
        changes.append(f"leaves {count_text(fewer, f'missed {window_name(scenario)}')} fewer")
    if scenario.response_time and (fewer := with_all.late_responses - statement.late_responses):
        changes.append(f"drops {count_text(fewer, 'late response')}")
    if with_all.may_leave and not statement.may_leave:
        changes.append("removes the right to leave")
    elif statement.may_leave and statement.may_leave != with_all.may_leave:
        changes.append(f"puts off the right to leave until {day(statement.may_leave)}")
    effect = list_text(changes) if changes else "changes nothing that is owed so far"
    return f"Excluding {count_text(count, 'stop')} {effect}."
