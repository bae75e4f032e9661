"""A log's rows as arrays, which each rule passes on to the next."""

from dataclasses import dataclass, replace

import numpy as np

from ...support.arrays import Array, Index, Mask
from ..language.meanings import KINDS


@dataclass(frozen=True)
class Events:
    """One entry for each row of the log; the ledger says which of them count."""

    layout: str
    """`dated`, `meter`, or `durations` when the log has no times."""
    asset: Index
    asset_names: list[str]
    kind: Index
    """A place in `KINDS`."""
    start: Array
    """Seconds since 1970, or of running time since new."""
    length: Array
    """Seconds; NaN where unknown."""
    cost: Array | None = None
    """NaN where unknown; None if the log gives no costs."""
    currency: str = ""
    timed: Mask | None = None
    """The rows that give a time of day."""
    order: Index | None = None
    """Which work order a row is part of; negative if it has the order to itself, or has none."""
    late: Mask | None = None
    """For each machine, whether its meter was not watched before its first reading."""
    sequence: Index | None = None
    """All rows by machine and start, once `sorted` has found it."""
    arrival: Array | None = None
    """When the technician came, in the seconds of `start`. None if the log does not say."""
    closes: Array | None = None
    """For each machine, when its observation ends if no row says so; infinite for the log's end."""
    leader: Index | None = None
    """For each row, the row that stands for its stop. None if no rows were joined."""

    def of(self, kind: str) -> Mask:
        """The rows of this kind."""
        chosen: Mask = self.kind == KINDS.index(kind)
        return chosen

    @property
    def has_times(self) -> Mask:
        """`timed`; where that was not noted, every row of a dated log."""
        return np.full(self.kind.size, self.layout == "dated") if self.timed is None else self.timed

    def sorted(self) -> "Events":
        """A copy of the events in which `sequence` is filled in."""
        return replace(self, sequence=self.in_order(np.ones(self.kind.size, dtype=bool)))

    def has_ties(self, rows: Index) -> bool:
        """Whether, of these rows in order, two of one machine start together."""
        at = np.flatnonzero(np.diff(self.start[rows]) == 0)
        return bool((self.asset[rows[at]] == self.asset[rows[at + 1]]).any())

    def in_order(self, chosen: Mask) -> Index:
        """The places of the chosen rows, ordered by machine and start."""
        if self.sequence is not None:
            return self.sequence if chosen.all() else self.sequence[chosen[self.sequence]]
        rows = np.flatnonzero(chosen)
        rows = rows[self.start[rows].argsort(kind="stable")]
        machines = self.asset[rows].astype(np.min_scalar_type(len(self.asset_names)))
        return rows[machines.argsort(kind="stable")]
