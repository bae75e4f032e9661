"""Choosing between quotes and pricing one, in Chromium. The figures are the specification's."""

import io
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from pypdf import PdfReader

from leasepm_core.plain.form import QUESTIONS
from tests.core.quotes.stories import ALL_IN, CARTONER, MOULDER, QUOTES
from tests.test_release import RESULTS
from tests.ui.start.test_browser import fill


def amounts(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\$([\d,]+\d)", text)]


def all_in(user):
    table = user.table("The quotes")
    return dict(zip(table[""], amounts(" ".join(table["All in, a month"])), strict=True))


def type_the_quotes(user):
    for name, texts in QUOTES.items():
        user.click("Add a quote")
        if "buyout" in texts:
            user.click("Buyout")
            user.choose(f"{name}: Maintenance", "Not included")
        user.fill({f"{name}: {QUESTIONS[asked].label}": text for asked, text in texts.items()})


def test_three_quotes_from_their_paragraphs_to_negotiate(user):
    user.open("/compare")
    fill(user, MOULDER)
    type_the_quotes(user)
    assert user.page.locator("h1").inner_text().startswith("Quote B is cheapest")
    assert all_in(user) == pytest.approx(ALL_IN, rel=0.03)
    assert "differ in length" in user.text and "Working week" not in user.table("The quotes")
    before = all_in(user)

    (page,) = PdfReader(io.BytesIO(user.download("Download a summary"))).pages
    assert "Private" in page.extract_text() and set(before.values()) <= {
        *amounts(page.extract_text())
    }

    user.click("Negotiate Quote B")
    user.page.wait_for_function("document.title.startsWith('Negotiate')")
    user.settle()
    assert (user.query["rent"], user.query["other_costs"]) == ("7600", "2380")
    user.go("Compare")
    user.reload()
    assert all_in(user) == pytest.approx(before, rel=0.002)


def test_a_lessor_prices_the_cartoner_and_the_lessee_adds_its_quote_to_compare(user, new_user):
    user.open("/start")
    fill(user, CARTONER)
    heading = user.page.locator(".st-key-answer h2").inner_text()
    assert amounts(heading) == pytest.approx([12_900, 13_500], rel=0.03)
    assert float(re.search(r"([\d.]+)%", heading)[1]) == pytest.approx(4.5, abs=1)
    assert user.figure("Rent for a margin of 15%") == pytest.approx(15_180, rel=0.03)
    user.click("Send this quote")
    sheet = user.download("Term sheet (HTML)")
    assert b">Today<" not in sheet and b"620" not in re.sub(rb"<[^>]*>|eN\S+", b"", sheet)

    lessee = new_user(user.url).open("/compare")
    fill(lessee, MOULDER)
    lessee.open_file("quote.html", sheet)
    lessee.wait_for("quotes a new lease")
    lessee.click("Add it to Compare")
    lessee.wait_for("a month all in")
    assert lessee.table("The quotes")["Rent"] == ["$13,500 a month"]


def test_the_kept_offers_of_a_released_link_become_quotes(user):
    known = RESULTS["release3"]["links"]["kept offers and a proposal"]
    user.open("/compare", **dict(parse_qsl(urlsplit(known["link"]).query)))
    assert sorted(user.table("The quotes")[""]) == sorted(name for name, *_ in known["offers"])
