"""The speed and memory of `leasepm_core`."""

import datetime as dt
import io
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from leasepm_core import Scenario, fit_log, negotiate, optimize_plant, sensitivity, simulate, solve

from .baselines import event_loop, paper_procedure
from .timing import medians, ms, peak_megabytes, report

EXAMPLE = Scenario()
USED = Scenario(pm_effectiveness=0.7, initial_age=1, discount_rate=0.08)


def solver() -> None:
    """`solve` and what builds on it, against the paper's procedure."""
    costs, prices = np.linspace(1250, 3750, 20).tolist(), np.linspace(1, 3, 20).tolist()
    paper, plain, deal, used, longer, tornado, grid = medians(
        paper_procedure,
        lambda: solve(EXAMPLE),
        lambda: negotiate(EXAMPLE),
        lambda: solve(USED),
        lambda: solve(USED.replace(lease_length=600)),
        lambda: sensitivity.tornado(EXAMPLE),
        lambda: sensitivity.grid_map(EXAMPLE, "repair_cost", costs, "shortage_cost", prices),
        repeat=(1, 40, 20, 5, 5, 2, 1),
    )
    report("paper's procedure / solve", paper / plain, ms(paper, plain), least=50)
    report("negotiate / solve", deal / plain, ms(deal, plain), most=5)
    report("paper's procedure / solve with ageing", paper / used, ms(paper, used), least=5)
    report("ageing, ten times the lease", longer / used, ms(longer, used), most=10)
    code = "import leasepm_core as c; c.solve(c.Scenario(lease_length=600, weibull_scale=30, "
    code += "pm_effectiveness=1e-4, initial_age=1, discount_rate=0.08, pm_mean=0, pm_fixed_cost=0))"
    report("MB for ageing over 100,000 cycles", peak_megabytes(code), most=300)
    report("tornado / paper's procedure", tornado / paper, ms(tornado, paper), most=1)
    report("20 by 20 map / paper's procedure", grid / paper, ms(grid, paper), most=2)


def plant() -> None:
    """The simulation against a plain event loop."""
    loop, some, many, search = medians(
        lambda: event_loop(0.3, 2160, 10_000),
        lambda: simulate(EXAMPLE, 0.3, 2160, 10_000),
        lambda: simulate(EXAMPLE, 0.3, 2160, 100_000),
        lambda: optimize_plant(EXAMPLE),
        rounds=3,
        repeat=(1, 5, 1, 1),
    )
    report("event loop / simulate", loop / some, ms(loop, some), least=25)
    report("optimize_plant / 10,000 leases", search / some, ms(search, some), most=20)
    report("ten times the leases", many / some, ms(many, some), most=12)
    code = "import leasepm_core as c; c.simulate(c.Scenario(), 0.3, 2160, 100_000)"
    report("MB for 100,000 leases", peak_megabytes(code), most=500)


def _log(rows: int) -> bytes:
    """A clean dated log of 100 machines."""
    rng, lines = np.random.default_rng(0), ["asset,type,start,end"]
    for asset in range(100):
        clock = dt.datetime(2001, 1, 1)
        for row in range(rows // 100):
            start = clock + dt.timedelta(minutes=int(rng.integers(600, 20_000)))
            clock = start + dt.timedelta(minutes=int(rng.integers(20, 900)))
            kind = "failure" if row % 3 else "pm"
            lines.append(f"Press {asset},{kind},{start:%Y-%m-%d %H:%M},{clock:%Y-%m-%d %H:%M}")
    return "\n".join(lines).encode()


def logs() -> None:
    """Reading and fitting against pandas' reading alone."""
    small, large = _log(10_000), _log(100_000)
    pandas, few, many = medians(
        lambda: pd.read_csv(io.BytesIO(large), parse_dates=["start", "end"]),
        lambda: fit_log(small),
        lambda: fit_log(large),
    )
    report("fit_log / read_csv, 100,000 rows", many / pandas, ms(many, pandas), most=10)
    report("ten times the rows", many / few, ms(many, few), most=13)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "log.csv").write_bytes(large)
        code = f"import leasepm_core as c; c.fit_log({str(path)!r})"
        report("MB for 100,000 rows", peak_megabytes(code), most=500)
