"""A log as the page shows it: our guesses, and the fit or the question that stands in its way."""

from dataclasses import dataclass, field

import pandas as pd

from ..arrays import Progress, no_progress
from ..errors import LogError
from .columns import ROLES, guess_roles
from .events import Options, name_key
from .fit import Fit, fit_table
from .table import Table, read_table
from .words import BLANK, kind_of, plain
from .workbook import read_sheets

MOST_CODES = 40


@dataclass
class Survey:
    """Filled as far as reading got."""

    sheets: list[str] = field(default_factory=list)
    preview: pd.DataFrame | None = None
    """The first rows, indexed by their numbers in the file."""
    columns: dict[str, str | None] = field(default_factory=dict)
    """Each role's header, or None. A role that is in doubt is absent."""
    codes: dict[str, tuple[int, str | None]] = field(default_factory=dict)
    """The most frequent words for kinds of work: their rows, and the kind if it is a usual word."""
    fit: Fit | None = None
    error: LogError | None = None


def survey(data: bytes, options: Options, progress: Progress = no_progress) -> Survey:
    """Read and fit a log, keeping what was learnt before any error."""
    found = Survey()
    try:
        progress(0.1)
        table = read_table(data, options.sheet)
        progress(0.6)
        _describe(table, options, found)
        found.fit = fit_table(table, options)
    except LogError as error:
        found.error = error.with_traceback(None)
        if error.argument == "sheet":
            found.sheets = list(read_sheets(data))
    return found


def _describe(table: Table, options: Options, found: Survey) -> None:
    found.sheets = table.sheets
    top = {c.header: [c.cells[code][:200] for code in c.codes[:8]] for c in table.columns}
    found.preview = pd.DataFrame(top, index=table.row_numbers[:8])
    roles, doubts = guess_roles(table.header, [c.sample() for c in table.columns], options.columns)
    found.columns = {role: None for role in ROLES if role not in {*doubts, "type"}}
    found.columns |= {role: table.header[place] for role, place in roles.items()}
    if "type" in roles:
        column = table.columns[roles["type"]]
        words = pd.Series(column.cells, dtype=object).iloc[column.codes]
        groups = words.groupby(words.map(name_key).to_numpy()).agg(["first", "size"])
        for word, size in groups.nlargest(MOST_CODES, "size").itertuples(index=False):
            if plain(word) not in BLANK:
                found.codes[word] = (size, kind_of(plain(word)))
