"""How sure a deal is, against the reference cases, quadrature and machines whose truth is known."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from leasepm_core import Scenario, evaluate, negotiate
from leasepm_core.deal.negotiation import compare
from leasepm_core.deal.proposal import PartialPolicy, propose
from leasepm_core.deal.settlement import advised, settle
from leasepm_core.deal.steps import safe_step
from leasepm_core.lease.doubt import world
from leasepm_core.logs.estimate.result import Fit
from tests.core.logs.test_posterior import drawn
from tests.reference import LEASES

from .leases import CENTRE, DOUBTED_BLOWER, DOUBTED_PRESS, IN_DOUBT

Z = stats.truncnorm(-3, 3)


@pytest.mark.parametrize("name", IN_DOUBT)
def test_the_reference_deals(name):
    case = IN_DOUBT[name]
    lease, known, joint = Scenario(**case["scenario"]), case["deal"], case["optima"]["joint"]
    ends = known["gain_low"], known["gain_high"]
    safe = known["lowest_safe_payment"], known["highest_safe_payment"]
    tenth, today = (ends[1] - ends[0]) / 10, PartialPolicy(known["period"], known["buffer"])

    move = propose(lease, today=today, wanted=PartialPolicy(joint["period"], joint["buffer"]))
    saved = move.odds.lessor.mean(), move.odds.lessee.mean()
    assert saved == pytest.approx((known["lessor_saves"], known["lessee_saves"]), abs=tenth / 4)
    assert move.odds.gain_range == pytest.approx(ends, abs=tenth)
    assert move.odds.safe_limits() == pytest.approx(safe, abs=tenth)
    assert move.odds.chance_of_a_gain == pytest.approx(known["chance_of_a_gain"], abs=0.07)

    deal = negotiate(lease, period=known["period"], buffer=known["buffer"])
    assert deal.gain == pytest.approx(known["lessor_saves"] + known["lessee_saves"], rel=0.05)
    assert deal.gain_range == pytest.approx(ends, abs=tenth)
    assert deal.worthwhile and deal.safe == (safe[0] <= safe[1])
    assert deal.safe_payments == (pytest.approx(safe, abs=tenth) if deal.safe else None)
    assert (deal.chance >= 0.8) == deal.safe


def test_without_doubt_there_is_one_world():
    deal = negotiate(Scenario())
    assert deal.gain_range == pytest.approx((622_018, 622_018), abs=1)
    assert deal.safe_payments == pytest.approx((70_546, 692_563), abs=1)
    assert (deal.safe, deal.chance) == (True, 1)
    assert not negotiate(Scenario(pm_mean=0)).safe


def test_a_doubt_about_one_price_gives_the_percentiles_of_that_price():
    """The lessor's saving is linear in the repair cost, so each figure has a closed form."""
    exact, today, wanted = LEASES["press"], PartialPolicy(3, 2500), PartialPolicy(2, 2100)
    move = compare((exact, *today), (exact, *wanted))
    repairs = move.before_terms.repairs - move.after_terms.repairs
    lessor = move.before.lessor_cost - move.after.lessor_cost
    factors = 2 ** (Z.ppf([0.1, 0.9]) / 1.2816)
    deal = settle(
        propose(exact.replace(repair_cost_doubt=2), today=today, wanted=wanted), rent=6500
    )
    assert deal.saving_range("lessor") == pytest.approx(lessor + repairs * (factors - 1), abs=400)
    even = Z.sf(1.2816 * math.log2(1 - lessor / repairs))
    assert deal.chance_for("lessor") == pytest.approx(even, abs=0.02)


def test_the_bargain_moves_into_the_safe_payments():
    deal = negotiate(CENTRE, period=2, power=0)
    assert deal.min_payment < deal.payment == deal.safe_payments[0]
    assert deal.payment == pytest.approx(-9664, abs=1000) and deal.chance >= 0.9
    assert settle(propose(CENTRE, today=PartialPolicy(2)), 0).payment == pytest.approx(-9664, 0.1)


