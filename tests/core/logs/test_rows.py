"""Which rows count, and for which machine."""

import datetime as dt

import pytest

from leasepm_core import LogError, fit_log
from leasepm_core.logs.samples import TEMPLATE

from .logbook import CLEAN, EXPECTED, FAILURES, HEADER, JOBS, PMS, assert_fits, right, text, warned

LATER = dt.timedelta(days=9)
NEVER_DONE = [job._replace(start=job.start + LATER, end=job.end + LATER) for job in PMS[-9:]]


def with_statuses(header, done, undone):
    rows = [[*job, done[n % len(done)]] for n, job in enumerate(JOBS)]
    rows += [[*job, undone[n % len(undone)]] for n, job in enumerate(NEVER_DONE)]
    return text([*HEADER, header], rows)


@pytest.mark.parametrize(
    ("header", "done", "undone"),
    [
        ("Status", "Complete|Closed - completed|FINISHED",
         "Scheduled|On hold|In Progress|To do|Not started|Not completed|Awaiting parts|"
         "Closed - cancelled"),
        ("STATUS", "COMP|CLOSE", "WSCH|WMATL|INPRG|CAN|WAPPR"),
        ("Sys. status", "TECO PCNF NMAT|CLSD|REL CNF PRT",
         "REL PRT MANC|CRTD|REL PCNF|TECO DLFL|CLSD NCMP"),
        ("Systemstatus", "TABG RÜCK|ABGS", "EROF|FREI VOKL"),
        ("Zustand", "erledigt|Abgeschlossen",
         "geplant|offen|in Bearbeitung|nicht erledigt|storniert"),
        ("État", "Terminé|Clôturée|Réalisé",
         "Planifié|En cours|À faire|Non réalisé|Validé à faire"),
        ("Estado", "Cerrada|Finalizado", "Pendiente|Programada|Aprobada|No realizada|Sin ejecutar"),
        ("Situação", "Concluída|Encerrada", "Aberta|Em andamento"),
        ("Stato", "Chiuso|Eseguito", "Pianificato|Da eseguire"),
        ("Stan", "Wykonane|Zamknięte", "Planowane|Do wykonania"),
        ("Статус", "Выполнено|Закрыт", "Запланировано|Не выполнено"),
        ("状态", "已完成|已关闭", "未完成|计划中|待处理"),
        ("Phase", "90 - Closed|80 - Done", "10 - Open|20 - Released"),
        ("Done?", "yes|Y|x", "no|"),
        ("Completed", "TRUE", "FALSE"),
        ("Cancelled", "|N", "Y"),
        ("Status", "", "cancelled|planned"),
    ],
)  # fmt: skip
def test_work_that_was_never_done_does_not_count(header, done, undone):
    fit = fit_log(with_statuses(header, done.split("|"), undone.split("|")))
    assert_fits(fit)
    assert warned(fit, "not carried out: 9 rows")


@pytest.mark.parametrize(
    ("header", "done", "undone"),
    [("Status", "Closed", "Parked"), ("Status", "70", "20"), ("Status", "C", "O"),
     ("Status", "Done", ""), ("Status", "Closed", "Ready to close"), ("Φάση", "Done", "Σχέδιο")],
)  # fmt: skip
def test_an_unknown_status_is_asked_about(header, done, undone):
    data = with_statuses(header, [done], [undone])
    with pytest.raises(LogError, match=rf"{undone or 'nothing'}”? \(9 rows\).*`statuses`"):
        fit_log(data)
    assert_fits(fit_log(data, statuses={done: "done", undone: "undone"}))


def test_statuses_in_an_unknown_language_are_asked_about():
    rows = [[*job, "Ολοκληρώθηκε"] for job in JOBS]
    rows += [[*j[:2], j.start + LATER * 9, j.end + LATER * 9, "Σχέδιο"] for j in NEVER_DONE]
    with pytest.raises(LogError, match=r"Status.*“Φάση”"):
        fit_log(text([*HEADER, "Φάση"], rows))


def test_the_day_on_which_work_was_done_counts_and_not_the_day_it_was_due():
    rows = [[*job[:2], job.start - LATER, job.end, job.minutes] for job in JOBS]
    rows += [[*job[:3], "", 60] for job in NEVER_DONE]
    assert_fits(fit_log(text("Asset,Type,Due,Done on,Downtime (min)", rows)))


def test_orders_without_actual_dates_do_not_count():
    rows = [[*job, job.start] for job in JOBS] + [[*j[:2], "", "", j.start] for j in NEVER_DONE * 4]
    assert_fits(fit_log(text("Asset,Type,Actual start,Actual finish,Target start", rows)))


