"""Single controls on a page. Those that take a key show and edit that key of the link."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter

from ..display import show
from ..display.look import Look, word
from ..state import session
from ..state.links import KEYS, State
from . import fields, notices, panel
from .fields import Field, Save
from .lease import input_field

__all__ = ["input_field"]

_SIDES = {"lessee": "Lessee", "lessor": "Lessor", "both": "Both"}


def bound(
    key: str, names: Mapping[str, str] | None = None, clears: tuple[str, ...] = (), **more: Any
) -> Field:
    """The field for a choice, a switch or a text. A change gives `clears` their defaults."""
    parameter, value = KEYS[key], session.current().value(key)

    def save(entry: str | bool) -> None:
        session.change({key: entry, **dict.fromkeys(clears)})

    if parameter.kind == "switch":
        return fields.switch(parameter, bool(value), save, **more)
    if parameter.kind == "choice":
        names = names or {choice: word(choice) for choice in parameter.choices}
        return fields.pick(parameter, str(value), names, save, **more)
    return fields.text(parameter, str(value), save)


def side() -> Field:
    """The choice of who “you” are."""
    return bound("side", _SIDES, segments=True)


def load(state: State) -> None:
    """Put another lease in place of this one. A deal that is agreed takes a second click."""
    if session.current().standing.is_final:
        replace_it = {"Replace it": lambda: session.load(state)}
        raise fields.Unclear("This link holds an agreed deal. Save it first.", replace_it)
    session.load(state)


def all_mended(key: str = "") -> bool:
    """Whether a document may be made. If not, it shows what was refused, to mend or to clear.

    Several calls on one page need a `key` each.
    """
    if waiting := notices.unmended():
        show.warn("No document is made until each entry below is mended or cleared.")
        panel.draw(f"unmended-{key}", waiting)
    return not waiting


def _alone(field: Field) -> None:
    panel.draw(field.key, [field])


def option(key: str, look: Look, *, time_unit: str | None = None, **more: Any) -> None:
    """`fields.number` for one of the link's keys."""
    parameter = replace(KEYS[key], time_unit=time_unit) if time_unit else KEYS[key]
    _alone(fields.number(parameter, session.current().optional(key), look, **more))


def pick(
    parameter: Parameter, value: str | None, names: Mapping[str, str], save: Save, **more: Any
) -> None:
    """`fields.pick` on its own."""
    _alone(fields.pick(parameter, value, names, save, **more))


def segments(key: str, names: Mapping[str, str], note: str = "") -> None:
    """A row of buttons, of which one is down. Its label is for screen readers only."""
    panel.draw(key, [bound(key, names, segments=True, note=note)], layout="bare")


def switch(key: str) -> None:
    """On or off."""
    _alone(bound(key))


def text(key: str) -> None:
    """A line of the user's words."""
    _alone(bound(key))


def button(label: str, action: Callable[..., object], *arguments: Any, **more: Any) -> bool:
    """A button whose action follows any edit that came with the click."""

    def clicked() -> None:
        panel.settle()
        try:
            action(*arguments)
        except ScenarioError as refusal:
            session.tell(f"That was not done. {refusal}")

    return st.button(label, on_click=clicked, **more)
