import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, evaluate, solve
from leasepm_core.advice import ageing
from leasepm_core.lease import wear
from leasepm_core.lease.discounting import monthly
from tests.reference import costs, dense_search

USED = Scenario(pm_effectiveness=0.7, initial_age=1, discount_rate=0.08)


@pytest.mark.parametrize("effectiveness", [0, 0.01, 0.3, 0.7, 1])
@pytest.mark.parametrize("period", [0.011, 0.26, 1.7])
def test_costs_equal_a_plain_cycle_by_cycle_sum(effectiveness, period):
    scenario = USED.replace(pm_effectiveness=effectiveness, weibull_scale=3, pm_fee=40)
    policy = evaluate(scenario, period, 6000 * period)
    _, lessor, lessee = costs(scenario, period, 6000 * period)
    assert (policy.lessor_cost, policy.lessee_cost) == pytest.approx((lessor, lessee[0]), 1e-9)


@pytest.mark.parametrize(
    "changes", [{"discount_rate": 1e-10}, {"initial_age": 1e-10}, {"pm_effectiveness": 1 - 1e-10}]
)
def test_the_papers_model_is_the_limit(changes):
    assert solve(Scenario(**changes)).joint.total_cost == pytest.approx(303_058.7484, rel=1e-7)


def test_the_age_settles_at_its_closed_form():
    age = wear.starting_age(USED, np.array(0.3), np.array([0.0, 1.0, 80.0]))
    assert age == pytest.approx([1, 0.3 * 1.3, 0.3 * (1 - 0.7) / 0.7])


def test_a_machine_too_old_is_named_as_the_cause():
    with pytest.raises(ScenarioError, match=r"too old.*initial_age"):
        solve(Scenario(initial_age=50))


def test_the_monthly_payment_is_an_annuity():
    payment = monthly(USED, 1000)
    assert sum(payment * 1.08 ** (-month / 12) for month in range(1, 61)) == pytest.approx(1000)


def test_the_years_add_up_to_the_lease_and_shrink_at_the_discount_rate():
    policy = solve(USED).joint
    edges, lessor, lessee = ageing.yearly_costs(USED, policy)
    assert edges.tolist() == [0, 1, 2, 3, 4, 5]
    assert (lessor.sum(), lessee.sum()) == pytest.approx((policy.lessor_cost, policy.lessee_cost))
    assert lessor[2] / lessor[3] == pytest.approx(1.08, rel=2e-3)


def test_the_intensity_starts_at_the_used_machines_and_ends_in_the_steady_saw():
    months, intensity = ageing.intensity_path(USED, 0.3)
    assert intensity[0] == pytest.approx(2 * 1 / 0.5642**2)
    assert intensity[months > 30].max() == pytest.approx(2 * (0.3 / 0.7) / 0.5642**2)


@pytest.mark.slow
def test_what_a_new_machine_and_a_better_pm_are_worth():
    def lowest(**changes):
        return dense_search(USED.replace(**changes), np.linspace(0.15, 0.32, 120))[0]

    worth = ageing.worth(USED, solve(USED).joint)
    assert worth.used_over_new == pytest.approx(lowest() - lowest(initial_age=0), rel=2e-3)
    assert worth.better_pm_saves == pytest.approx(lowest() - lowest(pm_effectiveness=0.8), 2e-3)


def test_years_that_interest_has_made_worthless_change_nothing():
    long = Scenario(lease_length=2400, initial_age=0.1, discount_rate=0.1)
    endless = solve(long.replace(lease_length=20_000)).joint
    assert endless.total_cost == pytest.approx(solve(long).joint.total_cost, rel=1e-6)
    assert solve(long.replace(lease_length=178_730, weibull_scale=5)).joint.total_cost > 0
