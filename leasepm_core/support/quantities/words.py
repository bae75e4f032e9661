"""The words that the reader knows, each with its standard spelling."""

import difflib


def _standard(*groups: str) -> dict[str, str]:
    """Each group starts with the standard word. An underscore stands for a space."""
    return {word: group.split()[0].replace("_", " ") for group in groups for word in group.split()}


UNITS = _standard(
    "second seconds sec secs s",
    "minute minutes min mins minuten minutos",
    "hour hours hr hrs h std stunde stunden heure heures hora horas",
    "shift shifts schicht schichten",
    "day days d tag tage jour jours dia dias día días",
    "week weeks wk wks w woche wochen semaine semaines semana semanas",
    "fortnight fortnights",
    "month months mo mos mth mths mnth mnths mon mons monat monate mois mes meses",
    "quarter quarters qtr qtrs",
    "year years yr yrs y annum jahr jahre ans année années año años",
    "decade decades",
)
ADVERBS = {
    word: f"ly {period}"
    for period, words in {
        "hour": "hourly",
        "day": "daily",
        "week": "weekly",
        "fortnight": "fortnightly",
        "month": "monthly",
        "quarter": "quarterly",
        "6 month": "semiannual semiannually halfyearly",
        "year": "yearly annual annually",
        "2 year": "biennial biennially",
    }.items()
    for word in words.split()
}
"""`ly` stands for `per`, but “3 monthly” may also be every 3 months."""
TWO_FACED = {
    "biweekly": ("every 2 weeks", "twice a week"),
    "bimonthly": ("every 2 months", "twice a month"),
    "biannual": ("twice a year", "every 2 years"),
    "biannually": ("twice a year", "every 2 years"),
    "biyearly": ("twice a year", "every 2 years"),
}
NUMERALS = {
    word: str(number)
    for numbers, words in (
        (range(11), "zero one two three four five six seven eight nine ten"),
        (
            range(11, 20),
            "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
        ),
        (range(20, 100, 10), "twenty thirty forty fifty sixty seventy eighty ninety"),
    )
    for number, word in zip(numbers, words.split(), strict=True)
}
MULTIPLES = {
    word: size
    for size, words in {
        12.0: "dozen",
        1e2: "hundred",
        1e3: "k thousand tsd grand",
        1e5: "lakh lakhs",
        1e6: "million millions mio mn mln",
        1e7: "crore crores",
        1e9: "bn billion",
        1e-2: "cent cents ct cts c ¢ p pence penny",
    }.items()
    for word in words.split()
}
SAME = (
    UNITS
    | ADVERBS
    | NUMERALS
    | _standard(
        "a an",
        "per / each every pro par por apiece ea",
        "to until till through thru … ..",
        "% percent pct",
        "times time x × *",
        "1_times once",
        "2_times twice",
        "3_times thrice",
        "0 none nothing nil free",
        "running operating operation run machine's engine production meter runtime",
        "working work business",
        "running_hour oh bh",
        "working_day workday workdays",
        "per_hour ph",
        "per_week pw",
        "per_month pcm pm",
        "per_year pa",
        "parts_per_hour pph uph",
        "parts_per_minute ppm upm",
        "miles_per_hour mph",
        "km_per_hour kph kmh",
        "km kms kilometre kilometres kilometer kilometers",
        "miles mi",
        "bottles_per_hour bph",
        "bottles_per_minute bpm",
        "point points pt pts pp",
        "average avg mean",
        "and & +",
        ", ; ( )",
        "over >",
        "below < under",
    )
)
HEDGES = (
    "about|around|approx|approximately|roughly|circa|ca|~|≈|some|say|maybe|perhaps|probably|ish|"
    "or so|give or take(?! \\d)|more or less|exactly|only|usually|typically|normally|generally|"
    "i think|i guess|currently|today|the|it|its|we|they|them|us|our|their|which|that|is|are|was|"
    "were|has|have|had|been"
)
"""Words that change no figure, in any box."""

BLANK = {
    "empty": "",
    "none": r"none|no|nothing|nil|n/?a|not applicable|not at all|-+|"
    r"no (?:store|storage|buffer|guarantee|loans?|penalty|credits?|fee)|"
    r"(?:\w+ )?(?:can't|cannot|can not) be stored|not storable",
    "never": "never",
    "no limit": r"no (?:limit|cap|max|maximum)|unlimited|uncapped|infinite|∞|any amount",
    "unknown": r"(?:i |we )?(?:don'?t|do not) know|unknown|not known|not sure|unsure|no idea|\?+",
}
"""Patterns of the answers that give no figure."""

EVENTS = {
    "breakdown": "breakdown failure repair fault stop stoppage outage incident event callout call "
    "visit job fix times",
    "service": "service visit maintenance inspection overhaul job times",
    "loan": "loan times",
}
"""What a sum may be paid for, by the words for one of them."""
PARTS = {"part", "unit", "piece", "item", "pc", "product"}
PACKS = set(_standard("pallet box crate case carton pack batch lot tray truck load container"))
"""Each may hold many units."""
_MEASURES = {
    "km",
    "kg",
    "t",
    "ton",
    "tonne",
    "l",
    "litre",
    "liter",
    "lb",
    "m3",
    "kwh",
    "mwh",
    "feet",
}
_NO_NOUNS = {
    *UNITS,
    *ADVERBS,
    *MULTIPLES,
    *(word for words in EVENTS.values() for word in words.split()),
    *_standard("and not less plus minus total all point tax vat gross ten score"),
    *_standard("weekday weekend night morning season semester term lease contract"),
}
_MISTYPED = [word for word in {*UNITS.values(), *MULTIPLES} if len(word) > 3]
_LOOK_ALIKES = {"shaft", "shirt", "gear", "mount", "tent", "pear", "carton", "fence", "core"}


def singular(word: str) -> str:
    """A noun for one of them."""
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    if word.endswith(("ches", "shes", "xes", "sses")):
        return word[:-2]
    return word if word.endswith("ss") else word.removesuffix("s")


def goods(word: str, *, counted: bool) -> str | None:
    """The thing that a word names, or None if it may be a mistyped unit or change the figure.

    Plain parts are the empty string. A thing that is `counted` stands in the plural.
    """
    one = singular(word)
    if one in PARTS:
        return ""
    if one in _MEASURES:
        return one
    if not word.isalpha() or len(one) < 3 or {word, one} & _NO_NOUNS or (counted and one == word):
        return None
    near = difflib.get_close_matches(one, _MISTYPED, n=1, cutoff=0.75)
    return None if near and one not in _LOOK_ALIKES else one
