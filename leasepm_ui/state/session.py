"""One user's `State`, kept in step with the address bar."""

from collections.abc import Mapping
from urllib.parse import urlencode

import streamlit as st

from leasepm_core.parameters import Value

from .links import State, read_query


def current() -> State:
    """The state as the last edit left it."""
    state: State = st.session_state.get("state") or State()
    return state


def put(state: State) -> None:
    """Replace the state. For a widget's callback, which runs before the page."""
    st.session_state["state"] = state
    st.session_state["edited"] = True


def keep() -> None:
    """For a callback that edits nothing: an edit just before it may not be in the address yet."""
    put(current())


def is_edited() -> bool:
    """Whether a callback has changed the state since the last run."""
    return bool(st.session_state.get("edited"))


def change(values: Mapping[str, Value | None]) -> None:
    """`put` with some inputs or options changed."""
    put(current().changed(values))


def synchronise(page: str) -> tuple[State, list[str]]:
    """The state for this run, and what is wrong with the link.

    The address wins in a new session and after Back or Forward. After an edit or a page switch it
    may lag, so the session wins. A faulty link stays in the address bar until the first edit.
    """
    params = st.query_params
    linked, problems = read_query([(key, text) for key in params for text in params.get_all(key)])
    stayed = st.session_state.get("page", page) == page
    if stayed and not is_edited():
        st.session_state["state"] = linked
    state = current()
    if state != linked:
        params.from_dict(state.query())
        problems = []
    st.session_state.update(page=page, edited=False)
    return state, problems


def address(state: State) -> str:
    """The link to this page in this state."""
    query = urlencode(state.query())
    return f"{st.context.url or ''}{'?' * bool(query)}{query}"
