"""The speed and memory of the formulas, over the paper's example and the realistic leases."""

from collections.abc import Callable
from functools import partial

import numpy as np

from leasepm_core import Scenario, negotiate, solve
from leasepm_core.advice import sensitivity
from tests.reference import LEASES, cases

from .baselines import paper_procedure
from .timing import medians, ms, peak_megabytes, report, report_cases

EXAMPLE = Scenario()
AGEING = {"pm_effectiveness": 0.7, "discount_rate": 0.08}
PLAIN = [case["name"] for case in cases("plant_optima.json")]
"""The leases without contract terms. The formulas have a policy for all but the last."""


def against(baseline: Callable[[], object], calls: dict[str, Callable[[], object]], repeat: int):
    """The baseline's time over each call's."""
    counts = (1, *[repeat] * len(calls))
    slow, *times = medians(baseline, *calls.values(), repeat=counts)
    return {name: slow / time for name, time in zip(calls, times, strict=True)}


def solver() -> None:
    """The formulas against the paper's procedure on its example."""
    leases = {name: LEASES[name].replace(model="paper") for name in PLAIN[:-1]}
    renewing = {name: partial(solve, lease) for name, lease in leases.items() if lease.renews}
    for step, targets in ((0.01, (50, 50)), (0.1, (10, 10))):
        ratios = against(partial(paper_procedure, step), renewing, 5)
        name = f"paper's procedure at {step} / solve, its example"
        report(name, ratios[PLAIN[0]], least=targets[0])
        report_cases(f"paper's procedure at {step} / solve", ratios, least=targets)
    aged = {
        name: partial(solve, lease.replace(**AGEING) if lease.renews else lease)
        for name, lease in leases.items()
    }
    used = EXAMPLE.replace(initial_age=1, **AGEING)
    ratios = against(paper_procedure, aged | {PLAIN[0]: partial(solve, used)}, 3)
    report("paper's procedure / solve with ageing, its example", ratios[PLAIN[0]], least=50)
    report_cases("paper's procedure / solve with ageing", ratios, least=(50, 15))

    costs, prices = np.linspace(1250, 3750, 20).tolist(), np.linspace(1, 3, 20).tolist()
    paper, plain, deal, short, long, tornado, grid = medians(
        paper_procedure,
        lambda: solve(EXAMPLE),
        lambda: negotiate(EXAMPLE),
        lambda: solve(used),
        lambda: solve(used.replace(lease_length=600)),
        lambda: sensitivity.tornado(EXAMPLE),
        lambda: sensitivity.grid_map(EXAMPLE, "repair_cost", costs, "shortage_cost", prices),
        repeat=(1, 40, 20, 5, 5, 2, 1),
    )
    report("negotiate / solve", deal / plain, ms(deal, plain), most=5)
    report("ageing, ten times the lease", long / short, ms(long, short), most=10)
    code = "import leasepm_core as c; c.solve(c.Scenario(lease_length=600, weibull_scale=30, "
    code += "pm_effectiveness=1e-4, initial_age=1, discount_rate=0.08, pm_mean=0, pm_fixed_cost=0))"
    report("MB for ageing over 100,000 cycles", peak_megabytes(code), most=300)
    report("tornado / paper's procedure", tornado / paper, ms(tornado, paper), most=1)
    report("20 by 20 map / paper's procedure", grid / paper, ms(grid, paper), most=2)
