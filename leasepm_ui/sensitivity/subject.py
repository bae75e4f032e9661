"""What can be asked of this lease: its inputs, its outcomes, and whose policy is meant."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from leasepm_core import Policy, Scenario
from leasepm_core.advice.sensitivity import OUTCOMES, Rule
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.units import MONTHS_IN

from ..deals.pricing import blind
from ..display.look import COST_NAMES, Look, Measure
from ..display.tables import Table, known_only
from ..display.wording import basis, every_words
from ..inputs import fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import KEYS, State

_OF_THE_BUFFER = ("holding_cost", "build_rate", "max_buffer")


@dataclass(frozen=True)
class _Edits:
    """`StatedLease.turned_out`, which is equal for equal leases, so that its results are kept."""

    lease: StatedLease

    def __call__(self, values: Mapping[str, float]) -> Scenario:
        return self.lease.turned_out(values)


@dataclass(frozen=True)
class Subject:
    """Without one side's prices there is no joint best, and only the other side's cost is told."""

    state: State
    look: Look
    blind: str = ""

    @staticmethod
    def of(state: State, look: Look) -> "Subject":
        """Raises `ScenarioError` if neither side's cost can be told."""
        return Subject(state, look, blind(state))

    @property
    def scenario(self) -> Scenario:
        """The lease."""
        return self.state.scenario

    @property
    def side(self) -> str:
        """Whose cost is the answer: a side, or “total”."""
        return OTHER_SIDE.get(self.blind, "total")

    @property
    def sides(self) -> tuple[str, ...]:
        """Those whose costs are known."""
        return (self.side,) if self.blind else tuple(COST_NAMES)

    @property
    def rule(self) -> Rule:
        """The joint best; else today's interval, or with no today the known side's best."""
        edited = _Edits(self.state.lease)
        if self.blind:
            return Rule(self.side, self.state.lease.today, edited)
        return Rule(edited=edited)

    @property
    def has_buffer(self) -> bool:
        """Whether there is one, and it can be chosen."""
        return self.scenario.stores and self.blind != "lessee"

    @property
    def outcomes(self) -> dict[str, str]:
        """The name of each field of a policy that can be told, the main one first."""
        names = {f"{side}_cost": self.look.cost_name(side) for side in (self.side, *self.sides)}
        chosen = ["period"] * (not self.rule.period) + ["buffer"] * self.has_buffer
        return names | {field: OUTCOMES[field] for field in chosen}

    @property
    def inputs(self) -> dict[str, str]:
        """The label of each input that can matter."""
        hidden = {key for key, each in NUMERIC.items() if each.known_by == self.blind}
        hidden |= set() if self.has_buffer else set(_OF_THE_BUFFER)
        by_the_hour = self.scenario.demand_rate * MONTHS_IN["hours"] == 1
        if self.blind == "lessee" or (by_the_hour and not self.scenario.stores):
            hidden.add("demand_rate")
        labels = {key: each.label for key, each in NUMERIC.items() if key not in hidden}
        return labels | ({"lease_length": "Time left"} if self.scenario.lease_gone else {})

    def pick(self, option: str, names: dict[str, str], *clears: str) -> tuple[str, Field]:
        """An option's value and its list. A link's choice that is not among `names` gives way."""
        chosen = self.state.text(option)
        if chosen not in names:
            spare = ("repair_mean", "weibull_scale")[option == "vary2"]
            chosen = spare if spare in names else next(iter(names))
        save = self.saver(option, dict.fromkeys(clears))
        return chosen, fields.pick(KEYS[option], chosen, names, save)

    @staticmethod
    def saver(option: str, also: Mapping[str, str | None]) -> Callable[[str | float | None], None]:
        """What sets an option, and `also` these."""
        return lambda entry: session.change({option: entry, **also})

    @property
    def policy_words(self) -> str:
        """Which policy the figures are for, after the outcome's name."""
        if not self.blind:
            return "at the joint best"
        return "as serviced today" if self.rule.period else "at its best"

    @property
    def caption(self) -> str:
        """What the amounts are."""
        words, look = [basis(self.scenario, self.look)], self.look
        if self.blind:
            words.append(f"Without {look.whose(self.blind)} prices there is no joint best.")
        if period := self.rule.period:
            words.append(f"Service stays {every_words(self.scenario, period, look)}.")
        return " ".join(words)

    def measure(self, outcome: str, policies: Sequence[Policy | None]) -> Measure:
        """One measure for an outcome of all these policies."""
        return self.look.outcome(outcome, next((p.period for p in policies if p), 1.0))

    def known(self, table: Table) -> Table:
        """A table of policies without what cannot be told."""
        return known_only(table, self.scenario, self.look, self.blind)
