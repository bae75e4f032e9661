"""`fit_log`: from a maintenance log to the machine's inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from ..support.arrays import Progress, no_progress
from .estimate import cautions
from .estimate.renewal import fit_renewal
from .estimate.result import Fit
from .files.opening import Source, open_files
from .files.sheets import read_tables
from .files.table import LogTable
from .options import Options, Selection
from .rivals.weighing import settled_attempt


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
    per_hour: float | None = None,
    services: Selection = None,
    breakdowns: Selection = None,
    stops: str | float | None = None,
    same_day: str | None = None,
    meter_from: str | None = None,
    meter_falls: str | None = None,
    each_row: str | None = None,
    silence: str | None = None,
    pauses: str | None = None,
    repeated: Mapping[str, str] | None = None,
) -> Fit:
    """Estimate a machine's wear, and the lengths and costs of its stops, from a maintenance log.

    Most logs need no option. Where one is ambiguous, a `LogError` names the option that settles it.

    Parameters
    ----------
    log : path, open file, bytes, or a list of them
        Text such as CSV, or a workbook. Several files are one log.
    unit
        The unit of plain numbers, from minutes to years. It overrides the header. In a log with
        both a meter and durations, it is for the column whose header names no unit, and otherwise
        for the durations. A meter may also count miles, km or cycles, with `per_hour`.
    date_order
        `dmy`, `mdy` or `ymd`.
    decimal
        `point` or `comma`, for numbers such as 1.250.
    codes
        The site's words for kinds of work, each as `failure`, `pm`, `end` or `ignore`. The name of
        a file or sheet that holds one kind is such a word too.
    columns
        A header, or None, for any of `columns.ROLES`; `part:role` is for one part alone. A
        machine's name or a cost may take several, as in `Line + Machine` or `Total − Lost`.
    sheet
        The workbook's sheet, or several.
    since
        The date on which the machines were new.
    until
        The last day of observation; without it, the latest time in the log.
    statuses
        The site's statuses, each as `done` or `undone`.
    names
        For a machine's name, the machine that is meant: another, itself, or None for none; or
        `each`, for a name that lists several machines or stands for all.
    outliers
        `keep` or `drop`, for single rows that would decide the fit.
    machines
        The names of the machines to fit; without it, all.
    where
        For a header, such as the model's, the values of the machines to fit.
    encoding
        The code page of text that is not Unicode, such as `cp1250`.
    imperfect
        Fit the PM's effectiveness too.
    rows
        `all` or `visible`, of a sheet that is filtered; without it all, with a warning.
    per_hour
        The miles, km or cycles that a meter counts in an hour of running.
    services
        The PMs that renew the machine: `all`, those of at least so many hours, or those with these
        values under a header, as in `{"Task": ["Full service"]}`.
    breakdowns
        Likewise, the failures that stopped the machine.
    stops
        `apart` to join no rows, or the minutes within which rows are one stop.
    same_day
        Whether a PM on a breakdown's day `renews` the machine, or is its `repair`.
    meter_from
        Whether the machines were watched from `zero`, or from their `first` readings.
    meter_falls
        Whether a reading that falls is a `new` meter's, or the rows are `unsorted`.
    each_row
        Whether a row is a `job`, a change of `state` that lasts until the machine's next row, or
        the life of another `machine`.
    silence
        Whether a long time without records is `running` or `unobserved`.
    pauses
        Whether a machine is `running` or `down` between the rows of one order.
    repeated
        For a `cost` or a `duration` that is the same on each row of an order, whether to count it
        `once` or to `add` it up.

    Returns
    -------
    Fit
        A figure that the log cannot give is None.

        * `weibull_shape`, `weibull_scale`: the wear β, and θ. [θ in months]
        * `repair_mean`, `pm_mean`, `period`: the mean stop for a breakdown and for a service, and
          the median running time between services. [months]
        * `repair_cost`, `pm_fixed_cost`: the mean costs. [money]
        * `pm_effectiveness`: with `imperfect`, the share of its age that a service removes.
        * `failures`, `warnings`, `rows`: the breakdowns used, the cautions, and each row's outcome.
        * `apply(scenario, doubt=False)`: the scenario with this machine in it.

    Raises
    ------
    LogError
        If the log is unreadable, ambiguous or past a limit.

    Examples
    --------
    >>> fit = fit_log(b"repair time\\n2\\n3\\n7", unit="hours")
    >>> round(fit.repair_mean * 730, 6), fit.weibull_shape
    (4.0, None)
    """
    options = Options(
        unit=unit,
        date_order=date_order,
        decimal=decimal,
        codes=codes or {},
        columns=columns or {},
        sheet=sheet,
        since=since,
        until=until,
        statuses=statuses or {},
        names=names or {},
        outliers=outliers,
        machines=machines,
        where=where or {},
        encoding=encoding,
        imperfect=imperfect,
        rows=rows,
        per_hour=per_hour,
        services=services,
        breakdowns=breakdowns,
        stops=stops,
        same_day=same_day,
        meter_from=meter_from,
        meter_falls=meter_falls,
        each_row=each_row,
        silence=silence,
        pauses=pauses,
        repeated=repeated or {},
    )
    return fit_tables(read_tables(open_files(log), options), options)


def fit_table(table: LogTable, options: Options) -> Fit:
    """`fit_log` for a table that is already read."""
    return fit_tables([table], options)


def fit_tables(
    tables: Sequence[LogTable], options: Options, progress: Progress = no_progress
) -> Fit:
    """`fit_log` for the parts of a log that are already read."""
    taken = settled_attempt(tables, options, lambda done: progress(0.3 * done))
    fit, history = taken.fit, taken.fit.history
    if not options.imperfect or not fit.wear:
        return fit
    if not (renewal := fit_renewal(history, lambda done: progress(0.3 + 0.7 * min(done, 1)))):
        unknown = "Too few breakdowns follow a service to say how much of the age it removes."
        return replace(fit, warnings=[*fit.warnings, unknown])
    about_wear = cautions.about_wear(history, renewal.wear, renewal, taken.events.asset_names)
    said = taken.ledger.warnings + about_wear + cautions.about_samples(history)
    if history.dated and options.since is None:
        said.append(
            "No date was given on which the machines were new, so each is taken as new after its "
            "first service."
        )
    return replace(fit, wear=renewal.wear, warnings=said, renewal=renewal, perfect=fit)
