"""Without a browser: the whole valid range of the inputs, and the cases that need words."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core.lease.scenario import NUMERIC
from leasepm_ui.inputs.presets import PRESETS
from tests.strategies import fewer
from tests.ui.running import assert_sound, run, text
from tests.ui.strategies import states

PAGE = "pages/sensitivity.py"
BLOWER = PRESETS["Bottle blower (made up)"].changed({"lease_length": 12})
COMPRESSORS = PRESETS["Six compressors (made up)"]


@fewer(8)
@given(
    states("spread", "outcome", "vary", "vary_from", "vary_to"),
    st.sampled_from(["tornado", "sweep", "regret"]),
)
def test_the_sensitivity(state, view):
    assert_sound(PAGE, state.query() | {"view": view})


def test_the_map_marks_cells_that_are_not_feasible():
    page = run(PAGE, {"view": "map", "vary": "initial_age", "vary_from": "0", "vary_to": "20"})
    heat, crosses = json.loads(page.get("plotly_chart")[0].proto.spec)["data"]
    cells = [cell for row in heat["z"] for cell in row]
    assert 0 < cells.count(None) == len(crosses["x"]) and 0 not in cells


def test_regret_says_where_the_buffer_stops_covering():
    query = {"view": "regret", "vary": "repair_mean", "vary_from": "0.005", "vary_to": "0.5"}
    said = text(run(PAGE, query))
    assert "The signed buffer no longer covers the repairs: from" in said
    assert "<td>$303,059</td><td>$303,059</td><td>$0</td>" in said


def test_a_term_of_the_plant_is_swept_there_and_not_called_infeasible_by_the_paper():
    query = {"view": "sweep", "vary": "uptime_target", "lease_length": "6"}
    assert "Switch to the simulation" in [button.label for button in run(PAGE, query).button]
    page = run(PAGE, query | {"model": "plant"})
    assert not page.error and not page.warning and len(page.get("plotly_chart")) == 3


def everything(page):
    """The page's words, those of its charts, and those of its lists."""
    lists = [panel.proto.bytes.decode() for panel in page.main.get("bidi_component")]
    return " ".join([text(page), *(chart.proto.spec for chart in page.get("plotly_chart")), *lists])


@pytest.mark.parametrize("view", ["tornado", "sweep", "regret"])
def test_nothing_speaks_of_a_buffer_where_the_output_cannot_be_stored(view):
    link = {"view": view, "outcome": "buffer", "vary": "holding_cost", "lease_length": "12"}
    page = run(PAGE, COMPRESSORS.query() | link)
    assert not page.error and page.get("plotly_chart")
    assert not re.search(r"[Bb]uffer|Holding|\bPM|[Ff]ailures?\b", everything(page))


def test_every_term_of_the_contract_can_be_chosen():
    shown = everything(run(PAGE, BLOWER.query() | {"view": "sweep", "vary": "cover_days"}))
    assert [key for key in NUMERIC if f'"{key}"' not in shown] == []


def test_the_right_to_leave_is_shown_as_its_chance_under_today_s_service():
    page = run(PAGE, COMPRESSORS.query() | {"view": "sweep", "vary": "exit_misses"})
    (bars,) = json.loads(page.get("plotly_chart")[0].proto.spec)["data"]
    assert bars["x"] == [1, 2, 3] and bars["y"] == sorted(bars["y"], reverse=True)
    assert bars["y"][1] == pytest.approx(70, abs=4)  # as in service.json


def test_under_doubt_costs_and_losses_have_ranges_and_few_digits():
    link = BLOWER.changed({"repair_cost_doubt": 2.5, "breakdowns_doubt": 1.4}).query()
    link |= {"vary": "pm_fixed_cost"}
    swept = run(PAGE, link | {"view": "sweep"})
    assert re.search(r"from \$\d\d,\d00 to \$\d\d,\d00", swept.title[0].value.replace("\\", ""))
    assert "Likely range" in swept.get("plotly_chart")[0].proto.spec
    lost = run(PAGE, link | {"view": "regret"}).title[0].value.replace("\\", "")
    assert re.search(r"costs about \$[\d,]+0 \(\S+ to \S+\)", lost)


def test_without_the_other_side_s_prices_only_one_s_own_cost_is_told():
    link = BLOWER.changed({"side": "lessee"}).leaving_out("repair_cost", "pm_fixed_cost").query()
    for view in ("tornado", "sweep"):
        page = run(PAGE, link | {"view": view})
        assert page.title[0].value.startswith("Your cost")
        assert not re.search("Total cost|Their cost|Repair cost", everything(page))
    assert "needs their prices" in text(run(PAGE, link | {"view": "regret"}))
