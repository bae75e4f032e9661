"""Working weeks and hours of cover: “3 shifts, 5 days”, “24/7”, “weekdays from 8 to 17”."""

import re
from dataclasses import dataclass, field

from ..errors import ScenarioError, quoted
from ..typed_numbers import tidy
from ..units import number_text
from .answers import ALWAYS, USUAL_SHIFT, Meaning, Week
from .known_words import NUMERALS
from .phrase import AVERAGE, PER, Kind, Phrase
from .spelling import LONGEST_ANSWER, N, plain, which, without

_IDLE = f"{AVERAGE}|runs|works|open|covered|cover"
_WEEK = Kind("a working week", "80 hours a week, 24/7 or “3 shifts, 5 days”", _IDLE)
_COVER = Kind("days and hours", "weekdays 8 to 17, or 24/7", _IDLE)

_DAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
_DAY = (
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)days?|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun|"
    r"mo|tu|th|fr|sa|su)\b\.?"
)
_TO = r" ?(?:-|to|until|till|til|through|thru) ?"
_MOMENT = r"(\d{1,2})(?:[:.h]?([0-5]\d))?(?: ?(am|pm|h\b|o'clock|uhr))?"
_FROM_TO = re.compile(
    rf"(?:from |between )?(?<![\d.,/:]){_MOMENT}(?:{_TO}| and ){_MOMENT}"
    r"(?: ?hrs\b(?! ?(?:a|per|/)))?"
    r"(?![\d/:]|[.,]\d| ?(?:hours?|hrs?|shifts?|days?)\b| ?(?:a|per) (?:day|week))"
)
_SAYINGS = (
    (r"\b([ap])\.m\.?", r"\1m"),
    (r"\b(?:12 )?(?:noon|midday)\b", "12pm"),
    (r"\b(?:12 )?midnight\b", "12am"),
    (r"\bm-f\b", "mon-fri"),
    (r"\b(?:week ?days?|(?<!\b[1-7] )(?:working|business|work) ?days)\b", "mon-fri"),
    (r"\b(?:no|not (?:on|at)|except|excluding|without) weekends?\b", "mon-fri"),
    (r"\b(?:incl\.?|including) weekends?\b", "mon-sun"),
    (r"\bweekends?\b", "sat-sun"),
    (r"\b(?:every ?day|daily|all week)\b", "mon-sun"),
    (r"\b24 ?[-/x×*] ?7(?: ?[-/x×*] ?365)?\b|\b24 ?[/x×] ?365\b|\b24 7\b", "24x7"),
    (r"\b([1-7]) ?/ ?7\b(?! ?h)", r"\1 days"),
    (r"\b([23]) ?[x×] ?(8|12) ?[x×] ?([4-7])\b", r"\1 shifts of \2 hours, \3 days"),
    (r"\bsingle\b", "1"),
    (r"\bdouble\b", "2"),
    (r"\btriple\b", "3"),
)
_ALL_DAY = (
    r"\b(?:a?round[- ]the[- ]clock|non[- ]?stop|continuous(?:ly)?|always|all the time|any ?time|"
    r"all day|day and night)\b"
)
_OFFICE = r"\b(?:normal )?(?:business|office) hours\b"
_CLAUSES = (
    ("weekly", rf"({N}) (?:working |running )?hour {PER} week"),
    ("daily", rf"({N}) (?:working |running )?hour {PER} (?:working )?day"),
    ("length", rf"({N}) hour (?:per(?: shift)?|a shift|long)(?! \w)"),
    ("days", rf"({N}) (?:working )?day(?::(?P<daily>{N}))?(?: {PER} week| week)?"),
    ("shifts_a_week", rf"({N}) shift(?::(?P<length>{N}))? {PER} week"),
    ("shifts", rf"({N}) (?:times )?shift(?::(?P<length>{N}))?(?: {PER} day)?"),
    ("weekly", rf"({N}) hour week"),
    ("days", rf"({N}) times(?= {N} shift(?!:))"),
    ("hours", rf"({N}) (?:working |running )?hour"),
)


@dataclass
class Said:
    """The figures that an answer states about a week, by their names in `_CLAUSES`."""

    phrase: Phrase
    figures: dict[str, float] = field(default_factory=dict)
    text: str = ""
    """All of the answer, with its days and numbers in one spelling."""
    moved: bool = False
    """Whether the days don't start on Monday, or the hours are far from being around noon."""

    def add(self, name: str, figure: float) -> None:
        """One more, which may repeat an earlier one but not differ from it."""
        if self.figures.setdefault(name, figure) != figure:
            raise self.phrase.refused("has different hours or days, and one kind of day is priced")

    def ask(self, *additions: str) -> ScenarioError:
        """The question of which of these completes the answer."""
        texts = [f"{self.phrase.typed}, {more}" for more in additions]
        return which(self.phrase.typed, list(map(Meaning, additions, texts)))


