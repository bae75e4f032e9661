"""Dates and times of day in the usual spellings, as seconds since 1970."""

import datetime as dt
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...support.arrays import Array, Index
from ...support.errors import LogError, quoted
from ..limits import YEARS
from .date_shapes import ZONES, DateShape, date_shape
from .shapes import Shape, shapes

DAY = 86_400.0
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_SERIAL_1970 = 25_569  # the spreadsheet's number for 1 January 1970
_BUDDHIST_ERA = 543
_MONTH_STARTS = (
    np.arange(f"{YEARS.start}-01", f"{YEARS.stop}-02", dtype="datetime64[M]")
    .astype("datetime64[D]")
    .astype(np.int32)
)
_MONTH_DAYS = np.diff(_MONTH_STARTS, append=_MONTH_STARTS[-1])
_WRITTEN = np.arange(3000)
_MEANT = _WRITTEN + np.select(
    [_WRITTEN < 70, _WRITTEN < 100, _WRITTEN >= 2500], [2000, 1900, -_BUDDHIST_ERA]
)
_YEAR_PLACES = (np.where(YEARS.start > _MEANT, YEARS.stop + 1, _MEANT) - YEARS.start) * 12 - 1
"""For a year as written, the place before its January's in `_MONTH_STARTS`; or past the end."""
Whole = NDArray[np.int32]


def read_dates(cells: Sequence[str], order: str | None) -> tuple[Array, list[str]]:
    """Each cell's time, NaN if unreadable, and any warnings. All share one day-month order."""
    seconds = np.full(len(cells), np.nan)
    open_places: list[Index] = []
    open_days: dict[str, list[Array]] = {name: [] for name in ORDERS}
    zones: dict[str, list[Index]] = {}
    for shape in shapes(cells):
        layout = date_shape(shape.text)
        if layout is None or not layout.fields:
            continue
        days = _days(shape, layout)
        seconds[shape.places] = _clock(shape, layout) + (0 if isinstance(days, dict) else days)
        if isinstance(days, dict):
            open_places.append(shape.places)
            for name in ORDERS:
                open_days[name].append(days[name])
        zone = "offset" if "zone_hours" in layout.clock else layout.zone
        zones.setdefault(zone, []).append(shape.places)
    if open_places:
        places = np.concatenate(open_places)
        readings = {name: np.concatenate(days) for name, days in open_days.items()}
        seconds[places] += readings[order or _settle_order(cells, places, readings)]
    first, last = _MONTH_STARTS[[0, -1]] * DAY
    seconds[(seconds < first) | (seconds >= last) | (seconds == 0)] = np.nan  # 0 stands for none
    return seconds, _shift_zones(seconds, zones)


def _midnights(year: Whole, month: Whole, day: Whole) -> Array:
    """The midnight that begins each day; NaN where there is no such day."""
    at = _YEAR_PLACES.take(year, mode="clip") + month
    real = (month >= 1) & (month <= 12) & (day >= 1) & (day <= _MONTH_DAYS.take(at, mode="clip"))
    return np.where(real, (_MONTH_STARTS.take(at, mode="clip") + day - 1) * DAY, np.nan)


def _days(shape: Shape, layout: DateShape) -> Array | dict[str, Array]:
    """The days, or for numbers whose order is open, the days in each order."""
    fields = layout.fields
    if layout.month:
        day, year = map(shape.whole, fields)
        return _midnights(year, np.full_like(day, layout.month), day)
    if len(fields) == 1:
        run = fields[0]
        if len(run) not in (6, 8):
            fraction = layout.clock["fraction"]
            value = shape.number(run) + shape.number(fraction) / 10.0 ** len(fraction)
            if len(run) == 5:
                return np.round((value - _SERIAL_1970) * DAY)
            return value / 10.0 ** (len(run) - 10)
        if len(run) == 8:
            days = _midnights(*map(shape.whole, (run[:4], run[4:6], run[6:])))
            if np.isfinite(days).mean() > 0.5:
                return days
        fields = run[:2], run[2:4], run[4:]
    a, b, c = map(shape.whole, fields)
    if len(fields[0]) == 4:
        return _midnights(a, b, c)
    year_first = _midnights(a, b, c) if len(fields[2]) == 2 else np.full(a.size, np.nan)
    return {"dmy": _midnights(c, b, a), "mdy": _midnights(c, a, b), "ymd": year_first}


def _clock(shape: Shape, layout: DateShape) -> Array:
    """Seconds after midnight, less any offset from UTC."""
    if "hour" not in layout.clock:
        return np.zeros(shape.places.size)
    hour, minute, second = (
        shape.whole(layout.clock.get(name, range(0))) for name in ("hour", "minute", "second")
    )
    real = (minute < 60) & (second <= 60) & (hour * 60 + minute <= 24 * 60)
    if layout.afternoon is not None:
        real &= layout.afternoon | (hour <= 12)
        hour = hour % 12 + 12 * layout.afternoon
    seconds = np.where(real, (hour * 60 + minute) * 60 + second, np.nan)
    if fraction := layout.clock.get("fraction"):
        seconds += shape.number(fraction[:3]) / 10 ** len(fraction[:3])
    if hours := layout.clock.get("zone_hours"):
        offset = shape.whole(hours) * 60 + shape.whole(layout.clock.get("zone_minutes", range(0)))
        seconds -= offset * (60 if layout.east else -60)
    return seconds


