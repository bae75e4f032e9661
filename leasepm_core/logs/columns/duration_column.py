"""Which column says how long each job took."""

from itertools import pairwise, product

import numpy as np

from ...support.arrays import Array
from ...support.errors import quoted
from ..language.meanings import UNKNOWN, header_unit, plain
from .contents import NUMERIC, ColumnSample, median
from .guess import RoleGuess

LABOUR, VAGUE, REPAIR, NAMED, DOWN = 1, 2, 3, 4, 5
"""How surely a header names the duration: “Man hours”, “Hours”, “Repair time”, “Duration”, or
“Downtime”."""


def is_sure_end(column: ColumnSample) -> bool:
    """Whether a header names the end of the work, and not the closing of its order."""
    return column.says("end") and not column.says("closed order")


def is_id(column: ColumnSample) -> bool:
    """Whether a header names an identifier, as “Stop no.” does and “No. of hours” does not."""
    return column.says("id") and not column.says("measure")


def duration_rank(column: ColumnSample) -> float:
    """How surely a column is the duration, from `LABOUR` to `DOWN`; 0 if it is none."""
    if column.content not in NUMERIC or column.content == "money":
        return 0
    if column.says("planned other aside cost meter gap since start type text") or is_id(column):
        return 0
    if column.says("duration stop") and not column.says("labour"):
        down = column.says("stop") or "down" in plain(column.header)
        return NAMED + down + 0.5 * column.says("actual total")
    timed = column.says("time duration") or header_unit(column.header) or column.content != "number"
    if not timed or column.says("amount order date year month life end"):
        return 0
    return LABOUR if column.says("labour") else REPAIR if column.says("repair pm upkeep") else VAGUE


def guess_duration(guess: RoleGuess) -> None:
    """Give the duration to the best named column, unless that is a crew's time."""
    ended = _has_sure_end(guess)
    ranks = {column: _rank_among(column, guess, ended) for column in guess.free()}
    best = guess.best(ranks.__getitem__)
    others = [c for c in guess.free(*NUMERIC) if ranks[c] > LABOUR or c.meanings == {UNKNOWN}]
    if not guess.is_open("duration") or _take_stop_behind_labour(guess, best, others):
        return
    top = max(ranks.values(), default=0)
    if top > LABOUR and all(_in_another_unit(best[0], other) for other in best[1:]):
        if top < DOWN and not ended:
            guess.rivals["duration"] = [c.header for c in others if c not in best and ranks[c]]
        guess.take("duration", best[0], "each stop's duration" if top == VAGUE else "")
    elif not ended:
        _doubt_or_take_by_unit(guess, best)


def _has_sure_end(guess: RoleGuess) -> bool:
    """Whether a start and an end with a time of day give the length of each stop already."""
    end = guess.roles.get("end")
    timed = "end_time" in guess.roles or (end is not None and is_sure_end(end) and end.has_times)
    return "start" in guess.roles and timed


def _rank_among(column: ColumnSample, guess: RoleGuess, ended: bool) -> float:
    """`duration_rank`, or 0 if the log's other columns show that this one is something else."""
    if any(column.header in headers for headers in guess.doubts.values()):
        return 0
    rank = duration_rank(column)
    if 0 < rank < REPAIR:
        time_of_day = column.content == "clock" and column.by_day
        if time_of_day or (ended and column.says(f"labour {UNKNOWN}")):
            return 0
    dates = guess.roles.get("start") or guess.roles.get("end")
    if dates and 0 < rank < NAMED and _climbs(column, guess, dates):
        return 0
    return rank


def _take_stop_behind_labour(
    guess: RoleGuess, best: list[ColumnSample], others: list[ColumnSample]
) -> bool:
    """If the best column is another one times a crew's size, take that other. Says if it was."""
    for labour, column in product(best, others):
        if _is_crew_times(labour, column):
            guess.take("duration", column)
            guess.warnings.append(
                f"{quoted(labour.header)} is a crew's size times {quoted(column.header)}, "
                "which was taken as each stop's duration."
            )
            return True
    return False


def _doubt_or_take_by_unit(guess: RoleGuess, best: list[ColumnSample]) -> None:
    """Ask about the best columns. With none, take numbers that a column of units follows."""
    guess.doubt("duration", best)
    for column, after in pairwise(guess.columns):
        unnamed = not column.says("meter planned labour aside cost")
        if unnamed and column in guess.free("number") and after.units > 0.8:
            guess.take("duration", column, "each stop's duration")


def _is_crew_times(labour: ColumnSample, column: ColumnSample) -> bool:
    """Whether one column is the other times a small whole number that varies from job to job."""
    units = header_unit(labour.header), header_unit(column.header)
    both = (labour.numbers > 0) & (column.numbers > 0)
    crew = labour.numbers[both] / np.maximum(column.numbers[both], 1e-12)
    crew *= units[0] / units[1] if units[0] and units[1] else 1
    sizes = crew.round()
    whole = (np.abs(crew - sizes) < 0.04) & (sizes >= 1) & (sizes <= 12)
    varied = 1 < np.unique(sizes[whole]).size < len(column.counts) / 2
    return bool(crew.size >= 8 and whole.mean() > 0.85 and (sizes > 1).mean() > 0.2 and varied)


def _in_another_unit(column: ColumnSample, other: ColumnSample) -> bool:
    units = header_unit(column.header), header_unit(other.header)
    if not (units[0] and units[1]):
        return False
    ratio = other.numbers * units[1] / np.maximum(column.numbers * units[0], 1e-12)
    return abs(median(ratio) - 1) < 0.02


def steps_of(column: ColumnSample, guess: RoleGuess, order: Array) -> Array:
    """The changes of a column's numbers from row to row of each machine, in this order."""
    asset = guess.roles.get("asset")
    machine = np.array(asset.grouping if asset else [0] * order.size)
    rows = np.lexsort((order, machine))
    rows = rows[np.isfinite(column.numbers[rows]) & np.isfinite(order[rows])]
    steps: Array = np.diff(column.numbers[rows])[np.diff(machine[rows]) == 0]
    return steps


def _climbs(column: ColumnSample, guess: RoleGuess, dates: ColumnSample) -> bool:
    """Whether the numbers rise with the dates, as an hour meter's or an order's do."""
    steps = steps_of(column, guess, dates.seconds)
    return steps.size >= 6 and bool((steps >= 0).mean() >= 0.9 and (steps > 0).mean() >= 0.5)
