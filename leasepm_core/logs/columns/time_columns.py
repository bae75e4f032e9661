"""Which columns say when each job began and ended."""

from itertools import permutations

import numpy as np

from ..language.meanings import END, UNKNOWN, header_words, kind_of, name_key, plain
from ..values.dates import DAY
from .contents import NUMERIC, ColumnSample, median
from .duration_column import (
    LABOUR,
    NAMED,
    VAGUE,
    duration_rank,
    guess_duration,
    is_id,
    is_sure_end,
    steps_of,
)
from .guess import RoleGuess

_NO_ARRIVAL = "planned part end closed duration"


def guess_timing(guess: RoleGuess) -> None:
    """Dates come first; a log without them runs on a meter, or is a list of durations."""
    if not guess.roles.keys() & {"meter", "gap"}:
        _guess_arrival(guess)
        _guess_start(guess)
        guess.choose("end", lambda column: _end_rank(column, guess.roles.get("start")))
    if {*guess.roles, *guess.doubts} & {"start", "end"}:
        _guess_clocks(guess)
    elif not guess.roles.keys() & {"meter", "gap"}:
        _guess_meter(guess)
    guess_duration(guess)
    if "end" in guess.roles and "end" not in guess.given:
        _check_end(guess, guess.roles.get("start"), guess.roles["end"])
    if "start" in guess.roles and "start" not in guess.given:
        guess.rivals["start"] = [c.header for c in _rival_starts(guess, guess.roles["start"])]


def _start_rank(column: ColumnSample) -> float:
    if column.content != "date" or column.says("aside"):
        return 0
    if column.says("end closed") and not column.says("start"):
        return 0
    named = 6 if column.says("start failure stop") else 4.5 if column.says("opened") else 5
    weak = column.meanings in ({"stop"}, {UNKNOWN}) or column.says("year")
    return named - 0.25 * weak + column.says("actual") - 3 * column.says("planned")


def _follows(start: ColumnSample, end: ColumnSample) -> bool:
    lag = end.seconds - start.seconds
    return bool((lag >= 0).sum() >= 0.9 * np.isfinite(lag).sum() > 0)


def _is_as_full(column: ColumnSample, other: ColumnSample) -> bool:
    known = np.isfinite(column.seconds).sum() >= np.isfinite(other.seconds).sum()
    return bool(known and column.has_times >= other.has_times and _follows(other, column))


def _pass_over_days(guess: RoleGuess) -> None:
    """A bare date beside the same moment with its time adds nothing. A shift's day runs late."""
    dates = [column for column in guess.free("date") if _start_rank(column) > 4]
    for day, moment in permutations(dates, 2):
        if day in guess.columns and moment.has_times and not day.has_times:
            lag = (moment.seconds - day.seconds)[np.isfinite(day.seconds)]
            clocked = any(c.by_day and not c.says("end") for c in guess.free("clock"))
            if ((lag >= 0) & (lag < 1.3 * DAY)).mean() > 0.95 and not clocked:
                guess.columns = [column for column in guess.columns if column is not day]


def _rival_starts(guess: RoleGuess, start: ColumnSample) -> list[ColumnSample]:
    """The other dates that may be the start, unless this one's header says plainly that it is."""
    plain_start = start.says("start failure stop") and not start.says("planned opened")
    if plain_start or start.says("actual"):
        return [column for column in guess.free("date") if _is_earlier_report(column, start, guess)]
    raised = start.says(f"planned opened order {UNKNOWN}")
    return [
        column
        for column in guess.free("date")
        if _start_rank(column)
        and (raised or column.says("start") or not column.says("planned opened"))
        and np.isfinite(column.seconds).sum() > 0.8 * np.isfinite(start.seconds).sum()
    ]


def _is_earlier_report(column: ColumnSample, start: ColumnSample, guess: RoleGuess) -> bool:
    """Whether jobs are reported hours before their start, which may then be only the work's."""
    end = guess.roles.get("end")
    if start.says("actual"):
        return False
    if not (end and column.says("reported") and column.has_times and _follows(column, start)):
        return False
    lag = start.seconds - column.seconds
    waited = (lag > 0) & (lag < 3 * DAY)
    stop = median((end.seconds - start.seconds)[waited])
    return bool(waited.mean() > 0.25) and max(stop / 2, 2 * 3600) < median(lag[waited]) < DAY


