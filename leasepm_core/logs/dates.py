"""Dates and times of day in the usual spellings, as seconds since 1970.

A log has few distinct days and few distinct times of day, so each is read once.
"""

import datetime as dt
import math
import re
import unicodedata
from functools import cache
from typing import ClassVar

import numpy as np
import pandas as pd
from dateutil import parser

from ..arrays import Array
from ..errors import LogError, quoted
from .limits import YEARS
from .words import plain

DAY = 86_400.0
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_EPOCH = dt.date(1970, 1, 1)
_SERIAL_1970 = 25_569  # the spreadsheet's number for 1 January 1970
_MOST_SPELLED_DAYS = 30_000
_TIME = (
    r"(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:uhr|z|utc|gmt)?\s*(?:([+-])(\d\d):?(\d\d)?)?"
)
_TIME_OF_DAY = re.compile(_TIME)
_SPLIT = re.compile(r"(.*?\d\.?|.*?[a-z]{3})(?:t|,? +(?:at )?)(\d{1,2}(?:[:h]\d| ?[ap]\.?m).*)")
_NUMERIC = re.compile(r"(?:[a-z]{2,9}\.?,? )?(\d{1,4})[./年-] ?(\d{1,2})[./月-] ?(\d{1,4})[.日]?")
_SERIAL = re.compile(r"\d{5}([.,]\d+)?")
_ZONED = re.compile(r"\d:\d\d(:[\d.,]+)?\s*(z|utc|gmt|[+-]\d\d(:?\d\d)?)$", re.IGNORECASE)


class _MonthNames(parser.parserinfo):
    """English, German, French and Spanish, without accents."""

    MONTHS: ClassVar[list[tuple[str, ...]]] = [  # type: ignore[assignment,misc]
        tuple(names.split())
        for names in (
            "jan january januar janv janvier ene enero",
            "feb february februar fevr fevrier febrero",
            "mar march marz mrz mars marzo",
            "apr april avr avril abr abril",
            "may mai mayo",
            "jun june juni juin junio",
            "jul july juli juil juillet julio",
            "aug august aout ago agosto",
            "sep sept september septembre septiembre",
            "oct october okt oktober octobre octubre",
            "nov november novembre noviembre",
            "dec december dez dezember decembre dic diciembre",
        )
    ]


