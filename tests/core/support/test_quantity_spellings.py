"""Known quantities, written in many ways: each comes back right, or is asked about."""

import math
import random
from collections import Counter
from functools import partial

import pytest

from leasepm_core import ScenarioError
from leasepm_core.support import quantities as q
from leasepm_core.support.quantities import Ambiguous, Week

from .test_quantities import GUARANTEES, READERS, RIGHT, WEEKS

TRIES = 300
WEEK = Week(120, 5, 3)
HOURS = {"minute": 1 / 60, "hour": 1, "day": 24, "week": 168, "month": 730, "year": 8760}
SPELLED = {
    "minute": "minutes minute min mins m",
    "hour": "hours hour hrs hr h",
    "day": "days day d",
    "week": "weeks week wks wk w",
    "month": "months month mo mths mth M",
    "year": "years year yrs yr y",
}
SMALL = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]


def number(rng, value):
    """In English, German, French or Swiss style, with a k, or in a word."""
    english = f"{value:,.2f}".rstrip("0").rstrip(".") if rng.random() < 0.8 else f"{value:,.2f}"
    marks = rng.choice([(",", "."), ("", "."), (".", ","), (" ", ","), ("\u202f", ","), ("’", ".")])
    ways = [english.translate(str.maketrans({",": marks[0], ".": marks[1]}))] * 3
    if value >= 1000 and value % 100 == 0:
        ways.append(f"{value / 1000:g}{rng.choice(['k', 'K', ' k', ' thousand'])} ")
    if value in range(11):
        ways.append(f"{SMALL[int(value)]} ")
    if value % 1 == 0.5 and value > 1:
        ways += [f"{int(value)}½", f"{int(value)} and a half "]
    return rng.choice(ways)


def size(rng):
    return rng.choice([rng.randint(1, 12), rng.randint(2, 40) / 2, rng.randint(1, 9999) * 100])


def unit(rng, name):
    return rng.choice(SPELLED[name].split())


def per(rng, name):
    word = rng.choice(SPELLED[name].split()[1:4])
    adverb = {"day": "daily"}.get(name, f"{name}ly") if name != "minute" else "a minute"
    article = "an" if name == "hour" else "a"
    return rng.choice(
        [f"/{word}", f" / {word}", f" per {word}", f" {article} {name}", f" {adverb}"]
    )


def money(rng, value):
    sign = rng.choice(["$", "€", "£", "EUR ", "CHF ", "usd ", ""])
    return rng.choice([f"{sign}{number(rng, value)}", f"{number(rng, value)} {sign}"])


def time(rng, names):
    name, value = rng.choice(names), size(rng)
    text = f"{number(rng, value)}{rng.choice(['', ' ', ' '])}{unit(rng, name)}"
    return text, value * HOURS[name] / 730


def a_length(rng):
    return partial(q.read_time, unit="years"), *time(rng, ["day", "week", "month", "year"])


def a_stop(rng):
    if rng.random() < 0.7:
        return partial(q.read_stop, week=WEEK), *time(rng, ["minute", "hour"])
    hours, minutes = rng.randint(1, 30), rng.randint(10, 59)
    form = rng.choice(["{}h{}", "{}:{}", "{} h {} min", "{} hours and {} minutes", "{}h {}m"])
    return q.read_stop, form.format(hours, minutes), (hours + minutes / 60) / 730


def an_interval(rng):
    read = partial(q.read_interval, unit=rng.choice(["years", "hours"]), week=WEEK)
    if rng.random() < 0.5:
        text, months = time(rng, ["hour", "day", "week", "month", "year"])
        return read, rng.choice(["", "every ", "once every ", "each "]) + text, months
    count, name = rng.randint(1, 12), rng.choice(["month", "year"])
    text = number(rng, count) + rng.choice(["", " times", "x", " services"]) + per(rng, name)
    return read, text, HOURS[name] / 730 / count


def some_breakdowns(rng):
    count, name = rng.randint(1, 40), rng.choice(["week", "month", "year"])
    counted = number(rng, count) + rng.choice(["", " times", " breakdowns", " failures"])
    span, months = time(rng, [name])
    return q.read_breakdowns, *rng.choice(
        [
            (counted + per(rng, name), count * 730 / HOURS[name]),
            (f"{counted} {rng.choice(['in', 'over', 'in the last'])} {span}", count / months),
            (rng.choice(["", "every ", "one every ", "once in "]) + span, 1 / months),
        ]
    )


