"""Pricing the guarantee. The press's figures and Takács's are the specification's."""

import pytest

from leasepm_core import Scenario, ScenarioError, simulate
from leasepm_core.plant.guarantee import price_guarantee
from tests.reference import LEASES, OPTIMA

PRESS = LEASES["press"]


@pytest.mark.parametrize("name", [name for name in LEASES if LEASES[name].uptime_target])
def test_the_reference_contracts(name):
    joint = OPTIMA[name]["optima"]["joint"]
    own = price_guarantee(LEASES[name], joint["period"]).own
    assert own.credits.value == pytest.approx(joint["credits"], abs=4 * own.credits.error)
    assert own.missed.value == pytest.approx(joint["missed"], abs=4 * own.missed.error)
    assert own.credits.error < 0.02 * joint["credits"]


def test_what_98_percent_costs_the_press():
    found = price_guarantee(PRESS, 2)
    steps = {price.target: price for price in found.steps}
    assert list(steps) == [0.95, 0.96, 0.97, 0.98, 0.99]
    assert steps[0.98].credits.value == pytest.approx(845, rel=0.02)
    assert steps[0.98].missed.value == pytest.approx(0.087, abs=0.001)
    missed = [price.missed.value for price in found.curve]
    assert missed == sorted(missed) and len(missed) > 15


def test_the_safe_target_and_the_bad_lease_hold_on_other_leases():
    found = price_guarantee(PRESS, 3)
    at, above = (
        simulate(PRESS.replace(uptime_target=found.safe_target + more), 3, 0, seed=1).missed.mean()
        for more in (0, 0.002)
    )
    assert at < 0.051 and above > 0.05
    credits = simulate(PRESS, 3, 0, seed=1).credits
    assert (credits > found.own.bad_credits.value).mean() == pytest.approx(0.05, abs=0.008)


def test_takacs():
    line = {"lease_length": 1, "weibull_shape": 1, "weibull_scale": 0.5, "repair_mean": 0.02}
    own = price_guarantee(Scenario(model="plant", uptime_target=0.97, **line), 1).own
    assert own.missed.value == pytest.approx(0.48049, abs=3 * own.missed.error)
    assert own.credits.value == 0


def test_a_lease_without_randomness():
    # Services take 0.9-1.1 and 1.8-2.0: the windows are up 90%, 70%, and 100% for half a month.
    scenario = Scenario(
        model="plant", lease_length=2.5, weibull_scale=1e9, schedule="calendar", pm_dist="fixed",
        pm_mean=0.2, rent=1000, uptime_target=0.9, uptime_counts_pm=True, uptime_credit=0.01,
        uptime_credit_cap=0.21,
    )  # fmt: skip
    found = price_guarantee(scenario, 0.9)
    assert (found.own.missed.value, found.own.credits.value) == pytest.approx((1 / 3, 200))
    higher = next(price for price in found.steps if price.target == 0.92)
    assert (higher.missed.value, higher.bad_credits.value) == pytest.approx((2 / 3, 20 + 210))
    assert found.safe_target == 0.7


def test_no_guarantee_and_no_downtime():
    found = price_guarantee(Scenario(repair_mean=0), 0.3)
    assert found.own is None and found.safe_target == 1


def test_a_credit_needs_a_rent():
    with pytest.raises(ScenarioError, match=r"uptime_credit.*rent"):
        price_guarantee(PRESS.replace(rent=0), 2)
