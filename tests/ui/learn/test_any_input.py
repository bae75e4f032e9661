"""Without a browser, over the whole valid range of the inputs."""

from tests.ui.running import run, text


def test_the_lesson_at_both_ends_of_its_sliders():
    app = run("pages/learn.py", {})
    for end in ("min", "max"):
        for slider in app.slider:
            slider.set_value(type(slider.value)(getattr(slider, end)))
        assert not app.run().exception and len(app.get("plotly_chart")) == 5
    assert "The lessee refuses." in text(app)
