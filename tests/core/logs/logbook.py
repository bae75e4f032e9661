"""One true history, ways to write it down, and its right fit by the rules written out plainly."""

import csv
import datetime as dt
import io
from collections import namedtuple

import numpy as np
import openpyxl
import pytest
from scipy.optimize import brentq

from tests.reference import DATA, cases

LOGS = DATA / "logs"
CLEAN = (LOGS / "clean.csv").read_text("utf-8")
EXPECTED = cases("logs/expected.json")
MONTH = dt.timedelta(hours=730)


class Job(namedtuple("Job", "asset kind start end")):
    @property
    def minutes(self):
        return (self.end - self.start) // dt.timedelta(minutes=1)

    @property
    def hours(self):
        return round(self.minutes / 60, 5)


JOBS = [
    Job(asset, kind, dt.datetime.fromisoformat(start), dt.datetime.fromisoformat(end))
    for asset, kind, start, end in list(csv.reader(CLEAN.splitlines()))[1:]
]
FAILURES, PMS = ([job for job in JOBS if job.kind == kind] for kind in ("failure", "pm"))
HEADER = ["asset", "type", "start", "end"]


def power_law(ages, lengths):
    ages, lengths = np.array(ages), np.array(lengths)

    def score(b):
        return 1 / b + np.log(ages).mean() - np.average(np.log(lengths), weights=lengths**b)

    shape = brentq(score, 0.05, 20)
    scale = ((lengths**shape).sum() / ages.size) ** (1 / shape)
    return {"weibull_shape": shape, "weibull_scale": scale, "failures": ages.size}


def right(jobs, until=None):
    """The fit to jobs of which each machine's first is a PM."""
    until, ages, lengths = until or max(job.end for job in jobs), [], []
    for asset in {job.asset for job in jobs}:
        first, *rest = sorted((job for job in jobs if job.asset == asset), key=lambda j: j.start)
        age, back = 0, first.end
        for job in rest:
            age, back = age + (job.start - back) / MONTH, job.end
            (ages if job.kind == "failure" else lengths).append(age)
            age *= job.kind == "failure"
        lengths.append(age + (until - back) / MONTH)
    means = {
        key: np.mean([(job.end - job.start) / MONTH for job in jobs if job.kind == kind]) or None
        for key, kind in (("repair_mean", "failure"), ("pm_mean", "pm"))
    }
    return power_law(ages, [length for length in lengths if length]) | means


NO_DURATIONS = right([job._replace(end=job.start) for job in JOBS])


def assert_fits(fit, expected=EXPECTED):
    for key, value in expected.items():
        assert getattr(fit, key) == (value and pytest.approx(value, rel=1e-4)), key


def warned(fit, words):
    return any(words in warning for warning in fit.warnings)


def text(header, rows, separator=";", encoding="utf-8", **dialect):
    """A CSV file's bytes. The header may be one string, with commas."""
    stream, header = io.StringIO(), header.split(",") if isinstance(header, str) else header
    csv.writer(stream, delimiter=separator, **dialect).writerows([header, *rows])
    return stream.getvalue().encode(encoding)


def log(header, *cells, jobs=JOBS, **how):
    """Each job's machine and kind, then `cells`: format strings or functions of the job."""
    makers = [cell if callable(cell) else lambda job, c=cell: c.format(j=job) for cell in cells]
    return text(
        header, [[job.asset, job.kind, *(make(job) for make in makers)] for job in jobs], **how
    )


def named(name, data):
    stream = io.BytesIO(data)
    stream.name = name
    return stream


def workbook(edit=lambda book: None, **sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    edit(book)
    book.save(data)
    return data.getvalue()
