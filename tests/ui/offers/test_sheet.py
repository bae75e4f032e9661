"""The term sheet says all that the price rests on, as a contract would, and nothing else."""

import re
from dataclasses import replace
from datetime import date, datetime

import pypdfium2
import pytest

from leasepm_core import Scenario, ScenarioError, read_offer
from leasepm_core.deal.offer import TERMS, Heading
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_ui.documents.pdf import Unprintable, can_print, to_pdf
from leasepm_ui.offers.sheet.content import term_sheet
from leasepm_ui.state.links import State
from tests.ui.negotiate.leases import pages

from .offers import BLOWER, COMPRESSORS, NAMED, PRESS, offer, said

EVERY_CLAUSE = COMPRESSORS.replace(
    hours_per_week=80,
    working_days=5,
    pm_off_shift=0.5,
    interval_gone=500 / 730,
    pm_fee=40,
    failure_penalty=200,
    late_repair_penalty=150 * 730,
    repair_time_limit=8 / 730,
    uptime_step=0.03,
    uptime_tiers=[[0.9, 0.1, 0.01]],
    uptime_bonus=0.01,
    uptime_grace=2 / 730,
    max_buffer=500,
    major_every=12,
    overhaul_every=24,
    lease_gone=5,
    rent_rise=0.03,
    upfront=9000,
    buyout=40_000,
)


def another(key):
    parameter, value = PARAMETERS[key], getattr(EVERY_CLAUSE, key)
    if parameter.kind == "switch":
        return not value
    if parameter.kind == "choice":
        return next(choice for choice in parameter.choices if choice != value)
    if parameter.kind == "table":
        return [[*value[0][:-1], 1.001 * value[0][-1]]]
    return value + 1 if parameter.whole else value * 1.001


@pytest.mark.parametrize("key", TERMS)
def test_each_term_changes_the_sheet_and_is_marked(key):
    """A new term fails here until its clause words it, and `EVERY_CLAUSE` has it."""
    sheet = term_sheet(offer(EVERY_CLAUSE, {key: another(key)}, today_period=3))
    changes = next(section for section in sheet.sections if section.kind == "changes")
    assert changes.rows, f"no clause words {key}"
    for _, today, proposed in changes.rows[1:]:
        assert proposed.marked and [*today.texts()] != [*proposed.texts()]


@pytest.mark.parametrize(
    "policy", [{"period": 3.003}, {"buffer": 0}, {"buffer": 400}, {"payment": 0.01}], ids=str
)
def test_so_does_each_part_of_the_policy(policy):
    assert "No clause changes" in said(offer(EVERY_CLAUSE, today_period=3))
    assert "No clause changes" not in said(offer(EVERY_CLAUSE, today_period=3, **policy))


def guarantee(target, step=0, credit=0, **more):
    return {"uptime_target": target, "uptime_step": step, "uptime_credit": credit, **more}


# fmt: off
WORDS = {
    "No rent is due for time down.": guarantee(1, 0, 0.01),
    "In a month below 95%, no rent is due for any of the time down.": guarantee(0.95, 0.05, 0.01),
    "No rent is due for time down beyond 4% of the working time.": guarantee(0.96, 0, 0.01),
    "In a month below 97%, the lessor credits 10% of its rent.": guarantee(0.97, 0.1),
    "No credit is due for a shortfall.": guarantee(0.97),
    "Below 98% 5% Below 95% 10% Below 90% 20%":
        guarantee(0.98, 0.05, uptime_tiers=[[0.95, 0.1, 0], [0.9, 0.2, 0]]),
    "Below 97% 1% for each point below 97% Below 85% 12%, plus 2% for each point below 85%":
        guarantee(0.97, 0, 0.01, uptime_tiers=[[0.85, 0.12, 0.02]]),
    "at most 20% of the quarter's rent":
        guarantee(0.995, 0, 0.05, uptime_window=3, uptime_credit_cap=0.2),
    "a further 0.5% of the month's rent for each percentage point above 97%":
        guarantee(0.97, uptime_bonus=0.005),
    "but for the first 4 hours of each": guarantee(0.97, uptime_grace=4 / 730),
    "It is the mean over all machines": guarantee(0.97, machines=6, uptime_pooled=True),
    "missed in 2 of any 4 quarters in a row":
        guarantee(0.97, uptime_window=3, exit_misses=2, exit_windows=4),
    "a machine's lease if its guarantee is missed in 3 months in a row":
        guarantee(0.97, machines=2, exit_misses=3, exit_windows=3),
    "cover for 9 hours a day, from Monday to Friday": {"cover_days": 5, "cover_hours": 9},
    "within 4 hours of cover after a breakdown": {"cover_days": 5, "response_time": 4 / 730},
    "a loan machine running, at its own cost, once a stop has lasted 24 hours":
        {"loan_after": 24 / 730},
    "EUR 1 155.60 a month for each machine": {"rent": 1155.6, "machines": 6},
    "The lessee pays the lessor EUR 1 250 for each service": {"pm_fee": -1250},
}
# fmt: on


@pytest.mark.parametrize("words", WORDS)
def test_each_shape_is_worded_as_a_contract_would(words):
    text = said(offer(Scenario(rent=900), WORDS[words]))
    assert words in text and "at least 100%" not in text


