"""The options of the Risk page."""

from dataclasses import replace

from leasepm_core.advice.plant_optimum import FILL_FLOOR
from leasepm_core.lease.parameters import Parameter
from leasepm_core.plant.simulation import LEASES, SEED

from .kinds import Declared, choice

# fmt: off
DECLARED: Declared = [
    (SEED, 0.0),
    (replace(LEASES, limits=(100, LEASES.limits[1])), 2000.0),
    (Parameter("Lease shown", "Which lease the time line shows.", key="lease_number",
               limits=(1, 1e15), whole=True), 1.0),
    (FILL_FLOOR, None),
    (choice("contract", "Contract shown", "Which terms and interval the Risk page simulates.",
            "proposal", "today", "theirs"), "proposal"),
]
# fmt: on
