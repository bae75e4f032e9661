"""Without a browser, over the whole range of the sliders."""

import pytest

from tests.ui.running import assert_drawn, run


@pytest.mark.parametrize("step", "12345")
def test_a_step_at_both_ends_of_its_sliders(step):
    app = run("pages/learn.py", {"lesson": step})
    for end in ("min", "max"):
        for slider in app.slider:
            slider.set_value(type(slider.value)(getattr(slider, end)))
        assert_drawn(app.run())
        assert len(app.get("plotly_chart")) == 1
