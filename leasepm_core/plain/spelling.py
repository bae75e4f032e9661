"""A stated lease as the flat keys of a link or a file, and back.

The scenario's keys are spelled as they are derived, so a link gives the same figures whatever a
later release makes of its words. The `EXTRA_KEYS` hold the rest of what was stated. Where the two
disagree, as in a link that was edited by hand, the scenario's keys win.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import cast, get_args
from urllib.parse import parse_qsl, urlencode

from ..lease.cycle import is_serviced
from ..lease.parameters import Value
from ..lease.scenario import DEFAULTS, PARAMETERS, Scenario
from ..lease.shifts import longest_period
from ..support.currency import currency_of
from ..support.errors import ScenarioError, quoted
from .deriving import derive
from .facts import ASSUMED, FACT_BEHIND, FOLLOWERS, STATED, Source, Values, number_in, same
from .form import QUESTIONS
from .stated import AVERAGED_ANSWERS, PAPER_EXAMPLE, StatedLease
from .understanding import LONGEST_ANSWER, Reading, read_words

_FACT_KEYS = ("side", "offer_period", "stated_breakdowns", "part_value", "capacity", "lease_term")
EXTRA_KEYS = (*_FACT_KEYS, "currency", "unknown", "unknown_facts", "blank", "sources", "answers")
_DERIVED_FROM = {fact: key for key, fact in FACT_BEHIND.items()} | {
    "lease_term": "lease_length",
    "lease_gone": "lease_length",
    "stores": "max_buffer",
}
_DERIVED_FROM_WORDS = {"capacity": "capacity", "stated_breakdowns": "breakdowns"}
_ALWAYS_SPELLED: tuple[Source, ...] = ("log", "meter", "offer")


def spelled(lease: StatedLease) -> Values:
    """The scenario's keys that differ from the paper's example, and the `EXTRA_KEYS` in use."""
    derived, values = lease.derived, lease.values
    keys = derived.scenario.changes()
    if "stated_breakdowns" in values and values.get("period_seen", 0) is None:
        keys["period_seen"] = None  # left out, it would follow today's interval
    extras: Values = {key: values.get(key) for key in _FACT_KEYS}
    if extras["offer_period"] == math.inf:
        extras["offer_period"] = derived.today
    if lease.is_complete:
        del extras["lease_term"]
    else:
        blank = [key for key in (*PARAMETERS, "side", "stores") if _is_a_stand_in(lease, key)]
        keys = {key: value for key, value in keys.items() if key not in blank}
        extras["blank"] = ",".join(blank)
    extras |= {
        "side": None if lease.side == "both" else lease.side,
        "currency": lease.currency,
        "unknown": ",".join(derived.unknown),
        "unknown_facts": ",".join(derived.unknown_line),
        "sources": _spelled_sources(lease),
        "answers": urlencode(lease.words, safe="$,/:()'"),
    }
    return keys | {key: value for key, value in extras.items() if value not in (None, "")}


def _is_a_stand_in(lease: StatedLease, key: str) -> bool:
    """Whether an unfinished lease has no value of its own for this key."""
    if key in lease.values or key in lease.unknown:
        return False
    if key == "max_buffer":
        return "stores" not in lease.values
    if key in ("holding_cost", "loan_cost"):  # an open book may still give them
        return True
    return key not in ASSUMED or any(key == QUESTIONS[name].key for name in lease.missing)


def restated(keys: Mapping[str, Value | None]) -> StatedLease:
    """The lease that a link's or a file's checked keys spell. The inverse of `spelled`."""
    unknown = _listed(keys, "unknown")
    inputs = {key: value for key, value in keys.items() if key in PARAMETERS}
    scenario = Scenario().replace(**(inputs | dict.fromkeys(unknown, 0.0)))
    values = StatedLease.of(scenario).values | {key: getattr(scenario, key) for key in FOLLOWERS}
    values |= dict.fromkeys(unknown) | _facts_beside(keys, scenario)
    blank = _blank_keys(keys, scenario)
    values = {key: value for key, value in values.items() if key not in blank}

    words, currency = typed_words(str(keys.get("answers") or "")), str(keys.get("currency") or "")
    stated_major = read_words(words, values).values.get("major_every")
    averaged = bool(stated_major and not scenario.major_every and "lease_length" not in blank)
    frozen = {name: words.pop(name) for name in AVERAGED_ANSWERS if averaged and name in words}
    values, words = _with_what_still_holds(values, words, keys, blank, currency)
    values = _following_where_possible(values, period_is_spelled="period_seen" in keys)
    if "period_seen" not in keys and "stated_breakdowns" in keys and "weibull_scale" in values:
        values |= _todays_interval_as_seen(scenario, values)

    lease = StatedLease(values, words | frozen, {}, currency, averaged)
    return replace(lease, sources=_sources(lease, str(keys.get("sources") or "")))


def _blank_keys(keys: Mapping[str, Value | None], scenario: Scenario) -> set[str]:
    """The keys for which the link's scenario only holds a stand-in."""
    blank = {*_listed(keys, "blank"), *_listed(keys, "unknown_facts")}
    if "lease_length" in blank and "lease_term" not in keys:
        blank.add("lease_term")
    if "max_buffer" in blank and not scenario.stores:
        blank.add("stores")
    return blank


