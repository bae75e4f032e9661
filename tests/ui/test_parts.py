"""Slider ranges, number formats, turns and the job queue."""

import threading
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import Scenario, ScenarioError, sensitivity
from leasepm_core.plant.risk import assess
from leasepm_core.scenario import DEFAULTS, NUMERIC
from leasepm_ui import jobs, turns
from leasepm_ui.display.look import PERCENT, STOCK, Look
from leasepm_ui.inputs.ranges import slider_range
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


@pytest.fixture
def start(monkeypatch):
    """Starts a run that takes a turn of a minute, and then calls `page`."""
    for name in ("TURN", "LONGEST_WAIT", "LONGEST_PAUSE"):
        monkeypatch.setattr(turns, name, 60)
    monkeypatch.setattr(turns, "_last", turns._Turn(threading.current_thread(), 0.0))

    def start(page):
        thread = threading.Thread(target=lambda: (turns.wait(), page()), daemon=True)
        thread.start()
        while turns._last.run is not thread:
            time.sleep(0.001)
        return thread

    return start


def test_runs_take_turns_in_order(start):
    order, go = [], threading.Event()
    threads = [start(lambda: (go.wait(), order.append(0)))]
    threads += [start(lambda number=number: order.append(number)) for number in (1, 2, 3)]
    go.set()
    for thread in threads:
        thread.join()
    assert order == [0, 1, 2, 3]


def test_a_run_that_ends_its_turn_lets_the_next_one_in(start):
    go, entered = threading.Event(), threading.Event()
    start(lambda: (turns.end(), go.wait()))
    start(entered.set)
    assert entered.wait(30)
    go.set()


LONG_JOB = assess, (Scenario(), 0.3, 2160, 50_000, 0)


def job_that_has_reported():
    job = jobs.Job(*LONG_JOB)
    while not job.done:
        assert not job.future.done(), "it ended without a report"
        time.sleep(0.01)
    return job


def test_a_job_pauses_while_a_page_runs(start):
    go = threading.Event()
    start(go.wait)
    job = job_that_has_reported()
    first = job.done
    time.sleep(0.5)
    assert job.done == first and not job.future.done()
    go.set()
    assert job.future.result(30)


def test_a_job_ends_on_a_server_that_is_never_idle(start, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_PAUSE", 0.05)
    go = threading.Event()
    page = start(go.wait)
    assert jobs.Job(*LONG_JOB).future.result(30) and page.is_alive()
    go.set()


def test_a_paused_job_can_be_stopped(start):
    go = threading.Event()
    start(go.wait)
    job = job_that_has_reported()
    job.stop()
    go.set()
    assert isinstance(job.future.exception(30), ScenarioError)


def test_a_job_gives_its_result_or_its_refusal():
    sweep = jobs.Job(sensitivity.sweep, (Scenario(), "repair_cost", (5000,), 0.1))
    assert sweep.future.result()[0].total_cost == pytest.approx(416_496, abs=1)
    with pytest.raises(ScenarioError, match="Too many leases"):
        jobs.Job(assess, (Scenario(), 0.3, 2160, 10**7, 0)).future.result()


def test_results_are_kept_up_to_a_bound():
    for number in range(jobs.MOST_RESULTS + 1):
        jobs.remember(("test", number), "kept")
    assert (jobs.recall(("test", 0)), jobs.recall(("test", 1))) == (None, "kept")
