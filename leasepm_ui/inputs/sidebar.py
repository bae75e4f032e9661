"""The sidebar: presets, my side, and a control for every input, under a few headings."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease import scenario as declared
from leasepm_core.lease.doubt import doubts, without_doubt
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS
from leasepm_core.support.units import count_text, number_text

from ..display.look import Look
from ..display.words import capital, stop_words
from ..state import session
from ..state.links import State
from . import breakdowns, controls, fields, lease
from .fields import Field
from .presets import PRESETS, preset_name

_PRESET = Parameter("Start from", "", key="preset")
_UNITS = "Time unit and currency"
_OPEN = (declared.CONTRACT, declared.COSTS, declared.PENALTIES)


def _cover(scenario: Scenario, look: Look) -> str:
    days, hours = scenario.cover_days, scenario.cover_hours
    cover = "24/7" if days * hours == 168 else f"{days:g} × {number_text(hours)} h"
    response = (
        look.value_text(scenario, "response_time", 3) if scenario.response_time else "at once"
    )
    return f"{response}, {cover}"


_CLAUSES: dict[str, tuple[tuple[str, ...], Callable[[Scenario, Look], str]]] = {
    declared.PENALTIES: (("late_repair_penalty", "failure_penalty"), lambda *_: ""),
    declared.UPTIME: (("uptime_target",), lambda s, look: look.value_text(s, "uptime_target")),
    declared.EXIT: (
        ("exit_misses",),
        lambda s, _: f"{s.exit_misses:g} missed in {s.exit_windows:g}",
    ),
    declared.COVER: ((), _cover),
    declared.LOAN: (
        ("loan_after",),
        lambda s, look: f"after {look.value_text(s, 'loan_after', 3)}",
    ),
    declared.MACHINES: ((), lambda s, _: count_text(int(s.machines), "machine")),
    declared.HAND_BACK: (("age_cost",), lambda s, look: look.value_text(s, "age_cost", 3)),
    declared.FEE: (("pm_fee",), lambda *_: "paid"),
}
"""The clauses that take one line: the keys of which a contract has one, and its summary if so."""


def _heading(parameter: Parameter) -> str:
    if parameter.clause in _CLAUSES:
        return parameter.clause
    return declared.CONTRACT if parameter.clause == declared.RENT else parameter.group


_KEYS: dict[str, list[str]] = {heading: [] for heading in (*_OPEN, *_CLAUSES)}
for _parameter in PARAMETERS.values():
    if _parameter.group not in (declared.MODEL, declared.DOUBT):
        _KEYS.setdefault(_heading(_parameter), []).append(_parameter.key)
_KEYS[declared.UPTIME].sort(
    key=lambda key: {
        "uptime_target": 0,
        "uptime_step": 1,
        "uptime_credit": 2,
        "uptime_tiers": 3,
    }.get(key, 4)
)


def _load_preset(name: str) -> None:
    session.load(PRESETS[name].scenario, PRESETS[name].options)


def draw(state: State, look: Look) -> None:
    """The whole sidebar, as one panel."""
    preset, names = preset_name(state.scenario), {name: name for name in PRESETS}
    top = [
        fields.pick(_PRESET, preset, names, _load_preset, empty="Your own contract"),
        fields.action(
            "Reset",
            "Back to the paper's example. Kept offers stay, and the browser's Back undoes it.",
            lambda: session.load(Scenario()),
        ),
        controls.side(),
    ]
    units = [controls.bound("time_unit", clears=("units",)), controls.bound("currency")]
    folds = [_fold(heading, state, look) for heading in _KEYS]
    with st.sidebar:
        fields.draw("sidebar", [*top, *folds, fields.fold(_UNITS, units)], layout="compact")


def _fold(heading: str, state: State, look: Look) -> Field:
    scenario, summary, has = state.scenario, "", True
    if heading in _CLAUSES:
        keys, summarise = _CLAUSES[heading]
        has = not keys or any(getattr(scenario, key) != _absent(key) for key in keys)
        summary = summarise(scenario, look) if has else "none"
        if not has and set(keys) & set(state.unknown):
            summary = "not known"
    inner = [each for key in _KEYS[heading] for each in _fields(key, state, look)]
    inner += _remarks(heading, state, look)
    return fields.fold(heading, inner, opened=has and heading in _OPEN, summary=summary)


def _absent(key: str) -> float | None:
    return None if PARAMETERS[key].optional else 0.0


def _fields(key: str, state: State, look: Look) -> list[Field]:
    scenario = state.scenario
    if key == "weibull_scale":
        return breakdowns.all_three(state, look)
    if not scenario.stores and any(need.key == "max_buffer" for need in PARAMETERS[key].needs):
        return []
    if not scenario.stores and key == "max_buffer":
        allow = {"It can": partial(session.change, {key: DEFAULTS[key]})}
        return [fields.line(key, "The output cannot be stored.", allow)]
    return [lease.input_field(key, state, look, slider=True)]


def _remarks(heading: str, state: State, look: Look) -> list[Field]:
    """What a heading's inputs come to, and what can be done to several at once."""
    scenario = state.scenario
    if heading == declared.COVER:
        with suppress(ScenarioError):  # terms that do not go together, which the page names
            if words := stop_words(scenario, look):
                return [fields.line("stop", f"{capital(words)} on average.")]
    if heading == declared.COSTS and (given := _their_given_prices(state)):
        leave = {"Leave them out": lambda: session.put(session.current().leaving_out(*given))}
        return [fields.line("theirs", "Don't know their costs? Type ranges, or:", leave)]
    if heading == declared.MACHINE and doubts(scenario):
        return [fields.line("no_doubt", "", {"Take every input as exact": _take_as_exact})]
    return []


def _their_given_prices(state: State) -> list[str]:
    return [key for key in lease.their_prices(state) if getattr(state.scenario, key)]


def _take_as_exact() -> None:
    session.change(without_doubt(session.current().scenario).to_dict())
