"""The doubts that a lease has when nobody has stated any."""

from ..lease import cycle
from ..lease.doubt import CHOSEN_WEAR_DOUBT, counted_doubt, doubts
from ..lease.parameters import Value
from ..lease.scenario import PARAMETERS, Scenario
from ..lease.shifts import longest_period, period_share

WEAR = {"Not at all": 1.0, "Mildly": 1.5, "Steadily": 2.0, "Steeply": 3.0}
"""How strongly a machine wears, and the Weibull shape that stands for it."""


def known_running_time(scenario: Scenario, period: float, rate: float) -> float:
    """The `breakdowns_age` of a rate that was seen at this period: one cycle's running time."""
    low, high = PARAMETERS["breakdowns_age"].limits
    return min(max(cycle.cycle_times(scenario, period, rate)[0], low), high)


def usual_doubts(scenario: Scenario, period: float | None = None) -> dict[str, Value]:
    """The changes that make the wear a chosen one, and the breakdowns a year's count.

    It is of all the machines. `period` is today's; without it, the wear scale stands for it. Stated
    values and doubts stay, and the model becomes the plant, which alone has doubt.

    >>> press = Scenario(hours_per_week=80, schedule="calendar", weibull_scale=1.268564,
    ...                  repair_mean=6 / 730, pm_mean=0)
    >>> round(usual_doubts(press, period=3)["breakdowns_doubt"], 3)
    1.727
    """
    period = period or scenario.weibull_scale / period_share(scenario)
    period = min(period, longest_period(scenario))
    rate, stated = cycle.breakdown_rate(scenario, period), doubts(scenario)
    changes: dict[str, Value] = {"model": "plant"}
    if "weibull_shape" not in stated:
        changes["weibull_shape_doubt"] = CHOSEN_WEAR_DOUBT
    if "weibull_scale" not in stated:
        changes["breakdowns_doubt"] = counted_doubt(12 * rate * scenario.machines)
    if scenario.breakdowns_age is None:
        changes["breakdowns_age"] = known_running_time(scenario, period, rate)
    return changes
