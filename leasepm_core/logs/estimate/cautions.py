"""What the user should know before relying on a fit."""

import numpy as np
from scipy import special

from ...support.errors import quoted
from ...support.units import MONTHS_IN, count_text, number_text, time_text
from ..events.history import History
from .renewal import RenewalFit
from .statistics import WearFit, expected_shares, starting_ages

_THIN = 10
_IMPLAUSIBLE = 3 * MONTHS_IN["hours"]  # as when a meter counts thousands of hours
_TREND = 2.33  # a machine that PMs do renew passes this one time in a hundred
_ALIKE = 0.001  # the chance that machines which are alike are said to differ


def about_wear(
    history: History, wear: WearFit | None, renewal: RenewalFit | None, names: list[str]
) -> list[str]:
    """Whether the data are thin, show no wear, or go against the model."""
    failures = f"{count_text(history.ages.size, 'breakdown')} of known age"
    if wear is None:
        return [f"With {failures}, the data are too thin to fit the wear."]
    low, high = wear.shape_interval
    span = f"the shape could be anywhere from {number_text(low)} to {number_text(high)}"
    doubts = []
    if history.ages.size < _THIN or high > 2.5 * low:
        doubts.append(f"With {failures}, the data are too thin to rely on: {span}.")
    if low <= 1:
        doubts.append(
            f"The log shows no {'clear ' * (high > 1)}wear: {span}, and at 1 or under a service "
            "does not prevent breakdowns."
        )
    if wear.scale < _IMPLAUSIBLE and not history.dated:
        doubts.append(f"The machine would fail within {time_text(wear.scale)}. Check the unit.")
    if wear.trend > _TREND and not renewal:
        doubts.append(
            "Breakdowns rise from cycle to cycle, so services do not seem to renew the machine. "
            "This fit assumes that they do; fit the service's effectiveness too."
        )
    if renewal and np.ptp(renewal.interval) > 0.7:
        doubts.append("The log says little about how much of the age a service removes.")
    return doubts + _differences(history, wear, renewal.effectiveness if renewal else 1, names)


def _differences(
    history: History, wear: WearFit, effectiveness: float, names: list[str]
) -> list[str]:
    """Pearson's test of each machine's failures against those that the common fit expects."""
    shares = expected_shares(history, wear.shape, starting_ages(history, effectiveness))
    expected = np.bincount(history.cycle_asset, shares) * history.ages.size
    judged = np.flatnonzero(expected >= 3)
    if judged.size < 2:
        return []
    expected = expected[judged]
    ratio = np.bincount(history.cycle_asset, history.cycle_failures)[judged] / expected
    chance = special.chdtrc(judged.size - 1, (expected * (ratio - 1) ** 2).sum())
    if chance > _ALIKE or ratio.max() < 1.5 * ratio.min():
        return []
    most, least = (quoted(names[judged[at]]) for at in (ratio.argmax(), ratio.argmin()))
    return [
        f"The machines differ: at the same age, {most} fails {number_text(ratio.max(), 2)} times "
        f"as often as their mean, and {least} {number_text(ratio.min(), 2)} times. Choose the "
        "machines that are like the leased one."
    ]


def about_samples(history: History) -> list[str]:
    """Which means rest on few values, or cannot be used."""
    samples = {
        "repair time": history.repair_times,
        "service time": history.pm_times,
        "repair cost": history.repair_costs,
        "service cost": history.pm_costs,
    }
    doubts = []
    for name, values in samples.items():
        if values.sum() < 0:
            doubts.append(f"The mean {name} is below zero, and is not used.")
        elif 0 < values.size < _THIN:
            doubts.append(
                f"With only {count_text(values.size, name)}, the data are too thin to trust "
                "their mean."
            )
        elif (zeros := int((values == 0).sum())) > 0.2 * values.size:
            doubts.append(f"The mean {name} counts {zeros:,} zeros, which may be missing entries.")
    return doubts
