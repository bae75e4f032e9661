import math

import numpy as np
import pytest

from benchmarks.baselines import event_loop
from leasepm_core import Scenario, ScenarioError, simulate
from leasepm_core._retired import process
from leasepm_core.advice import risk
from leasepm_core.plant import estimates
from leasepm_core.plant.simulation import run_leases
from leasepm_core.plant.timeline import one_lease
from tests.reference import cases, costs, cycles

NO_FAILURES = {"weibull_scale": 1e9, "pm_variable_cost": 0, "pm_dist": "fixed"}


def error(values):
    return values.std(ddof=1) / math.sqrt(values.size)


@pytest.mark.parametrize("case", cases("plant.json"), ids=lambda case: case["name"])
def test_reference_means_within_four_standard_errors(case):
    runs = simulate(Scenario(**case["scenario"]), case["period"], case["buffer"], 6000, seed=0)
    for side in ("lessor", "lessee"):
        ours = getattr(runs, f"{side}_cost")
        allowed = 4 * math.hypot(error(ours), case[f"{side}_error"])
        assert ours.mean() == pytest.approx(case[f"{side}_cost"], abs=allowed)


def test_a_lease_without_randomness_by_hand():
    # Run 0-4: full at 2, so 20 + 40 unit-months. PM 4-5: empty at 4.5, so 5 more, and 20 lost.
    # The same from 5, but the lease ends at 9.75: 65 unit-months, 10 lost, the PM paid in full.
    scenario = Scenario(
        lease_length=9.75, pm_mean=1, build_rate=10, demand_rate=40, pm_fee=7, **NO_FAILURES
    )
    runs = simulate(scenario, period=4, buffer=20, leases=3)
    assert runs.lessor_cost == pytest.approx([2 * 107] * 3)
    assert runs.lessee_cost == pytest.approx([130 + 2 * 30 - 2 * 7] * 3)
    assert runs.fill_rate == pytest.approx([1 - 30 / 390] * 3)
    assert runs.availability == pytest.approx([8 / 9.75] * 3)
    assert runs.short_visits.tolist() == [2] * 3


def test_discounting_by_hand():
    scenario = Scenario(
        lease_length=9.75, pm_mean=1, build_rate=10, demand_rate=40, discount_rate=3, **NO_FAILURES
    )
    time = np.linspace(0, 9.75, 390_001)
    worth = 4 ** (-time / 12)
    stock = np.interp(time % 5, [0, 2, 4, 4.5], [0, 20, 20, 0])
    runs = simulate(scenario, period=4, buffer=20, leases=1)
    assert runs.lessor_cost[0] == pytest.approx(100 * (4 ** (-4 / 12) + 4 ** (-9 / 12)))
    expected = np.trapezoid(worth * (stock + 2 * 40 * (time % 5 > 4.5)), time)
    assert runs.lessee_cost[0] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("buffer", [0, 500, 4000])
def test_stock_stays_within_its_limits_and_units_balance(buffer):
    lease = one_lease(Scenario(), 0.3, buffer, seed=3)
    assert lease.complete and lease.time[-1] == 60
    assert lease.stock.min() >= 0 and lease.stock.max() <= buffer
    stops = np.vstack([lease.failures, lease.visits])
    built = np.diff(lease.stock).clip(0).sum()
    wanted = 28_800 * (stops[:, 1] - stops[:, 0]).sum()
    assert built - lease.stock[-1] + lease.shortages[:, 2].sum() == pytest.approx(wanted)


def test_with_instant_stops_the_failure_count_is_poisson():
    failures = simulate(Scenario(repair_mean=0, pm_mean=0), 0.3, 0, 20_000).failures
    expected = 200 * (0.3 / 0.5642) ** 2
    assert failures.mean() == pytest.approx(expected, abs=4 * math.sqrt(expected / 20_000))
    assert failures.var() == pytest.approx(expected, rel=4 * math.sqrt(2 / 20_000))


