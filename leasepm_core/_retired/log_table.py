"""A log in one part, as one table."""

from ..logs.files.table import LogTable
from ..support.errors import LogError


def read_table(data: bytes, sheet: str | None = None) -> LogTable:
    """The table of a file that holds a log in one part."""
    from ..logs.files.sheets import read_tables
    from ..logs.options import Options, listed

    tables = read_tables([("", data)], Options(sheet=sheet))
    if len(tables) > 1:
        raise LogError(f"Say which sheet to read: {listed(t.sheet for t in tables)}.", "sheet")
    return tables[0]
