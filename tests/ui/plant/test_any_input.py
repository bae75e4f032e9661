"""Without a browser, over the whole valid range of the inputs."""

import json
from contextlib import suppress

import plotly.graph_objects as go
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import ScenarioError
from leasepm_core.plant.optimum import optimum_with_map
from leasepm_ui.display.look import Look
from leasepm_ui.plant.charts import cost_map
from leasepm_ui.plant.words import verdict
from tests.strategies import NOT_A_NUMBER, fewer, scenarios
from tests.ui.running import assert_sound
from tests.ui.strategies import states


@fewer(5)
@given(states("try_period", "try_buffer", "seed", "lease_number", "min_fill_rate"))
def test_the_plant(state):
    assert_sound("pages/plant.py", state.query() | {"leases": "100"})


@fewer(20)
@given(scenarios, st.none() | st.floats(0, 1))
def test_the_plants_best_policy(scenario, floor):
    with suppress(ScenarioError):
        best, found = optimum_with_map(scenario, 0, floor)
        assert not NOT_A_NUMBER.search(verdict(best, floor, Look()))
        figure = cost_map(found, best, floor, Look())
        go.Figure(json.loads(json.dumps(figure, allow_nan=False)))
