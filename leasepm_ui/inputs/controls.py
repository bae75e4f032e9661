"""Widgets bound to the `State`. Each shows the state's value, and its callback edits the state."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.parameters import Parameter, Value
from leasepm_core.units import number_text

from ..display import show
from ..display.look import Look, Measure, named, word
from ..state import session
from ..state.links import KEYS
from .binding import hold, on_edit
from .ranges import Range, slider_range, tidy

Save = Callable[[float | None], None]


def forget_refusals() -> None:
    """Let every box show the state's value again."""
    st.session_state.pop("refused", None)


def _refused() -> dict[str, tuple[object, object, str]]:
    """For each box that holds a bad entry: the state's value then, the entry, and the message."""
    refused: dict[str, tuple[object, object, str]] = st.session_state.setdefault("refused", {})
    return refused


def _hold_box(key: str, shown: object) -> str | None:
    """`hold` for a box, which keeps a refused entry for the user to mend. Returns its message."""
    if key in _refused() and _refused()[key][0] == shown:
        hold(f"{key}:box", _refused()[key][1])
        return _refused()[key][2]
    _refused().pop(key, None)
    hold(f"{key}:box", shown)
    return None


def _readable(shown: float) -> float:
    """A typed number in full; one with endless digits, as after a change of unit, to six."""
    if shown.is_integer():
        return shown
    if tidy(shown, 12) == tidy(shown, 14):
        return tidy(shown, 12)
    return tidy(shown, max(6, math.floor(math.log10(abs(shown))) + 3))


def _range_message(parameter: Parameter, measure: Measure, entry: float | None) -> str:
    low, high = (measure.text(limit) for limit in parameter.limits)
    given = "empty" if entry is None else number_text(entry, 12)
    whole = "whole " * parameter.whole
    return f"{parameter.label} must be a {whole}number from {low} to {high}, not {given}."


def number(
    parameter: Parameter,
    value: float | None,
    look: Look,
    *,
    empty: str | None = None,
    slider: bool = False,
    disabled: bool = False,
    save: Save | None = None,
) -> str | None:
    """A box to type in, perhaps with a slider. Returns the message if its entry was refused.

    `empty` says what an empty box means, where one is allowed.
    """
    key, measure = parameter.key, look.of(parameter)
    shown = None if value is None else _readable(value * measure.scale)
    store = save or (lambda stored: session.change({key: stored}))

    def edit(widget: str) -> None:
        entry = st.session_state[widget]
        st.session_state["dragged"] = widget
        _refused().pop(key, None)
        try:
            stored = entry if entry is None or measure.scale == 1 else tidy(entry / measure.scale)
            store(None if entry is None and empty else parameter.check_number(stored))
        except ScenarioError:
            used = "it empty" if value is None else measure.text(value)
            message = f"{_range_message(parameter, measure, entry)} The results still use {used}."
            _refused()[key] = (shown, entry, message)

    label = show.label(measure.title(named(parameter)))
    message = _hold_box(key, shown)
    span = _range(parameter, measure, shown) if slider and shown is not None else None

    def bound(widget: str) -> dict[str, Any]:
        changed = on_edit(widget, lambda: edit(widget))
        return {"key": widget, "on_change": changed, "disabled": disabled}

    st.number_input(
        label,
        value=None,
        step=span.step if span else 1.0,
        help=parameter.help,
        placeholder=empty,
        format="%.16g",
        **bound(f"{key}:box"),
    )
    if span:
        hold(f"{key}:slider", shown)
        st.slider(
            label,
            span.low,
            span.high,
            span.low,  # `hold` gives the value, but without one Streamlit copies the whole session
            step=span.step,
            label_visibility="collapsed",
            format="%.12g",
            **bound(f"{key}:slider"),
        )
    if message:
        show.error(message)
    return message


def _range(parameter: Parameter, measure: Measure, shown: float) -> Range:
    """The slider keeps its range while it is the one that moves the value."""
    key = parameter.key
    ranges = st.session_state.setdefault("ranges", {})  # each key of its own slows every widget
    scale, before, span = ranges.get(key, (None, None, None))
    kept = shown == before or st.session_state.get("dragged") == f"{key}:slider"
    if not (scale == measure.scale and kept and span.suits(shown, parameter, scale)):
        fresh = slider_range(parameter, measure.scale, shown)
        if fresh != span:  # a slider with a new range is a new widget, which must be given a value
            st.session_state[f"{key}:slider"] = shown
        span = fresh
    ranges[key] = (measure.scale, shown, span)
    found: Range = span
    return found


def option(key: str, look: Look, *, time_unit: str | None = None, **more: Any) -> None:
    """`number` for one of the link's options."""
    parameter = replace(KEYS[key], time_unit=time_unit) if time_unit else KEYS[key]
    number(parameter, session.current().optional(key), look, **more)


def _bound(key: str, also: Mapping[str, Value | None] | None = None) -> dict[str, Any]:
    """The arguments that tie a widget to the state. A change to it sets `also` as well."""
    hold(f"{key}:widget", session.current().value(key))

    def edit() -> None:
        session.change({key: st.session_state[f"{key}:widget"], **(also or {})})

    parameter = KEYS[key]
    return {
        "label": parameter.label,
        "help": parameter.help,
        "key": f"{key}:widget",
        "on_change": on_edit(f"{key}:widget", edit),
    }


def choice(key: str, names: Mapping[str, str] | None = None, clears: tuple[str, ...] = ()) -> None:
    """A list to pick from. A change gives the options in `clears` their defaults."""
    labels = names or {option: word(option) for option in KEYS[key].choices}
    arguments = _bound(key, dict.fromkeys(clears))
    st.selectbox(options=list(labels), format_func=labels.__getitem__, **arguments)


def segments(key: str, names: Mapping[str, str]) -> None:
    """A row of buttons, of which one is down."""
    st.segmented_control(
        options=KEYS[key].choices,
        format_func=names.__getitem__,
        required=True,
        label_visibility="collapsed",
        wrap=True,
        **_bound(key),
    )


def switch(key: str) -> None:
    """On or off."""
    st.toggle(**_bound(key))


def text(key: str) -> None:
    """A line of the user's words."""
    parameter, value = KEYS[key], session.current().value(key)

    def edit() -> None:
        entry = st.session_state[f"{key}:box"]
        _refused().pop(key, None)
        try:
            session.change({key: entry})
        except ScenarioError as refusal:
            _refused()[key] = (value, entry, str(refusal))

    message = _hold_box(key, value)
    changed = on_edit(f"{key}:box", edit)
    st.text_input(parameter.label, key=f"{key}:box", help=parameter.help, on_change=changed)
    if message:
        show.error(message)
