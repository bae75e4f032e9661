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
# Only the browser can know that an earlier session, which is gone, held a log. The tab's storage
# outlives a reload, and keeps nothing but that session's random name.
_watch = st.components.v2.component(
    "leasepm_log_watch",
    js="""export default function ({ data, setStateValue }) {
        let store = (window.leasepmStore ??= {});
        try { store = window.sessionStorage; } catch {}  // a browser may forbid it
        const before = store.sessionWithLog;
        store.sessionWithLog = data.held ? data.session : "";
        if (before && before !== data.session) setStateValue("lost", data.session);
    }""",
)
_LOST = (
    "Your log is no longer here, because the page was reloaded or lost its connection. "
    "Add it again. What you took from it into your lease is kept."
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
    part: str = ""
    """The prefix of the file or sheet whose columns are shown, in a log of several parts."""
    readings: list[tuple[str, Mapping[str, Any]]] = field(default_factory=list)
    """The label and the answer of each reading that the user chose."""
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    """Keeps one log's widgets apart from the next one's."""

    @property
    def name(self) -> str:
        """The file's name, or how many files there are."""
        return self.files[0][0] if len(self.files) == 1 else count_text(len(self.files), "file")

    def answer(self, **answers: Any) -> None:
        """Take the user's word, and read the log again."""
        self.answers |= answers
        self.surveyed = None
        if "columns" not in answers:  # the next question may be about another part
            self.part = ""

    def choose(self, label: str, answer: Mapping[str, Any]) -> None:
        """Take one of a question's readings. Its entries join those that were given before."""
        self.readings.append((label, answer))
        options = Options(**self.answers).answered(answer)
        self.answer(**{name: getattr(options, name) for name in answer})

    def take_back(self, reading: int) -> None:
        """Drop one of the chosen readings, to be asked its question again. Other answers stay."""
        if reading >= len(self.readings):
            return
        _, answer = self.readings.pop(reading)
        for name, entries in answer.items():
            given = self.answers.pop(name, None)
            if not (isinstance(entries, Mapping) and isinstance(given, Mapping)):
                continue
            rest = {key: value for key, value in given.items() if key not in entries}
            if rest:
                self.answers[name] = rest
        self.surveyed = None

    def add(self, files: list[File]) -> None:
        """Add files, whatever their names, and keep the answers. The same file is added once."""
        files = [file for file in dict.fromkeys(files) if file not in self.files]
        if files and self.surveyed and len(self.surveyed.tables) == 1:
            part = self.surveyed.tables[0].name
            self.answers = _for_one_part(self.answers, part)
            self.readings = [(label, _for_one_part(said, part)) for label, said in self.readings]
        self.files = [*self.files, *files]
        self.surveyed, self.key = None, uuid.uuid4().hex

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


def _for_one_part(answers: Mapping[str, Any], part: str) -> dict[str, Any]:
    """The answers, with each “no such column” tied to this part: a further file may have one."""
    if "columns" not in answers:
        return dict(answers)
    columns = {
        key if header or ":" in key else f"{part}:{key}": header
        for key, header in answers["columns"].items()
    }
    return {**answers, "columns": columns}


def current() -> Log | None:
    """The session's log."""
    log: Log | None = uploads.kept("log")
    return log


def _take(files: list[File]) -> None:
    """Replace the session's log. With no files, it has none."""
    uploads.put_away("log")
    if files:
        uploads.keep("log", log := Log(files), log.release)
    _reset_inputs()


def _reset_inputs() -> None:
    st.session_state["log_given"] = True
    st.session_state["log_inputs"] = uuid.uuid4().hex
    st.session_state.pop("jobs", None)


def _add(files: list[File]) -> None:
    if log := current():
        log.add(files)
        _reset_inputs()
    else:
        _take(list(dict.fromkeys(files)))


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
    show.say(
        "A log has one row for each breakdown or service, with the machine, the kind of work, and "
        "when the stop began and ended. An export from your maintenance system will usually do."
    )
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


def heading(log: Log, words: str, *, is_first: bool = True) -> None:
    """The heading of the fit, and the ways to add a file or to change the log."""
    with st.container(horizontal=True, vertical_alignment="center", key="log_heading"):
        with st.container(width="stretch"):
            (show.title if is_first else show.header)(f"{words} {log.name}")
        with st.popover("Add a file", type="tertiary", icon=":material/add:", key=_key("log_more")):
            _uploader("Another part of this log")
        st.button(
            "Another log", type="tertiary", icon=":material/close:", on_click=_take, args=([],)
        )
