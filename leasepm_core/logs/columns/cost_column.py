"""Which columns make up a job's cost. Parts and labour add up; lost output is no part of it."""

from itertools import combinations

import numpy as np

from ...support.arrays import Array
from ...support.errors import quoted
from ..language.meanings import UNKNOWN, header_unit
from .contents import NUMERIC, ColumnSample
from .guess import RoleGuess, terms_text

_MOST_ADDENDS = 7


def guess_cost(guess: RoleGuess) -> None:
    """Give the cost to a total, less any lost output in it, or to the sum of parts and labour."""
    if not guess.is_open("cost"):
        return
    costs = _cost_columns(guess)
    lost = [column for column in guess.free("number", "money") if _is_lost(column, costs)]
    costs = [column for column in costs if column not in lost]
    if not costs:
        return
    best, pieces = _best_named(costs), _pieces(costs)
    if len(pieces) > 1 and not any(_may_be_total(column, pieces, guess) for column in best):
        _take_pieces(guess, pieces, costs)
    elif all(column.cells == best[0].cells for column in best):
        _take_total(guess, best[0], lost)
        _offer_sum(guess, best[0], pieces, costs)
    else:
        guess.doubt("cost", best)


def _cost_columns(guess: RoleGuess) -> list[ColumnSample]:
    """The columns that may hold money. A bare “Total” does, if the others bear that out."""
    costs = [column for column in guess.free() if _rank(column)]
    numbers = guess.free("number")
    if not costs and not any(column.says("cost part labour") for column in numbers):
        return []
    priced = not costs and any(column.says("cost") for column in numbers)
    totals = [column for column in numbers if column.meanings == {"total"}]
    return costs + [column for column in totals if priced or _is_sum_of_money(column, guess)]


def _best_named(costs: list[ColumnSample]) -> list[ColumnSample]:
    totals = [column for column in costs if column.meanings == {"total"}]
    top = max(map(_rank, costs))
    return totals or [column for column in costs if _rank(column) == top]


def _pieces(costs: list[ColumnSample]) -> list[ColumnSample]:
    """The costs of parts, of labour and of the rest. Of each, a total or an actual cost wins."""
    pieces = [column for column in costs if column.says("part labour extra")]
    pieces = [c for c in pieces if not (c.says("total") and {"part", "labour"} <= c.meanings)]
    for better in ("total", "actual"):
        covered = {_piece_of(column) for column in pieces if column.says(better)}
        pieces = [c for c in pieces if c.says(better) or _piece_of(c) not in covered]
    return pieces


def _piece_of(column: ColumnSample) -> frozenset[str]:
    return column.meanings & {"part", "labour", "extra"}


def _take_pieces(guess: RoleGuess, pieces: list[ColumnSample], costs: list[ColumnSample]) -> None:
    """Add the pieces up. With any other cost added too, that is a rival reading."""
    terms = [(1, column) for column in pieces]
    guess.put("cost", terms)
    others = [column for column in costs if not _piece_of(column)]
    guess.rivals["cost"] = [terms_text([*terms, (1, column)]) for column in others]


def _offer_sum(
    guess: RoleGuess, taken: ColumnSample, pieces: list[ColumnSample], costs: list[ColumnSample]
) -> None:
    """Where the cost that was taken cannot hold the others, their sum is a rival reading."""
    if pieces and taken not in pieces and not _may_be_total(taken, pieces, guess):
        beside = pieces
    else:
        beside = [c for c in costs if c.says("cost") and (_values(c) > _values(taken)).mean() > 0.1]
    if beside:
        guess.rivals["cost"].append(terms_text([(1, column) for column in (taken, *beside)]))


def _rank(column: ColumnSample) -> float:
    """How surely a column is the job's whole cost; 0 if it is no cost."""
    if column.content not in NUMERIC or header_unit(column.header):
        return 0
    bought_in = {"extra", "cost"} <= column.meanings  # “Contractor cost” names no person
    if column.says("planned id meter duration") or (column.says("other") and not bought_in):
        return 0
    if column.says("cost"):
        named = 4
    elif column.content == "money":
        named = 3
    elif column.says("amount"):
        named = 2
    else:
        return 0
    return named + 2 * column.says("total") + column.says("actual") - 1.5 * bool(_piece_of(column))


def _is_sum_of_money(column: ColumnSample, guess: RoleGuess) -> bool:
    addends = _addends(column, guess)
    return any(c.says("cost amount part") for c in addends) and not any(
        header_unit(c.header) for c in addends
    )


def _is_lost(column: ColumnSample, costs: list[ColumnSample]) -> bool:
    """“Downtime cost” is lost output beside another cost. “Total, with lost output” is a total."""
    if header_unit(column.header) or (column.says("total") and column in costs and len(costs) < 2):
        return False
    priced = column.says("cost amount") or column.content == "money"
    beside = any(other is not column for other in costs)
    return column.says("lost") or (column.says("stop duration") and priced and beside)


def _may_be_total(column: ColumnSample, pieces: list[ColumnSample], guess: RoleGuess) -> bool:
    if column in pieces:
        return False
    covers = (_values(column) >= 0.99 * sum(map(_values, pieces))).mean() > 0.9
    named = column.says("total") or (covers and not column.says(UNKNOWN))
    return bool(named or _addends(column, guess))


def _take_total(guess: RoleGuess, total: ColumnSample, lost: list[ColumnSample]) -> None:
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


def _addends(total: ColumnSample, guess: RoleGuess) -> tuple[ColumnSample, ...]:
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


def _values(column: ColumnSample) -> Array:
    return np.nan_to_num(column.amounts)
