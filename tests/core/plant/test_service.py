"""Cover, loans, fleets, hand-back and the guarantee's shapes, by hand and against references."""

import numpy as np
import pytest
from scipy import stats

from leasepm_core import Scenario, ScenarioError, evaluate, simulate, solve
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.lease.credits import credit_share
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.stops import mean_stop
from leasepm_core.plant.guarantee import price_guarantee
from leasepm_core.plant.timeline import one_lease
from tests.leases import HOUR, SERVICE, WITH_TERMS
from tests.reference import LEASES

BLOWER, COMPRESSORS = WITH_TERMS["bottle blower"], WITH_TERMS["six compressors"]
OFFICE = {"model": "plant", "cover_days": 5, "cover_hours": 9, "repair_mean": 0}


@pytest.mark.parametrize("name", SERVICE)
def test_credits_misses_and_exits_of_the_reference_leases(name):
    for known in SERVICE[name]["optima"].values():
        runs = simulate(WITH_TERMS[name], known["period"], known["buffer"], 5000)
        for figure in {"credits", "missed", "exits"} & known.keys():
            found = getattr(runs, figure)
            allowed = 4.5 * stats.sem(found * 1.0) + 1e-3 * abs(known[figure])
            assert found.mean() == pytest.approx(known[figure], abs=allowed), figure


@pytest.mark.parametrize(
    ("line", "hours"),
    [
        ({"hours_per_week": 80}, 49 / 32),
        ({"hours_per_week": 80, "response_time": 4 * HOUR}, 7.28125),
        ({}, (4 * 15**2 + 63**2) / 336),
    ],
)
def test_the_mean_stop_by_hand_is_also_the_one_that_is_played(line, hours):
    scenario = Scenario(**OFFICE, **line, weibull_shape=1, weibull_scale=2, pm_mean=0)
    assert mean_stop(scenario) / HOUR == pytest.approx(hours, rel=2e-4)
    late = scenario.replace(repair_time_limit=0, late_repair_penalty=730, failure_penalty=1)
    terms = breakdown(late, 1, 0)
    assert terms.late_penalty / terms.failure_penalty == pytest.approx(hours, rel=1e-3)


@pytest.mark.parametrize(
    ("terms", "shares"),
    [
        ((0.98, 0.05, 0, [[0.95, 0.1, 0], [0.9, 0.2, 0]]), [0, 0.05, 0.1, 0.2]),
        ((0.97, 0, 0.01, [[0.85, 0.12, 0.02]]), [0, 0.01, 0.05, 0.22]),
        ((0.95, 0.05, 0.01, []), [0, 0, 0.08, 0.2]),
    ],
)
def test_three_contracts_credits_by_hand(terms, shares):
    """One service of a fixed length is all the downtime of a lease of one window."""
    keys = "uptime_target", "uptime_step", "uptime_credit", "uptime_tiers"
    lease = Scenario(
        model="plant", lease_length=1, weibull_scale=1e9, pm_dist="fixed", rent=1000,
        uptime_counts_pm=True, **dict(zip(keys, terms, strict=True)),
    )  # fmt: skip
    uptimes = [0.99, 0.96, 0.92, 0.8]
    assert credit_share(lease, np.array(uptimes)) == pytest.approx(shares)
    played = [breakdown(lease.replace(pm_mean=1 - up), 0.6, 0).uptime for up in uptimes]
    assert played == pytest.approx([1000 * share for share in shares], abs=1e-6)


def test_a_bonus_and_the_right_to_leave_by_hand():
    # Services of 0.1 at 1.5, 3 and 4.5 months miss the 2nd, 4th and 5th of six windows.
    lease = Scenario(
        model="plant", lease_length=6, weibull_scale=1e9, schedule="calendar", pm_dist="fixed",
        pm_mean=0.1, rent=1000, uptime_target=0.95, uptime_counts_pm=True, uptime_step=0.2,
        uptime_bonus=0.01,
    )  # fmt: skip
    assert breakdown(lease, 1.5, 0).uptime == pytest.approx(3 * 200 - 3 * 50)
    for misses, windows, arises in [(2, 2, True), (3, 3, False), (3, 4, True), (0, 1, False)]:
        terms = lease.replace(exit_misses=misses, exit_windows=windows)
        assert simulate(terms, 1.5, 0, 1).exits.tolist() == [arises]


