"""In Chromium: from a slider step to redrawn charts, against a bare Streamlit app."""

import statistics
import sys

import psutil
from playwright.sync_api import Page

from tests.harness import ROOT, SCREEN, Server, chromium, visit

from .timing import ms, report

STEPS = 30

# Resolves, with the milliseconds since the key press, after the frame in which the last of the
# three charts has been drawn from new data. A plain timer would also wait for work queued after it.
_WATCH = """() => {
    const plots = () => [...document.querySelectorAll('.js-plotly-plot')];
    const before = new Set(plots().map(plot => plot._fullData));
    window.redrawn = new Promise((resolve, reject) => document.addEventListener('keydown', () => {
        const start = performance.now();
        const look = () => {
            const fresh = plots().filter(plot => plot._fullData && !before.has(plot._fullData));
            if (fresh.filter(plot => plot.querySelector('.trace')).length === 3)
                scheduler.postTask(
                    () => resolve(performance.now() - start), {priority: 'user-blocking'});
            else if (performance.now() - start < 20000) requestAnimationFrame(look);
            else reject(new Error('the charts were not redrawn'));
        };
        look();
    }, {once: true, capture: true}));
}"""


def _step(page: Page) -> float:
    page.get_by_role("slider", name="Repair cost").focus()
    page.evaluate(_WATCH)
    page.keyboard.press("ArrowRight")
    seconds: float = page.evaluate("window.redrawn") / 1000
    page.wait_for_timeout(500)
    return seconds


def slider() -> None:
    """Both apps run with the project's settings, and take turns."""
    bare = [sys.executable, "-m", "streamlit", "run", str(ROOT / "benchmarks" / "bare_app.py")]
    with Server() as ours, Server(bare) as least, chromium() as browser:
        pages = [visit(browser.new_page(viewport=SCREEN), server.url) for server in (ours, least)]
        times = [[_step(page) for page in pages] for _ in range(STEPS)]
        full, base = (statistics.median(each) for each in zip(*times, strict=True))
        report("slider step / bare app's", full / base, ms(full, base), most=1.5)
        report(
            "MB with one user", psutil.Process(ours.process.pid).memory_info().rss / 2**20, most=250
        )
