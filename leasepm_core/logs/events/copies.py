"""Rows that stand for several jobs: a line of a tally, or one service of several machines.

Each is replaced by a copy for every job, so that the later rules see one job in a row.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...support.errors import LogError, quoted
from ..columns.reading_plan import Part
from ..files.table import Column
from ..language.meanings import BLANK, EVERY, TOTALS, machine_key, plain
from ..limits import MOST_ROWS, too_many_rows
from ..options import EACH, LogQuestion, LogReading, Options, listed

_BETWEEN_NAMES = re.compile(r"[;,|&+/\n]| (?:and|und|et|y) ")
Names = Mapping[str, str]
"""Machines' names by their `machine_key`."""


def one_job_a_row(parts: Sequence[Part], options: Options) -> list[Part]:
    """The parts, with each row copied as often as it counts, and for each machine that it names."""
    parts = [_untallied(part) for part in parts]
    named = [part for part in parts if "asset" in part.roles and part.layout == "dated"]
    names = {machine_key(cell): cell for part in named for cell in part.columns["asset"].cells}
    answers = {machine_key(str(name)): meant for name, meant in options.names.items()}
    unanswered = [name for key, name in names.items() if key not in answers]
    if several := [name for name in unanswered if _is_several(name, names)]:
        raise ask_shared_names(f"{listed(several, 3)} may stand for several machines.", several)
    if EACH not in answers.values():
        return parts
    meant = _machines_meant(names, answers)
    return [_for_each_machine(part, meant) for part in parts]


def ask_shared_names(cause: str, names: Sequence[str]) -> LogQuestion:
    """The question whether the jobs that are booked on these names were done on each machine."""
    return LogQuestion(
        f"{cause} Say whether such a job was done on {EACH} of them, or which machine is meant.",
        "names",
        names,
        [
            LogReading("As a job on each machine", {"names": dict.fromkeys(names, EACH)}),
            LogReading("As a machine of its own", {"names": {name: name for name in names}}),
        ],
    )


def _untallied(part: Part) -> Part:
    """Repeat each row as often as its count says."""
    if "count" not in part.roles:
        return part
    column = part.columns["count"]
    if part.layout == "dated":
        raise LogError(
            f"A log with dates has a row for each job, so {quoted(column.header)} cannot count "
            "them. Choose no column for the number of jobs (count).",
            "columns",
        )
    counts = np.zeros(len(column.cells), dtype=np.intp)
    for at in np.unique(column.codes).tolist():
        whole = re.fullmatch(r"(\d{1,9})(?:[.,]0{1,2})?", column.cells[at] or "0")
        if whole is None:
            raise LogError(
                f"Under {quoted(column.header)}, {quoted(column.cells[at])} is not a number of "
                "jobs. Write whole numbers in plain digits, or choose another column (count).",
                "columns",
            )
        counts[at] = int(whole[1])
    copies = counts[column.codes]
    if copies.sum() > MOST_ROWS:
        raise too_many_rows()
    if not copies.any():
        raise LogError(f"{quoted(column.header)} counts no job. Choose another column.", "columns")
    return replace(part, table=part.table.take(np.arange(copies.size).repeat(copies)))


def _is_several(name: str, names: Names) -> bool:
    """Whether a name lists other machines, or is one such as “All equipment” beside others."""
    says_all = plain(name).partition(" ")[0] in EVERY and len(names) > 2
    return says_all or bool(_listed_in(name, names))


def _listed_in(name: str, names: Names) -> list[str]:
    """The machines in a list such as “Press 1, 2 and 3”, if two have rows of their own."""
    pieces = [piece.strip() for piece in _BETWEEN_NAMES.split(name[:2000]) if piece.strip()]
    if len(pieces) < 2:
        return []
    stem = pieces[0].rstrip("0123456789")
    machines = [stem + piece if piece.isdecimal() else piece for piece in pieces]
    known = {machine_key(machine) for machine in machines} & names.keys()
    return list(dict.fromkeys(machines)) if len(known) > 1 else []


def _machines_meant(names: Names, answers: Mapping[str, str | None]) -> dict[str, list[str]]:
    """For the key of each name that was answered with `each`, the machines that it stands for."""
    every = [
        name
        for key, name in names.items()
        if plain(name) not in BLANK | TOTALS and machine_key(str(answers.get(key, name))) == key
    ]
    shared = [key for key in names if answers.get(key) == EACH]
    if shared and not every:
        raise LogError("No other machine is left for a name to stand for. Name one.", "names")
    return {key: _listed_in(names[key], names) or every for key in shared}


def _for_each_machine(part: Part, meant: Mapping[str, list[str]]) -> Part:
    """Copy the rows of the shared names, one for each of their machines."""
    if "asset" not in part.roles:
        return part
    column = part.columns["asset"]
    lists = [meant.get(machine_key(cell), [cell]) for cell in column.cells]
    sizes = np.array([len(machines) for machines in lists])
    copies = sizes[column.codes]
    if copies.sum() > MOST_ROWS:
        raise too_many_rows()
    rows = np.arange(copies.size).repeat(copies)
    place_in_list = np.arange(rows.size) - (copies.cumsum() - copies)[rows]
    codes = (sizes.cumsum() - sizes)[column.codes[rows]] + place_in_list
    machines = Column(column.header, [name for machines in lists for name in machines], codes)
    return replace(part, table=part.table.take(rows), machines=machines, shared_by=copies[rows])
