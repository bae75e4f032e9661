"""Logs whose rows or columns mean something else than they seem to, in words of their own."""

import datetime as dt
from itertools import pairwise

import numpy as np
import pytest

from leasepm_core import LogError, fit_log

from .fleets import DAY, HOUR, MINUTE, SEEDS, Fleet, answered, asked, in_time
from .logbook import assert_fits, named, power_law, right, text, warned

pytestmark = pytest.mark.parametrize("seed", SEEDS)


def mean_costs(jobs, cost):
    means = (np.mean([cost[j] for j in jobs if j.kind == kind]) for kind in ("failure", "pm"))
    return dict(zip(["repair_cost", "pm_fixed_cost"], means, strict=True))


def meter_fit(readings):
    ages, lengths = [], []
    for own in readings.values():
        renewed = 0
        for kind, at in own:
            (ages if kind == "failure" else lengths).append((at - renewed) / 730)
            renewed = renewed if kind == "failure" else at
    return power_law(ages, [length for length in lengths if length])


def test_changeovers_and_waits_are_neither_services_nor_breakdowns(seed):
    fleet = Fleet(seed)
    header = fleet.say("Cause|Grund|Motif|Αιτία|Przyczyna|Reden")
    kinds = {
        "pm": fleet.say("Planned|Geplant|Planifié|Programado|Planowy|Gepland"),
        "failure": fleet.say("Unplanned|Ungeplant|Non planifié|No programado|Awaria|Storing"),
    }
    reasons = {job: {"pm": "R1", "failure": "R2"}[job.kind] for job in fleet.jobs}
    for kind in kinds:
        others = fleet.between(kind, int(0.6 * len(fleet.jobs)), (0.3, 1.1))
        reasons |= {job: kind[0] + fleet.rng.choice("xy") for job in others}
    rows = [
        fleet.row(job) | {fleet.say("type"): kinds[job.kind], header: reasons[job]}
        for job in in_time(reasons)
    ]
    data = fleet.write(rows)
    assert_fits(answered(data, header, choices=(1, 1)), fleet.right)
    assert_fits(fit_log(data, codes=dict.fromkeys(["px", "py", "fx", "fy"], "ignore")), fleet.right)


@pytest.mark.parametrize("labelled", [True, False])
def test_short_rounds_do_not_renew(seed, labelled):
    fleet = Fleet(seed)
    header = fleet.say("Job plan|Tätigkeit|Gamme|Εργασία|Opis|Omschrijving")
    rounds = fleet.between("pm", len(fleet.jobs), (0.15, 0.5))
    tasks = {job: "B" * (job.kind == "pm") for job in fleet.jobs} | dict.fromkeys(rounds, "A")
    data = fleet.write(
        [fleet.row(j, **{header: tasks[j]} if labelled else {}) for j in in_time(tasks)]
    )
    assert_fits(answered(data, "two kinds", *[header] * labelled), fleet.right)
    assert fit_log(data, services="all").weibull_shape < fleet.right["weibull_shape"]


def test_two_words_for_services_are_doubted_unless_the_user_gave_them(seed):
    fleet = Fleet(seed, machines=(4, 6))
    rounds = fleet.between("pm", len(fleet.jobs), (0.15, 0.5))
    rows = [fleet.row(job) for job in fleet.jobs]
    rows += [fleet.row(job) | {fleet.say("type"): "Weekly PM"} for job in rounds]
    assert_fits(answered(fleet.write(rows), "Weekly PM"), fleet.right)
    codes = dict.fromkeys(["Weekly PM", fleet.say("pm")], "pm")
    assert_fits(fit_log(fleet.write(rows), codes=codes), right(fleet.jobs + rounds))


def test_a_file_of_services_beside_one_of_breakdowns_is_doubted_too(seed):
    fleet, roles = Fleet(seed), ("asset", "start", "end")
    tasks = {job: "Full" for job in fleet.jobs if job.kind == "pm"}
    tasks |= dict.fromkeys(fleet.between("pm", len(fleet.jobs), (0.15, 0.5)), "Round")
    parts = {
        "breakdowns.csv": [fleet.row(job, *roles) for job in fleet.jobs if job not in tasks],
        "pm.csv": [fleet.row(job, *roles, Task=tasks[job]) for job in tasks],
    }

    def files():
        return [named(name, fleet.write(rows)) for name, rows in parts.items()]

    assert_fits(fit_log(files(), **asked(files(), "“Task”").readings[1].answer), fleet.right)


