"""The account of a log: what became of every row, and what the user should be told."""

import numpy as np

from ..arrays import Index, Mask
from ..units import count_text, list_text

USED = "used"


class Ledger:
    """A row is left out for the first reason that applies to it."""

    def __init__(self, row_numbers: Index) -> None:
        self.row_numbers = row_numbers
        self.size = row_numbers.size
        self.used = np.ones(self.size, dtype=bool)
        self.outcome = np.full(self.size, USED, dtype=object)
        self.warnings: list[str] = []

    def leave_out(self, rows: Mask, reason: str) -> None:
        """Drop these rows from the fit."""
        self.warn(rows, f"Left out, {reason}: {{}}.")
        self.outcome[rows & self.used] = f"left out, {reason}"
        self.used = self.used & ~rows

    def warn(self, rows: Mask, message: str, outcome: str | None = None) -> None:
        """If any of these rows is still in use, add `message` with their numbers for its `{}`."""
        rows = rows & self.used
        numbers = self.row_numbers[rows]
        if not numbers.size:
            return
        listed = [str(number) for number in numbers[:8]] + ["more"] * (numbers.size > 8)
        where = f"{count_text(numbers.size, 'row')} ({list_text(listed)})"
        self.warnings.append(message.format(f"row {listed[0]}" if numbers.size == 1 else where))
        if outcome:
            self.outcome[rows] = outcome
