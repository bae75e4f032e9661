"""Present values and level monthly payments, at a scenario's discount rate."""

import math

from scipy import special

from .scenario import Scenario


def force_of_interest(scenario: Scenario) -> float:
    """The continuous monthly interest rate δ: an amount due at t is worth exp(−δt) today."""
    return math.log1p(scenario.discount_rate) / 12


def annuity(scenario: Scenario, months: float) -> float:
    """What 1 at the end of each of so many months is worth today."""
    force = force_of_interest(scenario)
    return months * float(special.exprel(-force * months) / special.exprel(force))


def end_discount(scenario: Scenario) -> float:
    """What 1 at the end of the lease is worth today."""
    return math.exp(-force_of_interest(scenario) * scenario.lease_length)


def monthly(scenario: Scenario, amount: float) -> float:
    """The level payment at the end of each month of the lease that is worth `amount` today.

    >>> monthly(Scenario(), 600.0)
    10.0
    """
    return amount / annuity(scenario, scenario.lease_length)
