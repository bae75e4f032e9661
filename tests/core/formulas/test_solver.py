import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, evaluate, solve
from leasepm_core.lease.scenario import NUMERIC
from tests.reference import cases, costs, dense_search, random_scenario

AIMS = {"joint": "total_cost", "lessor": "lessor_cost", "lessee": "lessee_cost"}
REFERENCE = [(case, 1e-6) for case in cases("optima.json")]
REFERENCE += [(case, 1e-4) for case in cases("optima_ageing.json")]


@pytest.mark.parametrize(("case", "tolerance"), REFERENCE, ids=[c["name"] for c, _ in REFERENCE])
def test_reference_optima(case, tolerance):
    scenario = Scenario(**case["scenario"])
    if case["optima"] is None:
        with pytest.raises(ScenarioError, match="formulas have no answer"):
            solve(scenario)
        return
    for side, policy in solve(scenario).by_side().items():
        expected = case["optima"][side][AIMS[side]]
        assert getattr(policy, AIMS[side]) == pytest.approx(expected, rel=tolerance), side


def assert_no_worse_than_brute_force(scenario, periods, tolerance):
    lowest = dense_search(scenario, periods)
    if lowest is None:
        return 0
    for (side, policy), bound in zip(solve(scenario).by_side().items(), lowest, strict=True):
        _, lessor, lessee = costs(scenario, policy.period, policy.buffer)
        assert (policy.lessor_cost, policy.lessee_cost) == pytest.approx((lessor, lessee[0]), 1e-7)
        assert getattr(policy, AIMS[side]) <= bound + tolerance * abs(bound), (side, scenario)
    return 1


@pytest.mark.slow
@pytest.mark.parametrize(("ageing", "count", "shortest"), [(False, 40, 1e-3), (True, 15, 5e-3)])
def test_random_scenarios_against_brute_force(ageing, count, shortest):
    feasible = 0
    for seed in range(count):
        scenario = random_scenario(seed, ageing)
        periods = scenario.lease_length * np.geomspace(shortest, 1, 120)
        feasible += assert_no_worse_than_brute_force(scenario, periods, 1e-4 if ageing else 1e-6)
    assert feasible > count / 2


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {"weibull_shape": 1},
        {"weibull_shape": 1 + 1e-9},
        {"weibull_shape": 1 - 1e-9},
        {"weibull_shape": 0.5},
        {"weibull_shape": 20},
        {"holding_cost": 0},
        {"shortage_cost": 0},
        {"repair_mean": 0, "pm_mean": 0},
        {"pm_dist": "lognormal", "pm_cv": 20},
        {"pm_dist": "gamma", "pm_cv": 8, "repair_dist": "weibull", "repair_cv": 8},
        {"pm_dist": "fixed"},
        {"pm_fixed_cost": 1e7},
        {"pm_fee": -5000},
    ],
    ids=str,
)
def test_awkward_scenarios_against_brute_force(changes):
    assert assert_no_worse_than_brute_force(Scenario(**changes), np.geomspace(0.01, 60, 150), 1e-6)


@pytest.mark.parametrize("shape", [1.3, 2, 3.5, 9])
def test_the_lessors_optimum_has_the_minimal_repair_closed_form(shape):
    free = dict.fromkeys(("pm_variable_cost", "late_repair_penalty", "failure_penalty"), 0)
    scenario = Scenario(weibull_shape=shape, pm_mean=0, **free)
    expected = 0.5642 * (100 / (2500 * (shape - 1))) ** (1 / shape)
    assert solve(scenario).lessor.period == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("time", "money"), [(730, 1), (1 / 12, 1), (1, 1e6), (1e-4, 1e-5)])
@pytest.mark.parametrize("seed", [None, 1, 2])
def test_a_change_of_units_changes_nothing_else(seed, time, money):
    scenario = Scenario() if seed is None else random_scenario(seed)
    times = ("lease_length", "weibull_scale", "repair_mean", "pm_mean", "repair_time_limit")
    factors = dict.fromkeys(times, time) | {"build_rate": 1 / time, "demand_rate": 1 / time}
    factors |= dict.fromkeys(("repair_cost", "pm_fixed_cost", "failure_penalty"), money)
    factors |= dict.fromkeys(("late_repair_penalty", "holding_cost"), money / time)
    factors |= {"pm_variable_cost": money * time, "shortage_cost": money}
    scaled = scenario.replace(**{key: getattr(scenario, key) * by for key, by in factors.items()})
    for side, aim in AIMS.items():
        before, after = (getattr(solve(each), side) for each in (scenario, scaled))
        assert getattr(after, aim) == pytest.approx(getattr(before, aim) * money, rel=1e-8)
        assert after.period == pytest.approx(before.period * time, rel=1e-4)


def test_a_machine_that_does_not_wear_is_maintained_once_at_the_leases_end():
    scenario = Scenario(weibull_shape=1, holding_cost=0, pm_fixed_cost=1000)
    assert solve(scenario).joint.period == 60


def test_equal_bounds_on_the_buffer():
    # With β = 1, D = T·α·MTTR/θ, which is ωT at every T.
    scenario = Scenario(weibull_shape=1, weibull_scale=0.02)
    for policy in solve(scenario).by_side().values():
        assert policy.buffer == pytest.approx(7200 * policy.period)


def test_a_contract_with_no_costs_costs_nothing():
    prices = [key for key in NUMERIC if key.endswith(("_cost", "_penalty"))]
    free = {key: 0 for key in prices if not NUMERIC[key].plant_only}
    assert solve(Scenario(**free)).joint.total_cost == 0


def test_with_nothing_feasible_the_named_cure_works():
    scenario = Scenario(weibull_shape=1, build_rate=100)  # repairs take 28,800 × 0.005 / 0.5642
    with pytest.raises(ScenarioError, match=r"\(build_rate\) to at least 255.3 units"):
        solve(scenario)
    assert solve(scenario.replace(build_rate=255.3)).joint.buffer > 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.3, 2200), "buffer must be from 40.7"),
        ((0.3, 10), "buffer must be from 40.7"),
        ((30,), "No buffer works"),
        ((61,), "lease length"),
        ((float("nan"),), "period"),
        ((-1,), "period"),
    ],
)
def test_evaluate_refuses_a_policy_outside_the_model(arguments, message):
    with pytest.raises(ScenarioError, match=message):
        evaluate(Scenario(), *arguments)


def test_the_shortest_period_that_can_be_advised_can_be_priced():
    free = dict.fromkeys(["pm_fixed_cost", "pm_variable_cost", "pm_mean", "repair_mean"], 0)
    scenario = Scenario(lease_length=1e-9, hours_per_week=1, weibull_scale=1e-9, **free)
    best = solve(scenario).joint
    assert best.period == pytest.approx(1e-9 / 168 / 100_000, rel=1e-6, abs=0)
    assert evaluate(scenario, best.period).total_cost == best.total_cost


@pytest.mark.parametrize("step", [0, -0.1, 1e-9, 61, 20, "0.1"])
def test_a_grid_step_that_cannot_work_is_named(step):
    with pytest.raises(ScenarioError, match="Grid step"):
        solve(Scenario(), step=step)
