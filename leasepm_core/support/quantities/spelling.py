"""An answer respelled in a small standard language, with one space between its words.

Numbers are plain decimals, units are singular, and “each”, “every” and “/” are `per`. A shift or
a day of a stated length is one word, as `shift:12`.

>>> respell("About two and a half hrs").text, respell("€1.200,50/Mth").text
('2.5 hour', '1200.5 per month')
"""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from ..errors import ScenarioError, quoted
from ..typed_numbers import CURRENCY_NAMES, digits_value, own_mark, tidy
from .answers import Ambiguous, Meaning
from .known_words import HEDGES, MULTIPLES, NUMERALS, SAME, TWO_FACED, UNITS

LONGEST_ANSWER = 300
N = r"-?\d[\d.]*(?:e[-+]\d+)?"
"""A pattern of one respelled number."""
TIME_WORD = "|".join(dict.fromkeys(UNITS.values()))
"""A pattern of the respelled units of time."""

_TOKEN = re.compile(
    r"(?P<digits>(?:\d+(?:[.,]\d+)*|(?<![\w%.,)])[.,]\d+)(?:e[-+]?\d+)?)(?:[.,]--?(?![ \d]*\d))?"
    r"|m[3³]|[a-z]{1,2}\$|[^\W\d_¼-¾⅓⅔]+(?:'[a-z]+)?|\.\.+|\S",
)
_TENS_AND_ONES = re.compile(
    rf"\b({'|'.join([*NUMERALS][20:])})[- ]?({'|'.join([*NUMERALS][1:10])})\b"
)
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅓": "1/3", "⅔": "2/3"}
_SIGN_AND_CENTS = re.compile(r"([$£€] ?)(\d[\d.,]*)( ?(?:cents?|ct|c|¢|pence|p))(?!\w)")
_CURRENCY_OF_CENTS = {"p": "£", "pence": "£", "penny": "£"}
_CAPITAL_M = "capitalm"
"""What stands for the M of “36M” or “1.5M” while the text is in lower case."""
_SMALLER = {
    "hour": ("minute", 60),
    "minute": ("second", 60),
    "year": ("month", 12),
    "week": ("day", 7),
}
"""The units of time that have a fixed number of a smaller one."""
_BEFORE_SPLITTING = (
    (r"\+ ?/ ?-|\+-|plus or minus|give or take(?= \W?\d)", "±"),
    (r"\bper cent\b", "%"),
    (r"\bp[./] ?([amwh])\b\.?", r"p\1"),
    (r"\bp/", "/"),
    (r"-ish\b", ""),
    (r"(?<=\d)-(?=[13]/[24]\b)", " "),
    (r"^an? (?=dollar|euro|pound|cent|penny)", "1 "),
    (r"(?<!and a )\b(bi|semi|half)[- ]?(?=annual|[a-z]+ly\b)", r"\1"),
    (r"\bcall[- ]out", "callout"),
    (r"\b(\d+)k(\d)\b", r"\1.\2k"),
    (rf"\b(\d+|{'|'.join(NUMERALS)})-(week|month|year|hour)ly\b", r"every \1 \2"),
    (r"\b(each|every) (?:other|second|2nd)(?= [a-z])", "every 2"),
    (r"\b(each|every) (?:third|3rd)(?= [a-z])", "every 3"),
    (r"\b(?:a )?couple(?: of)?\b", "2"),
    (r"(?<=\d)h ?([0-5]\d)(?![\d.,]| ?[a-z])", r"h \1 min"),
    (r"(?<=\d)(h|hr|hrs) ?(\d+) ?m\b", r"h \2 min"),
    (rf"(?<=\d)(y|yr|yrs) ?(\d+) ?(?:m|{_CAPITAL_M})\b", r"y \2 months"),
    (r"(?<=\d)k(?=eur|usd|gbp|chf)", "k "),
)
"""Spellings that span several words or signs, each with what replaces it."""


@dataclass(frozen=True)
class Respelled:
    """The standard text, and the money that was taken out of it."""

    text: str
    currency: str
    money: bool
    """Whether the answer is money. “6 cents” is, though it names no currency."""


