"""Whether two fits give different answers, and what each gives in the user's terms."""

import math
from collections.abc import Sequence

from ...support.units import HOURS_PER_MONTH, count_text, list_text, number_text, time_text
from ..estimate.result import Fit
from ..estimate.statistics import Z
from ..values.job_times import SECONDS_A_MONTH

_MEANS = {
    "repair_mean": "a repair takes",
    "pm_mean": "a service takes",
    "repair_cost": "a repair costs",
    "pm_fixed_cost": "a service costs",
}
_FAR = 0.2


def differences(one: Fit, other: Fit) -> set[str]:
    """Which of the wear, the rate and the means the other fit moves far from the first's."""
    moved = {name for name in _MEANS if _is_far(getattr(one, name), getattr(other, name))}
    if bool(one.wear) != bool(other.wear):
        moved.add("wear")
    elif one.wear and other.wear:
        for fit, shape in ((one.wear, other.wear.shape), (other.wear, one.wear.shape)):
            moved |= set() if fit.shape_interval[0] <= shape <= fit.shape_interval[1] else {"wear"}
    if one.failures and other.failures:
        error = 1 / math.sqrt(max(one.failures, other.failures))
        moved |= {"rate"} if abs(math.log(_rate(one) / _rate(other))) > Z * error else set()
    return moved


def describe(fits: Sequence[Fit]) -> list[str]:
    """For each fit, what it says of the things on which they differ."""
    moved = {name for other in fits[1:] for name in differences(fits[0], other)}
    moved = moved or {"wear", "rate", "repair_mean", "repair_cost"}
    if len({_machine_count(fit) for fit in fits}) > 1:
        moved.add("machines")
    return [list_text(_clauses(fit, moved) or ["the log gives no such figure"]) for fit in fits]


def _machine_count(fit: Fit) -> int:
    return 0 if fit.history.watched is None else len(fit.history.watched)


def _clauses(fit: Fit, moved: set[str]) -> list[str]:
    clauses = []
    if "machines" in moved and _machine_count(fit):
        clauses.append(f"the log has {count_text(_machine_count(fit), 'machine')}")
    if "wear" in moved and fit.history.cycle_lengths.size:
        clauses.append(_wear_text(fit))
    if "rate" in moved and fit.history.cycle_lengths.size:
        clauses.append(_rate_text(fit))
    for name, lead in _MEANS.items():
        value = getattr(fit, name)
        if name in moved and value is not None:
            text = time_text(value, digits=2) if name.endswith("mean") else number_text(value)
            clauses.append(f"{lead} {text}")
    return clauses


def _is_far(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is not other
    return abs(one - other) > _FAR * min(one, other)


def _rate(fit: Fit) -> float:
    """Breakdowns in a machine's month."""
    months, watched = float(fit.history.cycle_lengths.sum()), fit.history.watched
    if watched is not None and len(watched):
        months = float((watched["last"] - watched["first"]).sum()) / SECONDS_A_MONTH
    return fit.failures / months


def _rate_text(fit: Fit) -> str:
    if fit.history.dated:
        return f"a machine breaks down {number_text(12 * _rate(fit), 2)} times a year"
    rate = number_text(1000 * _rate(fit) / HOURS_PER_MONTH, 2)
    return f"a machine breaks down {rate} times in 1,000 hours"


def _wear_text(fit: Fit) -> str:
    if not fit.wear:
        return "the wear is unknown"
    shape = fit.wear.shape
    if fit.findings.no_wear:
        words = "it shows no sign that more frequent service would help"
    elif shape < 1.6:
        words = "it wears a little"
    elif shape < 2.5:
        words = "it wears"
    else:
        words = "it wears steeply"
    return f"{words} (shape {number_text(shape, 2)})"
