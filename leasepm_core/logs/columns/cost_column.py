"""Which columns make up a job's cost. Parts and labour add up; lost output is no part of it."""

from itertools import combinations

import numpy as np

from ...support.arrays import Array
from ...support.errors import quoted
from ..language.words import UNKNOWN, header_unit
from .contents import NUMERIC, Sample
from .guess import Guess, terms_text

_MOST_ADDENDS = 7


def guess_cost(guess: Guess) -> None:
    """A total, less any lost output in it; or else the sum of parts and labour."""
    if not guess.is_open("cost"):
        return
    costs = [column for column in guess.free() if _rank(column)]
    if costs or any(column.says("cost part labour") for column in guess.free("number")):
        bare = [column for column in guess.free("number") if column.meanings == {"total"}]
        priced = not costs and any(column.says("cost") for column in guess.free("number"))
        costs += [column for column in bare if priced or _is_sum_of_money(column, guess)]
    lost = [column for column in guess.free("number", "money") if _is_lost(column, costs)]
    costs = [column for column in costs if column not in lost]
    best = [column for column in costs if _rank(column) == max(map(_rank, costs))]
    best = [column for column in costs if column.meanings == {"total"}] or best
    pieces = [column for column in costs if column.says("part labour") and not column.says("total")]
    pieces = [column for column in pieces if column.says("actual")] or pieces
    if len(pieces) > 1 and not any(_may_be_total(column, pieces, guess) for column in best):
        guess.put("cost", terms := [(1, column) for column in pieces])
        others = (column for column in costs if not column.says("part labour"))
        guess.rivals["cost"] = [terms_text([*terms, (1, column)]) for column in others]
    elif best and all(column.cells == best[0].cells for column in best):
        _take_total(guess, best[0], lost)
        if pieces and best[0] not in pieces and not _may_be_total(best[0], pieces, guess):
            guess.rivals["cost"].append(terms_text([(1, column) for column in (best[0], *pieces)]))
    elif best:
        guess.doubt("cost", best)


def _rank(column: Sample) -> float:
    if (
        column.content not in NUMERIC
        or column.says("other planned id meter duration")
        or header_unit(column.header)
    ):
        return 0
    named = 4 if column.says("cost") else 3 if column.content == "money" else 2
    if named == 2 and not column.says("amount"):
        return 0
    return (
        named + 2 * column.says("total") + column.says("actual") - 1.5 * column.says("part labour")
    )


def _is_sum_of_money(column: Sample, guess: Guess) -> bool:
    addends = _addends(column, guess)
    return any(c.says("cost amount part") for c in addends) and not any(
        header_unit(c.header) for c in addends
    )


def _is_lost(column: Sample, costs: list[Sample]) -> bool:
    """“Downtime cost” is lost output beside another cost. “Total, with lost output” is a total."""
    if header_unit(column.header) or (column.says("total") and column in costs and len(costs) < 2):
        return False
    priced = column.says("cost amount") or column.content == "money"
    beside = any(other is not column for other in costs)
    return column.says("lost") or (column.says("stop duration") and priced and beside)


def _may_be_total(column: Sample, pieces: list[Sample], guess: Guess) -> bool:
    if column in pieces:
        return False
    covers = (_values(column) >= 0.99 * sum(map(_values, pieces))).mean() > 0.9
    named = column.says("total") or (covers and not column.says(UNKNOWN))
    return bool(named or _addends(column, guess))


def _take_total(guess: Guess, total: Sample, lost: list[Sample]) -> None:
    """Where the other columns do not show what the total holds, that is a rival reading.

    So is an addend under unknown words, if it stands beside parts and labour or some jobs lack it.
    """
    addends = _addends(total, guess)
    held = [column for column in lost if column in addends]
    guess.put("cost", terms := [(1, total), *((-1, column) for column in held)])
    for column in held:
        guess.warnings.append(
            f"{quoted(column.header)} was taken out of {quoted(total.header)}: lost output is no "
            "part of a job's cost."
        )
    unnamed = [c for c in addends if c.says(UNKNOWN) and not c.says("part labour other lost")]
    if not all(any(c.says(piece) for c in addends) for piece in ("part", "labour")):
        unnamed = [column for column in unnamed if (_values(column) == 0).mean() > 0.05]
    within = [c for c in lost if not addends and (_values(total) >= _values(c)).all()]
    guess.rivals["cost"] = [terms_text([*terms, (-1, column)]) for column in unnamed + within]


def _addends(total: Sample, guess: Guess) -> tuple[Sample, ...]:
    """The unused columns that add up to this one, if any do."""
    others = [column for column in guess.free("number", "money") if column is not total]
    if len(others) < 2:
        return ()
    whole = _values(total)
    others = [column for column in others if (_values(column) <= 1.001 * whole).mean() > 0.9]
    for size in range(len(others[:_MOST_ADDENDS]), 1, -1):
        for chosen in combinations(others[:_MOST_ADDENDS], size):
            missed = np.abs(whole - sum(map(_values, chosen)))[whole > 0]
            if missed.size and (missed <= 0.002 * whole[whole > 0] + 1).mean() > 0.9:
                return chosen
    return ()


def _values(column: Sample) -> Array:
    return np.nan_to_num(column.amounts)
