"""The fit's uncertainty, carried to the decision."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array, Progress, no_progress
from ..errors import ScenarioError
from ..parameters import Value
from ..policy import Policy
from ..scenario import Scenario
from ..sensitivity import regret_in
from ..solver import solve_joint
from .fit import Fit
from .statistics import CONFIDENCE, power_law

DRAWS = 200


@dataclass(frozen=True)
class Decision:
    """The best policy for the fitted machine, against machines that the log allows as well."""

    policy: Policy
    periods: Array
    """The best T for each such machine that has one."""
    losses: Array
    """What keeping `policy` costs beyond that machine's best, where the model can price it."""
    unpriced: int
    """Draws whose repairs the buffer does not cover, or that gave no machine."""

    @property
    def period_range(self) -> tuple[float, float]:
        """The central `CONFIDENCE` of the best periods."""
        low, high = np.quantile(self.periods, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
        return float(low), float(high)

    @property
    def loss(self) -> tuple[float, float] | None:
        """The mean loss, and the loss that one draw in twenty passes."""
        if not self.losses.size:
            return None
        return float(self.losses.mean()), float(np.quantile(self.losses, CONFIDENCE))


def bootstrap(
    scenario: Scenario, fit: Fit, seed: int = 0, progress: Progress = no_progress
) -> Decision:
    """Redraw the failures over the observed cycles, resample the durations, refit and solve."""
    fitted = scenario.replace(**fit.inputs())
    policy, rng = solve_joint(fitted), np.random.default_rng(seed)
    periods, losses = [], []
    for done in range(DRAWS):
        progress(done / DRAWS)
        try:
            found = regret_in(fitted.replace(**_redraw(fit, rng)), policy)
        except ScenarioError:
            continue
        periods += [found.hindsight.period] if found.hindsight else []
        losses += [] if found.loss is None else [found.loss]
    if len(periods) < DRAWS / 4:
        raise ScenarioError(
            "Most machines that fit this log allow no policy, so the best period has no range. "
            "Use a longer log, or raise the build rate."
        )
    return Decision(policy, np.array(periods), np.array(losses), DRAWS - len(losses))


def _redraw(fit: Fit, rng: np.random.Generator) -> dict[str, Value]:
    values: dict[str, Value] = {}
    if fit.wear:
        lengths, shape = fit.history.cycle_lengths, fit.wear.shape
        logs = np.log(lengths)
        counts = rng.poisson(fit.failures * special.softmax(shape * logs))
        count = int(counts.sum())
        # Within a cycle, β·log(length/age) is a unit exponential, so their sum is a gamma.
        total = (counts * logs).sum() - rng.gamma(count) / shape
        found = power_law(count, total / count, lengths) if count else None
        values["weibull_shape"], values["weibull_scale"] = found or (math.nan, math.nan)
    for name, times in (("repair", fit.history.repair_times), ("pm", fit.history.pm_times)):
        if times.size > 1 and (sample := rng.choice(times, times.size)).any():
            values[f"{name}_mean"] = float(sample.mean())
            values[f"{name}_cv"] = float(sample.std(ddof=1) / sample.mean())
    return values
