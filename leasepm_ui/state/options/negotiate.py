"""The options of Negotiate."""

from dataclasses import replace

from leasepm_core.negotiation import POWER
from leasepm_core.parameters import Parameter
from leasepm_core.policy import BUFFER, PERIOD

from .kinds import BLANK, RUNS, Declared

# fmt: off
DECLARED: Declared = [
    (replace(PERIOD, key="offer_period", label="Offered period", symbol="T",
             help=f"{RUNS} Leave it empty to start from the lessor's own choice."), None),
    (replace(BUFFER, key="offer_buffer", label="Offered buffer", symbol="S", help=BLANK), None),
    (POWER, 0.5),
    (Parameter("Include the plant's figures", "Simulates the joint policy on the real line, and "
               "adds the result to the term sheet and the workbook.", key="with_plant",
               kind="switch"), False),
]
# fmt: on
