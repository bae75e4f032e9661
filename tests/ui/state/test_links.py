"""A link's limits and texts, and the prices that it leaves out."""

import json

import pytest

from leasepm_core import ScenarioError
from leasepm_core.lease.files import load_scenario
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state.files import dump_state, load_state
from leasepm_ui.state.links import State, read_query
from tests.ui.running import run


@pytest.mark.parametrize(
    ("query", "limit"),
    [
        ({"offer6": "name=F"}, "at most 5 offers"),
        ({f"k{n}": 1 for n in range(251)}, "at most 250 keys"),
    ],
)
def test_a_link_past_a_limit_is_told_that_limit(query, limit):
    assert limit in run("pages/learn.py", query).warning[0].value


@pytest.mark.parametrize("key", ["currency", "name", "lessor_name"])
@pytest.mark.parametrize("hidden", "\u202e\u202d\u202b\u2067\u200f\u061c\x9b\x1b\0", ids=ascii)
def test_a_control_character_is_refused_in_a_box_and_left_out_of_a_link(key, hidden):
    with pytest.raises(ScenarioError, match=f"U.{ord(hidden):04X}"):
        State().changed({key: f"{hidden}€"})
    state, problems = read_query([(key, f"{hidden}€")])
    assert state.text(key) == "€"
    assert bool(problems) == (hidden not in "\u202b\u2067\u200f\u061c")


@pytest.mark.parametrize("name", ["می\u200cخواهم", "שלום", "👩\u200d🔧 Müller"])
def test_a_name_keeps_its_script_and_its_joiners(name):
    assert State().changed({"name": name}).text("name") == name


def test_an_unknown_price_never_becomes_the_papers():
    state, problems = read_query([("unknown", "shortage_cost, repair_cost")])
    assert (state.scenario.repair_cost, state.scenario.shortage_cost, problems) == (0, 0, [])
    assert state.changed({"repair_cost": 900}).unknown == ("shortage_cost",)
    assert "not “rent”" in read_query([("unknown", "rent")])[1][0]
    assert "unknown too" in read_query([("unknown", "repair_cost"), ("repair_cost", "9")])[1][0]


@pytest.mark.parametrize("name", PRESETS)
def test_a_file_holds_every_input_and_a_price_that_is_left_out_as_null(name):
    state = State.of(PRESETS[name].scenario.replace(repair_cost_doubt=2))
    assert load_scenario(dump_state(state).encode()) == state.scenario
    text = dump_state(partial := state.leaving_out("pm_fixed_cost"))
    assert json.loads(text)["pm_fixed_cost"] is None
    reopened = load_state(text.encode())
    assert (reopened.scenario, reopened.unknown) == (partial.scenario, ("pm_fixed_cost",))


@pytest.mark.parametrize("key", ["utm_source", "UTM_Campaign", "fbclid", "gclid", "mc_eid", "_ga"])
def test_a_key_that_a_mail_program_added_is_passed_over(key):
    assert read_query([(key, "x"), ("rent", "5")]) == read_query([("rent", "5")])
