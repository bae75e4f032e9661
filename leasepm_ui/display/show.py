"""The ways to put something on a page. All take plain text, so a user's words stay words."""

import base64
import hashlib
import re
import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import Any, Literal

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import ScenarioError

from .sheets import to_csv
from .style import COLOURS, Figure, without_theme
from .tables import Table

_MARKUP = re.compile(r"[\\`*_\[\]<>#$&~|!{}]|^[-+=]|(?<=\d)[.)](?= )")
# Streamlit finds addresses, emoji and arrows after it has read the backslashes. A word joiner,
# which has no width, keeps it from recognising them.
_RECOGNISED = re.compile(r":(?=//|[\w+-]+(?:/\w+)?:|[a-z])|www(?=\.)|@(?=\w)|[-<>~](?=[->=])", re.I)
_SAVE = """export default function ({ data, parentElement }) {
    if (parentElement.saved === data.click) return;
    parentElement.saved = data.click;
    const bytes = Uint8Array.from(atob(data.content), (letter) => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: data.mime }));
    Object.assign(document.createElement("a"), { href, download: data.name }).click();
}"""
_save = st.components.v2.component("leasepm_save", js=_SAVE)
_CHART = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""
    joined = _RECOGNISED.sub("\\g<0>\u2060", text.replace("\n", " "))
    return _MARKUP.sub(r"\\\g<0>", joined)


def label(text: str) -> str:
    """Markdown that shows exactly this text as a widget's label.

    A screen reader reads backslashes out, so a lone dollar sign, which starts no formula, has none.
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


def fold(label: str) -> DeltaGenerator:
    """A place for what most readers can do without."""
    return st.expander(literal(label))


def opened_fold(label: str, *, opened: bool = False) -> DeltaGenerator | None:
    """A fold whose content takes work: None while it is closed. `opened` is how it starts."""
    st.session_state.setdefault(key := f"fold:{label}", opened)
    place = st.expander(literal(label), key=key, on_change="rerun")
    return place if place.open else None


def metrics(
    figures: Mapping[str, str],
    notes: Mapping[str, str] | None = None,
    sides: Mapping[str, str] | None = None,
) -> None:
    """A row of headline figures. By its label, each may have a note, and a side's colour."""
    items = []
    for name, text in figures.items():
        note = f"<small>{escape(notes[name])}</small>" if notes and name in notes else ""
        colour = f' style="--side: {COLOURS[sides[name]]}"' if sides and name in sides else ""
        items.append(f"<div{colour}><dt>{escape(name)}</dt><dd>{escape(text)}{note}</dd></div>")
    st.html(f'<dl class="metrics">{"".join(items)}</dl>', width="content")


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
        self._finished = figure

    def to_dict(self) -> Figure:
        return self._finished


def note_chart_widths(widths: Mapping[str, object]) -> None:
    """Take the browser's word for the width of each chart on screen, by its `alt`."""
    st.session_state["chart_widths"] = {
        alt: width for alt, width in widths.items() if isinstance(width, int | float) and width > 10
    }


def chart(figure: Figure, alt: str, height: Literal["content", "stretch"] = "content") -> None:
    """A chart, and what it shows for those who cannot see it."""
    st.plotly_chart(_Finished(figure), config=_CHART, alt=alt, height=height)


def live_chart(figure: Figure, alt: str) -> None:
    """A chart that follows a slider. `page.css` must give its text the theme's colour.

    Streamlit draws any other chart twice: hidden, and again with its theme and the measured width.
    Plotly skips the second drawing if there is no theme, and the width and the revision stay.
    """
    layout = without_theme(figure["layout"])
    layout["datarevision"] = hashlib.sha256(repr(figure).encode()).hexdigest()[:16]
    if width := st.session_state.get("chart_widths", {}).get(alt):
        layout["width"] = width
    st.plotly_chart(_Finished(figure | {"layout": layout}), config=_CHART, alt=alt, theme=None)


def download(
    label: str, name: str, build: Callable[[], bytes | str], mime: str, **looks: Any
) -> None:
    """A button for a file, which the run that the click starts builds.

    Streamlit's own button would not wait for a number typed just before, and give a stale file.
    """
    looks.setdefault("icon", ":material/download:")
    if st.button(label, key=f"download:{label}:{name}", **looks):
        content = build()
        encoded = base64.b64encode(content.encode() if isinstance(content, str) else content)
        data = {"name": name, "mime": mime, "content": encoded.decode()}
        _save(key="saved", data=data | {"click": secrets.token_hex()})


def download_csv(label: str, name: str, build: Callable[[], Table]) -> None:
    """A button that downloads a table as CSV."""
    download(label, f"leasepm-{name}.csv", lambda: to_csv(build()), "text/csv")


def table_with_csv(name: str, content: Table) -> None:
    """A table folded away, and its download."""
    with fold("The table"):
        table(content)
    download_csv("The table (CSV)", name, lambda: content)
