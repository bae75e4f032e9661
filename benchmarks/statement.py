"""The speed of `check_lease` against that of `fit_log` on the same log."""

import numpy as np
import pandas as pd

from leasepm_core import Scenario, check_lease, fit_log

from .logs import ROWS, _jobs
from .timing import medians, ms, report

LEASE = Scenario(
    lease_length=300,
    machines=100,
    hours_per_week=80,
    cover_days=5,
    cover_hours=9,
    response_time=4 / 730,
    rent=5000,
    rent_rise=0.03,
    uptime_target=0.97,
    uptime_credit=0.02,
    uptime_grace=1 / 730,
    uptime_counts_pm=True,
    exit_misses=2,
    exit_windows=4,
)


def statement() -> None:
    """100 machines, each with its own monthly guarantee, over some 21 years."""
    plain, rng = _jobs(ROWS), np.random.default_rng(2)
    full = plain.assign(
        arrival=plain["start"] + pd.Timedelta(minutes=15),
        cause=rng.choice(["Machine", "Customer"], ROWS, p=[0.9, 0.1]),
    )
    holidays = [f"{year}-12-25" for year in range(2001, 2026)]
    cases = {
        "four columns": (plain, None),
        "with arrivals and exclusions": (full, {"cause": ["Customer"]}),
    }
    for name, (jobs, excluded) in cases.items():
        log = jobs.to_csv(index=False, date_format="%Y-%m-%d %H:%M").encode()
        options = {"day_starts": 6, "cover_starts": 8, "holidays": holidays, "excluded": excluded}
        checked, fitted = medians(
            lambda log=log, options=options: check_lease(LEASE, log, "2001-01-01", **options),
            lambda log=log: fit_log(log),
        )
        title = f"check_lease / fit_log, 100,000 rows, {name}"
        report(title, checked / fitted, ms(checked, fitted), most=2)
