"""Running a job from a page: its button, its progress bar, and its cached result."""

from collections.abc import Callable
from concurrent.futures import wait
from typing import Any, TypeVar

import streamlit as st

from . import jobs, turns
from .state import session

Result = TypeVar("Result")
_POLL = 0.25  # seconds


def waited(label: str, function: Callable[..., Result], *arguments: Any) -> Result:
    """Queue the call and show its progress. A new run of the page, or leaving it, stops it."""
    job, bar = jobs.Job(function, arguments), st.empty()
    turns.end()
    try:
        while not job.future.done():
            text = f"{label}…" if job.future.running() else "Waiting for other users' runs to end…"
            bar.progress(min(max(job.done, 0.0), 1.0), text)  # Streamlit interrupts us here
            wait([job.future], _POLL)
    finally:
        job.stop()
    bar.empty()
    result: Result = job.future.result()
    return result


def run(
    label: str, function: Callable[..., Result], *arguments: Any, quick: bool = False
) -> Result:
    """`waited` with a cache. A `quick` call is made on the spot."""
    result: Result | None = jobs.recall((function, arguments))
    if result is None:
        result = function(*arguments) if quick else waited(label, function, *arguments)
        jobs.remember((function, arguments), result)
    return result


def _want(key: str, call: object) -> None:
    st.session_state[key] = call
    session.keep()


def on_click(
    button: str, label: str, function: Callable[..., Result], *arguments: Any
) -> Result | None:
    """`run` behind a button, with another to stop it. None until there is a result."""
    call, wanted = (function, arguments), f"wanted:{function.__name__}"
    result: Result | None = jobs.recall(call)
    place = st.empty()
    if result is not None:
        return result
    if st.session_state.get(wanted) != call:
        st.session_state.pop(wanted, None)
        place.button(button, type="primary", on_click=_want, args=(wanted, call))
        return None
    place.button("Stop", key=f"stop:{wanted}", on_click=_want, args=(wanted, None))
    try:
        result = run(label, function, *arguments)
    except ValueError:
        place.empty()
        del st.session_state[wanted]
        raise
    place.empty()
    return result
