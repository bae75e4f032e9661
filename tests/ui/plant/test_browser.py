"""The Risk page. The specification gives about 329,500 and 317,200 for the example."""

import re

import pytest

from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.plant import best, details, lease

FOLDS = "[data-testid=stMain] [data-testid=stExpander]"


def amount(pattern, text):
    return float(re.search(pattern + r"\s+[$€]([\d,]+)", text)[1].replace(",", ""))


def test_the_example_its_seed_and_its_best_policy(user):
    user.open("/plant")
    assert user.figure("Total cost") == pytest.approx(329_500, rel=0.003)
    assert user.in_first_screen(".js-plotly-plot") == user.in_first_screen(FOLDS) == 3
    assert "Seed" not in user.text
    for fold in (best.FOLD, details.FOLD, lease.FOLD):
        user.click(fold)
    assert amount("It saves", user.text) == pytest.approx(329_500 - 317_200, rel=0.05)
    assert user.table("The formulas beside the simulation")["Total cost"][0] == "$303,059"
    first = user.charts()[3]
    assert list(first) == ["Service", "Stock", "Breakdown", "Shortage"]
    assert "The formulas' optimum" in user.charts()[-1]

    user.click("Another lease")
    assert user.charts()[3]["Stock"] != first["Stock"]
    costs = user.table("Simulated costs")
    user.type("Seed", "7")
    assert user.query["seed"] == "7" and user.table("Simulated costs") != costs

    user.click("Simulate it above")
    assert user.figure("Total cost") == pytest.approx(317_200, rel=0.003)
    user.click("Try it on the main page")
    user.page.wait_for_function("document.title.startsWith('Optimum')")
    assert float(user.query["try_period"]) == pytest.approx(0.21, abs=0.02)
    assert float(user.query["try_buffer"]) == pytest.approx(2630, rel=0.1)


def test_the_press_and_what_98_percent_would_cost(user):
    user.open("/plant", **PRESETS["Press with a guarantee"].query())
    assert user.figure("Expected credits") == pytest.approx(455, rel=0.03)
    missed, rent, _ = user.table("The guarantee by target")["98%"]
    assert float(missed.removesuffix("%")) == pytest.approx(8.7, abs=0.15)
    assert float(rent.removeprefix("€")) == pytest.approx(845 / 48, rel=0.03)
    guarantee = user.charts()[0]
    assert {"Months below it", "Cost a month", "If unlucky"} <= guarantee.keys()
    assert user.in_first_screen(".js-plotly-plot")

    user.click("Today")
    assert "Today: a service every 3 months" in user.text
    assert user.figure("Expected credits") == pytest.approx(800, rel=0.03)
    user.click(lease.FOLD)
    while "0 months below 97%" in user.text:
        user.click("Another lease")
    marked = user.charts()[1]["Month below 97%"]["x"]
    assert re.search(f"{len(marked) // 5} months? below 97%", user.text)
    assert marked[2] - marked[0] == pytest.approx(1)


def test_a_long_run_waits_for_a_click_and_can_be_stopped(user):
    user.open("/plant", leases=1_000_000)
    assert "one time in 20" not in user.text
    user.page.get_by_role("button", name="Simulate 1,000,000 leases").click()
    user.page.get_by_role("progressbar").wait_for()
    user.click("Stop")
    assert "Simulate 1,000,000 leases" in user.text and "one time in 20" not in user.text