def _shift_zones(seconds: Array, zones: dict[str, list[Index]]) -> list[str]:
    """One zone's times stay local, less summer time; those of several zones become UTC."""
    local = "offset" not in zones and len({ZONES[name][0] for name in zones.keys() & ZONES}) < 2
    for name in zones.keys() & ZONES if len(zones) > 1 else ():
        hours, summer = ZONES[name]
        seconds[np.concatenate(zones[name])] -= 3600 * (summer + (0 if local else hours))
    if len(zones) > 1 and zones.keys() - {*ZONES, "offset"}:
        return ["Some times name no time zone, or an unknown one; they were taken as written."]
    return []


def times_of_day(cells: Sequence[str]) -> Array:
    """Seconds after midnight; NaN if unreadable. A date before the time is passed over.

    A column of bare numbers is whole hours, hhmm, hhmmss, hh.mm, or a spreadsheet's part of a day.
    """
    bare = [cell for cell in cells if re.fullmatch(r"\d{1,6}", cell)]
    width = max(map(len, bare), default=0)
    in_days = not any(re.match(r"(?!0[.,]\d|0$)\d", cell) for cell in cells)

    def spelled(cell: str) -> str:
        if in_days and re.fullmatch(r"0[.,]\d+", cell):
            return str(dt.timedelta(seconds=round(float(cell.replace(",", ".")) * DAY)))
        if re.fullmatch(r"\d{1,6}", cell):
            digits = cell.zfill(width + width % 2).ljust(6, "0")
            return f"{digits[:2]}:{digits[2:4]}:{digits[4:]}"
        if dotted := re.fullmatch(r"(\d\d?)[.,](\d\d?)(?:\.(\d\d))?(\D*)", cell):
            return f"{dotted[1]}:{dotted[2]:0<2}:{dotted[3] or '00'}{dotted[4]}"
        return cell

    seconds = np.full(len(cells), np.nan)
    for shape in shapes([cell if ":" in cell else spelled(cell) for cell in cells]):
        if (layout := date_shape(shape.text)) and "hour" in layout.clock:
            seconds[shape.places] = _clock(shape, layout)
    return seconds


def outside_years(cell: str) -> bool:
    """Whether a cell is written as a date, in a year that is not one of `YEARS`."""
    layout = date_shape(re.sub(r"\d", "0", cell[:120]))
    if not layout or not layout.fields or (len(layout.fields) == 1 and len(layout.fields[0]) != 8):
        return False
    digits = re.sub(r"\D", "", cell[:120])
    years = [int(digits[at.start : at.start + 4]) for at in layout.fields if len(at) in (4, 8)]
    return any(1000 <= year < 2500 and year not in YEARS for year in years)


def years_error(header: str, cell: str) -> LogError:
    """The error for a column of such dates."""
    return LogError(
        f"The column {quoted(header)} has dates such as {quoted(cell)}. Only the years from "
        f"{YEARS[0]} to {YEARS[-1]}, the limits, are read. Correct or remove those rows."
    )


def time_of_day(text: str) -> float:
    """`times_of_day` for one cell."""
    return float(times_of_day([text])[0])


def date_text(seconds: float) -> str:
    """A time as an ISO date."""
    return str(np.datetime64(int(seconds // DAY), "D"))


def _settle_order(cells: Sequence[str], places: Index, readings: dict[str, Array]) -> str:
    """The only order that reads every date that any order can; else the user is asked."""
    valid = {name: ~np.isnan(seconds) for name, seconds in readings.items()}
    usual = valid["dmy"] | valid["mdy"]
    if not (usual | valid["ymd"]).any():
        return "dmy"

    def span(name: str) -> float:
        return float(np.ptp(readings[name][valid[name]])) if valid[name].any() else np.inf

    # Two-digit years first are rare, and count only if they bring the dates closer together.
    rivals = ["dmy", "mdy"]
    if valid["ymd"].sum() >= usual.sum() and span("ymd") < min(map(span, rivals)):
        rivals.append("ymd")
    readable = np.any([valid[name] for name in rivals], axis=0)
    fits = [name for name in rivals if (valid[name] == readable).all()]
    first, second = (fits if len(fits) > 1 else rivals)[:2]
    differs = (readings[first] != readings[second]) & readable
    if len(fits) == 1 or (fits and not differs.any()):
        return fits[0]
    if fits:
        example = quoted(cells[places[differs.argmax()]])
        cause = f"{example} could be {ORDERS[first]} or {ORDERS[second]}"
    else:
        a, b = (quoted(cells[places[(readable & ~valid[n]).argmax()]]) for n in ("mdy", "dmy"))
        cause = f"{a} cannot be month first and {b} cannot be day first"
    raise LogError(
        f"The dates are ambiguous: {cause}. Say which order they are in: dmy, mdy or ymd.",
        "date_order",
    )
