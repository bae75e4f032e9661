"""One policy's mean costs on the plant with their errors, and two policies on the same luck."""

import math
from dataclasses import dataclass

import numpy as np

from ..lease.costs import CostTerms, map_terms
from ..lease.results import NOISE, TOTAL, Comparison, Policy
from ..support.arrays import Array
from ..support.memo import cached_property
from .engine.line import SimulatedLine, standard_error

GROUPS = 16
_FIRST_EVENTS = 50_000
# The relative error that is aimed at, and the most events to spend on it.
_AIMS = ((0.001, 200_000), (0.002, 400_000), (0.003, 20_000_000))
_MOST_PAIRED = 2_000_000
_POOL_SHARE = 0.5  # of the error of its credits, which are only part of a side's cost
_POOLS_IN_DOUBT = 8  # to a group, or the few worlds in which a pool owes credits may all be missed
_TABLES = 2e-5  # the relative error of the tables that times are drawn from


@dataclass(frozen=True, eq=False)
class Priced:
    """A policy's means in each of `GROUPS` independent groups of leases."""

    line: SimulatedLine
    period: float
    buffer: float
    leases: int
    """The number of leases in one group."""
    terms: CostTerms[Array]
    visits: float
    units_short: Array

    @cached_property
    def means(self) -> CostTerms[float]:
        """The mean of each cost term over all the groups."""
        return map_terms(lambda groups: float(groups.mean()), self.terms)

    @cached_property
    def error(self) -> float:
        """The total's standard error, with room for a failure so rare that none was drawn."""
        total, rules, count = self.terms.total, self.line.rules, GROUPS * self.leases
        drawn = count * float(self.line.course(np.array([self.period]))[1][0])
        upset = self.line.scenario.shortage_cost * self.line.machines
        upset *= min(rules.demand * rules.repair_stop, self.buffer)
        error = math.hypot(standard_error(total), upset * math.sqrt(min(drawn, 1)) / count)
        return math.hypot(error, min(_TABLES * float(total.mean()), error))

    @property
    def noise(self) -> float:
        """The error that more leases should bring down: the total's, or that of a pool's leases."""
        if self.line.pool == 1:
            return self.error
        return max(self.error, _POOL_SHARE * float(standard_error(self.terms.uptime)))

    @cached_property
    def policy(self) -> Policy:
        """The period, the buffer and the mean costs, as a `Policy`."""
        means = self.means
        costs = means.lessor, means.lessee, means.total
        return Policy(self.period, self.buffer, *costs, visits=self.visits, error=self.error)

    @property
    def work(self) -> Array:
        """About how many events one lease of this policy has."""
        return self.line.work(np.array([self.period]))

    def on(self, leases: int) -> "Priced":
        """The same policy on another number of leases."""
        return self if leases == self.leases else _on(self.line, self.period, self.buffer, leases)


def _on(line: SimulatedLine, period: float, buffer: float, leases: int) -> Priced:
    policy = np.array([period]), np.array([[buffer]])
    pools = _POOLS_IN_DOUBT if line.leeway > 1 else 1
    sample = line.means(*policy, np.array([leases]), GROUPS, fewest_pools=pools)
    terms = map_terms(lambda term: term[0, 0], sample.terms)
    visits, short = float(sample.visits.mean()), sample.units_short[0, 0]
    return Priced(line, period, buffer, leases, terms, visits, short)


def _leases_to_cut(error: float, aim: float, leases: int, most: int) -> int:
    """Leases enough to bring an error down to its aim. Strata do it faster than a square root."""
    if error <= aim or leases >= most:
        return leases
    doublings = math.ceil(1.8 * math.log2(min(error / max(aim, 1e-300), 1e9)))
    return min(leases << doublings, most)


def price(line: SimulatedLine, period: float, buffer: float) -> Priced:
    """Simulate one policy, on as many leases as its noise calls for."""
    work = line.work(np.array([period]))
    priced = _on(line, period, buffer, int(line.leases_for(_FIRST_EVENTS / GROUPS, work)[0]))
    for share, events in _AIMS[line.leeway > 1 :]:  # under doubt, the finest aim would be wasted
        most = int(line.leases_for(events / GROUPS, work)[0])
        share *= line.leeway
        while priced.leases < most and priced.noise > (aim := share * priced.terms.total.mean()):
            # A first error says little of how fast it will fall, so the steps stay small.
            leases = _leases_to_cut(priced.noise, aim, priced.leases, most)
            priced = priced.on(min(leases, 4 * priced.leases))
    return priced


def _changes(before: Priced, after: Priced) -> Array:
    """The change in the total, the lessor's and the lessee's cost, in each group."""
    change = map_terms(np.subtract, before.terms, after.terms)
    return np.array([change.total, change.lessor, change.lessee])


def paired(before: Priced, after: Priced, trifle: float = 0.0) -> tuple[Priced, Priced]:
    """Two policies on the same leases, with more until each side's change is sure enough.

    A gain that is surely under the share `trifle` of the total is not worth knowing better.
    """
    work = np.maximum(before.work, after.work)
    most = int(before.line.leases_for(_MOST_PAIRED / GROUPS, work)[0])
    for _ in range(3):
        changes = _changes(before, after)
        errors, gain = standard_error(changes), abs(float(changes[TOTAL].mean()))
        total = min(float(before.terms.total.mean()), float(after.terms.total.mean()))
        error = float(errors.max())
        aim = max(gain / 15, total * (0.0003 if gain > 1e-4 * total else 0.00005))
        if error <= aim or gain + NOISE * errors[TOTAL] < trifle * total:
            break
        counts = before.leases, after.leases
        leases = (
            max(counts) if len(set(counts)) > 1 else _leases_to_cut(error, aim, counts[0], most)
        )
        leases = min(leases, most)
        before, after = (each.on(max(each.leases, leases)) for each in (before, after))
    return before, after


def comparison(before: Priced, after: Priced, trifle: float) -> Comparison:
    """Price two policies on the same leases, and sum the result up as a `Comparison`."""
    before, after = paired(before, after, trifle)
    errors = standard_error(_changes(before, after)).tolist()
    return Comparison(before.policy, after.policy, before.means, after.means, *errors)
