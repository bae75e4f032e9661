"""A side payment stated as a new monthly rent.

Payments are present values from lessee to lessor. `credits` is the present value of the uptime
credits at the scenario's own rent: they are a share of the rent, so they follow it. A
bonus makes them negative. The rent is for one machine; payments and credits are for all. A new
rent takes the place of today's, and rises as that does.
"""

from ..lease.discounting import annuity
from ..lease.rents import level_factor
from ..lease.scenario import Scenario


def rent_worth(scenario: Scenario, credits: float) -> float:
    """What the lessor keeps, over the lease, of one more unit of today's monthly rent."""
    given_back = credits / scenario.rent if scenario.rent else 0.0
    worth_for_one_machine = level_factor(scenario) * annuity(scenario, scenario.lease_length)
    return scenario.machines * worth_for_one_machine - given_back


def new_rent(scenario: Scenario, payment: float, credits: float = 0.0) -> float | None:
    """The new monthly rent that moves `payment`, a present value, from lessee to lessor.

    None if there is no rent, if the credits would give all of it back, or if the lessor would
    have to give up more than the whole rent.

    >>> new_rent(Scenario(lease_length=48, rent=6500), -4800)
    6400.0
    """
    worth = rent_worth(scenario, credits)
    if not scenario.rent or worth <= 0:
        return None
    rent = scenario.rent + payment / worth
    return rent if rent > 0 else None
