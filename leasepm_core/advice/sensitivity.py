"""Which inputs matter, and whether the decision survives being wrong about them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..lease.doubt import DOUBTS, doubts, without_doubt
from ..lease.parameters import Parameter
from ..lease.results import SIDES
from ..lease.scenario import NUMERIC, PARAMETERS, Scenario, unknown_key
from ..support.arrays import Progress, no_progress
from ..support.errors import ScenarioError
from .doubt import RANGE, costs_by_world, savings_by_world
from .evaluation import Policy, check_period, evaluate
from .models import model_of
from .solver import solve_joint

SPREAD = Parameter(
    "Spread",
    "How far each input is moved down and up, one at a time. A range moves end to end.",
    key="spread",
    unit="%",
    limits=(0.01, 0.9),
)
OUTCOMES = {
    "total_cost": "Total cost",
    "lessor_cost": "Lessor's cost",
    "lessee_cost": "Lessee's cost",
    "period": "Service interval",
    "buffer": "Buffer",
}


def _parameter(key: str) -> Parameter:
    if key not in NUMERIC:
        raise ScenarioError(unknown_key(key, NUMERIC))
    return NUMERIC[key]


@dataclass(frozen=True)
class Rule:
    """How the policy is chosen at each value: as one of `SIDES` would, or at a fixed `period`."""

    side: str = "joint"
    period: float | None = None
    edited: Callable[[Mapping[str, float]], Scenario] | None = None
    """The lease with some inputs at other values, as `StatedLease.turned_out` gives it.

    It keeps what the user stated, such as the breakdowns a year. Without it, the scenario's other
    inputs are kept.
    """

    def lease_at(self, scenario: Scenario, values: Mapping[str, float]) -> Scenario | None:
        """The scenario with these inputs at these values. None if no such lease can be."""
        if not self.edited:
            for key, value in values.items():
                scenario = turned_out(scenario, key, value)
            return scenario
        try:
            return self.edited(values)
        except ScenarioError:
            return None

    def choose(self, scenario: Scenario, step: float | None = None) -> Policy:
        """The policy that this rule picks for a scenario. Raises `ScenarioError` if there is none.

        At a fixed period, the lessee picks its buffer.
        """
        if self.period:
            return evaluate(scenario, self.period)
        return model_of(scenario).optima(SIDES.index(self.side) + 1, step)[-1]

    def tried(self, scenario: Scenario | None, step: float | None = None) -> Policy | None:
        """The policy that this rule picks for a scenario, or None if nothing is feasible."""
        try:
            return self.choose(scenario, step) if scenario else None
        except ScenarioError:
            return None


JOINT = Rule()


def turned_out(scenario: Scenario, key: str, value: float) -> Scenario:
    """The scenario with one input at another value, and all that goes with it.

    That input is no longer in doubt, tiers move with their target, and more hours get the days
    that they need. Another wear shape keeps the breakdowns at the age where they are known.
    """
    after = scenario.varied(**{_parameter(key).key: value})
    after = without_doubt(after, key) if key in DOUBTS else after
    if key == "hours_per_week" and value > 24 * (after.working_days or 7):
        return after.replace(working_days=math.ceil(value / 24))
    if key != "weibull_shape" or not (age := scenario.breakdowns_age):
        return after
    power = scenario.weibull_shape / value * math.log(scenario.weibull_scale / age)
    scale = np.clip(age * math.exp(min(power, 500)), *NUMERIC["weibull_scale"].limits)
    return after.replace(weibull_scale=float(scale))


def doubt_range(scenario: Scenario, key: str) -> tuple[float, float] | None:
    """Where an input lies four times in five, if it is in doubt."""
    if not (factor := doubts(scenario).get(key)):
        return None
    if key == "weibull_scale":  # its doubt is about the breakdowns
        factor **= 1 / scenario.weibull_shape
    value = getattr(scenario, key)
    low, high = np.clip([value / factor, value * factor], *NUMERIC[key].limits).tolist()
    return (low, high) if low < high else None


def cost_range(scenario: Scenario, policy: Policy, side: str = "total") -> tuple[float, float]:
    """Where the total, or a side's cost, lies four times in five."""
    costs = getattr(costs_by_world(scenario, policy.period, policy.buffer), side)
    low, high = np.quantile(costs, RANGE).tolist()
    return low, high


