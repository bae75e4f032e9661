"""Which machine each row is about, however its name is spelled, and which machines to fit."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...support.arrays import Index, Mask
from ...support.errors import LogError, quoted
from ..columns.roles import find_place, place_of
from ..files.table import Column, LogTable
from ..language.meanings import BLANK, TOTALS, machine_key, name_key, plain
from ..ledger import Ledger
from ..options import Options, listed, several


def filled_down(column: Column, ledger: Ledger) -> Column:
    """Merged cells leave a name in the first row of its group, and blanks under it."""
    filled = column.rows_of(list(map(bool, column.cells)))
    names = column.codes[filled]
    if filled.mean() > 0.7 or not filled[0] or (np.diff(names) == 0).sum() > 0.2 * names.size:
        return column
    ledger.warn(~filled, f"An empty {quoted(column.header)} was taken from the row above, in {{}}.")
    return Column(column.header, column.cells, names[filled.cumsum() - 1])


def read_machines(
    column: Column, renamed: Mapping[str, str | None], ledger: Ledger
) -> tuple[Index, list[str]]:
    """Each row's machine, and the machines' names, each in its most frequent spelling."""
    answers = {machine_key(str(name)): new for name, new in renamed.items()}
    keys = [machine_key(cell) for cell in column.cells]
    dropped = [key in answers and not answers[key] for key in keys]
    ledger.leave_out(column.rows_of(dropped), "its machine is ignored")
    totals = [
        key not in answers and plain(c) in TOTALS for key, c in zip(keys, column.cells, strict=True)
    ]
    ledger.leave_out(column.rows_of(totals), "a total")
    blank = column.rows_of([plain(cell) in BLANK for cell in column.cells]) & ledger.used
    if blank.sum() > max(4, 0.25 * ledger.used.sum()) and "" not in answers:
        raise LogError(
            f"The column {quoted(column.header)} names no machine in {ledger.name(blank)}. Fill in "
            "or remove those rows, or choose another column for the machine (asset).",
            "columns",
        )
    if "" not in answers:
        ledger.leave_out(blank, "unreadable: no machine", doubtful=True)
    spelled = [str(answers.get(key) or cell) for key, cell in zip(keys, column.cells, strict=True)]
    return merge_names(spelled, column.codes, ledger, column.cells)


def merge_names(
    spelled: Sequence[str], codes: Index, ledger: Ledger, written: Sequence[str] = ()
) -> tuple[Index, list[str]]:
    """Names that differ only in case, spaces and punctuation are one machine's."""
    written = written or spelled
    keys = np.array([machine_key(name) for name in spelled], dtype=object)
    machine = np.unique(keys, return_inverse=True)[1]
    rows = np.bincount(codes[ledger.used], minlength=keys.size)
    usual = {machine[at]: spelled[at] for at in rows.argsort(kind="stable").tolist()}
    meant = [usual[at] for at in machine]
    merged = np.array([name_key(a) != name_key(b) for a, b in zip(written, meant, strict=True)])
    if (merged := merged & (rows > 0)).any():
        example = f"{quoted(written[int(merged.argmax())])} as {quoted(meant[merged.argmax()])}"
        ledger.warn(
            merged[codes],
            f"Other spellings of a machine's name were merged, such as {example}, in {{}}.",
            "used, with its machine's name merged",
        )
    return machine[codes], [usual[at] for at in sorted(usual)]


def chosen_machines(
    tables: Sequence[LogTable], asset: Index, names: list[str], options: Options, ledger: Ledger
) -> Mask:
    """The rows of the machines that the user chose: by name, and by what any of their rows hold."""
    chosen = np.ones(len(names), dtype=bool)
    if wanted := several(options.machines):
        keys = [machine_key(name) for name in names]
        if unknown := [name for name in wanted if machine_key(name) not in keys]:
            message = f"No machine is called {listed(unknown)}. The log has {listed(names, 20)}."
            raise LogError(message, "machines")
        chosen &= np.isin(keys, [machine_key(name) for name in wanted])
    for header, values in options.where.items():
        place_of([name for table in tables for name in table.header], header, "where")
        wanted, matching = [machine_key(value) for value in several(values)], np.zeros_like(chosen)
        for at, table in enumerate(tables):
            if (place := find_place(table.header, header)) is not None:
                column = table.columns[place]
                rows = column.rows_of([machine_key(cell) in wanted for cell in column.cells])
                matching[asset[ledger.part == at][rows]] = True
        chosen &= matching
        if not chosen.any():
            message = f"No chosen machine has {listed(several(values))} under {quoted(header)}."
            raise LogError(f"{message} Choose others.", "where")
    return chosen[asset]