def read_week(text: str, week: Week = ALWAYS) -> Week:
    """The line's week. The days, and the length of a shift, are those of `week` unless said.

    >>> str(read_week("Three shifts on five days"))
    '120 hours a week on 5 days, 3 shifts a day'
    """
    return _week(said_of(text, _WEEK), week, cover=False)


def read_cover(text: str) -> Week:
    """The technicians' week.

    >>> cover = read_cover("on weekdays from 8 to 17")
    >>> cover.days, cover.hours_a_day
    (5.0, 9.0)
    """
    return _week(said_of(text, _COVER), ALWAYS, cover=True)


def said_of(typed: str, kind: Kind = _COVER) -> Said:
    """All that an answer states."""
    typed = typed.strip()
    if not 0 < len(typed) <= LONGEST_ANSWER or "\u202e" in typed:
        Phrase.of(typed, kind)  # which refuses it
    said, text = Said(Phrase(kind, typed, "", "")), tidy(typed)
    if re.search(_OFFICE, text):
        days = "" if re.search(rf"{_DAY}|days", text) else "weekdays "
        texts = [re.sub(_OFFICE, days + hours, text) for hours in ("8 to 17", "9 to 17")]
        raise which(typed, list(map(Meaning, texts, texts)))
    text = re.sub(r"\btwenty[- ]?four\b", "24", text)
    text = re.sub(r"[a-z]+", lambda word: NUMERALS.get(word[0], word[0]), text)
    for pattern, standard in _SAYINGS:
        text = re.sub(pattern, standard, text)
    said.text = text
    text, all_day = re.subn(_ALL_DAY, ",", text)
    text = _clock_times(said, _named_days(said, _products(said, text)))
    if text.strip(" ,."):
        phrase = Phrase.of(text, kind)
        said.phrase = Phrase(kind, typed, phrase.text, phrase.text)
        _clauses(said)
    if all_day:
        said.add("daily", 24)
        if not {"days", "weekly"} & set(said.figures):
            said.add("days", 7)
    if not said.figures:
        raise said.phrase.refused()
    return said


def _products(said: Said, text: str) -> str:
    """24x7, 8/5 and 5 × 9 h. 3x8 may be three shifts."""

    def take(found: re.Match[str]) -> str:
        days, hours = sorted(float(number) for number in found.group(1, 2))
        if days > 7 or hours > 24 or not days.is_integer():
            return found[0]
        readings = [f"{days:g} days of {hours:g} hours"]
        if hours <= 7 and hours != days:
            readings.append(f"{hours:g} days of {days:g} hours")
        elif days <= 3 and days * hours <= 24:
            readings.insert(0, f"{days:g} shifts of {hours:g} hours")
            if re.search(rf"days|{_DAY}", text):
                return readings[0]
        if len(readings) > 1:
            texts = [said.text.replace(found[0], reading) for reading in readings]
            raise which(said.phrase.typed, list(map(Meaning, readings, texts)))
        said.add("days", days)
        said.add("daily", hours)
        return ","

    number = r"(\d{1,2}(?:\.\d\d?)?)"
    hours = r"(?: ?(?:hours?|hrs?|h)\b)?"
    pattern = (
        rf"(?<![\d.:]){number}{hours} ?[x×*/] ?{number}(?![\d:]|\.\d){hours}(?: ?d(?:ays)?\b)?"
    )
    return re.sub(rf"{pattern}(?![- ]*(?:h(?:ours?|rs?)?[- ])?shift)", take, text)


def _named_days(said: Said, text: str) -> str:
    days: set[int] = set()

    def take(found: re.Match[str]) -> str:
        first, last = (_DAYS.index(name[:2]) for name in (found[1], found[2] or found[1]))
        days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
        return ","

    # “Mon-Fri 8-17, Sat 8-12” is caught as two lengths of day.
    text = re.sub(rf"(?:from )?({_DAY})(?:{_TO}({_DAY}))?:?", take, text)
    if days:
        said.add("days", len(days))
        said.moved |= days != set(range(len(days)))
    return text


