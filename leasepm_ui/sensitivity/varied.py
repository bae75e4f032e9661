"""An input and the range over which it varies."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from leasepm_core import ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.lease.consistency import check_formulas_apply
from leasepm_core.lease.scenario import PARAMETERS

from ..display.look import Look, Measure, tidy
from ..inputs import fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import KEYS
from .inputs import BREAKDOWNS, SidebarInput
from .subject import Subject

POINTS = 21


@dataclass(frozen=True)
class Varied:
    """An input's key, name and values, and the measure that they are shown in."""

    key: str
    label: str
    values: tuple[float, ...]
    measure: Measure

    @property
    def column(self) -> tuple[str, Measure]:
        """The input as a table's column."""
        return self.label, self.measure

    def text(self, value: float) -> str:
        """One of its values, for a sentence."""
        return replace(self.measure, digits=3).text(value)


def ask(subject: Subject, option: str, count: int, *more: Field) -> Varied:
    """A row of controls for an input and its range, and `count` values in that range."""
    held_as = [f"{option}_from", f"{option}_to"]
    key, choice = subject.pick(option, subject.inputs, *held_as)
    chosen = subject.input(key)
    parameter = chosen.parameter
    look = replace(subject.look, time_unit=subject.look.unit_for(parameter, chosen.value))
    labels = [KEYS[name].label for name in held_as]
    if chosen.fact == BREAKDOWNS:  # links hold the wear scale, which falls as breakdowns rise
        held_as.reverse()
    row, ends = [choice], []
    for name, label, usual in zip(held_as, labels, _usual_range(chosen, look), strict=True):
        given = subject.state.optional(name) if key == subject.state.text(option) else None
        ends.append(usual if given is None else chosen.from_scenario(given))
        box = replace(parameter, key=name, label=label, help="", symbol="")
        save = _saver(chosen, option, name)
        row.append(fields.number(box, ends[-1], look, empty="The usual range", save=save))
    fields.draw(option, [*row, *more], layout="row")
    values = chosen.steps(ends[0], ends[1], count)
    _check_it_has_an_effect(chosen, values, look)
    return Varied(key, parameter.label, values, look.of(parameter))


def _usual_range(chosen: SidebarInput, look: Look) -> list[float]:
    """The input's usual range. That of an uncertain input loses the digits that mean nothing."""
    if not sensitivity.doubt_range(chosen.lease.scenario, chosen.key):
        return list(chosen.usual_range)
    scale, (low, high) = look.of(chosen.parameter).scale, chosen.parameter.limits
    return [min(max(tidy(end * scale, 4) / scale, low), high) for end in chosen.usual_range]


def _saver(chosen: SidebarInput, option: str, end: str) -> Callable[[float | None], None]:
    def save(value: float | None) -> None:
        stored = None if value is None else chosen.to_scenario(value)
        session.change({end: stored, option: chosen.key})

    return save


def _check_it_has_an_effect(chosen: SidebarInput, values: tuple[float, ...], look: Look) -> None:
    scenario = chosen.lease.scenario
    if scenario.model == "paper" and not chosen.fact:
        # A term that only the simulation has would otherwise read as having no answer.
        check_formulas_apply(scenario.replace(**{chosen.key: values[1]}))
        check_formulas_apply(scenario.replace(**{chosen.key: values[0]}))
    if need := scenario.unmet(chosen.key):
        raise ScenarioError(
            f"{chosen.parameter.label} has no effect while {PARAMETERS[need.key].label} is "
            f"{look.value_text(scenario, need.key)}. Change that, or choose another input."
        )
