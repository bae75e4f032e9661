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
from .parameters import KnownBy, Need, Parameter, Table, Value

GROUPS = (
    MODEL := "Model",
    CONTRACT := "Contract",
    GUARANTEE := "Rent and uptime guarantee",
    RESPONSE := "Response, cover and loans",
    FLEET := "Fleet and hand-back",
    MACHINE := "Machine wear",
    DOWNTIME := "Repair and service times",
    COSTS := "Costs",
    PRODUCTION := "Production",
    AGEING := "Ageing and interest",
    LARGER := "Major services",
    WHOLE_PRICE := "The whole price",
    DOUBT := "Doubt",
)
CLAUSES = (
    LEASE := "Lease",
    MACHINES := "Fleet",
    WEEK := "Working week",
    SERVICE := "Service",
    MAJOR := "Major service",
    OVERHAUL := "Overhaul",
    RENT := "Rent",
    RISE := "Rent rise",
    UPFRONT := "Up-front payment",
    BUYOUT := "Buyout",
    FEE := "Service fee",
    COVER := "Response and cover",
    LOAN := "Loan machine",
    PENALTIES := "Penalties",
    UPTIME := "Uptime guarantee",
    EXIT := "Right to leave",
    HAND_BACK := "Hand-back",
)
TIER = (
    Parameter("Uptime below", "", key="level", unit="%", limits=(1e-9, 1)),
    Parameter("Rent back", "", key="step", unit="%", limits=(0, 100)),
    Parameter("Further per point", "", key="credit", unit="%", limits=(0, 100)),
)
"""The columns of `uptime_tiers`."""
_NO_ROWS: Table = ()
_A_TARGET = Need("uptime_target", said="zero")
_A_CAP = Need("uptime_credit_cap", said="zero")
_A_STORE = Need("max_buffer")
_A_MAJOR = Need("major_every", (None,), "empty")
_AN_OVERHAUL = Need("overhaul_every", (None,), "empty")
_NO_SPREAD = ("exponential", "fixed")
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


def _plant_term(default: V, group: str, label: str, help: str, **more: Any) -> V:
    """A term that only the plant has, and that a proposal may change, unless `more` says not."""
    usual = {"plant_only": True, "known_by": "term", "negotiable": True}
    return _declare(default, group, label, help, **(usual | more))


def _doubt(key: str, what: str, known_by: KnownBy) -> float:
    return _declare(
        1.0,
        DOUBT,
        f"Uncertainty in {what}",
        "Four times in five, the truth lies between the stated value divided by this factor and "
        "multiplied by it. One means that the value is exact.",
        limits=(1, 10),
        slider=(1, 3),
        plant_only=True,
        known_by=known_by,
        doubt_of=key,
        needs=(Need(key),),
    )


