"""A negotiator's way through the page, in Chromium."""

import re
from urllib.parse import urlencode

import pytest

from leasepm_ui.negotiate import details, editor, ranking
from leasepm_ui.state.links import State
from tests.core.deal.test_unseen_wear import made_up_machine

from .leases import (
    BLOWER,
    COMPRESSORS,
    DOUBTED_BLOWER,
    DOUBTED_PRESS,
    LESSEE_ALONE,
    PRESS,
    pages,
    with_offer,
)

NAMES = ["<b>x</b>", "$5 and $6", ":red[a] :smile: www.a.test ![i](j) -> %{x}", "=1+1"]
SIDE_BY_SIDE = "Today and the proposal"


def figure(pattern, text):
    return float(re.sub(r"[, ]", "", re.search(pattern, text)[1]))


def view(user, name):
    """Open one view of the last fold."""
    if not user.page.get_by_text(name, exact=True).locator("visible=true").count():
        user.click(details.MORE)
    user.click(name)


def test_the_press_goes_from_quarterly_service_to_a_term_sheet(user):
    user.open("/negotiate", **PRESS.query())
    assert "Leave things as they are" in user.text
    user.type("Today's interval", "quarterly")
    assert "a service every 2 months, at €6,4" in user.text
    assert user.figure("Joint saving") == pytest.approx(7830, rel=0.02)
    assert user.in_first_screen("table, .js-plotly-plot, .st-key-panel-policies") == 3

    view(user, "An unlucky lease")
    assert len(user.table("In the simulation")) == 3
    user.type("Proposed interval", "ten parsecs")
    user.click("Send")
    assert user.page.get_by_role("button", name="Term sheet (PDF)").count() == 0
    user.page.keyboard.press("Escape")
    user.settle()
    assert user.box("Proposed interval").input_value() == "ten parsecs"
    user.type("Proposed interval", "9 weeks")
    user.type("Proposed rent", "6.425,50")
    user.click("Send")
    text = " ".join(pages(user.download("Term sheet (PDF)")))
    assert "9 weeks" in text and "EUR 6 425.50" in text and "buffer" not in text


def test_a_log_with_no_visible_wear_leads_to_a_trial_and_its_sheet(user):
    machine = made_up_machine(1, "hidden wear")
    log = machine.log(3, 36, seed=1)
    user.open("/fit", **State.of(machine.lease).changed({"rent": 5000}).query())
    user.upload("log.csv", log if isinstance(log, bytes) else log.getvalue())
    user.wait_for("doesn't show that more frequent service would help")
    user.page.get_by_test_id("stMain").get_by_test_id("stBaseButton-primary").first.click()
    user.settle()
    user.go("Negotiate")
    heading = user.page.inner_text("h1")
    longer, today, _, break_even = re.findall(r"\d[\d,.]*\d|\d", heading)
    assert heading.startswith("Try") and "safe for" not in user.text.lower()
    assert 1.02 < figure("(.*)", longer) / figure("(.*)", today) <= 1.25
    user.click("Send")
    sheet = " ".join(pages(user.download("Term sheet (PDF)")))
    assert (
        "After 12 months, either side may return" in sheet and f"{break_even} a year" not in sheet
    )


def test_a_bet_offers_its_safe_step_and_what_to_find_out(user):
    user.open("/negotiate", **DOUBTED_PRESS.query())
    assert "the lessor loses 1 time in 3" in user.text and "Find out first" not in user.text
    user.click(ranking.FOLD)
    assert "Find out first: how" in user.text
    user.click("Take the safe step")
    assert "safe for both" in user.page.inner_text("h1")
    assert 2 < float(user.query["new_period"]) < 3


def test_a_step_goes_into_the_proposal_and_takes_its_cost(user):
    user.open("/negotiate", **BLOWER.query()).click(ranking.FOLD)
    row = user.page.locator(".st-key-step-0").inner_text()
    assert "Round-the-clock cover" in row and figure(r"([\d,]+)$", row) == pytest.approx(5100, 0.02)
    user.click("Round-the-clock cover")
    assert "before the cost of the cover" in user.text
    user.type("Cost of the cover proposed", "$2,000 a month")
    assert user.figure("Joint saving") == pytest.approx(36 * (5100 - 2000), rel=0.03)
    user.type("Proposed interval", "1400 hours")
    assert user.table(SIDE_BY_SIDE)["Service"][1].startswith("1,400 running hours")


