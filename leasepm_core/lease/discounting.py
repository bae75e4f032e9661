"""Discounting."""

import math

from scipy import special

from .scenario import Scenario


def force_of_interest(scenario: Scenario) -> float:
    """δ, a month: an amount due at time t is worth exp(−δt) today."""
    return math.log1p(scenario.discount_rate) / 12


def monthly(scenario: Scenario, amount: float) -> float:
    """The level payment at the end of each month of the lease that is worth `amount` today.

    >>> monthly(Scenario(), 600.0)
    10.0
    """
    force, months = force_of_interest(scenario), scenario.lease_length
    return amount / months * float(special.exprel(force) / special.exprel(-force * months))
