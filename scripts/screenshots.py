"""Takes the manual's pictures: the main page, and one for each job of the guide."""

from collections.abc import Callable

import pypdfium2

from leasepm_core import Quote, Scenario, StatedLease
from leasepm_ui.start.sections import EXAMPLE
from leasepm_ui.state.links import State
from tests.core.plain.typed import BLOWER
from tests.core.quotes.stories import CARTONER, MOULDER, QUOTES
from tests.core.statement.test_check import CASES, LEASES
from tests.harness import ROOT, SCREEN, Server, chromium
from tests.ui.user import User

IMAGES = ROOT / "docs" / "images"


def open_lease(user: User, route: str, answers: dict[str, str], *quotes: Quote) -> None:
    """Open a page on the lease that these answers describe."""
    user.open(route, **State(StatedLease().answered(**answers), quotes=quotes).query())


def main_page(user: User) -> None:
    user.open("/")


def interval(user: User) -> None:
    open_lease(user, "/start", EXAMPLE)


def compare(user: User) -> None:
    quotes = [
        Quote(name, own_maintenance=name == "Quote C").answered(**texts)
        for name, texts in QUOTES.items()
    ]
    open_lease(user, "/compare", {"side": "Lessee", **MOULDER}, *quotes)


def price(user: User) -> None:
    open_lease(user, "/start", CARTONER)


def negotiate(user: User) -> None:
    open_lease(user, "/negotiate", BLOWER)


def check(user: User) -> None:
    choices = {"side": "lessee", "first_day": "2025-01-01", "last_day": "2025-12-31"}
    hours = {"day_starts": "00:00", "cover_starts": "08:00"}
    user.open("/fit", **State.of(Scenario(**CASES[0]["scenario"]), choices | hours).query())
    user.upload("lease_1.csv", (LEASES / "lease_1.csv").read_bytes())
    user.click("Exclude Customer (2)")


def teach(user: User) -> None:
    user.open("/learn", lesson="3")


SCENES: dict[str, Callable[[User], None]] = {
    "main": main_page,
    "interval": interval,
    "compare": compare,
    "price": price,
    "negotiate": negotiate,
    "check": check,
    "teach": teach,
}
"""By the name of its picture, what brings a page into view."""


def shoot(user: User, name: str) -> None:
    """Save the first screen, with no focus and nothing under the mouse."""
    user.page.mouse.move(0, 0)
    user.page.evaluate("document.activeElement.blur()")
    user.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    user.settle()
    user.page.screenshot(path=IMAGES / f"{name}.png")


def save_term_sheet(user: User) -> None:
    """Save the first page of the sheet that Negotiate would send."""
    negotiate(user)
    user.click("Send")
    page = pypdfium2.PdfDocument(user.download("Term sheet (PDF)"))[0]
    page.render(scale=1.2).to_pil().save(IMAGES / "term-sheet.png")


if __name__ == "__main__":
    with Server() as server, chromium() as browser:
        for name, scene in SCENES.items():
            user = User(browser.new_page(viewport=SCREEN), server.url)
            scene(user)
            shoot(user, name)
            user.page.close()
        save_term_sheet(User(browser.new_page(viewport=SCREEN), server.url))
