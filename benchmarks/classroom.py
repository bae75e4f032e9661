"""A full classroom on one server of our own, on 127.0.0.1. Every loop is bounded."""

import asyncio
import random
import statistics

import psutil

from leasepm_core import Scenario, solve
from leasepm_core.logs.samples import TEMPLATE
from tests.harness import Server

from .client import Answer, User
from .timing import ms, report

USERS, ACTIONS, PAUSE = 30, 12, 5.0
LINK_SHARE = 0.25
SCENARIOS = 2000


class Student:
    """A user with a scenario of its own, and a record of what each action should have shown."""

    def __init__(self, port: int, number: int) -> None:
        self.user, self.rng = User(port), random.Random(number)
        self.own = {"pm_fixed_cost": 101 + number}
        self.costs = iter(self.rng.sample(range(1000, 9000, 50), 150))
        self.seen: list[tuple[Scenario, Answer]] = []

    async def act(self) -> None:
        """Open a link, or move the slider: either way to a scenario that nobody has had."""
        inputs = self.own | {"repair_cost": next(self.costs)}
        if not self.seen or self.rng.random() < LINK_SHARE:
            answer = await self.user.open("&".join(f"{k}={v}" for k, v in inputs.items()))
        else:
            answer = await self.user.slide("Repair cost", inputs["repair_cost"])
        self.seen.append((Scenario().replace(**inputs), answer))

    async def attend(self, actions: int, pause: float) -> None:
        """Act about every `pause` seconds."""
        await asyncio.sleep(self.rng.uniform(0, pause))
        for _ in range(actions):
            await asyncio.gather(self.act(), asyncio.sleep(pause * self.rng.uniform(0.5, 1.5)))
        await self.user.close()

    def faults(self) -> int:
        """Answers with an error, or without this user's own total."""
        return sum(
            bool(answer.faults) or f"\\${solve(scenario).joint.total_cost:,.0f}" not in answer.texts
            for scenario, answer in self.seen
        )


async def _optimise(port: int, over: asyncio.Event) -> int:
    """Run the plant's optimiser again and again while the class works. Returns how often."""
    user = User(port)
    for seed in range(1, 100):
        await user.open(f"seed={seed}", "plant")
        answer = await user.click("Find the plant")
        assert not answer.faults and any("cheapest policy" in text for text in answer.texts)
        if over.is_set():
            break
    await user.close()
    return seed


async def _lesson(port: int, first: int, *, heavy: bool) -> tuple[float, int, int]:
    """The 95th percentile of the response, the faults, and the optimiser's runs."""
    students, over = [Student(port, first + n) for n in range(USERS)], asyncio.Event()
    optimiser = asyncio.create_task(_optimise(port, over)) if heavy else None
    await asyncio.gather(*(student.attend(ACTIONS, PAUSE) for student in students))
    over.set()
    runs = await optimiser if optimiser else 0
    times = [answer.seconds for student in students for _, answer in student.seen]
    return statistics.quantiles(times, n=20)[-1], sum(s.faults() for s in students), runs


async def _logs_seen_by_others(port: int) -> int:
    async def paste(number: int) -> int:
        user = User(port)
        before = await user.open("", "fit")
        after = await user.paste("Or paste", TEMPLATE.replace("Press 1", f"Lathe {number}."))
        await user.close()
        shown = [n for n in range(USERS) if f"Lathe {n}." in " ".join(after.texts)]
        return shown != [number] or "Lathe" in " ".join(before.texts)

    return sum(await asyncio.gather(*map(paste, range(USERS))))


def _processor_seconds() -> tuple[float, float]:
    """The time that a virtual machine's host has withheld so far, and all that was asked for."""
    times = psutil.cpu_times()._asdict()
    stolen = times.get("steal", 0.0)
    return stolen, stolen + sum(times.get(kind, 0.0) for kind in ("user", "nice", "system"))


async def _classroom(port: int) -> None:
    await Student(port, 200).attend(5, 0)  # the server's first runs import its libraries
    lone = Student(port, 100)
    await lone.attend(60, 0.3)
    alone = statistics.median(answer.seconds for _, answer in lone.seen)
    for first, heavy, most in ((0, False, 4), (USERS, True, 8)):
        before = _processor_seconds()
        slow, faults, runs = await _lesson(port, first, heavy=heavy)
        stolen, asked = (now - then for now, then in zip(_processor_seconds(), before, strict=True))
        beside = f" beside {runs} runs of the optimiser" * heavy
        report(
            f"30 users' 95th percentile / lone median{beside}",
            slow / alone,
            f"{ms(slow, alone)}; the host withheld {stolen / asked:.0%} of the processor time",
            most=most,
        )
        report("errors and wrong answers", faults, most=0)
    report(
        "users who saw another's log, or not their own", await _logs_seen_by_others(port), most=0
    )


def classroom() -> None:
    """Thirty users who each act about every five seconds, for a minute."""
    with Server() as server:
        asyncio.run(asyncio.wait_for(_classroom(server.port), 600))


async def _memory(server: Server) -> list[float]:
    user, process, sizes = User(server.port), psutil.Process(server.process.pid), []
    for number in range(1, SCENARIOS + 1):
        if number % 4 == 1:
            answer = await user.open(f"pm_fixed_cost={number}", "negotiate" * (number % 20 == 1))
        else:
            answer = await user.slide("Repair cost", 1000 * (number % 4 + 1))
        assert not answer.faults
        if number % (SCENARIOS // 4) == 0:
            sizes.append(process.memory_info().rss / 2**20)
    await user.close()
    return sizes


def memory() -> None:
    """The server's memory over 2,000 scenarios, every fourth in a new session."""
    with Server() as server:
        sizes = asyncio.run(asyncio.wait_for(_memory(server), 900))
    path = ", ".join(f"{size:.0f}" for size in sizes)
    report("MB after 2,000 scenarios", sizes[-1], f"after each 500: {path}", most=600)
    report("growth over the last 500 scenarios", sizes[-1] / sizes[-2], most=1.05)
