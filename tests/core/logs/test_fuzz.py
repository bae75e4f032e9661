"""Nothing but a fit or a `LogError` comes out. `LEASEPM_FUZZ=20` makes twenty times the cases."""

import io
import json
import os
import random
import zipfile

import pytest

from leasepm_core import LogError, fit_log
from leasepm_core.logs.columns.roles import ROLES
from leasepm_core.logs.language import vocabulary

from .logbook import CLEAN, LOGS, text

TIMES = int(os.environ.get("LEASEPM_FUZZ", "1"))
FILES = sorted((LOGS / "exports").iterdir())
TEXTS = [path.read_bytes() for path in FILES if path.suffix == ".csv" or "web" in path.name]
BOOKS = [data for path in FILES if (data := path.read_bytes())[:2] in (b"PK", b"\xd0\xcf")]
JUNK = [*'",;\t\n\r\0<>-:.=\\{}', "", "0", "1e999", "9" * 30, "-5", "٣", "²", "€", "25:61", "1,234",
        "0000-00-00", "9999-12-31", "<td rowspan=999>", "<table>", "<![", "end"]  # fmt: skip
HEADERS = [words.split()[0] for words in vocabulary.HEADERS.values()] + ["hours", "(min)", "x1000"]


def damaged(data, rng):
    for _ in range(rng.randint(1, 5)):
        at = rng.randrange(len(data) + 1)
        patch = rng.choice([rng.choice(JUNK).encode(), rng.randbytes(rng.randint(1, 4))])
        data = data[:at] + patch + data[at + rng.choice([0, 3, len(patch), len(patch)]) :]
    return data


def damaged_book(rng):
    data = rng.choice(BOOKS)
    if not data.startswith(b"PK") or rng.random() < 0.2:
        return damaged(data, rng)
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out := io.BytesIO(), "w") as new:
        for name in old.namelist():
            hit = rng.random() < (0.6 if "sheet" in name or "content" in name else 0.05)
            new.writestr(name, damaged(old.read(name), rng) if hit else old.read(name))
    return out.getvalue()


def odd_table(rng):
    """Plausible columns under headers drawn at random, with a few odd cells."""
    rows = [line.split(",") for line in CLEAN.splitlines()[1 : rng.choice([2, 4, 15, 60])]]
    makers = [
        *(lambda row, at=at: row[at] for at in range(4)),
        *(
            lambda row, a=a, b=b: row[2][a:b]
            for a, b in [(0, 10), (11, 16), (0, 4), (5, 7), (8, 10)]
        ),
        *(lambda _, top=top: rng.randint(0, top) for top in (0, 1, 23, 59, 9000)),
        lambda _: rng.choice(["done", "open", ""]),
        lambda _: rng.choice(["h", "min"]),
        lambda _: rng.choice(JUNK),
    ]
    makers = makers[: rng.choice([0, 2, 3])] + rng.choices(makers, k=rng.randint(1, 4))
    header = [" ".join(rng.sample(HEADERS, rng.randint(1, 2))) for _ in makers]
    header[: rng.choice([0, 3])] = []
    header = ["asset", "type", "start"][: len(makers) - len(header)] + header
    cells = [[rng.choice(JUNK) if rng.random() < 0.02 else m(row) for m in makers] for row in rows]
    roles = {
        rng.choice([*ROLES]): rng.choice([*header, None]) for _ in range(rng.choice([0, 0, 3]))
    }
    return text(header, cells, escapechar="\\"), roles


def is_fitted(log, **options):
    try:
        fit = fit_log(log, unit="hours", **options)
    except LogError as error:
        assert len(str(error)) < 2000
        return False
    json.dumps(fit.summary(), allow_nan=False)
    assert fit.failures <= len(fit.rows)
    return True


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cases", "case"),
    [
        (100, lambda rng: is_fitted(damaged(rng.choice(TEXTS), rng), imperfect=rng.random() < 0.1)),
        (20, lambda rng: is_fitted([damaged(rng.choice(TEXTS), rng) for _ in "ab"])),
        (150, lambda rng: is_fitted((odd := odd_table(rng))[0], columns=odd[1], outliers="keep")),
        (25, lambda rng: is_fitted(damaged_book(rng))),
    ],
    ids=["text", "parts", "columns", "workbooks"],
)
def test_a_damaged_log_is_fitted_or_refused(cases, case):
    fitted = [case(random.Random(seed)) for seed in range(cases * TIMES)]
    assert 0.05 < sum(fitted) / len(fitted) < 1
