"""Bytes to text, however the file was saved. Every reader goes through here."""

import codecs
import re
from collections.abc import Callable
from itertools import islice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
_WINDOWS = {
    _WESTERN: "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
CODE_PAGES = _WINDOWS | {
    "cp850": "Western (DOS)",
    "mac_roman": "Western (Mac)",
    "iso8859_2": "Central European (ISO)",
    "cp852": "Central European (DOS)",
    "cp857": "Turkish (DOS)",
    "cp866": "Cyrillic (DOS)",
    "koi8_r": "Cyrillic (KOI8)",
    "iso8859_5": "Cyrillic (ISO)",
    "iso8859_7": "Greek (ISO)",
    "euc_jp": "Japanese (EUC)",
}
"""The code pages that are tried on text that is not Unicode, the likelier first."""
_SAMPLE_LINES = 200
_STRAY = re.compile("[\udc80-\udcff]+")
"""Bytes that are not UTF-8, as `surrogateescape` keeps them."""
_WIDE = re.compile("[^\0-\x7f\udc80-\udcff]")
_AS_WESTERN = {0xDC00 + n: bytes([n]).decode(_WESTERN, "replace") for n in range(128, 256)}


def decode(
    data: bytes, code_page: str | None = None, merit: Callable[[str], float] = lambda text: 0
) -> tuple[str, str | None]:
    """The text, and its code page if it is not Unicode. Raises `UnicodeError` if it is no text.

    Unless `code_page` is given, the one that gives the text the highest `merit` is taken.
    """
    head = data[:2000]
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and head.count(0) > len(head) // 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text, code_page = data.decode(marked or "utf-8"), None
    except UnicodeError:
        if marked not in (None, "utf-8"):
            raise
        text, code_page = _not_unicode(data.removeprefix(codecs.BOM_UTF8), code_page, merit)
    if len(re.findall("[\0-\b]", text[:2000])) > 3:
        raise UnicodeError("control characters")
    text = text.replace("\0", "") if "\0" in text else text
    return text.lstrip("\ufeff").rstrip("\x1a"), code_page


def _not_unicode(
    data: bytes, code_page: str | None, merit: Callable[[str], float]
) -> tuple[str, str]:
    """Decode text in a code page. Parts may be UTF-8, where two programs wrote to one file."""
    text = data.decode(errors="surrogateescape")
    head = text[:200_000]
    mostly_utf8 = len(_WIDE.findall(head)) > len("".join(_STRAY.findall(head)))
    lines = (line for line in re.split("[\r\n]", text) if _STRAY.search(line))
    sample = [line.encode(errors="surrogateescape") for line in islice(lines, _SAMPLE_LINES)]
    page = code_page or (_WESTERN if mostly_utf8 else _code_page(sample, merit))
    if page != _WESTERN:
        return data.decode(page, errors="replace"), page
    return text.translate(_AS_WESTERN), page


def _code_page(lines: list[bytes], merit: Callable[[str], float]) -> str:
    """Guess the code page: Western, unless another reads better.

    A few accents fit most code pages equally well.
    """
    from charset_normalizer import from_bytes

    sample = b"\n".join(line[:500] for line in lines)
    texts = {page: sample.decode(page, errors="replace") for page in CODE_PAGES}
    merits = {page: merit(text) - 0.5 * ("\ufffd" in text) for page, text in texts.items()}
    best = [page for page in CODE_PAGES if merits[page] == max(merits.values())]
    runs = len(re.findall(r"[^\0-\x7f]{3}", texts[_WESTERN]))
    if merits[best[0]] > 0 or (best[0] == _WESTERN and runs <= len(lines) // 10):
        return best[0]
    detected = from_bytes(sample, cp_isolation=list(_WINDOWS)).best()
    return detected.encoding if detected else best[0]
