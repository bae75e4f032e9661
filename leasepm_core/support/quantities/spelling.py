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
"""A number, once it is respelled."""
TIME_WORD = "|".join(dict.fromkeys(UNITS.values()))

_TOKEN = re.compile(
    r"(?P<digits>(?:\d+(?:[.,]\d+)*|(?<![\w%.,)])[.,]\d+)(?:e[-+]?\d+)?)(?:[.,]--?(?![ \d]*\d))?"
    r"|m[3³]|[a-z]{1,2}\$|[^\W\d_¼-¾⅓⅔]+(?:'[a-z]+)?|\.\.+|\S",
)
_TENS_AND_ONES = re.compile(
    rf"\b({'|'.join([*NUMERALS][20:])})[- ]?({'|'.join([*NUMERALS][1:10])})\b"
)
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅓": "1/3", "⅔": "2/3"}
_SIGN_AND_CENTS = re.compile(r"([$£€] ?)(\d[\d.,]*)( ?(?:cents?|ct|c|¢|pence|p))(?!\w)")
_CENTS = {"p": "£", "pence": "£", "penny": "£"}
_SMALLER = {
    "hour": ("minute", 60),
    "minute": ("second", 60),
    "year": ("month", 12),
    "week": ("day", 7),
}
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
    (r"(?<=\d)(y|yr|yrs) ?(\d+) ?(?:m|capitalm)\b", r"y \2 months"),
    (r"(?<=\d)k(?=eur|usd|gbp|chf)", "k "),
)


@dataclass(frozen=True)
class Respelled:
    """The standard text, and the money that was taken out of it."""

    text: str
    currency: str
    money: bool


def plain(number: float) -> str:
    """A number in a spelling that can be read in one way only."""
    text = f"{number:.15g}"
    return text + "0" * (own_mark(text.removeprefix("-")) is None)


def respell(typed: str, *, millions: str = "", percent: bool = False) -> Respelled:
    """`millions` has the letters m or M if they multiply. A `percent` has no thousands."""
    if len(typed) > LONGEST_ANSWER:
        raise ScenarioError(f"An answer can have at most {LONGEST_ANSWER} characters. Shorten it.")
    if "\u202e" in typed:
        raise ScenarioError("This has a hidden character that reverses text. Type it afresh.")
    text = tidy(re.sub(r"(?<=\d)\s?M(?![^\W\d])", " capitalm", typed))
    text = re.sub(r"^\(([^\w()]*[\d.,]+[^\w()]*)\)$", r"-\1", text)  # an accountant's minus
    text = _TENS_AND_ONES.sub(lambda both: NUMERALS[both[1]][0] + NUMERALS[both[2]], text)
    for pattern, standard in _BEFORE_SPLITTING:
        text = re.sub(pattern, standard, text)
    text = re.sub("[¼-¾⅓⅔]", lambda found: f" {_FRACTIONS[found[0]]} ", text)
    if both := _SIGN_AND_CENTS.search(text):
        texts = [text.replace(both[0], each) for each in (both[1] + both[2], both[2] + both[3])]
        raise which(typed, [Meaning(each, each) for each in texts])
    tokens = list(_TOKEN.finditer(_fractions(text)))
    _ask_about_marks(typed, [token[0] for token in tokens if token["digits"]], percent)
    words, currencies = [], set()
    for token in tokens:
        word = {"capitalm": "M"}.get(token[0], token[0])
        if word in TWO_FACED:
            meanings = [re.sub(word, meant, text) for meant in TWO_FACED[word]]
            raise which(typed, [Meaning(each, each) for each in meanings])
        if token["digits"]:
            words.append(_number(typed, token[0]))
        elif word in CURRENCY_NAMES or (word != "¢" and unicodedata.category(word[0]) == "Sc"):
            currencies.add(CURRENCY_NAMES.get(word, word).upper())
        elif word not in (".", "?", "!"):
            multiplies = word in tuple(millions) and words and words[-1][0].isdigit()
            words.append("million" if multiplies else SAME.get(word, word))
    cents = [word for word in words if MULTIPLES.get(word, 1) < 1]
    currencies |= {_CENTS[word] for word in cents if word in _CENTS}
    if len(currencies - {"$"}) > 1 or ("$" in currencies and currencies & {"€", "£"}):
        raise ScenarioError(f"{quoted(typed)} names two currencies. Use one.")
    text = _times(_numbers(_dashes(without(HEDGES, " ".join(words)))))
    return Respelled(text, max(currencies, key=len, default=""), bool(currencies or cents))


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
    """3.200 is 3200 to half of the world. 2,500 is read as LeasePM writes it."""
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


