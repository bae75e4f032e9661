"""Phrases that several pages share."""

from leasepm_core import Policy, Scenario
from leasepm_core.advice import curves
from leasepm_core.lease.results import NOISE, Comparison
from leasepm_core.support.units import count_text, percent_text

from .look import Look


def in_sentence(label: str) -> str:
    """A label without its capital, unless it starts with an abbreviation."""
    return label if label[:2].isupper() else label[0].lower() + label[1:]


def visits_words(policy: Policy) -> str:
    """The mean number of PMs in the lease."""
    return count_text(max(1, round(policy.visits)), "visit")


def period_words(scenario: Scenario, period: float, look: Look) -> str:
    """A period with its clock."""
    if scenario.schedule == "calendar":
        return f"{look.period(period)} by the calendar"
    return f"{look.period(period)} of running"


def schedule_words(scenario: Scenario | None, policy: Policy, look: Look) -> str:
    """When the PMs fall, as part of a sentence. With the scenario, on which clock and how many."""
    if not policy.visits:
        return "no PM"
    if scenario is None:
        return f"a PM every {look.period(policy.period)}"
    return f"a PM every {period_words(scenario, policy.period, look)} ({visits_words(policy)})"


def policy_words(policy: Policy, look: Look, scenario: Scenario | None = None) -> str:
    """A policy as part of a sentence."""
    stock = (
        f"a buffer of {look.stock(policy).text(policy.buffer)}" if policy.buffer else "no buffer"
    )
    joined = "with" if policy.visits else "and"
    return f"{schedule_words(scenario, policy, look)} {joined} {stock}"


def gains(saving: float, look: Look, error: float = 0.0) -> str:
    """A side's saving as a verb and an amount."""
    return f"{'saves' if saving >= 0 else 'loses'} {look.money(abs(saving), error)}"


def basis(scenario: Scenario, look: Look) -> str:
    """What the amounts are."""
    span = f"over the lease of {look.time(scenario.lease_length)}"
    if not scenario.discount_rate:
        return f"Costs are totals {span}."
    return f"Costs are present values {span}, at {percent_text(scenario.discount_rate, 6)} a year."


def extra_of(found: Comparison) -> tuple[float, float | None]:
    """`curves.extra_cost` of a policy compared with the optimum, and nothing within the noise."""
    if abs(found.gain) <= NOISE * found.gain_error or (found.gain < 0 and found.gain_error):
        return 0.0, 0.0
    return curves.extra_cost(found.before, found.after)


def extra_words(found: Comparison, look: Look) -> str:
    """The same in words."""
    extra, share = extra_of(found)
    if not extra:
        return f"{'about ' * bool(found.gain_error)}the same as the optimum"
    part = f" ({percent_text(abs(share), 2)})" if share else ""
    than = "more than the optimum" if extra > 0 else "less than the best on the grid"
    return f"{look.money(abs(extra), found.gain_error)}{part} {than}"
