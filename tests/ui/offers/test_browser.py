"""Two sides at one table, in browsers that share nothing but what they send each other."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import Scenario, evaluate, offer_token, read_offer
from leasepm_ui.negotiate.details import WITH_ROUNDS
from leasepm_ui.state.links import State, read_query
from tests.reference import cases
from tests.ui.negotiate.leases import pages

from .offers import BLOWER, PRESS, offer

GUESSES = {"repair_cost": 1549.2, "repair_cost_doubt": 2.582, "pm_fixed_cost_doubt": 2}
LESSEE = State.of(BLOWER).changed(GUESSES | {"side": "lessee", "offer_period": 2000 / 730})
ALWAYS = {"cover_days": 7, "cover_hours": 24}


def send(user, label="Term sheet (PDF)"):
    data = user.download(label)
    user.settle()
    user.page.keyboard.press("Escape")
    return data


def stage(user):
    return read_query(list(user.query.items()))[0].standing.stage


def saving(user):
    """What the headline says that their offer saves a month, and the last digit that it shows."""
    words = re.search(r"you (save|lose) (?:about )?\$([\d,]+)", user.page.inner_text("h1"))
    digits = words[2].replace(",", "")
    sign = 1 if words[1] == "save" else -1
    return sign * float(digits), 10 ** (len(digits) - len(digits.rstrip("0")))


def assert_saves(user, side, sheet, **costs):
    own, offer = read_query(list(user.query.items()))[0].scenario, read_offer(sheet)
    rent, period = offer.proposal.values["rent"], offer.proposal.period
    before = evaluate(own, 2000 / 730)
    after = evaluate(own.replace(**ALWAYS, rent=rent, **costs), period)
    paid = 36 * (rent - 14_000) * (1 if side == "lessee" else -1)
    expected = getattr(before, f"{side}_cost") - getattr(after, f"{side}_cost") - paid
    shown, last_digit = saving(user)
    assert shown == pytest.approx(expected / 36, abs=last_digit / 2 + 3 * before.error / 36)


def test_an_offer_is_countered_and_accepted(server, new_user):
    lessee, lessor = new_user(server.url), new_user(server.url)
    lessee.open("/negotiate", **LESSEE.query()).click("Propose other terms")
    lessee.type("Proposed: days of cover", "7")
    lessee.type("Proposed: hours of cover", "24")
    lessee.type("Proposed rent", "15,200")
    lessee.click("Send")
    lessee.click("Include the facts")
    first = send(lessee)
    assert "cover round the clock" in pages(first)[0]

    lessor.open("/start").open_file("term-sheet.pdf", first)
    lessor.wait_for("The lessee proposes to change")
    assert "$15\xa0200 a month" in lessor.page.inner_text(".sheet")
    lessor.type("Repair cost", "1,873")
    lessor.type("Service cost", "$2,617")
    lessor.type("Cost of the cover that they ask for", "1,459 a month")
    lessor.click("See what it is worth")
    assert lessor.query["unknown"] == "holding_cost,shortage_cost"
    assert_saves(lessor, "lessor", first, cover_cost=1459)
    lessor.type("Proposed rent", "15,900")
    lessor.click("Send")
    second = send(lessor)
    assert "Changed from the offer. The lessee pays the lessor $15 900" in pages(second)[0]

    lessee.open_file("term-sheet-2.pdf", second)
    lessee.wait_for("The lessor counters on rent")
    lessee.click("See what it is worth")
    assert_saves(lessee, "lessee", second)
    assert "Take their offer" in lessee.text and "Send accepts it" in lessee.text
    lessee.click("Send")
    third = send(lessee)
    assert pages(third)[0].startswith("Acceptance") and read_offer(third).accepts

    lessor.open_file("term-sheet-3.pdf", third)
    lessor.wait_for("The lessee accepts")
    lessor.click("See what it is worth")
    assert_saves(lessor, "lessor", third, cover_cost=1459)
    assert stage(lessor) == "agreed" and stage(lessee) == "accepted"
    assert lessor.page.inner_text("h1").startswith("Agreed") and not lessor.box("Proposed").count()

    for sheet in (first, second, third):
        assert not [key for key in read_offer(sheet).today.values if "cost" in key]
    for user, theirs in ((lessee, "1,?873|2,?617|1,?459"), (lessor, r"1,?549|0\.11\b|0\.001\b")):
        user.reload()
        user.click(WITH_ROUNDS)
        assert re.search(
            r"1\. The lessee.*2\. The lessor.*3\. The lessee.*Accepted", user.text, re.S
        )
        inputs = {key: value for key, value in user.query.items() if "cost" in key}
        assert not re.search(theirs, f"{user.text} {user.sidebar} {inputs}")


def test_a_link_or_html_keeps_names_as_text_and_my_facts_as_they_are(user):
    name = "<b>Łódź</b> $5 $6 :red[a] ![i](j)"
    lessor = State.of(PRESS).changed({"side": "lessor", "offer_period": 3, "currency": "€"})
    user.open("/negotiate", **lessor.query(), lessor_name=name, with_facts="true")
    user.type("Proposed interval", "soon")
    user.click("Send")
    assert user.page.get_by_role("button", name="Term sheet").count() == 0
    user.page.keyboard.press("Escape")
    user.type("Proposed interval", "2 months")
    user.click("Send")
    sheet = user.download("Term sheet (HTML)")
    user.settle()
    user.click("Link to the offer")
    link = user.page.locator("code:visible").inner_text()
    assert [key for key, _ in parse_qsl(urlsplit(link).query)] == ["offer"]
    assert read_offer(link) == read_offer(sheet)

    lessee = lessor.changed({"side": "lessee", "repair_mean": 12 / 730})
    user.open("/negotiate", **lessee.query()).open_file("scan.jpg", b"\xff\xd8\xff\xe0")
    user.wait_for("This is a picture")
    user.box("Or paste an offer's link").fill(link)
    user.box("Or paste an offer's link").press("Enter")
    user.wait_for("See what it is worth")
    assert (
        user.text.count(name) >= 2 and user.page.locator("h1 b, .sheet b, .sheet img").count() == 0
    )
    user.click("See what it is worth")
    assert re.search(r"yours: .*12 hours.*Theirs: .*6 hours.*If theirs is right", user.text, re.S)
    assert float(user.query["repair_mean"]) == 12 / 730
    user.click("Use theirs")
    assert float(user.query["repair_mean"]) == PRESS.repair_mean and "Theirs:" not in user.text


def taking_in(user, state, sent):
    user.open("/negotiate", **state.query(), offer=offer_token(sent)).click("See what it is worth")


def test_another_today_can_be_accepted_but_another_currency_cannot(user):
    theirs = BLOWER.replace(response_time=8 / 730)
    sent = offer(theirs, {"rent": 13_000}, sender="lessor", today_period=2000 / 730)
    taking_in(user, LESSEE.changed({"currency": "$"}), sent)
    assert user.table("Today and the proposal")["Response time"][:2] == ["4 hours", "8 hours"]
    assert user.page.inner_text("h1").startswith("Settle the currency")
    assert user.page.get_by_role("button", name="Accept theirs").is_disabled()
    user.page.get_by_role("button", name="Use theirs").first.click()
    user.settle()
    user.click("Accept theirs")
    user.click("Send")
    reply = read_offer(send(user))
    assert reply.accepts and reply.heading == sent.heading and stage(user) == "accepted"


def test_an_acceptance_of_a_replaced_offer_is_no_agreement_and_a_cut_link_is_no_deal(user):
    first, second = (offer(BLOWER, {"rent": rent}, today_period=2000 / 730) for rent in (9e3, 8e3))
    late = offer(BLOWER, {"rent": 9e3}, sender="lessor", today_period=2000 / 730, answers=first)
    taking_in(user, LESSEE.changed({"currency": "€", "sent": offer_token(second)}), late)
    user.reload()
    assert stage(user) == "mismatched" and "Agreed" not in user.text
    assert "They differ in rent" in user.page.get_by_test_id("stAlert").first.inner_text()

    user.open("/negotiate", offer=offer_token(late)[:-40])
    assert "cut" in user.text and not user.page.locator(".metrics, table").count()


def test_a_lessors_first_quote_is_compared_and_countered(server, new_user):
    """The cartoner of the reference prices, with every clause that a whole price has."""
    case = next(each for each in cases("prices.json") if each["name"] == "cartoner")
    lease = Scenario(**case["scenario"]).replace(rent_rise=0.02, upfront=9000, buyout=160_000)
    own = State.of(lease, {"side": "lessor", "offer_period": case["period"], "with_facts": True})
    lessor, lessee = new_user(server.url), new_user(server.url)
    lessor.open("/start", **own.leaving_out("shortage_cost", "holding_cost").query())
    lessor.click("Send this quote")
    quote = send(lessor)
    text = " ".join(pages(quote))
    for words in ("$13 500 a month", "rises by 2%", "$9 000", "$160 000", "2 000 hours"):
        assert words in text
    assert "620" not in text and "machine_price" not in read_offer(quote).today.values

    lessee.open("/").open_file("quote.pdf", quote)
    lessee.wait_for("quotes a new lease")
    lessee.type("Cost of an hour down", "1,200")
    lessee.click("See what it is worth")
    rises = 13_500 * (sum(1.02**year for year in range(5)) / 5 - 1)
    all_in = re.search(r"costs you \$([\d,]+) a month", lessee.page.inner_text("h1"))[1]
    expected = case["right"]["monthly"] + rises + 9000 / 60
    assert float(all_in.replace(",", "")) == pytest.approx(expected, rel=0.005)
    lessee.type("Proposed rent", "11,000")
    lessee.click("Send")
    counter = send(lessee)
    assert read_offer(counter).differences_from(read_offer(quote)) == ["Rent"]
    lessee.open_file("quote.pdf", quote)
    lessee.click("Add it to Compare")
    lessee.page.wait_for_url("**/compare?*")
    lessee.wait_for(f"${all_in} a month")

    lessor.open_file("counter.pdf", counter)
    lessor.click("See what it is worth")
    assert "At $11,000 a month, your margin is −" in lessor.page.inner_text("h1")
    assert "A rent of $11,000 is under your break-even" in lessor.text
    assert lessor.table("Today and the proposal")["Rent a month"][1:] == ["$11,000", "$13,500"]
