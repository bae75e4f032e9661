"""Read an uptime guarantee in a contract's words: its level, window, credits and right to leave."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .answers import ALWAYS, Week
from .clocks import HOUR, UNIT, Clock
from .phrase import PER, Kind, Phrase
from .spelling import TIME_WORD, N, without

_GUARANTEE = Kind(
    "a guarantee",
    "“98% each month” or “5% back below 98%, 10% below 95%”",
    "wants?|gets?|gives?|guarantees?|guaranteed|at least|measured|of rent(?= |$)|percentage|"
    "(?:to be )?(?:0|free|right) to leave|may leave|can leave|if|when|falls|drops",
    percent=True,
)
_UP = "uptime|availability|available"
_BACK = "back|credit|credited|credits|off|refund|rebate|rent"
_POINT = rf"(?:for )?(?:{PER} )+(?:1 )?(?:point|%)(?: short| missed| below target)?"
_MISSES = "(?:miss|misses|missed)"
_NO_RENT = (
    r"no rent (?:due )?(?:while|for|during|when)?(?: any of| all)? ?(?:times )?(?:down|downtime)"
)
_PERIOD = rf"(?:(?P<many>{N}) )?(?P<unit>{UNIT})"
_CREDIT = rf"(?:(?:a )?flat )?(?P<share>{N}) %(?: flat|(?P<point> {_POINT}))?"
_LEVEL = rf"(?:below|less than) (?P<level>{N})(?: %)?"
_CAP = r"(?:up to|at most|max|maximum|capped at|cap|limited to)(?: a maximum)?(?: of)?"
_COUNT = rf"(?:after )?(?P<misses>{N})"
_AMONG = rf"(?:in|within|of|out of)(?: any)? (?P<among>{N}|a(?! row))"
_WINDOWS = rf"(?: (?P<unit>{UNIT})| windows?)"
_IN_A_ROW = rf"(?:in a row|in succession|straight|running(?! (?:{TIME_WORD})))"
_CLAUSES = (
    ("free", rf"(?P<hours>{N}) hour {PER} {_PERIOD} 0"),
    ("no_rent", rf"{_NO_RENT}(?: {_LEVEL})?"),
    ("no_rent", rf"{_LEVEL} (?:, |: )?{_NO_RENT}"),
    ("cap", rf"{_CAP} (?P<share>{N}) %"),
    ("bonus", rf"(?:a )?bonus (?:of )?(?P<share>{N}) % {_POINT}(?: above| over)?"),
    ("bonus", rf"(?P<share>{N}) % (?:bonus {_POINT}(?: above| over)?|{_POINT} (?:above|over))"),
    ("row", rf"{_CREDIT} (?:for |at )?{_LEVEL}"),
    ("row", rf"{_LEVEL} (?:, |: |= )?{_CREDIT}"),
    ("per_point", rf"(?P<share>{N}) % {_POINT}"),
    ("step", rf"(?:(?:a )?flat )?(?P<share>{N}) %(?: flat)? (?:for |on )?(?:a|per|any) miss"),
    ("step", rf"(?:a )?flat (?P<share>{N}) %"),
    ("step", rf"(?P<share>{N}) % flat"),
    ("exit", rf"{_COUNT}(?: {_MISSES})?(?: {UNIT}| windows?)? {_AMONG}{_WINDOWS}(?: in a row)?"),
    ("exit", rf"{_COUNT}(?: {_MISSES})?{_WINDOWS}? {_AMONG}"),
    ("exit", rf"{_COUNT}(?: {_MISSES})?{_WINDOWS}?(?: {_MISSES})? {_IN_A_ROW}"),
    # “Quarters running” has been respelled as “running quarter”, as “hours running” must be.
    ("exit", rf"{_COUNT}(?: {_MISSES})? running (?P<unit>(?!hour)(?:{TIME_WORD}))"),
    ("exit", rf"{_COUNT} (?:consecutive|successive|straight)(?: {_MISSES})?{_WINDOWS}?"),
    ("pooled", r"(?:average )?(?:over|across|for|on)(?: whole)? fleet"),
    ("pooled", r"fleet(?: average| wide)?|pooled"),
    ("apart", r"(?:for |on )?per machine|not pooled"),
    ("window", rf"(?:(?:in |over |for )?{PER}|over) {_PERIOD}"),
    ("alone", rf"(?P<share>{N})(?P<percent> %)?"),
)
"""The kind and the pattern of each clause that a guarantee can have. The first to match counts."""
_KEY_OF_SHARE = {
    "cap": "uptime_credit_cap",
    "bonus": "uptime_bonus",
    "per_point": "uptime_credit",
    "step": "uptime_step",
}
"""The kinds of clause that state one share of the rent, with the input that each sets."""
_CREDIT_CLAUSES = ("per_point", "step", "row", "no_rent")
_RENT_OF_A_PERIOD = r"of (?:(month|quarter|week|year)'s|ly (month|quarter|week|year)) rent"


class _Clause(NamedTuple):
    """A part of the answer: its kind in `_CLAUSES`, and what its pattern's groups matched."""

    kind: str
    said: dict[str, Any]


