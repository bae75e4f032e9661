"""What the page shows, what the address holds and what a file contains is one scenario."""

import json

from playwright.sync_api import expect

from tests.harness import PHONE, Server


def test_every_control_shows_the_scenario_after_a_change_of_page_and_after_back(user):
    def controls():
        found = user.page.locator(".compact input, .compact select").evaluate_all(
            "all => all.map(e => "
            "[e.id || e.ariaLabel, /^(ch|rad)/.test(e.type) ? e.checked : e.value])"
        )
        return {name.removeprefix("panel-sidebar-"): value for name, value in found}

    linked = {"repair_cost": "3200", "penalties_to_lessee": "true"}
    user.open(**linked).open_groups()
    shown = controls()
    assert (shown["repair_cost"], shown["penalties_to_lessee"]) == ("3,200", True)
    user.go("Sensitivity")
    assert controls() == shown
    user.click("Contract")
    assert not user.slider("Lease length").is_visible()
    user.slide("Repair cost")
    assert user.query == linked | {"repair_cost": "3300"}
    user.go("Optimum")
    assert controls()["repair_cost"] == "3,300"
    for _ in range(2):
        user.back()
    assert "/sensitivity" in user.page.url and (user.query, controls()) == (linked, shown)
    user.slide("Holding cost")
    user.back()
    assert (user.query, controls()) == (linked, shown)


def test_a_number_that_was_not_confirmed_is_in_the_file_and_on_the_next_page(user):
    user.open("/negotiate")
    user.box("Repair cost").fill("7777")
    assert json.loads(user.download("Save"))["repair_cost"] == 7777
    user.box("Repair cost").fill("8888")
    user.go("Optimum")
    assert user.query == {"repair_cost": "8888"}


def test_edits_count_after_a_restart_and_while_the_server_is_away(new_user):
    with Server() as server:
        user = new_user(server.url).open(holding_cost=2)
        user.type("Repair cost", "9")
        user.click("Reset")
        user.type("Holding cost", "3")
        server.stop()
        user.box("Shortage cost").fill("5")
        user.box("Shortage cost").press("Enter")
        server.start()
        user.page.wait_for_url("**shortage_cost=5**")
        user.type("Repair cost", "4100")
        assert user.query == {"holding_cost": "3", "shortage_cost": "5", "repair_cost": "4100"}


def test_numbers_are_read_as_people_type_them_and_the_rest_is_refused(user):
    box = user.open().box("Repair cost")
    for typed, shown, stored in [
        ("2,5", "2.5", "2.5"),
        ("1.200,50", "1,200.5", "1200.5"),
        ("10k", "10,000", "10000"),
        ("$ 412 345", "412,345", "412345"),
    ]:
        user.type("Repair cost", typed)
        assert (box.input_value(), user.query) == (shown, {"repair_cost": stored})
    for typed, message in [
        ("lots", "Repair cost: “lots” is not an amount"),
        ("-5", "Repair cost must be at least $0 per breakdown, not −5."),
        ("1e30", "Repair cost is too large"),
    ]:
        user.type("Repair cost", typed)
        assert message in user.sidebar
        assert (box.input_value(), user.query) == (typed, {"repair_cost": "412345"})
    user.open_groups().type("Discount rate", "8 %")
    user.go("Sensitivity")
    assert user.query["discount_rate"] == "0.08" and box.input_value() == "1e30"
    assert "too large" in user.sidebar and "too large" in user.text
    user.type("Repair cost", "3.200")
    user.page.locator(".compact .answers button").first.click()
    user.settle()
    assert (box.input_value(), user.query["repair_cost"]) == ("3,200", "3200")
    assert "Not taken" not in user.text


