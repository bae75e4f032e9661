"""Times of day in a working week: “from 8 to 17”, “6-14 and 14-22”, “starting at 6am”."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..errors import ScenarioError

TO = r" ?(?:-|to|until|till|til|through|thru) ?"
"""A pattern of the words between the two ends of a span of hours or days."""
_MOMENT = r"(\d{1,2})(?:[:.h]?([0-5]\d))?(?: ?(am|pm|h\b|o'clock|uhr))?"
_NOT_A_LENGTH = r"(?![\d/:]|[.,]\d| ?(?:hours?|hrs?|shifts?|days?)\b| ?(?:a|per) (?:day|week))"
FROM_TO = re.compile(
    rf"(?:from |between )?(?<![\d.,/:]){_MOMENT}(?:{TO}| and ){_MOMENT}"
    rf"(?: ?hrs\b(?! ?(?:a|per|/)))?{_NOT_A_LENGTH}"
)
STARTING_AT = re.compile(
    rf"\b(?:(?:start(?:s|ing)?|begin(?:s|ning)?)(?: at| from)?|from) {_MOMENT}{_NOT_A_LENGTH}"
)
_LONGEST_BREAK = 2
"""The hours within which “1 to 5” is taken to follow “8 to 12”, and so to be in the afternoon."""


class Block(NamedTuple):
    """Hours that are worked in one go. They may pass midnight."""

    start: float
    hours: float

    @property
    def end(self) -> float:
        """The hour of the clock at which the block ends."""
        return (self.start + self.hours) % 24


@dataclass(frozen=True)
class WorkingDay:
    """The working hours of one day."""

    start: float
    hours: float
    has_break: bool
    shifts: int | None
    """The number of blocks, if there are several of one length that follow each other."""


def hour_of(hour: str, minutes: str | None, suffix: str | None) -> float:
    """The hour on a 24-hour clock, from the three groups that match a time of day."""
    whole = int(hour)
    if suffix == "am":
        whole %= 12
    elif suffix == "pm":
        whole = whole % 12 + 12
    return whole + int(minutes or 0) / 60


def block_of(
    span: re.Match[str], before: Block | None, ask: Callable[[str, list[str]], ScenarioError]
) -> Block | None:
    """The block that a match of `FROM_TO` states, or None if its numbers are no times of day.

    With no am, pm or leading zero, “9 to 5” ends in the afternoon, and “2 to 10” starts there if
    the block `before` it ends then. “6 to 10” alone may end in either half of the day, so `ask` is
    given its words and both readings, and returns the question to raise.
    """
    start, end = hour_of(*span.group(1, 2, 3)), hour_of(*span.group(4, 5, 6))
    if max(start, end) > 24:
        return None
    start_is_open = span[3] not in ("am", "pm") and not span[1].startswith("0")
    end_is_open = span[6] not in ("am", "pm") and not span[4].startswith("0") and end < 13
    if before and start_is_open and start < 12 and 0 <= start + 12 - before.end <= _LONGEST_BREAK:
        start += 12
        if end_is_open:
            end = start + ((end - start) % 12 or 12)
    elif start_is_open and span[6] == "pm" and 0 < start < end - 12:  # “2 to 10pm”
        raise ask(span[0], [f"{_written(at)} to {_written(end)}" for at in (start + 12, start)])
    elif end_is_open and 0 < start <= 12:
        if start < end < 12 and not span[1].startswith("0"):
            raise ask(span[0], [f"{_written(start)} to {_written(at)}" for at in (end, end + 12)])
        if end <= start:
            end += 12
    return Block(start % 24, round((end - start) % 24 or 24, 9))


def _written(hour: float) -> str:
    return f"{int(hour):02}:{round(hour % 1 * 60):02}"


def day_of(blocks: list[Block]) -> WorkingDay | None:
    """The day that some blocks make, or None if they overlap. It starts after its longest rest."""
    in_order = sorted(set(blocks))
    first_again = Block(in_order[0].start + 24, in_order[0].hours)
    rest_before = {
        later.start % 24: round(later.start - earlier.start - earlier.hours, 6)
        for earlier, later in pairwise([*in_order, first_again])
    }
    if len(rest_before) < len(in_order) or min(rest_before.values()) < 0:
        return None
    longest = max(rest_before.values())
    start = min(
        (hour for hour, rest in rest_before.items() if rest == longest),
        key=lambda hour: abs(hour - blocks[0].start),
    )
    has_break = sum(rest > 0 for rest in rest_before.values()) > 1
    lengths = [block.hours for block in in_order]
    are_shifts = len(lengths) > 1 and len(set(lengths)) == 1 and not has_break
    return WorkingDay(
        start, round(sum(lengths), 9), has_break, len(lengths) if are_shifts else None
    )
