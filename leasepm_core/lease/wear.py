"""How the machine wears (eq. 27), and how old it is in each cycle."""

import math

import numpy as np

from ..support.arrays import Array
from .scenario import Scenario

MOST_FAILURES = 1e200
"""Failures in one cycle beyond which the costs would overflow. Such a period is not feasible."""


def cumulative_intensity(scenario: Scenario, age: Array) -> Array:
    """Λ(age): the failures expected of a machine by this age."""
    return (age / scenario.weibull_scale) ** scenario.weibull_shape


def age_at(scenario: Scenario, failures: Array) -> Array:
    """The age by which a machine is expected to have had this many failures."""
    return scenario.weibull_scale * np.power(failures, 1 / scenario.weibull_shape)


def intensity(scenario: Scenario, age: Array) -> Array:
    """λ(age): failures a month at this age."""
    shape, scale = scenario.weibull_shape, scenario.weibull_scale
    return shape / scale * np.power(age / scale, shape - 1)


def recent_share(scenario: Scenario, age: Array, span: Array) -> Array:
    """The share of Λ(age) that falls in the last `span`: 1 − Λ(age − span)/Λ(age).

    This form keeps its digits when the span is tiny beside the age, or when Λ underflows.
    """
    with np.errstate(divide="ignore"):
        return -np.expm1(scenario.weibull_shape * np.log1p(-span / age))


def starting_age(scenario: Scenario, period: Array, cycle: Array) -> Array:
    """The machine's effective age at the start of each cycle j.

    It is the closed form of v₀ = A and v_{j+1} = (1 − ρ)(v_j + T).
    """
    removed = scenario.pm_effectiveness
    if removed == 1:
        return np.where(cycle == 0, scenario.initial_age, 0 * period)
    if removed < 1e-100:
        return scenario.initial_age + cycle * period
    decay = cycle * math.log1p(-removed)
    return scenario.initial_age * np.exp(decay) - (1 - removed) / removed * period * np.expm1(decay)


def intensity_removed(scenario: Scenario, age: Array) -> Array:
    """The fall in λ that a PM at this age is charged for (the factor of b in eq. 3)."""
    return intensity(scenario, age) * share_removed(scenario)


def share_removed(scenario: Scenario) -> float:
    """The share of the failure intensity λ that a PM removes, which is the same at any age."""
    if scenario.pm_effectiveness == 1:
        return 1.0
    growth = max(scenario.weibull_shape - 1, 0.0)
    return -math.expm1(growth * math.log1p(-scenario.pm_effectiveness))


def mean_life_factor(shape: float) -> float:
    """A new machine's mean time to its first failure, divided by θ: Γ(1 + 1/β).

    >>> round(0.5642 * mean_life_factor(2), 4)
    0.5
    """
    return math.gamma(1 + 1 / shape)
