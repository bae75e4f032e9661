"""Without a browser, over the whole valid range of the inputs."""

from hypothesis import given
from hypothesis import strategies as st

from leasepm_ui.state.files import dump_state, load_state
from leasepm_ui.state.links import KEYS, read_query
from leasepm_ui.state.options import OPTIONS
from leasepm_ui.state.released import RETIRED
from tests.strategies import fewer, junk
from tests.ui.strategies import states

OF_ITS_OWN_MAKING = ("answers", "sources", "blank", "unknown_facts")
"""A lease writes these itself. `test_routes.py` covers them."""


@fewer(3)
@given(states(*(key for key in OPTIONS if key not in (*RETIRED, *OF_ITS_OWN_MAKING))))
def test_a_link_and_a_file_hold_the_whole_state(state):
    linked, problems = read_query(list(state.query().items()))
    assert not problems
    for reopened in (linked, load_state(dump_state(state).encode())):
        assert (reopened.query(), reopened.scenario) == (state.query(), state.scenario)


@given(st.lists(st.tuples(st.sampled_from([*KEYS, "version", "offer1", "quote1"]) | junk, junk)))
def test_any_link_keeps_its_good_keys(pairs):
    state, problems = read_query([("repair_cost", "5000"), *pairs])
    assert state.scenario.repair_cost == 5000
    assert all(len(problem) < 600 for problem in problems)
