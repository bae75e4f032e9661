"""The plant as a model, against a brute-force search of made-up leases."""

from dataclasses import asdict

import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, evaluate, simulate, solve
from leasepm_core.advice import ageing, curves
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.sensitivity import regret_in, sweep
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plant.engine.line import PLAYED, SimulatedLine
from leasepm_core.plant.model import Plant
from tests import reference
from tests.leases import MAJORS, SERVICE, WITH_MAJORS, WITH_TERMS

LEASES = reference.LEASES | WITH_TERMS | WITH_MAJORS
OPTIMA = reference.OPTIMA | SERVICE | MAJORS

COSTS = {"joint": "total", "lessor": "lessor", "lessee": "lessee"}


def closely(scenario, policy):
    """A policy's terms on ten times the usual leases, and on other random numbers."""
    line, period = SimulatedLine(scenario, 12345), np.array([policy.period])
    leases = line.leases_for(2e6, line.work(period))
    return line.means(period, np.array([[policy.buffer]]), leases, 1).terms


@pytest.mark.parametrize("name", LEASES)
def test_the_three_optima_are_as_cheap_as_a_brute_force_search_finds(name):
    optima = OPTIMA[name]["optima"]
    for side, policy in solve(LEASES[name]).by_side().items():
        true, lowest = closely(LEASES[name], policy), optima[side][f"{COSTS[side]}_cost"]
        allowed = 0.003 * lowest
        if side == "lessee":
            allowed = max(0.01 * abs(lowest), 0.001 * optima["joint"]["total_cost"])
        assert getattr(true, COSTS[side]).item() <= lowest + allowed, side
        for cost in COSTS.values():
            expected = pytest.approx(getattr(true, cost).item(), abs=0.005 * policy.total_cost)
            assert getattr(policy, f"{cost}_cost") == expected


@pytest.mark.parametrize("name", LEASES)
def test_a_price_agrees_with_an_event_by_event_simulation(name):
    for known in OPTIMA[name]["optima"].values():
        policy = evaluate(LEASES[name], known["period"], known["buffer"])
        allowed = 4 * (policy.error + known["total_error"] + known["lessee_error"])
        for cost in ("lessor_cost", "lessee_cost", "total_cost"):
            assert getattr(policy, cost) == pytest.approx(known[cost], abs=allowed)
        assert policy.visits == pytest.approx(known["visits"], rel=0.003, abs=0.05)
        assert 0 < policy.error < 0.002 * policy.total_cost


def test_part_of_a_visit_is_never_charged():
    scenario = Scenario(
        model="plant", lease_length=12, weibull_shape=1, weibull_scale=24, pm_fixed_cost=20000,
        pm_variable_cost=0,
    )  # fmt: skip
    joint = solve(scenario).joint
    assert (joint.period, joint.visits, joint.buffer) == (12, 0, 0)
    # Half a failure, at 2,500 + 200 + 300 × 0.005/e, and 144 units short at 2 each.
    assert joint.total_cost == pytest.approx(0.5 * (2700.55 + 288), rel=0.002)
    assert curves.binding_limits(scenario, joint) == ["no_pm"]


@pytest.mark.parametrize(
    ("name", "visits", "total"),
    [
        ("moulder with no wear", 0, 111_200),
        ("kiln for one year", 0, 114_800),
        ("worn moulder", 75, 258_800),
        ("mine crusher", 6, 1_432_000),
        ("used press", 49, 184_400),
        ("press", 23, 98_850),
    ],
)
def test_leases_that_the_formulas_get_wrong(name, visits, total):
    joint = solve(LEASES[name]).joint
    assert joint.visits == pytest.approx(visits, rel=0.08)
    assert joint.total_cost == pytest.approx(total, rel=0.003)
    assert (joint.buffer == 0) == (name in ("kiln for one year", "mine crusher"))


def test_with_instant_stops_the_lessor_splits_the_lease_evenly():
    # k cycles cost 2,500·k·(60/k/5)² + 1,000·(k − 1), which is least at k = 19.
    scenario = Scenario(
        model="plant", weibull_scale=5, repair_mean=0, pm_mean=0, pm_fixed_cost=1000,
        pm_variable_cost=0, failure_penalty=0,
    )  # fmt: skip
    joint = solve(scenario).joint
    assert (joint.period, joint.visits) == (pytest.approx(60 / 19), 18)
    assert joint.total_cost == pytest.approx(360_000 / 19 + 18_000, rel=1e-6)


@pytest.mark.parametrize("name", ["used press", "kiln for one year", "the paper's example"])
def test_the_error_is_the_spread_over_other_random_numbers(name):
    known = OPTIMA[name]["optima"]["joint"]
    plants = [Plant(LEASES[name], seed) for seed in range(1, 41)]
    found = [plant.evaluate(known["period"], known["buffer"]) for plant in plants]
    totals, errors = np.array([(policy.total_cost, policy.error) for policy in found]).T
    assert totals.std(ddof=1) == pytest.approx(np.sqrt((errors**2).mean()), rel=0.35)
    assert totals.mean() == pytest.approx(known["total_cost"], abs=errors.mean() + 100)


