"""The main page. Expected figures are those of the paper and of its exact optimum."""

import csv
import io

import pytest

from leasepm_core.scenario import NUMERIC
from tests.harness import SCREEN


def test_the_answer_is_on_the_first_screen_above_three_charts(user):
    user.open()
    for text in (
        "Maintain every 8.5 days and hold 2,013 units",
        *("$159,757", "$143,302", "$303,059", "saves $622,018", "held back by the build rate"),
    ):
        box = user.page.get_by_text(text).first.bounding_box()
        assert box["y"] + box["height"] < SCREEN["height"], text
    costs, buffers, split = user.charts()
    assert costs["Joint best"]["y"] == pytest.approx([303_059], abs=1)
    assert buffers["Joint best"]["y"] == pytest.approx([2012.9], abs=0.1)
    assert len(split) == 6
    assert user.query == {}


def test_every_number_has_a_slider_in_its_group(user):
    user.open()
    for group in ("Machine wear", "Repair and PM times", "Production", "Ageing and interest"):
        user.click(group)
    for parameter in NUMERIC.values():
        assert user.slider(parameter.label).count() == 1
        assert user.box(parameter.label).is_visible()
    assert user.query == {} and "$303,059" in user.text


def test_a_group_opens_on_the_links_values_and_closes_without_losing_an_entry(user):
    answer = user.open(weibull_shape=3, holding_cost="lots").text
    user.click("Machine wear")
    assert (user.box("Wear shape").input_value(), user.text) == ("3", answer)
    user.type("Wear shape", "-1")
    user.click("Machine wear")
    assert "Wear shape must be a number from" in user.text
    user.click("Machine wear")
    assert user.box("Wear shape").input_value() == "-1"
    assert user.query["weibull_shape"] == "3"


def test_a_slider_moves_the_answer_the_charts_the_box_and_the_link(user):
    before = user.open().charts()
    user.slide("Repair cost")
    assert user.query == {"repair_cost": "2550"}
    assert user.box("Repair cost").input_value() == "2550"
    assert "$303,059" not in user.text
    assert all(old != new for old, new in zip(before, user.charts(), strict=True))


def test_a_typed_value_far_from_the_example_is_kept_whole(user, new_user):
    user.open().click("Machine wear")
    user.type("Repair cost", "412,345")
    user.type("Wear scale", "33")
    typed, answer = {"repair_cost": "412345", "weibull_scale": "33"}, user.text
    assert user.query == typed
    assert float(user.box("Mean time to failure").input_value()) == pytest.approx(29.2455)
    user.go("Learn")
    user.go("Negotiate")
    assert float(user.slider("Repair cost").input_value()) == pytest.approx(412_345, rel=0.01)
    user.reload()
    user.go("Optimum")
    assert (user.query, user.text) == (typed, answer)
    assert new_user(user.url).open(**user.query).text == answer


def test_quick_steps_that_interrupt_the_page_are_all_kept(user):
    slider = user.open().slider("Repair cost")
    slider.focus()
    for pause in (0, 50, 150, 200, 220, 240, 260, 280, 300, 400):
        user.page.keyboard.press("ArrowRight")
        user.page.wait_for_timeout(pause)
    user.settle()
    assert user.query == {"repair_cost": "3000"}
    assert slider.input_value() == user.box("Repair cost").input_value() == "3000"


def test_a_slider_at_its_end_gets_more_room(user):
    user.open().slide("Repair cost", "End")
    assert user.query == {"repair_cost": "10000"}
    user.slide("Repair cost")
    assert float(user.query["repair_cost"]) > 10_000


def test_the_mean_time_to_failure_sets_the_scale(user):
    user.open().click("Machine wear")
    user.type("Mean time to failure", "2")
    assert float(user.query["weibull_scale"]) == pytest.approx(2 / 0.886226925)


def test_a_refused_entry_is_named_and_changes_nothing(user):
    user.open(repair_cost=5000).type("Repair cost", "-5")
    assert "Repair cost must be a number from" in user.text
    assert (user.query, user.box("Repair cost").input_value()) == ({"repair_cost": "5000"}, "-5")
    user.type("Repair cost", "2500")
    assert "must be" not in user.text and "$303,059" in user.text


def test_a_link_keeps_its_good_keys_and_names_the_others(user):
    user.open(repair_cost=5000, grid="true", holding_cost="lots", repair_cots=1)
    assert "Holding cost (holding_cost) must be a plain number" in user.text
    assert "Did you mean repair_cost?" in user.text
    assert "$416,496" in user.text  # Table 2


def test_presets_reset_and_back(user):
    user.open().choose("Start from", "Used press (made up)")
    for words in ("present value", "The used machine.", "A better PM."):
        assert words in user.text
    assert len(user.charts()) == 5
    used = user.query
    user.click("Reset")
    assert user.query == {} and "$303,059" in user.text
    user.page.go_back()
    user.settle()
    assert user.query == used and "The used machine." in user.text
    assert user.box("Lease length").input_value() == "48"


def test_units_change_what_is_shown_and_not_what_is_stored(user):
    user.open().click("Time unit and currency")
    user.choose("Time unit", "weeks")
    user.type("Currency sign", "€")
    assert "Maintain every 1.21 weeks" in user.text and "€303,059" in user.text
    assert user.query == {"time_unit": "weeks", "currency": "€"}
    user.type("Lease length", "73")
    assert float(user.query["lease_length"]) == pytest.approx(16.8)


def test_an_own_policy_is_priced_beside_the_calendar(user):
    user.open(time_unit="months").type("Your period", "0.3")
    table = user.table("Schedules against the optimum")
    assert list(table)[1:] == ["Joint best", "Weekly", "Every ten days", "Yours"]
    assert table["Yours"][1:5] == ["2,160 units", "$169,020", "$135,532", "$304,552"]
    assert all("Yours" in chart for chart in user.charts()[:2])


def test_the_papers_grid_and_its_table(user):
    user.open(time_unit="months").click("Use the paper's grid")
    assert "Maintain every 0.3 months and hold 2,160 units" in user.text
    rows = csv.DictReader(io.StringIO(user.download("The table behind").decode("utf-8-sig")))
    totals = {row["Period T (months)"]: float(row["Total cost ($)"]) for row in rows}
    assert totals["0.3"] == pytest.approx(304_552, abs=1)


def test_with_nothing_feasible_the_page_says_why_and_keeps_the_sidebar(user):
    user.open(initial_age=500)
    assert "These inputs give no answer" in user.text and "initial_age" in user.text
    user.click("Reset")
    assert "$303,059" in user.text
