"""Where the log comes from. It belongs to one user's session, and never enters a link."""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import streamlit as st

from leasepm_core.logs import limits
from leasepm_core.logs.files.opening import File
from leasepm_core.logs.options import Options
from leasepm_core.logs.samples import TEMPLATE, made_up_log
from leasepm_core.logs.survey import Survey, survey
from leasepm_core.support.units import count_text

from .. import frame, jobs, uploads
from ..display import show

_STYLE = Path(__file__).with_name("fit.css").read_text("utf-8")
# Only the browser can know that an earlier session, which is gone, held a log.
_watch = st.components.v2.component(
    "leasepm_log_watch",
    js="""export default function ({ data, setStateValue }) {
        const before = window.sessionWithLog;
        window.sessionWithLog = data.held && data.session;
        if (before && before !== data.session) setStateValue("lost", data.session);
    }""",
)
_LOST = (
    "The connection was lost or the server restarted, so your log is no longer here. Add it again. "
    "A fit that you put into the scenario is kept."
)


@dataclass
class Log:
    """A log, the user's answers about it, and what they last gave."""

    files: list[File]
    answers: dict[str, Any] = field(default_factory=dict)
    """Arguments for `Options`."""
    imperfect: bool | None = None
    """Which of the two fits the user chose."""
    machine: str = ""
    """The machine whose own rate the user chose, in a fleet whose machines differ."""
    surveyed: Survey | None = None
    opened: str = ""
    """The figure whose rows are shown."""
    readings: list[tuple[str, dict[str, Any]]] = field(default_factory=list)
    """Each reading that the user chose, with the answers as they were before."""
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    """Keeps one log's widgets apart from the next one's."""

    @property
    def name(self) -> str:
        """For a heading."""
        return self.files[0][0] if len(self.files) == 1 else count_text(len(self.files), "file")

    def answer(self, **answers: Any) -> None:
        """Take the user's word, and read the log again."""
        self.answers |= answers
        self.surveyed = None

    def choose(self, label: str, answer: Mapping[str, Any]) -> None:
        """Take one of a question's readings. Its entries join those that were given before."""
        self.readings.append((label, dict(self.answers)))
        options = Options(**self.answers).answered(answer)
        self.answer(**{name: getattr(options, name) for name in answer})

    def go_back(self, count: int) -> None:
        """Keep so many of the chosen readings, and be asked the next one's question again."""
        if count < len(self.readings):
            self.answers, self.surveyed = self.readings[count][1], None
            del self.readings[count:]

    def forget(self) -> None:
        """Read the log as if nothing had been answered."""
        self.answers, self.readings, self.surveyed = {}, [], None

    def release(self) -> None:
        """Free the files and all that was made of them, whatever still refers to this log."""
        self.files, self.surveyed = [], None

    def survey(self) -> Survey | None:
        """Our guesses, and the fit or the question. None if the user stopped the reading."""
        if self.surveyed is None:
            options = Options(**self.answers, imperfect=True)
            job, about = ("Reading the log", survey), (self.key, repr(self.answers))
            self.surveyed = jobs.run(*job, self.files, options, keep=False, about=about)
        return self.surveyed


def current() -> Log | None:
    """The session's log."""
    log: Log | None = uploads.kept("log")
    return log


def _take(files: list[File]) -> None:
    """Replace the session's log. With no files, it has none."""
    uploads.put_away("log")
    if files:
        uploads.keep("log", log := Log(files), log.release)
    st.session_state["log_given"] = True
    st.session_state["log_inputs"] = uuid.uuid4().hex
    st.session_state.pop("jobs", None)


def _add(files: list[File]) -> None:
    log = current()
    _take(list((dict(log.files if log else []) | dict(files)).items()))


def _paste(key: str) -> None:
    if (text := st.session_state[key]).strip():
        _take([("the pasted cells", text.encode(errors="replace"))])


def _key(name: str) -> str:
    return f"{name}:{st.session_state.setdefault('log_inputs', uuid.uuid4().hex)}"


def _uploader(label: str) -> None:
    most = limits.MOST_BYTES >> 20
    uploads.uploader(
        label,
        _add,
        key="log_files",
        most_bytes=limits.MOST_BYTES,
        several=True,
        help=f"Up to {most} MB and {limits.MOST_ROWS:,} rows in all. The server keeps the log "
        "for your visit, and a large one passes through a temporary file. It never enters a link.",
    )


def start() -> Log | None:
    """Set the page up. Returns the session's log, or else invites the user to bring one."""
    st.html(f"<style>{_STYLE}</style>")
    log, session = current(), st.session_state.setdefault("log_session", uuid.uuid4().hex)
    _watch(key="log_watch", data={"session": session, "held": log is not None})
    if log is None:
        _invite(lost=(st.session_state.get("log_watch") or {}).get("lost") == session)
    return log


def _invite(lost: bool) -> None:
    show.title("Fit the machine from its maintenance log")
    if lost and "log_given" not in st.session_state:
        show.warn(_LOST)
    show.say("One row for each breakdown or service: the machine, the kind of work, and when.")
    left, right = st.columns(2)
    with left:
        _uploader("Upload one or more files (CSV, xlsx, xls or ods)")
    right.text_area(
        "Or paste cells with their header, then press Ctrl+Enter",
        key=(key := _key("log_text")),
        on_change=_paste,
        args=(key,),
        height=68,
    )
    with st.container(horizontal=True):
        if st.button("Use a made-up sample"):
            frame.need_plant()
            _take([("the made-up sample", made_up_log().encode())])
            st.rerun()
        show.download("Template (CSV)", "leasepm-log-template.csv", lambda: TEMPLATE, "text/csv")


def heading(log: Log, words: str) -> None:
    """The title, and the ways to add a file or to change the log."""
    with st.container(horizontal=True, vertical_alignment="center", key="log_heading"):
        with st.container(width="stretch"):
            show.title(f"{words} {log.name}")
        with st.popover("Add a file", type="tertiary", icon=":material/add:", key=_key("log_more")):
            _uploader("Another part of this log")
        st.button(
            "Another log", type="tertiary", icon=":material/close:", on_click=_take, args=([],)
        )
