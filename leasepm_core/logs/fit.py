"""`fit_log`: from a maintenance log to the machine's inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

import pandas as pd

from ..support.arrays import Progress, no_progress
from .columns.reading_plan import settle_parts
from .estimate import cautions
from .estimate.renewal import RenewalFit, fit_renewal
from .estimate.result import Fit
from .estimate.statistics import WearFit, fit_duration, fit_wear
from .events.history import build_history
from .events.machines import chosen_machines
from .events.rows import read_log
from .events.slips import settle_slips
from .files.opening import Source, open_file
from .files.sheets import read_tables
from .files.table import Table
from .options import Options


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
    rows: str | None = None,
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
        rows: `all` or `visible`, of a sheet that is filtered; without it all, with a warning.
    """
    options = Options(
        *(unit, date_order, decimal, codes or {}, columns or {}, sheet, since, until),
        *(statuses or {}, names or {}, outliers, machines, where or {}, encoding, imperfect),
        rows=rows,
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
        about_wear = cautions.about_wear(history, wear, renewal, events.asset_names) if worn else []
        return ledger.warnings + about_wear + cautions.about_samples(history)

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
