"""What a log says, and how it changes a scenario."""

from dataclasses import asdict, dataclass, field
from typing import Any

import pandas as pd

from ...lease.parameters import Value
from ...lease.scenario import Scenario
from ...support.arrays import Array
from ..events.history import History
from ..ledger import USED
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
    """That of the costs, if the log names one."""

    @property
    def weibull_shape(self) -> float | None:
        """β."""
        return self.wear.shape if self.wear else None

    @property
    def weibull_scale(self) -> float | None:
        """θ, in the log's own time: the calendar's, if it is dated."""
        return self.wear.scale if self.wear else None

    @property
    def repair_mean(self) -> float | None:
        """MTTR."""
        return self.repair.mean if self.repair else None

    @property
    def pm_mean(self) -> float | None:
        """E[Z]."""
        return self.pm.mean if self.pm else None

    @property
    def repair_cost(self) -> float | None:
        """The mean over the failures that have a cost."""
        return _mean_cost(self.history.repair_costs)

    @property
    def pm_fixed_cost(self) -> float | None:
        """The mean over the PMs that have a cost."""
        return _mean_cost(self.history.pm_costs)

    @property
    def pm_effectiveness(self) -> float | None:
        """ρ."""
        return self.renewal.effectiveness if self.renewal else None

    @property
    def failures(self) -> int:
        """The failures of known age, on which β and θ rest."""
        return self.history.ages.size

    def inputs(self) -> dict[str, Value]:
        """The scenario's keys that the log settles, for a line that works round the clock."""
        values = {key: value for key in _FIGURES if (value := getattr(self, key)) is not None}
        for name, found in (("repair", self.repair), ("pm", self.pm)):
            if found:
                values[f"{name}_dist"] = found.distribution
                values |= {f"{name}_cv": found.cv} if found.aic else {}
        return values

    def working_scale(self, scale: float, scenario: Scenario) -> float:
        """A θ of this log in the scenario's working time. A meter counts that already."""
        return scale * (scenario.working_share if self.history.dated else 1)

    def changes(self, scenario: Scenario) -> dict[str, Value]:
        """`inputs` for this scenario's shifts, with the inputs that they imply.

        Wear that was fitted under perfect PMs holds only with them, and a PM's logged cost is the
        whole of it.
        """
        values = self.inputs()
        if self.wear:
            values["weibull_scale"] = self.working_scale(self.wear.scale, scenario)
            values.setdefault("pm_effectiveness", 1.0)
        return values | ({"pm_variable_cost": 0.0} if "pm_fixed_cost" in values else {})

    def apply(self, scenario: Scenario) -> Scenario:
        """The scenario with this machine in it, priced on the plant as a real lease is."""
        return scenario.replace(**self.changes(scenario), model="plant")

    def summary(self) -> dict[str, Any]:
        """Everything but the history, in types that JSON has."""
        names = (*_FIGURES, "currency", "failures", "warnings", "notes", "columns")
        parts = {"wear": self.wear, "repair": self.repair, "pm": self.pm, "renewal": self.renewal}
        return {
            **{name: getattr(self, name) for name in names},
            **{name: asdict(part) if part else None for name, part in parts.items()},
            "rows_read": len(self.rows),
            "rows_not_fully_used": self.rows[self.rows["outcome"] != USED].to_dict("records"),
        }


def _mean_cost(costs: Array) -> float | None:
    return float(costs.mean()) if costs.size and costs.sum() >= 0 else None
