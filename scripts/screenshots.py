"""Takes the manual's screenshots from the running dashboard, all of the press."""

import pypdfium2

from leasepm_ui.inputs.presets import PRESETS
from tests.harness import ROOT, SCREEN, Server, chromium
from tests.ui.user import User

IMAGES = ROOT / "docs" / "images"
SHOTS = {"start": "/start", "optimum": "/", "plant": "/plant", "negotiate": "/negotiate"}

if __name__ == "__main__":
    with Server() as server, chromium() as browser:
        user = User(browser.new_page(viewport=SCREEN), server.url)
        for name, path in SHOTS.items():
            user.open(path, **PRESETS["Press with a guarantee"].query())
            user.page.screenshot(path=IMAGES / f"{name}.png")
        sheet = pypdfium2.PdfDocument(user.download("Term sheet (PDF)"))
        sheet[0].render(scale=1.4).to_pil().save(IMAGES / "term-sheet.png")
