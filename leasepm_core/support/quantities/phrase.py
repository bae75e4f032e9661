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
"""A pattern of the respelled words in “5 a year”, “5 per year” and “5 yearly”."""
AVERAGE = "(?:on )?average(?: of)?"
_GRAMMAR = {word for words in (*SAME.values(), "or in of m M") for word in words.split()}
"""The words of the standard spelling, none of which is to blame when an answer is refused."""
_RANGE = re.compile(
    rf"(?P<head>(?:.* )?)(?P<first>{N})(?P<middle>(?: [^\s\d]\S*)*?) (?P<link>to|or|±) "
    rf"(?P<second>{N})(?P<tail>(?: .*)?)"
)


@dataclass(frozen=True)
class Kind:
    """The kind of quantity that a box takes."""

    name: str
    """What a refusal calls it, such as “a length of time”."""
    examples: str
    idle: str = ""
    """A pattern of the words that only repeat the question, such as “takes” or “costs”."""
    money: bool = False
    """Whether an answer may name a currency."""
    millions: str = ""
    """Those of the letters m and M that stand for a million here."""
    percent: bool = False
    """Whether it is a percentage, in which 97,500 is more likely to have decimals."""


@dataclass(frozen=True)
class Phrase:
    """An answer as typed, and in the standard spelling."""

    kind: Kind
    typed: str
    text: str
    """The standard text that is being read."""
    whole: str
    """The standard text of all of the answer, where `text` is one end of a range."""
    currency: str = ""
    money: bool = False

    @classmethod
    def of(cls, typed: str, kind: Kind) -> Self:
        """Respell an answer and drop the kind's idle words. An empty answer is refused."""
        typed = typed.strip()
        if not typed:
            raise ScenarioError(f"Type {kind.name}, such as {kind.examples}.")
        if re.fullmatch(BLANK["unknown"], tidy(typed[:100]).rstrip(".!")):
            raise ScenarioError(f"This box needs a figure. Give a guess, such as {kind.examples}.")
        respelled = respell(typed, millions=kind.millions, percent=kind.percent)
        text = without(kind.idle, respelled.text) if kind.idle else respelled.text
        phrase = cls(kind, typed, text, text, respelled.currency, respelled.money)
        if respelled.money and not kind.money:
            raise phrase.refused(f"is an amount of money, and this is {kind.name}")
        return phrase

    def part(self, text: str) -> Self:
        """The same answer, with only this part of its standard text to be read."""
        return dataclasses.replace(self, text=text)

    def match(self, pattern: str) -> re.Match[str] | None:
        """Match a pattern against every word of the text."""
        return re.fullmatch(pattern, self.text)

    def refused(self, why: str = "") -> ScenarioError:
        """The error that refuses the answer. Without a `why`, it names the first strange word."""
        why = why or self._what_is_strange()
        return ScenarioError(f"{quoted(self.typed)} {why}. Type it like {self.kind.examples}.")

    def _what_is_strange(self) -> str:
        words = self.text.split()
        strange = [word for word in words if word not in _GRAMMAR and not re.search(r"\d", word)]
        if strange and strange[0] != self.typed.lower():
            return f"has {quoted(strange[0])}, which can't be read here"
        return f"is not {self.kind.name}"

    def asked(self, *texts: str, hints: tuple[str, ...] = ()) -> Ambiguous:
        """The question of which of these standard texts is meant. Each may have a hint."""
        choices = [spoken(f"{self.currency} {text}".strip()) for text in texts]
        labels = choices
        if hints:
            labels = [f"{choice} ({hint})" for choice, hint in zip(choices, hints, strict=True)]
        return which(self.typed, list(map(Meaning, labels, choices)))

    def reworded(self, words: str, others: str) -> str:
        """All of the answer, with other words in place of some."""
        return re.sub(rf"(?<!\S){re.escape(words)}(?!\S)", others, self.whole)


