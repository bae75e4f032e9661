"""Every page on a laptop in the light theme and on a phone in the dark one, and by keyboard."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from leasepm_ui.inputs.presets import PRESETS
from tests.harness import PHONE, SCREEN

PAGES = ("Your lease", "Compare", "Negotiate", "Risk", "Sensitivity", "Your log", "Learn")
LINK = {
    "no_such_key": "1",
    "try_period": "0.5",
    "offer1": "name=A",
    "offer2": "name=B&repair_cost=5",
}
# Streamlit's uploader gives a focusable element the role "presentation".
NOT_OURS = {("presentation-role-conflict", "stFileUploaderDropzone")}


def faults(user, context=None):
    assert user.page.get_by_test_id("stMain").evaluate("e => e.scrollWidth <= e.clientWidth")
    return [
        (user.page.title(), rule["id"], node["html"][:200])
        for rule in Axe().run(user.page, context).response["violations"]
        for node in rule["nodes"]
        if not any(rule["id"] == known and part in node["html"] for known, part in NOT_OURS)
    ]


@pytest.mark.parametrize(
    ("viewport", "scheme", "lease"),
    [(SCREEN, "light", "The paper's example"), (PHONE, "dark", "Bottle blower (made up)")],
    ids=["laptop", "phone"],
)
def test_each_page_fits_the_width_and_passes_axe(new_user, server, viewport, scheme, lease):
    user = new_user(server.url, viewport=viewport | {"height": 3000}, color_scheme=scheme)
    found = faults(user.open(**PRESETS[lease].query(), **LINK).open_groups())
    for name in PAGES:
        user.go(name)
        if name == "Your log":
            user.click("Use a made-up sample")
            user.wait_for("Best on average")
        found += faults(user, {"exclude": [".compact"]})  # the sidebar is the same on each
    assert found == []


def test_the_keyboard_alone_edits_an_input_and_changes_the_page(user):
    def tab_to(name):
        for _ in range(150):
            user.page.keyboard.press("Tab")
            focused = "(e => e.ariaLabel ?? e.innerText)(document.activeElement)"
            if user.page.evaluate(focused).startswith(name):
                return
        pytest.fail(f"Tab never reaches {name}")

    user.open()
    tab_to("Repair cost")
    user.page.keyboard.type("5000\n")
    user.settle()
    tab_to("Negotiate")
    user.page.keyboard.press("Enter")
    user.page.wait_for_url("**/negotiate**")
    user.settle()
    assert user.query == {"repair_cost": "5000"}