def _guess_arrival(guess: RoleGuess) -> None:
    """Find when the technician came. That is not the start: a stop begins when it is reported.

    With no earlier date beside it, an arrival is the start, as a vehicle's at a workshop is.
    """
    if not guess.is_open("arrival"):
        return
    starts = [column for column in guess.free("date") if _start_rank(column) > 4]
    if "start" in guess.roles:
        starts = [guess.roles["start"]]
    for column in guess.free("date"):
        earlier = [start for start in starts if start is not column and _comes_after(start, column)]
        if any(_is_arrival(column, start, "start" in guess.given) for start in earlier):
            guess.put("arrival", [(1, column), *_clock_beside(column, guess)])
            return
    _guess_arrival_clock(guess, timed=any(start.has_times for start in starts))


def _guess_arrival_clock(guess: RoleGuess, timed: bool) -> None:
    """Take a bare time of day as the arrival, if the start is `timed` or has a clock before it."""
    clocks = guess.free("clock")
    for column in clocks:
        reported = timed or any(other.place < column.place for other in clocks)
        lasting = column.says("aside")  # “Response time” is a length of time
        if column.says("arrival") and not column.says(_NO_ARRIVAL) and reported and not lasting:
            guess.take("arrival", column)


def _comes_after(start: ColumnSample, column: ColumnSample) -> bool:
    """Whether a column's dates are the start's or later. A bare date may be the start's own day."""
    since = start.seconds if column.has_times else np.floor(start.seconds / DAY) * DAY
    lag = column.seconds - since
    return bool((lag >= 0).sum() >= 0.8 * np.isfinite(lag).sum() > 0)


def _is_arrival(column: ColumnSample, start: ColumnSample, start_is_given: bool) -> bool:
    """“Engineer on site” is the arrival. So is “Repair started”, soon after “Reported”.

    A plain “Start” is the arrival only once the user has said that “Reported” is the start.
    """
    if column.says(_NO_ARRIVAL):
        return False
    if column.says("arrival"):
        return start.says("opened start failure stop") or start.has_times
    of_work = column.says("repair technician") or "work" in header_words(column.header)
    if not (column.says("start") and (of_work or start_is_given)):
        return False
    soon = median(column.seconds - start.seconds) < 3 * DAY
    return soon and start.has_times and start.says("reported failure stop")


def _clock_beside(day: ColumnSample, guess: RoleGuess) -> list[tuple[int, ColumnSample]]:
    """The next column, as a term, if it holds the time of day that a column of dates lacks."""
    if day.has_times:
        return []
    return [(1, clock) for clock in guess.free("clock") if clock.place == day.place + 1]


def _guess_start(guess: RoleGuess) -> None:
    """Choose the start. Of dates whose headers do not tell, the earlier one is taken."""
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


def _end_rank(column: ColumnSample, start: ColumnSample | None) -> float:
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


def _check_end(guess: RoleGuess, start: ColumnSample | None, end: ColumnSample) -> None:
    """Withdraw a guessed end that says too little, or a start that was only planned."""
    if start and start.says("planned") and not end.says("planned") and "start" not in guess.given:
        del guess.roles["start"]  # the day on which it was done says more than the day it was due
        start = None
    if start is None:
        if not end.says("end") and guess.is_open("start"):
            del guess.roles["end"]
            guess.doubt("start", [end])
    elif "duration" in guess.roles:  # the durations will show whether it is the end of the stop
        if not end.says("end closed"):
            del guess.roles["end"]
    else:
        _check_closing_date(guess, start, end)


def _check_closing_date(guess: RoleGuess, start: ColumnSample, end: ColumnSample) -> None:
    """Ask about an end that lies days after the work began: a ticket may close that late."""
    arrival = guess.roles.get("arrival")
    if is_sure_end(end) and (arrival or not start.says("opened")):
        return
    began = start.seconds
    if arrival and arrival.content == "date":
        began = np.fmax(began, arrival.seconds)
    longest = DAY if end.says("end") else 0.75 * DAY
    if not median(end.seconds - began) <= longest:
        guess.doubt("end", [end])
    elif not end.says("end"):
        del guess.roles["end"]
        if start.has_times or "end_time" in guess.roles:
            guess.take("end", end, "the end of each stop")


def _guess_clocks(guess: RoleGuess) -> None:
    """A column of h:mm may be the start's time of day, the end's, or a duration."""
    start, end = guess.roles.get("start"), guess.roles.get("end")
    for column in [c for c in guess.free("clock", "number") if _may_be_clock(c, guess)]:
        follows_end = end is not None and column.place == end.place + 1 and not end.has_times
        if column.says("end closed") or (follows_end and not column.says("start stop")):
            guess.take("end_time", column)
        elif start and not start.has_times and guess.is_open("start_time"):
            _guess_start_time(column, guess)
        elif start and not (end and end.has_times):
            _guess_end_time(column, start, guess)


