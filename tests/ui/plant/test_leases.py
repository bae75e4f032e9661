"""The Plant page on realistic leases. Expected figures are those of the reference cases."""

import pytest

from leasepm_ui.offers.taking import taken
from tests.ui.offers.test_intake import COSTS, blower, opened
from tests.ui.optimum.leases import (
    BLIND_BLOWER,
    BLOWER,
    COMPRESSORS,
    DOUBTED_PRESS,
    figures,
    numbers,
    traces,
    words,
)
from tests.ui.running import run


def plant(state, folds=(), **changes):
    return run("pages/plant.py", state.changed({"leases": 400} | changes).query(), folds)


def test_todays_blower_and_the_rent_that_pays_for_its_credits():
    page = plant(BLOWER, contract="today")
    shown = figures(page)
    assert shown["Total cost"][0] == pytest.approx(261_300, rel=0.005)
    assert shown["Months below 98%"] == [pytest.approx(42.5, abs=0.5)]
    assert shown["Expected credits"][0] == pytest.approx(17_200, rel=0.015)
    # The lessor keeps 36 rents of 14,000 in all, though the credits rise with the rent.
    added = numbers(page.header[0].value)[1]
    assert (14_000 + added) * (36 - 17_200 / 14_000) == pytest.approx(36 * 14_000, abs=300)
    assert shown["To cover an unlucky lease"][0] > added
    waits, repairs = (traces(page, 1)[name]["y"] for name in ("Wait for a technician", "Repair"))
    assert min(waits[1::3]) >= 4 - 1e-9 and repairs[::3] == waits[1::3]


def test_it_opens_on_the_proposal():
    cover = {"new_cover_days": 7, "new_cover_hours": 24, "new_period": 2000 / 730}
    page = plant(BLOWER, **cover)
    assert page.title[0].value.startswith("The proposal: a service every 2,000 running hours")
    assert figures(page)["Total cost"][0] == pytest.approx(261_300 - 36 * 5_100, abs=36 * 100)
    assert "With round-the-clock cover" in words(page)


def test_their_offer_is_run_at_its_own_rent_and_on_my_prices():
    page = plant(taken(opened(blower(facts=True), **COSTS)), contract="theirs")
    assert page.title[0].value.startswith("Their offer: a service every 1,000 running hours")
    assert "With round-the-clock cover and a rent of €15,200 a month" in words(page)
    assert [label for label in figures(page) if label.endswith("cost")] == ["Your cost"]


@pytest.mark.parametrize(("pooled", "rent"), [(True, 2.7), (False, 10.9)])
def test_the_compressors_guarantee_a_machine_and_month(pooled, rent):
    folds = ["The cheapest that meets a share of demand", "The credit at each uptime"]
    page = plant(COMPRESSORS, folds, contract="today", uptime_pooled=pooled)
    assert numbers(page.header[0].value)[1] == pytest.approx(rent, rel=0.04)
    assert "buffer" not in words(page).lower() and "stock" not in words(page).lower()
    if pooled:
        assert figures(page)["Right to leave arises"] == [pytest.approx(70, abs=3)]
        assert traces(page, 2)["Loan machine"]["y"][0] == pytest.approx(24)


def test_a_guarantee_with_no_credit_and_no_exit_is_worth_nothing():
    assert "is worth nothing" in plant(COMPRESSORS, uptime_credit=0, exit_misses=0).header[0].value
    assert "only the right to leave" in plant(COMPRESSORS, uptime_credit=0).header[0].value


def test_a_bonus_that_outweighs_the_credits_comes_off_the_rent():
    page = plant(COMPRESSORS, uptime_target=0.9, uptime_bonus=0.01)
    # Uptime is about 99.8%, and so 9.8 points above: 9.8% of 216 rents of 1,150.
    assert figures(page)["Expected bonus, less the credits"][0] == pytest.approx(24_350, rel=0.01)
    assert "off the rent" in page.header[0].value and "−£" not in words(page)


def test_doubt_and_luck_have_their_own_names_and_ranges():
    shown = figures(plant(DOUBTED_PRESS))
    doubt, luck = shown["Doubt about the inputs"], shown["Luck of one lease"]
    assert doubt != luck and all(low < shown["Total cost"][0] < high for low, high in (doubt, luck))


def test_without_their_prices_there_is_only_my_own_cost():
    page = plant(BLIND_BLOWER)
    assert "Your cost" in figures(page)
    assert not [w for w in ("Total", "Their cost", "Repairs") if w in words(page)]
