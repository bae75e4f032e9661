"""How a term sheet carries its offer and its seal: a PDF as attached files, HTML in its head."""

import json
import subprocess
import sys
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

from . import unsealed
from .printed import CARRIES_DATA as CARRIES_DATA
from .printed import Line, PdfPage, WebPage, gist
from .record import OfferError
from .seal import MOST_SEAL_BYTES, Seal, fingerprint, read_seal
from .stored import FORMAT, load_offer

_SEAL = "leasepm-seal"
SEAL_ATTACHMENT = f"{_SEAL}.json"
ATTACHMENT = f"{FORMAT}.json"
MOST_SECONDS = 10
MOST_HTML_LETTERS = 2_000_000
ASK_FOR_IT = "Ask the sender for the PDF or the HTML sheet just as LeasePM saved it, or its link."
_EARLIER_SHEET = "A month of running or repair time is 730 hours."
_BY_HAND = "Or enter the terms yourself, under Your lease and as the proposal on Negotiate."
_CLAUSES = f"{FORMAT}-clauses"
_EDITED = (
    "The pages of this sheet were edited, or cut off, after LeasePM wrote it, so its data no "
    f"longer says what it shows. {ASK_FOR_IT} {_BY_HAND}"
)
_SEVERAL = (
    "This file holds more than one term sheet, such as a counter and the offer that it answers, "
    "so LeasePM cannot tell which is meant. Ask the sender for the latest sheet as a file of its "
    "own, just as LeasePM saved it."
)


def html_head(data: str, clauses: Iterable[str]) -> str:
    """The tags for an offer's JSON, and for a digest of each cell that states one of its terms."""
    return (
        f'<meta name="{FORMAT}" content="{escape(data)}">'
        f'<meta name="{_CLAUSES}" content="{" ".join(map(unsealed.cell_digest, clauses))}">'
    )


def html_seal(data: str, body: str, footnote: str, annexes: Sequence[str]) -> str:
    """The tag that seals the HTML of a page's `body` to the offer's JSON."""
    seal = Seal(fingerprint(data), [WebPage(body).text], footnote, annexes)
    return f'<meta name="{_SEAL}" content="{seal.packed()}">'


def offer_in_html(text: str) -> str:
    """The offer's JSON, if the page still says what it was written with."""
    if len(text) > MOST_HTML_LETTERS:
        raise OfferError(
            f"This web page is over the limit of {MOST_HTML_LETTERS:,} characters, so it is no "
            f"term sheet. {ASK_FOR_IT}"
        )
    try:
        page = WebPage(text)
    except AssertionError:  # the parser's answer to some broken declarations
        raise OfferError(f"This web page is damaged. {ASK_FOR_IT}") from None
    if FORMAT not in page.meta:
        raise _without_data("web page", gist(page.text))
    data = _only(page.meta[FORMAT])
    offer = load_offer(data)
    if _SEAL in page.meta:
        fits = _seal_of(data, page.meta[_SEAL]).fits_web_page(page.text)
    else:
        fits = unsealed.fits_web_page(offer, page, " ".join(page.meta.get(_CLAUSES, [])).split())
    if not fits:
        raise OfferError(_SEVERAL if gist(page.text).count(gist(CARRIES_DATA)) > 1 else _EDITED)
    return data


def offer_in_pdf(data: bytes) -> str:
    """The offer's JSON, if the pages are those of its sheet, and of no other."""
    contents = _read_pdf(data)
    pages = [
        PdfPage(gist(page["text"]), [Line(*line) for line in page["lines"]])
        for page in contents["pages"]
    ]
    text = "".join(page.text for page in pages)
    if not text:
        raise OfferError(
            "This PDF has no text, so it is a scan or a picture, from which no offer can be read. "
            f"{ASK_FOR_IT} {_BY_HAND}"
        )
    offers, seals = (contents["attachments"][name] for name in (FORMAT, _SEAL))
    if not offers:
        raise _without_data("PDF", text)
    stored = _only(offers)
    offer = load_offer(stored)
    first_pages = [page.text for page in pages if page.starts_a_sheet]
    if gist(_EARLIER_SHEET) in text:
        raise OfferError(_SEVERAL)
    if seals:
        fits = _seal_of(stored, seals).fits_pdf(pages)
    else:
        sheet = "".join(page.text for page in pages if page.is_of_a_sheet)
        fits = len(set(first_pages)) == 1 and unsealed.states(offer, sheet)
    if not fits:
        raise OfferError(_SEVERAL if len(first_pages) > 1 else _EDITED)
    return stored


def _read_pdf(data: bytes) -> Any:
    """What `pdf_child` finds. It has a process of its own, so that the limits hold."""
    reader = Path(__file__).with_name("pdf_child.py")
    try:
        done = subprocess.run(
            [sys.executable, "-P", reader, str(MOST_SEAL_BYTES), FORMAT, _SEAL],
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
    contents = json.loads(done.stdout)
    if contents.get("locked"):
        raise OfferError(f"The PDF is protected by a password. {ASK_FOR_IT}")
    return contents


def _only(copies: list[str]) -> str:
    if len(set(copies)) > 1:
        raise OfferError(_SEVERAL)
    return copies[0]


def _seal_of(data: str, seals: list[str]) -> Seal:
    seal = read_seal(_only(seals))
    if seal is None or seal.data != fingerprint(data):
        raise OfferError(_EDITED)
    return seal


def _without_data(kind: str, text: str) -> OfferError:
    """Why a file with this gist gives no offer."""
    if gist(CARRIES_DATA) in text:
        return OfferError(
            "This file shows a term sheet that has lost its data, as happens when one is printed, "
            f"put behind a cover letter or saved by another program. {ASK_FOR_IT} {_BY_HAND}"
        )
    if gist(_EARLIER_SHEET) in text:
        return OfferError(
            "This is a term sheet from an earlier LeasePM, whose sheets held no data. Ask the "
            f"sender to open its link in this version and send it again. {_BY_HAND}"
        )
    return OfferError(f"This {kind} is not a term sheet from LeasePM. {ASK_FOR_IT} {_BY_HAND}")
