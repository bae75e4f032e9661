"""Takes the manual's screenshots: the blower's lessee makes an offer, and its lessor answers."""

import pypdfium2

from tests.core.plain.typed import BLOWER
from tests.harness import ROOT, SCREEN, Server, chromium
from tests.ui.offers.test_browser import drop, send
from tests.ui.start.test_browser import fill
from tests.ui.user import User

IMAGES = ROOT / "docs" / "images"


def shoot(user: User, name: str) -> None:
    user.page.mouse.move(0, 0)
    user.page.evaluate("document.activeElement.blur()")
    user.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    user.settle()
    user.page.screenshot(path=IMAGES / f"{name}.png")


if __name__ == "__main__":
    with Server() as server, chromium() as browser:
        lessee, lessor = (User(browser.new_page(viewport=SCREEN), server.url) for _ in range(2))
        fill(lessee.open("/start"), BLOWER)
        shoot(lessee, "start")
        for page in ("Optimum", "Risk"):
            lessee.go(page)
            shoot(lessee, page.lower())
        lessee.go("Negotiate")
        lessee.click("Take the safe step")
        shoot(lessee, "negotiate")
        lessee.click("Send")
        lessee.click("Include the facts")
        offer = send(lessee)
        pypdfium2.PdfDocument(offer)[0].render(scale=1.4).to_pil().save(IMAGES / "term-sheet.png")

        drop(lessor.open("/start"), "term-sheet.pdf", offer)
        lessor.wait_for("The lessee proposes to change")
        lessor.type("Repair cost", "1,900")
        lessor.type("Service cost", "2,600")
        lessor.type("Cost of the cover, under their offer", "1,500 a month")
        lessor.click("See what it is worth")
        lessor.type("Proposed rent", "17,000")
        shoot(lessor, "counter")
