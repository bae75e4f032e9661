"""What ageing and discounting mean over the lease: intensity, yearly cost, and their worth."""

import math
from dataclasses import dataclass

import numpy as np

from . import wear
from .arrays import Array
from .costs import lease_terms
from .cycles import cycle_count, cycles_at, last_cycle
from .errors import ScenarioError
from .money import force_of_interest
from .policy import Policy
from .scenario import Scenario
from .solver import solve_joint

MOST_TEETH = 300
BETTER_PM = 0.1
_MOST_BARS = 50


def in_use(scenario: Scenario) -> bool:
    """Whether the scenario goes beyond the paper's new machine, perfect PM and no interest."""
    return not scenario.renews or scenario.discount_rate > 0


def intensity_path(scenario: Scenario, period: float) -> tuple[Array, Array]:
    """Months into the lease, and the failure intensity then.

    Of more than `MOST_TEETH` cycles, that many are taken at even steps.
    """
    last = float(last_cycle(scenario, np.array(period)))
    number = np.unique(np.linspace(0, last, MOST_TEETH).round())[:, None]
    begins = number * (period + scenario.pm_mean)
    ran = np.minimum(period, scenario.lease_length - begins)
    ran = ran * np.linspace(0, 1, max(3, min(40, 1500 // number.size)))
    age = wear.starting_age(scenario, np.array(period), number) + ran
    if scenario.weibull_shape < 1:  # the intensity of a brand-new machine is infinite
        age = np.maximum(age, period / 100)
    return (begins + ran).ravel(), wear.intensity(scenario, age).ravel()


def yearly_costs(scenario: Scenario, policy: Policy) -> tuple[Array, Array, Array]:
    """The years that bound each bar, and the lessor's and the lessee's cost in each.

    A cycle's cost is spread evenly over its length. A bar is one year, unless that makes too many.
    """
    count = float(cycle_count(scenario, np.array(policy.period)))
    number = np.arange(float(last_cycle(scenario, np.array(policy.period))) + 1)
    share, length = np.minimum(1, count - number), policy.period + scenario.pm_mean
    weight = share * np.exp(-force_of_interest(scenario) * length * (number + share / 2))
    cycles = cycles_at(scenario, np.full(number.size, policy.period), number[None], weight[None])
    terms = lease_terms(scenario, cycles, np.full(number.size, policy.buffer))
    years = scenario.lease_length / 12
    edges = np.append(np.arange(0, years * (1 - 1e-9), math.ceil(years / _MOST_BARS)), years)
    ends = np.append(0, number + share) * length / 12
    lessor, lessee = (
        np.diff(np.interp(edges, ends, np.append(0, costs.cumsum())))
        for costs in (terms.lessor, terms.lessee)
    )
    return edges, lessor, lessee


@dataclass(frozen=True)
class Worth:
    """Differences in the joint total, each at its own best policy. None: nothing to compare."""

    used_over_new: float | None
    better_pm_saves: float | None
    better_effectiveness: float


def worth(scenario: Scenario, joint: Policy, step: float | None = None) -> Worth:
    """What the machine's age costs, and what a PM that removes `BETTER_PM` more would save."""

    def saving(key: str, value: float) -> float | None:
        if value == getattr(scenario, key):
            return None
        try:
            return joint.total_cost - solve_joint(scenario.replace(**{key: value}), step).total_cost
        except ScenarioError:
            return None

    better = min(1.0, round(scenario.pm_effectiveness + BETTER_PM, 12))
    return Worth(saving("initial_age", 0.0), saving("pm_effectiveness", better), better)
