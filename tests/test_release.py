"""The two promises: programs, links and files made with a release keep working.

`tests/data/release/` holds what commit 367883a gave for them, `release2/` what 6670c7e gave, and
`release3/` what 0407b0c gave. None is ever edited.

For each of its links, `release3/results.json` has what a user could see. Times are months.

- `inputs`, `options` and the kept `offers`, where they differ from the defaults.
- `boxes`: the text of every box on Start. Those in `typed` held the user's own words, and those in
  `unread` were refused.
- `today`: the total cost of today's policy, if the link has one.
- `deal` and `their_offer`: the interval, the gain, the price, and each known side's saving.
"""

import importlib
import inspect
import json
from operator import attrgetter
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import evaluate, solve
from leasepm_core.plain.describing import box_texts
from leasepm_ui.deals import table_of
from leasepm_ui.state.files import load_state
from leasepm_ui.state.links import read_query
from leasepm_ui.state.released import RETIRED
from tests.data.release import program as first_program
from tests.data.release2 import program as second_program
from tests.data.release3 import program as third_program
from tests.reference import DATA

PROGRAMS = {"release": first_program, "release2": second_program, "release3": third_program}
RESULTS, NAMES = (
    {release: json.loads((DATA / release / file).read_bytes()) for release in PROGRAMS}
    for file in ("results.json", "names.json")
)
CORRECTED_INPUTS = {"period_seen", "lease_gone"}
"""A released link with stated breakdowns, or with a time gone among its words, now gets these."""
STORED_ANEW = {"answers", *RETIRED}
"""The options that held a form's words or a cost. What they give is promised, not their keys."""
LEFT_OUT = ("unknown", "unknown_facts")


def opened(link):
    state, problems = read_query(parse_qsl(urlsplit(link).query))
    assert not problems
    return state


def as_recorded(values, leaving_out=()):
    """The values as JSON has them, with lists for tuples."""
    return json.loads(json.dumps({key: values[key] for key in values if key not in leaving_out}))


def near(value, tolerance):
    """A number within this share of it, and anything else exactly."""
    return pytest.approx(value, rel=tolerance) if isinstance(value, float) else value


def assert_holds(state, inputs, options, rate_was_stale=False):
    """A wear scale that is derived again may differ in its last digits."""
    assert as_recorded(state.scenario.changes(), CORRECTED_INPUTS) == {
        key: near(value, 1e-9) for key, value in inputs.items()
    }
    options = as_recorded(options, STORED_ANEW)
    held = as_recorded({key: state.value(key) for key in options if key not in LEFT_OUT})
    if "stated_breakdowns" in options:  # a wear scale that was rounded or fitted stays as it was
        stated = options.pop("stated_breakdowns")
        assert held.pop("stated_breakdowns") in (stated, None)
        if not rate_was_stale:
            assert state.lease.breakdowns_a_year == pytest.approx(stated, rel=0.03)
    held |= {key: state.query()[key] for key in options if key in LEFT_OUT}
    assert held == {key: near(value, 1e-9) for key, value in options.items()}


def assert_opens_whole(state, known):
    assert_holds(state, known["inputs"], known["options"], "stale" in known)
    assert [each.name for each in state.offers] == [name for name, *_ in known["offers"]]
    for kept, (_, inputs, options) in zip(state.offers, known["offers"], strict=True):
        assert_holds(kept.state, inputs, options)


@pytest.mark.parametrize("link", RESULTS["release"]["links"])
def test_a_link_keeps_its_figures(link):
    state = opened(link)
    joint = solve(state.scenario, state.number("step") if state.value("grid") else None).joint
    assert first_program.figures(joint) == pytest.approx(RESULTS["release"]["links"][link], 1e-5)


@pytest.mark.parametrize("link", RESULTS["release2"]["links"], ids=lambda link: link[:10])
def test_a_link_on_the_plant_opens_whole(link):
    state, known = opened(link), RESULTS["release2"]["links"][link]
    assert_opens_whole(state, known)
    assert solve(state.scenario).joint.total_cost == pytest.approx(known["total"], rel=0.005)


@pytest.mark.parametrize("name", RESULTS["release3"]["links"])
def test_a_link_with_words_or_offers_opens_whole(name):
    known = RESULTS["release3"]["links"][name]
    state = opened(known["link"])
    if name == "unread over a complete lease":  # its form showed a rent that no figure had
        known = known | {"inputs": known["inputs"] | {"rent": 7000.0}}
    if name == "words, then the sidebar":  # its box showed a rate that the sidebar had replaced
        known = known | {"boxes": known["boxes"] | {"breakdowns": "6.62 a year"}, "stale": True}
    if name == "a log applied":  # its rate was the log's count, and the wear is the fit's
        known = known | {"stale": True}
    boxes = box_texts(state.lease)
    assert {name: boxes[name] for name in known["typed"]} == {
        name: known["boxes"][name] for name in known["typed"]
    }
    assert list(state.lease.reading.problems) == known["unread"]
    if not state.lease.is_complete:  # its answers were kept beside the paper's example
        assert not known["inputs"]
        return
    assert_opens_whole(state, known)
    if recorded := known["their_offer"]:
        deal = table_of(state).their_deal
        savings = {
            side: pytest.approx(v, rel=0.02, abs=300) for side, v in recorded["savings"].items()
        }
        assert (deal.price, {side: deal.savings[side] for side in savings}) == (
            recorded["price"],
            savings,
        )
    if known["today"] is not None:
        today = evaluate(state.scenario, state.optional("offer_period"))
        assert today.total_cost == pytest.approx(known["today"], rel=0.01)


@pytest.mark.parametrize("file", RESULTS["release3"]["files"])
def test_a_saved_file_keeps_its_inputs_and_the_prices_left_out(file):
    known = RESULTS["release3"]["files"][file]
    state = load_state((DATA / "release3" / file).read_bytes())
    assert_holds(state, known["inputs"], {})
    assert list(state.unknown) == known["unknown"]


@pytest.mark.parametrize("release", PROGRAMS)
@pytest.mark.parametrize(("part", "tolerance"), [("exact", 1e-5), ("simulated", 0.01)])
def test_a_program_keeps_its_results(release, part, tolerance):
    rows = RESULTS[release][part]
    expected = {name: [near(value, tolerance) for value in row] for name, row in rows.items()}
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
