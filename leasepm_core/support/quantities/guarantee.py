"""An uptime guarantee in a contract's words: its level, window, credits, and the right to leave."""

import re
from dataclasses import dataclass, field
from typing import Any

from .answers import ALWAYS, Week
from .clocks import HOUR, UNIT, Clock
from .phrase import PER, Kind, Phrase
from .spelling import N, without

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
    ("exit", rf"{_COUNT}(?: {_MISSES})?{_WINDOWS}?(?: {_MISSES})? in a row"),
    ("exit", rf"{_COUNT} consecutive(?: {_MISSES})?{_WINDOWS}?"),
    ("pooled", r"(?:average )?(?:over|across|for|on)(?: whole)? fleet"),
    ("pooled", r"fleet(?: average| wide)?|pooled"),
    ("apart", r"(?:for |on )?per machine|not pooled"),
    ("window", rf"(?:(?:in |over |for )?{PER}|over) {_PERIOD}"),
    ("alone", rf"(?P<share>{N})(?P<percent> %)?"),
)
_KEYS = {
    "cap": "uptime_credit_cap",
    "bonus": "uptime_bonus",
    "per_point": "uptime_credit",
    "step": "uptime_step",
}


@dataclass
class _Terms:
    phrase: Phrase
    week: Week
    stated: dict[str, Any] = field(default_factory=dict)
    rows: dict[float, dict[bool, float]] = field(default_factory=dict)
    """For each level, its credit at once (False) and for each point (True)."""
    exits: list[dict[str, Any]] = field(default_factory=list)

    def set(self, key: str, value: object) -> None:
        if self.stated.setdefault(key, value) != value:
            raise self.phrase.refused("gives two different figures for one term")

    def window(self, many: str | None, unit: str) -> float:
        return Clock("months", self.week, "calendar").period(self.phrase, many, unit).value


def read_guarantee(
    text: str, bare: str = "uptime_target", *, week: Week = ALWAYS, window: float | None = None
) -> dict[str, Any]:
    """The inputs that the words state, by their keys. A percentage alone is the key `bare`.

    `window` is the months over which uptime is measured, if that has been said elsewhere.

    >>> read_guarantee("5% back below 98%, 10% below 95%")["uptime_tiers"]
    ((0.95, 0.1, 0.0),)
    >>> read_guarantee("two misses in four quarters")
    {'uptime_window': 3.0, 'exit_misses': 2.0, 'exit_windows': 4.0}
    """
    terms = _Terms(Phrase.of(text, _GUARANTEE), week)
    words = terms.phrase.text.split()
    if set(words) & set(_BACK.split("|")) and bare == "uptime_target" and words.count("%") == 1:
        bare = "uptime_step"
    elif set(words) & set(_UP.split("|")):
        bare = "uptime_target"
    rent = r"of (?:(month|quarter|week|year)'s|ly (month|quarter|week|year)) rent"
    for whose in re.finditer(rent, terms.phrase.text):
        terms.set("uptime_window", terms.window(None, whose[1] or whose[2]))
    rest = without(f"{rent}|{_UP}|(?<!no )(?:{_BACK})", terms.phrase.text)
    if not rest:
        raise terms.phrase.refused()
    while rest := re.sub(r"^(?:(?:,|and|then|with|but) )+", "", rest):
        for name, pattern in _CLAUSES:
            if found := re.match(rf"(?:{pattern})(?: |$)", rest):
                _take(terms, name, found.groupdict(), bare)
                rest = rest[found.end() :]
                break
        else:
            raise terms.phrase.part(rest).refused()
    _table(terms)
    for said in terms.exits:
        _exit(terms, said, window)
    return terms.stated


def _share(percent: str) -> float:
    return float(f"{float(percent) / 100:.15g}")


def _take(terms: _Terms, name: str, said: dict[str, Any], bare: str) -> None:
    if name in _KEYS:
        terms.set(_KEYS[name], _share(said["share"]))
    elif name == "alone":
        if not said["percent"] and 0 < float(said["share"]) < 1:
            number, phrase = said["share"], terms.phrase
            percents = (f"{100 * float(number):.12g} %", f"{number} %")
            raise phrase.asked(*(phrase.reworded(number, each) for each in percents))
        terms.set(bare, _share(said["share"]))
    elif name == "row":
        row, share = terms.rows.setdefault(_share(said["level"]), {}), _share(said["share"])
        if row.setdefault(bool(said["point"]), share) != share:
            raise terms.phrase.refused("gives two credits for one level")
    elif name == "no_rent":
        level = _share(said["level"] or "100")
        terms.rows[level] = {False: round(1 - level, 12), True: 0.01}
    elif name == "free":
        window = terms.window(said["many"], said["unit"])
        terms.set("uptime_window", window)
        terms.rows[1 - float(said["hours"]) * HOUR / (window * terms.week.share)] = {True: 0.01}
    elif name == "window":
        terms.set("uptime_window", terms.window(said["many"], said["unit"]))
    elif name == "exit":
        terms.exits.append(said)
    else:
        terms.set("uptime_pooled", name == "pooled")


def _exit(terms: _Terms, said: dict[str, Any], window: float | None) -> None:
    """“In 12 months” is four windows of a quarter. With no window known, it names the window."""
    misses, among = float(said["misses"]), said.get("among") or said["misses"]
    count = 1.0 if among == "a" else float(among)
    window = terms.stated.get("uptime_window", window)
    if said["unit"] and window and said.get("among"):
        count *= terms.window(None, said["unit"]) / window
    elif said["unit"]:
        terms.set("uptime_window", terms.window(None, said["unit"]))
    if not 0 < misses <= round(count, 6) or round(count, 6) % 1:
        raise terms.phrase.refused("needs whole windows, and as many as misses: “2 in 4 quarters”")
    terms.set("exit_misses", misses)
    terms.set("exit_windows", float(round(count)))


def _table(terms: _Terms) -> None:
    """The rows as the target and its tiers. A slope carries on from where the last one got to."""
    rows: list[tuple[float, float, float]] = []
    for level, credits in sorted(terms.rows.items(), reverse=True):
        if not 0 < level <= 1:
            raise terms.phrase.refused("has a level of uptime that is not from 0 to 100%")
        reached = rows[-1][1] + rows[-1][2] * 100 * (rows[-1][0] - level) if rows else 0.0
        rows.append((level, round(credits.get(False, reached), 12), credits.get(True, 0.0)))
    if not rows:
        return
    stated = terms.stated
    if len(rows) == 1 and stated.get("uptime_target", rows[0][0]) == rows[0][0]:
        rows[0] = (rows[0][0], rows[0][1], rows[0][2] or stated.get("uptime_credit", 0.0))
    elif stated.get("uptime_target", 0) > rows[0][0]:
        target, step, slope = (stated.get(f"uptime_{k}", 0.0) for k in ("target", "step", "credit"))
        terms.rows[target] = {False: step, True: slope}
        _table(terms)
        return
    for key, value in zip(("target", "step", "credit"), rows[0], strict=True):
        terms.set(f"uptime_{key}", value)
    terms.set("uptime_tiers", tuple(rows[1:]))