@dataclass(frozen=True)
class Swing:
    """One input moved down and up. A policy is None where nothing is feasible."""

    key: str
    values: tuple[float, float]
    policies: tuple[Policy | None, Policy | None]
    note: str
    """`zero`, `unused`, `limit`, `whole`, `range`, or empty when it moved by just the spread."""

    def changes(self, base: Policy, outcome: str) -> list[float | None]:
        """How the outcome differs from `base`, down and up. Noise counts as no change."""
        start: float = getattr(base, outcome)

        def change(policy: Policy) -> float:
            noise = abs(start) * (1e-9 if outcome == "total_cost" else 3e-5)
            if outcome.endswith("_cost"):
                noise += base.error + policy.error
            moved: float = getattr(policy, outcome) - start
            return moved if abs(moved) > noise else 0.0

        return [change(policy) if policy else None for policy in self.policies]

    def size(self, base: Policy, outcome: str) -> float:
        """How far this input moves the outcome, which is the length of its bar in the chart."""
        ends = [0.0, *(change or 0.0 for change in self.changes(base, outcome))]
        return max(ends) - min(ends)


@dataclass(frozen=True)
class Tornado:
    """The chosen policy, and how each numeric input moves it."""

    base: Policy
    swings: list[Swing]

    def ranked(self, outcome: str) -> list[Swing]:
        """The inputs, the one that moves the outcome most first."""
        return sorted(self.swings, key=lambda swing: -swing.size(self.base, outcome))


def tornado(
    scenario: Scenario,
    spread: float = 0.2,
    progress: Progress = no_progress,
    *,
    rule: Rule = JOINT,
) -> Tornado:
    """Move each numeric input by ±`spread` of its value, and solve again.

    An input in doubt goes to the ends of its own range, and a whole number moves by one at least.
    """
    spread = SPREAD.check_number(spread)
    base, swings = rule.choose(scenario), []
    for done, key in enumerate(NUMERIC):
        progress(done / len(NUMERIC))
        value = getattr(scenario, key)
        (low, high), note = _ends(scenario, key, spread)
        down, up = (
            base if end == (value or 0.0) else rule.tried(rule.lease_at(scenario, {key: end}))
            for end in (low, high)
        )
        swings.append(Swing(key, (low, high), (down, up), note))
    return Tornado(base, swings)


def _ends(scenario: Scenario, key: str, spread: float) -> tuple[tuple[float, float], str]:
    """An input's lower and higher value, and the `Swing`'s note."""
    parameter, value = NUMERIC[key], getattr(scenario, key)
    if value == 0 and scenario.uses(key):
        return (0.0, 0.0), "zero"
    clauses = {PARAMETERS[changed].clause for changed in scenario.changes()}
    absent = parameter.plant_only and parameter.clause not in clauses
    if not value or absent or not scenario.uses(key):
        return (value or 0.0, value or 0.0), "unused"
    if within := doubt_range(scenario, key):
        return within, "range"
    by = max(round(spread * value), 1) if parameter.whole else spread * abs(value)
    low, high = np.clip([value - by, value + by], *parameter.limits).tolist()
    if (low, high) != (value - by, value + by):
        return (low, high), "limit"
    return (low, high), "whole" if parameter.whole else ""


def default_range(scenario: Scenario, key: str) -> tuple[float, float]:
    """The values to sweep an input over: usually from half of it to one and a half times.

    For an input in doubt it is its own range, and for one at zero or empty its slider's.
    """
    parameter, value = _parameter(key), getattr(scenario, key)
    if within := doubt_range(scenario, key):
        return within
    ends = sorted((value / 2, value * 1.5)) if value else list(parameter.slider)
    if parameter.whole:
        ends = [math.floor(ends[0]), math.ceil(ends[1])]
    low, high = np.clip(ends, *parameter.limits).tolist()
    return low, high