def test_rounds_without_durations_show_by_the_wear(seed):
    fleet = Fleet(seed, machines=(4, 6))
    header = fleet.say("Checklist|Umfang|Niveau|Εργασία|Zakres|Beurt")
    tasks = {job: "Large" * (job.kind == "pm") for job in fleet.jobs}
    tasks |= dict.fromkeys(fleet.between("pm", len(fleet.jobs), (0.2, 0.3)), "Small")
    rows = [fleet.row(j, "asset", "type", "start", **{header: tasks[j]}) for j in in_time(tasks)]
    expected = right([job._replace(end=job.start) for job in fleet.jobs])
    assert_fits(answered(fleet.write(rows), header), expected)


@pytest.mark.parametrize("failures_too", [True, False])
def test_services_of_single_components_are_asked_about(seed, failures_too):
    fleet, parts = Fleet(seed, each=(0.8, 1.5)), {}
    header = fleet.say("Component|Baugruppe|Organe|Εξάρτημα|Podzespół|Onderdeel")
    for part in ["Belt", "Pump", "Seal"][: 2 + seed % 2]:
        jobs = [job for name in fleet.names for job in fleet.history(name)]
        parts |= {job: part * (failures_too or job.kind == "pm") for job in jobs}
    asked(fleet.write([fleet.row(job, **{header: parts[job]}) for job in in_time(parts)]), header)


