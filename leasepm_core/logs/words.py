"""The usual words in a log's headers and cells. All are compared after `plain`."""

import re
import unicodedata

from ..units import MONTHS_IN

KINDS = FAILURE, PM, END, IGNORE = ("failure", "pm", "end", "ignore")


def plain(text: str) -> str:
    """Lower-case words without accents or punctuation, one space apart."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


def header_words(header: str) -> list[str]:
    """The words of a header, with `StartDate` split in two."""
    return plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID\b)", " ", header[:200])).split()


def word_set(text: str) -> frozenset[str]:
    """Words listed with spaces between them."""
    return frozenset(text.split())


UNITS = {
    word: months
    for months, words in (
        (MONTHS_IN["minutes"] / 60, "s sec secs second seconds sekunden"),
        (MONTHS_IN["minutes"], "m mn min mins minute minutes minuten minutos"),
        (MONTHS_IN["hours"], "h hr hrs hour hours std stunde stunden heure heures hora horas"),
        (MONTHS_IN["days"], "d day days tag tage jour jours dia dias"),
        (MONTHS_IN["weeks"], "w wk wks week weeks"),
        (MONTHS_IN["months"], "mo month months"),
        (MONTHS_IN["years"], "y yr yrs year years"),
    )
    for word in words.split()
}
BLANK = word_set("na nan nat null none unknown tbd") | {"", "n a"}
NOT_DONE = re.compile(
    r"\b(can|(cancel|void|reject|delet|abort|abandon|storn|annul|anulad)\w*|not (done|started))\b"
    r"|^(planned|scheduled|draft|wappr)$"
)
_KIND_WORDS = {
    FAILURE: word_set(
        "failure failures fail failed fault breakdown breakdowns corrective cm em repair repairs "
        "unplanned unscheduled emergency reactive breakfix storung ausfall reparatur "
        "instandsetzung panne correctif curatif averia falla fallo correctivo guasto falha "
        "corretiva storing"
    ),
    PM: word_set(
        "pm ppm preventive preventative planned scheduled periodic overhaul wartung praventiv "
        "vorbeugend vorbeugende preventif preventivo preventiva preventief"
    ),
    END: word_set("end censored censor suspension suspended ende fin"),
}
_FILLER = word_set("maintenance maint work order job visit stop event of observation machine")


def kind_of(word: str) -> str | None:
    """The kind that a plain word names. A site's code, such as PM01, names none."""
    tokens = set(word.replace("break down", "breakdown").replace("p m", "pm").split()) - _FILLER
    return next((kind for kind, known in _KIND_WORDS.items() if tokens and tokens <= known), None)


def header_unit(header: str) -> float | None:
    """The months in the unit that a header names. `(m)`, minutes or months, names none."""
    words = header_words(header.replace("(s)", " sec") if " (s)" in header else header)
    named = {UNITS[word] for word in words if word in UNITS and word not in ("m", "s", "y", "tag")}
    if len(named) != 1 or re.search(r"\d{2,}|\bthousands?\b|\bk\b", " ".join(words)):
        return None
    return named.pop()
