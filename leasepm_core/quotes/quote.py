"""A quote is edits to the plant's stated lease: its own terms, and any facts of its own."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from urllib.parse import parse_qsl, urlencode

from ..deal.offer import TERMS, Contract
from ..lease.cycle import is_serviced
from ..lease.parameters import spell
from ..lease.scenario import (
    MACHINES,
    MAJOR,
    OVERHAUL,
    PARAMETERS,
    SERVICE,
    WEEK,
    Scenario,
    unknown_key,
)
from ..plain.facts import ASSUMED, OF_THE_COUNT, STATED, Values, number_in
from ..plain.form import QUESTIONS
from ..plain.spelling import typed_words
from ..plain.stated import StatedLease
from ..support.errors import ScenarioError

MOST_QUOTES = 5
LONGEST_NAME = 60
_OF_THE_PLANT = (WEEK, MACHINES)
_UNLESS_STATED = (SERVICE, MAJOR, OVERHAUL)
OWN_TERMS = (
    *(key for key in TERMS if PARAMETERS[key].clause not in (*_OF_THE_PLANT, *_UNLESS_STATED)),
    *("lease_term", "initial_age", "interval_gone", "cover_cost", "loan_cost"),
)
"""What a quote never takes from the plant's own lease. It does take the usual service."""
_SERVICE_TIMES = ("pm_mean", "major_time", "overhaul_time")


@dataclass(frozen=True)
class Quote:
    """One supplier's terms, for `compare_quotes`.

    Give it a `name`, and its terms in words with `answered`, as for a `StatedLease`. With
    `own_maintenance`, the lessee pays for the repairs and the services.

    Examples
    --------
    >>> plant = StatedLease.of(Scenario(rent=900))
    >>> lease = Quote("A").answered(length="3 years", rent="$1,200").on(plant)
    >>> lease.scenario.lease_length, lease.scenario.rent, lease.scenario.failure_penalty
    (36.0, 1200.0, 0.0)
    """

    name: str
    values: Values = field(default_factory=dict, hash=False)
    """Those that came with no words, as from an offer's file."""
    words: Mapping[str, str] = field(default_factory=dict, hash=False)
    own_maintenance: bool = False
    """Whether the lessee pays for the repairs and the services."""

    @staticmethod
    def of_contract(name: str, contract: Contract, machines: float = 1.0) -> "Quote":
        """The quote with a contract's terms, and with the service times that it discloses."""
        terms = Scenario().replace(**contract.terms)
        values = {
            key: value
            for key, value in contract.values.items()
            if key in _SERVICE_TIMES or key in TERMS
            if PARAMETERS[key].clause not in _OF_THE_PLANT
        }
        del values["lease_length"]
        values["lease_term"] = terms.lease_length + terms.lease_gone
        values["initial_age"] = terms.interval_gone
        values["upfront"] = terms.upfront + contract.payment / machines
        if terms.upfront + contract.payment / machines < 0:
            raise ScenarioError(
                "A quote cannot hold a payment to the lessee. State the deal as a rent instead."
            )
        if period := contract.period:
            values["offer_period"] = period if is_serviced(terms, period) else math.inf
        else:
            del values["schedule"]  # the plant's interval keeps its own clock
        absent = ASSUMED | {"interval_gone": 0.0}
        kept = [key for key in values if key not in OWN_TERMS or values[key] != absent.get(key)]
        return Quote(name[:LONGEST_NAME], {key: values[key] for key in kept})

    def answered(self, /, **texts: str) -> "Quote":
        """The quote with these questions answered in words. An empty text clears its question."""
        StatedLease().answered(**texts)  # which refuses a text that is too long
        words = {**self.words, **{name: " ".join(text.split()) for name, text in texts.items()}}
        cleared = {key for name in texts if not words[name] for key in QUESTIONS[name].keys}
        values = {key: value for key, value in self.values.items() if key not in cleared}
        return replace(self, values=values, words={n: text for n, text in words.items() if text})

    def on(self, plant: StatedLease) -> StatedLease:
        """The plant under this quote, as its lessee sees it.

        The breakdowns belong to the interval at which they were counted, so the wear stays the
        plant's, and a quote that services more often gets fewer.
        """
        return _on(self, plant)

    def spelled(self) -> str:
        """As a link holds it: a query of its own."""
        keys = {key: "never" if v == math.inf else spell(v) for key, v in self.values.items()}
        keys |= {"answers": urlencode(self.words, safe="$,/:()'")} if self.words else {}
        keys |= {"own_maintenance": "true"} if self.own_maintenance else {}
        return urlencode({"name": self.name, **keys})

    @staticmethod
    def read(spelling: str) -> "Quote":
        """The inverse of `spelled`. Raises `ScenarioError`."""
        keys = dict(parse_qsl(spelling, keep_blank_values=True))
        name = "".join(filter(str.isprintable, keys.pop("name", "")))[:LONGEST_NAME] or "Quote"
        words, own = typed_words(keys.pop("answers", "")), keys.pop("own_maintenance", "") == "true"
        values: Values = {}
        for key, text in keys.items():
            if key not in STATED:
                raise ScenarioError(unknown_key(key, STATED))
            never = (key, text) == ("offer_period", "never")
            values[key] = math.inf if never else STATED[key].read(text)
        return Quote(name, values, words, own)


@lru_cache(maxsize=128)
def _on(quote: Quote, plant: StatedLease) -> StatedLease:
    lease = bare_plant(plant).with_values(quote.values, "offer")
    words = {name: quote.words[name] for name in QUESTIONS if name in quote.words}
    return lease.with_words(words)


@lru_cache(maxsize=32)
def bare_plant(lease: StatedLease) -> StatedLease:
    """What all quotes share: the line, the lessee's prices, the wear and the usual service."""
    lease = lease.without("model").with_values({"side": "lessee"})
    counted = lease if "lease_term" in lease.values else lease.with_values({"lease_term": 120.0})
    if counted.is_complete:
        lease = lease.with_values({"weibull_scale": counted.scenario.weibull_scale})
        lease = lease.with_values({key: getattr(counted.scenario, key) for key in OF_THE_COUNT})
    lease = lease.without(*OWN_TERMS)
    return replace(lease, words={}, averages_majors=False) if counted.is_complete else lease


def plant_lacks(lease: StatedLease) -> list[str]:
    """The questions that the plant's description still has to answer or mend."""
    plant = bare_plant(lease).with_values({"lease_term": 120.0})
    lacking = {*plant.missing, *plant.derived.impossible}
    if not number_in(plant.values, "offer_period"):
        lacking.add("interval")
    return [name for name in QUESTIONS if name in lacking]


def kept_as_they_are(
    quotes: tuple[Quote, ...], plant: StatedLease, new_plant: StatedLease
) -> tuple[Quote, ...]:
    """The quotes, each with its own copy of what it took from a plant that now changes."""
    old, new = bare_plant(plant).values, bare_plant(new_plant).values
    changed = [key for key in STATED if old.get(key) != new.get(key)]
    taken = {key: old.get(key, ASSUMED.get(key)) for key in changed if key in old or key in ASSUMED}
    return tuple(replace(quote, values=taken | quote.values) for quote in quotes)