def test_the_operations_of_one_order_are_one_job(seed):
    fleet, rows = Fleet(seed), []
    header = fleet.say("WO|Auftrag|N° OT|Εντολή|Zlecenie|Werkorder")
    money = fleet.say("Cost|Kosten|Coût|Costo|Koszt|Kosten")
    cost = dict.fromkeys(fleet.jobs, 0)
    for number, job in enumerate(fleet.jobs):
        count = fleet.rng.randint(1, 5)
        edges = [job.start + job.minutes * at // count * MINUTE for at in range(count + 1)]
        for start, end in pairwise(edges):
            cost[job] += (paid := fleet.rng.randint(50, 900))
            pause = (end - start) // 3 // MINUTE * MINUTE * (start > job.start)
            line = job._replace(start=start + pause, end=end)
            rows.append(fleet.row(line, **{header: 70_000 + 3 * number, money: paid}))
    assert_fits(fit_log(fleet.write(rows)), fleet.right | mean_costs(fleet.jobs, cost))


@pytest.mark.parametrize("hours", [(0,), (6, 14, 22)])
def test_a_stop_that_is_cut_at_midnight_or_by_shifts_is_one(seed, hours):
    fleet, rows = Fleet(seed), []
    for job in fleet.jobs:
        midnight = dt.datetime.combine(job.start, dt.time())
        cuts = [midnight + day * DAY + hour * HOUR for day in range(3) for hour in hours]
        edges = [job.start, *(cut for cut in cuts if job.start < cut < job.end), job.end]
        for start, end in pairwise(edges):
            piece = job._replace(start=start, end=end - MINUTE * (seed % 2) * (end < job.end))
            rows.append(
                fleet.row(piece, "asset", "type", "start", ["end", "minutes"][seed % 3 > 1])
            )
    assert_fits(fit_log(fleet.write(rows)), fleet.right)
    apart = fit_log(fleet.write(rows), stops="apart", services="all")
    assert len(apart.history.stops) == len(rows)


@pytest.mark.parametrize("ends", [True, False])
def test_a_burst_of_alarms_is_one_breakdown(seed, ends):
    fleet = Fleet(seed)
    alarms = [
        job._replace(start=job.start + delay * MINUTE)
        for job in fleet.jobs
        for delay in fleet.rng.sample(range(2, 20), fleet.rng.randint(0, 4) * (job.kind != "pm"))
        if delay < job.minutes
    ]
    roles = ["asset", "type", "start", "end"][: 3 + ends]
    data = fleet.write([fleet.row(job, *roles) for job in in_time(fleet.jobs + alarms)])
    if ends:
        assert_fits(fit_log(data), fleet.right)
    else:
        assert answered(data, "one stop").failures == fleet.right["failures"]


def test_orders_marked_as_no_breakdown_are_none(seed):
    fleet = Fleet(seed)
    header = fleet.say("Machine stopped|Ausfall|Arrêt machine|Διακοπή|Unieruchomienie|Stilstand")
    yes, no = fleet.say("Y/N|X/|oui/non|1/0|tak/nie|ja/nee").split("/")
    marks = {job: yes if job.kind == "failure" else no for job in fleet.jobs}
    marks |= dict.fromkeys(fleet.between("failure", len(fleet.jobs) // 2, (0.4, 1.6)), no)
    data = fleet.write([fleet.row(job, **{header: marks[job]}) for job in in_time(marks)])
    assert_fits(answered(data, header), fleet.right)


@pytest.mark.parametrize("header", ["Planning", "Planning status", "Σχέδιο"])
def test_planned_beside_unplanned_is_no_status(seed, header):
    fleet = Fleet(seed, each=(0.4, 0.6))
    words = fleet.say(
        "Scheduled/Unscheduled|geplant/ungeplant|Planifié/Non planifié|Programada/No programada|"
        "Planowane/Nieplanowane|Gepland/Ongepland"
    ).split("/")
    rows = [fleet.row(job, **{header: words[job.kind != "pm"]}) for job in fleet.jobs]
    assert_fits(fit_log(fleet.write(rows)), fleet.right)


def test_a_workshop_is_not_the_machine(seed):
    fleet = Fleet(seed, machines=(40, 70), cycles=(1, 2), each=(0.8, 1.2))
    plate = fleet.say("Registration|Kennzeichen|Immatriculation|Matrícula|Nr rej.|Kenteken")
    shop = fleet.say("Location|Arbeitsplatz|Atelier|Taller|Warsztat|Work center")
    rows = [
        fleet.row(job, "type", "start", "end")
        | {plate: f"KA-{317 * int(job.asset[5:]) + 1000}", shop: fleet.rng.choice(["Nord", "Süd"])}
        for job in fleet.jobs
    ]
    try:
        fit = fit_log(data := fleet.write(rows))
    except LogError as question:
        assert plate in question.message
        fit = fit_log(data, columns={"asset": plate})
    assert_fits(fit, fleet.right)


def test_it_may_take_two_columns_to_name_a_machine(seed):
    fleet = Fleet(seed, machines=(4, 6))
    header = fleet.say("Cell|Halle|Ligne|Γραμμή|Wydział|Afdeling")
    rows = [
        fleet.row(job._replace(asset=["Filler", "Sealer"][number % 2]))
        | {header: ["East", "West", "Yard", "Dock"][number // 2]}
        for job in fleet.jobs
        for number in [int(job.asset[5:])]
    ]
    fit = answered(data := fleet.write(rows), f"“{header}")
    assert_fits(fit, fleet.right)
    assert fit.columns["asset"] == f"{header} + {fleet.say('asset')}"
    assert_fits(fit_log(data, columns={"asset": [header, fleet.say("asset")]}), fleet.right)


def test_the_hours_before_a_used_machines_records_were_not_observed(seed):
    fleet = Fleet(seed)
    new = {name: fleet.readings(name) for name in fleet.names}
    used = dict(new)
    for name in fleet.names[seed % 2 :]:
        hours = fleet.rng.randint(5000, 20_000)
        used[name] = [("pm", hours), *((kind, hours + at) for kind, at in new[name])]
    fit = fit_log(fleet.meter_log(used))
    assert_fits(fit, meter_fit(new))
    assert warned(fit, "not new")
    assert_fits(fit_log(fleet.meter_log(used), meter_from="zero"), meter_fit(used))


def test_a_reading_that_falls_and_climbs_again_is_a_new_meter(seed):
    fleet = Fleet(seed, machines=(3, 5))
    true = {name: fleet.readings(name) for name in fleet.names}
    own = true["Unit 2"]
    fitted = [at for kind, at in own if kind == "pm"][-2]
    shown = true | {"Unit 2": [(kind, at - fitted * (at > fitted)) for kind, at in own]}
    if seed % 2:
        shown = {name: readings[::-1] for name, readings in shown.items()}
    assert_fits(fit_log(fleet.meter_log(shown)), meter_fit(true))


def test_a_meter_that_was_replaced_at_the_first_service_is_found_or_asked_about(seed):
    fleet = Fleet(seed, machines=(3, 5), each=(0.5, 1))
    true = {name: fleet.readings(name) for name in fleet.names}
    fitted = next(at for kind, at in true["Unit 2"] if kind == "pm")
    anew = [(kind, at - fitted * (at > fitted)) for kind, at in true["Unit 2"]]
    if anew == sorted(anew, key=lambda reading: reading[1]):
        anew = true["Unit 2"]  # no reading falls, so nothing could show it
    try:
        fit = fit_log(data := fleet.meter_log(true | {"Unit 2": anew}))
    except LogError as question:
        assert "“Unit 2”" in question.message
        fit = fit_log(data, **question.readings[0].answer)
    assert_fits(fit, meter_fit(true))


def test_a_reading_out_of_order_is_asked_about(seed):
    fleet = Fleet(seed)
    true = {name: fleet.readings(name) for name in fleet.names}
    own = true["Unit 1"]
    at = len(own) // 2
    slip = ("failure", round(own[at][1] * [2.1, 10, 0.1][seed % 3]))
    data = fleet.meter_log(true | {"Unit 1": [*own[:at], slip, *own[at:]]})
    asked(data, f"row {at + 2}")
    assert_fits(fit_log(data, outliers="drop"), meter_fit(true))


def test_readings_in_another_order_are_no_new_meters(seed):
    fleet = Fleet(seed)
    true = {name: fleet.readings(name) for name in fleet.names}
    for order in (sorted, lambda own: fleet.rng.sample(own, len(own))):
        data = fleet.meter_log({name: order(own) for name, own in true.items()})
        assert_fits(fit_log(data), meter_fit(true))


def test_an_order_is_raised_before_the_work_is_done(seed):
    fleet = Fleet(seed, machines=(4, 6))
    raised = fleet.say("Entered|Auftragsdatum|Créé le|Δημιουργία|Data zgłoszenia|Gemeld op")
    begun = fleet.say("Sched. start|Eckstarttermin|Début prévu|Εκτέλεση|Plan. początek|Uitgevoerd")
    rows = []
    for job in fleet.jobs:
        early = round(fleet.rng.uniform(0.5, 0.9) * fleet.period / MINUTE) * (job.kind == "pm")
        dates = {raised: job.start - early * MINUTE, begun: job.start}
        rows.append(fleet.row(job, "asset", "type", "minutes", **dates))
    try:
        fit = fit_log(data := fleet.write(rows))
    except LogError as question:
        assert f"By “{raised}”, it" in question.message and f"By “{begun}”, it wears" in str(
            question
        )
        fit = fit_log(data, columns={"start": begun})
    assert_fits(fit, fleet.right)


def test_the_fuller_of_two_dates_is_the_start(seed):
    fleet = Fleet(seed)
    header = fleet.say("event_time|Zeitstempel|Horodatage|Χρόνος|Czas|Tijdstip")
    rows = [
        fleet.row(job, "date", "asset", "type", "minutes", **{header: job.start})
        for job in fleet.jobs
    ]
    assert_fits(fit_log(fleet.write(rows)), fleet.right)


def test_a_time_of_day_under_a_word_for_downtime(seed):
    fleet = Fleet(seed)
    header = fleet.say(
        "Downtime from|Stillstandszeit Beginn|Heure d'arrêt|Hora de parada|Początek postoju|"
        "Stilstand vanaf"
    )
    rows = [
        fleet.row(job, "asset", "type", "date", "minutes", **{header: f"{job.start:%R}"})
        for job in fleet.jobs
    ]
    assert_fits(fit_log(fleet.write(rows)), fleet.right)


def test_a_service_on_a_breakdowns_day_renews_unless_it_follows_most(seed):
    fleet = Fleet(seed)
    days = [dt.datetime.combine(job.start, dt.time()) for job in fleet.jobs]
    jobs = [job._replace(start=day, end=day) for job, day in zip(fleet.jobs, days, strict=True)]
    renewed = {(job.asset, job.start) for job in jobs if job.kind == "pm"}
    jobs = [job for job in jobs if job.kind == "pm" or (job.asset, job.start) not in renewed]
    last = [job for job in jobs if job.kind == "pm"][-3:]

    def log(jobs):
        return fleet.write([fleet.row(job, "asset", "type", "date") for job in jobs])

    both = [*(job._replace(kind="failure") for job in last), *jobs]
    assert_fits(fit_log(log(both)), right(both))
    repairs = [job._replace(kind="pm") for job in jobs if job.kind == "failure"]
    assert_fits(answered(log(jobs + repairs), "same day"), right(jobs))


@pytest.mark.parametrize("word", ["Suspension", "Fin", "Can jam", "Reject chute", "Void fill"])
def test_a_cause_that_reads_like_an_end_or_a_cancellation(seed, word):
    fleet = Fleet(seed)
    causes = {job: fleet.rng.choice([word, "Gear"]) for job in fleet.jobs if job.kind != "pm"}
    rows = [
        fleet.row(job) | ({fleet.say("type"): causes[job]} if job in causes else {})
        for job in fleet.jobs
    ]
    asked(data := fleet.write(rows), word, codes={"Gear": "failure"})
    assert_fits(fit_log(data, codes={"Gear": "failure", word: "failure"}), fleet.right)


@pytest.mark.parametrize("columns", ["part labour lost total", "part labour lost", "lost total"])
def test_lost_output_is_no_part_of_a_jobs_cost(seed, columns):
    fleet = Fleet(seed)
    headers = {
        "part": "Parts cost|Materialkosten|Coût pièces|Costo piezas|Koszt części|Onderdelen (€)",
        "labour": "Labor cost|Lohnkosten|Coût main d'oeuvre|Costo mano de obra|Koszt robocizny|"
        "Loonkosten",
        "lost": "Downtime cost|Ausfallkosten|Perte de production (€)|Lucro cesante|Koszt postoju|"
        "Productieverlies",
        "total": "Total|Gesamtkosten|Coût total|Costo total|Koszt razem|Totale kosten",
    }
    rows, cost = [], {}
    for job in fleet.jobs:
        sums = {"part": fleet.rng.randint(200, 1500), "labour": fleet.rng.randint(100, 600)}
        cost[job], sums["lost"] = sum(sums.values()), 11 * job.minutes * (job.kind != "pm")
        sums["total"] = sum(sums.values())
        rows.append(fleet.row(job, **{fleet.say(headers[c]): sums[c] for c in columns.split()}))
    data, lost = fleet.write(rows), fleet.say(headers["lost"])
    fit = answered(data, lost) if columns == "lost total" else fit_log(data)
    assert_fits(fit, fleet.right | mean_costs(fleet.jobs, cost))


def test_a_crews_minutes_are_not_the_downtime(seed):
    fleet = Fleet(seed)
    crew = fleet.say(
        "Repair hours|Reparaturzeit (h)|Durée (h)|Tiempo de reparación (h)|Czas (h)|Duur (h)"
    )
    stood = fleet.say("Mins|Minuten|Temps (min)|Minutos|Minuty|Tijd (min)")
    rows = [
        fleet.row(job, "asset", "type", "start")
        | {crew: f"{job.hours * fleet.rng.randint(1, 4):.2f}", stood: job.minutes}
        for job in fleet.jobs
    ]
    assert_fits(fit_log(fleet.write(rows)), fleet.right)


def test_a_total_under_a_list_is_no_repair(seed):
    fleet = Fleet(seed)
    minutes = [job.minutes for job in fleet.jobs]
    label = fleet.say("Grand total|Summe|TOTAL :|Σύνολο||Alles")
    foot = [[label, sum(minutes)], ["Ø", round(np.mean(minutes))]][: 1 + seed % 2]
    fit = fit_log(text(["No.", fleet.say("minutes")], [*enumerate(minutes, 1), *foot]))
    assert_fits(fit, {"repair_mean": np.mean(minutes) / 60 / 730})
    assert warned(fit, "a total")


def test_codes_that_look_like_money_are_no_costs(seed):
    fleet = Fleet(seed)
    form = fleet.say("R{}|R {}|RM{}|Kr{}|R-{}|Rs{}")
    rows = [fleet.row(job, Route=form.format(fleet.rng.randint(10, 16))) for job in fleet.jobs]
    assert_fits(fit_log(fleet.write(rows)), fleet.right | {"repair_cost": None})


@pytest.mark.parametrize("other", ["PPM RFB SWP", "Repair Preventive"])
def test_the_question_offers_each_column_of_codes(seed, other):
    fleet = Fleet(seed, machines=(4, 6))
    orders = fleet.say("Order type|Auftragsart|Type d'ordre|Clase de orden|Typ zlecenia|Ordersoort")
    activity = fleet.say("Activity|Leistungsart|Catégorie|Tipo|Rodzaj|Type")
    rows = [
        fleet.row(job, "asset", "start", "end")
        | {orders: f"Z{len(job.kind)}", activity: fleet.rng.choice(other.split())}
        for job in fleet.jobs
    ]
    asked(data := fleet.write(rows), orders)
    assert_fits(fit_log(data, codes={"Z7": "failure", "Z2": "pm"}), fleet.right)
