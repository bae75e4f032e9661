"""The keys of a stated lease: the inputs of a `Scenario`, and the facts that some follow from."""

from dataclasses import replace
from typing import Literal, TypeAlias

from ..lease.doubt import UNKNOWN_WEAR
from ..lease.parameters import Parameter, Value
from ..lease.results import PERIOD
from ..lease.scenario import DEFAULTS, MACHINE, PARAMETERS, PRODUCTION
from ..lease.sides import OTHER_SIDE
from .answers import USUAL_SPREAD

Values: TypeAlias = dict[str, Value | None]
Source: TypeAlias = Literal["typed", "log", "meter", "offer", "preset", "link", "assumed"]
"""Where a value came from. `log` is a log with dates, and `meter` one in running time."""

# fmt: off
_FACTS = (
    Parameter("My side", "Whose prices and savings the pages call yours.", key="side",
              kind="choice", choices=("both", "lessee", "lessor")),
    Parameter("The output can be stored", "Parts and bottles can. Air, power and cooling cannot.",
              key="stores", kind="switch"),
    replace(PARAMETERS["lease_length"], key="lease_term",
            help="How long the whole contract runs, any time gone included."),
    replace(PERIOD, key="offer_period", label="Today's interval", symbol="T",
            help="The time between services that is in force: between due dates on a calendar "
            "schedule, and else in running time."),
    Parameter("Breakdowns", "How often one machine breaks down with the service that it gets "
              "today.", MACHINE, key="stated_breakdowns", unit="a year", slider=(0, 25),
              known_by="fact"),
    replace(PARAMETERS["build_rate"], key="capacity", label="Capacity", symbol="", group=PRODUCTION,
            help="All that one machine can make while it runs. What is over the demand fills the "
            "buffer."),
    Parameter("Value of one unit", "It only serves to work out the cost of holding one.",
              key="part_value", unit="{money}", known_by="lessee"),
)
# fmt: on
FACTS = {fact.key: fact for fact in _FACTS}
"""What people state, and a `Scenario` has no key for."""
STATED = PARAMETERS | FACTS
FACT_BEHIND = {"weibull_scale": "stated_breakdowns", "build_rate": "capacity"}
"""For an input that is usually derived, the fact that it comes from. A lease has one of the two."""
OF_THE_COUNT = ("breakdowns_doubt", "breakdowns_age", "period_seen")
"""What stated breakdowns say beside the wear scale."""
FOLLOWERS = (*OF_THE_COUNT, "interval_gone")
"""The inputs that follow from others for as long as they are blank."""
_NEVER_ASSUMED = (
    *("lease_length", "hours_per_week", "weibull_scale", "repair_mean", "pm_mean"),
    *("demand_rate", "build_rate", "repair_cost", "pm_fixed_cost", "shortage_cost"),
    *FOLLOWERS,
)
ASSUMED: Values = {
    **{key: value for key, value in DEFAULTS.items() if key not in _NEVER_ASSUMED},
    **dict.fromkeys(("repair_time_limit", "late_repair_penalty", "failure_penalty"), 0.0),
    **dict.fromkeys(("pm_variable_cost", "holding_cost"), 0.0),
    **USUAL_SPREAD,
    **UNKNOWN_WEAR,
    "model": "plant",
    "penalties_to_lessee": True,
    "pm_dist": "fixed",
}
"""What holds for an input that nobody has mentioned: zero or absent, never the paper's value."""
PRICE_KEYS = tuple(
    key
    for key, parameter in PARAMETERS.items()
    if parameter.known_by in OTHER_SIDE and not (parameter.doubt_of or parameter.optional)
)
"""The prices that may be unknown. None as the value of one says that it was left out."""


def same(one: object, other: object) -> bool:
    """Equal, but for the rounding that a change of unit leaves."""
    if isinstance(one, tuple | list) and isinstance(other, tuple | list):
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, float | int) and isinstance(other, float | int):
        return one == other or abs(one - other) <= 1e-9 * min(abs(one), abs(other))
    return one == other


def number_in(values: Values, key: str) -> float | None:
    """The number under a key. None if it is blank, left out, or no number."""
    value = values.get(key)
    if isinstance(value, bool) or not isinstance(value, float | int):
        return None
    return float(value)
