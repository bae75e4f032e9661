"""In Chromium: Negotiate, its ranking and its documents, against the main page's redraw."""

import statistics
import time
from urllib.parse import urlencode

from playwright.sync_api import Page

from leasepm_core import Scenario, solve
from leasepm_core.lease.shifts import longest_period
from leasepm_ui.negotiate import details, ranking
from leasepm_ui.state.links import State
from tests.core.deal.leases import BLOWER, CENTRE, COMPRESSORS, DOUBTED_BLOWER, DOUBTED_PRESS
from tests.harness import SCREEN, SETTLED, Server, chromium, settle, visit
from tests.reference import LEASES

from .timing import report_cases

STEPS = 5
SLIDERS = ("Repair cost", "Repair time")
"""A price, which needs no new leases, and a fact, which does."""
CASES = {
    "the formulas": Scenario(),
    **LEASES,
    "blower": BLOWER,
    "compressors": COMPRESSORS,
    "press in doubt": DOUBTED_PRESS,
    "blower in doubt": DOUBTED_BLOWER,
    "machining centre in doubt": CENTRE,
}

# Resolves with the milliseconds from the key press until the deal's table has been drawn again,
# and until the whole page is at rest. The main page has no such table.
WATCH = f"""() => {{
    const before = location.href, settled = {SETTLED};
    const table = () => document.querySelector('.st-key-deal table')?.closest('[data-stale]');
    const running = () => document.querySelector('[data-test-script-state=running]');
    window.redrawn = new Promise((resolve, reject) => document.addEventListener('keydown', () => {{
        const start = performance.now();
        let answered;
        const look = () => {{
            const moved = location.href !== before, time = performance.now() - start;
            if (moved && running() && table()?.dataset.stale === 'false') answered ??= time;
            if (moved && settled()) resolve([answered ?? time, time]);
            else if (time < 60000) requestAnimationFrame(look);
            else reject(new Error('the page was not redrawn'));
        }};
        look();
    }}, {{once: true, capture: true}}));
}}"""


def slider_step(page: Page, slider: str) -> list[float]:
    page.locator(f'input[type=range][aria-label^="{slider}"]').first.focus()
    page.evaluate(WATCH)
    page.keyboard.press("ArrowRight")
    times = [each / 1000 for each in page.evaluate("window.redrawn")]
    page.wait_for_timeout(300)
    return times


def _download(page: Page, label: str) -> float:
    start = time.perf_counter()
    with page.expect_download():
        page.get_by_role("button", name=label).dispatch_event("click")
    seconds = time.perf_counter() - start
    settle(page)
    return seconds


def _click(page: Page, text: str) -> None:
    page.get_by_text(text, exact=True).locator("visible=true").click()
    settle(page)


def _slowest_document(page: Page) -> float:
    medians = []
    for clicks, labels in (
        ([details.MORE, "Workbook"], ["Workbook (Excel)"]),
        (["Send"], ["Term sheet (PDF)", "Term sheet (HTML)"]),
    ):
        for text in clicks:
            _click(page, text)
        medians += [statistics.median(_download(page, each) for _ in range(3)) for each in labels]
    return max(medians)


def _ratios(pages: list[Page], url: str, scenario: Scenario) -> tuple[float, float, float]:
    """The answer and the whole page, by the worse of the sliders; and the slowest document."""
    today = min(1.8 * solve(scenario).joint.period, longest_period(scenario) / 2)
    # A lease of its own for each page, or the second would find the first's answers cached.
    twin = scenario.replace(weibull_scale=scenario.weibull_scale * 1.001)
    for page, route, lease in zip(pages, ("", "negotiate"), (twin, scenario), strict=True):
        query = State.of(lease).changed({"offer_period": today, "new_failure_penalty": 10}).query()
        visit(page, f"{url}/{route}?{urlencode(query)}")
        page.locator(".compact details").evaluate_all("all => all.map(e => (e.open = true))")
    if pages[1].get_by_text(ranking.FOLD).count():
        _click(pages[1], ranking.FOLD)
    rows = []
    for slider in SLIDERS:
        steps = [
            slider_step(pages[0], slider)[1:] + slider_step(pages[1], slider) for _ in range(STEPS)
        ]
        rows.append([statistics.median(each) for each in zip(*steps, strict=True)])
    answer, whole = (max(row[at] / row[0] for row in rows) for at in (1, 2))
    return answer, whole, _slowest_document(pages[1]) / rows[0][0]


def negotiate() -> None:
    """The example by the formulas, and every realistic lease on the plant, some in doubt."""
    with Server() as server, chromium() as browser:
        pages = [browser.new_page(viewport=SCREEN) for _ in range(2)]
        ratios = {name: _ratios(pages, server.url, lease) for name, lease in CASES.items()}
    targets = {"Negotiate's answer": 2, "its complete ranking": 5, "its slowest document": 4}
    for at, (name, most) in enumerate(targets.items()):
        by_case = {case: row[at] for case, row in ratios.items()}
        report_cases(f"{name} / main page's redraw", by_case, most=(most, most))
