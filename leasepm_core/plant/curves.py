"""Simulated cost curves against the period, the buffer and time.

They are rougher than the price of one policy, and are corrected to pass through such prices.
"""

from collections.abc import Sequence

import numpy as np

from ..lease.rents import level_rent
from ..lease.results import LESSEE, LESSOR, STOCK, TOTAL, Policy
from ..lease.scenario import PARAMETERS
from ..support.arrays import Array
from .engine.line import MOST_EVENTS_A_LEASE, SimulatedLine
from .search.buffers import choose, most_buffer
from .search.survey import Search
from .search.teeth import Teeth

_EVENTS = 90_000
_SAW = 36  # teeth that are drawn in full, if their leases are short
_SAW_WORK = 160
_MOST_RENT = PARAMETERS["rent"].limits[1]


def outline(teeth: Teeth, low: float, high: float) -> Array:
    """Periods for a chart: each tooth where there are few, and the dips alone where many."""
    low, high = max(low, teeth.shortest), min(high, teeth.longest)
    even = np.geomspace(low, high, 44)
    whole = np.arange(2.0, _SAW + 1)
    whole = whole[(teeth.line.work(teeth.period_at(whole)) <= _SAW_WORK) | (whole <= 3)]
    dips = teeth.nearest_dips(teeth.period_at(whole))
    few = teeth.flanks(whole[whole <= 6], (0.2, 0.4, 0.6, 0.8))
    periods = np.concatenate([teeth.snapped(even, 0.06), dips, few, teeth.flanks(whole, ())])
    return np.union1d(periods[(low <= periods) & (periods <= high)], [high])


def price_periods(
    search: Search, line: SimulatedLine, periods: Array, marks: Sequence[Policy]
) -> Array:
    """The table of `Model.price_periods`. The `marks` among the periods correct its level."""
    table = np.full((4, periods.size), np.inf)
    work = line.work(periods)
    allowed = work <= MOST_EVENTS_A_LEASE / 4
    if not allowed.any():
        return table
    periods, work = periods[allowed], work[allowed]
    # Equal leases share their noise, so the curve is smooth. The light periods can have more.
    light = work <= 2.5 * work.min()
    leases = np.where(
        light,
        line.leases_for(_EVENTS, work[light].sum()),
        np.maximum(line.leases_for(_EVENTS, work[~light].sum() + 1), 4 * (work < 2500)),
    )
    guesses = search.buffers_at(periods)
    guesses = choose(line, periods, guesses, np.maximum(leases // 4, 1), 1).buffer
    best = choose(line, periods, guesses, leases, 1)
    part = np.vstack([best.costs[..., 0], best.buffer])

    known = {mark.period: mark for mark in marks if mark.period in periods}
    if known:
        at = np.array([np.flatnonzero(periods == period)[0] for period in sorted(known)])
        marks, size = [known[period] for period in sorted(known)], np.maximum(part[TOTAL], 1e-200)
        for row, cost in ((TOTAL, "total_cost"), (LESSOR, "lessor_cost"), (LESSEE, "lessee_cost")):
            off = (np.array([getattr(mark, cost) for mark in marks]) - part[row, at]) / size[at]
            part[row] += size * np.interp(np.log(periods), np.log(periods[at]), off)
        part[STOCK, at] = [mark.buffer for mark in marks]
    table[:, allowed] = part
    return table


def price_buffers(line: SimulatedLine, policy: Policy) -> tuple[Array, Array]:
    """Buffers from none to well past the policy's, and the total with each."""
    rules, period = line.rules, np.array([policy.period])
    visits = [rules.pm_stop, *line.larger_stops] if policy.visits else []
    takes = rules.demand * max([rules.repair_stop, *visits])
    top = max(min(2.5 * max(policy.buffer, takes), most_buffer(line)), policy.buffer)
    buffers = np.union1d(np.linspace(0, top, 31), [policy.buffer])
    leases = line.leases_for(_EVENTS / 4, line.work(period))
    totals = line.means(period, buffers[None], leases, 1).terms.total.ravel()
    return buffers, totals + (policy.total_cost - totals[buffers == policy.buffer])


def periods_within(
    search: Search, line: SimulatedLine, policy: Policy, share: float
) -> tuple[float, float]:
    """The unbroken range of periods around the policy's that cost at most `share` more.

    It walks outward over the tops of the cost's teeth, which `search.teeth` describes.
    """
    teeth, period = search.teeth, policy.period
    cycles = teeth.cycles_at(period)
    own = np.ceil(cycles - 1e-6)
    even = period * np.exp(np.outer([-1, 1], [0.05, 0.1, 0.15, 0.22, 0.32, 0.5, 1, 2, 8]).ravel())
    even = even.clip(teeth.shortest, teeth.longest)
    whole = np.unique(np.ceil([teeth.cycles_at(each) for each in even]))
    tops = teeth.flanks(np.append(whole[whole <= 200], own + 1), ())
    inside = teeth.flanks(np.array([own] if own <= 200 else []), (0.25, 0.5, 0.75))
    far = np.abs(np.log(even / period)) > 0.4
    tops = tops[np.abs(np.log(tops / period)) < 1]
    periods = np.unique(np.concatenate([even[far | (own < 8) | (tops.size < 6)], tops, inside]))
    periods = np.union1d(periods, [period])
    over = price_periods(search, line, periods, [policy])[TOTAL] - policy.total_cost * (1 + share)
    at = int(periods.searchsorted(period))

    def end(path: Array, over: Array) -> float:
        out = int(np.argmax(over > 0))
        if not out:
            return float(path[0 if over[0] > 0 else -1])
        if out == 1 and teeth.cycles_at(path[1]) > own:  # one more visit is a step, not a slope
            return period
        inside = -over[out - 1] / (over[out] - over[out - 1])
        return float(path[out - 1] + inside * (path[out] - path[out - 1]))

    return end(periods[at::-1], over[at::-1]), end(periods[at:], over[at:])


def costs_until(line: SimulatedLine, policy: Policy, months: Array) -> Array:
    """Each side's cost up to each date, which is the cost of a lease that ends then."""
    period, buffer = np.array([policy.period]), np.array([[policy.buffer]])
    leases = line.leases_for(2 * _EVENTS / months.size, line.work(period))
    costs, scenario = np.zeros((2, months.size)), line.scenario
    if scenario.rent_rise:  # the credits stay on the level rent of the whole lease
        scenario = scenario.replace(rent=min(level_rent(scenario), _MOST_RENT), rent_rise=0.0)
    for at in np.flatnonzero(months):
        early = {} if at == months.size - 1 else {"age_cost": 0.0}  # it goes back only at the end
        cut = SimulatedLine(
            scenario.replace(lease_length=max(months[at], 1e-9), **early), line.seed
        )
        terms = cut.means(period, buffer, leases, 1).terms
        costs[:, at] = terms.lessor.item(), terms.lessee.item()
    off = np.array([policy.lessor_cost, policy.lessee_cost]) - costs[:, -1]
    spent = np.abs(np.diff(costs, prepend=0)).cumsum(axis=1)
    return np.asarray(costs + off[:, None] * spent / np.maximum(spent[:, -1:], 1e-300))