def test_steps_against_takacs_1957():
    def longer_than(down):
        counts = np.arange(1, 60)
        breaks = stats.poisson.pmf(counts, (1 - down) / 0.5)
        return breaks @ stats.gamma.sf(down, counts, scale=0.02)

    lease = Scenario(
        model="plant", lease_length=1, weibull_shape=1, weibull_scale=0.5, repair_mean=0.02,
        rent=1000, uptime_target=0.97, uptime_step=0.05, uptime_tiers=[[0.9, 0.25, 0]],
    )  # fmt: skip
    assert longer_than(0.03) == pytest.approx(0.48049, abs=1e-5)
    expected = 50 * longer_than(0.03) + 200 * longer_than(0.1)
    assert breakdown(lease, 1, 0).uptime == pytest.approx(expected, rel=0.02)
    assert simulate(lease, 1, 0, 400_000).credits.mean() == pytest.approx(expected, rel=0.008)


def test_free_hours_a_loan_and_the_cover_by_hand():
    # Every repair would take 30 hours. A loan ends the stop at 10, of which 4 are free.
    lease = Scenario(
        model="plant", lease_length=24, weibull_shape=1, weibull_scale=2, repair_dist="fixed",
        repair_mean=30 * HOUR, loan_after=10 * HOUR, loan_cost=700, cover_cost=50, rent=730,
        uptime_target=1, uptime_credit=0.01, uptime_grace=4 * HOUR, repair_cost=1,
    )  # fmt: skip
    terms = breakdown(lease, 24, 0)
    assert terms.repairs == pytest.approx(24 / (2 + 10 * HOUR), rel=0.002)
    assert (terms.loans, terms.cover) == pytest.approx((700 * terms.repairs, 24 * 50))
    assert terms.uptime == pytest.approx(6 * terms.repairs, rel=0.01)
    line = one_lease(lease, 24, 0)
    assert line.loans == pytest.approx(line.failures[:, 0] + 10 * HOUR)


def test_wear_at_hand_back_and_cover_by_hand_with_shifts_and_interest():
    lease = Scenario(
        model="plant", lease_length=24, hours_per_week=84, weibull_scale=1e9, pm_mean=0,
        age_cost=100, cover_cost=50, discount_rate=0.1,
    )  # fmt: skip
    terms = breakdown(lease, 5, 0)  # 12 months of running, the last 2 since a service
    assert terms.hand_back == pytest.approx(200 / 1.1**2)
    assert terms.cover == pytest.approx(600 * (1 - 1.1**-2) / np.log(1.1))


def test_a_dear_hand_back_ends_the_lease_just_after_a_service():
    lease = Scenario(
        model="plant", lease_length=12, weibull_scale=1e9, pm_mean=0, pm_variable_cost=0,
        age_cost=1000,
    )  # fmt: skip
    joint = solve(lease).joint
    assert joint.visits == 1 and 100 <= joint.total_cost < 100.3


def test_a_fleet_that_is_not_pooled_is_so_many_single_machines():
    one, fleet = (COMPRESSORS.replace(machines=n, uptime_pooled=False) for n in (1, 100))
    single, many = solve(one).joint, solve(fleet).joint
    assert (many.period, many.visits) == pytest.approx((single.period, single.visits))
    assert many.total_cost == pytest.approx(100 * single.total_cost)
    runs = [simulate(each, 3, 0, 1000) for each in (one, fleet)]
    assert runs[1].total_cost.std() == pytest.approx(10 * runs[0].total_cost.std(), rel=0.12)
    assert runs[1].missed == pytest.approx(runs[0].missed)


