"""Collect the figures that an answer states about a week: its days, hours and shifts.

Each step takes the words that it understands out of the text, and none may be left at the end.
`weeks.py` then works out the week that the figures describe.
"""

import re
from dataclasses import dataclass, field

from ..errors import ScenarioError
from ..typed_numbers import tidy
from .answers import Meaning
from .clock_times import FROM_TO, STARTING_AT, TO, Block, block_of, day_of, hour_of
from .known_words import NUMERALS
from .phrase import AVERAGE, PER, Kind, Phrase
from .spelling import LONGEST_ANSWER, N, which, without

_IDLE = f"{AVERAGE}|runs|works|open|covered|cover"
WORKING_WEEK = Kind("a working week", "80 hours a week, 24/7 or “3 shifts, 5 days”", _IDLE)
COVER = Kind("days and hours", "weekdays 8 to 17, or 24/7", _IDLE)

_DAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
_DAY = (
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)days?|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun|"
    r"mo|tu|th|fr|sa|su)\b\.?"
)
_DAYS_WERE_HERE = "\n"
"""What stands in place of named days, so that the hours of different days stay apart."""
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
    (r"(-\d[\d:]*) ?/ ?(?=\d[\d:]*-)", r"\1, "),
    (r"\bsingle\b", "1"),
    (r"\bdouble\b", "2"),
    (r"\btriple\b", "3"),
)
"""Common ways to speak of days and shifts, each with its standard spelling."""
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
"""The name of a figure, and a pattern whose first group states it. Named groups state others."""
_FACTOR = r"(\d{1,2}(?:\.\d\d?)?)"
_IN_HOURS = r"(?: ?(?:hours?|hrs?|h)\b)?"
_DAYS_TIMES_HOURS = re.compile(
    rf"(?<![\d.:]){_FACTOR}{_IN_HOURS} ?[x×*/] ?{_FACTOR}(?![\d:]|\.\d){_IN_HOURS}"
    r"(?: ?d(?:ays)?\b)?(?![- ]*(?:h(?:ours?|rs?)?[- ])?shift)"
)
_LINKS = (
    r",|and|on|in|of|at|for|from|over|with|(?<=[a-z] )(?:times|per)(?= \d)|^working|"
    r"running(?! hour)"
)
_DIFFERENT_DAYS = "has different hours or days, and one kind of day is priced"


@dataclass
class Said:
    """What an answer states about a week."""

    phrase: Phrase
    figures: dict[str, float] = field(default_factory=dict)
    """By name: `days` a week, `shifts` a day, `shifts_a_week`, a shift's `length`, the `daily` and
    the `weekly` hours, and `hours` that don't say which of the last three they are."""
    text: str = ""
    """All of the answer, with its days and numbers in one spelling."""
    moved: bool = False
    """Whether the days don't run on from Monday, which is where the simulation puts them."""
    starts: set[float] = field(default_factory=set)
    """The hours of the clock at which days start. There are several if the days differ."""
    has_break: bool = False
    """Whether a day's hours are split by a break."""
    repeats_a_day: bool = False
    """Whether a day of the week is named twice."""
    blocks: float | None = None
    """The number of shifts that spans such as “6-14 and 14-22” show, without naming shifts."""

    def add(self, name: str, figure: float) -> None:
        """Add a figure, which may repeat an earlier one but not differ from it."""
        if self.figures.setdefault(name, figure) != figure:
            raise self.phrase.refused(_DIFFERENT_DAYS)

    def ask(self, *additions: str) -> ScenarioError:
        """The question of which of these additions completes the answer."""
        typed = self.phrase.typed
        return which(typed, [Meaning(more, f"{typed}, {more}") for more in additions])

    def ask_about(self, words: str, readings: list[str]) -> ScenarioError:
        """The question of which of these readings some words of the answer have."""
        meanings = [Meaning(reading, self.text.replace(words, reading)) for reading in readings]
        return which(self.phrase.typed, meanings)


def said_of(typed: str, kind: Kind = COVER) -> Said:
    """Collect all that an answer states. It is refused if any word is not understood."""
    typed = typed.strip()
    if not 0 < len(typed) <= LONGEST_ANSWER or "\u202e" in typed:
        Phrase.of(typed, kind)  # This refuses it, in the words that every box uses.
    _ask_about_office_hours(typed)
    said = Said(Phrase(kind, typed, "", ""), text=_in_one_spelling(typed))
    rest, is_all_day = re.subn(_ALL_DAY, ",", said.text)
    rest = _DAYS_TIMES_HOURS.sub(lambda product: _take_product(said, product), rest)
    rest = _take_named_days(said, rest)
    rest = _take_clock_times(said, rest)
    rest = _take_start(said, rest)
    if rest.strip(" ,."):
        standard = Phrase.of(rest, kind).text
        said.phrase = Phrase(kind, typed, standard, standard)
        _take_clauses(said)
    if is_all_day:
        said.add("daily", 24)
        if not {"days", "weekly"} & said.figures.keys():
            said.add("days", 7)
    if not said.figures:
        raise said.phrase.refused()
    return said


