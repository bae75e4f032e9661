"""In Chromium: from a slider step to redrawn charts, against a bare Streamlit app."""

import statistics
import sys
from contextlib import suppress
from urllib.parse import urlencode

import psutil
from playwright.sync_api import Page

from leasepm_core import Scenario, ScenarioError, solve
from leasepm_ui.state.links import State
from tests.harness import ROOT, SCREEN, Server, chromium, settle, visit
from tests.reference import LEASES, cases

from .timing import ms, report, report_cases

STEPS = 7
STEPS_IN_DOUBT = 21
"""One step's time varies by a third, and these few leases are close to their target."""
SLIDERS = ("Repair cost", "Repair time MTTR")
"""A price, which needs no new simulated leases, and a fact, which does."""

# Resolves, with the milliseconds since the key press, after the frame in which the last of the
# charts has been drawn from new data. A plain timer would also wait for work queued after it.
# In the simulation the buffer's chart, between the other two, may rightly stay as it was.
_WATCH = """() => {
    const plots = () => [...document.querySelectorAll('.js-plotly-plot')];
    const before = new Set(plots().map(plot => plot._fullData));
    window.redrawn = new Promise((resolve, reject) => document.addEventListener('keydown', () => {
        const start = performance.now();
        const look = () => {
            const drawn = plots().filter(plot => plot._fullData && plot.querySelector('.trace'));
            if (drawn.length === before.size
                && [0, -1].every(at => !before.has(drawn.at(at)._fullData)))
                scheduler.postTask(
                    () => resolve(performance.now() - start), {priority: 'user-blocking'});
            else if (performance.now() - start < 20000) requestAnimationFrame(look);
            else reject(new Error('the charts were not redrawn'));
        };
        look();
    }, {once: true, capture: true}));
}"""


def _step(page: Page, slider: str = SLIDERS[0]) -> float:
    page.get_by_role("slider", name=slider).focus()
    page.evaluate(_WATCH)
    page.keyboard.press("ArrowRight")
    seconds: float = page.evaluate("window.redrawn") / 1000
    settle(page)
    return seconds


def _leases(model: str) -> dict[str, State]:
    """The paper's example and the realistic leases, as far as this model can price them."""
    states = {}
    for name, lease in {"the paper's example": Scenario(), **LEASES}.items():
        with suppress(ScenarioError):
            solve(scenario := lease.replace(model=model))
            states[name] = State.of(scenario)
    return states


def _under_way(file: str) -> dict[str, State]:
    """Leases with a today, as they come from Start, so that the page prices that too."""
    states = {}
    for case in cases(file):
        today = case.get("deal", {}).get("period") or 1.5 * case["optima"]["joint"]["period"]
        states[case["name"]] = State.of(Scenario(**case["scenario"]), {"offer_period": today})
    return states


def slider(*only: str) -> None:
    """Time a step on every group of leases, or `only` on those named.

    Both apps run with the project's settings, and take turns. Every fold of the sidebar is open.
    """
    groups = {
        "paper": (_leases("paper"), 1.5),
        "plant": (_leases("plant"), 2),
        "with terms of service": (_under_way("service.json"), 2),
        "with doubt": (_under_way("doubt.json"), 1.5),
    }
    bare = [sys.executable, "-m", "streamlit", "run", str(ROOT / "benchmarks" / "bare_app.py")]
    with Server() as ours, Server(bare) as least, chromium() as browser:
        page, base = browser.new_page(viewport=SCREEN), browser.new_page(viewport=SCREEN)
        visit(base, least.url)
        for group, (leases, most) in groups.items():
            if only and group not in only:
                continue
            ratios = {}
            for name, state in leases.items():
                visit(page, f"{ours.url}/?{urlencode(state.query())}")
                page.locator(".compact details").evaluate_all("all => all.map(e => e.open = true)")
                _step(page)  # the browser compiles its scripts
                for slider in SLIDERS[: 1 if group == "paper" else None]:
                    steps = STEPS_IN_DOUBT if group == "with doubt" else STEPS
                    times = [(_step(page, slider), _step(base)) for _ in range(steps)]
                    full, bare_time = map(statistics.median, zip(*times, strict=True))
                    ratios[f"{name}, {slider.lower()}: {ms(full, bare_time)}"] = full / bare_time
            report_cases(f"slider step / bare app's, {group}", ratios, most=(most, most))
            if group == "with doubt":
                played = {case: ratio for case, ratio in ratios.items() if "repair time" in case}
                report_cases("the repair time's alone, with doubt", played, most=(most, most))
        megabytes = psutil.Process(ours.process.pid).memory_info().rss / 2**20
        report("MB with one user", megabytes, most=350)
