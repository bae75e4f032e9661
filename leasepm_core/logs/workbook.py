"""An xlsx workbook as rows of text, spelled so that no cell is ambiguous."""

import datetime as dt
import io
import warnings
import zipfile

from ..errors import LogError
from .limits import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    TITLE_ROWS,
    too_many_rows,
)


def read_sheets(data: bytes) -> dict[str, list[list[str]]]:
    """Every sheet's cells. A formula gives the value that was last saved for it."""
    try:
        _check_size(data)
        return _read(data)
    except LogError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the zip and XML readers
        raise LogError(
            "The workbook is damaged, or is not an xlsx file. Save it again as xlsx or CSV."
        ) from error


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise LogError(
                f"Unpacked, the workbook is larger than the limit of {MOST_UNPACKED_BYTES >> 20} "
                "MB. Remove the sheets and columns that the fit does not need, or save it as CSV."
            )
        for name in archive.namelist():
            if (
                "worksheets/" in name
                and archive.read(name).count(b"</row>") > MOST_ROWS + TITLE_ROWS
            ):
                raise too_many_rows()


def _read(data: bytes) -> dict[str, list[list[str]]]:
    from openpyxl import load_workbook

    sheets: dict[str, list[list[str]]] = {}
    cells = 0
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles, which we don't read
        for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # exporters misstate them
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows(values_only=True):
                rows.append([_text(value) for value in row[: MOST_COLUMNS + 1]])
                cells += len(row) + 1
                if cells > MOST_CELLS:
                    raise LogError(
                        f"The workbook has more than {MOST_CELLS:,} cells, the limit. Remove the "
                        "sheets and columns that the fit does not need."
                    )
            while rows and not any(rows[-1]):
                rows.pop()
    return sheets


def _text(value: object) -> str:
    if isinstance(value, dt.datetime) and value.year == 1900:  # a duration of a day or more
        value = value - dt.datetime(1899, 12, 31)
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, dt.datetime):
        return (value + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." and "e" not in text else text  # 1.2340, not 1.234
    return "" if value is None else str(value)
