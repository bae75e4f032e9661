"""Which column is which."""

import re
from collections.abc import Mapping, Sequence

from ..errors import LogError, quoted
from .words import UNITS, header_words, kind_of, plain, word_set

ROLES = {
    "asset": "Machine",
    "type": "Kind of work",
    "start": "Start date",
    "end": "End date",
    "duration": "Duration",
    "meter": "Running time since new",
    "status": "Status",
    "start_time": "Start time of day, if apart",
    "end_time": "End time of day, if apart",
}
Roles = dict[str, int]
"""The place of each role's column."""

_ASSET = word_set(
    "asset assetnum equipment equip machine system unit device line vehicle item serial maschine "
    "anlage equipement equipo maquina macchina"
)
_TYPE = word_set(
    "type worktype pmtype event kind category activity action class art typ auftragsart tipo code"
)
_START = word_set(
    "start started starts begin began from opened reported actstart beginn anfang von debut inicio"
)
_END = word_set(
    "end ended ends finish finished completed completion closed to until restored actfinish "
    "ende bis fin fim"
)
_DATE = word_set("date datetime timestamp when datum fecha data")
_DURATION = word_set("duration downtime down ttr mttr dauer ausfallzeit stillstand duree duracion")
_METER = word_set(
    "meter reading age cumulative running runtime operating run odometer betriebsstunden"
)
_STATUS = word_set("status state statut estado")
_PREFERRED = word_set("actual act ist")
_DOUBTFUL = word_set(
    "planned plan scheduled sched target due estimated est created reported opened closed code "
    "description desc class category line unit item labor labour"
)
_NEVER = word_set("cost costs price by count")
_CLOCK = re.compile(r"\d{1,2}[:h]\d\d(:\d\d)?\s*([ap]\.?m\.?)?", re.IGNORECASE)
_DATE_LIKE = re.compile(
    r"\d+([./-])\s?\d+\1\s?\d+(?!\d*,)|\d.{0,3}[^\W\d]{3,}.{1,3}\d\d|^[^\W\d]{3,}.{1,2}\d+\D{1,4}\d\d"
)
_NUMBER_LIKE = re.compile(r"[-+]?[\d.,' \xa0\u202f]*\d([eE][-+]?\d+)?\s*[^\W\d]*\.?")


def named_role(header: str) -> str | None:
    """The role that a header's words suggest; `time` when only the cells can tell."""
    words = set(header_words(header))
    if not words or words & _NEVER or len(words) > 6:
        return None
    if words & _ASSET and words & {"type", "class", "category", "status", "state"}:
        return None
    for role, known in (("status", _STATUS), ("start", _START), ("end", _END), ("date", _DATE)):
        if words & known:
            return role
    timed = bool(words & (UNITS.keys() - {"m", "s", "tag"} | {"time", "times", "zeit", "uhrzeit"}))
    if words & _DURATION or (timed and words & {"repair", "pm", "labor", "labour", "work"}):
        return "duration"
    if words & _METER:
        return "meter"
    if timed:
        return "time"
    return "asset" if words & _ASSET else "type" if words & _TYPE else None


def header_score(row: Sequence[str]) -> int:
    """How many different roles a row names. A row that holds data names none."""
    if any(_DATE_LIKE.search(cell[:60]) or _NUMBER_LIKE.fullmatch(cell[:60]) for cell in row):
        return 0
    return len({named_role(cell) for cell in row} - {None})


def holds(cells: Sequence[str]) -> str:
    """What most of a column's cells look like: date, clock, number, kind, text or nothing."""
    filled = [cell[:60] for cell in cells if plain(cell)]
    for name, looks in (
        ("clock", _CLOCK.fullmatch),
        ("number", _NUMBER_LIKE.fullmatch),
        ("date", lambda cell: _DATE_LIKE.search(cell) and not re.search(r"\d\s*min", cell)),
        ("kind", lambda cell: kind_of(plain(cell))),
    ):
        if 2 * sum(bool(looks(cell)) for cell in filled) > len(filled):
            return name
    return "text" if filled else "nothing"


def _role(header: str, content: str) -> str | None:
    role = named_role(header)
    if role in ("start", "end") and content == "clock":
        return f"{role}_time"
    if role in ("time", "meter", "duration") and content == "date":
        return "date"
    if role == "time":
        return "start_time" if content == "clock" and "time" in header.lower() else role
    if content == "kind" and role in (None, "status"):
        return "type" if role is None else "status or type"
    return role or ("date" if content == "date" else None)


def guess_roles(
    header: Sequence[str], sample: Sequence[Sequence[str]], given: Mapping[str, str | None]
) -> tuple[Roles, dict[str, list[str]]]:
    """The roles, and for each role that several columns fit equally well, their headers.

    `sample` has some cells of each column. `given` names a header for a role, or None for none.
    """
    roles = {role: _place(header, role, name) for role, name in given.items() if name is not None}
    content = [holds(cells) for cells in sample]
    found: dict[str | None, list[int]] = {}
    for place, name in enumerate(header):
        if place not in roles.values() and content[place] != "nothing":
            found.setdefault(_role(name, content[place]), []).append(place)

    def lacks(role: str) -> bool:
        return role not in roles and (role in given or role not in found)

    if lacks("start"):
        found["start"] = found.get("date", [])
    if lacks("type"):
        found["type"] = found.get("status or type", [])
    else:
        found.setdefault("status", []).extend(found.get("status or type", []))
    dated = "start" in roles or ("start" not in given and bool(found.get("start")))
    if len(header) == 1 and not dated and not given and "meter" not in found:
        found = {"duration": [0]}
    elif lacks(vague := "duration" if dated else "meter"):
        found[vague] = found.get("time", [])
    if dated:
        found.pop("meter", None)

    def rank(role: str, place: int) -> int:
        words = set(header_words(header[place]))
        fits = 4 * (role == "type" and content[place] == "kind")
        return fits + bool(words & _PREFERRED) - bool(words & _DOUBTFUL)

    doubts = {}
    for role in ROLES:
        if role not in given and (places := found.get(role)):
            top = max(rank(role, place) for place in places)
            best = [place for place in places if rank(role, place) == top]
            groupings = {_grouping(sample[place]) for place in best}
            if len(best) == 1 or (role == "asset" and len(groupings) == 1):
                roles[role] = best[0]
            else:
                doubts[role] = [header[place] for place in best]
    if "asset" not in {*roles, *given, *doubts} and (dated or "meter" in roles):
        names = [
            header[place]
            for place in found.get(None, [])
            if 1 < len(set(sample[place])) <= len(sample[place]) / 2
        ]
        doubts.update({"asset": names} if names else {})
    return roles, doubts


def _grouping(cells: Sequence[str]) -> tuple[int, ...]:
    """Which cells are equal. A machine's number and its name group the rows alike."""
    seen: dict[str, int] = {}
    return tuple(seen.setdefault(cell, len(seen)) for cell in cells)


def _place(header: Sequence[str], role: str, name: str) -> int:
    if role not in ROLES:
        raise LogError(f"{quoted(role)} is not one of the roles {', '.join(ROLES)}.", "columns")
    for spell in (str, plain):
        spelled = [spell(cell) for cell in header]
        if spell(str(name)) in spelled:
            return spelled.index(spell(str(name)))
    names = ", ".join(quoted(cell) for cell in header[:20])
    raise LogError(f"No column is called {quoted(name)}. The log has {names}.", "columns")
