"""The work behind the main page's first screen, done before any of it is drawn."""

from leasepm_core.lease.doubt import doubts

from ..state.links import State
from . import costs
from .optima import optima_of


def first_screen(state: State) -> None:
    """Fill the caches that the headline and the charts read. The formulas need no head start."""
    if state.scenario.model != "plant":
        return
    optima = optima_of(state)
    costs.curve_of(optima)
    if doubts(state.scenario):
        costs.band_of(optima)
        if optima.today:  # with exact inputs this takes many more leases, so the charts go first
            optima.saving(optima.today)
