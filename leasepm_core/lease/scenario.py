"""The scenario: every input of the model, each declared once.

The defaults are the paper's example. They are frozen, since a link that omits a key relies on
them.
"""

import dataclasses
import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from ..support.errors import ScenarioError, quoted
from .durations import DISTRIBUTIONS, Duration, duration
from .parameters import Parameter, Value

GROUPS = MODEL, CONTRACT, GUARANTEE, MACHINE, DOWNTIME, COSTS, PRODUCTION, AGEING = (
    "Model",
    "Contract",
    "Rent and uptime guarantee",
    "Machine wear",
    "Repair and PM times",
    "Costs",
    "Production",
    "Ageing and interest",
)
_SPREAD = (
    "Standard deviation divided by the mean. It counts for the gamma, Weibull and lognormal "
    "distributions only."
)
_PATTERN = "How the times vary around their mean. Fixed means that they never vary."
HOURS_A_WEEK = 168.0
V = TypeVar("V", bound=Value | None)


def _declare(default: V, group: str, label: str, help: str, **more: Any) -> V:
    if "{time}" in more.get("unit", "") or "{per}" in more.get("unit", ""):
        more.setdefault("clock", "working")
    parameter = Parameter(label, help, group, **more)
    return dataclasses.field(default=default, metadata={"parameter": parameter})


