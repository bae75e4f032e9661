"""What each column means, under many headers. Headers are parted by commas here."""

import datetime as dt
from itertools import accumulate

import numpy as np
import pytest

from leasepm_core import LogError, fit_log

from .logbook import (
    EXPECTED,
    FAILURES,
    JOBS,
    NO_DURATIONS,
    PMS,
    assert_fits,
    log,
    power_law,
    text,
    warned,
)

START, END, HOURS, MINUTES = "{j.start}", "{j.end}", "{j.hours}", "{j.minutes}"
DAY, CLOCK, END_DAY, END_CLOCK = (
    f"{{j.{at}:{how}}}" for at in ("start", "end") for how in ("%F", "%R")
)
YMD = ["{j.start.year}", "{j.start.month}", "{j.start.day}"]
HM = ["{j.start.hour}", "{j.start.minute}"]


def span(job):
    return f"{job.minutes // 60}:{job.minutes % 60:02}"


def meter(job):
    return 1200 + (job.start - JOBS[0].start) // dt.timedelta(hours=1)


def closed(job):
    return job.end + dt.timedelta(hours=30 + 17 * (job.minutes % 7))


def earlier(job):
    return job.start - dt.timedelta(hours=5 + job.minutes % 50)


def number(job):
    return 40_000 + JOBS.index(job)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        *((f"Machine,Type,Start,{name}", [START, END]) for name in (
            "Returned to production", "Up again", "Handed over", "Stop", "Wieder in Betrieb",
            "Remise en route", "Puesta en marcha", "Λήξη", "Closed", "Work completed",
        )),
        *((f"Machine,Type,Start,{name}", [START, cell]) for name, cell in (
            ("Time lost", span), ("Stilstand", span), ("Διάρκεια", span), ("Outage (h)", HOURS),
            ("Minutes", MINUTES), ("Hours down", HOURS), ("Stillestånd (tim)", HOURS),
            ("Temps d'arrêt (min)", MINUTES), ("Czas przestoju [min]", MINUTES),
            ("Fermo macchina (ore)", HOURS), ("Süre (dk)", MINUTES), ("停机时间(分钟)", MINUTES),
            ("Простой (ч)", HOURS), ("Χρόνος", "{j.minutes} min"), ("Ausfallstunden", HOURS),
            ("No. of hours", HOURS), ("duration_s", lambda job: job.minutes * 60),
            ("Horas de parada", HOURS), ("Duration (mm:ss)", "{j.minutes}:00"),
            ("Duration (h.mm)", lambda job: span(job).replace(":", ".")), ("DurationMins", MINUTES),
        )),
        ("Unit,Event,Down at,Up at", [START, END]),
        ("Anlage,Art,Von,Bis", [START, END]),
        ("Machine,Type,Stopped,Started", [START, END]),
        ("Machine,Type,Stopped,Restarted", [START, END]),
        ("Μηχανή,Είδος,Έναρξη,Λήξη", [START, END]),
        ("Machine,Type,Date,Time,End date,Time", [DAY, CLOCK, END_DAY, END_CLOCK]),
        ("Machine,Type,Start date,End date,Start time,End time", [DAY, END_DAY, CLOCK, END_CLOCK]),
        ("Equipo,Tipo,Fecha inicio,Hora inicio,Fecha fin,Hora fin", [DAY, CLOCK, END_DAY,
         END_CLOCK]),
        ("Machine,Type,Date,Time,Downtime", [DAY, CLOCK, span]),
        ("Machine,Type,Date,Downtime,Time", [DAY, span, CLOCK]),
        ("Makine,Tür,Tarih,Saat,Süre (saat)", [DAY, CLOCK, HOURS]),
        ("Machine,Type,Date,Time,Hours", [DAY, "{j.start:%H%M}", HOURS]),
        ("Kone,Tyyppi,Pvm,Klo,Kesto (h)", [DAY, "{j.start:%H.%M}", HOURS]),
        ("EQUNR,AUART,Date,Time,Duration (h)", ["{j.start:%Y%m%d}", "{j.start:%H%M%S}", HOURS]),
        ("Machine,Type,Date,Time,Duration (h)", [DAY, "1899-12-30 {j.start:%T}", HOURS]),
        ("Maschine,Art,Jahr,Monat,Tag,Stunde,Minute,Dauer (h)", [*YMD, *HM, HOURS]),
        ("Máquina,Tipo,Día,Mes,Año,Hora,Duración (h)", [*YMD[::-1], CLOCK, HOURS]),
        ("Machine,Type,Day,Month,Year,Time,Hours", [YMD[2], "{j.start:%b}", "{j.start:%y}", CLOCK,
         HOURS]),
        ("Machine,Type,Year,Month,Day,Time,Hours", [*(f"{p}.0" for p in YMD), CLOCK, HOURS]),
        ("Machine,Type,YYYY,MM,DD,HH,MI,Hours", [*YMD, *HM, HOURS]),
        ("Machine,Type,Έτος,Μήνας,Ημέρα,Ώρα,Minutes", [*YMD, CLOCK, MINUTES]),
        ("Machine,Type,Year,Week,Month,Day,Time,Minutes", [YMD[0], "{j.start:%W}", *YMD[1:], CLOCK,
         MINUTES]),
        ("Machine,Type,Start,Hours,Minutes", [START, lambda j: j.minutes // 60,
         lambda j: j.minutes % 60]),
        ("Machine,Type,Start,Downtime (h),Downtime (min)", [START, HOURS, MINUTES]),
        ("Machine,Type,Start,Duration (1/10 h)", [START, lambda job: job.hours * 10]),
        ("Machine,Type,Start,Hours,Downtime (h)", [START, meter, HOURS]),
        ("Machine,Type,Start,Labour hours,Downtime (h)", [START, lambda j: j.minutes % 9, HOURS]),
        ("Machine,Type,Start,Response time (min),Repair time (min)", [START, "7", MINUTES]),
        ("Machine,Type,Start,Repair time (h),PM time (h)",
         [START, *(lambda j, own=own: j.hours if j in own else "" for own in (FAILURES, PMS))]),
        ("Machine,Type,Created,Start,End,Closed", [earlier, START, END, closed]),
        ("Machine,Type,Planned start,Planned end,Actual start,Actual end", [earlier, closed, START,
         END]),
        ("ASSETNUM,WORKTYPE,REPORTDATE,SCHEDSTART,ACTSTART,ACTFINISH,ACTLABHRS,STATUSDATE",
         [earlier, DAY, START, END, "2", closed]),
        ("Machine,Type,Start,Lost production,Stop code,Minutes down", [START, "9", "4", MINUTES]),
        ("Machine,Type,Start,End,Next due", [START, END, closed]),
        ("Machine,Type,Event no.,Job,Start,End", [number, "J-{j.start:%y%j}", START, END]),
        ("Machine,Type,Shift,Priority,Start,End", [lambda j: j.start.hour // 8, "High", START,
         END]),
    ],
)  # fmt: skip
def test_columns_that_give_the_whole_fit(header, cells):
    assert_fits(fit_log(log(header, *cells)))


