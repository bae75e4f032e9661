"""Without a browser, over the whole range of the sliders."""

import re

import pytest

from tests.harness import ROOT
from tests.ui.running import assert_drawn, run, text


@pytest.mark.parametrize("step", "123456")
def test_a_step_at_both_ends_of_its_sliders(step):
    app = run("pages/learn.py", {"lesson": step})
    for end in ("min", "max"):
        for slider in app.slider:
            slider.set_value(type(slider.value)(getattr(slider, end)))
        assert_drawn(app.run())
        assert len(app.get("plotly_chart")) == 1


def test_a_longer_record_turns_the_bet_into_a_safe_deal():
    app = run("pages/learn.py", {"lesson": "6"})
    assert "A bet" in text(app) and re.search(r"saves about €8,\d00 \(−", text(app))
    assert "Safe for both" in text(app.slider[0].set_value(150).run())


def test_every_exercise_of_the_manual_is_shown_with_a_link_into_this_dashboard():
    app = run("pages/learn.py", {"lesson": "exercises"})
    count = (ROOT / "docs" / "exercises.md").read_text("utf-8").count("\n## ")
    assert len(app.header) == len(app.expander) == text(app).count("](./") == count
