"""The statement on the log's page, and in the files for the other side."""

import io
import json
from datetime import date, datetime

import pypdfium2
import pytest
from openpyxl import load_workbook

from leasepm_core import Scenario, ScenarioError, check_lease
from leasepm_core.cli import main
from leasepm_core.deal.offer import Contract, Heading, disclosed
from leasepm_core.lease.parameters import spell
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.statement.pace import Pace
from leasepm_ui.documents.pdf import to_pdf
from leasepm_ui.state.files import dump_state
from leasepm_ui.state.links import State
from leasepm_ui.statement import files, sentences, settings
from tests.core.statement.test_check import CASES, LEASES
from tests.ui.running import assert_drawn, run, text

MOULDER = Scenario(**CASES[0]["scenario"])
YEAR = (LEASES / "lease_1.csv").read_text()
DATES = {"first_day": "2025-01-01", "cover_starts": "8"}
ONE_STOP = "Type,Start,End\nBreakdown,2025-04-07 08:00,2025-04-08 20:00"
TERMS_ALONE = Scenario(model="plant", rent=5000, uptime_target=0.97, uptime_credit=0.01)


def query(lease=MOULDER, **options):
    return {key: spell(value) for key, value in lease.changes().items()} | options


def with_log(cells, lease=MOULDER, folds=(), **options):
    page = run("pages/fit.py", query(lease, **options), folds)
    assert_drawn(page.text_area[0].set_value(cells).run())
    return text(page).replace("\\", "").replace("\u2060", "")


def handover(case, log=None, **changes):
    lease = Scenario(**case["scenario"] | changes)
    kept = check_lease(lease, log or LEASES / case["file"], **case["options"])
    return files.Handover(Contract(disclosed(lease)), Heading(currency="€"), kept, {})


def printed(pdf):
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return " ".join(" ".join(pages).split())


def sheets(data):
    return {sheet.title: list(sheet.values) for sheet in load_workbook(io.BytesIO(data))}


def test_the_page_asks_for_the_first_day_and_then_says_what_is_owed():
    """With the customer's stops the second quarter is down 135 hours, and credits its cap."""
    assert "when did the lease begin" in with_log(YEAR)
    said = with_log(YEAR, folds=["Each quarter, its stops and their counted hours"], **DATES)
    assert "owes $3,180, and since 30 September 2025" in said and "$2,070.00" in said


def test_one_breakdown_is_enough_and_the_hours_left_are_given():
    said = with_log(ONE_STOP, TERMS_ALONE, first_day="2025-04-01", last_day="2025-05-10")
    assert "The lessor owes $100." in said and "beyond 22 hours 19 minutes" in said


def test_a_day_whose_start_is_unknown_makes_the_heading_provisional():
    shifts, dates = TERMS_ALONE.replace(hours_per_week=80), {"first_day": "2025-04-01"}
    assert "Provisionally" in with_log(ONE_STOP, shifts, **dates)
    assert "Provisionally" not in with_log(ONE_STOP, shifts, day_starts="6", **dates)


def test_with_no_end_times_there_is_no_statement_and_with_no_promise_none_is_tried():
    log = "Type,Start\nBreakdown,2025-04-07 08:00"
    said = with_log(log, **DATES)
    assert "no end times" in said and "lessor owes" not in said
    assert "statement" not in with_log(YEAR, Scenario(), **DATES)


def test_an_unfinished_lease_is_checked_once_it_has_its_terms():
    lease = StatedLease().answered(
        rent="$5000 a month", uptime="97% a month", credit="1% per point"
    )
    dates = {"first_day": "2025-04-01", "last_day": "2025-04-30"}
    blank_week = with_log(ONE_STOP, Scenario(), **State(lease).query(), **dates)
    assert "Working week" in blank_week and "lessor owes" not in blank_week
    lease = lease.answered(week="24/7", breakdowns="2 a year")
    said = with_log(ONE_STOP, Scenario(), **State(lease).query(), **dates)
    assert "The lessor owes $100." in said and "where the lease assumed 2" in said


def test_a_trial_is_judged_against_its_break_even():
    lease = Scenario(**CASES[0]["scenario"] | {"period_seen": 0.5})
    said = with_log(
        YEAR, lease, offer_period="0.5", new_period="0.6", trial_start="2025-12-01", **DATES
    )
    assert "It breaks even at" in said and "too early to tell" in said