def test_the_presss_pdf_says_when_services_are_done_and_defines_its_clocks():
    sent = offer(PRESS, {"rent": 6432.5, "uptime_target": 0.98}, today_period=3, period=2)
    pdf = to_pdf(term_sheet(sent))
    (text,) = pages(pdf)
    for words in (
        "Sent by Borg Stamping, the lessee Date 4 February 2027 Valid until 6 March 2027",
        "every 2 months",
        "EUR 6 432.50 a month",
        "Services are done outside working time.",
        "80 hours a week, from Monday to Friday. Only these hours are working time.",
        "EUR 150 for each hour by which a stop passes 8 hours",
        "Stop The working time from a breakdown until",
        "23 services",
    ):
        assert words in text
    listed = re.findall(r"\b[A-Z][a-z]{2} (\d+ [A-Z][a-z]+ 20\d\d)", text)
    assert len(listed) == 23
    assert {datetime.strptime(each, "%d %B %Y").weekday() for each in listed} == {5, 6}
    assert "uffer" not in text and not re.search(rb"/URI|/Annots", pdf)
    assert sorted(said(sent).split()) == sorted(text.removesuffix("1 of 1").split())
    assert read_offer(pdf) == read_offer(term_sheet(sent).html().encode()) == sent


def test_services_in_working_time_fall_on_working_days():
    saturday = replace(NAMED, start=date(2027, 3, 6))
    text = said(offer(PRESS, {"pm_off_shift": 0}, period=28 * 24 / 730, heading=saturday))
    assert "every 4 weeks" in text and set(re.findall(r"\b(\w{3}) \d+ \w+ 20", text)) >= {"Fri"}
    assert not re.search(r"(Sat|Sun) \d", text)


def test_no_sheet_speaks_of_a_buffer_where_the_output_cannot_be_stored():
    text = said(offer(COMPRESSORS, {"rent": 1200}, today_period=5, period=4, open_book=True))
    assert not re.search("buffer|stock|holding|build", text, re.IGNORECASE)


def test_a_counter_marks_what_differs_from_their_offer_and_an_acceptance_says_so():
    always = {"cover_days": 7, "cover_hours": 24}
    first = offer(BLOWER, always | {"rent": 15_200, "pm_fee": 5})
    second = offer(BLOWER, always | {"rent": 16_100}, sender="lessor", answers=first)
    head, *rows = term_sheet(second).sections[1].rows
    assert [cell.text for cell in head][1:] == ["Today", "Offer of 4 February 2027", "Proposed"]
    assert {name.text: (ours.marked, bool(ours.note)) for name, *_, ours in rows} == {
        "Rent": (True, True),
        "Service fee": (False, True),
        "Cover": (True, False),
        "Response": (True, False),
    }
    text = said(offer(BLOWER, always | {"rent": 16_100}, answers=second))
    assert text.startswith("Acceptance") and "3. It accepts the lessor's offer" in text


def test_names_print_as_they_were_typed():
    names = [
        '#panic("x") *a* $b$ <i>c</i> https://d.test -- \\',
        "บริษัท น้ำผึ้งที่ปู่ จำกัด",
        "上海机械租赁有限公司",
        "Zażółć gęślą Μηχανές Ώρα",
    ]
    sent = offer(PRESS, {"rent": 1}, heading=Heading(*names))
    (text,) = pages(pdf := to_pdf(term_sheet(sent)))
    assert all(name in text and name in said(sent) for name in names)
    assert read_offer(pdf) == read_offer(term_sheet(sent).html().encode()) == sent
    assert can_print(" ".join(names))


@pytest.mark.parametrize("name", ["شركة", "Press 😀"])
def test_a_name_that_would_print_as_boxes_is_refused(name):
    assert not can_print(name)
    with pytest.raises(Unprintable):
        to_pdf(term_sheet(offer(PRESS, heading=Heading(machine=name))))


def test_the_fullest_sheet_stays_within_its_margins_and_its_signatures_are_not_alone():
    longest = Heading("W" * 60, "W" * 100, "機" * 100, "W" * 100, "€", date(2027, 3, 1))
    lease = EVERY_CLAUSE.replace(schedule="calendar", interval_gone=1 / 730)
    changes = {key: another(key) for key in TERMS if PARAMETERS[key].negotiable}
    more = {"heading": longest, "today_period": 3, "open_book": True}
    first = offer(lease, changes, period=1, **more)
    pdf = to_pdf(term_sheet(offer(lease, changes, period=0.3, answers=first, **more)))
    (signed,) = [text for text in pages(pdf) if "Signature and date" in text]
    assert "Definitions" in signed and "120 services" in " ".join(pages(pdf))
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        assert max(text.get_rect(at)[2] for at in range(text.count_rects())) < page.get_width() - 50


@pytest.mark.parametrize("typed", ["03/04/2027", "3.4.27", "2027-02-30", "soon"])
def test_a_date_that_could_be_misread_is_refused(typed):
    with pytest.raises(ScenarioError, match=r"Start date.*1 March 2027"):
        State().changed({"start_date": typed})