def typed_words(packed: str) -> dict[str, str]:
    """By question, the texts that a link's `answers` hold."""
    pairs = ((name, " ".join(text.split())) for name, text in parse_qsl(packed))
    return {name: text[: LONGEST_ANSWER + 1] for name, text in pairs if name in QUESTIONS and text}


def _listed(keys: Mapping[str, Value | None], key: str) -> list[str]:
    return [each for each in str(keys.get(key) or "").split(",") if each]


def _facts_beside(keys: Mapping[str, Value | None], scenario: Scenario) -> Values:
    """The facts that no key of the scenario contradicts."""
    facts = {key: keys[key] for key in ("side", "offer_period", "part_value") if keys.get(key)}
    if keys.get("lease_term") and "lease_length" in _listed(keys, "blank"):
        facts["lease_term"] = keys["lease_term"]
    today = number_in(facts, "offer_period")
    if today and same(today, longest_period(scenario)) and not scenario.period_seen:
        facts["offer_period"] = math.inf
    return facts


def _with_what_still_holds(
    values: Values,
    words: dict[str, str],
    keys: Mapping[str, Value | None],
    blank: set[str],
    currency: str,
) -> tuple[Values, dict[str, str]]:
    """The values with those facts and words that give the very same lease, and those words."""
    facts = {fact: keys[fact] for fact in FACT_BEHIND.values() if keys.get(fact)}
    readable = read_words(words, values | facts).stated.keys()
    while True:
        reading = read_words(words, values | facts)
        claimed = values | facts | reading.values
        for key, fact in FACT_BEHIND.items():
            if fact in claimed:
                claimed.pop(key, None)
        wrong = _contradicted(values, claimed, blank)
        if "lease_gone" not in keys:  # an earlier release had it in the words alone
            wrong.discard("lease_gone")
        stale_facts = {fact for fact in facts if _DERIVED_FROM[fact] in wrong}
        stale = (readable & words.keys()) - reading.stated.keys()
        stale |= _words_that_state(wrong, reading, currency)
        # The breakdowns may differ only because words that they rest on are out of date.
        if stale - {"breakdowns"}:
            stale, stale_facts = stale - {"breakdowns"}, stale_facts - {"stated_breakdowns"}
        if not (stale or stale_facts):
            return (values if wrong else claimed), words
        words = {name: text for name, text in words.items() if name not in stale}
        facts = {fact: value for fact, value in facts.items() if fact not in stale_facts}


def _contradicted(values: Values, claimed: Values, blank: set[str]) -> set[str]:
    """The keys in which the lease that words and facts claim differs from the link's own."""
    linked, derived = derive(values), derive(claimed)
    wrong = {
        key
        for key in PARAMETERS.keys() - blank
        if not same(getattr(derived.scenario, key), getattr(linked.scenario, key))
    }
    wrong |= {key for key in ("side", "part_value") if claimed.get(key) != values.get(key)}
    if not same(derived.today, linked.today) and "lease_length" not in wrong:
        wrong.add("offer_period")
    for fact, name in _DERIVED_FROM_WORDS.items():
        if not blank and fact in claimed and name in derived.impossible:
            wrong.add(_DERIVED_FROM[fact])
    return wrong | ({*derived.unknown} ^ {*linked.unknown})


