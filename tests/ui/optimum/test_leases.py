"""The main page on realistic leases. Expected figures are those of the reference cases."""

import re

import numpy as np
import pytest

from leasepm_core import evaluate
from leasepm_core.deal.proposal import best_policy
from leasepm_ui.deals import deal_of
from leasepm_ui.deals.figures import deal_figures
from leasepm_ui.display.look import Look
from leasepm_ui.plant import details
from tests.ui.running import run, text

from .leases import (
    BLIND_BLOWER,
    BLOWER,
    COMPRESSORS,
    DOUBTED_BLOWER,
    DOUBTED_PRESS,
    figures,
    numbers,
    traces,
    words,
)

FOLDS = ("The figures, as tables", "Try your own interval, or a round one")


def test_under_doubt_the_cost_has_a_band_and_the_saving_a_range():
    page = run("app.py", DOUBTED_PRESS.query(), FOLDS)
    saving, low, high = figures(page)["Saving against today"][:3]
    assert saving == pytest.approx(8_600, abs=900)
    assert (low, high) == pytest.approx((-2_400, 21_000), abs=2_400)
    chart = traces(page, 0)
    known, guessed = chart["Total cost"], chart["Total cost, untried"]
    assert known["x"][-1] == guessed["x"][0] == pytest.approx(3.75)
    band, total = (
        np.array(chart["Likely range (4 times in 5)"]["y"]),
        np.r_[known["y"][:-1], guessed["y"][1:]],
    )
    assert (band[: total.size] < total).all() and (total < band[: total.size - 1 : -1]).all()
    assert "the total is €" in words(page)
    for own_best in ("Lessor alone", "Lessee alone"):
        assert own_best in text(page) and own_best not in chart


@pytest.mark.parametrize("state", [BLOWER, DOUBTED_BLOWER, COMPRESSORS], ids=range(3))
def test_the_interval_and_the_saving_are_those_of_negotiate_and_plant(state):
    page = run("app.py", state.query())
    state = state.changed({"new_period": best_policy(state.scenario)[0]})
    deal = deal_of(state)
    assert numbers(page.title[0].value)[0] == round(deal.proposal.costs.after.period * 730)
    (saving,) = (each for label, each in figures(page).items() if "against today" in label)
    quoted, note = deal_figures(deal, Look.of_lease(state.scenario))["Joint saving"]
    expected = numbers(quoted) + numbers(note)[:2]
    assert saving[: len(expected)] == expected
    # At another rent the credits, which are a share of it, would move cost between the sides.
    at_todays_rent = state.changed({"leases": 100, "new_rent": state.scenario.rent})
    plant = run("pages/plant.py", at_todays_rent.query(), [details.FOLD])
    costs = {label: each[0] for label, each in figures(page).items() if label.endswith("cost")}
    assert len(costs) == 3 and costs == {label: figures(plant)[label][0] for label in costs}


def test_the_band_has_no_ripples():
    band = np.array(
        traces(run("app.py", DOUBTED_BLOWER.query()), 0)["Likely range (4 times in 5)"]["y"]
    )
    for edge in np.split(band, 2):
        turns = np.diff(np.sign(np.diff(edge))) != 0
        assert turns.sum() <= 3


def test_a_fleet_that_stores_nothing_has_its_own_terms_and_no_buffer():
    page = run("app.py", COMPRESSORS.query(), FOLDS)
    assert figures(page)["Total cost"] == [pytest.approx(453_058, rel=0.005), 6, 36]
    assert {"Loan machines", "Wear at hand-back", "Uptime credits"} <= traces(page, 1).keys()
    assert "buffer" not in words(page).lower()


def test_the_mean_stop_is_said():
    assert "A 3-hour repair stops the line for 17 hours" in words(run("app.py", BLOWER.query()))


def test_without_their_prices_there_is_only_my_own_cost():
    page = run("app.py", BLIND_BLOWER.query(), FOLDS)
    assert page.title[0].value.startswith("You pay least with")
    today = evaluate(DOUBTED_BLOWER.scenario, 2000 / 730)  # whatever their prices are
    assert figures(page)["Your cost today"][0] == pytest.approx(today.lessee_cost, rel=0.02)
    assert not [w for w in ("Total", "Joint", "Their cost", "They pay") if w in words(page)]


def test_my_own_prices_are_asked_for():
    page = run("app.py", BLIND_BLOWER.changed({"side": "lessor"}).query())
    assert re.search("Still needed.*repair", words(page), re.I) and not figures(page)


def test_a_fee_from_the_lessee_has_no_minus_sign():
    shown = text(run("app.py", {"pm_fee": "-50"}, FOLDS[:1]))
    assert "The lessee pays: Service fee" in shown and "The lessor gets: Service fee" in shown
    assert "−$" not in shown
