"""Without a browser, over the whole valid range of the inputs."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.strategies import fewer
from tests.ui.running import assert_sound
from tests.ui.strategies import states


@fewer(8)
@given(
    states("spread", "outcome", "vary", "vary_from", "vary_to"),
    st.sampled_from(["tornado", "sweep", "regret"]),
)
def test_the_sensitivity(state, view):
    assert_sound("pages/sensitivity.py", state.query() | {"view": view})


@pytest.mark.parametrize("view", ["map", "repair_cost"])
def test_the_other_analyses(view):
    assert_sound("pages/sensitivity.py", {"view": view})
