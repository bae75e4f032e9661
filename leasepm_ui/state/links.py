"""The state of the dashboard, and its spelling as the query of a link."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from urllib.parse import parse_qsl, urlencode

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer import record
from leasepm_core.deal.offer.stored import load_token
from leasepm_core.lease.files import check_version
from leasepm_core.lease.parameters import Value, spell
from leasepm_core.lease.scenario import PARAMETERS, unknown_key
from leasepm_core.lease.shifts import longest_period
from leasepm_core.plain.facts import FACTS, same
from leasepm_core.plain.spelling import EXTRA_KEYS, restated, spelled
from leasepm_core.plain.stated import PAPER_EXAMPLE, StatedLease
from leasepm_core.quotes.quote import MOST_QUOTES, Quote
from leasepm_core.support.currency import USUAL_SIGN
from leasepm_core.support.errors import quoted
from leasepm_core.support.memo import cached_property
from leasepm_core.talks.standing import Standing

from . import released
from .options import OPTION_DEFAULTS, OPTIONS, Text

MOST_OFFERS = 5
MOST_KEYS = 250
KEYS = PARAMETERS | OPTIONS
Keys = Mapping[str, Value | None]
_OFFER_KEYS = [f"offer{number + 1}" for number in range(MOST_OFFERS)]
_QUOTE_KEYS = [f"quote{number + 1}" for number in range(MOST_QUOTES)]
_OF_THE_LEASE = {*PARAMETERS, *EXTRA_KEYS, *FACTS}
_ADDED_BY_OTHERS = re.compile(
    r"(utm|mc|pk|mtm|hsa|vero|oly|sc)_\w+|_(ga|gl|hs\w+|ke|openstat)|\w*clid|[gw]braid|mkt_tok"
    r"|igshid|srsltid|gad_\w+|ref(_src|_url)?|trk\w*|xsdata|sdata|ovuser|clickparams",
    re.IGNORECASE,
)
"""Keys that mail programs, chats and advertisers add to any link."""


class LostOffer(str):
    """Why the offer that a link was to open cannot be read. The page then shows no deal."""


@dataclass(frozen=True)
class KeptOffer:
    """A named proposal with its whole scenario, as earlier releases kept them for comparison."""

    name: str
    scenario: Scenario
    options: Keys = field(default_factory=dict, hash=False)
    """The other keys of its own link."""

    @property
    def state(self) -> "State":
        """The dashboard with this offer open."""
        return State.of(self.scenario, {**self.options, "name": self.name})


Offer = KeptOffer  # its released name


@dataclass(frozen=True, init=False)
class State:
    """All that decides what the pages show, but for a maintenance log."""

    lease: StatedLease
    options: Mapping[str, Value]
    """The choices that are no part of the lease, where they differ from their defaults."""
    offers: tuple[KeptOffer, ...]
    quotes: tuple[Quote, ...]

    def __init__(
        self,
        scenario: StatedLease | Scenario = PAPER_EXAMPLE,
        options: Mapping[str, Value] | None = None,
        offers: tuple[KeptOffer, ...] = (),
        quotes: tuple[Quote, ...] = (),
        lease: StatedLease | None = None,
    ) -> None:
        """A state is made from a stated lease or, as earlier releases made it, from a scenario."""
        given = lease or scenario
        if isinstance(given, Scenario):
            linked = State.of(given, options)
            given, options = linked.lease, linked.options
        vars(self).update(lease=given, options=options or {}, offers=offers, quotes=quotes)

    @staticmethod
    def of(scenario: Scenario, options: Keys | None = None) -> "State":
        """The state of a link that has this scenario's keys, and these others."""
        return State.of_keys({**scenario.changes(), **(options or {})})

    @staticmethod
    def of_keys(keys: Keys) -> "State":
        """The state that a link's checked keys spell, those of earlier releases included."""
        lease = restated({key: value for key, value in keys.items() if key in _OF_THE_LEASE})
        options = {key: value for key, value in keys.items() if key not in _OF_THE_LEASE}
        lease, options = released.migrated(keys, lease, options)
        return State(lease).changed(options)

    @property
    def scenario(self) -> Scenario:
        """The model's inputs. While the lease is unfinished, some are only stand-ins."""
        return self.lease.derived.scenario

    def value(self, key: str) -> Value | None:
        """An input, a fact of the lease, or an option."""
        if key in PARAMETERS:
            value: Value = getattr(self.scenario, key)
            return value
        if key == "offer_period":
            return self.lease.today
        if key == "currency":
            return self.lease.currency or USUAL_SIGN
        if key == "side":
            return self.lease.side
        if key in FACTS:
            return self.lease.values.get(key)
        return self.options.get(key, OPTION_DEFAULTS[key])

    def optional(self, key: str) -> float | None:
        """A number that the user may leave empty."""
        value = self.value(key)
        return None if value is None or isinstance(value, tuple) else float(value)

    def number(self, key: str) -> float:
        """A number that has a default."""
        return self.optional(key) or 0.0

    def text(self, key: str) -> str:
        """A choice, or the user's words."""
        return str(self.value(key))

    @property
    def side(self) -> str:
        """Who the user is: `lessee`, `lessor`, or `both`."""
        return self.lease.side

    @property
    def unknown(self) -> tuple[str, ...]:
        """The prices that the user has left out. The scenario holds zero for each of them."""
        return self.lease.unknown

    @property
    def units(self) -> dict[str, str]:
        """The unit of time that the user gave an input or an option, by its key."""
        pairs = (pair.partition(":") for pair in self.text("units").split(",") if pair)
        return {key: unit for key, _, unit in pairs}

    def offer(self, key: str) -> record.Offer | None:
        """The offer in one of the options `offer`, `theirs` and `sent`."""
        token = self.text(key)
        return load_token(token) if token else None

    @property
    def standing(self) -> Standing:
        """The last offer that was taken in, and the last that was saved to be sent."""
        return Standing(self.offer("theirs"), self.offer("sent"))

    def with_unit(self, key: str, unit: str | None) -> "State":
        """A copy that shows this key in this unit of time, or with None in whichever suits."""
        units = {key: unit for key, unit in (self.units | {key: unit}).items() if unit}
        return self.changed({"units": ",".join(map(":".join, units.items()))})

    def with_lease(self, lease: StatedLease) -> "State":
        """A copy with another lease, or an edit of this one."""
        return replace(self, lease=lease)

    def leaving_out(self, *keys: str) -> "State":
        """A copy in which these prices are unknown too."""
        return self.changed(dict.fromkeys(keys))

    def changed(self, values: Keys) -> "State":
        """A copy with some inputs or options changed. None gives an option its default."""
        options = {
            key: OPTIONS[key].check(value)
            for key, value in {**self.options, **values}.items()
            if key not in _OF_THE_LEASE and value is not None and value != OPTION_DEFAULTS[key]
        }
        of_the_lease = {key: value for key, value in values.items() if key in _OF_THE_LEASE}
        lease = _edited(self.lease, of_the_lease) if of_the_lease else self.lease
        return replace(self, lease=lease, options=options)

    @cached_property
    def _query(self) -> dict[str, str]:
        query = _spelled({**spelled(self.lease), **self.options})
        for key, offer in zip(_OFFER_KEYS, self.offers, strict=False):
            keys = {"name": offer.name, **offer.scenario.changes(), **offer.options}
            query[key] = urlencode(_spelled(keys))
        for key, quote in zip(_QUOTE_KEYS, self.quotes, strict=False):
            query[key] = quote.spelled()
        return query

    def query(self) -> dict[str, str]:
        """What differs from the defaults, at full precision. A quote is a query of its own."""
        return dict(self._query)


