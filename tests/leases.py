"""Leases for tests and benchmarks: the reference cases with terms or doubt, and random ones."""

import numpy as np

from leasepm_core import Scenario
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS
from tests.reference import cases

HOUR = 1 / 730
SERVICE = {case["name"]: case for case in cases("service.json")}
DOUBT = {case["name"]: case for case in cases("doubt.json")}
WITH_TERMS = {name: Scenario(**case["scenario"]) for name, case in SERVICE.items()}
MAJORS = {case["name"]: case for case in cases("majors.json")}
WITH_MAJORS = {name: Scenario(**case["scenario"]) for name, case in MAJORS.items()}
IN_DOUBT = {name: Scenario(**case["scenario"]) for name, case in DOUBT.items()}


def realistic(seed):
    """A lease as one might be signed: 1 to 15 breakdowns a year, and stops of hours."""
    rng = np.random.default_rng([19, seed])

    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def sometimes(chance, value, otherwise=0):
        return value if rng.random() < chance else otherwise

    hours, shape = rng.choice([40, 80, 120, 168]), between(1.15, 3.2)
    today, demand = between(1, 6), 730 * between(5, 2000)
    running, repair, rent = today * hours / 168, between(2, 16) * HOUR, between(1500, 20_000)
    value = between(100, 3000) * 730 / demand  # an hour's output is worth 100 to 3,000
    lease = {
        "lease_length": rng.choice([24, 36, 48, 60, 84]),
        "hours_per_week": hours,
        "schedule": rng.choice(["running", "running", "calendar"]),
        "weibull_shape": shape,
        "weibull_scale": running / (between(1, 15) * today / 12) ** (1 / shape),
        "repair_dist": rng.choice(["lognormal", "lognormal", "gamma", "exponential"]),
        "repair_mean": repair,
        "repair_cv": between(0.5, 1.3),
        "pm_dist": rng.choice(["fixed", "gamma"]),
        "pm_mean": between(2, 12) * HOUR,
        "pm_cv": between(0.15, 0.5),
        "pm_off_shift": rng.choice([0, 0, 0.5, 1]),
        "repair_cost": between(600, 8000),
        "pm_fixed_cost": between(300, 4000),
        "pm_variable_cost": 0,
        "repair_time_limit": 1.3 * repair,
        "late_repair_penalty": sometimes(0.4, between(30, 300) * 730),
        "failure_penalty": sometimes(0.2, between(100, 1000)),
        "penalties_to_lessee": True,
        "demand_rate": demand,
        "build_rate": demand * between(0.05, 0.4),
        "holding_cost": value * between(0.1, 0.4) / 12,
        "shortage_cost": value * between(0.2, 1.5),
        "max_buffer": sometimes(0.6, demand * between(4, 60) * HOUR, None),
        "pm_effectiveness": sometimes(0.35, rng.uniform(0.5, 0.9), 1),
        "initial_age": sometimes(0.3, running * between(0.3, 2)),
        "discount_rate": sometimes(0.4, between(0.04, 0.12)),
        "rent": rent,
    }
    guarantee = {"uptime_target": rng.choice([0.95, 0.97, 0.98]), "uptime_credit": 0.02}
    return Scenario(model="plant", **lease, **sometimes(0.35, guarantee, {}))


def with_doubt(scenario, seed=0):
    """As a lease from Start has it: the wear unknown or chosen, and a year's breakdowns counted."""
    rng = np.random.default_rng([20, seed])
    return scenario.replace(
        weibull_shape_doubt=rng.choice([1.25, 1.7]),
        breakdowns_doubt=rng.uniform(1.25, 1.9),
        repair_mean_doubt=rng.choice([1, 1, 1.3]),
        repair_cost_doubt=rng.choice([1, 2]),
        shortage_cost_doubt=rng.choice([1, 1.5]),
    )


def with_service_terms(scenario, seed=0):
    """With technicians who keep hours and take time to come, and sometimes a loan machine."""
    rng = np.random.default_rng([22, seed])
    loan = {"loan_after": 48 * HOUR, "loan_cost": scenario.repair_cost / 2}
    return scenario.replace(
        response_time=rng.choice([4, 8, 24]) * HOUR,
        cover_days=rng.choice([5, 7]),
        cover_hours=rng.choice([9, 16, 24]),
        **(loan if rng.random() < 0.5 else {}),
    )


def declared(seed):
    """A realistic lease with half its inputs drawn from their declarations, whatever they are."""
    rng, scenario = np.random.default_rng([21, seed]), realistic(seed)
    drawn = {
        key: _drawn(rng, parameter, getattr(scenario, key))
        for key, parameter in PARAMETERS.items()
        if key != "model" and rng.random() < 0.5
    }
    lease = scenario.replace(**drawn)
    # What `check_terms` ties together.
    target = rng.choice([0, 1, *rng.uniform(0.9, 0.998, 5)])
    return lease.replace(
        uptime_target=target,
        uptime_tiers=[
            (target - 0.02 * (1 + at), *row[1:]) for at, row in enumerate(lease.uptime_tiers)
        ]
        if target
        else (),
        exit_windows=max(lease.exit_windows, lease.exit_misses),
        hours_per_week=min(lease.hours_per_week, 24 * (lease.working_days or 7)),
        machines=min(lease.machines, rng.integers(1, 5)),
    )


def _drawn(rng, parameter, value):
    if parameter.kind == "table":
        return rng.uniform(0.01, 0.3, (rng.integers(1, 4), len(parameter.columns)))
    if parameter.kind != "number":
        return rng.choice(parameter.choices) if parameter.choices else bool(rng.integers(2))
    if parameter.doubt_of:
        return rng.uniform(1, 1.6)
    low, high = parameter.slider
    if value and value != DEFAULTS[parameter.key]:  # the lease's own says what size is realistic
        low, high = value / 1.5, value * 1.5
    found = np.clip(rng.uniform(low, high), *parameter.limits)
    return round(found) if parameter.whole else found
