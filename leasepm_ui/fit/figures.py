"""What anyone at the plant can check of a log. Each figure opens its rows and its choices."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd
import streamlit as st

from leasepm_core.logs.estimate.glance import Glance, glance, stops_by_machine
from leasepm_core.logs.estimate.interval import calendar_unit
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.survey import Survey
from leasepm_core.logs.values.job_times import SECONDS_A_MONTH
from leasepm_core.support.units import MONTHS_IN, count_text, number_text, time_text

from ..display import show
from ..display.look import PLAIN, Look, Measure
from ..display.tables import Cell, Table
from ..inputs import fields
from . import amounts, answers
from .source import Log

HOURS = Measure("hours", 1 / MONTHS_IN["hours"])
_MOST_ROWS = 100
_JOBS = {"breakdowns": "breakdowns", "interval": "services"}
"""The option that says which jobs a figure counts."""


@dataclass(frozen=True)
class Figure:
    """A headline figure, and a sentence on how it was counted."""

    label: str
    text: str
    basis: str


def figures(fit: Fit, look: Look) -> dict[str, Figure]:
    """The headline figures that the log gives, by name."""
    seen, history, by_name = glance(fit), fit.history, {}
    if seen.watched:
        named = "Rows that name the same machine are one history."
        by_name["machines"] = Figure("Machines", f"{seen.machines:,}", named)
        by_name["breakdowns"] = _breakdowns(seen)
        by_name["interval"] = _interval(seen)
    money = Look(fit.currency or look.currency).cost
    for name, times, cost, costs in (
        ("repair", fit.repair, fit.repair_cost, history.repair_costs),
        ("service", fit.pm, fit.pm_fixed_cost, history.pm_costs),
    ):
        if times:
            mean = f"The mean of {count_text(times.count, name)}. The longest come first."
            by_name[name] = Figure(f"A {name} takes", _length(times.mean), mean)
        if cost is not None:
            mean = f"The mean of {count_text(costs.size, name)}. The dearest come first."
            text = money.text(round(cost) if cost >= 100 else cost)
            by_name[f"{name} cost"] = Figure(f"A {name} costs", text, mean)
    return by_name


def _breakdowns(seen: Glance) -> Figure:
    counted, rate = count_text(seen.breakdowns, "breakdown"), seen.rate or 0.0
    if seen.dated:
        span = time_text(seen.watched, "years" if seen.watched >= 24 else None)
        basis = f"{counted} in {span}, summed over the machines."
        label = "Breakdowns a year each" if seen.machines > 1 else "Breakdowns a year"
        return Figure(label, _few(12 * rate), basis)
    basis = f"{counted} in {HOURS.text(seen.watched)} of running, summed over the machines."
    return Figure("Breakdowns in 1,000 hours", _few(1000 * rate / HOURS.scale), basis)


def _interval(seen: Glance) -> Figure:
    if not (months := seen.interval):
        return Figure("Serviced every", "not shown", "No machine has two services in the log.")
    text = time_text(months, calendar_unit(months)).removeprefix("1 ")
    if not seen.dated:
        text = HOURS.text(months).replace(" hour", " running hour")
    return Figure("Serviced about every", text, "The median time from one service to the next.")


def _few(count: float) -> str:
    return number_text(count, 2)


def _length(months: float) -> str:
    unit = "minutes" if 0 < months < MONTHS_IN["hours"] else "hours"
    return Measure(unit, 1 / MONTHS_IN[unit], 2).text(months)


def draw(log: Log, survey: Survey, fit: Fit, look: Look) -> None:
    """The row of figures, and under it what lies behind the one that is open."""
    shown = figures(fit, look)

    def toggle(name: str) -> None:
        log.opened = "" if log.opened == name else name

    with st.container(horizontal=True, gap="xsmall", key="log_figures"):
        for name, figure in shown.items():
            st.button(
                f"{figure.label} **{show.label(figure.text)}**",
                key=f"log_figure_{name}_open" if name == log.opened else f"log_figure_{name}",
                on_click=toggle,
                args=(name,),
            )
    with st.container():  # always there, so that what follows keeps its place
        if log.opened in shown:
            with st.container(border=True, key="log_behind"):
                show.say(shown[log.opened].basis)
                _choices(log, survey, fit, log.opened)
                _rows(fit, log.opened, look)


def _choices(log: Log, survey: Survey, fit: Fit, name: str) -> None:
    """The choices of machines or jobs that change a figure. Its columns are chosen above it."""
    if jobs := _JOBS.get(name):
        picks = [pick for lead in survey.previews for pick in answers.whole_kind(log, survey, lead)]
        picks += answers.meanings(log, survey)
        if (fit.pm if jobs == "services" else fit.repair) or log.answers.get(jobs):
            picks += amounts.shortest(log, jobs)
        fields.draw("log-behind-words", picks, layout="row")
        answers.jobs(log, survey, jobs)
    if name == "machines" and len(survey.machines) > 1:
        answers.machines(log, survey)


def _rows(fit: Fit, name: str, look: Look) -> None:
    if (stops := fit.history.stops) is None:
        return
    table: Callable[[pd.DataFrame, Fit, Look], Table]
    if name == "machines":
        chosen, table = _by_machine(stops, stops_by_machine(fit.history)), _machines_table
    else:
        chosen = stops[stops["pm"] == name.startswith(("interval", "service"))]
        if name == "breakdowns":
            chosen = chosen[chosen["aged"]]
        elif name != "interval":
            by = "cost" if name.endswith("cost") else "length"
            chosen = chosen.dropna(subset=by).sort_values(by, ascending=False, kind="stable")
        table = _stops_table
    if len(chosen):
        show.table(table(chosen.head(_MOST_ROWS), fit, look))
    if len(chosen) > _MOST_ROWS:
        label = f"All {len(chosen):,} (CSV)"
        show.download_csv(label, f"log-{name.replace(' ', '-')}", lambda: table(chosen, fit, look))


def _by_machine(stops: pd.DataFrame, counts: "pd.Series[int]") -> pd.DataFrame:
    each = stops.groupby("machine", observed=False).agg(
        stops=("pm", "size"), services=("pm", "sum"), first=("start", "min"), last=("start", "max")
    )
    return each.loc[counts.index].reset_index()


def _machines_table(machines: pd.DataFrame, fit: Fit, look: Look) -> Table:
    titles = [("Machine", None), ("Breakdowns", PLAIN), ("Services", PLAIN)]
    rows: list[list[Cell]] = [
        [name, stops - services, services, *(moment(at, fit.history.dated) for at in ends)]
        for name, stops, services, *ends in machines.itertuples(index=False)
    ]
    return Table("The machines", [*titles, ("First record", None), ("Last record", None)], rows)


def _stops_table(stops: pd.DataFrame, fit: Fit, look: Look) -> Table:
    columns: dict[tuple[str, Measure | None], list[Cell]] = {
        ("Row", None): [*row_names(fit, stops)],
        ("Machine", None): [*stops["machine"]],
    }
    if fit.history.cycle_lengths.size:
        columns["Start", None] = [moment(at, fit.history.dated) for at in stops["start"]]
    for title, values in (
        (("Stop", HOURS), stops["length"] / SECONDS_A_MONTH),
        (("Cost", Look(fit.currency or look.currency).cost), stops["cost"]),
    ):
        if values.notna().any():
            columns[title] = [None if pd.isna(value) else value for value in values]
    return Table("The figure's rows", list(columns), list(zip(*columns.values(), strict=True)))


def row_names(fit: Fit, stops: pd.DataFrame) -> list[str]:
    """Each stop's number in the file, with its file or sheet if the log has several."""
    rows = fit.rows.iloc[stops["place"]]
    if "part" not in rows:
        return [str(number) for number in rows["row"]]
    return [f"{number} of {part}" for number, part in zip(rows["row"], rows["part"], strict=True)]


def moment(seconds: float, dated: bool) -> str:
    """A date with its time, or a meter's reading."""
    if pd.isna(seconds):
        return "–"
    if not dated:
        return HOURS.text(seconds / SECONDS_A_MONTH)
    time = dt.datetime(1970, 1, 1) + dt.timedelta(seconds=round(seconds))
    return time.isoformat(" ", "minutes").removesuffix(" 00:00")
