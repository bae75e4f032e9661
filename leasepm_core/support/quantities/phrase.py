"""An answer on its way through a reader: how it is matched, refused, asked about and ranged."""

import dataclasses
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from ..errors import ScenarioError, quoted
from ..typed_numbers import tidy
from .answers import Ambiguous, Meaning, Quantity
from .known_words import BLANK, SAME
from .spelling import TIME_WORD, N, plain, respell, which, without

PER = "(?:a|per|ly)"
AVERAGE = "(?:on )?average(?: of)?"
_GRAMMAR = {word for words in SAME.values() for word in words.split()} | {
    "or",
    "in",
    "of",
    "m",
    "M",
}
_RANGE = re.compile(
    rf"(?P<head>(?:.* )?)(?P<first>{N})(?P<middle>(?: [^\s\d]\S*)*?) (?P<link>to|or|±) "
    rf"(?P<second>{N})(?P<tail>(?: .*)?)"
)


@dataclass(frozen=True)
class Kind:
    """What a box takes."""

    name: str
    examples: str
    idle: str = ""
    """A pattern of the words that only repeat the question, such as “takes” or “costs”."""
    money: bool = False
    millions: str = ""
    percent: bool = False


@dataclass(frozen=True)
class Phrase:
    """An answer as typed, and in the standard spelling."""

    kind: Kind
    typed: str
    text: str
    whole: str
    """The standard text of all of the answer, where `text` is one end of a range."""
    currency: str = ""
    money: bool = False

    @classmethod
    def of(cls, typed: str, kind: Kind) -> Self:
        """Respelled, without the kind's idle words."""
        typed = typed.strip()
        if not typed:
            raise ScenarioError(f"Type {kind.name}, such as {kind.examples}.")
        if re.fullmatch(BLANK["unknown"], tidy(typed[:100]).rstrip(".!")):
            raise ScenarioError(f"This box needs a figure. Give a guess, such as {kind.examples}.")
        found = respell(typed, millions=kind.millions, percent=kind.percent)
        text = without(kind.idle, found.text) if kind.idle else found.text
        phrase = cls(kind, typed, text, text, found.currency, found.money)
        if found.money and not kind.money:
            raise phrase.refused(f"is an amount of money, and this is {kind.name}")
        return phrase

    def part(self, text: str) -> Self:
        """A part of the answer, to be read by itself."""
        return dataclasses.replace(self, text=text)

    def match(self, pattern: str) -> re.Match[str] | None:
        """A match of every word."""
        return re.fullmatch(pattern, self.text)

    def refused(self, why: str = "") -> ScenarioError:
        """The error, which names the first word that is strange here unless it is told `why`."""
        strange = [w for w in self.text.split() if w not in _GRAMMAR and not re.search(r"\d", w)]
        if not why and strange and strange[0] != self.typed.lower():
            why = f"has {quoted(strange[0])}, which can't be read here"
        elif not why:
            why = f"is not {self.kind.name}"
        return ScenarioError(f"{quoted(self.typed)} {why}. Type it like {self.kind.examples}.")

    def asked(self, *texts: str, hints: tuple[str, ...] = ()) -> Ambiguous:
        """The question of which of these standard texts is meant."""
        said = [spoken(f"{self.currency} {text}".strip()) for text in texts]
        notes = [f" ({hint})" for hint in hints] or [""] * len(said)
        pairs = zip(said, notes, strict=True)
        return which(self.typed, [Meaning(text + note, text) for text, note in pairs])

    def reworded(self, words: str, others: str) -> str:
        """All of the answer, with other words in place of some."""
        return re.sub(rf"(?<!\S){re.escape(words)}(?!\S)", others, self.whole)


def spoken(text: str) -> str:
    """A standard text as people write it. It reads back the same."""
    text = re.sub(r"\bly\b", "per", text).replace(" %", "%").replace(" ,", ",")
    text = re.sub(r"\bper (?=\d)|^per ", "every ", text)
    counted = rf"(?<!\S)(?!1 )({N} (?:running |working |calendar )?(?:{TIME_WORD}|part))\b"
    text = re.sub(counted, r"\1s", text)
    return re.sub(rf"(shifts?|days?):({N})", r"\1 of \2 hours", text).replace("a hour", "an hour")


def ranged(phrase: Phrase, read: Callable[[Phrase], Quantity], allowed: bool) -> Quantity:
    """One quantity, or a range of them: “2 to 3 hours”, “between 2k and 5k”, “3200 ±20%”."""
    text = re.sub(rf"(?<!\S)between (.*?) and (?={N})", r"\1 to ", phrase.text)
    text = re.sub(rf"(?<!\S)from (?={N}.* to )", "", text)
    found = _RANGE.fullmatch(text)
    if not found:
        return _finished(phrase, read(phrase))
    ends = [phrase.part(end) for end in _ends(phrase, found)]
    first, second = (_finished(phrase, read(end)) for end in ends)
    low, high = sorted((first.value, second.value))
    if low == high:
        return second
    if not allowed:
        raise _one_figure(phrase, ends[0].text, ends[1].text)
    if low <= 0 or first.running != second.running:
        raise phrase.refused("is a range that does not run from above zero to a larger figure")
    return dataclasses.replace(second, value=math.sqrt(low * high), span=(low, high))


def _finished(phrase: Phrase, found: Quantity) -> Quantity:
    if not abs(found.value) < 1e150:
        raise phrase.refused("is too large")
    value = float(f"{found.value:.15g}") if found.unit == "" else found.value
    return dataclasses.replace(found, value=value + 0.0, currency=phrase.currency)


def _ends(phrase: Phrase, found: re.Match[str]) -> tuple[str, str]:
    """Each end as an answer of its own, with the words that the two share."""
    head, middle, tail = found["head"], found["middle"], found["tail"]
    first, second = float(found["first"]), float(found["second"])
    if found["link"] == "±" and tail.startswith(" %"):
        if phrase.kind.percent:
            raise phrase.asked(
                *(
                    f"{head}{plain(first - by)} to {plain(first + by)}{tail}"
                    for by in (second, first * second / 100)
                )
            )
        second, tail = first * second / 100, tail.removeprefix(" %")
    timed = [bool(re.search(rf"\b(?:{TIME_WORD})\b", words)) for words in (middle, tail)]
    if f"{tail} ".startswith(f"{middle} "):
        middle = tail
    elif not all(timed):
        middle = tail = middle + tail
    if found["link"] == "±":
        if middle != tail:
            raise phrase.refused("has two units")
        first, second = first - second, first + second
    if found["link"] == "or" and not 0 < first <= second <= 3 * first:
        raise phrase.refused("has two figures that are no range")
    if middle == tail and first > second:
        raise phrase.refused("is a range that falls. Put the smaller figure first")
    return f"{head}{plain(first)}{middle}", f"{head}{plain(second)}{tail}"


def _one_figure(phrase: Phrase, low: str, high: str) -> Ambiguous:
    """The question about a range in a box that takes none."""
    texts = [low, high]
    pairs = list(zip(low.split(), high.split(), strict=False))
    differing = [pair for pair in pairs if pair[0] != pair[1]]
    if len(differing) == 1 and len(low.split()) == len(high.split()):
        halfway = plain(sum(map(float, differing[0])) / 2)
        texts.insert(1, " ".join(a if a == b else halfway for a, b in pairs))
    question = phrase.asked(*texts)
    return Ambiguous(f"This box takes one figure, not a range. {question}", question.choices)