def plain(number: float) -> str:
    """Write a number so that it can be read in one way only: 1.125 becomes 1.1250."""
    text = f"{number:.15g}"
    if own_mark(text.removeprefix("-")) is None:
        return text + "0"
    return text


def respell(typed: str, *, millions: str = "", percent: bool = False) -> Respelled:
    """Put an answer into the standard spelling, and take its currency out.

    `millions` has those of the letters m and M that stand for a million. In a `percent`, it is
    97,500 that is asked about, and not 97.500.
    """
    if len(typed) > LONGEST_ANSWER:
        raise ScenarioError(f"An answer can have at most {LONGEST_ANSWER} characters. Shorten it.")
    if "\u202e" in typed:
        raise ScenarioError("This has a hidden character that reverses text. Type it afresh.")
    text = _ready_to_split(typed)
    _ask_about_sign_and_cents(typed, text)
    tokens = list(_TOKEN.finditer(_spell_fractions(text)))
    _ask_about_marks(typed, [token[0] for token in tokens if token["digits"]], percent)
    words: list[str] = []
    currencies = set()
    for token in tokens:
        _ask_about_two_meanings(typed, text, token[0])
        if token["digits"]:
            words.append(_number(typed, token[0]))
        elif _is_currency(token[0]):
            currencies.add(CURRENCY_NAMES.get(token[0], token[0]).upper())
        elif token[0] not in (".", "?", "!"):
            words.append(_standard_word(token[0], words, millions))
    cents = [word for word in words if MULTIPLES.get(word, 1) < 1]
    currencies |= {_CURRENCY_OF_CENTS[word] for word in cents if word in _CURRENCY_OF_CENTS}
    currency = _one_currency(typed, currencies)
    text = without(HEDGES, " ".join(words))
    text = _join_times(_join_numbers(_read_dashes(text)))
    return Respelled(text, currency, bool(currency or cents))


def _ready_to_split(typed: str) -> str:
    """The answer in lower case, with the spellings replaced that splitting it would break up."""
    text = tidy(re.sub(r"(?<=\d)\s?M(?![^\W\d])", f" {_CAPITAL_M}", typed))
    text = re.sub(r"^\(([^\w()]*[\d.,]+[^\w()]*)\)$", r"-\1", text)  # an accountant's minus
    text = _TENS_AND_ONES.sub(lambda both: NUMERALS[both[1]][0] + NUMERALS[both[2]], text)
    for pattern, standard in _BEFORE_SPLITTING:
        text = re.sub(pattern, standard, text)
    return re.sub("[¼-¾⅓⅔]", lambda sign: f" {_FRACTIONS[sign[0]]} ", text)


def _ask_about_sign_and_cents(typed: str, text: str) -> None:
    """Ask about “£4.20p”, which may be pounds or pence."""
    both = _SIGN_AND_CENTS.search(text)
    if both:
        sign, number, cents = both.groups()
        readings = [text.replace(both[0], each) for each in (sign + number, number + cents)]
        raise which(typed, [Meaning(reading, reading) for reading in readings])


def _ask_about_two_meanings(typed: str, text: str, word: str) -> None:
    """Ask about a word such as “bimonthly”."""
    if word in TWO_FACED:
        readings = [text.replace(word, meaning) for meaning in TWO_FACED[word]]
        raise which(typed, [Meaning(reading, reading) for reading in readings])


def _is_currency(word: str) -> bool:
    """Whether a word names a currency. The cent's sign does not: it multiplies."""
    return word in CURRENCY_NAMES or (word != "¢" and unicodedata.category(word[0]) == "Sc")


def _standard_word(word: str, words_before: list[str], millions: str) -> str:
    if word == _CAPITAL_M:
        word = "M"
    follows_a_number = words_before and words_before[-1][0].isdigit()
    if follows_a_number and word in tuple(millions):
        return "million"
    return SAME.get(word, word)


def _one_currency(typed: str, currencies: set[str]) -> str:
    """The one currency that is named, if any. A $ may stand beside a code such as CAD."""
    if len(currencies - {"$"}) > 1 or ("$" in currencies and currencies & {"€", "£"}):
        raise ScenarioError(f"{quoted(typed)} names two currencies. Use one.")
    return max(currencies, key=len, default="")


