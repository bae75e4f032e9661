"""A user's program on the plant, written against the second release. It is never edited."""

from dataclasses import asdict, replace
from pathlib import Path

import leasepm_core as lp
import leasepm_core.shifts
from leasepm_core import costs, money, negotiation, paper, policy, proposal, rent, settlement
from leasepm_core.files import load_scenario
from leasepm_core.logs import samples
from leasepm_core.logs.table import read_table
from leasepm_core.plain.cycle import breakdown_rate
from leasepm_core.plain.lease import lease_of
from leasepm_core.plain.questions import BLANK
from leasepm_core.plain.reading import read_answer
from leasepm_core.plant import guarantee, risk
from leasepm_core.plant.model import plant_of
from leasepm_core.typed import read_number

PRESS = load_scenario((Path(__file__).parent / "scenario.json").read_bytes())
TYPED = {
    "length": "4 years",
    "capacity": "275",
    "demand": "240 an hour",
    "interval": "quarterly",
    "breakdowns": "5 times a year",
    "wear": "2",
    "repair_time": "6 hours",
    "repair_cost": "EUR 3,200",
    "service_cost": "EUR 1,900",
}
LOG = b"asset,hours,type\nA,300,failure\nA,700,failure\nA,900,failure\nA,1000,pm\nA,1800,end\n"


def exact():
    terms = policy.breakdown(lp.Scenario(penalties_to_lessee=True), 0.3, 2160)
    lease = lease_of({n: read_answer(n, text, BLANK[n].unit) for n, text in TYPED.items()})
    fit = lp.fit_log(LOG, unit="hours")
    own = costs.Terms(1, 2, 3, 4, 5, 6, 7, credit=7, uptime=9)
    return {
        "terms": [terms.credit, asdict(terms)["credit"], terms.by_side()["lessee"]["credit"]],
        "own terms": [own.lessor, own.lessee, replace(own, credit=0).total],
        "names": [len(costs.TERM_LABELS["credit"]), proposal.TERMS.index("uptime_target")],
        "rent": [money.monthly(PRESS, 4800.0), rent.new_rent(PRESS, -4800, 450)],
        "shifts": [leasepm_core.shifts.round_the_clock(PRESS).holding_cost],
        "plain": [lease.scenario.weibull_scale, breakdown_rate(PRESS, 3.0), lease.today],
        "typed": [read_number("1.200,50")],
        "paper": [paper.STEP, paper.recomputed_tables()["period"][2].computed.total_cost],
        "fit": [fit.weibull_shape, fit.apply(PRESS).weibull_scale, fit.failures],
        "table": [len(read_table(LOG).columns), len(samples.TEMPLATE) > 0],
    }


def simulated():
    """Means, which another engine must match within its noise."""
    best, today = lp.solve(PRESS), lp.evaluate(PRESS, 3.0)
    deal = lp.negotiate(PRESS, period=3.0)
    move = negotiation.compare((PRESS, 3.0, 2600), (PRESS.replace(uptime_target=0.98), 2.0, 2100))
    offer = proposal.propose(PRESS, today=proposal.Choice(3.0), wanted=proposal.Choice(2.0, 2100))
    runs = lp.simulate(PRESS, period=3.0, buffer=2600, leases=200_000, seed=1)
    return {
        "solve": [best.joint.total_cost, best.lessor.lessor_cost],
        "today": [today.total_cost, today.lessor_cost, today.visits],
        "deal": [deal.status_quo.total_cost, deal.joint.total_cost, deal.worthwhile],
        "move": [move.before.total_cost, move.after.lessor_cost],
        "rent": [settlement.settle(offer).rent],
        "runs": [runs.total_cost.mean(), runs.credits.mean(), runs.missed.mean()],
        "guarantee": [guarantee.price_guarantee(PRESS, 3.0).safe_target],
        "risk": [risk.assess(PRESS, 3.0, 2600, 20_000, 0).terms["repairs"].value],
        "model": [plant_of(PRESS).evaluate(2.0, 2100).total_cost],
    }
