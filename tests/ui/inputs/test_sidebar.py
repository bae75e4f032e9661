"""The sidebar's terms and presets, and what every page says about its inputs."""

import json

import pytest

from leasepm_core.lease.scenario import PARAMETERS
from leasepm_ui.inputs import tiers
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state import session
from tests.reference import DATA
from tests.ui.inputs.panels import Page

PRESS = PRESETS["Press with a guarantee"].query()
SERVICE = {
    case["name"]: case["scenario"] for case in json.loads((DATA / "service.json").read_text())
}


def test_a_clause_takes_no_room_until_it_is_added_and_then_every_input_has_its_field():
    page = Page()
    assert not any(
        map(page.field, ("Uptime guarantee", "Loan machine", "Major service", "upfront"))
    )
    page.add_every_clause()
    hidden = {key for key, each in PARAMETERS.items() if each.doubt_of} | {"breakdowns_age"}
    assert {key for key in PARAMETERS if not page.field(key)} == hidden | {"lease_length"}
    assert page.field("lease_term")["text"] == "60"


def test_there_are_no_inputs_for_a_buffer_where_nothing_is_stored():
    page = Page({"max_buffer": 0, "model": "plant"})
    assert not any(
        page.field(f"{key}:slider") for key in ("holding_cost", "build_rate", "max_buffer")
    )
    assert page.click("It can").field("holding_cost")


@pytest.mark.parametrize("name", ["bottle blower", "six compressors"])
def test_a_preset_is_its_reference_case_and_agrees_with_its_stated_breakdowns(name):
    preset = PRESETS[f"{name.capitalize()} (made up)"]
    given = dict(SERVICE[name])
    assert [list(row) for row in preset.scenario.uptime_tiers] == given.pop("uptime_tiers", [])
    assert {key: preset.value(key) for key in given} == {
        key: pytest.approx(value, rel=0.005) if isinstance(value, float) else value
        for key, value in given.items()
    }
    assert preset.scenario.changes().keys() <= {*SERVICE[name], "period_seen"}
    box = Page(preset.query(), "pages/fit.py").field("breakdowns")
    assert float(box["text"]) == pytest.approx(preset.value("stated_breakdowns"), rel=0.02)


def test_tiers_are_typed_in_a_contracts_words():
    def typed(*entries):
        page = Page({"rent": 1000}).click("Uptime guarantee")
        for key, entry in entries:
            page.type(key.replace("#", "uptime_tiers:"), entry)
        return page

    steps = [("#1:level", "95"), ("#1:step", "10"), ("#2:level", "90%"), ("#2:step", "20%")]
    page = typed(("uptime_target", "98"), ("uptime_step", "5"), *steps)
    assert tiers.rows_of(page.scenario) == ((0.98, 0.05, 0), (0.95, 0.1, 0), (0.9, 0.2, 0))
    assert (
        "96% is not below 95%"
        in page.type("uptime_tiers:2:level", "96").field("uptime_tiers:2:level")["message"]
    )
    assert page.click("Credits: remove row 2").scenario.uptime_tiers == ((0.9, 0.2, 0),)

    slope = [("#1:level", "85"), ("#1:credit", "2% a point")]
    page = typed(("uptime_target", "97"), ("uptime_credit", "1"), *slope)
    assert tiers.rows_of(page.scenario) == ((0.97, 0, 0.01), (0.85, 0.12, 0.02))
    assert page.type("uptime_target", "98").scenario.uptime_tiers == ((0.85, 0.13, 0.02),)

    page = typed(("uptime_target", "95")).click("No rent for time down")
    assert tiers.rows_of(page.scenario) == ((0.95, 0.05, 0.01),)
    assert page.field("uptime_tiers:words")["label"] == "Below 95%, no rent is due for time down."


def test_a_lease_without_doubt_says_so_and_gets_the_usual_ones_in_a_click():
    page = Page(PRESS)
    assert page.field("exact")["label"] == "The inputs are taken as exact."
    page.click("Treat the inputs as estimates")
    assert page.field("weibull_shape")["text"] == "1.6 to 2.5"
    assert page.scenario.breakdowns_doubt == pytest.approx(1.727, abs=1e-3)  # of 5 counted
    assert not page.field("exact")


def test_a_released_link_keeps_its_wear_and_shows_the_breakdowns_that_follow_from_it():
    page = Page(PRESS | {"offer_period": 6})  # twice the interval, so twice the rate
    assert float(page.field("breakdowns")["text"]) == pytest.approx(9.9, abs=0.05)
    assert page.scenario.weibull_scale == pytest.approx(1.268564)


def test_a_wear_scale_that_is_typed_replaces_the_breakdowns_and_the_page_says_so():
    page = Page(PRESS).type("weibull_scale", "1,852 hours")  # twice as long: a quarter as many
    assert "in place of the breakdowns" in page.text
    assert float(page.field("breakdowns")["text"]) == pytest.approx(1.25, abs=0.02)


def test_a_term_that_only_the_simulation_has_switches_to_it_and_says_so():
    page = Page({"lease_length": 6}).click("Response and cover").type("cover_hours:slider", "12")
    assert page.scenario.model == "plant" and "now the simulation" in page.text
    assert not page.app.error


def test_share_says_that_the_link_shows_private_prices():
    assert "This link shows your private prices" in Page({"side": "lessor"}).text


def test_edits_work_on_a_streamlit_that_does_not_report_back_and_forward(monkeypatch):
    monkeypatch.setattr(session, "get_script_run_ctx", object)
    page = Page({"holding_cost": 2}).type("repair_cost", "4100")
    assert page.state.query() == {"repair_cost": "4100", "holding_cost": "2"}
