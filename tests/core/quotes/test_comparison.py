"""Quotes on one plant. The figures are the specification's, for steady wear and no doubt."""

from dataclasses import replace

import pytest

from leasepm_core.advice.whole_price import whole_price
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.quotes.comparison import compare_quotes
from leasepm_core.quotes.quote import Quote, kept_as_they_are, plant_lacks
from leasepm_core.talks.replies import Letter, quote_from
from tests.core.quotes.stories import ALL_IN, CARTONER, MOULDER, QUOTES

EXACT = dict.fromkeys(DOUBTS.values(), 1.0)
PLANT = StatedLease().answered(side="Lessee", **MOULDER)
THREE = tuple(
    Quote(name, own_maintenance=name == "Quote C").answered(**texts)
    for name, texts in QUOTES.items()
)


def monthly(ranking):
    return {each.quote.name: each.price.monthly for each in ranking.priced}


def test_the_three_quotes_for_the_moulding_press():
    ranking = compare_quotes(PLANT.with_values(EXACT), THREE)
    assert list(monthly(ranking)) == ["Quote B", "Quote C", "Quote A"] and ranking.lengths_differ
    assert monthly(ranking) == pytest.approx(ALL_IN, rel=0.01)


def test_a_loser_ties_at_the_rent_that_is_given_for_it():
    ranking = compare_quotes(PLANT, THREE)
    for loser in ranking.priced[1:]:
        lease = loser.lease.scenario.replace(rent=ranking.rent_to_tie(loser))
        again = whole_price(lease, loser.lease.today, loser.quote.own_maintenance)
        assert again.monthly == pytest.approx(ranking.priced[0].price.monthly, rel=1e-3)
    assert sum(ranking.chances) == pytest.approx(1) and ranking.chances[0] > 0.5


def test_a_quote_that_services_more_often_has_the_same_machine_and_no_term_of_another():
    first, second = (quote.on(PLANT.answered(length="3 years", rent="9k")) for quote in THREE[:2])
    assert first.scenario.weibull_scale == second.scenario.weibull_scale
    assert (second.scenario.rent_rise, second.scenario.upfront) == (0, 0)


def test_the_others_keep_their_price_when_one_quote_becomes_the_lease():
    chosen = THREE[1].on(PLANT)
    kept = kept_as_they_are(THREE, PLANT, chosen)
    before = monthly(compare_quotes(PLANT, THREE))
    assert monthly(compare_quotes(chosen, kept)) == pytest.approx(before, rel=1e-3)


def test_a_quote_that_is_unfinished_or_unread_is_named_and_not_priced():
    quotes = [Quote("A").answered(length="5 years"), THREE[0].answered(upfront="some")]
    ranking = compare_quotes(PLANT, quotes)
    assert not ranking.priced
    (_, lacks), (_, unread) = ranking.unpriced
    assert "rent" in lacks and unread.startswith(QUESTIONS["upfront"].label)
    assert plant_lacks(PLANT) == [] and plant_lacks(PLANT.answered(demand="")) == ["demand"]


@pytest.mark.parametrize("quote", [*THREE, replace(THREE[0], name="A & <b>é</b>=1")])
def test_a_quote_comes_back_from_its_spelling(quote):
    assert Quote.read(quote.spelled()) == quote


def test_the_cartoner_breaks_even_and_its_quote_holds_no_cost():
    lease = StatedLease().answered(**CARTONER).with_values(EXACT)
    price = whole_price(lease.scenario, lease.today)
    assert (price.break_even_rent, price.rent_for(0.15)) == pytest.approx((12_900, 15_180), 0.01)
    assert price.margin == pytest.approx(0.045, abs=0.005)
    offer = quote_from(lease, Letter())
    assert offer.is_quote and not offer.open_book and not offer.has_facts
    assert offer.proposal.values["overhaul_every"] == pytest.approx(8000 / 730)
