"""What a log says, and how it changes a scenario."""

from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ...lease.doubt import DOUBTS, MOST_DOUBT
from ...lease.parameters import Value
from ...lease.scenario import Scenario
from ...lease.stops import repair_mean_for
from ...support.arrays import Array
from ...support.errors import LogError, ScenarioError, quoted
from ...support.memo import cached_property
from ...support.units import MONTHS_IN
from ..events.history import History
from ..language.meanings import machine_key
from ..ledger import USED, Caveat
from ..options import listed
from .cautions import Findings, findings
from .early import find_early_breakdowns
from .fleet import Differences, find_differences
from .interval import interval_seen
from .posterior import (
    Posterior,
    fleet_posterior,
    machine_posterior,
    mean_doubt,
    unmasked,
    wear_posterior,
)
from .renewal import RenewalFit
from .statistics import DurationFit, WearFit

_FIGURES = (
    "weibull_shape",
    "weibull_scale",
    "repair_mean",
    "pm_mean",
    "repair_cost",
    "pm_fixed_cost",
    "pm_effectiveness",
)


@dataclass(frozen=True, eq=False)
class Fit:
    """What a log says. Times are months, and a figure that the log cannot give is None."""

    wear: WearFit | None
    repair: DurationFit | None
    pm: DurationFit | None
    warnings: list[str]
    notes: list[str]
    """How the files were read."""
    columns: dict[str, str]
    """The header that each role was read from; `part:role` in a log of several parts."""
    rows: pd.DataFrame
    """Every row's number in the file, its machine, what became of it, and its part if several."""
    history: History
    renewal: RenewalFit | None = None
    """The PM's effectiveness, if it was asked for and the log can give it."""
    perfect: "Fit | None" = field(default=None, repr=False)
    """Beside `renewal`, the fit that takes a PM as making the machine new."""
    currency: str = ""
    """The currency of the costs, if the log names one."""
    fleet: "Fit | None" = field(default=None, repr=False)
    """The fit of all the machines, if `for_machine` made this one."""

    @property
    def weibull_shape(self) -> float | None:
        """The wear shape β. At 1, breakdowns come at random; above it, they come with age."""
        return self.wear.shape if self.wear else None

    @property
    def weibull_scale(self) -> float | None:
        """The wear scale θ, in the log's own time: the calendar's, if it is dated."""
        return self.wear.scale if self.wear else None

    @property
    def repair_mean(self) -> float | None:
        """The mean length of a breakdown's stop (MTTR)."""
        return self.repair.mean if self.repair else None

    @property
    def pm_mean(self) -> float | None:
        """The mean length of a service."""
        return self.pm.mean if self.pm else None

    @property
    def repair_cost(self) -> float | None:
        """The mean cost of the breakdowns that have one."""
        return _mean_cost(self.history.repair_costs)

    @property
    def pm_fixed_cost(self) -> float | None:
        """The mean cost of the services that have one."""
        return _mean_cost(self.history.pm_costs)

    @property
    def pm_effectiveness(self) -> float | None:
        """The share ρ of the machine's age that a service removes."""
        return self.renewal.effectiveness if self.renewal else None

    @property
    def failures(self) -> int:
        """The failures of known age, on which β and θ rest."""
        return self.history.ages.size

    @property
    def period(self) -> float | None:
        """The median running time between PMs, in the log's own time as θ is."""
        return self.history.median_gap

    @property
    def age_removed(self) -> float:
        """The ρ that the `posterior` takes as known."""
        if self.fleet:
            return self.fleet.age_removed
        if self.differences:
            return self.differences.effectiveness
        return self.renewal.effectiveness if self.renewal else 1.0

    @property
    def caveats(self) -> list[str]:
        """Those of the `warnings` that could change the decision."""
        return [warning for warning in self.warnings if isinstance(warning, Caveat)]

    @cached_property
    def differences(self) -> Differences | None:
        """How the machines' rates of breakdowns differ. None unless they plainly do."""
        if self.wear is None:
            return None
        return find_differences(self.history, self.wear, self.renewal)

    @cached_property
    def findings(self) -> Findings:
        """The `warnings` that are about the machines and not the data, each by its name."""
        if self.fleet:
            return self.fleet.findings
        if self.wear is None:
            return Findings()
        return findings(self.history, self.wear, self.differences, self.history.machine_names)

    @cached_property
    def posterior(self) -> Posterior | None:
        """The wear with its doubt. Unlike `wear`, it needs no failure and pools no unlike rates."""
        posterior: Posterior | None
        if self.fleet:
            posterior = machine_posterior(self.fleet.history, self.history, self.age_removed)
        elif self.differences:
            posterior = fleet_posterior(self.history, self.differences)
        else:
            posterior = wear_posterior(self.history, self.age_removed)
        history = (self.fleet or self).history
        if posterior and self.age_removed == 1 and (early := find_early_breakdowns(history)):
            return unmasked(posterior, history, 2 * early.within)
        return posterior

    @property
    def breakdowns_by_machine(self) -> dict[str, int]:
        """The failures of known age, by the name of each machine that was watched running."""
        names, history = self.history.machine_names, self.history
        counts = np.bincount(history.cycle_asset, history.cycle_failures)
        return {names[number]: int(counts[number]) for number in np.unique(history.cycle_asset)}

    def for_machine(self, name: str) -> "Fit":
        """The fit with this machine's own rate of breakdowns and its own service interval.

        The wear shape, the durations and the costs stay those of the whole fleet. Raises a
        `LogError` if no machine of that name was watched running.
        """
        fleet = self.fleet or self
        watched = {machine_key(each): each for each in fleet.breakdowns_by_machine}
        if machine_key(name) not in watched:
            raise LogError(
                f"The log shows no running time for a machine called {quoted(name)}. "
                f"It has {listed(watched.values(), 20) or 'none'}."
            )
        number = fleet.history.machine_names.index(watched[machine_key(name)])
        history, wear = fleet.history.of_machine(number), fleet.wear
        if wear:
            own = machine_posterior(fleet.history, history, fleet.age_removed)
            wear = WearFit(own.shape, own.scale, own.shape_interval, own.scale_interval, wear.trend)
        return replace(fleet, wear=wear, history=history, perfect=None, fleet=fleet)

    def inputs(self) -> dict[str, Value]:
        """The scenario's keys that the log settles, for a line that works round the clock.

        Dates without times of day settle no duration, since most stops then seem to take none.
        """
        values = {key: value for key in _FIGURES if (value := getattr(self, key)) is not None}
        for name, times in (("repair", self.repair), ("pm", self.pm)):
            if _are_by_the_day(getattr(self.history, f"{name}_times")):
                values.pop(f"{name}_mean", None)
            elif times:
                values[f"{name}_dist"] = times.distribution
                values |= {f"{name}_cv": times.cv} if times.aic else {}
        return values

    def working_scale(self, scale: float, scenario: Scenario) -> float:
        """A θ of this log in the scenario's working time. A meter counts that already."""
        return scale * (scenario.working_share if self.history.dated else 1)

    def changes(self, scenario: Scenario, *, doubt: bool = False) -> dict[str, Value | None]:
        """`inputs` for this scenario's shifts and waits, with the inputs that they imply.

        Wear that was fitted under perfect PMs holds only with them, and a PM's logged cost is the
        whole of it. With `doubt`, the wear is the posterior's, and the doubts are there too. So
        is `period_seen`, which belongs to that wear: a log with no service makes it None.
        """
        values: dict[str, Value | None] = {**self.inputs()}
        if wear := (self.posterior if doubt else self.wear):
            values["weibull_shape"] = wear.shape
            values["weibull_scale"] = self.working_scale(wear.scale, scenario)
            if doubt or self.fleet:
                values["pm_effectiveness"] = self.age_removed
            values.setdefault("pm_effectiveness", 1.0)
        if "pm_fixed_cost" in values:
            values["pm_variable_cost"] = 0.0
        if doubt:
            values |= self._doubts(scenario)
        if "repair_mean" in values:
            values |= _without_waiting(scenario.replace(**values), doubt)
        if doubt and wear:
            values["period_seen"] = interval_seen(self.history, scenario.replace(**values))
        return values

    def apply(self, scenario: Scenario, *, doubt: bool = False) -> Scenario:
        """The scenario with this machine in it, priced on the plant as a real lease is.

        With `doubt`, it also holds how far the log leaves the wear, the repair time and the costs
        open, and a log with few failures or none is enough. Its `period_seen` is then the log's
        interval, so that no advice goes far beyond it. A log's downtime holds the wait for a
        technician: if no repair time gives its mean, this raises a `ScenarioError`.
        """
        return scenario.replace(**self.changes(scenario, doubt=doubt), model="plant")

    def _doubts(self, scenario: Scenario) -> dict[str, Value]:
        settled = self.inputs()
        samples = {
            "repair_mean": self.history.repair_times,
            "repair_cost": self.history.repair_costs,
            "pm_fixed_cost": self.history.pm_costs,
        }
        doubts: dict[str, Value] = {
            DOUBTS[key]: mean_doubt(sample) for key, sample in samples.items() if key in settled
        }
        if wear := self.posterior:
            doubts["weibull_shape_doubt"] = wear.shape_doubt
            doubts["breakdowns_doubt"] = wear.breakdowns_doubt
            doubts["breakdowns_age"] = self.working_scale(wear.age, scenario)
        return doubts

    def summary(self) -> dict[str, Any]:
        """Everything but the history, in types that JSON has."""
        names = (*_FIGURES, "period", "currency", "failures", "warnings", "notes", "columns")
        parts = {
            name: getattr(self, name) for name in ("wear", "repair", "pm", "renewal", "posterior")
        }
        return {
            **{name: getattr(self, name) for name in names},
            **{name: asdict(part) if part else None for name, part in parts.items()},
            "rows_read": len(self.rows),
            "rows_not_fully_used": self.rows[self.rows["outcome"] != USED].to_dict("records"),
        }


def _are_by_the_day(months: Array) -> bool:
    days = months / MONTHS_IN["days"]
    return bool((days == 0).any() and np.allclose(days, days.round(), atol=1e-6))


def _mean_cost(costs: Array) -> float | None:
    return float(costs.mean()) if costs.size and costs.sum() >= 0 else None


def _without_waiting(logged: Scenario, doubt: bool) -> dict[str, Value]:
    """The repair time and its doubt, for a scenario that has the whole stop as its repair."""
    stop = logged.repair_mean
    if (repair := repair_mean_for(logged, stop)) == stop or not doubt:
        return {"repair_mean": repair}
    for end in (stop * logged.repair_mean_doubt, stop / logged.repair_mean_doubt):
        # The upper end, which costs more, unless a loan machine leaves no room for it.
        with suppress(ScenarioError):
            ratio = repair_mean_for(logged, end) / repair
            factor = min(max(ratio, 1 / ratio), MOST_DOUBT)
            return {"repair_mean": repair, "repair_mean_doubt": factor}
    return {"repair_mean": repair, "repair_mean_doubt": MOST_DOUBT}
