"""Read working weeks and hours of cover: “3 shifts, 5 days”, “24/7”, “weekdays from 8 to 17”.

`week_figures.py` collects the figures that the words state. This module checks them against each
other, and fills in or asks for those that are missing.
"""

from ..errors import ScenarioError, quoted
from ..units import number_text
from .answers import ALWAYS, USUAL_SHIFT, Week
from .spelling import plain
from .week_figures import COVER, WORKING_WEEK, Said, said_of

_NEAR_NOON = 2
"""The hours by which the middle of a day may differ from noon without a note that says so."""


def read_week(text: str, week: Week = ALWAYS) -> Week:
    """Read the line's week. The days, and the length of a shift, are those of `week` unless said.

    >>> str(read_week("Three shifts on five days"))
    '120 hours a week on 5 days, 3 shifts a day'
    """
    return _week(said_of(text, WORKING_WEEK), week, cover=False)


def read_cover(text: str) -> Week:
    """Read the technicians' week. Unlike the line's, its days are never assumed.

    >>> cover = read_cover("on weekdays from 8 to 17")
    >>> cover.days, cover.hours_a_day, cover.starts
    (5.0, 9.0, 8.0)
    """
    return _week(said_of(text, COVER), ALWAYS, cover=True)


def _week(said: Said, context: Week, *, cover: bool) -> Week:
    """The week that the figures describe. `context` has the days and shifts that are not said."""
    notes: list[str] = []
    _place_bare_hours(said, cover)
    _check_figures(said)
    shift_hours = _add_hours_of_shifts(said, context, notes)
    _check_hours_are_known(said, cover)
    days = _days(said, context, cover, notes)
    hours = _weekly_hours(said, days)
    hours_a_day = Week(hours, days).hours_a_day
    shifts = said.figures.get("shifts")
    if shift_hours and not shifts and hours_a_day % shift_hours == 0:
        shifts = hours_a_day / shift_hours
    shifts = shifts or said.blocks
    notes += _notes_on_pricing(said, hours_a_day)
    starts = min(said.starts) if len(said.starts) == 1 else None
    exact = not (said.moved or said.has_break or len(said.starts) > 1)
    return Week(hours, days, shifts, " ".join(notes), starts, exact)


def _place_bare_hours(said: Said, cover: bool) -> None:
    """Decide whether hours with no period are a shift's, a day's or a week's."""
    hours = said.figures.pop("hours", None)
    if hours is None:
        return
    if hours <= 24 and (cover or said.figures):
        is_one_shift = "shifts" in said.figures and hours <= 12
        said.add("length" if is_one_shift else "daily", hours)
    elif 0 < hours <= 24 and "hour" in said.phrase.text:
        raise said.phrase.asked(f"{plain(hours)} hour a day", f"{plain(hours)} hour a week")
    else:
        said.add("weekly", hours)


def _check_figures(said: Said) -> None:
    days, shifts = said.figures.get("days", 0), said.figures.get("shifts", 0)
    if min(said.figures.values()) <= 0 or days % 1 or shifts % 1 or days > 7:
        raise said.phrase.refused("needs hours above zero, whole shifts, and 1 to 7 whole days")
    if shifts and said.blocks and shifts != said.blocks:
        raise said.phrase.refused("gives the hours of another number of shifts than it names")


def _add_hours_of_shifts(said: Said, context: Week, notes: list[str]) -> float | None:
    """Add the hours that the shifts make. Return a shift's length, if it is said or assumed."""
    figures = said.figures
    length = figures.get("length")
    only_shifts = "shifts" in figures and not {"daily", "weekly"} & figures.keys()
    if length is None and (only_shifts or "shifts_a_week" in figures):
        length = context.hours_a_day / context.shifts if context.shifts else USUAL_SHIFT
        notes.append(f"A shift is taken as {number_text(length)} hours.")
    if length and "shifts_a_week" in figures:
        said.add("weekly", figures["shifts_a_week"] * length)
    if length and "shifts" in figures:
        said.add("daily", figures["shifts"] * length)
    return length


def _check_hours_are_known(said: Said, cover: bool) -> None:
    if said.figures.get("daily", 0) > 24:
        raise said.phrase.refused("has more than 24 hours in a day")
    if said.figures.get("daily") or said.figures.get("weekly"):
        return
    if cover:
        raise said.ask("8 to 17", "24 hours a day")
    raise said.ask("1 shift", "2 shifts", "3 shifts")


def _days(said: Said, context: Week, cover: bool, notes: list[str]) -> float | None:
    """The days of the week: as said, worked out or assumed. A line's weekly hours need none."""
    figures = said.figures
    if "days" in figures:
        return float(figures["days"])
    if "daily" in figures and "weekly" in figures:
        return figures["weekly"] / figures["daily"]
    if not cover:
        if "daily" not in figures:
            return None
        stops_at_night = "shifts" in figures and figures["daily"] < 24
        if context.days or stops_at_night:
            days = float(context.days or 5)
            notes.append(f"The week is taken as {days:g} days.")
            return days
    raise said.ask("5 days a week", "6 days a week", "7 days a week")


def _weekly_hours(said: Said, days: float | None) -> float:
    """The hours of the week, which must fit its days and agree with any daily hours."""
    daily = said.figures.get("daily", 0.0)
    hours = float(said.figures.get("weekly") or daily * (days or 0))
    most = 24 * (days or 7)
    if hours > most:
        raise said.phrase.refused(f"has more than the {plain(most)} hours that its days have")
    if days is None:
        return hours
    if days % 1 or days > 7 or (daily and abs(daily * days - hours) > 1e-6):
        raise ScenarioError(
            f"The hours and days in {quoted(said.phrase.typed)} don't add up. Give two of them."
        )
    return hours


def _notes_on_pricing(said: Said, hours_a_day: float) -> list[str]:
    """Say how the week differs from the one that is priced: a block around noon, from Monday on."""
    notes = []
    if said.moved:
        notes.append("The days are priced as running on from Monday.")
    if len(said.starts) > 1:
        notes.append("The days start at different hours, and are priced as if they were alike.")
    middles = [(start + hours_a_day / 2) % 24 for start in said.starts]
    if said.has_break:
        notes.append("The hours are split by a break, and are priced as one block around noon.")
    elif hours_a_day < 24 and any(abs(middle - 12) > _NEAR_NOON for middle in middles):
        notes.append("The hours are priced as one block around noon.")
    return notes
