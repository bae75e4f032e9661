"""Takes the manual's screenshots from the running dashboard."""

from tests.harness import ROOT, SCREEN, Server, chromium, visit

SHOTS = {"optimum": ("/", 1000), "negotiate": ("/negotiate", 960), "plant": ("/plant", 840)}

if __name__ == "__main__":
    with Server() as server, chromium() as browser:
        for name, (path, height) in SHOTS.items():
            page = visit(browser.new_page(viewport=SCREEN | {"height": height}), server.url + path)
            page.screenshot(path=ROOT / "docs" / "images" / f"{name}.png")
