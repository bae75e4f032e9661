"""What a proposal could change before the inputs declared that, and how it was rounded."""

import math
from contextlib import suppress

from ..advice.curves import CALENDAR
from ..advice.evaluation import evaluate
from ..deal.intervals import keepable, significant
from ..deal.proposal import PartialPolicy
from ..lease.results import Policy
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN, natural_unit

TERMS = (
    "pm_fee",
    "failure_penalty",
    "repair_time_limit",
    "late_repair_penalty",
    "penalties_to_lessee",
    "uptime_target",
    "uptime_window",
    "uptime_counts_pm",
    "uptime_credit",
    "uptime_credit_cap",
)


def statable(scenario: Scenario, policy: Policy) -> tuple[float, float]:
    """A period and a buffer that a contract can state, so that what is signed is what was priced.

    The plant's best period is often the one at which a visit has just dropped off the end of the
    lease, so it is rounded up. The formulas' costs are smooth, and their optimum stays exact.
    """
    if scenario.model == "paper":
        return policy.period, policy.buffer
    period = policy.period
    if not any(math.isclose(period, plain) for plain in CALENDAR.values()):
        unit = MONTHS_IN[natural_unit(period)]
        period = min(significant(period / unit, 3, math.ceil) * unit, longest_period(scenario))
    store = math.inf if scenario.max_buffer is None else scenario.max_buffer
    return period, min(significant(policy.buffer, 3), store)


def round_figures(scenario: Scenario, policy: Policy) -> PartialPolicy:
    """A `keepable` interval beside the policy's, with a two-digit buffer if one is allowed."""
    best, allowed = evaluate(scenario, keepable(scenario, policy)), []
    for buffer in {significant(best.buffer, 2, way) for way in (math.floor, math.ceil)}:
        with suppress(ScenarioError):
            allowed.append((evaluate(scenario, best.period, buffer).lessee_cost, buffer))
    return PartialPolicy(best.period, min(allowed)[1] if allowed else None)
