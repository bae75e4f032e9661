"""LeasePM's library: service intervals, buffer stock and prices for leased equipment.

It follows Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578. Times are months of 730 hours,
shares are fractions of 1, and money is in any one currency.

The public interface is the names in `__all__`, with the attributes that their docstrings list. The
manual's docs/reference/api.md describes it. Every other name and module is internal and may change,
though an import that worked in an earlier release keeps working.

In the code, *the plant* is the simulation, *the formulas* are the paper's model, a *PM* or *visit*
is a planned service, a *period* is the interval between two, and a *window* is the time over which
guaranteed uptime is measured.
"""

from importlib import import_module as _import_module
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
    from .plain.saved import load_lease
    from .plain.stated import StatedLease
    from .quotes.comparison import compare_quotes
    from .quotes.quote import Quote
    from .statement.check import check_lease

__all__ = [
    "LogError",
    "Offer",
    "OfferError",
    "Policy",
    "Quote",
    "Scenario",
    "ScenarioError",
    "Solution",
    "StatedLease",
    "WholePrice",
    "check_lease",
    "compare_quotes",
    "dump_offer",
    "evaluate",
    "fit_log",
    "load_lease",
    "make_offer",
    "negotiate",
    "offer_token",
    "optimize_plant",
    "read_offer",
    "simulate",
    "solve",
    "whole_price",
]

_LOADED_ON_FIRST_USE = {
    "Quote": ".quotes.quote",
    "StatedLease": ".plain.stated",
    "check_lease": ".statement.check",
    "compare_quotes": ".quotes.comparison",
    "fit_log": ".logs.fit",
    "load_lease": ".plain.saved",
}
"""The readers of logs and of typed words take long to import, and most programs need neither."""


def __getattr__(name: str) -> object:
    """Import a public name that is loaded on first use, or a module of an earlier release."""
    if name in _LOADED_ON_FIRST_USE:
        return getattr(_import_module(_LOADED_ON_FIRST_USE[name], __name__), name)
    return _released_name(__name__, name)
