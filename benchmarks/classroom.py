"""A class on servers of our own, on 127.0.0.1. Every loop is bounded."""

import asyncio
import statistics
import tempfile
from collections.abc import Coroutine
from itertools import count
from pathlib import Path

import psutil

from leasepm_core.logs.samples import TEMPLATE
from tests.harness import Server
from tests.ui.hosting.proxy import hosted

from .client import User
from .students import (
    ESTIMATED,
    MIXED,
    PAPER,
    Student,
    Visit,
    alone,
    dealt,
    lesson,
    slow,
    told_busy,
    wrong,
)
from .timing import ms, report

USERS, ACTIONS = 30, 12
SIZES, SHORT_LESSON = range(10, 61, 10), 6
"""The classes that `capacity` may try, and each user's actions: four of them take three minutes."""
MOST_SLOWING = 6
SCENARIOS = 2000


def _run(work: Coroutine) -> object:
    return asyncio.run(asyncio.wait_for(work, 1200))


def _megabytes(server: Server) -> float:
    return psutil.Process(server.process.pid).memory_info().rss / 2**20


async def _warm_up(url: str) -> None:
    """A server's first runs import its libraries."""
    await Student(url, iter([*MIXED[-4:], *ESTIMATED[-4:], *PAPER])).attend(9, 0)


def _processor_seconds() -> tuple[float, float]:
    """The time that a virtual machine's host has withheld so far, and all that was asked for."""
    times = psutil.cpu_times()._asdict()
    stolen = times.get("steal", 0.0)
    return stolen, stolen + sum(times.get(kind, 0.0) for kind in ("user", "nice", "system"))


async def _maps(url: str) -> None:
    """One user who draws maps on the plant without pause, until cancelled."""
    user = User(url)
    try:
        for number in count(1):
            await user.open(f"model=plant&view=map&pm_fixed_cost={100 + number}", "sensitivity")
    finally:
        await user.close()


async def _class(
    server: Server, name: str, mix: list[Visit], most: int, maps: bool = False
) -> None:
    lone, before = await alone(server.url, mix), _processor_seconds()
    job = asyncio.create_task(_maps(server.url)) if maps else None
    students = await lesson(server.url, mix, USERS, ACTIONS)
    stolen, asked = (now - then for now, then in zip(_processor_seconds(), before, strict=True))
    if job:
        assert job.cancel(), "the maps ended early"
        await asyncio.sleep(2)
        process = psutil.Process(server.process.pid)
        report("% of a core, 2 s after the job's user left", process.cpu_percent(2), most=10)
    usual = statistics.median(lone + await alone(server.url, mix))
    detail = f"{ms(slow(students), usual)}; the host withheld {stolen / asked:.0%} of the time"
    report(f"{name}: 95th percentile / lone median", slow(students) / usual, detail, most=most)
    report(f"{name}: errors and wrong answers", wrong(students), most=0)


async def _logs_seen_by_others(url: str) -> int:
    async def paste(number: int) -> int:
        user = User(url)
        before = await user.open("", "fit")
        after = await user.paste("Or paste", TEMPLATE.replace("Press 1", f"Lathe {number}."))
        await user.close()
        shown = [n for n in range(USERS) if f"Lathe {n}." in " ".join(after.texts)]
        return shown != [number] or "Lathe" in " ".join(before.texts)

    return sum(await asyncio.gather(*map(paste, range(USERS))))


def classroom() -> None:
    """Thirty users who each act about every five seconds, for a minute."""
    with Server() as server:
        _run(_warm_up(server.url))
        _run(_class(server, "a mixed class", MIXED, MOST_SLOWING))
        _run(_class(server, "the paper's example", PAPER, 4))
        _run(_class(server, "the same beside a map on the plant", PAPER, 8, maps=True))
        leaks = _run(_logs_seen_by_others(server.url))
        report("users who saw another's log, or not their own", leaks, most=0)


def estimates() -> None:
    """Thirty users, with half the visits on leases whose inputs are uncertain."""
    with Server() as server:
        _run(_warm_up(server.url))
        _run(_class(server, "a class on uncertain leases", ESTIMATED, MOST_SLOWING))


async def _slowing(url: str, users: int, before: list[float]) -> tuple[float, list[float]]:
    """A short mixed class against a lone user before and after it; and that user's new times."""
    students = await lesson(url, MIXED, users, SHORT_LESSON)
    after = await alone(url, MIXED)
    return slow(students) / statistics.median(before + after), after


async def _holds(url: str) -> None:
    """From thirty users, up in tens while the class is quick enough, or down until it is."""
    users, ratios, lone = USERS, {}, await alone(url, MIXED)
    while users in SIZES and users not in ratios:
        ratios[users], lone = await _slowing(url, users, lone)
        users += SIZES.step if ratios[users] <= MOST_SLOWING else -SIZES.step
    held = max((size for size, ratio in ratios.items() if ratio <= MOST_SLOWING), default=0)
    path = ", ".join(f"{ratio:.1f} at {size}" for size, ratio in ratios.items())
    report("users that one process holds", held, f"slowed by {path}", least=USERS)


async def _pair(url: str, replica: Server) -> None:
    ratio, _ = await _slowing(url, USERS, await alone(url, MIXED))
    report("a pair of replicas: 95th percentile / lone median", ratio, most=MOST_SLOWING)
    asyncio.get_running_loop().call_later(8, replica.stop)
    students = await lesson(url, MIXED, USERS, 4)
    moved = f"{sum(student.moved for student in students)} visits were cut off"
    report("a replica killed: errors and wrong answers", wrong(students), moved, most=0)


def capacity() -> None:
    """The largest mixed class of one process, far past that, a pair, and a replica lost."""
    with Server() as server:
        _run(_warm_up(server.url))
        _run(_holds(server.url))
        crowd = _run(lesson(server.url, MIXED, 150, 2))
        report("150 users: errors and wrong answers", wrong(crowd), ms(slow(crowd)), most=0)
        report("150 users: responses that say it is busy", told_busy(crowd), least=1)
        report("150 users: MB", _megabytes(server), most=800)
    with tempfile.TemporaryDirectory() as folder, hosted(Path(folder)) as (url, replicas):
        for replica in replicas:
            _run(_warm_up(replica.url))
        _run(_pair(url, replicas[0]))


async def _memory(server: Server) -> list[float]:
    student, sizes = Student(server.url, dealt(PAPER * 120 + MIXED)), []
    for _ in range(4):
        await student.attend(SCENARIOS // 4, 0)
        assert not any(answer.faults for _, answer in student.seen)
        student.seen.clear()
        sizes.append(_megabytes(server))
    return sizes


def memory() -> None:
    """The server's memory over 2,000 scenarios, a sixth of them on the plant."""
    with Server() as server:
        sizes = _run(_memory(server))
    path = ", ".join(f"{size:.0f}" for size in sizes)
    report("MB after 2,000 scenarios", sizes[-1], f"after each 500: {path}", most=600)
    report("growth over the last 500 scenarios", sizes[-1] / sizes[-2], most=1.05)
