"""The suggested counter. Each side's saving is checked with `evaluate`."""

import pytest

from leasepm_core import Scenario, evaluate
from leasepm_core.deal.counter import counter
from leasepm_core.deal.proposal import PartialPolicy, propose
from leasepm_core.deal.settlement import settle

from .leases import BLOWER, HOUR, ROUND_THE_CLOCK

TODAY = PartialPolicy(2000 * HOUR)


def offer(rent, hours, lease=BLOWER, blind="", **terms):
    wanted = PartialPolicy(hours * HOUR)
    return settle(propose(lease, lease.replace(**terms), TODAY, wanted, blind), rent=rent)


def saved(deal):
    old = evaluate(BLOWER, TODAY.period)
    new, paid = evaluate(deal.terms, deal.proposal.costs.after.period), 36 * (deal.rent - 14_000)
    lessor, lessee = old.lessor_cost - new.lessor_cost, old.lessee_cost - new.lessee_cost
    return {"lessor": lessor + paid, "lessee": lessee - paid}


@pytest.mark.parametrize(("me", "them"), [("lessee", "lessor"), ("lessor", "lessee")])
def test_it_leaves_them_as_well_off_and_me_the_rest(me, them):
    theirs = offer(14_600, 1500)
    ours = counter(theirs, me)
    assert ours.matches(theirs, them)
    assert saved(ours)[them] == pytest.approx(saved(theirs)[them], abs=800)
    best_gain = evaluate(BLOWER, TODAY.period).total_cost - 160_213
    assert saved(ours)[me] == pytest.approx(best_gain - saved(theirs)[them], abs=1200)


def test_by_the_formulas_it_is_table_1():
    asked = propose(Scenario(), today=PartialPolicy(1.5044), wanted=PartialPolicy(0.1))
    ours = counter(settle(asked, payment=-600_000), "lessee")
    assert ours.payment == pytest.approx(-600_000 + 159_757 - 92_679, abs=10)


@pytest.mark.parametrize(("cost", "kept"), [(1000, True), (4000, False)])
def test_a_clause_that_costs_more_than_it_brings_is_dropped(cost, kept):
    theirs = offer(15_000 + cost, 2000, **ROUND_THE_CLOCK, cover_cost=cost)
    ours = counter(theirs, "lessee")
    assert (ours.terms.cover_hours == 24) == kept
    assert saved(ours)["lessor"] == pytest.approx(saved(theirs)["lessor"], abs=800)
    assert saved(ours)["lessee"] > saved(theirs)["lessee"]


def test_an_offer_that_takes_more_than_the_gain_is_answered_with_the_bargain():
    theirs = offer(19_000, 1500)
    ours = counter(theirs, "lessee")
    assert not ours.matches(theirs, "lessor")
    assert saved(ours)["lessee"] == pytest.approx(saved(ours)["lessor"], rel=0.02)


def test_without_their_prices_it_is_their_offer_or_a_price_inside_my_limit():
    mine = BLOWER.replace(holding_cost=0, shortage_cost=0)
    asked = {"lease": mine, "blind": "lessee", **ROUND_THE_CLOCK, "cover_cost": 2000}
    assert counter(offer(16_500, 2000, **asked), "lessor").rent == 16_500
    ours = counter(offer(14_500, 2000, **asked), "lessor")
    at_the_limit = offer(ours.lowest, 2000, **asked)
    assert ours.lowest > 15_000 and saved(at_the_limit)["lessor"] == pytest.approx(0, abs=600)
    assert 1.02 * ours.lowest < ours.rent < 1.1 * ours.lowest
