"""An xlsx, xlsb, xls or ods workbook as rows of text."""

import io
import json
import re
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from subprocess import DEVNULL, PIPE, Popen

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
from . import workbook_child
from .cells import Rows

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "The workbook is damaged, has a password, or has a stray cell far from the rest. Save the "
    "log's own cells again, as xlsx or CSV."
)
_XLSX_FORMULA = re.compile(rb"(?:</f>|<f\b[^<>]*/>)(?:<v>([^<]*)</v>)?")
_ODS_FORMULA = re.compile(rb"<table:table-cell [^<>]*table:formula=[^<>]*>")


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a table of a web page."""

    name: str
    visible: bool
    rows: Rows
    unsaved: bool = False
    """Whether the workbook has formulas that were saved without their values."""


def is_workbook(data: bytes) -> bool:
    """By its first bytes, since exports are often misnamed."""
    return data.startswith((_ZIP, _COMPOUND))


def read_workbook(data: bytes, progress: Progress = no_progress) -> list[Sheet]:
    """Every sheet's cells. A formula gives the value that was last saved for it."""
    unsaved = data.startswith(_ZIP) and _look_inside(data)
    code, printed = _run_child(data, progress)
    if code == workbook_child.TOO_MANY_ROWS:
        raise too_many_rows()
    if code == workbook_child.TOO_MANY_CELLS:
        raise too_many_cells()
    if code:
        raise LogError(_DAMAGED)
    return [Sheet(name, visible, rows, unsaved) for name, visible, rows in json.loads(printed)]


def _run_child(data: bytes, progress: Progress) -> tuple[int, bytes]:
    """Its exit code and its output. It is ended if `progress` raises, as when the user leaves."""
    limits, began = map(str, (MOST_ROWS + TITLE_ROWS, MOST_CELLS)), time.monotonic()
    command = [sys.executable, "-P", workbook_child.__file__, *limits]
    with (
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL) as child,
        ThreadPoolExecutor(1) as pool,
    ):
        talk = pool.submit(child.communicate, data)
        try:
            while wait([talk], 0.05).not_done:
                if time.monotonic() - began > MOST_SECONDS:
                    raise LogError(
                        f"The workbook takes more than {MOST_SECONDS} seconds to read, the limit. "
                        "Save the log as CSV."
                    )
                progress(0.5)
        finally:
            child.kill()
    return child.returncode, talk.result()[0]


def read_sheets(data: bytes) -> dict[str, Rows]:
    """`read_workbook`, as each sheet's rows by its name."""
    return {sheet.name: sheet.rows for sheet in read_workbook(data)}


def _look_inside(data: bytes) -> bool:
    """Check the unpacked size, and tell whether any formula lacks its value."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) <= MOST_UNPACKED_BYTES:
                names = [n for n in archive.namelist() if "worksheets/" in n or n == "content.xml"]
                return any(_lacks_values(archive.read(name)) for name in names)
    except Exception as error:  # a damaged file can fail anywhere in the zip readers
        raise LogError(_DAMAGED) from error
    raise LogError(
        f"Unpacked, the workbook is larger than the limit of {MOST_UNPACKED_BYTES >> 20} MB. "
        "Remove the sheets and columns that the fit does not need, or save it as CSV."
    )


def _lacks_values(xml: bytes) -> bool:
    """Programs that write formulas but cannot compute them save no value, or 0 for all."""
    if b"table:formula=" in xml:
        return any(b"value-type=" not in cell for cell in _ODS_FORMULA.findall(xml))
    values = set(_XLSX_FORMULA.findall(xml)) if b"</f>" in xml else set()
    return bool(values) and values <= {b"", b"0"}
