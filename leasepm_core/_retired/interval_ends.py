"""What the fit's uncertainty means for the decision: the machines at the ends of its intervals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..advice.evaluation import Policy
from ..advice.sensitivity import Regret, regret_in
from ..advice.solver import solve_joint
from ..lease.scenario import Scenario
from ..logs.estimate.result import Fit
from ..logs.estimate.statistics import Exposure, Z, bounded_exp, fit_wear, starting_ages
from ..support.arrays import Progress, no_progress


@dataclass(frozen=True)
class Stakes:
    """The best policy for the fitted machine, and how it fares on others that the log allows."""

    policy: Policy
    ends: dict[str, Regret]
    """By how each machine differs from the fitted one."""
    beyond_log: bool
    """Whether the policy runs the machine much longer between PMs than the log ever saw."""

    @property
    def best(self) -> list[Policy]:
        """Every machine's own best policy, from the shortest period to the longest."""
        others = [end.hindsight for end in self.ends.values() if end.hindsight]
        return sorted([self.policy, *others], key=lambda policy: policy.period)

    @property
    def worst_loss(self) -> float:
        """The most that `policy` costs beyond a machine's own best."""
        return max((end.loss or 0.0 for end in self.ends.values()), default=0.0)


def stakes(scenario: Scenario, fit: Fit, progress: Progress = no_progress) -> Stakes:
    """Apply the fit, and solve again with the wear at each end of its intervals."""
    fitted = fit.apply(scenario)
    policy, machines, ends = solve_joint(fitted), list(_machines(fit)), {}
    for done, (name, shape, scale, effectiveness) in enumerate(machines, 1):
        progress(done / (len(machines) + 1))
        world = fitted.replace(
            weibull_shape=shape,
            weibull_scale=fit.working_scale(scale, scenario),
            pm_effectiveness=effectiveness,
        )
        ends[name] = regret_in(world, policy)
    longest = fit.working_scale(float(fit.history.cycle_lengths.max(initial=0)), scenario)
    running = policy.period * (scenario.working_share if scenario.schedule == "calendar" else 1)
    return Stakes(policy, ends, bool(ends) and running > 1.5 * longest)


def _machines(fit: Fit) -> Iterator[tuple[str, float, float, float]]:
    """A name, β, θ and ρ. One thing goes to an end, and θ or the wear is fitted again."""
    if not (wear := fit.wear):
        return
    history, effectiveness = fit.history, fit.renewal.effectiveness if fit.renewal else 1.0
    exposure = Exposure(history.cycle_lengths, starting_ages(history, effectiveness))
    for name, shape in zip(("Less wear", "More wear"), wear.shape_interval, strict=True):
        yield name, shape, exposure.scale(shape, fit.failures), effectiveness
    for name, z in (("Fewer failures", Z), ("More failures", -Z)):
        factor = bounded_exp(z / (wear.shape * math.sqrt(fit.failures)))
        yield name, wear.shape, wear.scale * factor, effectiveness
    interval = fit.renewal.interval if fit.renewal else ()
    for name, end in zip(("A weaker PM", "A stronger PM"), interval, strict=False):
        if end != effectiveness and (other := fit_wear(history, end)):
            yield name, other.shape, other.scale, end