def _fractions(text: str) -> str:
    """1 1/2 and 3/4 in words that `_numbers` adds up. “3/4 hours” may be three or four."""
    names = {
        "1/2": "half",
        "1/4": "1 fourth",
        "3/4": "3 fourth",
        "1/3": "1 third",
        "2/3": "2 third",
    }

    def spelled(found: re.Match[str]) -> str:
        if found[1]:
            return f"{found[1]} and {names[found[2]]}"
        plural = re.match(r" ?[a-z]{2,}s\b", text[found.end() :])
        return found[0] if plural else names[found[2]]

    return re.sub(rf"(?<![\d.,/])(?:(\d+) +)?({'|'.join(names)})(?![\d/]|[.,]\d)", spelled, text)


def _sub(pattern: str, standard: str | Callable[..., str | None], text: str) -> str:
    """Whole words replaced. A function gets the groups, and returns None to leave them."""

    def replaced(found: re.Match[str]) -> str:
        new = found.expand(standard) if isinstance(standard, str) else standard(*found.groups())
        return found[0] if new is None else new

    return re.sub(rf"(?<!\S){pattern}(?!\S)", replaced, text)


def _dashes(text: str) -> str:
    """A dash is a minus, a range, or the hyphen of “2-year”."""
    text = re.sub(r"^(?:and )?", "", re.sub(rf"^- ({N})", r"-\1", text))
    return _sub(r"(\S+) - ([a-zM]\S*)", r"\1 \2", _sub(rf"- ({N})", r"to \1", text))


def _numbers(text: str) -> str:
    """Numbers of several words as one."""
    multiple = "|".join(MULTIPLES)
    text = _sub(r"(\d+) point (\d)", r"\1.\2", text)
    text = _sub(r"(?:a|1) (quarter|third) of a", r"1 \1 of a", text)
    text = _sub(r"(\d )?quarter (?:of a|of|a) (hour|day)", r"\1fourth \2", text)
    text = _sub(r"(?:a |1 )?quarter hour", "fourth hour", text)
    text = _sub(r"and (?:a|1) quarter", "and fourth", text)
    text = re.sub(r"(?:^|(?<=and ))(?:a|1) half\b", "half", text)
    text = _sub(r"and (?:(\d) )?(half|third|fourth)", lambda *part: f"and {_share(*part)}", text)
    text = _sub(r"(?:(\d) )?(half|third|fourth)(?: of)?(?: a)?", _share, text)
    text = _sub(r"(\d+) and (0\.\d+)", lambda a, b: plain(float(a) + float(b)), text)
    text = _sub(rf"({N}) (to|or|and) ({N}) ({multiple})", _shared_multiple, text)
    text = re.sub(rf"^a (?={multiple})", "1 ", text)
    for word, size in MULTIPLES.items():
        if word in text:
            text = _multiplied(text, word, size)
    return text


def _share(count: str | None, part: str) -> str:
    return plain(int(count or 1) / {"half": 2, "third": 3, "fourth": 4}[part])


def _shared_multiple(low: str, link: str, high: str, word: str) -> str | None:
    """“2 to 5k” starts at 2k, and “600 to 4k” at 600."""
    least = 1 if MULTIPLES[word] < 1 else 0  # “0.06 to 11 cents”
    return f"{low} {word} {link} {high} {word}" if least <= float(low) < float(high) else None


def _multiplied(text: str, word: str, size: float) -> str:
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


def _times(text: str) -> str:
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
    return f"{plain((1 if count == 'a' else float(count)) + float(part))} {unit}"


def _sum(count: str, unit: str, more: str, smaller: str) -> str | None:
    name, in_one = _SMALLER.get(unit, ("", 0))
    if smaller != name or not 0 <= float(more) < in_one or count.startswith("-"):
        return None
    return f"{plain(float(count) * in_one + float(more))} {smaller}"
