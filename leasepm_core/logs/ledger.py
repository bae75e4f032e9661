"""The account of a log: what became of every row, and what the user should be told."""

import copy
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..support.arrays import Index, Mask
from ..support.errors import quoted
from ..support.units import count_text, list_text

USED = "used"
_MOST_LISTED = 8


class Caveat(str):
    """A warning that could change the decision. The page shows these, and folds the others."""


class Ledger:
    """What became of each row of a log. A row is left out for the first reason that applies."""

    def __init__(self, row_numbers: Index) -> None:
        self.row_numbers = row_numbers
        self.size = row_numbers.size
        self.used = np.ones(self.size, dtype=bool)
        self.warnings: list[str] = []
        self.parts = [""]
        self.part = np.zeros(self.size, dtype=np.intp)
        """Each row's place in `parts`, the names of the log's files or sheets."""
        self._outcomes = {USED: 0}
        self._outcome = np.zeros(self.size, dtype=np.intp)

    @classmethod
    def joined(cls, ledgers: Sequence["Ledger"], names: Sequence[str]) -> "Ledger":
        """The ledgers of a log's parts, as one."""
        whole = cls(np.concatenate([each.row_numbers for each in ledgers]))
        whole.parts, whole.used = list(names), np.concatenate([each.used for each in ledgers])
        whole.part = np.repeat(np.arange(len(ledgers)), [each.size for each in ledgers])
        whole._outcome = np.concatenate(
            [np.array([*map(whole._code, each._outcomes)])[each._outcome] for each in ledgers]
        )
        for name, each in zip(names, ledgers, strict=True):
            lead = f"{quoted(name)}: " if len(names) > 1 else ""
            whole.warnings += [type(warning)(lead + warning) for warning in each.warnings]
        return whole

    def copy(self) -> "Ledger":
        """A ledger for a trial, which leaves this one as it is."""
        trial = copy.copy(self)
        vars(trial).update({name: copy.copy(value) for name, value in vars(self).items()})
        return trial

    @property
    def outcome(self) -> "pd.Categorical[str]":
        """What became of each row."""
        return pd.Categorical.from_codes(self._outcome, pd.Index(list(self._outcomes)))

    def leave_out(self, rows: Mask, reason: str, *, doubtful: bool = False) -> None:
        """Drop these rows from the fit. To drop many `doubtful` ones is a `Caveat`."""
        if not (rows := rows & self.used).any():
            return
        serious = doubtful and rows.sum() > 0.02 * self.size
        self.warn(rows, f"Left out, {reason}: {{}}.", f"left out, {reason}", serious=serious)
        self.used = self.used & ~rows

    def warn(
        self, rows: Mask, message: str, outcome: str | None = None, *, serious: bool = False
    ) -> None:
        """If any of these rows is still in use, add `message` with their numbers for its `{}`."""
        if (rows := rows & self.used).any():
            before, _, after = message.rpartition("{}")
            warning = before + self.name(rows) + after
            self.warnings.append(Caveat(warning) if serious else warning)
            if outcome:
                self.note(rows, outcome)

    def note(self, rows: Mask, outcome: str) -> None:
        """Record what became of those of these rows that are still in use, with no warning."""
        if (rows := rows & self.used).any():
            self._outcome[rows] = self._code(outcome)

    def cannot_spare(self, rows: Mask) -> bool:
        """Whether a fit without these rows would miss too many failures and PMs."""
        return bool((rows & self.used).sum() > max(4, 0.1 * self.used.sum()))

    def name(self, rows: Mask) -> str:
        """Name these rows by their numbers in the file, as in “3 rows (2, 5 and 9)”."""
        places = np.flatnonzero(rows)
        shown = places[:_MOST_LISTED]
        listed = [str(number) for number in self.row_numbers[shown]]
        if len(self.parts) > 1:
            for at in np.flatnonzero(np.diff(self.part[shown], append=-1)):
                listed[at] += f" of {quoted(self.parts[self.part[shown[at]]])}"
        if places.size == 1:
            return f"row {listed[0]}"
        if places.size > shown.size:
            listed.append("more")
        return f"{count_text(places.size, 'row')} ({list_text(listed)})"

    def mask(self, places: Index) -> Mask:
        """The rows at these places."""
        rows = np.zeros(self.size, dtype=bool)
        rows[places] = True
        return rows

    def _code(self, outcome: str) -> int:
        return self._outcomes.setdefault(outcome, len(self._outcomes))
