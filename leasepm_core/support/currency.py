"""Currency signs, which label amounts and convert nothing."""

from contextlib import suppress
from functools import lru_cache

from .errors import ScenarioError
from .quantities import read_money

USUAL_SIGN = "$"


@lru_cache(maxsize=64)
def currency_of(sign: str) -> str:
    """The reader's spelling of a currency sign, or the sign itself if the reader lacks it.

    >>> currency_of("EUR"), currency_of("gold")
    ('€', 'gold')
    """
    with suppress(ScenarioError):
        return read_money(f"{sign} 1").currency or sign
    return sign