def test_ageing_and_discounting_agree_with_the_formula_where_its_assumptions_hold():
    scenario = Scenario(
        pm_effectiveness=0.7, initial_age=1, discount_rate=0.08, repair_mean=0, pm_mean=0,
        pm_fixed_cost=0, pm_variable_cost=0, build_rate=1e9,
    )  # fmt: skip
    runs = simulate(scenario, 0.125, 100, 10_000)
    ages = cycles(scenario, 0.125)[0]
    expected = (((ages + 0.125) ** 2 - ages**2) / 0.5642**2).sum()
    assert runs.failures.mean() == pytest.approx(expected, abs=4 * error(runs.failures))
    _, lessor, lessee = costs(scenario, 0.125, 100)
    assert runs.lessor_cost.mean() == pytest.approx(lessor, abs=4 * error(runs.lessor_cost))
    # The formula also holds the stock while a PM drains it, which an instant PM never does.
    drained = 100**2 / (2 * 28_800) * cycles(scenario, 0.125)[1].sum()
    assert runs.lessee_cost.mean() == pytest.approx(lessee[0] - drained, rel=1e-4)


def test_the_seed_decides_the_result():
    first, again, other = (simulate(Scenario(), 0.3, 2160, 50, seed) for seed in (5, 5, 6))
    assert (first.total_cost == again.total_cost).all()
    assert (first.total_cost != other.total_cost).all()


def test_too_much_work_is_refused_with_the_count_that_fits():
    with pytest.raises(ScenarioError, match=r"at most (\d{3},\d{3})\.") as refusal:
        simulate(Scenario(), 0.01, 72, leases=10**9)
    fits = int(str(refusal.value).split()[-1].strip(".").replace(",", ""))
    assert fits == pytest.approx(3e8 / (60 / 0.05), rel=0.01)


def test_sampling_errors_match_the_scatter_between_samples():
    samples = np.random.default_rng(0).normal(size=(400, 2000))
    for estimator, true in (
        (estimates.mean, 0),
        (estimates.percentile, 1.6449),
        (estimates.worst_mean, 2.0627),
    ):
        values, errors = np.array([(e.value, e.error) for e in map(estimator, samples)]).T
        assert values.mean() == pytest.approx(true, abs=0.015)
        assert errors.mean() == pytest.approx(values.std(), rel=0.12)


def test_on_the_example_the_formula_misses_the_stock_that_carries_over():
    found = risk.assess(Scenario(), 0.27956, 2012.83, 4000, 0)
    assert found.formula.total == pytest.approx(303_059, abs=1)
    assert found.costs["total"].mean.value == pytest.approx(329_500, rel=0.005)
    assert next(iter(found.gaps())) == "holding"
    assert risk.assess(Scenario(), 0.21, 2630, 100, 0).formula is None


def test_a_rare_endless_repair_does_not_hide_a_leases_work():
    scenario = Scenario(repair_mean=1e12, pm_mean=0, weibull_scale=10)
    with pytest.raises(ScenarioError, match="Too many leases"):  # 60,000 PMs, and hardly a failure
        simulate(scenario, 0.001, 0, leases=100_000)


def test_the_released_views_of_a_lease_add_up_to_its_costs():
    scenario, luck = Scenario(lease_length=6, discount_rate=0.5), np.random.SeedSequence(4)
    stock, held, lost = np.zeros((3, 5))
    for stop in process.stops(scenario, 0.3, 5, luck):
        moved = process.flow(scenario, stop, stock, 900)
        more, short = process.stock_time_and_loss(scenario, stop, moved)
        stock, held, lost = moved.after, held + more, lost + short
    runs = run_leases(scenario, 0.3, np.array([[0.0], [900.0]]), 5, luck)
    assert runs.lessee_cost[1] == pytest.approx(held + 2 * lost)
    assert runs.terms.holding[0].tolist() == [0] * 5 and runs.lessor_cost.shape == (5,)


def test_the_engine_agrees_with_a_plain_event_loop():
    theirs = np.array(event_loop(Scenario(), 0.3, 2160, 400))
    ours = simulate(Scenario(), 0.3, 2160, 4000).total_cost
    assert ours.mean() == pytest.approx(theirs.mean(), abs=4 * error(theirs))
    assert ours.std() == pytest.approx(theirs.std(), rel=0.15)
