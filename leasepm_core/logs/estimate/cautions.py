"""What the user should know before relying on a fit."""

from dataclasses import astuple, dataclass

import numpy as np

from ...support.arrays import Array
from ...support.errors import quoted
from ...support.units import MONTHS_IN, count_text, number_text, time_text
from ..events.history import History
from ..ledger import Caveat
from .early import find_early_breakdowns
from .fleet import Differences, find_differences
from .posterior import fleet_posterior
from .renewal import RenewalFit
from .statistics import Span, WearFit, expected_shares, starting_ages

NO_WEAR_SHOWN = "This log doesn't show that more frequent service would help"
FEWEST_FOR_WEAR = 5
"""Fewer breakdowns never show wear: the shape's interval is far too narrow for so few."""
_THIN = 10
_IMPLAUSIBLE = 3 * MONTHS_IN["hours"]  # as when a meter counts thousands of hours
_TREND = 2.33  # a machine that PMs do renew passes this one time in a hundred


@dataclass(frozen=True)
class Findings:
    """The warnings that are about the machines, not the data. One that doesn't apply is empty."""

    no_wear: str = ""
    early_breakdowns: str = ""
    machines_differ: str = ""


def about_wear(
    history: History, wear: WearFit | None, renewal: RenewalFit | None, names: list[str]
) -> list[str]:
    """Whether the data are thin, show no wear, or go against the model."""
    failures = f"{count_text(history.ages.size, 'breakdown')} of known age"
    if wear is None:
        return [Caveat(f"With {failures}, the data are too thin to fit the wear.")]
    low, high = wear.shape_interval
    doubts: list[str] = []
    if history.ages.size < FEWEST_FOR_WEAR:
        doubts.append(Caveat(f"With {failures}, the data are too thin to rely on."))
    elif history.ages.size < _THIN or high > 2.5 * low:
        span = _shapes_text(wear.shape_interval)
        doubts.append(Caveat(f"With {failures}, the data are too thin to rely on: {span}."))
    if wear.scale < _IMPLAUSIBLE and not history.dated:
        soon = time_text(wear.scale)
        doubts.append(Caveat(f"The machine would fail within {soon}. Check the unit."))
    if wear.trend > _TREND and not renewal:
        doubts.append(
            Caveat(
                "Breakdowns rise from cycle to cycle, so services do not seem to renew the "
                "machine. This fit assumes that they do; fit the service's effectiveness too."
            )
        )
    if renewal and np.ptp(renewal.interval) > 0.7:
        doubts.append("The log says little about how much of the age a service removes.")
    about_machines = findings(history, wear, find_differences(history, wear, renewal), names)
    return doubts + [sentence for sentence in astuple(about_machines) if sentence]


def findings(
    history: History, wear: WearFit, differences: Differences | None, names: list[str]
) -> Findings:
    """Whether the log fails to show wear, has breakdowns just after a service, or unlike machines.

    It shows wear if the shape's 95% interval lies above 1. Where the machines differ, that is the
    interval with a rate for each, since pooling them hides wear.
    """
    shapes, no_wear, machines_differ = wear.shape_interval, "", ""
    if differences:
        posterior = fleet_posterior(history, differences)
        shapes = posterior.shape_interval
        starts = starting_ages(history, differences.effectiveness)
        shares = expected_shares(history, posterior.shape, starts)
        machines_differ = _differences_text(history, differences, shares, names)
    if history.ages.size < FEWEST_FOR_WEAR:
        no_wear = f"{NO_WEAR_SHOWN}: it has too few breakdowns to tell."
    elif shapes[0] <= 1:
        no_wear = f"{NO_WEAR_SHOWN}: {_shapes_text(shapes)}."
    return Findings(no_wear, _early_text(history), machines_differ)


def _shapes_text(shapes: Span) -> str:
    low, high = map(number_text, shapes)
    return f"the shape could be anywhere from {low} to {high}"


def _differences_text(
    history: History, differences: Differences, cycle_shares: Array, names: list[str]
) -> str:
    """The worst machine and the best, by their counts against those of machines all alike."""
    counts = np.bincount(history.cycle_asset, history.cycle_failures)[differences.machines]
    shares = np.bincount(history.cycle_asset, cycle_shares)[differences.machines]
    rates = counts / np.maximum(shares, 1e-300)
    worst, best = (
        quoted(names[differences.machines[at]]) for at in (rates.argmax(), rates.argmin())
    )
    most, least = (number_text(rate / rates.mean(), 2) for rate in (rates.max(), rates.min()))
    return (
        f"The machines differ: at the same age, {worst} fails {most} times as often as "
        f"their mean, and {best} {least} times."
    )


def _early_text(history: History) -> str:
    early = find_early_breakdowns(history)
    if early is None:
        return ""
    within = time_text(early.within, None if history.dated else "hours", digits=2)
    return (
        f"Breakdowns cluster just after a service: {early.count:,} came within {within} of one, "
        f"against {number_text(early.expected, 2)} in as long a time later on. Check how the "
        "service is done, and how the machine is started after it."
    )


def about_samples(history: History) -> list[str]:
    """Which means rest on few values, or cannot be used."""
    samples = {
        "repair time": history.repair_times,
        "service time": history.pm_times,
        "repair cost": history.repair_costs,
        "service cost": history.pm_costs,
    }
    doubts: list[str] = []
    for name, values in samples.items():
        if values.sum() < 0:
            doubts.append(Caveat(f"The mean {name} is below zero, and is not used."))
        elif 0 < values.size < _THIN:
            doubts.append(
                f"With only {count_text(values.size, name)}, the data are too thin to trust "
                "their mean."
            )
        elif (zeros := int((values == 0).sum())) > 0.2 * values.size:
            warning = f"The mean {name} counts {zeros:,} zeros, which may be missing entries."
            doubts.append(Caveat(warning))
    return doubts
