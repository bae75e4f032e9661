"""Meters that count no time or begin late, large fleets, thin logs, and the limits of dates."""

import json

import numpy as np
import pytest
from scipy import optimize

from leasepm_core import LogError, Scenario, fit_log
from leasepm_core.cli import main

from .fleets import Fleet, answered, asked
from .logbook import CLEAN, EXPECTED, HEADER, JOBS, LOGS, PMS, assert_fits, power_law, text, warned

CYCLES = [("failure", 300), ("failure", 450), ("pm", 500), ("failure", 900), ("end", 1100)]
IN_HOURS = power_law(np.array([300, 450, 400]) / 730, np.array([500, 600]) / 730)


@pytest.mark.parametrize(
    ("header", "unit"),
    [("Meter", "miles"), ("Reading", "cycles"), ("Odometer", None), ("Kilometerstand", "km"),
     ("Compteur (km)", "hours"), ("Shot count", None), ("Mileage", None)],
)  # fmt: skip
def test_a_meter_that_counts_no_time_asks_how_many_make_an_hour(header, unit):
    data = text(["Truck", "Type", header], [["A", kind, 40 * hours] for kind, hours in CYCLES])
    assert asked(data, header, "how many make an hour", unit=unit).argument == "per_hour"
    assert_fits(fit_log(data, unit=unit, per_hour=40), IN_HOURS)


def worn(seed, begins):
    """Machines without PMs whose β is 1.5, watched for 4,000 hours from these readings."""
    rng = np.random.default_rng(seed)
    spans = [((begin / 900) ** 1.5, ((begin + 4000) / 900) ** 1.5) for begin in begins]
    return [np.sort(900 * rng.uniform(a, b, rng.poisson(b - a)) ** (1 / 1.5)) for a, b in spans]


def without_pms(machines):
    rows = [[f"M{n}", "failure", f"{at:.3f}"] for n, own in enumerate(machines) for at in own]
    return text("Machine,Type,Running hours", rows)


def test_used_machines_without_services_are_fitted_from_their_first_readings():
    machines = worn(0, [6000, 11_000, 20_000])

    def deviance(logs):
        shape, scale = np.exp(logs)
        return -sum(
            np.log(shape / scale * (own[1:] / scale) ** (shape - 1)).sum()
            - ((own[-1] / scale) ** shape - (own[0] / scale) ** shape)
            for own in machines
        )

    best = np.exp(optimize.minimize(deviance, [0.4, 7], method="Nelder-Mead", tol=1e-9).x)
    fit = answered(without_pms(machines), "first reading")
    assert [fit.weibull_shape, 730 * fit.weibull_scale] == pytest.approx(best, rel=1e-4)


def test_a_long_first_gap_that_wear_explains_is_hardly_ever_asked_about():
    questions = 0
    for seed in range(50):
        ages = np.sort(20_000 * np.random.default_rng(seed).random(40) ** (1 / 3)).round(3)
        try:
            assert_fits(fit_log(without_pms([ages])), power_law(ages / 730, [ages[-1] / 730]))
        except LogError:
            questions += 1
    assert questions <= 1  # the test is at 0.3%


def test_a_fall_on_the_only_machine_is_asked_about():
    fleet = Fleet(0, machines=(1, 1), cycles=(20, 20))
    true = fleet.readings("Unit 1")
    fitted = [at for kind, at in true if kind == "pm"][7]
    data = fleet.meter_log({"Unit 1": [(kind, at - fitted * (at > fitted)) for kind, at in true]})
    expected = fit_log(fleet.meter_log({"Unit 1": true})).weibull_shape
    assert answered(data, "falls back", choices=(0,)).weibull_shape == pytest.approx(expected)


def test_a_large_fleets_rare_names_are_one_question():
    fleet = Fleet(0, machines=(20, 20), cycles=(12, 12))
    rare = [fleet.jobs[0]._replace(asset=f"Hire {number}") for number in range(110)]
    data = fleet.write([fleet.row(job) for job in fleet.jobs + rare])
    question = asked(data, "each of 110 others")
    assert len(question.message) < 600 and not question.about
    assert [len(reading.fit.history.watched) for reading in question.readings] == [130, 20]
    assert_fits(fit_log(data, outliers="drop"), fleet.right)


@pytest.mark.parametrize("form", ["{:%Y-%m-%d %H:%M}", "{:%d.%m.%Y}", "{:%d %b %Y}", "{:%Y%m%d}"])
@pytest.mark.parametrize("years", [-76, -75, 200])
def test_dates_outside_the_years_that_are_read_name_the_limit(form, years):
    rows = [[*j[:2], form.format(j.start.replace(j.start.year + years, day=14)), 9] for j in JOBS]
    asked(text("Machine,Type,Date,Downtime (h)", rows), "from 1950 to 2199")


def test_one_such_date_is_left_out_by_that_name():
    fit = fit_log((CLEAN + "Press 1,failure,1949-03-01 10:00,1949-03-01 11:00\n").encode())
    assert_fits(fit, EXPECTED)
    assert warned(fit, "from 1950 to 2199, the limits: row 180")


@pytest.mark.parametrize("failures", [0, 1, 3])
def test_a_log_with_few_breakdowns_or_none_still_gives_a_lease(failures):
    jobs = PMS + [job for job in JOBS if job.kind == "failure"][10 : 10 + failures]
    fit = fit_log(text(HEADER, jobs))
    assert fit.failures == failures and fit.history.service_gaps.size == len(PMS) - 3
    assert fit.apply(Scenario(), doubt=True).weibull_scale > 1


@pytest.mark.parametrize(
    "options",
    [{"services": "long"}, {"services": -1}, {"breakdowns": ["a"]}, {"stops": float("nan")},
     {"per_hour": 0}, {"per_hour": "40"}, {"same_day": True}, {"meter_from": 0},
     {"services": {"Colour": "red"}}, {"breakdowns": {"type": "pm"}}],
)  # fmt: skip
def test_a_bad_answer_names_its_argument(options):
    with pytest.raises(LogError) as raised:
        fit_log(CLEAN.encode(), **options)
    assert [raised.value.argument] == list(options)


@pytest.mark.parametrize("answer", ["Task=Full service", "2"])
def test_the_command_takes_the_answers(answer, capsys):
    main(["fit", str(LOGS / "field" / "field_02.csv"), "--stops", "5", "--services", answer])
    assert json.loads(capsys.readouterr().out)["weibull_shape"] == pytest.approx(3.02964, 1e-5)
