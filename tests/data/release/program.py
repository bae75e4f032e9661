"""A user's program, written against the first release. It is never edited."""

from pathlib import Path

import leasepm_core as lp
from leasepm_core import ageing, curves, negotiation, sensitivity
from leasepm_core.files import load_scenario
from leasepm_core.plant import risk, timeline
from leasepm_core.policy import breakdown


def figures(policy):
    return [policy.period, policy.buffer, policy.lessor_cost, policy.lessee_cost, policy.total_cost]


def exact():
    used = load_scenario((Path(__file__).parent / "scenario.json").read_bytes())
    dear = lp.Scenario(repair_cost=5000)
    best, deal = lp.solve(used), lp.negotiate(dear, period=0.5, power=0.3)
    return {
        "solve": figures(best.joint) + figures(best.lessor) + figures(best.lessee),
        "grid": figures(lp.solve(dear, step=0.1).joint),
        "evaluate": figures(lp.evaluate(dear, period=0.3, buffer=2000)),
        "policy": figures(lp.Policy(1, 2, 3, 4, 7)),
        "deal": [deal.gain, deal.min_payment, deal.max_payment, deal.payment, deal.fixed_payment],
        "fee": [deal.coordinating_fee, deal.fees],
        "levers": [lever.policy.total_cost for lever in negotiation.levers(dear, None)],
        "terms": [breakdown(used, 1.0, 3000).holding, breakdown(used, 1.0, 3000).lessor],
        "near": list(curves.near_best(used, best.joint)),
        "years": ageing.yearly_costs(used, best.joint)[1].tolist(),
        "sweep": [p.total_cost for p in sensitivity.sweep(dear, "holding_cost", [0.5, 2])],
    }


def simulated():
    """Means, which another engine must match within its noise."""
    example = lp.Scenario()
    runs = lp.simulate(example, period=0.3, buffer=2160, leases=10_000, seed=0)
    found = risk.assess(example, 0.3, 2160, 4000, 1)
    best = lp.optimize_plant(example, seed=0)
    return {
        "runs": [runs.lessor_cost.mean(), runs.lessee_cost.mean(), runs.fill_rate.mean()],
        "risk": [found.costs["total"].percentile.value, found.availability.value],
        "best": [best.total_cost, best.formula.total_cost, best.fill_rate.value],
        "line": [timeline.one_lease(example, 0.3, 2160).time[-1]],
    }
