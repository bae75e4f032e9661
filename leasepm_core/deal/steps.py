"""What is worth asking for: the next steps that apply to a proposal, and what each would bring."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from ..advice.evaluation import evaluate
from ..advice.solver import solve_for_deal, solve_joint
from ..lease.discounting import monthly
from ..lease.parameters import Value
from ..lease.results import NOISE, Comparison, Policy, is_worthwhile
from ..lease.scenario import HOURS_A_WEEK, Scenario
from ..lease.shifts import longest_period
from ..lease.sides import OTHER_SIDE
from ..lease.stops import mean_stop
from ..support.arrays import Progress, no_progress
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN
from .intervals import as_good, keepable, round_near, significant
from .negotiation import compare
from .odds import Span, odds_of, span
from .proposal import OPEN, PartialPolicy, Proposal, best_policy, propose
from .settlement import Settlement, settle

_HOUR = MONTHS_IN["hours"]
_LOANS_AFTER = (4, 8, 12, 24, 48, 72, 168, 336, 720)  # hours, as contracts have them
_PART_WAYS = (0.75, 0.5, 0.25)


@dataclass(frozen=True)
class Step:
    """One thing to ask for, and what it saves a month and machine before any price.

    That is before any further cost of providing it, and so the most that it may cost.
    """

    kind: str
    """`interval`, `response`, `cover`, `loan`, `off shift` or `store`."""
    changes: Mapping[str, Value] = field(hash=False)
    policy: Policy
    """The interval and the buffer that go with it."""
    saves: Mapping[str, float] = field(hash=False)
    """For `lessor`, `lessee` and `both`; or only for the side whose prices are known."""
    ranges: Mapping[str, Span] = field(hash=False)
    """Their 10th and 90th percentiles. Empty without doubt."""
    error: float = 0.0
    worthwhile: bool = True
    """Whether it saves enough to move for, and more than the noise of its pricing."""

    @property
    def worth(self) -> float:
        """What it is ranked by: its worth to both, or to the one side that is known."""
        return list(self.saves.values())[-1]


def term_steps(
    terms: Scenario, policy: Policy, blind: str = "", *, loans: bool = True
) -> dict[str, dict[str, Value]]:
    """By kind, the change of inputs for each step that applies to these terms.

    A loan machine is a step if the lease has one or a cost for one, or if `loans` are possible.
    """
    steps: dict[str, dict[str, Value]] = {}
    if terms.model == "plant":
        stop = mean_stop(terms)
        if response := terms.response_time / _HOUR:
            half = math.floor(response / 2 + 1e-6) if response > 1.99 else response / 2
            steps["response"] = {"response_time": significant(half, 2) * _HOUR}
        if terms.cover_days * terms.cover_hours < HOURS_A_WEEK:
            steps["cover"] = {"cover_days": 7.0, "cover_hours": 24.0}
        latest = 1.5 * stop if terms.loan_after is None else terms.loan_after / 2
        sooner = [hours for hours in _LOANS_AFTER if hours * _HOUR <= latest * (1 + 1e-6)]
        if sooner and (loans or has_loans(terms)):
            steps["loan"] = {"loan_after": sooner[-1] * _HOUR}
    idle = (HOURS_A_WEEK - terms.hours_per_week) * _HOUR
    if policy.visits and terms.pm_off_shift < 1 and 0 < terms.pm_mean <= idle:
        steps["off shift"] = {"pm_off_shift": 1.0}
    if blind != "lessee" and terms.max_buffer and policy.buffer >= 0.95 * terms.max_buffer:
        steps["store"] = {"max_buffer": 2 * terms.max_buffer}
    return steps


def has_loans(terms: Scenario) -> bool:
    """Whether the lease has a loan machine, or says what one would cost."""
    return terms.loan_after is not None or terms.loan_cost > 0


def best_step(
    scenario: Scenario,
    today: PartialPolicy = OPEN,
    blind: str = "",
    *,
    side: str = "both",
    loans: bool = False,
    price: Callable[[Scenario, PartialPolicy], Proposal] | None = None,
) -> Proposal:
    """The one change from today that is worth most: another interval, or a term at today's.

    If none is worthwhile, it is today's contract. `side` is whom the advice is for, and `loans`
    whether the lessor could lend a machine. `price` prices other terms, if they have costs of their
    own.

    >>> best_step(Scenario()).period_moves, best_step(Scenario(), PartialPolicy(0.28)).moves
    (True, False)
    """

    def plainly(terms: Scenario, wanted: PartialPolicy) -> Proposal:
        return propose(scenario, terms, today, wanted, blind)

    price = price or plainly
    usual = price(scenario, OPEN)
    start, proposals = usual.costs.before, [usual]
    changes = [(scenario, period) for period in _other_periods(usual)] if blind else []
    for kind, change in term_steps(scenario, start, blind, loans=loans).items():
        if _is_for(side, kind):
            changes.append((scenario.replace(**change), start.period))
    for terms, period in changes:
        with suppress(ScenarioError):  # the model does not allow it
            proposals.append(price(terms, PartialPolicy(period)))
    worthwhile = [each for each in proposals if _is_worthwhile(_main_part(each), blind)]
    return max(worthwhile, key=lambda each: _worth(_main_part(each), blind), default=usual)


def _main_part(step: Proposal) -> Comparison:
    """What a step is about: the deal, or else what the lessee can do alone."""
    return step.alone.costs if step.alone and step.lessees_own else step.costs


def worthwhile_steps(
    proposal: Proposal, side: str = "both", loans: bool = False, progress: Progress = no_progress
) -> list[Step]:
    """The `next_steps` at the proposal's interval, without those that are trivial or that lose."""
    steps = next_steps(proposal, True, progress, loans=loans)
    return [step for step in steps if step.worthwhile and _is_for(side, step.kind)]


