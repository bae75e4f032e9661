"""The log page, with the reference logs."""

import re

import pytest

from leasepm_core import Scenario, fit_log
from leasepm_core.logs.samples import TEMPLATE
from tests.core.logs.logbook import CLEAN, EXPECTED, FAILURES, HEADER, JOBS, LOGS, text
from tests.core.logs.machines import meter_log, power_law, unlike_fleet
from tests.core.logs.test_workbooks import ONE_MACHINE, filtered_xlsx
from tests.harness import Server
from tests.reference import cases

EXPORTS = {case["name"]: case["right"] for case in cases("logs/exports/expected.json")}
FIELD = {case["name"]: case["right"] for case in cases("logs/field/expected.json")}
ADVICE = "a service every"


def upload(user, *paths):
    user.page.locator("input[type=file]").set_input_files([LOGS / path for path in paths])
    user.wait_for("Another log")
    return user


def paste(user, cells):
    user.page.locator("textarea").fill(cells)
    user.page.locator("textarea").press("Control+Enter")
    user.wait_for("Another log")


def unfold(user, label):
    user.page.get_by_test_id("stMain").locator("summary", has_text=label).click()
    user.settle()


def figure(user, label):
    return user.page.locator(".st-key-log_figures button", has_text=label).locator("strong")


def open_figure(user, label):
    figure(user, label).click()
    user.settle()


def assert_applies(user, expected):
    """The posterior's wear lies a little off the closest fit, and well within its own doubt."""
    user.wait_for(ADVICE)
    user.click("Put the fit into your lease")
    for key, value in expected.items():
        if key != "failures":
            close = 0.07 if key.startswith("weibull") else 1e-4
            assert float(user.query[key]) == pytest.approx(value, rel=close), key
    assert float(user.query["weibull_shape_doubt"]) > 1 and "Press" not in user.page.url


def test_an_upload_is_read_fitted_and_applied_in_the_first_screen(user, new_user):
    upload(user.open("/fit", holding_cost=3), "work_orders_newest_first.csv").wait_for(ADVICE)
    assert user.in_first_screen(".st-key-log_figures, [data-testid$=-primary]") == 2
    shown = [figure(user, label).inner_text() for label in ("Machines", "a year", "every")]
    assert shown == ["3", "29", "month"]
    assert len(user.charts()[1]["Breakdown"]["x"]) == len(FAILURES)
    assert "178 rows used, 3 left out" in user.text
    assert_applies(user, EXPECTED)
    right = fit_log(LOGS / "clean.csv").apply(Scenario(), doubt=True)
    assert float(user.query["weibull_shape"]) == pytest.approx(right.weibull_shape)
    assert float(user.query["offer_period"]) * 730 == pytest.approx(700, rel=0.03)
    inputs = user.table("Inputs")
    sources = [inputs[label][0] for label in ("Wear shape", "Holding cost", "Repair cost")]
    assert sources == ["This log", "You", "An example"]
    open_figure(user, "A repair takes")
    longest = max(FAILURES, key=lambda job: job.minutes)
    assert [*user.table("The figure's rows").values()][1][1] == f"{longest.start:%F %R}"
    unfold(user, "How the log was read")
    assert user.table("Rows by outcome")["Left out, duplicate"] == ["2"]
    assert b"2,Press" in user.download("Every row's outcome")
    user.go("Optimum")
    user.go("Your log")
    assert "Your lease uses this fit" in user.text
    assert "The fit to" not in new_user(user.url).open("/fit", **user.query).text


def test_each_question_has_its_control(user):
    upload(user.open("/fit"), "ask_unknown_codes.csv")
    assert "codes that differ from site to site" in user.text and "The fit to" not in user.text
    user.choose("“PM01”", "Breakdown")
    user.choose("“PM03”", "Service")
    assert "β 2.43" in user.text

    user.click("Another log")
    upload(user, "ask_day_or_month.csv").choose("Order of the dates", "Day first")
    assert "The fit to ask_day_or_month.csv" in user.text

    user.click("Another log")
    paste(user, CLEAN.replace("Press 1,failure", "see note,failure", 1))
    user.choose("“see note” is", "Press 1")
    assert "β 2.43" in user.text

    user.click("Another log")
    user.upload("filtered.xlsx", filtered_xlsx())
    user.click("Read only the visible rows")
    assert f"{len(ONE_MACHINE)} rows used" in user.text

    user.click("Another log")
    upload(user, "exports/ticket_dates.csv")
    user.page.get_by_role("button", name="By “Downtime (h)”").click()
    assert_applies(user, EXPORTS["ticket_dates"])


