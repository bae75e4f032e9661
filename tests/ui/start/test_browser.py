"""The form in Chromium. The press and its figures are the specification's."""

import re

import pytest

from leasepm_ui.state.links import read_query
from tests.reference import LEASES

PRESS = {
    "Lease length": "4",
    "Rent (": "EUR 6,500",
    "Working hours": "80",
    "Parts it can make": "275",
    "Parts needed": "240",
    "Serviced every": "quarterly",
    "Breakdowns": "5",
    "A repair takes": "6",
    "Repair times vary": "0.8",
    "A repair costs": "3,200",
    "A service takes": "10 hours",
    "A service costs": "1,900",
    "A part is worth": "4.20",
    "Holding it costs": "22%",
    "A missing part": "1.50",
    "The store holds": "6,000",
    "Guaranteed uptime": "97",
    "Rent back per point": "2",
    "Rent back at most": "15",
    "Late-repair penalty": "150",
    "A repair is late after": "8",
}


def fill(user, texts):
    """As a quick typist does, without waiting for the page."""
    for label, text in texts.items():
        user.box(label).fill(text)
        user.box(label).press("Tab")


def figures(cells):
    return [float(re.sub(r"[^\d.]", "", cell)) for cell in cells]


def near(visits, buffer, total, credits, missed):
    """The total hardly moves with the buffer near its best, so that has the widest margin."""
    return [
        visits,
        pytest.approx(buffer, rel=0.05),
        pytest.approx(total, rel=0.002),
        pytest.approx(credits, rel=0.03),
        pytest.approx(missed, abs=0.15),
    ]


def test_the_press_from_its_paragraph_to_its_guarantee(user):
    user.open("/start")
    assert user.query == {} and "Still needed" in user.text
    fill(user, PRESS)
    user.choose("It is done", "Outside working hours")
    user.click("Steadily (2)")
    user.wait_for("Service every 2 months, and save €7,8")

    rows = user.table("Today and the best")
    assert figures(rows["Today: every 3 months"]) == near(15, 2590, 106_700, 800, 7.4)
    assert figures(rows["Best: every 2 months"]) == near(23, 2080, 98_850, 455, 4.5)
    assert user.table("If the wear is different")["Not at all (1)"][0] == "never"
    assert "A part is worth €4.20 and costs 22% a year to hold" in user.text
    assert re.search(r"gives (4\.9\d|5|5\.0\d) breakdowns a year, against the 5 stated", user.text)
    state, problems = read_query(list(user.query.items()))
    assert not problems and state.options == {"currency": "€", "offer_period": 3, "part_value": 4.2}
    for key, value in LEASES["press"].to_dict().items():
        assert state.value(key) == (pytest.approx(value) if isinstance(value, float) else value)

    user.type("Guaranteed uptime", "98")
    best = user.table("Today and the best")["Best: every 2 months"]
    assert figures(best) == near(23, 2080, 98_850, 845, 8.7)
    user.click("Price the guarantee")
    user.wait_for(re.compile("The 98% guarantee is missed about one month in 1[12]"))
    assert figures(user.table("The guarantee by target")["98%"])[:2] == figures(best)[:2:-1]


def test_an_unfinished_form_survives_and_names_what_is_impossible(user):
    user.open("/start")
    fill(user, {"Lease length": "18 months", "Rent (": "£900", "A repair costs": "lots"})
    fill(user, {"A service costs": "EUR 50", "Parts it can make": "200"})
    user.type("Parts needed", "240")
    assert "“lots” is not a number" in user.text and "The amounts are in £" in user.text
    user.reload()
    beside = user.page.locator(".field", has=user.box("Parts it can make"))
    assert "more parts than are needed" in beside.inner_text()
    assert user.box("Lease length").input_value() == "18"
    assert user.page.get_by_label("Unit: Lease length").input_value() == "months"
    assert user.query.keys() == {"draft", "currency"}
    user.click("Clear the form")
    assert user.query == {} and user.box("Parts needed").input_value() == ""


def test_a_link_fills_the_form_and_an_edit_keeps_its_other_terms(user):
    link = {"lease_length": "12", "weibull_shape": "2.4", "pm_fee": "30", "offer_period": "0.5"}
    user.open("/start", **link)
    assert user.query == link
    assert user.box("Penalty per breakdown").input_value() == "200"
    assert user.box("Serviced every").input_value() == "365"
    assert "As given (2.4)" in user.text and "PM fee: $30" in user.text

    user.type("A repair takes", "900")
    assert "of the working hours" in user.text and "repair_mean" not in user.query
    user.click("Undo these edits")
    user.type("A repair costs", "3k")
    assert user.query == link | {"repair_cost": "3000", "model": "plant"}
