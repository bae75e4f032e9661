"""A lease's inputs as its sidebar has them, so that a value here can be typed there.

The core names an input by its key in a `Scenario`. Where the lease states the fact behind one,
such as the breakdowns a year behind the wear scale, that key stands for the fact on this page.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from leasepm_core import Scenario, ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.plain.facts import FACT_BEHIND, FACTS
from leasepm_core.plain.stated import StatedLease

from ..display.measures import Range, tidy

BREAKDOWNS = "stated_breakdowns"


@dataclass(frozen=True)
class SidebarInput:
    """One numeric input of a lease, by its key in a `Scenario`."""

    lease: StatedLease
    key: str

    @property
    def fact(self) -> str:
        """The key of the fact that the lease states in this input's place. Empty if none."""
        fact = FACT_BEHIND.get(self.key, "")
        return fact if self.lease.values.get(fact) else ""

    @property
    def parameter(self) -> Parameter:
        """Its name, unit and limits."""
        if self.fact:
            return FACTS[self.fact]
        if self.key == "lease_length" and self.lease.scenario.lease_gone:
            return replace(NUMERIC[self.key], label="Time left")
        return NUMERIC[self.key]

    @property
    def value(self) -> float | None:
        """What the lease has for it."""
        if self.fact == BREAKDOWNS:
            return self.lease.breakdowns_a_year
        stored = getattr(self.lease.scenario, self.key)
        return None if stored is None else self.from_scenario(stored)

    def from_scenario(self, value: float) -> float:
        """A value under the `Scenario`'s key, which is how links hold it, as the sidebar has it."""
        if self.fact == BREAKDOWNS:
            a_year = self.lease.with_values({self.key: value}).breakdowns_a_year
            return tidy(a_year or 0.0, 5)
        return value + self.lease.scenario.demand_rate if self.fact else value

    def to_scenario(self, value: float) -> float:
        """A value from the sidebar, under the `Scenario`'s key. Raises `ScenarioError`."""
        if not self.fact:
            return value
        return float(getattr(self.lease.with_values({self.fact: value}).scenario, self.key))

    def ends(self, spread: float) -> Range:
        """For the breakdowns a year: their own range, or if they are exact, ± `spread`."""
        value, factor = self.value or 0.0, self.lease.scenario.breakdowns_doubt
        if factor > 1:
            return value / factor, value * factor
        return value * (1 - spread), value * (1 + spread)

    @property
    def usual_range(self) -> Range:
        """The input's own range if it is uncertain, else from half of it to half as much again."""
        if self.fact == BREAKDOWNS:
            return self.ends(0.5)
        low, high = sensitivity.default_range(self.lease.scenario, self.key)
        return self.from_scenario(low), self.from_scenario(high)

    def steps(self, low: float, high: float, count: int) -> tuple[float, ...]:
        """`count` even values from `low` to `high`. Raises `ScenarioError` for a faulty range."""
        if not self.fact:
            return tuple(sensitivity.steps(self.key, low, high, count))
        if not low < high:
            raise ScenarioError(f"The range of {self.parameter.label} must start below its end.")
        return tuple(np.linspace(low, high, count).tolist())


@dataclass(frozen=True)
class SidebarEdits:
    """Gives the scenario after some values are typed into a lease's sidebar as exact.

    It is equal for equal leases, so that the results which depend on it can be kept.
    """

    lease: StatedLease
    takes_facts: bool = True
    """False if the values are those of the `Scenario`'s keys, whatever the lease states."""

    def __call__(self, values: Mapping[str, float]) -> Scenario:
        facts, others = {}, {}
        for key, value in values.items():
            fact = SidebarInput(self.lease, key).fact
            if fact and self.takes_facts:
                facts[fact] = value
            else:
                others[key] = value
        if BREAKDOWNS in facts:
            facts["breakdowns_doubt"] = 1.0
        if "capacity" in facts and "demand_rate" in others:  # neither is valid without the other
            facts["demand_rate"] = others["demand_rate"]
        lease = self.lease.with_values(facts) if facts else self.lease
        return lease.turned_out(others)
