"""LeasePM's model: the joint maintenance period and buffer stock for leased equipment.

It follows Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578. Times are in months.
"""

from typing import TYPE_CHECKING

from .errors import LogError, ScenarioError
from .negotiation import negotiate
from .plant.optimum import optimize_plant
from .plant.simulation import simulate
from .policy import Policy, evaluate
from .scenario import Scenario
from .solver import Solution, solve

if TYPE_CHECKING:
    from .logs.fit import fit_log

__all__ = [
    "LogError",
    "Policy",
    "Scenario",
    "ScenarioError",
    "Solution",
    "evaluate",
    "fit_log",
    "negotiate",
    "optimize_plant",
    "simulate",
    "solve",
]


def __getattr__(name: str) -> object:
    """Load `fit_log` on first use, since it alone needs pandas."""
    if name != "fit_log":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .logs.fit import fit_log

    return fit_log
