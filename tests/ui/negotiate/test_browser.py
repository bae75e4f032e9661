"""The deal, the offers and the files. The example's figures are those of the specification."""

import csv
import io
import json
import re

import openpyxl
import pytest

NAMES = ["=1+1", "<b>x</b>", "[a](b)", "$5 and $6", ":red[a] :smile: www.a.test ![i](j) -> %{x}"]


def test_the_deal_and_the_bargaining_power(user):
    user.open("/negotiate")
    for words in ("$622,018", "from $70,546", "to $692,563", "$381,554", "$765.35 for each PM"):
        assert words in user.text
    user.slide("Lessor's bargaining power", "End")
    assert "the lessee pays the lessor $692,563" in user.page.locator("h1").inner_text()


def test_an_offer_becomes_the_status_quo(user):
    user.open("/negotiate", time_unit="months").type("Offered period", "0.3")
    assert user.table("Split")["Status quo"][:3] == ["$169,020", "$135,532", "$304,552"]


def test_one_click_puts_the_fee_into_the_sidebar(user):
    user.open("/negotiate").page.get_by_role("button", name="PM fee: ").first.click()
    user.settle()
    assert float(user.box("PM fee").input_value()) == pytest.approx(765.35, abs=0.01)
    assert "Nothing is to be gained" in user.text


def test_offers_are_compared_survive_a_reload_and_keep_their_names_as_text(user):
    user.open("/negotiate")
    for number, name in enumerate(NAMES):
        user.type("Repair cost", str(2500 + number))
        user.type("Name of this scenario", name)
        user.click("Keep this scenario")
    user.reload()
    table = user.table("Offers")
    assert table["Offer"] == NAMES
    assert table["Joint best: total cost ($)"][0] == "$303,059"
    assert user.page.locator("table[aria-label=Offers] mark").count() == 4
    assert user.page.get_by_role("button", name="Keep this scenario").is_disabled()
    assert all(f"Remove {name}" in user.text for name in NAMES)
    ticks = user.page.locator(".js-plotly-plot").last.locator(".ytick").all_text_contents()
    assert ["".join(tick.split()) for tick in ticks] == ["".join(name.split()) for name in NAMES]

    header = next(csv.reader(io.StringIO(user.download("The offers").decode("utf-8-sig"))))
    assert header[1:] == ["'=1+1", *NAMES[1:]]
    cells = openpyxl.load_workbook(io.BytesIO(user.download("Workbook")))["Offers"][1][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]

    user.click("Open <b>x</b>")
    assert user.box("Repair cost").input_value() == "2501"
    user.click("Remove =1+1")
    assert user.table("Offers")["Offer"] == NAMES[1:]


def test_the_workbooks_numbers_are_numbers(user):
    book = openpyxl.load_workbook(io.BytesIO(user.open("/negotiate").download("Workbook")))
    policies = {name: rest for name, *rest in book["Policies"].values}
    assert policies["Joint best"][1:] == pytest.approx([2012.9, 159_757, 143_302, 303_059], 1e-4)
    assert book["Payments"]["B5"].value == pytest.approx(381_554, abs=1)


def test_the_term_sheet_opens_offline_and_prints_on_one_page(user, new_user):
    user.open("/negotiate", name="<b>x</b> $5", with_plant="true")
    sheet = new_user(user.url, offline=True).page
    sheet.set_content(user.download("Term sheet").decode())
    assert sheet.locator("h1").inner_text() == "Term sheet: <b>x</b> $5"
    for words in ("8.5 days", "$381,554", "Repair cost", "simulated plant", "10.3926/jiem.2578"):
        assert words in sheet.inner_text("body")
    assert sheet.locator("a").get_attribute("href") == user.page.url
    assert sheet.locator("svg rect").count() == 6
    assert sheet.locator("script, [src], link").count() == 0
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", sheet.pdf(format=paper))) == 1


def test_a_saved_scenario_loads_and_a_bad_file_changes_nothing(user):
    inputs = {"repair_cost": "1234.567890123", "pm_dist": "gamma", "discount_rate": "0.08"}
    saved = user.open("/negotiate", **inputs).download("Save the scenario").decode()
    assert json.loads(saved)["version"] == 1
    user.open("/negotiate").upload("notepad.json", saved.replace("\n", "\r\n").encode("utf-16"))
    assert user.query == inputs
    for name, data, cause in (
        ("broken.json", saved[:-9], "not valid JSON"),
        ("newer.json", '{"version": 2}', "from a newer LeasePM"),
        ("large.json", " " * 200_000, "too large"),
    ):
        user.upload(name, data.encode())
        user.wait_for(cause)
        assert user.query == inputs
