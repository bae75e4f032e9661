"""The ways to put something on a page. All take plain text, so a user's words stay words."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape

import plotly.graph_objects as go
import streamlit as st

from leasepm_core import ScenarioError

from .sheets import to_csv
from .style import Figure
from .tables import Table

_MARKUP = re.compile(r"[\\`*_\[\]<>#$&~|!{}]|^[-+=]|(?<=\d)[.)](?= )")
# Streamlit finds addresses, emoji and arrows after it has read the backslashes. A word joiner,
# which has no width, keeps it from recognising them.
_RECOGNISED = re.compile(r":(?=//|[\w+-]+(?:/\w+)?:|[a-z])|www(?=\.)|@(?=\w)|[-<>~](?=[->=])", re.I)
_CHART = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""
    joined = _RECOGNISED.sub("\\g<0>\u2060", text.replace("\n", " "))
    return _MARKUP.sub(r"\\\g<0>", joined)


def label(text: str) -> str:
    """`literal` for a widget, whose backslashes a screen reader would read out.

    One dollar sign starts no formula, so it needs none.
    """
    return literal(text).replace("\\$", "$") if text.count("$") == 1 else literal(text)


def title(text: str) -> None:
    """The page's answer."""
    st.title(literal(text), anchor=False)


def header(text: str) -> None:
    """A section's heading."""
    st.header(literal(text), anchor=False)


def say(text: str, lead: str = "") -> None:
    """A paragraph, after some words in bold."""
    st.markdown(f"**{literal(lead)}** {literal(text)}" if lead else literal(text))


def caption(text: str) -> None:
    """Small print."""
    st.caption(literal(text))


def note(text: str) -> None:
    """Something that the reader should not miss."""
    st.info(literal(text))


def warn(text: str) -> None:
    """A reason for doubt."""
    st.warning(literal(text))


def error(text: str) -> None:
    """What cannot be done, and its cure."""
    st.error(literal(text))


def listed(lead: str, items: list[str]) -> None:
    """A warning with several causes."""
    st.warning("\n".join([literal(lead), "", *(f"- {literal(item)}" for item in items)]))


@contextmanager
def errors(*, stop: bool = False) -> Iterator[None]:
    """Show a `ScenarioError` in place of the block's results; with `stop`, of the whole page's."""
    try:
        yield
    except ScenarioError as refusal:
        error(str(refusal))
        if stop:
            st.stop()


def metrics(figures: Mapping[str, str]) -> None:
    """A row of headline figures, which wraps before it cuts one off."""
    with st.container(horizontal=True, gap="medium"):
        for label, text in figures.items():
            st.metric(literal(label), literal(text), width="content")


def table(content: Table) -> None:
    """A table that scrolls sideways on a narrow screen."""
    st.html(
        f'<div class="scrolls" tabindex="0" role="group" aria-label="{escape(content.caption)}">'
        f"{content.html()}</div>"
    )


class _Finished(go.Figure):  # type: ignore[misc]
    """A figure that is sent as it stands.

    Plotly's checks and copies would take longer than the rest of the page, so the tests check.
    """

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {}}, _validate=False)
        self._finished = figure

    def to_dict(self) -> Figure:
        return self._finished


def chart(figure: Figure, alt: str) -> None:
    """A chart, and what it shows for those who cannot see it."""
    st.plotly_chart(_Finished(figure), config=_CHART, alt=alt)


def download(label: str, name: str, build: Callable[[], bytes | str], mime: str) -> None:
    """A button for a file that is built on the click."""
    st.download_button(label, build, name, mime, on_click="ignore", icon=":material/download:")


def download_csv(label: str, name: str, build: Callable[[], Table]) -> None:
    """`download` for a table."""
    download(label, f"leasepm-{name}.csv", lambda: to_csv(build()), "text/csv")


def table_with_csv(name: str, content: Table) -> None:
    """A table folded away, and its download."""
    with st.expander("The table"):
        table(content)
    download_csv("The table (CSV)", name, lambda: content)
