"""Logs as people save them. Each must give what `logs/expected.json` says, or ask."""

import csv
import datetime as dt
import io
import quopri
import random
import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leasepm_core import LogError, fit_log
from leasepm_core._retired.log_table import read_table
from leasepm_core.logs.estimate.statistics import fit_wear
from leasepm_core.logs.events.history import build_history
from leasepm_core.logs.events.rows import Options, read_events, settle_roles
from leasepm_core.logs.files.cells import split
from leasepm_core.logs.fit import fit_table
from leasepm_core.logs.ledger import Ledger

from .logbook import (
    CLEAN,
    FAILURES,
    HEADER,
    JOBS,
    LOGS,
    PMS,
    assert_fits,
    log,
    named,
    text,
    warned,
    workbook,
)


def with_durations(header, spell, separator="\t"):
    return log(
        [*HEADER[:3], header], "{j.start}", lambda job: spell(job.minutes), separator=separator
    )


@pytest.mark.parametrize("name", ["clean", "semicolons_cp1252", "typed_durations"])
def test_reference_logs(name):
    fit = fit_log(LOGS / f"{name}.csv")
    assert_fits(fit)
    assert fit.warnings == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("work_orders_newest_first", "duplicate: 2 rows"),
        ("work_orders_newest_first", "cancelled or not carried out: row 2."),
        ("warn_duration_disagrees", "disagrees with start and end"),
        ("warn_pm_logged_with_failure", "same time as a breakdown"),
    ],
)
def test_reference_logs_with_a_trap(name, words):
    fit = fit_log(str(LOGS / f"{name}.csv"))
    assert_fits(fit)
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
    assert_fits(fit_log(path, codes={"pm01": "failure", "PM03": "pm"}))


