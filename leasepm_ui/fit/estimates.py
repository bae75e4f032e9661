"""What the log says: the figures, the two fits, and their pictures."""

import streamlit as st

from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.estimate.comparison import compare_durations, compare_failures
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.estimate.statistics import DurationFit
from leasepm_core.support.units import count_text, list_text, number_text

from ..display import show
from ..display.look import PERCENT, PLAIN, Look, Measure, word
from ..display.tables import Table
from ..inputs import controls
from . import charts
from .source import Log

_SHARE = Measure("%", 100, 2)
_RENEWAL = Parameter("Use", "", key="renewal")
_FITS = {"perfect": "Perfect PM", "imperfect": "Partial PM"}


def chosen(log: Log, fit: Fit) -> Fit:
    """The user's choice of the two fits, or else the one that the log supports."""
    if not (fit.renewal and fit.perfect):
        return fit
    imperfect = fit.renewal.rules_out_perfect if log.imperfect is None else log.imperfect
    return fit if imperfect else fit.perfect


def _interval(measure: Measure, ends: tuple[float, float]) -> str:
    low, high = (number_text(end * measure.scale, min(measure.digits, 3)) for end in ends)
    return f"{low} to {high}"


def figures(fit: Fit, look: Look) -> None:
    """The estimates, each with its 95% interval or the count that it rests on."""
    found: dict[str, tuple[str, str]] = {}
    if wear := fit.wear:
        shape, scale = Measure(digits=2), look.times(wear.scale)
        found["Wear shape β"] = (
            PLAIN.text(wear.shape),
            f"95%: {_interval(shape, wear.shape_interval)}",
        )
        found["Wear scale θ"] = scale.text(wear.scale), _interval(scale, wear.scale_interval)
    if renewal := fit.renewal:
        found["PM removes"] = (
            _SHARE.text(renewal.effectiveness),
            _interval(_SHARE, renewal.interval),
        )
    for name, times in (("Repair", fit.repair), ("PM", fit.pm)):
        if times:
            found[f"{name} time"] = look.time(times.mean), f"mean of {times.count:,}"
    for name, cost, costs in (
        ("Repair", fit.repair_cost, fit.history.repair_costs),
        ("PM", fit.pm_fixed_cost, fit.history.pm_costs),
    ):
        if cost is not None:
            found[f"{name} cost"] = (
                Look(fit.currency or look.currency).money(cost),
                f"mean of {costs.size:,}",
            )
    show.metrics({k: text for k, (text, _) in found.items()}, {k: n for k, (_, n) in found.items()})


def failures(fit: Fit, look: Look) -> None:
    """The log's failures by age, against the fitted curve."""
    if fit.wear:
        effectiveness = fit.renewal.effectiveness if fit.renewal else 1.0
        found = compare_failures(fit.history, fit.wear, effectiveness)
        age = "Effective age" if fit.renewal else "Running time since a PM"
        show.chart(charts.failures(found, age, look), "Failures by age, in the log and fitted")


def doubts(fit: Fit) -> None:
    """The warnings."""
    if fit.warnings:
        show.listed("Check before you rely on the fit:", fit.warnings)


def both(log: Log, fit: Fit, look: Look) -> None:
    """The fit with perfect PMs beside the one with their effectiveness, and which the log backs."""
    renewal, perfect = fit.renewal, fit.perfect.wear if fit.perfect else None
    if not (renewal and perfect):
        return

    def save(name: str) -> None:
        log.imperfect = name == "imperfect"

    show.header(f"The log {'rules out' if renewal.rules_out_perfect else 'allows'} a perfect PM")
    share = f"{_SHARE.text(renewal.effectiveness)} ({_interval(_SHARE, renewal.interval)})"
    titles = [("Fit", None), ("Age removed", None), ("β", PLAIN), ("θ", look.times(perfect.scale))]
    rows = [
        (_FITS["perfect"], PERCENT.text(1), perfect.shape, perfect.scale),
        (_FITS["imperfect"], share, renewal.wear.shape, renewal.wear.scale),
    ]
    show.table(Table("The two fits", titles, rows))
    in_use = "imperfect" if chosen(log, fit) is fit else "perfect"
    controls.pick(_RENEWAL, in_use, _FITS, save, segments=True)


def durations(fit: Fit, look: Look) -> None:
    """The stops' times against their fitted distributions; folded away if there is wear to show."""
    history = fit.history
    stops = (("Repair", fit.repair, history.repair_times), ("PM", fit.pm, history.pm_times))
    shown = [(name, found, times) for name, found, times in stops if found and found.mean]
    place = show.opened_fold("Repair and PM times") if shown and fit.wear else st.container()
    if place:
        with place:
            for name, found, times in shown:
                figure = charts.durations(name, compare_durations(times, found), look)
                show.chart(figure, f"{name} times, in the log and fitted")
                show.caption(_family(found))


def _family(found: DurationFit) -> str:
    name = word(found.distribution).capitalize()
    if not found.aic:
        few = f"assumed from {count_text(found.count, 'time')}"
        return f"{name}: {'the times hardly vary' if found.distribution == 'fixed' else few}."
    best = found.aic[found.distribution]
    close = [word(k) for k, aic in found.aic.items() if k != found.distribution and aic - best < 2]
    rivals = f" About as good: {list_text(close)}." * bool(close)
    return f"{name} fits best, with a spread of {number_text(found.cv, 2)}.{rivals}"
