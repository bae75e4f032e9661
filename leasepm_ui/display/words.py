"""Phrases that several pages share."""

from leasepm_core import Policy, Scenario, curves
from leasepm_core.units import percent_text

from .look import STOCK, Look


def policy_words(policy: Policy, look: Look) -> str:
    """A policy as part of a sentence."""
    return f"a PM every {look.time(policy.period)} with a buffer of {STOCK.text(policy.buffer)}"


def basis(scenario: Scenario, look: Look) -> str:
    """What the amounts are."""
    span = f"over the lease of {look.time(scenario.lease_length)}"
    if not scenario.discount_rate:
        return f"Costs are totals {span}."
    return f"Costs are present values {span}, at {percent_text(scenario.discount_rate, 6)} a year."


def extra_words(policy: Policy, joint: Policy, look: Look) -> str:
    """How a policy's total compares with the optimum's."""
    extra, share = curves.extra_cost(policy, joint)
    if not extra:
        return "the same as the optimum"
    part = f" ({percent_text(abs(share))})" if share else ""
    than = "more than the optimum" if extra > 0 else "less than the best on the grid"
    return f"{look.money(abs(extra))}{part} {than}"
