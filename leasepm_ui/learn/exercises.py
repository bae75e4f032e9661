"""The manual's exercises, with links into this dashboard wherever it runs."""

import re
from pathlib import Path

import streamlit as st

from ..display import show

_ADDRESS = "http://localhost:8501/"
_EXERCISE = re.compile(r"^## (.*?)\n(.*?)<details>.*?</summary>(.*?)</details>", re.S | re.M)


def section(source: Path) -> None:
    """Each question of that file, with its answer folded away."""
    show.title("Exercises")
    show.caption("A link opens in a new tab, so your own lease stays as it is.")
    text = source.read_text("utf-8").replace(_ADDRESS, "./").replace("$", r"\$")
    for heading, question, answer in _EXERCISE.findall(text):
        show.header(heading)
        st.markdown(question)
        show.fold(f"The answer to {heading.split('.')[0]}").markdown(answer)
