"""Prices and savings under doubt, against a brute-force reference and against quadrature."""

import numpy as np
import pytest
from scipy import integrate, stats

from leasepm_core import Scenario, evaluate, simulate, solve
from leasepm_core.advice.doubt import band, costs_by_world, savings_by_world, worth_of_knowing
from leasepm_core.lease.doubt import DOUBTS, doubts, even_worlds, world
from leasepm_core.plant.engine.line import SimulatedLine
from tests.leases import DOUBT, IN_DOUBT, realistic, with_doubt
from tests.reference import LEASES

Z = stats.truncnorm(-3, 3)
# Stops take no time, so k cycles of T cost 1,000·k·Λ(T) + 400·(k − 1), with Λ(T) = 1.5·(T/2)^β.
SIMPLE = Scenario(
    model="plant", lease_length=48, weibull_scale=2 / 1.5**0.5, breakdowns_age=2, repair_mean=0,
    pm_mean=0, repair_cost=1000, pm_fixed_cost=400, pm_variable_cost=0, failure_penalty=0,
)  # fmt: skip


def simple_total(period, shape=2.0, price=1000.0):
    return price * 48 / period * 1.5 * (period / 2) ** shape + 400 * (48 / period - 1)


def times(factor, z):
    return factor ** (z / 1.2816)


def mean_over(function):
    z = np.linspace(-3, 3, 601)
    return integrate.simpson([function(each) for each in z] * Z.pdf(z), x=z)


def test_a_mean_and_two_percentiles_by_quadrature():
    lease = SIMPLE.replace(weibull_shape_doubt=1.4)
    mean = mean_over(lambda z: simple_total(4, 2 * times(1.4, z)))
    ends = simple_total(4, 2 * times(1.4, Z.ppf([0.1, 0.9])))
    assert evaluate(lease, 4).total_cost == pytest.approx(mean, rel=0.004)
    assert simulate(lease, 4, 0, 20_000).total_cost.mean() == pytest.approx(mean, rel=0.015)
    totals = costs_by_world(lease, 4, 0).total
    assert np.quantile(totals, [0.1, 0.9]) == pytest.approx(ends, rel=0.01)
    assert np.ravel(band(lease, np.array([4.0]), np.zeros(1))) == pytest.approx(ends, rel=0.02)


def test_doubts_about_the_rate_and_a_price_multiply():
    lease = SIMPLE.replace(breakdowns_doubt=3, repair_cost_doubt=2)
    price = 1000 * mean_over(lambda z: times(3, z)) * mean_over(lambda z: times(2, z))
    assert evaluate(lease, 3).total_cost == pytest.approx(simple_total(3, 2, price), rel=0.004)


def test_the_worth_of_knowing_a_price_by_quadrature():
    periods = 48 / np.arange(1, 400)
    knowing = mean_over(lambda z: simple_total(periods, 2, 1000 * times(3, z)).min())
    blind = simple_total(periods, 2, 1000 * mean_over(lambda z: times(3, z))).min()
    first, second = worth_of_knowing(SIMPLE.replace(repair_cost_doubt=3, breakdowns_doubt=1.1))
    assert (first.key, first.breakdowns) == ("repair_cost", None)
    assert first.amount == pytest.approx(blind - knowing, rel=0.05)
    assert second.key == "weibull_scale" and second.amount < first.amount / 20


def true_mean(scenario, policy):
    line, period = SimulatedLine(scenario, 54321), np.array([policy.period])
    leases = line.leases_for(3e6, line.work(period))
    return line.means(period, np.array([[policy.buffer]]), leases, 1).terms


@pytest.mark.parametrize("name", DOUBT)
def test_the_reference_optima_and_their_prices(name):
    scenario, best = IN_DOUBT[name], solve(IN_DOUBT[name])
    for side, cost in (("joint", "total"), ("lessor", "lessor")):
        known, found = DOUBT[name]["optima"][side], getattr(best, side)
        assert getattr(true_mean(scenario, found), cost).item() < 1.01 * known[f"{cost}_cost"]
        priced = evaluate(scenario, known["period"], known["buffer"])
        for each in ("lessor_cost", "lessee_cost", "total_cost"):
            assert getattr(priced, each) == pytest.approx(known[each], abs=0.01 * priced.total_cost)


@pytest.mark.parametrize("name", DOUBT)
def test_the_reference_savings(name):
    scenario, deal, joint = IN_DOUBT[name], DOUBT[name]["deal"], DOUBT[name]["optima"]["joint"]
    moved = savings_by_world(*((scenario, x["period"], x["buffer"]) for x in (deal, joint)))
    ends = deal["gain_low"], deal["gain_high"]
    close = {"abs": (ends[1] - ends[0]) / 30}
    assert moved.gain_range == pytest.approx(ends, **close)
    assert moved.lessor.mean() == pytest.approx(deal["lessor_saves"], **close)
    assert moved.lessee.mean() == pytest.approx(deal["lessee_saves"], **close)
    assert (moved.gain > 0).mean() == pytest.approx(deal["chance_of_a_gain"], abs=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_a_worlds_cost_is_that_of_the_scenario_in_which_it_is_known(seed):
    scenario = with_doubt(realistic(seed), seed)
    joint, z = solve(scenario).joint, even_worlds(1024)
    totals = costs_by_world(scenario, joint.period, joint.buffer).total
    assert totals.mean() == pytest.approx(joint.total_cost)
    for at in totals.argsort()[[50, 300, 700, 970]]:
        known = world(scenario, {key: z[key][at] for key in doubts(scenario)})
        true = evaluate(known, joint.period, joint.buffer).total_cost
        assert totals[at] == pytest.approx(true, rel=0.04)


@pytest.mark.parametrize("key", DOUBTS)
def test_a_tiny_doubt_gives_the_range_that_its_slope_does(key):
    scenario = LEASES["press"].replace(**{DOUBTS[key]: 1.01}, breakdowns_age=0.7)
    wide = scenario.replace(**{DOUBTS[key]: 1.1})
    low, high = (evaluate(world(wide, {key: z}), 3, 1500).total_cost for z in Z.ppf([0.1, 0.9]))
    width = np.ptp(np.quantile(costs_by_world(scenario, 3, 1500).total, [0.1, 0.9]))
    assert width == pytest.approx(abs(high - low) * np.log(1.01) / np.log(1.1), rel=0.1)


@pytest.mark.parametrize("scenario", [Scenario(), LEASES["press"]])
def test_with_no_doubt_there_is_one_world(scenario):
    policy = evaluate(scenario, 0.3)
    assert costs_by_world(scenario, 0.3, policy.buffer).total.tolist() == [policy.total_cost]
    assert worth_of_knowing(scenario) == []


@pytest.mark.parametrize("factor", [1.001, 1.03, 1.15])
def test_a_narrow_doubt_about_the_breakdowns_gives_the_repairs_a_range_in_proportion(factor):
    """The repairs' cost follows the breakdowns, but for the little time that they take up."""
    lease = LEASES["press"].replace(breakdowns_doubt=factor)
    repairs = costs_by_world(lease, 2, 2000).repairs
    low, high = np.quantile(repairs, [0.1, 0.9])
    assert np.log(high / low) == pytest.approx(2 * np.log(factor), rel=0.03)


def test_wide_doubts_about_all_that_is_played_leave_no_machine_without_leases():
    wide = dict.fromkeys(("weibull_shape_doubt", "breakdowns_doubt", "repair_mean_doubt"), 2.5)
    lease = LEASES["press"].replace(**wide)
    assert np.isfinite(costs_by_world(lease, 2, 2000).total).all()  # a warning is an error here
