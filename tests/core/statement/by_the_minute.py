"""Random leases with their logs, and their statements counted minute by minute."""

import calendar
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np

from leasepm_core import Scenario

MINUTE = 1 / 60 / 730
DAY = 1440
LEAD = 10
"""The days before the lease's start at which the minutes are counted from."""


@dataclass
class Job:
    machine: int
    breakdown: bool
    start: int
    end: int
    arrival: int | None
    excluded: bool


def random_case(seed):
    """A lease, `check_lease`'s options, and the jobs, whose times are minutes."""
    rng = np.random.default_rng(seed)

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    days, target = pick(1, 4, 5, 6, 7), pick(0.9, 0.97, 0.995)
    lease = Scenario(
        machines=pick(1, 1, 2, 3),
        uptime_pooled=pick(False, True),
        working_days=days,
        hours_per_week=days * pick(7.5, 10, 16, 24),
        cover_days=pick(5, 6, 7),
        cover_hours=pick(8.5, 12, 24),
        response_time=pick(0, 90, 240) * MINUTE,
        rent=pick(900, 7107),
        rent_rise=pick(0, 0.04),
        lease_gone=pick(0, 11, 12, 17),
        uptime_target=target,
        uptime_window=pick(1, 1, 3, 6),
        uptime_step=pick(0, 0.03),
        uptime_credit=pick(0, 0.01, 0.02),
        uptime_credit_cap=pick(0.1, 1),
        uptime_tiers=pick([], [[target - 0.03, 0.08, 0.01]]),
        uptime_bonus=pick(0, 0.005),
        uptime_grace=pick(0, 120) * MINUTE,
        uptime_counts_pm=pick(False, True),
        exit_misses=pick(0, 1, 2),
        exit_windows=pick(2, 4),
        failure_penalty=pick(0, 100),
        late_repair_penalty=pick(0, 80) * 730,
        repair_time_limit=pick(0, 480) * MINUTE,
        loan_after=pick(None, 24 / 730),
    )
    start = date(pick(2023, 2024), pick(1, 3, 8, 12), pick(1, 15, 29, 30, 31))
    span = int(rng.integers(20, 460))
    options = {
        "start": start,
        "until": start + timedelta(span - 1),
        "day_starts": pick(None, 6, 14.5, 22),
        "cover_starts": pick(None, 8, 19.25),
        "holidays": [start + timedelta(int(day)) for day in rng.integers(-2, span, pick(0, 12))],
        "excluded": {"Cause": ["Customer"]},
    }
    jobs = []
    for _ in range(rng.integers(1, 40)):
        begins = int(rng.integers((LEAD - 3) * DAY, (LEAD + span + 3) * DAY))
        if jobs and rng.random() < 0.25:
            begins = int(rng.integers(jobs[-1].start + 1, jobs[-1].end + 1))
        length = int(rng.integers(5, pick(300, 3000, 12_000)))
        arrival = pick(None, begins + int(rng.integers(length)))
        breakdown, machine = pick(True, True, False), int(rng.integers(lease.machines))
        excluded = rng.random() < 0.2
        jobs.append(Job(machine, breakdown, begins, begins + length, arrival, excluded))
    for job in jobs:
        job.arrival = job.arrival if job.breakdown else None
    return lease, options, jobs


def as_log(jobs, start):
    zero = datetime(start.year, start.month, start.day) - timedelta(LEAD)

    def written(minute):
        return "" if minute is None else f"{zero + timedelta(minutes=minute):%Y-%m-%d %H:%M}"

    rows = [
        f"Unit {job.machine + 1},{'Breakdown' if job.breakdown else 'Preventive'},"
        f"{written(job.start)},{written(job.arrival)},{written(job.end)},"
        f"{'Customer' if job.excluded else 'Machine'}"
        for job in jobs
    ]
    return "\n".join(["Machine,Type,Reported,Engineer on site,End,Cause", *rows]).encode()


def minutes_in_blocks(options, days, hours, starts):
    blocks = np.zeros(800 * DAY, dtype=bool)
    begin = round(60 * (12 - hours / 2 if starts is None else starts))
    for number in range(790):
        day = options["start"] + timedelta(number - LEAD)
        if day.weekday() < days and day not in options["holidays"]:
            blocks[number * DAY + begin :][: round(60 * hours)] = True
    return blocks


def months_on(start, months):
    year, month = divmod(12 * start.year + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1]))


def share_credited(lease, uptime):
    rows = [(lease.uptime_target, lease.uptime_step, lease.uptime_credit), *lease.uptime_tiers]
    missed = [row for row in rows if uptime < row[0] - 1e-12]
    if not missed:
        return -lease.uptime_bonus * 100 * (uptime - lease.uptime_target)
    level, step, credit = missed[-1]
    return min(lease.uptime_credit_cap, step + credit * 100 * (level - uptime))


def counted(lease, options, jobs):
    """Each machine's windows as (end, uptime, credit); the penalties; the late responses; and the
    day on which the right to leave arose. Each job is a stop of its own.
    """
    start, days = options["start"], lease.working_days
    work = minutes_in_blocks(options, days, lease.hours_per_week / days, options["day_starts"])
    cover = minutes_in_blocks(options, lease.cover_days, lease.cover_hours, options["cover_starts"])

    def minute_of(day):
        return ((day - start).days + LEAD) * DAY

    last = minute_of(options["until"]) + DAY
    down, penalties, late = np.zeros((int(lease.machines), work.size), dtype=bool), 0, 0
    for job in (job for job in jobs if not job.excluded and job.start < last):
        minutes = job.start + np.flatnonzero(work[job.start : min(job.end, last)])
        if job.breakdown:
            down[job.machine, minutes[round(lease.uptime_grace / MINUTE) :]] = True
        elif lease.uptime_counts_pm:
            down[job.machine, minutes] = True
        if job.breakdown and job.start >= minute_of(start):
            over = max(minutes.size * MINUTE - lease.repair_time_limit, 0)
            penalties += lease.failure_penalty + lease.late_repair_penalty * over
            waited = cover[job.start : job.arrival or job.start].sum()
            late += waited > round(lease.response_time / MINUTE)

    length, windows, leave = int(lease.uptime_window), [], []
    for machines in [down] if lease.uptime_pooled else down[:, None]:
        rows, misses = [], []
        for month in range(0, 24, length):
            first, after = (months_on(start, month + more) for more in (0, length))
            if minute_of(after) > last:
                break
            inside = slice(minute_of(first), minute_of(after))
            uptime = 1 - machines[:, inside].sum() / len(machines) / work[inside].sum()
            rises = [m // 12 - lease.lease_gone // 12 for m in range(month, month + length)]
            rent = len(machines) * sum(lease.rent * (1 + lease.rent_rise) ** n for n in rises)
            rows.append((after - timedelta(1), uptime, rent * share_credited(lease, uptime)))
            misses.append(uptime < lease.uptime_target - 1e-12)
            if 0 < lease.exit_misses <= sum(misses[-int(lease.exit_windows) :]):
                leave.append(rows[-1][0])
        windows.append(rows)
    return windows, penalties, late, min(leave, default=None)
