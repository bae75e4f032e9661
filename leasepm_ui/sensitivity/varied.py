"""An input and the range over which it varies."""

from dataclasses import dataclass, replace

from leasepm_core import ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.lease.consistency import check_formulas_apply
from leasepm_core.lease.scenario import NUMERIC, PARAMETERS

from ..display.look import Measure, tidy
from ..inputs import fields
from ..inputs.fields import Field
from ..state.links import KEYS
from .subject import Subject

POINTS = 21


@dataclass(frozen=True)
class Varied:
    """An input's key and values, and the measure that they are shown in."""

    key: str
    values: tuple[float, ...]
    measure: Measure

    @property
    def label(self) -> str:
        """The input's name."""
        return NUMERIC[self.key].label

    @property
    def column(self) -> tuple[str, Measure]:
        """The input as a table's column."""
        return self.label, self.measure

    def text(self, value: float) -> str:
        """One of its values, for a sentence."""
        return replace(self.measure, digits=3).text(value)


def ask(subject: Subject, option: str, count: int, *more: Field) -> Varied:
    """A row of controls for an input and its range, and `count` values in that range."""
    state, scenario, names = subject.state, subject.scenario, (f"{option}_from", f"{option}_to")
    key, choice = subject.pick(option, subject.inputs, *names)
    parameter, look = NUMERIC[key], subject.look
    look = replace(look, time_unit=look.unit_for(parameter, getattr(scenario, key)))
    measure, row, ends = look.of(parameter), [choice], []
    for name, usual in zip(names, sensitivity.default_range(scenario, key), strict=True):
        if sensitivity.doubt_range(scenario, key):  # whose digits mean nothing
            usual = _within(key, tidy(usual * measure.scale, 4) / measure.scale)
        given = state.optional(name) if key == state.text(option) else None
        ends.append(usual if given is None else given)
        end = replace(parameter, key=name, label=KEYS[name].label, help="", symbol="")
        save = subject.saver(name, {option: key})
        row.append(fields.number(end, ends[-1], look, empty="The usual range", save=save))
    fields.draw(option, [*row, *more], layout="row")
    values = tuple(sensitivity.steps(key, ends[0], ends[1], count))
    if scenario.model == "paper":  # else a term that needs the plant would read as not feasible
        check_formulas_apply(scenario.replace(**{key: values[1]}))
        check_formulas_apply(scenario.replace(**{key: values[0]}))
    if need := scenario.unmet(key):
        other = PARAMETERS[need.key].label
        raise ScenarioError(
            f"{parameter.label} has no effect while {other} is "
            f"{look.value_text(scenario, need.key)}. Change that, or choose another input."
        )
    return Varied(key, values, measure)


def _within(key: str, value: float) -> float:
    low, high = NUMERIC[key].limits
    return min(max(value, low), high)
