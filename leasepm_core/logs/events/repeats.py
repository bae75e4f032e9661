"""Rows that repeat others."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...support.arrays import Array, Index, Mask
from ..columns.reading_plan import Part
from ..language.meanings import BLANK, name_key, plain
from ..ledger import Ledger


def drop_duplicates(
    parts: Sequence[Part], keys: Index, start: Array, timed: Mask, ledger: Ledger
) -> None:
    """A row is a duplicate if nothing in it differs, and it has an order number or a time of day.

    `keys` tell the machines and the kinds of work apart.
    """
    rows = np.flatnonzero(ledger.used)
    moments = pd.Series(keys[rows] * rows.size + pd.factorize(start[rows])[0])
    tied = moments.duplicated(keep=False).to_numpy()
    rows, moments = rows[tied], moments[tied]
    prints = [
        _fingerprints(part, rows[ledger.part[rows] == at] - ledger.part.searchsorted(at))
        for at, part in enumerate(parts)
    ]
    cells, numbered = (np.concatenate(each) for each in zip(*prints, strict=True))
    same = pd.DataFrame({"moment": moments, "cells": cells}).duplicated().to_numpy()
    ledger.leave_out(ledger.mask(rows[same & (numbered | timed[rows])]), "duplicate")
    ledger.warn(
        ledger.mask(rows[same]),
        "Identical rows with no order number or time of day count as separate jobs: {}.",
        "used, though identical to another",
    )


def _fingerprints(part: Part, rows: Index) -> tuple[NDArray[np.uint64], Mask]:
    """For each row, a hash of its cells but the machine's, and whether it has an order number."""
    total, numbered = np.zeros(rows.size, dtype=np.uint64), np.zeros(rows.size, dtype=bool)
    for place, column in enumerate(part.table.columns):
        codes, distinct = pd.factorize(column.codes[rows])
        if place != part.roles.get("asset"):
            header = name_key(column.header)
            texts = [f"{header}\n{name_key(column.cells[at])}" for at in distinct.tolist()]
            total += pd.util.hash_array(np.array(texts, dtype=object), categorize=False)[codes]
        if place == part.roles.get("order"):
            numbered[:] = np.array(
                [plain(column.cells[at]) not in BLANK for at in distinct.tolist()]
            )[codes]
    return total, numbered
