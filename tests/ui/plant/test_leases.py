"""Risk on realistic leases. Expected figures are those of the reference cases."""

import re

import pytest

from leasepm_core import offer_token
from leasepm_ui.deals import deal_of
from leasepm_ui.offers.form import taken_in
from leasepm_ui.plant import best, details, lease
from leasepm_ui.state.links import State
from tests.ui.offers import offers
from tests.ui.optimum.leases import (
    BLIND_BLOWER,
    BLOWER,
    COMPRESSORS,
    DOUBTED_PRESS,
    PRESS,
    figures,
    heading,
    numbers,
    traces,
    words,
)
from tests.ui.running import run, text

ALL_FOLDS = (lease.FOLD, details.FOLD, best.FOLD)


def plant(state, folds=(), **changes):
    return run("pages/plant.py", state.changed({"leases": 400} | changes).query(), folds)


def test_todays_blower_and_the_rent_that_pays_for_its_credits():
    page = plant(BLOWER, [lease.FOLD, details.FOLD], contract="today")
    shown = figures(page)
    assert shown["Total cost"][0] == pytest.approx(261_300, rel=0.005)
    assert shown["Months below 98%"] == [pytest.approx(42.5, abs=0.5)]
    assert shown["Expected credits"][0] == pytest.approx(17_200, rel=0.015)
    _, mean, unlucky = numbers(heading(page))
    assert mean == pytest.approx(17_200 / 36, rel=0.015)
    # The lessor keeps 36 rents of 14,000 in all, though the credits rise with the rent.
    (added,) = numbers(re.search(r"must rise by (\S+)", words(page))[1])
    assert (14_000 + added) * (36 - 17_200 / 14_000) == pytest.approx(36 * 14_000, abs=300)
    assert unlucky > added
    waits, repairs = (traces(page, 1)[name]["y"] for name in ("Wait for a technician", "Repair"))
    assert min(waits[1::3]) >= 4 - 1e-9 and repairs[::3] == waits[1::3]


def test_it_opens_on_the_proposal():
    cover = {"new_cover_days": 7, "new_cover_hours": 24, "new_period": 2000 / 730}
    page = plant(BLOWER, [details.FOLD], **cover)
    assert "The proposal:** a service every 2,000 running hours" in words(page)
    assert figures(page)["Total cost"][0] == pytest.approx(261_300 - 36 * 5_100, abs=36 * 100)
    assert "round-the-clock cover" in words(page)


def test_their_offer_is_run_at_its_own_rent_and_on_my_prices():
    terms = {"cover_days": 7, "cover_hours": 24, "rent": 15_200}
    sent = offers.offer(
        offers.BLOWER, terms, today_period=2000 / 730, period=1000 / 730, facts=True
    )
    mine = taken_in(State(options={"offer": offer_token(sent)}), sent)
    prices = {"repair_cost": 1100, "pm_fixed_cost": 2400, "clause_costs": "cover_cost:7/24/4:700"}
    page = plant(mine.changed(prices), [details.FOLD], contract="theirs")
    assert "Their offer:** a service every 1,000 running hours" in words(page)
    assert "round-the-clock cover and a rent of €15,200 a month" in words(page)
    assert [label for label in figures(page) if label.endswith("cost")] == ["Your cost"]


@pytest.mark.parametrize(("pooled", "rent"), [(True, 2.7), (False, 10.9)])
def test_the_compressors_guarantee_a_machine_and_month(pooled, rent):
    page = plant(COMPRESSORS, ALL_FOLDS, contract="today", uptime_pooled=pooled)
    assert numbers(heading(page))[1] == pytest.approx(rent, rel=0.04)
    assert "buffer" not in words(page).lower() and "stock" not in words(page).lower()
    if pooled:
        assert figures(page)["Right to leave arises"] == [pytest.approx(70, abs=3)]
        assert traces(page, 1)["Loan machine"]["y"][0] == pytest.approx(24)


def test_a_proposed_guarantee_costs_what_negotiate_adds_to_the_rent_for_it():
    asked = {"new_uptime_target": 0.99, "new_uptime_step": 0.25, "new_period": 2000 / 730}
    without = {"uptime_target": 0, "uptime_step": 0, "uptime_tiers": ()}
    state = BLOWER.changed(without | asked)
    deal, page = deal_of(state), plant(state)
    at_todays_rent = deal.proposal.costs.after_terms.uptime / 36
    assert deal.rent - 14_000 > 1.1 * at_todays_rent  # since credits are a share of the rent
    assert numbers(heading(page))[1] == pytest.approx(deal.rent - 14_000, rel=0.015)
    assert "must rise by" not in words(page)


def test_no_unlucky_figure_is_under_its_mean():
    # One lease in about 30 has a breakdown at all, so the 95th percentile of its credits is zero.
    rare = {"model": "plant", "lease_length": 12, "weibull_shape": 1, "weibull_scale": 360}
    terms = {"rent": 5000, "uptime_target": 0.999, "uptime_step": 0.5, "repair_mean": 0.1}
    page = plant(State(), **rare, **terms)
    assert numbers(heading(page)) == [99.9, pytest.approx(2500 / 360, rel=0.15)]
    assert "<td>rare</td>" in text(page) and "<td>$0</td>" not in text(page)
    chart = traces(page, 0)
    pairs = zip(chart["Cost a month"]["y"], chart["If unlucky"]["y"], strict=True)
    assert all(unlucky is None or unlucky >= mean for mean, unlucky in pairs)


@pytest.mark.parametrize("store", [6000, 0])
def test_major_services_and_overhauls_show_on_the_time_line(store):
    larger = {"major_every": 12, "overhaul_every": 24, "max_buffer": store}
    chart = traces(plant(PRESS, [lease.FOLD], contract="today", **larger), 1)
    assert chart["Major service"]["x"] == pytest.approx([12, 36], abs=0.1)
    assert chart["Overhaul"]["x"] == pytest.approx([24], abs=0.1)


def test_a_guarantee_with_no_credit_and_no_exit_is_worth_nothing():
    assert "is worth nothing" in heading(plant(COMPRESSORS, uptime_credit=0, exit_misses=0))
    assert "only the right to leave" in heading(plant(COMPRESSORS, uptime_credit=0))


def test_a_bonus_that_outweighs_the_credits_is_the_lessors_income():
    page = plant(COMPRESSORS, new_rent=1150, uptime_target=0.9, uptime_bonus=0.01)
    # Uptime is about 99.8%, and so 9.8 points above: 9.8% of 216 rents of 1,150.
    assert figures(page)["Expected bonus, less the credits"][0] == pytest.approx(24_350, rel=0.01)
    assert numbers(heading(page))[1] == pytest.approx(24_350 / 216, rel=0.01)
    assert "earns the lessor" in heading(page) and "−£" not in words(page)


def test_doubt_and_luck_have_their_own_names_and_ranges():
    shown = figures(plant(DOUBTED_PRESS, [details.FOLD]))
    doubt, luck = shown["Range from the inputs"][:2], shown["Range from luck"][:2]
    assert doubt != luck and all(low < shown["Total cost"][0] < high for low, high in (doubt, luck))


def test_without_their_prices_there_is_only_my_own_cost():
    page = plant(BLIND_BLOWER, ALL_FOLDS)
    assert "Your cost" in figures(page)
    assert not [w for w in ("Total", "Their cost", "Repairs") if w in words(page)]
