"""Bytes to text, however the file was saved. Every reader goes through here."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 932, 936, 949, 950)]


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, and the Windows code page if one had to be guessed.

    Raises `UnicodeError` for bytes that are not text.
    """
    head = data[:2000]
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and head.count(0) > len(head) // 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    guessed = None
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeError:
        if marked:
            raise
        guessed = _code_page(data)
        text = data.decode(guessed, errors="replace")
    if sum(character < "\t" for character in text[:2000]) > 3:
        raise UnicodeError("control characters")
    return text.replace("\0", "").lstrip("\ufeff"), guessed


def _code_page(data: bytes) -> str:
    """Western, unless another reads better: a few accents fit most code pages equally well."""
    from charset_normalizer import from_bytes

    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    western = b"\n".join(lines[:200]).decode(_WESTERN, errors="replace")
    runs = sum(min(western[at : at + 3]) > "\x7f" for at in range(len(western) - 2))
    if runs <= len(lines[:200]) // 10 and "\ufffd" not in western:
        return _WESTERN
    best = from_bytes(b"\n".join(lines[:200]), cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else _WESTERN
