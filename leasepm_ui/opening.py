"""Save and Open, on every page. One Open takes a saved lease, a term sheet, or an offer's link."""

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import holds_offer, offer_token, read_offer
from leasepm_core.deal.offer.opening import MOST_FILE_BYTES
from leasepm_core.support.errors import quoted

from . import uploads
from .display import show
from .inputs import fields, refusals
from .state import session
from .state.files import dump_state, load_state
from .state.links import State
from .state.options import Text

_LINK = Text("Or paste an offer's link", "Your own inputs stay as they are.", key="offer_link")
_OPEN = "open"


def save_button(state: State) -> None:
    """The file holds all that the link does."""
    if refusals.kept():
        with st.popover("Save", type="tertiary"):
            show.say("An entry was not taken. Mend it or clear it first, so that nothing is lost.")
    else:
        name, mime = "leasepm-lease.json", "application/json"
        show.download("Save", name, lambda: dump_state(state), mime, type="tertiary", icon=None)


def open_button() -> None:
    """A place for a file or a link. What it could not open is told by `refusal`."""
    place = st.popover("Open", type="tertiary", key=_OPEN, on_change="rerun")
    if place.open:
        with place, st.container(width=380):
            label = "A saved lease, or an offer's term sheet"
            uploads.uploader(label, _dropped, key="open_file", most_bytes=MOST_FILE_BYTES)
            fields.draw("offer-link", [fields.text(_LINK, "", _pasted)])
            if refusal := session.memory("opening").get("refusal"):
                show.error(refusal)


def _dropped(files: list[uploads.File]) -> None:
    ((name, data),) = files
    _open(quoted(name), data)


def _pasted(entry: str) -> None:
    if entry.strip():
        _open("The link", entry)


def _open(name: str, source: bytes | str) -> None:
    session.memory("opening").clear()
    try:
        if isinstance(source, bytes) and _is_a_saved_lease(source):
            session.replace_all(load_state(source))
            session.tell(f"{name} is open, in place of the lease that was here. Back undoes that.")
        else:
            session.change({"offer": offer_token(read_offer(source))})
            session.leave_for("Negotiate")
    except ScenarioError as refusal:
        said = f"{name} was not opened. {refusal} Your lease is as it was."
        session.memory("opening")["refusal"] = said
    else:
        st.session_state[_OPEN] = False


def _is_a_saved_lease(data: bytes) -> bool:
    """It is JSON, in any encoding, or nothing at all. `read_offer` explains every other file."""
    start = data[:200].translate(None, b"\0 \t\r\n\xa0\xc2\xef\xbb\xbf\xfe\xff")
    return start[:1] in (b"{", b"[", b"") and not holds_offer(data)
