"""What is asked about a lease: the questions, and the clauses that add more of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..lease.doubt import DOUBTS
from . import answers as read
from . import guarantee
from .answers import Answers, Inputs, Reader

YES, NO = "Yes", "No"
SIDES = {"Lessee": "lessee", "Lessor": "lessor", "Both": "both"}
OFF_SHIFT = {"In working hours": 0.0, "Half and half": 0.5, "Outside working hours": 1.0}
DOWNTIME = {"Repairs only": False, "Repairs and services": True}
CREDIT_KEYS = ("uptime_step", "uptime_credit", "uptime_tiers", "uptime_credit_cap")


@dataclass(frozen=True)
class Question:
    """One field of the form. In `example`, `$` stands for the currency sign."""

    label: str
    help: str
    read: Reader
    example: str = ""
    key: str = ""
    """The input that its number sets by itself, if there is one."""
    shapes: tuple[str, ...] = ()
    """The other inputs that follow from it, and the link's options that do."""
    choices: Mapping[str, Inputs] = field(default_factory=dict)
    required: bool = False
    """Whether it needs an answer once its clause is in use. The other side's prices never do."""
    stores: bool | None = None
    """True if it is asked only where the output can be stored, False only where it cannot."""

    @property
    def keys(self) -> tuple[str, ...]:
        """All that depends on it, with the doubts."""
        keys = [key for key in (self.key, *self.shapes) if key]
        return (*keys, *(DOUBTS[key] for key in keys if key in DOUBTS))


def _pick(label: str, help: str, choices: Mapping[str, Inputs], required: bool = False) -> Question:
    shapes = tuple(next(iter(choices.values())))
    return Question(
        label, help, read.choice(choices), shapes=shapes, choices=choices, required=required
    )


_THEIRS = " If this is the other side's price, give a range or leave it out."

