"""Servers and a browser for the tests, the benchmarks and the screenshots. All on 127.0.0.1."""

import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from weakref import WeakSet

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SCREEN = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}

# Notes when the page last spoke with its server, and whether it has asked for a run since.
_LISTEN = """window.traffic ??= (() => {
    const traffic = { last: 0, asked: false }, send = WebSocket.prototype.send, RERUN = 0x5a;
    WebSocket.prototype.send = function (data) {
        traffic.last = performance.now();
        traffic.asked ||= data[0] === RERUN;
        this.listens ??= !this.addEventListener('message', () =>
            Object.assign(traffic, { last: performance.now(), asked: false }));
        send.call(this, data);
    };
    return traffic;
})()"""
# True once the run has ended, every edit is made, nothing is stale, and all is drawn.
SETTLED = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    return !window.traffic?.asked && performance.now() - (window.traffic?.last ?? 0) > 120
        && all('[data-test-script-state=notRunning] h1').length > 0
        && !Object.values(window.leasepm?.waiting ?? {}).flat().length
        && !all('[data-stale=true], [data-testid=stSkeleton]').length
        && all('[data-testid=stPlotlyChart]').every(chart => chart.querySelector('.main-svg'))
        && all('[class*=st-key-panel-]').every(panel => panel.querySelector('.panel'));
}"""
_listening = WeakSet()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until_healthy(url, process):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(600):
        assert process.poll() is None, "the server ended"
        try:
            with direct.open(url, timeout=2):
                return
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(url)


class Server:
    """A dashboard on a free port, as a context manager. `command` is what starts it."""

    def __init__(self, command=None, base="", flags=(), cwd=ROOT):
        self.port, self.cwd = free_port(), cwd
        self.url = f"http://127.0.0.1:{self.port}{base}"
        self.command = [
            *(command or [sys.executable, "-m", "streamlit", "run", "app.py"]),
            *("--server.address", "127.0.0.1", "--server.port", str(self.port)),
            *("--server.headless", "true", "--server.baseUrlPath", base, *flags),
        ]

    def start(self):
        self.log = tempfile.TemporaryFile("w+")  # noqa: SIM115 - it lives as long as the server
        self.process = subprocess.Popen(
            self.command, cwd=self.cwd, stdout=self.log, stderr=self.log
        )
        wait_until_healthy(f"{self.url}/_stcore/health", self.process)
        return self

    def stop(self):
        """End it at once, as a crash would, and return what it printed."""
        self.process.kill()
        self.process.wait()
        self.log.seek(0)
        return self.log.read()

    __enter__ = start

    def __exit__(self, *error):
        printed = self.stop()
        self.log.close()
        assert "Traceback" not in printed and "Warning:" not in printed, printed


@contextmanager
def chromium(*flags):
    with sync_playwright() as playwright:
        program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=program, args=[*QUIET, *flags])
        try:
            yield browser
        finally:
            browser.close()


def settle(page):
    """Wait until the page is at rest. Streamlit's widgets take up to 0.2 s to report an edit."""
    page.evaluate("new Promise(done => setTimeout(done, 230))")
    page.wait_for_function(SETTLED, timeout=90_000, polling=40)


def visit(page, url):
    if page not in _listening:
        page.add_init_script(_LISTEN)
        _listening.add(page)
    page.goto(url)
    settle(page)
    return page
