"""Seeded fleets that wear, and ways to write their logs in several languages and column orders."""

import datetime as dt
import os
import random

import pytest

from leasepm_core import LogError, fit_log

from .logbook import Job, right, text

SEEDS = range(int(os.environ.get("LEASEPM_FLEETS", "6")))
"""`LEASEPM_FLEETS=60` tries ten times as many logs of each kind."""
MINUTE, HOUR, DAY = (dt.timedelta(minutes=count) for count in (1, 60, 1440))
_WORDS = {
    "asset": "Machine|Anlage|Équipement|Equipo|Maszyna|Machine",
    "type": "Work type|Auftragsart|Type d'intervention|Tipo|Rodzaj|Soort",
    "start": "Start|Beginn|Début|Inicio|Początek|Begin",
    "end": "End|Ende|Fin|Fin|Koniec|Einde",
    "failure": "Breakdown|Störung|Panne|Avería|Awaria|Storing",
    "pm": "Preventive|Wartung|Préventif|Preventivo|Przegląd|Preventief",
    "last": "End|Ende|Fin|Fin|Koniec|Einde",
    "meter": "Hour meter|Betriebsstunden|Compteur (h)|Horómetro (h)|Licznik (godz)|Draaiuren",
    "minutes": "Downtime (min)|Ausfallzeit (min)|Durée (min)|Duración (min)|Postój (min)|Duur min",
    "date": "Date|Datum|Date|Fecha|Data|Datum",
}


class Fleet:
    """Each seed has its own language, size, wear and rhythm. Every machine begins with a PM."""

    def __init__(self, seed, machines=(2, 6), cycles=(5, 10), shape=(2.2, 3.2), each=(1.5, 3)):
        self.seed, self.rng = seed, random.Random(seed)
        self.names = [f"Unit {number + 1}" for number in range(self.rng.randint(*machines))]
        self.shape, self.each = self.rng.uniform(*shape), self.rng.uniform(*each)
        self.period = self.rng.uniform(20, 60) * DAY
        self.until = dt.datetime(2023, 1, 2) + self.rng.randint(*cycles) * self.period
        self.jobs = in_time(job for name in self.names for job in self.history(name))

    def history(self, name):
        rng, now = self.rng, dt.datetime(2023, 1, 2) + self.rng.random() * self.period
        while now < self.until:
            yield (job := self.job(name, "pm", now, rng.uniform(6, 10)))
            now, ran, length, wear = job.end, 0, rng.uniform(0.88, 1.12), 0
            while (
                age := ((wear := wear + rng.expovariate(self.each)) ** (1 / self.shape))
            ) < length:
                now += max((age - ran) * self.period, HOUR)
                if now < self.until:
                    yield (job := self.job(name, "failure", now, rng.lognormvariate(1.2, 0.5)))
                    now, ran = job.end, age
            now += max((length - ran) * self.period, HOUR)

    def job(self, name, kind, start, hours):
        start = start.replace(second=0, microsecond=0)
        return Job(name, kind, start, start + max(round(hours * 60), 5) * MINUTE)

    def between(self, kind, count, hours):
        """Short jobs at random moments, while their machines run."""
        found = []
        for name in self.names:
            own = [job for job in self.jobs if job.asset == name]
            for _ in range(count // len(self.names)):
                start = own[0].end + self.rng.random() * (own[-1].start - own[0].end)
                job = self.job(name, kind, start, self.rng.uniform(*hours))
                if all(job.start > o.end + HOUR or job.end < o.start - HOUR for o in own + found):
                    found.append(job)
        return found

    def say(self, words):
        """One of six words, parted by bars; or a key of the usual ones."""
        return _WORDS.get(words, words).split("|")[self.seed % 6]

    def row(self, job, *roles, **more):
        """The job's cells for these roles, or the usual four; `more` is by header."""
        cells = job._asdict() | {"type": self.say(job.kind), "minutes": job.minutes}
        cells["date"] = job.start.date()
        return {self.say(r): cells[r] for r in roles or ("asset", "type", "start", "end")} | more

    def write(self, rows, shuffle=True):
        header = list(rows[0])
        if shuffle and self.seed % 4 > 1:
            random.Random(self.seed).shuffle(header)
        return text(header, [[row[name] for name in header] for row in rows], ",;\t"[self.seed % 3])

    def readings(self, name):
        """A machine's kinds of work and hours since its first PM, with the end last."""
        first, *rest = [job for job in self.jobs if job.asset == name]
        hours = [(job.kind, round((job.start - first.end) / HOUR) + 1) for job in rest]
        return [*hours, ("last", round((self.until - first.end) / HOUR) + 30)]

    def meter_log(self, readings):
        header = [self.say(role) for role in ("asset", "type", "meter")]
        rows = [[name, self.say(kind), at] for name, own in readings.items() for kind, at in own]
        return self.write([dict(zip(header, row, strict=True)) for row in rows])

    @property
    def right(self):
        return right(self.jobs)


def in_time(jobs):
    return sorted(jobs, key=lambda job: job.start)


def asked(data, *causes, **options):
    """The question that a log raises, which must name all of these."""
    with pytest.raises(LogError) as raised:
        fit_log(data, **options)
    assert all(cause in raised.value.message for cause in causes), raised.value.message
    return raised.value


def answered(data, *causes, choices=(1,), **options):
    """The fit after a click on one reading of each question in turn. The first names the causes."""
    question = asked(data, *causes, **options)
    for at, choice in enumerate(choices):
        question = asked(data, **options) if at else question
        options |= question.readings[choice].answer
    return fit_log(data, **options)
