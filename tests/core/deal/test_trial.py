"""No advice goes far past the interval that has been seen, and a longer one is a trial."""

import numpy as np
import pytest

from leasepm_core import (
    Scenario,
    ScenarioError,
    dump_offer,
    evaluate,
    make_offer,
    negotiate,
    offer_token,
    optimize_plant,
    read_offer,
    simulate,
    solve,
)
from leasepm_core.deal.proposal import PartialPolicy, best_policy, propose
from leasepm_core.deal.settlement import advised, settle
from leasepm_core.deal.steps import best_step, next_steps, worthwhile_steps
from tests.leases import HOUR, WITH_TERMS, realistic, with_doubt

# Six random breakdowns a year at 1,000 each, and a quarterly service at 2,000 that takes no time.
NO_WEAR = Scenario(
    model="plant", schedule="calendar", period_seen=3, lease_length=60, rent=5000,
    weibull_shape=1, weibull_scale=2, repair_mean=0, pm_mean=0,
    repair_cost=1000, pm_fixed_cost=2000, pm_variable_cost=0,
    late_repair_penalty=0, failure_penalty=0, max_buffer=0,
)  # fmt: skip


def test_a_trial_and_its_break_even_by_hand():
    deal = negotiate(NO_WEAR, period=3)
    # 19 services become 15, and 8,000 pays for 8 more breakdowns in five years.
    assert (deal.joint.period, deal.gain) == pytest.approx((3.75, 8000), rel=1e-3)
    assert deal.break_even == pytest.approx(6 + 8 / 5, rel=0.01)
    assert (deal.trial, deal.worthwhile, deal.safe) == (True, True, False)
    assert advised(NO_WEAR, 3).verdict == "trial"


def test_without_a_limit_the_same_machine_is_never_serviced():
    deal = negotiate(NO_WEAR.replace(period_seen=None), period=3)
    assert (deal.joint.visits, deal.trial, deal.break_even, deal.safe) == (0, False, None, True)


def test_a_move_within_what_was_seen_is_no_trial():
    worn = NO_WEAR.replace(weibull_shape=3, weibull_scale=1.5)
    shorter, back_to_seen = negotiate(worn, period=3), negotiate(worn, period=0.5)
    assert shorter.joint.period < 3 and back_to_seen.joint.period > 0.5
    assert [(d.trial, d.break_even, d.safe) for d in (shorter, back_to_seen)] == [
        (False, None, True)
    ] * 2


def test_today_is_allowed_and_any_interval_is_priced():
    deal = negotiate(NO_WEAR, period=12)
    assert (deal.joint.period, deal.gain, deal.trial) == (12, 0, False)
    assert evaluate(NO_WEAR, 12).total_cost == pytest.approx(4 * 2000 + 30 * 1000, rel=0.005)


def test_the_time_since_the_last_service_counts_toward_no_service_at_all():
    ending = NO_WEAR.replace(lease_length=3.5)
    assert solve(ending).joint.visits == 0
    assert solve(ending.replace(initial_age=2.5, interval_gone=2.5)).joint.visits == 1


def test_the_formulas_refuse_it():
    with pytest.raises(ScenarioError, match="model"):
        solve(Scenario(period_seen=1))


@pytest.mark.parametrize("seed", range(8))
def test_every_search_keeps_to_the_limit_and_finds_the_best_within_it(seed):
    lease = realistic(seed).replace(initial_age=0)
    seen = solve(lease).joint.period / 2.1
    lease = lease.replace(period_seen=seen)
    best, limit = solve(lease), 1.25 * seen
    periods = [policy.period for policy in best.by_side().values()]
    periods += [optimize_plant(lease).period, best_policy(lease)[0]]
    for blind in ("", "lessor", "lessee"):
        today = propose(lease, today=PartialPolicy(seen), wanted=PartialPolicy(seen), blind=blind)
        periods += [step.policy.period for step in next_steps(today)]
    assert max(periods) <= limit * (1 + 1e-9)
    dense = min(evaluate(lease, each).total_cost for each in np.linspace(0.7 * limit, limit, 16))
    assert best.joint.total_cost <= 1.004 * dense


