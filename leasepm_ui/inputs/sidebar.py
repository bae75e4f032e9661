"""The sidebar: presets, units, and a control for every input."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import Scenario
from leasepm_core.parameters import Parameter
from leasepm_core.scenario import CONTRACT, COSTS, GROUPS, PARAMETERS
from leasepm_core.wear import mean_life_factor

from ..display import show
from ..display.look import Look
from ..state import session
from ..state.links import State
from . import binding, controls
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
_KEPT_BY_RESET = ("time_unit", "currency", "view")


def load(scenario: Scenario) -> None:
    """Put a whole scenario into the sidebar."""
    controls.forget_refusals()
    session.change(scenario.to_dict())


def _load_preset() -> None:
    if name := st.session_state["preset"]:
        load(PRESETS[name])


def _reset() -> None:
    state = session.current()
    controls.forget_refusals()
    session.put(State(offers=state.offers).changed({k: state.value(k) for k in _KEPT_BY_RESET}))


def presets(state: State) -> None:
    """The top of the sidebar."""
    with st.sidebar:
        binding.hold("preset", preset_name(state.scenario))
        st.selectbox(
            "Start from",
            list(PRESETS),
            key="preset",
            placeholder="Your own contract",
            on_change=binding.on_edit("preset", _load_preset),
        )
        st.button(
            "Reset",
            on_click=_reset,
            help="Back to the paper's example. Kept offers stay, and the browser's Back undoes it.",
        )


def _group(name: str, lazy: bool) -> DeltaGenerator | None:
    """A group's box, or None while its controls need not be drawn.

    The closed groups are a quarter of a run's work, so with `lazy` each waits for its first
    opening. After that it is always drawn, which keeps a refused entry and its message.
    """
    expanded = name in (CONTRACT, COSTS)
    if expanded or not lazy:
        return st.expander(name, expanded=expanded)
    box = st.expander(name, key=f"group:{name}", on_change=session.keep)
    opened = st.session_state.setdefault("opened", set())
    if box.open:
        opened.add(name)
    return box if name in opened else None


def inputs(state: State, look: Look, notices: DeltaGenerator, *, lazy: bool = False) -> None:
    """The rest of it. A refusal is repeated in `notices`, since the sidebar may be closed.

    With `lazy`, opening a group runs the page again, which would interrupt a page that waits.
    """
    messages = []
    with st.sidebar:
        for group in GROUPS:
            if box := _group(group, lazy):
                with box:
                    for parameter in PARAMETERS.values():
                        if parameter.group == group:
                            messages += _control(parameter, state.scenario, look)
        if box := _group("Time unit and currency", lazy):
            with box:
                controls.choice("time_unit")
                controls.text("currency")
        show.caption("The address bar always holds this scenario. Copy it to share what you see.")
    with notices:
        for message in filter(None, messages):
            show.error(message)


def _control(parameter: Parameter, scenario: Scenario, look: Look) -> list[str | None]:
    key = parameter.key
    if parameter.kind != "number":
        (controls.switch if parameter.kind == "switch" else controls.choice)(key)
        return []
    value, unused = getattr(scenario, key), not scenario.uses(key)
    empty = "No limit" if parameter.optional else None
    messages = [controls.number(parameter, value, look, empty=empty, slider=True, disabled=unused)]
    if parameter is _SCALE:
        factor = mean_life_factor(scenario.weibull_shape)
        low, high = _SCALE.limits
        messages.append(
            controls.number(
                replace(_MEAN_LIFE, limits=(low * factor, high * factor)),
                value * factor,
                look,
                slider=True,
                save=lambda life: session.change({key: life and life / factor}),
            )
        )
    return messages
