"""Today against a proposal, and its price. Figures are the specification's, or worked by hand."""

import math

import pytest
from leasepm_core.proposal import statable

from leasepm_core import Scenario, ScenarioError, evaluate, simulate, solve
from leasepm_core._retired.proposal import round_figures
from leasepm_core.deal.proposal import (
    NeedsToday,
    PartialPolicy,
    enforcing_fee,
    propose,
)
from leasepm_core.deal.settlement import settle
from leasepm_core.lease.results import Policy
from tests.reference import LEASES

EXAMPLE = Scenario()
PRESS = LEASES["press"]
QUARTERLY = PartialPolicy(3)


def test_the_examples_deal_and_fee():
    deal = settle(propose(EXAMPLE))
    assert (deal.lowest, deal.payment, deal.highest) == (70_546, 381_554, 692_563)
    assert enforcing_fee(deal.terms, deal.proposal.costs.after) == 765.35
    charged = EXAMPLE.replace(pm_fee=765.35)
    with_fee = settle(propose(EXAMPLE, charged))
    assert enforcing_fee(charged, with_fee.proposal.costs.after) == charged.pm_fee
    assert with_fee.savings == pytest.approx({"lessor": 311_009, "lessee": 311_009}, abs=1)


def test_a_gain_that_is_not_worthwhile_leaves_things_as_they_are():
    assert settle(propose(Scenario(pm_mean=0))).changes_nothing
    # Table 1: 304,552 at T = 0.3 is 0.49% above the best.
    assert settle(propose(Scenario(rent=10_000 / 7), today=PartialPolicy(0.3))).changes_nothing
    assert not settle(propose(EXAMPLE, today=PartialPolicy(0.31))).changes_nothing


def test_no_gain_is_measured_from_the_edge_of_the_search():
    free_visits = Scenario(pm_fixed_cost=0, pm_variable_cost=0)
    with pytest.raises(NeedsToday, match="today's interval"):
        propose(free_visits)
    assert propose(free_visits, today=PartialPolicy(1)).costs.worthwhile


def test_a_higher_penalty_is_priced_in_rent_while_the_policy_stays():
    lease = Scenario(rent=9000, penalties_to_lessee=True)
    deal = settle(propose(lease, lease.replace(failure_penalty=300), PartialPolicy(0.3)))
    failures_a_month = (0.3 / 0.5642) ** 2 / 0.34
    assert not deal.proposal.moves
    assert deal.rent == pytest.approx(9000 + 100 * failures_a_month, abs=0.005)
    assert (deal.lowest, deal.highest) == (deal.rent, deal.rent)
    assert deal.savings == {"lessor": 0, "lessee": 0}


def test_no_price_suits_both_where_the_proposal_costs_more():
    deal = settle(
        propose(EXAMPLE, today=PartialPolicy(0.3), wanted=PartialPolicy(1.5044)), power=0.75
    )
    assert (deal.lowest, deal.highest) == pytest.approx(
        (768_203 - 169_020, 135_532 - 119_246), 1e-3
    )
    assert deal.savings["lessee"] == pytest.approx(0.75 * (304_552 - 887_450), 1e-3)


@pytest.mark.parametrize(
    ("rent", "payment", "expected"),
    [(None, 81_554, (14_000, 81_554)), (9100, None, (9100, 0)), (9100, -6000, (9100, -6000))],
)
def test_what_is_entered_of_the_price_stands(rent, payment, expected):
    deal = settle(propose(Scenario(rent=9000)), rent=rent, payment=payment)
    assert (deal.rent, deal.payment) == expected
    moved = 60 * (expected[0] - 9000) + expected[1]
    assert deal.savings["lessor"] == pytest.approx(moved - 70_546, abs=1)


def test_a_payment_beyond_the_whole_rent_is_made_once():
    deal = settle(propose(Scenario(rent=100), today=PartialPolicy(1.5044)))
    assert (deal.as_rent, deal.rent) == (False, 100)
    assert deal.payment == pytest.approx(159_757 - 768_203 + (887_450 - 303_059) / 2, 1e-3)


def test_a_price_that_makes_no_sense_is_refused():
    with pytest.raises(ScenarioError, match=r"today's Rent \(rent\)"):
        settle(propose(EXAMPLE), rent=100)
    with pytest.raises(ScenarioError, match="uptime_credit"):
        settle(propose(PRESS, today=QUARTERLY), rent=0)


def test_the_press_lowers_its_rent_by_about_70():
    deal = settle(propose(PRESS, today=QUARTERLY))
    assert deal.proposal.costs.after.period == 2
    assert deal.proposal.costs.gain == pytest.approx(7830, rel=0.02)
    assert deal.rent == pytest.approx(6430, abs=4)
    assert enforcing_fee(deal.terms, deal.proposal.costs.after) == 0


def test_a_tighter_guarantee_is_worth_its_added_credits():
    deal = settle(propose(PRESS, PRESS.replace(uptime_target=0.98), PartialPolicy(2)))
    assert deal.rent - 6500 == pytest.approx((845 - 455) / 48, abs=0.4)


@pytest.mark.parametrize("power", [0, 1])
def test_neither_side_loses_on_fresh_leases_at_the_new_rent(power):
    """The credits are large here, so a rent that left them out would fail."""
    lease = PRESS.replace(uptime_target=0.995, uptime_credit=0.3, uptime_credit_cap=1)
    deal = settle(propose(lease, today=PartialPolicy(6), wanted=PartialPolicy(2)), power)
    before, after = deal.proposal.costs.before, deal.proposal.costs.after
    today = simulate(lease, before.period, before.buffer, 100_000, seed=11)
    signed = simulate(deal.terms, after.period, after.buffer, 100_000, seed=12)
    for side, paid in (("lessor", 6500 - deal.rent), ("lessee", deal.rent - 6500)):
        saved = getattr(today, f"{side}_cost") - getattr(signed, f"{side}_cost") - 48 * paid
        noise = 3 * math.hypot(saved.std() / math.sqrt(saved.size), deal.error)
        assert saved.mean() == pytest.approx(deal.savings[side], abs=noise + deal.slack[side])
        assert saved.mean() > -noise


def test_a_stated_period_adds_no_visit():
    period, buffer = statable(PRESS, Policy(48 / 11, 2083.42, 0, 0, 0))
    assert (period, buffer, evaluate(PRESS, period, buffer).visits) == (4.37, 2080, 10)


def test_round_figures_are_feasible():
    period, buffer = round_figures(EXAMPLE, solve(EXAMPLE).joint)
    assert period * 730 == pytest.approx(200)
    assert buffer == 1900  # 200 hours build 1,973
