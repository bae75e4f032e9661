import pytest

from leasepm_core import Scenario, ScenarioError, optimize_plant, simulate
from leasepm_core.advice.plant_optimum import optimum_with_map
from tests.reference import LEASES, OPTIMA


def test_the_plants_optimum_on_the_example():
    best, cost_map = optimum_with_map(Scenario(), 0, None)
    assert simulate(Scenario(), best.period, best.buffer, seed=99).total_cost.mean() <= 318_500
    assert best.total_cost == pytest.approx(317_200, abs=1500)
    assert best.is_better and best.saving.value == pytest.approx(12_300, abs=1500)
    assert cost_map.cost.min() == pytest.approx(317_200, rel=0.02)


def test_a_floor_on_the_fill_rate_is_met_and_barely_passed():
    best = optimize_plant(Scenario(), min_fill_rate=0.98)
    assert 0.98 <= simulate(Scenario(), best.period, best.buffer, seed=7).fill_rate.mean() < 0.982
    with pytest.raises(ScenarioError, match="No buffer reliably reaches"):
        optimize_plant(Scenario(lease_length=12), min_fill_rate=1)


def test_a_policy_is_not_called_better_within_noise():
    free = Scenario(
        lease_length=12, holding_cost=0, shortage_cost=0, repair_cost=0, pm_fixed_cost=0
    )
    free = free.replace(pm_variable_cost=0, failure_penalty=0, late_repair_penalty=0)
    assert not optimize_plant(free).is_better


def test_no_buffer_can_promise_every_unit():
    with pytest.raises(ScenarioError, match=r"No buffer can promise that.*min_fill_rate"):
        optimize_plant(Scenario(), min_fill_rate=1)
    assert optimize_plant(Scenario(repair_mean=0), min_fill_rate=1).visits == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["machining centre", "mine crusher", "worn moulder"])
def test_a_floor_holds_on_other_leases_and_costs_something(name):
    known = OPTIMA[name]["optima"]["joint"]
    lost = 1 - simulate(LEASES[name], known["period"], known["buffer"]).fill_rate.mean()
    floor = 1 - 0.9 * lost
    best = optimize_plant(LEASES[name], min_fill_rate=floor)
    reached = simulate(LEASES[name], best.period, best.buffer, seed=7).fill_rate.mean()
    assert floor <= reached < floor + (1 - floor) / 10
    assert best.total_cost > optimize_plant(LEASES[name]).total_cost


def test_a_floor_that_the_store_rules_out_is_refused():
    with pytest.raises(ScenarioError, match="No buffer reliably reaches"):
        optimize_plant(Scenario(max_buffer=100), min_fill_rate=0.99)
