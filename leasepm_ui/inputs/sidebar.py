"""The sidebar: presets, my side, the model, and a control for every input of the lease."""

from contextlib import suppress
from functools import partial

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease import scenario as declared
from leasepm_core.lease.doubt import DOUBTS, doubts
from leasepm_core.lease.parameters import Parameter
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS

from ..clauses.records import CLAUSES
from ..display.look import Look
from ..display.wording import capital, stop_words
from ..state import session
from ..state.links import State
from . import breakdowns, controls, fields, lease, notices
from .fields import Field
from .presets import PRESETS, preset_name

_PRESET = Parameter("Start from", "", key="preset")
_MODELS = {"paper": "Paper's formulas", "plant": "Simulation"}
_UNITS = "Time unit and currency"
_UNDER_WAY = "Lease under way"
_OPEN = (declared.CONTRACT, declared.COSTS, declared.PENALTIES)
_OPTIONAL = [name for name, clause in CLAUSES.items() if clause.marked_by]
_ADDED_ON_DEMAND = (*_OPTIONAL, _UNDER_WAY, declared.WHOLE_PRICE)
_FIRST = ("uptime_target", "uptime_step", "uptime_credit", "uptime_tiers")


def _heading(parameter: Parameter) -> str:
    if parameter.clause in _OPTIONAL:
        return parameter.clause
    if parameter.key in ("lease_gone", "interval_gone"):
        return _UNDER_WAY
    return declared.CONTRACT if parameter.clause == declared.RENT else parameter.group


_KEYS: dict[str, list[str]] = {heading: [] for heading in (*_OPEN, *_ADDED_ON_DEMAND)}
for _key in (*_FIRST, *(key for key in PARAMETERS if key not in _FIRST)):
    if PARAMETERS[_key].group not in (declared.MODEL, declared.DOUBT):
        _KEYS.setdefault(_heading(PARAMETERS[_key]), []).append(_key)


def draw(state: State, look: Look) -> None:
    """The whole sidebar, as one panel."""
    preset, names = preset_name(state.scenario), {name: name for name in PRESETS}
    top = [
        fields.pick(_PRESET, preset, names, _load_preset, empty="Your own lease"),
        fields.action(
            "Reset",
            "Back to the paper's example. The browser's Back undoes it.",
            partial(controls.load, State()),
        ),
        controls.side(),
        controls.bound("model", _MODELS, segments=True),
        *notices.taken_as_exact(state),
    ]
    added = session.memory("sidebar_clauses")
    added |= {name: False for name in _KEYS if _is_in_use(name, state) and name not in added}
    folds = [_fold(heading, state, look) for heading in _KEYS if heading in added]
    others = {name: partial(added.update, {name: True}) for name in _KEYS if name not in added}
    folds.append(fields.fold("Add a clause", [fields.chips("add_clause", others, lead="")]))
    units = [controls.bound("time_unit", clears=("units",)), controls.bound("currency")]
    with st.sidebar:
        fields.draw("sidebar", [*top, *folds, fields.fold(_UNITS, units)], layout="compact")


def _load_preset(name: str) -> None:
    controls.load(PRESETS[name])


def _is_in_use(heading: str, state: State) -> bool:
    """Whether the lease has anything under this heading. The rest takes no room until added."""
    if heading not in _ADDED_ON_DEMAND:
        return True
    if heading == declared.PENALTIES:
        return CLAUSES[heading].is_in(state.scenario)
    return any(getattr(state.scenario, key) != DEFAULTS[key] for key in _KEYS[heading])


def _fold(heading: str, state: State, look: Look) -> Field:
    summary = CLAUSES[heading].words(state.scenario, look) if heading in _OPTIONAL else ""
    inner = [each for key in _KEYS[heading] for each in _fields(key, state, look)]
    inner += _remarks(heading, state, look)
    is_open = heading in _OPEN or session.memory("sidebar_clauses").get(heading, False)
    return fields.fold(heading, inner, opened=is_open, summary=summary)


def _fields(key: str, state: State, look: Look) -> list[Field]:
    if key == "weibull_scale":
        return breakdowns.all_three(state, look)
    if not state.scenario.stores:
        if any(need.key == "max_buffer" for need in PARAMETERS[key].needs):
            return []
        if key == "max_buffer" and "stores" in state.lease.values:
            allow = {"It can": partial(session.change, {key: None})}
            return [fields.line(key, "The output cannot be stored.", allow)]
    if key == "lease_length":
        key = "lease_term"
    elif key == "build_rate" and key not in state.lease.values:
        key = "capacity"
    return [lease.input_field(key, state, look, slider=True)]


def _remarks(heading: str, state: State, look: Look) -> list[Field]:
    """What a heading's inputs come to, and what can be done to several at once."""
    scenario = state.scenario
    if heading == declared.COVER:
        with suppress(ScenarioError):  # terms that do not go together, which the page names
            if words := stop_words(scenario, look):
                return [fields.line("stop", f"{capital(words)} on average.")]
    given = [key for key in lease.their_prices(state) if getattr(scenario, key)]
    if heading == declared.COSTS and given:
        leave = {"Leave them out": partial(session.change, dict.fromkeys(given))}
        return [fields.line("theirs", "Don't know their costs? Type ranges, or:", leave)]
    if heading == declared.MACHINE and doubts(scenario):
        exact = partial(session.change, dict.fromkeys(DOUBTS.values(), 1.0))
        return [fields.line("no_doubt", "", {"Take every input as exact": exact})]
    return []
