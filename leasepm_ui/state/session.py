"""One user's `State`, kept in step with the address bar."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from leasepm_core import Scenario
from leasepm_core.lease.parameters import Value

from .links import State, read_query

_NOT_OF_THE_LEASE = ("time_unit", "view", "lesson", "side")


def current() -> State:
    """The state as the last edit left it."""
    state: State = st.session_state.get("state") or State()
    return state


def put(state: State) -> None:
    """Replace the state. For an edit or a button's action, which come before the page is drawn."""
    st.session_state["state"] = state


def change(values: Mapping[str, Value | None]) -> None:
    """`put` with some inputs or options changed."""
    put(current().changed(values))


def keep_unit(key: str, unit: str) -> None:
    """Show this key in this unit of time from now on."""
    put(current().with_unit(key, unit))


def load(scenario: Scenario, options: Mapping[str, Value] | None = None) -> None:
    """`put` another lease. The kept offers stay, and nothing else of the earlier lease does."""
    state = current()
    kept = {key: value for key, value in state.options.items() if key in _NOT_OF_THE_LEASE}
    put(State(scenario, offers=state.offers).changed(kept | dict(options or {})))
    st.session_state.pop("memory", None)


def memory(name: str) -> dict[str, Any]:
    """Notes that are not worth a place in the link, and that end with this lease."""
    notes: dict[str, Any] = st.session_state.setdefault("memory", {}).setdefault(name, {})
    return notes


def synchronise() -> tuple[State, list[str]]:
    """The state for this run, and what is wrong with the link.

    The address wins in a new session and after Back or Forward. At other times it may lag behind
    an edit, so the session wins. A faulty link stays in the address bar until the first edit.
    """
    params, run = st.query_params, get_script_run_ctx()
    linked, problems = read_query([(key, text) for key in params for text in params.get_all(key)])
    # It is no public part of Streamlit. Without it, Back undoes no edit.
    went_back = getattr(run, "is_history_navigation", False)
    if "state" not in st.session_state or went_back:
        put(linked)
        st.session_state.pop("memory", None)
    state = current()
    if state != linked:
        params.from_dict(state.query())
        problems = []
    return state, problems


def address(state: State, page: str | None = None) -> str:
    """The link to this page in this state, or to the page at another route ("" is the main one)."""
    here, query = st.session_state.get("route", ""), urlencode(state.query())
    root = (st.context.url or "").rstrip("/").removesuffix(here).rstrip("/")
    return f"{root}/{here if page is None else page}{'?' * bool(query)}{query}"
