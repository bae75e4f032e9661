"""Which column is which, by its header and by what it holds."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ...support.errors import LogError, quoted
from ..language.meanings import (
    DONE,
    FAILURE,
    IGNORE,
    UNDONE,
    UNKNOWN,
    header_meanings,
    header_unit,
    is_upkeep,
    kind_of,
    name_key,
    plain,
    status_of,
    yes_or_no,
)
from ..ledger import Caveat
from ..options import listed, several
from .contents import NUMERIC, ColumnSample, is_data
from .cost_column import guess_cost
from .guess import RoleGuess
from .machine_column import doubt_asset, guess_asset
from .time_columns import guess_timing

ROLES = {
    "asset": "Machine",
    "type": "Kind of work",
    "start": "Start",
    "end": "End",
    "duration": "Downtime",
    "meter": "Running time since new",
    "status": "Status",
    "start_time": "Start time of day",
    "end_time": "End time of day",
    "gap": "Time between breakdowns",
    "unit": "Unit of time",
    "cost": "Cost",
    "order": "Order number",
    "arrival": "Technician's arrival",
    "count": "Number of such jobs",
}
Roles = dict[str, int]
"""The place of each role's column."""

_NAMED = (
    ("cost", "cost amount"),
    ("status", "status"),
    ("start", "start opened"),
    ("end", "end closed"),
    ("duration", "duration"),
    ("date", "date"),
    ("gap", "gap"),
    ("meter", "meter life"),
    ("duration", "stop labour"),
    ("time", "time clock"),
    ("type", "type"),
    ("asset", "asset thing place"),
)
_MOST_WORDS = 100
"""The most different words that the sample of a column of kinds or statuses may have."""
_WATCHED = {
    "end": "an end",
    "duration": "a duration",
    "meter": "a meter",
    "status": "a status",
    "cost": "a cost",
}


def named_role(header: str) -> str | None:
    """The role that a header's words suggest; `date` or `time` when only the cells can tell."""
    meanings = header_meanings(header)
    if "other" in meanings or len(header.split()) > 7:
        return None
    role = next((role for role, said in _NAMED if meanings & set(said.split())), None)
    if role in (None, "time", "type", "asset") and (role == "time" or header_unit(header)):
        return "duration" if meanings & {"repair", "pm", "upkeep"} else "time"
    return role


def header_score(row: Sequence[str]) -> int:
    """How many different roles a row names. A row that holds data names none."""
    return 0 if is_data(row) else len({named_role(cell) for cell in row} - {None})


def guess_roles(
    header: Sequence[str], sample: Sequence[Sequence[str]], given: Mapping[str, str | None]
) -> tuple[Roles, dict[str, list[str]]]:
    """The roles, and for each role that is in doubt, the headers that may have it.

    `sample` has the same rows of each column. `given` names a header for a role, or None for none.
    """
    guess = guess_columns(header, sample, given)
    return guess.places, guess.doubts


def guess_columns(
    header: Sequence[str],
    sample: Sequence[Sequence[str]],
    given: Mapping[str, str | None],
    codes: Collection[str] = (),
) -> RoleGuess:
    """`guess_roles`, helped by the site's `codes` for kinds of work."""
    columns = [
        ColumnSample(at, name, cells)
        for at, (name, cells) in enumerate(zip(header, sample, strict=True))
    ]
    guess = RoleGuess(columns, given)
    for role, name in given.items():
        if role not in ROLES:
            raise LogError(f"{quoted(role)} is not one of the roles {', '.join(ROLES)}.", "columns")
        if name is not None:
            terms = find_terms(header, name, role) or [(1, place_of(header, name, "columns"))]
            guess.put(role, [(sign, columns[place]) for sign, place in terms])
    meanings = codes if isinstance(codes, Mapping) else dict.fromkeys(codes, "")
    known = {name_key(str(code)): kind for code, kind in meanings.items()}
    guess.codes = known
    guess.choose("type", lambda column: _type_rank(column, known), alike=True)
    guess.choose("status", lambda column: _status_rank(column, guess.roles.get("type")), alike=True)
    guess_asset(guess)
    guess_timing(guess)
    _guess_unit(guess)
    guess_cost(guess)
    _doubt_count(guess)
    guess.choose("order", _order_rank, ask=False)
    doubt_asset(guess)
    _doubt_status(guess)
    if "type" in guess.roles and "type" not in given:
        others = sorted(guess.free(), key=lambda column: -_type_rank(column, known))
        guess.rivals["type"] = [c.header for c in others if _type_rank(c, known) > 2 or _is_code(c)]
    return guess


def find_place(header: Sequence[str], name: object) -> int | None:
    """Where the column of this name is, whatever its case and punctuation."""
    for spell in (str, plain):
        spelled = [spell(cell) for cell in header]
        if spell(str(name)) in spelled:
            return spelled.index(spell(str(name)))
    return None


