"""Without a browser, over the whole valid range of the inputs."""

from hypothesis import given
from hypothesis import strategies as st

from leasepm_ui.state.links import KEYS, read_query
from leasepm_ui.state.options import OPTIONS
from tests.strategies import fewer, junk
from tests.ui.strategies import states


@fewer(3)
@given(states(*OPTIONS, offers=True))
def test_a_link_holds_the_whole_state(state):
    assert read_query(list(state.query().items())) == (state, [])


@given(st.lists(st.tuples(st.sampled_from([*KEYS, "version", "offer1"]) | junk, junk)))
def test_any_link_keeps_its_good_keys(pairs):
    state, problems = read_query([("repair_cost", "5000"), *pairs])
    assert state.scenario.repair_cost == 5000
    assert all(len(problem) < 600 for problem in problems)
