"""A rent that rises at each anniversary of the lease's start, and the level rent of equal worth."""

import math

from scipy import special

from ..support.errors import ScenarioError
from .discounting import annuity, force_of_interest
from .scenario import PARAMETERS, Scenario

_MOST_GROWTH = 1e12  # the last rent over today's


def rent_of_month(scenario: Scenario, month: int) -> float:
    """One machine's rent for this month of the lease. Month 1 is the first from its own start.

    The scenario's `rent` is that of today, which is `lease_gone` months into the lease.

    >>> lease = Scenario(rent=1000, rent_rise=0.25, lease_gone=18)
    >>> [rent_of_month(lease, month) for month in (12, 13, 24, 25)]
    [800.0, 1000.0, 1000.0, 1250.0]
    """
    rises = (month - 1) // 12 - _months_gone(scenario) // 12
    return scenario.rent * _growth(scenario, rises)


def level_factor(scenario: Scenario) -> float:
    """The level rent as a multiple of today's rent.

    >>> round(level_factor(Scenario(lease_length=24, rent_rise=0.1)), 9)
    1.05
    """
    before_rise = math.ceil(12 - _months_gone(scenario) % 12)
    if not scenario.rent_rise or scenario.lease_length <= before_rise:
        return 1.0
    years, last_months = divmod(scenario.lease_length - before_rise, 12)
    last_rent, force = _growth(scenario, years + 1), force_of_interest(scenario)

    # Each whole year is worth a fixed multiple of the one before: a geometric series.
    yearly = math.log1p(scenario.rent_rise) - 12 * force
    series = years * special.exprel(yearly * years) / special.exprel(yearly)
    whole_years = (1 + scenario.rent_rise) * annuity(scenario, 12) * float(series)
    last_part = last_rent * math.exp(-12 * years * force) * annuity(scenario, last_months)
    risen = math.exp(-force * before_rise) * (whole_years + last_part)
    return (annuity(scenario, before_rise) + risen) / annuity(scenario, scenario.lease_length)


def level_rent(scenario: Scenario) -> float:
    """The unchanging monthly rent of one machine that has the present value of the rising one."""
    return scenario.rent * level_factor(scenario) if scenario.rent else 0.0


def _months_gone(scenario: Scenario) -> float:
    """The months of the lease that are gone, rounded so that a year typed in hours is whole."""
    return round(scenario.lease_gone, 9)


def _growth(scenario: Scenario, rises: float) -> float:
    """The rent after this many rises, as a multiple of today's."""
    if rises * math.log1p(scenario.rent_rise) > math.log(_MOST_GROWTH):
        raise ScenarioError(
            f"With this {PARAMETERS['rent_rise'].name} the rent grows too large to work with. "
            f"Enter a smaller change, or shorten {PARAMETERS['lease_length'].name}."
        )
    return math.pow(1 + scenario.rent_rise, rises)
