"""The lease's real calendar: what the link says of it, and the fields that ask for the rest."""

from datetime import date
from functools import partial

from leasepm_core import Scenario
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.statement.clocks import WEEKDAYS, Calendar, Shifts, calendar_of, hour_in
from leasepm_core.statement.periods import A_CENTURY, first_day_of
from leasepm_core.statement.result import Statement
from leasepm_core.support.quantities import Week

from ..inputs import controls, fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import KEYS, State
from .sentences import clock, day

_TERMS = (
    *("length", "gone", "left", "rent", "rent_rise", "week", "machines", "cover", "response"),
    *("uptime", "credit", "counts_service", "grace", "bonus", "exit"),
    *("late_penalty", "late_after", "failure_penalty"),
)
_FIRST_WEEKDAY = {"day_starts": "work_from", "cover_starts": "cover_from"}


def open_terms(state: State) -> list[str]:
    """The labels of the terms that a statement rests on, and that are blank or were not read."""
    lease = state.lease
    unsettled = {*lease.problems} | ({*lease.missing} - {"length", "rent"})
    return [QUESTIONS[name].label for name in _TERMS if name in unsettled]


def terms(state: State) -> Scenario:
    """The lease's terms. With no length given, it has not ended."""
    if "length" in state.lease.missing:
        return state.scenario.replace(lease_length=A_CENTURY)
    return state.scenario


def day_in(state: State, key: str) -> date | None:
    """The date that an option holds, if any."""
    return date.fromisoformat(state.text(key)) if state.text(key) else None


def first_day(state: State) -> date | None:
    """The lease's own first day. A term sheet's start date is that of the time that is left."""
    terms_start = day_in(state, "start_date")
    return day_in(state, "first_day") or (terms_start and first_day_of(state.scenario, terms_start))


def _weeks(state: State) -> dict[str, Week]:
    """The line's and the technicians' week as typed, by the option for its starting hour."""
    return {"day_starts": state.lease.week, "cover_starts": state.lease.cover}


def _hour(state: State, key: str) -> float | None:
    if typed := state.text(key):
        return hour_in(typed)
    week = _weeks(state)[key]
    return week.starts % 24 if week.exact and week.starts is not None else None


def calendar(state: State, start: date) -> Calendar:
    """A block of hours whose start is not known yet is centred on noon."""
    return calendar_of(
        state.scenario,
        start,
        day_in(state, "last_day"),
        day_starts=_hour(state, "day_starts"),
        cover_starts=_hour(state, "cover_starts"),
        holidays=filter(None, state.text("holidays").split(", ")),
        work_from=state.text("work_from"),
        cover_from=state.text("cover_from"),
    )


def _shifts(state: State, real: Calendar) -> dict[str, Shifts]:
    """The blocks of hours that bear on the statement, by the option for their start."""
    if state.scenario.response_time:
        return {"day_starts": real.work, "cover_starts": real.cover}
    return {"day_starts": real.work}


def unknown_hours(state: State, real: Calendar) -> dict[str, Shifts]:
    """Those whose start must be asked for. A day of 24 hours is taken to begin at midnight."""
    return {
        key: shifts
        for key, shifts in _shifts(state, real).items()
        if _hour(state, key) is None and (shifts.hours < 24 or not _weeks(state)[key].exact)
    }


def inexact_weeks(state: State, real: Calendar) -> list[Shifts]:
    """Those that stand for a typed week which is not one block a day from Monday on."""
    return [each for key, each in _shifts(state, real).items() if not _weeks(state)[key].exact]


def box(state: State, key: str, empty: str = "", choices: list[str] | None = None) -> Field:
    """The box for an option. `empty` says what holds without it, and `choices` are one click."""

    def save(entry: str) -> None:
        session.change({key: entry})

    buttons = [(text, text) for text in choices or ()]
    return fields.box(KEYS[key], state.text(key), save, empty=empty, choices=buttons)


def hour_question(state: State, key: str, shifts: Shifts) -> Field:
    """The box for a starting hour, with the usual ones that fit the day."""
    usual = [hour for hour in (6, 7, 8, 9) if hour + shifts.hours <= 24] or [0, 6]
    return box(state, key, choices=[clock(hour) for hour in usual])


def all_fields(state: State, real: Calendar, until: date | None) -> list[Field]:
    """Every date and hour, but for those that the page asks for by themselves."""
    boxes = [
        box(state, "first_day", day(real.start)),
        box(state, "last_day", day(until) if until else ""),
        box(state, "holidays", "none"),
    ]
    asked = unknown_hours(state, real) if until else {}
    for key, shifts in _shifts(state, real).items():
        if key not in asked:
            boxes.append(box(state, key, clock(shifts.starts)))
        if shifts.days < 7:
            boxes.append(controls.bound(_FIRST_WEEKDAY[key], {d.lower(): d for d in WEEKDAYS}))
    return boxes


def to_the_periods_end(state: State, statement: Statement) -> Field | None:
    """A log's last stop is seldom on a period's last day, so one click checks up to that day."""
    going = statement.under_way
    if state.text("last_day") or going.empty:
        return None
    first, last = going["start"].iloc[0], going["end"].iloc[0]
    if not first <= statement.until < last < date.today():
        return None
    extend = partial(session.change, {"last_day": last.isoformat()})
    words = f"The log ends on {day(statement.until)}."
    return fields.line("statement:end", words, {f"It is complete to {day(last)}": extend})
