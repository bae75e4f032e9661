"""Which inputs matter, and whether the decision survives being wrong about them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..lease.parameters import Parameter
from ..lease.scenario import NUMERIC, Scenario, unknown_key
from ..support.arrays import Progress, no_progress
from ..support.errors import ScenarioError
from .evaluation import Policy, check_period, evaluate
from .models import model_of
from .solver import solve_joint

SPREAD = Parameter(
    "Spread",
    "How far each input is moved down and up, one at a time.",
    key="spread",
    unit="%",
    limits=(0.01, 0.9),
)
OUTCOMES = {
    "total_cost": "Total cost",
    "lessor_cost": "Lessor's cost",
    "lessee_cost": "Lessee's cost",
    "period": "Period T",
    "buffer": "Buffer S",
}


def _parameter(key: str) -> Parameter:
    if key not in NUMERIC:
        raise ScenarioError(unknown_key(key, NUMERIC))
    return NUMERIC[key]


def _part_of(progress: Progress, done: int, parts: int) -> Progress:
    return lambda share: progress((done + share) / parts)


def _joint(scenario: Scenario, step: float | None = None) -> Policy | None:
    try:
        return solve_joint(scenario, step)
    except ScenarioError:
        return None


@dataclass(frozen=True)
class Swing:
    """One input moved down and up. A policy is None where nothing is feasible."""

    key: str
    values: tuple[float, float]
    policies: tuple[Policy | None, Policy | None]
    note: str
    """`zero`, `unused`, `limit`, or empty when the input moved by the whole spread."""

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
        """The length of the input's bar."""
        ends = [0.0, *(change or 0.0 for change in self.changes(base, outcome))]
        return max(ends) - min(ends)


@dataclass(frozen=True)
class Tornado:
    """The joint optimum, and how each numeric input moves it."""

    base: Policy
    swings: list[Swing]

    def ranked(self, outcome: str) -> list[Swing]:
        """The inputs, the one that moves the outcome most first."""
        return sorted(self.swings, key=lambda swing: -swing.size(self.base, outcome))


def tornado(scenario: Scenario, spread: float = 0.2, progress: Progress = no_progress) -> Tornado:
    """Move each numeric input by ±`spread` of its value, and solve again."""
    spread = SPREAD.check_number(spread)
    base, swings = solve_joint(scenario), []
    for done, (key, parameter) in enumerate(NUMERIC.items()):
        value = getattr(scenario, key)
        if not value or not scenario.uses(key):
            note = "zero" if value == 0 and scenario.uses(key) else "unused"
            swings.append(Swing(key, (value or 0.0,) * 2, (base, base), note))
            continue
        wanted = value - spread * abs(value), value + spread * abs(value)
        low, high = np.clip(wanted, *parameter.limits).tolist()
        down, up = sweep(scenario, key, [low, high], None, _part_of(progress, done, len(NUMERIC)))
        swings.append(Swing(key, (low, high), (down, up), "" if (low, high) == wanted else "limit"))
    return Tornado(base, swings)


def default_range(scenario: Scenario, key: str) -> tuple[float, float]:
    """From half the input to one and a half times it; for an input at zero, its usual range."""
    parameter, value = _parameter(key), getattr(scenario, key)
    ends = sorted((value / 2, value * 1.5)) if value else parameter.slider
    low, high = np.clip(ends, *parameter.limits).tolist()
    return low, high


def steps(key: str, low: float, high: float, count: int) -> list[float]:
    """`count` even values of an input, checked against its limits."""
    parameter = _parameter(key)
    if not parameter.check_number(low) < parameter.check_number(high):
        raise ScenarioError(f"The range of {parameter.name} must start below its end.")
    values: list[float] = np.linspace(low, high, count).tolist()
    return values


def sweep(
    scenario: Scenario,
    key: str,
    values: Sequence[float],
    step: float | None = None,
    progress: Progress = no_progress,
) -> list[Policy | None]:
    """The joint optimum at each value of one input. None: nothing is feasible there.

    >>> [policy.period for policy in sweep(Scenario(), "repair_cost", [100, 5000], step=0.1)]
    [0.4, 0.2]
    """
    _parameter(key)
    policies = []
    for done, value in enumerate(values):
        progress(done / len(values))
        policies.append(_joint(scenario.replace(**{key: value}), step))
    return policies


def grid_map(
    scenario: Scenario,
    across: str,
    across_values: Sequence[float],
    up: str,
    up_values: Sequence[float],
    progress: Progress = no_progress,
) -> list[list[Policy | None]]:
    """A `sweep` of `across` at each value of `up`."""
    if _parameter(across) is _parameter(up):
        raise ScenarioError("A map needs two different inputs. Change one of them.")
    rows = []
    for done, value in enumerate(up_values):
        report = _part_of(progress, done, len(up_values))
        rows.append(sweep(scenario.replace(**{up: value}), across, across_values, None, report))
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

    @property
    def loss(self) -> float | None:
        """The total cost of not having known."""
        if self.signed is None or self.hindsight is None:
            return None
        return max(0.0, self.signed.total_cost - self.hindsight.total_cost)


def regret_in(world: Scenario, signed: Policy, value: float = 0.0) -> Regret:
    """The signed period and buffer, priced in `world` against the best policy there."""
    hindsight = _joint(world)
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
    scenario: Scenario, key: str, values: Sequence[float], progress: Progress = no_progress
) -> list[Regret]:
    """Sign today's joint policy, then let one input take each of these values."""
    _parameter(key)
    signed, found = solve_joint(scenario), []
    for done, value in enumerate(values):
        progress(done / len(values))
        found.append(regret_in(scenario.replace(**{key: value}), signed, value))
    return found
