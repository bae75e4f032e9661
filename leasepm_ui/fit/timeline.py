"""A few machines' stops and services, as the log was read."""

import numpy as np
import pandas as pd

from leasepm_core.logs.estimate.glance import stops_by_machine
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.values.job_times import SECONDS_A_MONTH

from ..display import show
from ..display.look import PLAIN, Measure
from ..display.style import Figure, Plot, axis, labelled_rows, plain, tint
from .figures import HOURS, moment, row_names

_MOST_MACHINES = 5
_MOST_STOPS = 150  # of one machine, past which they would be one smear
_DATES = Measure(scale=1000 * SECONDS_A_MONTH)  # Plotly's dates are milliseconds since 1970


def draw(fit: Fit) -> None:
    """Draw a few machines' stops over time. A log without times has no such chart."""
    stops, watched = fit.history.stops, fit.history.watched
    if stops is None or watched is None or not fit.history.cycle_lengths.size:
        return
    counts = stops_by_machine(fit.history)
    # From the busiest to the quietest, so that one that is no machine stands out.
    places = np.unique(np.linspace(0, counts.size - 1, _MOST_MACHINES).round().astype(int))
    names = counts.index[places].tolist()
    shown = stops[stops["machine"].isin(names)]
    latest = shown.groupby("machine", observed=True).tail(_MOST_STOPS)
    cut = [name for name in names if counts[name] > _MOST_STOPS]
    since = {name: latest["start"][latest["machine"] == name].iloc[0] for name in cut}
    spans = watched[watched["machine"].isin(names)]
    firsts = np.maximum(spans["first"], [since.get(name, -np.inf) for name in spans["machine"]])
    spans = spans.assign(first=firsts)
    chart = _chart(fit, names, latest, spans)
    show.chart(chart, "Breakdowns and services of a few machines, over time")
    said = []
    if len(names) < counts.size:
        said.append(f"{len(names)} of {counts.size:,} machines, from the busiest to the quietest.")
    if cut:
        said.append("The latest stops only.")
    if said:
        show.caption(" ".join(said))


def _note(stop: str, seconds: float) -> str:
    if seconds > 0:
        return f"{plain(stop)}, for {HOURS.text(seconds / SECONDS_A_MONTH)}"
    return plain(stop)


def _chart(fit: Fit, names: list[str], stops: pd.DataFrame, spans: pd.DataFrame) -> Figure:
    dated, level = fit.history.dated, {name: at for at, name in enumerate(names)}
    plot = Plot(_DATES if dated else HOURS, PLAIN)

    def stretches(name: str, colour: str, machines: pd.Series, *ends: pd.Series) -> None:
        across = np.column_stack([*ends, np.full(len(machines), np.nan)]) / SECONDS_A_MONTH
        up = np.repeat([level[machine] for machine in machines], 3)
        line = {"color": colour, "width": 9}
        plot.add(name, across, up, mode="lines", line=line, hoverinfo="skip")

    stretches("Counted", tint("neutral", 0.25), spans["machine"], spans["first"], spans["last"])
    for name, side, symbol, size, chosen in (
        ("Service", "lessor", "line-ns-open", 12, stops[stops["pm"]]),
        ("Breakdown", "lessee", "circle", 6, stops[~stops["pm"]]),
    ):
        lengths = chosen["length"].fillna(0)
        ends = chosen["start"], chosen["start"] + lengths
        stretches("", tint(side, 0.7), chosen["machine"], *ends)
        notes = [
            _note(f"{name}, row {row}: {moment(start, dated)}", length)
            for row, start, length in zip(
                row_names(fit, chosen), chosen["start"], lengths, strict=True
            )
        ]
        plot.points(
            *(name, side, chosen["start"] / SECONDS_A_MONTH),
            [level[machine] for machine in chosen["machine"]],
            marker={"symbol": symbol, "size": size, "line": {"width": 2 * (name == "Service")}},
            hovertext=notes,
            hoverinfo="text",
        )
    across = {"type": "date", "automargin": True}
    if not dated:
        across = axis("Running time", HOURS, float(spans["last"].max()) / SECONDS_A_MONTH)
    labels = [plain(name if len(name) <= 16 else f"{name[:7]}…{name[-8:]}") for name in names]
    margin = {"l": 20, "r": 10, "t": 26, "b": 24 if dated else 48}
    height = margin["t"] + margin["b"] + 10 + 24 * max(len(names), 2)
    return plot.axes(across, labelled_rows(labels)).figure(height, margin=margin)
