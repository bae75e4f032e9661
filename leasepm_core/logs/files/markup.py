"""Tables in a web page or in Excel's XML of 2003, which many systems export as “.xls”."""

import codecs
import email
import re
from html.parser import HTMLParser

from ...support.arrays import Progress
from ...support.decoding import CODE_PAGES
from ..limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, TITLE_ROWS, too_many_cells, too_many_rows
from .cells import Rows
from .workbook import Sheet

_START = re.compile(r"\s*(?=<).*?<(?:\w+:)?table[\s>]", re.IGNORECASE | re.DOTALL)
_STEP = 50_000
_NUMBER = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_NOT_SHOWN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_DECLARATION = re.compile(
    rb"""(?:<meta\s[^<>]*charset|<\?xml\s[^<>]*encoding|^content-type:\s*text/html;\s*charset)"""
    rb"""\s*=(?:3D)?\s*["']?([\w-]{3,30})""",
    re.IGNORECASE | re.MULTILINE,
)
_MEANT = {
    "ascii": "cp1252",
    "iso8859_1": "cp1252",
    "iso8859_9": "cp1254",
    "tis_620": "cp874",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
}
"""The larger code page that a browser uses for a declared one."""


def declared_code_page(data: bytes) -> str | None:
    """The code page that a page, a web archive or an XML file names, if it names a known one."""
    head = data[:20_000].removeprefix(codecs.BOM_UTF8).lstrip()
    declared = _DECLARATION.search(head) if head[:13].lower().startswith((b"<", b"mime-")) else None
    if not declared:
        return None
    name = declared[1].decode().lower().removeprefix("x-")
    try:
        name = codecs.lookup(re.sub(r"^windows-(?=\d+$)", "cp", name)).name.replace("-", "_")
    except LookupError:
        return None
    known = name in CODE_PAGES or name in _MEANT or name.startswith(("iso8859", "koi8", "mac_"))
    return _MEANT.get(name, name) if known else None


def unwrapped(data: bytes) -> bytes:
    """The page inside a web archive (MHTML), or else the data as they are."""
    if not data[:20].lower().lstrip().startswith(b"mime-version:"):
        return data
    parts = (p for p in email.message_from_bytes(data).walk() if p.get_content_subtype() == "html")
    pages = (part.get_payload(decode=True) for part in parts)
    return b"".join(page for page in pages if isinstance(page, bytes))


def is_markup(text: str) -> bool:
    """Whether the text is a page with a table."""
    return bool(_START.match(text[:1_000_000]))


def read_markup(text: str, progress: Progress) -> list[Sheet]:
    """Each table's cells. Cells that are merged downward all get the value."""
    reader = _Reader()
    text = re.sub(r"<!\[(?:CDATA\[|[^<>]*>?)|]]>", " ", text)  # marks that HTML lacks
    for at in range(0, len(text), _STEP):
        progress(at / len(text))
        reader.feed(text[at : at + _STEP])
    reader.close()
    return [Sheet(name, True, t.rows, hidden_rows=t.hidden) for name, t in reader.tables.items()]


class _Table:
    def __init__(self) -> None:
        self.rows: Rows = []
        self.hidden: list[int] = []
        self.above: dict[int, tuple[int, str]] = {}
        """For a column, the last row that a merged cell reaches, and its text."""

    def skip_to(self, column: int) -> None:
        """Fill the last row as far as this column, and on past any merged cells."""
        row = self.rows[-1]
        while True:
            last, text = self.above.get(len(row), (0, ""))
            if last < len(self.rows) and len(row) >= column:
                return
            row.append(text if last >= len(self.rows) else "")


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: dict[str, _Table] = {}
        self.open: list[_Table] = []
        self.name, self.cells = "", 0
        self.text: list[str] | None = None
        self.facts: dict[str, str] = {}
        """The attributes of the open cell."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        facts = {name.rpartition(":")[2]: value or "" for name, value in attrs}
        if tag in ("table", "tr", "row", "td", "th", "cell", "comment"):
            self._end_cell()
        if tag == "worksheet":
            self.name = facts.get("name", "")
        elif tag == "table":
            self.open.append(_Table())
            self.tables[self.name or f"Table {len(self.tables) + 1}"] = self.open[-1]
            self.name = ""
        elif tag in ("tr", "row") and self.open:
            self.open[-1].rows.append([])
            if len(self.open[-1].rows) > MOST_ROWS + TITLE_ROWS:
                raise too_many_rows()
            if facts.get("hidden", "0") != "0" or _NOT_SHOWN.search(facts.get("style", "")):
                self.open[-1].hidden.append(len(self.open[-1].rows))
            self._fill(0)
        elif tag in ("td", "th", "cell") and self.open and self.open[-1].rows:
            self.text, self.facts = [], facts
        elif tag == "data":
            self.facts |= facts
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("table", "tr", "row", "td", "th", "cell"):
            self._end_cell()
        if tag == "table" and self.open:
            self.open.pop()

    def handle_data(self, data: str) -> None:
        if self.text is not None:
            self.text.append(data)

    def _size(self, name: str, most: int) -> int:
        digits = self.facts.get(name, "")
        return min(int(digits), most) if digits.isdecimal() and len(digits) < 10 else 0

    def _fill(self, column: int) -> None:
        table = self.open[-1]
        before = len(table.rows[-1])
        table.skip_to(column)
        self.cells += len(table.rows[-1]) - before
        if self.cells > MOST_CELLS:
            raise too_many_cells()

    def _end_cell(self) -> None:
        if self.text is None:
            return
        table, text, self.text = self.open[-1], " ".join("".join(self.text).split()), None
        if self.facts.get("type") == "Number" and _NUMBER.fullmatch(text):
            text += "0"  # so that the point cannot part thousands
        self._fill(self._size("index", MOST_COLUMNS) - 1)
        column = len(table.rows[-1])
        down = max(self._size("rowspan", MOST_ROWS) - 1, self._size("mergedown", MOST_ROWS))
        across = max(
            self._size("colspan", MOST_COLUMNS) - 1, self._size("mergeacross", MOST_COLUMNS)
        )
        for step in range(across + 1):
            table.above[column + step] = len(table.rows) + down, "" if step else text
        self._fill(column)
