"""What is worth asking for, one side's view of it, and intervals that a planner can keep."""

import pytest

from leasepm_core import Scenario, ScenarioError, evaluate, solve
from leasepm_core.deal.proposal import NeedsToday, PartialPolicy, blind_side, propose
from leasepm_core.deal.settlement import advised, settle
from leasepm_core.deal.steps import best_step, next_steps, safe_step
from tests.reference import LEASES, OPTIMA

from .leases import BLOWER, COMPRESSORS, DOUBTED_BLOWER, HOUR, NO_LESSOR, ROUND_THE_CLOCK

TODAY = PartialPolicy(2000 * HOUR)


def by_kind(proposal, **more):
    return {step.kind: step for step in next_steps(proposal, **more)}


def test_the_blowers_steps_at_todays_interval():
    steps = by_kind(propose(BLOWER, today=TODAY, wanted=TODAY), keep_period=True)
    assert steps.keys() == {"cover", "interval", "response", "store", "loan", "off shift"}
    assert steps["interval"].worth == pytest.approx(2800, rel=0.02)
    assert steps["cover"].worth == pytest.approx(5100, rel=0.02)
    worths = [step.worth for step in steps.values()]
    assert worths == sorted(worths, reverse=True)


def test_a_term_is_not_credited_with_what_the_interval_brings():
    cover = by_kind(propose(BLOWER, today=TODAY))["cover"]
    best = solve(BLOWER.replace(**ROUND_THE_CLOCK)).joint
    assert cover.worth == pytest.approx((160_213 - best.total_cost) / 36, rel=0.02)
    assert cover.policy.period == pytest.approx(best.period, rel=0.15)
    assert cover.saves["lessor"] + cover.saves["lessee"] == pytest.approx(cover.worth)


def test_a_steps_worth_is_the_most_that_it_may_cost():
    today = PartialPolicy(solve(COMPRESSORS).joint.period)
    steps = by_kind(propose(COMPRESSORS, today=today))
    assert steps.keys() == {"cover", "response", "loan"}
    asked, worth = COMPRESSORS.replace(**ROUND_THE_CLOCK), steps["cover"].worth
    assert propose(COMPRESSORS, asked, today).unpriced == ["cover_cost"]
    for share, verdict in ((0.8, "safe"), (1.1, "leave")):
        proposal = propose(COMPRESSORS, asked.replace(cover_cost=share * worth), today)
        assert (settle(proposal).verdict, proposal.unpriced) == (verdict, [])
        assert proposal.costs.gain == pytest.approx((1 - share) * worth * 36 * 6, abs=1500)


def test_each_worth_has_its_range_in_doubt():
    for step in next_steps(propose(DOUBTED_BLOWER, today=TODAY)):
        low, high = step.ranges["both"]
        assert low < step.worth < high


def test_the_lessees_figures_need_none_of_the_lessors_prices():
    mine = BLOWER.replace(**NO_LESSOR)
    assert advised(mine, TODAY.period, blind="lessor").changes_nothing
    deal = settle(propose(mine, mine.replace(**ROUND_THE_CLOCK), TODAY, blind="lessor"))
    assert (deal.sides, deal.rent, deal.safe_prices) == (["lessee"], 14_000, None)
    assert settle(deal.proposal, payment=2000).rent == 14_000
    limit, old = deal.limit("lessee"), evaluate(BLOWER, TODAY.period)
    at_limit = evaluate(BLOWER.replace(**ROUND_THE_CLOCK, rent=limit), TODAY.period)
    assert old.lessee_cost - at_limit.lessee_cost == pytest.approx(36 * (limit - 14_000), rel=0.01)
    steps = next_steps(propose(mine, today=TODAY, blind="lessor"))
    assert {"interval", "cover"} <= {step.kind for step in steps}
    assert all(list(step.saves) == ["lessee"] for step in steps)


def test_the_lessor_alone_is_shown_its_own_best_interval_and_no_store():
    mine = BLOWER.replace(holding_cost=0, shortage_cost=0)
    steps = by_kind(propose(mine, today=TODAY, blind="lessee"))
    assert "store" not in steps
    assert steps["interval"].policy.lessor_cost == pytest.approx(77_014, rel=0.005)


def test_a_deal_needs_my_own_prices_and_todays_interval():
    with pytest.raises(ScenarioError, match=r"your own.*shortage_cost"):
        blind_side(["shortage_cost", "repair_cost"], "lessee")
    with pytest.raises(NeedsToday):
        propose(BLOWER.replace(**NO_LESSOR), blind="lessor")


def test_a_change_of_terms_alone_gains_nothing_in_any_world():
    for lease in (COMPRESSORS, DOUBTED_BLOWER):
        deal = settle(propose(lease, lease.varied(uptime_target=0.999), TODAY, TODAY))
        assert deal.proposal.only_moves_money and deal.proposal.costs.gain == 0
        assert deal.rent > lease.rent and deal.savings == {"lessor": 0, "lessee": 0}
        assert deal.proposal.odds.gain_range == (0, 0)


@pytest.mark.parametrize("name", LEASES)
def test_the_suggested_interval_can_be_kept_and_keeps_the_gain(name):
    lease, best = LEASES[name], OPTIMA[name]["optima"]["joint"]
    after = advised(lease, best["period"] / 3).proposal.costs.after
    assert after.total_cost <= 1.007 * best["total_cost"]
    count = after.period / HOUR / (24 if lease.schedule == "calendar" else 1)
    whole_months = lease.schedule == "calendar" and after.period % 1 == 0
    assert not after.visits or whole_months or count == pytest.approx(float(f"{count:.3g}"))


def test_the_formulas_have_no_steps_that_only_the_plant_prices():
    steps = by_kind(propose(Scenario(hours_per_week=80, max_buffer=1500)))
    assert steps.keys() == {"interval", "off shift", "store"}


def test_what_a_larger_store_saves_is_not_shared_with_the_lessor():
    larger = BLOWER.replace(max_buffer=300_000)
    alone = evaluate(BLOWER, TODAY.period).total_cost - evaluate(larger, TODAY.period).total_cost
    deal = settle(propose(BLOWER, larger, TODAY))
    assert deal.proposal.own_gain == pytest.approx(alone, rel=0.02)
    assert deal.savings["lessee"] == pytest.approx(deal.savings["lessor"], abs=100)
    assert settle(propose(BLOWER, larger, TODAY, TODAY)).rent == BLOWER.rent


@pytest.mark.parametrize("blind", ["", "lessor", "lessee"])
@pytest.mark.parametrize("hours", [300, 1000, 1050, 3000])
def test_no_step_lengthens_the_interval_past_a_major_services(blind, hours):
    """Without that limit, this machine's best interval is several times as long."""
    limit, today = 1050 * HOUR, PartialPolicy(hours * HOUR)
    lease = DOUBTED_BLOWER.replace(major_every=limit, weibull_shape=1.2, pm_fixed_cost=20_000)
    best = best_step(lease, today, blind)
    periods = [best.costs.after.period]
    for start in (best, propose(lease, lease, today, today, blind)):
        periods += [step.policy.period for step in next_steps(start)]
    if safer := safe_step(settle(best)):
        periods.append(safer.proposal.costs.after.period)
    assert all(period <= limit * (1 + 1e-9) or period == today.period for period in periods)
    assert hours > 300 or max(periods) > today.period