def find_terms(header: Sequence[str], name: object, role: str) -> list[tuple[int, int]]:
    """The sign and place of each column that a name such as “Line + Machine” puts together."""
    if (place := find_place(header, name)) is not None:
        return [(1, place)]
    if role not in ("asset", "cost", "arrival"):
        return []
    text = " + ".join(several(name))
    for signs in ("+−", "+−-"):
        pieces = ["+", *re.split(f" ([{signs}]) ", text)]
        terms = [
            (1 if sign == "+" else -1, place)
            for sign, piece in zip(pieces[::2], pieces[1::2], strict=True)
            if (place := find_place(header, piece)) is not None
        ]
        if 2 * len(terms) == len(pieces):
            return terms
    return []


def place_of(header: Sequence[str], name: object, argument: str) -> int:
    """`find_place` for a column that the user's `argument` needs."""
    if (place := find_place(header, name)) is None:
        message = f"No column is called {quoted(name)}. The log has {listed(header, 20)}."
        raise LogError(message, argument)
    return place


def looks_like(column: ColumnSample) -> str | None:
    """The role that an unused column suggests, if leaving it out could matter."""
    role = named_role(column.header)
    if role in _WATCHED:
        return None if role == "cost" and column.says("lost") else role
    if column.content == "money":
        return "cost"
    if column.content == "date" and not column.says("start opened planned aside"):
        return "end"
    vague = column.content in NUMERIC and (role == "time" or column.meanings == {UNKNOWN})
    if vague or column.content in ("span", "clock"):
        return "duration"
    return "status" if _status_rank(column) else None


def unused_warnings(columns: Sequence[ColumnSample], filled: Collection[str] = ()) -> list[str]:
    """Warn by name of the unused columns that could matter, the more so for a role not `filled`."""
    suggested = [(looks_like(column), column.header) for column in columns]
    has = {*filled}
    if has & {"end", "end_time", "duration"}:
        has |= {"end", "duration"}
    warnings = []
    for role, what in _WATCHED.items():
        names = [header for seen, header in suggested if seen == role]
        if names:
            noun = "columns" if len(names) > 1 else "column"
            warning = f"Not used, though it may be {what}: the {noun} {listed(names)}."
            warnings.append(warning if role in has or role == "meter" else Caveat(warning))
    return warnings


def _is_flag(column: ColumnSample) -> bool:
    return column.share(lambda cell: yes_or_no(cell) is not None) == 1


def _is_code(column: ColumnSample) -> bool:
    """Whether a few short words fill a column whose header does not say what they are."""
    short = all(0 < len(cell) <= 6 for cell in column.cells) and column.content == "text"
    return short and 1 < len(column.counts) <= 6 and column.meanings <= {UNKNOWN, "order"}


def _type_rank(column: ColumnSample, codes: Mapping[str, str]) -> float:
    """How surely a column gives the kind of work: by the user's codes, its words, or its header."""
    if column.content in ("date", "clock", "money", "span"):
        return 0
    if not 0 < len(column.counts) <= _MOST_WORDS:
        return 0
    named = column.says("type") and not column.says("asset thing place model status part other")
    if by_codes := _rank_by_codes(column, codes, named):
        return by_codes
    kinds = column.share(_kind_or_upkeep)
    if kinds > max(0.5, column.share(lambda cell: status_of(plain(cell)))):
        both = len({_kind_or_upkeep(cell) for cell in column.counts}) > 1
        return 4 + 2 * both + named + 0.25 * (kinds == 1) - 0.5 * column.says("text status")
    return _rank_by_header(column, named, kinds)


def _kind_or_upkeep(cell: str) -> str | bool:
    return kind_of(plain(cell)) or is_upkeep(plain(cell))


def _rank_by_codes(column: ColumnSample, codes: Mapping[str, str], named: bool) -> float:
    coded = column.share(lambda cell: name_key(cell) in codes)
    if not (coded > (0.5 if column.content == "text" else 0.9) or (coded and named)):
        return 0
    told = sum(name_key(cell) in codes or bool(kind_of(plain(cell))) for cell in column.cells)
    if told > 0.95 * len(column.cells):
        return 8 + named
    if column.share(lambda cell: codes.get(name_key(cell), IGNORE) != IGNORE):
        return 5.25 + 0.5 * named
    return 0


def _rank_by_header(column: ColumnSample, named: bool, kinds: float) -> float:
    """The rank of a column of which only the share `kinds` are known words for kinds of work."""
    if named and column.repeats and not column.says("text id"):
        hinted = 0.25 * column.says("order") + 0.2 * column.says("pm upkeep") + 0.1 * bool(kinds)
        return 3 - 0.5 * column.says("failure") + hinted
    if column.says("failure pm planned") and _is_flag(column) and len(column.counts) <= 2:
        return 2
    return 1 if kinds > 0.1 and column.repeats and not _status_rank(column) else 0