def without(words: str, text: str) -> str:
    """The text without what this pattern matches, as whole words, and without stray commas."""
    text = " ".join(re.sub(rf"(?<!\S)(?:{words})(?!\S)", "", text).split())
    return re.sub(r", (?=,)", "", text).strip(", ")


def which(typed: str, meanings: list[Meaning]) -> Ambiguous:
    """The question about an answer that has these meanings."""
    *first, last = [meaning.label for meaning in meanings]
    choices = f"{', '.join(first)} or {last}" if first else last
    return Ambiguous(f"By {quoted(typed.strip())}, do you mean {choices}?", meanings)


def _ask_about_marks(typed: str, numbers: list[str], percent: bool) -> None:
    """Ask about 3.200, which is 3200 to half of the world. 2,500 is read as LeasePM writes it."""
    mark = "," if percent else "."
    either = [digits for digits in numbers if own_mark(digits) is None and mark in digits]
    if not either:
        return
    source = typed if all(digits in typed for digits in either) else tidy(typed)
    pattern = rf"(?<![\d.,])(?:{'|'.join(map(re.escape, either))})(?!\d)"

    def meaning(times: float) -> Meaning:
        def written(form: Callable[[float], str]) -> str:
            return re.sub(pattern, lambda at: form(digits_value(at[0], mark) * times), source)

        return Meaning(written(lambda value: f"{value:,.15g}").strip(), written(plain).strip())

    raise which(typed, [meaning(1000), meaning(1)])


def _number(typed: str, digits: str) -> str:
    value = digits_value(re.sub("--?$", "0", digits), ".")  # 3.200,- has no cents
    if math.isnan(value):
        raise ScenarioError(f"{quoted(digits)} is not a number. Type one such as 2,500 or 0.5.")
    if value > 1e100:
        raise ScenarioError(f"{quoted(typed)} is too large. Type a smaller number.")
    return plain(value)


def _spell_fractions(text: str) -> str:
    """Put 1 1/2 and 3/4 into words. “3/4 hours” stays as it is, since it may be three or four."""
    names = {
        "1/2": "half",
        "1/4": "1 fourth",
        "3/4": "3 fourth",
        "1/3": "1 third",
        "2/3": "2 third",
    }

    def spelled(fraction: re.Match[str]) -> str:
        whole, part = fraction.groups()
        if whole:
            return f"{whole} and {names[part]}"
        before_a_plural = re.match(r" ?[a-z]{2,}s\b", text[fraction.end() :])
        return fraction[0] if before_a_plural else names[part]

    return re.sub(rf"(?<![\d.,/])(?:(\d+) +)?({'|'.join(names)})(?![\d/]|[.,]\d)", spelled, text)


def _sub(pattern: str, standard: str | Callable[..., str | None], text: str) -> str:
    """Replace whole words. If `standard` is a function, it gets the groups, and may return None."""

    def replaced(words: re.Match[str]) -> str:
        new = words.expand(standard) if isinstance(standard, str) else standard(*words.groups())
        return words[0] if new is None else new

    return re.sub(rf"(?<!\S){pattern}(?!\S)", replaced, text)


def _read_dashes(text: str) -> str:
    """Turn each dash into a minus or the “to” of a range, or drop it as the hyphen of “2-year”."""
    text = re.sub(rf"^- ({N})", r"-\1", text)
    text = text.removeprefix("and ")  # A leading plus has been respelled so.
    text = _sub(rf"- ({N})", r"to \1", text)
    return _sub(r"(\S+) - ([a-zM]\S*)", r"\1 \2", text)


def _join_numbers(text: str) -> str:
    """Join each number that is said in several words, such as “2 and a half” or “5 thousand”."""
    text = _sub(r"(\d+) point (\d)", r"\1.\2", text)
    text = _join_fractions(text)
    multiple = "|".join(MULTIPLES)
    text = _sub(rf"({N}) (to|or|and) ({N}) ({multiple})", _shared_multiple, text)
    text = re.sub(rf"^a (?={multiple})", "1 ", text)
    for word, size in MULTIPLES.items():
        if word in text:
            text = _multiplied(text, word, size)
    return text


