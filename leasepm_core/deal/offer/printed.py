"""What a sheet's pages show, read from HTML or handed over by the PDF's reader."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from typing import NamedTuple

CARRIES_DATA = "This file carries the offer as data, which LeasePM can open."
"""Each page of a sheet prints it, so that a page without the data is known for one."""
_QUOTES = "'\"`‘’‚“”„«»"
_UNSHOWN = ("title", "style", "script", "template", "del", "s", "strike")
"""Elements whose text is not on the page, or is struck out."""


def gist(text: str) -> str:
    """The text without what another program may change: spaces, quotes and the kind of dash.

    >>> gist("the lessor’s  6\xa0400"), gist("64,00")
    ('thelessors6400', '64,00')
    """
    kept = []
    for character in unicodedata.normalize("NFKC", text):
        category = unicodedata.category(character)
        if category == "Pd":
            kept.append("-")
        elif category[0] not in "ZC" and character not in _QUOTES:
            kept.append(character)
    return "".join(kept)


class Line(NamedTuple):
    """Level text on a PDF's page. The measures are in points."""

    words: str
    left: float
    baseline: float
    size: float

    def starts_on(self, other: "Line") -> bool:
        """Whether it begins on top of the other line."""
        right = other.left + 0.5 * other.size * len(other.words)
        level = abs(self.baseline - other.baseline) < 0.6 * other.size
        return level and other.left - other.size < self.left < right


@dataclass(frozen=True)
class PdfPage:
    """A page's text, as its `gist`, and where its lines stand."""

    text: str
    lines: Sequence[Line]

    @property
    def is_of_a_sheet(self) -> bool:
        """Whether it has a term sheet's footer."""
        return gist(CARRIES_DATA) in self.text

    @property
    def starts_a_sheet(self) -> bool:
        """Whether that footer counts it as the first page."""
        return bool(re.search(re.escape(gist(CARRIES_DATA)) + r"\D*1of\d", self.text))


class WebPage(HTMLParser):
    """A page's tags and text. What stands in the boxes for signatures is left out."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.meta: dict[str, list[str]] = {}
        """The contents of the `meta` tags of each name."""
        self.text = ""
        self.cells: list[str] = []
        self.prose = ""
        """The text outside the title, tables and lists."""
        self._open: list[str] = []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "meta":
            self.meta.setdefault(given.get("name", "").lower(), []).append(given.get("content", ""))
        elif tag in ("td", "th"):
            self.cells.append("")
        elif tag == "section" and given.get("class") == "signatures":
            self._open.append("signatures")
        elif tag == "div" and "signatures" in self._open:
            self._open.append("box")
        elif tag in (*_UNSHOWN, "h1", "table", "ul"):
            self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        name = {"section": "signatures", "div": "box"}.get(tag, tag)
        if name in self._open:
            while self._open.pop() != name:
                pass

    def handle_data(self, data: str) -> None:
        inside = set(self._open)
        if inside & {*_UNSHOWN, "box"}:
            return
        self.text += data
        if "table" in inside and self.cells:
            self.cells[-1] += data
        elif not inside & {"h1", "ul"}:
            self.prose += data
