"""The one reader of what people type in a box. It understands every word of an answer, or asks.

An answer is first respelled in a small standard language (`spelling`), and each kind of quantity
is then a few patterns that must match all of it. What can't be read raises a `ScenarioError`;
what can be read in several ways raises `Ambiguous`, which carries them.

>>> read_interval("4 times a year", "years").value
3.0
>>> try:
...     read_money("3.200")
... except Ambiguous as question:
...     [choice.text for choice in question.choices]
['3200', '3.2']
"""

from .amounts import read_count, read_money, read_percent
from .answers import Ambiguous, Meaning, Quantity, Week
from .declared import blank_word, read_stored
from .guarantee import read_guarantee
from .rates import read_breakdowns, read_interval, read_output
from .times import read_since, read_stop, read_time
from .weeks import read_cover, read_week

__all__ = [
    "Ambiguous",
    "Meaning",
    "Quantity",
    "Week",
    "blank_word",
    "read_breakdowns",
    "read_count",
    "read_cover",
    "read_guarantee",
    "read_interval",
    "read_money",
    "read_output",
    "read_percent",
    "read_since",
    "read_stop",
    "read_stored",
    "read_time",
    "read_week",
]