def _join_fractions(text: str) -> str:
    """Turn halves, thirds and quarters into decimals. A quarter that is 3 months stays a word."""
    text = _sub(r"(?:a|1) (quarter|third) of a", r"1 \1 of a", text)
    text = _sub(r"(\d )?quarter (?:of a|of|a) (hour|day)", r"\1fourth \2", text)
    text = _sub(r"(?:a |1 )?quarter hour", "fourth hour", text)
    text = _sub(r"and (?:a|1) quarter", "and fourth", text)
    text = re.sub(r"(?:^|(?<=and ))(?:a|1) half\b", "half", text)
    text = _sub(r"and (?:(\d) )?(half|third|fourth)", lambda *part: f"and {_share(*part)}", text)
    text = _sub(r"(?:(\d) )?(half|third|fourth)(?: of)?(?: a)?", _share, text)
    return _sub(r"(\d+) and (0\.\d+)", lambda whole, part: plain(float(whole) + float(part)), text)


def _share(count: str | None, part: str) -> str:
    return plain(int(count or 1) / {"half": 2, "third": 3, "fourth": 4}[part])


def _shared_multiple(low: str, link: str, high: str, word: str) -> str | None:
    """Give both ends of “2 to 5k” the multiple. “600 to 4k” starts at 600, and is left alone."""
    least = 1 if MULTIPLES[word] < 1 else 0  # “0.06 to 11 cents”
    if least <= float(low) < float(high):
        return f"{low} {word} {link} {high} {word}"
    return None


def _multiplied(text: str, word: str, size: float) -> str:
    """Multiply out one word, such as “thousand”. What follows adds, as in “2 thousand 500”."""

    def product(count: str, rest: str | None) -> str | None:
        whole = float(count) * size
        if rest is None:
            return plain(whole)
        adds = word in ("hundred", "thousand") and 0 < float(rest) < size
        return plain(whole + float(rest)) if adds else None

    text = _sub(rf"(per|a) {word}", rf"\1 1 {word}", text)
    if word in ("hundred", "thousand"):
        text = _sub(rf"({N}) {word}(?: and)? ({N})(?! hundred)", product, text)
    return _sub(rf"({N}) {word}", lambda count: product(count, None), text)


def _join_times(text: str) -> str:
    """Join each length of time that is said in several words, such as “2 hours 30 minutes”."""
    text = _sub(rf"(?:full|whole|entire) ((?:working )?(?:{TIME_WORD}))", r"\1", text)
    text = _sub(rf"(a|{N}) ({TIME_WORD}) and (0\.\d+)(?! [a-z])", _and_a_part, text)
    text = _sub(rf"({N}) hour ([0-5]\d)$", r"\1 hour \2 minute", text)
    text = _sub(rf"({N}) ({TIME_WORD}) (?:, |and )?({N}) ({TIME_WORD})", _sum, text)
    text = _sub(rf"({TIME_WORD}) (?:of |on )?(running|working)(?: times)?", r"\2 \1", text)
    text = _sub(rf"machine ({TIME_WORD})", r"running \1", text)
    text = _sub(rf"(shift|day) of ({N}) hour(?! (?:a|per) week)", r"\1:\2", text)
    return _sub(rf"({N}) hour (shift|day)", r"\2:\1", text)


def _and_a_part(count: str, unit: str, part: str) -> str:
    """Join the likes of “an hour and a half”."""
    whole = 1 if count == "a" else float(count)
    return f"{plain(whole + float(part))} {unit}"


def _sum(count: str, unit: str, more: str, smaller: str) -> str | None:
    """Join the likes of “2 hours 30 minutes” in the smaller unit. Other pairs give None."""
    name, in_one = _SMALLER.get(unit, ("", 0))
    if smaller != name or not 0 <= float(more) < in_one or count.startswith("-"):
        return None
    return f"{plain(float(count) * in_one + float(more))} {smaller}"
