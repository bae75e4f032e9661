"""What can be asked of this lease: its inputs, its outcomes, and whose policy is meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from leasepm_core import Policy, Scenario
from leasepm_core.advice.sensitivity import OUTCOMES, Rule
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.units import MONTHS_IN

from ..deals.pricing import blind
from ..display.look import COST_NAMES, Look, Measure
from ..display.tables import Table, known_only
from ..display.wording import basis, every_words
from ..inputs import fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import KEYS, State
from .inputs import SidebarEdits, SidebarInput

_OF_THE_BUFFER = ("holding_cost", "build_rate", "max_buffer")


@dataclass(frozen=True)
class Subject:
    """The lease under study.

    Without the prices of the `blind` side there is no joint best, and only the other's cost shows.
    """

    state: State
    look: Look
    blind: str = ""

    @staticmethod
    def of(state: State, look: Look) -> "Subject":
        """The state's lease. Raises `ScenarioError` if neither side's cost is known."""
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
        """The sides whose costs are known, with “total” if both are."""
        return (self.side,) if self.blind else tuple(COST_NAMES)

    @property
    def rule(self) -> Rule:
        """How each case's policy is chosen.

        It is the joint best. With one side's prices only, it is today's, or that side's own best.
        """
        edited = SidebarEdits(self.state.lease)
        if self.blind:
            return Rule(self.side, self.state.lease.today, edited)
        return Rule(edited=edited)

    @property
    def has_buffer(self) -> bool:
        """Whether there is a buffer, and it is known what it costs."""
        return self.scenario.stores and self.blind != "lessee"

    @property
    def outcomes(self) -> dict[str, str]:
        """The name of each field of a policy that can be told, the main one first."""
        names = {f"{side}_cost": self.look.cost_name(side) for side in (self.side, *self.sides)}
        if not self.rule.period:
            names["period"] = OUTCOMES["period"]
        if self.has_buffer:
            names["buffer"] = OUTCOMES["buffer"]
        return names

    def input(self, key: str) -> SidebarInput:
        """An input as this lease's sidebar has it."""
        return SidebarInput(self.state.lease, key)

    @property
    def inputs(self) -> dict[str, str]:
        """The label of each input that can matter."""
        hidden = {key for key, each in NUMERIC.items() if each.known_by == self.blind}
        if not self.has_buffer:
            hidden.update(_OF_THE_BUFFER)
        by_the_hour = self.scenario.demand_rate * MONTHS_IN["hours"] == 1
        if self.blind == "lessee" or (by_the_hour and not self.scenario.stores):
            hidden.add("demand_rate")
        return {key: self.input(key).parameter.label for key in NUMERIC if key not in hidden}

    def pick(self, option: str, names: dict[str, str], *clears: str) -> tuple[str, Field]:
        """An option's value and its list. A link's choice that is not among `names` gives way."""
        chosen = self.state.text(option)
        if chosen not in names:
            spare = "weibull_scale" if option == "vary2" else "repair_mean"
            chosen = spare if spare in names else next(iter(names))

        def save(entry: str) -> None:
            session.change({option: entry, **dict.fromkeys(clears)})

        return chosen, fields.pick(KEYS[option], chosen, names, save)

    @property
    def policy_words(self) -> str:
        """Which policy the figures are for, after the outcome's name."""
        if not self.blind:
            return "with the best policy"
        return "as serviced today" if self.rule.period else "at its lowest"

    @property
    def caption(self) -> str:
        """Sentences that say what the costs cover, and which policy they are for."""
        words, look = [basis(self.scenario, self.look)], self.look
        if self.blind:
            words.append(f"Enter {look.whose(self.blind)} prices to see what is best for both.")
        if period := self.rule.period:
            words.append(f"Service stays {every_words(self.scenario, period, look)}.")
        return " ".join(words)

    def measure(self, outcome: str, policies: Sequence[Policy | None]) -> Measure:
        """One measure for an outcome of all these policies."""
        return self.look.outcome(outcome, next((p.period for p in policies if p), 1.0))

    def known(self, table: Table) -> Table:
        """A table of policies without what cannot be told."""
        return known_only(table, self.scenario, self.look, self.blind)
