"""Setting a widget from the server, without taking its old value for the user's edit.

The browser sends every widget's value with each request. If the user acts again before a value
that we set has arrived, the old one comes back, and Streamlit calls that a change. So a return to
a value that we replaced counts only if nothing else was edited with it.
"""

from collections.abc import Callable

import streamlit as st

from ..state import session

_REMEMBERED = 20


def _replaced() -> dict[str, list[object]]:
    """For each widget, the values that the browser may still hold."""
    replaced: dict[str, list[object]] = st.session_state.setdefault("replaced", {})
    return replaced


def hold(widget: str, value: object) -> None:
    """Make a widget show this value. Setting an equal one would undo a drag in progress."""
    if widget not in st.session_state:
        st.session_state[widget] = value
    elif (old := st.session_state[widget]) != value:
        _replaced()[widget] = [old, *_replaced().get(widget, [])][:_REMEMBERED]
        st.session_state[widget] = value
    else:
        _replaced().pop(widget, None)


def on_edit(widget: str, edit: Callable[[], None]) -> Callable[[], None]:
    """The callback for a widget that `hold` sets."""

    def changed() -> None:
        if st.session_state[widget] in _replaced().get(widget, []):
            st.session_state.setdefault("doubtful", []).append(edit)
        else:
            edit()

    return changed


def settle_doubts() -> None:
    """Make the edits that `on_edit` held back, if they came alone. It runs before the page."""
    doubtful = st.session_state.pop("doubtful", [])
    if not session.is_edited():
        for edit in doubtful:
            edit()
