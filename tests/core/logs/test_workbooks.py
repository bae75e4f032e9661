"""What a workbook or a web page holds beside its cells: early dates, hidden parts, far cells."""

import datetime as dt
import io
import quopri
import re
import subprocess
import sys
import zipfile

import pytest

from leasepm_core import LogError, fit_log
from leasepm_core.logs.files import workbook as reader
from leasepm_core.logs.files import workbook_child

from .logbook import HEADER, JOBS, assert_fits, right, text, warned, workbook
from .test_files import open_document

ROWS = [HEADER, *JOBS]
ONE_MACHINE = [job for job in JOBS if job.asset == "Press 1"]
APART = ["Machine", "Type", "Start date", "Start time", "End date", "End time"]


def rewritten(data, part, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if part in name else old.read(name))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("day", "save"),
    [
        (dt.date(1900, 1, 1), lambda rows: workbook(Log=rows)),
        (dt.date(1900, 1, 2), lambda rows: workbook(Log=rows)),
        (dt.date(1900, 1, 1), open_document),
        (dt.date(1899, 12, 30), open_document),
    ],
)
def test_times_of_day_that_a_database_stored_on_a_day_of_its_own(day, save):
    def apart(moment):
        return dt.datetime.combine(moment, dt.time()), dt.datetime.combine(day, moment.time())

    first = JOBS[0]._replace(start=JOBS[0].start.replace(hour=0, minute=0))
    jobs = [first, *JOBS[1:]]
    fit = fit_log(save([APART, *([*job[:2], *apart(job.start), *apart(job.end)] for job in jobs)]))
    assert_fits(fit, right(jobs))
    assert fit.warnings == []


def test_durations_that_are_stored_so_are_read_with_a_warning():
    jobs = [job._replace(end=job.start + (job.end - job.start) / 60 * 6) for job in JOBS]
    rows = [[*job[:3], dt.datetime(1900, 1, 1) + (job.end - job.start)] for job in jobs]
    fit = fit_log(workbook(Log=[[*HEADER[:3], "Downtime"], *rows]))
    assert_fits(fit, right(jobs))
    assert warned(fit, "“Downtime” are stored on a day around 1900")


def test_such_a_day_among_real_dates_is_no_time_of_day():
    rows = [HEADER, *JOBS[:20], JOBS[20]._replace(end=dt.datetime(1900, 1, 1)), *JOBS[21:]]
    as_csv = fit_log(text(HEADER, rows[1:]))
    assert fit_log(workbook(Log=rows)).summary()["repair"] == as_csv.summary()["repair"]


@pytest.mark.parametrize(("place", "value"), [("A1000000", " "), ("BH1048576", "x")])
def test_a_hidden_sheet_is_not_read(place, value):
    def edit(book):
        book["Lists"].sheet_state, book["Lists"][place] = "hidden", value

    assert_fits(fit_log(workbook(edit, Log=ROWS, Lists=[["a"], ["b"]])))


def test_a_hidden_sheet_is_read_if_it_is_named_or_no_other_has_rows():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    assert_fits(fit_log(workbook(hide, Cover=[["Report"]], Old=ROWS)))
    both = workbook(hide, New=[HEADER, *ONE_MACHINE], Old=ROWS)
    assert_fits(fit_log(both), right(ONE_MACHINE))
    assert_fits(fit_log(both, sheet="Old"))


def with_cell(place, value):
    return workbook(lambda book: book["Log"].__setitem__(place, value), Log=ROWS)


@pytest.mark.parametrize("place", ["A1000000", "BH1048576", "XFD3"])
def test_a_blank_far_from_the_log_is_ignored(place):
    assert_fits(fit_log(with_cell(place, " \xa0")))


@pytest.mark.parametrize(("place", "value"), [("BH1048576", "x"), ("XFD3", 1), ("SF150000", 2.5)])
def test_a_far_cell_is_refused_by_name_before_the_sheet_is_laid_out(place, value, monkeypatch):
    monkeypatch.setattr(reader, "Popen", None)
    with pytest.raises(LogError, match=rf"“Log” reaches the cell {place}.*limits"):
        fit_log(with_cell(place, value))


def test_memory_is_bounded_where_the_system_sets_no_limit(monkeypatch):
    """Cells with no address of their own give nothing away before they are laid out."""
    far = b'<row r="1048576">' + b"<c/>" * 59 + b"<c><v>1</v></c></row></sheetData>"
    data = rewritten(workbook(Log=ROWS), "sheet1", lambda xml: xml.replace(b"</sheetData>", far))
    elsewhere = (
        "import runpy, sys, python_calamine; sys.platform = 'darwin'; "
        f"runpy.run_path({workbook_child.__file__!r}, run_name='__main__')"
    )
    seen, memory = [], reader._memory

    def start(command, **pipes):
        return subprocess.Popen([sys.executable, "-c", elsewhere, *command[3:]], **pipes)

    monkeypatch.setattr(reader, "Popen", start)
    monkeypatch.setattr(reader, "_memory", lambda pid: seen.append(memory(pid)) or seen[-1])
    with pytest.raises(LogError, match="stray cell"):
        fit_log(data)
    assert 300 << 20 < max(seen) < 1 << 30


