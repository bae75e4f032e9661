"""Which columns say when each job began and how long it took."""

import numpy as np

from ..arrays import Array
from .contents import NUMERIC, Sample, median
from .dates import DAY
from .guess import Guess
from .words import END, UNKNOWN, header_unit, kind_of, plain

_NO_LENGTH = "other aside cost amount id order date year month gap life meter start end"


def guess_timing(guess: Guess) -> None:
    """Dates come first; a log without them runs on a meter, or is a list of durations."""
    if not guess.roles.keys() & {"meter", "gap"}:
        _guess_dates(guess)
    if {*guess.roles, *guess.doubts} & {"start", "end"}:
        _guess_clocks(guess)
    else:
        _guess_meter(guess)
    _guess_duration(guess)


def _start_rank(column: Sample) -> float:
    if column.content != "date" or column.says("aside"):
        return 0
    if column.says("end closed") and not column.says("start"):
        return 0
    named = 6 if column.says("start failure stop") else 4.5 if column.says("opened") else 5
    named -= 0.25 * (column.meanings == {"stop"}) + 0.25 * (column.meanings == {UNKNOWN})
    return named + column.says("actual") - 3 * column.says("planned")


def _lag(start: Sample, end: Sample) -> Array:
    lag = end.seconds - start.seconds
    return lag[np.isfinite(lag)]


def _follows(start: Sample, end: Sample) -> bool:
    lag = _lag(start, end)
    return bool(lag.size) and bool((lag >= 0).mean() >= 0.9)


def _guess_dates(guess: Guess) -> None:
    if guess.is_open("start") and (best := guess.best(_start_rank)):
        halts = [c for c in guess.free("date") if c.says("stop") and not c.says("end start")]
        unnamed = not best[0].says("start failure")
        first = [c for c in best if unnamed and all(_follows(c, other) for other in best)]
        if halts and halts[0] not in best and _follows(halts[0], best[0]):  # Stopped, Started
            guess.take("start", halts[0])
        elif first:
            guess.take("start", first[0])
        guess.choose("start", _start_rank)
    start = guess.roles.get("start")

    def rank(column: Sample) -> float:
        if column.content != "date" or column.says("aside opened"):
            return 0
        if column.says("planned") and not (start and start.says("planned")):
            return 0
        if column.says("end"):
            return 3 + column.says("actual stop failure") - 0.5 * column.says("closed order")
        if not start:
            return column.says("closed")
        restart = column.says("start") and not (start.says("stop") and not start.says("start"))
        return _follows(start, column) and not restart and 1 + 0.5 * (not column.says("closed"))

    guess.choose("end", rank)
    if "end" not in guess.given and (end := guess.roles.get("end")):
        _check_end(guess, start, end)


def _check_end(guess: Guess, start: Sample | None, end: Sample) -> None:
    """A ticket may close days after the machine runs again."""
    if start is None:
        guess.doubt("start", [end] * (not end.says("end") and guess.is_open("start")))
    elif start.says("planned") and not end.says("planned") and "start" not in guess.given:
        guess.doubt("end", [end])
    elif not end.says("end") or end.says("closed order"):
        if "duration" in guess.roles or guess.best(_duration_rank):
            if not end.says("end closed"):
                del guess.roles["end"]
        elif not median(_lag(start, end)) <= DAY * (1 if end.says("end") else 0.75):
            guess.doubt("end", [end])
        elif not end.says("end"):
            del guess.roles["end"]
            if start.has_times or guess.free("clock"):
                guess.take("end", end, "the end of each stop")


def _guess_clocks(guess: Guess) -> None:
    """A column of h:mm may be the start's time of day, the end's, or a duration."""
    start, end = guess.roles.get("start"), guess.roles.get("end")
    for column in guess.free("clock", "number", "span", "date"):
        if column.says("duration planned aside other labour meter") or not _may_be_clock(column):
            continue
        follows_end = end is not None and column.place == end.place + 1 and not end.has_times
        lacks_start = start is not None and not start.has_times and guess.is_open("start_time")
        if column.says("end closed") or (follows_end and not column.says("start stop")):
            if column.says("end clock") or follows_end or column.by_day:
                guess.take("end_time", column)
        elif lacks_start:
            if column.says("start opened") or column.by_day or _is_named_clock(column):
                guess.take("start_time", column)
            elif not column.says("stop repair") and median(column.clock) > 4.5 * 3600:
                guess.doubt("start_time", [column])
        elif start and column.content == "clock" and not column.says("start opened"):
            began = (
                guess.roles["start_time"].clock if "start_time" in guess.roles else start.seconds
            )
            later = median((column.clock - began) % DAY)
            if 0 < later < 0.7 * median(column.clock) and (end is None or not end.has_times):
                guess.take("end_time", column, "the time at which each stop ended")


def _is_named_clock(column: Sample) -> bool:
    return column.says("clock") and column.content == "clock" and not column.says("stop repair")


