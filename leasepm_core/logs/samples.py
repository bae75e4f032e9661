"""A template, and a made-up log drawn from the plant."""

import datetime as dt

from ..lease.scenario import Scenario
from ..plant.timeline import one_lease
from ..support.units import HOURS_PER_MONTH

TEMPLATE = """asset,type,start,end
Press 1,pm,2025-01-06 07:00,2025-01-06 15:30
Press 1,failure,2025-01-21 10:15,2025-01-21 13:05
Press 1,failure,2025-02-02 22:40,2025-02-03 01:10
Press 1,pm,2025-02-05 07:00,2025-02-05 16:00
"""
SAMPLE_MACHINE = Scenario(
    lease_length=24,
    weibull_shape=2.3,
    weibull_scale=0.8,
    repair_dist="lognormal",
    repair_mean=0.006,
    repair_cv=0.9,
    pm_dist="gamma",
    pm_mean=0.025,
    pm_cv=0.4,
)


def made_up_log(machine: Scenario = SAMPLE_MACHINE, assets: int = 4, seed: int = 1) -> str:
    """A dated log of machines that have a PM after each month of running, as CSV."""

    def stamp(months: float) -> str:
        moment = dt.datetime(2024, 1, 1) + dt.timedelta(hours=months * HOURS_PER_MONTH)
        return moment.isoformat(" ", "minutes")

    rows = []
    for number in range(1, assets + 1):
        lease = one_lease(machine, 1.0, 0.0, seed, number)
        for kind, stops in (("pm", lease.visits), ("failure", lease.failures)):
            rows += [
                (start, f"Press {number},{kind},{stamp(start)},{stamp(end)}\n")
                for start, end, _ in stops
                if start >= lease.visits[0, 0] and end < machine.lease_length
            ]
    return "asset,type,start,end\n" + "".join(line for _, line in sorted(rows))
