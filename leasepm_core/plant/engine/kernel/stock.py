"""The buffer through one run and the stop that ends it. Every walk of the stock is `walk`."""

import math
from typing import NamedTuple

from .compiler import entry, helper, inlined
from .layout import Rules

NO_INTEREST, SOME_INTEREST, ANY_INTEREST = range(3)
"""How `walk` discounts: not at all, by a series, or by exp. The first two run as vectors."""
_SERIES = 0.15  # of interest over a stretch, below which the series is exact enough


class RunAndStop(NamedTuple):
    """A run and its stop, cut off at the lease's end. It is the same for every buffer."""

    built: float
    """What the run could add to the stock."""
    wanted: float
    """What the line wants during the stop."""
    running: float
    """What 1 a month during the run is worth at its start."""
    standing: float
    """The same for the stop."""
    at_run: float
    """The discount at the run's start."""
    at_stop: float
    at_end: float
    interest: int


@inlined
def _series(x: float) -> float:
    """The value of `_ramp` for a small x, by its power series."""
    tail = 1 / 720 - x * (1 / 5040 - x * (1 / 40320))
    return 1 / 2 - x * (1 / 6 - x * (1 / 24 - x * (1 / 120 - x * tail)))


@helper
def _ramp(x: float) -> float:
    """The integral of (1 − u)·exp(−xu) for u from 0 to 1: a triangle of stock, discounted."""
    return _series(x) if x < _SERIES else (x + math.expm1(-x)) / x / x


@helper
def _stretch(force: float, span: float) -> tuple[float, float]:
    """What 1 a month over a stretch is worth at its start, and what 1 at its end is."""
    x = force * span
    if x < _SERIES:
        mean = 1 - x * _series(x)
        return span * mean, 1 - x * mean
    return -math.expm1(-x) / force, math.exp(-x)


@inlined
def step_of(rules: Rules, since: float, discount: float, start: float, length: float) -> RunAndStop:
    """The run from `since`, which has this discount, and the stop from `start`."""
    run, stop = max(start - since, 0.0), min(length, rules.length - start)
    built, wanted = rules.build * run, rules.demand * stop
    if not rules.force:
        return RunAndStop(built, wanted, run, stop, 1.0, 1.0, 1.0, NO_INTEREST)
    running, over_run = _stretch(rules.force, run)
    standing, over_stop = _stretch(rules.force, stop)
    interest = SOME_INTEREST if rules.force * max(run, stop) < _SERIES else ANY_INTEREST
    at_stop = discount * over_run
    return RunAndStop(
        built, wanted, running, standing, discount, at_stop, at_stop * over_stop, interest
    )


@inlined
def walk(
    rules: Rules, step: RunAndStop, interest: int, before: float, buffer: float
) -> tuple[float, float, float, float]:
    """Take the stock through one run and its stop.

    Returns the stock's top and its fall, then the unit-months held and the units lost, discounted.

    Stock rises at ω up to the buffer while the machine runs, and falls at α to zero while it
    stands. `interest` is the step's, given apart so that a caller can make it a constant.
    """
    top = min(before + step.built, buffer)
    rise, fall = top - before, min(top, step.wanted)
    filling, draining = rise * (1 / rules.build), fall * (1 / rules.demand)  # in months
    up, down, at_run, at_stop = 0.5, 0.5, 1.0, 1.0
    if interest != NO_INTEREST:
        x, y = rules.force * filling, rules.force * draining
        at_run, at_stop = step.at_run, step.at_stop
        up, down = (_series(x), _series(y)) if interest == SOME_INTEREST else (_ramp(x), _ramp(y))
    drained = fall * draining * down
    held = at_run * (top * step.running - rise * filling * up)
    held += at_stop * (drained + (top - fall) * step.standing)
    lost = at_stop * (rules.demand * step.standing - fall + rules.force * drained)
    return top, fall, held, lost if fall < step.wanted else 0.0


@entry(nogil=False)
def flow(
    rules: Rules, before: float, buffer: float, since: float, start: float, end: float
) -> tuple[float, float, float, float]:
    """The result of `walk` for one run and its stop, for a caller in Python."""
    step = step_of(rules, since, math.exp(-rules.force * since), start, end - start)
    return walk(rules, step, step.interest, before, buffer)
