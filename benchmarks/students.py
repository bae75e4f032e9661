"""What a class does, and whether each of its members got the right answer."""

import asyncio
import random
import statistics
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple
from urllib.parse import urlencode

from websockets.exceptions import ConnectionClosed

from leasepm_core import Scenario
from leasepm_core.lease.doubt import doubts
from leasepm_core.quotes.comparison import compare_quotes
from leasepm_ui import deals
from leasepm_ui.deals import phrases, verdicts
from leasepm_ui.deals.quotes import of_lease
from leasepm_ui.display import show
from leasepm_ui.display.look import Look
from leasepm_ui.jobs import BUSY
from leasepm_ui.optimum.optima import optima_of
from leasepm_ui.state.links import State
from tests.reference import cases
from tests.ui.hosting.proxy import PASS

from .client import Answer, User

PAUSE = 5.0
MAIN, NEGOTIATE, COMPARE = "", "negotiate", "compare"


class Visit(NamedTuple):
    """One look at a page."""

    lease: Scenario
    page: str = MAIN
    today: float | None = None
    """Today's interval, which every lease from Your lease or from a log has."""

    @property
    def state(self) -> State:
        """That of its link. Compare has three quotes: today's, and two with other service."""
        state = State.of(self.lease, {"offer_period": self.today} if self.today else {})
        if self.page != COMPARE:
            return state
        rent, today = self.lease.rent, state.number("offer_period")
        rivals = {
            "A": {},
            "B": {"rent": 1.1 * rent, "response_time": self.lease.response_time + 2 / 730},
            "C": {"rent": 1.05 * rent, "offer_period": today / 2},
        }
        quotes = [of_lease(name, state.changed(edits).lease) for name, edits in rivals.items()]
        return replace(state, quotes=tuple(quotes))


PAPER = [Visit(Scenario())]
_REAL = [Scenario(**case["scenario"]) for case in cases("plant_optima.json")]
MIXED = PAPER * 30 + [Visit(lease, page) for lease in _REAL for page in (MAIN, MAIN, NEGOTIATE)]
"""Half the visits on the paper's example, and a third of the rest on Negotiate."""
ESTIMATED = PAPER * 12 + [
    Visit(Scenario(**case["scenario"]), page, case["deal"]["period"])
    for case in cases("doubt.json")[:2]
    for page in (NEGOTIATE, NEGOTIATE, NEGOTIATE, MAIN, MAIN, COMPARE)
]
"""Half the visits on the press and the blower with uncertain inputs, half of those on Negotiate."""
_LINK_SHARE = 0.25
_serial = count(1)


def dealt(mix: list[Visit]) -> Iterator[Visit]:
    """The mix, shuffled again and again, each visit with a repair cost that nobody has had.

    Half of the simulated ones, and all with uncertain inputs, also have a repair time of their own,
    since a change of price alone lets the simulation use leases that it has played before.
    """
    rng = random.Random(0)
    while True:
        for visit in rng.sample(mix, len(mix)):
            lease = visit.lease
            if lease.model == "plant" and (doubts(lease) or rng.random() < 0.5):
                lease = lease.replace(repair_mean=lease.repair_mean * (1 + next(_serial) / 1e5))
            cost = round(lease.repair_cost * rng.uniform(0.7, 1.4)) + next(_serial) / 10_000
            yield visit._replace(lease=lease.replace(repair_cost=round(cost, 4)))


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
        visit = next(self.visits)
        link = urlencode(visit.state.query())
        try:
            if self._differs_only_in_repair_cost(visit) and self.rng.random() > _LINK_SHARE:
                answer = await self.user.slide("Repair cost", visit.lease.repair_cost)
            else:
                answer = await self.user.open(link, visit.page)
        except ConnectionClosed:  # its replica has gone, and it carries on from its link
            self.moved += 1
            answer = await self.user.open(link, visit.page)
        self.seen.append((visit, answer))

    def _differs_only_in_repair_cost(self, visit: Visit) -> bool:
        if not self.seen:
            return False
        last = self.seen[-1][0]
        return visit == last._replace(lease=last.lease.replace(repair_cost=visit.lease.repair_cost))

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
    state, shown = visit.state, " ".join(answer.texts)
    look = Look.of_lease(visit.lease)
    if visit.page == NEGOTIATE:
        expected = show.literal(verdicts.headline(deals.deal_of(state), look))
    elif visit.page == COMPARE:
        cheapest = compare_quotes(state.lease, state.quotes).priced[0].price.monthly
        expected = phrases.whole_month(cheapest, look)
    else:
        expected = look.money(look.three_costs(optima_of(state).advised)["total"])
    return expected in shown and not answer.faults
