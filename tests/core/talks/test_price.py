"""A deal's price pays for what the other side gives, and for nothing else.

Expected limits are sums of `evaluate`'s costs, a month of the lease.
"""

from dataclasses import replace

import pytest

from leasepm_core import evaluate
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_core.talks.replies import gives_the_limit_away
from tests.core.deal.leases import BLOWER, DOUBTED_BLOWER, HOUR, ROUND_THE_CLOCK

from .parties import MONTHS, TODAY, party, proposing, receiving, sending

SOONER = {"response_time": 2 * HOUR}
SMALL_STORE = BLOWER.replace(max_buffer=30_000)


def monthly_saving(side, before, after):
    costs = [getattr(evaluate(each, TODAY), f"{side}_cost") for each in (before, after)]
    return (costs[0] - costs[1]) / MONTHS


def test_a_larger_store_is_the_lessees_own_gain_and_raises_no_limit():
    lessee = party("lessee", SMALL_STORE)
    response = proposing(lessee, **SOONER).deal
    with_a_store = proposing(lessee, max_buffer=150_000, **SOONER).deal
    worth = monthly_saving("lessee", BLOWER, BLOWER.replace(**SOONER))
    assert with_a_store.highest - BLOWER.rent == pytest.approx(worth, rel=0.1)
    assert with_a_store.highest <= response.highest
    stores_worth = MONTHS * monthly_saving("lessee", SMALL_STORE, BLOWER)
    assert with_a_store.proposal.own_gain == pytest.approx(stores_worth, rel=0.03)
    assert response.proposal.own_gain == 0 < 2 * MONTHS * worth < stores_worth


def test_a_small_buffer_today_raises_no_limit():
    usual = proposing(party("lessee"), **SOONER)
    small = replace(usual, todays_buffer=10_000)
    assert small.deal.highest == pytest.approx(usual.deal.highest, abs=usual.deal.step)
    costs = [evaluate(BLOWER, TODAY, buffer).lessee_cost for buffer in (10_000, None)]
    assert small.deal.proposal.own_gain == pytest.approx(costs[0] - costs[1], rel=0.03)


def test_a_rent_that_only_the_store_would_pay_for_is_not_safe():
    lessee = party("lessee", SMALL_STORE)
    rent = proposing(lessee, **SOONER).deal.highest + 300
    deal = proposing(lessee, rent, max_buffer=150_000, **SOONER).deal
    assert deal.verdict == "leave" and deal.savings["lessee"] < 0


@pytest.fixture(scope="module")
def asked_for_cover():
    """A lessor who is asked for round-the-clock cover, which would cost it 1,500 a month."""
    offer = sending(proposing(party("lessee"), 15_000, **ROUND_THE_CLOCK))[1]
    lessor = receiving(party("lessor"), offer)
    assert lessor.cost_of("cover_cost", lessor.their_terms) is None
    return replace(lessor, costs=ClauseCosts().giving("cover_cost", lessor.their_terms, 1500))


def test_the_cost_of_their_cover_is_in_the_limit_for_their_cover(asked_for_cover):
    theirs = BLOWER.replace(cover_cost=1500, **ROUND_THE_CLOCK)
    least = BLOWER.rent - monthly_saving("lessor", BLOWER, theirs)
    assert asked_for_cover.their_deal.lowest == pytest.approx(least, abs=40)


def test_cover_that_is_put_back_to_todays_costs_what_it_does_today(asked_for_cover):
    deal = proposing(asked_for_cover, cover_days=5, cover_hours=9).deal
    assert deal.lowest == pytest.approx(BLOWER.rent, abs=1)
    assert deal.proposal.unpriced == []


def test_less_cover_than_they_asked_for_needs_a_cost_of_its_own(asked_for_cover):
    less = proposing(asked_for_cover, cover_days=6, cover_hours=16)
    assert less.cost_of("cover_cost", less.proposed_terms) is None
    assert less.deal.proposal.unpriced == ["cover_cost"]
    priced = replace(less, costs=less.costs.giving("cover_cost", less.proposed_terms, 400))
    assert priced.deal.proposal.unpriced == []
    assert priced.deal.lowest - less.deal.lowest == pytest.approx(400, abs=15)
    assert priced.their_deal.lowest == asked_for_cover.their_deal.lowest


def test_costs_survive_a_link(asked_for_cover):
    costs = asked_for_cover.costs.giving("loan_cost", BLOWER.replace(loan_after=HOUR), 900)
    assert ClauseCosts.read(costs.spelled()) == costs


@pytest.mark.parametrize("lease", [BLOWER, DOUBTED_BLOWER], ids=["exact", "estimated"])
@pytest.mark.parametrize(
    ("sender", "me", "rent"), [("lessor", "lessee", 25_000), ("lessee", "lessor", 9000)]
)
def test_a_suggested_counter_keeps_a_margin_inside_my_limit(lease, sender, me, rent):
    offer = sending(proposing(party(sender, lease), rent, 1500 * HOUR))[1]
    table = receiving(party(me, lease), offer)
    assert table.their_deal.savings[me] < 0
    counter = table.deal
    margin = counter.limit(me, safe=True) - counter.rent
    assert (margin if me == "lessee" else -margin) >= 0.015 * counter.rent
    assert not gives_the_limit_away(counter, me)
    typed = proposing(table, counter.limit(me), 1500 * HOUR).deal
    assert gives_the_limit_away(typed, me)


@pytest.mark.parametrize(
    ("sender", "me", "rent"), [("lessor", "lessee", 15_000), ("lessee", "lessor", 13_000)]
)
def test_an_offer_that_only_moves_the_rent_against_me_is_answered_with_todays(sender, me, rent):
    offer = sending(proposing(party(sender), rent, TODAY))[1]
    counter = receiving(party(me), offer).deal
    assert counter.rent == BLOWER.rent and not gives_the_limit_away(counter, me)


def test_a_deals_terms_carry_its_own_rent_so_that_its_credits_follow_it():
    deal = proposing(party("lessee"), 15_750, uptime_target=0.99).deal
    assert deal.terms == deal.proposal.today.varied(uptime_target=0.99).replace(rent=15_750)
