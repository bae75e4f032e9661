"""Every slider on every preset: it rests at the true value, moves in round steps, and returns."""

import math

import pytest

from leasepm_core.plain.facts import same
from leasepm_ui import frame
from leasepm_ui.inputs import sidebar
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state import session


@pytest.fixture(autouse=True)
def one_session(monkeypatch):
    monkeypatch.setattr(session.st, "session_state", {})


def sliders(state=None):
    """By key, each slider that can be moved, with its box."""
    if state:
        session.replace_all(state)
    state = session.current()
    folds = [sidebar._fold(heading, state, frame.look_of(state)) for heading in sidebar._KEYS]
    pairs = [pair for fold in folds for pair in fold.walk()]
    return {
        box.key: (slider, box)
        for slider, box in pairs
        if slider.shown["kind"] == "slider" and not slider.shown["disabled"]
    }


def slide(key, place):
    slider, _ = sliders()[key]
    slider.edit(str(place), slider.shown["scale"])


@pytest.mark.parametrize("name", PRESETS)
def test_every_slider(name):
    preset = PRESETS[name]
    for key, (slider, box) in sliders(preset).items():
        low, high, step, rest = slider.shown["range"]
        assert rest in slider.shown["also"] and 1 <= (high - low) / step <= 250, key
        assert f"{step:e}"[:4] in ("1.00", "2.00", "5.00"), key
        if box.shown["text"] and " to " not in box.shown["text"] and rest != slider.shown["off"]:
            assert float(box.shown["text"].replace(",", "")) == pytest.approx(rest, rel=1e-3), key

        up, down = (math.floor(rest / step + 1e-9) + 1) * step, math.ceil(rest / step - 1.01) * step
        next_stop = float(f"{min(down, high) if up > high else max(up, low):.12g}")
        session.replace_all(preset)
        slide(key, next_stop)
        assert session.current().lease.is_complete, key
        assert sliders()[key][0].shown["range"][3] == pytest.approx(next_stop, rel=5e-3), key
        slide(key, rest)
        moved = [
            k for k, v in vars(preset.scenario).items() if not same(v, session.current().value(k))
        ]
        assert moved == [], key


def test_the_hours_of_cover_stop_at_whole_hours_up_to_all_day():
    low, high, step, rest = sliders(PRESETS["Bottle blower (made up)"])["cover_hours"][0].shown[
        "range"
    ]
    assert (high, rest) == (24, 9) and (1 / step).is_integer() and low <= 1


def test_the_working_days_rest_at_those_of_the_line():
    assert sliders(PRESETS["Press with a guarantee"])["working_days"][0].shown["range"][3] == 5


def test_a_penalty_that_the_lease_lacks_reaches_what_an_hour_of_repair_costs():
    slider, _ = sliders(PRESETS["Bottle blower (made up)"])["late_repair_penalty"]
    assert slider.shown["range"][1] / slider.shown["scale"] / 730 >= 1500 / 3
