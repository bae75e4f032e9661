"""A policy's mean costs in each world, and what knowing the world would save.

Only a small grid of machines is played, all on the same luck. A world's amounts are interpolated
between them, and its prices need no leases.
"""

from collections.abc import Mapping
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from ..lease.costs import CostTerms
from ..lease.doubt import CUT_OFF, DOUBTS, WORLDS, doubts, even_worlds, spread_of, z_nodes
from ..lease.results import Policy
from ..support.arrays import Array
from .engine.lengths import LEVELS
from .engine.line import SimulatedLine
from .search.buffers import most_buffer
from .search.race import MOST_SEARCH_EVENTS
from .search.survey import Search

_PLAYED = ("weibull_shape", "weibull_scale", "repair_mean")
_NARROWEST = 1.2  # a smaller doubt is played as this one, so that its slope stands above the noise
_EVENTS = 150_000
_PERIODS = np.exp(np.linspace(-1.4, 1.4, 9))
_BUFFERS = np.array([0, 0.4, 0.65, 0.85, 1, 1.2, 1.5, 2.2])
_KNOWN, _OTHERS = 7, 64  # values of the input that is found out, and worlds for the rest


def _weights(nodes: Array, at: Array) -> Array:
    """(at, nodes): how much each node counts in a cubic through the four that are nearest."""
    count = min(4, nodes.size)
    first = (nodes.searchsorted(at) - 2).clip(0, nodes.size - count)
    near, weights = first[:, None] + np.arange(count), np.zeros((at.size, nodes.size))
    for own in range(count):
        others = nodes[np.delete(near, own, axis=1)]
        parts = (at[:, None] - others) / (nodes[near[:, own], None] - others)
        weights[np.arange(at.size), near[:, own]] = parts.prod(axis=1)
    return weights


class _Axis(NamedTuple):
    """One input of the grid: the values of z that are played, and how its doubt is widened."""

    key: str
    nodes: tuple[float, ...]
    narrower: float
    """The stated spread over the one that is played."""


def _weights_on(axes: tuple[_Axis, ...], z: Mapping[str, Array]) -> Array:
    """(machines, worlds): how much each machine of the grid counts in worlds with these z."""
    along = [_weights(np.array(axis.nodes), axis.narrower * z[axis.key]) for axis in axes]
    return reduce(lambda a, b: (a[:, :, None] * b[:, None]).reshape(len(a), -1), along).T


@lru_cache(maxsize=8)  # of at most 2 MB, and usually 0.2
def _even_weights(axes: tuple[_Axis, ...]) -> Array:
    """`_weights_on` for `even_worlds`. All the policies and terms of a lease share them."""
    return _weights_on(axes, even_worlds(WORLDS))


@lru_cache(maxsize=32)
def _shares_of_the_work(axes: tuple[_Axis, ...]) -> Array:
    """Each machine's share of the events, which is small on the rim, where few worlds lie.

    By the root of a machine's weight, half the events give as sure a range as equal shares do.
    A doubt counts as wide as it is played, since a narrow range needs its slope no less surely.
    """
    as_played = tuple(axis._replace(narrower=1.0) for axis in axes)
    weights = np.abs(_even_weights(as_played)).mean(axis=1)
    shares = np.sqrt(weights + 1e-6)  # a far corner may count in no world at all
    return np.asarray(shares / shares.sum())