def test_a_missing_unit_is_asked():
    data = with_durations("duration", str)
    with pytest.raises(LogError, match=r"no unit.*`unit`"):
        fit_log(data)
    assert_fits(fit_log(data, unit="minutes"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_encodings_separators_titles_gaps_case_and_order(encoding, separator):
    rng = random.Random(0)
    header, *rows = CLEAN.splitlines()
    rows = [rng.choice([row, row.upper(), row.replace(",", " , ")]) for row in rows] + ["", ",,,"]
    rng.shuffle(rows)
    saved = "\r\n".join(["Export of 3 May", "", header.upper(), *rows]).replace(",", separator)
    assert_fits(fit_log(saved.encode(encoding)))


@pytest.mark.parametrize(
    "spelling",
    ["%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p", "%d.%m.%y %H:%M:%S", "%Y/%m/%d %H:%M",
     "%d-%b-%Y %H:%M", "%B %d, %Y %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%a %d %b %Y %H:%M",
     "%Y%m%d%H%M", "%Y%m%d%H%M%S", "%Y%m%d %H%M", "%Y%m%dT%H%MZ", "%Y-%m-%d-%H.%M.%S.000000",
     "%d%b%Y:%H:%M:%S", "%d-%b-%y %I.%M.%S.000000000 %p", "%b %d %Y %I:%M%p",
     "%d/%b/%Y:%H:%M:%S +0100",
     "%a %b %d %H:%M:%S UTC %Y", "%a %b %d %Y %H:%M:%S GMT+0100 (Central European Time)",
     "%Y-%m-%d %H:%M:%S.0000000 +05:30", "%Y-%m-%d %H:%M Europe/Berlin", "%d.%m.%Y %H:%M MEZ",
     "%d.%m.%Y, %H.%M Uhr", "%d.%m.%Y klo %H.%M", "%d/%m/%Y à %Hh%M", "%H:%M %d/%m/%Y",
     "%Y. %m. %d. %H:%M",
     "%Y年%m月%d日 %H时%M分", "%A, %B %d, %Y at %I:%M %p PST", "%d-%m-%Y %H.%M.%S",
     "%Y-%m-%d %H:%M:%S (UTC+01:00)",
     "%d-%m-%Y %Hu%M", "%d-%b-%y %I.%M.%S.000000 %p -05:00", "%F %R Eastern Standard Time",
     "%Y-%m-%d_%H-%M", "%Y-%m-%d %H:%M MSK", "%Y-%m-%d %H:%M WITA"],
)  # fmt: skip
def test_date_spellings(spelling):
    rows = [f"{a}\t{k}\t{s:{spelling}}\t{e:{spelling}}" for a, k, s, e in JOBS]
    assert_fits(fit_log(io.StringIO("\n".join(["asset\ttype\tstart\tend", *rows]))))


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
    assert_fits(fit_log(with_durations(header, spell, separator)))


def test_a_workbook_with_the_log_on_a_later_sheet():
    rows = [["Hall 2"], [], ["Machine", "Type", "Start", "End"], *JOBS]
    assert_fits(fit_log(workbook(About=[["Exported on request"]], Log=rows)))
    timed = [["Machine", "Type", "Start", "Duration"], *[(a, k, s, e - s) for a, k, s, e in JOBS]]
    with pytest.raises(LogError, match="`sheet`"):
        fit_log(workbook(First=rows, Second=timed))
    assert_fits(fit_log(workbook(First=rows, Second=timed), sheet="Second"))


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
        (lambda: b"a,b\n" + b"," * 5_000_001, "5,000,000 cells"),
        (lambda: [b"hours\n1"] * 21, "limit of 20"),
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
    assert_fits(bare)
    assert bare.summary() == dressed.summary()
    assert bare.rows["row"].iloc[-1] == len(lines) - 1


@pytest.mark.parametrize(
    ("spelling", "halves", "months"),
    [
        ("%d/%m/%Y %I:%M {half}", "a.\xa0m.|p.\xa0m.", ""),
        ("%Y/%m/%d {half} %I:%M", "上午|下午", ""),
        ("%Y. %m. %d. {half} %I:%M:%S", "오전|오후", ""),
        ("%d/%m/%Y %I:%M {half}", "π.μ.|μ.μ.", ""),
        ("%d {month} %Y %H:%M", "",
         "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."),
        ("%d de {month} de %Y, %H:%M", "", "ene feb mar abr may jun jul ago set oct nov dic"),
        ("%d-{month}-%y %H:%M", "", "GEN FEB MAR APR MAG GIU LUG AGO SET OTT NOV DIC"),
        ("%d {month} %Y %H:%M", "", "sty lut mar kwi maj cze lip sie wrz paź lis gru"),
        ("%d {month} %Y г. %H:%M", "", "янв фев мар апр мая июн июл авг сен окт ноя дек"),
    ],
)  # fmt: skip
def test_dates_in_other_languages(spelling, halves, months):
    def spell(moment):
        half, month = (
            halves.split("|")[-(moment.hour >= 12)],
            (months.split() or [""] * 12)[moment.month - 1],
        )
        return moment.strftime(spelling).format(half=half, month=month)

    assert_fits(fit_log(log(HEADER, lambda job: spell(job.start), lambda job: spell(job.end))))


def test_summer_time_adds_no_hour_to_a_stop():
    rows = [["A", "failure", "2024-03-31 01:30 CET", "2024-03-31 03:30 CEST"]]
    assert fit_log(text(HEADER, rows)).repair_mean * 730 == pytest.approx(1)


@pytest.mark.parametrize(
    ("encoding", "header", "failure", "pm", "told"),
    [
        ("cp1251", "Станок,Вид работ,Начало,Окончание", "Отказ", "Профилактика", False),
        ("koi8_r", "Станок,Вид работ,Начало,Окончание", "Отказ", "Профилактика", False),
        ("cp1250", "Zařízení,Druh,Začátek,Konec", "Porucha", "Údržba", False),
        ("cp932", "設備,種別,開始,終了", "故障", "予防保全", False),
        ("cp949", "설비,유형,시작,종료", "고장", "예방정비", False),
        ("big5", "設備,類型,開始,結束", "故障", "保養", False),
        ("cp850", "Gerät,Art,Beginn,Ende", "Störung", "Präventiv", False),
        ("mac_roman", "Équipement,Type,Début,Fin", "Panne", "Préventif", False),
        ("cp1253", "Μηχανή,Είδος,Έναρξη,Λήξη", "Ζημιά", "Συντήρηση", True),
        ("cp1257", "Įrenginys,Rūšis,Pradžia,Pabaiga", "Gedimas", "Priežiūra", True),
        ("cp1256", "الآلة,النوع,البداية,النهاية", "عطل", "صيانة", True),
        ("cp874", "เครื่องจักร,ประเภท,เริ่ม,สิ้นสุด", "เสีย", "บำรุงรักษา", True),
    ],
)
def test_code_pages(encoding, header, failure, pm, told):
    words = {"failure": failure, "pm": pm}
    rows = [[job.asset.replace("à", "2"), words[job.kind], *job[2:]] for job in JOBS]
    options = {"columns": dict(zip(HEADER, header.split(","), strict=True))}
    options["codes"] = {word: kind for kind, word in words.items()}
    fit = fit_log(text(header, rows, encoding=encoding), **options if told else {})
    assert_fits(fit)
    assert [fit.columns[role] for role in HEADER] == header.split(",")


def test_rows_added_in_another_encoding():
    assert_fits(fit_log(text(HEADER, JOBS[:90]) + text(JOBS[90], JOBS[91:], encoding="cp1252")))
    accents = CLEAN.replace("Presse", "Préssé").encode()
    assert_fits(fit_log(accents.replace("à".encode(), "à".encode("cp1252"), 1)))


@pytest.mark.parametrize("note", ['a 2" pipe; "new"', "C:\\logs\\", 'one\n"two"; three'])
@pytest.mark.parametrize(
    "dialect",
    [
        {},
        {"escapechar": "\\", "doublequote": False},
        {"escapechar": "\\", "quoting": csv.QUOTE_NONE},
    ],
)
def test_quotes_in_free_text(note, dialect):
    rows = [[note, *job] for job in JOBS]
    assert_fits(fit_log(text(["Note", *HEADER], rows, **{"quoting": csv.QUOTE_ALL} | dialect)))


def grouped(cell):
    """The rows by machine, each name once: `cell(name, rows)` writes it."""
    for asset in sorted({job.asset for job in JOBS}):
        jobs = [job for job in JOBS if job.asset == asset]
        for n, job in enumerate(jobs):
            yield "" if n else cell(asset, len(jobs)), job


def web_page():
    rows = grouped(lambda name, rows: f"<TD rowspan={rows}><b>{name.replace(' ', '&nbsp;')}</b>")
    body = "".join(f"<TR>{name}<TD>{j.kind}<TD>{j.start:%F<br>%R}<TD>{j.end}" for name, j in rows)
    return (
        "<html><style>td{}</style><![if gte mso 9]><table><tr><td>Report<tr><td>Hall 2</table>"
        f"<table><tr><td colspan=4>History<tr><th>{'<th>'.join(HEADER)}{body}</table>"
    )


def excel_xml():
    def cell(value, more=""):
        return f'<Cell{more}><Data ss:Type="String">{value}</Data></Cell>'

    rows = grouped(lambda name, rows: cell(name, f' ss:MergeDown="{rows - 1}"'))
    body = [name + cell(j.kind, ' ss:Index="2"') + cell(j.start) + cell(j.end) for name, j in rows]
    table = "".join(f"<Row>{row}</Row>" for row in ["".join(map(cell, HEADER)), *body])
    return f'<?xml version="1.0"?><Workbook><Worksheet ss:Name="Log"><Table>{table}</Table>'


def web_archive():
    head = (
        b"MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable"
    )
    return head + b"\n\n" + quopri.encodestring(web_page().encode())


def open_document(rows):
    def cell(value):
        if isinstance(value, dt.datetime):
            return f'office:value-type="date" office:date-value="{value.isoformat()}"/>'
        if isinstance(value, int):
            return (
                f'office:value-type="time" office:time-value="PT{value // 60}H{value % 60}M00S"/>'
            )
        if value.startswith("="):
            return f'table:formula="of:{value}"/>'
        return (
            f'office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
            if value
            else "/>"
        )

    cells = ("".join(f"<table:table-cell {cell(value)}" for value in row) for row in rows)
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    data = io.BytesIO()
    with (
        zipfile.ZipFile(LOGS / "exports" / "open_document.ods") as model,
        zipfile.ZipFile(data, "w") as new,
    ):
        for name in model.namelist():
            content = model.read(name).decode()
            new.writestr(name, re.sub("(?s)<table:table-row.*</table:table-row>", table, content))
    return data.getvalue()


def merged_document():
    rows = [[name, job.kind, job.start, job.minutes] for name, job in grouped(lambda name, _: name)]
    return open_document([[*HEADER[:3], "duration"], *rows])


def durations_as_times(epoch):
    def edit(book):
        book.epoch = epoch
        for cell in book["Log"]["D"]:
            cell.number_format = "h:mm"

    rows = [[*job[:3], job.minutes / 1440] for job in JOBS]
    return workbook(edit, Log=[[*HEADER[:3], "duration"], *rows])


@pytest.mark.parametrize(
    "make",
    [
        lambda: web_page().encode("cp1252"),
        lambda: web_page().encode("utf-16"),
        lambda: web_page()[web_page().rindex("<table>") :].encode(),
        lambda: excel_xml().encode(),
        web_archive,
        merged_document,
        lambda: durations_as_times(dt.datetime(1899, 12, 30)),
        lambda: durations_as_times(dt.datetime(1904, 1, 1)),
    ],
)
def test_other_formats_with_merged_cells_and_long_times(make):
    assert_fits(fit_log(make()))


@pytest.mark.parametrize("save", [lambda rows: workbook(Log=rows), open_document])
def test_formulas_without_values_stop_the_fit_only_if_they_are_needed(save):
    with pytest.raises(LogError, match="formulas under “Downtime”"):
        fit_log(save([[*HEADER[:3], "Downtime"], *([*job[:3], "=1+1"] for job in JOBS)]))
    fit = fit_log(save([[*HEADER, "Downtime"], *([*job, "=1+1"] for job in JOBS)]))
    assert_fits(fit)
    assert warned(fit, "formulas")


def test_a_cell_far_from_the_rest_is_refused():
    data = workbook(lambda book: book["Log"].cell(1_000_000, 16_000, "x"), Log=[HEADER, *JOBS])
    with pytest.raises(LogError, match=r"stray cell|limit"):
        fit_log(data)


def without_kind(jobs):
    return [[job.asset, job.start, job.end] for job in jobs]


@pytest.mark.parametrize(
    ("failures", "pms"),
    [("Störungen_2024", "Wartungen_2024"), ("pannes", "entretien"), ("CM export", "PM export"),
     ("unplannedStops", "plannedStops"), ("averías", "mantenimiento preventivo"), ("repairs",
      "services"),
     ("故障记录", "保养记录")],
)  # fmt: skip
def test_files_whose_names_tell_the_kind(failures, pms):
    first = text("Machine,Start,End,Type", [[*row, "Leak"] for row in without_kind(FAILURES)])
    second = text("Dauer (min),Beginn,Anlage", [[j.minutes, j.start, j.asset.upper()] for j in PMS])
    fit = fit_log([named(f"{failures}.csv", first), named(f"{pms}.csv", second)])
    assert_fits(fit)
    assert fit.rows["part"].value_counts().to_dict() == {f"{failures}.csv": 126, f"{pms}.csv": 52}


def test_files_whose_names_do_not_tell_the_kind_are_asked_about():
    def files():
        parts = {"a.csv": FAILURES, "b.csv": PMS}
        return [
            named(name, text("Machine,Start,End", without_kind(j))) for name, j in parts.items()
        ]

    with pytest.raises(LogError, match=r"“a\.csv”.*`codes`"):
        fit_log(files())
    assert_fits(fit_log(files(), codes={"a": "failure", "b.csv": "pm"}))


def test_parts_that_name_a_machine_in_two_ways_are_asked_about():
    files = [text(HEADER, FAILURES).replace(b"Press 1", b"4711"), text(HEADER, PMS)]
    with pytest.raises(
        LogError, match=r"no service for “4711”.*no breakdown for “Press 1”.*`names`"
    ):
        fit_log(files)
    assert_fits(fit_log(files, names={"4711": "Press 1"}))


def test_exports_that_overlap_count_each_job_once():
    fit = fit_log([text(HEADER, JOBS[:100]), text(HEADER, JOBS[80:])])
    assert_fits(fit)
    assert warned(fit, "duplicate: 20 rows")


def test_a_column_may_be_chosen_for_one_part():
    files = [
        text(HEADER, JOBS[:100]),
        text([*HEADER, "start again"], [[*j, j.end] for j in JOBS[100:]]),
    ]
    with pytest.raises(LogError, match=r"“File 2”.*“start” or “start again”"):
        fit_log(files)
    assert_fits(fit_log(files, columns={"File 2:start": "start"}))


def test_sheets_that_make_one_log():
    header, register = (
        ["Machine", "Start", "End"],
        [["Machine", "Installed"], PMS[0][::2], PMS[1][::2]],
    )
    kinds = {"Pannes": [header, *without_kind(FAILURES)], "Préventif": [header, *without_kind(PMS)]}
    assert_fits(fit_log(workbook(Machines=register, **kinds)))
    assert_fits(fit_log(workbook(Y2024=[HEADER, *JOBS[:100]], Y2025=[HEADER, *JOBS[100:]])))
    machines = {a: [HEADER[1:], *(j[1:] for j in JOBS if j.asset == a)] for a, *_ in PMS[:3]}
    assert_fits(fit_log(workbook(**machines), sheet=list(machines)))


@given(st.lists(st.lists(st.text(' a;"\né', max_size=4), min_size=2, max_size=4), min_size=1))
def test_cells_are_split_as_the_csv_module_writes_them(rows):
    cells = split(text(rows[0], rows[1:]).decode(), ";")
    assert list(cells.flat) == [cell for row in rows for cell in row]
    assert list(cells.widths) == [len(row) for row in rows]


def test_the_steps_of_the_reader_work_one_by_one():
    table, options = read_table(CLEAN.encode()), Options()
    ledger = Ledger(table.row_numbers)
    events = read_events(table, settle_roles(table, options), options, ledger)
    wear = fit_wear(build_history(events, options, ledger))
    assert wear.shape == pytest.approx(2.426582) and ledger.used.all()
    assert_fits(fit_table(table, options))
