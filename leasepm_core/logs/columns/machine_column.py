"""Which column names the machine."""

from ..language.meanings import UNKNOWN, header_unit
from .contents import ColumnSample
from .guess import TIMES, RoleGuess

_NO_NAME = "type model status other part cost date time duration meter stop gap life"


def guess_asset(guess: RoleGuess) -> None:
    """By the header, or else by names that hold a number and have both kinds of work."""
    guess.choose("asset", _rank, alike=True)
    named = guess.roles.get("asset")
    kinds = guess.roles.get("type")
    likely = [
        column
        for column in _unnamed(guess)
        if (column.says("id") or (column.content == "text" and column.numbered > 0.6))
        and column.counts.total() > 0.9 * len(column.cells)
        and not (kinds and _groups(kinds) > 1 and _groups(column, kinds) < 1.5 * _groups(column))
    ]
    if named:
        rivals = [c for c in guess.free() if _rank(c) > 0 and c.says("id") and _divides(c, named)]
        guess.doubt("asset", [named, *rivals] if rivals else [])
    elif len({column.grouping for column in likely}) == 1:
        guess.take("asset", likely[0], "the machines' names")


def doubt_asset(guess: RoleGuess) -> None:
    """Before all rows are taken as one machine's, ask about any column that groups them."""
    if guess.is_open("asset") and {*guess.roles, *guess.doubts} & TIMES:
        guess.doubt("asset", _unnamed(guess) and _unnamed(guess, 0.9))


def other_names(guess: RoleGuess) -> list[ColumnSample]:
    """The columns that could name the machine, unless the chosen one is plainly headed so."""
    if "asset" in guess.given or ("asset" in guess.roles and guess.roles["asset"].says("asset")):
        return []
    numbered = [column for role, column in guess.roles.items() if role == "order"]
    return [
        column
        for column in (*guess.free("text", "number"), *numbered)
        if (column.meanings <= {UNKNOWN, "id", "place", "from", "to"} or column.says("asset thing"))
        and not column.says("model status other cost measure meter")
        and column.counts.total() > 0.9 * len(column.cells)
    ]


def _rank(column: ColumnSample) -> float:
    if not column.says("asset thing place") or column.says(_NO_NAME) or column.units > 0.8:
        return 0
    coded = column.content in ("number", "span", "date") and not header_unit(column.header)
    few = column.repeats or column.says("asset") or len(column.cells) < 12
    if not (few and (coded or column.content in ("text", "money"))):
        return 0
    named = 6 if column.says("asset") else 4 if column.says("thing") else 2.5
    named += 0.5 * column.says("id") - 0.5 * column.says("text") - 0.75 * column.says("place")
    return max(0.25, named - 2.5 * (_groups(column) == 1))


def _unnamed(guess: RoleGuess, distinct: float = 0.5) -> list[ColumnSample]:
    return [
        column
        for column in guess.free("text", "number")
        if column.meanings <= {UNKNOWN, "id", "from", "to", "site"}
        and 1 < _groups(column) <= distinct * len(column.cells)
        and column.units < 0.8
    ]


def _groups(*columns: ColumnSample) -> int:
    return len({*zip(*(column.grouping for column in columns), strict=True)})


def _divides(finer: ColumnSample, coarser: ColumnSample) -> bool:
    """Whether one column splits the other's groups, as serial numbers do a model's name."""
    return _groups(finer, coarser) == _groups(finer) > _groups(coarser)
