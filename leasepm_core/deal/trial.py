"""The breakdowns at which a trial of a longer interval stops paying."""

import math
from collections.abc import Callable
from operator import attrgetter

from ..advice.models import model_of
from ..lease.cycle import breakdowns_a_year
from ..lease.doubt import known_age
from ..lease.results import Comparison
from ..lease.scenario import Scenario
from ..support.errors import ScenarioError

_FIRST_RISE = 0.25
_MOST_FACTOR = 100.0
_MOST_STEPS = 6
_CLOSE_ENOUGH = 0.01  # of the factor


def with_more_breakdowns(scenario: Scenario, factor: float) -> Scenario:
    """The scenario whose machine has this many times the breakdowns at every age."""
    return scenario.replace(
        weibull_scale=scenario.weibull_scale * factor ** (-1 / scenario.weibull_shape),
        breakdowns_age=known_age(scenario),
    )


def break_even(
    today: Scenario,
    terms: Scenario,
    move: Comparison,
    saving_of: Callable[[Comparison], float] = attrgetter("gain"),
) -> float | None:
    """One machine's breakdowns a year under the new interval at which a move saves nothing.

    `move` compares a policy under `today` with one under `terms`. The breakdowns of the second are
    scaled until `saving_of` the comparison is zero. They are counted as a user states them, at the
    central values of the wear. None if the move saves nothing even now; infinite if it would with
    any number of breakdowns.
    """

    def saving_at(factor: float) -> float:
        worse = model_of(with_more_breakdowns(terms, factor))
        policy = worse.evaluate(move.after.period, move.after.buffer)
        return saving_of(model_of(today).compare(move.before, worse, policy))

    saving_now = saving_of(move)
    if saving_now <= 0:
        return None
    # The cost is nearly a straight line in the breakdowns, so the line through today's machine and
    # the last guess gives a better guess each time.
    factor = 1 + _FIRST_RISE
    for _ in range(_MOST_STEPS):
        try:
            lost = saving_now - saving_at(factor)
        except ScenarioError:  # too many breakdowns to price
            return math.inf
        if lost * (_MOST_FACTOR - 1) <= saving_now * (factor - 1):
            return math.inf
        previous, factor = factor, 1 + (factor - 1) * saving_now / lost
        if abs(factor - previous) <= _CLOSE_ENOUGH * factor or factor < 1 + _FIRST_RISE:
            break
    return breakdowns_a_year(with_more_breakdowns(terms, factor), move.after.period)
