"""The two promises: programs, links and files made with a release keep working.

`tests/data/release/` holds what commit 367883a gave for them, and `release2/` what 6670c7e gave.
Neither is ever edited.
"""

import importlib
import inspect
import json
from operator import attrgetter
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import Scenario, solve
from leasepm_ui.state.links import read_query
from tests.data.release import program as first_program
from tests.data.release2 import program as second_program
from tests.reference import DATA

PROGRAMS = {"release": first_program, "release2": second_program}
RESULTS, NAMES = (
    {release: json.loads((DATA / release / file).read_bytes()) for release in PROGRAMS}
    for file in ("results.json", "names.json")
)


def opened(link):
    state, problems = read_query(parse_qsl(urlsplit(link).query))
    assert not problems
    return state


@pytest.mark.parametrize("link", RESULTS["release"]["links"])
def test_a_link_keeps_its_figures(link):
    state = opened(link)
    joint = solve(state.scenario, state.number("step") if state.value("grid") else None).joint
    assert first_program.figures(joint) == pytest.approx(RESULTS["release"]["links"][link], 1e-5)


@pytest.mark.parametrize("link", RESULTS["release2"]["links"], ids=lambda link: link[:10])
def test_a_link_on_the_plant_opens_whole(link):
    state, known = opened(link), RESULTS["release2"]["links"][link]
    assert (state.scenario, state.options) == (Scenario(**known["inputs"]), known["options"])
    offers = [[offer.name, offer.scenario.changes(), offer.options] for offer in state.offers]
    assert offers == known["offers"]
    assert solve(state.scenario).joint.total_cost == pytest.approx(known["total"], rel=0.005)


@pytest.mark.parametrize("release", PROGRAMS)
@pytest.mark.parametrize(("part", "tolerance"), [("exact", 1e-5), ("simulated", 0.01)])
def test_a_program_keeps_its_results(release, part, tolerance):
    rows = RESULTS[release][part]
    expected = {name: pytest.approx(row, rel=tolerance) for name, row in rows.items()}
    assert getattr(PROGRAMS[release], part)() == expected


@pytest.mark.parametrize(
    ("release", "module"), [(release, module) for release in NAMES for module in NAMES[release]]
)
def test_a_module_keeps_its_names_and_their_arguments(release, module):
    for name, arguments in NAMES[release][module].items():
        found = attrgetter(name)(importlib.import_module(module))
        if arguments is None:
            continue
        now = inspect.signature(found).parameters
        kept = [key for key in now if key in arguments.split()]
        added = [now[key] for key in now if key not in kept]
        assert kept == arguments.split(), name
        assert all(new.default is not new.empty or new.kind is new.VAR_KEYWORD for new in added)
