"""How a term sheet carries its offer: a PDF as an attached file, and HTML in its head."""

import hashlib
import json
import subprocess
import sys
import unicodedata
from collections.abc import Iterable
from html import escape
from html.parser import HTMLParser
from pathlib import Path

from ...lease.files import MOST_BYTES
from .record import OfferError
from .stored import FORMAT

ATTACHMENT = f"{FORMAT}.json"
MOST_SECONDS = 10
MOST_HTML_LETTERS = 2_000_000
CARRIES_DATA = "This file carries the offer as data, which LeasePM can open."
"""Each sheet prints it, so that a copy that has lost the data is known for one."""
ASK_FOR_IT = "Ask the sender for the PDF or the HTML sheet just as LeasePM saved it, or its link."
_EARLIER_SHEET = "A month of running or repair time is 730 hours."
_BY_HAND = "Or enter the terms yourself, on Start and as the proposal on Negotiate."
_CLAUSES = f"{FORMAT}-clauses"


def _letters(text: str) -> str:
    """What an editor's own spaces, quotes and line breaks leave as it was."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text)))


def _digest(cell: str) -> str:
    kept = "".join(c for c in cell if c.isascii() and (c.isalnum() or c in ".%"))
    return hashlib.sha256(kept.encode()).hexdigest()[:8]


def html_head(data: str, clauses: Iterable[str]) -> str:
    """The tags for an offer's JSON, and for a digest of each cell that states one of its terms."""
    return (
        f'<meta name="{FORMAT}" content="{escape(data)}">'
        f'<meta name="{_CLAUSES}" content="{" ".join(map(_digest, clauses))}">'
    )


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.meta: dict[str, str] = {}
        self.text: list[str] = []
        self.cells: list[list[str]] = []
        self._in_cell = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "meta":
            given = dict(attrs)
            self.meta.setdefault((given.get("name") or "").lower(), given.get("content") or "")
        elif tag in ("td", "th"):
            self.cells.append([])
            self._in_cell = True

    def handle_endtag(self, tag: str) -> None:
        self._in_cell &= tag not in ("td", "th", "table")

    def handle_data(self, data: str) -> None:
        self.text.append(data)
        if self._in_cell:
            self.cells[-1].append(data)


def offer_in_html(text: str) -> str:
    """The offer's JSON, if the clauses on the page are still those that it was written with."""
    if len(text) > MOST_HTML_LETTERS:
        raise OfferError(
            f"This web page is over the limit of {MOST_HTML_LETTERS:,} characters, so it is no "
            f"term sheet. {ASK_FOR_IT}"
        )
    page = _Page()
    try:
        page.feed(text)
    except AssertionError:  # the parser's answer to some broken declarations
        raise OfferError(f"This web page is damaged. {ASK_FOR_IT}") from None
    if FORMAT not in page.meta:
        raise _without_data("web page", "".join(page.text))
    cells = iter([_digest("".join(cell)) for cell in page.cells])
    if not all(digest in cells for digest in page.meta.get(_CLAUSES, "").split()):
        raise OfferError(
            "The clauses of this sheet were edited, or cut off, after LeasePM wrote it, so its "
            f"data no longer says what it shows. {ASK_FOR_IT} {_BY_HAND}"
        )
    return page.meta[FORMAT]


def offer_in_pdf(data: bytes) -> str:
    """The offer's JSON. A process of its own reads the file, so that the limits hold."""
    reader = Path(__file__).with_name("pdf_child.py")
    try:
        done = subprocess.run(
            [sys.executable, "-P", reader, FORMAT, str(MOST_BYTES)],
            input=data,
            capture_output=True,
            timeout=MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise OfferError(
            f"The PDF takes more than {MOST_SECONDS} seconds to read, the limit. {ASK_FOR_IT}"
        ) from None
    if done.returncode:
        raise OfferError(f"The PDF is damaged or cut off. Download it again. {ASK_FOR_IT}")
    found = json.loads(done.stdout)
    if "offer" in found:
        return str(found["offer"])
    if found.get("locked"):
        raise OfferError(f"The PDF is protected by a password. {ASK_FOR_IT}")
    if not found["text"].strip():
        raise OfferError(
            f"This PDF has no text, so it is a scan or a picture, which holds no offer as data. "
            f"{ASK_FOR_IT} {_BY_HAND}"
        )
    raise _without_data("PDF", found["text"])


def _without_data(kind: str, text: str) -> OfferError:
    letters = _letters(text)
    if _letters(CARRIES_DATA) in letters:
        return OfferError(
            "This is a copy of a term sheet that has lost its data, as happens when one is "
            f"printed, scanned or saved by another program. {ASK_FOR_IT} {_BY_HAND}"
        )
    if _letters(_EARLIER_SHEET) in letters:
        return OfferError(
            "This is a term sheet from an earlier LeasePM, whose sheets held no data. Ask the "
            f"sender to open its link in this version and send it again. {_BY_HAND}"
        )
    return OfferError(f"This {kind} is not a term sheet from LeasePM. {ASK_FOR_IT} {_BY_HAND}")
