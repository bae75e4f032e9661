"""`fit_log`: from a maintenance log to the machine's inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any

import pandas as pd

from ..arrays import Array, Progress, no_progress
from ..parameters import Value
from ..scenario import Scenario
from . import doubts
from .events import read_log
from .files import Source, open_file
from .history import History, build_history
from .ledger import USED
from .machines import chosen_machines
from .options import Options
from .parts import settle_parts
from .renewal import RenewalFit, fit_renewal
from .sheets import read_tables
from .slips import settle_slips
from .statistics import DurationFit, WearFit, fit_duration, fit_wear
from .table import Table

_FIGURES = (
    "weibull_shape",
    "weibull_scale",
    "repair_mean",
    "pm_mean",
    "repair_cost",
    "pm_fixed_cost",
    "pm_effectiveness",
)


@dataclass(frozen=True, eq=False)
class Fit:
    """What a log says. Times are months, and a figure that the log cannot give is None."""

    wear: WearFit | None
    repair: DurationFit | None
    pm: DurationFit | None
    warnings: list[str]
    notes: list[str]
    """How the files were read."""
    columns: dict[str, str]
    """The header that each role was read from; `part:role` in a log of several parts."""
    rows: pd.DataFrame
    """Every row's number in the file, its machine, what became of it, and its part if several."""
    history: History
    renewal: RenewalFit | None = None
    """The PM's effectiveness, if it was asked for and the log can give it."""
    perfect: "Fit | None" = field(default=None, repr=False)
    """Beside `renewal`, the fit that takes a PM as making the machine new."""
    currency: str = ""
    """That of the costs, if the log names one."""

    @property
    def weibull_shape(self) -> float | None:
        """β."""
        return self.wear.shape if self.wear else None

    @property
    def weibull_scale(self) -> float | None:
        """θ, in the log's own time: the calendar's, if it is dated."""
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
    def repair_cost(self) -> float | None:
        """The mean over the failures that have a cost."""
        return _mean_cost(self.history.repair_costs)

    @property
    def pm_fixed_cost(self) -> float | None:
        """The mean over the PMs that have a cost."""
        return _mean_cost(self.history.pm_costs)

    @property
    def pm_effectiveness(self) -> float | None:
        """ρ."""
        return self.renewal.effectiveness if self.renewal else None

    @property
    def failures(self) -> int:
        """The failures of known age, on which β and θ rest."""
        return self.history.ages.size

    def inputs(self) -> dict[str, Value]:
        """The scenario's keys that the log settles, for a line that works round the clock."""
        values = {key: value for key in _FIGURES if (value := getattr(self, key)) is not None}
        for name, found in (("repair", self.repair), ("pm", self.pm)):
            if found:
                values[f"{name}_dist"] = found.distribution
                values |= {f"{name}_cv": found.cv} if found.aic else {}
        return values

    def working_scale(self, scale: float, scenario: Scenario) -> float:
        """A θ of this log in the scenario's working time. A meter counts that already."""
        return scale * (scenario.working_share if self.history.dated else 1)

    def changes(self, scenario: Scenario) -> dict[str, Value]:
        """`inputs` for this scenario's shifts, with the inputs that they imply.

        Wear that was fitted under perfect PMs holds only with them, and a PM's logged cost is the
        whole of it.
        """
        values = self.inputs()
        if self.wear:
            values["weibull_scale"] = self.working_scale(self.wear.scale, scenario)
            values.setdefault("pm_effectiveness", 1.0)
        return values | ({"pm_variable_cost": 0.0} if "pm_fixed_cost" in values else {})

    def apply(self, scenario: Scenario) -> Scenario:
        """The scenario with this machine in it, priced on the plant as a real lease is."""
        return scenario.replace(**self.changes(scenario), model="plant")

    def summary(self) -> dict[str, Any]:
        """Everything but the history, in types that JSON has."""
        names = (*_FIGURES, "currency", "failures", "warnings", "notes", "columns")
        parts = {"wear": self.wear, "repair": self.repair, "pm": self.pm, "renewal": self.renewal}
        return {
            **{name: getattr(self, name) for name in names},
            **{name: asdict(part) if part else None for name, part in parts.items()},
            "rows_read": len(self.rows),
            "rows_not_fully_used": self.rows[self.rows["outcome"] != USED].to_dict("records"),
        }


def _mean_cost(costs: Array) -> float | None:
    return float(costs.mean()) if costs.size and costs.sum() >= 0 else None


