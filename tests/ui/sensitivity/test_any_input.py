"""Without a browser: the whole valid range of the inputs, and the cases that need words."""

import json

from hypothesis import given
from hypothesis import strategies as st

from tests.strategies import fewer
from tests.ui.running import assert_sound, run, text
from tests.ui.strategies import states

PAGE = "pages/sensitivity.py"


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
    assert "Switch to the plant" in [button.label for button in run(PAGE, query).button]
    page = run(PAGE, query | {"model": "plant"})
    assert not page.error and not page.warning and len(page.get("plotly_chart")) == 3
