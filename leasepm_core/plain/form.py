"""What is asked about a lease: the questions, and the clauses that add more of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..lease.doubt import DOUBTS
from ..lease.scenario import Scenario
from . import answers as read
from . import guarantee
from .answers import Answers, Inputs, Reader
from .facts import STATED

YES, NO = "Yes", "No"
SIDES = {"Lessee": "lessee", "Lessor": "lessor", "Both": "both"}
OFF_SHIFT = {"In working hours": 0.0, "Half and half": 0.5, "Outside working hours": 1.0}
DOWNTIME = {"Repairs only": False, "Repairs and services": True}
CREDIT_KEYS = ("uptime_step", "uptime_credit", "uptime_tiers", "uptime_credit_cap")


@dataclass(frozen=True)
class Question:
    """One box of the form. In `example`, `$` stands for the currency sign."""

    label: str
    help: str
    read: Reader
    example: str = ""
    key: str = ""
    """The key of the stated lease that its number sets, if there is one."""
    shapes: tuple[str, ...] = ()
    """The other keys that its answer states."""
    choices: Mapping[str, Inputs] = field(default_factory=dict)
    required: bool = False
    """Whether it needs an answer once its clause is in use. The other side's prices never do."""
    stores: bool | None = None
    """True if it is asked only where the output can be stored, False only where it cannot."""

    @property
    def keys(self) -> tuple[str, ...]:
        """All the keys that its box stands for, the main one first, with their doubts."""
        keys = [key for key in (self.key, *self.shapes) if key]
        return (*keys, *(DOUBTS[key] for key in keys if key in DOUBTS))


def _pick(label: str, help: str, choices: Mapping[str, Inputs], required: bool = False) -> Question:
    shapes = tuple(next(iter(choices.values())))
    return Question(
        label, help, read.choice(choices), shapes=shapes, choices=choices, required=required
    )


def _for_key(
    key: str,
    help: str,
    reader: Reader,
    example: str,
    *,
    required: bool = False,
    stores: bool | None = None,
) -> Question:
    """The question for one input, under the name that the input has on every page."""
    return Question(STATED[key].label, help, reader, example, key, required=required, stores=stores)


_THEIRS = " If this is the other side's price, give a range or leave it out."

