"""Earlier names for `jobs.run`."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from . import jobs

Result = TypeVar("Result")


def waited(label: str, function: Callable[..., Result], *arguments: Any) -> Result:
    """Without the cache."""
    result = jobs.run(label, function, *arguments, keep=False)
    return st.stop() if result is None else result


def run(
    label: str, function: Callable[..., Result], *arguments: Any, quick: bool = False
) -> Result:
    """With the cache."""
    result = jobs.run(label, function, *arguments)
    return st.stop() if result is None else result


def on_click(
    button: str, label: str, function: Callable[..., Result], *arguments: Any
) -> Result | None:
    """Behind a button."""
    return jobs.run(label, function, *arguments, button=button)
