"""A panel of fields: one element of ours, which `panel.js` draws.

Streamlit's widgets each keep a value in the browser, which can go stale and come back as an edit.
A field keeps none. It shows what this run gives it, and sends each edit with a number until the
server has acknowledged that number. So no edit is lost or made twice, even across a restart.
"""

import json
import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.support.errors import quoted

from ..display import show
from ..state import session
from . import refusals
from .refusals import Meaning, Refusal

Edit: TypeAlias = Callable[[str, float], None]
"""Takes the user's entry, and the scale of the unit that the field showed beside it."""

_ANSWER = "answer:"
"""Before a refusal's name, the key of a click on one of its meanings, or on Clear."""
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
    """The fields of a fold, a grid or a line; or a number's slider and choice of unit."""
    value: object = None
    """What it holds, in whatever unit it is shown."""

    def walk(self, owner: "Field | None" = None) -> Iterator[tuple["Field", "Field"]]:
        """This field and all within it, each with the one that shows its refusals."""
        yield self, owner or self
        for part in self.parts:
            yield from part.walk(self if self.edit else None)

    def data(self, refused: Mapping[str, Refusal]) -> dict[str, Any]:
        """The field for the browser."""
        data = {"key": self.key, **self.shown, "parts": [part.data(refused) for part in self.parts]}
        if refusal := refused.get(self.key):
            data |= {"text": refusal.entry, **_asking(refusal)}
        return data


def _asking(refusal: Refusal) -> dict[str, Any]:
    """Its message, and its buttons as a label, a key and an entry."""
    key = _ANSWER + refusal.name
    answers = [[label, key, label] for label in refusal.meanings]
    return {"message": refusal.message, "answers": [*answers, ["Clear", key, ""]]}


def reminder(refusal: Refusal) -> Field:
    """A refusal away from its field, with the same buttons."""
    entry = quoted(refusal.entry.strip())
    said = "Not taken." if entry == "“”" or entry in refusal.message else f"Not taken: {entry}."
    said = said if refusal.label in refusal.message else f"{refusal.label}. {said}"
    return Field(refusal.name, {"kind": "reminder", "label": said, **_asking(refusal)})


@dataclass
class _Desk:
    """One session's panels: the fields that each offers, and the last edit that it has made."""

    token: str = field(default_factory=secrets.token_hex)
    fields: dict[str, dict[str, tuple[Field, Field]]] = field(default_factory=dict)
    seen: dict[str, int] = field(default_factory=dict)


def _desk() -> _Desk:
    desk: _Desk = st.session_state.setdefault("desk", _Desk())
    return desk


def refused() -> dict[str, Refusal]:
    """The entries that wait to be mended, on any page, by their field's key."""
    return {each.key: each for each in refusals.kept().values()}


def draw(key: str, fields: Sequence[Field], *, layout: str = "column") -> None:
    """Draw fields in a `column`, in a `row` that wraps, or `compact`, as in the sidebar."""
    desk, key, kept = _desk(), f"panel-{key}", refusals.kept()
    drawn = desk.fields[key] = {pair[0].key: pair for top in fields for pair in top.walk()}
    for each in [each for each in kept.values() if each.panel == key]:
        if each.key not in drawn or drawn[each.key][0].value != each.held:
            del kept[each.name]
    own = {each.key: each for each in kept.values() if each.panel == key}
    data = {
        "panel": key,
        "session": desk.token,
        "seen": desk.seen,
        "layout": layout,
        "fields": [each.data(own) for each in fields],
    }
    _mount(key=key, data=json.dumps(data).encode())  # any other type makes Streamlit load pandas


def settle() -> None:
    """Make the edits that have come in, oldest first. It runs before the page is drawn."""
    desk = _desk()
    waiting: list[tuple[Any, ...]] = []
    for key in desk.fields:
        from_the_browser = st.session_state.get(key) or {}
        if isinstance(address := from_the_browser.get("address"), str):
            session.note_own_address(address)
        sent = from_the_browser.get("sent") or {}
        if sent.get("session") == desk.token:  # else it was made before a restart, and is resent
            edits = [(*edit, key) for edit in sent["edits"] if edit[0] > desk.seen.get(key, 0)]
            if edits:
                show.note_chart_widths(sent.get("widths", {}))
            waiting += edits
    for number, name, entry, scale, key in sorted(waiting):
        if name.startswith(_ANSWER):
            _answer(name.removeprefix(_ANSWER), entry)
        elif name in desk.fields[key]:
            _enter(key, *desk.fields[key][name], scale, entry)
        desk.seen[key] = number


def _enter(
    panel: str, field: Field, owner: Field, scale: float, typed: str, meant: Meaning | None = None
) -> None:
    """Make an entry, or keep it as refused. A new unit leaves a refusal as it is."""
    typed = meant if isinstance(meant, str) else typed
    try:
        if callable(meant):
            meant()
        elif field.edit:
            field.edit(typed, scale)
    except ScenarioError as error:
        refusal = Refusal(
            route=None if owner.shown["kind"] == "action" else st.session_state.get("route", ""),
            panel=panel,
            key=owner.key,
            label=owner.shown.get("name") or owner.shown["label"],
            entry=typed,
            message=str(error),
            meanings=refusals.meanings_of(error),
            retry=partial(_enter, panel, field, owner, scale, typed),
            held=owner.value,
            linked=refusals.linked_value(owner.key),
        )
        refusals.kept()[refusal.name] = refusal
    else:
        if field is owner or field.shown["kind"] == "slider":
            refusals.kept().pop(f"{panel}/{owner.key}", None)


def _answer(name: str, label: str) -> None:
    if (refusal := refusals.kept().pop(name, None)) and label in refusal.meanings:
        refusal.retry(refusal.meanings[label])
