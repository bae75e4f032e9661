"""A sheet's seal: a copy of its pages' text as it was written, tied to the offer's data.

The pages that arrive are held against the seal, so the check knows nothing of the wording. It
shows a slip or a plain edit. It is no signature: whoever has LeasePM can seal any sheet.
"""

import base64
import hashlib
import json
import re
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from .printed import PdfPage, gist

MOST_SEAL_BYTES = 1_000_000
_MONEY = r"[$€£¥฿₹₩₺₫₪]"


@dataclass(frozen=True)
class Seal:
    """All of its texts are as they were printed."""

    data: str
    """The `fingerprint` of the offer's JSON."""
    pages: Sequence[str]
    footnote: str
    annexes: Sequence[str]
    """The headings of the sections that may be cut off."""

    def packed(self) -> str:
        """The seal encoded for HTML, so that a search and replace in the page cannot reach it."""
        return base64.b64encode(zlib.compress(json.dumps(asdict(self)).encode())).decode()

    def fits_web_page(self, text: str) -> bool:
        """Whether the page says just what it did, with or without each annex."""
        rest = gist(text).replace(gist(self.footnote), "", 1)
        terms, annexes = self._parts(self.pages[0])
        for annex in annexes.values():
            rest = rest.replace(annex, "", 1)
        return rest == terms

    def fits_pdf(self, pages: Sequence[PdfPage]) -> bool:
        """Whether all the terms are there, and each page of a sheet is one of this sheet's.

        A cover letter, a stamp or a signature may have been added, but no figure of a clause.
        """
        sealed = [self._parts(page) for page in self.pages]
        if not all(any(terms in page.text for page in pages) for terms, _ in sealed):
            return False
        for page in pages:
            if page.is_of_a_sheet or any(terms and terms in page.text for terms, _ in sealed):
                additions = (self._added_to(page, *parts) for parts in sealed)
                if all(added is None or self._alters(page, added) for added in additions):
                    return False
        return True

    def _parts(self, page: str) -> tuple[str, dict[str, str]]:
        """The gist of a sealed page above its footer: the terms, and each annex by its heading."""
        terms, annexes = gist(page).rsplit(gist(self.footnote), 1)[0], {}
        for heading in map(gist, reversed(self.annexes)):
            if heading in terms:
                terms, _, annex = terms.rpartition(heading)
                annexes[heading] = heading + annex
        return terms, annexes

    def _added_to(self, page: PdfPage, terms: str, annexes: dict[str, str]) -> str | None:
        """What the page has beyond a sealed page's parts; None if it lacks or alters one."""
        kept = [annex for heading, annex in annexes.items() if heading in page.text]
        added = page.text
        for part in (terms, *kept):
            if part not in added:
                return None
            added = added.replace(part, "", 1)
        return re.sub(re.escape(gist(self.footnote)) + r"\d+of\d+?", " ", added, count=1)

    def _alters(self, page: PdfPage, added: str) -> bool:
        """Whether text added to a page names an amount or a share, or is written over a figure.

        A stamp may well lie on a figure. It is told by a word that the sheet doesn't have.
        """
        written = gist("".join(self.pages))
        money = "|".join([_MONEY, *re.findall(r"[A-Z]{3}(?=\d)", written)])
        if re.search(rf"({money})\d|\d(%|{_MONEY})", added):
            return True
        figures = [line for line in page.lines if re.search(r"\d", line.words)]
        typed = [line for line in figures if gist(line.words) in added]
        own = [line for line in figures if line not in typed]
        return any(
            all(word in written for word in re.findall(r"[^\W\d]+", line.words))
            for line in typed
            if any(map(line.starts_on, own))
        )


def fingerprint(data: str) -> str:
    """A digest of the offer's JSON."""
    return hashlib.sha256(gist(data).encode()).hexdigest()


def read_seal(text: str) -> Seal | None:
    """The seal in JSON, or as `Seal.packed` gives it. None if it is damaged."""
    try:
        if not text.startswith("{"):
            text = zlib.decompressobj().decompress(base64.b64decode(text), MOST_SEAL_BYTES).decode()
        parts = json.loads(text)
        seal = Seal(parts["data"], [*parts["pages"]], parts["footnote"], [*parts["annexes"]])
        texts = [seal.data, seal.footnote, seal.pages[0], *seal.annexes]
        return seal if all(map(gist, texts)) and gist("".join(seal.pages)) else None
    except (ValueError, TypeError, LookupError, RecursionError, zlib.error):
        return None
