"""Any input gives finite, feasible results or an error of ours. A NumPy warning fails a test."""

import json
import math
from contextlib import contextmanager

import numpy as np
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
from leasepm_core.files import dump_scenario, load_scenario
from leasepm_core.plant.simulation import events_a_lease
from leasepm_core.policy import BUFFER, PERIOD
from leasepm_core.scenario import PARAMETERS
from tests.strategies import NOT_A_NUMBER, damaged, junk, logs, scenarios, values


@contextmanager
def or_a_clear_error():
    try:
        yield
    except ScenarioError as error:
        assert not NOT_A_NUMBER.search(str(error)), error


def assert_feasible(policy, scenario):
    working_months = scenario.lease_length * scenario.hours_per_week / 168
    assert all(map(math.isfinite, vars(policy).values()))
    assert 1e-5 * (1 - 1e-8) <= policy.period / working_months <= 1 + 1e-8
    assert 0 <= policy.buffer <= scenario.build_rate * policy.period * (1 + 1e-8)
    assert policy.total_cost >= 0


@given(scenarios, st.floats(-5, 0))
def test_the_optimum_is_feasible_and_beats_any_other_period(scenario, power):
    with or_a_clear_error():
        best = solve(scenario)
        for policy in best.by_side().values():
            assert_feasible(policy, scenario)
        other = evaluate(scenario, scenario.lease_length * 10**power)
        assert best.joint.total_cost <= other.total_cost * (1 + 1e-4) + 1e-200


@given(scenarios, values(PERIOD), st.none() | values(BUFFER, 2000))
def test_any_policy_is_priced_or_refused(scenario, period, buffer):
    with or_a_clear_error():
        assert_feasible(evaluate(scenario, period, buffer), scenario)


@given(scenarios)
def test_a_deal_is_finite_and_its_payment_is_in_range(scenario):
    with or_a_clear_error():
        deal = negotiate(scenario)
        amounts = deal.min_payment, deal.payment, deal.max_payment
        assert all(map(math.isfinite, (*amounts, deal.gain, deal.coordinating_fee or 0)))
        slack = 1e-9 * (abs(deal.min_payment) + deal.status_quo.total_cost)
        assert deal.gain >= 0 and np.diff(amounts).min() >= -slack


@given(scenarios, st.floats(-2.5, 0), values(BUFFER, 2000))
def test_a_simulation_is_finite(scenario, power, buffer):
    period = scenario.lease_length * 10**power
    with or_a_clear_error():
        if not 2000 < events_a_lease(scenario, period) < 1e6:  # the allowed runs that are slow
            runs = simulate(scenario, period, buffer, leases=5)
            assert np.isfinite([runs.lessor_cost, runs.lessee_cost]).all()


@given(scenarios, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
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


@given(logs)
def test_any_log_is_fitted_or_refused(data):
    try:
        fit = fit_log(data, unit="hours")
    except LogError as error:
        assert len(str(error)) < 2000
    else:
        json.dumps(fit.summary(), allow_nan=False)
        assert fit.failures <= len(fit.rows)
