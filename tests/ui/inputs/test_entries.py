"""What a box makes of an entry. The expected values are worked out by hand."""

import math

import pytest

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.support.units import MONTHS_IN
from leasepm_ui.display.look import Look
from leasepm_ui.inputs import reading
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state.links import KEYS, State
from tests.ui.inputs.panels import Page

PRESS = PRESETS["Press with a guarantee"].scenario
BLOWER = PRESETS["Bottle blower (made up)"].scenario


def read(scenario, key, entry, unit="months", ranges=False):
    scale = Look(time_unit=unit).of(KEYS[key]).scale
    return reading.read(KEYS[key], entry, scale, scenario, ranges=ranges)


@pytest.mark.parametrize(
    ("scenario", "key", "unit", "entry", "stored", "kept"),
    [
        (PRESS, "lease_length", "months", "3 years", 36, "years"),
        (PRESS, "lease_length", "years", "36M", 36, "months"),
        (PRESS, "repair_mean", "hours", "2h30", 2.5 / 730, ""),
        (PRESS, "repair_mean", "days", "2", 48 / 730, ""),
        (PRESS, "late_repair_penalty", "months", "€150 an hour", 150 * 730, "hours"),
        (PRESS, "hours_per_week", "months", "24/7", 168, ""),
        (PRESS, "failure_penalty", "months", "none", 0, ""),
        (PRESS, "new_period", "months", "4 times a year", 3, ""),
        (PRESS, "new_period", "months", "6 weeks", 6 * 168 / 730, "weeks"),
        (PRESS, "new_period", "months", "1400 hours", 1400 / 730 * 168 / 80, ""),
        (PRESS, "new_period", "months", "never", 48, ""),
        (BLOWER, "new_period", "hours", "1400 hours", 1400 / 730, ""),
        (BLOWER, "new_period", "months", "2", 2, ""),
        (BLOWER, "new_period", "hours", "quarterly", 3 * 120 / 168, ""),
        (BLOWER, "pm_mean", "hours", "one shift", 8 / 730, ""),
        (BLOWER, "demand_rate", "hours", "84,000 a shift", 10_500 * 730, ""),
        (BLOWER, "shortage_cost", "months", "11 cents", 0.11, ""),
        (BLOWER, "response_time", "hours", "1 working day", 9 / 730, ""),
    ],
)
def test_an_entry_is_read_with_its_unit_and_on_its_clock(scenario, key, unit, entry, stored, kept):
    found = read(scenario, key, entry, unit)
    assert (found.value, found.unit) == (pytest.approx(stored), kept)


@pytest.mark.parametrize("scenario", [Scenario(), BLOWER], ids=["always", "shifts"])
def test_a_bare_number_is_in_the_unit_beside_its_box(scenario):
    for key in (*NUMERIC, *reading.INTERVALS):
        for unit in MONTHS_IN if reading.is_timed(KEYS[key]) else ["months"]:
            scale = Look(time_unit=unit).of(KEYS[key]).scale
            found = read(scenario, key, "5", unit)
            assert (found.value * scale, found.unit) == (pytest.approx(5), ""), (key, unit)


@pytest.mark.parametrize(("low", "high"), [(2000, 5000), (0.5, 1.25), (995, 1005), (1001, 1002)])
def test_a_range_is_shown_as_it_was_typed(low, high):
    found = read(PRESS, "repair_cost", f"{low} to {high}", ranges=True)
    assert (found.value, found.doubt) == pytest.approx(((low * high) ** 0.5, (high / low) ** 0.5))
    assert reading.box_text(found.value, found.doubt) == f"{low:,} to {high:,}"


def test_a_range_that_is_too_wide_names_its_limit():
    with pytest.raises(ScenarioError, match=r"Repair cost: .* at most 100 times"):
        read(PRESS, "repair_cost", "1 to 500", ranges=True)


@pytest.mark.parametrize("months", [0.008219178, 0.00821918, 0.0082192])
def test_a_time_that_a_link_has_rounded_is_shown_round(months):
    assert Page({"repair_mean": months}).field("repair_mean")["text"] == "6"