def _guess_start_time(column: ColumnSample, guess: RoleGuess) -> None:
    """Take a clock beside a bare date as the start's time, or ask if it may be a duration."""
    other_duration = any(duration_rank(c) > LABOUR for c in guess.free() if c is not column)
    lasting = column.says("stop repair duration") and not column.says("start from")
    lasting &= not (other_duration and column.by_day)
    if lasting and column.by_day and not any(c.says("end") for c in guess.free("clock")):
        guess.doubt("start_time", [column])
    elif column.by_day or column.says("start opened") or (column.says("clock") and not lasting):
        guess.take("start_time", column)
    elif not lasting and median(column.clock) > 4.5 * 3600:
        guess.doubt("start_time", [column])


def _guess_end_time(column: ColumnSample, start: ColumnSample, guess: RoleGuess) -> None:
    """Take a clock as the end's time if it mostly lies a little after the start's."""
    if column.content != "clock" or column.says("start opened"):
        return
    apart = guess.roles.get("start_time")
    later = median((column.clock - (apart.clock if apart else start.seconds)) % DAY)
    if 0 < later < 0.7 * median(column.clock):
        guess.take("end_time", column, "the time at which each stop ended")


def _may_be_clock(column: ColumnSample, guess: RoleGuess) -> bool:
    """Whether a column may hold times of day.

    Under a word for downtime, it takes “start” or “end”, or another column that is the duration.
    """
    if column.says("planned aside other labour meter"):
        return False
    if column.says("duration") and not column.says("start end from"):
        lasts = [c for c in guess.free() if c is not column and duration_rank(c) >= NAMED]
        if not (lasts and column.content == "clock" and median(column.clock) > 9 * 3600):
            return False
    if column.content == "number" and not _numbers_are_clock(column):
        return False
    return bool(np.isfinite(column.clock).sum() >= 0.9 * column.counts.total())


def _numbers_are_clock(column: ColumnSample) -> bool:
    """Bare numbers, such as 14, 1430, 14.30 or 0.6, are times of day only if the header says so."""
    if column.says("stop repair") and not column.says("start end"):
        return False
    timely = column.says("clock hour") or (column.says("time") and not column.says("measure"))
    bare = column.share(lambda cell: cell.isdecimal() or cell[:2] in ("0.", "0,")) == 1
    dotted = column.says("clock start end") and column.share(lambda c: c[-3:-2] == ".") > 0.7
    return timely and (bare or dotted) and column.by_day


def _in_order(column: ColumnSample, guess: RoleGuess) -> bool:
    steps = steps_of(column, guess, np.arange(len(column.cells), dtype=float))
    return not steps.size or bool(max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.9)


def _meter_rank(column: ColumnSample) -> float:
    if column.content not in NUMERIC or column.content == "money":
        return 0
    if column.says("other cost planned duration"):
        return 0
    if column.says("gap meter life since"):
        return 4 if column.says("meter") and not column.says("gap") else 3
    if column.says("order aside amount") or is_id(column):
        return 0
    return {0: 1, VAGUE: 2}.get(int(duration_rank(column)), 0)


def _guess_meter(guess: RoleGuess) -> None:
    """Numbers without dates are readings, gaps or durations. Their order must bear that out."""
    best = guess.best(_meter_rank)
    if not best:
        return
    column = best[0]
    lasts = "duration" in guess.roles or any(duration_rank(c) > VAGUE for c in guess.free())
    if [each.header for each in guess.columns] == ["Column #1"]:
        guess.take("duration", column)
    elif lasts and _meter_rank(column) < (2 if "type" in guess.roles else 3):
        return
    elif len(best) > 1:
        guess.doubt("meter", best)
    elif column.says("gap"):
        if len(column.counts) > 7 and _in_order(column, guess):  # sorted, so their order is lost
            guess.doubt("gap", best)
        guess.take("gap", column)
    elif _holds_ages(column, guess):
        guess.take("meter", column, "the running time since new" if _meter_rank(column) < 2 else "")
    else:
        guess.doubt("meter", best)


def _holds_ages(column: ColumnSample, guess: RoleGuess) -> bool:
    """Whether the header, the rows' order or an end of observation shows running time since new."""
    kinds = guess.roles.get("type")
    several = kinds is not None or "asset" in guess.roles
    if several and column.says("meter"):
        return True
    if kinds and kinds.share(lambda c: guess.codes.get(name_key(c), kind_of(plain(c))) == END):
        return True
    return (several or column.says("meter life")) and _in_order(column, guess)
