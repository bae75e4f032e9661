"""The form in Chromium. The leases and their figures are the specification's."""

import re

import pytest

from leasepm_core.plain.form import CLAUSES, QUESTIONS
from leasepm_ui.inputs.presets import PRESETS
from tests.core.plain.typed import BLOWER, COMPRESSORS
from tests.harness import PHONE
from tests.reference import cases

BEST = {case["name"]: case["optima"]["joint"]["total_cost"] for case in cases("service.json")}


def box(user, name):
    return user.page.get_by_role("textbox", name=QUESTIONS[name].label, exact=True)


def fill(user, texts, typing=False):
    """Clauses and picks one by one, then the boxes: at once, or `typing` without waiting."""
    for heading, names in CLAUSES.items():
        chip = user.page.get_by_role("button", name=heading, exact=True)
        if texts.keys() & {names[0], *set(names) - {"end_value", "discount"}} and chip.count():
            chip.click()
            chip.wait_for(state="detached")
    boxes = {}
    for name, text in texts.items():
        if name in ("side", "stores"):
            user.click(text)
        elif QUESTIONS[name].choices:
            user.choose(QUESTIONS[name].label, text)
        elif typing:
            box(user, name).fill(text)
            box(user, name).press("Tab")
        else:
            boxes[QUESTIONS[name].label] = text
    user.fill(boxes)


def advice(user):
    """The headline, and the figures under it."""
    headline = user.page.locator(".st-key-answer h2, [data-testid=stMain] h1").last.inner_text()
    return headline, user.page.locator(".metrics").first.inner_text()


def total(user, column):
    return float(
        re.sub(r"\D", "", user.table("Today and the advice")["Total cost over the lease"][column])
    )


def to_negotiate_and_back(user, typed):
    """Negotiate quotes the very same, and no answer is rewritten on the way."""
    on_start = advice(user)
    user.page.locator(".st-key-answer").get_by_role("button", name="Negotiate").click()
    user.page.wait_for_function("document.title.startsWith('Negotiate')")
    user.settle()
    assert advice(user) == on_start
    user.go("Your lease")
    boxes = {name: text for name, text in typed.items() if not QUESTIONS[name].choices}
    assert {name: box(user, name).input_value() for name in boxes} == boxes


def without_doubt(user):
    user.open("/start", **{key: text for key, text in user.query.items() if "_doubt" not in key})


def test_the_blower_from_its_paragraph_to_negotiate(user):
    user.open("/start")
    assert user.query == {} and "Still needed" in user.text
    assert 10 <= user.page.locator(".st-key-form .field").count() <= 13
    fill(user, BLOWER, typing=True)
    assert "2,000 hours come before 6 months" in user.text
    assert "A 3-hour repair stops the line for 17 hours" in user.text
    assert "The 3 years that are left are priced" in user.text
    assert re.search(r"You save\s+about \$[\d,]+\s+a month \(\S+ to [\d,]+", user.text)
    assert (user.query["side"], user.query["stated_breakdowns"]) == ("lessee", "9")
    to_negotiate_and_back(user, BLOWER)

    fill(user, {"wear": "Steadily", "repair_cost": "$1,500"})
    without_doubt(user)
    assert total(user, 0) == pytest.approx(261_300, rel=0.02)
    assert total(user, 1) == pytest.approx(261_300 - 36 * 5100, rel=0.04)

    fill(user, {"repair_cost": "", "service_cost": "don't know"})
    assert user.query["unknown"] == "repair_cost,pm_fixed_cost" and "Total cost" not in user.text
    assert advice(user)[0].startswith("Ask for round-the-clock cover")
    assert "Round-the-clock cover" in user.table("What each step is worth")


def test_the_compressors_from_their_paragraph_to_negotiate_on_a_phone(user):
    user.page.set_viewport_size(PHONE)
    user.open("/start")
    fill(user, COMPRESSORS)
    box(user, "age_cost").focus()
    glance = user.page.locator(".glance")
    assert "cover saves the two sides about £" in glance.inner_text()
    assert 0 <= glance.bounding_box()["y"] < box(user, "age_cost").bounding_box()["y"] < 844
    assert not re.search("buffer", user.page.get_by_test_id("stMain").text_content(), re.I)
    to_negotiate_and_back(user, COMPRESSORS)

    fill(user, {"wear": "Steadily", "spread": "gamma, cv 0.9"})
    without_doubt(user)
    user.go("Optimum")
    assert user.figure("Total cost") == pytest.approx(BEST["six compressors"], rel=0.02)


def test_an_open_answer_is_asked_about_and_an_unfinished_form_survives(user):
    user.open("/start")
    fill(user, {"length": "18 months", "repair_cost": "3.200", "service_cost": "lots"})
    user.reload()
    assert "blank" in user.query and box(user, "service_cost").input_value() == "lots"
    assert "See “Repair cost” and “Service cost”" in user.text
    user.click("3,200")
    assert box(user, "repair_cost").input_value() == "3200"
    user.click("Clear the form")
    assert user.query == {} and box(user, "length").input_value() == ""

    user.click("Fill in an example")
    user.click("The credits as a table")
    user.type("Credits, row 2: Uptime below", "90")
    user.type("Credits, row 2: Rent back", "15")
    assert user.query["uptime_tiers"] == "[[0.9,0.15,0]]"
    assert box(user, "credit").input_value() == "2% a point below 97%, 15% below 90%, up to 15%"
    user.page.locator(".st-key-clause-uptime").get_by_role("button", name="Remove").click()
    user.settle()
    assert not [key for key in user.query if key.startswith("uptime")]


def test_a_link_fills_the_form_and_an_edit_keeps_its_other_terms(user):
    link = {"lease_length": "12", "weibull_shape": "2.4", "pm_fee": "30", "offer_period": "0.5"}
    user.open("/start", **link)
    assert user.query == link
    assert box(user, "failure_penalty").input_value() == "200"
    assert box(user, "interval").input_value() == "365 running hours"
    assert "As given: shape 2.4" in user.text and "Service fee: $30" in user.text

    fill(user, {"repair_cost": "3k"})
    edited = {"repair_cost": "3000", "model": "plant", "answers": "repair_cost=3k"}
    assert user.query == link | edited


def test_a_saved_lease_opens_whole_in_another_browser_and_over_another_lease(user, new_user):
    user.open("/start")
    fill(user, COMPRESSORS)
    saved, query, said = user.download("Save"), user.query, advice(user)
    other = new_user(user.url).open("/start", **PRESETS["Press with a guarantee"].query())
    other.open_file("lease.json", saved)
    assert (other.query, advice(other)) == (query, said)
    other.open_file("lease.json", saved[:200])
    assert other.page.get_by_text("was not opened").is_visible() and other.query == query
