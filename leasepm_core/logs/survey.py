"""A log as the page shows it: our guesses, and the fit or the question that stands in its way."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..support.arrays import Mask, Progress, no_progress
from ..support.errors import LogError
from .columns.guess import RoleGuess
from .columns.reading_plan import Part, guess_tables, part_prefix, whole_kinds
from .columns.roles import ROLES, looks_like
from .estimate.result import Fit
from .events.kinds import Meanings, kinds_of, statuses_of
from .events.selection import SELECTED
from .files.opening import File
from .files.sheets import read_tables
from .files.table import Column, LogTable
from .fit import fit_tables
from .language.meanings import FAILURE, machine_key
from .options import LogQuestion, Options
from .stop_list import StopList

MOST_CODES = 40
MOST_MACHINES = 2000
_VALUES_A_MACHINE = 1.2
"""On average, at most, in a column that groups the machines. A few may have been moved."""
Words = dict[str, tuple[int, str | None]]
"""A column's most frequent words: their rows, and their meaning if it is known."""


@dataclass
class Survey:
    """What is known of a log, as far as reading it got: the fit, or the error in its way."""

    sheets: list[str] = field(default_factory=list)
    preview: pd.DataFrame | None = None
    """The first rows of the first part, indexed by their numbers in the file."""
    columns: dict[str, str | None] = field(default_factory=dict)
    """Each role's header, or None; keyed as in `Fit.columns`. A role in doubt is absent."""
    codes: Words = field(default_factory=dict)
    fit: Fit | None = None
    error: LogError | None = None
    previews: dict[str, pd.DataFrame] = field(default_factory=dict)
    """The first rows of every part, by the prefix of its keys in `columns`."""
    kinds: dict[str, tuple[str, str | None]] = field(default_factory=dict)
    """For the prefix of a part with no column for the kind of work: its name and its one kind."""
    statuses: Words = field(default_factory=dict)
    machines: list[str] = field(default_factory=list)
    """The machines' names, those with the most rows first."""
    groups: dict[str, list[str]] = field(default_factory=dict)
    """The columns that sort the machines into groups, such as a model's, and their values."""
    splits: dict[str, dict[str, dict[str, int]]] = field(default_factory=dict)
    """For `services` and `breakdowns`: the columns that sort them, their values, and their rows."""
    filtered: int = 0
    """How many rows the sheets hide."""
    combinations: dict[str, list[str]] = field(default_factory=dict)
    """For the key of a machine's name or a cost, some columns that could have the role together."""
    tables: list[LogTable] = field(default_factory=list, repr=False)
    """The log's parts as they were read from the files, for `list_stops`."""
    stops: StopList | LogError | None = field(default=None, repr=False)
    """What `list_stops` gave, once a statement has asked for it."""

    @property
    def asked(self) -> list[str]:
        """The roles, words or names that the question is about."""
        return self.error.about if isinstance(self.error, LogQuestion) else []


def survey(
    data: bytes | Sequence[File], options: Options, progress: Progress = no_progress
) -> Survey:
    """Read and fit a log, keeping what was learnt before any error."""
    seen = Survey()
    try:
        files = [("", data)] if isinstance(data, bytes) else data
        seen.tables = read_tables(files, options, lambda done: progress(0.4 * done))
        progress(0.4)
        _describe(seen.tables, options, seen)
        seen.fit = fit_tables(seen.tables, options, lambda done: progress(0.5 + done / 2))
    except LogError as error:
        seen.error = error.with_traceback(None)
        if error.argument == "sheet":
            seen.sheets = seen.asked
        elif error.argument == "columns":
            seen.columns = {key: at for key, at in seen.columns.items() if key not in seen.asked}
    return seen


