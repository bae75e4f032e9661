"""What the words in a log's headers and cells mean. All are compared after `plain`."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from ...support.units import MONTHS_IN
from . import vocabulary

KINDS = FAILURE, PM, END, IGNORE = ("failure", "pm", "end", "ignore")
STATUSES = DONE, UNDONE = ("done", "undone")
UPKEEP = "upkeep"
"""The meaning of a word such as “service”, which may or may not take in repairs."""
UNKNOWN = "unknown"
"""The meaning of a word that is not in the vocabulary."""

_UNACCENTED = dict.fromkeys(range(0x300, 0x370)) | str.maketrans("łıøđ", "liod")
_WORD = re.compile(r"[^\W_]+")
_IDLE = re.compile(r"\b(?:no|nr)(?= ?\d)|(?<!\d)(?: |0+(?=\d))| (?!\d)")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_UNSPACED = "\u2e80"  # scripts from here on are written without spaces


def plain(text: str) -> str:
    """Lower-case words without accents or punctuation, one space apart."""
    return _plain(text[:200])


@lru_cache(4096)
def _plain(text: str) -> str:
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).casefold().translate(_UNACCENTED)
        text = unicodedata.normalize("NFC", text)
    return " ".join(_WORD.findall(text))


def name_key(name: str) -> str:
    """A name or code without the differences of case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def machine_key(name: str) -> str:
    """A name without case, accents, punctuation or leading zeros. 1-11 and 11-1 still differ."""
    return _IDLE.sub("", plain(name.removesuffix(".0")))


def header_words(header: str) -> list[str]:
    """The words of a header, with `StartDate` split in two."""
    return plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID\b)", " ", header[:200])).split()


def word_set(text: str) -> frozenset[str]:
    """Words listed with spaces between them."""
    return frozenset(text.split())


class Lexicon:
    """Finds the meanings of a text's words, in one table of `vocabulary`."""

    def __init__(self, table: Mapping[str, str]) -> None:
        self.words: dict[str, set[str]] = {}
        pieces: dict[str, set[str]] = {}
        for meaning, entries in table.items():
            for entry in {*entries.split(), *entries.translate(_UMLAUTS).split()}:
                word = plain(entry)
                if word >= _UNSPACED:
                    pieces.setdefault(word, set()).add(meaning)
                elif "*" in entry or " " in word:
                    before = "" if entry.startswith("*") else " "
                    after = "" if entry.endswith("*") else " "
                    piece = before + word + after
                    pieces.setdefault(piece, set()).add(meaning)
                else:
                    self.words.setdefault(word, set()).add(meaning)
        ordered = sorted(pieces.items(), key=lambda item: (-len(item[0]), item[0]))
        self.phrases = [p for p in ordered if " " in p[0].strip() or p[0] >= _UNSPACED]
        self.stems = [p for p in ordered if " " not in p[0].strip() and p[0] < _UNSPACED]
        self.meanings = lru_cache(4096)(self._meanings)

    def _meanings(self, words: str) -> frozenset[str]:
        """A phrase uses up its words, so that “not planned” does not also mean “planned”."""
        senses: set[str] = set()
        text = f" {words} "
        for phrase, meanings in self.phrases:
            if phrase in text:
                senses |= meanings
                rest = "[a-z]*" if phrase[0] == " " and phrase[-1] != " " else ""
                text = re.sub(re.escape(phrase) + rest, " ", text)
        for word in text.split():
            padded = f" {word} "
            known = self.words.get(word) or {
                meaning for stem, meanings in self.stems if stem in padded for meaning in meanings
            }
            stemmed = (meanings for stem, meanings in self.stems if stem.strip() == word)
            senses |= known.union(*stemmed) or {UNKNOWN}
        return frozenset(senses)


