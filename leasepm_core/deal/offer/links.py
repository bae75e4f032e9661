"""The offer in a link, as mail programs and their filters pass one on."""

import base64
import html
import re
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from .record import Offer, OfferError
from .stored import load_token

MOST_WRAPPINGS = 5
"""Each filter that a link passes may wrap it once more."""
_MOST_LETTERS = 200_000
"""Of a mail that are searched for a link."""
_TOKEN = re.compile(r"(?:^|[?&;])offer=([\w-]*)", re.ASCII)
_LINE_BREAKS = re.compile(r"\n[> ]*|[\s\xad\u200b\\]")
"""With a reply's quote marks, hints of where to break, and Markdown's escapes."""
_PROOFPOINT_2 = re.compile(r"/v2/url\?u=([^&]*)")
_PROOFPOINT_3 = re.compile(r"\*(?=[0-9A-Fa-f]{2})")
_IN_BASE_64 = re.compile(r"aHR0c[\w+/-]+", re.ASCII)
"""An address that starts with http."""


def tokens_in(text: str) -> list[str]:
    """Each way to read the value of `offer` in a link, or in the mail around one."""
    tokens = (token for each in _spellings(text[:_MOST_LETTERS]) for token in _TOKEN.findall(each))
    return list(dict.fromkeys(tokens))


def offer_in_link(tokens: list[str]) -> Offer:
    """The offer of the first reading whose checksum holds. Else the longest says what is wrong."""
    for token in tokens:
        with suppress(OfferError):
            return load_token(token)
    return load_token(max(tokens, key=len))


def _spellings(text: str) -> Iterator[str]:
    quoted_printable = re.sub(r"=\r?\n", "", text).replace("=3D", "=")
    for mail in (text, quoted_printable):
        link = _LINE_BREAKS.sub("", mail)
        for _ in range(MOST_WRAPPINGS + 1):
            yield link
            link = _unwrapped(link)


def _unwrapped(link: str) -> str:
    """The link with one layer of a filter's spelling undone."""
    if wrapped := _PROOFPOINT_2.search(link):
        return unquote(wrapped[1].replace("-", "%").replace("_", "/"))
    plain = unquote(_PROOFPOINT_3.sub("%", re.sub(r"&#?\w{1,8};", _entity, link)))
    if plain == link and (packed := _IN_BASE_64.search(link)):
        with suppress(ValueError):
            return base64.urlsafe_b64decode(packed[0] + "==").decode()
    return _LINE_BREAKS.sub("", plain)


def _entity(match: re.Match[str]) -> str:
    return html.unescape(match[0])
