"""The largest log that is read."""

from ..support.errors import LogError

MOST_BYTES = 20 << 20
MOST_UNPACKED_BYTES = 150 << 20
MOST_ROWS = 200_000
MOST_COLUMNS = 500
MOST_CELLS = 5_000_000
MOST_FILES = 20
MOST_SHEETS = 100
MOST_SECONDS = 60
"""To read one workbook."""
YEARS = range(1950, 2200)
TITLE_ROWS = 50
"""The header must be among this many first rows."""


def too_many_rows() -> LogError:
    """The error for a log past `MOST_ROWS`."""
    return LogError(
        f"The log has more than {MOST_ROWS:,} rows, the limit. Export fewer machines or years."
    )


def too_many_cells() -> LogError:
    """The error for a log past `MOST_COLUMNS` or `MOST_CELLS`."""
    return LogError(
        f"The log has more than {MOST_COLUMNS} columns or {MOST_CELLS:,} cells, the limits. Remove "
        "the sheets and columns that the fit does not need."
    )
