"""Without a browser, over the whole valid range of the inputs."""

import pytest
from hypothesis import given

from leasepm_ui.plant import best, details, lease
from tests.strategies import fewer, plant_scenarios, scenarios
from tests.ui.running import assert_sound, run, text
from tests.ui.strategies import states

OWN = ("try_period", "try_buffer", "seed", "lease_number", "min_fill_rate", "contract")
FOLDS = (lease.FOLD, details.FOLD, best.FOLD)


@fewer(8)
@given(
    states(*OWN, "offer_period", "new_period", "side", "unknown"),
    scenarios | plant_scenarios,
)
def test_the_plant(state, scenario):
    link = state.changed(scenario.to_dict() | {"leases": 100}).query()
    assert_sound("pages/plant.py", link, FOLDS)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        (
            {"model": "plant", "weibull_shape": "1", "weibull_scale": "24"},
            "The best policy:** no service",
        ),
        ({"uptime_target": "0.97", "schedule": "calendar"}, "a service every"),
        ({}, "Only breakdowns count"),
        ({"try_period": "0.3", "try_buffer": "5000"}, "Your own policy"),
        ({"min_fill_rate": "1"}, "No buffer can promise that"),
        ({"leases": "1000000", "lease_length": "120"}, "at most"),
        ({"uptime_target": "0.97", "uptime_credit": "0.02"}, "Enter the rent"),
    ],
)
def test_the_page_says(link, words):
    assert words in text(
        run("pages/plant.py", {"lease_length": "12", "leases": "100"} | link, [details.FOLD])
    )
