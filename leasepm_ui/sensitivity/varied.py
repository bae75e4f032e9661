"""An input and the range over which it varies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from leasepm_core import Policy, ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.lease.consistency import check_formulas_apply
from leasepm_core.lease.scenario import NUMERIC

from ..display.look import Look, Measure
from ..inputs import controls, fields
from ..inputs.fields import Field
from ..state.links import KEYS, State

POINTS = 21
_LABELS = {key: parameter.label for key, parameter in NUMERIC.items()}


@dataclass(frozen=True)
class Varied:
    """An input's key and values, and the measure that they are shown in."""

    key: str
    values: tuple[float, ...]
    measure: Measure

    @property
    def label(self) -> str:
        """The input's name."""
        return _LABELS[self.key]

    @property
    def column(self) -> tuple[str, Measure]:
        """The input as a table's column."""
        return self.label, self.measure

    def text(self, value: float) -> str:
        """One of its values, for a sentence."""
        return replace(self.measure, digits=3).text(value)


def ask(state: State, option: str, count: int, look: Look, *more: Field) -> Varied:
    """A row of controls for an input and its range, and `count` values in that range."""
    scenario, key = state.scenario, state.text(option)
    names, parameter = (f"{option}_from", f"{option}_to"), NUMERIC[key]
    look = Look(look.currency, look.unit_for(parameter, getattr(scenario, key)))
    row, ends = [controls.bound(option, _LABELS, clears=names)], []
    for name, usual in zip(names, sensitivity.default_range(scenario, key), strict=True):
        given = state.optional(name)
        ends.append(usual if given is None else given)
        end = replace(parameter, key=name, label=KEYS[name].label, help="", symbol="")
        row.append(fields.number(end, ends[-1], look, empty="The usual range"))
    fields.draw(option, [*row, *more], layout="row")
    values = tuple(sensitivity.steps(key, ends[0], ends[1], count))
    if scenario.model == "paper":  # else a term that needs the plant would read as not feasible
        check_formulas_apply(scenario.replace(**{key: values[1]}))
    if not scenario.uses(key):
        cause = "no uptime is guaranteed" if parameter.plant_only else "its distribution ignores it"
        raise ScenarioError(f"{parameter.label} has no effect, as {cause}. Choose another input.")
    return Varied(key, values, look.of(parameter))


def typical_period(policies: Sequence[Policy | None]) -> float:
    """One period, to choose the unit for them all."""
    return next((policy.period for policy in policies if policy), 1.0)
