"""The options of Sensitivity."""

from dataclasses import replace

from leasepm_core.advice.sensitivity import OUTCOMES, SPREAD
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import NUMERIC

from .kinds import Declared, choice


def _end(key: str, label: str) -> Parameter:
    return Parameter(label, "An end of the input's range.", key=key, limits=(-1e18, 1e18))


# fmt: off
DECLARED: Declared = [
    (choice("view", "Analysis", "Which analysis the sensitivity page shows.",
             "tornado", "sweep", "map", "regret", *printed_tables.STUDIES), "tornado"),
    (replace(SPREAD, slider=SPREAD.limits), 0.2),
    (Parameter("Include length and fleet size", "They mostly scale the total.",
               key="with_length", kind="switch"), False),
    (choice("outcome", "Effect on", "What the chart measures.", *OUTCOMES),
     "total_cost"),
    (choice("vary", "Input", "The input that varies.", *NUMERIC), "repair_cost"),
    (_end("vary_from", "From"), None),
    (_end("vary_to", "To"), None),
    (choice("vary2", "Second input", "The input on the map's upright axis.", *NUMERIC),
     "shortage_cost"),
    (_end("vary2_from", "Second from"), None),
    (_end("vary2_to", "Second to"), None),
]
# fmt: on