def spoken(text: str) -> str:
    """Write a standard text as people would. The result is read back with the same meaning."""
    text = re.sub(r"\bly\b", "per", text).replace(" %", "%").replace(" ,", ",")
    text = re.sub(r"\bper (?=\d)|^per ", "every ", text)
    counted = rf"(?<!\S)(?!1 )({N} (?:running |working |calendar )?(?:{TIME_WORD}|part))\b"
    text = re.sub(counted, r"\1s", text)
    return re.sub(rf"(shifts?|days?):({N})", r"\1 of \2 hours", text).replace("a hour", "an hour")


def ranged(phrase: Phrase, read: Callable[[Phrase], Quantity], allowed: bool) -> Quantity:
    """Read one quantity with `read`, or a range: “2 to 3 hours”, “between 2k and 5k”, “3200 ±20%”.

    If no range is `allowed`, it asks which one figure is meant.
    """
    text = re.sub(rf"(?<!\S)between (.*?) and (?={N})", r"\1 to ", phrase.text)
    text = re.sub(rf"(?<!\S)from (?={N}.* to )", "", text)
    span = _RANGE.fullmatch(text)
    if not span:
        return _finished(phrase, read(phrase))
    ends = _ends(phrase, span)
    first, second = (_finished(phrase, read(phrase.part(end))) for end in ends)
    low, high = sorted((first.value, second.value))
    if low == high:
        return second
    if not allowed:
        raise _which_one_figure(phrase, *ends)
    if low <= 0 or first.running != second.running:
        raise phrase.refused("is a range that does not run from above zero to a larger figure")
    return dataclasses.replace(second, value=math.sqrt(low * high), span=(low, high))


def _finished(phrase: Phrase, quantity: Quantity) -> Quantity:
    """The quantity with its currency, and with no rounding error or minus on a plain zero."""
    value = quantity.value
    if not abs(value) < 1e150:
        raise phrase.refused("is too large")
    if not quantity.unit:
        value = float(f"{value:.15g}")
    return dataclasses.replace(quantity, value=value + 0.0, currency=phrase.currency)


def _ends(phrase: Phrase, span: re.Match[str]) -> tuple[str, str]:
    """Each end of a match of `_RANGE` as an answer of its own, with the words that they share."""
    head, link, tail = span["head"], span["link"], span["tail"]
    first, second = float(span["first"]), float(span["second"])
    if link == "±" and tail.startswith(" %"):
        share_of_first = first * second / 100
        if phrase.kind.percent:  # “20% ±5%” may be five points, or a twentieth of the 20.
            ranges = [
                f"{plain(first - by)} to {plain(first + by)}" for by in (second, share_of_first)
            ]
            raise phrase.asked(*(f"{head}{each}{tail}" for each in ranges))
        second, tail = share_of_first, tail.removeprefix(" %")
    after_first, after_second = _words_after_ends(span["middle"], tail)
    same_unit = after_first == after_second
    if link == "±":
        if not same_unit:
            raise phrase.refused("has two units")
        first, second = first - second, first + second
    if link == "or" and not 0 < first <= second <= 3 * first:
        raise phrase.refused("has two figures that are no range")
    if same_unit and first > second:
        raise phrase.refused("is a range that falls. Put the smaller figure first")
    return f"{head}{plain(first)}{after_first}", f"{head}{plain(second)}{after_second}"


def _words_after_ends(middle: str, tail: str) -> tuple[str, str]:
    """The words that follow each end of a range. They share them, unless each has its own time."""
    if f"{tail} ".startswith(f"{middle} "):
        return tail, tail
    if all(re.search(rf"\b(?:{TIME_WORD})\b", words) for words in (middle, tail)):
        return middle, tail
    return middle + tail, middle + tail


def _which_one_figure(phrase: Phrase, low: str, high: str) -> Ambiguous:
    """The question about a range in a box that takes none: either end, or else the middle."""
    texts = [low, high]
    pairs = list(zip(low.split(), high.split(), strict=False))
    differing = [pair for pair in pairs if pair[0] != pair[1]]
    if len(differing) == 1 and len(low.split()) == len(high.split()):
        halfway = plain(sum(map(float, differing[0])) / 2)
        texts.insert(1, " ".join(word if word == other else halfway for word, other in pairs))
    question = phrase.asked(*texts)
    return Ambiguous(f"This box takes one figure, not a range. {question}", question.choices)
