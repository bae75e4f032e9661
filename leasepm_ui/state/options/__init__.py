"""Everything that a link holds beside the scenario. Released keys and defaults are frozen."""

from . import common, negotiate, offer, plant, sensitivity, start, statement
from .kinds import Text

__all__ = ["OPTIONS", "OPTION_DEFAULTS", "Text"]

_DECLARED = [
    pair
    for page in (common, start, negotiate, offer, plant, sensitivity, statement)
    for pair in page.DECLARED
]
OPTIONS = {option.key: option for option, _ in _DECLARED}
OPTION_DEFAULTS = {option.key: default for option, default in _DECLARED}
