"""The options of every page and of the main page."""

from dataclasses import replace

from leasepm_core.advice.evaluation import BUFFER, PERIOD
from leasepm_core.advice.solver import STEP
from leasepm_core.deal.offer import PRICES
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.parameters import Parameter
from leasepm_core.support.units import MONTHS_IN

from .kinds import BLANK, CLOCK, Declared, Listed, Text, Units, choice

# fmt: off
DECLARED: Declared = [
    (choice("time_unit", "Time unit", "Automatic gives each time the unit that reads best. "
             "A month is 730 hours.", "automatic", *list(MONTHS_IN)[1:]), "automatic"),
    (Text("Currency sign", "Such as €, £ or CHF. It labels the amounts, and converts nothing.",
          key="currency", longest=12), "$"),
    (Units("Units of time", "The unit in which each time or rate was given, as in "
           "lease_length:years,pm_mean:hours. It changes no result.", key="units",
           choices=tuple(MONTHS_IN)), ""),
    (Text("Name of this scenario", "It heads the term sheet.", key="name"), ""),
    (Parameter("Use the paper's grid", "The paper tries only multiples of a step. Off, any "
               "interval is allowed, which gives the exact optimum.", key="grid", kind="switch"),
     False),
    (replace(STEP, symbol="ΔT"), printed_tables.STEP),
    (choice("side", "My side", "Whose prices and savings the pages call yours.",
            "both", "lessee", "lessor"), "both"),
    (Listed("Prices left out", "The keys of the prices that nobody has given, with commas between.",
            key="unknown", choices=(*PRICES["lessor"], *PRICES["lessee"])), ""),
    (Parameter("Breakdowns a year", "What the user stated or logged for one machine under today's "
               "service. A page whose today implies another rate says so.",
               key="stated_breakdowns"), None),
    (choice("lesson", "Step of the lesson", "Which step Learn shows.", *"123456",
            "exercises", "tables"), "1"),
    (replace(PERIOD, key="try_period", label="Your interval", symbol="T", help=CLOCK), None),
    (replace(BUFFER, key="try_buffer", label="Your buffer", symbol="S", help=BLANK), None),
]
# fmt: on