def _is_for(side: str, kind: str) -> bool:
    """The lessee's store is no step that a lessor can take or offer."""
    return (side, kind) != ("lessor", "store")


def _worth(costs: Comparison, blind: str) -> float:
    """What a move saves the two sides, or the one side whose prices are known."""
    cost = f"{OTHER_SIDE.get(blind, 'total')}_cost"
    return float(getattr(costs.before, cost) - getattr(costs.after, cost))


def _is_worthwhile(costs: Comparison, blind: str) -> bool:
    if not blind:
        return costs.worthwhile
    me = OTHER_SIDE[blind]
    cost, error = getattr(costs.before, f"{me}_cost"), getattr(costs, f"{me}_error")
    return is_worthwhile(_worth(costs, blind), error, abs(cost))


def next_steps(
    proposal: Proposal,
    keep_period: bool = False,
    progress: Progress = no_progress,
    *,
    loans: bool = True,
) -> list[Step]:
    """Each step on top of the proposal, the most valuable first.

    A term is measured between the best policies without it and with it, so that it is not credited
    with what another interval brings anyway. With `keep_period`, or without one side's prices, the
    proposal's interval stays and only the buffer is chosen again.

    >>> [(step.kind, round(step.worth)) for step in next_steps(propose(Scenario()))]
    [('interval', 10367)]
    """
    terms, blind, now = proposal.terms, proposal.blind, proposal.costs.after
    fixed = keep_period or bool(blind)
    start = evaluate(terms, now.period if fixed else best_policy(terms)[0])
    steps = list(_interval_steps(proposal))
    trials = term_steps(terms, start, blind, loans=loans)
    for done, (kind, changes) in enumerate(trials.items(), 1):
        progress(done / (len(trials) + 1))
        with suppress(ScenarioError):  # the model does not allow it
            changed = terms.replace(**changes)
            policy = evaluate(changed, start.period) if fixed else _chosen_again(changed, start)
            steps.append(_step(kind, changes, (terms, start), (changed, policy), blind))
    return sorted(steps, key=lambda step: -step.worth)


def _chosen_again(terms: Scenario, old: Policy) -> Policy:
    """The best policy. Where the old interval is as good it stays, or it would move money."""
    best = solve_joint(terms)
    with suppress(ScenarioError):
        same = evaluate(terms, old.period)
        if as_good(terms, same.total_cost, best):
            return same
    return evaluate(terms, best_policy(terms)[0])