def test_a_fleet_without_a_store_changes_its_guarantee(user):
    user.open("/negotiate", **COMPRESSORS.query()).type("Proposed interval", "4000")
    user.click(editor.TERMS)
    user.type("Proposed guarantee, row 1: Uptime below", "99.8")
    assert "This only moves money" in user.text and "buffer" not in user.text.lower()
    user.click("never")
    assert user.table(SIDE_BY_SIDE)["Loan machine after"] == ["24 hours", "never"]


def test_their_offer_is_countered_and_accepted(user):
    state = with_offer(DOUBTED_BLOWER, 2000, rent=16_000, cover_days=7, cover_hours=24)
    user.open("/negotiate", **state.query())
    assert "Take their offer" in user.text and "Suggested counter" in user.text
    assert user.table(SIDE_BY_SIDE)["Term"] == ["Today", "Theirs", "Yours"]
    user.type("Cost of the cover in their offer", "5000")  # more than it brings
    assert user.table(SIDE_BY_SIDE)["Cover"][1:] == ["round the clock", "9 hours on 5 days"]
    user.click("Accept theirs")
    assert user.table(SIDE_BY_SIDE)["Term"] == ["Today", "Theirs"]  # ours is then just the same
    user.click("Send")
    user.wait_for("accepts their offer as it stands")


def test_a_fee_makes_the_proposal_enforce_itself_and_the_levers_measure_from_today(user):
    view(user.open("/negotiate", offer_period="0.5"), "Will the lessor keep to it?")
    user.click("Add the fee")
    assert user.table(SIDE_BY_SIDE)["Service fee"] == ["none", "$765.35 to the lessee"]
    assert "It enforces itself" in user.text
    lost = figure(r"−\$([\d,]+)", user.table("Levers")["No change"][-1])
    view(user, "For experts")
    assert {"Today", "Proposal", "Efficient frontier"} <= user.charts()[1].keys()
    view(user, "Who pays what")
    today = figure(r"([\d,]+)", user.table("Split")["Total cost"][0])
    assert today + lost == pytest.approx(925_076, abs=2)
    user.click(editor.TERMS)
    user.choose("Proposed: service fee: who gets it", "to the lessor")
    assert user.query["new_pm_fee"] == "-765.35"
    assert user.box("Proposed: service fee").input_value() == "765.35"


def test_a_rise_that_is_typed_as_the_rent_is_added_to_todays(user):
    user.open("/negotiate", **LESSEE_ALONE.query())
    at_todays_rent = user.figure("You save")
    user.type("Proposed rent", "+600")
    assert user.table(SIDE_BY_SIDE)["Rent a month"] == ["$14,000", "$14,600"]
    assert user.table(SIDE_BY_SIDE)["Cover"][1] == "round the clock"
    assert at_todays_rent - user.figure("You save") == pytest.approx(600, rel=0.02)


def test_an_earlier_releases_kept_offers_lead_to_compare_with_their_names_as_text(user):
    kept = {f"offer{at}": urlencode({"name": name}) for at, name in enumerate(NAMES, 1)}
    user.open("/negotiate", repair_cost="2501", **kept)
    user.click("The offers that you kept are on Compare")
    for name in NAMES:
        user.wait_for(name[:4])
    assert all(name in user.text for name in NAMES)


def test_a_saved_lease_opens_and_a_bad_file_changes_nothing(user):
    inputs = {"repair_cost": "1234.567890123", "pm_dist": "gamma", "discount_rate": "0.08"}
    saved = user.open("/negotiate", **inputs).download("Save").decode()
    user.open("/negotiate").open_file("notepad.json", saved.replace("\n", "\r\n").encode("utf-16"))
    assert user.query == inputs
    for name, data, cause in (
        ("broken.json", saved[:-9], "not valid JSON"),
        ("large.json", saved + " " * 2_000_000, "too large"),
    ):
        user.open_file(name, data.encode())
        user.wait_for(cause)
        assert user.query == inputs
