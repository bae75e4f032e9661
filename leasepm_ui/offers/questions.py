"""What an offer may leave its receiver to enter."""

from dataclasses import replace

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

_LINKS = (
    *("side", "offer_period", "discount_rate", "repair_mean", "pm_mean", "initial_age"),
    *("repair_cost", "pm_fixed_cost", "pm_variable_cost", "age_cost", "shortage_cost"),
    *ADDED_COSTS,
    *map(under_theirs, ADDED_COSTS),
    *DOUBTS.values(),
)
# fmt: off
_OWN = (
    replace(KEYS["stated_breakdowns"], limits=(1e-6, 1e6),
            help="Of one machine, under today's service. It is taken as one year's count."),
    Parameter("It wears", "How much more often it breaks down as a service grows older.",
              key="wear", kind="choice", choices=WEAR_CHOICES),
    replace(KEYS["repair_mean"], label="A repair takes", symbol="",
            help="On average, once the technician is there."),
    replace(KEYS["pm_mean"], label="A service takes", symbol=""),
    replace(KEYS["demand_rate"], label="The line needs", symbol="", time_unit="hours"),
    replace(KEYS["build_rate"], key="capacity", label="The machine can make", symbol="",
            help="Its whole output while it runs.", time_unit="hours"),
    replace(KEYS["max_buffer"], label="The store holds",
            help="Empty is no limit, and zero that the output cannot be stored."),
    replace(KEYS["part_value"], label="A unit is worth",
            help="With the yearly share, it gives the cost of holding stock."),
    Parameter("Holding it costs, a year", "Interest, space and spoilage, as a share of its worth.",
              key="holding_share", unit="%", limits=(0, 100)),
)
# fmt: on
QUESTIONS = {key: replace(KEYS[key], symbol="") for key in _LINKS} | {q.key: q for q in _OWN}
"""By the key of its answer. A doubt is the range that was typed for its input."""
ASKS_FOR = {"holding_cost": ("part_value", "holding_share")}
"""The questions that stand for a price which nobody knows as such."""