_UNIT_WORDS = [w for words in vocabulary.UNITS.values() for w in words.split() if w[1:] or w == "h"]
_HEADERS = Lexicon(vocabulary.HEADERS | {"measure": " ".join(_UNIT_WORDS)})
_KINDS = Lexicon(vocabulary.KINDS)
_STATUSES = Lexicon(vocabulary.STATUSES)
_FACTORS = Lexicon({str(factor): words for factor, words in vocabulary.FACTORS.items()})
_YES, _NO = (word_set(plain(words)) for words in (vocabulary.YES, vocabulary.NO))
_ABOUT_TIME = word_set("from to date time clock hour stop measure")
_TICKS = word_set("✓ ✔ ☑ ✅ √")

UNITS = {
    plain(word): MONTHS_IN.get(unit, MONTHS_IN["minutes"] / 60)
    for unit, words in vocabulary.UNITS.items()
    for word in words.split()
}
BLANK = word_set("na nan nat null none unknown tbd") | {"", "n a"}
TOTALS = frozenset(map(plain, vocabulary.TOTALS.split()))
EVERY = word_set(plain(vocabulary.EVERY))
NOT_DONE = re.compile(
    r"\b(can|(cancel|void|reject|delet|abort|abandon|storn|annul|anulad)\w*|not (done|started))\b"
    r"|^(planned|scheduled|draft|wappr)$"
)
"""Words by which a kind of work says that it was not done."""


def header_meanings(header: str) -> frozenset[str]:
    """The keys of `vocabulary.HEADERS` that a header's words have."""
    words = header_words(header)
    meanings = _HEADERS.meanings(" ".join(piece for word in words for piece in _run_together(word)))
    if meanings <= _ABOUT_TIME and len(words) <= 2:  # else “from” and “to” are mere prepositions
        ends = {"from": "start", "to": "end"}
        meanings |= {ends[word] for word in ends if word in meanings}
    if any(unicodedata.category(character) == "Sc" for character in header):
        meanings |= {"amount"}
    if re.search(r"#(?!\d+$)|№", header):
        meanings |= {"id"}
    return meanings


@lru_cache(4096)
def _run_together(word: str) -> tuple[str, ...]:
    """Split a database's field name, such as SITEID or ACTLABCOST, into words that are known."""
    if word in _HEADERS.words or len(word) > 24 or f" {word}" in dict(_HEADERS.stems):
        return (word,)
    for cut in range(len(word) - 2, 2, -1):
        if word[:cut] in _HEADERS.words:
            rest = _run_together(word[cut:])
            if all(each in _HEADERS.words and (each[2:] or each in ("id", "no")) for each in rest):
                return (word[:cut], *rest)
    return (word,)


def kind_of(word: str) -> str | None:
    """The kind that a plain word names. A site's code, such as PM01, names none."""
    senses = _KINDS.meanings(word) - {"filler", UPKEEP}
    return min(senses) if len(senses) == 1 and UNKNOWN not in senses else None


def is_void(word: str) -> bool:
    """Whether a plain kind of work says only that it was not done, as “Can jam” does not."""
    rest = NOT_DONE.sub(" ", word)
    return rest != word and not kind_of(word) and UNKNOWN not in _KINDS.meanings(rest)


def is_upkeep(word: str) -> bool:
    """Whether a plain word, such as “service”, means a PM only beside a word for failures."""
    return _KINDS.meanings(word) - {"filler"} == {UPKEEP}


def kinds_named(name: str) -> frozenset[str]:
    """Which of failure, pm and upkeep the name of a file or a sheet speaks of."""
    words = re.sub(r"\d+", " ", " ".join(header_words(name)))
    return _KINDS.meanings(words) & {FAILURE, PM, UPKEEP}


def status_of(word: str) -> str | None:
    """Whether a plain status says that the work was done. None if unknown, or if it says both."""
    senses = _STATUSES.meanings(re.sub(r"\d+", " ", word))
    if "system void" in senses:
        return None if {"cnf", "ruck"} & set(word.split()) else UNDONE
    if "system done" in senses:
        return None if "void" in senses else DONE
    if senses & {"void", "system undone"} or senses >= {"not", DONE}:
        return None if UNKNOWN in senses and senses >= {"not", DONE} else UNDONE
    said = senses & {DONE, UNDONE}
    doubtful = "partly" in senses or senses >= {DONE, UNKNOWN}  # “to be closed”, in another tongue
    return min(said) if len(said) == 1 and not doubtful else None


