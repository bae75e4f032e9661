import numpy as np
import pytest

from leasepm_core import Scenario, evaluate, negotiate, simulate, solve
from leasepm_core.deal.negotiation import compare, coordinating_fee, enforces_itself
from tests.core.plant.test_model import closely
from tests.reference import LEASES, OPTIMA


@pytest.mark.slow
@pytest.mark.parametrize("name", LEASES)
def test_neither_side_loses_by_a_worthwhile_deal_and_the_fee_works(name):
    scenario, known = LEASES[name], OPTIMA[name]["optima"]
    deal = negotiate(scenario)
    assert deal.gain == pytest.approx(deal.status_quo.total_cost - deal.joint.total_cost)
    if known["lessor"]["total_cost"] < 1.001 * known["joint"]["total_cost"]:
        assert not deal.worthwhile
    if known["lessor"]["total_cost"] > 1.03 * known["joint"]["total_cost"]:
        assert deal.worthwhile
    if deal.worthwhile:
        before, after = closely(scenario, deal.status_quo), closely(scenario, deal.joint)
        savings = np.array([before.lessor - after.lessor, before.lessee - after.lessee]).ravel()
        savings += deal.payment * np.array([1, -1])
        assert savings == pytest.approx([deal.gain / 2] * 2, rel=0.4)
    chosen = solve(scenario.replace(pm_fee=deal.coordinating_fee)).lessor
    assert closely(scenario, chosen).total.item() <= 1.003 * known["joint"]["total_cost"]


def test_a_tiny_gain_is_not_worthwhile_by_either_model():
    assert 0 < negotiate(Scenario(pm_mean=0)).gain < 1
    assert not negotiate(Scenario(pm_mean=0)).worthwhile
    assert not negotiate(Scenario(pm_mean=0, model="plant")).worthwhile
    assert negotiate(Scenario()).worthwhile


def test_the_press_from_quarterly_to_every_two_months():
    deal = negotiate(LEASES["press"], period=3)
    assert (deal.status_quo.visits, deal.joint.visits, deal.joint.period) == (15, 23, 2)
    assert deal.gain == pytest.approx(7830, abs=120) and deal.gain_error < 60


def test_a_change_of_terms_alone_moves_money_and_gains_nothing():
    press = LEASES["press"]
    change = compare((press, 2, 2080), (press.replace(uptime_target=0.98), 2, 2080))
    assert change.gain == pytest.approx(0, abs=1e-6) and not change.worthwhile
    assert change.after.lessor_cost - change.before.lessor_cost == pytest.approx(845 - 455, abs=25)
    runs = simulate(press.replace(uptime_target=0.98), 2, 2080)
    assert runs.missed.mean() == pytest.approx(0.087, abs=0.003)


def test_a_fee_can_hold_the_lessor_to_another_period():
    press = LEASES["press"]
    quarterly = evaluate(press, 3)
    assert enforces_itself(press, evaluate(press, 2)) and not enforces_itself(press, quarterly)
    assert solve(press.replace(pm_fee=coordinating_fee(press, quarterly))).lessor.period == 3
