"""The state of the dashboard, and its spelling as the query of a link."""

import re
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from urllib.parse import parse_qsl, urlencode

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.cycle import is_serviced
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.files import check_version
from leasepm_core.lease.parameters import Parameter, Value, spell
from leasepm_core.lease.scenario import PARAMETERS, unknown_key
from leasepm_core.support.errors import quoted

from .options import OPTION_DEFAULTS, OPTIONS, Text

MOST_OFFERS = 5
MOST_KEYS = 200
KEYS = PARAMETERS | OPTIONS
_OFFER_KEYS = [f"offer{number + 1}" for number in range(MOST_OFFERS)]


@dataclass(frozen=True)
class Offer:
    """A named proposal, kept for comparison."""

    name: str
    scenario: Scenario
    options: Mapping[str, Value] = field(default_factory=dict, hash=False)
    """Those of the link's options that belong to the proposal."""

    @property
    def state(self) -> "State":
        """The dashboard with this offer open."""
        return State(self.scenario).changed({**self.options, "name": self.name})


@dataclass(frozen=True)
class State:
    """All that decides what the pages show, but for a maintenance log."""

    scenario: Scenario = field(default_factory=Scenario)
    options: Mapping[str, Value] = field(default_factory=dict)
    """Those that differ from their defaults."""
    offers: tuple[Offer, ...] = ()

    def value(self, key: str) -> Value | None:
        """An input or an option."""
        if key in PARAMETERS:
            value: Value = getattr(self.scenario, key)
            return value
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
        return self.text("side")

    @property
    def unknown(self) -> tuple[str, ...]:
        """The prices that the user has left out. The scenario holds zero for each of them."""
        return tuple(filter(None, self.text("unknown").split(",")))

    @property
    def units(self) -> dict[str, str]:
        """The unit of time that the user gave an input or an option, by its key."""
        pairs = (pair.partition(":") for pair in self.text("units").split(",") if pair)
        return {key: unit for key, _, unit in pairs}

    @property
    def stamp(self) -> str:
        """Start's draft belongs to one lease, and lapses when another page changes that."""
        inputs = (
            self.scenario.replace(model="plant", period_seen=None).changes(),
            self.value("offer_period"),
        )
        return f"{zlib.crc32(repr(inputs).encode()):x}"

    @property
    def has_draft(self) -> bool:
        """Whether Start holds answers that are not yet part of the lease."""
        draft = dict(parse_qsl(self.text("draft")))
        return bool(draft) and self.stamp in (draft.get("for"), draft.get("of"))

    def with_unit(self, key: str, unit: str) -> "State":
        """A copy that shows this key in this unit of time."""
        units = self.units | {key: unit}
        return self.changed({"units": ",".join(map(":".join, units.items()))})

    def leaving_out(self, *keys: str) -> "State":
        """A copy in which these prices are unknown too."""
        return self.changed({"unknown": ",".join([*self.unknown, *keys])})

    def changed(self, values: Mapping[str, Value | None]) -> "State":
        """A copy with some inputs or options changed. None gives an option its default.

        A price that is unknown is zero and has no doubt, until a later change gives it a value.
        """
        inputs = {key: value for key, value in values.items() if key in PARAMETERS}
        if listed := values.get("unknown", self.text("unknown")):
            keys = filter(None, str(OPTIONS["unknown"].check(listed)).split(","))
            unknown = [key for key in keys if "unknown" in values or not inputs.get(key)]
            inputs |= dict.fromkeys(unknown, 0.0) | {DOUBTS[k]: 1.0 for k in unknown if k in DOUBTS}
            values = {**values, "unknown": ",".join(unknown)}
        options = {
            key: OPTIONS[key].check(value)
            for key, value in {**self.options, **values}.items()
            if key not in PARAMETERS and value is not None and value != OPTION_DEFAULTS[key]
        }
        return replace(self, scenario=self.scenario.replace(**inputs), options=options)

    def query(self) -> dict[str, str]:
        """What differs from the defaults, at full precision. An offer is a query of its own."""
        query = _spelled({**self.scenario.changes(), **self.options})
        if _with_period_seen(self).scenario != self.scenario:
            query["period_seen"] = "none"
        for key, offer in zip(_OFFER_KEYS, self.offers, strict=False):
            inner = {"name": offer.name, **offer.scenario.changes(), **offer.options}
            query[key] = urlencode(_spelled(inner))
        return query


def _spelled(values: Mapping[str, Value | None]) -> dict[str, str]:
    return {key: spell(value) for key, value in values.items()}


def read_query(pairs: list[tuple[str, str]]) -> tuple[State, list[str]]:
    """The state that a link's good keys give, and a message for each bad one."""
    values, problems = _read((pair for pair in pairs if pair[0] not in _OFFER_KEYS), KEYS)
    offers: list[Offer] = []
    for key, text in sorted({pair for pair in pairs if pair[0] in _OFFER_KEYS}):
        if len(offers) == MOST_OFFERS:
            problems.append(f"A link holds at most {MOST_OFFERS} offers. Remove the second {key}.")
            break
        nested = parse_qsl(text, keep_blank_values=True)
        inputs, faults = _read(nested, KEYS)
        problems += [f"In {key}: {fault}" for fault in faults]
        name = str(inputs.pop("name", "")) or key
        options = {k: value for k, value in inputs.items() if k in OPTIONS and value is not None}
        offers.append(Offer(name, State().changed(inputs).scenario, options))
    state = State(offers=tuple(offers)).changed(values)
    return (state if "period_seen" in values else _with_period_seen(state)), problems


def _with_period_seen(state: State) -> State:
    """Stated breakdowns were counted under today's interval, unless the link says otherwise."""
    scenario, today = state.scenario, state.optional("offer_period")
    if state.value("stated_breakdowns") is None or scenario.model != "plant":
        return state
    if scenario.period_seen or not today or not is_serviced(scenario, today):
        return state
    return state.changed({"period_seen": max(today, PARAMETERS["period_seen"].limits[0])})


def _read(
    pairs: Iterable[tuple[str, str]], known: Mapping[str, Parameter]
) -> tuple[dict[str, Value | None], list[str]]:
    values: dict[str, Value | None] = {}
    problems: list[str] = []
    for count, (key, text) in enumerate(pairs):
        if count == MOST_KEYS:
            limit = f"A link holds at most {MOST_KEYS} keys, and the others were not read."
            problems.insert(0, f"{limit} Remove them.")
            break
        try:
            if key == "version":
                check_version(text)
            elif key not in known and re.fullmatch(r"offer[1-9]\d{0,5}", key):
                problems.append(
                    f"A link holds at most {MOST_OFFERS} offers, as {_OFFER_KEYS[0]} to "
                    f"{_OFFER_KEYS[-1]}. Remove {key}."
                )
            elif key not in known:
                problems.append(unknown_key(key, known))
            elif values.setdefault(key, value := known[key].read(text)) != value:
                problems.append(f"{known[key].name} is given again, as {quoted(text)}. Keep one.")
            elif isinstance(option := known[key], Text) and (remark := option.dropped(text)):
                problems.append(remark)
        except ScenarioError as error:
            problems.append(str(error))
    for key in str(values.get("unknown", "")).split(","):
        if values.get(key):
            problems.append(f"{known[key].name} is given, and listed as unknown too. Keep one.")
    return values, problems
