"""The speed and memory of `fit_log`, on logs as systems spell them."""

import io
import statistics
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from leasepm_core import fit_log

from .timing import medians, ms, peak_megabytes, report, report_cases

ROWS = 100_000
WIDE = "work orders with costs"
RIVALS = "three columns that could split the jobs"


def _jobs(rows: int) -> pd.DataFrame:
    """A dated log of 100 machines, which all run to its end. A silent one is asked about."""
    rng, size = np.random.default_rng(0), (100, rows // 100)
    length = rng.integers(20, 900, size)
    gaps = rng.integers(600, 20_000, size)
    gaps = (gaps * gaps.mean() / gaps.mean(axis=1, keepdims=True)).astype(int)
    end = np.datetime64("2001-01-01T00:00") + (gaps + length).cumsum(axis=1)
    return pd.DataFrame(
        {
            "asset": np.repeat([f"Press {number}" for number in range(100)], size[1]),
            "type": np.where(np.arange(rows) % size[1] % 3, "failure", "pm"),
            "start": (end - length).ravel(),
            "end": end.ravel(),
        }
    ).sort_values("start")


def _spellings(rows: int) -> dict[str, bytes]:
    jobs = _jobs(rows)
    hours = (pd.to_timedelta(jobs["end"] - jobs["start"]) / pd.Timedelta(hours=1)).round(2)
    meter = (jobs["start"] - pd.Timestamp("2001")) // pd.Timedelta(hours=1)
    texts = {
        "clean": jobs.to_csv(index=False, date_format="%Y-%m-%d %H:%M"),
        "day first, decimal commas": jobs.drop(columns="end")
        .assign(**{"Dauer (h)": hours})
        .to_csv(index=False, sep=";", decimal=",", date_format="%d.%m.%Y %H:%M"),
        "month first, am and pm": jobs.to_csv(index=False, date_format="%-m/%-d/%y %-I:%M %p"),
        "meter": jobs[["asset", "type"]].assign(**{"running hours": meter}).to_csv(index=False),
        WIDE: jobs.assign(
            order=range(rows), status="CLOSE", cost=(hours * 317.3).map("${:,.2f}".format)
        ).to_csv(index=False),
    }
    rng = np.random.default_rng(1)
    words = {"component": "Belt Pump Seal", "cause": "Jam Leak Wear", "warranty": "Y N"}
    idle = {header: rng.choice(each.split(), rows) for header, each in words.items()}
    texts[RIVALS] = jobs.assign(**idle).to_csv(index=False, date_format="%Y-%m-%d %H:%M")
    return {name: text.encode() for name, text in texts.items()}


def logs() -> None:
    """Reading and fitting against pandas' reading of a clean file with the same columns."""
    small, large = _spellings(ROWS // 10)["clean"], _spellings(ROWS)
    pandas, wide, rivals, few, imperfect, *times = medians(
        lambda: pd.read_csv(io.BytesIO(large["clean"]), parse_dates=["start", "end"]),
        lambda: pd.read_csv(io.BytesIO(large[WIDE]), parse_dates=["start", "end"]),
        lambda: pd.read_csv(io.BytesIO(large[RIVALS]), parse_dates=["start", "end"]),
        lambda: fit_log(small),
        lambda: fit_log(large["clean"], imperfect=True),
        *(lambda data=data: fit_log(data) for data in large.values()),
    )
    seconds = dict(zip(large, times, strict=True))
    report(
        "fit_log / read_csv, 100,000 clean rows", times[0] / pandas, ms(times[0], pandas), most=6
    )
    wider = {WIDE: wide, RIVALS: rivals}
    ratios = {name: time / wider.get(name, pandas) for name, time in seconds.items()}
    report_cases("fit_log / read_csv, six spellings", ratios, most=(6, 6))
    report(f"{WIDE} / read_csv of four columns", seconds[WIDE] / pandas, most=10)
    report("with the PM's effectiveness", imperfect / pandas, ms(imperfect, pandas), most=15)
    report("ten times the rows", times[0] / few, ms(times[0], few), most=13)
    with tempfile.TemporaryDirectory() as folder:
        peaks = []
        for data in large.values():
            (path := Path(folder) / "log.csv").write_bytes(data)
            peaks.append(peak_megabytes(f"import leasepm_core as c; c.fit_log({str(path)!r})"))
    report("MB for 100,000 rows, the median", statistics.median(peaks), most=300)
    report("MB for 100,000 rows, the worst", max(peaks), most=300)