def test_rival_readings_show_their_results_and_one_click_chooses(user):
    upload(user.open("/fit"), "field/field_14.csv")
    assert re.search(
        "(?s)start date”.*It wears steadily to steeply.*Created on”.*doesn't show that", user.text
    )
    user.page.get_by_role("button", name="By “Created on”").click()
    user.wait_for("Read by “Created on”")
    user.click("Change")
    user.page.get_by_role("button", name="By “Basic start date”").click()
    assert_applies(user, FIELD["created_date"])

    user.click("Another log")
    upload(user, "field/field_02.csv")
    user.page.get_by_role("button", name="With every one").click()
    open_figure(user, "Serviced about every")
    weekly = figure(user, "Serviced").inner_text()
    user.type("Count only services of at least", "4h30")
    by_length = figure(user, "Serviced").inner_text()
    user.choose("Count only the services with this Task", "Full service")
    assert figure(user, "Serviced").inner_text() == by_length != weekly == "week"


def test_a_meter_in_kilometres_takes_its_speed_in_words(user):
    paste(user.open("/fit"), "asset,odometer (km),event\nA,20000,pm\nA,31000,failure\nA,40000,pm")
    user.type("The meter's count", "25 mph")
    assert "This meter counts km" in user.text
    user.type("The meter's count", "40 km/h")
    assert figure(user, "Serviced").inner_text() == "500 running hours"


def test_a_log_in_two_files_is_applied_to_a_line_with_shifts(user):
    upload(user.open("/fit", hours_per_week=84), "exports/two_files_breakdowns.csv")
    user.click("Add a file")
    upload(user, "exports/two_files_preventive.csv").wait_for("The fit to 2 files")
    right = EXPORTS["two_files"]
    assert_applies(user, right | {"weibull_scale": right["weibull_scale"] / 2})
    assert "may include idle hours" in user.text


def test_both_fits_are_shown_and_the_log_chooses(user):
    upload(user.open("/fit"), "exports/partial_renewal_60.csv").wait_for(ADVICE)
    assert "removes 56% of the machine's age is taken as known" in user.text
    assert_applies(user, {"weibull_shape": 2.78547, "pm_effectiveness": 0.55644})
    unfold(user, "What a service renews")
    assert "A service does not make the machine as new" in user.text
    user.click("As new")
    user.wait_for(f"β {user.table('The two fits')['As new'][1]}")


def test_a_figure_leads_to_the_choice_that_changes_it(user):
    rows = [[*job, "K2" if "à" in job.asset else "H7", 7] for job in JOBS]
    paste(user.open("/fit"), text([*HEADER, "Model", "Sum"], rows).decode())
    user.choose("Cost", "Sum")
    unfold(user, "How the log was read")
    assert figure(user, "A repair costs").inner_text() == "$7"
    user.page.get_by_test_id("stDateInput").last.get_by_role("spinbutton").first.click()
    user.page.keyboard.type("20241231")
    user.page.get_by_role("heading", name="The fit to").click()
    in_2024 = [job for job in JOBS if job.start.year == 2024]
    user.wait_for(f"{len(in_2024)} rows used")
    open_figure(user, "Machines")
    user.choose("Model", "K2")
    assert f"{sum('à' in job.asset for job in in_2024)} rows used" in user.text
    assert figure(user, "Machines").inner_text() == "1"


def test_pasted_cells_keep_their_names_as_text(user):
    name = "<b>[a](b) $5 $6"
    cells = f"{TEMPLATE}{name},failure,2025-01-07 10:00,2025-01-07 11:00".replace(",", "\t")
    paste(user.open("/fit"), cells)
    assert f"is logged for “{name}”" in user.text
    assert user.table("The first rows")["6"][0] == name
    assert name in user.page.locator(".ytick").all_text_contents()