def read_dates(cells: list[str], order: str | None) -> tuple[Array, list[str]]:
    """Each cell's time, NaN if unreadable, and any warnings. All share one day-month order."""
    seconds = np.full(len(cells), np.nan)
    texts = np.fromiter(cells, object, len(cells))
    letters = texts.astype("U10").view("U1").reshape(-1, 10)
    iso = (letters[:, 4] == "-") & (letters[:, 9] != "")
    stamps = pd.to_datetime(texts[iso], format="ISO8601", errors="coerce", utc=True, cache=False)
    seconds[iso] = stamps.tz_localize(None).to_numpy("datetime64[ms]").astype(float) / 1000
    rest = np.flatnonzero(~(seconds > -1e12))  # a missing time is the lowest integer
    parts = [_split(cells[at]) for at in rest.tolist()]
    days = _read_days(list(dict.fromkeys(day for day, _ in parts)), order)
    clock = cache(time_of_day)
    seconds[rest] = [days[day] + (clock(time) if time else 0) for day, time in parts]
    first, last = (_seconds(dt.date(year, 1, 1)) for year in (YEARS.start, YEARS.stop))
    seconds[(seconds < first) | (seconds >= last)] = np.nan

    sample = np.flatnonzero(~np.isnan(seconds))[:: 1 + len(cells) // 500]
    if len({bool(_ZONED.search(cells[at])) for at in sample}) == 2:
        return seconds, ["Some times name a time zone and some do not; those were taken as UTC."]
    return seconds, []


def time_of_day(text: str) -> float:
    """Seconds after midnight, less any time zone's offset."""
    match = _TIME_OF_DAY.fullmatch(text.lower())
    if not match:
        return math.nan
    hour, minute, second = (float((part or "0").replace(",", ".")) for part in match.group(1, 2, 3))
    if minute > 59 or second > 60 or hour + minute / 60 > (12.99 if match[4] else 24):
        return math.nan
    if match[4]:
        hour = hour % 12 + 12 * (match[4] == "p")
    offset = int(match[6] or 0) * 60 + int(match[7] or 0)
    return (hour * 60 + minute + (offset if match[5] == "-" else -offset)) * 60 + second


def date_text(seconds: float) -> str:
    """A time as an ISO date."""
    return str(_EPOCH + dt.timedelta(seconds=seconds))


def _seconds(day: dt.date) -> float:
    return (day - _EPOCH).days * DAY


def _split(cell: str) -> tuple[str, str]:
    text = unicodedata.normalize("NFKC", cell[:60]).lower()
    match = _SPLIT.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def _read_days(days: list[str], order: str | None) -> dict[str, float]:
    matches = {day: match for day in days if (match := _NUMERIC.fullmatch(day))}
    others = [day for day in days if day not in matches]
    read = dict.fromkeys(others, math.nan)
    read.update((day, _other_day(day)) for day in others[: _most_tried(others)])
    readings = {
        name: np.array([_numeric_day(match.groups(), name) for match in matches.values()])
        for name in ORDERS
    }
    chosen = readings[order or _settle_order(list(matches), readings)]
    return read | dict(zip(matches, chosen.tolist(), strict=True))


def _most_tried(days: list[str]) -> int:
    """A column of free text would take the date parser minutes, and holds no dates anyway."""
    if len(days) <= _MOST_SPELLED_DAYS or any(map(_SERIAL.fullmatch, days[:20])):
        return len(days)
    return len(days) if any(math.isfinite(_other_day(day)) for day in days[:20]) else 0


def _numeric_day(fields: tuple[str, ...], order: str) -> float:
    part = dict(zip("ymd" if len(fields[0]) == 4 else order, fields, strict=True))
    year = int(part["y"])
    if len(part["y"]) == 2:
        year += 2000 if year < 70 else 1900
    try:
        return _seconds(dt.date(year, int(part["m"]), int(part["d"])))
    except ValueError:
        return math.nan


def _settle_order(days: list[str], readings: dict[str, Array]) -> str:
    """The only order that reads every date that any order can; else the user is asked."""
    valid = {name: ~np.isnan(seconds) for name, seconds in readings.items()}
    usual = valid["dmy"] | valid["mdy"]
    if not (usual | valid["ymd"]).any():
        return "dmy"
    span = {name: np.ptp(readings[name][ok]) if ok.any() else np.inf for name, ok in valid.items()}
    # Two-digit years first are rare, and count only if they bring the dates closer together.
    rivals = ["dmy", "mdy"]
    if valid["ymd"].sum() >= usual.sum() and span["ymd"] < min(span["dmy"], span["mdy"]):
        rivals.append("ymd")
    readable = np.any([valid[name] for name in rivals], axis=0)
    fits = [name for name in rivals if (valid[name] == readable).all()]
    first, second = (fits if len(fits) > 1 else rivals)[:2]
    differs = (readings[first] != readings[second]) & readable
    if len(fits) == 1 or (fits and not differs.any()):
        return fits[0]
    if fits:
        cause = f"{quoted(days[differs.argmax()])} could be {ORDERS[first]} or {ORDERS[second]}"
    else:
        a, b = (quoted(days[(readable & ~valid[name]).argmax()]) for name in ("mdy", "dmy"))
        cause = f"{a} cannot be month first and {b} cannot be day first"
    raise LogError(
        f"The dates are ambiguous: {cause}. Say which order they are in: dmy, mdy or ymd.",
        "date_order",
    )


def _other_day(day: str) -> float:
    """A spreadsheet's day number, a Unix time, 20240109, or a date with the month's name."""
    if _SERIAL.fullmatch(day):
        return round((float(day.replace(",", ".")) - _SERIAL_1970) * DAY)
    if day.isascii() and day.isdigit():
        if len(day) == 8:
            return _numeric_day((day[:4], day[4:6], day[6:]), "ymd")
        return int(day) / {10: 1, 13: 1000}.get(len(day), math.nan)
    words = plain(day).replace(" de ", " ")
    if not re.search("[a-z]{3}", words):
        return math.nan
    try:  # two defaults show up a missing day or year, which the parser would invent
        one, other = (
            _PARSER.parse(
                words,
                dt.datetime(year, month, month),
                ignoretz=True,
                dayfirst=words[:4] < "1900" or not words[:4].isdigit(),
            )
            for year, month in ((2001, 1), (2003, 3))
        )
    except (ValueError, OverflowError):
        return math.nan
    return _seconds(one.date()) if one == other and one.time() == dt.time() else math.nan


_PARSER = parser.parser(_MonthNames())
