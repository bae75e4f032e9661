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
    moved = moved or {"wear", "rate", *(name for name in _MEANS if name.startswith("repair"))}
    counts = [0 if fit.history.watched is None else len(fit.history.watched) for fit in fits]
    said = []
    for fit, count in zip(fits, counts, strict=True):
        clauses = [f"the log has {count_text(count, 'machine')}"] * (
            count > 0 and len({*counts}) > 1
        )
        if fit.history.cycle_lengths.size:
            clauses += [_wear_text(fit)] * ("wear" in moved) + [_rate_text(fit)] * ("rate" in moved)
        for name, lead in _MEANS.items():
            if name in moved and (value := getattr(fit, name)) is not None:
                timed = name.endswith("mean")
                clauses.append(
                    f"{lead} {time_text(value, digits=2) if timed else number_text(value)}"
                )
        said.append(list_text(clauses or ["the log gives no such figure"]))
    return said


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
    if fit.wear.shape_interval[0] <= 1:
        words = "it shows no sign that more frequent service would help"
    else:
        words = "it wears" + " a little" * (shape < 1.6) + " steeply" * (shape >= 2.5)
    return f"{words} (shape {number_text(shape, 2)})"
