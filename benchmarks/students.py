"""What a class does, and whether each of its members got the right answer."""

import asyncio
import random
import statistics
from collections.abc import Iterator
from itertools import count
from urllib.parse import urlencode

from websockets.exceptions import ConnectionClosed

from leasepm_core import Scenario
from leasepm_ui import deals
from leasepm_ui.deals import verdicts
from leasepm_ui.display import show
from leasepm_ui.display.look import Look
from leasepm_ui.jobs import BUSY
from leasepm_ui.optimum.optima import optima_of
from leasepm_ui.state.links import State
from tests.reference import cases
from tests.ui.hosting.proxy import PASS

from .client import Answer, User

Visit = tuple[Scenario, str]
PAUSE = 5.0
PAPER: list[Visit] = [(Scenario(), "")]
_REAL = [Scenario(**case["scenario"]) for case in cases("plant_optima.json")]
MIXED = PAPER * 30 + [(lease, page) for lease in _REAL for page in ("", "", "negotiate")]
"""Half the visits on the paper's example, and a third of the rest on Negotiate."""
_LINK_SHARE = 0.25
_serial = count(1)


def dealt(mix: list[Visit]) -> Iterator[Visit]:
    """The mix, shuffled again and again, each visit with a repair cost that nobody has had.

    Half of those on the plant also have a repair time of their own, since a change of price alone
    lets the plant use leases that it has played before.
    """
    rng = random.Random(0)
    while True:
        for lease, page in rng.sample(mix, len(mix)):
            if lease.model == "plant" and rng.random() < 0.5:
                lease = lease.replace(repair_mean=lease.repair_mean * (1 + next(_serial) / 1e5))
            cost = round(lease.repair_cost * rng.uniform(0.7, 1.4)) + next(_serial) / 10_000
            yield lease.replace(repair_cost=round(cost, 4)), page


class Student:
    """A user, and a record of what each of its visits showed."""

    def __init__(self, url: str, visits: Iterator[Visit]) -> None:
        self.rng, self.visits = random.Random(next(_serial)), visits
        route = f"{self.rng.getrandbits(128):032x}"
        self.user = User(url, f"leasepm_pass={PASS}; leasepm_route={route}")
        self.seen: list[tuple[Visit, Answer]] = []
        self.moved = 0

    async def act(self) -> None:
        """Open a link; or, on the same lease and page, mostly move the slider."""
        visit = lease, page = next(self.visits)
        same = self.seen and self.seen[-1][0][1] == page
        same = same and self.seen[-1][0][0].replace(repair_cost=lease.repair_cost) == lease
        link = urlencode(State.of(lease).query())
        try:
            if same and self.rng.random() > _LINK_SHARE:
                answer = await self.user.slide("Repair cost", lease.repair_cost)
            else:
                answer = await self.user.open(link, page)
        except ConnectionClosed:  # its replica has gone, and it carries on from its link
            self.moved += 1
            answer = await self.user.open(link, page)
        self.seen.append((visit, answer))

    async def attend(self, actions: int, pause: float = PAUSE) -> "Student":
        """Act about every `pause` seconds."""
        await asyncio.sleep(self.rng.uniform(0, pause))
        for _ in range(actions):
            await asyncio.gather(self.act(), asyncio.sleep(pause * self.rng.uniform(0.5, 1.5)))
        await self.user.close()
        return self


async def lesson(url: str, mix: list[Visit], users: int, actions: int) -> list[Student]:
    """A class, all dealt from one mix."""
    visits = dealt(mix)
    return await asyncio.gather(*(Student(url, visits).attend(actions) for _ in range(users)))


async def alone(url: str, mix: list[Visit]) -> list[float]:
    """A lone user's seconds for sixty visits."""
    return seconds([await Student(url, dealt(mix)).attend(60, 0.05)])


def seconds(students: list[Student]) -> list[float]:
    """Each response's time."""
    return [answer.seconds for student in students for _, answer in student.seen]


def slow(students: list[Student]) -> float:
    """Their 95th percentile."""
    return statistics.quantiles(seconds(students), n=20)[-1]


def told_busy(students: list[Student]) -> int:
    """Responses that said that the server is busy."""
    texts = (" ".join(answer.texts) for student in students for _, answer in student.seen)
    return sum(BUSY[:18] in text for text in texts)


def wrong(students: list[Student]) -> int:
    """Responses with an error, or without the answer for the visit's own scenario."""
    return sum(not _is_right(*each) for student in students for each in student.seen)


def _is_right(visit: Visit, answer: Answer) -> bool:
    """Whether it shows what this process, which no other user shares, finds for that lease."""
    (lease, page), shown = visit, " ".join(answer.texts)
    state, look = State.of(lease), Look.of_lease(lease)
    if page:
        expected = show.literal(verdicts.headline(deals.deal_of(state), look))
    else:
        expected = look.money(look.three_costs(optima_of(state).advised)["total"])
    return expected in shown and not answer.faults
