"""What an offer may leave its receiver to enter."""

from dataclasses import replace
from typing import Any

from leasepm_core.deal.offer import ADDED_COSTS
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Parameter
from leasepm_core.plain.doubts import WEAR

from ..state.links import KEYS
from ..state.options.offer import under_theirs

DONT_KNOW = "Don't know"
WEAR_CHOICES = (DONT_KNOW, *WEAR)
UNSTATED = {
    "model": "plant",
    "repair_dist": "lognormal",
    "repair_cv": 0.8,
    "pm_dist": "fixed",
    "pm_effectiveness": 1.0,
}
"""The facts that have no question, where an offer leaves them out."""


def _ask(key: str, /, **changes: Any) -> Parameter:
    return replace(KEYS[key], symbol="", **changes)


# fmt: off
_IN_ORDER = (
    _ask("side", label="You are"),
    _ask("offer_period", help="The time between services that is in force."),
    _ask("stated_breakdowns", limits=(1e-6, 1e6),
         help="Of one machine, under today's service. A bare number is one year's count."),
    Parameter("It wears", "How much more often it breaks down as a service grows older.",
              key="wear", kind="choice", choices=WEAR_CHOICES),
    _ask("repair_mean", label="A repair takes", help="On average, once the technician is there."),
    _ask("pm_mean", label="A service takes"),
    _ask("demand_rate", label="The line needs", time_unit="hours"),
    _ask("max_buffer", label="The store holds",
         help="Empty is no limit, and zero that the output cannot be stored."),
    _ask("build_rate", key="capacity", label="The machine can make", time_unit="hours",
         help="Its whole output while it runs."),
    *map(_ask, ("repair_cost", "pm_fixed_cost", *ADDED_COSTS, *map(under_theirs, ADDED_COSTS))),
    _ask("part_value", label="A unit is worth",
         help="With the yearly share, it gives the cost of holding stock."),
    Parameter("Holding it a year costs", "Interest, space and spoilage, as a share of its worth.",
              key="holding_share", unit="%", limits=(0, 100), clock="calendar"),
    *map(_ask, ("shortage_cost", "pm_variable_cost", "age_cost", "initial_age", "discount_rate")),
    *map(_ask, DOUBTS.values()),
)
# fmt: on
QUESTIONS = {question.key: question for question in _IN_ORDER}
"""By the key of its answer. A doubt is the range that was typed for its input."""
ASKS_FOR = {"holding_cost": ("part_value", "holding_share")}
"""The questions that stand for a price which nobody knows as such."""
