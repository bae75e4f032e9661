import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, negotiate, solve
from leasepm_core.deal.negotiation import levers
from tests.reference import costs, cycles, random_scenario


def deals():
    for seed in range(60):
        scenario = random_scenario(seed, ageing=seed % 4 == 0)
        try:
            yield scenario, negotiate(scenario)
        except ScenarioError:
            continue


def lessor_lines(scenario, periods):
    """The feasible periods, the lessor's cost at each without a fee, and its number of PMs."""
    found = [(t, c[1], cycles(scenario, t)[1].sum()) for t in periods if (c := costs(scenario, t))]
    return np.array(found).T


def test_the_examples_figures():
    deal = negotiate(Scenario())
    figures = deal.gain, deal.min_payment, deal.max_payment, deal.payment
    assert figures == pytest.approx((622_018, 70_546, 692_563, 381_554), abs=0.5)
    assert deal.coordinating_fee == pytest.approx(765.35, abs=0.005)


def test_the_fee_and_its_fixed_payment_give_the_bargains_split():
    deal = negotiate(Scenario(), power=0.25)
    fees = 765.35 * 60 / (0.279563 + 0.04)
    assert deal.under_fee.lessor_cost == pytest.approx(159_757 + fees, abs=2)
    assert deal.fixed_payment == pytest.approx(70_546 + 622_018 / 4 + fees, abs=2)


def test_an_offer_as_the_status_quo():
    deal = negotiate(Scenario(), period=0.1)  # Table 1's first row
    assert deal.gain == pytest.approx(642_529 - 303_059, abs=2)
    assert deal.min_payment == pytest.approx(159_757 - 92_679, abs=2)
    assert negotiate(Scenario(), period=1.0).max_payment < 0  # now the lessor pays


def test_nothing_to_gain_when_the_lessee_has_no_costs():
    deal = negotiate(Scenario(holding_cost=0, shortage_cost=0))
    assert (deal.gain, deal.payment, deal.coordinating_fee) == (0, 0, 0)


@pytest.mark.slow
def test_neither_side_is_worse_off_anywhere_in_the_range():
    for scenario, deal in deals():
        before, after = (costs(scenario, p.period, p.buffer) for p in (deal.status_quo, deal.joint))
        slack = 1e-7 * deal.status_quo.total_cost
        assert deal.min_payment <= deal.payment <= deal.max_payment
        for payment in np.linspace(deal.min_payment, deal.max_payment, 5):
            assert after[1] - payment <= before[1] + slack
            assert after[2][0] + payment <= before[2][0] + slack


@pytest.mark.slow
def test_the_fee_moves_the_lessor_to_the_joint_period_and_none_means_none():
    found = 0
    for scenario, deal in deals():
        period, fee = deal.joint.period, deal.coordinating_fee
        length = scenario.lease_length
        rivals = np.r_[np.geomspace(2e-3, 1, 40) * length, period * 0.99, period * 1.01]
        rivals = np.append(rivals, 0) if fee is None else rivals
        rivals = rivals.clip(length / 100_000, length)
        _, cost, visits = lessor_lines(scenario, rivals)
        own, own_visits = costs(scenario, period, 0)[1], cycles(scenario, period)[1].sum()
        if fee is not None:
            found += 1
            assert solve(scenario.replace(pm_fee=fee)).lessor.period == pytest.approx(period, 1e-3)
            mine = own + fee * own_visits
            assert (cost + fee * visits >= mine - 1e-7 * abs(mine)).all()
        elif scenario.renews:
            for other in np.outer([-1, 1], np.geomspace(1e-2, 1e7, 200)).ravel():
                assert (cost + other * visits).min() <= own + other * own_visits
    assert found > 30


def test_harder_penalties_shorten_the_lessors_period_and_the_fee_lengthens_it():
    period = {(each.key, each.value): each.policy.period for each in levers(Scenario(), 765.35)}
    assert period["failure_penalty", 400] < 0.06911 < period["failure_penalty", 0]
    assert period["penalties_to_lessee", True] == pytest.approx(0.069115, rel=1e-4)
    assert period["pm_fee", 765.35] == pytest.approx(0.27956, rel=1e-4)