@pytest.mark.parametrize(
    ("failure", "pm"),
    [("Breakdown", "Service"), ("Unplanned", "Planned"), ("Corrective maintenance", "Scheduled PM"),
     ("Manutenção corretiva", "Manutenção preventiva"), ("Storing", "Onderhoud"), ("故障维修",
      "预防性维护"),
     ("Отказ", "ТО"), ("CM - Corrective", "PM - Preventive"), ("Non-scheduled", "Scheduled")],
)  # fmt: skip
def test_usual_words_for_the_kinds_of_work(failure, pm):
    words = {"failure": failure, "pm": pm}
    assert_fits(fit_log(text(HEADER, [job._replace(kind=words[job.kind]) for job in JOBS])))


def test_a_mark_for_breakdowns_is_asked_about():
    rows = [job._replace(kind="X" * (job.kind == "failure")) for job in JOBS]
    data = text("Equipment,Breakdown,Start,End", rows)
    with pytest.raises(LogError, match="`codes`"):
        fit_log(data)
    assert_fits(fit_log(data, codes={"X": "failure", "": "pm"}))


@pytest.mark.parametrize(
    ("header", "spell", "failures"),
    [
        ("Date", "{0:%F %R}", 126),
        ("Date", "{0:%F}", 127),
        ("Date", "{0:%F} 00:00:00", 127),
        ("Date", "{0:%F}T12:00:00Z", 127),
        ("Date,Notification", "{0:%F},{0:10%j%H%M}", 126),
        ("Date,Nº OT", "{0:%F},OT-{0:%j%H%M}", 126),
        ("Date,Παραγγελία", "{0:%F},A{0:%y%j%H}", 126),
        ("Date,Note", "{0:%F},belt", 127),
    ],
)
def test_a_repeated_row_is_a_duplicate_only_with_an_order_number_or_a_time(header, spell, failures):
    def fit(jobs):
        rows = [[job.asset, job.kind, *spell.format(job.start).split(",")] for job in jobs]
        return fit_log(text(f"Machine,Type,{header}", rows))

    once, twice = fit(JOBS), fit([*JOBS, FAILURES[0]])
    assert twice.failures - once.failures == failures - 126
    assert warned(twice, "duplicate" if failures == 126 else "Identical rows")


def test_rows_that_differ_but_start_together_are_one_stop():
    rows = [[*job, "belt"] for job in JOBS] + [[*FAILURES[0], "seal"]]
    fit = fit_log(text([*HEADER, "Part"], rows))
    assert fit.failures == EXPECTED["failures"] and warned(fit, "one another: row 180")
    assert fit_log(text([*HEADER, "Part"], rows), stops="apart").failures == fit.failures + 1


def test_every_row_is_accounted_for_by_its_number_in_the_file():
    extra = (
        "\nPress 1,failure,2025-01-21 10:15,2025-01-21 13:05\n"
        "Press 1,failure,2025-01-25 10:00,2025-01-24 10:00\n"
        "Press 1,failure,soon,\n"
        "=1+1,failure,2025-01-07 10:00,2025-01-07 11:00\n"
        "=1+1,pm,2025-01-08 10:00,2025-01-08 11:00\n"
        "PRESS-01,failure,2025-01-26 10:00,2025-01-26 11:00\n"
        "Press 1,failure,2025-01-27 10:00,ask Tom\n"
        "Total,failure,2025-01-28 10:00,\n"
    )
    rows = fit_log((TEMPLATE + extra).encode()).rows
    assert dict(zip(rows["row"], rows["outcome"], strict=True)) == {
        **dict.fromkeys([2, 3, 4, 5, 11], "used"),
        7: "left out, duplicate",
        8: "left out, ends before it starts",
        9: "left out, no readable start",
        10: "used for its duration only",
        12: "used, with its machine's name merged",
        13: "used without its duration",
        14: "left out, a total",
    }
    assert set(rows["machine"]) == {"Press 1", "=1+1", "Total"}


def test_many_unreadable_dates_stop_the_fit():
    with pytest.raises(LogError, match=r"cannot be read in \d+ rows.*“Q1/25"):
        fit_log(CLEAN.replace("2025-0", "Q1/25 ").encode())


def test_one_machine_in_many_spellings():
    def spell(n, name):
        swaps = [
            (" ", "_"),
            (" ", "\xa0 "),
            (" 2", " No. 2"),
            (" 1", ".01"),
            ("à", "a"),
            ("1", "１"),
        ]
        return name.replace(*swaps[n % 6]).swapcase() if n % 7 else name

    assert_fits(fit_log(text(HEADER, [[spell(n, j.asset), *j[1:]] for n, j in enumerate(JOBS)])))


def test_names_whose_numbers_differ_are_different_machines():
    names = dict(zip({job.asset for job in JOBS}, ["P 1-11", "P 11-1", "P 111"], strict=True))
    assert_fits(fit_log(text(HEADER, [job._replace(asset=names[job.asset]) for job in JOBS])))


