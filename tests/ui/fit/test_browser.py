"""The log page, with the reference logs."""

import pytest

from leasepm_core.logs.samples import TEMPLATE
from tests.reference import DATA, cases

LOGS = DATA / "logs"


def assert_applies_the_expected_fit(user):
    user.wait_for("What the doubt means.")
    user.click("Put the fit into the scenario")
    expected = cases("logs/expected.json")
    del expected["failures"]
    assert {key: float(user.query[key]) for key in expected} == pytest.approx(expected, rel=1e-5)
    assert "Press" not in user.page.url


def test_an_upload_is_fitted_accounted_for_and_applied(user, new_user):
    user.open("/fit").upload("orders.csv", (LOGS / "work_orders_newest_first.csv").read_bytes())
    assert_applies_the_expected_fit(user)
    assert user.table("Rows by outcome")["Left out, duplicate"] == ["2"]
    assert len(user.charts()) == 3
    assert b"2,Press" in user.download("Every row's outcome")
    assert "The fit to" not in new_user(user.url).open("/fit", **user.query).text


def test_a_sites_codes_are_asked(user):
    user.open("/fit").upload("codes.csv", (LOGS / "ask_unknown_codes.csv").read_bytes())
    assert "codes that differ from site to site" in user.text and "The fit to" not in user.text
    user.choose("“PM01”", "Failure")
    user.choose("“PM03”", "PM")
    assert_applies_the_expected_fit(user)


def test_day_or_month_is_asked(user):
    user.open("/fit").upload("dates.csv", (LOGS / "ask_day_or_month.csv").read_bytes())
    assert "could be day first or month first" in user.text and "The fit to" not in user.text
    user.choose("Order of the dates", "Day first")
    assert "The fit to dates.csv" in user.text


def test_pasted_cells_keep_their_names_as_text(user):
    name = "<b>x</b> [a](b) $5 and $6"
    cells = f"{TEMPLATE}{name},failure,2025-01-07 10:00,2025-01-07 11:00".replace(",", "\t")
    area = user.open("/fit").page.locator("textarea")
    area.fill(cells)
    area.press("Control+Enter")
    user.wait_for("too thin")
    assert f"No PM is logged for “{name}”" in user.text
    assert user.table("The first rows")["6"][0] == name


def test_the_page_is_useful_with_no_file(user):
    assert user.open("/fit").download("Template").startswith(b"asset,type,start,end")
    user.click("Use a made-up sample")
    user.wait_for("What the doubt means.")
    assert float(user.table("The fit")["Wear shape β"][0]) == pytest.approx(2.3, abs=0.4)


def test_a_file_that_is_no_log_gets_its_cause(user):
    user.open("/fit").upload("photo.png", bytes(range(256)) * 4)
    assert "neither text nor a workbook" in user.text