def _words_that_state(wrong: set[str], reading: Reading, currency: str) -> set[str]:
    """The questions whose words state one of these keys, or name another currency."""
    names = set()
    for name, stated in reading.stated.items():
        is_foreign = currency and reading.answers[name].currency not in ("", currency_of(currency))
        if is_foreign or wrong & {*stated, *(_DERIVED_FROM.get(key, key) for key in stated)}:
            names.add(name)
    return names


def _following_where_possible(values: Values, *, period_is_spelled: bool) -> Values:
    """The values without each follower that would come to the same if it were blank."""
    for key in FOLLOWERS:
        rest = {other: value for other, value in values.items() if other != key}
        follows = getattr(derive(rest).scenario, key)
        is_new = key == "period_seen" and not period_is_spelled
        keeps_its_meaning = (
            key in ("breakdowns_age", "period_seen") or "weibull_scale" not in values
        )
        if key == "interval_gone":
            keeps_its_meaning = values.get("model") != "paper"
        if keeps_its_meaning and (is_new or same(follows, values.get(key))):
            values = rest
    return values


def _todays_interval_as_seen(scenario: Scenario, values: Values) -> Values:
    """An earlier release stated breakdowns without the interval under which they were counted."""
    today = number_in(values, "offer_period")
    if scenario.model == "paper" or not today or not is_serviced(scenario, today):
        return {}
    return {"period_seen": max(today, PARAMETERS["period_seen"].limits[0])}


def _usual_sources(lease: StatedLease, *, from_a_preset: bool) -> dict[str, Source]:
    """Where each value came from, unless a link's `sources` says otherwise."""
    typed, sources = lease.reading.values, dict[str, Source]()
    for key, value in lease.values.items():
        is_the_papers = value == PAPER_EXAMPLE.values.get(key, DEFAULTS.get(key))
        sources[key] = (
            "preset" if key not in typed and (from_a_preset or is_the_papers) else "typed"
        )
    has_a_count = lease.values.get("offer_period") or lease.values.get("breakdowns_age")
    if sources.get("weibull_scale") == "typed" and has_a_count:
        sources["weibull_scale"] = "link"
    return sources


def _spelled_sources(lease: StatedLease) -> str:
    """Such as `preset;typed:rent;log:repair_mean,pm_mean`. A first `preset` is for the rest."""
    plainly = _usual_sources(lease, from_a_preset=False)
    presets = [key for key, source in lease.sources.items() if source == "preset"]
    from_a_preset = any(plainly.get(key) != "preset" for key in presets)
    usual = _usual_sources(lease, from_a_preset=True) if from_a_preset else plainly
    unusual: dict[Source, list[str]] = {}
    for key in STATED:
        source = lease.sources.get(key)
        if source is None or source == usual.get(key) or key in ("side", "model"):
            continue
        if (
            source in _ALWAYS_SPELLED
            or (source == "typed" and usual.get(key) == "link")
            or (source == "typed" and from_a_preset)
        ):
            unusual.setdefault(source, []).append(key)
    groups = [f"{source}:{','.join(keys)}" for source, keys in sorted(unusual.items())]
    return ";".join(["preset", *groups] if from_a_preset else groups)


def _sources(lease: StatedLease, spelling: str) -> dict[str, Source]:
    groups = source_groups(spelling)
    sources = _usual_sources(lease, from_a_preset=groups.get("preset") == [])
    typed = lease.reading.values
    for source, keys in groups.items():
        sources |= {key: source for key in keys if key in sources and key not in typed}
    return sources


def source_groups(spelling: str) -> dict[Source, list[str]]:
    """The keys that a link's `sources` lists under each source. Raises `ScenarioError`."""
    groups: dict[Source, list[str]] = {}
    for group in filter(None, spelling.split(";")):
        source, _, listed = group.partition(":")
        keys = [key for key in listed.split(",") if key]
        if source not in get_args(Source) or not {*keys} <= STATED.keys():
            raise ScenarioError(
                f"The sources (sources) must be such as log:repair_mean; not {quoted(group)}."
            )
        groups[cast(Source, source)] = keys
    return groups
