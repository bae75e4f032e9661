"""In Chromium: Negotiate's redraw and its documents, against the main page's redraw."""

import statistics
import time
from urllib.parse import urlencode

from playwright.sync_api import Page

from leasepm_core import Scenario, solve
from leasepm_ui.state.links import State
from tests.harness import SCREEN, SETTLED, Server, chromium, visit
from tests.reference import LEASES

from .timing import ms, report

STEPS = 5
DOCUMENTS = ("Term sheet (PDF)", "Term sheet (HTML)", "Workbook")

# Resolves, with the milliseconds since the key press, once the first chart has new data and the
# whole page is at rest.
_WATCH = f"""() => {{
    const data = () => document.querySelector('.js-plotly-plot')?._fullData;
    const before = data(), settled = {SETTLED};
    window.redrawn = new Promise((resolve, reject) => document.addEventListener('keydown', () => {{
        const start = performance.now();
        const look = () => {{
            if (data() !== before && settled()) resolve(performance.now() - start);
            else if (performance.now() - start < 60000) requestAnimationFrame(look);
            else reject(new Error('the page was not redrawn'));
        }};
        look();
    }}, {{once: true, capture: true}}));
}}"""


def _step(page: Page) -> float:
    page.get_by_role("slider", name="Repair cost").focus()
    page.evaluate(_WATCH)
    page.keyboard.press("ArrowRight")
    seconds: float = page.evaluate("window.redrawn") / 1000
    page.wait_for_timeout(300)
    return seconds


def _download(page: Page, label: str) -> float:
    start = time.perf_counter()
    with page.expect_download():
        page.get_by_role("button", name=label).dispatch_event("click")
    seconds = time.perf_counter() - start
    page.wait_for_timeout(300)
    return seconds


def _times(pages: list[Page], url: str, scenario: Scenario) -> list[float]:
    """The main page's median redraw, Negotiate's, and the slowest document's median time."""
    today = {"offer_period": solve(scenario).joint.period / 2}  # so that there is a deal
    # A lease of its own for each page, or the second would find the first's answers cached.
    twin = scenario.replace(holding_cost=scenario.holding_cost * 1.001)
    for page, route, lease in zip(pages, ("", "negotiate"), (twin, scenario), strict=True):
        visit(page, f"{url}/{route}?{urlencode(State(lease).changed(today).query())}")
    files = [[_download(pages[1], label) for _ in range(3)] for label in DOCUMENTS]
    steps = [[_step(page) for page in pages] for _ in range(STEPS)]
    return [*map(statistics.median, zip(*steps, strict=True)), max(map(statistics.median, files))]


def negotiate() -> None:
    """The example by the paper's model, and every realistic lease on the plant."""
    with Server() as server, chromium() as browser:
        pages = [browser.new_page(viewport=SCREEN) for _ in range(2)]
        times = [_times(pages, server.url, scenario) for scenario in (Scenario(), *LEASES.values())]
    for name, column, most in (("Negotiate's redraw", 1, 2), ("slowest document", 2, 4)):
        ranked = sorted(times, key=lambda row: row[column] / row[0])
        for which, row in (("median", ranked[len(ranked) // 2]), ("worst", ranked[-1])):
            label = f"{name} / main page's redraw, {which} lease"
            report(label, row[column] / row[0], ms(row[column], row[0]), most=most)
