"""Slow work: its cache, its faults, and its share of the server."""

import threading
import time
from contextlib import ExitStack

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from leasepm_ui import jobs
from tests.ui.running import run


def page(function, *arguments, **more):
    def script(function, arguments, more):
        import streamlit as st

        from leasepm_ui import jobs

        st.text(str(jobs.run("Working", function, *arguments, **more))[:9])

    return AppTest.from_function(script, args=(function, arguments, more), default_timeout=60).run()


def test_a_job_waits_for_its_button_and_then_all_users_share_its_result():
    calls = []

    def double(number, progress):
        calls.append(number)
        return 2 * number

    first = page(double, 4, button="Go")
    assert (first.text[0].value, calls) == ("None", [])
    assert first.button[0].click().run().text[0].value == "8"
    assert (page(double, 4, button="Go").text[0].value, calls) == ("8", [4])
    assert (page(double, 4, keep=False).text[0].value, calls) == ("8", [4, 4])


def test_a_stop_holds_for_its_own_job_and_not_for_the_next():
    def slow(name, progress):
        time.sleep(0.35)
        progress(0.5)
        if name == "first":
            st.stop()  # with the Stop button on the page
        return name

    def script(slow):
        import streamlit as st

        from leasepm_ui import jobs

        name = st.session_state.get("name", "first")
        st.text(jobs.run("Working", slow, name, keep=False, about=name))

    app = AppTest.from_function(script, args=(slow,), default_timeout=60).run()
    assert app.button[0].click().run().button[0].label == "Stopped. Run it again"
    app.session_state["name"] = "second"
    assert app.run().text[0].value == "second"


def test_results_are_kept_up_to_a_bound_on_their_size():
    calls = []

    def bulky(name, progress):
        calls.append(name)
        return name * (jobs.MOST_BYTES // 3)

    for name in "abacab":
        page(bulky, name)
    assert calls == list("abcb")


def test_a_fault_is_reported_for_what_it_is_and_frees_its_slot(caplog):
    for _ in range(jobs.MOST_JOBS + 1):
        assert page(lambda progress: 1 / 0).exception
    assert caplog.text.count("ZeroDivisionError: division by zero") == jobs.MOST_JOBS + 1


def test_a_job_runs_beside_others_and_past_capacity_is_told_to_wait():
    def leave(done):
        raise InterruptedError(done)

    with ExitStack() as others:
        for _ in range(jobs.MOST_JOBS - 1):
            others.enter_context(jobs.working(leave))
        assert page(lambda progress: "done").text[0].value == "done"
        others.enter_context(jobs.working(leave))
        with pytest.raises(InterruptedError, match="None"), jobs.working(leave):
            pass


def test_a_page_waits_for_the_one_before_it_but_not_for_ever(monkeypatch):
    order, started, end = [], threading.Event(), threading.Event()

    def first():
        jobs.take_turn()
        started.set()
        time.sleep(0.05)
        order.append("first")

    monkeypatch.setattr(jobs, "_TURN", 60)
    monkeypatch.setattr(jobs, "_last_turn", {})
    threading.Thread(target=first).start()
    started.wait()
    stuck = threading.Thread(target=lambda: (jobs.take_turn(), order.append("second"), end.wait()))
    stuck.start()
    while len(order) < 2:
        time.sleep(0.01)
    monkeypatch.setattr(jobs, "_TURN", 0.01)
    jobs.take_turn()
    assert (order, stuck.is_alive()) == (["first", "second"], True)
    end.set()


def test_a_job_ends_on_a_server_that_is_never_idle_and_calls_itself_busy():
    end, started = threading.Event(), threading.Barrier(jobs.MOST_PAGES + 1)
    pages = [
        threading.Thread(target=lambda: (jobs.page_starts(), started.wait(), end.wait()))
        for _ in range(jobs.MOST_PAGES)
    ]
    reports = []
    try:
        for each in pages:
            each.start()
        started.wait()
        assert "The server is busy" in run("pages/learn.py", {}).info[0].value
        with jobs.working(reports.append) as progress:
            while not reports:
                progress(0.5)
        assert reports == [0.5]
    finally:
        end.set()
        for each in pages:
            each.join()
    assert not run("pages/learn.py", {}).info