def test_todays_service_on_the_press_the_blower_and_the_compressors():
    assert breakdown(WITH_TERMS["press, office hours"], 3, 0).uptime == pytest.approx(
        5860, rel=0.02
    )
    assert breakdown(LEASES["press"], 3, 0).uptime == pytest.approx(800, rel=0.05)

    today, own = evaluate(BLOWER, 2000 * HOUR), price_guarantee(BLOWER, 2000 * HOUR).own
    assert mean_stop(BLOWER) / HOUR == pytest.approx(17.4, abs=0.05)
    assert today.total_cost == pytest.approx(261_300, rel=0.005)
    assert (own.credits.value, own.missed.value) == pytest.approx((17_200, 0.425), rel=0.01)
    assert (today.total_cost - solve(BLOWER).joint.total_cost) / 36 == pytest.approx(2800, rel=0.02)
    always = evaluate(BLOWER.replace(cover_days=7, cover_hours=24), 2000 * HOUR)
    assert (today.total_cost - always.total_cost) / 36 == pytest.approx(5100, rel=0.02)

    pooled, apart = (
        price_guarantee(COMPRESSORS.replace(uptime_pooled=way), 4000 * HOUR).own
        for way in (True, False)
    )
    monthly = pooled.credits.value / 6 / 36, apart.credits.value / 6 / 36
    assert monthly == pytest.approx((2.7, 10.9), rel=0.04)
    assert pooled.exits.value == pytest.approx(0.7, abs=0.03)


@pytest.mark.parametrize(
    ("terms", "named"),
    [
        ({"rent": 0}, "uptime_step.*rent"),
        ({"uptime_target": 0.94}, "uptime_tiers.*uptime_target"),
        ({"exit_misses": 3, "exit_windows": 2}, "exit_misses.*exit_windows"),
        ({"working_days": 4}, "hours_per_week.*working_days"),
        ({"machines": 501, "uptime_pooled": True}, "uptime_pooled.*machines.*500"),
    ],
)
def test_terms_that_do_not_go_together_are_both_named(terms, named):
    with pytest.raises(ScenarioError, match=named):
        evaluate(BLOWER.replace(**terms), 1)


@pytest.mark.parametrize("key", [key for key, each in PARAMETERS.items() if each.plant_only])
def test_the_formulas_refuse_each_term_of_the_plant_by_name(key):
    parameter = PARAMETERS[key]
    value = {"switch": True, "choice": "calendar", "table": [[0.9, 0.1, 0]]}.get(parameter.kind)
    with pytest.raises(ScenarioError, match=rf"\({key}\).*\(model\)"):
        solve(Scenario(**{key: value or (2 if parameter.limits[1] > 2 else 0.5)}))


@pytest.mark.parametrize("schedule", ["running", "calendar"])
@pytest.mark.parametrize(("gone", "dates"), [(1, [2, 5, 8, 11]), (5, [0, 3, 6, 9])])
def test_the_part_of_an_interval_that_is_gone_brings_each_service_forward(schedule, gone, dates):
    lease = Scenario(
        model="plant", lease_length=12, schedule=schedule, repair_mean=0, pm_mean=0,
        weibull_scale=1, initial_age=gone, interval_gone=gone, repair_cost=1,
    )  # fmt: skip
    assert one_lease(lease, 3, 0).visits[:, 0] == pytest.approx(dates)
    failures = (gone + dates[0]) ** 2 - gone**2 + 3 * 3**2 + (12 - dates[-1]) ** 2
    assert breakdown(lease, 3, 0).repairs == pytest.approx(failures, rel=1e-3)
    assert evaluate(lease, 12).visits == 0


@pytest.mark.parametrize("schedule", ["running", "calendar"])
def test_a_lease_under_way_splits_its_time_since_the_last_service_evenly(schedule):
    # k cycles over the 61 months cost 100·(61²/k − 1) + 1,000·(k − 1), which is least at k = 19.
    lease = Scenario(
        model="plant", schedule=schedule, weibull_scale=5, repair_mean=0, pm_mean=0,
        pm_fixed_cost=1000, pm_variable_cost=0, failure_penalty=0, initial_age=1, interval_gone=1,
    )  # fmt: skip
    joint = solve(lease).joint
    assert (joint.period, joint.visits) == (pytest.approx(61 / 19), 18)
    assert joint.total_cost == pytest.approx(100 * (61**2 / 19 - 1) + 18_000, rel=1e-5)
