"""The words that the reader knows, each with its standard spelling."""

import difflib


def _standard(*groups: str) -> dict[str, str]:
    """Map every word of each group to the group's first. An underscore there stands for a space."""
    return {word: group.split()[0].replace("_", " ") for group in groups for word in group.split()}


def _set_of(words: str) -> set[str]:
    return set(words.split())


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
"""Words such as “monthly”. They become `ly`, not `per`, as “3 monthly” may be every 3 months."""
TWO_FACED = {
    "biweekly": ("every 2 weeks", "twice a week"),
    "bimonthly": ("every 2 months", "twice a month"),
    "biannual": ("twice a year", "every 2 years"),
    "biannually": ("twice a year", "every 2 years"),
    "biyearly": ("twice a year", "every 2 years"),
}
"""Words that have two meanings, with both of them."""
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
"""Words that multiply the number before them, with their factors."""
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
"""The standard spelling of every word that has one."""
HEDGES = (
    "about|around|approx|approximately|roughly|circa|ca|~|≈|some|say|maybe|perhaps|probably|ish|"
    "or so|give or take(?! \\d)|more or less|exactly|only|usually|typically|normally|generally|"
    "i think|i guess|currently|today|the|it|its|we|they|them|us|our|their|which|that|is|are|was|"
    "were|has|have|had|been"
)
"""A pattern of the words that change no figure, in any box."""

NO_ANSWER = r"n[./]?a|not applicable|-+"
"""A pattern of what people put in a box that they pass over."""
BLANK = {
    "empty": "",
    "none": rf"none|no|nothing|nil|not at all|{NO_ANSWER}|"
    r"no (?:store|storage|buffer|guarantee|loans?|penalty|credits?|fee|buy-?out|rise|deposit)|"
    r"(?:\w+ )?(?:can't|cannot|can not) be stored|not storable",
    "never": "never",
    "no limit": r"no (?:limit|cap|max|maximum)|unlimited|uncapped|infinite|∞|any amount",
    "unknown": r"(?:i |we )?(?:don'?t|do not) know|unknown|not known|not sure|unsure|no idea|\?+|"
    r"tb[acd]",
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
"""Words for one unit of output that don't say what it is."""
PACKS = _set_of(
    "pallet box crate case carton pack batch lot tray truck load container skid tote bin cage "
    "bundle stillage trailer truckload lorryload rack"
)
"""Things that may each hold many units of output."""
_MEASURES = _set_of("km kg t ton tonne l litre liter lb m3 kwh mwh feet")
_GROUPS_OF_MACHINES = _set_of("site plant factory depot company group pair set lot everything")
_NO_NOUNS = {
    *UNITS,
    *ADVERBS,
    *MULTIPLES,
    *(word for words in EVENTS.values() for word in words.split()),
    *_set_of("and not less plus minus total all both fleet point tax vat gross ten score"),
    *_set_of("weekday weekend night morning season semester term lease contract"),
}
_OFTEN_MISTYPED = [word for word in {*UNITS.values(), *MULTIPLES} if len(word) > 3]
_LOOK_ALIKES = {"shaft", "shirt", "gear", "mount", "tent", "pear", "carton", "fence", "core"}
"""Real goods whose names are close to a unit's, as “shaft” is to “shift”."""
_IRREGULAR_PLURALS = _standard(
    *("loaf loaves", "shelf shelves", "knife knives", "leaf leaves", "calf calves"),
    *("scarf scarves", "tomato tomatoes", "potato potatoes", "mango mangoes", "cookie cookies"),
    *("brownie brownies", "smoothie smoothies", "quiche quiches", "brioche brioches"),
    *("lens lenses", "bus buses", "gas gases", "mouse mice", "goose geese"),
)


def singular(word: str) -> str:
    """The singular of a noun. A word that is no plural comes back as it is.

    >>> [singular(word) for word in ("boxes", "batteries", "loaves", "glass")]
    ['box', 'battery', 'loaf', 'glass']
    """
    if word in _IRREGULAR_PLURALS:
        return _IRREGULAR_PLURALS[word]
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    if word.endswith(("ches", "shes", "xes", "sses")):
        return word[:-2]
    if word.endswith("ss"):
        return word
    return word.removesuffix("s")


def goods(word: str, *, counted: bool) -> str | None:
    """The thing that a word names, or None if it may be a mistyped unit or change the figure.

    Plain parts are the empty string. A thing that is `counted` must stand in the plural.
    """
    one = singular(word)
    if one in PARTS:
        return ""
    if one in _MEASURES:
        return one
    if not word.isalpha() or len(one) < 3 or {word, one} & _NO_NOUNS:
        return None
    if counted and one == word:
        return None
    is_near_a_unit = difflib.get_close_matches(one, _OFTEN_MISTYPED, n=1, cutoff=0.75)
    if is_near_a_unit and one not in _LOOK_ALIKES:
        return None
    return one


def may_be_a_machine(word: str) -> bool:
    """Whether a word can name one leased machine, as “truck” can, and “trucks” or “site” can't."""
    if word != singular(word) or word in _MEASURES or word in _GROUPS_OF_MACHINES:
        return False
    return goods(word, counted=False) is not None
