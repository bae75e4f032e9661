"""A value on Sensitivity, typed into the sidebar, gives the result that Sensitivity shows."""

import json
import re

import pytest

from leasepm_core import solve
from leasepm_ui.sensitivity.inputs import SidebarInput
from tests.ui.optimum.leases import PRESS, figures, numbers
from tests.ui.running import run, text

PAGE = "pages/sensitivity.py"


def tornado_rows(state):
    """By input, its lower and higher value and the total cost at each."""
    rows = re.findall(r'<th scope="row">(.*?)</th>(.*?)</tr>', text(run(PAGE, state.query())))
    return {label: numbers(cells) for label, cells in rows}


@pytest.fixture(scope="module")
def press_rows():
    return tornado_rows(PRESS)


@pytest.mark.parametrize(
    ("label", "key", "ends"),
    [
        ("Wear shape", "weibull_shape", [1.6, 2.4]),
        ("Breakdowns", "stated_breakdowns", [4, 6]),
        ("Capacity", "capacity", [268, 282]),  # 240 an hour, and 35 ± 20% spare
    ],
)
def test_a_bars_ends_typed_into_the_sidebar_give_its_results(press_rows, label, key, ends):
    low, high, *totals = press_rows[label][:4]
    assert [low, high] == ends
    for end, total in zip(ends, totals, strict=True):
        typed = PRESS.changed({key: end * 730 if key == "capacity" else end})  # stored by the month
        assert total == pytest.approx(solve(typed.scenario).joint.total_cost, rel=0.0006)


def test_an_input_is_named_as_in_the_sidebar(press_rows):
    assert not {"Wear scale", "Build rate"} & press_rows.keys()
    assert figures(run(PAGE, PRESS.query()))["Breakdowns"][2:] == [4, 6]


def test_a_sweep_of_the_breakdowns_keeps_the_meaning_of_a_link_with_wear_scales():
    scale = PRESS.scenario.weibull_scale
    link = {"view": "sweep", "vary": "weibull_scale", "vary_from": scale, "vary_to": 2 * scale}
    page = run(PAGE, PRESS.changed(link).query())
    chart = json.loads(page.get("plotly_chart")[0].proto.spec)
    assert chart["layout"]["xaxis"]["title"]["text"] == "Breakdowns (a year)"
    # At a wear shape of 2, twice the scale is a quarter of the breakdowns, but for time in repair.
    a_year = chart["data"][0]["x"]
    assert [a_year[0], a_year[-1]] == pytest.approx([5 / 4, 5], rel=0.03)


def test_a_typed_end_of_the_range_reads_back_as_typed():
    breakdowns = SidebarInput(PRESS.lease, "weibull_scale")
    for a_year in (0.5, 3, 12):
        assert breakdowns.from_scenario(breakdowns.to_scenario(a_year)) == a_year


def test_in_a_lease_under_way_the_length_is_the_time_left():
    under_way = {"lease_gone": "20", "lease_length": "40", "with_length": "true"}
    rows = re.findall(r'<th scope="row">Time left</th>(.*?)</tr>', text(run(PAGE, under_way)))
    low, high, cheaper, dearer = numbers(rows[0])
    assert (low, high) == (32, 48)
    assert [cheaper, dearer] == pytest.approx([303_059 * 32 / 60, 303_059 * 48 / 60], abs=1)
