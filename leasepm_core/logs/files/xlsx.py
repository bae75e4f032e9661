"""What an xlsx file's own XML tells before its sheets are laid out: far cells and hidden rows."""

import posixpath
import re
import string
import zipfile
from collections.abc import Callable
from functools import cache
from xml.etree import ElementTree

from ...support.errors import LogError, quoted
from ..limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, TITLE_ROWS, too_many_rows

_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*\br="(\d{1,7})"')
_FAR = rb"(?:[A-Z]{2,3}[1-9]\d{0,6}|[A-Z][1-9]\d{5,6})"
"""Past column Z or row 99,999. A sheet with no such cell is within the limits."""
_CELL = rb'<(?:\w+:)?c ((?:[^<>]* )?r="(%s)"[^<>]*)(?<!/)>(.{0,2000}?)</(?:\w+:)?c>'
_FAR_CELL = re.compile(_CELL % _FAR, re.DOTALL)
_ANY_CELL = re.compile(_CELL % rb"[A-Z]{1,3}[1-9]\d{0,6}", re.DOTALL)
_NO_VALUE = re.compile(rb"<((?:\w+:)?f)\b[^<>]*>[^<>]*</\1>|<[^<>]*>")
_SHARED = re.compile(rb"<(?:\w+:)?si\b")
_LETTERS = string.ascii_uppercase.encode()
_MOST_STRAYS = 50_000


def sheet_parts(archive: zipfile.ZipFile) -> dict[str, tuple[str, bool]]:
    """By each sheet's name, its part of the archive and whether it is visible. Empty if no xlsx."""
    book, links = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    if not {book, links} <= (names := {*archive.namelist()}):
        return {}
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        for link in ElementTree.fromstring(archive.read(links))
    }
    parts = {}
    for sheet in ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if targets.get(link) in names:
            parts[sheet.get("name", "")] = targets[link], sheet.get("state", "visible") == "visible"
    return parts


def hidden_rows(xml: bytes) -> list[int]:
    """The numbers of the rows that a filter hides, or a user did."""
    return [int(number) for number in _HIDDEN_ROW.findall(xml)] if b'hidden="' in xml else []


def within_limits(name: str, xml: bytes, archive: zipfile.ZipFile) -> bytes:
    """The sheet, without blanks that would stretch it past the limits. Other cells are refused.

    A sheet is laid out as one rectangle, so a single far cell could take gigabytes.
    """
    if not _beyond(xml):
        return xml
    if len(re.findall(rb"</(?:\w+:)?row>", xml)) > MOST_ROWS + TITLE_ROWS + _MOST_STRAYS:
        raise too_many_rows()
    is_blank = _blank_test(archive)
    xml = _FAR_CELL.sub(lambda cell: b"" if is_blank(cell) else cell[0], xml)
    if not (far := _beyond(xml)):
        return xml
    raise LogError(
        f"The sheet {quoted(name)} reaches the cell {far}, which is past the limits of "
        f"{MOST_ROWS:,} rows, {MOST_COLUMNS} columns or {MOST_CELLS:,} cells. If that is a stray "
        "cell, delete its row or column. If not, export fewer machines, years or columns."
    )


def _beyond(xml: bytes) -> str:
    """The cell that takes the sheet past the limits, if one does."""
    if not re.search(rb'r="%s"' % _FAR, xml):
        return ""
    widest = max((c[2] for c in _FAR_CELL.finditer(xml) if c[3]), key=_column, default=b"A1")
    last = max(xml.rfind(end) for end in (b"</v>", b"</t>", b":v>", b":t>"))
    lowest = [widest, *(c[2] for c in _ANY_CELL.finditer(xml, max(last - 4000, 0), last + 100))]
    if (rows := int(lowest[-1].lstrip(_LETTERS))) > MOST_ROWS + TITLE_ROWS:
        return lowest[-1].decode()
    columns = _column(widest)
    return widest.decode() if columns > MOST_COLUMNS or rows * columns > MOST_CELLS else ""


def _column(place: bytes) -> int:
    """The number of a cell's column.

    >>> _column(b"BH1048576")
    60
    """
    number = 0
    for letter in place.rstrip(b"0123456789"):
        number = 26 * number + _LETTERS.index(letter) + 1
    return number


def _blank_test(archive: zipfile.ZipFile) -> Callable[[re.Match[bytes]], bool]:
    @cache
    def shared() -> list[bytes]:
        part = "xl/sharedStrings.xml"
        return _SHARED.split(archive.read(part))[1:] if part in archive.namelist() else []

    def is_blank(cell: re.Match[bytes]) -> bool:
        text = _NO_VALUE.sub(b"", cell[3])
        if b't="s"' in cell[1] and text.isdigit() and int(text) < len(shared()):
            text = _NO_VALUE.sub(b"", b"<" + shared()[int(text)])
        return not text.decode(errors="replace").strip()

    return is_blank
