"""The whole price, against the reference quotes and sums by hand."""

import math

import numpy as np
import pytest
from scipy import stats

from leasepm_core import Scenario, ScenarioError, evaluate, simulate, whole_price
from leasepm_core.advice.ageing import yearly_costs
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.whole_price import chances_of_cheapest
from leasepm_core.plant.guarantee import price_guarantee
from tests.reference import LEASES, cases
from tests.strategies import for_most, scenarios

QUOTES = {case["name"]: case for case in cases("prices.json")}
STEADY = Scenario(
    model="plant", lease_length=10, weibull_shape=1, weibull_scale=0.5, repair_mean=0,
    repair_cost=100, failure_penalty=0, rent=1000, machine_price=5000,
)  # fmt: skip
"""With no service it has a Poisson number of breakdowns, 20 on average, and no other cost."""


def priced(name, **changes):
    case = QUOTES[name]
    scenario = Scenario(**case["scenario"] | changes)
    return whole_price(scenario, case["period"], case["own_maintenance"])


@pytest.mark.parametrize("name", QUOTES)
def test_the_reference_quotes(name):
    price, right = priced(name), QUOTES[name]["right"]
    assert price.level_rent == pytest.approx(right["level_rent"], abs=0.05)
    assert price.monthly == pytest.approx(right["monthly"], rel=0.005)
    assert sum(price.parts.values()) == pytest.approx(price.monthly)
    if "margin" not in right:
        assert (price.margin, price.break_even_rent, price.rent_for(0.15)) == (None, None, None)
        return
    assert price.margin == pytest.approx(right["margin"], abs=0.005)
    assert price.break_even_rent == pytest.approx(right["break_even_rent"], rel=0.005)
    assert price.rent_for(0.15) == pytest.approx(right["rent_for_15_percent"], rel=0.005)


@pytest.mark.parametrize("machines", [1, 7])
def test_the_parts_and_the_margin_by_hand(machines):
    lease = STEADY.replace(
        upfront=500, buyout=200, end_value=1000, other_costs=30, machines=machines, cover_cost=20,
        failure_penalty=5, penalties_to_lessee=True,
    )  # fmt: skip
    price, own = whole_price(lease, 10), whole_price(lease, 10, own_maintenance=True)
    parts = {"rent": 1000, "payments": -30, "maintenance": 0, "downtime": -10, "other costs": 30}
    assert price.parts == pytest.approx(parts, rel=2e-3)
    assert own.parts == pytest.approx(parts | {"maintenance": 200}, rel=2e-3)
    assert price.margin == pytest.approx(1 - (480 + 200 + 20 + 10) / 1050, abs=1e-3)
    assert own.margin == pytest.approx(1 - (480 + 20 + 10) / 1050, abs=1e-3)
    assert whole_price(lease.replace(buyout=1500), 10).parts["payments"] == 50


def test_the_unlucky_margin_is_that_of_the_95th_percentile_of_breakdowns():
    price = whole_price(STEADY, 10)
    assert price.unlucky_margin == pytest.approx(
        1 - (500 + 10 * stats.poisson.ppf(0.95, 20)) / 1000
    )
    assert whole_price(STEADY, 10, own_maintenance=True).unlucky_margin == pytest.approx(0.5)
    assert whole_price(STEADY.replace(machine_price=0), 10).unlucky_margin is None


def test_a_rent_that_is_worked_out_gives_its_margin_or_its_tie():
    terms = {"rent_rise": 0.04, "upfront": 9000, "uptime_target": 0.995, "machines": 3}
    price = priced("cartoner", **terms)
    assert price.terms.uptime > 0.02 * 3 * 60 * 13_500
    assert priced("cartoner", **terms, rent=price.rent_for(0.2)).margin == pytest.approx(0.2)
    assert priced("cartoner", **terms, rent=price.rent_at(20_000)).monthly == pytest.approx(20_000)
    assert price.rent_for(0.99) is None


def test_a_lessor_with_no_rent_yet_has_a_break_even_rent_and_no_margin():
    price = whole_price(STEADY.replace(rent=0), 10)
    assert price.margin is None and price.break_even_rent == pytest.approx(700, rel=1e-3)


def test_the_plant_prices_credits_on_the_level_rent():
    press = LEASES["press"]
    rising, level = press.replace(rent_rise=0.1), press.replace(rent=6500 * 4.641 / 4)
    for credits in (
        lambda lease: breakdown(lease, 3, 0).uptime,
        lambda lease: simulate(lease, 3, 0, 100).credits.mean(),
        lambda lease: price_guarantee(lease, 3).own.credits.value,
        lambda lease: yearly_costs(lease, evaluate(lease, 3, 0))[1],
    ):
        assert credits(rising) == pytest.approx(credits(level))


def test_quotes_share_their_worlds_and_so_have_a_chance_of_being_cheapest():
    """Own repairs cost 200 a month, give or take a factor of 2, against 400 more rent."""
    doubted = STEADY.replace(repair_cost_doubt=2)
    own = whole_price(doubted, 10, own_maintenance=True)
    served = whole_price(STEADY.replace(rent=1400), 10)
    assert own.monthly_by_world.mean() == pytest.approx(own.monthly)
    assert chances_of_cheapest([own, served]) == pytest.approx([0.9, 0.1], abs=0.005)
    dearer = whole_price(doubted.replace(rent=1001), 10, own_maintenance=True)
    assert chances_of_cheapest([own, dearer, own]) == [0.5, 0, 0.5]


def test_bad_arguments_are_named():
    with pytest.raises(ScenarioError, match="own_maintenance"):
        whole_price(STEADY, 10, "no")
    with pytest.raises(ScenarioError, match="margin"):
        whole_price(STEADY, 10).rent_for(15)
    with pytest.raises(ScenarioError, match="monthly"):
        whole_price(STEADY, 10).rent_at(math.nan)


@for_most(0.4, scenarios, times=2)
def test_any_input_has_a_finite_price_or_a_clear_refusal(scenario):
    price = whole_price(scenario, min(0.3, scenario.lease_length * scenario.working_share))
    figures = price.monthly, price.margin, price.break_even_rent, price.rent_at(1000)
    assert np.isfinite([figure for figure in figures if figure is not None]).all()