def _edited(lease: StatedLease, changes: Keys) -> StatedLease:
    """The lease after an edit in the sidebar or in a page's box. None clears a fact."""
    values = dict(changes)
    if "currency" in values:
        lease = lease.in_currency(str(OPTIONS["currency"].check(values.pop("currency") or "")))
    if same(values.get("offer_period"), longest_period(lease.derived.scenario)):
        values["offer_period"] = math.inf
    cleared = [key for key in FACTS if key in values and values[key] is None]
    if {"offer_period", "stated_breakdowns"} & {*cleared} and lease.is_complete:
        lease = lease.with_values({"weibull_scale": lease.scenario.weibull_scale})
    stated = {key: value for key, value in values.items() if key not in cleared}
    return lease.without(*cleared).with_values(stated)


def _spelled(values: Keys) -> dict[str, str]:
    return {key: spell(value) for key, value in values.items()}


def read_query(pairs: list[tuple[str, str]]) -> tuple[State, list[str]]:
    """The state that a link's good keys give, and a message for each bad one."""
    nested = sorted({pair for pair in pairs if pair[0] in (*_OFFER_KEYS, *_QUOTE_KEYS)})
    values, problems = _read(pair for pair in pairs if pair not in nested)
    offers, quotes = list[KeptOffer](), list[Quote]()
    for key, text in nested:
        try:
            if len(offers if key in _OFFER_KEYS else quotes) == MOST_OFFERS:
                raise ScenarioError(f"A link holds at most {MOST_OFFERS} offers. Remove one.")
            if key in _QUOTE_KEYS:
                quotes.append(Quote.read(text))
                continue
            inputs, faults = _read(parse_qsl(text, keep_blank_values=True))
            problems += [f"In {key}: {fault}" for fault in faults]
            name = str(inputs.pop("name", "")) or key
            of_scenario = {each: inputs.pop(each) for each in PARAMETERS if each in inputs}
            offers.append(KeptOffer(name, Scenario().replace(**of_scenario), inputs))
        except ScenarioError as error:
            problems.append(f"In {key}: {error}")
    return replace(State.of_keys(values), offers=tuple(offers), quotes=tuple(quotes)), problems


def _read(pairs: Iterable[tuple[str, str]]) -> tuple[dict[str, Value | None], list[str]]:
    values: dict[str, Value | None] = {}
    problems: list[str] = []
    for count, (key, text) in enumerate(pairs):
        if count == MOST_KEYS:
            limit = f"A link holds at most {MOST_KEYS} keys, and the others were not read."
            problems.insert(0, f"{limit} Remove them.")
            break
        try:
            if remark := _read_key(key, text, values):
                problems.append(remark)
        except ScenarioError as error:
            problems.append(LostOffer(error) if key == "offer" else str(error))
    for key in str(values.get("unknown", "")).split(","):
        if values.get(key):
            problems.append(f"{KEYS[key].name} is given, and listed as unknown too. Keep one.")
    return values, problems


def _read_key(key: str, text: str, values: dict[str, Value | None]) -> str:
    """Add one key's value to `values`. Returns what to tell the user of it, if anything."""
    if key == "version":
        check_version(text)
        return ""
    if key not in KEYS:
        if _ADDED_BY_OTHERS.fullmatch(key):
            return ""
        if kind := re.fullmatch(r"(offer|quote)[1-9]\d{0,5}", key):
            return f"A link holds at most {MOST_OFFERS} {kind[1]}s. Remove {key}."
        return unknown_key(key, KEYS)
    option, value = KEYS[key], KEYS[key].read(text)
    if values.setdefault(key, value) != value:
        return f"{option.name} is given again, as {quoted(text)}. Keep one."
    return option.dropped(text) if isinstance(option, Text) else ""