def test_a_refused_entry_stays_until_it_is_mended_or_cleared():
    page = Page().type("repair_cost", "lots").type("holding_cost", "2")
    box = page.field("repair_cost")
    assert box["text"] == "lots" and "Repair cost: “lots”" in box["message"]
    assert page.scenario == Scenario(holding_cost=2)
    assert page.click("Clear").field("repair_cost")["text"] == "2,500"
    page.type("lease_term", "long").type("lease_term:unit", "years")
    assert page.field("lease_term")["text"] == "long"
    assert page.type("lease_term:slider", "4").field("lease_term")["message"] is None
    assert page.scenario.lease_length == 48


def test_each_meaning_of_an_ambiguous_entry_takes_a_click():
    page = Page().type("repair_cost", "3.200")
    labels = [label for label, *_ in page.field("repair_cost")["answers"]]
    assert (len(labels), page.scenario) == (3, Scenario())
    found = [page.type("repair_cost", "3.200").click(each).scenario.repair_cost for each in labels]
    assert found == [3200, 3.2, 3.2]


def test_another_currency_is_asked_about():
    page = Page().type("repair_cost", "€3200").type("pm_fixed_cost", "EUR 150")
    assert page.state.query() == {"repair_cost": "3200", "pm_fixed_cost": "150", "currency": "€"}
    assert "nothing is converted" in page.type("rent", "£900").field("rent")["message"]
    page.click("All are in £")
    assert (page.scenario.rent, page.state.text("currency")) == (900, "£")
    assert Page({"rent": 900}).type("repair_cost", "€3200").scenario.repair_cost == 2500


def test_a_slider_moves_a_range_as_a_whole_and_one_number_ends_it():
    page = Page().type("repair_cost", "1,000 to 4,000").type("repair_cost:slider", "3000")
    assert page.field("repair_cost")["text"] == "1,500 to 6,000"
    assert page.type("repair_cost", "3000").scenario == Scenario(repair_cost=3000, model="plant")


def test_the_wear_and_the_breakdowns_take_ranges_and_counts():
    page = Page({**PRESETS["Press with a guarantee"].query(), "model": "paper"})
    assert page.field("breakdowns")["text"] == "5"
    page.type("breakdowns", "2.5 to 10")
    assert page.scenario.weibull_scale == pytest.approx(1.268564, rel=1e-6)
    assert (page.scenario.breakdowns_doubt, page.field("breakdowns")["text"]) == (2, "2.5 to 10")
    page.type("breakdowns", "15 in three years")
    assert page.scenario.breakdowns_doubt == pytest.approx(math.exp(1.2816 / math.sqrt(15.5)))
    page.type("weibull_scale", "500 to 2,000 hours")  # a factor of 2, squared by a shape of 2
    assert page.scenario.breakdowns_doubt == pytest.approx(4)
    assert page.type("weibull_shape", "don't know").field("weibull_shape")["text"] == "1 to 2.89"


def test_the_other_sides_prices_may_be_left_out_and_ones_own_may_not():
    page = Page({"side": "lessee", "repair_cost_doubt": 2}).type("repair_cost", "don't know")
    assert (page.state.unknown, page.scenario) == (("repair_cost",), Scenario(repair_cost=0))
    assert (page.field("repair_cost")["text"], page.field("repair_cost")["empty"]) == (
        "",
        "Not known",
    )
    assert page.type("shortage_cost", "").field("shortage_cost")["message"]
    assert page.click("Leave them out").state.unknown[1:] == ("pm_fixed_cost", "pm_variable_cost")
    assert "repair_cost" not in page.type("repair_cost", "0").state.unknown


def test_an_entry_that_was_not_taken_is_shown_on_every_page_and_holds_up_save():
    def can_save(page):
        return "Save" in [each.label for each in page.app.button]

    unread = PRESETS["Press with a guarantee"].lease.answered(repair_cost="3.200")
    page = Page(State(unread).query(), "pages/negotiate.py")
    assert "was not taken" in page.field("unread:repair_cost")["label"]
    assert not page.click("Clear").field("unread:repair_cost") and can_save(page)
    assert page.scenario.repair_cost == 3200
    assert not can_save(page.type("new_period", "soonish").type("rent", "6600"))
    assert page.field("new_period")["text"] == "soonish"
    assert can_save(page.type("new_period", "8 weeks"))