def test_a_name_only_in_the_first_row_of_its_group():
    jobs = sorted(JOBS)
    rows = [
        [j.asset * (j.asset != above.asset), *j[1:]]
        for above, j in zip([jobs[-1], *jobs], jobs, strict=False)
    ]
    assert_fits(fit_log(text(HEADER, rows)))


@pytest.mark.parametrize("slip", ["Press 1x", "see note"])
def test_a_mistyped_name_that_would_decide_the_fit_is_asked_about(slip):
    data = CLEAN.replace("Press 1,failure", f"{slip},failure", 1).encode()
    with pytest.raises(LogError, match=rf"“{slip}”, in row 6.*from 2\.4 to.*`names`"):
        fit_log(data)
    assert_fits(fit_log(data, names={slip: "press 1"}))
    assert_fits(fit_log(data, names={slip: None}), right([j for j in JOBS if j != FAILURES[1]]))
    assert fit_log(data, names={slip: slip}).weibull_shape < 1.2


def test_a_name_that_is_mistyped_again_and_again_is_asked_about():
    with pytest.raises(LogError, match="“Prss 1”, in 5 rows"):
        fit_log(CLEAN.replace("Press 1,failure", "Prss 1,failure", 5).encode())


def test_a_negative_duration_loses_only_the_duration():
    rows = [[*job[:3], -1 if job == FAILURES[9] else job.minutes] for job in JOBS]
    rest = right([job for job in JOBS if job != FAILURES[9]])["repair_mean"]
    fit = fit_log(text("Machine,Type,Start,Minutes", rows))
    assert_fits(fit, {"failures": 126, "repair_mean": rest})


def test_a_new_machine_with_a_short_record_only_gets_a_warning():
    new = PMS[-1]._replace(asset="Press 9")
    fit = fit_log(text(HEADER, [*JOBS, new]))
    assert_fits(fit, right([*JOBS, new]))
    assert warned(fit, "“Press 9”")


@pytest.mark.parametrize(("job", "years"), [(FAILURES[60], 10), (FAILURES[-1], 1), (PMS[20], -10)])
def test_a_mistyped_year_is_asked_about(job, years):
    moved = dt.timedelta(days=365 * years)
    rest = [other for other in JOBS if other != job]
    data = text(HEADER, [*rest, job._replace(start=job.start + moved, end=job.end + moved)])
    with pytest.raises(LogError, match=r"row 179.*`outliers`"):
        fit_log(data)
    assert_fits(fit_log(data, outliers="drop"), right(rest))
    assert fit_log(data, outliers="keep").weibull_shape < 2


def test_a_mistyped_end_is_asked_about():
    job = FAILURES[60]
    late = job._replace(end=job.end + dt.timedelta(days=31))
    data = text(HEADER, [late if other == job else other for other in JOBS])
    with pytest.raises(LogError, match=r"One stop lasts 31.*`outliers`"):
        fit_log(data)
    rest = right([other for other in JOBS if other != job])["repair_mean"]
    assert_fits(fit_log(data, outliers="drop"), {"failures": 126, "repair_mean": rest})


def test_a_reading_with_a_digit_too_many_is_asked_about():
    kinds = {0: "pm", 600: "failure", 850: "failure", 950: "failure"}
    rows = [["A", kind, 1000 * n + hours] for n in range(1, 7) for hours, kind in kinds.items()]
    with pytest.raises(LogError, match=r"row 26.*`outliers`"):
        fit_log(text("Machine,Type,Meter (h)", [*rows, ["A", "failure", 45_000]]))


def test_machines_are_chosen_by_name_or_by_a_column():
    presses = [job for job in JOBS if job.asset != "Presse à chaud"]
    data = text([*HEADER, "Model"], [[*job, "K2" if job in presses else "H7"] for job in JOBS])
    expected = right(presses, until=max(job.end for job in JOBS))
    assert_fits(fit_log(data, machines=["press 1", "Press 2"]), expected)
    assert_fits(fit_log(data, where={"model": "k2"}), expected)
    with pytest.raises(LogError, match="No machine is called “Press 3”"):
        fit_log(data, machines="Press 3")
    with pytest.raises(LogError, match="“K3” under “Model”"):
        fit_log(data, where={"Model": ["K3"]})


def test_age_is_running_time_since_the_end_of_the_last_pm():
    history = fit_log(TEMPLATE.encode(), until="2025-02-06").history
    first = 14 * 24 + 18.75
    second = first + 12 * 24 + 9 + 35 / 60
    assert history.ages * 730 == pytest.approx([first, second])
    assert history.cycle_lengths * 730 == pytest.approx([second + 53 + 50 / 60, 32])


def test_a_start_date_gives_early_failures_an_age():
    log = (TEMPLATE + "Press 1,failure,2025-01-03 00:00,2025-01-03 01:00").encode()
    assert (fit_log(log).failures, fit_log(log, since="2025-01-01").failures) == (2, 3)