def test_a_range_and_tiers_are_typed_without_a_pause(user):
    user.open(model="plant", lease_length=6, rent=1000, uptime_target=0.98).open_groups()
    user.box("Credits, row 2: Uptime below").focus()
    for key in ("9", "5", "Tab", "1"):
        user.page.keyboard.press(key)
    user.settle()  # the table grows in the middle of an entry
    for key in ("0", "Tab", "Tab", "Tab", "9", "0", "Tab", "2", "0", "Enter"):
        user.page.keyboard.press(key)
    user.settle()
    assert user.query["uptime_tiers"] == "[[0.95,0.1,0],[0.9,0.2,0]]"
    user.type("Repair cost", "1,000 to 4,000")
    user.slide("Repair cost")
    assert (user.query["repair_cost"], user.query["repair_cost_doubt"]) == ("2100", "2")
    assert user.box("Repair cost").input_value() == "1,050 to 4,200"


def test_on_a_phone_the_page_scrolls_below_the_buttons_of_the_header(user):
    user.page.set_viewport_size(PHONE)
    main = user.open("/learn", lesson="tables").page.get_by_test_id("stMain")
    main.evaluate("e => e.scrollTo(0, 400)")
    floating = user.page.locator("[data-testid=stHeader] button, .st-key-share button").all()
    boxes = [each.bounding_box() for each in floating if each.is_visible()]
    assert main.evaluate("e => e.scrollTop") == 400 and len(boxes) >= 2
    assert all(box["y"] + box["height"] <= main.bounding_box()["y"] for box in boxes)


def test_sliders_keep_quick_steps_and_grow_at_their_end(user):
    slider = user.open().slider("Repair cost")
    slider.focus()
    for pause in (0, 20, 50, 80, 100, 120, 150, 200, 250, 0):
        user.page.keyboard.press("ArrowRight")
        user.page.wait_for_timeout(pause)
    user.settle()
    assert user.query == {"repair_cost": "3500"}
    assert (slider.input_value(), user.box("Repair cost").input_value()) == ("3500", "3,500")
    user.slide("Repair cost", "End")
    assert user.query == {"repair_cost": "10000"}
    user.slide("Repair cost")
    assert float(user.query["repair_cost"]) > 10_000


def test_units_change_what_is_shown_and_not_what_is_stored(user):
    user.open().open_groups()
    assert user.box("Late-repair penalty").input_value() == "300"
    user.choose("Unit of Late-repair penalty", "$ per hour")
    user.reload()
    assert user.box("Late-repair penalty").input_value() == "0.411"
    assert user.open_groups().query == {"units": "late_repair_penalty:hours"}
    user.choose("Time unit", "weeks")
    user.type("Currency sign", "€")
    assert "1.21 weeks" in user.text and "€303,059" in user.text
    user.type("Lease length", "73")
    user.choose("Unit of Mean time to a breakdown", "months")
    user.type("Mean time to a breakdown", "2")
    query = user.query
    assert abs(float(query.pop("weibull_scale")) - 2 / 0.886226925) < 1e-8
    assert query.pop("units") == "mean_life:months"
    assert query == {"time_unit": "weeks", "currency": "€", "lease_length": "16.8"}


def test_a_slider_steps_to_round_values_and_returns_to_one_that_is_not(user):
    user.open(repair_cost=2345, model="plant", lease_length=6, loan_after=24 / 730).open_groups()
    user.slide("Repair cost")
    assert user.query["repair_cost"] == "2400"
    user.slide("Repair cost", "ArrowLeft")
    assert user.query["repair_cost"] == "2345"
    user.slide("Loan machine", "End")
    assert "loan_after" not in user.query


def test_share_gives_the_dashboards_own_link_inside_a_frame_on_the_same_host(user):
    outer = f"{user.url}/intranet/tools.html"
    inner = f'<iframe src="{user.url}/negotiate?rent=900" width="1300" height="700"></iframe>'
    user.page.route(outer, lambda route: route.fulfill(content_type="text/html", body=inner))
    user.page.goto(outer)
    frame = user.page.frame_locator("iframe")
    frame.get_by_role("button", name="Share").first.click()
    expect(frame.locator("code").first).to_have_text(
        f"{user.url}/negotiate?rent=900", timeout=30_000
    )
