"""Numbers as people type them, in a box or in a log's cell: 2,5, 1.200,50, 1'250, EUR 10k, 97%."""

import math
import re
import unicodedata
from dataclasses import dataclass

from .errors import quoted

DIGITS = re.compile(r"(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?", re.ASCII)
"""A number without its sign, in text that has been through `tidy`."""
LONGEST = 80
"""The most characters that are tried as one number."""

_SAME = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-")
    | dict.fromkeys("\u2019\u2018\u02bc\u00b4`\u066c", "'")
    | {"\u066b": ",", "\u066a": "%"}
)
_GAP = re.compile(r"(?<=\d)[ '_](?=\d{3}(?!\d))")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
"""Digits whose one mark may be a decimal point or part the thousands, as in 1.200."""
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(\{other}\d{{2,3}})*\{other}\d{{3}}(\{mark}\d*)?")
    for mark, other in (".,", ",.")
}
"""For each decimal mark, digits that are properly grouped by the other mark."""
CURRENCY_NAMES = {
    name: names.split()[0]
    for names in (
        "€ eur euro euros",
        "£ gbp pound pounds",
        "$ usd us$ dollar dollars",
        "¥ jpy yen 円",
        "₹ inr rs rupees",
        "₺ try tl",
        "₽ rub руб р",
        "₩ krw 원",
        "฿ thb baht บาท",
        "cny rmb yuan 元",
        "chf fr sfr",
        "pln zł zl",
        "czk kč kc",
        "huf ft",
        "brl r$",
        "cad c$ ca$",
        "aud a$ au$",
        "nzd nz$",
        "hkd hk$",
        "sgd s$",
        "twd nt$",
        "mxn mx$",
        "ron lei",
        "idr rp",
        "myr rm",
        "zar r",
    )
    for name in names.split()
} | {
    code: code
    for code in re.findall(
        r"\w+",
        "kr sek nok dkk isk bgn rsd uah ils aed sar qar kwd omr bhd jod egp mad dzd tnd ngn kes "
        "ghs tzs ugx xof xaf pkr bdt lkr vnd php kzt ars clp cop pen uyu",
    )
}
"""Each way to write a currency, with the one that LeasePM uses."""
_CURRENCY = "|".join(
    [*map(re.escape, sorted(CURRENCY_NAMES, key=len, reverse=True)), "[¢-¥\u20a0-\u20c0]"]
)
FACTORS = {"k": 3, "thousand": 3, "tsd": 3, "mio": 6, "million": 6, "bn": 9, "billion": 9}
"""The suffixes that multiply a number, with their powers of ten."""
_AMOUNT = re.compile(
    rf"(?P<sign>[-+]?) ?(?:(?P<before>{_CURRENCY})(?:\.(?= )|(?<=rs|fr|kr|rp)\.)? ?)?"
    rf"(?P<late_sign>[-+]?) ?(?P<digits>{DIGITS.pattern})(?P<dash>(?<=[.,])--?)? ?"
    rf"(?P<factor>{'|'.join(FACTORS)})??\.? ?(?:(?P<after>{_CURRENCY})\.?|%)?",
    re.ASCII,
)


def tidy(text: str) -> str:
    """The text in lower case, with plain digits, signs and spaces, and no gaps in thousands."""
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_SAME)))
    return _GAP.sub("", " ".join(text.lower().split()))


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category == "No":  # 10² is not 102, nor 1½ eleven halves
        return character
    return "" if category == "Cf" else unicodedata.normalize("NFKC", character)


def own_mark(digits: str) -> str | None:
    """The decimal mark that digits show: "" if they have no mark, None if it could be either.

    >>> own_mark("1.200,50"), own_mark("1,200,000"), own_mark("12"), own_mark("1.200")
    (',', '.', '', None)
    """
    if _EITHER.fullmatch(digits):
        return None
    marks = [character for character in digits if character in ".,"]
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


def digits_value(digits: str, mark: str, power: int = 0) -> float:
    """The digits times 10^power, or NaN. `mark` is the decimal mark where they leave it open."""
    mark = own_mark(digits) or mark
    other = "," if mark == "." else "."
    if other in digits and not _GROUPED[mark].fullmatch(digits):
        return math.nan
    try:
        return float(digits.replace(other, "").replace(mark, ".") + (f"e{power}" if power else ""))
    except ValueError:
        return math.nan


@dataclass(frozen=True)
class TypedNumber:
    """A typed number, taken apart."""

    negative: bool
    digits: str
    power: int
    """The power of ten that a suffix stands for: 3 for 10k."""
    currency: str
    """One spelling for each currency; empty if none is named."""

    @classmethod
    def of(cls, text: str) -> "TypedNumber | None":
        """Take a text apart, or return None if it is not one number."""
        if len(text) > LONGEST:
            return None
        text = tidy(re.sub(r"(?<=\d)\s?M(?![^\W\d])", "mio", text))  # a small m may be minutes
        bracketed = text.startswith("(") and text.endswith(")")  # an accountant's minus
        match = _AMOUNT.fullmatch(text[1:-1].strip() if bracketed else text)
        if not match:
            return None
        sign = match["sign"] + match["late_sign"]
        if bracketed:
            sign += "-"
        if len(sign) > 1:
            return None
        currency = match["after"] or match["before"] or ""
        return cls(
            sign == "-",
            match["digits"],
            FACTORS.get(match["factor"], 0),
            CURRENCY_NAMES.get(currency, currency),
        )

    def value(self, mark: str) -> float:
        """The number, or NaN. `mark` is the decimal mark where the digits leave it open."""
        size = digits_value(self.digits, mark, self.power)
        return -size if self.negative and size else size


def read_number(text: str) -> float:
    """The number in a box. Where 2,500 or 1.200 could be either, it is read as LeasePM writes it.

    >>> [read_number(text) for text in ("2,5", "1.200,50", "10k", "97%", "2,500", "1.200")]
    [2.5, 1200.5, 10000.0, 97.0, 2500.0, 1.2]
    """
    amount = TypedNumber.of(text.strip())
    value = amount.value(".") if amount else math.nan
    if not text.strip():
        raise ValueError("Type a number, such as 2500 or 0.5.")
    if amount is None or math.isnan(value):
        raise ValueError(
            f"{quoted(text.strip())} is not a number. Type one number without a unit, such as "
            "2500, 0.5 or 10k."
        )
    if math.isinf(value):
        raise ValueError(f"{quoted(text.strip())} is too large. Type a smaller number.")
    if amount.currency and own_mark(amount.digits) is None and "." in amount.digits:
        raise ValueError(  # LeasePM never writes money so, and much of the world means thousands
            f"{quoted(text.strip())} can be read in two ways. Type {amount.value(','):.15g} or "
            f"{value:.15g}."
        )
    return value
