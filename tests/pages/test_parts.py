"""Slider ranges, number formats, turns and the job queue."""

import threading
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import Scenario, ScenarioError, sensitivity
from leasepm_core.plant.risk import assess
from leasepm_core.scenario import DEFAULTS, NUMERIC
from pages.ui import jobs, turns
from pages.ui.look import PERCENT, STOCK, Look
from pages.ui.ranges import slider_range
from tests.strategies import values


@given(st.data(), st.sampled_from(list(NUMERIC)), st.sampled_from([None, "hours", "years"]))
def test_a_slider_holds_any_valid_value_and_can_move(data, key, unit):
    scale = Look(time_unit=unit).of(NUMERIC[key]).scale
    value = data.draw(values(NUMERIC[key], DEFAULTS[key])) * scale
    span = slider_range(NUMERIC[key], scale, value)
    assert span.low <= value <= span.high
    assert 0 < span.step < span.high - span.low


def test_amounts_read_as_people_write_them():
    assert Look().money(-303_058.7) == "−$303,059"
    assert Look("CHF").money(765.349) == "CHF\xa0765.35"
    assert Look().time(0.005) == "3.65 hours"
    assert Look().input_text(NUMERIC["late_repair_penalty"], 1460) == "$2 per hour"
    assert STOCK.text(1) == "1 unit"
    assert PERCENT.estimate(0.978254, 0.000113).split() == ["97.825%", "±", "0.011"]


def test_runs_take_turns_in_order(monkeypatch):
    monkeypatch.setattr(turns, "TURN", 60)
    monkeypatch.setattr(turns, "LONGEST_WAIT", 60)
    monkeypatch.setattr(turns, "_last", (None, 0.0))
    order, go = [], threading.Event()

    def page(number):
        turns.wait()
        if number == 0:
            go.wait()
        order.append(number)

    threads = [threading.Thread(target=page, args=(number,)) for number in range(4)]
    for thread in threads:
        thread.start()
        while turns._last[0] is not thread:
            time.sleep(0.001)
    go.set()
    for thread in threads:
        thread.join()
    assert order == [0, 1, 2, 3]


def test_a_job_gives_its_result_or_its_refusal():
    sweep = jobs.Job(sensitivity.sweep, (Scenario(), "repair_cost", (5000,), 0.1))
    assert sweep.future.result()[0].total_cost == pytest.approx(416_496, abs=1)
    with pytest.raises(ScenarioError, match="Too many leases"):
        jobs.Job(assess, (Scenario(), 0.3, 2160, 10**7, 0)).future.result()


def test_results_are_kept_up_to_a_bound():
    for number in range(jobs.MOST_RESULTS + 1):
        jobs.remember(("test", number), "kept")
    assert (jobs.recall(("test", 0)), jobs.recall(("test", 1))) == (None, "kept")
