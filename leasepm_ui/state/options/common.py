"""The options of every page and of the main page."""

from dataclasses import replace

from leasepm_core.advice.evaluation import BUFFER, PERIOD
from leasepm_core.advice.solver import STEP
from leasepm_core.advice.whole_price import MARGIN
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.parameters import Parameter
from leasepm_core.support.units import MONTHS_IN

from .kinds import BLANK, CLOCK, Declared, Text, Units, choice

# fmt: off
DECLARED: Declared = [
    (choice("time_unit", "Time unit", "Automatic gives each time the unit that reads best. "
             "A month is 730 hours.", "automatic", *list(MONTHS_IN)[1:]), "automatic"),
    (Units("Units of time", "The unit in which each time or rate was given, as in "
           "lease_length:years,pm_mean:hours. It changes no result.", key="units",
           choices=tuple(MONTHS_IN)), ""),
    (Text("Name of this scenario", "It heads the term sheet.", key="name"), ""),
    (Parameter("Use the paper's grid", "The paper tries only multiples of a step. Off, any "
               "interval is allowed, which gives the exact optimum.", key="grid", kind="switch"),
     False),
    (replace(STEP, symbol="ΔT"), printed_tables.STEP),
    (replace(MARGIN, label="Margin you want"), 0.15),
    (Parameter("Quotes from kept offers", "Set once the kept offers of an earlier release's link "
               "have become quotes, which are then priced on the link's lease as it is.",
               key="from_kept_offers", kind="switch"), False),
    (choice("lesson", "Step of the lesson", "Which step Learn shows.", *"123456",
            "exercises", "tables"), "1"),
    (replace(PERIOD, key="try_period", label="Your interval", symbol="T", help=CLOCK), None),
    (replace(BUFFER, key="try_buffer", label="Your buffer", symbol="S", help=BLANK), None),
]
# fmt: on