def _status_rank(column: ColumnSample, kinds: ColumnSample | None = None) -> float:
    if (
        column.content not in ("text", "kind", "number", "nothing")
        or not 0 < len(column.counts) <= _MOST_WORDS
    ):
        return 0
    if _is_flag(column) and status_of(plain(column.header)) and not column.says("planned"):
        return 2
    known = column.share(lambda cell: status_of(plain(cell)))
    if known and _tells_planning(column, kinds):
        return 0
    if column.says("status") and not column.says("asset thing part"):
        return 2 + 2 * (known > 0.5) + (known == 1) + 0.5 * ("system" in plain(column.header))
    return 3 if known > 0.6 and column.repeats and not column.says("text other") else 0


def _tells_planning(column: ColumnSample, kinds: ColumnSample | None) -> bool:
    """Whether “Planned” says how a job came about, and not that it is still to be done.

    So it does beside “Unplanned”, or where it would leave most jobs, or a whole kind, undone.
    """
    if column.share(lambda cell: status_of(plain(cell)) == DONE):
        return False
    if column.share(lambda cell: kind_of(plain(cell)) == FAILURE):
        return True
    undone = np.array([status_of(plain(cell)) == UNDONE for cell in column.cells])
    kind = np.array(kinds.grouping) if kinds else np.zeros(undone.size, dtype=int)
    whole = (np.bincount(kind, undone) >= 0.9 * np.bincount(kind)) & (np.bincount(kind) > 3)
    return not column.says("status") and bool(whole.any() or undone.mean() > 0.5)


def _guess_unit(guess: RoleGuess) -> None:
    amounts = [guess.roles[role] for role in ("duration", "meter", "gap") if role in guess.roles]

    def rank(column: ColumnSample) -> float:
        units = column.units
        if (
            not amounts
            or column.says("other aside")
            or units < (0.3 if column.says("unit") else 0.8)
        ):
            return 0
        offset = column.place - amounts[0].place
        if offset in (1, -1):
            return 2 + offset
        return column.says("unit") and guess.columns[column.place - 1].content not in NUMERIC

    guess.choose("unit", rank)


def _order_rank(column: ColumnSample) -> float:
    """An order with a row for each operation fills several rows in a run."""
    runs = sum(one != other for one, other in pairwise(column.cells)) + 1
    lined = len(column.counts) >= 8 and runs < 1.5 * len(column.counts)
    if len(column.counts) < (0.15 if lined else 0.5) * len(column.cells) or column.numbered < 0.9:
        return 0
    repeats = column.counts.total() - len(column.counts)
    scattered = repeats > 0.1 * len(column.cells) and len(column.cells) - runs < 0.3 * repeats
    if scattered and not column.says("order"):  # as the plates of a large fleet are
        return 0
    if column.says("order id"):
        return 2 + column.says("order") - column.place / 1000
    whole = column.share(lambda cell: cell.isdecimal() and len(cell) > 3) == 1
    coded = column.meanings == {UNKNOWN} and (column.content == "text" or whole)
    return coded and len({len(cell) for cell in column.counts}) == 1


def holds(cells: Sequence[str]) -> str:
    """What most of a column's cells look like: one of `looks`, or kind, or nothing."""
    return ColumnSample(0, "", cells).content


def _doubt_status(guess: RoleGuess) -> None:
    """In words that we don't know, open orders still show: a rare word fills the latest rows."""
    if not guess.is_open("status") or not (start := guess.roles.get("start")):
        return
    latest = np.argsort(-np.nan_to_num(start.seconds))
    for column in guess.free("text"):
        usual = column.counts.most_common(1)[0][0]
        others = np.array([cell != usual for cell in column.cells])[latest]
        run = int(others.argmin())
        if (
            column.meanings == {UNKNOWN}
            and run >= 3
            and others.mean() < min(0.4, 0.01 ** (1 / run))
        ):
            guess.doubt("status", [column])


def _doubt_count(guess: RoleGuess) -> None:
    """In a list with no dates and no machines, whole numbers beside the times may be a tally."""
    times = guess.roles.get("duration") or guess.roles.get("meter")
    if not times or not guess.is_open("count") or guess.roles.keys() & {"start", "end", "asset"}:
        return
    kinds = guess.roles["type"].cells if "type" in guess.roles else times.cells
    if len({*zip(times.cells, kinds, strict=True)}) < len(times.cells):
        return  # a tally gives each time once
    ascending = not (np.diff(times.numbers) < 0).any()
    for column in guess.free("number"):
        whole = column.share(str.isdecimal) == 1 and (column.numbers > 1).any()
        serial = (np.diff(column.numbers) > 0).all()
        if whole and (column.says("tally") or (ascending and not serial)):
            guess.doubt("count", [column])