def is_cancelled(word: str) -> bool:
    """Whether a plain status says that the work will not be done, and not that it is still open."""
    return not _STATUSES.meanings(word).isdisjoint({"void", "system void", "not"})


def yes_or_no(cell: str) -> bool | None:
    """What a cell answers, if it is a yes, a no or a tick."""
    word = plain(cell)
    return True if word in _YES or cell in _TICKS else False if word in _NO else None


def known_words(text: str) -> int:
    """How many of a text's words with letters beyond ASCII are in the vocabulary."""
    words = {plain(word) for word in _WORD.findall(text) if not word.isascii() and len(word) > 1}
    return sum(
        any(lexicon.meanings(word) - {UNKNOWN} for lexicon in (_HEADERS, _KINDS, _STATUSES))
        for word in sorted(words)[:60]
        if len(word) > 3 or word >= _UNSPACED
    )


def header_unit(header: str) -> float | None:
    """The months in the unit that a header names. `(m)`, minutes or months, names none."""
    factor = header_factor(header)
    header = re.sub(r"(?i)\bd['’]", "", header)
    header = re.sub(r"(?i)(?<![h:])\bmm?:ss", "min", header)
    header = re.sub(r"(?<=\s)\(s\)|\[s\]|_s$", " sec", header)
    header = re.sub(r"(?i)(?<![a-z])k(?=(h|hrs?|hours)\b)|(?<=\d)(?=[a-z])|[千万萬百]", " ", header)
    bracketed = " ".join(re.findall(r"[(\[（]([^()\[\]（）]*)", header))
    for text in (bracketed, header):
        words = set(header_words(text)) - {"m", "s", "y", "tag", "j", "時間", "시간"} - {"ora"}
        if text is bracketed:
            words |= set(header_words(text)) & {"j", "時間", "시간"}
        named = {UNITS[word] for word in words if word in UNITS}
        named |= {months for ending, months in _ENDINGS if any(w.endswith(ending) for w in words)}
        if named:
            return named.pop() * factor if len(named) == 1 and factor else None
    return None


_ENDINGS = [
    (tuple(endings.split()), MONTHS_IN[unit])
    for unit, endings in (
        (
            "hours",
            "stunden hours hrs draaiuren bedrijfsuren timmar tunnit godziny моточасы 小时 小时数",
        ),
        ("minutes", "minuten minutes 分钟 分钟数"),
    )
]
_POWER = re.compile(r"10\s*(?:\^|\*\*)\s*(\d)|1e\+?0?(\d)\b|10([²³⁴])")
_ROUND = re.compile(r"(?<![\d.,])(1(?:[., '’]?0)+|0[.,]0*1|['’]?000)(?![\d.,])")


def header_factor(header: str) -> float | None:
    """1000 for “Hours (x1000)” or “Cost in k€”; 1 if no factor is named; None if it is unclear."""
    text = re.sub(r" #\d+$", "", header[:200]).lower().replace("\xa0", " ")
    if power := _POWER.search(text):
        return float(10 ** int(unicodedata.digit(power[power.lastindex or 0])))
    if fraction := re.search(r"\b1\s*/\s*1(0+)\b", text):  # 1/10 h are tenths
        return 10.0 ** -len(fraction[1])
    if figure := _ROUND.search(text):
        digits = figure[1]
        small = digits.startswith(("0.", "0,"))
        return float(digits.replace(",", ".")) if small else 10.0 ** digits.count("0")
    if re.search(r"\d\d", re.sub(r"\b(19|20)\d\d\b", "", text)):
        return None
    named = _FACTORS.meanings(plain(text)) - {UNKNOWN}
    return float(min(named, default=1)) if len(named) < 2 else None
