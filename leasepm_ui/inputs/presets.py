"""Scenarios to start from."""

from leasepm_core import Scenario

# fmt: off
PRESETS = {
    "The paper's example": Scenario(),
    # No limit binds, and the two sides nearly agree.
    "Bottling line (made up)": Scenario(
        lease_length=36, weibull_shape=2.6, weibull_scale=1.5,
        repair_mean=4 / 730, repair_dist="lognormal", repair_cv=0.8,
        pm_mean=8 / 730, pm_dist="gamma", pm_cv=0.3,
        repair_cost=4000, pm_fixed_cost=200, pm_variable_cost=100,
        repair_time_limit=4 / 730, late_repair_penalty=150 * 730, failure_penalty=500,
        holding_cost=0.05, shortage_cost=0.8, demand_rate=2_000_000, build_rate=400_000),
    # Stock is dear, so the buffer only just covers the repairs.
    "Mine crusher (made up)": Scenario(
        lease_length=120, weibull_shape=3, weibull_scale=33,
        repair_mean=120 / 730, repair_dist="lognormal", repair_cv=0.6,
        pm_mean=72 / 730, pm_dist="fixed",
        repair_cost=412_000, pm_fixed_cost=60_000, pm_variable_cost=0,
        repair_time_limit=96 / 730, late_repair_penalty=2000 * 730, failure_penalty=150_000,
        penalties_to_lessee=True,
        holding_cost=1.5, shortage_cost=3, demand_rate=300_000, build_rate=20_000),
    # Ageing and interest count, and the lessor wants longer periods than the lessee.
    "Used press (made up)": Scenario(
        lease_length=48, weibull_shape=2.2, weibull_scale=4,
        repair_mean=10 / 730, pm_mean=16 / 730, pm_dist="gamma", pm_cv=0.5,
        repair_cost=6000, pm_fixed_cost=1500, pm_variable_cost=400,
        repair_time_limit=8 / 730, late_repair_penalty=100 * 730, failure_penalty=800,
        holding_cost=0.6, shortage_cost=25, demand_rate=40_000, build_rate=4000,
        pm_effectiveness=0.6, initial_age=12, discount_rate=0.08),
}
# fmt: on


def preset_name(scenario: Scenario) -> str | None:
    """The preset that this scenario is, if any."""
    return next((name for name, preset in PRESETS.items() if preset == scenario), None)
