"""Which columns say when each job began and how long it took."""

from itertools import pairwise, permutations

import numpy as np

from ...support.arrays import Array
from ...support.errors import quoted
from ..language.words import END, UNKNOWN, header_unit, kind_of, plain
from ..values.dates import DAY
from .contents import NUMERIC, Sample, median
from .guess import Guess

_LABOUR, _VAGUE, _REPAIR, _NAMED, _DOWN = 1, 2, 3, 4, 5
"""How surely a header names the duration: “Man hours”, “Hours”, “Repair time”, “Duration”, or
“Downtime”."""


def guess_timing(guess: Guess) -> None:
    """Dates come first; a log without them runs on a meter, or is a list of durations."""
    if not guess.roles.keys() & {"meter", "gap"}:
        _guess_start(guess)
        guess.choose("end", lambda column: _end_rank(column, guess.roles.get("start")))
    if {*guess.roles, *guess.doubts} & {"start", "end"}:
        _guess_clocks(guess)
    elif not guess.roles.keys() & {"meter", "gap"}:
        _guess_meter(guess)
    _guess_duration(guess)
    if "end" in guess.roles and "end" not in guess.given:
        _check_end(guess, guess.roles.get("start"), guess.roles["end"])
    if "start" in guess.roles and "start" not in guess.given:
        guess.rivals["start"] = [c.header for c in _rival_starts(guess, guess.roles["start"])]


def _start_rank(column: Sample) -> float:
    if column.content != "date" or column.says("aside"):
        return 0
    if column.says("end closed") and not column.says("start"):
        return 0
    named = 6 if column.says("start failure stop") else 4.5 if column.says("opened") else 5
    weak = column.meanings in ({"stop"}, {UNKNOWN}) or column.says("year")
    return named - 0.25 * weak + column.says("actual") - 3 * column.says("planned")


def _follows(start: Sample, end: Sample) -> bool:
    lag = end.seconds - start.seconds
    return bool((lag >= 0).sum() >= 0.9 * np.isfinite(lag).sum() > 0)


def _is_as_full(column: Sample, other: Sample) -> bool:
    known = np.isfinite(column.seconds).sum() >= np.isfinite(other.seconds).sum()
    return bool(known and column.has_times >= other.has_times and _follows(other, column))


def _pass_over_days(guess: Guess) -> None:
    """A bare date beside the same moment with its time adds nothing. A shift's day runs late."""
    dates = [column for column in guess.free("date") if _start_rank(column) > 4]
    for day, moment in permutations(dates, 2):
        if day in guess.columns and moment.has_times and not day.has_times:
            lag = (moment.seconds - day.seconds)[np.isfinite(day.seconds)]
            clocked = any(c.by_day and not c.says("end") for c in guess.free("clock"))
            if ((lag >= 0) & (lag < 1.3 * DAY)).mean() > 0.95 and not clocked:
                guess.columns = [column for column in guess.columns if column is not day]


def _rival_starts(guess: Guess, start: Sample) -> list[Sample]:
    """The other dates that may be the start, unless this one's header says plainly that it is."""
    plain_start = start.says("start failure stop") and not start.says("planned opened")
    if plain_start or start.says("actual"):
        return []
    raised = start.says(f"planned opened order {UNKNOWN}")
    return [
        column
        for column in guess.free("date")
        if _start_rank(column)
        and (raised or column.says("start") or not column.says("planned opened"))
        and np.isfinite(column.seconds).sum() > 0.8 * np.isfinite(start.seconds).sum()
    ]


def _guess_start(guess: Guess) -> None:
    """Of dates whose headers do not tell, or say “Stopped” and “Started”, the earlier is it."""
    _pass_over_days(guess)
    best = guess.best(_start_rank)
    if guess.is_open("start") and best and best[0].says("opened") and not best[0].says("start"):
        for column in guess.free("date"):
            if column.says("start") and _start_rank(column) and _is_as_full(column, best[0]):
                guess.take("start", column)  # an order is raised before its work is to start
    halts = [c for c in guess.free("date") if c.says("stop") and not c.says("end start aside")]
    unnamed = [column for column in best if not column.says("start failure")]
    for column in halts + unnamed:
        if best and all(_follows(column, other) for other in best):
            guess.take("start", column)
    guess.choose("start", _start_rank)


def _end_rank(column: Sample, start: Sample | None) -> float:
    if column.content != "date" or column.says("aside opened"):
        return 0
    if column.says("planned") and not (start and start.says("planned")):
        return 0
    if column.says("end"):
        return 3 + column.says("actual stop failure") - 0.5 * column.says("closed order")
    if not start:
        return column.says("closed")
    halted = start.says("stop") and not start.says("start")
    if column.says("year") or (column.says("start") and not halted) or not _follows(start, column):
        return 0
    if column.says("closed"):
        return 1
    return 0 if start.has_times and median(column.seconds - start.seconds) == 0 else 1.5


