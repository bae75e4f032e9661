"""The sidebar's terms and presets, and what every page says about its inputs."""

import json

import pytest

from leasepm_core.lease.scenario import NUMERIC, PARAMETERS
from leasepm_ui.inputs import tiers
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state import session
from tests.reference import DATA
from tests.ui.inputs.panels import Page

PRESS = PRESETS["Press with a guarantee"].query()
SERVICE = {
    case["name"]: case["scenario"] for case in json.loads((DATA / "service.json").read_text())
}


def test_every_input_has_its_field_and_an_absent_clause_one_line():
    page = Page()
    hidden = {key for key, each in PARAMETERS.items() if each.doubt_of} | {"breakdowns_age"}
    assert {key for key in PARAMETERS if not page.field(key)} == hidden
    assert all(page.field(f"{key}:slider") for key in NUMERIC)
    for clause in ("Uptime guarantee", "Right to leave", "Loan machine", "Hand-back"):
        assert (page.field(clause)["open"], page.field(clause)["summary"]) == (False, "none")


def test_there_are_no_inputs_for_a_buffer_where_nothing_is_stored():
    page = Page({"max_buffer": 0})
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
        key: pytest.approx(value, rel=1e-6) if isinstance(value, float) else value
        for key, value in given.items()
    }
    assert preset.scenario.changes().keys() <= SERVICE[name].keys()
    box = Page(preset.query(), "pages/fit.py").field("breakdowns")
    assert float(box["text"]) == pytest.approx(preset.value("stated_breakdowns"), rel=0.02)


def test_tiers_are_typed_in_a_contracts_words():
    def typed(*entries):
        page = Page({"rent": 1000})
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
    assert page.field("exact")["label"] == "Inputs are taken as exact."
    page.click("Add the usual doubts")
    assert page.field("weibull_shape")["text"] == "1.6 to 2.5"
    assert page.scenario.breakdowns_doubt == pytest.approx(1.727, abs=1e-3)  # of 5 counted
    assert not page.field("exact")


@pytest.mark.parametrize("script", ["app.py", "pages/negotiate.py", "pages/plant.py"])
def test_a_page_warns_first_if_today_implies_other_breakdowns(script):
    page = Page(PRESS | {"offer_period": 6}, script)  # twice the interval, so twice the rate
    assert "9.9 breakdowns a year, but 5 were stated" in page.app.main.warning[0].value.replace(
        "\\", ""
    )
    assert "were stated" not in page.click("Set the wear to give 5 a year").text
    assert page.field("breakdowns")["text"] == "5"


def test_a_rate_within_a_quarter_of_the_stated_one_passes():
    said = [Page(PRESS | {"stated_breakdowns": rate}).text for rate in (3.9, 4.1, 6.6, 6.8)]
    assert ["were stated" in each for each in said] == [True, False, False, True]


def test_without_an_interval_the_lessors_choice_is_today_if_its_prices_are_known():
    lease = PRESETS["Press with a guarantee"].changed({"offer_period": None})
    assert "3.3 breakdowns a year, but 5" in Page(lease.query()).text  # 2 months for 3
    assert "were stated" not in Page(lease.leaving_out("pm_fixed_cost").query()).text


def test_share_says_that_the_link_shows_private_prices():
    assert "This link shows your private prices" in Page({"side": "lessor"}).text


def test_edits_work_on_a_streamlit_that_does_not_report_back_and_forward(monkeypatch):
    monkeypatch.setattr(session, "get_script_run_ctx", object)
    page = Page({"holding_cost": 2}).type("repair_cost", "4100")
    assert page.state.query() == {"repair_cost": "4100", "holding_cost": "2"}