@dataclass
class _Terms:
    """The terms of a guarantee, as they are gathered from its clauses."""

    phrase: Phrase
    week: Week
    stated: dict[str, Any] = field(default_factory=dict)
    """The inputs, by their keys."""
    steps: dict[float, float] = field(default_factory=dict)
    """For a level of uptime, the share of the rent that is given back for any miss of it."""
    slopes: dict[float, float] = field(default_factory=dict)
    """For a level of uptime, the share that is given back for each point below it."""

    def set(self, key: str, value: object) -> None:
        """State an input, which may repeat an earlier clause but not differ from it."""
        if self.stated.setdefault(key, value) != value:
            raise self.phrase.refused("gives two different figures for one term")

    def months(self, count: str | None, unit: str) -> float:
        """The calendar months in so many of a unit of time."""
        return Clock("months", self.week, "calendar").period(self.phrase, count, unit).value


def read_guarantee(
    text: str, bare: str = "uptime_target", *, week: Week = ALWAYS, window: float | None = None
) -> dict[str, Any]:
    """Read the inputs that the words state, by their keys. A percentage alone is the key `bare`.

    `window` is the months over which uptime is measured, if that has been said elsewhere.

    >>> read_guarantee("5% back below 98%, 10% below 95%")["uptime_tiers"]
    ((0.95, 0.1, 0.0),)
    >>> read_guarantee("two misses in four quarters")
    {'uptime_window': 3.0, 'exit_misses': 2.0, 'exit_windows': 4.0}
    """
    phrase = Phrase.of(text, _GUARANTEE)
    terms = _Terms(phrase, week)
    for period in re.finditer(_RENT_OF_A_PERIOD, phrase.text):
        terms.set("uptime_window", terms.months(None, period[1] or period[2]))
    clauses = _clauses_of(phrase)
    for clause in clauses:
        if clause.kind == "alone":
            share = _lone_share(phrase, clause.said)
            terms.set(_key_of_lone_share(phrase, share, clauses, bare), share)
        elif clause.kind != "exit":
            _take(terms, clause)
    _state_credit_table(terms)
    for clause in clauses:  # Misses are counted in the window, which any other clause may name.
        if clause.kind == "exit":
            _take_exit(terms, clause.said, window)
    return terms.stated


def _clauses_of(phrase: Phrase) -> list[_Clause]:
    """Cut the answer into clauses. It is refused if any word belongs to none."""
    rest = without(f"{_RENT_OF_A_PERIOD}|{_UP}|(?<!no )(?:{_BACK})", phrase.text)
    if not rest:
        raise phrase.refused()
    clauses = []
    while rest := re.sub(r"^(?:(?:,|and|then|with|but) )+", "", rest):
        for kind, pattern in _CLAUSES:
            if clause := re.match(rf"(?:{pattern})(?: |$)", rest):
                clauses.append(_Clause(kind, clause.groupdict()))
                rest = rest[clause.end() :]
                break
        else:
            raise phrase.part(rest).refused()
    return clauses


def _share(percent: str) -> float:
    return float(f"{float(percent) / 100:.15g}")


def _lone_share(phrase: Phrase, said: dict[str, Any]) -> float:
    """The share that a number stands for. 0.97 with no percent sign is asked about."""
    number = said["share"]
    if not said["percent"] and 0 < float(number) < 1:
        percents = (f"{100 * float(number):.12g} %", f"{number} %")
        raise phrase.asked(*(phrase.reworded(number, each) for each in percents))
    return _share(number)


