"""Where the log comes from. It lives in the user's session alone: never on disk, or in a link."""

import uuid
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from leasepm_core.logs import limits
from leasepm_core.logs.events import Options
from leasepm_core.logs.samples import TEMPLATE, made_up_log
from leasepm_core.logs.survey import Survey, survey

from .. import work
from ..display import show
from ..state import session

_SMALL = 300_000  # bytes of text that are read on the spot


@dataclass
class Log:
    """A log, the user's answers about it, and what they last gave."""

    data: bytes
    name: str
    source: str
    answers: dict[str, Any] = field(default_factory=dict)
    """Arguments for `Options`."""
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    """Keeps one log's widgets apart from the next one's."""
    surveyed: Survey | None = None
    decided: tuple[object, Any] = (None, None)
    """The bootstrap's arguments and its result."""

    def answer(self, **answers: Any) -> None:
        """Take the user's word, and read the log again."""
        self.answers |= answers
        self.surveyed, self.decided = None, (None, None)

    def survey(self) -> Survey:
        """Our guesses, and the fit or the question."""
        if self.surveyed is None:
            arguments = self.data, Options(**self.answers)
            if len(self.data) <= _SMALL and not self.data.startswith(b"PK"):
                self.surveyed = survey(*arguments)
            else:
                self.surveyed = work.waited("Reading the log", survey, *arguments)
        return self.surveyed


def _take(source: str, data: bytes | None, name: str) -> None:
    session.keep()
    if data is not None:
        st.session_state["log"] = Log(data, name, source)
    elif (log := st.session_state.get("log")) and log.source == source:
        del st.session_state["log"]


def _uploaded() -> None:
    upload = st.session_state["log_file"]
    _take("file", upload.getvalue() if upload else None, upload.name if upload else "")


def _pasted() -> None:
    text = st.session_state["log_text"]
    _take("paste", text.encode(errors="replace") if text.strip() else None, "the pasted cells")


def choose() -> Log | None:
    """Upload, paste, or the sample. The latest of them counts."""
    left, right = st.columns(2)
    left.file_uploader(
        "Upload a log (CSV, TSV or xlsx)",
        key="log_file",
        on_change=_uploaded,
        max_upload_size=limits.MOST_BYTES >> 20,
        help=f"Up to {limits.MOST_BYTES >> 20} MB and {limits.MOST_ROWS:,} rows.",
    )
    right.text_area(
        "Or paste cells with their header, then press Ctrl+Enter",
        key="log_text",
        on_change=_pasted,
        height=68,
    )
    with st.container(horizontal=True):
        st.button(
            "Use a made-up sample",
            on_click=lambda: _take("sample", made_up_log().encode(), "the made-up sample"),
        )
        show.download("Template (CSV)", "leasepm-log-template.csv", lambda: TEMPLATE, "text/csv")
    log: Log | None = st.session_state.get("log")
    return log