@pytest.mark.parametrize("name", ["used press", "kiln"])
def test_an_answer_repeats_and_moves_little_with_its_inputs(name):
    scenario = LEASES[name]
    best = solve(scenario)
    PLAYED.clear()
    assert Plant(scenario).optima(3, None) == list(best.by_side().values())
    assert asdict(evaluate(scenario, best.joint.period)) == asdict(best.joint)
    assert breakdown(scenario, best.joint.period, best.joint.buffer).total == best.joint.total_cost
    for key in ("repair_cost", "weibull_scale", "pm_mean", "lease_length"):
        (moved,) = sweep(scenario, key, [getattr(scenario, key) * 1.001])
        assert moved.total_cost == pytest.approx(best.joint.total_cost, rel=0.004), key


def another(parameter, value):
    if parameter.kind == "switch":
        return not value
    if parameter.kind == "choice":
        return next(choice for choice in parameter.choices if choice != value)
    if parameter.kind == "table":
        return [[0.9, 0.3, 0]]
    if parameter.whole:
        return 6 if value != 6 else 5
    return 1.5 if parameter.doubt_of else 0.9 * (value or 0) or 0.1


@pytest.mark.parametrize("key", PARAMETERS)
def test_leases_played_for_another_scenario_change_no_answer(key):
    scenario = LEASES["press"].replace(
        pm_dist="gamma", pm_effectiveness=0.8, pm_off_shift=0.5, cover_days=5, cover_hours=9,
        loan_after=0.02, loan_cost=500, machines=2, exit_misses=2, exit_windows=8,
        weibull_shape_doubt=1.2,
    )  # fmt: skip
    other = scenario.replace(**{key: another(PARAMETERS[key], getattr(scenario, key))})
    run = np.array([2.0]), np.array([[2000.0]]), np.array([8]), 2
    PLAYED.clear()
    fresh = SimulatedLine(other).means(*run).terms
    PLAYED.clear()
    SimulatedLine(scenario).means(*run)
    np.testing.assert_equal(asdict(SimulatedLine(other).means(*run).terms), asdict(fresh))


def test_the_curves_pass_through_the_answer_and_show_the_saw():
    scenario = LEASES["kiln"]
    best = solve(scenario)
    curve, joint = curves.cost_curve(scenario, best), best.joint
    at = int(curve.period.searchsorted(joint.period))
    assert curve.total[at] == pytest.approx(joint.total_cost)
    assert curve.total.min() > 0.995 * joint.total_cost
    assert curve.total[at - 1] > joint.total_cost + 0.5 * scenario.pm_fixed_cost  # one more visit
    buffers, totals = curves.buffer_curve(scenario, joint)
    assert totals[0] == pytest.approx(evaluate(scenario, joint.period, 0).total_cost, rel=0.01)
    assert buffers[totals.argmin()] == pytest.approx(joint.buffer, rel=0.1)


@pytest.mark.parametrize("name", ["kiln", "press", "the paper's example"])
def test_the_near_best_range_ends_about_one_percent_up(name):
    joint = solve(LEASES[name]).joint
    low, high = curves.near_best(LEASES[name], joint)
    totals = [evaluate(LEASES[name], period).total_cost for period in np.linspace(low, high, 6)]
    assert 1.005 < max(totals) / joint.total_cost < 1.015


def test_yearly_costs_are_those_of_shorter_leases():
    scenario = LEASES["used press"]
    joint = solve(scenario).joint
    _, lessor, lessee = ageing.yearly_costs(scenario, joint)
    first = simulate(scenario.replace(lease_length=12), joint.period, joint.buffer)
    assert lessor[0] == pytest.approx(first.lessor_cost.mean(), rel=0.02)
    assert (lessor.sum(), lessee.sum()) == pytest.approx((joint.lessor_cost, joint.lessee_cost))


def test_regret_keeps_a_buffer_that_takes_several_periods_to_build():
    signed = solve(LEASES["the paper's example"]).joint
    found = regret_in(Scenario(model="plant", build_rate=6000), signed)
    assert signed.buffer > 6000 * signed.period and found.status == "ok"


def test_what_the_plant_refuses():
    with pytest.raises(ScenarioError, match=r"step.*model"):
        solve(Scenario(model="plant"), step=0.1)
    with pytest.raises(ScenarioError, match=r"20,000 breakdowns and services.*limit on work"):
        solve(Scenario(model="plant", weibull_shape=1, weibull_scale=1e-4, repair_mean=1e-6))
    with pytest.raises(ScenarioError, match="max_buffer"):
        evaluate(LEASES["press"], 3, 6001)


def test_a_search_that_ends_on_its_shortest_period_says_so():
    free = Scenario(model="plant", pm_mean=0, pm_fixed_cost=0, pm_variable_cost=0)
    joint = solve(free).joint
    assert joint.at_edge and joint.period == pytest.approx(60 / 2000, rel=0.02)
    assert not solve(LEASES["kiln"]).joint.at_edge
