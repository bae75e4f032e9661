"""Shifts, the store, the calendar and the guarantee, in both models."""

import numpy as np
import pytest
from scipy import stats

from leasepm_core import Scenario, ScenarioError, evaluate, negotiate, simulate, solve
from leasepm_core.advice import curves
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.lease.consistency import NeedsPlant
from leasepm_core.plant.timeline import one_lease
from tests.reference import LEASES, OPTIMA, costs

NO_FAILURES = {"weibull_scale": 1e9, "pm_variable_cost": 0, "pm_dist": "fixed", "model": "plant"}


@pytest.mark.parametrize("model", ["paper", "plant"])
def test_shifts_equal_a_shorter_lease_round_the_clock(model):
    base = LEASES["machining centre"].replace(model=model)
    shifts = base.replace(hours_per_week=84, pm_off_shift=0.25, discount_rate=0.1)
    equal = base.replace(
        lease_length=24, holding_cost=1.8, discount_rate=0.21, pm_mean=0.75 * base.pm_mean
    )
    for ours, theirs in zip(*(solve(s).by_side().values() for s in (shifts, equal)), strict=True):
        assert vars(ours) == pytest.approx(vars(theirs), rel=1e-4)


def test_with_shifts_no_pm_is_the_whole_lease_on_the_schedules_clock():
    scenario = LEASES["moulder with no wear"].replace(hours_per_week=42)
    assert solve(scenario).joint.period == 15
    assert solve(scenario.replace(schedule="calendar")).joint.period == 60
    assert evaluate(scenario, 60).visits == 0


@pytest.mark.parametrize("model", ["paper", "plant"])
def test_the_store_caps_every_buffer(model):
    scenario = Scenario(model=model, max_buffer=500)
    best = solve(scenario)
    assert all(policy.buffer <= 500 for policy in best.by_side().values())
    assert "store" in curves.binding_limits(scenario, best.joint)
    with pytest.raises(ScenarioError, match="max_buffer"):
        evaluate(scenario, 0.3, 600)


def test_with_a_store_the_formulas_optimum_is_the_brute_force_one():
    periods = np.linspace(0.1, 1.05, 400)
    lowest = min(sum(costs(Scenario(), period, 500.0)[1:]).item() for period in periods)
    assert solve(Scenario(max_buffer=500)).joint.total_cost == pytest.approx(lowest, rel=1e-4)
    with pytest.raises(NeedsPlant, match="max_buffer"):
        solve(Scenario(max_buffer=0))


@pytest.mark.parametrize(
    "term", [{"schedule": "calendar"}, {"uptime_target": 0.9}, {"uptime_counts_pm": True}]
)
@pytest.mark.parametrize("price", [solve, negotiate, lambda scenario: evaluate(scenario, 0.3)])
def test_the_formulas_never_ignore_a_term_of_the_plant(term, price):
    with pytest.raises(ScenarioError, match=rf"\({next(iter(term))}\).*\(model\)"):
        price(Scenario(**term))


def test_a_credit_without_rent_names_both():
    with pytest.raises(ScenarioError, match=r"\(uptime_credit\).*\(rent\)"):
        solve(Scenario(model="plant", uptime_target=0.9, uptime_credit=0.02))


def test_calendar_dates_hold_whatever_the_downtime():
    press = LEASES["press"].replace(pm_off_shift=0)
    assert set(simulate(press, 3, 2000, 200).visits) == {15}
    starts = one_lease(press, 3, 2000).visits[:, 0]
    assert np.median(starts - 3 * np.arange(1, 16)) == pytest.approx(0, abs=1e-9)
    # A PM of 2.5 months that is due each month skips two dates: it starts at 1, 4, 7 and 10.
    slow = Scenario(lease_length=12, pm_mean=2.5, schedule="calendar", **NO_FAILURES)
    assert one_lease(slow, 1, 0).visits[:, 0].tolist() == [1, 4, 7, 10]


def test_the_guarantee_by_hand_with_a_stop_across_two_windows_and_a_short_last_one():
    # PMs stand from 3.5 to 4.5 and from 8 to 9. The windows end at 4, 8 and 10, and have uptimes
    # of 87.5%, 87.5% and 50%. Against 90%, that is 2.5, 2.5 and 40 points at 1%, the last capped.
    scenario = Scenario(
        lease_length=10, pm_mean=1, rent=1000, uptime_target=0.9, uptime_window=4,
        uptime_credit=0.01, uptime_credit_cap=0.3, uptime_counts_pm=True, discount_rate=0.2,
        **NO_FAILURES,
    )  # fmt: skip
    credits = np.array([100, 100, 600]) @ 1.2 ** (-np.array([4, 8, 10]) / 12)
    runs = simulate(scenario, 3.5, 0, leases=2)
    assert runs.credits == pytest.approx([credits] * 2) and runs.missed.tolist() == [1, 1]
    assert breakdown(scenario, 3.5, 0).uptime == pytest.approx(credits)
    without = evaluate(scenario.replace(uptime_credit=0), 3.5, 0)
    priced = evaluate(scenario, 3.5, 0)
    assert priced.total_cost == pytest.approx(without.total_cost)
    assert priced.lessee_cost == pytest.approx(without.lessee_cost - credits)
    lenient = scenario.replace(uptime_target=0.875)
    assert one_lease(lenient, 3.5, 0).missed.tolist() == [[8, 10]]
    assert not simulate(scenario.replace(uptime_counts_pm=False), 3.5, 0, 2).missed.any()


def test_the_chance_of_a_missed_window_is_that_of_takacs_1957():
    count = np.arange(1, 60)
    chance = stats.poisson.pmf(count, 0.97 / 0.5) @ stats.gamma.sf(0.03, count, scale=0.02)
    assert chance == pytest.approx(0.48049, abs=1e-5)
    scenario = Scenario(
        lease_length=1, weibull_shape=1, weibull_scale=0.5, repair_mean=0.02, uptime_target=0.97
    )
    assert simulate(scenario, 1, 0, 400_000).missed.mean() == pytest.approx(chance, abs=0.003)


@pytest.mark.parametrize("name", [name for name in LEASES if LEASES[name].uptime_target])
def test_reference_credits_and_missed_windows(name):
    known = OPTIMA[name]["optima"]["joint"]
    runs = simulate(LEASES[name], known["period"], known["buffer"], 40_000)
    assert runs.credits.mean() == pytest.approx(known["credits"], rel=0.03)
    assert runs.missed.mean() == pytest.approx(known["missed"], rel=0.03)
    terms = breakdown(LEASES[name], known["period"], known["buffer"])
    assert terms.uptime == pytest.approx(known["credits"], rel=0.03)


def test_a_running_week_is_longer_on_the_calendar():
    weekly = evaluate(Scenario(), curves.CALENDAR["Weekly"])
    assert curves.calendar_gap(Scenario(), weekly) * 730 / 24 == pytest.approx(8.2, abs=0.05)
    assert curves.calendar_gap(LEASES["press"], evaluate(LEASES["press"], 3)) == pytest.approx(3)
