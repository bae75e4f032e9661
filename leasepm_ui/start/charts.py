"""The total against the service interval, for each guess at the wear."""

from collections.abc import Mapping
from itertools import cycle

from leasepm_core.plain.advice import Advice
from leasepm_core.plain.guesses import Guess

from ..display.look import Look
from ..display.style import Figure, Plot, axis, log_axis
from .form import choice_words

_DASHES = ("dot", "dash", "longdash", "dashdot")


def costs_by_wear(guesses: Mapping[float, Guess], own: float, advice: Advice, look: Look) -> Figure:
    """The curves meet near today's interval, where every guess has the stated breakdowns."""
    today, best = advice.today.policy, advice.best.policy
    plot = Plot(look.times(best.period), look.cost)
    for (shape, guess), dash in zip(guesses.items(), cycle(_DASHES)):
        side, line = ("joint", {}) if shape == own else ("neutral", {"dash": dash, "width": 1.5})
        name = choice_words("wear", shape, look).partition(" (")[0]
        plot.line(name, side, guess.curve.period, guess.curve.total, line=line)
    for name, side, policy in (("Today", "own", today), ("Best", "joint", best)):
        label = {"mode": "markers+text", "text": name, "textposition": "bottom center"}
        plot.points(name, side, policy.period, policy.total_cost, showlegend=False, **label)
    periods = guesses[own].curve.period
    low = min(guess.curve.total.min() for guess in guesses.values())
    high = max(1.25 * today.total_cost, 1.5 * best.total_cost)
    across = log_axis("Service interval", plot.across, periods[0], periods[-1])
    plot.axes(across, axis("Total", look.cost, high, (0.95 * low, high)))
    return plot.figure(270, margin={"l": 70, "r": 10, "t": 28, "b": 44})
