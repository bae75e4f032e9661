"""Which visits are major services and overhauls.

Each is done at the visit whose number is nearest to its due time over the period: the earlier at a
tie, and never before the first. If that visit's date is skipped, the next visit makes up for it.
"""

import numpy as np

from .compiler import helper, inlined
from .layout import AS_ORDINARY, MAJOR, NEVER, OVERHAUL, Rules

DATE_AT_END = 1 - 1e-6
"""Of the lease: a later date counts as its end."""
_HALFWAY = 0.5 + 1e-9  # of a period, with room for a tie that rounding has broken


@inlined
def gone_of(rules: Rules, period: float) -> float:
    """How much of the first period lies before the start. One of the whole lease stays no PM."""
    return min(rules.interval_gone, period) if period < rules.length * DATE_AT_END else 0.0


@helper
def _next_visit(rules: Rules, first_due: float, every: float, period: float, done: float) -> float:
    """The number of the first visit after number `done` for which such a service is due."""
    due, gone = first_due, gone_of(rules, period)
    if done:
        covered = (done + _HALFWAY) * period - gone
        due += every * max(np.floor((covered - first_due) / every) + 1, 0.0)
    if due >= rules.length * DATE_AT_END:
        return NEVER
    return float(max(np.ceil((due + gone) / period - _HALFWAY), done + 1))


@inlined
def next_larger(rules: Rules, period: float, done: float) -> float:
    """The number of the first major service or overhaul after visit `done`, or `NEVER`."""
    if min(rules.major_due, rules.overhaul_due) >= rules.length:
        return NEVER
    major = _next_visit(rules, rules.major_due, rules.major_every, period, done)
    return min(major, _next_visit(rules, rules.overhaul_due, rules.overhaul_every, period, done))


@helper
def larger_visit(
    rules: Rules, period: float, done: float, number: float, ordinary_stop: float
) -> tuple[int, float]:
    """The kind and the stop of the visit `number`, which is the first larger one after `done`."""
    kind, stop = MAJOR, rules.major_stop
    if _next_visit(rules, rules.overhaul_due, rules.overhaul_every, period, done) <= number:
        kind, stop = OVERHAUL, rules.overhaul_stop
    return kind, ordinary_stop if stop == AS_ORDINARY else stop


@helper
def with_larger_stops(rules: Rules, period: float, cycles: float, span: float) -> float:
    """The cycles of a running schedule, given those that it would have with ordinary PMs alone.

    `span` is the length of an ordinary cycle.
    """
    done, number = 0.0, next_larger(rules, period, 0.0)
    while number < cycles:
        longer = larger_visit(rules, period, done, number, rules.pm_stop)[1] - rules.pm_stop
        cycles = max(cycles - longer / span, number + 1e-6)  # a visit that has begun counts
        done, number = number, next_larger(rules, period, number)
    return cycles
