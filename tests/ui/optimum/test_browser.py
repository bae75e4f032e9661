"""The main page. Expected figures are the paper's, and those of the reference cases."""

import csv
import io

import pytest

from tests.harness import PHONE


def test_the_first_screen_has_the_answer_three_charts_and_inputs_that_move_them(user):
    user.open()
    for selector, least in [
        (".product, h1", 2),
        (".metrics dd", 5),
        (".js-plotly-plot", 3),
        (".compact [type=range]", 8),
    ]:
        assert user.in_first_screen(selector) >= least, selector
    assert "Service every 0.28 months (188 visits) and hold 2,013 units" in user.text
    labels = ("Lessor's cost", "Lessee's cost", "Total cost", "If the lessor chose alone")
    assert [user.figure(label) for label in labels] == [159_757, 143_302, 303_059, 925_076]
    assert user.figure("Total in the simulation") == pytest.approx(329_500, rel=0.003)
    assert (
        "too little spare capacity" in user.text and user.in_first_screen(".st-key-welcome a") == 4
    )
    before = costs, buffers, split = user.charts()
    assert costs["Joint best"]["y"] == pytest.approx([303_059], abs=1)
    assert buffers["Joint best"]["y"] == pytest.approx([2012.9], abs=0.1)
    assert (len(split), user.query) == (6, {})

    user.click("Simulation")
    assert user.query == {"model": "plant"} and "paper's grid" not in user.text
    assert user.figure("Total cost") == pytest.approx(317_200, rel=0.003)
    assert user.figure("Total cost") % 100 == 0
    user.click("Paper's formulas")
    user.slide("Repair cost")
    assert (user.query, user.box("Repair cost").input_value()) == ({"repair_cost": "2600"}, "2,600")
    assert all(old != new for old, new in zip(before, user.charts(), strict=True))


def test_the_press_and_the_presets_after_it(user):
    user.open().choose("Start from", "Press with a guarantee")
    assert "Service every 2 months (23 visits)" in user.text
    assert user.figure("Total cost") == pytest.approx(98_850, rel=0.003)
    assert user.figure("Saving against today") == pytest.approx(106_700 - 98_850, rel=0.03)
    assert "Uptime credits" in user.charts()[2]
    assert user.figure("Lessor's cost") + user.figure("Lessee's cost") == user.figure("Total cost")
    assert "Today" in user.text and "What the guarantee costs" in user.text
    assert "calendar time" in user.sidebar and user.in_first_screen(".js-plotly-plot") == 3
    press = user.query

    user.click("Paper's formulas")
    assert "The paper's formulas cannot price" in user.text
    user.click("Switch to the simulation")
    assert user.query | {"sources": press["sources"]} == press  # the model is now the user's choice

    user.choose("Start from", "Used press (made up)")
    assert user.figure("Total cost") == pytest.approx(184_400, rel=0.005)
    assert not {"currency", "offer_period", "rent"} & set(user.query)
    user.click("Ageing, year by year")
    assert "The wear at the start." in user.text and len(user.charts()) == 5
    used = user.query
    user.click("Reset")
    assert user.query == {} and user.figure("Total cost") == 303_059
    user.back()
    assert user.query == used and user.box("Lease length").input_value() == "48"


def test_an_own_policy_the_papers_grid_and_the_tables(user):
    user.open().click("Try your own interval, or a round one")
    user.type("Your interval", "0.3")
    table = user.table("Schedules against the optimum")
    plain = ["Every 0.25 months", "Every 0.3 months"]
    assert list(table)[1:] == ["Joint best", *plain, "Yours"]
    assert table["Yours"][1:6] == ["2,160 units", "$169,020", "$135,532", "$304,552", "$1,493"]
    assert table[plain[0]][-1] == "about 9 days"  # 7.6 days, and a service of 29 hours
    assert all("Yours" in chart for chart in user.charts()[:2])
    user.type("Your interval", "")
    assert "Yours" not in user.table("Schedules against the optimum") and plain[0] in user.text

    user.click("Use the paper's grid")
    assert "Service every 0.3 months" in user.text and user.figure("Total cost") == 304_552
    user.click("The figures, as tables")
    rows = csv.DictReader(io.StringIO(user.download("The table behind").decode("utf-8-sig")))
    totals = {row["Service interval (months)"]: float(row["Total cost ($)"]) for row in rows}
    assert totals["0.3"] == pytest.approx(304_552, abs=1)


def test_a_faulty_link_keeps_its_good_keys_and_sharing_can_leave_the_offers_out(user):
    link = {"repair_cost": 5000, "grid": "true", "offer1": "name=Secret"}
    user.open(**link, holding_cost="lots", repair_cots=1)
    assert "Holding cost (holding_cost) must be a plain number" in user.text
    assert "Did you mean repair_cost?" in user.text
    assert user.figure("Total cost") == 416_496  # Table 2
    user.click("Share")
    whole, without = user.page.locator("code").all_inner_texts()
    assert without == f"{user.url}/?repair_cost=5000&grid=true"
    assert whole == f"{without}&offer1=name%3DSecret"


def test_on_a_phone_the_plant_is_offered_where_nothing_is_feasible(new_user, server):
    user = new_user(server.url, viewport=PHONE).open(initial_age=500)
    assert "These inputs give no answer" in user.text and "initial_age" in user.text
    user.click("Switch to the simulation")
    assert user.query == {"initial_age": "500", "model": "plant"} and len(user.charts()) == 3
    assert user.page.locator(".modebar:visible").count() == 0


def test_after_a_slider_step_the_charts_fit_the_window_and_read_in_the_dark(new_user, server):
    user = new_user(server.url, color_scheme="dark").open()
    rooms = "all => all.map(plot => plot.closest('[role=figure]').clientWidth)"
    plots = user.page.locator(".js-plotly-plot")
    for width in (1366, 1100):
        user.slide("Repair cost")
        user.page.set_viewport_size({"width": width, "height": 768})
        user.slide("Repair cost")
        drawn = plots.evaluate_all("all => all.map(plot => plot._fullLayout.width)")
        assert drawn == pytest.approx(plots.evaluate_all(rooms), abs=1)
    text = user.page.locator("h1").evaluate("title => getComputedStyle(title).color")
    labels = plots.locator(".xtick text, .legendtext, .ytitle")
    assert set(labels.evaluate_all("all => all.map(each => getComputedStyle(each).fill)")) == {text}
