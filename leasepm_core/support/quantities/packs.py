"""Output that is counted in packs of a stated size, as in “20 pallets of 500 bottles”."""

import re
from typing import NamedTuple

from .known_words import goods
from .phrase import PER, Phrase
from .spelling import N

_PACK_OF = re.compile(
    rf"(?<!\S)(?P<pack>[a-z]+) (?:of|holding|times) (?P<size>{N})"
    rf"(?: (?!(?:{PER}|and|for|in)\b)(?P<contents>[a-z]\w*))?(?: per$)?(?!\S)"
)


class Pack(NamedTuple):
    """A kind of pack, and the units of output in one. Loose output has no name and a size of 1."""

    name: str = ""
    size: float = 1.0


def unpacked(phrase: Phrase) -> tuple[Phrase, Pack]:
    """The phrase with “pallets of 500 bottles” reduced to “bottles”, and the pack that it named."""
    packed = _PACK_OF.search(phrase.text)
    name = packed and goods(packed["pack"], counted=False)
    if not packed or not name:
        return phrase, Pack()
    size = float(packed["size"])
    if not size > 1e-100:
        raise phrase.refused(f"needs a {name} that holds more than zero")
    loose = phrase.text.replace(packed[0], packed["contents"] or "parts")
    return phrase.part(loose), Pack(name, size)
