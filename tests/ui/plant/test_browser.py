"""The plant page. The specification gives about 329,500 and 317,200 for the example."""

import re

import pytest


def amount(pattern, text):
    return float(re.search(pattern + r" \$([\d,]+)", text)[1].replace(",", ""))


def test_one_lease_many_leases_and_the_seed(user):
    first = user.open("/plant").text
    assert amount("the total averages", first) == pytest.approx(329_500, rel=0.01)
    assert user.table("Formula beside plant")["Total cost"][0] == "$303,059"
    lease = user.charts()[0]
    assert list(lease) == ["PM visit", "Stock", "Failure", "Shortage"]
    user.click("Another lease")
    assert user.charts()[0]["Stock"] != lease["Stock"]
    user.type("Seed", "7")
    other = user.text
    assert user.query["seed"] == "7"
    assert amount("the total averages", other) != amount("the total averages", first)
    user.reload()
    assert user.text == other


def test_the_best_policy_goes_to_the_main_page(user):
    user.open("/plant").click("Find the plant's best policy")
    user.wait_for("It is better than the formula's optimum")
    assert amount("fresh leases it costs", user.text) == pytest.approx(317_200, rel=0.004)
    assert "The formula's optimum" in user.charts()[-1]
    user.click("Try it on the main page")
    user.wait_for("Yours:")
    assert float(user.query["try_period"]) == pytest.approx(0.21, abs=0.02)
    assert float(user.box("Your buffer").input_value()) == pytest.approx(2630, rel=0.1)


def test_a_long_run_waits_for_a_click_and_can_be_stopped(user):
    user.open("/plant", leases=900_000)
    assert "the total averages" not in user.text
    user.page.get_by_role("button", name="Simulate 900,000 leases").click()
    user.page.get_by_role("progressbar").wait_for()
    user.click("Stop")
    assert "Simulate 900,000 leases" in user.text and "the total averages" not in user.text


def test_too_much_work_is_refused_with_the_count_that_fits(user):
    user.open("/plant", leases=1_000_000, lease_length=600)
    assert re.search(r"at most [\d,]+", user.text) and "Simulate 1,000,000" not in user.text