def _ask_about_office_hours(typed: str) -> None:
    text = tidy(typed)
    if not re.search(_OFFICE, text):
        return
    days = "" if re.search(rf"{_DAY}|days", text) else "weekdays "
    readings = [re.sub(_OFFICE, days + hours, text) for hours in ("8 to 17", "9 to 17")]
    raise which(typed, [Meaning(reading, reading) for reading in readings])


def _in_one_spelling(typed: str) -> str:
    """The answer with digits for its numerals, and standard words for its sayings."""
    text = re.sub(r"\btwenty[- ]?four\b", "24", tidy(typed))
    text = re.sub(r"[a-z]+", lambda word: NUMERALS.get(word[0], word[0]), text)
    for pattern, standard in _SAYINGS:
        text = re.sub(pattern, standard, text)
    return text


def _take_product(said: Said, product: re.Match[str]) -> str:
    """Take days times hours, as in 24x7 or 8/5, and return what stands in their place.

    3x8 may also be three shifts, which it is if the days are named elsewhere.
    """
    days, hours = sorted(float(number) for number in product.group(1, 2))
    if days > 7 or hours > 24 or not days.is_integer():
        return product[0]
    as_days = f"{days:g} days of {hours:g} hours"
    if hours <= 7 and hours != days:
        raise said.ask_about(product[0], [as_days, f"{hours:g} days of {days:g} hours"])
    if days <= 3 and days * hours <= 24:
        as_shifts = f"{days:g} shifts of {hours:g} hours"
        if re.search(rf"days|{_DAY}", product.string):
            return as_shifts
        raise said.ask_about(product[0], [as_shifts, as_days])
    said.add("days", days)
    said.add("daily", hours)
    return ","


def _take_named_days(said: Said, text: str) -> str:
    """Take days such as “mon-fri” and “sat”, and return the rest of the text."""
    named_days = re.compile(rf"(?:from )?({_DAY})(?:{TO}({_DAY}))?:?")
    days: list[int] = []
    for span in named_days.finditer(text):
        first, last = (_DAYS.index(name[:2]) for name in (span[1], span[2] or span[1]))
        days.extend((first + step) % 7 for step in range((last - first) % 7 + 1))
    if days:
        different = set(days)
        said.add("days", len(different))
        said.moved = different != set(range(len(different)))
        said.repeats_a_day = len(different) < len(days)
    return named_days.sub(_DAYS_WERE_HERE, text)


def _take_clock_times(said: Said, text: str) -> str:
    """Take spans such as “8 to 17”, and return the rest of the text.

    Spans with no days between them add up to one day, and all days must be equally long.
    """
    sections = text.split(_DAYS_WERE_HERE)
    blocks_of_section = []
    for index, section in enumerate(sections):
        blocks: list[Block] = []
        for span in FROM_TO.finditer(section):
            if block := block_of(span, blocks[-1] if blocks else None, said.ask_about):
                blocks.append(block)
                sections[index] = sections[index].replace(span[0], ",", 1)
        blocks_of_section.append(blocks)
        if blocks:
            _add_day(said, blocks)
    # In “weekdays 6-14, 14-22 on Saturday”, the two spans only look like those of one day.
    first, *others = blocks_of_section
    if others and not first and not others[-1] and any(len(set(each)) > 1 for each in others):
        raise said.phrase.refused(_DIFFERENT_DAYS)
    if said.repeats_a_day and len(said.starts) > 1:
        raise said.phrase.refused("names a day twice. Name the days once, with all of their hours")
    return ",".join(sections)


def _add_day(said: Said, blocks: list[Block]) -> None:
    day = day_of(blocks)
    if day is None:
        raise said.phrase.refused("has hours that overlap, and one kind of day is priced")
    said.add("daily", day.hours)
    if day.shifts:
        said.blocks = float(day.shifts)
    said.starts.add(day.start)
    said.has_break |= day.has_break


def _take_start(said: Said, text: str) -> str:
    """Take a start with no end, as in “two shifts from 6”, and return the rest of the text."""
    start = STARTING_AT.search(text)
    if not start or said.starts:
        return text
    hour = hour_of(*start.groups())
    if hour > 24:
        return text
    said.starts.add(hour % 24)
    return text.replace(start[0], ",", 1)


def _take_clauses(said: Said) -> None:
    """Take what is left, such as “3 shifts, 5 days”, clause by clause."""
    if said.phrase.match(N) and not said.figures:
        said.add("hours", float(said.phrase.text))
        return
    rest = re.sub(r"^a (?=shift)", "1 ", without(_LINKS, said.phrase.text))
    while rest:
        rest = _take_first_clause(said, rest)


def _take_first_clause(said: Said, text: str) -> str:
    """Take the clause that a standard text starts with, and return the text after it."""
    if length := re.match(rf"(?:a )?(shift|day):({N})(?: |$)", text):
        said.add("length" if length[1] == "shift" else "daily", float(length[2]))
        return text[length.end() :]
    for name, pattern in _CLAUSES:
        clause = re.match(rf"(?:a )?{pattern}(?: |$)", text)
        if not clause:
            continue
        said.add(name, float(clause[1]))
        for other_name, figure in clause.groupdict().items():
            if figure:
                said.add(other_name, float(figure))
        return text[clause.end() :]
    raise said.phrase.part(text).refused()