def an_output(rng):
    worked = {"minute": 1 / 60, "hour": 1, "day": 24, "week": 120, "year": 120 * 8760 / 168}
    value, name = size(rng), rng.choice([*worked])
    text = number(rng, value) + rng.choice(["", " parts", " bottles", " pcs"]) + per(rng, name)
    return partial(q.read_output, unit="shifts", week=WEEK), text, 730 * value / worked[name]


def a_rent(rng):
    value, name = size(rng), rng.choice(["week", "month", "year"])
    text = money(rng, value) + per(rng, name) + rng.choice(["", "", " each"])
    return partial(q.read_money, unit="months"), text, value * 730 / HOURS[name]


def a_price(rng):
    read, low = partial(q.read_money, per="breakdown", ranges=True), size(rng)
    if rng.random() < 0.5:
        return read, money(rng, low) + rng.choice(["", " each", " per repair"]), low
    high = low * rng.randint(2, 6)
    form = rng.choice(["{} to {}", "${} - ${}", "{}–{} €", "between {} and {}", "from £{} to £{}"])
    return read, form.format(number(rng, low), number(rng, high)), math.sqrt(low * high)


def a_percent(rng):
    value = rng.choice([rng.randint(1, 100), rng.randint(1, 200) / 2])
    return q.read_percent, number(rng, value) + rng.choice(["", "%", " %", " percent"]), value / 100


def dressed(rng, text):
    text = rng.choice(["", "", "about ", "~", "approx. ", "It is "]) + text + rng.choice(["", " "])
    return rng.choice([text, text, text[0].upper() + text[1:], text.replace(" ", "\xa0")])


def readings(read, text, depth=0):
    """The answer's value, or those that its questions lead to."""
    try:
        return [read(text).value]
    except Ambiguous as question:
        assert depth < 3, f"{text} is asked about without end"
        return [v for each in question.choices for v in readings(read, each.text, depth + 1)]
    except ScenarioError:
        assert depth, f"{text} is refused"
        return []  # a choice that cannot be, such as a range that falls


WRITERS = [a_length, a_stop, an_interval, some_breakdowns, an_output, a_rent, a_price, a_percent]


@pytest.mark.parametrize("write", WRITERS)
def test_a_known_quantity_comes_back_right_or_is_asked_about(write):
    rng, asked = random.Random(22), Counter()
    for _ in range(TRIES):
        read, text, value = write(rng)
        found = readings(read, text := dressed(rng, text))
        assert any(math.isclose(value, each) for each in found), (text, value, found)
        asked[len(found) > 1] += 1
    assert asked[True] < TRIES / 4


def test_a_word_that_could_change_the_figure_is_never_dropped():
    rng = random.Random(22)
    words = ["not", "except", "double", "extra", "plus", "less", "tomorrow", "before", "huors"]
    answers = [(READERS[box], text) for box, text, _ in RIGHT]
    answers += [(q.read_week, text) for texts in WEEKS.values() for text in texts.split("|")]
    answers += [(q.read_guarantee, text) for text in GUARANTEES]
    for read, text in answers:
        word = rng.choice(words)
        for changed in (f"{text.rstrip('.')}, {word}", f"{word}, {text}"):
            with pytest.raises(ScenarioError):
                pytest.fail(f"{changed}: {read(changed)}")


def test_any_jumble_of_known_words_gives_a_number_a_question_or_a_refusal():
    rng = random.Random(22)
    texts = [text for _, text, _ in RIGHT] + [*GUARANTEES, *"|".join(WEEKS.values()).split("|")]
    words = [word for text in texts for word in text.split()]
    words += ["0", "-", "±", "to", "or", "%", "1e99", "1e-320", "/", ":", "m", "shift"] * 20
    readers = [partial(read, ranges=True) for read in READERS.values()] + [*READERS.values()]
    readers += [q.read_week, q.read_cover, q.read_guarantee] * 3
    for _ in range(12 * TRIES):
        text = rng.choice([" ", " ", ""]).join(rng.choices(words, k=rng.randint(1, 6)))
        try:
            found = rng.choice(readers)(text)
        except ScenarioError:
            continue
        assert "nan" not in repr(found), text