# fmt: off
QUESTIONS = {
    "side": _pick(
        "Your side", "The lessor owns the machine and keeps it up. The lessee runs it. Both is "
        "for a teacher or an adviser.",
        {words: {"side": side} for words, side in SIDES.items()}, required=True),
    "stores": _pick(
        "Can the output be stored?", "Parts and bottles can. Air, power and cooling cannot.",
        {YES: {"stores": True}, NO: {"stores": False}}, required=True),

    "length": Question(
        "Lease length", "How long the contract runs. If it has begun, add “Lease under way”.",
        read.calendar_time("gone"), "4 years", shapes=("lease_length",), required=True),
    "rent": Question(
        "Rent", "For one machine. Uptime credits are a share of it, and a deal is a new one.",
        read.money("months"), "$6,500 a month", "rent"),
    "week": Question(
        "The line works", "Such as 80 hours a week, or 24/7. Outside these hours nothing wears, "
        "breaks, is repaired or is made.", read.working_week, "2 shifts, 5 days",
        shapes=("hours_per_week", "working_days"), required=True),
    "machines": Question(
        "Machines", "Identical ones. Every other answer is for one of them, and the costs shown "
        "are for all.", read.count, "6", "machines"),
    "gone": Question(
        "Time gone", "Only the rest of the lease is priced.",
        read.calendar_time("left"), "2 years", shapes=("lease_length",)),
    "left": Question(
        "Or time left", "Give this or the time that is gone.",
        read.calendar_time("gone"), "30 months", shapes=("lease_length",)),
    "last_service": Question(
        "Last service", "How long ago, or the running hours since. Not the machine's age.",
        read.since_service, "just now, or 500 hours ago", "initial_age", ("interval_gone",),
        required=True),

    "breakdowns": Question(
        "Breakdowns", "Of one machine, with the service that it gets today. Such as 18 in two "
        "years, or 4 to 8 a year.", read.breakdowns, "5 a year",
        shapes=("stated_breakdowns",), required=True),
    "counted_over": Question(
        "Counted over", "The more were counted, the surer the rate. It is of all the lease's "
        "machines, unless you say: 3 years on one machine.",
        read.counted_over, "1 year", shapes=("breakdowns_doubt",)),
    "wear": _pick(
        "It wears", "How breakdowns pile up between services. The second half of the interval has "
        "as many as the first (not at all), about twice as many (mildly), three times (steadily) "
        "or seven times (steeply). “Don't know” covers all of these.", read.WEARS),
    "repair_time": Question(
        "A repair takes", "The work itself, on average, without any wait for a technician. Or: "
        "usually 3 hours, one in ten over 6. A range says that the average is in doubt.",
        read.repair_time, "6 hours", "repair_mean", required=True),
    "repair_cost": Question(
        "A repair costs", f"What the lessor pays for one, on average.{_THEIRS}",
        read.money(per="breakdown", ranges=True), "$2,000 to $5,000", "repair_cost",
        required=True),
    "spread": Question(
        "Repair times vary", "It is the long repairs that empty a store or break a promise. Also: "
        "not at all, exponential, or a pattern with its cv, such as gamma, cv 0.9.",
        read.spread, "one in ten over 12 hours", shapes=("repair_dist", "repair_cv")),

    "interval": Question(
        "Serviced every", "Today's interval. Hours are read from the machine's meter, and weeks "
        "or months from the calendar. Also: quarterly, never, or 2,000 hours or 6 months.",
        read.interval, "3 months, or 2,000 hours", shapes=("offer_period", "schedule"),
        required=True),
    "service_time": Question(
        "A service takes", "From start to finish.",
        read.service_time, "one shift", "pm_mean", required=True),
    "service_cost": Question(
        "A service costs", f"What the lessor pays for one visit.{_THEIRS}",
        read.money(per="service", ranges=True), "$1,900", "pm_fixed_cost", required=True),
    "off_shift": _pick(
        "Services are done", "One outside working hours costs no production.",
        {words: {"pm_off_shift": share} for words, share in OFF_SHIFT.items()}),
    "major_interval": Question(
        "A major service every", "It takes the place of the minor one that falls due then.",
        read.major_interval, "12 months", shapes=("pm_mean", "pm_fixed_cost"), required=True),
    "major_time": Question(
        "A major one takes", "From start to finish.",
        read.service_time, "2 shifts", shapes=("pm_mean",), required=True),
    "major_cost": Question(
        "A major one costs", f"What the lessor pays for one.{_THEIRS}",
        read.money(per="service", ranges=True), "$6,000", shapes=("pm_fixed_cost",),
        required=True),

    "capacity": Question(
        "It can make", "One machine's output while it runs.", read.output, "275 parts an hour",
        shapes=("build_rate", "demand_rate"), required=True, stores=True),
    "demand": Question(
        "The line needs", "What the line or the customer takes from one machine.",
        read.output, "240 an hour", "demand_rate", ("build_rate",), required=True, stores=True),
    "shortage": Question(
        "A missing one costs", f"What the lessee loses on each that it does not get.{_THEIRS}",
        read.money(per="part", ranges=True), "$1.50", "shortage_cost", required=True, stores=True),
    "value": Question(
        "One is worth", "It only serves to work out the cost of holding one.",
        read.money(per="part", ranges=True), "$4.20", shapes=("part_value",), stores=True),
    "holding": Question(
        "Holding it costs", "Interest, space, insurance and spoilage: a share of its value, or "
        f"money for one part.{_THEIRS}", read.holding, "20% a year", "holding_cost", stores=True),
    "store": Question(
        "The store holds", "The most that can be kept as one machine's buffer.",
        read.store, "no limit", "max_buffer", stores=True),
    "hour_cost": Question(
        "An hour without it costs", f"What the lessee loses while one machine is down.{_THEIRS}",
        read.money("hours", clock="working", ranges=True), "$800", shapes=("shortage_cost",),
        required=True, stores=False),

    "cover": Question(
        "Technicians work", "Outside these hours a repair waits. Empty is 24/7.",
        read.cover, "weekdays from 8 to 17", shapes=("cover_days", "cover_hours")),
    "response": Question(
        "One comes within", "The technicians' working hours from a breakdown until its repair "
        "starts.", read.hours(clock="cover"), "4 hours", "response_time"),
    "cover_cost": Question(
        "This cover costs", "What keeping it costs the lessor, for one machine. It matters only "
        "if a deal changes the cover.", read.money("months"), "$200 a month",
        "cover_cost"),
    "loan_after": Question(
        "A loan machine runs after", "The working time from a breakdown.",
        read.hours(never="loan_after"), "24 hours", "loan_after", required=True),
    "loan_cost": Question(
        "A loan costs", "What each one costs the lessor, beside the repair.",
        read.money(per="loan"), "$900", "loan_cost", required=True),

    "uptime": Question(
        "Uptime promised", "The share of working time in which the machine must be up, and over "
        "what it is measured. Such as 99.5% over the fleet each quarter.",
        guarantee.terms("uptime_target"), "97% each month",
        shapes=("uptime_target", "uptime_window", "uptime_pooled")),
    "credit": Question(
        "Rent back", "In the contract's words: 5% below 98%, 10% below 95% and 20% below 90%. Or: "
        "no rent while it is down.", guarantee.credit, "2% a point, up to 15%",
        shapes=CREDIT_KEYS),
    "counts_service": _pick(
        "Downtime is", "Whether a service in working hours counts against the guarantee.",
        {words: {"uptime_counts_pm": counts} for words, counts in DOWNTIME.items()}),
    "grace": Question(
        "Free time per breakdown", "The working time at the start of each stop that does not "
        "count as downtime.", read.hours(), "2 hours", "uptime_grace"),
    "bonus": Question(
        "Bonus above it", "The share of the rent that the lessee pays for each point above the "
        "promised uptime.", guarantee.bonus, "0.5% a point",
        shapes=("uptime_bonus",)),
    "exit": Question(
        "The lessee may leave after", "So many misses of the promised uptime. The right has no "
        "price here, only a chance of arising.", guarantee.exit_right,
        "two misses in four quarters", shapes=("exit_misses", "exit_windows")),

    "late_penalty": Question(
        "Late-repair penalty", "What the lessor pays the lessee for the working time by which a "
        "stop passes the limit.", read.money("hours", clock="working"), "$150 an hour",
        "late_repair_penalty"),
    "late_after": Question(
        "A repair is late after", "The working time from the breakdown. Empty is at once.",
        read.hours(), "8 hours", "repair_time_limit"),
    "failure_penalty": Question(
        "Penalty per breakdown", "What the lessor pays the lessee for each, however short.",
        read.money(per="breakdown"), "$200", "failure_penalty"),

    "age_cost": Question(
        "Wear at hand-back costs", "What each month of running since its last service takes off "
        "a returned machine.", read.money("months", clock="working"), "$120 a month of running",
        "age_cost"),
}
# fmt: on

