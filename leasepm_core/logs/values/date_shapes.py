"""Where the day, month, year and time stand in one spelling of a date. See `shapes`."""

import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..language import vocabulary
from ..language.meanings import plain

_MONTHS = [[*map(plain, names.split())] for names in vocabulary.MONTHS.split("-")]
ZONES = {
    name: (hours, summer)
    for hours, names in vocabulary.ZONES.items()
    for pair in names.split()
    for summer, name in enumerate(pair.split("/"))
}
"""A zone's standard hours from UTC, and 1 if the name is that of its summer time."""

_HALF = r"[ap]\.? ?m\b\.?|(?<=0)[ap]\b|vorm\.?|nachm\.?|öö|ös|[πμ]\.?μ\.?"
_EARLY_HALF = "上午|下午|午前|午後|오전|오후"
_AFTERNOON = ("p", "n", "ös", "μ", "下午", "午後", "오후")
_TAIL = (
    rf" ?(?:(?:uhr|uur|hrs?|hs?)\b\.?)? ?(?P<half>{_HALF})? ?"
    r"(?:\(?(?:utc|gmt)? ?(?P<sign>[+-])(?P<zone_hours>00?)"
    r"(?::?(?P<zone_minutes>00))?(?!0|[-./]0))?"
)
_FRACTION = r"(?:[.,:](?P<fraction>0+))?"
_CLOCKS = [
    re.compile(rf"(?:(?P<early>{_EARLY_HALF}) ?)?{clock}{_TAIL}")
    for clock in (
        r"(?<![0+])(?<! -)(?P<hour>00?) ?[:hu时時시] ?(?P<minute>00?)"
        rf"(?:[:m分분] ?(?P<second>00){_FRACTION}[s秒초]?|[分분]|min|m\b)?(?!0)",
        rf"(?<=.{{6}}[ t_-])(?P<hour>00?)(?P<dot>[.,-])(?P<minute>00)"
        rf"(?:(?P=dot)(?P<second>00){_FRACTION})?(?!0|[./-]0)",
        rf"(?:(?<=^0{{8}})[t _-]?|(?<=[-./]00)[t _]|(?<=[-./]0000)[t _])(?P<hour>00)(?P<minute>00)"
        rf"(?:(?P<second>00){_FRACTION})?(?!0)",
        rf"(?<![^ t后午前後전후])(?P<hour>00?)(?= ?(?:{_HALF}|h\b|uhr|[时時시]))[时時시]?",
    )
]
_FILLERS = re.compile(
    r"\b(?:at|of|the|de|del|a|as|las?|um|om|alle|ore|kl|klo|t|st|nd|rd|th|er|o|r|г|в|den|le)\b"
    r"|[年月日년월일]"
)
_ZONE_NAME = re.compile(r"\[?\b[a-z]+/[a-z_]{4,}(?:/[a-z_]+)?\]?|\([^0)]*\)|[a-z. ]+ time$")


@dataclass(frozen=True)
class DateShape:
    """Where the parts of a date stand in a cell. Each span counts the cell's digits, from 0."""

    fields: tuple[range, ...] = ()
    """Three numbers in the order written; the day and the year; one long number; or none."""
    month: int = 0
    """If it is written as a name."""
    clock: dict[str, range] = field(default_factory=dict)
    """The digits of each written part of the time: hour, minute, second, fraction and zone."""
    afternoon: bool | None = None
    east: bool = True
    zone: str = ""


@lru_cache(4096)
def month_of(word: str) -> int:
    """The month that a plain word names, from 1, or else 0."""
    exact = [word in names or word == names[0][:3] for names in _MONTHS]
    begun = [len(word) >= 3 and any(name.startswith(word) for name in names) for names in _MONTHS]
    return next((hits.index(True) + 1 for hits in (exact, begun) if sum(hits) == 1), 0)


@lru_cache(8192)
def date_shape(shape: str) -> DateShape | None:
    """Where the parts of a date and a time stand in a shape. None if it has neither."""
    text = " ".join(unicodedata.normalize("NFKC", shape).lower().split()).lstrip("'")
    if text.count("0") != shape.count("0"):
        return None
    if serial := re.fullmatch(r"(0{5}|0{10}|0{13})(?:[.,](0+))?", text):
        fraction = _digits(text, *serial.span(2))
        return DateShape((_digits(text, *serial.span(1)),), clock={"fraction": fraction})
    time = next(filter(None, (clock.search(text) for clock in _CLOCKS)), None)
    start, end = time.span() if time else (0, 0)
    rest = text[:start] + " " * (end - start) + text[end:]
    months, zone, unknown = _words(rest, shape, end if time else len(rest))
    # An unknown word may only lead, as a weekday does. Elsewhere it might mean “afternoon”.
    if unknown and (unknown[-1] > text.find("0") or not (time or months or "0000" in rest)):
        return None
    numbers = [_digits(text, *run.span()) for run in re.finditer("0+", rest)]
    fields = _fields(numbers, bool(months), rest)
    if fields is None or (not fields and (months or unknown or not time)):
        return None
    day = DateShape(fields, months[-1] if months and len(fields) == 2 else 0)
    return _with_clock(day, time, zone) if time else day


def _digits(text: str, start: int, end: int) -> range:
    """Which of the text's digits, counted from 0, lie between two of its characters."""
    first = text.count("0", 0, start)
    return range(first, first + text.count("0", start, end))


def _words(rest: str, shape: str, time_ends: int) -> tuple[list[int], str, list[int]]:
    """The months that a text names, the zone after its time, and where its unknown words begin."""
    months, zone, unknown = [], "", []
    for match in re.finditer(r"[^\W\d_]+", _ZONE_NAME.sub(lambda m: " " * len(m[0]), rest)):
        word = plain(match[0])
        capitals = 3 <= len(word) <= 5 and word.upper() in shape and word not in _WEEKDAYS
        if month_of(word):
            months.append(month_of(word))
        elif match.start() >= time_ends and (word in ZONES or capitals):
            zone = word
        elif not _FILLERS.fullmatch(word) and word not in _WEEKDAYS:
            unknown.append(match.start())
    return months, zone, unknown


def _with_clock(day: DateShape, time: re.Match[str], zone: str) -> DateShape:
    parts = time.groupdict()
    clock = {
        name: _digits(time.string, *time.span(name))
        for name, digits in parts.items()
        if digits and digits[0] == "0"
    }
    half = parts.get("half") or parts.get("early")
    return replace(
        day,
        clock=clock,
        afternoon=half.startswith(_AFTERNOON) if half else None,
        east=parts.get("sign") != "-",
        zone="" if "zone_hours" in clock else zone,
    )


_WEEKDAYS = frozenset(
    day[:size]
    for day in ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
    for size in (2, 3, 9)
) | {"di", "mi", "do", "so"}


def _fields(numbers: list[range], named: bool, rest: str) -> tuple[range, ...] | None:
    sizes = [len(number) for number in numbers]
    if not numbers:
        return ()
    if named and len(sizes) == 2:
        day, year = numbers[::-1] if sizes[0] == 4 else numbers
        return (day, year) if len(day) <= 2 and len(year) in (2, 4) else None
    if sizes in ([8], [6]) and rest.startswith("0") and not named:
        return (numbers[0],)
    if len(sizes) == 3 and sizes[1] <= 2 and not re.search(r"0[,:]0", rest):
        usual = sizes[0] <= 2 and sizes[2] in (2, 4)
        return tuple(numbers) if usual or (sizes[0] == 4 and sizes[2] <= 2) else None
    return None
