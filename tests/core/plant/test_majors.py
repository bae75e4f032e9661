"""Major services and overhauls: by hand, and the plain list of visits against the kernel's."""

import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, evaluate, negotiate, simulate, solve
from leasepm_core.advice import ageing, curves
from leasepm_core.advice.doubt import costs_by_world
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.deal.intervals import keepable, round_near
from leasepm_core.deal.negotiation import compare
from leasepm_core.deal.trial import with_more_breakdowns
from leasepm_core.lease import cycle
from leasepm_core.lease.doubt import mean_factor
from leasepm_core.lease.evidence import is_beyond_advice, longest_searched
from leasepm_core.lease.majors import MAJOR, ORDINARY, OVERHAUL, planned_visits
from leasepm_core.plain.doubts import usual_doubts
from leasepm_core.plant.timeline import one_lease
from tests.leases import HOUR, MAJORS, WITH_MAJORS

PRESS, CARTONER, COMPRESSOR = WITH_MAJORS.values()
YEARLY = Scenario(
    model="plant", lease_length=48, schedule="calendar", weibull_scale=1e9, pm_dist="fixed",
    pm_mean=0, pm_variable_cost=0, pm_fixed_cost=1900, major_every=12, major_cost=5900,
)  # fmt: skip


def larger_visits(scenario, period):
    """The number and the kind of each, which the plan and the played lease must agree on."""
    planned = [visit.kind for visit in planned_visits(scenario, period)]
    assert list(one_lease(scenario, period, 0).visit_kinds) == planned
    return {number: kind for number, kind in enumerate(planned, 1) if kind != ORDINARY}


@pytest.mark.parametrize(("period", "cost"), [(3, 40_500), (2, 55_700)])
def test_a_shorter_interval_buys_no_more_majors(period, cost):
    assert breakdown(YEARLY, period, 0).pm == pytest.approx(cost)
    assert simulate(YEARLY, period, 0, 2).lessor_cost == pytest.approx(cost)


def test_the_presss_move_to_two_months_is_worth_9854():
    """With the doubts that Start gives it. Averaged into each visit, the major would take 8,000."""
    doubted = PRESS.replace(**usual_doubts(PRESS, 3))
    assert compare((doubted, 3, None), (doubted, 2, None)).gain == pytest.approx(9854, rel=0.01)


@pytest.mark.parametrize("name", MAJORS)
def test_the_joint_policys_credits_and_misses_are_the_references(name):
    known = MAJORS[name]["optima"]["joint"]
    runs = simulate(WITH_MAJORS[name], known["period"], known["buffer"], 20_000)
    assert runs.lessor_cost.mean() == pytest.approx(known["lessor_cost"], rel=0.005)
    assert runs.credits.mean() == pytest.approx(known.get("credits", 0), rel=0.05)
    assert runs.missed.mean() == pytest.approx(known.get("missed", 0), rel=0.05)


@pytest.mark.parametrize(
    ("terms", "period", "expected"),
    [
        ({}, 5, {2: MAJOR, 5: MAJOR, 7: MAJOR}),  # 2.4, 4.8 and 7.2 periods
        ({}, 8, {1: MAJOR, 3: MAJOR, 4: MAJOR}),  # 1.5 and 4.5 are ties
        ({}, 30, {1: MAJOR}),  # 0.4, 0.8 and 1.2
        ({}, 48, {}),
        ({"overhaul_every": 24}, 3, {4: MAJOR, 8: OVERHAUL, 12: MAJOR}),
        ({"major_every": None, "overhaul_every": 47.5}, 3, {}),  # nearest to the lease's end
        ({"lease_gone": 24}, 3, {4: MAJOR, 8: MAJOR, 12: MAJOR}),
        # Due after 5, 17, 29 and 41 months, with visits after 2, 5, 8 and so on.
        ({"lease_gone": 7, "interval_gone": 1}, 3, dict.fromkeys([2, 6, 10, 14], MAJOR)),
        # Half-time: 24 working months are left and 5 are gone, so they are due after 7 and 19.
        ({"schedule": "running", "hours_per_week": 84, "lease_gone": 10}, 1, {7: MAJOR, 19: MAJOR}),
    ],
)
def test_each_is_done_at_the_visit_nearest_to_its_due_time(terms, period, expected):
    assert larger_visits(YEARLY.replace(**terms), period) == expected


def test_the_plan_and_the_kernel_agree_on_any_schedule():
    rng, kinds = np.random.default_rng(16), set()
    for _ in range(150):
        major, overhaul, gone, since, period = (
            rng.integers([1, 1, 0, 0, 1], [30, 90, 60, 6, 20]) / 2
        )
        lease = YEARLY.replace(
            major_every=major, overhaul_every=overhaul, lease_gone=gone, interval_gone=since,
            schedule=rng.choice(["running", "calendar"]), hours_per_week=rng.choice([84, 168]),
        )  # fmt: skip
        kinds |= set(larger_visits(lease, period).values())
    assert kinds == {MAJOR, OVERHAUL}


