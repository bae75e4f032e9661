"""The policies that the main page shows: the best ones, today's and the user's own."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from leasepm_core import Policy, Scenario, ScenarioError, Solution
from leasepm_core.advice import doubt
from leasepm_core.advice.solver import solve_for_deal, solve_joint
from leasepm_core.deal.odds import span
from leasepm_core.lease.doubt import doubts
from leasepm_core.lease.sides import OTHER_SIDE

from .. import cached
from ..deals.pricing import blind
from ..deals.stated import stated
from ..display.look import Look
from ..display.measures import Range
from ..state.links import State

MOST_GRID_STEPS = 20_000


@dataclass(frozen=True)
class Optima:
    """A lease's best policies, beside today's and the one that the user is trying.

    In the simulation, the advised policy has the round interval that a deal would state. For a
    side whose own best is `put_off`, `best` only repeats the joint best.
    """

    scenario: Scenario
    best: Solution
    step: float | None
    blind: str
    """The side whose prices are left out, if any. There is then no joint best, and no total."""
    today: Policy | None
    has_today: bool
    """Whether the link has an interval for today, even one that cannot be priced."""
    put_off: tuple[str, ...]
    """The sides whose own best is left out of the charts, and worked out for the tables only."""
    tried: Policy | None
    problem: str | None
    """Why the user's own policy could not be priced as it stands."""

    @property
    def side(self) -> str:
        """Whose cost the page is about: `total`, or the one side whose prices are known."""
        return OTHER_SIDE.get(self.blind, "total")

    @property
    def advised(self) -> Policy:
        """The joint best, or without one side's prices, the other side's own best."""
        return self.best.by_side()[OTHER_SIDE.get(self.blind, "joint")]

    @property
    def has_buffer(self) -> bool:
        """Whether there is a buffer, and it is known what it costs."""
        return self.scenario.stores and self.blind != "lessee"

    def cost(self, policy: Policy) -> float:
        """The policy's cost to `side`."""
        return float(getattr(policy, f"{self.side}_cost"))

    def named(self, *, in_full: bool = False) -> dict[str, Policy]:
        """The policies to draw, the advised one first. `in_full`, those that take time too."""
        best = {self.side: self.advised} if self.blind else self.best.by_side()
        for side in self.put_off:
            del best[side]
            if in_full:
                exact = cached.solve(self.scenario, self.step).by_side()
                best[side] = self.advised if exact[side] == exact["joint"] else exact[side]
        first = dict([next(iter(best.items()))])
        named = {**first, "Today": self.today, **best, "Yours": self.tried}
        return {name: policy for name, policy in named.items() if policy}

    def saving(self, before: Policy) -> tuple[float, Range | None, float]:
        """What `advised` saves `side` against a policy: the mean, its range, its standard error."""
        move = cached.against(self.scenario, before, self.advised)
        within = saving_range((self.scenario, before), (self.scenario, self.advised), self.side)
        error = getattr(move, f"{self.side}_error" if self.blind else "gain_error")
        return self.cost(move.before) - self.cost(move.after), within, error


@lru_cache(maxsize=cached.ENTRIES)
def saving_range(
    before: tuple[Scenario, Policy], after: tuple[Scenario, Policy], side: str = "total"
) -> Range | None:
    """Where the doubt leaves what a move saves a side, or the two. None without doubt."""
    if not doubts(before[0]):
        return None
    saved = doubt.savings_by_world(*((s, p.period, p.buffer) for s, p in (before, after)))
    return span(saved.gain if side == "total" else getattr(saved, side))


def grid_step(state: State) -> float | None:
    """The step, if the user chose the paper's grid and the paper's model."""
    return state.number("step") if state.value("grid") and state.scenario.model == "paper" else None


def _sides_to_put_off(scenario: Scenario, blind: str, has_today: bool) -> tuple[str, ...]:
    """The sides whose own best would hold the charts up for more than it tells.

    In the simulation the lessee's takes longest to find, and is the least sure. With uncertain
    inputs every search is slow, and the lessor's gives way to today's interval as the comparison.
    """
    if scenario.model == "paper" or blind:
        return ()
    if has_today and doubts(scenario):
        return ("lessor", "lessee")
    return ("lessee",) if has_today or doubts(scenario) else ()


def optima_of(state: State) -> Optima:
    """The policies of this state. Raises `ScenarioError` if there is no best one."""
    scenario, step, unknown = state.scenario, grid_step(state), blind(state)
    if step and scenario.lease_length / step > MOST_GRID_STEPS:
        raise ScenarioError(
            f"The page tries at most {MOST_GRID_STEPS:,} intervals. Raise the grid step above "
            f"{Look().time(scenario.lease_length / MOST_GRID_STEPS)}, or switch the grid off."
        )
    today, period = None, state.optional("offer_period")
    put_off = _sides_to_put_off(scenario, unknown, bool(period))
    if "lessor" in put_off:
        joint = solve_joint(scenario)
        best = Solution(joint, joint, joint)
    elif put_off:
        joint, lessor = solve_for_deal(scenario)
        best = Solution(joint, lessor, joint)
    else:
        best = cached.solve(scenario, step)
    side = OTHER_SIDE.get(unknown, "joint")
    exact = best.by_side()[side]
    advised = stated(scenario, exact, side)
    best = Solution(*(advised if p == exact else p for p in best.by_side().values()))
    if period:
        with suppress(ScenarioError):
            today = cached.evaluate(scenario, period, state.optional("offer_buffer"))
    return Optima(scenario, best, step, unknown, today, bool(period), put_off, *_tried(state))


def _tried(state: State) -> tuple[Policy | None, str | None]:
    period = state.optional("try_period")
    buffer = state.optional("try_buffer") if state.scenario.stores else None
    if period is None:
        return None, None if buffer is None else "Enter your interval as well as your buffer."
    try:
        best_buffer = cached.evaluate(state.scenario, period)
    except ScenarioError as refusal:
        return None, str(refusal)
    try:
        return cached.evaluate(state.scenario, period, buffer), None
    except ScenarioError as refusal:
        return best_buffer, f"{refusal} Your interval is priced with the best buffer."
