"""Uploads are freed when they are put away, and after their user has left."""

import gc
import re
import time
import urllib.request
import weakref

from leasepm_ui import uploads
from tests.core.logs.logbook import CLEAN
from tests.harness import Server
from tests.ui.running import run


def page_with_a_log():
    """The page, the log in its session, and a weak reference to what was made of the log."""
    page = run("pages/fit.py", {})
    page.text_area[0].set_value(CLEAN).run()
    log, _ = page.session_state["uploads"].things["log"]
    assert log.files
    return page, log, weakref.ref(log.surveyed.fit.history)


def test_a_log_that_is_put_away_is_freed():
    page, log, history = page_with_a_log()
    next(button for button in page.button if button.label == "Another log").click().run()
    gc.collect()
    assert not log.files and history() is None


def test_a_log_is_freed_once_its_user_has_been_gone_for_long_enough():
    _page, log, history = page_with_a_log()
    uploads.sweep(lambda session: True, patience=0)
    uploads.sweep(lambda session: False, patience=100)
    assert log.files
    uploads.sweep(lambda session: False, patience=0)
    gc.collect()
    assert not log.files and history() is None


def held_by_streamlit(server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{server.url}/_stcore/metrics?families=cache_memory_bytes") as answer:
        return sum(map(int, re.findall(r"UploadedFileManager.*} (\d+)", answer.read().decode())))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_streamlit_holds_no_upload_that_was_taken_or_left_behind(new_user):
    with Server(flags=("--server.disconnectedSessionTTL", "1")) as server:
        user = new_user(server.url).open("/fit")
        user.upload("first.csv", b"no log\n")
        assert held_by_streamlit(server) == 0
        user.click("Another log")

        user.page.evaluate(  # the tab closes before it can ask for a run
            """() => { const send = WebSocket.prototype.send, RERUN = 0x5a;
                WebSocket.prototype.send = function (data) {
                    if (data[0] !== RERUN) send.call(this, data); }; }"""
        )
        file = {"name": "second.csv", "mimeType": "text/csv", "buffer": CLEAN.encode()}
        user.page.locator("input[type=file]").set_input_files(file)
        wait_until(lambda: held_by_streamlit(server) == len(CLEAN.encode()))
        user.page.close()
        wait_until(lambda: held_by_streamlit(server) == 0)