def filtered_xlsx():
    def edit(book):
        book["Log"].auto_filter.ref = f"A1:D{len(ROWS)}"
        for number, job in enumerate(JOBS, 2):
            book["Log"].row_dimensions[number].hidden = job not in ONE_MACHINE

    return workbook(edit, About=[["Exported"], ["on request"]], Log=ROWS)


def filtered_ods():
    marks = iter([False, *(job not in ONE_MACHINE for job in JOBS)])

    def mark(_):
        return b"<table:table-row" + b' table:visibility="filter"' * next(marks) + b">"

    return rewritten(
        open_document(ROWS), "content", lambda x: re.sub(b"<table:table-row>", mark, x)
    )


def page(rows, head="", hidden=lambda row: False):
    lines = (
        f"<tr{' style=display:none' * hidden(row)}>" + "".join(f"<td>{cell}" for cell in row)
        for row in rows
    )
    return f"<html><head>{head}</head><table>{''.join(lines)}</table>"


@pytest.mark.parametrize(
    "make",
    [
        filtered_xlsx,
        filtered_ods,
        lambda: page(ROWS, hidden=lambda row: row not in (HEADER, *ONE_MACHINE)).encode(),
    ],
)
def test_a_filtered_sheet_says_so_and_offers_its_visible_rows(make):
    data = make()
    whole = fit_log(data)
    assert_fits(whole)
    assert warned(whole, f"is filtered, or has hidden rows: it shows {len(ONE_MACHINE)} of 178")
    assert fit_log(data, rows="all").warnings == []
    visible = fit_log(data, rows="visible")
    assert_fits(visible, right(ONE_MACHINE))
    assert visible.rows["row"].tolist() == [JOBS.index(job) + 2 for job in ONE_MACHINE]


def archived(rows, label, encoding):
    head = f'MIME-Version: 1.0\nContent-Type: text/html; charset="{label}"\n'
    head += "Content-Transfer-Encoding: quoted-printable\n\n"
    return head.encode() + quopri.encodestring(page(rows).encode(encoding))


@pytest.mark.parametrize(
    ("label", "encoding", "name"),
    [
        ("windows-1250", "cp1250", "Łódź"),
        ("ISO-8859-2", "iso8859_2", "Łódź"),
        ("iso-8859-1", "cp1252", "Œuvre"),
        ("windows-874", "cp874", "ก"),
        ("Shift_JIS", "cp932", "①号"),
        ("windows-1250", "utf-8", "Łódź"),
        ("utf-8", "cp1252", "Fräse"),
        ("base64", "cp1252", "Fräse"),
    ],
)
@pytest.mark.parametrize(
    "declaration",
    [
        "<meta charset={}>",
        '<META http-equiv="Content-Type" content="text/html; charset={}">',
        '<?xml version="1.0" encoding="{}"?>',
        None,
    ],
)
def test_a_page_is_read_in_the_encoding_that_it_declares(label, encoding, name, declaration):
    rows = [HEADER, *(job._replace(asset=name) for job in ONE_MACHINE)]
    if declaration:
        data = page(rows, declaration.format(label)).encode(encoding)
    else:
        data = archived(rows, label, encoding)
    assert {*fit_log(data).rows["machine"]} == {name}


TITLES = {
    "blank": lambda number: [],
    "lines": lambda number: ["Maintenance report"],
    "settings": lambda number: [f"Setting {number}", "all"],
    "padded": lambda number: ["Machine", number, "", ""],
}


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("above", [50, 70, 300])
def test_a_header_below_the_first_rows_names_the_limit(title, above):
    rows = [*map(TITLES[title], range(above)), *ROWS]
    with pytest.raises(LogError, match="first 50 rows, the limit"):
        fit_log(text(rows[0], rows[1:]))


@pytest.mark.parametrize("title", TITLES)
def test_a_header_in_the_last_of_those_rows_is_found(title):
    rows = [*map(TITLES[title], range(49)), *ROWS]
    assert_fits(fit_log(text(rows[0], rows[1:])))


def test_a_sheet_with_such_a_header_stops_only_a_workbook_with_no_other_log():
    late = [*map(TITLES["lines"], range(50)), *ROWS]
    with pytest.raises(LogError, match="first 50 rows, the limit"):
        fit_log(workbook(About=[["Exported"], ["on request"]], Log=late))
    fit = fit_log(workbook(Report=late, Log=ROWS))
    assert_fits(fit)
    assert warned(fit, "Not read, though it may be part of the log: the sheet “Report”")