@pytest.mark.parametrize(
    ("header", "cells", "unused"),
    [
        *((f"Date,{name}", [DAY, CLOCK], None) for name in ("Time", "Hora", "Ora", "Zeit",
         "Godzina", "Tid", "Ώρα", "Failure time")),
        ("Date,Time", [DAY, "{j.start:%I:%M %p}"], None),
        ("Date,Heure", [DAY, "{j.start:%Hh%M}"], None),
        *((f"Date,{name}", [START, meter], name) for name in ("Hours", "Betriebsstunden", "Horas",
         "Compteur (h)", "Ώρες", "SMU")),
        ("Date,Hours since PM", [START, lambda job: 100 + job.minutes], "Hours since PM"),
        ("Date,Planned hours", [START, HOURS], "Planned hours"),
        ("Date,Downtime (h)", [START, "0.00"], "Downtime (h)"),
        ("Date,End", [START, ""], "End"),
        ("Date,End", [START, END_DAY], "End"),
    ],
)  # fmt: skip
def test_columns_that_are_no_durations(header, cells, unused):
    fit = fit_log(log(f"Machine,Type,{header}", *cells), unit="hours")
    assert_fits(fit, NO_DURATIONS)
    assert warned(fit, f"“{unused}”") if unused else not fit.warnings


@pytest.mark.parametrize(
    ("header", "cells", "answer", "expected"),
    [
        ("Opened,Ticket closed", [START, closed], {"end": None}, NO_DURATIONS),
        ("Created,Finish", [START, closed], {"end": None}, NO_DURATIONS),
        ("Gemeldet,Abgeschlossen", [START, closed], {"end": None}, NO_DURATIONS),
        ("Start,Κλείσιμο", [START, closed], {"end": None}, NO_DURATIONS),
        ("Start,Minutes,End", [START, MINUTES, closed], {"end": None}, EXPECTED),
        ("Start,Downtime (h),Resolved", [START, HOURS, closed], {"duration": "Downtime (h)"},
         EXPECTED),
        ("Start,End,Duration (h)", [START, END, lambda j: j.minutes % 5], {"end": "End"}, EXPECTED),
        ("Start,Labour hours", [START, HOURS], {"duration": "Labour hours"}, EXPECTED),
        ("Start,Hours", [START, lambda job: 300 + job.minutes], {"duration": None}, NO_DURATIONS),
    ],
)  # fmt: skip
def test_a_doubtful_end_or_duration_is_asked_about_by_name(header, cells, answer, expected):
    data = log(f"Machine,Type,{header}", *cells)
    with pytest.raises(LogError, match="`columns`") as asked:
        fit_log(data)
    assert f"“{header.split(',')[-1]}”" in asked.value.message
    assert_fits(fit_log(data, columns=answer), expected)


