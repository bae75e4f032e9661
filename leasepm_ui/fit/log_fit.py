"""What the log says: the estimates, their pictures, and what their doubt means for the decision."""

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.logs.bootstrap import DRAWS, Decision, bootstrap
from leasepm_core.logs.comparison import compare_durations, compare_failures
from leasepm_core.logs.fit import Fit
from leasepm_core.logs.statistics import DurationFit
from leasepm_core.scenario import PARAMETERS
from leasepm_core.units import count_text, list_text, number_text

from .. import frame, work
from ..display import show
from ..display.look import Look, word
from ..display.tables import Table
from ..inputs import sidebar
from ..state.links import State
from . import charts
from .log_source import Log


def _duration_rows(name: str, found: DurationFit, look: Look) -> list[list[str]]:
    ranked = sorted(found.aic, key=found.aic.__getitem__)
    close = [word(other) for other in ranked[1:] if found.aic[other] - found.aic[ranked[0]] < 2]
    if found.aic:
        why = f"fits best; about as good: {list_text(close)}" if close else "clearly fits best"
    else:
        why = (
            "the times hardly vary" if found.distribution == "fixed" else "assumed: too few to tell"
        )
    return [
        [f"Mean {name} time", look.time(found.mean), f"from {count_text(found.count, 'time')}"],
        [f"Spread of {name} times", number_text(found.cv), "standard deviation over mean"],
        [f"Distribution of {name} times", word(found.distribution), why],
    ]


def estimates(log: Log, fit: Fit, look: Look) -> None:
    """The figures, and the warnings about them."""
    show.header(f"The fit to {log.name}")
    rows = []
    if wear := fit.wear:
        scale = look.times(wear.scale).text
        for label, text, value, (low, high) in (
            ("Wear shape β", number_text, wear.shape, wear.shape_interval),
            ("Wear scale θ", scale, wear.scale, wear.scale_interval),
        ):
            rows.append([label, text(value), f"95% interval {text(low)} to {text(high)}"])
        rows.append(
            [
                "Failures of known age",
                f"{fit.failures:,}",
                f"in {count_text(fit.history.cycle_lengths.size, 'cycle')}",
            ]
        )
    for name, found in (("repair", fit.repair), ("PM", fit.pm)):
        rows += _duration_rows(name, found, look) if found else []
    if rows:
        show.table(Table("The fit", [(t, None) for t in ("Input", "Estimate", "Basis")], rows))
    if fit.warnings:
        show.listed("Check these before you rely on the fit.", fit.warnings)


def apply(state: State, fit: Fit) -> Scenario | None:
    """The button that puts the fit into the scenario. Returns the scenario with the fit."""
    if not (inputs := fit.inputs()):
        return None
    fitted = state.scenario.replace(**inputs)
    if fitted == state.scenario:
        st.success("The scenario uses this fit.")
        frame.link("Optimum", "See its optimum", state, ":material/arrow_forward:")
    else:
        st.button(
            "Put the fit into the scenario", type="primary", on_click=sidebar.load, args=(fitted,)
        )
    needed = ("weibull_shape", "weibull_scale", "repair_mean", "pm_mean")
    if lacking := [PARAMETERS[key].label for key in needed if key not in inputs]:
        show.caption(f"Not in this log, and so left as in the sidebar: {list_text(lacking)}.")
    return fitted


def pictures(fit: Fit, look: Look) -> None:
    """The data against each fitted curve."""
    history = fit.history
    if fit.wear:
        figure = charts.failures(compare_failures(history, fit.wear), look)
        show.chart(figure, "Cumulative failures by age, in the log and fitted")
    stops = (("Repair", fit.repair, history.repair_times), ("PM", fit.pm, history.pm_times))
    for column, (name, found, times) in zip(st.columns(2), stops, strict=True):
        if found and found.mean:
            with column:
                figure = charts.durations(name, compare_durations(times, found), look)
                show.chart(figure, f"{name} times, in the log and fitted")


def decision(log: Log, fit: Fit, fitted: Scenario, seed: int, look: Look) -> None:
    """The range of the best period, and the cost of being wrong."""
    if log.decided[0] != (fitted, seed):
        try:
            result = work.waited("Redrawing the log", bootstrap, fitted, fit, seed)
        except ScenarioError as refusal:
            show.warn(f"With this fit and the sidebar's other inputs: {refusal}")
            return
        log.decided = (fitted, seed), result
    found: Decision = log.decided[1]
    times, (low, high) = look.times(found.policy.period), found.period_range
    words = (
        f"With this fit and the sidebar's other inputs, the best period is "
        f"{times.text(found.policy.period)}. Over {DRAWS} logs drawn like this one (seed {seed}), "
        f"it lies from {times.text(low)} to {times.text(high)} in 95% of them."
    )
    if found.loss:
        words += (
            f" Being wrong about the machine adds {look.money(found.loss[0])} on average to the "
            f"total of {look.money(found.policy.total_cost)}, and more than "
            f"{look.money(found.loss[1])} one time in twenty."
        )
    if found.unpriced:
        words += (
            f" That leaves out {count_text(found.unpriced, 'draw')} with no price, as when the "
            "buffer would not cover the repairs."
        )
    show.say(words, lead="What the doubt means.")