class Grid:
    """Some policies' amounts on the grid of machines. `buffers` has a row for each period."""

    def __init__(
        self, line: SimulatedLine, periods: Array, buffers: Array, events: float = _EVENTS
    ) -> None:
        self.prices, self.stated = line.prices, doubts(line.scenario)
        self.played = {
            key: max(self.stated[key], _NARROWEST) for key in self.stated.keys() & _PLAYED
        }
        wider = {DOUBTS[key]: f for key, f in self.played.items() if f != self.stated[key]}
        line = SimulatedLine(line.scenario.replace(**wider), line.seed) if wider else line

        self.nodes = {key: np.zeros(1) for key in _PLAYED}
        levels = np.zeros(1)
        for key, factor in self.played.items():
            reasons_for_more = (factor > 1.3, factor > 2.2, key == "weibull_shape")
            count = 3 + 2 * sum(reasons_for_more)
            self.nodes[key] = np.linspace(-CUT_OFF, CUT_OFF, count)
            if key == "repair_mean":
                levels = np.linspace(0, LEVELS - 1, count).round()
                self.nodes[key] = z_nodes(LEVELS)[0][levels.astype(int)]
        self._axes = tuple(map(self._axis, _PLAYED))
        values = self.nodes["weibull_shape"], self.nodes["weibull_scale"], levels
        worlds = np.stack(np.meshgrid(*values, indexing="ij"), axis=-1).reshape(-1, 3)

        stops = line.course(periods, worlds).sum(axis=0).T
        work = np.maximum(np.minimum(stops, MOST_SEARCH_EVENTS) / 2, line.work(periods)[:, None])
        work_in_shares = work / _shares_of_the_work(self._axes)
        leases = line.leases_for(events / periods.size, work_in_shares.ravel())
        each = periods.repeat(len(worlds)), buffers.repeat(len(worlds), axis=0), leases
        rows = line.means(*each, 1, np.tile(worlds, (periods.size, 1))).rows
        self.rows = [row.reshape(periods.size, len(worlds), -1).swapaxes(1, 2) for row in rows]

    def _axis(self, key: str) -> _Axis:
        narrower = spread_of(self.stated.get(key, 1.0)) / spread_of(self.played.get(key, 2.0))
        return _Axis(key, tuple(self.nodes[key].tolist()), narrower)

    def terms(self, z: Mapping[str, Array] | None = None) -> CostTerms[Array]:
        """The costs by (period, buffer, world), for worlds in which each input has these z.

        By default, the worlds are `even_worlds`.
        """
        if z is None:
            z, weights = even_worlds(WORLDS), _even_weights(self._axes)
        else:
            weights = _weights_on(self._axes, z)
        prices = {key: np.exp(spread_of(f) * z[key]) for key, f in self.prices.in_doubt.items()}
        return self.prices.terms([_between(row, weights) for row in self.rows], prices)


def _between(amounts: Array, weights: Array) -> Array:
    """Interpolate amounts between the machines of the grid.

    Amounts grow as powers of the inputs, so above a usual size their logarithm is interpolated.
    """
    if not amounts.any():  # as for each clause that the lease lacks
        return np.zeros((*amounts.shape[:-1], weights.shape[1]))
    ranked = np.sort(np.abs(amounts))
    usual, most = ranked[..., [round(0.7 * (len(weights) - 1))]], ranked[..., -1:]
    size = np.maximum(usual / 10, 1e-6 * most + 1e-300)
    bent = np.arcsinh(amounts / size)
    low, high = bent.min(axis=-1, keepdims=True), bent.max(axis=-1, keepdims=True)
    return np.asarray(size * np.sinh((bent @ weights).clip(low, high)))


def costs_by_world(line: SimulatedLine, periods: Array, buffers: Array) -> CostTerms[Array]:
    """Each policy's rough costs in equally likely worlds, by (period, buffer, world)."""
    grid = Grid(line, periods, buffers[:, None], _EVENTS * min(periods.size, 2))
    return grid.terms()


def worth_of_knowing(search: Search, line: SimulatedLine, joint: Policy) -> dict[str, float]:
    """For each uncertain input, what knowing it first would take off the joint total.

    That is the lowest mean total, less the mean of the lowest total given the input.
    """
    teeth = search.teeth
    periods = teeth.nearest_dips((joint.period * _PERIODS).clip(*line.period_limits))
    periods = np.union1d(periods, teeth.dips[-1:] if joint.visits < 8 else [])
    periods = periods[line.work(periods) <= MOST_SEARCH_EVENTS]
    if not periods.size:
        return dict.fromkeys(doubts(line.scenario), 0.0)
    takes = line.rules.demand * max(line.rules.repair_stop, line.rules.pm_stop)
    guesses = np.maximum(search.buffers_at(periods), takes / 4)
    buffers = np.minimum(guesses[:, None] * _BUFFERS, most_buffer(line))
    grid = Grid(line, periods, buffers, 10 * _EVENTS)

    # Between the periods that were played lie more dips, each of which may be the best.
    dips = teeth.dips[(periods[0] <= teeth.dips) & (teeth.dips <= periods[-1])]
    between = _weights(np.log(periods), np.log(dips))
    known, chances = z_nodes(_KNOWN)
    others = {key: np.tile(z, _KNOWN) for key, z in even_worlds(_OTHERS).items()}
    worth = {}
    for key in grid.stated:
        totals = grid.terms(others | {key: known.repeat(_OTHERS)}).total
        totals = totals.reshape(*buffers.shape, _KNOWN, _OTHERS).mean(axis=-1)
        lowest = np.column_stack([(totals @ chances).min(axis=1), totals.min(axis=1)])
        lowest = np.exp(between @ np.log(np.maximum(lowest, 1e-200))).min(axis=0)
        worth[key] = max(float(lowest[0] - lowest[1:] @ chances), 0.0)
    return worth