@pytest.mark.parametrize("in_doubt", [False, True])
def test_at_the_break_even_a_simulation_costs_what_today_does(in_doubt):
    lease = realistic(3).replace(initial_age=0, pm_effectiveness=1, pm_fixed_cost=20_000)
    lease = lease.replace(weibull_shape=1, period_seen=1, lease_length=84)
    lease = with_doubt(lease) if in_doubt else lease
    deal = negotiate(lease, period=1)
    exact = lease.replace(weibull_shape_doubt=1, breakdowns_doubt=1, repair_mean_doubt=1)
    a_year = simulate(exact, deal.joint.period, 0, 4000).failures.mean() / 7
    worse = lease.replace(
        weibull_scale=lease.weibull_scale * a_year / deal.break_even,
        breakdowns_age=lease.weibull_scale,
    )
    runs = simulate(worse, deal.joint.period, deal.joint.buffer, 20_000)
    total = (runs.lessor_cost + runs.lessee_cost).mean()
    assert total == pytest.approx(deal.status_quo.total_cost, abs=0.1 * deal.gain)


@pytest.mark.parametrize(("months_left", "review"), [(60, 12), (18, 9)])
def test_a_trials_offer_has_a_review_and_no_break_even(months_left, review):
    lease = NO_WEAR.replace(lease_length=months_left)
    offer = make_offer(lease, lease, sender="lessor", today_period=3, period=3.75)
    assert read_offer(f"?offer={offer_token(offer)}").proposal.review == review
    assert "period_seen" not in dump_offer(offer)
    shorter = make_offer(lease, lease, sender="lessor", today_period=3, period=2)
    assert shorter.proposal.review is None


@pytest.mark.parametrize(("theirs", "mine"), [(3, None), (None, 3)])
def test_an_acceptance_keeps_the_review_as_it_was_offered(theirs, mine):
    leases = [NO_WEAR.replace(period_seen=seen) for seen in (theirs, mine)]
    policy = {"today_period": 3, "period": 3.75}
    offer = make_offer(leases[0], leases[0], sender="lessor", **policy)
    assert make_offer(leases[1], leases[1], sender="lessee", answers=offer, **policy).accepts


BLOWER = next(lease for name, lease in WITH_TERMS.items() if "blower" in name)


def test_the_best_step_may_be_a_term():
    today = PartialPolicy(2000 * HOUR)
    lease = BLOWER.replace(cover_days=5, cover_hours=9, response_time=4 * HOUR, loan_after=None)
    step = best_step(lease, today)
    always = lease.replace(cover_days=7, cover_hours=24)
    by_evaluate = [evaluate(each, today.period).total_cost for each in (lease, always)]
    assert (step.terms, step.period_moves) == (always, False)
    assert step.costs.gain == pytest.approx(by_evaluate[0] - by_evaluate[1], rel=0.02)
    assert step.costs.gain > by_evaluate[0] - solve(lease).joint.total_cost


def test_a_loan_machine_is_a_step_only_where_one_is_possible():
    lease = BLOWER.replace(loan_after=None, loan_cost=0)
    policy = PartialPolicy(2000 * HOUR)
    today = propose(lease, today=policy, wanted=policy)
    kinds = [{step.kind for step in worthwhile_steps(today, loans=on)} for on in (False, True)]
    assert kinds[1] - kinds[0] == {"loan"}


def test_with_no_step_worth_taking_things_are_left():
    lease = NO_WEAR.replace(pm_fixed_cost=10, response_time=HOUR, shortage_cost=0)
    assert settle(best_step(lease, PartialPolicy(3))).changes_nothing
    today = propose(lease, today=PartialPolicy(3))
    assert next_steps(today) and not worthwhile_steps(today)