def fit_log(
    log: Source | Sequence[Source],
    unit: str | None = None,
    *,
    date_order: str | None = None,
    decimal: str | None = None,
    codes: Mapping[str, str] | None = None,
    columns: Mapping[str, str | None] | None = None,
    sheet: str | Sequence[str] | None = None,
    since: str | date | None = None,
    until: str | date | None = None,
    statuses: Mapping[str, str] | None = None,
    names: Mapping[str, str | None] | None = None,
    outliers: str | None = None,
    machines: str | Sequence[str] | None = None,
    where: Mapping[str, str | Sequence[str]] | None = None,
    encoding: str | None = None,
    imperfect: bool = False,
) -> Fit:
    """Fit wear, durations and costs to a log: a path, an open file, bytes, or a list of them.

    Where the log is ambiguous, a `LogError` names the argument that settles it.

    Args:
        unit: minutes, hours, days, weeks, months or years; for bare numbers whose header has none.
        date_order: `dmy`, `mdy` or `ymd`.
        decimal: `point` or `comma`, for numbers such as 1.250.
        codes: the site's words for kinds of work, each as `failure`, `pm`, `end` or `ignore`.
            The name of a file or sheet that holds one kind is such a word too.
        columns: a header, or None, for any of `columns.ROLES`; `part:role` is for one part alone.
        sheet: the workbook's sheet, or several.
        since: the date on which the machines were new.
        until: the last day of observation; without it, the latest time in the log.
        statuses: the site's statuses, each as `done` or `undone`.
        names: for a machine's name, the machine that is meant: another, itself, or None for none.
        outliers: `keep` or `drop`, for single rows that would decide the fit.
        machines: the names of the machines to fit; without it, all.
        where: for a header, such as the model's, the values of the machines to fit.
        encoding: the code page of text that is not Unicode, such as `cp1250`.
        imperfect: fit the PM's effectiveness too.
    """
    options = Options(
        *(unit, date_order, decimal, codes or {}, columns or {}, sheet, since, until),
        *(statuses or {}, names or {}, outliers, machines, where or {}, encoding, imperfect),
    )
    sources = log if isinstance(log, Sequence) and not isinstance(log, str | bytes) else [log]
    return fit_tables(read_tables([open_file(source) for source in sources], options), options)


def fit_table(table: Table, options: Options) -> Fit:
    """`fit_log` for a table that is already read."""
    return fit_tables([table], options)


def fit_tables(tables: Sequence[Table], options: Options, progress: Progress = no_progress) -> Fit:
    """`fit_log` for the parts of a log that are already read."""
    parts = settle_parts(tables, options)
    events, ledger = read_log(parts, options)
    progress(0.2)
    chosen = chosen_machines(tables, events.asset, events.asset_names, options, ledger)
    events = settle_slips(events, options, ledger, chosen)
    history = build_history(events, options, ledger, chosen)
    machine = pd.Categorical.from_codes(events.asset, pd.Index(events.asset_names, dtype=object))
    rows = pd.DataFrame({"row": ledger.row_numbers, "machine": machine, "outcome": ledger.outcome})
    if len(parts) > 1:
        rows["part"] = pd.Categorical.from_codes(ledger.part, pd.Index(ledger.parts))

    def warnings(wear: WearFit | None, renewal: RenewalFit | None = None) -> list[str]:
        worn = events.layout != "durations"
        about_wear = doubts.about_wear(history, wear, renewal, events.asset_names) if worn else []
        return ledger.warnings + about_wear + doubts.about_samples(history)

    wear = fit_wear(history)
    fit = Fit(
        wear,
        fit_duration(history.repair_times),
        fit_duration(history.pm_times),
        warnings(wear),
        list(dict.fromkeys(note for table in tables for note in table.notes)),
        {
            f"{part.table.name}:" * (len(parts) > 1) + role: column.header
            for part in parts
            for role, column in part.columns.items()
        },
        rows,
        history,
        currency=events.currency,
    )
    if not options.imperfect or not wear:
        return fit
    if not (renewal := fit_renewal(history, lambda done: progress(0.3 + 0.7 * min(done, 1)))):
        unknown = "The log has too few failures after a PM to say how much of the age a PM removes."
        return replace(fit, warnings=[*fit.warnings, unknown])
    said = warnings(renewal.wear, renewal)
    if history.dated and options.since is None:
        said.append("With no date on which the machines were new, each is so after its first PM.")
    return replace(fit, wear=renewal.wear, warnings=said, renewal=renewal, perfect=fit)
