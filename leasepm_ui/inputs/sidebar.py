"""The sidebar: presets, units, and a control for every input."""

from dataclasses import replace
from typing import Any

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import CONTRACT, COSTS, GROUPS, MODEL, PARAMETERS
from leasepm_core.lease.wear import mean_life_factor

from ..display.look import Look
from ..state import session
from ..state.links import State
from . import controls, fields
from .fields import Field
from .presets import PRESETS, preset_name

_SCALE = PARAMETERS["weibull_scale"]
_MEAN_LIFE = replace(
    _SCALE,
    key="mean_life",
    label="Mean time to failure",
    symbol="MTTF",
    help="A new machine's mean running time to its first failure. It is another way to enter "
    "the wear scale, so set the wear shape first.",
)
_PRESET = Parameter("Start from", "", key="preset")
_OPEN = (CONTRACT, COSTS)
_GROUPS = [*_OPEN, *(group for group in GROUPS if group not in (MODEL, *_OPEN))]
_TIME_UNITS = ("hours", "days", "weeks", "months", "years")
_CLOCKS = {"calendar": "calendar time", "working": "working time", "covered": "hours of cover"}


def _load_preset(name: str) -> None:
    session.load(PRESETS[name].scenario, PRESETS[name].options)


def draw(state: State, look: Look) -> None:
    """The whole sidebar, as one panel."""
    scenario, names = state.scenario, {name: name for name in PRESETS}
    top = [
        fields.pick(_PRESET, preset_name(scenario), names, _load_preset, empty="Your own contract"),
        fields.action(
            "Reset",
            "Back to the paper's example. Kept offers stay, and the browser's Back undoes it.",
            lambda: session.load(Scenario()),
        ),
    ]
    groups: dict[str, list[Field]] = {group: [] for group in _GROUPS}
    for parameter in PARAMETERS.values():
        if parameter.group in groups:
            groups[parameter.group] += _fields(parameter, scenario, look)
    groups["Time unit and currency"] = [controls.bound("time_unit"), controls.bound("currency")]
    folds = [fields.fold(name, inner, opened=name in _OPEN) for name, inner in groups.items()]
    with st.sidebar:
        fields.draw("sidebar", top + folds, layout="compact")


def _fields(parameter: Parameter, scenario: Scenario, look: Look) -> list[Field]:
    key = parameter.key
    if parameter.kind == "table":
        return []
    if parameter.kind == "choice":
        return [controls.bound(key)]
    if parameter.kind == "switch":
        return [controls.bound(key, disabled=not scenario.uses(key))]
    value, empty = getattr(scenario, key), "No limit" if parameter.optional else None
    found = [_number(parameter, value, scenario, look, empty=empty)]
    if parameter is _SCALE:
        factor = mean_life_factor(scenario.weibull_shape)
        low, high = _SCALE.limits
        life = replace(_MEAN_LIFE, limits=(low * factor, high * factor))
        found.append(_number(life, value * factor, scenario, look, save=_save_mean_life))
    return found


def _save_mean_life(life: float) -> None:
    session.change({_SCALE.key: life / mean_life_factor(session.current().scenario.weibull_shape)})


def _number(
    parameter: Parameter, value: float | None, scenario: Scenario, look: Look, **more: Any
) -> Field:
    """A box and a slider. A time or a rate keeps the unit that it opened in, or was given."""
    if "{time}" in parameter.unit or "{per}" in parameter.unit:
        chosen, key = session.memory(f"units:{look.time_unit}"), parameter.key
        unit = chosen[key] = chosen.get(key) or look.unit_for(parameter, value)
        more["units"] = fields.pick(
            Parameter(f"Unit of {parameter.label}", "", key=f"{key}:unit"),
            unit,
            {each: parameter.unit_in(look.currency, each) for each in _TIME_UNITS},
            lambda each: chosen.update({key: each}),
        )
        look = Look(look.currency, unit)
    if parameter.clock and scenario.working_share < 1:
        more["note"] = _CLOCKS[parameter.clock]
    unused = not scenario.uses(parameter.key)
    return fields.number(parameter, value, look, slider=True, disabled=unused, **more)
