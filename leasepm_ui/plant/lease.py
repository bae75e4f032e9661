"""One lease on a time line: its stock, and its stops with their waits and loans."""

import numpy as np
import streamlit as st

from leasepm_core import Scenario
from leasepm_core.lease.majors import MAJOR, ORDINARY, OVERHAUL, larger_services
from leasepm_core.plant.timeline import MOST_STOPS, Timeline
from leasepm_core.support.arrays import Array
from leasepm_core.support.units import HOURS_PER_MONTH, count_text, percent_text

from .. import cached
from ..display import show
from ..display.look import STOCK, Look, Measure
from ..display.style import Figure, Plot, axis, figure, shown, tint
from ..display.wording import capital, is_pooled, stop_words, window_name
from ..inputs import controls
from ..state import session
from ..state.links import State
from .contract import SimulatedContract

FOLD = "One simulated lease, stop by stop"
FIRST_VISITS = 10
_WHOLE_UP_TO = 80  # stops
_LARGER_MARKS = {
    MAJOR: {"symbol": "diamond", "size": 12},
    OVERHAUL: {"symbol": "square", "size": 12},
}


def section(state: State, contract: SimulatedContract, look: Look) -> None:
    """A fold with one simulated lease: what happened in it, and its chart."""
    fold = show.opened_fold(FOLD, opened="lease_number" in state.options)
    if not fold:
        return
    number, seed = int(state.number("lease_number")), int(state.number("seed"))
    scenario, policy = contract.scenario, contract.policy
    with fold, show.errors():
        lease = cached.one_lease(scenario, policy.period, policy.buffer, seed, number)
        name = f"Lease {number}"
        if scenario.machines > 1:
            name += f", one of its {scenario.machines:,.0f} machines"
        if not lease.complete:
            name += f", up to stop {MOST_STOPS:,}"
        with st.container(horizontal=True, vertical_alignment="center"):
            show.say(", ".join(_counts(lease, contract)), f"{name}:")
            controls.button("Another lease", session.change, {"lease_number": number % 10**9 + 1})
        show.chart(chart(lease, contract, look), "The breakdowns and services during one lease")
        if stop := stop_words(scenario, look):
            show.caption(f"{capital(stop)}, on average.")


def _counts(lease: Timeline, contract: SimulatedContract) -> list[str]:
    """How many there were of each kind of event that this contract can have."""
    scenario = contract.scenario
    events = {"breakdown": lease.failures, ORDINARY: lease.visits_of(ORDINARY)}
    for service in larger_services(scenario):
        events[service.kind] = lease.visits_of(service.kind)
    if scenario.loan_after is not None:
        events["loan machine"] = lease.loans
    if contract.has_buffer:
        events["shortage"] = lease.shortages
    counts = [count_text(len(rows), name) for name, rows in events.items()]
    if scenario.uptime_target:
        counts.append(f"{count_text(len(lease.missed), window_name(scenario))} {_below(scenario)}")
    return counts


def _below(scenario: Scenario) -> str:
    below = f"below {percent_text(scenario.uptime_target, 7)}"
    return f"{below} over the fleet" if is_pooled(scenario) else below


def _spans(stops: Array, corners: list[float]) -> tuple[Array, Array]:
    """One outline for all the stops, each a box with these four heights."""
    across = np.c_[stops[:, [0, 0, 1, 1]], np.full(len(stops), np.nan)]
    return across, np.tile([*corners, np.nan], len(stops))


def _misses(plot: Plot, lease: Timeline, scenario: Scenario, top: float) -> None:
    if len(lease.missed):
        name = f"{capital(window_name(scenario))} {_below(scenario)}"
        plot.area(name, tint("own", 0.2), *_spans(lease.missed, [0, top, top, 0]))


def _stock(plot: Plot, lease: Timeline, top: float) -> None:
    # Its outline shows a visit that is too short to see, or that stops nothing.
    edge = {"color": tint("lessor", 0.5), "width": 1, "dash": "solid"}
    fill = {"fill": "toself", "fillcolor": tint("lessor", 0.3), "hoverinfo": "skip"}
    plot.line("Service", "lessor", *_spans(lease.visits, [0, top, top, 0]), line=edge, **fill)
    for kind, mark in _LARGER_MARKS.items():
        if len(visits := lease.visits_of(kind)):
            heights = np.full(len(visits), 0.96 * top)
            plot.points(capital(kind), "lessor", visits[:, 0], heights, marker=mark)
    plot.line("Stock", "lessee", lease.time, lease.stock, line={"dash": "solid", "width": 2})
    cross = {"symbol": "x", "size": 10}
    plot.points("Breakdown", "lessor", lease.failures[:, 0], lease.failures[:, 2], marker=cross)
    plot.points(
        "Shortage",
        "own",
        lease.shortages[:, :2].mean(axis=1),
        np.zeros(len(lease.shortages)),
        marker={"symbol": "triangle-down", "size": 14},
        text=[f"{STOCK.text(lost)} lost" for lost in lease.shortages[:, 2]],
    )