def test_a_major_whose_date_is_skipped_is_done_at_the_next_visit():
    # The overhaul runs from month 5 to 7.5, past the dates of 6 and 7.
    lease = YEARLY.replace(lease_length=10, major_every=6, overhaul_every=5, overhaul_time=2.5)
    played = one_lease(lease, 1, 0)
    assert played.visits[:, 0] == pytest.approx([1, 2, 3, 4, 5, 8, 9])
    assert played.visits_of(OVERHAUL)[:, :2].tolist() == [[5, 7.5]]
    assert played.visits_of(MAJOR)[:, 0].tolist() == [8]


def test_its_stop_credits_fee_and_interest_by_hand():
    # Half of each major's 146 hours stops the line: a tenth of the month after each anniversary.
    lease = YEARLY.replace(
        major_time=146 * HOUR, pm_off_shift=0.5, max_buffer=0, demand_rate=730, shortage_cost=10,
        rent=1000, uptime_target=0.95, uptime_credit=0.02, uptime_counts_pm=True, pm_fee=7,
    )  # fmt: skip
    terms = breakdown(lease, 3, 0)
    assert (terms.shortage, terms.uptime, terms.fee) == pytest.approx((3 * 730, 3 * 100, 15 * 7))
    assert breakdown(lease.replace(uptime_counts_pm=False), 3, 0).uptime == pytest.approx(0)
    dates = 1.1 ** -(np.arange(1, 16) / 4)
    expected = 1900 * dates.sum() + 4000 * dates[3::4].sum()
    assert breakdown(lease.replace(discount_rate=0.1), 3, 0).pm == pytest.approx(expected)
    lessor = ageing.yearly_costs(YEARLY, evaluate(YEARLY, 5))[1]
    assert lessor.sum() == pytest.approx(6 * 1900 + 3 * 5900)


def test_the_doubt_about_a_services_cost_is_about_the_ordinary_one():
    doubted = YEARLY.replace(pm_fixed_cost_doubt=2)
    assert breakdown(doubted, 3, 0).pm == pytest.approx(12 * 1900 * mean_factor(2) + 3 * 5900)
    low, high = np.quantile(costs_by_world(doubted, 3, 0).pm, [0.1, 0.9])
    assert (low, high) == pytest.approx((12 * 950 + 3 * 5900, 12 * 3800 + 3 * 5900), rel=0.01)


def test_with_no_time_or_cost_of_its_own_it_is_an_ordinary_service():
    plain = Scenario(model="plant", pm_fixed_cost_doubt=1.5)
    found = evaluate(plain.replace(major_every=2, overhaul_every=7), 0.3, 2000)
    assert vars(found) == pytest.approx(vars(evaluate(plain, 0.3, 2000)), rel=1e-9)


def test_no_search_and_no_rounding_passes_the_shorter_interval():
    lease = COMPRESSOR.replace(major_every=2.7, overhaul_every=2.05, period_seen=10)
    for policy in solve(lease).by_side().values():
        assert policy.period <= 2.05 and keepable(lease, policy) <= 2.05
    assert 1.8 < round_near(lease, 3) <= 2.05
    assert list(curves.calendar_schedules(lease, 2.05)) == ["Every two months"]
    assert not is_beyond_advice(lease, 3)

    no_wear = YEARLY.replace(major_every=8)
    assert curves.binding_limits(no_wear, solve(no_wear).joint) == ["major"]
    tried = no_wear.replace(period_seen=4.8)
    assert curves.binding_limits(tried, solve(tried).joint) == ["evidence"]


def test_no_service_is_advised_only_if_no_major_falls_due():
    short = YEARLY.replace(lease_length=10)
    assert solve(short).joint.visits == 0
    assert longest_searched(short.replace(lease_gone=6)) < 10
    assert solve(short.replace(lease_gone=6)).joint.total_cost == pytest.approx(5900)


@pytest.mark.parametrize("schedule", ["running", "calendar"])
def test_stated_breakdowns_are_those_of_the_line_with_its_majors(schedule):
    """The majors stop this line for a twentieth of its time."""
    lease = CARTONER.replace(schedule=schedule, lease_length=600, major_time=100 * HOUR)
    period = 500 * HOUR if schedule == "running" else 1.5
    lease = lease.replace(major_every=4 * period, overhaul_every=16 * period)
    lease = lease.replace(weibull_scale=cycle.wear_scale(lease, period, 9 / 12))
    assert simulate(lease, period, 0, 500).failures.mean() / 50 == pytest.approx(9, rel=0.012)
    under_way = lease.replace(lease_gone=7, interval_gone=0.2, lease_length=20)
    assert cycle.breakdowns_a_year(under_way, period) == pytest.approx(9)


def test_a_trial_breaks_even_with_its_majors():
    lease = COMPRESSOR.replace(period_seen=2)
    deal = negotiate(lease, period=2)
    factor = deal.break_even / cycle.breakdowns_a_year(lease, deal.joint.period)
    worse = evaluate(with_more_breakdowns(lease, factor), deal.joint.period, deal.joint.buffer)
    assert deal.trial and worse.total_cost == pytest.approx(deal.status_quo.total_cost, rel=0.01)


def test_an_interval_too_short_to_work_with_is_named():
    with pytest.raises(ScenarioError, match="overhaul_every"):
        solve(YEARLY.replace(overhaul_every=1e-6))
    with pytest.raises(ScenarioError, match="Enter a longer"):
        planned_visits(YEARLY, 1e-9)
