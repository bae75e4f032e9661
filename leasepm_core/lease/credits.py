"""What the uptime guarantee gives back, for windows whose uptime is known."""

import numpy as np

from ..support.arrays import Array, Mask
from .parameters import Table
from .scenario import Scenario

_ROUNDING = 1e-12  # of uptime, which only seems to be below a level


def credit_rows(scenario: Scenario) -> Table:
    """The guarantee's table of credits as rows (level, step, credit), the target's first."""
    first = scenario.uptime_target, scenario.uptime_step, scenario.uptime_credit
    return first, *scenario.uptime_tiers


def moves_money(scenario: Scenario) -> bool:
    """Whether any window can bring a credit or a bonus."""
    credits = any(step or credit for _, step, credit in credit_rows(scenario))
    pays = scenario.uptime_bonus or (credits and scenario.uptime_credit_cap)
    return bool(scenario.uptime_target and pays)


def is_missed(scenario: Scenario, availability: Array) -> Mask:
    """A mask of the windows whose uptime is below the target."""
    return availability < scenario.uptime_target - _ROUNDING


def credit_share(scenario: Scenario, availability: Array) -> Array:
    """The share of a window's rent that is given back at each uptime. A bonus is negative.

    >>> tiered = Scenario(uptime_target=0.98, uptime_step=0.05, uptime_tiers=[[0.95, 0.1, 0]])
    >>> credit_share(tiered, np.array([0.98, 0.96, 0.9])).tolist()
    [0.0, 0.05, 0.1]
    """
    bonus = scenario.uptime_bonus if scenario.uptime_target > 0 else 0.0
    share = 100 * bonus * np.minimum(scenario.uptime_target - availability, 0) + 0.0
    for level, step, credit in credit_rows(scenario):
        own = step + 100 * credit * (level - availability)
        share = np.where(availability < level - _ROUNDING, own, share)
    return np.minimum(share, scenario.uptime_credit_cap)


def may_leave(scenario: Scenario, missed: Mask) -> Mask:
    """Whether the right to leave arises, given which windows along the last axis were missed."""
    counts, run = missed.cumsum(axis=-1), int(scenario.exit_windows)
    counts[..., run:] -= counts[..., :-run].copy()
    return np.asarray((counts.max(axis=-1) >= scenario.exit_misses) & (scenario.exit_misses > 0))
