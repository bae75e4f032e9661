"""What is asked about a lease, and the units in which people answer."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ...plain.doubts import WEAR as WEAR
from ...support.units import MONTHS_IN

RUNNING_HOURS = "running hours"
OF_VALUE = "% a year"
BY_CALENDAR = ("a week", "a month", "a year")
"""A rate in one of these is made in the working part of that time."""


@dataclass(frozen=True)
class Answer:
    """A number as the user has it. None: not mentioned."""

    number: float | None
    unit: str = ""


Answers: TypeAlias = Mapping[str, Answer]


@dataclass(frozen=True)
class Question:
    """One field of the form. In `units`, `{money}` is the currency sign."""

    label: str
    help: str
    key: str = ""
    """The input that it sets by itself, if there is one."""
    units: Mapping[str, float] = field(default_factory=lambda: {"": 1.0})
    """Each unit's stored size, the usual one first."""
    choices: Mapping[str, float] = field(default_factory=dict)
    """The numbers on offer, where one is picked and not typed."""
    required: bool = False
    positive: bool = False
    most: float = math.inf
    absent: float | None = 0.0
    """The stored value when it is not mentioned."""
    empty: str = "none"
    """That value in words."""


def _times(*units: str) -> dict[str, float]:
    return {unit: MONTHS_IN[unit] for unit in units}


def _rates(*units: str) -> dict[str, float]:
    return {unit: 1 / MONTHS_IN[f"{unit.split()[-1]}s"] for unit in units}


_OUTPUT = _rates("an hour", "a minute", *BY_CALENDAR)
_STOP = _times("hours", "minutes")
_MONEY, _PERCENT = {"{money}": 1.0}, {"%": 0.01}

# fmt: off
QUESTIONS = {
    "length": Question(
        "Lease length", "How long the contract runs.",
        "lease_length", _times("years", "months"), required=True, positive=True),
    "rent": Question(
        "Rent", "It is in neither side's cost. Uptime credits are a share of it.",
        "rent", _rates("{money} a month", "{money} a week", "{money} a year")
        | {"{money} a quarter": 1 / 3}),

    "hours": Question(
        "Working hours a week", "Outside them nothing wears, breaks, is repaired or is made.",
        "hours_per_week", {"hours": 1.0}, most=168, positive=True, absent=168, empty="168"),
    "capacity": Question(
        "Parts it can make", "The machine's output while it runs.",
        units=_OUTPUT, required=True, positive=True),
    "demand": Question(
        "Parts needed", "What the line or the customer takes, in working hours.",
        units=_OUTPUT, required=True, positive=True),

    "breakdowns": Question(
        "Breakdowns", "With the service that it gets today. One in ten years is 0.1 a year.",
        units=_rates("a year", "a month", "a week"), required=True, positive=True),
    "wear": Question(
        "It wears", "How breakdowns pile up between services. In the second half of the interval "
        "there are as many as in the first (not at all), about twice as many (mildly), three "
        "times (steadily) or seven times (steeply). The number is the Weibull shape. If unsure, "
        "take steadily: the answer shows what a wrong guess costs.",
        "weibull_shape", choices=WEAR, required=True),
    "repair_cost": Question(
        "A repair costs", "What the lessor pays for one repair, on average.",
        "repair_cost", _MONEY, required=True),
    "repair_time": Question(
        "A repair takes", "The working time that one breakdown stops the machine, on average.",
        "repair_mean", _STOP),
    "repair_spread": Question(
        "Repair times vary by", "Their standard deviation over their mean (cv), and their "
        "pattern. If unsure, take 0.8 and lognormal: most repairs are short, and one in twenty "
        "takes 2.5 times the mean.",
        units=dict.fromkeys(("lognormal", "gamma", "weibull", "exponential"), 1.0), most=100,
        empty="not at all"),

    "interval": Question(
        "Serviced every", "Today's preventive maintenance. Running hours are read from the "
        "machine's meter; the other units are on the calendar. You can also type quarterly.",
        units=_times("months", "weeks", "days", "years") | {RUNNING_HOURS: MONTHS_IN["hours"]},
        positive=True, empty="never"),
    "service_time": Question(
        "A service takes", "From start to finish, on average.", "pm_mean", _STOP),
    "off_shift": Question(
        "It is done", "A service outside working hours costs no production.", "pm_off_shift",
        choices={"In working hours": 0.0, "Half and half": 0.5, "Outside working hours": 1.0}),
    "service_cost": Question(
        "A service costs", "What the lessor pays for one visit.",
        "pm_fixed_cost", _MONEY, required=True),

    "value": Question(
        "A part is worth", "It only serves to work out the cost of holding a part.",
        units=_MONEY, most=1e12),
    "holding": Question(
        "Holding it costs", "Interest, space, insurance and spoilage: as a share of the part's "
        "value, or in money for one part.",
        units={OF_VALUE: 0.01 / 12} | _rates("{money} a month", "{money} a year")),
    "shortage": Question(
        "A missing part costs", "What the lessee loses on each part that it needs and does not "
        "get.", "shortage_cost", _MONEY),
    "store": Question(
        "The store holds", "The most parts that can be kept as a buffer.",
        "max_buffer", {"parts": 1.0}, absent=None, empty="no limit"),

    "uptime": Question(
        "Guaranteed uptime", "The share of working time in which the machine must be up.",
        "uptime_target", _PERCENT, most=100),
    "window": Question(
        "Measured", "The calendar time over which uptime is measured.", "uptime_window",
        choices={"Each week": MONTHS_IN["weeks"], "Each month": 1.0, "Each quarter": 3.0,
                 "Each half-year": 6.0, "Each year": 12.0}, absent=1.0),
    "counts_service": Question(
        "Downtime is", "Whether a service in working hours counts against the guarantee.",
        "uptime_counts_pm", choices={"Repairs only": 0.0, "Repairs and services": 1.0}),
    "credit": Question(
        "Rent back per point short", "The share of the window's rent that the lessor credits for "
        "each percentage point below the guarantee.", "uptime_credit", _PERCENT),
    "credit_cap": Question(
        "Rent back at most", "The most that is credited, as a share of the window's rent.",
        "uptime_credit_cap", _PERCENT, absent=1.0, empty="100"),
    "late_penalty": Question(
        "Late-repair penalty", "What the lessor pays the lessee for the working time by which a "
        "repair passes the limit. A month of it is 730 hours.",
        "late_repair_penalty", _rates("{money} an hour", "{money} a month")),
    "late_after": Question(
        "A repair is late after", "In working hours from the breakdown.",
        "repair_time_limit", _times("hours"), empty="0"),
    "failure_penalty": Question(
        "Penalty per breakdown", "What the lessor pays the lessee for each breakdown, however "
        "short.", "failure_penalty", _MONEY),
}
# fmt: on
BLANK = {name: Answer(None, next(iter(asked.units))) for name, asked in QUESTIONS.items()}
