"""LeasePM's model: the joint maintenance period and buffer stock for leased equipment.

It follows Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578. Times are in months.
"""

from typing import TYPE_CHECKING

from ._released import released_name as _released_name
from .advice.evaluation import Policy, evaluate
from .advice.plant_optimum import optimize_plant
from .advice.solver import Solution, solve
from .deal.negotiation import negotiate
from .lease.scenario import Scenario
from .plant.simulation import simulate
from .support.errors import LogError, ScenarioError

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
    """Load `fit_log` on first use, since it alone needs pandas, and a released module likewise."""
    if name != "fit_log":
        return _released_name(__name__, name)
    from .logs.fit import fit_log

    return fit_log
