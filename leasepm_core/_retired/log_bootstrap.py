"""The fit's uncertainty, carried to the decision."""

import math
from dataclasses import dataclass

import numpy as np

from ..advice.evaluation import Policy
from ..advice.sensitivity import regret_in
from ..advice.solver import solve_joint
from ..lease.parameters import Value
from ..lease.scenario import Scenario
from ..logs.estimate.result import Fit
from ..logs.estimate.statistics import CONFIDENCE, expected_shares, power_law, starting_ages
from ..support.arrays import Array, Progress, no_progress
from ..support.errors import ScenarioError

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
    """Redraw the failures over the observed cycles, resample the durations, refit and solve.

    The scenario keeps its model, and a fitted PM effectiveness is held as it is.
    """
    fitted = scenario.replace(**fit.inputs())
    if fit.wear:
        fitted = fitted.replace(weibull_scale=fit.working_scale(fit.wear.scale, scenario))
    policy, rng = solve_joint(fitted), np.random.default_rng(seed)
    periods, losses = [], []
    for done in range(DRAWS):
        progress(done / DRAWS)
        try:
            found = regret_in(fitted.replace(**_redraw(fit, scenario, rng)), policy)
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


def _redraw(fit: Fit, scenario: Scenario, rng: np.random.Generator) -> dict[str, Value]:
    values: dict[str, Value] = {}
    if fit.wear:
        lengths, shape = fit.history.cycle_lengths, fit.wear.shape
        starts = starting_ages(fit.history, fit.renewal.effectiveness if fit.renewal else 1)
        counts = rng.poisson(fit.failures * expected_shares(fit.history, shape, starts))
        ends, begins = (starts + lengths).repeat(counts), starts.repeat(counts)
        # Within a cycle, age^β is uniform.
        logs = np.log(ends) + np.log(rng.uniform((begins / ends) ** shape, 1)) / shape
        found = power_law(logs.size, float(logs.mean()), lengths, starts) if logs.size else None
        values["weibull_shape"], scale = found or (math.nan, math.nan)
        values["weibull_scale"] = fit.working_scale(scale, scenario)
    for name, times in (("repair", fit.history.repair_times), ("pm", fit.history.pm_times)):
        if times.size > 1 and (sample := rng.choice(times, times.size)).any():
            values[f"{name}_mean"] = float(sample.mean())
            values[f"{name}_cv"] = float(sample.std(ddof=1) / sample.mean())
    return values
