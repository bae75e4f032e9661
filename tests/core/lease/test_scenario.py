import dataclasses
import json
import pickle

import pytest

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.files import dump_scenario, load_scenario

PAPER = {
    "lease_length": 60, "weibull_shape": 2, "weibull_scale": 0.5642,
    "repair_dist": "exponential", "repair_mean": 0.005, "repair_cv": 1,
    "pm_dist": "exponential", "pm_mean": 0.04, "pm_cv": 1,
    "repair_cost": 2500, "pm_fixed_cost": 100, "pm_variable_cost": 50,
    "repair_time_limit": 0.005, "late_repair_penalty": 300, "failure_penalty": 200,
    "holding_cost": 1, "shortage_cost": 2, "build_rate": 7200, "demand_rate": 28800,
    "penalties_to_lessee": False, "pm_fee": 0,
    "pm_effectiveness": 1, "initial_age": 0, "discount_rate": 0,
    "model": "paper", "hours_per_week": 168, "pm_off_shift": 0, "max_buffer": None,
    "schedule": "running", "rent": 0, "uptime_target": 0, "uptime_window": 1,
    "uptime_counts_pm": False, "uptime_credit": 0, "uptime_credit_cap": 1,
    "working_days": None, "cover_days": 7, "cover_hours": 24, "response_time": 0, "cover_cost": 0,
    "loan_after": None, "loan_cost": 0, "age_cost": 0, "machines": 1, "interval_gone": 0,
    "uptime_step": 0, "uptime_tiers": (), "uptime_bonus": 0, "uptime_grace": 0,
    "uptime_pooled": False, "exit_misses": 0, "exit_windows": 1,
    "weibull_shape_doubt": 1, "breakdowns_doubt": 1, "breakdowns_age": None,
    "repair_mean_doubt": 1, "repair_cost_doubt": 1, "pm_fixed_cost_doubt": 1,
    "holding_cost_doubt": 1, "shortage_cost_doubt": 1, "period_seen": None,
    "major_every": None, "major_time": None, "major_cost": None,
    "overhaul_every": None, "overhaul_time": None, "overhaul_cost": None,
    "lease_gone": 0, "rent_rise": 0, "upfront": 0, "buyout": None, "end_value": 0,
    "machine_price": 0, "other_costs": 0,
}  # fmt: skip


def test_the_defaults_are_frozen_since_links_rely_on_them():
    assert Scenario().to_dict() == PAPER


def test_a_scenario_is_an_immutable_value():
    scenario = Scenario(repair_cost=5000)
    assert {scenario: 1}[Scenario(repair_cost=5000.0)] == 1
    assert pickle.loads(pickle.dumps(scenario)) == scenario
    with pytest.raises(dataclasses.FrozenInstanceError):
        scenario.repair_cost = 1


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("repair_cost", -1),
        ("repair_cost", float("nan")),
        ("repair_cost", float("inf")),
        ("repair_cost", 10**400),
        ("repair_cost", "a lot"),
        ("repair_cost", True),
        ("lease_length", 0),
        ("pm_effectiveness", 1.01),
        ("pm_dist", "normal"),
        ("penalties_to_lessee", "false"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_value_is_named(key, value):
    with pytest.raises(ValueError, match=f"{key}. must be"):
        Scenario(**{key: value})


def test_an_unknown_key_gets_the_nearest_known_one():
    with pytest.raises(ScenarioError, match="Did you mean repair_cost"):
        Scenario(repair_costs=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_saved_by_notepad_loads_the_same(encoding):
    scenario = Scenario(repair_cost=0.1 + 0.2, pm_dist="gamma", penalties_to_lessee=True)
    text = dump_scenario(scenario)
    assert json.loads(text)["version"] == 1
    assert load_scenario(text.replace("\n", "\r\n").encode(encoding)) == scenario


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b'{"version": 1,\n"repair_cost": }', "line 2"),
        (b"[1]", "not a saved lease"),
        (b"[" * 50_000, "not a saved lease"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\1\2\3", "not a saved lease"),
        (b'{"repair_cost": 1}', "no version"),
        (b'{"version": 2, "new_key": 1}', "newer LeasePM"),
        (b'{"version": 1, "pm_fee": 1, "pm_fee": 2}', "twice"),
        (b'{"version": 1, "repair_cost": NaN}', "repair_cost"),
        (b" " * 100_001, "100 kB"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_a_bad_file_gets_its_cause(data, cause):
    with pytest.raises(ScenarioError, match=cause):
        load_scenario(data)
