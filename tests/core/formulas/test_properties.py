"""Any input gives finite, feasible results or an error of ours. A NumPy warning fails a test."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import (
    LogError,
    Scenario,
    ScenarioError,
    evaluate,
    fit_log,
    negotiate,
    simulate,
    solve,
)
from leasepm_core.advice import ageing, curves
from leasepm_core.advice.evaluation import BUFFER, PERIOD, TOTAL, price_periods
from leasepm_core.advice.models import model_of
from leasepm_core.lease.files import dump_scenario, load_scenario
from leasepm_core.lease.scenario import PARAMETERS
from tests.strategies import damaged, for_most, junk, logs, plant_scenarios, scenarios, values


def assert_feasible(policy, scenario):
    working_months = scenario.lease_length * scenario.hours_per_week / 168
    assert all(map(math.isfinite, vars(policy).values()))
    assert 1e-5 * (1 - 1e-8) <= policy.period / working_months <= 1 + 1e-8
    assert 0 <= policy.buffer <= scenario.build_rate * policy.period * (1 + 1e-8)
    assert policy.total_cost >= 0


@for_most(0.4, scenarios, st.floats(0, 1))
def test_the_optimum_is_feasible_and_beats_any_other_period(scenario, power):
    best = solve(scenario)
    for policy in best.by_side().values():
        assert_feasible(policy, scenario)
    periods = scenario.lease_length * scenario.hours_per_week / 168 * 10 ** -(np.arange(5) + power)
    periods = np.append(periods, best.joint.period * 10 ** (np.array([-power, power]) / 10))
    periods = periods.clip(*model_of(scenario).period_limits)
    other = evaluate(scenario, periods[price_periods(scenario, periods)[TOTAL].argmin()])
    assert best.joint.total_cost <= other.total_cost * (1 + 1e-4) + 1e-200


@for_most(0.15, scenarios, st.floats(0.1, 1) | values(PERIOD), st.none() | values(BUFFER, 2000))
def test_any_policy_is_priced_or_refused(scenario, period, buffer):
    assert_feasible(evaluate(scenario, period, buffer), scenario)


@pytest.mark.slow
@for_most(0.4, scenarios)
def test_a_deal_is_finite_and_its_payment_is_in_range(scenario):
    deal = negotiate(scenario)
    amounts = deal.min_payment, deal.payment, deal.max_payment
    assert all(map(math.isfinite, (*amounts, deal.gain, deal.coordinating_fee or 0)))
    slack = 1e-9 * (abs(deal.min_payment) + deal.status_quo.total_cost)
    assert deal.gain >= 0 and np.diff(amounts).min() >= -slack


@for_most(0.4, plant_scenarios, st.floats(-2.5, 0), values(BUFFER, 2000))
def test_a_simulation_is_finite(scenario, power, buffer):
    period = scenario.lease_length * 10**power
    runs = simulate(scenario, period, buffer, leases=3)
    assert np.isfinite([runs.lessor_cost, runs.lessee_cost, runs.missed]).all()


@pytest.mark.slow
@for_most(0.5, plant_scenarios, times=2)
def test_the_plant_answers_any_scenario_or_names_its_limit(scenario):
    try:
        deal = negotiate(scenario)
    except ScenarioError as error:
        assert "limit on work" in str(error) or "(rent)" in str(error)
        raise
    for policy in deal.best.by_side().values():
        assert all(map(math.isfinite, vars(policy).values()))
        assert policy.buffer <= (math.inf if scenario.max_buffer is None else scenario.max_buffer)
        assert policy.total_cost >= 0 and 0 < policy.period <= scenario.lease_length
    assert all(map(math.isfinite, (deal.payment, deal.gain_error, deal.coordinating_fee or 0)))
    best = solve(scenario)
    curve = curves.cost_curve(scenario, best)
    assert curve.feasible.any() and not np.isnan([curve.lessor, curve.lessee, curve.buffer]).any()
    figures = curves.buffer_curve(scenario, best.joint), curves.near_best(scenario, best.joint)
    assert all(np.isfinite(each).all() for each in figures)
    assert np.isfinite(ageing.yearly_costs(scenario, best.joint)[1:]).all()


@given(plant_scenarios, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_a_saved_scenario_loads_whole(scenario, encoding):
    assert load_scenario(dump_scenario(scenario).encode(encoding)) == scenario


JSON = st.recursive(st.none() | st.floats() | st.integers() | junk, st.lists, max_leaves=3)
FILES = st.dictionaries(st.sampled_from([*PARAMETERS, "version", "self"]) | junk, JSON, max_size=2)


@given(
    damaged(dump_scenario(Scenario()).encode())
    | FILES.map(lambda inputs: json.dumps({"version": 1} | inputs).encode())
)
def test_any_scenario_file_loads_or_is_refused(data):
    try:
        assert isinstance(load_scenario(data), Scenario)
    except ScenarioError as error:
        assert len(str(error)) < 400


@pytest.mark.slow
@given(logs)
def test_any_log_is_fitted_or_refused(data):
    try:
        fit = fit_log(data, unit="hours")
    except LogError as error:
        assert len(str(error)) < 2000
    else:
        json.dumps(fit.summary(), allow_nan=False)
        assert fit.failures <= len(fit.rows)
