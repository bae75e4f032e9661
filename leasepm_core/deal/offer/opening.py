"""The offer in whatever a user was sent, known by its content and not by its name."""

import email
import os
import re
from pathlib import Path

from ...support.decoding import decode
from .links import offer_in_link, tokens_in
from .record import Offer, OfferError
from .sheets import ASK_FOR_IT, offer_in_html, offer_in_pdf
from .stored import FORMAT, load_offer

MOST_FILE_BYTES = 10 * 2**20
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*", b"RIFF")
_OFFICE = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")
_PAGE = re.compile(r"<(!doctype html|html|head|meta|body|table)\b", re.IGNORECASE)
_ARCHIVED_PAGE = re.compile(rb"^content-type:\s*multipart/", re.IGNORECASE | re.MULTILINE)


def read_offer(source: bytes | str | os.PathLike[str]) -> Offer:
    """Read the offer in a term sheet (PDF or HTML), in its JSON, or in a link.

    Parameters
    ----------
    source : bytes, Path or str
        A file as its bytes or as a `Path`. Text is a link or JSON, and never a file's name.

    Returns
    -------
    Offer
        With all its rounds, and whatever its sender disclosed.

    Raises
    ------
    OfferError
        If the source holds no offer, is past a limit, or prints other terms than its data holds.
    OSError
        If the path cannot be read.

    Examples
    --------
    >>> from leasepm_core import Scenario, dump_offer, make_offer
    >>> offer = make_offer(Scenario(rent=900), Scenario(rent=950), sender="lessor")
    >>> read_offer(dump_offer(offer)).proposal.values["rent"]
    950.0
    """
    if isinstance(source, str):
        return _from_text(source)
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    if len(data) > MOST_FILE_BYTES:
        raise OfferError(
            f"The file is over the limit of {MOST_FILE_BYTES >> 20} MB. A term sheet is far "
            f"smaller, and a scan of one holds no data. {ASK_FOR_IT}"
        )
    if _is_pdf(data):
        return load_offer(offer_in_pdf(data))
    if data.startswith(_PICTURES) or data[4:8] == b"ftyp":
        raise OfferError(f"This is a picture, which holds no offer as data. {ASK_FOR_IT}")
    if data.startswith(_OFFICE):
        raise OfferError(
            f"This is an office document or an archive, which holds no offer as data. {ASK_FOR_IT}"
        )
    return _from_text(_text(data))


def holds_offer(data: bytes) -> bool:
    """Whether a file is one for `read_offer` to read or to explain, and no scenario file."""
    head = _text(data[:4096]).lstrip()
    if head.startswith("{"):
        return f'"{FORMAT}"' in head
    return _is_pdf(data) or bool(_PAGE.search(head) or tokens_in(head))


def _is_pdf(data: bytes) -> bool:
    return bool(re.match(rb"[^<{]{0,1024}%PDF-", data))


def _text(data: bytes) -> str:
    """The file's text; of a page that a browser saved as one file, the page's. Empty if none."""
    if _ARCHIVED_PAGE.search(data[:2048]):
        parts = email.message_from_bytes(data).walk()
        page = next((part for part in parts if part.get_content_type() == "text/html"), None)
        if page and isinstance(content := page.get_payload(decode=True), bytes):
            data = content
    try:
        return decode(data)[0]
    except UnicodeError:
        return ""


def _from_text(text: str) -> Offer:
    text = text.strip()
    if text.startswith("{"):
        if f'"{FORMAT}"' not in text and '"version"' in text:
            raise OfferError(
                "This is a saved lease, not an offer. Open it with Open, at the top of any page."
            )
        return load_offer(text)
    if _PAGE.search(text):
        return load_offer(offer_in_html(text))
    if tokens := tokens_in(text):
        return offer_in_link(tokens)
    if re.match(r"https?://", text):
        raise OfferError(
            "This link holds no offer. An offer's link is the one under Send, and has “offer=” in "
            "it. If your mail system has replaced it, follow it, and copy the address that it "
            "leads to. Ask the sender for the PDF otherwise."
        )
    raise OfferError(
        f"This is {'not a term sheet or the link to an offer' if text else 'empty, or no text'}. "
        f"{ASK_FOR_IT}"
    )