def steps(key: str, low: float, high: float, count: int) -> list[float]:
    """`count` even values of an input, checked against its limits. Whole ones may be fewer."""
    parameter = _parameter(key)
    if not parameter.check_number(low) < parameter.check_number(high):
        raise ScenarioError(f"The range of {parameter.name} must start below its end.")
    values: list[float] = np.linspace(low, high, count).tolist()
    return sorted({float(round(value)) for value in values}) if parameter.whole else values


def sweep(
    scenario: Scenario,
    key: str,
    values: Sequence[float],
    step: float | None = None,
    progress: Progress = no_progress,
    *,
    rule: Rule = JOINT,
) -> list[Policy | None]:
    """The joint optimum, or the `rule`'s policy, at each value. None: nothing is feasible there.

    >>> [policy.period for policy in sweep(Scenario(), "repair_cost", [100, 5000], step=0.1)]
    [0.4, 0.2]
    """
    _parameter(key)
    policies = []
    for done, value in enumerate(values):
        progress(done / len(values))
        policies.append(rule.tried(rule.lease_at(scenario, {key: value}), step))
    return policies


def grid_map(
    scenario: Scenario,
    across: str,
    across_values: Sequence[float],
    up: str,
    up_values: Sequence[float],
    progress: Progress = no_progress,
    *,
    rule: Rule = JOINT,
) -> list[list[Policy | None]]:
    """The best policies over two inputs: a `sweep` of `across` at each value of `up`."""
    if _parameter(across) is _parameter(up):
        raise ScenarioError("A map needs two different inputs. Change one of them.")
    rows = []
    for done, value in enumerate(up_values):
        row = []
        for at, other in enumerate(across_values):
            progress((done + at / len(across_values)) / len(up_values))
            row.append(rule.tried(rule.lease_at(scenario, {up: value, across: other})))
        rows.append(row)
    return rows


@dataclass(frozen=True)
class Regret:
    """Today's policy in a world where one input turned out different.

    `status` is `ok`; `capped` when only part of the signed buffer can be built or stored, and that
    part is priced; `uncovered` when it no longer covers the repairs; or `outside` when the
    signed period no longer fits the lease. In the last two cases the model has no price.
    """

    value: float
    status: str
    signed: Policy | None
    hindsight: Policy | None
    loss_range: tuple[float, float] | None = None
    """Where the loss lies four times in five, if other inputs are in doubt."""

    @property
    def loss(self) -> float | None:
        """How much more the signed policy costs in total than the best one in hindsight."""
        if self.signed is None or self.hindsight is None:
            return None
        return max(0.0, self.signed.total_cost - self.hindsight.total_cost)


def regret_in(world: Scenario, signed: Policy, value: float = 0.0) -> Regret:
    """Price the signed period and buffer in `world`, beside the best policy there."""
    hindsight = JOINT.tried(world)
    try:
        check_period(world, signed.period)
    except ScenarioError:
        return Regret(value, "outside", None, hindsight)
    buffer = min(signed.buffer, model_of(world).buffer_limits(np.array([signed.period]))[1][0])
    try:
        priced = evaluate(world, signed.period, buffer)
    except ScenarioError:
        return Regret(value, "uncovered", None, hindsight)
    return Regret(
        value, "capped" if buffer < signed.buffer * (1 - 1e-9) else "ok", priced, hindsight
    )


def regret(
    scenario: Scenario,
    key: str,
    values: Sequence[float],
    progress: Progress = no_progress,
    *,
    rule: Rule = JOINT,
) -> list[Regret]:
    """Sign today's joint policy, then let one input take each of these values."""
    _parameter(key)
    signed, regrets = solve_joint(scenario), []
    for done, value in enumerate(values):
        progress(done / len(values))
        if world := rule.lease_at(scenario, {key: value}):
            regrets.append(_with_range(regret_in(world, signed, value), world))
        else:
            regrets.append(Regret(value, "outside", None, None))
    return regrets


def _with_range(outcome: Regret, world: Scenario) -> Regret:
    if not (doubts(world) and outcome.signed and outcome.hindsight):
        return outcome
    if not outcome.loss:
        return replace(outcome, loss_range=(0.0, 0.0))
    before, after = ((world, p.period, p.buffer) for p in (outcome.signed, outcome.hindsight))
    return replace(outcome, loss_range=savings_by_world(before, after).gain_range)