# fmt: off
@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A contract, a machine and a production line: all that the two models price.

    It is immutable and hashable, and `replace` gives a copy with some inputs changed.

    Parameters
    ----------
    **inputs
        Any keys of docs/reference/inputs.md, which gives each one's unit and limits. Times are
        months of 730 hours. A key that is left out has the value of the paper's example.

    Raises
    ------
    ScenarioError
        If a key is unknown, or a value is of the wrong kind or out of its range.

    Examples
    --------
    >>> Scenario(repair_cost=5000).repair_cost
    5000.0
    """

    lease_length: float = _declare(
        60.0, CONTRACT, "Lease length", "How long the contract runs.",
        symbol="L", unit="{time}", limits=(1e-9, 1e12), slider=(1, 120), clock="calendar",
        known_by="term", clause=LEASE)
    repair_time_limit: float = _declare(
        0.005, CONTRACT, "Repair time limit",
        "A repair that takes longer than this costs the lessor the late-repair penalty.",
        symbol="τ", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.025),
        known_by="term", clause=PENALTIES, negotiable=True)
    late_repair_penalty: float = _declare(
        300.0, CONTRACT, "Late-repair penalty",
        "What the lessor pays for the time by which a repair passes the limit.",
        symbol="Cₜ", unit="{money} per {per}", time_unit="hours", slider=(0, 1460),
        known_by="term", clause=PENALTIES, negotiable=True)
    failure_penalty: float = _declare(
        200.0, CONTRACT, "Breakdown penalty",
        "What the lessor pays for each breakdown, however short the repair.",
        symbol="Cₙ", unit="{money} per breakdown", slider=(0, 1000),
        known_by="term", clause=PENALTIES, negotiable=True)
    pm_fee: float = _declare(
        0.0, CONTRACT, "Service fee",
        "Paid by the lessor to the lessee for each service. "
        "A negative fee goes the other way.",
        symbol="f", unit="{money} per service", limits=(-1e18, 1e18), slider=(-1000, 1000),
        known_by="term", clause=FEE, negotiable=True)
    penalties_to_lessee: bool = _declare(
        False, CONTRACT, "Penalties go to the lessee",
        "Off, as in the paper: the lessor pays the penalties and nobody in the deal gets them. "
        "On: the lessee receives them.",
        kind="switch", known_by="term", clause=PENALTIES, negotiable=True)

    weibull_shape: float = _declare(
        2.0, MACHINE, "Wear shape",
        "How breakdowns speed up with age (the Weibull shape). At 1 the machine does not wear; "
        "at 2 its rate of breakdowns grows in step with age; under 1 it improves.",
        symbol="β", limits=(0.01, 1000), slider=(0.1, 5), known_by="fact")
    weibull_scale: float = _declare(
        0.5642, MACHINE, "Wear scale",
        "The running time in which a new machine has one breakdown on average (the Weibull scale).",
        symbol="θ", unit="{time}", limits=(1e-12, 1e15), slider=(0.01, 2), known_by="fact")
    period_seen: float | None = _declare(
        None, MACHINE, "Longest interval tried",
        "The longest service interval under which this machine's breakdowns are known. The advice "
        "goes at most a quarter beyond it, as a trial. Empty means that the stated wear holds at "
        "every age.",
        unit="{time}", limits=(1e-12, 1e15), slider=(0.01, 12), optional=True, clock="schedule",
        plant_only=True, known_by="fact")

    repair_mean: float = _declare(
        0.005, DOWNTIME, "Repair time", "How long a repair takes, on average.",
        symbol="MTTR", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.025),
        known_by="fact")
    repair_dist: str = _declare(
        "exponential", DOWNTIME, "Repair time distribution", _PATTERN,
        kind="choice", choices=DISTRIBUTIONS, known_by="fact")
    repair_cv: float = _declare(
        1.0, DOWNTIME, "Repair time spread", _SPREAD,
        symbol="CV", limits=(0, 100), slider=(0, 3),
        known_by="fact", needs=(Need("repair_dist", _NO_SPREAD),))
    pm_mean: float = _declare(
        0.04, DOWNTIME, "Service time",
        "How long a service (preventive maintenance, PM) stops the machine, on average.",
        symbol="E[Z]", unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 0.13),
        known_by="fact")
    pm_dist: str = _declare(
        "exponential", DOWNTIME, "Service time distribution", _PATTERN,
        kind="choice", choices=DISTRIBUTIONS, known_by="fact")
    pm_cv: float = _declare(
        1.0, DOWNTIME, "Service time spread", _SPREAD, symbol="CV", limits=(0, 100), slider=(0, 3),
        known_by="fact", needs=(Need("pm_dist", _NO_SPREAD),))

    repair_cost: float = _declare(
        2500.0, COSTS, "Repair cost", "What one repair costs the lessor, on average.",
        symbol="Cf", unit="{money} per breakdown", slider=(0, 10_000), known_by="lessor")
    pm_fixed_cost: float = _declare(
        100.0, COSTS, "Service cost",
        "What each service costs the lessor, however worn the machine.",
        symbol="a", unit="{money} per service", slider=(0, 1000), known_by="lessor")
    pm_variable_cost: float = _declare(
        50.0, COSTS, "Wear-related service cost",
        "The lessor's further cost for the wear that a service undoes: this much for each unit by "
        "which it lowers the rate of breakdowns.",
        symbol="b", unit="{money} to undo one breakdown a {time}", slider=(0, 500),
        known_by="lessor")
    holding_cost: float = _declare(
        1.0, COSTS, "Holding cost", "What it costs the lessee to keep one unit in the buffer.",
        symbol="h", unit="{money} per unit and {per}", slider=(0, 5), clock="calendar",
        known_by="lessee", needs=(_A_STORE,))
    shortage_cost: float = _declare(
        2.0, COSTS, "Shortage cost",
        "What the lessee loses on each unit that the line wants and does not get.",
        symbol="π", unit="{money} per unit", slider=(0, 20), known_by="lessee")

    demand_rate: float = _declare(
        28_800.0, PRODUCTION, "Demand",
        "What the line takes. The buffer drains at this rate while the machine is down.",
        symbol="α", unit="units per {per}", limits=(1e-12, 1e18), slider=(500, 100_000),
        known_by="fact")
    build_rate: float = _declare(
        7200.0, PRODUCTION, "Build rate",
        "The machine's spare capacity above demand. The buffer fills at this rate while it runs.",
        symbol="ω", unit="units per {per}", limits=(1e-12, 1e18), slider=(100, 20_000),
        known_by="fact", needs=(_A_STORE,))

    pm_effectiveness: float = _declare(
        1.0, AGEING, "Service effectiveness",
        "The share of the machine's age that a service removes: all of it makes the machine as "
        "new, none of it changes nothing.",
        symbol="ρ", unit="%", limits=(0, 1), slider=(0, 1), known_by="fact")
    initial_age: float = _declare(
        0.0, AGEING, "Running time since the last service",
        "The wear that the machine starts with, not its years. Zero is new, or just serviced. In a "
        "lease under way, enter it as the part of the interval already gone too.",
        symbol="A", unit="{time}", limits=(0, 1e12), slider=(0, 10), known_by="fact")
    discount_rate: float = _declare(
        0.0, AGEING, "Discount rate",
        "The effective yearly interest rate. Above zero, every cost is a present value.",
        symbol="r", unit="%", limits=(0, 10), slider=(0, 0.25), clock="calendar", known_by="sender")

    model: str = _declare(
        "paper", MODEL, "Model",
        "The paper's formulas are for teaching. The simulation plays the lease out stop by stop, "
        "and its figures are the ones to quote.",
        kind="choice", choices=("paper", "plant"), known_by="fact")
    hours_per_week: float = _declare(
        HOURS_A_WEEK, PRODUCTION, "Working hours a week",
        "The hours in which the line works. Outside them nothing wears, breaks down, is made or is "
        "sold, but holding costs and interest run on.",
        unit="hours", limits=(1, HOURS_A_WEEK), slider=(1, HOURS_A_WEEK),
        known_by="term", clause=WEEK)
    pm_off_shift: float = _declare(
        0.0, DOWNTIME, "Service outside working hours",
        "The share of a service's time that costs no production.",
        unit="%", limits=(0, 1), slider=(0, 1), known_by="term", clause=SERVICE, negotiable=True)
    max_buffer: float | None = _declare(
        None, PRODUCTION, "Store size",
        "The most that the buffer (the safety stock) can hold. Left empty, there is no limit.",
        unit="units", slider=(0, 10_000), optional=True, known_by="fact", negotiable=True)
    schedule: str = _declare(
        "running", CONTRACT, "Service schedule",
        "Running: a service falls due after so much running time. Calendar: on fixed dates, "
        "whatever the downtime.",
        kind="choice", choices=("running", "calendar"), plant_only=True,
        known_by="term", clause=SERVICE)
    rent: float = _declare(
        0.0, GUARANTEE, "Rent",
        "The monthly rent for one machine. Uptime credits are a share of it, and a deal is priced "
        "as a new rent. The costs of service and downtime are shown without it.",
        unit="{money} a month", slider=(0, 20_000), clock="calendar", known_by="term", clause=RENT)
    uptime_target: float = _declare(
        0.0, GUARANTEE, "Guaranteed uptime",
        "The share of the working time in each measuring period in which the machine must be up. "
        "Zero means no guarantee.",
        unit="%", limits=(0, 1), slider=(0, 1), plant_only=True,
        known_by="term", clause=UPTIME, negotiable=True)
    uptime_window: float = _declare(
        1.0, GUARANTEE, "Measuring period",
        "The time over which uptime is measured, such as a month or a quarter.",
        unit="{time}", limits=(1e-9, 1e12), slider=(0.25, 12), clock="calendar", plant_only=True,
        known_by="term", clause=UPTIME, negotiable=True, needs=(_A_TARGET,))
    uptime_counts_pm: bool = _declare(
        False, GUARANTEE, "A service counts as downtime",
        "Whether a service in working hours counts against the guarantee. Repairs always do.",
        kind="switch", plant_only=True,
        known_by="term", clause=UPTIME, negotiable=True, needs=(_A_TARGET,))
    uptime_credit: float = _declare(
        0.0, GUARANTEE, "Credit per point short",
        "The share of a period's rent that the lessor gives back for each percentage point below "
        "the guaranteed uptime.",
        unit="%", limits=(0, 100), slider=(0, 0.25), plant_only=True,
        known_by="term", clause=UPTIME, negotiable=True, needs=(_A_TARGET, _A_CAP))
    uptime_credit_cap: float = _declare(
        1.0, GUARANTEE, "Credit cap",
        "The most that the lessor gives back for one measuring period, as a share of its rent.",
        unit="%", limits=(0, 100), slider=(0, 1), plant_only=True,
        known_by="term", clause=UPTIME, negotiable=True, needs=(_A_TARGET,))
    uptime_step: float = _plant_term(
        0.0, GUARANTEE, "Credit for a miss",
        "The share of a period's rent that the lessor gives back as soon as the guaranteed uptime "
        "is missed.",
        unit="%", limits=(0, 100), slider=(0, 0.5), clause=UPTIME, needs=(_A_TARGET, _A_CAP))
    uptime_tiers: Table = _plant_term(
        _NO_ROWS, GUARANTEE, "Lower tiers",
        "Further rows of a level, a credit for falling below it, and a credit for each point "
        "below it. Rows do not add up: each states the whole credit from its level down.",
        kind="table", columns=TIER, limits=(0, 8), clause=UPTIME, needs=(_A_TARGET, _A_CAP))
    uptime_bonus: float = _plant_term(
        0.0, GUARANTEE, "Bonus per point above",
        "The share of a period's rent that the lessee pays for each percentage point above the "
        "guaranteed uptime.",
        unit="%", limits=(0, 100), slider=(0, 0.05), clause=UPTIME,
        needs=(Need("uptime_target", (0.0, 1.0), "zero or 100%"),))
    uptime_grace: float = _plant_term(
        0.0, GUARANTEE, "Free time per breakdown",
        "The working time at the start of each breakdown's stop that does not count as downtime.",
        unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 24 / 730), clause=UPTIME,
        needs=(_A_TARGET,))
    uptime_pooled: bool = _plant_term(
        False, GUARANTEE, "Uptime over the fleet",
        "On: a period's uptime is the mean over the machines, and its credit is on their whole "
        "rent. Off: each machine has its own.",
        kind="switch", clause=UPTIME, needs=(_A_TARGET, Need("machines", (1.0,), "one")))
    exit_misses: float = _plant_term(
        0.0, GUARANTEE, "Misses that allow leaving",
        "The lessee may end the lease after so many missed periods. Zero means never. The right "
        "has no price here, only a chance of arising.",
        limits=(0, 1000), slider=(0, 12), whole=True, clause=EXIT, needs=(_A_TARGET,))
    exit_windows: float = _plant_term(
        1.0, GUARANTEE, "Periods over which misses count",
        "Misses are counted over the last so many measuring periods, such as four quarters.",
        limits=(1, 20_000), slider=(1, 24), whole=True, clause=EXIT,
        needs=(_A_TARGET, Need("exit_misses", said="zero")))

    working_days: float | None = _plant_term(
        None, PRODUCTION, "Working days a week",
        "They start on Monday, and each has one block of hours around noon. Left empty, they are "
        "five, or as many as the hours need.",
        unit="days", limits=(1, 7), slider=(1, 7), whole=True, optional=True, clause=WEEK,
        negotiable=False)
    cover_days: float = _plant_term(
        7.0, RESPONSE, "Days of cover", "The days a week, from Monday, on which technicians work.",
        unit="days a week", limits=(1, 7), slider=(1, 7), whole=True, clause=COVER)
    cover_hours: float = _plant_term(
        24.0, RESPONSE, "Hours of cover",
        "The hours on each of those days, around noon. Outside them a repair waits.",
        unit="hours a day", limits=(0.25, 24), slider=(1, 24), clause=COVER)
    response_time: float = _plant_term(
        0.0, RESPONSE, "Response time",
        "The hours of cover that pass from a breakdown until its repair starts.",
        unit="{time}", time_unit="hours", limits=(0, 1e6), slider=(0, 24 / 730), clock="covered",
        clause=COVER)
    cover_cost: float = _plant_term(
        0.0, RESPONSE, "Cost of the cover",
        "What it costs the lessor to keep this cover and response time, for one machine.",
        unit="{money} a month", slider=(0, 2000), clock="calendar", known_by="lessor",
        clause=COVER)
    loan_after: float | None = _plant_term(
        None, RESPONSE, "Loan machine after",
        "The working time from a breakdown until a loan machine runs. Left empty, none is lent.",
        unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 96 / 730), optional=True,
        clause=LOAN)
    loan_cost: float = _plant_term(
        0.0, RESPONSE, "Cost of a loan", "What each loan machine costs the lessor.",
        unit="{money} per loan", slider=(0, 5000), known_by="lessor", clause=LOAN,
        needs=(Need("loan_after", (None,), "empty"),))
    machines: float = _plant_term(
        1.0, FLEET, "Machines",
        "Identical machines, each with its own line and buffer. The inputs and the rent are for "
        "one; costs and payments are for all.",
        limits=(1, 10_000), slider=(1, 50), whole=True, clause=MACHINES, negotiable=False)
    age_cost: float = _plant_term(
        0.0, FLEET, "Cost of wear at hand-back",
        "What the lessor loses for each month of running whose wear the machine carries when it "
        "goes back.",
        unit="{money} per {per} of running", slider=(0, 2000), known_by="lessor",
        clause=HAND_BACK, negotiable=False)
    interval_gone: float = _plant_term(
        0.0, AGEING, "Part of the interval already gone",
        "For a lease under way: the running time that counts toward its next service. At zero, "
        "that service is a whole interval away.",
        unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 6), clause=SERVICE,
        negotiable=False)

    major_every: float | None = _plant_term(
        None, LARGER, "Major service interval",
        "The time between major services, whatever the ordinary interval. Each takes the place of "
        "the ordinary service that is nearest to its due time.",
        unit="{time}", limits=(1e-12, 1e15), slider=(1, 24), optional=True, clock="schedule",
        clause=MAJOR, negotiable=False)
    major_time: float | None = _plant_term(
        None, LARGER, "Major service time",
        "How long a major service stops the machine. Left empty, as long as an ordinary service.",
        unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 48 / 730), optional=True,
        known_by="fact", clause=MAJOR, negotiable=False, needs=(_A_MAJOR,))
    major_cost: float | None = _plant_term(
        None, LARGER, "Major service cost",
        "What a major service costs the lessor. Left empty, as much as an ordinary service.",
        unit="{money} per service", slider=(0, 20_000), optional=True,
        known_by="lessor", clause=MAJOR, negotiable=False, needs=(_A_MAJOR,))
    overhaul_every: float | None = _plant_term(
        None, LARGER, "Overhaul interval",
        "The time between overhauls. Each takes the place of the ordinary or major service that is "
        "nearest to its due time.",
        unit="{time}", limits=(1e-12, 1e15), slider=(1, 60), optional=True, clock="schedule",
        clause=OVERHAUL, negotiable=False)
    overhaul_time: float | None = _plant_term(
        None, LARGER, "Overhaul time",
        "How long an overhaul stops the machine. Left empty, as long as an ordinary service.",
        unit="{time}", time_unit="hours", limits=(0, 1e12), slider=(0, 120 / 730), optional=True,
        known_by="fact", clause=OVERHAUL, negotiable=False, needs=(_AN_OVERHAUL,))
    overhaul_cost: float | None = _plant_term(
        None, LARGER, "Overhaul cost",
        "What an overhaul costs the lessor. Left empty, as much as an ordinary service.",
        unit="{money} per service", slider=(0, 50_000), optional=True,
        known_by="lessor", clause=OVERHAUL, negotiable=False, needs=(_AN_OVERHAUL,))

    lease_gone: float = _declare(
        0.0, CONTRACT, "Time gone",
        "The part of the lease that lies before today. Only the rest is priced. Rent rises and "
        "major services count from the lease's own start.",
        unit="{time}", limits=(0, 12_000), slider=(0, 60), clock="calendar",
        known_by="term", clause=LEASE)
    rent_rise: float = _declare(
        0.0, WHOLE_PRICE, "Yearly rent rise",
        "The share by which the rent rises at each anniversary of the lease's start.",
        unit="%", limits=(-0.5, 1), slider=(0, 0.1), known_by="term", clause=RISE,
        needs=(Need("rent", said="zero"),))
    upfront: float = _declare(
        0.0, WHOLE_PRICE, "Paid up front",
        "What the lessee pays at the start for one machine, such as a down payment or the "
        "installation.",
        unit="{money}", slider=(0, 50_000), known_by="term", clause=UPFRONT)
    buyout: float | None = _declare(
        None, WHOLE_PRICE, "Buyout price",
        "The price at which the lessee may keep one machine at the end. Left empty, it may not.",
        unit="{money}", slider=(0, 100_000), optional=True, known_by="term", clause=BUYOUT)
    end_value: float = _declare(
        0.0, WHOLE_PRICE, "Value at the end",
        "What you expect one machine to be worth when the lease ends.",
        unit="{money}", slider=(0, 200_000), known_by="sender")
    machine_price: float = _declare(
        0.0, WHOLE_PRICE, "Price of the machine",
        "What one machine costs the lessor, or is worth to it today. It gives the lessor's margin.",
        unit="{money}", slider=(0, 1_000_000), known_by="lessor")
    other_costs: float = _declare(
        0.0, WHOLE_PRICE, "Other running costs",
        "The lessee's further costs for one machine, such as power, wear parts and excess hours.",
        unit="{money} a month", slider=(0, 10_000), clock="calendar", known_by="lessee")

    weibull_shape_doubt: float = _doubt("weibull_shape", "the wear", "fact")
    breakdowns_doubt: float = _doubt("weibull_scale", "the breakdowns", "fact")
    breakdowns_age: float | None = _declare(
        None, DOUBT, "Age at which breakdowns are known",
        "The uncertainty in the breakdowns is about how many a new machine has in this running "
        "time, usually that between today's services. Left empty, it is the wear scale.",
        symbol="a", unit="{time}", limits=(1e-12, 1e15), slider=(0.01, 12), optional=True,
        plant_only=True, known_by="fact", needs=(Need("weibull_shape_doubt", (1.0,)),))
    repair_mean_doubt: float = _doubt("repair_mean", "the repair time", "fact")
    repair_cost_doubt: float = _doubt("repair_cost", "the repair cost", "lessor")
    pm_fixed_cost_doubt: float = _doubt("pm_fixed_cost", "the service cost", "lessor")
    holding_cost_doubt: float = _doubt("holding_cost", "the holding cost", "lessee")
    shortage_cost_doubt: float = _doubt("shortage_cost", "the shortage cost", "lessee")
    # fmt: on

    def __new__(cls, /, **values: object) -> Self:
        _check_keys(values)
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for key, parameter in PARAMETERS.items():
            if (value := getattr(self, key)) is not DEFAULTS[key]:  # a default needs no check
                object.__setattr__(self, key, parameter.accept(value))

    def replace(self, /, **changes: Any) -> Self:
        """A copy with some inputs changed."""
        _check_keys(changes)
        copy = object.__new__(type(self))
        inputs = vars(copy)
        inputs.update(vars(self))
        for key, parameter in PARAMETERS.items():
            if key in changes and changes[key] is not inputs[key]:  # the rest was checked before
                inputs[key] = parameter.accept(changes[key])
        return copy

    def varied(self, /, **changes: Any) -> Self:
        """`replace` for a chart or a proposal: a target that moves alone takes the tiers along.

        >>> tiered = Scenario(uptime_target=0.98, uptime_tiers=[[0.95, 0.1, 0]])
        >>> tiered.varied(uptime_target=0.99).uptime_tiers
        ((0.96, 0.1, 0.0),)
        """
        moved = self.replace(**changes)
        shift = moved.uptime_target - self.uptime_target
        if "uptime_tiers" in changes or not (shift and self.uptime_tiers):
            return moved
        rows = [(round(level + shift, 12), *rest) for level, *rest in self.uptime_tiers]
        return moved.replace(uptime_tiers=[row for row in rows if row[0] >= TIER[0].limits[0]])

    def to_dict(self) -> dict[str, Value | None]:
        """Every input by its key."""
        return {key: getattr(self, key) for key in PARAMETERS}

    def changes(self) -> dict[str, Value | None]:
        """The inputs that differ from the paper's example."""
        return {key: value for key, value in self.to_dict().items() if value != DEFAULTS[key]}

    def unmet(self, key: str) -> Need | None:
        """What this input needs in order to have an effect, and lacks."""
        return next((n for n in PARAMETERS[key].needs if getattr(self, n.key) in n.idle_at), None)

    def uses(self, key: str) -> bool:
        """False for an input that another leaves without effect, as no target does a credit."""
        return key not in PARAMETERS or self.unmet(key) is None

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
    def stores(self) -> bool:
        """False where the output cannot be stored, so that there is no buffer to speak of."""
        return self.max_buffer != 0

    @property
    def renews(self) -> bool:
        """Whether every cycle starts with a machine as new, as the paper assumes."""
        return self.pm_effectiveness == 1 and self.initial_age == 0


def _check_keys(keys: Iterable[str]) -> None:
    for key in keys:
        if key not in PARAMETERS:
            raise ScenarioError(unknown_key(key, PARAMETERS))


def unknown_key(key: str, known: Iterable[str]) -> str:
    """The message for a key that is not an input, with the nearest one that is."""
    nearest = difflib.get_close_matches(key[:100].lower(), list(known), n=1)
    cure = f"Did you mean {nearest[0]}?" if nearest else "Remove it."
    return f"There is no input called {quoted(key)}. {cure}"


PARAMETERS: dict[str, Parameter] = {
    field.name: dataclasses.replace(field.metadata["parameter"], key=field.name)
    for field in dataclasses.fields(Scenario)
}
NUMERIC = {
    key: parameter
    for key, parameter in PARAMETERS.items()
    if parameter.kind == "number" and parameter.group != DOUBT
}
"""The inputs that have a slider, and that a chart may vary."""
DEFAULTS: dict[str, Value | None] = {key: getattr(Scenario, key) for key in PARAMETERS}
