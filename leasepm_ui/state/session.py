"""One user's `State`, kept in step with the address bar."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.facts import FACT_BEHIND, FACTS

from .links import State, read_query
from .options.negotiate import PROPOSED_KEYS

_NOT_OF_THE_LEASE = ("time_unit", "view", "lesson")
_SWITCHED = "The paper's formulas have no such term, so the model is now the simulation."


def current() -> State:
    """The state as the last edit left it."""
    state: State = st.session_state.get("state") or State()
    return state


def put(state: State) -> None:
    """Replace the state. For an edit or a button's action, which come before the page is drawn."""
    st.session_state["state"] = state


def change(values: Mapping[str, Value | None]) -> None:
    """`put` with some inputs or options changed. Raises `ScenarioError` if that makes no lease."""
    before = current()
    proposed = [PROPOSED_KEYS[key] for key in values.keys() & PROPOSED_KEYS if values[key]]
    if before.scenario.model == "paper" and any(PARAMETERS[key].plant_only for key in proposed):
        after = before.changed({**values, "model": "plant"})
    else:
        after = before.changed(values)
    for name, why in after.lease.derived.impossible.items():
        if name not in before.lease.derived.impossible:
            raise ScenarioError(why)
    put(after)
    if after.scenario.model != before.scenario.model and "model" not in values:
        tell(_SWITCHED)
    for key, fact in FACT_BEHIND.items():
        if key in values and fact in before.lease.values:
            label, stated = PARAMETERS[key].label.lower(), FACTS[fact].label.lower()
            tell(f"The {label} is now what you know, in place of the {stated} that you stated.")


def tell(notice: str) -> None:
    """Say what the last edit did besides the obvious. It shows until the lease is edited again."""
    st.session_state["notice"] = current().lease, notice


def notice() -> str:
    """What `tell` was given, if the lease is still as it was then."""
    lease, words = st.session_state.get("notice", (None, ""))
    return str(words) if lease == current().lease else ""


def leave_for(page: str) -> None:
    """Have the next run show another page. For a button's action, which cannot switch pages."""
    st.session_state["next_page"] = page


def next_page() -> str:
    """The page that `leave_for` named, once."""
    return str(st.session_state.pop("next_page", ""))


def keep_unit(key: str, unit: str) -> None:
    """Show this key in this unit of time from now on."""
    put(current().with_unit("lease_length" if key == "lease_term" else key, unit))


def load(state: State) -> None:
    """`put` another lease. Nothing of the earlier one stays but the user's side and views."""
    before = current()
    kept = {key: value for key, value in before.options.items() if key in _NOT_OF_THE_LEASE}
    if state.side == "both" and before.side != "both" and state.lease.is_complete:
        kept["side"] = before.side
    replace_all(state.changed(kept))


def replace_all(state: State) -> None:
    """`put` a state that has nothing to do with the earlier one."""
    put(state)
    st.session_state.pop("memory", None)


def memory(name: str) -> dict[str, Any]:
    """Notes that are not worth a place in the link, and that end with this lease."""
    notes: dict[str, Any] = st.session_state.setdefault("memory", {}).setdefault(name, {})
    return notes


def synchronise() -> tuple[State, list[str]]:
    """The state for this run, and what is wrong with the link.

    The address wins in a new session and after Back or Forward. At other times it may lag behind
    an edit, so the session wins. A link stays in the address bar as it is until the first edit.
    """
    params = st.query_params
    pairs = [(key, text) for key in params for text in params.get_all(key)]
    # It is no public part of Streamlit. Without it, Back undoes no edit.
    went_back = getattr(get_script_run_ctx(), "is_history_navigation", False)
    if "state" not in st.session_state or went_back:
        linked, problems = read_query(pairs)
        replace_all(linked)
        st.session_state["opened"] = linked, pairs, problems
    state = current()
    opened, opened_by, problems = st.session_state.get("opened", (None, [], []))
    if state is opened and pairs == opened_by:
        return state, list(problems)
    if dict(pairs) != state.query():
        params.from_dict(state.query())
    return state, []


def address(state: State, page: str | None = None) -> str:
    """The link to this page in this state, or to the page at another route ("" is the main one)."""
    here, query = st.session_state.get("route", ""), urlencode(state.query())
    link = f"{_root()}/{here if page is None else page}"
    return f"{link}?{query}" if query else link


def note_own_address(url: str) -> None:
    """In a frame, Streamlit reports the outer page's address, so the browser tells its own."""
    st.session_state.setdefault("root", _without_route(url))


def _root() -> str:
    """The dashboard's address without a page."""
    return str(st.session_state.get("root") or _without_route(st.context.url or ""))


def _without_route(url: str) -> str:
    route = st.session_state.get("route", "")
    return url.rstrip("/").removesuffix(f"/{route}") if route else url.rstrip("/")