def _other_periods(proposal: Proposal) -> list[float]:
    """The joint best interval. Without one side's prices, those that the other might ask for.

    None is longer than the evidence and the major services allow.
    """
    terms, now = proposal.terms, proposal.costs.after.period
    if proposal.blind == "lessor":  # the lessee's own best may be hundreds of visits
        return sorted({round_near(terms, now * share) for share in (1 / 2, 3 / 4, 3 / 2)})
    if proposal.blind:
        own = solve_for_deal(terms)[1]
        return [] if own.at_edge else [keepable(terms, own)]
    return [best_policy(terms)[0]]


def _interval_steps(proposal: Proposal) -> Iterator[Step]:
    """Each of the `_other_periods` against the proposal's interval, or else against today's."""
    terms, blind = proposal.terms, proposal.blind
    old, now = proposal.costs.before.period, proposal.costs.after.period
    for period in _other_periods(proposal):
        with suppress(ScenarioError):
            start = evaluate(terms, old if math.isclose(period, now) else now)
            step = _step("interval", {}, (terms, start), (terms, evaluate(terms, period)), blind)
            if step.worth > 0:
                yield step


def _step(
    kind: str,
    changes: dict[str, Value],
    before: tuple[Scenario, Policy],
    after: tuple[Scenario, Policy],
    blind: str,
) -> Step:
    costs = compare(*((terms, policy.period, policy.buffer) for terms, policy in (before, after)))
    odds, terms = odds_of(before[0], after[0], costs), after[0]
    saved = {"lessor": odds.lessor, "lessee": odds.lessee, "both": odds.lessor + odds.lessee}
    errors = {"lessor": costs.lessor_error, "lessee": costs.lessee_error, "both": costs.gain_error}
    share = monthly(terms, 1.0) / terms.machines
    known = [side for side in saved if not blind or side not in (blind, "both")]
    means = {side: float(saved[side].mean()) for side in known}
    noise = {side: max(NOISE * errors[side], 1e-9 * abs(costs.before.total_cost)) for side in known}
    saves = {side: share * mean if abs(mean) > noise[side] else 0.0 for side, mean in means.items()}
    ranges = {side: span(share * saved[side]) for side in known if odds.in_doubt}
    error = share * max(errors[side] for side in known)
    return Step(kind, changes, costs.after, saves, ranges, error, _is_worthwhile(costs, blind))


def safe_step(deal: Settlement, power: float = 0.5, *, loans: bool = True) -> Settlement | None:
    """Where a deal is a bet at any price, one near it that is safe for both, if there is one.

    It tries intervals on the way from the proposal's back to today's. Failing that, it keeps
    today's and adds one of the lessor's `term_steps`. Of those that are safe, it saves the most.
    """
    proposal = deal.proposal
    if deal.verdict != "bet" or deal.blind or deal.safe_prices or not proposal.period_moves:
        return None
    before, terms = proposal.costs.before, proposal.terms
    nearer = [(terms, period) for period in _periods_on_the_way_back(proposal)]
    added = [
        (terms.replace(**changes), before.period)
        for kind, changes in term_steps(terms, before, loans=loans).items()
        if kind != "store"
    ]
    return _best_safe(proposal, nearer, power) or _best_safe(proposal, added, power)


def _periods_on_the_way_back(proposal: Proposal) -> list[float]:
    """Round intervals between the proposal's and today's; and today's, if a term changes too."""
    before, after, terms = proposal.costs.before, proposal.costs.after, proposal.terms
    old, new = (min(each.period, longest_period(terms)) for each in (before, after))
    between = [round_near(terms, old * (new / old) ** share, 0.04) for share in _PART_WAYS]
    periods = [each for each in between if min(old, new) * 1.01 < each < max(old, new) / 1.01]
    if proposal.changed_terms:
        periods.append(before.period)
    return list(dict.fromkeys(periods))


def _best_safe(
    proposal: Proposal, alternatives: list[tuple[Scenario, float]], power: float
) -> Settlement | None:
    """Of these terms, each with its period, the deal that saves most and is safe for both."""
    before = proposal.costs.before
    today, priced = PartialPolicy(before.period, before.buffer), []
    for terms, period in alternatives:
        with suppress(ScenarioError):  # the model does not allow it
            priced.append(propose(proposal.today, terms, today, PartialPolicy(period)))
    for each in sorted(priced, key=lambda each: -each.costs.gain):
        if each.costs.worthwhile and (step := settle(each, power)).verdict == "safe":
            return step
    return None
