"""Scenarios to start from."""

from typing import Any

from leasepm_core import Scenario
from leasepm_core.plain.facts import same
from leasepm_core.plain.stated import StatedLease

from ..state.links import State


def _preset(scenario: Scenario, currency: str = "", **facts: float) -> State:
    """The lease as its user would state it: by its capacity, and its breakdowns a year."""
    if scenario.stores:
        facts["capacity"] = scenario.demand_rate + scenario.build_rate
    lease = StatedLease.of(scenario, "preset").with_values(facts, "preset")
    if a_year := lease.breakdowns_a_year:
        lease = lease.with_values({"stated_breakdowns": round(a_year, 1)}, "preset")
    return State(lease.in_currency(currency))


# fmt: off
_NO_PENALTIES: dict[str, Any] = {
    "repair_time_limit": 0, "late_repair_penalty": 0, "failure_penalty": 0,
    "penalties_to_lessee": True,
}
PRESETS = {
    "The paper's example": State(),
    # Shifts, a calendar, a store and a guarantee. Today it is serviced quarterly.
    "Press with a guarantee": _preset(Scenario(
        model="plant", lease_length=48, hours_per_week=80, schedule="calendar",
        weibull_shape=2, weibull_scale=1.268564, period_seen=3,
        repair_mean=6 / 730, repair_dist="lognormal", repair_cv=0.8,
        pm_mean=10 / 730, pm_dist="fixed", pm_off_shift=1,
        repair_cost=3200, pm_fixed_cost=1900, pm_variable_cost=0,
        repair_time_limit=8 / 730, late_repair_penalty=150 * 730, failure_penalty=0,
        penalties_to_lessee=True,
        holding_cost=0.077, shortage_cost=1.5, demand_rate=240 * 730, build_rate=35 * 730,
        max_buffer=6000, rent=6500, uptime_target=0.97, uptime_credit=0.02, uptime_credit_cap=0.15,
    ), "€", offer_period=3.0, part_value=4.2),
    # Technicians who keep office hours, on a line that works three shifts. Credits in steps.
    "Bottle blower (made up)": _preset(Scenario(
        model="plant", lease_length=36, hours_per_week=120, weibull_shape=2, weibull_scale=1.591799,
        period_seen=2000 / 730,
        repair_mean=3 / 730, repair_dist="lognormal", repair_cv=0.8,
        pm_mean=8 / 730, pm_dist="fixed",
        repair_cost=1500, pm_fixed_cost=3000, pm_variable_cost=0, **_NO_PENALTIES,
        holding_cost=0.001, shortage_cost=0.11, demand_rate=10_500 * 730, build_rate=1500 * 730,
        max_buffer=150_000, cover_days=5, cover_hours=9, response_time=4 / 730,
        rent=14_000, uptime_target=0.98, uptime_step=0.05,
        uptime_tiers=((0.95, 0.1, 0), (0.9, 0.2, 0)),
    ), offer_period=2000 / 730, part_value=0.06),
    # A pooled fleet whose output cannot be stored, with loans, a hand-back and a right to leave.
    "Six compressors (made up)": _preset(Scenario(
        model="plant", lease_length=36, machines=6, weibull_shape=2, weibull_scale=4800 / 730,
        period_seen=4000 / 730,
        repair_mean=9 / 730, repair_dist="gamma", repair_cv=0.9, pm_mean=3 / 730, pm_dist="fixed",
        repair_cost=1300, pm_fixed_cost=450, pm_variable_cost=0, **_NO_PENALTIES,
        holding_cost=0, shortage_cost=800, demand_rate=730, build_rate=730, max_buffer=0,
        cover_days=5, cover_hours=9, response_time=2 / 730, loan_after=24 / 730, loan_cost=900,
        age_cost=120, rent=1150, uptime_target=0.995, uptime_window=3, uptime_pooled=True,
        uptime_credit=0.05, uptime_credit_cap=0.2, exit_misses=2, exit_windows=4,
    ), "£", offer_period=4000 / 730),
    # A fast line, on which the two sides nearly agree.
    "Bottling line (made up)": _preset(Scenario(
        model="plant", lease_length=36, weibull_shape=2.6, weibull_scale=1.5,
        repair_mean=4 / 730, repair_dist="lognormal", repair_cv=0.8,
        pm_mean=8 / 730, pm_dist="gamma", pm_cv=0.3,
        repair_cost=4000, pm_fixed_cost=200, pm_variable_cost=100,
        repair_time_limit=4 / 730, late_repair_penalty=150 * 730, failure_penalty=500,
        holding_cost=0.05, shortage_cost=0.8, demand_rate=2_000_000, build_rate=400_000)),
    # Stock is dear and the visits are few, so the cost against the period is a saw.
    "Mine crusher (made up)": _preset(Scenario(
        model="plant", lease_length=120, weibull_shape=3, weibull_scale=33,
        repair_mean=120 / 730, repair_dist="lognormal", repair_cv=0.6,
        pm_mean=72 / 730, pm_dist="fixed",
        repair_cost=412_000, pm_fixed_cost=60_000, pm_variable_cost=0,
        repair_time_limit=96 / 730, late_repair_penalty=2000 * 730, failure_penalty=150_000,
        penalties_to_lessee=True,
        holding_cost=1.5, shortage_cost=3, demand_rate=300_000, build_rate=20_000)),
    # Ageing and interest count.
    "Used press (made up)": _preset(Scenario(
        model="plant", lease_length=48, weibull_shape=2.2, weibull_scale=4,
        repair_mean=10 / 730, pm_mean=16 / 730, pm_dist="gamma", pm_cv=0.5,
        repair_cost=6000, pm_fixed_cost=1500, pm_variable_cost=400,
        repair_time_limit=8 / 730, late_repair_penalty=100 * 730, failure_penalty=800,
        holding_cost=0.6, shortage_cost=25, demand_rate=40_000, build_rate=4000,
        pm_effectiveness=0.6, initial_age=12, discount_rate=0.08)),
}
# fmt: on


def preset_name(scenario: Scenario) -> str | None:
    """The preset that this scenario is, by either model, if any."""
    for name, preset in PRESETS.items():
        inputs = vars(preset.scenario).items()
        if all(same(value, getattr(scenario, key)) for key, value in inputs if key != "model"):
            return name
    return None
