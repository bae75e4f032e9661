"""Sensitivity in Chromium."""

import csv
import io

import pytest

from tests.reference import DATA


def downloaded(user):
    return list(csv.DictReader(io.StringIO(user.download("The table").decode("utf-8-sig"))))


def test_the_tornado_a_sweep_and_the_papers_studies(user):
    user.open("/sensitivity", repair_cost=5000)
    assert "Total cost depends most on the wear scale" in user.text
    assert "Lease length" not in user.text
    assert list(user.charts()[0]) == ["Input lower", "Input higher"]
    assert user.in_first_screen(".js-plotly-plot") == 1
    user.click("Include length and fleet size")
    assert "Lease length" in user.text
    user.choose("Effect on", "Buffer")
    user.type("Move each input by", "10%")
    assert user.query.items() >= {"outcome": "buffer", "spread": "0.1"}.items()
    rows = {row["Input"]: row for row in downloaded(user)}
    assert rows["Repair cost ($ per breakdown)"]["Higher"] == "5500.0"
    assert "At zero" in rows["Service fee ($ per service)"]["Note"]

    for number in (2, 3):
        user.click(f"Paper's Table {number}")
        ours = [float(row["Total cost ($)"]) for row in downloaded(user) if row["Method"] == "grid"]
        printed = csv.DictReader((DATA / f"table{number}.csv").read_text().splitlines())
        assert ours == pytest.approx([float(row["total_cost"]) for row in printed], rel=1e-4)

    user.click("Reset")
    user.click("One input")
    user.choose("Input", "Holding cost")
    user.type("From", "1")
    assert user.query == {"view": "sweep", "vary": "holding_cost", "vary_from": "1"}
    assert float(downloaded(user)[0]["Total cost ($)"]) == pytest.approx(303_059, abs=1)
    assert user.in_first_screen(".js-plotly-plot") == 3


def test_a_map_on_the_plant_shows_progress_and_can_be_stopped(user):
    user.open("/sensitivity", view="map", vary2="repair_cost", model="plant")
    assert "two different inputs" in user.text
    user.page.get_by_label("Second input", exact=True).select_option(label="Holding cost")
    user.page.get_by_text("Mapping…").wait_for()
    user.click("Stop")
    assert "Stopped. Run it again" in user.text and not user.charts()
    user.click("Paper's formulas")
    assert len(user.charts()) == user.in_first_screen(".js-plotly-plot") == 1