def _clock_times(said: Said, text: str) -> str:
    def take(found: re.Match[str]) -> str:
        start, end = _moment(*found.group(1, 2, 3)), _moment(*found.group(4, 5, 6))
        if max(start, end) > 24:
            return found[0]
        # With no am, pm or leading zero, 9 to 5 ends in the afternoon, and 6 to 10 may.
        open_end = found[6] not in ("am", "pm") and not found[4].startswith("0")
        if open_end and 0 < start <= 12 and end < 13:
            if start < end < 12 and not found[1].startswith("0"):
                minutes = [f"{int(t):02}:{round(t % 1 * 60):02}" for t in (start, end, end + 12)]
                readings = [f"{minutes[0]} to {later}" for later in minutes[1:]]
                texts = [said.text.replace(found[0], reading) for reading in readings]
                raise which(said.phrase.typed, list(map(Meaning, readings, texts)))
            end += 12 * (end <= start)
        hours = (end - start) % 24 or 24
        said.add("daily", round(hours, 9))
        said.moved |= hours < 24 and abs((start + hours / 2) % 24 - 12) > 2
        return ","

    return _FROM_TO.sub(take, text)


def _moment(hour: str, minutes: str | None, half: str | None) -> float:
    whole = int(hour) % 12 + 12 * (half == "pm") if half in ("am", "pm") else int(hour)
    return whole + int(minutes or 0) / 60


def _clauses(said: Said) -> None:
    if said.phrase.match(N) and not said.figures:
        said.add("hours", float(said.phrase.text))
        return
    links = r",|and|on|in|of|at|for|from|over|with|(?<=[a-z] )(?:times|per)(?= \d)|^working"
    rest = without(rf"{links}|running(?! hour)", said.phrase.text)
    rest = re.sub(r"^(?:a )?(?=shift)", "1 ", rest) if rest.startswith("a ") else rest
    while rest:
        found = re.match(rf"(?:a )?(shift|day):({N})(?: |$)", rest)
        if found:
            said.add("length" if found[1] == "shift" else "daily", float(found[2]))
        for name, pattern in () if found else _CLAUSES:
            if found := re.match(rf"(?:a )?{pattern}(?: |$)", rest):
                for key, figure in {name: found[1], **found.groupdict()}.items():
                    if figure:
                        said.add(key, float(figure))
                break
        if not found:
            raise said.phrase.part(rest).refused()
        rest = rest[found.end() :]


def _week(said: Said, context: Week, *, cover: bool) -> Week:
    figures, notes = said.figures, []
    if "hours" in figures:  # of a week, a day or a shift, by their size and their company
        hours = figures.pop("hours")
        in_shifts = "shifts" in figures and hours <= 12
        a_day = hours <= 24 and (cover or bool(figures))
        if 0 < hours <= 24 and not a_day and "hour" in said.phrase.text:
            raise said.phrase.asked(*(f"{plain(hours)} hour a {span}" for span in ("day", "week")))
        said.add("length" if in_shifts else "daily" if a_day else "weekly", hours)
    days, shifts, daily, weekly = map(figures.get, ("days", "shifts", "daily", "weekly"))
    if min(figures.values()) <= 0 or any(n and n % 1 for n in (days, shifts)) or (days or 0) > 7:
        raise said.phrase.refused("needs hours above zero, whole shifts, and 1 to 7 whole days")
    length = figures.get("length")
    if "shifts_a_week" in figures or (shifts and not (daily or weekly)):
        if length is None:
            length = context.shift_hours if context.shifts else USUAL_SHIFT
            notes.append(f"A shift is taken as {number_text(length or 0)} hours.")
        if "shifts_a_week" in figures:
            said.add("weekly", figures["shifts_a_week"] * (length or 0))
    if shifts and length:
        said.add("daily", shifts * length)
    daily, weekly = figures.get("daily"), figures.get("weekly")
    if daily and daily > 24:
        raise said.phrase.refused("has more than 24 hours in a day")
    if daily and weekly and not days:
        days = weekly / daily
    if not (daily or weekly):
        raise said.ask(
            *(("8 to 17", "24 hours a day") if cover else ("1 shift", "2 shifts", "3 shifts"))
        )
    if not days and (daily or cover):
        if not cover and (context.days or (shifts and (daily or 24) < 24)):
            days = context.days or 5
            notes.append(f"The week is taken as {days:g} days.")
        else:
            raise said.ask("5 days a week", "6 days a week", "7 days a week")
    hours = weekly or (daily or 0) * (days or 0)
    if hours > 24 * (days or 7):
        most = plain(24 * (days or 7))
        raise said.phrase.refused(f"has more than the {most} hours that its days have")
    if days and (days % 1 or days > 7 or (daily and abs(daily * days - hours) > 1e-6)):
        raise ScenarioError(
            f"The hours and days in {quoted(said.phrase.typed)} don't add up. Give two of them."
        )
    if said.moved:
        notes.append("The days are priced as starting on Monday, and their hours as around noon.")
    week = Week(float(hours), days and float(days))
    if length and not shifts and week.hours_a_day % length == 0:
        shifts = week.hours_a_day / length
    return Week(week.hours, week.days, shifts, " ".join(notes))
