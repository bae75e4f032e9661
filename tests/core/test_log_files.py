"""Logs as people save them. Each must give what `logs/expected.json` says, or ask."""

import csv
import datetime as dt
import io
import random
import zipfile

import openpyxl
import pytest

from leasepm_core import LogError, fit_log
from leasepm_core.logs.samples import TEMPLATE
from tests.reference import DATA, cases

LOGS = DATA / "logs"
EXPECTED = cases("logs/expected.json")
CLEAN = (LOGS / "clean.csv").read_text("utf-8")
EVENTS = [
    (asset, kind, dt.datetime.fromisoformat(start), dt.datetime.fromisoformat(end))
    for asset, kind, start, end in list(csv.reader(CLEAN.splitlines()))[1:]
]


def assert_expected(fit):
    assert {key: getattr(fit, key) for key in EXPECTED} == pytest.approx(EXPECTED, rel=1e-5)


def with_durations(header, spell, separator="\t"):
    rows = [["asset", "type", "start", header]]
    rows += [[a, k, str(s), spell((e - s) // dt.timedelta(minutes=1))] for a, k, s, e in EVENTS]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode()


def workbook(**sheets):
    book, data = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("name", ["clean", "semicolons_cp1252", "typed_durations"])
def test_reference_logs(name):
    fit = fit_log(LOGS / f"{name}.csv")
    assert_expected(fit)
    assert fit.warnings == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("work_orders_newest_first", "duplicate: 2 rows"),
        ("work_orders_newest_first", "cancelled or not carried out: row 2."),
        ("warn_duration_disagrees", "disagrees with start and end"),
        ("warn_pm_logged_with_failure", "same time as a failure"),
    ],
)
def test_reference_logs_with_a_trap(name, words):
    fit = fit_log(str(LOGS / f"{name}.csv"))
    assert_expected(fit)
    assert words in " ".join(fit.warnings)


def test_day_or_month_is_asked_and_the_answer_matters():
    path = LOGS / "ask_day_or_month.csv"
    with pytest.raises(LogError, match=r"day first or month first.*`date_order`"):
        fit_log(path)
    day, month = (fit_log(path, date_order=order) for order in ("dmy", "mdy"))
    assert day.weibull_shape != pytest.approx(month.weibull_shape)


def test_a_sites_codes_are_asked():
    path = LOGS / "ask_unknown_codes.csv"
    with pytest.raises(LogError, match=r"PM01.*`codes`"):
        fit_log(path)
    assert_expected(fit_log(path, codes={"pm01": "failure", "PM03": "pm"}))


def test_a_missing_unit_is_asked():
    log = with_durations("duration", str)
    with pytest.raises(LogError, match=r"no unit.*`unit`"):
        fit_log(log)
    assert_expected(fit_log(log, unit="minutes"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_encodings_separators_titles_gaps_case_and_order(encoding, separator):
    rng = random.Random(0)
    header, *rows = CLEAN.splitlines()
    rows = [rng.choice([row, row.upper(), row.replace(",", " , ")]) for row in rows] + ["", ",,,"]
    rng.shuffle(rows)
    text = "\r\n".join(["Export of 3 May", "", header.upper(), *rows]).replace(",", separator)
    assert_expected(fit_log(text.encode(encoding)))


@pytest.mark.parametrize(
    "spelling",
    ["%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p", "%d.%m.%y %H:%M:%S", "%Y/%m/%d %H:%M",
     "%d-%b-%Y %H:%M", "%B %d, %Y %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%a %d %b %Y %H:%M"],
)  # fmt: skip
def test_date_spellings(spelling):
    rows = [f"{a}\t{k}\t{s:{spelling}}\t{e:{spelling}}" for a, k, s, e in EVENTS]
    assert_expected(fit_log(io.StringIO("\n".join(["asset\ttype\tstart\tend", *rows]))))


@pytest.mark.parametrize(
    ("header", "spell", "separator"),
    [
        ("Duration (h)", lambda m: f"{m / 60:.6f}".replace(".", ","), ";"),
        ("Duration [min]", lambda m: f"{m:,}", ","),
        ("downtime_minutes", lambda m: f"{m:,.1f}".translate({44: ".", 46: ","}), ";"),
        ("Duration", lambda m: f"{m // 60}:{m % 60:02}", "\t"),
        ("Duration", lambda m: f"{m // 60}h{m % 60:02}", "\t"),
        ("Duration", lambda m: f"{m:,} min".replace(",", "\xa0"), "\t"),
    ],
)
def test_duration_spellings(header, spell, separator):
    assert_expected(fit_log(with_durations(header, spell, separator)))


def test_a_workbook_with_the_log_on_a_later_sheet():
    log = [["Hall 2"], [], ["Machine", "Type", "Start", "End"], *EVENTS]
    assert_expected(fit_log(workbook(About=[["Exported on request"]], Log=log)))
    timed = [["Machine", "Type", "Start", "Duration"], *[(a, k, s, e - s) for a, k, s, e in EVENTS]]
    with pytest.raises(LogError, match="`sheet`"):
        fit_log(workbook(First=log, Second=timed))
    assert_expected(fit_log(workbook(First=log, Second=timed), sheet="Second"))


def test_every_row_is_accounted_for_by_its_number_in_the_file():
    extra = (
        "\nPress 1,failure,2025-01-21 10:15,2025-01-21 13:05\n"
        "Press 1,failure,2025-01-25 10:00,2025-01-24 10:00\n"
        "Press 1,failure,soon,\n"
        "=1+1,failure,2025-01-07 10:00,2025-01-07 11:00\n"
        "=1+1,pm,2025-01-08 10:00,2025-01-08 11:00\n"
    )
    rows = fit_log((TEMPLATE + extra).encode()).rows
    assert dict(zip(rows["row"], rows["outcome"], strict=True)) == {
        **dict.fromkeys([2, 3, 4, 5, 11], "used"),
        7: "left out, duplicate",
        8: "left out, ends before it starts",
        9: "left out, unreadable start",
        10: "used for its duration only",
    }
    assert rows["machine"].iloc[-1] == "=1+1"


def test_age_is_running_time_since_the_end_of_the_last_pm():
    history = fit_log(TEMPLATE.encode(), until="2025-02-06").history
    first = 14 * 24 + 18.75
    second = first + 12 * 24 + 9 + 35 / 60
    assert history.ages * 730 == pytest.approx([first, second])
    assert history.cycle_lengths * 730 == pytest.approx([second + 53 + 50 / 60, 32])


def test_a_start_date_gives_early_failures_an_age():
    log = (TEMPLATE + "Press 1,failure,2025-01-03 00:00,2025-01-03 01:00").encode()
    assert (fit_log(log).failures, fit_log(log, since="2025-01-01").failures) == (2, 3)


def test_a_lone_column_fits_a_duration():
    fit = fit_log(b"repair time\n1\n2,5\n4\n0,5", unit="hours")
    assert (fit.repair_mean * 730, fit.weibull_shape, fit.pm_mean) == (pytest.approx(2), None, None)


def packed(size):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * size)
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"asset,type,start\n", "no rows"),
        (lambda: bytes(range(256)) * 4, "neither text nor a workbook"),
        (lambda: packed(10), "damaged"),
        (lambda: packed(151 << 20), "Unpacked"),
        (lambda: b"a" * (21 << 20), "20 MB"),
        (lambda: b"hours\n" + b"1\n" * 200_001, "200,000 rows"),
        (lambda: "no such file.csv", "cannot be opened"),
    ],
)
def test_a_file_that_cannot_be_read_gets_its_cause(make, cause):
    with pytest.raises(LogError, match=cause):
        fit_log(make())


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_quotes_and_line_endings_do_not_change_the_rows(ending):
    lines = ["Hall 2", "", *CLEAN.splitlines(), "Press 1,failure", "Press 1,pm,2025-01-01,,,x", ""]
    quoted = [",".join(f'"{cell}"' for cell in line.split(",")) for line in lines]
    bare, dressed = (fit_log(ending.join(each).encode()) for each in (lines, quoted))
    assert_expected(bare)
    assert bare.summary() == dressed.summary()
    assert bare.rows["row"].iloc[-1] == len(lines) - 1