def test_safe_rents_are_the_safe_payments_spread_over_the_lease():
    deal = advised(CENTRE.replace(rent=7000), 2)
    assert deal.safe_prices == pytest.approx((7000 - 9664 / 48, 7000 - 107 / 48), abs=20)
    assert deal.verdict == "safe" and deal.safe_prices[0] <= deal.rent <= deal.safe_prices[1]
    greedy = settle(deal.proposal, rent=6700)
    assert (greedy.verdict, greedy.at_risk) == ("bet", ["lessor"])
    assert settle(deal.proposal, rent=6500).verdict == "leave"


def test_the_press_is_a_bet_and_a_smaller_step_is_safe():
    deal = advised(DOUBTED_PRESS, 3)
    assert (deal.verdict, deal.at_risk, deal.safe_prices) == ("bet", ["lessor"], None)
    assert deal.proposal.costs.gain == pytest.approx(8600, abs=200)
    assert deal.proposal.odds.chance_of_a_gain == pytest.approx(5 / 6, abs=0.04)

    step = safe_step(deal)
    before, after = step.proposal.costs.before, step.proposal.costs.after
    assert step.verdict == "safe" and 2 < after.period < 3
    lost = []
    for shape, count in Z.ppf(stats.qmc.Sobol(2, seed=1).random(64)):
        true = world(DOUBTED_PRESS, {"weibull_shape": shape, "weibull_scale": count})
        old = evaluate(true, before.period, before.buffer)
        new = evaluate(true.replace(rent=step.rent), after.period, after.buffer)
        paid = 48 * (step.rent - 6500)
        lost.append(
            [new.lessor_cost - paid > old.lessor_cost, new.lessee_cost + paid > old.lessee_cost]
        )
    assert np.mean(lost, axis=0).max() <= 0.15


def test_where_no_interval_is_safe_a_term_may_be():
    step = safe_step(advised(DOUBTED_BLOWER, 2000 / 730))
    assert step.verdict == "safe" and not step.proposal.period_moves
    assert step.proposal.changed_terms == ["cover_days", "cover_hours"]


def _logged(rng, number):
    """A machine from the prior, and the lease that a log of about 5, 20 or 80 breakdowns gives."""
    shape = 1.7 ** (1 + Z.rvs(random_state=rng) / 1.2816)
    period, a_cycle = rng.choice([1.0, 2.0, 3.0]), math.exp(rng.uniform(-1.2, 0.7))
    true = LEASES["press"].replace(
        weibull_shape=shape,
        weibull_scale=period / a_cycle ** (1 / shape),
        hours_per_week=168,
        schedule="running",
        pm_fixed_cost=math.exp(rng.uniform(5.5, 8.5)),
    )
    cycles = np.full(math.ceil((5, 20, 80)[number % 3] / a_cycle), period)
    history = drawn(rng, shape, true.weibull_scale, cycles)[0]
    fit = Fit(None, None, None, [], [], {}, pd.DataFrame(), history)
    return true, fit.apply(true, doubt=True), period


def calibration(machines, seed):
    """For each deal on offer: whether the true gain is in range, it is safe, a side loses."""
    rng, found = np.random.default_rng(seed), []
    for number in range(machines):
        true, believed, period = _logged(rng, number)
        deal = advised(believed, period)
        if deal.verdict == "leave":
            continue
        before, after = deal.proposal.costs.before, deal.proposal.costs.after
        signed = true.replace(rent=deal.rent), after.period, after.buffer
        real = compare((true, before.period, before.buffer), signed)
        lessor = real.before.lessor_cost - real.after.lessor_cost + deal.gross_transfer
        low, high = deal.gain_range
        loses = min(lessor, real.gain - lessor) < 0
        found.append((low <= real.gain <= high, deal.verdict == "safe", loses))
    return np.array(found).T


@pytest.mark.slow
def test_ranges_and_safe_deals_hold_on_machines_drawn_from_the_prior():
    inside, safe, loses = calibration(75, seed=0)
    assert inside.size > 50 and safe.sum() > 20
    assert inside.mean() == pytest.approx(0.8, abs=0.1)
    assert loses[safe].mean() <= 0.2 < loses[~safe].mean()
