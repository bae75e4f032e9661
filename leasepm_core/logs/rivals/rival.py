"""A doubt about the reading, before it is weighed."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..options import LogReading


@dataclass(frozen=True)
class Rival:
    """The question to ask, if the readings turn out to give different answers."""

    lead: str
    argument: str
    readings: Sequence[LogReading]
    """The first is the reading that was fitted."""
    about: Sequence[str] = ()
    certain: bool = False
    """Whether the fitted reading is so plainly amiss that it is asked about in any case."""