def test_the_page_is_useful_with_no_file_and_with_a_wrong_one(user):
    assert user.open("/fit").download("Template").startswith(b"asset,type,start,end")
    user.upload("photo.png", bytes(range(256)) * 4)
    user.wait_for("neither text nor a workbook")
    user.click("Another log")
    user.click("Use a made-up sample")
    user.wait_for(ADVICE)
    assert "It wears steadily" in user.text
    unfold(user, "how long stops take")
    assert len(user.charts()) == 4


def test_after_a_restart_the_page_asks_for_the_log_again(new_user):
    with Server() as server:
        user = upload(new_user(server.url).open("/fit"), "clean.csv")
        assert_applies(user, EXPECTED)
        applied = user.query
        server.stop()
        server.start()
        user.wait_for("Add it again")
        assert "clean.csv" not in user.text and user.query == applied
        upload(user, "clean.csv").wait_for("Your lease uses this fit")
        assert "Add it again" not in user.text


def test_one_machine_of_an_unlike_fleet_goes_into_the_lease(user):
    user.open("/fit").upload("fleet.csv", unlike_fleet(0))
    worst = fit_log(unlike_fleet(0)).breakdowns_by_machine["M12"]
    user.choose("Use the breakdown rate of", f"M12 ({worst} breakdowns)")
    user.click("Put the fit into your lease")
    assert float(user.query["weibull_shape"]) == pytest.approx(2, abs=0.2)
    assert float(user.query["period_seen"]) * 730 == pytest.approx(300, rel=0.05)


def test_a_log_with_no_wear_leads_to_negotiate_with_its_fit(user):
    user.open("/fit", pm_fixed_cost=3000)
    user.upload("flat.csv", meter_log(0, [(power_law(2, 1), 500)] * 4))
    user.wait_for("It pays")
    assert user.in_first_screen(".js-plotly-plot") >= 1
    user.click("Use this fit and see what to ask for")
    user.page.wait_for_url("**/negotiate?**")
    assert float(user.query["period_seen"]) * 730 == pytest.approx(500, rel=0.03)


def taken(user):
    """The column that is shown for each role, and the text of the first rows under them."""
    top = user.page.locator(".st-key-panel-log-taken")
    picks = top.locator("select").evaluate_all("all => all.map(s => [s.ariaLabel, s.value])")
    return dict(picks), top.locator(".cell:not(.heading)").all_inner_texts()


def test_what_was_taken_stands_over_the_first_rows_and_one_click_corrects_it(user):
    upload(user.open("/fit"), "meanings/public_21.csv").wait_for(ADVICE)
    roles, cells = taken(user)
    assert (roles["Start"], roles["Technician's arrival"]) == ("Reported", "Engineer on site")
    assert cells[:3] == ["Moulder 3", "Preventive → service", "2024-03-08 11:07:00"]
    assert figure(user, "A repair takes").inner_text() == "12 hours"
    assert user.in_first_screen(".st-key-panel-log-taken, [data-testid$=-primary]") == 2
    assert user.page.get_by_test_id("stMain").locator("details").count() <= 3
    user.page.get_by_label("Start", exact=True).select_option("Engineer on site")
    user.settle()
    assert figure(user, "A repair takes").inner_text() == "5.5 hours"


def test_files_of_one_name_all_count_and_a_reload_asks_for_them_again(user):
    thirds = [text(HEADER, JOBS[at : at + 60]) for at in (0, 60, 120)]
    files = [{"name": "export.csv", "mimeType": "text/csv", "buffer": data} for data in thirds]
    user.open("/fit").page.locator("input[type=file]").set_input_files([*files, files[0]])
    user.wait_for("The fit to 3 files")
    assert f"{len(JOBS)} rows used" in user.text
    user.reload()
    user.wait_for("Add it again")
    assert "export" not in user.page.url + user.page.evaluate("JSON.stringify(sessionStorage)")
    upload(user, "clean.csv").click("Another log")
    user.reload()
    assert "Add it again" not in user.text


def test_the_user_s_unit_wins_over_the_header_s(user):
    paste(user.open("/fit"), "Repair time (hours)\n20\n30\n40")
    unfold(user, "How the log was read")
    user.choose("Unit of the times", "minutes")
    assert figure(user, "A repair takes").inner_text() == "30 minutes"
