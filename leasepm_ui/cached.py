"""The model's quick calls, cached by scenario for all users, with a bound on the entries.

Scenarios are hashable and results are never changed, so `lru_cache` serves, and spares the
hashing and copying that `st.cache_data` would add to every slider step.
"""

from functools import lru_cache

import leasepm_core
from leasepm_core import Policy, Scenario
from leasepm_core.advice import ageing, curves
from leasepm_core.advice import whole_price as prices
from leasepm_core.deal import negotiation
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.results import Comparison
from leasepm_core.plant import timeline

ENTRIES = 256
_bounded = lru_cache(maxsize=ENTRIES)

solve = _bounded(leasepm_core.solve)
evaluate = _bounded(leasepm_core.evaluate)
negotiate = _bounded(leasepm_core.negotiate)
levers = _bounded(negotiation.levers)
cost_curve = _bounded(curves.cost_curve)
near_best = _bounded(curves.near_best)
faster_build_saving = _bounded(curves.faster_build_saving)
calendar_schedules = _bounded(curves.calendar_schedules)
worth = _bounded(ageing.worth)
one_lease = lru_cache(maxsize=32)(timeline.one_lease)
paper_tables = lru_cache(maxsize=1)(printed_tables.recomputed_tables)


@_bounded
def against(scenario: Scenario, policy: Policy, joint: Policy) -> Comparison:
    """A policy beside the optimum, on the same luck."""
    return negotiation.compare(*((scenario, each.period, each.buffer) for each in (policy, joint)))


whole_price = lru_cache(maxsize=32)(prices.whole_price)