def _services(plot: Plot, lease: Timeline) -> None:
    """A point for each visit, as high as its stop is long."""
    for kind, mark in ({ORDINARY: {"symbol": "circle", "size": 8}} | _LARGER_MARKS).items():
        if len(visits := lease.visits_of(kind)):
            plot.points(capital(kind), "lessor", visits[:, 0], np.diff(visits[:, :2]), marker=mark)


def _stops(plot: Plot, lease: Timeline) -> None:
    """A stop is too short to see along a lease, so each stands upright: the wait, then the work."""
    start, end = lease.failures[:, 0], lease.failures[:, 1]
    wait = np.zeros(len(start))
    at = start.searchsorted(lease.waits[:, 0] * (1 - 1e-12)).clip(max=len(start) - 1)
    wait[at] = lease.waits[:, 1] - lease.waits[:, 0]
    gaps = np.full(len(start), np.nan)
    for name, side, low, high in (
        ("Wait for a technician", "neutral", 0 * wait, wait),
        ("Repair", "lessee", wait, end - start),
    ):
        if (high > low).any():
            stems = np.c_[start, start, gaps], np.c_[low, high, gaps]
            plot.line(name, side, *stems, line={"dash": "solid", "width": 5}, xaxis="x")
    if len(lease.loans):
        lent = end.searchsorted(lease.loans * (1 - 1e-12)).clip(max=len(end) - 1)
        mark = {"symbol": "triangle-up", "size": 13}
        plot.points(
            "Loan machine", "joint", start[lent], (end - start)[lent], marker=mark, xaxis="x"
        )


def chart(lease: Timeline, contract: SimulatedContract, look: Look) -> Figure:
    """The stock over time, and the stops if they include waits or loans, or there is no stock.

    A busy lease opens on its first cycles; a strip pans and zooms.
    """
    scenario, end = contract.scenario, lease.time[-1]
    is_busy = len(lease.visits) + len(lease.failures) > _WHOLE_UP_TO
    if is_busy and len(lease.visits) > FIRST_VISITS:
        end = lease.visits[FIRST_VISITS, 0]
    time, plots, layout = look.times(end), [], {}
    has_stops = bool(not contract.has_buffer or len(lease.waits) or len(lease.loans))
    is_split = contract.has_buffer and has_stops
    if contract.has_buffer:
        plots.append(stock := Plot(time, STOCK))
        top = 1.08 * (lease.stock.max() or contract.policy.buffer or 1.0)
        _misses(stock, lease, scenario, top)
        _stock(stock, lease, top)
        rows = {"domain": [0.4 if is_split else 0, 1]}
        layout["yaxis"] = axis("Stock", STOCK, top, (-0.06 * top, top), **rows)
    if has_stops:
        hours = Measure("hours", HOURS_PER_MONTH * scenario.working_share)
        plots.append(stops := Plot(time, hours, row=2 if is_split else 1))
        drawn = lease.failures if is_split else np.vstack([lease.failures, lease.visits])
        longest = float(np.diff(drawn[:, :2]).max(initial=0))
        top = 1.12 * (longest or 1 / hours.scale)
        if not is_split:
            _misses(stops, lease, scenario, top)
            _services(stops, lease)
        _stops(stops, lease)
        rows = {"domain": [0, 0.34 if is_split else 1]}
        layout[f"yaxis{stops.suffix}"] = axis(
            "Stop", hours, top, (-0.04 * top, top), anchor="x", **rows
        )
    whole = shown([0, lease.time[-1]], time)
    strip = {"visible": is_busy, "thickness": 0.12, "range": whole, "autorange": False}
    under = f"y{plots[-1].suffix}"
    layout["xaxis"] = axis(
        "Time into the lease", time, end, (0, end), rangeslider=strip, anchor=under
    )
    traces = [trace for plot in plots for trace in plot.traces]
    height = 430 if is_split else 340
    return figure(traces, layout, height + 80 if is_busy else height)
