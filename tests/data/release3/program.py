"""A user's program on doubt, service terms and offers, written against the third release.

It is never edited.
"""

from datetime import date
from pathlib import Path

import leasepm_core as lp
from leasepm_core.deal import counter, proposal, settlement, steps
from leasepm_core.deal.offer import Heading
from leasepm_core.lease.files import load_scenario
from leasepm_core.lease.stops import mean_stop
from leasepm_core.plain.lease import Incomplete, lease_from

HERE = Path(__file__).parent
BLOWER = load_scenario((HERE / "scenario.json").read_bytes())
TODAY = 2000 / 730
ALWAYS = {"cover_days": 7, "cover_hours": 24}
TYPED = {
    "side": "lessee",
    "stores": "no",
    "length": "3 years",
    "rent": "£1,150 a month",
    "week": "24/7",
    "breakdowns": "6 in two years",
    "repair_time": "9 hours",
    "hour_cost": "£500 to £800",
    "interval": "quarterly",
    "service_time": "3 hours",
    "cover": "weekdays from 8 to 17",
    "response": "2 hours",
}


def an_offer():
    return lp.make_offer(
        BLOWER,
        BLOWER.replace(**ALWAYS, rent=15_200),
        sender="lessee",
        today_period=TODAY,
        period=1500 / 730,
        facts=True,
        heading=Heading(lessor="Łódź Leasing", lessee="Acme & Sons", currency="$"),
        day=date(2027, 2, 4),
    )


def missing_from(answers):
    try:
        lease_from(answers)
    except Incomplete as incomplete:
        return incomplete.reading.missing
    return []


def exact():
    lease = lease_from(TYPED)
    fit = lp.fit_log(HERE / "log.csv")
    plain, doubted = fit.apply(BLOWER), fit.apply(BLOWER, doubt=True)
    offer = lp.read_offer(f"https://example.com/negotiate?offer={lp.offer_token(an_offer())}")
    own = {"repair_cost": 1873, "pm_fixed_cost": 2617, "pm_variable_cost": 0}
    today, proposed = offer.scenarios("lessor", {"cover_cost": 1459}, **own)
    return {
        "plain": [lease.today, lease.stated_breakdowns, lease.side, *lease.unknown],
        "plain wear": [lease.scenario.weibull_shape, lease.scenario.weibull_scale],
        "plain doubt": [lease.scenario.breakdowns_doubt, lease.scenario.shortage_cost_doubt],
        "incomplete": missing_from(TYPED | {"length": ""}),
        "stop": [mean_stop(BLOWER), mean_stop(BLOWER.replace(**ALWAYS))],
        "fit": [fit.weibull_shape, fit.weibull_scale, fit.period, fit.failures],
        "applied": [plain.weibull_shape, plain.weibull_scale, plain.repair_mean],
        "in doubt": [doubted.weibull_shape, doubted.weibull_scale, doubted.breakdowns_age],
        "doubts": [doubted.weibull_shape_doubt, doubted.breakdowns_doubt],
        "offer": [offer.sender, str(offer.valid_until), offer.has_facts, offer.open_book],
        "offered": [offer.today.period, offer.proposal.period, offer.heading.lessor],
        "changes": sorted(offer.proposal.changes(offer.today)),
        "as JSON": [lp.read_offer(lp.dump_offer(offer)) == offer],
        "their lease": [today.weibull_scale, today.repair_cost, today.shortage_cost, today.rent],
        "their terms": [proposed.cover_hours, proposed.cover_cost, proposed.rent],
    }


def simulated():
    """Means, which another engine must match within its noise."""
    best, today = lp.solve(BLOWER), lp.evaluate(BLOWER, TODAY)
    deal = lp.negotiate(BLOWER, period=TODAY)
    kept = proposal.PartialPolicy(TODAY)
    theirs = settlement.settle(proposal.propose(BLOWER, BLOWER.replace(**ALWAYS), kept, kept))
    answer = counter.counter(theirs, "lessee")
    asks = steps.next_steps(proposal.propose(BLOWER, None, kept, kept), keep_period=True)
    fleet = BLOWER.replace(machines=3, loan_after=12 / 730, loan_cost=900, age_cost=120)
    runs = lp.simulate(BLOWER, period=TODAY, buffer=100_000, leases=100_000, seed=1)
    return {
        "solve": [best.joint.total_cost, best.joint.period < TODAY],
        "today": [today.total_cost, today.lessor_cost, today.visits],
        "deal": [deal.status_quo.total_cost, deal.joint.total_cost, deal.worthwhile, deal.safe],
        "advised": [settlement.advised(BLOWER, TODAY).proposal.costs.after.total_cost],
        "cover": [theirs.proposal.costs.after.total_cost, theirs.rent, theirs.verdict],
        "counter": [answer.proposal.costs.after.total_cost, answer.matches(theirs, "lessor")],
        "steps": [asks[0].kind, asks[0].policy.total_cost],
        "fleet": [lp.evaluate(fleet, TODAY).total_cost],
        "runs": [runs.total_cost.mean(), runs.missed.mean()],
    }