def _is_sure_end(column: Sample) -> bool:
    return column.says("end") and not column.says("closed order")


def _check_end(guess: Guess, start: Sample | None, end: Sample) -> None:
    """A ticket may close days after the machine runs again. Durations, if given, will show it."""
    if start and start.says("planned") and not end.says("planned") and "start" not in guess.given:
        del guess.roles["start"]  # the day on which it was done says more than the day it was due
        start = None
    if start is None:
        if not end.says("end") and guess.is_open("start"):
            del guess.roles["end"]
            guess.doubt("start", [end])
    elif "duration" in guess.roles:
        if not end.says("end closed"):
            del guess.roles["end"]
    elif start.says("opened") or not _is_sure_end(end):
        if not median(end.seconds - start.seconds) <= DAY * (1 if end.says("end") else 0.75):
            guess.doubt("end", [end])
        elif not end.says("end"):
            del guess.roles["end"]
            if start.has_times or "end_time" in guess.roles:
                guess.take("end", end, "the end of each stop")


def _guess_clocks(guess: Guess) -> None:
    """A column of h:mm may be the start's time of day, the end's, or a duration."""
    start, end = guess.roles.get("start"), guess.roles.get("end")
    for column in [c for c in guess.free("clock", "number") if _may_be_clock(c, guess)]:
        follows_end = end is not None and column.place == end.place + 1 and not end.has_times
        if column.says("end closed") or (follows_end and not column.says("start stop")):
            guess.take("end_time", column)
        elif start and not start.has_times and guess.is_open("start_time"):
            other = any(_duration_rank(c) > _LABOUR for c in guess.free() if c is not column)
            lasting = column.says("stop repair duration") and not column.says("start from")
            lasting &= not (other and column.by_day)
            if lasting and column.by_day and not any(c.says("end") for c in guess.free("clock")):
                guess.doubt("start_time", [column])
            elif (
                column.by_day
                or column.says("start opened")
                or (column.says("clock") and not lasting)
            ):
                guess.take("start_time", column)
            elif not lasting and median(column.clock) > 4.5 * 3600:
                guess.doubt("start_time", [column])
        elif start and not column.says("start opened") and not (end and end.has_times):
            apart = guess.roles.get("start_time")
            later = median((column.clock - (apart.clock if apart else start.seconds)) % DAY)
            if column.content == "clock" and 0 < later < 0.7 * median(column.clock):
                guess.take("end_time", column, "the time at which each stop ended")


def _may_be_clock(column: Sample, guess: Guess) -> bool:
    """Bare numbers, such as 14, 1430, 14.30 or 0.6, need a header that says so.

    Under a word for downtime, it takes “start” or “end”, or another column that is the duration.
    """
    if column.says("planned aside other labour meter"):
        return False
    if column.says("duration") and not column.says("start end from"):
        lasts = [c for c in guess.free() if c is not column and _duration_rank(c) >= _NAMED]
        if not (lasts and column.content == "clock" and median(column.clock) > 9 * 3600):
            return False
    if column.content == "number":
        timely = column.says("clock hour") or (column.says("time") and not column.says("measure"))
        bare = column.share(lambda cell: cell.isdecimal() or cell[:2] in ("0.", "0,")) == 1
        dotted = column.says("clock start end") and column.share(lambda c: c[-3:-2] == ".") > 0.7
        if not (timely and (bare or dotted) and column.by_day):
            return False
        if column.says("stop repair") and not column.says("start end"):
            return False
    return bool(np.isfinite(column.clock).sum() >= 0.9 * column.counts.total())


def _is_id(column: Sample) -> bool:
    """“Stop no.” is, and “No. of hours” is not."""
    return column.says("id") and not column.says("measure")


def _duration_rank(column: Sample) -> float:
    if column.content not in NUMERIC or column.content == "money":
        return 0
    if column.says("planned other aside cost meter gap since start type text") or _is_id(column):
        return 0
    if column.says("duration stop") and not column.says("labour"):
        down = column.says("stop") or "down" in plain(column.header)
        return _NAMED + down + 0.5 * column.says("actual total")
    timed = column.says("time duration") or header_unit(column.header) or column.content != "number"
    if not timed or column.says("amount order date year month life end"):
        return 0
    return (
        _LABOUR if column.says("labour") else _REPAIR if column.says("repair pm upkeep") else _VAGUE
    )


