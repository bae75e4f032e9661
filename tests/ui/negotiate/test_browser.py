"""A negotiator's way through the page, in Chromium."""

import csv
import io
import json
import re
from urllib.parse import urlencode

import openpyxl
import pytest

from .leases import PRESS, pages

NAMES = ["<b>x</b>", "$5 and $6", ":red[a] :smile: www.a.test ![i](j) -> %{x}", "=1+1"]
SIDE_BY_SIDE = "Today and the proposal"
PREVIEW = "Parties, dates and a preview of the term sheet"


def figure(pattern, text):
    return float(re.sub(r"[, ]", "", re.search(pattern, text)[1]))


def test_the_press_goes_from_quarterly_service_to_a_term_sheet(user, new_user):
    user.open("/negotiate", **PRESS.query())
    assert "Leave things as they are" in user.text
    user.type("Today's period", "3")
    assert "Service every 2 months and lower the rent" in user.text
    assert user.figure("Joint gain") == pytest.approx(7830, rel=0.02)
    assert 6500 - user.figure("New rent") == pytest.approx(70, abs=4)
    assert user.in_first_screen(".js-plotly-plot, table") == 2

    user.click("Round figures")
    assert user.table(SIDE_BY_SIDE)["Buffer"][1] in ("2,000 units", "2,100 units", "2,200 units")
    user.click("Each side's bad lease")
    assert len(user.table("On the plant")) == 3
    user.click(PREVIEW)
    user.type("Lessee", "<b>Łódź</b> $5 $6")
    user.type("Start date", "1 March 2027")
    user.box("Proposed rent").fill("6.425,50")  # not confirmed before the click
    (text,) = pages(user.download("Term sheet (PDF)"))
    for agreed in ("<b>Łódź</b> $5 $6", "every 2 months", "EUR 6 425.50 a month", "23 services"):
        assert agreed in text

    user.settle()
    offline = new_user(user.url, offline=True).page
    offline.set_content(user.download("Term sheet (HTML)").decode())
    assert offline.inner_text("body").split() == user.page.inner_text(".sheet").split()
    assert offline.locator("script, [src], [href], link, b").count() == 0


def test_the_used_press_gets_a_sheet_with_the_plants_figures(user):
    user.open("/negotiate").choose("Start from", "Used press (made up)")
    user.type("Today's period", "2")
    total = user.table(SIDE_BY_SIDE)["Total cost"][1]
    assert figure(r"([\d,]+)", total) == pytest.approx(184_400, rel=0.01)
    user.click(PREVIEW)
    user.click("Open book")
    text = " ".join(pages(user.download("Term sheet (PDF)")))
    assert "simulated plant" in text and total[1:].replace(",", " ") in text


def test_a_fee_makes_the_proposal_enforce_itself_and_the_levers_measure_from_today(user):
    user.open("/negotiate", offer_period="0.5").click("Add the fee")
    assert user.table(SIDE_BY_SIDE)["PM fee"] == ["none", "$765.35 per PM"]
    assert "It enforces itself" in user.text
    user.click("The lessor's cost against the lessee's")
    assert {"Today", "Proposal", "Efficient frontier"} <= user.charts()[1].keys()
    user.click("What the lessor would do under other terms")
    today = figure(r"([\d,]+)", user.table(SIDE_BY_SIDE)["Total cost"][0])
    lost = figure(r"−\$([\d,]+)", user.table("Levers")["No change"][-1])
    assert today + lost == pytest.approx(925_076, abs=2)


def test_offers_come_back_whole_and_keep_their_names_as_text(user):
    proposal = {"offer_period": "0.5", "power": "0.3", "new_period": "0.3", "new_pm_fee": "20"}
    released = {f"offer{at}": urlencode({"name": name}) for at, name in enumerate(NAMES[:-1], 1)}
    user.open("/negotiate", repair_cost="2501", **proposal, **released)
    user.type("Name of this offer", NAMES[-1])
    user.click("Keep this offer")
    user.click("Reset")
    user.reload()
    table = user.table("Offers")
    assert table["Offer"] == NAMES and table["Proposal: Total cost"][1] == "$303,059"
    assert table["Repair cost"][-2:] == ["$2,500 per failure", "$2,501 per failure"]
    ticks = user.page.locator(".js-plotly-plot").last.locator(".ytick").all_text_contents()
    assert ["".join(tick.split()) for tick in ticks] == ["".join(name.split()) for name in NAMES]

    header = next(csv.reader(io.StringIO(user.download("The offers").decode("utf-8-sig"))))
    assert header[1:] == [*NAMES[:-1], "'=1+1"]
    cells = openpyxl.load_workbook(io.BytesIO(user.download("Workbook")))["Offers"][1][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]

    user.click("Open =1+1")
    opened = {key: value for key, value in user.query.items() if not re.match(r"offer\d", key)}
    assert opened == proposal | {"repair_cost": "2501"}
    user.click("Remove =1+1")
    assert user.table("Offers")["Offer"] == NAMES[:-1]


def test_a_saved_scenario_loads_and_a_bad_file_changes_nothing(user):
    inputs = {"repair_cost": "1234.567890123", "pm_dist": "gamma", "discount_rate": "0.08"}
    saved = user.open("/negotiate", **inputs).download("Save the scenario").decode()
    assert json.loads(saved)["version"] == 1
    user.open("/negotiate").upload("notepad.json", saved.replace("\n", "\r\n").encode("utf-16"))
    assert user.query == inputs
    for name, data, cause in (
        ("broken.json", saved[:-9], "not valid JSON"),
        ("large.json", " " * 200_000, "too large"),
    ):
        user.upload(name, data.encode())
        user.wait_for(cause)
        assert user.query == inputs
