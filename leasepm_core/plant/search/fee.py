"""The fee for each PM under which the lessor picks a given period, on the plant.

The lessor's cost is a straight line in the fee at each period, so a period is its choice over the
range of fees between the slopes to its neighbours on the lower hull of cost against visits.
"""

import numpy as np

from ...support.arrays import Array
from ..engine.line import SimulatedLine
from .race import MOST_SEARCH_EVENTS
from .teeth import Teeth

_NEAR = np.exp(np.array([-0.24, -0.14, -0.08, -0.04, 0.04, 0.08, 0.14, 0.24]))
_EVENTS = 25_000


def likely_fees(teeth: Teeth, line: SimulatedLine, target: float) -> list[float]:
    """Fees under which the lessor should pick the target or a period near it, the nearest first."""
    at = int(teeth.dips.searchsorted(teeth.nearest_dips(np.array(target))))
    adjacent = teeth.dips[max(at - 1, 0) : at + 2]
    near = np.append(teeth.nearest_dips(target * _NEAR), adjacent)
    near = np.append(near[np.abs(near / target - 1) > 0.02], target)
    periods = np.union1d(near, teeth.snapped(teeth.ladder(), 1.0))
    work = line.work(periods)
    allowed = (work <= MOST_SEARCH_EVENTS) | (periods == target)
    periods, work = periods[allowed], work[allowed]
    close = np.isin(periods, near)
    leases = np.where(
        close, line.leases_for(_EVENTS, work[close].max()), line.leases_for(_EVENTS / 10, work)
    )
    sample = line.means(periods, None, leases, 1)
    visits = line.machines * sample.paid_visits.ravel()
    costs = (sample.terms.lessor - sample.terms.fee).ravel()
    order = np.argsort(np.abs(np.log(periods / target)))[:3]
    fees = (_fee_for(int(each), visits, costs, line.scenario.pm_fee) for each in order)
    return [fee for fee in fees if fee is not None]


def _fee_for(at: int, visits: Array, costs: Array, today: float) -> float | None:
    """The middle of the fees under which one period wins, or well inside an open range."""
    more = visits - visits[at]
    shorter, longer = more > 0.05, more < -0.05
    least = float(((costs[at] - costs[shorter]) / more[shorter]).max(initial=-np.inf))
    most = float(((costs[at] - costs[longer]) / more[longer]).min(initial=np.inf))
    if least >= most or not (shorter | longer).any():
        return None
    if np.isfinite(most - least):
        fee, room = (least + most) / 2, (most - least) / 10
    else:
        end = least if np.isfinite(least) else most
        room = 0.02 * max(abs(end), abs(costs[at]) / max(visits[at], 1)) or 1.0
        fee = min(max(today, least + 3 * room), most - 3 * room)
    return round(float(fee), -int(np.floor(np.log10(max(room, 1e-200)))))
