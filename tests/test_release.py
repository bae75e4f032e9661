"""The two promises: programs, links and files made with commit 367883a keep working.

`tests/data/release/` holds what that commit gave for them. It is never edited.
"""

import importlib
import inspect
import json
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import solve
from leasepm_ui.state.links import read_query
from tests.data.release import program
from tests.reference import DATA

RESULTS = json.loads((DATA / "release" / "results.json").read_bytes())
NAMES = json.loads((DATA / "release" / "names.json").read_bytes())


@pytest.mark.parametrize("link", RESULTS["links"])
def test_a_link_keeps_its_figures(link):
    state, problems = read_query(parse_qsl(urlsplit(link).query))
    joint = solve(state.scenario, state.number("step") if state.value("grid") else None).joint
    assert not problems
    assert program.figures(joint) == pytest.approx(RESULTS["links"][link], rel=1e-5)


@pytest.mark.parametrize(("part", "tolerance"), [("exact", 1e-5), ("simulated", 0.01)])
def test_a_program_keeps_its_results(part, tolerance):
    expected = {name: pytest.approx(row, rel=tolerance) for name, row in RESULTS[part].items()}
    assert getattr(program, part)() == expected


@pytest.mark.parametrize("module", NAMES)
def test_a_module_keeps_its_names_and_their_arguments(module):
    for name, arguments in NAMES[module].items():
        found = getattr(importlib.import_module(module), name)
        if arguments is None:
            continue
        now = inspect.signature(found).parameters
        kept = [key for key in now if key in arguments.split()]
        added = [now[key] for key in now if key not in kept]
        assert kept == arguments.split(), name
        assert all(new.default is not new.empty or new.kind is new.VAR_KEYWORD for new in added)