def _describe(tables: list[LogTable], options: Options, seen: Survey) -> None:
    """Fill in the previews, and our guesses about every part's columns, words and machines."""
    seen.sheets = list(dict.fromkeys(name for table in tables for name in table.sheets))
    seen.filtered = sum(table.filtered for table in tables)
    leads = [part_prefix(table, len(tables)) for table in tables]
    seen.previews = dict(zip(leads, map(_preview, tables), strict=True))
    seen.preview = seen.previews[leads[0]]
    rows_by_name: Counter[str] = Counter()
    guesses = guess_tables(tables, options)
    kinds = whole_kinds(tables, guesses, options)
    for lead, table, guess, kind in zip(leads, tables, guesses, kinds, strict=True):
        part = Part(table, guess.places, kind, guess=guess)
        for role in ROLES:
            if role not in guess.doubts:
                seen.columns[lead + role] = part.header(role) if role in part.roles else None
        for role, headers in _combinations(part, guess).items():
            seen.combinations[lead + role] = headers
        _describe_words(part, guess, lead, options, seen)
        if column := part.columns.get("asset"):
            rows_by_name += column.counts()
            seen.groups |= _groups(table, guess, column)
    names: dict[str, str] = {}
    for name, _ in rows_by_name.most_common(MOST_MACHINES):
        names.setdefault(machine_key(name), name)
    seen.machines = [name for key, name in names.items() if key]


def _combinations(part: Part, guess: RoleGuess) -> dict[str, list[str]]:
    """The sum of the costs, and the machine's column paired with each that may say where it is."""
    used = [column for _, column in guess.terms_of("cost")] if "cost" in part.roles else []
    costs = [column for column in guess.columns if column in used or looks_like(column) == "cost"]
    sums = list(guess.rivals.get("cost", []))
    if len(costs) > 1:
        sums.append(" + ".join(column.header for column in costs))
    pairs = []
    if "asset" in part.roles:
        places = [c for c in guess.free("text", "number") if c.says("place site id") and c.repeats]
        pairs = [f"{place.header} + {guess.roles['asset'].header}" for place in places]
    return {"asset": pairs, "cost": sums}


def _preview(table: LogTable) -> pd.DataFrame:
    top = {c.header: [c.cells[code][:200] for code in c.codes[:8]] for c in table.columns}
    return pd.DataFrame(top, index=table.row_numbers[:8])


def _describe_words(
    part: Part, guess: RoleGuess, lead: str, options: Options, seen: Survey
) -> None:
    """Add one part's kinds of work and statuses, and the columns that sort its jobs."""
    table = part.table
    if column := part.columns.get("type"):
        meanings = kinds_of(column, options.codes)
        _add_words(seen.codes, column, meanings)
        jobs = {kind: column.rows_of([m == kind for m in meanings]) for kind in SELECTED.values()}
    else:
        seen.kinds[lead] = table.name, part.kind or (None if lead else FAILURE)
        jobs = {part.kind or FAILURE: np.ones(table.row_numbers.size, dtype=bool)}
    for argument, kind in SELECTED.items():
        if kind in jobs:
            seen.splits.setdefault(argument, {}).update(_splits(table, guess, jobs[kind]))
    if column := part.columns.get("status"):
        _add_words(seen.statuses, column, statuses_of(column, options.statuses))


def _add_words(words: Words, column: Column, meanings: Meanings) -> None:
    """Words whose meaning is not known come first."""
    meaning = dict(zip(column.cells, meanings, strict=True))
    counted = sorted(column.counts().most_common(), key=lambda item: meaning[item[0]] is not None)
    for word, count in counted[:MOST_CODES]:
        words[word] = count + words.get(word, (0, None))[0], meaning[word]


def _splits(table: LogTable, guess: RoleGuess, jobs: Mask) -> dict[str, dict[str, int]]:
    columns = (table.columns[sample.place] for sample in guess.free("text", "kind", "number"))
    counts = {c.header: c.counts(jobs) for c in columns if len(c.cells) <= MOST_CODES}
    return {header: dict(rows.most_common()) for header, rows in counts.items() if len(rows) > 1}


def _groups(table: LogTable, guess: RoleGuess, machines: Column) -> dict[str, list[str]]:
    """The columns that sort the machines into groups, such as a site, each with its values.

    Such a column has few values, and nearly every machine has just one of them.
    """
    groups = {}
    for sample in guess.free("text", "number", "span"):
        column = table.columns[sample.place]
        if len(column.cells) <= MOST_CODES:
            filled = column.rows_of(list(map(bool, column.cells)))
            # One number for each distinct pair of a machine and a value.
            pairs = np.unique((machines.codes * MOST_CODES + column.codes)[filled])
            machine_count = np.unique(pairs // MOST_CODES).size
            values = sorted(column.counts(filled))
            if 1 < len(values) < pairs.size <= _VALUES_A_MACHINE * machine_count:
                groups[column.header] = values
    return groups
