"""In Chromium: Compare with five quotes, against the main page's redraw."""

import statistics
from dataclasses import replace
from urllib.parse import urlencode

from leasepm_core.plain.stated import StatedLease
from leasepm_core.quotes.quote import Quote
from leasepm_ui.state.links import State
from tests.core.quotes.stories import MOULDER, QUOTES
from tests.harness import SCREEN, Server, chromium, visit

from .negotiate import STEPS, WATCH, slider_step
from .timing import ms, report


def five_quotes() -> State:
    """The moulding press with its usual uncertainty: its three quotes, and two other intervals."""
    three = [
        Quote(name, own_maintenance=name == "Quote C").answered(**texts)
        for name, texts in QUOTES.items()
    ]
    two = [
        replace(three[0], name="Quote D").answered(interval="every 1,500 hours", length="4 years"),
        replace(three[1], name="Quote E").answered(interval="every 750 hours", rent="$7,900"),
    ]
    return State(StatedLease().answered(side="Lessee", **MOULDER), quotes=(*three, *two))


def compare() -> None:
    """Each step changes the repair time, so that every quote is simulated anew."""
    state = five_quotes()
    with Server() as server, chromium() as browser:
        main, page = (browser.new_page(viewport=SCREEN) for _ in range(2))
        visit(main, f"{server.url}/?{urlencode(State(state.quotes[0].on(state.lease)).query())}")
        main.locator(".compact details").evaluate_all("all => all.map(e => (e.open = true))")
        visit(page, f"{server.url}/compare?{urlencode(state.query())}")
        page.get_by_text("which all quotes share").click()
        redraws, comparisons = [], []
        for step in range(STEPS):
            redraws.append(slider_step(main, "Repair time")[1])
            page.get_by_role("textbox", name="Repair time", exact=True).fill(f"{7 + step} hours")
            page.evaluate(WATCH)
            page.keyboard.press("Enter")
            comparisons.append(page.evaluate("window.redrawn")[1] / 1000)
    whole, redraw = statistics.median(comparisons), statistics.median(redraws)
    report(
        "Compare with five quotes / main page's redraw", whole / redraw, ms(whole, redraw), most=5
    )