SECTIONS = {
    "The lease": ("length", "rent", "week"),
    "Breakdowns": ("breakdowns", "counted_over", "wear", "repair_time", "repair_cost"),
    "Today's service": ("interval", "service_time", "service_cost"),
    "The output": ("capacity", "demand", "shortage", "value", "holding", "store", "hour_cost"),
}
"""What every lease is asked, after the side and whether the output can be stored."""
CLAUSES = {
    "Lease under way": ("gone", "left", "last_service"),
    "Response and cover": ("cover", "response", "cover_cost"),
    "Uptime guarantee": ("uptime", "credit", "counts_service", "grace", "bonus", "exit"),
    "Loan machine": ("loan_after", "loan_cost"),
    "Penalties": ("late_penalty", "late_after", "failure_penalty"),
    "Service off shift": ("off_shift",),
    "Major service": ("major_interval", "major_time", "major_cost"),
    "Spread of repairs": ("spread",),
    "Several machines": ("machines",),
    "Hand-back": ("age_cost",),
}
"""What is asked on demand."""
UNASKED = {
    "pm_variable_cost": 0.0,
    "pm_fee": 0.0,
    "penalties_to_lessee": True,
    "pm_dist": "fixed",
    "pm_cv": 1.0,
    "pm_effectiveness": 1.0,
    "discount_rate": 0.0,
}
"""The inputs that have no question, as a new lease has them: zero or absent."""


def is_asked(name: str, answers: Answers) -> bool:
    """False for a question about the output that the answer about storing it rules out."""
    stores = answers["stores"].inputs["stores"] if "stores" in answers else None
    return QUESTIONS[name].stores in (None, stores)
