"""The searches for rival readings, under their released names and with their released argument."""

from collections.abc import Iterator

from ..logs.attempt import Attempt
from ..logs.rivals.groups import rivals_by_group
from ..logs.rivals.rival import Rival
from ..logs.rivals.roles import rivals_by_role
from ..logs.rivals.timing import rivals_by_timing


def group_rivals(found: Attempt) -> Iterator[Rival]:
    """Call `rivals_by_group`."""
    return rivals_by_group(found)


def role_rivals(found: Attempt) -> Iterator[Rival]:
    """Call `rivals_by_role`."""
    return rivals_by_role(found)


def timing_rivals(found: Attempt) -> Iterator[Rival]:
    """Call `rivals_by_timing`."""
    return rivals_by_timing(found)
