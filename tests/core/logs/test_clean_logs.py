"""A reader that asks about everything is no use: honest logs with idle columns go straight in."""

import numpy as np
import pytest

from leasepm_core import LogError, fit_log

from .fleets import HOUR, MINUTE, SEEDS, Fleet
from .logbook import assert_fits, right, text

SIZES = {
    "usual": {},
    "thin": {"machines": (1, 3), "cycles": (3, 5), "each": (0.7, 1.5)},
    "no wear": {"shape": (0.9, 1.1)},
    "fleet": {"machines": (20, 40), "cycles": (3, 6), "each": (0.4, 1)},
}


def extras(fleet):
    """Columns that real exports have, and that say nothing about the reading."""
    rng = fleet.rng

    def any_of(words, kind=None):
        return lambda job: rng.choice(words.split()) if kind in (None, job.kind) else ""

    return {
        "Technician": any_of("Ann Bob Cy Di"),
        "Βάρδια": lambda job: "ABC"[job.start.hour // 8],
        "Priority": lambda job: rng.choice("12" if job.kind == "failure" else "34"),
        "Cause": any_of("Bearing Sensor Leak Jam Motor", "failure"),
        "Component": any_of("Belt Pump Seal", "failure"),
        "Task": any_of("Service", "pm"),
        "Assembly": any_of("Drive Feed Frame"),
        "Εργασία": any_of("K1 K2", "pm"),
        "Description": any_of("checked noisy replaced adjusted tested cleaned hot stuck"),
        "Warranty": any_of("Y N N N"),
        "Model": lambda job: f"K{int(job.asset[5:]) % 2}",
        "Line": lambda job: f"Line {int(job.asset[5:]) % 3}",
        "Workshop": any_of("North South"),
        "Fault code": any_of("E12 E13 E40 F7 H22", "failure"),
        "Work order": lambda job: f"WO-{fleet.jobs.index(job) + 5000}",
        "Status": any_of("Closed Completed"),
        "Reported": lambda job: job.start - rng.randint(0, 90) * MINUTE,
        "Closed": lambda job: job.end + rng.randint(1, 200) * HOUR,
        "Labour hours": lambda job: round(job.hours * rng.uniform(0.5, 3), 1),
        "Cost": lambda _: rng.randint(100, 4000),
        "Weekday": lambda job: f"{job.start:%A}",
    }


def clean_log(fleet):
    chosen = fleet.rng.sample(sorted(extras(fleet).items()), 6)
    roles = ["asset", "type", "start", "end"]
    rows = [fleet.row(job, *roles, **{h: cell(job) for h, cell in chosen}) for job in fleet.jobs]
    return fleet.write(rows)


@pytest.mark.slow
@pytest.mark.parametrize("size", SIZES)
def test_clean_logs_are_hardly_ever_asked_about_and_never_misread(size):
    questions, seeds = [], range(4 * len(SEEDS))
    for seed in seeds:
        fleet = Fleet(seed, **SIZES[size])
        try:
            fit = fit_log(clean_log(fleet))
        except LogError as question:
            questions.append(f"{seed}: {question}")
        else:
            if fit.wear:
                assert_fits(fit, right(fleet.jobs))
    print(*questions, f"{size}: {len(questions)} of {len(seeds)} are asked about", sep="\n")
    assert len(questions) <= max(1, 0.02 * len(seeds))


@pytest.mark.slow
@pytest.mark.parametrize("spread", [0.1, 0.8])
@pytest.mark.parametrize("machines", [1, 4, 30])
def test_meters_that_were_watched_from_new_are_taken_so(spread, machines):
    changed = 0
    for seed in range(4 * len(SEEDS)):
        rng, rows = np.random.default_rng(seed), []
        for name in range(machines):
            clock, count = 0, rng.integers(1, 4 if machines > 9 else 9)
            for cycle, length in enumerate(rng.lognormal(6.5, spread, count), 1):
                ages = length * np.sort(rng.random(rng.poisson((length / 600) ** 2))) ** 0.5
                rows += [[f"M{name}", "failure", round(clock + age)] for age in ages]
                clock += length
                rows.append([f"M{name}", "pm" if cycle < count else "end", round(clock)])
        data = text("Machine,Type,Running hours", rows)
        try:
            changed += fit_log(data).wear != fit_log(data, meter_from="zero").wear
        except LogError as question:
            changed += question.argument != "outliers"
    print(f"{changed} of {seed + 1} are asked about or changed")
    assert changed <= max(1, 0.02 * seed)
