"""Large fleets and other heavy links, each on a server of its own on 127.0.0.1."""

import asyncio
import time
from pathlib import Path
from urllib.parse import urlencode

import psutil

from leasepm_core import Scenario
from leasepm_ui.state.links import State
from tests.harness import Server
from tests.leases import DOUBT, IN_DOUBT

from .client import User
from .timing import report, report_cases

_NAME = list(IN_DOUBT)[1]
BLOWER, TODAY = IN_DOUBT[_NAME], DOUBT[_NAME]["deal"]["period"]
DAILY = BLOWER.replace(uptime_window=0.0328767)
POOL = BLOWER.replace(machines=500, uptime_pooled=True)
FRAIL = POOL.replace(weibull_scale=BLOWER.weibull_scale / 7)
"""A pool that takes seconds to price."""


def _link(lease: Scenario, **options: object) -> str:
    return urlencode(State.of(lease, {"offer_period": TODAY, **options}).query())


HEAVY = {
    "Risk, 450 machines and daily uptime": ("plant", _link(DAILY.replace(machines=450))),
    "Risk, 500 machines and daily uptime": ("plant", _link(DAILY.replace(machines=500))),
    "Risk, a pool of 500": ("plant", _link(POOL.replace(uptime_window=DAILY.uptime_window))),
    "Risk, 4 machines and daily uptime": ("plant", _link(DAILY.replace(machines=4))),
    "Risk, 100,000 leases": ("plant", _link(BLOWER, leases=100_000)),
    "Optimum, a pool of 500": ("", _link(POOL)),
    "Negotiate, a pool of 500": ("negotiate", _link(POOL)),
    "Sensitivity, a map": ("sensitivity", _link(BLOWER, view="map", vary="repair_mean")),
}
"""The page and the query of each link."""


async def _peak_megabytes(server: Server, page: str, query: str) -> float:
    user = User(server.url)
    answer = await user.open(query, page)
    await user.close()
    assert not answer.faults, answer.faults
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


async def _seconds_to_stop(server: Server) -> float:
    """From leaving Negotiate in mid-work, until the server has been idle for 0.2 s."""
    user, process = User(server.url), psutil.Process(server.process.pid)
    await user.open(_link(BLOWER), "negotiate")
    pricing = asyncio.create_task(user.open(_link(FRAIL), "negotiate"))
    await asyncio.sleep(1)
    assert pricing.cancel(), "the pool was priced before its user left"
    left = time.perf_counter()
    await user.close()
    for _ in range(100):
        seconds = time.perf_counter() - left
        if process.cpu_percent(0.2) < 20:
            break
    return seconds


def fleets() -> None:
    """A server's peak memory on each heavy link, and how soon it stops for a user who leaves."""
    peaks = {}
    for name, link in HEAVY.items():
        with Server() as server:
            peaks[name] = asyncio.run(asyncio.wait_for(_peak_megabytes(server, *link), 300))
    report_cases("a server's peak MB on one heavy link", peaks, most=(500, 500))
    with Server() as server:
        seconds = asyncio.run(asyncio.wait_for(_seconds_to_stop(server), 300))
    report("seconds of work on a large pool after its user has left", seconds, most=1)
