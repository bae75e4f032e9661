"""A link and a file of format version 1, which set every key. Never edit them: migrate.

Their lowest costs come from a dense search with `tests/reference.py`.
"""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import solve
from leasepm_core.lease.files import load_scenario
from leasepm_ui.state.links import State, read_query
from tests.reference import DATA
from tests.ui.running import run, text

FILE = (DATA / "version1" / "scenario.json").read_bytes()
QUERY = parse_qsl(urlsplit((DATA / "version1" / "link.txt").read_text().strip()).query)
EXPECTED = json.loads((DATA / "version1" / "expected.json").read_bytes())


def test_the_file_opens_whole_and_gives_its_results():
    scenario = load_scenario(FILE)
    assert {"version": 1, **scenario.changes()} == json.loads(FILE)
    best = solve(scenario)
    costs = best.joint.total_cost, best.lessor.lessor_cost, best.lessee.lessee_cost
    assert costs == pytest.approx(list(EXPECTED["lowest_costs"].values()), rel=1e-4)


def test_the_link_opens_whole():
    state, problems = read_query(QUERY)
    assert (state.scenario, problems) == (load_scenario(FILE), [])
    assert {key: state.value(key) for key in EXPECTED["options"]} == EXPECTED["options"]
    assert {each.name: each.state.scenario.changes() for each in state.offers} == EXPECTED["offers"]


@pytest.mark.parametrize("script", ["app.py", "pages/negotiate.py", "pages/plant.py"])
def test_the_pages_take_the_link(script):
    page = run(script, dict(QUERY))
    assert not page.error and not page.warning and "weeks" in text(page)


def test_a_key_that_is_left_out_keeps_its_default():
    assert {key: State().value(key) for key in EXPECTED["defaults"]} == EXPECTED["defaults"]