@pytest.mark.parametrize(
    ("header", "minute", "hour"),
    [("Duration,UoM", "MIN", "H"), ("Dauer,Einheit", "Min.", "Std."), ("Duration (h),Unit",
     "minutes", ""),
     ("Durée,Unité", "mn", "heures"), ("Διάρκεια,Μονάδα", "min", "h"), ("Czas,Jedn.", "min",
      "godz.")],
)  # fmt: skip
def test_a_unit_in_a_column_of_its_own(header, minute, hour):
    amount, unit = (
        lambda job, a=a, b=b: a(job) if job.minutes < 200 else b(job)
        for a, b in [(lambda j: j.minutes, lambda j: j.hours), (lambda _: minute, lambda _: hour)]
    )
    assert_fits(fit_log(log(f"Machine,Type,Start,{header}", START, amount, unit), unit="days"))


@pytest.mark.parametrize("name", ["Crane", "Tag", "Ressource", "Αντλία", "ID", "unit_no", "Kit #"])
def test_machines_under_an_unusual_header(name):
    rows = [[*job[1:], job.asset, "ABC"[job.start.hour // 8], number(job)] for job in JOBS]
    assert_fits(fit_log(text(f"Type,Start,End,{name},Shift,No.", rows)))


def test_two_columns_that_may_name_the_machine_are_asked_about():
    names = dict(zip(sorted({job.asset for job in JOBS}), ["Anna", "Berta", "Clara"], strict=True))
    data = text(
        "Type,Start,End,Όνομα,Βάρδια",
        [[*j[1:], names[j.asset], "ABC"[j.start.hour // 8]] for j in JOBS],
    )
    with pytest.raises(LogError, match="“Όνομα” or “Βάρδια”"):
        fit_log(data)
    assert_fits(fit_log(data, columns={"asset": "Όνομα"}))


def test_the_given_codes_find_their_column():
    codes = {"failure": "Z1", "pm": "Z2"}
    rows = [[number(j), j.asset, "AB"[j.minutes % 2], codes[j.kind], j.start, j.end] for j in JOBS]
    data = text("Event,Machine,Class,Λόγος,Start,End", rows)
    assert_fits(fit_log(data, codes={"z1": "failure", "z2": "pm"}))


def test_a_ticket_is_not_taken_as_the_stop_for_want_of_a_unit():
    with pytest.raises(LogError, match=r"“Downtime”.*`unit`"):
        fit_log(log("Machine,Type,Opened,Closed,Downtime", START, closed, HOURS))


def test_a_date_only_in_the_first_row_of_its_day():
    firsts = {job.start.date(): job for job in reversed(JOBS)}.values()
    cells = lambda job: job.start.date() if job in firsts else "", CLOCK, HOURS
    assert_fits(fit_log(log("Machine,Type,Date,Time,Hours", *cells)))


def test_a_header_in_two_rows():
    data = log("Machine,Type,Start,,End,", DAY, CLOCK, END_DAY, END_CLOCK)
    assert_fits(fit_log(data.replace(b"\n", b"\n;;Date;Time;Date;Time\n", 1)))


GAPS = [310, 180, 420, 95, 260, 130, 150, 60, 110, 45, 80, 30]
AGES = list(accumulate(GAPS))
ONE_MACHINE = power_law(np.array(AGES) / 730, [AGES[-1] / 730]) | {"repair_mean": None}


@pytest.mark.parametrize(
    ("header", "values"),
    [
        *((name, AGES) for name in ("Age at failure (h)", "Cumulative hours",
         "Betriebsstunden bis Ausfall", "TTF [h]", "Horas acumuladas", "Operating hours")),
        *((name, GAPS) for name in ("TBF (h)", "Hours since last failure",
         "Zeit zwischen Ausfällen (h)", "Tiempo entre fallas (h)", "interarrival_hours",
        "Temps entre pannes (h)")),
        *((name, [age / 1000 for age in AGES]) for name in ("Age (1000 h)", "Age (kh)",
            "Age kHours",
         "Age in thousands of hours", "Age (10^3 h)", "Age ('000 hrs)", "Laufzeit (Tsd. Std.)",
        "Compteur (milliers d'heures)", "Age (h/1000)")),
        ("Age (100 h)", [age / 100 for age in AGES]),
    ],
)  # fmt: skip
def test_a_lone_column_is_one_machines_history(header, values):
    assert_fits(fit_log(text([header], zip(values))), ONE_MACHINE)
    assert_fits(fit_log(text(["No.", header], enumerate(values, 1))), ONE_MACHINE)


@pytest.mark.parametrize(
    "header", ["Hours", "Time (h)", "Time to failure (h)", "Failure time", "x"]
)
def test_a_lone_column_that_may_be_anything_is_asked_about(header):
    data = text([header], zip(GAPS))
    with pytest.raises(LogError, match=r"ages at failure.*between failures.*repair times"):
        fit_log(data, unit="hours")
    assert_fits(fit_log(data, unit="hours", columns={"gap": header}), ONE_MACHINE)


@pytest.mark.parametrize(
    ("header", "key"),
    [("", "repair_mean"), ("Repair time", "repair_mean"), ("TTR", "repair_mean"),
     ("Repair time\n(h)", "repair_mean"), ("Hall 2\nRepair time\nn/a", "repair_mean"),
     ("Reparaturdauer", "repair_mean"), ("Ausfallzeit", "repair_mean"), ("PM time", "pm_mean")],
)  # fmt: skip
def test_a_lone_column_of_durations(header, key):
    fit = fit_log(f"{header}\n1\n2,5\n4\n0,5".encode(), unit="hours")
    assert {k: v for k, v in fit.inputs().items() if "dist" not in k} == {
        key: pytest.approx(2 / 730)
    }


def test_a_meter_that_starts_again_at_each_pm():
    cycle = [["A", "failure", 300], ["A", "failure", 450], ["A", "pm", 500]]
    fit = fit_log(text("Machine,Type,Running hours", cycle * 5))
    assert_fits(fit, power_law([300 / 730, 450 / 730] * 5, [500 / 730] * 5))


@pytest.mark.parametrize(
    ("header", "answer"), [("Serial no.", "Serial no."), ("Site", "Site + Machine")]
)
def test_machines_that_share_a_name_are_asked_about(header, answer):
    data = text(f"{header},Type,Start,End,Machine", [[*job, job.asset[:6]] for job in JOBS])
    with pytest.raises(LogError, match=r"“Machine”.*`columns`"):
        fit_log(data)
    assert_fits(fit_log(data, columns={"asset": answer}))


def cost(job):
    return round(80 + job.minutes * 7.37, 2)


def european(job):
    return f"{cost(job):,.2f}".translate({44: ".", 46: ","})


@pytest.mark.parametrize(
    ("header", "spell"),
    [
        ("Total cost", cost),
        ("Coût", lambda job: european(job).replace(".", "\u202f") + " €"),
        ("Kosten (EUR)", european),
        ("Betrag", lambda job: f"CHF {cost(job):,.2f}".replace(",", "’")),
        ("Κόστος", lambda job: f"£{cost(job):,.2f}"),
        ("Custo", lambda job: f"R$ {european(job)}"),
        ("Koszt", lambda job: european(job).replace(".", " ") + " zł"),
        ("Cost (k€)", lambda job: f"{cost(job) / 1000:.5f}"),
        (
            "Cost",
            lambda job: f"{cost(job) / 1000:.5f}k" if cost(job) > 1000 else f" $ {cost(job)} ",
        ),
        ("EUR", european),
    ],
)
def test_costs_as_people_type_them(header, spell):
    others = ["Cost centre", "Estimated cost"]
    fit = fit_log(
        log(
            [*["Machine", "Type", "Start", "End"], header, *others],
            START,
            END,
            spell,
            "4711",
            "500",
        )
    )
    means = [np.mean([*map(cost, jobs)]) for jobs in (FAILURES, PMS)]
    assert [fit.repair_cost, fit.pm_fixed_cost] == pytest.approx(means)


def test_costs_are_means_over_the_jobs_that_have_one():
    cells = {
        FAILURES[0]: "1.200 €",
        FAILURES[1]: "0 €",
        FAILURES[2]: "600,- €",
        FAILURES[3]: "warranty",
    }
    fit = fit_log(log("Machine,Type,Start,End,Cost", START, END, lambda job: cells.get(job, "")))
    assert_fits(fit, EXPECTED | {"repair_cost": 600, "pm_fixed_cost": None})
    assert warned(fit, "The cost is unreadable")


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("Cost", [lambda job: f"{'€$'[job.minutes % 2]}{cost(job)}"], "mix"),
        ("Cost,Currency", [cost, lambda job: ("EUR", "CZK")[job.minutes % 2]], "mix"),
        ("Labour cost (€),Parts cost ($)", [cost, MINUTES], "mix"),
    ],
)
def test_costs_that_have_no_plain_mean_are_left_with_a_warning(header, cells, words):
    fit = fit_log(log(f"Machine,Type,Start,End,{header}", START, END, *cells))
    assert fit.repair_cost is None and warned(fit, words)
