"""What ageing and discounting mean over the lease: intensity, yearly cost, and their worth."""

import math
from dataclasses import dataclass

import numpy as np

from ..lease import wear
from ..lease.results import Policy
from ..lease.scenario import Scenario
from ..lease.shifts import round_the_clock
from ..support.arrays import Array
from ..support.errors import ScenarioError
from .models import model_of
from .solver import solve_joint

MOST_TEETH = 300
BETTER_PM = 0.1
_MOST_BARS = 50


def in_use(scenario: Scenario) -> bool:
    """Whether the scenario goes beyond the paper's new machine, perfect PM and no interest."""
    return not scenario.renews or scenario.discount_rate > 0


def intensity_path(scenario: Scenario, period: float) -> tuple[Array, Array]:
    """Calendar months into the lease, and the failure intensity then.

    Of more than `MOST_TEETH` cycles, that many are taken at even steps.
    """
    length, share = model_of(scenario).cycle_length(period), scenario.working_share
    scenario = round_the_clock(scenario)
    if scenario.schedule == "calendar":
        period = max(length - scenario.pm_mean, length / 10)
    gone = min(scenario.interval_gone, period) * (length < scenario.lease_length)
    last = max(math.ceil((scenario.lease_length + gone) / length * (1 - 1e-14)) - 1, 0)
    number = np.unique(np.linspace(0, last, MOST_TEETH).round())[:, None]
    begins = np.maximum(number * length - gone, 0)
    ran = np.minimum(period - gone * (number == 0), scenario.lease_length - begins)
    ran = ran * np.linspace(0, 1, max(3, min(40, 1500 // number.size)))
    age = wear.starting_age(scenario, np.array(period), number) + ran
    age -= gone * (number > 0) * (1 - scenario.pm_effectiveness) ** number
    if scenario.weibull_shape < 1:  # the intensity of a brand-new machine is infinite
        age = np.maximum(age, period / 100)
    with np.errstate(over="ignore"):
        intensity = np.minimum(wear.intensity(scenario, age), wear.MOST_FAILURES)
    return (begins + ran).ravel() / share, intensity.ravel()


def yearly_costs(scenario: Scenario, policy: Policy) -> tuple[Array, Array, Array]:
    """The years that bound each bar, and the lessor's and the lessee's cost in each.

    A bar is one year, unless that makes too many.
    """
    years = scenario.lease_length / 12
    edges = np.append(np.arange(0, years * (1 - 1e-9), math.ceil(years / _MOST_BARS)), years)
    lessor, lessee = np.diff(model_of(scenario).costs_until(policy, 12 * edges))
    return edges, lessor, lessee


@dataclass(frozen=True)
class AgeingWorth:
    """What the machine's age costs the two sides, and what a better service would save.

    Each figure is a difference in total cost between two best policies, or None where there is
    nothing to compare.
    """

    used_over_new: float | None
    better_pm_saves: float | None
    better_effectiveness: float


def worth(scenario: Scenario, joint: Policy, step: float | None = None) -> AgeingWorth:
    """What the machine's age costs, and what a PM that removes `BETTER_PM` more would save."""

    def saving(key: str, value: float) -> float | None:
        if value == getattr(scenario, key):
            return None
        try:
            return joint.total_cost - solve_joint(scenario.replace(**{key: value}), step).total_cost
        except ScenarioError:
            return None

    better = min(1.0, round(scenario.pm_effectiveness + BETTER_PM, 12))
    return AgeingWorth(saving("initial_age", 0.0), saving("pm_effectiveness", better), better)