@pytest.mark.parametrize(
    ("count", "verdict"), [(4, "stayed under"), (20, "too early"), (40, "over it")]
)
def test_a_trials_verdict_follows_the_count(count, verdict):
    assert verdict in sentences.about_the_trial(Pace(count, 4.0), 5.0, date(2025, 1, 1), MOULDER)


def test_the_typed_hours_and_the_sheets_start_date_are_the_calendars():
    lease = State().lease.answered(week="Mon-Fri 6:00-22:00", cover="weekdays 7:30 to 16:30")
    state = State().with_lease(lease).changed({"start_date": "1 March 2025"})
    real = settings.calendar(state, settings.first_day(state))
    assert (real.start, real.work.starts, real.cover.starts) == (date(2025, 3, 1), 6, 7.5)
    assert settings.first_day(state.changed({"lease_gone": 14})) == date(2024, 1, 1)


def test_holidays_and_hours_are_read_as_people_type_them():
    typed = {
        "holidays": "May 1, 2025; 24 Dec 2025 to 2025-12-26, 1 January 2026",
        "day_starts": "10 pm",
    }
    real = settings.calendar(State().changed(typed), date(2025, 1, 1))
    assert [day.day for day in real.work.holidays] == [1, 24, 25, 26, 1] and real.work.starts == 22
    for wrong in ({"holidays": "1/5/2025"}, {"day_starts": "6.5"}, {"cover_starts": "25:00"}):
        with pytest.raises(ScenarioError, match="must be a"):
            State().changed(wrong)


def test_the_command_checks_a_saved_lease_that_has_no_prices(tmp_path, capsys):
    """Of Monday's and Tuesday's 16 hours it is down 14 and 14, in a month of 20 working days."""
    terms = {"rent": "$5000 a month", "uptime": "97% a month", "credit": "1% per point"}
    lease = StatedLease().answered(week="Mon-Fri 6:00-22:00", length="3 years", **terms)
    dates = {"first_day": "1 April 2025", "holidays": "18 April 2025 to 21 April 2025"}
    (saved := tmp_path / "lease.json").write_text(dump_state(State(lease).changed(dates)))
    (log := tmp_path / "log.csv").write_text(ONE_STOP)
    assert main(["check", str(saved), str(log), "--until", "2025-04-30"]) == 0
    assert json.loads(capsys.readouterr().out)["credits"] == 50 * (100 * 28 / 320 - 3)


def test_the_pdf_has_every_stop_and_every_sum():
    said = printed(to_pdf(files.document(handover(CASES[1]))))
    for figure in ("EUR 2 403.36", "EUR 10 412.50", "EUR 12 815.86", "EUR 1 147.16", "89.176%"):
        assert figure in said
    assert said.count("Late response") == 3 and "25 December 2024" in said
    assert "Mon 14 Oct 2024 19:20" in said and "Fri 2 Jan 2026 08:10" in said


def test_the_workbooks_rows_add_up_and_its_text_stays_text():
    log = (LEASES / "lease_4.csv").read_bytes().replace(b"Unit 2", b"=1+1")
    data = files.workbook(handover(CASES[3], log))
    book = sheets(data)
    assert dict(book["Statement"])["Credits"] == 5089.08
    assert sum(row[-1] for row in book["Periods"][1:]) == pytest.approx(5089.08)
    down = sum(row[book["Periods"][0].index("Counted hours")] for row in book["Periods"][1:])
    assert sum(row[-1] for row in book["Hours by period"][1:]) == pytest.approx(down)
    assert len(book["Stops"]) == 35 and book["Stops"][1][2] == datetime(2025, 3, 4, 14, 45)
    name = load_workbook(io.BytesIO(data))["Stops"]["B2"]
    assert (name.value, name.data_type) == ("=1+1", "s")


def test_no_fact_or_price_reaches_a_file():
    case = CASES[1]
    private = [key for key in case["scenario"] if PARAMETERS[key].known_by != "term"]
    others = {
        key: 1.37 * case["scenario"][key] for key in private if PARAMETERS[key].kind == "number"
    }
    one, other = handover(case), handover(case, **others)
    assert files.document(one) == files.document(other)
    assert sheets(files.workbook(one)) == sheets(files.workbook(other))
