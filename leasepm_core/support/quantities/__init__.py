"""The one reader of what people type in a box. It understands every word of an answer, or asks.

An answer is first respelled in a small standard language (`spelling`), and each kind of quantity
is then a few patterns that must match all of it. What can't be read raises a `ScenarioError`;
what can be read in several ways raises `Ambiguous`, which carries them.

From the bottom up: `known_words` and `spelling` know the words, `phrase` matches, refuses and asks,
and `clocks` knows the units of time. Each other module reads one kind of quantity.

>>> read_interval("4 times a year", "years").value
3.0
>>> try:
...     read_money("3.200")
... except Ambiguous as question:
...     [choice.text for choice in question.choices]
['3200', '3.2']
"""

from .amounts import read_count, read_money, read_percent, read_yearly_share
from .answers import Ambiguous, Meaning, Quantity, Week, part_of_answer
from .changes import read_change, split_rise
from .declared import blank_word, is_passed_over, read_stored
from .fleets import for_one_machine
from .guarantee import read_guarantee
from .known_words import PACKS
from .rates import interval_text, read_breakdowns, read_interval, read_output
from .schedules import Level, is_schedule, read_schedule
from .times import is_worth, read_since, read_stop, read_time, read_worth
from .weeks import read_cover, read_week

__all__ = [
    "PACKS",
    "Ambiguous",
    "Level",
    "Meaning",
    "Quantity",
    "Week",
    "blank_word",
    "for_one_machine",
    "interval_text",
    "is_passed_over",
    "is_schedule",
    "is_worth",
    "part_of_answer",
    "read_breakdowns",
    "read_change",
    "read_count",
    "read_cover",
    "read_guarantee",
    "read_interval",
    "read_money",
    "read_output",
    "read_percent",
    "read_schedule",
    "read_since",
    "read_stop",
    "read_stored",
    "read_time",
    "read_week",
    "read_worth",
    "read_yearly_share",
    "split_rise",
]