def _key_of_lone_share(phrase: Phrase, share: float, clauses: list[_Clause], bare: str) -> str:
    """The input of a percentage with no words of its own: `bare`, unless the rest shows another."""
    words = phrase.text.split()
    if bare == "uptime_target" and set(words) & set(_BACK.split("|")) and words.count("%") == 1:
        return "uptime_step"
    if set(words) & set(_UP.split("|")):
        return "uptime_target"
    if share > 0.5 and any(clause.kind in _CREDIT_CLAUSES for clause in clauses):
        return "uptime_target"
    return bare


def _take(terms: _Terms, clause: _Clause) -> None:
    """Add what a clause states to the terms."""
    kind, said = clause
    if kind in _KEY_OF_SHARE:
        terms.set(_KEY_OF_SHARE[kind], _share(said["share"]))
    elif kind == "row":
        credits = terms.slopes if said["point"] else terms.steps
        share = _share(said["share"])
        if credits.setdefault(_share(said["level"]), share) != share:
            raise terms.phrase.refused("gives two credits for one level")
    elif kind == "no_rent":
        level = _share(said["level"] or "100")
        terms.steps[level] = round(1 - level, 12)
        terms.slopes[level] = 0.01
    elif kind == "free":  # So many hours are free, and the rest of the downtime earns no rent.
        window = terms.months(said["many"], said["unit"])
        terms.set("uptime_window", window)
        level = 1 - float(said["hours"]) * HOUR / (window * terms.week.share)
        terms.slopes[level] = 0.01
    elif kind == "window":
        terms.set("uptime_window", terms.months(said["many"], said["unit"]))
    else:
        terms.set("uptime_pooled", kind == "pooled")


def _take_exit(terms: _Terms, said: dict[str, Any], window: float | None) -> None:
    """Add the right to leave after so many misses in so many windows.

    “In 12 months” is four windows of a quarter. If no window is known, its unit is the window.
    """
    misses = float(said["misses"])
    among = said.get("among") or said["misses"]
    windows = 1.0 if among == "a" else float(among)
    window = terms.stated.get("uptime_window", window)
    if said["unit"] and window and said.get("among"):
        windows *= terms.months(None, said["unit"]) / window
    elif said["unit"]:
        terms.set("uptime_window", terms.months(None, said["unit"]))
    windows = round(windows, 6)
    if not 0 < misses <= windows or windows % 1:
        raise terms.phrase.refused("needs whole periods, and as many as misses: “2 in 4 quarters”")
    terms.set("exit_misses", misses)
    terms.set("exit_windows", windows)


def _state_credit_table(terms: _Terms) -> None:
    """State the highest level as the target, with its credits, and the lower ones as tiers."""
    levels = terms.steps.keys() | terms.slopes.keys()
    if not levels:
        return
    highest = max(levels)
    target = terms.stated.get("uptime_target", highest)
    slope = terms.stated.get("uptime_credit", 0.0)
    if target > highest:
        terms.steps[target] = terms.stated.get("uptime_step", 0.0)
        terms.slopes[target] = slope
    elif target == highest and len(levels) == 1 and not terms.slopes.get(target):
        terms.slopes[target] = slope
    first, *tiers = _rows(terms)
    for key, value in zip(("uptime_target", "uptime_step", "uptime_credit"), first, strict=True):
        terms.set(key, value)
    terms.set("uptime_tiers", tuple(tiers))


def _rows(terms: _Terms) -> list[tuple[float, float, float]]:
    """Each level with its step and its slope, from the highest down.

    A level with no step of its own carries on from the credit that the one above has reached.
    """
    rows: list[tuple[float, float, float]] = []
    for level in sorted(terms.steps.keys() | terms.slopes.keys(), reverse=True):
        if not 0 < level <= 1:
            raise terms.phrase.refused("has a level of uptime that is not from 0 to 100%")
        reached = 0.0
        if rows:
            level_above, step_above, slope_above = rows[-1]
            reached = step_above + slope_above * 100 * (level_above - level)
        step = round(terms.steps.get(level, reached), 12)
        rows.append((level, step, terms.slopes.get(level, 0.0)))
    return rows
