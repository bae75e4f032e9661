"""`fit_log`: from a maintenance log to the machine's inputs."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path
from typing import IO, Any

import pandas as pd

from ..errors import LogError
from ..parameters import Value
from ..units import count_text, number_text
from .events import Options, read_events, settle_roles
from .history import History, build_history
from .ledger import USED, Ledger
from .limits import MOST_BYTES
from .statistics import DurationFit, WearFit, fit_duration, fit_wear
from .table import Table, read_table

_THIN = 10
_TREND = 2.33  # a machine that PMs do renew passes this one time in a hundred


@dataclass(frozen=True, eq=False)
class Fit:
    """What a log says. Times are months, and a figure that the log cannot give is None."""

    wear: WearFit | None
    repair: DurationFit | None
    pm: DurationFit | None
    warnings: list[str]
    notes: list[str]
    """How the file was read, where that cannot change the result."""
    columns: dict[str, str]
    """The header that each role was read from."""
    rows: pd.DataFrame
    """Every row's number in the file, its machine, and what became of it."""
    history: History

    @property
    def weibull_shape(self) -> float | None:
        """β."""
        return self.wear.shape if self.wear else None

    @property
    def weibull_scale(self) -> float | None:
        """θ."""
        return self.wear.scale if self.wear else None

    @property
    def repair_mean(self) -> float | None:
        """MTTR."""
        return self.repair.mean if self.repair else None

    @property
    def pm_mean(self) -> float | None:
        """E[Z]."""
        return self.pm.mean if self.pm else None

    @property
    def failures(self) -> int:
        """The failures of known age, on which β and θ rest."""
        return self.history.ages.size

    def inputs(self) -> dict[str, Value]:
        """The scenario's keys that the log settles, for `Scenario.replace`."""
        values: dict[str, Value] = {}
        if self.wear:
            values |= {"weibull_shape": self.wear.shape, "weibull_scale": self.wear.scale}
        for name, found in (("repair", self.repair), ("pm", self.pm)):
            if found:
                values |= {f"{name}_mean": found.mean, f"{name}_dist": found.distribution}
                values |= {f"{name}_cv": found.cv} if found.aic else {}
        return values

    def summary(self) -> dict[str, Any]:
        """Everything but the history, in types that JSON has."""
        names = ("weibull_shape", "weibull_scale", "repair_mean", "pm_mean", "failures", "warnings")
        parts = {"wear": self.wear, "repair": self.repair, "pm": self.pm}
        return {
            **{name: getattr(self, name) for name in (*names, "notes", "columns")},
            **{name: asdict(part) if part else None for name, part in parts.items()},
            "rows_read": len(self.rows),
            "rows_not_fully_used": self.rows[self.rows["outcome"] != USED].to_dict("records"),
        }


def fit_log(
    log: str | os.PathLike[str] | bytes | IO[bytes] | IO[str],
    unit: str | None = None,
    *,
    date_order: str | None = None,
    decimal: str | None = None,
    codes: Mapping[str, str] | None = None,
    columns: Mapping[str, str | None] | None = None,
    sheet: str | None = None,
    since: str | date | None = None,
    until: str | date | None = None,
) -> Fit:
    """Fit the wear and the durations to a log: a path, an open file, or a file's bytes.

    Where the log is ambiguous, a `LogError` names the argument that settles it.

    Args:
        unit: minutes, hours, days, weeks, months or years; for bare numbers whose header has none.
        date_order: `dmy`, `mdy` or `ymd`.
        decimal: `point` or `comma`, for numbers such as 1.250.
        codes: the site's words for kinds of work, each as `failure`, `pm`, `end` or `ignore`.
        columns: a header, or None, for any of the roles in `columns.ROLES`.
        sheet: the workbook's sheet.
        since: the date on which the machines were new.
        until: the last day of observation; without it, the latest time in the log.
    """
    options = Options(unit, date_order, decimal, codes or {}, columns or {}, sheet, since, until)
    return fit_table(read_table(_bytes(log), sheet), options)


def _bytes(log: str | os.PathLike[str] | bytes | IO[bytes] | IO[str]) -> bytes:
    if isinstance(log, bytes):
        return log
    try:
        if isinstance(log, str | os.PathLike):
            with Path(log).open("rb") as stream:
                return stream.read(MOST_BYTES + 1)
        data = log.read(MOST_BYTES + 1)
    except (OSError, ValueError, AttributeError) as error:
        raise LogError(f"The log cannot be opened ({str(error)[:200]}). Check its path.") from None
    return data.encode() if isinstance(data, str) else data


def fit_table(table: Table, options: Options) -> Fit:
    """`fit_log` for a table that is already read."""
    roles, ledger = settle_roles(table, options), Ledger(table.row_numbers)
    events = read_events(table, roles, options, ledger)
    history = build_history(events, options, ledger)
    wear = fit_wear(history)
    repair, pm = fit_duration(history.repair_times), fit_duration(history.pm_times)
    warnings = ledger.warnings + ([] if events.layout == "durations" else _doubts(wear, history))
    for name, found in (("repair", repair), ("PM", pm)):
        if found and found.count < _THIN:
            warnings.append(
                f"With only {count_text(found.count, f'{name} time')}, the data are too thin to "
                "trust their mean and distribution."
            )
    rows = pd.DataFrame(
        {
            "row": table.row_numbers,
            "machine": pd.Categorical.from_codes(events.asset, pd.Index(events.asset_names)),
            "outcome": pd.Categorical(ledger.outcome),
        }
    )
    columns = {role: table.header[place] for role, place in roles.items()}
    return Fit(wear, repair, pm, warnings, table.notes, columns, rows, history)


def _doubts(wear: WearFit | None, history: History) -> list[str]:
    failures = f"{count_text(history.ages.size, 'failure')} of known age"
    if wear is None:
        return [f"With {failures}, the data are too thin to fit the wear."]
    low, high = wear.shape_interval
    span = f"the shape could be anywhere from {number_text(low)} to {number_text(high)}"
    doubts = []
    if history.ages.size < _THIN or high > 2.5 * low:
        doubts.append(f"With {failures}, the data are too thin to rely on: {span}.")
    if low <= 1:
        doubts.append(
            f"The log shows no {'clear ' * (high > 1)}wear: {span}, and at 1 or under a PM does "
            "not prevent failures."
        )
    if wear.trend > _TREND:
        doubts.append(
            "Failures rise from cycle to cycle, so PMs do not seem to renew the machine. The fit "
            "assumes that they do; try a PM effectiveness under 100%."
        )
    return doubts
