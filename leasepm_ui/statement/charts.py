"""Each period's uptime against the promise."""

import pandas as pd

from leasepm_core import Scenario
from leasepm_core.statement.result import Statement
from leasepm_core.support.units import percent_text

from ..display.look import PERCENT, PLAIN
from ..display.style import Figure, Plot, axis, bar_marker
from ..display.wording import capital, window_name
from . import sentences

_MOST_LABELS, _MOST_TICKS = 12, 6
_HEIGHT = 300


def uptime(scenario: Scenario, statement: Statement) -> Figure:
    """Bars from the target to each period's uptime; with no guarantee, from 100%.

    Of machines that are measured alone, each period shows the worst.
    """
    going = statement.under_way[statement.under_way["start"] <= statement.until]
    at_best = 1 - going["down_hours"] / going["working_hours"].clip(lower=1e-9)
    windows = pd.concat([statement.windows, going.assign(uptime=at_best)])
    worst = windows.sort_values("uptime").groupby("period").first()
    has_ended, target = worst["end"] <= statement.until, scenario.uptime_target
    level, plot = target or 1.0, Plot(PLAIN, PERCENT)
    kinds = {
        "Kept" if target else "Uptime": (has_ended & ~worst["missed"], bar_marker("joint", 0.8)),
        "Missed": (has_ended & worst["missed"], bar_marker("lessee", 0.8)),
        "Under way, at best": (~has_ended, bar_marker("neutral", 0.3)),
    }
    for name, (which, marker) in kinds.items():
        if (bars := worst[which]).empty:
            continue
        labels = [sentences.uptime(share, target) for share in bars["uptime"]]
        ends = [sentences.day(end) for end in bars["end"]]
        plot.add(
            name,
            bars.index,
            bars["uptime"] - level,
            type="bar",
            base=100 * level,
            width=0.6,
            marker=marker,
            text=labels,
            textposition="outside" if len(worst) <= _MOST_LABELS else "none",
            cliponaxis=False,
            hovertext=[f"{label} to {end}" for label, end in zip(labels, ends, strict=True)],
            hoverinfo="text",
        )
    if target:
        promise = f"Promised: {percent_text(target, 9)}"
        plot.line(promise, "neutral", [-0.5, len(worst) - 0.5], [target] * 2, hoverinfo="skip")
    low, high = min(worst["uptime"].min(), level), max(worst["uptime"].max(), level)
    room = 0.18 * max(high - low, 0.005)
    ticks = worst.iloc[:: -(-len(worst) // _MOST_TICKS)]
    across = axis(
        f"{capital(window_name(scenario))} ending",
        PLAIN,
        1.0,
        (-0.5, len(worst) - 0.5),
        tickvals=list(ticks.index),
        ticktext=[f"{end.day} {end:%b %Y}" for end in ticks["end"]],
    )
    name = "Uptime of the worst machine" if windows["machine"].nunique() > 1 else "Uptime"
    plot.axes(across, axis(name, PERCENT, 1.0, (low - room, high + room)))
    return plot.figure(_HEIGHT, barmode="overlay", margin={"l": 60, "r": 10, "t": 30, "b": 50})
