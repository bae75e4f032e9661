"""A panel of fields: one element of ours, which `panel.js` draws.

Streamlit's widgets each keep a value in the browser, which can go stale and come back as an edit.
A field keeps none. It shows what this run gives it, and sends each edit with a number until the
server has acknowledged that number. So no edit is lost or made twice, even across a restart.
"""

import json
import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import streamlit as st

from leasepm_core import ScenarioError

from ..state import session

Edit: TypeAlias = Callable[[str, float], None]
"""Takes the user's entry, and the scale of the unit that the field showed beside it."""

_mount = st.components.v2.component(
    "leasepm_panel", js=Path(__file__).with_suffix(".js").read_text("utf-8"), isolate_styles=False
)


@dataclass(frozen=True)
class Field:
    """What the browser shows, and what an edit does."""

    key: str
    shown: Mapping[str, Any]
    edit: Edit | None = None
    parts: Sequence["Field"] = ()
    """The fields of a fold, or a number's slider and choice of unit."""

    def walk(self) -> Iterator["Field"]:
        """This field and all within it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def data(self, refused: Mapping[str, str]) -> dict[str, Any]:
        """The field for the browser."""
        data = {"key": self.key, **self.shown, "parts": [part.data(refused) for part in self.parts]}
        return data | {"message": refused[self.key]} if self.key in refused else data


@dataclass
class _Desk:
    """One session's panels: the edits that each offers, and the last that it has made."""

    token: str = field(default_factory=secrets.token_hex)
    edits: dict[str, dict[str, Edit]] = field(default_factory=dict)
    seen: dict[str, int] = field(default_factory=dict)


def _desk() -> _Desk:
    desk: _Desk = st.session_state.setdefault("desk", _Desk())
    return desk


def _refusals() -> dict[str, str]:
    """Why the last edit of a field was refused, by its key. The next edit clears them."""
    return session.memory("refusals")


def draw(key: str, fields: Sequence[Field], *, layout: str = "column") -> None:
    """Draw fields in a `column`, in a `row` that wraps, or `compact`, as in the sidebar."""
    desk, key, refused = _desk(), f"panel-{key}", _refusals()
    desk.edits[key] = {each.key: each.edit for top in fields for each in top.walk() if each.edit}
    data = {
        "panel": key,
        "session": desk.token,
        "seen": desk.seen,
        "layout": layout,
        "fields": [each.data(refused) for each in fields],
    }
    _mount(key=key, data=json.dumps(data).encode())  # any other type makes Streamlit load pandas


def settle() -> None:
    """Make the edits that have come in, oldest first. It runs before the page is drawn."""
    desk = _desk()
    waiting: list[tuple[Any, ...]] = []
    for key in desk.edits:
        sent = (st.session_state.get(key) or {}).get("sent") or {}
        if sent.get("session") == desk.token:  # else it was made before a restart, and is resent
            waiting += [(*e, key) for e in sent["edits"] if e[0] > desk.seen.get(key, 0)]
    if waiting:
        _refusals().clear()
    for number, name, entry, scale, key in sorted(waiting):
        try:
            if edit := desk.edits[key].get(name):
                edit(entry, scale)
        except ScenarioError as refusal:
            _refusals()[name] = str(refusal)
        desk.seen[key] = number