def _may_be_clock(column: Sample) -> bool:
    if column.content == "date":  # databases give a bare time some day long ago
        return False
    timely = column.says("clock hour") or (column.says("time") and not header_unit(column.header))
    whole = column.share(lambda cell: cell.isdecimal() or cell[:2] in ("0.", "0,")) == 1
    whole = whole or (
        column.says("clock start end") and column.share(lambda c: c[-3:-2] == ".") > 0.7
    )
    if column.content != "clock" and not (timely and whole and not column.says("stop repair")):
        return False
    readable = np.isfinite(column.clock).sum() >= 0.95 * column.counts.total()
    return bool(readable) and (column.content == "clock" or column.by_day)


def _duration_rank(column: Sample) -> float:
    """3 and more if the header says so; less if it only names some time."""
    if column.content not in NUMERIC or column.says("planned"):
        return 0
    if column.says("duration stop") and not column.says("other aside cost id meter gap start"):
        down = column.says("stop") or "down" in plain(column.header)
        return 1 if column.says("labour") else 4 + down + 0.5 * column.says("actual total")
    if column.says(_NO_LENGTH) or column.content == "money":
        return 0
    timed = column.says("time") or header_unit(column.header) or column.content != "number"
    if not timed:
        return 0
    return 1 if column.says("labour") else 3 if column.says("repair pm upkeep") else 2


def _guess_duration(guess: Guess) -> None:
    if not guess.is_open("duration"):
        return
    asked = {header for headers in guess.doubts.values() for header in headers}
    dated = bool(guess.roles.keys() & {"start", "end"})
    ended = "start" in guess.roles and bool(guess.roles.keys() & {"end", "end_time"})
    ended = ended and (guess.roles["start"].has_times or "start_time" in guess.roles)

    def rank(column: Sample) -> float:
        if column.header in asked or (found := _duration_rank(column)) < (3 if ended else 1):
            return 0
        clock = column.content == "clock" and column.by_day and found < 3
        return 0 if clock or (dated and found < 4 and _climbs(column, guess)) else found

    best = guess.best(rank)
    if len(best) > 1:  # the same time in two units
        ratios = [column.numbers / np.maximum(best[0].numbers, 1e-9) for column in best[1:]]
        best = best[:1] if all(abs(np.log(max(median(r), 1e-9))) > 3 for r in ratios) else best
    if len(best) == 1 and rank(best[0]) > 1:
        guess.take("duration", best[0], "each stop's duration" * (rank(best[0]) < 3))
    elif not ended:
        guess.doubt("duration", best or _before_units(guess))


def _before_units(guess: Guess) -> list[Sample]:
    """Numbers under a header that we don't know, beside a column of units."""
    return [
        column
        for column, after in zip(guess.columns, guess.columns[1:], strict=False)
        if column in guess.free("number") and after.share(header_unit) > 0.8
    ]


def _steps(column: Sample, guess: Guess, order: Array) -> Array:
    """The changes of a column's numbers from row to row of each machine, in this order."""
    asset = guess.roles.get("asset")
    machine = np.array(asset.grouping if asset else [0] * order.size)
    rows = np.lexsort((order, machine))
    rows = rows[np.isfinite(column.numbers[rows]) & np.isfinite(order[rows])]
    return np.diff(column.numbers[rows].clip(-1e300, 1e300))[np.diff(machine[rows]) == 0]


def _climbs(column: Sample, guess: Guess) -> bool:
    """Whether the numbers rise with the dates, as an hour meter's or an order's do."""
    steps = _steps(column, guess, (guess.roles.get("start") or guess.roles["end"]).seconds)
    return steps.size >= 6 and (steps >= 0).mean() >= 0.9 and bool((steps > 0).mean() >= 0.5)


def _in_order(column: Sample, guess: Guess) -> bool:
    steps = _steps(column, guess, np.arange(len(column.cells), dtype=float))
    return not steps.size or bool(max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.9)


def _meter_rank(column: Sample) -> float:
    if column.content not in NUMERIC or column.says("other cost planned duration"):
        return 0
    if column.says("gap meter life"):
        return 4 if column.says("meter") and not column.says("gap") else 3
    if column.says("id order aside") or _duration_rank(column) not in (0, 2):
        return 0
    return 2 if _duration_rank(column) else 1


def _guess_meter(guess: Guess) -> None:
    """Numbers without dates are readings, gaps or durations. Their order must bear that out."""
    if guess.roles.keys() & {"meter", "gap"} or not (best := guess.best(_meter_rank)):
        return
    column, kinds = best[0], guess.roles.get("type")
    if len(guess.columns) == 1 and column.header == "Column #1":
        guess.take("duration", column)
    elif (
        _meter_rank(column) < 3
        and ("duration" in guess.roles or guess.best(_duration_rank)[:1] not in ([], [column]))
        and not kinds
    ):
        return
    elif len(best) > 1:
        guess.doubt("meter", best)
    elif column.says("gap"):
        lost_order = len(column.counts) > 7 and _in_order(column, guess)
        guess.doubt("gap", best) if lost_order else guess.take("gap", column)
    else:
        ends = kinds is not None and kinds.share(lambda cell: kind_of(plain(cell)) == END) > 0
        several = kinds is not None or "asset" in guess.roles
        named = column.says("meter") and several
        if named or ends or (_in_order(column, guess) and (several or column.says("meter life"))):
            guess.take("meter", column, "the running time since new" * (_meter_rank(column) < 2))
        elif "duration" not in guess.roles or column.says("meter life"):
            guess.doubt("meter", best)