# fmt: off
@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A contract, a machine and a production line. Times are in months of 730 hours.

    >>> Scenario(repair_cost=5000).repair_cost
    5000.0
    """

    lease_length: float = _declare(
        60.0, CONTRACT, "Lease length", "How long the contract runs.",
        symbol="L", unit="{time}", limits=(1e-9, 1e12), slider=(1, 120), clock="calendar")
    repair_time_limit: float = _declare(
        0.005, CONTRACT, "Repair time limit",
        "A repair that takes longer than this costs the lessor the late-repair penalty.",
        symbol="τ", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.025))
    late_repair_penalty: float = _declare(
        300.0, CONTRACT, "Late-repair penalty",
        "What the lessor pays for the time by which a repair passes the limit.",
        symbol="Cₜ", unit="{money} per {per}", time_unit="hours", slider=(0, 1460))
    failure_penalty: float = _declare(
        200.0, CONTRACT, "Failure penalty",
        "What the lessor pays for each failure, however short the repair.",
        symbol="Cₙ", unit="{money} per failure", slider=(0, 1000))
    pm_fee: float = _declare(
        0.0, CONTRACT, "PM fee",
        "Paid by the lessor to the lessee for each preventive maintenance (PM) visit. "
        "A negative fee goes the other way.",
        symbol="f", unit="{money} per PM", limits=(-1e18, 1e18), slider=(-1000, 1000))
    penalties_to_lessee: bool = _declare(
        False, CONTRACT, "Penalties go to the lessee",
        "Off, as in the paper: the lessor pays the penalties and nobody in the deal gets them. "
        "On: the lessee receives them.",
        kind="switch")

    weibull_shape: float = _declare(
        2.0, MACHINE, "Wear shape",
        "How failures speed up with age (the Weibull shape). At 1 the machine does not wear; "
        "at 2 its failure intensity grows in step with age; under 1 it improves.",
        symbol="β", limits=(0.01, 1000), slider=(0.1, 5))
    weibull_scale: float = _declare(
        0.5642, MACHINE, "Wear scale",
        "The running time in which a new machine has one failure on average (the Weibull scale).",
        symbol="θ", unit="{time}", limits=(1e-12, 1e15), slider=(0.01, 2))

    repair_mean: float = _declare(
        0.005, DOWNTIME, "Mean repair time", "How long a failure stops the machine, on average.",
        symbol="MTTR", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.025))
    repair_dist: str = _declare(
        "exponential", DOWNTIME, "Repair time distribution", _PATTERN,
        kind="choice", choices=DISTRIBUTIONS)
    repair_cv: float = _declare(
        1.0, DOWNTIME, "Repair time spread", _SPREAD,
        symbol="CV", limits=(0, 100), slider=(0, 3))
    pm_mean: float = _declare(
        0.04, DOWNTIME, "Mean PM time",
        "How long a preventive maintenance (PM) visit stops the machine, on average.",
        symbol="E[Z]", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.13))
    pm_dist: str = _declare(
        "exponential", DOWNTIME, "PM time distribution", _PATTERN,
        kind="choice", choices=DISTRIBUTIONS)
    pm_cv: float = _declare(
        1.0, DOWNTIME, "PM time spread", _SPREAD, symbol="CV", limits=(0, 100), slider=(0, 3))

    repair_cost: float = _declare(
        2500.0, COSTS, "Repair cost", "What one repair costs the lessor, on average.",
        symbol="Cf", unit="{money} per failure", slider=(0, 10_000))
    pm_fixed_cost: float = _declare(
        100.0, COSTS, "Fixed PM cost",
        "What each preventive maintenance (PM) visit costs the lessor, however worn the machine.",
        symbol="a", unit="{money} per PM", slider=(0, 1000))
    pm_variable_cost: float = _declare(
        50.0, COSTS, "Wear-related PM cost",
        "The lessor's further cost for the wear that a PM undoes: this much for each unit by "
        "which it lowers the failure intensity.",
        symbol="b", unit="{money} for each failure a {time}", slider=(0, 500))
    holding_cost: float = _declare(
        1.0, COSTS, "Holding cost", "What it costs the lessee to keep one unit in the buffer.",
        symbol="h", unit="{money} per unit and {per}", slider=(0, 5), clock="calendar")
    shortage_cost: float = _declare(
        2.0, COSTS, "Shortage cost",
        "What the lessee loses on each unit that the line wants and does not get.",
        symbol="π", unit="{money} per unit", slider=(0, 20))

    demand_rate: float = _declare(
        28_800.0, PRODUCTION, "Demand rate",
        "What the line takes. The buffer drains at this rate while the machine is down.",
        symbol="α", unit="units per {per}", limits=(1e-12, 1e18), slider=(500, 100_000))
    build_rate: float = _declare(
        7200.0, PRODUCTION, "Build rate",
        "The machine's output above demand. The buffer fills at this rate while it runs.",
        symbol="ω", unit="units per {per}", limits=(1e-12, 1e18), slider=(100, 20_000))

    pm_effectiveness: float = _declare(
        1.0, AGEING, "PM effectiveness",
        "The share of the machine's age that a PM removes: all of it makes the machine as new, "
        "none of it changes nothing.",
        symbol="ρ", unit="%", limits=(0, 1), slider=(0, 1))
    initial_age: float = _declare(
        0.0, AGEING, "Age at the start",
        "The running time whose wear the machine carries into the lease. Zero is a new machine.",
        symbol="A", unit="{time}", limits=(0, 1e12), slider=(0, 10))
    discount_rate: float = _declare(
        0.0, AGEING, "Discount rate a year",
        "The effective yearly interest rate. Above zero, every cost is a present value.",
        symbol="r", unit="%", limits=(0, 10), slider=(0, 0.25), clock="calendar")

    model: str = _declare(
        "paper", MODEL, "Model",
        "The paper's formulas are for teaching. The plant simulates the real line, and is the one "
        "to quote.",
        kind="choice", choices=("paper", "plant"))
    hours_per_week: float = _declare(
        HOURS_A_WEEK, PRODUCTION, "Working hours a week",
        "Outside them nothing wears, breaks, is repaired, made or sold. Stock costs and interest "
        "run on.",
        unit="hours", limits=(1, HOURS_A_WEEK), slider=(1, HOURS_A_WEEK))
    pm_off_shift: float = _declare(
        0.0, DOWNTIME, "PM time outside working hours",
        "The share of a PM's time that costs no production.",
        unit="%", limits=(0, 1), slider=(0, 1))
    max_buffer: float | None = _declare(
        None, PRODUCTION, "Store size", "The most that the buffer can hold. Empty is no limit.",
        unit="units", slider=(0, 10_000), optional=True)
    schedule: str = _declare(
        "running", CONTRACT, "PM schedule",
        "Running: a PM falls due after so much running time. Calendar: on fixed dates, whatever "
        "the downtime.",
        kind="choice", choices=("running", "calendar"), plant_only=True)
    rent: float = _declare(
        0.0, GUARANTEE, "Rent",
        "It is in neither side's cost. It is the base of the uptime credits, and lets a payment "
        "be stated as a new rent.",
        unit="{money} a month", slider=(0, 20_000), clock="calendar")
    uptime_target: float = _declare(
        0.0, GUARANTEE, "Guaranteed uptime",
        "The share of each window's working time in which the machine must be up. Zero is no "
        "guarantee.",
        unit="%", limits=(0, 1), slider=(0, 1), plant_only=True)
    uptime_window: float = _declare(
        1.0, GUARANTEE, "Uptime window", "The time over which uptime is measured.",
        unit="{time}", limits=(1e-9, 1e12), slider=(0.25, 12), clock="calendar", plant_only=True)
    uptime_counts_pm: bool = _declare(
        False, GUARANTEE, "PM counts as downtime",
        "Whether a PM in working hours counts against the guarantee. Repairs always do.",
        kind="switch", plant_only=True)
    uptime_credit: float = _declare(
        0.0, GUARANTEE, "Credit per point short",
        "The share of a window's rent that the lessor gives back for each percentage point below "
        "the guaranteed uptime.",
        unit="%", limits=(0, 100), slider=(0, 0.25), plant_only=True)
    uptime_credit_cap: float = _declare(
        1.0, GUARANTEE, "Most credit in a window", "The limit, as a share of the window's rent.",
        unit="%", limits=(0, 100), slider=(0, 1), plant_only=True)
    # fmt: on

    def __new__(cls, /, **values: object) -> Self:
        for key in values:
            if key not in PARAMETERS:
                raise ScenarioError(unknown_key(key, PARAMETERS))
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for key, parameter in PARAMETERS.items():
            object.__setattr__(self, key, parameter.accept(getattr(self, key)))

    def replace(self, /, **changes: Any) -> Self:
        """A copy with some inputs changed."""
        return type(self)(**(vars(self) | changes))

    def to_dict(self) -> dict[str, Value | None]:
        """Every input by its key."""
        return {key: getattr(self, key) for key in PARAMETERS}

    def changes(self) -> dict[str, Value | None]:
        """The inputs that differ from the paper's example."""
        return {key: value for key, value in self.to_dict().items() if value != DEFAULTS[key]}

    def uses(self, key: str) -> bool:
        """False for a spread that the distribution ignores, or a detail of no guarantee."""
        if key.startswith("uptime_") and key != "uptime_target":
            return self.uptime_target > 0
        if not key.endswith("_cv"):
            return True
        return getattr(self, key.replace("_cv", "_dist")) not in ("exponential", "fixed")

    @property
    def repair_duration(self) -> Duration:
        """The distribution of a repair's length, Y."""
        return duration(self.repair_dist, self.repair_mean, self.repair_cv)

    @property
    def pm_duration(self) -> Duration:
        """The distribution of a PM's length, Z."""
        return duration(self.pm_dist, self.pm_mean, self.pm_cv)

    @property
    def working_share(self) -> float:
        """u: the share of the calendar in which the line works."""
        return self.hours_per_week / HOURS_A_WEEK

    @property
    def renews(self) -> bool:
        """Whether every cycle starts with a machine as new, as the paper assumes."""
        return self.pm_effectiveness == 1 and self.initial_age == 0


def unknown_key(key: str, known: Iterable[str]) -> str:
    """The message for a key that is not an input, with the nearest one that is."""
    nearest = difflib.get_close_matches(key[:100].lower(), list(known), n=1)
    cure = f"Did you mean {nearest[0]}?" if nearest else "Remove it."
    return f"There is no input called {quoted(key)}. {cure}"


PARAMETERS: dict[str, Parameter] = {
    field.name: dataclasses.replace(field.metadata["parameter"], key=field.name)
    for field in dataclasses.fields(Scenario)
}
NUMERIC = {key: parameter for key, parameter in PARAMETERS.items() if parameter.kind == "number"}
DEFAULTS = Scenario().to_dict()
