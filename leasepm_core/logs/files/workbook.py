"""An xlsx, xlsb, xls or ods workbook as rows of text."""

import io
import json
import re
import sys
import time
import zipfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field
from html import unescape
from subprocess import DEVNULL, PIPE, Popen

import psutil

from ...support.arrays import Progress, no_progress
from ...support.errors import LogError
from ..limits import (
    MOST_CELLS,
    MOST_ROWS,
    MOST_SECONDS,
    MOST_UNPACKED_BYTES,
    TITLE_ROWS,
    too_many_cells,
    too_many_rows,
)
from . import workbook_child, xlsx
from .cells import Rows

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "The workbook is damaged, has a password, or has a stray cell far from the rest. Save the "
    "log's own cells again, as xlsx or CSV."
)
_XLSX_FORMULA = re.compile(rb"(?:</f>|<f\b[^<>]*/>)(?:<v>([^<]*)</v>)?")
_ODS_FORMULA = re.compile(rb"<table:table-cell [^<>]*table:formula=[^<>]*>")
_ODS_ROW = re.compile(rb"<table:table(-row)?(\s[^<>]*)?>")
_ODS_REPEATS = re.compile(rb'number-rows-repeated="(\d{1,9})"')
_MEMORY = 400 << 20, 40
"""What reading may take: so many bytes, and so many for each byte of the unpacked workbook."""


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a table of a web page."""

    name: str
    visible: bool
    rows: Rows
    unsaved: bool = False
    """Whether the workbook has formulas that were saved without their values."""
    hidden_rows: Sequence[int] = ()
    """By their numbers: those that a filter hides, or a user did."""
    early_dates: Sequence[int] = ()
    """The columns with dates around 1900 that were not taken as lengths of a day or more."""
    skipped: bool = False
    """Whether it is hidden, and was not read."""


@dataclass
class _Inside:
    """A workbook that is fit to be laid out, and what its XML tells that its cells do not."""

    data: bytes
    size: int
    unsaved: bool = False
    hidden_rows: dict[str, list[int]] = field(default_factory=dict)


def is_workbook(data: bytes) -> bool:
    """By its first bytes, since exports are often misnamed."""
    return data.startswith((_ZIP, _COMPOUND))


def read_workbook(
    data: bytes, progress: Progress = no_progress, hidden: Sequence[str] | None = None
) -> list[Sheet]:
    """Each sheet's cells. A formula gives the value that was last saved for it.

    Of the hidden sheets, only those named in `hidden` are read, or with None all.
    """
    inside = _look_inside(data, hidden) if data.startswith(_ZIP) else _Inside(data, len(data))
    code, printed = _run_child(inside, hidden, progress)
    if code == workbook_child.TOO_MANY_ROWS:
        raise too_many_rows()
    if code == workbook_child.TOO_MANY_CELLS:
        raise too_many_cells()
    if code:
        raise LogError(_DAMAGED)
    return [
        Sheet(
            *(name, visible, rows or [], inside.unsaved),
            hidden_rows=inside.hidden_rows.get(name, ()),
            early_dates=early,
            skipped=rows is None,
        )
        for name, visible, rows, early in json.loads(printed)
    ]


def _run_child(
    book: _Inside, hidden: Sequence[str] | None, progress: Progress
) -> tuple[int, bytes]:
    """Run the child, and return its exit code and output. It is ended if `progress` raises."""
    arguments, began = (MOST_ROWS + TITLE_ROWS, MOST_CELLS, hidden), time.monotonic()
    command = [sys.executable, "-P", workbook_child.__file__, *map(json.dumps, arguments)]
    most_memory = min(_MEMORY[0] + _MEMORY[1] * book.size, workbook_child.MOST_MEMORY)
    with (
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL) as child,
        ThreadPoolExecutor(1) as pool,
    ):
        talk = pool.submit(child.communicate, book.data)
        try:
            while wait([talk], 0.02).not_done:
                if time.monotonic() - began > MOST_SECONDS:
                    raise LogError(
                        f"The workbook takes more than {MOST_SECONDS} seconds to read, the limit. "
                        "Save the log as CSV."
                    )
                if _memory(child.pid) > most_memory:
                    raise LogError(_DAMAGED)
                progress(0.5)
        finally:
            child.kill()
    return child.returncode, talk.result()[0]


def _memory(pid: int) -> int:
    """The memory that a process holds. Only Linux would enforce a limit, so it is watched."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        # On Windows, a virtual environment's Python only starts the real one.
        family = [process, *(process.children() if sys.platform == "win32" else ())]
        return sum(each.memory_info().rss for each in family)
    return 0


def read_sheets(data: bytes) -> dict[str, Rows]:
    """`read_workbook`, as each sheet's rows by its name."""
    return {sheet.name: sheet.rows for sheet in read_workbook(data)}


def _look_inside(data: bytes, hidden: Sequence[str] | None) -> _Inside:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            inside = _Inside(data, sum(part.file_size for part in archive.infolist()))
            if inside.size > MOST_UNPACKED_BYTES:
                raise LogError(
                    f"Unpacked, the workbook is larger than the limit of "
                    f"{MOST_UNPACKED_BYTES >> 20} MB. Remove the sheets and columns that the fit "
                    "does not need, or save it as CSV."
                )
            if "content.xml" in archive.namelist():
                xml = archive.read("content.xml")
                inside.unsaved, inside.hidden_rows = _lacks_values(xml), _hidden_in_ods(xml)
            mended = {}
            for name, (part, visible) in xlsx.sheet_parts(archive).items():
                if visible or hidden is None or name in hidden:
                    xml = archive.read(part)
                    if (kept := xlsx.within_limits(name, xml, archive)) is not xml:
                        mended[part] = kept
                    inside.unsaved |= _lacks_values(xml)
                    inside.hidden_rows[name] = xlsx.hidden_rows(xml)
            inside.data = _repacked(archive, mended) if mended else data
    except LogError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the zip and XML readers
        raise LogError(_DAMAGED) from error
    return inside


def _repacked(archive: zipfile.ZipFile, parts: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in dict.fromkeys(archive.namelist()):
            new.writestr(name, parts.get(name) or archive.read(name))
    return packed.getvalue()


def _hidden_in_ods(xml: bytes) -> dict[str, list[int]]:
    """The numbers of each sheet's hidden rows."""
    sheets: dict[str, list[int]] = {}
    numbers: list[int] = []
    last, room = 0, MOST_ROWS
    for is_row, facts in _ODS_ROW.findall(xml) if b"table:visibility=" in xml else ():
        if not is_row:
            name = re.search(rb'table:name="([^"]*)"', facts)
            numbers, last = sheets.setdefault(unescape(name[1].decode()) if name else "", []), 0
            continue
        first, last = last + 1, last + int((_ODS_REPEATS.findall(facts) or [1])[0])
        if re.search(rb'table:visibility="(filter|collapse)"', facts):
            numbers += (run := range(first, last + 1)[:room])
            room -= len(run)
    return sheets


def _lacks_values(xml: bytes) -> bool:
    """Programs that write formulas but cannot compute them save no value, or 0 for all."""
    if b"table:formula=" in xml:
        return any(b"value-type=" not in cell for cell in _ODS_FORMULA.findall(xml))
    values = set(_XLSX_FORMULA.findall(xml)) if b"</f>" in xml else set()
    return bool(values) and values <= {b"", b"0"}
