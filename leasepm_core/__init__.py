"""LeasePM's model: the joint maintenance period and buffer stock for leased equipment.

It follows Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578. Times are in months.
"""

from typing import TYPE_CHECKING

from ._released import released_name as _released_name
from .advice.evaluation import Policy, evaluate
from .advice.plant_optimum import optimize_plant
from .advice.solver import Solution, solve
from .advice.whole_price import WholePrice, whole_price
from .deal.negotiation import negotiate
from .deal.offer import Offer, OfferError, dump_offer, make_offer, offer_token, read_offer
from .lease.scenario import Scenario
from .plant.simulation import simulate
from .support.errors import LogError, ScenarioError

if TYPE_CHECKING:
    from .logs.fit import fit_log
    from .statement.check import check_lease

__all__ = [
    "LogError",
    "Offer",
    "OfferError",
    "Policy",
    "Scenario",
    "ScenarioError",
    "Solution",
    "WholePrice",
    "check_lease",
    "dump_offer",
    "evaluate",
    "fit_log",
    "make_offer",
    "negotiate",
    "offer_token",
    "optimize_plant",
    "read_offer",
    "simulate",
    "solve",
    "whole_price",
]


def __getattr__(name: str) -> object:
    """Load what reads a log on first use, since it alone needs pandas; a released module too."""
    if name == "fit_log":
        from .logs.fit import fit_log

        return fit_log
    if name == "check_lease":
        from .statement.check import check_lease

        return check_lease
    return _released_name(__name__, name)
