"""Without a browser, over the whole valid range of the inputs."""

from hypothesis import given

from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state.links import State
from tests.strategies import fewer
from tests.ui.running import assert_sound, run
from tests.ui.strategies import states


@fewer(2)
@given(states("try_period", "try_buffer", "grid", "step"))
def test_the_main_page(state):
    assert_sound("app.py", state.query())


def test_the_presets_give_answers_under_different_limits():
    pages = [run("app.py", State(scenario).query()) for scenario in PRESETS.values()]
    assert not any(page.error for page in pages)
    assert len({page.title[0].value for page in pages}) == len(PRESETS)
    assert len({tuple(note.value[:30] for note in page.info) for page in pages}) == 3
