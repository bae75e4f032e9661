"""Today against a proposal. Each is a period and a buffer under a contract's terms."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ..advice.curves import CALENDAR, calendar_schedules
from ..advice.evaluation import evaluate
from ..advice.solver import solve_for_deal
from ..lease.results import Comparison, Policy
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN, natural_unit
from .negotiation import compare, coordinating_fee, enforces_itself

NEGOTIABLE = (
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
"""The inputs that a proposal may change, beside the rent. Both sides know them."""


class NeedsToday(ScenarioError):
    """The lessor's own choice rests on the edge of the search, so it cannot stand for today."""


class PartialPolicy(NamedTuple):
    """What the user has settled of a policy."""

    period: float | None = None
    buffer: float | None = None


OPEN = PartialPolicy()


@dataclass(frozen=True)
class Proposal:
    """The two policies, priced on the same random numbers and at today's rent."""

    today: Scenario
    terms: Scenario
    costs: Comparison

    @property
    def moves(self) -> bool:
        """Whether the policy changes."""
        before, after = self.costs.before, self.costs.after
        return not (
            math.isclose(before.period, after.period) and math.isclose(before.buffer, after.buffer)
        )

    @property
    def changed_terms(self) -> list[str]:
        """The keys of the terms that change."""
        return [key for key in NEGOTIABLE if getattr(self.today, key) != getattr(self.terms, key)]


def propose(
    scenario: Scenario,
    terms: Scenario | None = None,
    today: PartialPolicy = OPEN,
    wanted: PartialPolicy = OPEN,
) -> Proposal:
    """Price the move from `today` under `scenario` to `wanted` under `terms`.

    An open period is the lessor's own choice today. In the proposal it is the joint best if that
    is worth a change, and else today's. An open buffer is the lessee's best.

    >>> round(propose(Scenario()).costs.gain)
    622018
    """
    terms = terms or scenario
    start = status_quo(scenario, today)
    period, buffer = start.period, start.buffer
    if wanted.period is None:
        best = statable(terms, solve_for_deal(terms)[0])
        move = compare((terms, period, buffer), (terms, *best))
        if move.worthwhile:
            period, buffer = best
    elif not math.isclose(wanted.period, period):
        period, buffer = wanted.period, evaluate(terms, wanted.period, wanted.buffer).buffer
    elif today.buffer is not None:
        buffer = evaluate(terms, period, wanted.buffer).buffer
    if wanted.buffer is not None:
        buffer = wanted.buffer
    costs = compare((scenario, start.period, start.buffer), (terms, period, buffer))
    if today.period is None and start.at_edge and costs.worthwhile:
        raise NeedsToday(
            "Left alone, the lessor would service the machine without pause, so its own choice "
            "is no measure of today. Enter today's period."
        )
    return Proposal(scenario, terms, costs)


def status_quo(scenario: Scenario, today: PartialPolicy) -> Policy:
    """The policy in force, or else the lessor's own choice."""
    if today.period is not None:
        return evaluate(scenario, today.period, today.buffer)
    if today.buffer is not None:
        raise ScenarioError("Today's buffer needs today's period as well. Enter it.")
    return solve_for_deal(scenario)[1]


def significant(value: float, digits: int, way: Callable[[float], int] = round) -> float:
    """The value to this many significant digits. One that is already so stays."""
    if abs(value) < 1e-200:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return float(f"{way(round(value / step, 6)) * step:.{digits}g}")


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
    """The cheaper plain interval beside the policy's, with a two-digit buffer if one is allowed."""
    near = calendar_schedules(scenario, policy.period).values() if policy.visits else [policy]
    plain = [found for found in near if found]
    if not plain:
        raise ScenarioError("No round interval near this period is feasible. Type a period.")
    best = min(plain, key=lambda found: found.total_cost)
    allowed = []
    for buffer in {significant(best.buffer, 2, way) for way in (math.floor, math.ceil)}:
        with suppress(ScenarioError):
            allowed.append((evaluate(scenario, best.period, buffer).lessee_cost, buffer))
    return PartialPolicy(best.period, min(allowed)[1] if allowed else None)


def enforcing_fee(terms: Scenario, policy: Policy) -> float | None:
    """The whole PM fee under which the lessor would choose the policy's period, if there is one.

    It is the fee of `terms` where the policy enforces itself.
    """
    joint = solve_for_deal(terms)[0]
    target = joint if policy.period == statable(terms, joint)[0] else policy
    if enforces_itself(terms, target):
        return terms.pm_fee
    if (fee := coordinating_fee(terms, target)) is None:
        return None
    return round(fee, 2) if abs(fee) >= 100 else significant(fee, 5)