# fmt: off
QUESTIONS = {
    "side": _pick(
        "My side", "The lessor owns the machine and maintains it. The lessee runs it. Both is "
        "for a teacher or an adviser.",
        {words: {"side": side} for words, side in SIDES.items()}, required=True),
    "stores": _pick(
        "Can the output be stored?", "Parts and bottles can. Air, power and cooling cannot.",
        {YES: {"stores": True}, NO: {"stores": False}}, required=True),

    "length": _for_key(
        "lease_term", "How long the whole contract runs. If it has begun, add “Lease under way”.",
        read.calendar_time("gone"), "4 years", required=True),
    "rent": _for_key(
        "rent", "For one machine. Uptime credits are a share of it, and a deal changes it.",
        read.rent, "$6,500 a month"),
    "rent_rise": _for_key(
        "rent_rise", "At each anniversary of the lease's start. The rent above is today's.",
        read.yearly_share, "3% a year"),
    "upfront": _for_key(
        "upfront", "What the lessee pays at the start for one machine, such as a down payment or "
        "the installation.", read.money(), "$12,000"),
    "buyout": _for_key(
        "buyout", "The price at which the lessee may keep the machine at the end.",
        read.optional_money("buyout"), "$1"),
    "machine_price": _for_key(
        "machine_price", "What one machine costs the lessor, or is worth to it today.",
        read.money(), "$620,000"),
    "end_value": _for_key(
        "end_value", "What you expect one machine to be worth when the lease ends.",
        read.money(), "$155,000"),
    "discount": _for_key(
        "discount_rate", "For a lessor, what its money costs. Every cost is then a present value.",
        read.yearly_share, "8% a year"),
    "other_costs": _for_key(
        "other_costs", "The lessee's further costs for one machine, such as power, wear parts and "
        "excess hours.", read.money("months"), "$2,400 a month"),
    "week": Question(
        "Working week", "Such as 80 hours a week, or 24/7. Outside these hours nothing wears, "
        "breaks, is repaired or is made.", read.working_week, "2 shifts, 5 days",
        shapes=("hours_per_week", "working_days"), required=True),
    "machines": _for_key(
        "machines", "Identical ones. Every other answer is for one of them, and the costs shown "
        "are for all.", read.count, "6"),
    "gone": _for_key(
        "lease_gone", "Only the rest of the lease is priced.", read.calendar_time("left"),
        "2 years"),
    "left": Question(
        "Or time left", "Give this or the time that is gone.",
        read.calendar_time("gone"), "30 months"),
    "last_service": Question(
        "Last service", "How long ago, or the running hours since. Not the machine's age.",
        read.since_service, "just now, or 500 hours ago", "initial_age", ("interval_gone",),
        required=True),

    "breakdowns": _for_key(
        "stated_breakdowns", "Of one machine, with the service that it gets today. Such as 18 in "
        "two years, or 4 to 8 a year.", read.breakdowns, "5 a year", required=True),
    "counted_over": Question(
        "Counted over", "The more were counted, the surer the rate. It is of all the lease's "
        "machines, unless you say: 3 years on one machine.",
        read.counted_over, "1 year", shapes=("breakdowns_doubt",)),
    "wear": _pick(
        "Wear", "How breakdowns pile up between services. The second half of the interval has "
        "as many as the first (not at all), about twice as many (mildly), three times (steadily) "
        "or seven times (steeply). “Don't know” covers all of these.", read.WEARS),
    "repair_time": _for_key(
        "repair_mean", "The work itself, on average, without any wait for a technician. Or: "
        "usually 3 hours, one in ten over 6. A range says that the average is uncertain.",
        read.repair_time, "6 hours", required=True),
    "repair_cost": _for_key(
        "repair_cost", f"What the lessor pays for one repair, on average.{_THEIRS}",
        read.money(per="breakdown", ranges=True), "$2,000 to $5,000", required=True),
    "spread": Question(
        "Repair times vary", "It is the long repairs that empty a store or break a promise. Also: "
        "not at all, exponential, or a pattern with its cv, such as gamma, cv 0.9.",
        read.spread, "one in ten over 12 hours", shapes=("repair_dist", "repair_cv")),

    "interval": Question(
        STATED["offer_period"].label, "The time between services. Hours are read from the "
        "machine's meter, and weeks or months from the calendar. Also: quarterly, never, 2,000 "
        "hours or 6 months, or a maker's schedule such as 500 / 2,000 / 8,000 hours.",
        read.interval, "3 months, or 2,000 hours", "offer_period", ("schedule",), required=True),
    "service_time": _for_key(
        "pm_mean", "How long one service (PM) takes, from start to finish.",
        read.service_time, "one shift", required=True),
    "service_cost": _for_key(
        "pm_fixed_cost", f"What the lessor pays for one service.{_THEIRS}",
        read.money(per="service", ranges=True), "$1,900", required=True),
    "off_shift": _pick(
        "Services are done", "One outside working hours costs no production.",
        {words: {"pm_off_shift": share} for words, share in OFF_SHIFT.items()}),
    "longest_tried": _for_key(
        "period_seen", "If this machine has been run with a longer interval than today's, and "
        "broke down as the stated wear says. The advice goes at most a quarter beyond it.",
        read.major_interval, "6 months"),
    "major_interval": _for_key(
        "major_every", "It takes the place of the ordinary service that is nearest.",
        read.major_interval, "12 months", required=True),
    "major_time": _for_key(
        "major_time", "From start to finish.", read.service_time, "2 shifts", required=True),
    "major_cost": _for_key(
        "major_cost", f"What the lessor pays for one.{_THEIRS}",
        read.money(per="service", ranges=True), "$6,000", required=True),
    "overhaul_interval": _for_key(
        "overhaul_every", "It takes the place of the ordinary or major service that is nearest.",
        read.major_interval, "2 years", required=True),
    "overhaul_time": _for_key(
        "overhaul_time", "From start to finish.", read.service_time, "48 hours", required=True),
    "overhaul_cost": _for_key(
        "overhaul_cost", f"What the lessor pays for one.{_THEIRS}",
        read.money(per="service", ranges=True), "$18,000", required=True),

    "capacity": _for_key(
        "capacity", "All that one machine can make while it runs.", read.output,
        "275 parts an hour", required=True, stores=True),
    "demand": _for_key(
        "demand_rate", "What the line or the customer takes from one machine.",
        read.output, "240 an hour", required=True, stores=True),
    "shortage": _for_key(
        "shortage_cost", f"What the lessee loses on each unit that it does not get.{_THEIRS}",
        read.money(per="part", ranges=True), "$1.50", required=True, stores=True),
    "value": _for_key(
        "part_value", "It only serves to work out the cost of holding one.",
        read.money(per="part", ranges=True), "$4.20", stores=True),
    "holding": _for_key(
        "holding_cost", "Interest, space, insurance and spoilage: a share of a unit's value, or "
        f"money for one unit.{_THEIRS}", read.holding, "20% a year", stores=True),
    "store": _for_key(
        "max_buffer", "The most that can be kept as one machine's buffer (safety stock).",
        read.store, "no limit", stores=True),
    "hour_cost": Question(
        "Cost of an hour down", f"What the lessee loses while one machine is down.{_THEIRS}",
        read.money("hours", clock="working", ranges=True), "$800", "shortage_cost",
        required=True, stores=False),

    "cover": Question(
        "Cover", "When technicians work. Outside these hours a repair waits. Empty is 24/7.",
        read.cover, "weekdays from 8 to 17", shapes=("cover_days", "cover_hours")),
    "response": _for_key(
        "response_time", "The technicians' working hours from a breakdown until its repair "
        "starts.", read.hours(clock="cover"), "4 hours"),
    "cover_cost": _for_key(
        "cover_cost", "What keeping this cover and response time costs the lessor, for one "
        "machine.", read.money("months"), "$200 a month"),
    "loan_after": _for_key(
        "loan_after", "The working time from a breakdown until a loan machine runs.",
        read.hours(never="loan_after"), "24 hours", required=True),
    "loan_cost": _for_key(
        "loan_cost", "What each loan machine costs the lessor, beside the repair.",
        read.money(per="loan"), "$900", required=True),

    "uptime": Question(
        STATED["uptime_target"].label, "The share of working time in which the machine must be "
        "up, and over what it is measured. Such as 99.5% over the fleet each quarter.",
        guarantee.terms("uptime_target"), "97% each month",
        shapes=("uptime_target", "uptime_window", "uptime_pooled")),
    "credit": Question(
        "Rent back", "In the contract's words: 5% below 98%, 10% below 95% and 20% below 90%. Or: "
        "no rent while it is down.", guarantee.credit, "2% a point, up to 15%",
        shapes=CREDIT_KEYS),
    "counts_service": _pick(
        "Downtime counts", "Whether a service in working hours counts against the guarantee.",
        {words: {"uptime_counts_pm": counts} for words, counts in DOWNTIME.items()}),
    "grace": _for_key(
        "uptime_grace", "The working time at the start of each stop that does not count as "
        "downtime.", read.hours(), "2 hours"),
    "bonus": Question(
        STATED["uptime_bonus"].label, "The share of the rent that the lessee pays for each point "
        "above the guaranteed uptime.", guarantee.bonus, "0.5% a point", shapes=("uptime_bonus",)),
    "exit": Question(
        "The lessee may leave after", "So many misses of the guaranteed uptime. The right has no "
        "price here, only a chance of arising.", guarantee.exit_right,
        "two misses in four quarters", shapes=("exit_misses", "exit_windows")),

    "late_penalty": _for_key(
        "late_repair_penalty", "What the lessor pays the lessee for the working time by which a "
        "stop passes the limit.", read.money("hours", clock="working", shared=False),
        "$150 an hour"),
    "late_after": _for_key(
        "repair_time_limit", "The working time from the breakdown after which a repair is late. "
        "Empty is at once.", read.hours(), "8 hours"),
    "failure_penalty": _for_key(
        "failure_penalty", "What the lessor pays the lessee for each breakdown, however short.",
        read.money(per="breakdown"), "$200"),

    "age_cost": _for_key(
        "age_cost", "What each month of running since its last service takes off the value of a "
        "returned machine.", read.money("months", clock="working"), "$120 a month of running"),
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
    "Overhaul": ("overhaul_interval", "overhaul_time", "overhaul_cost"),
    "Longer interval tried": ("longest_tried",),
    "Spread of repairs": ("spread",),
    "Several machines": ("machines",),
    "Hand-back": ("age_cost",),
    "Rent rise": ("rent_rise",),
    "Up-front payment": ("upfront",),
    "The lessor's margin": ("machine_price", "end_value", "discount"),
    "Buyout": ("buyout", "end_value"),
    "Other running costs": ("other_costs",),
    "Discount rate": ("discount",),
}
"""What is asked on demand."""
UNASKED = {
    "pm_variable_cost": 0.0,
    "pm_fee": 0.0,
    "penalties_to_lessee": True,
    "pm_dist": "fixed",
    "pm_cv": 1.0,
    "pm_effectiveness": 1.0,
}
"""The inputs that have no question, as a new lease has them: zero or absent."""


def is_asked(name: str, answers: Answers) -> bool:
    """False for a question about the output that the answer about storing it rules out."""
    stores = answers["stores"].inputs["stores"] if "stores" in answers else None
    return QUESTIONS[name].stores in (None, stores)


def unasked_inputs(scenario: Scenario) -> list[str]:
    """The keys of the inputs that count in this scenario, though no answer shows them."""
    idle = {
        "penalties_to_lessee": not (scenario.late_repair_penalty or scenario.failure_penalty),
        "pm_dist": not scenario.pm_mean,
        "pm_cv": not scenario.pm_mean or not scenario.uses("pm_cv"),
    }
    return [k for k, value in UNASKED.items() if getattr(scenario, k) != value and not idle.get(k)]