def _guess_duration(guess: Guess) -> None:
    start, end = guess.roles.get("start"), guess.roles.get("end")
    asked = {header for headers in guess.doubts.values() for header in headers}
    ended = start and ("end_time" in guess.roles or (end and _is_sure_end(end) and end.has_times))

    def rank(column: Sample) -> float:
        found = 0 if column.header in asked else _duration_rank(column)
        if 0 < found < _REPAIR and (
            (column.content == "clock" and column.by_day)
            or (ended and column.says(f"labour {UNKNOWN}"))
        ):
            return 0
        dates = start or end
        return 0 if dates and 0 < found < _NAMED and _climbs(column, guess, dates) else found

    best = guess.best(rank)
    top = rank(best[0]) if best else 0
    others = [c for c in guess.free(*NUMERIC) if rank(c) > _LABOUR or c.meanings == {UNKNOWN}]
    crewed = [(one, c) for one in best for c in others if _is_crew_times(one, c)]
    if crewed and guess.is_open("duration"):
        guess.take("duration", crewed[0][1])
        guess.warnings.append(
            f"{quoted(crewed[0][0].header)} is a crew's size times {quoted(crewed[0][1].header)}, "
            "which was taken as each stop's duration."
        )
    elif top > _LABOUR and all(_in_another_unit(best[0], other) for other in best[1:]):
        if guess.is_open("duration") and top < _DOWN and not ended:
            second = [c for c in others if c not in best and rank(c)]
            guess.rivals["duration"] = [column.header for column in second]
        guess.take("duration", best[0], "each stop's duration" * (top == _VAGUE))
    elif best and not ended:
        guess.doubt("duration", best)
    elif not ended:
        for column, after in pairwise(guess.columns):
            unnamed = not column.says("meter planned labour aside cost")
            if unnamed and column in guess.free("number") and after.units > 0.8:
                guess.take("duration", column, "each stop's duration")


def _is_crew_times(labour: Sample, column: Sample) -> bool:
    """Whether one column is the other times a small whole number that varies from job to job."""
    units = header_unit(labour.header), header_unit(column.header)
    both = (labour.numbers > 0) & (column.numbers > 0)
    crew = labour.numbers[both] / np.maximum(column.numbers[both], 1e-12)
    crew *= units[0] / units[1] if units[0] and units[1] else 1
    sizes = crew.round()
    whole = (np.abs(crew - sizes) < 0.04) & (sizes >= 1) & (sizes <= 12)
    varied = 1 < np.unique(sizes[whole]).size < len(column.counts) / 2
    return bool(crew.size >= 8 and whole.mean() > 0.85 and (sizes > 1).mean() > 0.2 and varied)


def _in_another_unit(column: Sample, other: Sample) -> bool:
    units = header_unit(column.header), header_unit(other.header)
    if not (units[0] and units[1]):
        return False
    ratio = other.numbers * units[1] / np.maximum(column.numbers * units[0], 1e-12)
    return abs(median(ratio) - 1) < 0.02


def _steps(column: Sample, guess: Guess, order: Array) -> Array:
    """The changes of a column's numbers from row to row of each machine, in this order."""
    asset = guess.roles.get("asset")
    machine = np.array(asset.grouping if asset else [0] * order.size)
    rows = np.lexsort((order, machine))
    rows = rows[np.isfinite(column.numbers[rows]) & np.isfinite(order[rows])]
    steps: Array = np.diff(column.numbers[rows])[np.diff(machine[rows]) == 0]
    return steps


def _climbs(column: Sample, guess: Guess, dates: Sample) -> bool:
    """Whether the numbers rise with the dates, as an hour meter's or an order's do."""
    steps = _steps(column, guess, dates.seconds)
    return steps.size >= 6 and bool((steps >= 0).mean() >= 0.9 and (steps > 0).mean() >= 0.5)


def _in_order(column: Sample, guess: Guess) -> bool:
    steps = _steps(column, guess, np.arange(len(column.cells), dtype=float))
    return not steps.size or bool(max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.9)


def _meter_rank(column: Sample) -> float:
    if column.content not in NUMERIC or column.content == "money":
        return 0
    if column.says("other cost planned duration"):
        return 0
    if column.says("gap meter life since"):
        return 4 if column.says("meter") and not column.says("gap") else 3
    if column.says("order aside amount") or _is_id(column):
        return 0
    return {0: 1, _VAGUE: 2}.get(int(_duration_rank(column)), 0)


def _guess_meter(guess: Guess) -> None:
    """Numbers without dates are readings, gaps or durations. Their order must bear that out."""
    if not (best := guess.best(_meter_rank)):
        return
    column, kinds = best[0], guess.roles.get("type")
    lasts = "duration" in guess.roles or any(_duration_rank(c) > _VAGUE for c in guess.free())
    several = kinds is not None or "asset" in guess.roles
    if [column.header for column in guess.columns] == ["Column #1"]:
        guess.take("duration", column)
    elif lasts and _meter_rank(column) < (2 if kinds else 3):
        return
    elif len(best) > 1:
        guess.doubt("meter", best)
    elif column.says("gap"):
        if len(column.counts) > 7 and _in_order(column, guess):  # sorted, so their order is lost
            guess.doubt("gap", best)
        guess.take("gap", column)
    elif (
        (several and column.says("meter"))
        or (kinds and kinds.share(lambda cell: kind_of(plain(cell)) == END))
        or ((several or column.says("meter life")) and _in_order(column, guess))
    ):
        guess.take("meter", column, "the running time since new" * (_meter_rank(column) < 2))
    else:
        guess.doubt("meter", best)
